//! The minimal primes of any ideal (Gianni, Trager and Zacharias 1988).
//!
//! The ideal is split on the factors of its basis for as long as there are any. What is left is
//! decomposed over a largest set of parameters, and the components on which those are not free
//! come back as further branches.

use super::finite_parts;
use super::generic::{Generic, Splitting, factors, independent_set};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::{Ideal, failed_check};
use crate::poly::{Polynomial, TermOrder};

/// The ideal without the components on which the parameters are not free, and the ideals that have those.
pub(super) fn contract(ideal: &Ideal, generic: &Generic, context: Context<'_>) -> Result<(Ideal, Vec<Ideal>)> {
    let mut contracted = ideal.clone();
    let mut dropped = Vec::new();
    for g in generic.denominators(context)? {
        let saturated = contracted.saturation(&g, context)?;
        if saturated.generators != contracted.generators {
            dropped.push(std::mem::replace(&mut contracted, saturated).plus([g]));
        }
    }
    Ok((contracted, dropped))
}

/// What the factors of a basis say of the solutions at which the excluded polynomials do not vanish.
fn split_on_factors(ideal: &Ideal, excluded: &[Polynomial], context: Context<'_>) -> Result<Splitting> {
    let mut implied = Vec::new();
    for f in &ideal.generators {
        let (mut found, false) = factors(ideal, f, context)? else { continue };
        found.retain(|g| !excluded.contains(g));
        found.sort_by_key(|g| (g.degree(), g.support.len()));
        match found.len() {
            1 => implied.extend(found),
            0 => return Ok(Splitting::Split(found)),
            _ if implied.is_empty() => return Ok(Splitting::Split(found)),
            _ => break,
        }
    }
    Ok(if implied.is_empty() { Splitting::Irreducible } else { Splitting::Implied(implied) })
}

/// The primes, as reduced ideals, by decreasing dimension.
pub(super) fn minimal_primes(ideal: &Ideal, outer: Context<'_>) -> Result<Vec<Ideal>> {
    // Each ideal comes with polynomials whose zeros other branches take care of.
    let mut pending = vec![(ideal.clone(), Vec::new())];
    let mut primes = Vec::<Ideal>::new();
    let context = outer.nested();
    outer.phase("minimal primes");
    while let Some((ideal, excluded)) = pending.pop() {
        outer.status(format_args!("{} primes, {} branches left", primes.len(), pending.len()));
        let ideal = ideal.reduced(context)?;
        let dimension = ideal.size().0;
        if dimension < 0
            || ideal.divide(&excluded, &TermOrder::Grevlex, context)?.iter().any(Polynomial::is_zero)
            || is_above_one(&ideal, &primes, context)?
        {
            continue;
        }
        let mut splitting = split_on_factors(&ideal, &excluded, context)?;
        if matches!(splitting, Splitting::Irreducible) {
            if ideal.generators.iter().filter(|f| f.degree() > 1).count() <= 1 {
                // An irreducible hypersurface in a linear space.
                primes.push(ideal);
                continue;
            }
            if dimension == 0 {
                // Only unlucky primes can make this ideal seem to have infinitely many solutions.
                let parts = finite_parts(&ideal, context)?.ok_or_else(failed_check)?;
                primes.extend(parts.into_iter().map(|part| part.prime));
                continue;
            }
            let generic = Generic::new(&ideal, &independent_set(&ideal), context)?;
            splitting = generic.splitting(context)?;
            if matches!(splitting, Splitting::Irreducible) {
                let (prime, dropped) = contract(&ideal, &generic, context)?;
                primes.push(prime);
                pending.extend(dropped.into_iter().rev().map(|ideal| (ideal, excluded.clone())));
            }
        }
        match splitting {
            Splitting::Irreducible => {}
            Splitting::Implied(more) => pending.push((ideal.plus(more), excluded)),
            Splitting::Split(splitters) => {
                let branch = |i: usize| (ideal.plus([splitters[i].clone()]), [&excluded[..], &splitters[..i]].concat());
                pending.extend((0..splitters.len()).rev().map(branch));
            }
        }
    }
    primes.sort_by_cached_key(|prime| -prime.size().0);
    primes.into_iter().try_fold(Vec::new(), |mut minimal, prime| {
        if !is_above_one(&prime, &minimal, context)? {
            minimal.push(prime);
        }
        Ok(minimal)
    })
}

/// Whether a reduced ideal contains one of the primes.
fn is_above_one(ideal: &Ideal, primes: &[Ideal], context: Context<'_>) -> Result<bool> {
    let all: Vec<Polynomial> = primes.iter().flat_map(|prime| prime.generators.iter().cloned()).collect();
    let remainders = ideal.divide(&all, &TermOrder::Grevlex, context)?;
    let mut rest = &remainders[..];
    Ok(primes
        .iter()
        .any(|prime| rest.split_off(..prime.generators.len()).is_some_and(|own| own.iter().all(Polynomial::is_zero))))
}
