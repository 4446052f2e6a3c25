//! Generic bases, and the operations on ideals that come down to an elimination.

use super::Conditions;
use super::algebra::Question;
use super::coefficients::{gcd, normalised, quotient};
use super::family::Family;
use super::task::{Solved, Task};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::{Size, failed_check};
use crate::options::BasisMethod;
use crate::poly::{Polynomial, System, TermOrder};
use crate::results::{Basis, Certainty};

/// What is done to the ideal of a system, in the order of the fields. All is in the ring of that system.
#[derive(Default)]
pub struct Steps {
    pub quotient: Option<System>,
    pub intersect: Option<System>,
    /// Unknowns, in increasing order.
    pub eliminated: Vec<usize>,
}

impl Steps {
    /// The ring of the result.
    pub fn ring(&self, system: &System) -> System {
        let is_kept: Vec<bool> = (0..system.variables.len()).map(|i| !self.eliminated.contains(&i)).collect();
        let names = system.variables.iter().zip(&is_kept).filter(|name| *name.1).map(|name| name.0.clone()).collect();
        let order = match self.eliminated[..] {
            [] => system.order.clone(),
            _ => system.order.restricted(&is_kept[..system.unknown_count()]),
        };
        System { order, parameter_count: system.parameter_count, ..System::over(&system.field, names) }
    }

    /// The family with its helpers first and then the unknowns to eliminate, so that those of the result are last.
    pub fn arranged(&self, system: &System, family: &Family) -> Family {
        let helpers = family.unknowns - system.unknown_count();
        family.with_first(&(0..helpers).chain(self.eliminated.iter().map(|i| helpers + i)).collect::<Vec<_>>())
    }
}

/// The order of a ring, after any unknowns that a family has before those of the ring.
pub fn elimination_order(family: &Family, ring: &System) -> TermOrder {
    let kept = ring.unknown_count();
    let term_order = ring.order.term_order(kept);
    if family.unknowns == kept { term_order } else { term_order.after_eliminating(family.unknowns - kept, kept) }
}

/// The family t I + (1 - t) J, which gives the intersection once t and all helpers are eliminated.
pub fn intersection(first: &Family, second: &Family) -> Result<Family> {
    let unknowns = first.unknowns.max(second.unknowns) + 1;
    let wide = first.with(unknowns, []).equations;
    let t = wide.variable(0);
    let complement = wide.combination(&wide.one(), &(-1).into(), &t);
    let mut equations = Vec::new();
    for (factor, family) in [(&t, first), (&complement, second)] {
        for f in &family.equations.generators {
            equations
                .push(wide.product(factor, &f.widened(unknowns - family.unknowns, family.equations.variables, 0))?);
        }
    }
    Ok(first.with(unknowns, equations))
}

/// Generic answers that build on each other, with all their conditions.
pub struct Chain<'a> {
    pub conditions: Conditions,
    pub certainty: Certainty,
    pub context: Context<'a>,
    method: BasisMethod,
}

impl<'a> Chain<'a> {
    pub fn new(system: &System, method: BasisMethod, context: Context<'a>) -> Self {
        Self { conditions: Conditions::new(system), certainty: Certainty::Proved, context, method }
    }

    pub(super) fn solve(&mut self, task: &Task<'_>) -> Result<Solved> {
        let solved = task.solve(&mut self.conditions, self.context)?;
        self.certainty = self.certainty.and(solved.certainty);
        Ok(solved)
    }

    /// The family of a system, with a helper in front for each inequation that has an unknown.
    pub(super) fn family(&mut self, system: &System) -> Result<Family> {
        Family::of(system, self.method, self.context)?.generically_localised(
            &system.nonzero,
            &mut self.conditions,
            self.context,
        )
    }

    /// The basis in `ring`, whose unknowns are the last of the family, and the size of its leads.
    fn basis_in(&mut self, family: &Family, ring: &System, is_finite: bool) -> Result<(Vec<Polynomial>, Size)> {
        let kept = ring.unknown_count();
        let eliminated = family.unknowns - kept;
        let question = Question::Basis { eliminated };
        let mut solved =
            self.solve(&Task { family, term_order: elimination_order(family, ring), question, is_finite })?;
        let member = |list: usize| {
            normalised(ring, family.joined(kept, solved.terms(list).map(|(monomial, c)| (&monomial[eliminated..], c))))
        };
        let basis = crate::parallel::map(solved.cleared.len(), 1, &member);
        solved.answer.leads = solved.answer.lists.iter().map(|list| list[0].0[eliminated..].to_vec()).collect();
        Ok((basis, solved.size(kept)))
    }

    /// The ideal in the last `kept` unknowns.
    pub(super) fn eliminated(&mut self, family: &Family, kept: usize) -> Result<Family> {
        if family.unknowns == kept { Ok(family.clone()) } else { self.reduced(family, kept) }
    }

    /// The same, with its reduced basis for grevlex as the equations.
    pub(super) fn reduced(&mut self, family: &Family, kept: usize) -> Result<Family> {
        let ring = System { parameter_count: family.ring.variables.len(), ..family.with(kept, []).whole_ring() };
        Ok(family.with(kept, self.basis_in(family, &ring, false)?.0))
    }

    /// The quotient by g is the intersection with its multiples, divided by g.
    fn quotient(&mut self, family: &Family, divisors: &Family) -> Result<Family> {
        let unknowns = divisors.unknowns;
        let ring = divisors.whole_ring();
        let mut result = divisors.with(unknowns, [divisors.equations.one()]);
        for (index, g) in divisors.equations.generators.iter().enumerate() {
            self.conditions.add(&divisors.leading_term(g, &TermOrder::Grevlex)?.1, self.context)?;
            let content = divisors.lifted(&gcd(&divisors.ring, &divisors.coefficients(g)?, self.context)?);
            let primitive = quotient(&ring, g, &content).ok_or_else(failed_check)?;
            let multiples = intersection(family, &divisors.with(unknowns, [primitive.clone()]))?;
            let multiples = self.eliminated(&multiples, unknowns)?.equations.generators;
            let quotients: Option<Vec<_>> = multiples.iter().map(|f| quotient(&ring, f, &primitive)).collect();
            let colon = divisors.with(unknowns, quotients.ok_or_else(failed_check)?);
            result = if index == 0 { colon } else { self.eliminated(&intersection(&result, &colon)?, unknowns)? };
        }
        Ok(result)
    }

    /// The reduced basis of what the steps make of a system. With `is_finite`, infinitely many solutions are an error.
    pub fn basis(&mut self, system: &System, steps: &Steps, is_finite: bool) -> Result<Basis> {
        let unknowns = system.unknown_count();
        let mut family = self.family(system)?;
        if let Some(other) = &steps.quotient {
            let other = self.family(other)?;
            let divisors = self.eliminated(&other, unknowns)?;
            family = self.quotient(&family, &divisors)?;
        }
        if let Some(other) = &steps.intersect {
            family = intersection(&family, &self.family(other)?)?;
        }
        let ring = steps.ring(system);
        let kept = ring.unknown_count();
        let (polynomials, mut size) = self.basis_in(&steps.arranged(system, &family), &ring, is_finite)?;
        if size.0 > 0 && !ring.order.term_order(kept).is_graded() {
            let result = if family.unknowns == kept { family } else { family.with(kept, polynomials.clone()) };
            let task = Task { family: &result, term_order: TermOrder::Grevlex, question: Question::Leads, is_finite };
            size = self.solve(&task)?.size(kept);
        }
        Ok(Basis {
            system: ring.with_polynomials(polynomials),
            dimension: size.0,
            degree: size.1,
            certainty: self.certainty,
        })
    }
}
