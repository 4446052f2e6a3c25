//! Stauduhar's test (1973): the Galois group lies in the stabilizer of a conjugate of a relative
//! invariant if its value is an integer that no other conjugate has, and only if it is an integer.

use std::collections::BTreeMap;

use rug::Integer;
use rustc_hash::FxHashSet;

use super::conjugates::{Pool, accuracies, inseparable};
use super::fixed::Fixed;
use super::invariant::Invariant;
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::numeric::ball::{log_of, log_sum};
use crate::tuning;

/// The conjugates of an invariant.
pub struct Cosets {
    /// The indices of the terms of each.
    pub sums: Vec<Vec<u32>>,
    /// The earlier conjugate and the generator that each but the first came from.
    origins: Vec<(usize, usize)>,
}

impl Cosets {
    pub fn new(invariant: &Invariant<'_>) -> Result<Self> {
        /// The indices of the terms then take 400 MB.
        const MOST_TERMS: usize = 50_000_000;
        let first: Vec<u32> = (0..invariant.length as u32).collect();
        let mut seen = FxHashSet::from_iter([first.clone()]);
        let mut next = 0;
        let mut cosets = Self { sums: vec![first], origins: vec![(0, 0)] };
        while next < cosets.sums.len() {
            for (generator, moves) in invariant.moves.iter().enumerate() {
                let mut image: Vec<u32> = cosets.sums[next].iter().map(|&term| moves[term as usize]).collect();
                image.sort_unstable();
                if !seen.contains(&image) {
                    seen.insert(image.clone());
                    cosets.sums.push(image);
                    cosets.origins.push((next, generator));
                }
            }
            next += 1;
            if cosets.sums.len() * invariant.length > MOST_TERMS {
                return Err(out_of_reach(format_args!("the conjugates of an invariant have over {MOST_TERMS} terms")));
            }
        }
        Ok(cosets)
    }

    fn terms(&self, coset: usize) -> impl Iterator<Item = usize> {
        self.sums[coset].iter().map(|&term| term as usize)
    }

    fn representative(&self, mut coset: usize, generators: &[Permutation]) -> Permutation {
        let mut representative = Permutation::identity(generators[0].degree());
        while coset > 0 {
            let (earlier, generator) = self.origins[coset];
            representative = generators[generator].then(&representative);
            coset = earlier;
        }
        representative
    }

    /// The conjugates that may be integers, by that integer. The terms have errors under 2^-64.
    fn near_integers(&self, terms: &[Fixed]) -> BTreeMap<Integer, Vec<usize>> {
        let fractions: Vec<[u64; 2]> = terms.iter().map(Fixed::fractions).collect();
        let tolerance = 2 * self.sums[0].len() as u64;
        let is_near = |coset: usize, part: usize| {
            self.terms(coset).fold(tolerance, |sum, term| sum.wrapping_add(fractions[term][part])) <= 2 * tolerance
        };
        let mut found: BTreeMap<Integer, Vec<usize>> = BTreeMap::new();
        for coset in (0..self.sums.len()).filter(|&coset| is_near(coset, 0) && is_near(coset, 1)) {
            if let Some(integer) =
                Fixed::sum(self.terms(coset).map(|term| &terms[term]), terms[0].bits).possible_integer()
            {
                found.entry(integer).or_default().push(coset);
            }
        }
        found
    }

    /// An upper bound on the size of each conjugate.
    fn log_sizes(&self, terms: &[Fixed]) -> Vec<f64> {
        let sizes: Vec<f64> = terms.iter().map(Fixed::log_size).collect();
        let largest = sizes.iter().copied().fold(0.0, f64::max);
        let shares: Vec<f64> = sizes.iter().map(|size| (size - largest).max(-900.0).exp2()).collect();
        (0..self.sums.len())
            .map(|coset| self.terms(coset).map(|term| shares[term]).sum::<f64>().log2() + largest + 0.01)
            .collect()
    }
}

/// The refusal of a test that would not end in reasonable time.
pub fn out_of_reach(reason: std::fmt::Arguments<'_>) -> Error {
    Error::not_applicable(format!("{reason}, which is out of reach"))
}

/// An element k of the overgroup such that the Galois group lies in the subgroup renamed by k, if there is one.
pub fn locate(invariant: &Invariant<'_>, pool: &mut Pool<'_>) -> Result<Option<Permutation>> {
    let cosets = Cosets::new(invariant)?;
    for accuracy in accuracies() {
        let terms = pool.evaluate(accuracy, &|roots| invariant.values(0..invariant.term_count(), roots))?;
        let (simple, multiple): (Vec<_>, Vec<_>) =
            cosets.near_integers(&terms).into_iter().partition(|found| found.1.len() == 1);
        let sizes = if simple.is_empty() { Vec::new() } else { cosets.log_sizes(&terms) };
        for (integer, found) in simple {
            let value = |roots: &[Fixed]| {
                vec![Fixed::sum(invariant.values(cosets.terms(found[0]), roots).iter(), roots[0].bits)]
            };
            if is_equal(&value, &integer, &sizes, pool)? {
                return Ok(Some(cosets.representative(found[0], &invariant.group.generators)));
            }
        }
        if multiple.is_empty() {
            return Ok(None);
        }
        pool.transform();
    }
    Err(inseparable())
}

/// Whether an algebraic integer equals `integer`, given bounds on the sizes of its conjugates.
///
/// The norm of the difference is an integer, so the difference is zero if it is smaller than the
/// reciprocal of the product of the bounds on its conjugates.
fn is_equal(
    value: &dyn Fn(&[Fixed]) -> Vec<Fixed>,
    integer: &Integer,
    sizes: &[f64],
    pool: &mut Pool<'_>,
) -> Result<bool> {
    /// An evaluation to this many bits is too quick to be worth a rehearsal.
    const CHEAP_BITS: f64 = 4096.0;
    /// With this ratio, all the rehearsals together have a fifteenth of the bits of the last evaluation.
    const ACCURACY_RATIO: f64 = 16.0;
    let bounds = sizes.iter().map(|&size| log_sum(size, log_of(integer)).max(0.0));
    let largest = bounds.clone().fold(0.0, f64::max);
    let needed = bounds.sum::<f64>() + 4.0;
    let trusted = tuning::GALOIS_TRUSTED_BITS.max(tuning::GALOIS_TRUSTED_CONJUGATES * largest);
    let goal = if pool.may_trust { needed.min(trusted) } else { needed };
    // A near miss shows long before the end, so lower accuracies come first.
    let lower = |&bits: &f64| (bits > CHEAP_BITS).then_some(bits / ACCURACY_RATIO);
    let accuracies: Vec<f64> = std::iter::successors(Some(goal), lower).collect();
    for &accuracy in accuracies.iter().rev() {
        if pool.evaluate(accuracy, value)?[0].possible_integer().as_ref() != Some(integer) {
            return Ok(false);
        }
    }
    pool.has_trusted |= goal < needed;
    Ok(true)
}
