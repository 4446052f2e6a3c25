//! GF(2^k) by carry-less products, with a bit for each coordinate in `WORDS` words.
//!
//! Products of polynomials are added up unreduced. Montgomery's reduction, which Koç and Acar (1998)
//! carried over to these fields, then divides the sum by R = x^(64 WORDS). An element a is stored as R a.

use std::array::from_fn;
use std::sync::Arc;

use rand::Rng;
use rug::Integer;

use super::kernel::{Additive, Delayed, Vectorised, WordKernel};
use super::layout::words_of;
use super::registers::{CarryLess, Scalar};
use crate::context::Random;

/// `ROOM` is the number of words in a product.
pub struct Binary<const N: usize, const WORDS: usize, const ROOM: usize> {
    /// As much of the modulus as fits in the words.
    modulus: [u64; N],
    /// Whether the leading term of the modulus is R, which does not fit.
    is_full: bool,
    /// One over the modulus, modulo x^64.
    inverse: u64,
    /// Ones in the k bits of an element.
    mask: [u64; N],
    scale_squared: [u64; N],
}

/// The fastest kernel that the processor and `EIGENROOT_KERNEL` allow. The bits of `modulus` are its
/// coefficients. It is irreducible and not x, so the constant one is 1.
pub fn kernel<const N: usize, const WORDS: usize, const ROOM: usize>(modulus: &Integer) -> Arc<dyn WordKernel<N>> {
    let arithmetic = Binary::<N, WORDS, ROOM>::new(modulus);
    #[cfg(target_arch = "x86_64")]
    {
        use super::registers::x86::{Pclmul, Vpclmul};
        use crate::linalg::Kernel;
        match (Kernel::active(), Vpclmul::detect(), Pclmul::detect()) {
            (Kernel::Portable(_), _, _) | (_, _, None) => {}
            (Kernel::Avx512(_), Some(wide), Some(narrow)) => return Arc::new(Vectorised { arithmetic, wide, narrow }),
            (_, _, Some(narrow)) => return Arc::new(Vectorised { arithmetic, wide: narrow, narrow }),
        }
    }
    Arc::new(Vectorised { arithmetic, wide: Scalar, narrow: Scalar })
}

impl<const N: usize, const WORDS: usize, const ROOM: usize> Binary<N, WORDS, ROOM> {
    fn new(modulus: &Integer) -> Self {
        const { assert!(ROOM == 2 * WORDS) };
        let degree = modulus.significant_bits() - 1;
        let times_x = |power: Integer, _| {
            let shifted: Integer = power << 1;
            if shifted.get_bit(degree) { shifted ^ modulus } else { shifted }
        };
        // Each bit of the inverse clears the same bit of its product with the modulus.
        let low = modulus.to_u64_wrapping();
        let inverse = (1..64).fold(1, |inverse, bit| inverse | (Scalar.multiply(inverse, low)[0] & (1 << bit)));
        Self {
            modulus: words_of(&modulus.clone().keep_bits(64 * WORDS as u32)),
            is_full: degree as usize == 64 * WORDS,
            inverse,
            mask: words_of(&((Integer::from(1) << degree) - 1)),
            scale_squared: words_of(&(0..2 * 64 * WORDS).fold(Integer::from(1), times_x)),
        }
    }
}

/// Adds a product of two words to the two words from `sums[0]` on.
#[inline(always)]
fn add_words<R: CarryLess>(register: R, sums: &mut [R::Vector], x: R::Vector, y: R::Vector) {
    let [low, high] = register.multiply(x, y);
    sums[0] = register.xor(sums[0], low);
    sums[1] = register.xor(sums[1], high);
}

impl<const N: usize, const WORDS: usize, const ROOM: usize> Additive<N> for Binary<N, WORDS, ROOM> {
    fn scale_squared(&self) -> [u64; N] {
        self.scale_squared
    }

    #[inline]
    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        from_fn(|word| a[word] ^ b[word])
    }

    fn draw(&self, random: &mut Random) -> [u64; N] {
        self.mask.map(|mask| random.random::<u64>() & mask)
    }
}

impl<R: CarryLess, const N: usize, const WORDS: usize, const ROOM: usize> Delayed<R, N> for Binary<N, WORDS, ROOM> {
    type Sums = [R::Vector; ROOM];
    /// These sums never overflow. With this many terms, their columns stay in the cache for all lanes.
    const MOST_TERMS: usize = 1 << 10;

    #[inline(always)]
    fn zero(register: R) -> Self::Sums {
        [register.splat(0); ROOM]
    }

    #[inline(always)]
    fn add_product(register: R, sums: &mut Self::Sums, x: &[R::Vector; N], y: &[R::Vector; N]) {
        for i in 0..WORDS {
            for j in 0..WORDS {
                add_words(register, &mut sums[i + j..], x[i], y[j]);
            }
        }
    }

    #[inline(always)]
    fn subtract_from(&self, register: R, target: &[R::Vector; N], sums: &Self::Sums) -> [R::Vector; N] {
        let mut total = *sums;
        // Each round adds the multiple of the modulus that clears the lowest word.
        for round in 0..WORDS {
            let multiple = register.multiply(total[round], register.splat(self.inverse))[0];
            for word in 0..WORDS {
                add_words(register, &mut total[round + word..], multiple, register.splat(self.modulus[word]));
            }
            if self.is_full {
                total[round + WORDS] = register.xor(total[round + WORDS], multiple);
            }
        }
        let mut result = *target;
        for word in 0..WORDS {
            result[word] = register.xor(result[word], total[WORDS + word]);
        }
        result
    }
}
