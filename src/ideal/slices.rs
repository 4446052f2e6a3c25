//! The degree of an ideal of dimension d, as the number of its solutions on d random hyperplanes.
//!
//! A basis for an order that is not graded does not show the degree. The count on a slice is right
//! unless the slice meets the variety at infinity, or where it is not Cohen-Macaulay. Both sets have a
//! dimension below d. With q elements in the field, and degrees of at most D, that has a chance of at
//! most (d + 1) D / q. The count itself stands in for D.

use rug::Integer;

use super::choice::{Goal, Trip};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::FiniteField;
use crate::poly::{Exponent, TermOrder};
use crate::tuning::{MOST_SLICE_COUNTS, SLICE_ERROR_BITS};

/// The count that enough slices in a row share. `None` if the field is too small, or a proof is asked for.
pub fn degree<F: FiniteField>(trip: &Trip<'_, F>, dimension: usize, context: Context<'_>) -> Result<Option<Integer>> {
    if context.certifies() {
        return Ok(None);
    }
    let field = trip.field;
    let variables = trip.input.variables();
    let goal = Goal { by_f4_only: trip.goal.by_f4_only, ..Goal::default() };
    let mut random = context.salted(("slices", field.characteristic())).random();
    let mut count = || {
        let mut sliced = trip.input.generators.rewritten(variables, TermOrder::Grevlex, |m, _| m.to_vec());
        // The last monomial is 1.
        let monomial = |index: usize| (0..variables).map(|i| Exponent::from(i == index)).collect::<Vec<_>>();
        for _ in 0..dimension {
            sliced.push_terms((0..=variables).map(|index| (monomial(index), field.draw(&mut random))));
        }
        goal.reach(sliced, field, context).map(|(_, (dimension, degree))| (dimension == 0).then_some(degree))
    };
    for _ in 0..MOST_SLICE_COUNTS {
        let Some(degree) = count()? else { continue };
        let odds = field.size() / (&degree * Integer::from(dimension + 1));
        let bits = odds.significant_bits().saturating_sub(1);
        if bits == 0 {
            return Ok(None);
        }
        let mut missing = SLICE_ERROR_BITS.div_ceil(bits) - 1;
        while missing > 0 && count()?.as_ref() == Some(&degree) {
            missing -= 1;
        }
        if missing == 0 {
            return Ok(Some(degree));
        }
    }
    Ok(None)
}
