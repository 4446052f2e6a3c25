//! The symmetric and alternating groups, in any degree.
//!
//! These are called giants. Their stabilizer chains are costly to compute and easy to write down, so they
//! are recognised first: by Jordan's theorem (1873), one element with a long cycle of prime length shows a
//! transitive group to be one.

use rug::Integer;

use super::{Permutation, blocks, is_odd, random};
use crate::context::Random;
use crate::field::is_prime;

/// A symmetric or alternating group of degree at least 5.
#[derive(Clone, Copy, Debug)]
pub struct Giant {
    pub degree: usize,
    pub is_alternating: bool,
}

impl Giant {
    /// Smaller ones are treated like any other group.
    pub const LEAST_DEGREE: usize = 5;

    pub fn order(self) -> Integer {
        Integer::from(Integer::factorial(self.degree as u32)) >> u32::from(self.is_alternating)
    }

    pub fn name(self) -> String {
        format!("{}{}", if self.is_alternating { 'A' } else { 'S' }, self.degree)
    }

    pub fn generators(self) -> Vec<Permutation> {
        let points: Vec<usize> = (0..self.degree).collect();
        let short = &points[..2 + usize::from(self.is_alternating)];
        let long = &points[usize::from(self.is_alternating && self.degree.is_multiple_of(2))..];
        [long, short].map(|cycle| Permutation::cycle(self.degree, cycle)).to_vec()
    }

    /// Jordan: a transitive group of degree n with a cycle of prime length p, where n/2 < p < n - 2,
    /// contains the alternating group.
    pub fn is_witness(degree: usize, cycle_lengths: &[usize]) -> bool {
        cycle_lengths.iter().any(|&length| 2 * length > degree && length + 2 < degree && is_prime(length as u32))
    }

    /// How many uniform elements of a giant have no witness with probability under 2^-`bits`.
    /// One in p elements has a cycle of length p.
    pub fn draws_for(degree: usize, bits: u32) -> usize {
        let lengths = (1..degree).filter(|&length| Self::is_witness(degree, &[length]));
        let share: f64 = lengths.map(|length| 1.0 / length as f64).sum();
        if share == 0.0 { 0 } else { (f64::from(bits) / -(1.0 - share).log2()).ceil() as usize }
    }

    /// The giant that the generators generate on the points that they move, with those points.
    /// One that is found is proved. One that is missed only costs the caller time.
    pub fn recognise(degree: usize, generators: &[Permutation], random: &mut Random) -> Option<(Self, Vec<usize>)> {
        /// In a giant of degree n, about one element in log2(n) is a witness, so this misses few.
        const DRAWS: usize = 400;
        let mut orbits = blocks::orbits(degree, generators);
        orbits.retain(|orbit| orbit.len() > 1);
        let [points] = <[_; 1]>::try_from(orbits).ok()?;
        let mut elements = random::elements(degree, generators, random).take(DRAWS);
        let is_found = elements.any(|g| Self::is_witness(points.len(), &g.cycle_lengths()));
        let is_alternating = !generators.iter().any(|g| is_odd(&g.cycle_lengths()));
        is_found.then_some((Self { degree: points.len(), is_alternating }, points))
    }
}
