//! Weights that make the equations homogeneous, as those of a discriminant or of a physical law are.
//!
//! With each variable raised to its weight, F4 advances degree by degree in any order, led by the Hilbert
//! series (Traverso, 1996). A homogenising variable would do that too, but can make the basis far larger.

use rug::{Integer, Rational};

use super::passage::Passage;
use crate::context::Context;
use crate::error::Result;
use crate::field::{Fractions, Rationals};
use crate::groebner::f4::Known;
use crate::groebner::{FiniteField, Supports, hilbert};
use crate::linalg::{Span, relations};
use crate::poly::{Exponent, TermOrder};
use crate::tuning::{MOST_WEIGHT_CORRECTIONS, RATIONAL_WORK};

/// A basis of the weights, of any sign, for which each polynomial is homogeneous.
fn gradings(supports: &Supports, context: Context<'_>) -> Result<Vec<Vec<Integer>>> {
    let variables = supports.variables();
    let mut differences = Span::new(&Rationals);
    let mut columns = vec![Vec::new(); variables];
    for polynomial in supports.indices() {
        for &id in &supports.terms(polynomial)[1..] {
            context.spend(RATIONAL_WORK * variables * (1 + differences.rank()))?;
            let exponents = supports.lead(polynomial).iter().zip(supports.monomials.get(id));
            let difference: Vec<Rational> = exponents.map(|(&a, &b)| (i32::from(a) - i32::from(b)).into()).collect();
            if differences.insert(&difference).is_none() {
                columns.iter_mut().zip(difference).for_each(|(column, entry)| column.push(entry));
            }
            if differences.rank() == variables {
                return Ok(Vec::new());
            }
        }
    }
    Ok(relations(&Rationals, &columns).iter().map(|relation| Fractions::of(relation).numerators).collect())
}

/// Positive weights for which each polynomial is homogeneous, if Rosenblatt's perceptron soon finds some.
pub fn weights(supports: &Supports, context: Context<'_>) -> Result<Option<Vec<Exponent>>> {
    let gradings = gradings(supports, context)?;
    let mut weights = vec![Integer::new(); supports.variables()];
    for _ in 0..MOST_WEIGHT_CORRECTIONS {
        let Some(low) = weights.iter().position(|weight| *weight <= 0) else {
            let common = weights.iter().fold(Integer::new(), |common, weight| common.gcd(weight));
            return Ok(weights.into_iter().map(|weight| (weight / &common).to_u16()).collect());
        };
        for grading in &gradings {
            weights.iter_mut().zip(grading).for_each(|(weight, entry)| *weight += entry * &grading[low]);
        }
    }
    Ok(None)
}

/// The reduced basis for `target`. `None` if no weights are found, or they are too large.
pub fn basis<F: FiniteField>(
    input: &Passage<F>,
    target: &TermOrder,
    field: &F,
    context: Context<'_>,
) -> Result<Option<Passage<F>>> {
    let Some(weights) = weights(&input.generators.supports, context)? else { return Ok(None) };
    let Some(raised_target) = target.on_powers(&weights) else { return Ok(None) };
    let ranking: Vec<(usize, Exponent)> = weights.into_iter().enumerate().collect();
    let graded = input.raised_basis(&ranking, field, context)?;
    let series = hilbert::numerator(&graded.generators.supports.leads());
    let ring = (ranking.len(), raised_target);
    let converted =
        graded.rewritten_basis(ring, &|monomial, _| monomial.to_vec(), Known::Series(&series), field, context)?;
    Ok(Some(converted.lowered(&ranking, target.clone())))
}
