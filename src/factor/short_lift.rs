//! Lifts a polynomial over Q from the fewest primes, where a multiple of its leading coefficient is known.
//!
//! The multi-modular driver finds fractions and confirms them, which takes at least three primes. A divisor
//! needs neither: with that leading coefficient it is over the integers, and a division confirms it.

use rug::{Integer, Rational};

use super::domain::Solver;
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::modular::Primes;
use crate::poly::Sparse;

/// Random residues are as short as a result with a chance of 2^-this.
const TELLING_BITS: u64 = 40;
/// A divisor's coefficients can be longer than those of its multiple, but seldom by this much.
const EXCESS_BITS: u32 = 64;

/// A guess at the one polynomial that `solve` gives, up to a constant. It should divide all the `multiples`.
/// `None` if those have fractions, or the images do not fit together.
pub fn guess(
    solve: Solver<'_, Zp>,
    multiples: &[&Sparse<Rational>],
    context: Context<'_>,
) -> Result<Option<Sparse<Rational>>> {
    let bits = |longest: u32, c: &Rational| c.is_integer().then(|| longest.max(c.numer().significant_bits()));
    let Some(longest) = multiples.iter().flat_map(|f| f.terms.values()).try_fold(0, bits) else { return Ok(None) };
    let lead = multiples.iter().fold(Integer::new(), |common, f| common.gcd(f.lead().numer()));
    let mut modulus = Integer::from(1);
    let mut terms: Vec<(Vec<u32>, Integer)> = Vec::new();
    for zp in Primes::new(context.random()) {
        let found = solve(&zp, context.salted(zp.p).nested())?.and_then(|mut list| list.pop());
        let Some(image) = found.filter(|image| !image.is_zero()) else { break };
        if terms.is_empty() {
            terms = image.terms.keys().map(|monomial| (monomial.clone(), Integer::new())).collect();
        }
        if !image.terms.keys().eq(terms.iter().map(|term| &term.0)) {
            break;
        }
        let scale = zp.mul(zp.integer(&lead), zp.inverse(image.lead()));
        let inverse = zp.inverse(zp.integer(&modulus));
        // Each prime adds a digit of either sign (Garner 1959).
        for ((_, value), &residue) in terms.iter_mut().zip(image.terms.values()) {
            let digit = zp.mul(zp.sub(zp.mul(residue, scale), zp.integer(value)), inverse);
            *value += &modulus * (i64::from(digit) - if digit > zp.p / 2 { i64::from(zp.p) } else { 0 });
        }
        modulus *= zp.p;
        let largest = terms.iter().map(|term| term.1.significant_bits()).max().unwrap_or(0);
        let spare = modulus.significant_bits().saturating_sub(largest + 2);
        if u64::from(spare) * (terms.len() as u64 - 1) >= TELLING_BITS {
            return Ok(Some(Sparse::new(image.variables, terms.into_iter().map(|(monomial, c)| (monomial, c.into())))));
        }
        if modulus.significant_bits() > longest + lead.significant_bits() + EXCESS_BITS {
            break;
        }
    }
    Ok(None)
}
