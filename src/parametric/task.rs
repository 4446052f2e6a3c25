//! A question about a family, and the choice of a route to its generic answer.

use super::Conditions;
use super::algebra::{Answer, Question, Value, require_finite};
use super::block::{self, Corner};
use super::family::Family;
use super::fractions::{Exact, with_fractions};
use super::sampling::{self, Sampler};
use crate::context::Context;
use crate::error::{ErrorKind, Result};
use crate::groebner::hilbert::dimension_and_degree;
use crate::ideal::Size;
use crate::options::BasisMethod;
use crate::poly::{Exponent, Polynomial, TermOrder};
use crate::results::Certainty;
use crate::tuning::FRACTION_PRODUCTS;

pub struct Task<'a> {
    pub family: &'a Family,
    /// The order, on the unknowns, of the basis that the question is put to.
    pub term_order: TermOrder,
    pub question: Question<'a>,
    /// Whether infinitely many solutions are an error.
    pub is_finite: bool,
}

/// Rational functions over their least common denominator, in the ring of the parameters.
pub struct Cleared {
    pub denominator: Polynomial,
    pub numerators: Vec<Polynomial>,
}

pub struct Solved {
    pub answer: Answer,
    /// One for each list of the answer.
    pub cleared: Vec<Cleared>,
    pub certainty: Certainty,
}

impl Solved {
    /// The monomials of one list, each with its numerator.
    pub fn terms(&self, list: usize) -> impl Iterator<Item = (&[Exponent], &Polynomial)> {
        self.answer.lists[list].iter().map(|term| &term.0[..]).zip(&self.cleared[list].numerators)
    }

    /// That of the leads. In a positive dimension its degree is the ideal's only for a graded order.
    pub fn size(&self, unknowns: usize) -> Size {
        dimension_and_degree(unknowns, &self.answer.leads.iter().map(Vec::as_slice).collect::<Vec<_>>())
    }
}

impl Task<'_> {
    /// Adds the conditions under which the answer holds.
    pub fn solve(&self, conditions: &mut Conditions, context: Context<'_>) -> Result<Solved> {
        let family = self.family;
        let may_sample =
            !context.certifies() && family.method != BasisMethod::Buchberger && !family.ring.variables.is_empty();
        let sampler = if may_sample { Sampler::of(&family.ring.field, context)? } else { None };
        let is_settled = context.certifies() || (sampler.is_some() && family.method == BasisMethod::F4);
        let is_cheap = !is_settled && block::is_cheap(family, &self.term_order, context)?;
        let sample = |sampler: &Sampler, certifies: bool, conditions: &mut Conditions| {
            let (answer, cleared) = sampling::solve(self, sampler, certifies, conditions, context)?;
            Ok(Solved { answer, cleared, certainty: Certainty::Probable })
        };
        if let Some(sampler) = sampler.as_ref().filter(|_| !is_cheap) {
            return sample(sampler, true, conditions);
        }

        let exactly = context.certifying(context.certifies() || is_cheap);
        let corners = block::corners(family, &block::basis(family, &self.term_order, exactly)?, &self.term_order)?;
        let budget =
            if sampler.is_some() { FRACTION_PRODUCTS * block::patience(&family.ring.field) } else { usize::MAX };
        context.phase("fractions");
        let mut job = |fractions: &mut dyn Exact| self.by_fractions(&corners, fractions, conditions, exactly);
        let solved = match (with_fractions(&family.ring, budget, exactly, &mut job), &sampler) {
            (Err(error), Some(sampler)) if error.kind() == ErrorKind::Limit => sample(sampler, false, conditions),
            (outcome, _) => outcome,
        }?;
        block::cover(family, &corners, conditions, exactly)?;
        Ok(solved)
    }

    fn by_fractions(
        &self,
        corners: &[Corner],
        fractions: &mut dyn Exact,
        conditions: &mut Conditions,
        context: Context<'_>,
    ) -> Result<Solved> {
        let family = self.family;
        let mut basis =
            block::reduced(family, corners.iter().map(|corner| &corner.members[0]), &self.term_order, fractions)?;
        if self.is_finite {
            require_finite(&basis)?;
        }
        let answer = self.question.answer(family, &mut basis, fractions)?;
        let lists: Vec<Vec<Value>> = answer.lists.iter().map(|list| list.iter().map(|term| term.1).collect()).collect();
        let cleared = lists.iter().map(|values| fractions.cleared(values)).collect::<Result<_>>()?;
        conditions.add_all(&fractions.poles(&[lists.concat(), answer.poles.concat()].concat()), context)?;
        context.explain(format_args!("exact fractions, from a basis with the parameters as last variables"));
        Ok(Solved { answer, cleared, certainty: Certainty::of(&family.equations, context) })
    }
}
