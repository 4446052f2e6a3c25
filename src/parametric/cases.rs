//! A comprehensive Gröbner system, after Kapur, Sun and Wang (2010).
//!
//! On a set of points where some polynomials vanish and others do not, take the basis of the equations and of the
//! first polynomials in a block order. Where one of its members in the parameters alone does not vanish, there is no
//! solution. Elsewhere one member for each minimal lead gives the basis, as long as their leading coefficients do
//! not vanish. Each factor of those opens a smaller set, which leaves out those of the factors before it.

use super::Conditions;
use super::block;
use super::coefficients::{factors, gcd, normalised, product, quotient};
use super::family::Family;
use super::fractions::{Exact, with_fractions};
use super::ideals::{Steps, elimination_order, intersection};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::groebner::hilbert::dimension_and_degree;
use crate::ideal::{Size, failed_check};
use crate::options::BasisMethod;
use crate::poly::{Exponent, Polynomial, System, TermOrder, degree};
use crate::results::Certainty;

/// The points where all of `zero` vanish and none of `nonzero` does.
#[derive(Clone)]
pub struct Cell {
    pub zero: Vec<Polynomial>,
    pub nonzero: Conditions,
}

pub struct Segment {
    pub cell: Cell,
    pub basis: Vec<Polynomial>,
    pub size: Size,
}

struct Search<'a> {
    family: &'a Family,
    /// Of the results. Its unknowns are the last of the family.
    ring: &'a System,
    term_order: TermOrder,
    segments: Vec<Segment>,
    context: Context<'a>,
}

/// The cases, and the ring of their bases.
pub fn comprehensive(
    system: &System,
    steps: &Steps,
    method: BasisMethod,
    context: Context<'_>,
) -> Result<(Vec<Segment>, System, Certainty)> {
    if steps.quotient.is_some() {
        return Err(Error::not_applicable(
            "there are no cases for a quotient of ideals; leave out `Operations::quotient`",
        ));
    }
    let family_of = |system: &System| Family::of(system, method, context)?.localised(&system.nonzero);
    let mut family = family_of(system)?;
    if let Some(other) = &steps.intersect {
        family = intersection(&family, &family_of(other)?)?;
    }
    let family = &steps.arranged(system, &family);
    let ring = steps.ring(system);
    let proves = context.certifies() || block::is_cheap(family, &elimination_order(family, &ring), context)?;
    let context = context.certifying(proves);
    context.phase("cases");
    let everywhere = Cell { zero: Vec::new(), nonzero: Conditions::new(system) };
    let mut segments = Vec::new();
    for segment in Search::run(family, &ring, everywhere, context)? {
        let kept = ring.unknown_count();
        if segment.size.0 <= 0 || ring.order.term_order(kept).is_graded() {
            segments.push(segment);
            continue;
        }
        // The degree needs a graded order, in which the case may split further.
        let graded = ring.with_order(crate::poly::Order::Grevlex)?;
        let parts = Search::run(&family.with(kept, segment.basis.clone()), &graded, segment.cell.clone(), context)?;
        if parts.iter().all(|part| part.size == parts[0].size) {
            segments.push(Segment { size: parts[0].size.clone(), ..segment });
        } else {
            segments.extend(parts.into_iter().map(|part| Segment { basis: segment.basis.clone(), ..part }));
        }
    }
    segments.sort_by_key(|segment| !segment.cell.zero.is_empty());
    Ok((segments, ring, Certainty::of(&family.equations, context)))
}

impl<'a> Search<'a> {
    fn run(family: &'a Family, ring: &'a System, cell: Cell, context: Context<'a>) -> Result<Vec<Segment>> {
        let term_order = elimination_order(family, ring);
        let mut search = Self { family, ring, term_order, segments: Vec::new(), context: context.nested() };
        let mut open = vec![cell];
        while let Some(cell) = open.pop() {
            context.check_cancelled()?;
            context.status(format_args!("{} cases, {} open", search.segments.len(), open.len() + 1));
            if let Some(cell) = search.tidied(cell)? {
                open.extend(search.visit(cell)?.into_iter().rev());
            }
        }
        Ok(search.segments)
    }

    /// The same points, with a basis of square-free polynomials for `zero`. `None` if there are none.
    fn tidied(&self, mut cell: Cell) -> Result<Option<Cell>> {
        let ring = &self.family.ring;
        while !cell.zero.is_empty() {
            let mut ideal = self.family.with(0, cell.zero).ideal();
            for g in cell.nonzero.list() {
                ideal = ideal.saturation(g, self.context)?;
            }
            let basis = block::basis(&self.family.with(0, ideal.generators), &TermOrder::Grevlex, self.context)?;
            if basis.iter().any(|f| f.degree() == 0) {
                return Ok(None);
            }
            let square_free = |f: &Polynomial| {
                factors(ring, f, self.context)?.iter().try_fold(ring.constant(1)?, |all, g| product(ring, &all, g))
            };
            cell.zero = basis.iter().map(square_free).collect::<Result<_>>()?;
            let same_lead = |(f, g): (&Polynomial, &Polynomial)| {
                f.lead()[..ring.variables.len()] == g.lead()[..ring.variables.len()]
            };
            if cell.zero.iter().zip(&basis).all(same_lead) {
                break;
            }
        }
        Ok(Some(cell))
    }

    /// The remainders on division by a basis in the parameters, of polynomials in the unknowns of `family` too.
    fn modulo(&self, family: &Family, zero: &[Polynomial], polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        if zero.is_empty() {
            return Ok(polynomials.to_vec());
        }
        let term_order = family.block_order(&TermOrder::Grevlex);
        let mut divisors = family.with(family.unknowns, zero.iter().map(|f| family.lifted(f))).ideal();
        let monic = |f: &Polynomial| {
            let scale = f.sorted(&term_order).coefficients.rationals()[0].clone().recip();
            divisors.polynomial(&divisors.sparse(f).scaled(&crate::field::Rationals, &scale)).sorted(&term_order)
        };
        divisors.generators = divisors.generators.iter().map(monic).collect();
        divisors.divide(polynomials, &term_order, self.context)
    }

    /// Records a case unless it is empty, without the inequations that cannot fail on it.
    fn record(&mut self, cell: Cell, members: &[&Polynomial]) -> Result<()> {
        let Some(Cell { zero, nonzero: given }) = self.tidied(cell)? else { return Ok(()) };
        let parameters = self.family.with(0, []);
        let mut reduced = Conditions::new(self.ring);
        reduced.add_all(&self.modulo(&parameters, &zero, given.list())?, self.context)?;
        let mut nonzero = Conditions::new(self.ring);
        for g in reduced.list() {
            let with_g = self.family.with(0, zero.iter().chain([g]).cloned()).ideal();
            if zero.is_empty() || !with_g.has_members(&[with_g.one()], self.context)?[0] {
                nonzero.add(g, self.context)?;
            }
        }
        let (basis, size) = self.reduced(&zero, members)?;
        self.segments.push(Segment { cell: Cell { zero, nonzero }, basis, size });
        Ok(())
    }

    /// The reduced basis in the ring of the results, from members whose leading coefficients do not vanish.
    fn reduced(&self, zero: &[Polynomial], members: &[&Polynomial]) -> Result<(Vec<Polynomial>, Size)> {
        let kept = self.ring.unknown_count();
        let eliminated = self.family.unknowns - kept;
        let result = self.family.with(kept, []);
        let mut leads: Vec<Vec<Exponent>> = Vec::new();
        let mut interreduce = |fractions: &mut dyn Exact| {
            let mut basis = Vec::new();
            for f in block::reduced(self.family, members.iter().copied(), &self.term_order, fractions)?.basis() {
                if degree(&f[0].0[..eliminated]) == 0 {
                    let cleared = fractions.cleared(&f.iter().map(|term| term.1).collect::<Vec<_>>())?;
                    basis
                        .push(result.joined(kept, f.iter().map(|term| &term.0[eliminated..]).zip(&cleared.numerators)));
                    leads.push(f[0].0[eliminated..].to_vec());
                }
            }
            Ok(basis)
        };
        let basis = with_fractions(&result.ring, usize::MAX, self.context, &mut interreduce)?;
        // The content divides the leading coefficient, so it does not vanish either.
        let primitive = |f: &Polynomial| {
            let content = result.lifted(&gcd(&result.ring, &result.coefficients(f)?, self.context)?);
            Ok(normalised(self.ring, quotient(self.ring, f, &content).ok_or_else(failed_check)?))
        };
        let basis = self.modulo(&result, zero, &basis)?.iter().map(primitive).collect::<Result<_>>()?;
        Ok((basis, dimension_and_degree(kept, &leads.iter().map(Vec::as_slice).collect::<Vec<_>>())))
    }

    /// Records the cases on which one basis settles the matter, and returns the rest of a tidy cell.
    fn visit(&mut self, mut cell: Cell) -> Result<Vec<Cell>> {
        let family = self.family;
        let equations = family.equations.generators.iter().cloned().chain(cell.zero.iter().map(|f| family.lifted(f)));
        let mut members = block::basis(&family.with(family.unknowns, equations), &self.term_order, self.context)?;
        let required: Vec<_> =
            members.extract_if(.., |f| family.is_coefficient(f)).map(|f| family.as_coefficient(&f)).collect();
        let remainders = self.modulo(&family.with(0, []), &cell.zero, &required)?;
        if remainders.iter().any(|f| !f.is_zero()) {
            for g in remainders.into_iter().filter(|f| !f.is_zero()) {
                let mut unsolvable = cell.clone();
                unsolvable.nonzero.add(&g, self.context)?;
                self.record(unsolvable, &[&family.equations.one()])?;
                cell.zero.push(g);
            }
            return Ok(vec![cell]);
        }
        let corners = block::corners(family, &members, &self.term_order)?;
        let mut general = cell.clone();
        let mut chosen = Vec::new();
        for corner in &corners {
            let index = corner.simplest(&general.nonzero);
            general.nonzero.add(&corner.coefficients[index], self.context)?;
            chosen.push(&corner.members[index]);
        }
        let mut new = general.nonzero.list()[cell.nonzero.list().len()..].to_vec();
        new.sort_by_key(|f| (f.degree(), f.support.len()));
        self.record(general, &chosen)?;
        let mut special = Vec::new();
        for factor in new {
            special.push(Cell {
                zero: [&cell.zero[..], std::slice::from_ref(&factor)].concat(),
                nonzero: cell.nonzero.clone(),
            });
            cell.nonzero.add(&factor, self.context)?;
        }
        Ok(special)
    }
}
