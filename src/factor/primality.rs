//! Whether the characteristic of a field is proved to be prime.
//!
//! A [`Field`] has passed the test of Baillie, Pomerance, Selfridge and Wagstaff (1980), which no
//! composite below 2^64 passes. A larger characteristic needs a proof before a result can rest on it.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use rug::Integer;

use super::jacobi_sums::{self, Primality};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::results::Certainty;
use crate::tuning::UNASKED_PRIMALITY_BITS;

/// The primes that this process has proved.
static PROVED: Mutex<BTreeSet<Integer>> = Mutex::new(BTreeSet::new());

impl Certainty {
    /// The most that a result over this field can have. Sizes alone decide it, never earlier proofs.
    ///
    /// # Errors
    /// If a proof is asked for and none is found, or if the characteristic turns out to be composite.
    pub(crate) fn of_field(field: &Field, context: Context<'_>) -> Result<Self> {
        let p = field.characteristic();
        let bits = p.significant_bits();
        if bits > UNASKED_PRIMALITY_BITS && !context.certifies() {
            return Ok(Self::Probable);
        }
        let proved = || PROVED.lock().unwrap_or_else(PoisonError::into_inner);
        if bits <= u64::BITS || proved().contains(p) {
            return Ok(Self::Proved);
        }
        context.phase("primality");
        let primality = if is_mersenne_prime(p) { Primality::Prime } else { jacobi_sums::decide(p, context)? };
        match primality {
            Primality::Prime => {
                proved().insert(p.clone());
                Ok(Self::Proved)
            }
            Primality::Composite => {
                Err(Error::input(format!("the characteristic {p} is not prime; give a prime, or 0 for Q")))
            }
            Primality::Undecided if context.certifies() => Err(Error::limit(format!(
                "the characteristic has {bits} bits, and no proof was found that it is prime; leave out `Options::certify`"
            ))),
            Primality::Undecided => Ok(Self::Probable),
        }
    }
}

/// Whether n > 3 is 2^k - 1 and passes the test of Lucas and Lehmer, which proves it prime in k squarings.
fn is_mersenne_prime(n: &Integer) -> bool {
    let bits = n.significant_bits();
    n.count_ones() == Some(bits) && (2..bits).fold(Integer::from(4), |term, _| (term.square() - 2_u32).modulo(n)) == 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lucas_and_lehmer_find_the_mersenne_primes() {
        let exponents: Vec<u32> = (3..130).filter(|&k| is_mersenne_prime(&((Integer::from(1) << k) - 1))).collect();
        assert_eq!(exponents, [3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]);
    }
}
