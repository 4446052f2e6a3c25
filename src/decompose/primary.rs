//! The primary decomposition of any ideal I, level by level (Kawazoe and Noro 2011).
//!
//! If C is the intersection of the components so far, the minimal primes of I : C are associated
//! primes that are still missing. So no component is redundant, and no prime comes twice.

use super::generic::{Generic, independent_set};
use super::primes::{contract, minimal_primes};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::{Polynomial, TermOrder};
use crate::solvers::rur::components::Part;

/// What [`decompose`] gives, through fewer variables if that is the way to a basis. The ideals need not be reduced.
pub(super) fn decompose_any(ideal: &Ideal, minimal: bool, context: Context<'_>) -> Result<Vec<(Part, bool)>> {
    let Some(graph) = ideal.as_graph(context)? else { return decompose(ideal, minimal, context) };
    let lifted = |(Part { primary, prime }, is_embedded): (Part, bool)| {
        (Part { primary: graph.over(&primary), prime: graph.over(&prime) }, is_embedded)
    };
    Ok(decompose(&graph.base, minimal, context)?.into_iter().map(lifted).collect())
}

/// Each component, with whether it is embedded. For the `minimal` primes alone, they are their own primary ideals.
fn decompose(ideal: &Ideal, minimal: bool, outer: Context<'_>) -> Result<Vec<(Part, bool)>> {
    let ideal = ideal.reduced(outer)?;
    let context = outer.nested();
    let primes = minimal_primes(&ideal, outer)?;
    outer.phase("primary ideals");
    let radical = if minimal { ideal.clone() } else { ideal.intersection_of(&primes, context)? };
    if radical.generators == ideal.generators {
        return Ok(primes.into_iter().map(|prime| (Part { primary: prime.clone(), prime }, false)).collect());
    }
    // The ideal equals its radical except along this.
    let nonreduced = ideal.quotient(&radical, context)?;
    let mut missing = Some(nonreduced.clone());
    let mut covered = radical;
    let mut primaries = primes.clone();
    for (index, primary) in primaries.iter_mut().enumerate() {
        if primary.contains(&nonreduced.generators, context)? {
            *primary = isolated(&ideal, &primes, index, context)?;
            missing = None;
            covered = covered.intersection(primary, context)?;
        }
    }
    let mut parts: Vec<_> =
        primaries.into_iter().zip(primes).map(|(primary, prime)| (Part { primary, prime }, false)).collect();
    while covered.generators != ideal.generators {
        for prime in minimal_primes(&missing.take().map_or_else(|| ideal.quotient(&covered, context), Ok)?, context)? {
            outer.status(format_args!("{} components", parts.len()));
            let primary;
            (primary, covered) = embedded(&ideal, &covered, &prime, context)?;
            parts.push((Part { primary, prime }, true));
        }
    }
    Ok(parts)
}

/// The component at a prime of an ideal that has no other minimal prime.
fn hull(ideal: &Ideal, prime: &Ideal, context: Context<'_>) -> Result<Ideal> {
    let ideal = ideal.reduced(context)?;
    if prime.size().0 == 0 {
        return Ok(ideal);
    }
    Ok(contract(&ideal, &Generic::new(&ideal, &independent_set(prime), context)?, context)?.0)
}

/// The simplest of the polynomials that is not in the reduced ideal.
fn outside(ideal: &Ideal, polynomials: &[Polynomial], context: Context<'_>) -> Result<Option<Polynomial>> {
    let remainders = ideal.divide(polynomials, &TermOrder::Grevlex, context)?;
    Ok(polynomials
        .iter()
        .zip(remainders)
        .filter(|pair| !pair.1.is_zero())
        .map(|pair| pair.0)
        .min_by_key(|f| (f.degree(), f.support.len()))
        .cloned())
}

/// The component at one of the minimal primes.
fn isolated(ideal: &Ideal, primes: &[Ideal], index: usize, context: Context<'_>) -> Result<Ideal> {
    let prime = &primes[index];
    let mut rest = ideal.clone();
    let mut used = Vec::new();
    for other in primes {
        let is_removed = other.divide(&used, &TermOrder::Grevlex, context)?.iter().any(Polynomial::is_zero);
        if !is_removed && let Some(separator) = outside(prime, &other.generators, context)? {
            rest = rest.saturation(&separator, context)?;
            used.push(separator);
        }
    }
    if rest.generators == prime.generators { Ok(rest) } else { hull(&rest, prime, context) }
}

/// A component at an embedded prime, and its intersection with `covered`. High enough powers of the
/// prime's generators give one, and they are high enough once nothing is missing at the prime.
fn embedded(ideal: &Ideal, covered: &Ideal, prime: &Ideal, context: Context<'_>) -> Result<(Ideal, Ideal)> {
    /// Low powers give small components and usually suffice. From this step on, the exponent doubles.
    const DOUBLING_FROM: usize = 4;
    let mut powers = prime.generators.clone();
    'powers: for step in 1_usize.. {
        let next =
            |(power, g): (&Polynomial, &Polynomial)| ideal.product(power, if step < DOUBLING_FROM { g } else { power });
        powers = ideal.divide(
            &powers.iter().zip(&prime.generators).map(next).collect::<Result<Vec<_>>>()?,
            &TermOrder::Grevlex,
            context,
        )?;
        let primary = hull(&ideal.plus(powers.iter().cloned()), prime, context)?;
        let intersection = covered.intersection(&primary, context)?;
        for g in ideal.divide(&intersection.generators, &TermOrder::Grevlex, context)?.iter().filter(|g| !g.is_zero()) {
            if prime.contains(&ideal.colon(g, context)?.generators, context)? {
                continue 'powers;
            }
        }
        return Ok((primary, intersection));
    }
    unreachable!("the powers pass the limit of degrees first")
}
