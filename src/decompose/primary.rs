//! The primary decomposition of any ideal I, by witnesses of what is missing (after Kawazoe and Noro 2011).
//!
//! Let C be the intersection of the primary ideals so far, which start as the minimal primes. For a g in C
//! but not in I, each minimal prime of I : g is an associated prime of I, and its component cannot contain g.
//! Those components are made or made smaller, until C is I. Only associated primes come up, and each has one
//! component, so none is redundant.

use rug::Integer;

use super::generic::{Generic, independent_set};
use super::operations::{beyond, colon, contains, intersection, intersection_of, is_same, remainders, saturation, sum};
use super::primes::{minimal_primes, minimal_primes_of};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::poly::Polynomial;
use crate::solvers::rur::components::Part;

/// An ideal is radical if that of its leads is.
fn has_square_free_leads(ideal: &Ideal) -> bool {
    ideal.generators.iter().all(|f| f.lead().iter().all(|&e| e <= 1))
}

/// Whether so many generators make a complete intersection. That has no embedded prime (Macaulay 1916).
fn is_unmixed(ideal: &Ideal, generators: usize) -> bool {
    generators.min(ideal.generators.len()) as i64 + ideal.size().0 == ideal.variables as i64
}

/// Whether the components of the highest dimension are prime.
fn is_generically_reduced(ideal: &Ideal, primes: &[Ideal]) -> bool {
    let (dimension, degree) = ideal.size();
    primes.iter().map(Ideal::size).filter(|size| size.0 == dimension).map(|size| size.1).sum::<Integer>() == degree
}

/// The intersection of the minimal primes.
pub(super) fn radical(given: &Ideal, context: Context<'_>) -> Result<Ideal> {
    let ideal = given.reduced(context)?;
    if has_square_free_leads(&ideal) {
        return Ok(ideal);
    }
    let primes = minimal_primes_of(given, &ideal, context)?;
    if is_unmixed(&ideal, given.generators.len()) && is_generically_reduced(&ideal, &primes) {
        return Ok(ideal);
    }
    intersection_of(&ideal, &primes, context)
}

/// What [`decompose`] gives, through fewer variables if that is the way to a basis. The ideals need not be reduced.
pub(super) fn decompose_any(ideal: &Ideal, minimal: bool, context: Context<'_>) -> Result<Vec<(Part, bool)>> {
    let Some(graph) = ideal.as_graph(context)? else { return decompose(ideal, minimal, context) };
    let lifted = |(Part { primary, prime }, is_embedded): (Part, bool)| {
        (Part { primary: graph.over(&primary), prime: graph.over(&prime) }, is_embedded)
    };
    Ok(decompose(&graph.base, minimal, context)?.into_iter().map(lifted).collect())
}

/// Each component, with whether it is embedded. For the `minimal` primes alone, they are their own primary ideals.
fn decompose(given: &Ideal, minimal: bool, outer: Context<'_>) -> Result<Vec<(Part, bool)>> {
    let ideal = given.reduced(outer)?;
    let context = outer.nested();
    let primes = minimal_primes_of(given, &ideal, outer)?;
    outer.phase("primary ideals");
    let mut primaries = primes.clone();
    let mut embedded = Vec::new();
    if minimal || has_square_free_leads(&ideal) {
        // The primes are the answer.
    } else if !is_unmixed(&ideal, given.generators.len()) {
        embedded = complete(&ideal, &primes, &mut primaries, outer)?;
    } else if primes.len() == 1 {
        primaries = vec![ideal];
    } else if !is_generically_reduced(&ideal, &primes) {
        let mut excess = ideal.size().1 - primes.iter().map(|prime| prime.size().1).sum::<Integer>();
        for (primary, prime) in primaries.iter_mut().zip(&primes) {
            // A multiple component has at least twice the degree of its prime.
            if prime.size().1 <= excess {
                *primary = without_others(&ideal, prime, &primes, context)?;
                excess -= primary.size().1 - prime.size().1;
            }
        }
    }
    let isolated = primaries.into_iter().zip(primes).map(|(primary, prime)| (Part { primary, prime }, false));
    Ok(isolated.chain(embedded.into_iter().map(|found| (found.part, true))).collect())
}

/// Turns the minimal primes into their `primaries`, and finds the embedded components.
fn complete(ideal: &Ideal, primes: &[Ideal], primaries: &mut [Ideal], outer: Context<'_>) -> Result<Vec<Embedded>> {
    let context = outer.nested();
    let radical = intersection_of(ideal, primes, context)?;
    let mut covered = radical.clone();
    let mut embedded = Vec::<Embedded>::new();
    while let Some(witness) = beyond(ideal, &covered).first().map(|&g| g.clone()) {
        outer.status(format_args!("{} components", primes.len() + embedded.len()));
        let support = sum(&colon(ideal, &witness, context)?, &radical.generators, context)?;
        for prime in minimal_primes(&support, usize::MAX, context)? {
            let is_it = |other: &Ideal| is_same(other, &prime) && other.generators == prime.generators;
            let primary = if let Some(index) = primes.iter().position(is_it) {
                primaries[index] = hull(&without_others(ideal, &prime, primes, context)?, &prime, context)?;
                &primaries[index]
            } else {
                let index = embedded.iter().position(|found| is_it(&found.part.prime)).unwrap_or_else(|| {
                    embedded.push(Embedded::new(&prime));
                    embedded.len() - 1
                });
                embedded[index].exclude(&witness, ideal, context)?;
                &embedded[index].part.primary
            };
            covered = intersection(ideal, &covered, primary, context)?;
        }
    }
    Ok(embedded)
}

/// The component at a prime of a reduced ideal that has no other minimal prime.
fn hull(ideal: &Ideal, prime: &Ideal, context: Context<'_>) -> Result<Ideal> {
    let (dimension, degree) = prime.size();
    if dimension == 0 {
        return Ok(ideal.clone());
    }
    if ideal.size().1 == degree {
        return Ok(prime.clone());
    }
    let denominators = Generic::new(ideal, &independent_set(prime), context)?.denominators(context)?;
    denominators.iter().try_fold(ideal.clone(), |rest, g| saturation(&rest, g, context))
}

/// The ideal without the components of its other minimal primes.
fn without_others(ideal: &Ideal, prime: &Ideal, primes: &[Ideal], context: Context<'_>) -> Result<Ideal> {
    let mut rest = ideal.clone();
    let mut used = Vec::new();
    for other in primes {
        if remainders(other, &used, None, context)?.iter().any(Polynomial::is_zero) {
            continue;
        }
        let left = remainders(prime, &other.generators, None, context)?;
        let outside = other.generators.iter().zip(left).filter(|pair| !pair.1.is_zero()).map(|pair| pair.0);
        if let Some(separator) = outside.min_by_key(|f| (f.degree(), f.support.len())) {
            rest = saturation(&rest, separator, context)?;
            used.push(separator.clone());
        }
    }
    Ok(rest)
}

/// The component at an embedded prime of the ideal plus powers of that prime's generators. High enough
/// powers give a component of the ideal, by the lemma of Artin and Rees.
struct Embedded {
    part: Part,
    exponent: usize,
    /// Modulo the ideal.
    powers: Vec<Polynomial>,
}

impl Embedded {
    fn new(prime: &Ideal) -> Self {
        let part = Part { primary: prime.clone(), prime: prime.clone() };
        Self { part, exponent: 1, powers: prime.generators.clone() }
    }

    /// Raises the powers until the component does not contain the witness. Low ones give small
    /// components, so the exponent grows only by half each time.
    fn exclude(&mut self, witness: &Polynomial, ideal: &Ideal, context: Context<'_>) -> Result<()> {
        let witness = std::slice::from_ref(witness);
        let prime = &self.part.prime;
        while contains(&self.part.primary, witness, context)? {
            let steps = (self.exponent / 2).max(1);
            self.exponent += steps;
            for (power, g) in self.powers.iter_mut().zip(&prime.generators) {
                for _ in 0..steps {
                    if !power.is_zero() {
                        *power = remainders(ideal, std::slice::from_ref(power), Some(g), context)?.remove(0);
                    }
                }
            }
            let thickened = sum(ideal, &self.powers, context)?;
            if !contains(&thickened, witness, context)? {
                self.part.primary = hull(&thickened, prime, context)?;
            }
        }
        Ok(())
    }
}
