//! The operations of a decomposition. Each takes reduced ideals, and gives a reduced one.
//!
//! Most are small and sparse, which suits the [`packed`](super::packed) form. Dense ones, and those whose
//! fractions swell, suit F4 modulo primes. The two take turns, and a reduced basis is the same from both.

use super::packed::Operation;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, TermOrder};
use crate::tuning::F4_ODDS_IN_DECOMPOSITION;
use crate::turns::{Rival, race};

type ByF4<'a> = &'a (dyn Fn(Context<'_>) -> Result<Vec<Polynomial>> + Sync);

fn apply(ideal: &Ideal, operation: Operation<'_>, by_f4: ByF4<'_>, context: Context<'_>) -> Result<Vec<Polynomial>> {
    let context = context.nested();
    let rival = Rival::new("F4", F4_ODDS_IN_DECOMPOSITION, |context| Ok(Some(Some(by_f4(context)?))));
    let found = race("Buchberger's algorithm", |context| operation.apply(ideal, context), &[rival], context)?;
    found.map_or_else(|| by_f4(context), Ok)
}

pub fn is_whole_ring(ideal: &Ideal) -> bool {
    ideal.generators.first().is_some_and(|f| f.degree() == 0)
}

/// Whether two ideals are equal, if one is known to contain the other.
pub fn is_same(first: &Ideal, second: &Ideal) -> bool {
    first.generators.iter().map(Polynomial::lead).eq(second.generators.iter().map(Polynomial::lead))
}

/// Whether the lead of `f` is that of a member of the ideal.
pub fn has_lead_of(ideal: &Ideal, f: &Polynomial) -> bool {
    ideal.generators.iter().any(|g| g.lead().iter().zip(f.lead()).all(|(a, b)| a <= b))
}

/// The remainder of each polynomial times the factor, if there is one.
pub fn remainders(
    ideal: &Ideal,
    list: &[Polynomial],
    factor: Option<&Polynomial>,
    context: Context<'_>,
) -> Result<Vec<Polynomial>> {
    if list.is_empty() {
        return Ok(Vec::new());
    }
    let by_f4 = |context: Context<'_>| {
        let product = |f: &Polynomial| factor.map_or_else(|| Ok(f.clone()), |factor| ideal.product(f, factor));
        ideal.divide(&list.iter().map(product).collect::<Result<Vec<_>>>()?, &TermOrder::Grevlex, context)
    };
    apply(ideal, Operation::Remainders(list, factor), &by_f4, context)
}

/// The terms of the polynomials are in grevlex order, and none is zero.
pub fn contains(ideal: &Ideal, list: &[Polynomial], context: Context<'_>) -> Result<bool> {
    Ok(list.iter().all(|f| has_lead_of(ideal, f))
        && remainders(ideal, list, None, context)?.iter().all(Polynomial::is_zero))
}

/// The members of the basis of a larger ideal that generate it together with the smaller one, the simplest first.
pub fn beyond<'a>(smaller: &Ideal, larger: &'a Ideal) -> Vec<&'a Polynomial> {
    let mut found: Vec<_> = larger.generators.iter().filter(|f| !has_lead_of(smaller, f)).collect();
    found.sort_by_key(|f| (f.degree(), f.support.len()));
    found
}

pub fn sum(ideal: &Ideal, more: &[Polynomial], context: Context<'_>) -> Result<Ideal> {
    let by_f4 = |context: Context<'_>| Ok(ideal.plus(more.iter().cloned()).reduced(context)?.generators);
    Ok(ideal.with_basis(apply(ideal, Operation::Sum(more), &by_f4, context)?))
}

/// A polynomial is no zero divisor if its lead is none modulo the leads of the ideal.
fn has_coprime_lead(ideal: &Ideal, g: &Polynomial) -> bool {
    ideal.generators.iter().all(|f| f.lead().iter().zip(g.lead()).all(|(&a, &b)| a == 0 || b == 0))
}

/// Without the components on which `g` vanishes. Its terms are in grevlex order.
pub fn saturation(ideal: &Ideal, g: &Polynomial, context: Context<'_>) -> Result<Ideal> {
    if has_coprime_lead(ideal, g) {
        return Ok(ideal.clone());
    }
    let by_f4 = |context: Context<'_>| Ok(ideal.saturation(g, context)?.generators);
    Ok(ideal.with_basis(apply(ideal, Operation::Saturation(g), &by_f4, context)?))
}

/// The polynomials whose product with `g` is in the ideal. Its terms are in grevlex order.
pub fn colon(ideal: &Ideal, g: &Polynomial, context: Context<'_>) -> Result<Ideal> {
    if has_coprime_lead(ideal, g) {
        return Ok(ideal.clone());
    }
    let by_f4 = |context: Context<'_>| Ok(ideal.colon(g, context)?.generators);
    Ok(ideal.with_basis(apply(ideal, Operation::Colon(g), &by_f4, context)?))
}

/// The polynomials whose products with all of a larger ideal are in the ideal.
pub fn quotient(ideal: &Ideal, larger: &Ideal, context: Context<'_>) -> Result<Ideal> {
    let mut result = ideal.with_basis(vec![ideal.one()]);
    for g in beyond(ideal, larger) {
        let candidates: Vec<Polynomial> = beyond(ideal, &result).into_iter().cloned().collect();
        if !remainders(ideal, &candidates, Some(g), context)?.iter().all(Polynomial::is_zero) {
            result = intersection(ideal, &result, &colon(ideal, g, context)?, context)?;
        }
    }
    Ok(result)
}

/// The intersection of two ideals that contain `common`.
pub fn intersection(common: &Ideal, first: &Ideal, second: &Ideal, context: Context<'_>) -> Result<Ideal> {
    if is_whole_ring(first) {
        return Ok(second.clone());
    }
    let extra: Vec<Polynomial> = beyond(common, first).into_iter().cloned().collect();
    let by_f4 = |context: Context<'_>| Ok(first.intersection(second, context)?.generators);
    Ok(common.with_basis(apply(common, Operation::Intersection(&extra, &second.generators), &by_f4, context)?))
}

/// The intersection of any number of ideals that contain `common`.
pub fn intersection_of(common: &Ideal, ideals: &[Ideal], context: Context<'_>) -> Result<Ideal> {
    match ideals {
        [] => Ok(common.with_basis(vec![common.one()])),
        [only] => Ok(only.clone()),
        _ => {
            let (first, second) = ideals.split_at(ideals.len() / 2);
            let first = intersection_of(common, first, context)?;
            intersection(common, &first, &intersection_of(common, second, context)?, context)
        }
    }
}

/// The basis for the order that eliminates the first variables. This ideal need not be reduced.
pub fn block_basis(ideal: &Ideal, eliminated: usize, context: Context<'_>) -> Result<Vec<Polynomial>> {
    let term_order = TermOrder::Grevlex.after_eliminating(eliminated, ideal.variables - eliminated);
    apply(ideal, Operation::BlockBasis(eliminated), &|context| Ok(ideal.basis(&term_order, context)?.0), context)
}
