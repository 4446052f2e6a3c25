//! The values of the parameter t at which the number of real solutions may change.
//!
//! Where no condition of the generic basis vanishes, the solutions move continuously with t, and none
//! comes from infinity or appears by itself. Let h(u, t) have as its roots u the values of a linear form
//! that separates them. Where its discriminant does not vanish either, no two meet, so real ones stay
//! real. The discriminant also vanishes where only the values of the form meet, and a gcd with that of
//! a second form removes nearly all such t. An inequality can change where its value at a solution is zero.

use rand::Rng;
use rug::Rational;

use super::projection::{self, Algebra};
use crate::context::{Progress, Random};
use crate::error::Result;
use crate::field::{Field, Rationals};
use crate::ideal::failed_check;
use crate::options::Options;
use crate::parallel;
use crate::poly::{Order, Polynomial, Sparse, System};
use crate::program::Circuit;
use crate::real::HelperSystem;
use crate::results::{Basis, Certainty, Counts};

/// The coefficients of a form are drawn from a range that doubles with each failure, so this many never fail.
const MOST_FORMS: u32 = 24;

/// The generic answers that the candidates are made from.
pub trait Generics: Sync {
    /// The basis without some variables, and its conditions.
    fn basis(
        &self,
        family: &System,
        eliminated: &[String],
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<(Basis, Vec<Polynomial>)>;
    fn counts(&self, family: &System, options: &Options, progress: &dyn Progress) -> Result<Counts>;
}

pub struct Candidate {
    /// Irreducible and primitive, in the parameter.
    pub polynomial: Sparse<Rational>,
    /// It is a simple factor of a discriminant and nothing else. So at each of its roots exactly two
    /// solutions meet, which are real on one side, and no inequality changes.
    pub is_fold: bool,
}

/// The equations of a problem over Q, in which helpers and any generator are unknowns too.
struct Curve {
    /// Strict inequalities are among its inequations.
    family: System,
    /// The other inequalities.
    signs: Vec<Polynomial>,
}

impl Curve {
    fn new(posed: &System) -> Result<Self> {
        let parameter = posed.unknown_count();
        let circuit = Circuit::from(&posed.with_parameters_as_variables(Order::default())?);
        let system = HelperSystem::new(&circuit).with_inequalities().expand()?;
        let sources: Vec<usize> = (0..system.width()).filter(|&index| index != parameter).chain([parameter]).collect();
        let names = (0..sources.len()).map(|index| format!("#{index}")).collect();
        let mut family = System { parameter_count: 1, ..System::over(&Field::rationals(), names) };
        let term_order = family.term_order();
        let moved = |f: &Polynomial| f.permuted(&sources).sorted(&term_order);
        let signs = |is_strict: bool| {
            let chosen = system.conditions.inequalities.iter().filter(move |sign| sign.is_strict == is_strict);
            chosen.map(|sign| &sign.positive).filter(|f| f.degree() > 0).map(moved)
        };
        family.polynomials = system.polynomials.iter().chain(&system.minimal_polynomial()).map(moved).collect();
        family.nonzero = system.nonzero.iter().map(moved).chain(signs(true)).collect();
        Ok(Self { family, signs: signs(false).collect() })
    }

    fn sparse(&self, f: &Polynomial) -> Sparse<Rational> {
        Sparse::from_polynomial(&Rationals, f, self.family.variables.len())
    }

    fn random_form(&self, largest: i64, random: &mut Random) -> Sparse<Rational> {
        let size = self.family.variables.len();
        let term = |variable: usize| {
            let coefficient = random.random_range(1..=largest) * if random.random() { 1 } else { -1 };
            ((0..size).map(|index| u32::from(index == variable)).collect(), coefficient.into())
        };
        Sparse::new(size, (0..self.family.unknown_count()).map(term))
    }
}

struct Search<'a> {
    curve: Curve,
    generics: &'a dyn Generics,
    algebra: Algebra<'a>,
}

impl Search<'_> {
    /// The minimal polynomial of a value at the solutions, in that value and the parameter.
    fn eliminant(&self, value: &Sparse<Rational>) -> Result<Sparse<Rational>> {
        let family = &self.curve.family;
        let unknowns = family.unknown_count();
        let mut wider = System { parameter_count: 1, ..family.with_helpers(1) };
        let ring = wider.clone();
        let widened =
            |f: &Sparse<Rational>| f.with_monomials(unknowns + 2, |m| [&m[..unknowns], &[0], &m[unknowns..]].concat());
        let moved = |f: &Polynomial| widened(&self.curve.sparse(f)).to_polynomial(&Rationals, &ring);
        let mut definition = widened(value);
        definition.terms.extend(Sparse::univariate(unknowns + 2, unknowns, vec![Rational::new(), (-1).into()]).terms);
        wider.polynomials =
            family.polynomials.iter().map(moved).chain([definition.to_polynomial(&Rationals, &ring)]).collect();
        wider.nonzero = family.nonzero.iter().map(moved).collect();
        let Algebra { options, progress, .. } = self.algebra;
        let (basis, _) = self.generics.basis(&wider, family.variables(), options, progress)?;
        self.algebra.rely_on(basis.certainty);
        let [minimal] = &basis.system.polynomials[..] else { return Err(failed_check()) };
        Ok(Sparse::from_polynomial(&Rationals, minimal, 2))
    }

    /// The discriminant of a form that separates the solutions, of which there are `degree` with multiplicity.
    fn discriminant(&self, degree: usize, salt: usize) -> Result<Sparse<Rational>> {
        let Algebra { options, progress, .. } = self.algebra;
        let mut random = options.context(&self.curve.family, progress)?.salted(salt).random();
        let mut count = None;
        for attempt in 0..MOST_FORMS {
            let largest = (2 * self.curve.family.unknown_count() as i64) << attempt;
            let factors = self.algebra.factors(&self.eliminant(&self.curve.random_form(largest, &mut random))?)?;
            let product =
                |product: Sparse<Rational>, (factor, _): &(Sparse<Rational>, usize)| product.times(&Rationals, factor);
            let square_free = factors.iter().fold(Sparse::constant(2, 1.into()), product);
            let values = square_free.degree(0) as usize;
            if values < degree && count.is_none() {
                let counts = self.generics.counts(&self.curve.family, options, progress)?;
                self.algebra.rely_on(counts.certainty);
                count = Some(counts.count);
            }
            if values == count.unwrap_or(degree) {
                return self.algebra.discriminant(&square_free);
            }
        }
        Err(failed_check())
    }

    /// Polynomials that vanish where the number may change: one for the meeting of solutions, and the others.
    fn polynomials(&self) -> Result<(Sparse<Rational>, Vec<Sparse<Rational>>)> {
        let Self { curve, algebra, .. } = self;
        let (basis, conditions) = self.generics.basis(&curve.family, &[], algebra.options, algebra.progress)?;
        algebra.rely_on(basis.certainty);
        let one = Sparse::constant(1, 1.into());
        if basis.dimension > 0 {
            let all = curve.family.polynomials.iter().chain(&curve.family.nonzero).chain(&curve.signs);
            return Ok((one, projection::onto_last(all.map(|f| curve.sparse(f)).collect(), algebra)?));
        }
        let mut others: Vec<_> = conditions.iter().map(|f| Sparse::from_polynomial(&Rationals, f, 1)).collect();
        if basis.dimension < 0 {
            return Ok((one, others));
        }
        for eliminant in parallel::each(&curve.signs, &|sign| self.eliminant(&curve.sparse(sign))) {
            others.push(projection::outer_coefficients(&eliminant?)[0].clone());
        }
        let degree = basis.degree.to_usize().unwrap_or(usize::MAX);
        let forms = if curve.family.unknown_count() == 1 { 1 } else { 2 };
        let discriminants = parallel::each(0..forms, &|salt| self.discriminant(degree, salt));
        Ok((algebra.gcd(&discriminants.into_iter().collect::<Result<Vec<_>>>()?)?, others))
    }
}

/// The candidates of a problem with one parameter, and how sure it is that none is missing.
pub fn of(
    posed: &System,
    generics: &dyn Generics,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Vec<Candidate>, Certainty)> {
    let search = Search { curve: Curve::new(posed)?, generics, algebra: Algebra::new(options, progress) };
    let (meetings, others) = search.polynomials()?;
    let mut candidates: Vec<Candidate> = Vec::new();
    for (is_meeting, f) in others.iter().map(|f| (false, f)).chain([(true, &meetings)]) {
        for (polynomial, multiplicity) in search.algebra.factors(f)? {
            if candidates.iter().all(|known| known.polynomial != polynomial) {
                candidates.push(Candidate { polynomial, is_fold: is_meeting && multiplicity == 1 });
            }
        }
    }
    Ok((candidates, search.algebra.certainty()))
}
