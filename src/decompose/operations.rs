//! The operations of a decomposition. Each takes reduced ideals, and gives a reduced one.
//!
//! Most are small and sparse, which suits the [`packed`](super::packed) form. Dense ones, and those whose
//! fractions swell, suit F4 modulo primes. The two take turns, and a reduced basis is the same from both.

use super::packed::Operation;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, TermOrder};
use crate::tuning::{
    EVEN_ODDS, F4_ODDS_IN_DECOMPOSITION, FIRST_TURN, FRESH_SUM_ODDS, FRESH_SUM_RATIO, REGULARITY_ODDS,
};
use crate::turns::{Rival, race};

type ByF4<'a> = &'a (dyn Fn(Context<'_>) -> Result<Vec<Polynomial>> + Sync);

/// `None` stands for an operation that the packed form cannot do.
type Contender<'a> = Rival<'a, Option<Vec<Polynomial>>>;

fn apply(ideal: &Ideal, operation: Operation<'_>, by_f4: ByF4<'_>, context: Context<'_>) -> Result<Vec<Polynomial>> {
    apply_against(None, ideal, operation, by_f4, context)
}

fn apply_against<'a>(
    further: Option<Contender<'a>>,
    ideal: &Ideal,
    operation: Operation<'_>,
    by_f4: ByF4<'a>,
    context: Context<'_>,
) -> Result<Vec<Polynomial>> {
    let context = context.nested();
    let f4 = Rival::new("F4", F4_ODDS_IN_DECOMPOSITION, move |context| Ok(Some(Some(by_f4(context)?))));
    let rivals: Vec<Contender<'a>> = further.into_iter().chain([f4]).collect();
    let found = race("Buchberger's algorithm", |context| operation.apply(ideal, context), &rivals, context)?;
    found.map_or_else(|| by_f4(context), Ok)
}

/// Most saturations and quotients leave the ideal as it is, and a Hilbert series shows that sooner.
fn unchanged_by<'a>(ideal: &'a Ideal, g: &'a Polynomial) -> Option<Contender<'a>> {
    Some(Rival::new("the test for a zero divisor", REGULARITY_ODDS, move |context| {
        Ok(ideal.is_regular(g, context)?.then(|| Some(ideal.generators.clone())))
    }))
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
    sum_with_seeds(ideal, &ideal.generators, more, context)
}

/// The sum, where `seeds` generate the ideal too. If they are far shorter than its basis, they may be the better start.
pub fn sum_with_seeds(ideal: &Ideal, seeds: &[Polynomial], more: &[Polynomial], context: Context<'_>) -> Result<Ideal> {
    let terms = |list: &[Polynomial]| list.iter().map(|f| f.support.len()).sum::<usize>();
    let are_short = FRESH_SUM_RATIO * terms(seeds) < terms(&ideal.generators);
    let all = || [if are_short { seeds } else { &ideal.generators }, more].concat();
    let fresh = are_short.then(|| {
        Rival::new("a fresh start", FRESH_SUM_ODDS, |context| {
            Ok(Operation::Sum(&all()).apply(&ideal.sibling(ideal.variables, []), context)?.map(Some))
        })
    });
    let by_f4 = |context: Context<'_>| Ok(ideal.sibling(ideal.variables, all()).reduced(context)?.generators);
    Ok(ideal.with_basis(apply_against(fresh, ideal, Operation::Sum(more), &by_f4, context)?))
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
    Ok(ideal.with_basis(apply_against(unchanged_by(ideal, g), ideal, Operation::Saturation(g), &by_f4, context)?))
}

/// The polynomials whose product with `g` is in the ideal. Its terms are in grevlex order.
pub fn colon(ideal: &Ideal, g: &Polynomial, context: Context<'_>) -> Result<Ideal> {
    if has_coprime_lead(ideal, g) {
        return Ok(ideal.clone());
    }
    let by_f4 = |context: Context<'_>| Ok(ideal.colon(g, context)?.generators);
    Ok(ideal.with_basis(apply_against(unchanged_by(ideal, g), ideal, Operation::Colon(g), &by_f4, context)?))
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
    apply(ideal, Operation::BlockBasis(eliminated), &|context| ideal.basis_alone(&term_order, context), context)
}

/// The ideal in the variables after the first `count`. F4 lifts only that part of the basis. This ideal need not be reduced.
pub fn eliminated(ideal: &Ideal, count: usize, context: Context<'_>) -> Result<Ideal> {
    let context = context.nested();
    let kept: Vec<usize> = (count..ideal.variables).collect();
    let rival = Rival::new("Buchberger's algorithm", EVEN_ODDS, |context| {
        let Some(mut basis) = Operation::BlockBasis(count).apply(ideal, context)? else { return Ok(None) };
        basis.retain(|f| f.lead()[..count].iter().all(|&e| e == 0));
        Ok(Some(ideal.sibling(kept.len(), []).with_basis(basis.iter().map(|f| f.permuted(&kept)).collect())))
    });
    if let Some(Some(found)) = rival.attempt_within(FIRST_TURN, context)? {
        return Ok(found);
    }
    race("F4", |context| ideal.eliminated(count, context), &[rival], context)
}
