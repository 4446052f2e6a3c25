//! Chief factors of order 2. Their complements are kernels of characters, of which there may be
//! exponentially many, so one linear dependency among square classes takes the place of a test of each.

use rug::Integer;

use super::complements::Section;
use super::conjugates::{Pool, accuracies, inseparable};
use super::dependencies::{chosen, dependencies, from_bits};
use super::fixed::Fixed;
use super::frobenius::primes;
use super::invariant::{Invariant, Overgroup};
use super::variables::pairs;
use crate::context::Context;
use crate::error::Result;
use crate::group::{Chain, Permutation};

/// The generators modulo M of the complement that holds the Galois group, if there is one.
pub fn complement(section: &Section<'_>, pool: &mut Pool<'_>) -> Result<Option<Vec<Permutation>>> {
    let generators = section.generators();
    let upper = &generators[..section.tops.len() + 1];
    let commutators = pairs(upper.len()).map(|(i, j)| upper[i].commutator(&upper[j]));
    let mut chain = Chain::new(section.degree, []);
    let seeds = section.lower.iter().cloned().chain(upper.iter().map(|g| g.then(g))).chain(commutators);
    let kernel = chain.add_conjugates(seeds, upper);
    if chain.contains(&section.layer[0]) {
        return Ok(None);
    }
    // A basis of the largest quotient of K/M that is a vector space over GF(2).
    let basis: Vec<Permutation> = upper.iter().filter(|g| chain.add(g)).cloned().collect();
    let overgroup = Overgroup::new(section.degree, generators, &mut pool.random);
    let mut radicands = Vec::new();
    let mut characters = Vec::new();
    for i in 0..basis.len() {
        let invariant =
            overgroup.invariant(&[&kernel, &basis[..i], &basis[i + 1..]].concat(), &mut pool.random, pool.context)?;
        radicands.push(radicand(&invariant, pool)?);
        characters
            .push(invariant.moves.iter().map(|moves| moves[0] as usize >= invariant.length).collect::<Vec<bool>>());
    }
    let Some(combination) = square_product(&radicands, pool.context) else { return Ok(None) };
    let lift = |(i, top): (usize, &Permutation)| {
        let is_odd = chosen(&characters, &combination).fold(false, |sign, character| sign ^ character[i]);
        if is_odd { top.then(&section.layer[0]) } else { top.clone() }
    };
    Ok(Some(section.tops.iter().enumerate().map(lift).collect()))
}

/// The square of the difference of the two conjugates of an invariant, made to be other than zero.
fn radicand(invariant: &Invariant<'_>, pool: &mut Pool<'_>) -> Result<Integer> {
    let square = |roots: &[Fixed]| {
        let terms = invariant.values(0..invariant.term_count(), roots);
        let [own, other] = [&terms[..invariant.length], &terms[invariant.length..]]
            .map(|terms| Fixed::sum(terms.iter(), roots[0].bits));
        let difference = own.minus(&other);
        vec![difference.times(&difference)]
    };
    for _ in accuracies() {
        match pool.integers(&square)?.remove(0) {
            radicand if radicand != 0 => return Ok(radicand),
            _ => pool.transform(),
        }
    }
    Err(inseparable())
}

/// Some of the numbers whose product is a square. Independent Legendre symbols prove that there are none.
fn square_product(numbers: &[Integer], context: Context<'_>) -> Option<Integer> {
    /// A product that is no square passes each further symbol with probability 1/2.
    const SPARE_SYMBOLS: usize = 16;
    let mut good =
        primes(context).map(|zp| Integer::from(zp.p)).filter(|p| !numbers.iter().any(|number| number.is_divisible(p)));
    let mut moduli = Vec::new();
    loop {
        moduli.extend(good.by_ref().take(numbers.len() + SPARE_SYMBOLS));
        let symbols = numbers.iter().map(|number| from_bits(moduli.iter().map(|p| number.legendre(p) < 0)));
        let combination = dependencies(symbols).next()?;
        if chosen(numbers, &combination).product::<Integer>().is_perfect_square() {
            return Some(combination);
        }
    }
}
