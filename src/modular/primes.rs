//! The primes of a multi-modular computation.

use rand::Rng;
use rustc_hash::FxHashSet;

use crate::context::Random;
use crate::field::{Zp, is_prime};
use crate::tuning::PRIME_BITS;

/// Distinct random primes from the top quarter of the numbers of [`PRIME_BITS`] bits.
pub struct Primes {
    random: Random,
    used: FxHashSet<u32>,
}

impl Primes {
    /// A quarter of the 6.7 million primes of that range, so that a new one is soon found.
    const MOST: usize = 1_600_000;

    const RANGE: std::ops::Range<u32> = 3 << (PRIME_BITS - 2)..1 << PRIME_BITS;

    pub fn could_draw(number: u32) -> bool {
        Self::RANGE.contains(&number) && is_prime(number)
    }

    pub fn new(random: Random) -> Self {
        Self { random, used: FxHashSet::default() }
    }
}

impl Iterator for Primes {
    type Item = Zp;

    fn next(&mut self) -> Option<Zp> {
        while self.used.len() < Self::MOST {
            let candidate = self.random.random_range(Self::RANGE) | 1;
            if is_prime(candidate) && self.used.insert(candidate) {
                return Some(Zp::new(candidate));
            }
        }
        None
    }
}
