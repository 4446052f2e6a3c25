//! Arithmetic modulo an odd prime of up to `BITS` bits, by Montgomery's reduction (1985).
//!
//! Factors are cut into digits, whose products are added up without any carry (Gueron and Krasnov,
//! 2016). One reduction then divides the whole sum by a power of two, R. An element a is stored as
//! -R a, so that the reduced product of two is the stored form of minus their product, and is added.

use std::sync::Arc;

use rand::Rng;
use rug::Integer;

use super::kernel::{Additive, Delayed, Vectorised, WordKernel, splat};
use super::layout::words_of;
use super::registers::{Digits, Scalar};
use crate::context::Random;

/// `ROOM` is the length of the longest list of digits: those of R and of p together.
pub struct Montgomery<const N: usize, const BITS: usize, const ROOM: usize> {
    p: [u64; N],
    /// Ones in the bits that p has.
    mask: [u64; N],
    /// -1/p modulo 2^64.
    negated_inverse: u64,
    scale_squared: [u64; N],
}

/// The fastest kernel that the processor and `EIGENROOT_KERNEL` allow.
pub fn kernel<const N: usize, const BITS: usize, const ROOM: usize>(p: &Integer) -> Arc<dyn WordKernel<N>> {
    let arithmetic = Montgomery::<N, BITS, ROOM>::new(p);
    #[cfg(target_arch = "x86_64")]
    {
        use super::registers::x86::{Avx2, Ifma};
        use crate::linalg::Kernel;
        if let (Kernel::Avx512(_), Some(wide)) = (Kernel::active(), Ifma::detect()) {
            return Arc::new(Vectorised { arithmetic, wide, narrow: Scalar });
        }
        if let (Kernel::Avx2(_) | Kernel::Avx512(_), Some(wide)) = (Kernel::active(), Avx2::detect()) {
            return Arc::new(Vectorised { arithmetic, wide, narrow: Scalar });
        }
    }
    Arc::new(Vectorised { arithmetic, wide: Scalar, narrow: Scalar })
}

impl<const N: usize, const BITS: usize, const ROOM: usize> Montgomery<N, BITS, ROOM> {
    const WORDS: usize = BITS.div_ceil(64);
    /// R is 2^this, a whole number of digits of either width. A sum has fewer than 2^11 products,
    /// so it is below R p, and its reduction is below 2p.
    const SCALE_BITS: usize = (BITS + 11).next_multiple_of(52);

    fn new(p: &Integer) -> Self {
        const { assert!(ROOM == Self::SCALE_BITS / 26 + BITS.div_ceil(26)) };
        let inverse = p.clone().invert(&(Integer::from(1) << 64)).expect("the prime is odd");
        Self {
            p: words_of(p),
            mask: words_of(&((Integer::from(1) << p.significant_bits()) - 1)),
            negated_inverse: inverse.to_u64_wrapping().wrapping_neg(),
            scale_squared: words_of(&((Integer::from(1) << (2 * Self::SCALE_BITS)) % p)),
        }
    }

    #[inline(always)]
    fn digit_count<R: Digits>() -> usize {
        const { BITS.div_ceil(R::BITS) }
    }

    #[inline(always)]
    fn low_digit<R: Digits>(register: R, x: R::Vector) -> R::Vector {
        register.and(x, register.splat((1 << R::BITS) - 1))
    }

    /// With `are_factors`, the digits may keep bits that a product ignores.
    #[inline(always)]
    fn digits<R: Digits>(register: R, words: &[R::Vector; N], are_factors: bool) -> [R::Vector; ROOM] {
        let mut digits = [register.splat(0); ROOM];
        for index in 0..Self::digit_count::<R>() {
            let word = index * R::BITS / 64;
            let shift = index * R::BITS % 64;
            let mut digit = register.shift_right(words[word], shift);
            if shift + R::BITS > 64 && word + 1 < Self::WORDS {
                digit = register.xor(digit, register.shift_left(words[word + 1], 64 - shift));
            }
            let is_clean = (are_factors && R::TRUNCATES) || index + 1 == Self::digit_count::<R>();
            digits[index] = if is_clean { digit } else { Self::low_digit(register, digit) };
        }
        digits
    }

    #[inline(always)]
    fn words<R: Digits>(register: R, digits: &[R::Vector]) -> [R::Vector; N] {
        let mut words = [register.splat(0); N];
        for index in 0..Self::digit_count::<R>() {
            let digit = digits[index];
            let word = index * R::BITS / 64;
            let shift = index * R::BITS % 64;
            words[word] = register.xor(words[word], register.shift_left(digit, shift));
            if shift + R::BITS > 64 && word + 1 < Self::WORDS {
                words[word + 1] = register.shift_right(digit, 64 - shift);
            }
        }
        words
    }

    /// Subtracts p in the lanes that hold at least p. Only the last digit may be too wide.
    #[inline(always)]
    fn subtract_if_possible<R: Digits>(register: R, digits: &mut [R::Vector], p: &[R::Vector]) {
        let count = Self::digit_count::<R>();
        let mut lowered = [register.splat(0); ROOM];
        let mut borrow = register.splat(0);
        for i in 0..count {
            let digit = register.subtract(register.subtract(digits[i], p[i]), borrow);
            borrow = register.shift_right(digit, 63);
            lowered[i] = if i + 1 < count { Self::low_digit(register, digit) } else { digit };
        }
        let is_below = register.subtract(register.splat(0), borrow);
        for i in 0..count {
            digits[i] = register.xor(lowered[i], register.and(register.xor(lowered[i], digits[i]), is_below));
        }
    }
}

impl<const N: usize, const BITS: usize, const ROOM: usize> Additive<N> for Montgomery<N, BITS, ROOM> {
    fn scale_squared(&self) -> [u64; N] {
        self.scale_squared
    }

    #[inline]
    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut result = [0; N];
        let mut borrow = 0;
        for word in 0..Self::WORDS {
            let wide = i128::from(a[word]) - i128::from(b[word]) + borrow;
            result[word] = wide as u64;
            borrow = wide >> 64;
        }
        let mut carry = 0;
        for word in 0..Self::WORDS {
            let wide = u128::from(result[word]) + u128::from(self.p[word] & borrow as u64) + carry;
            result[word] = wide as u64;
            carry = wide >> 64;
        }
        result
    }

    fn draw(&self, random: &mut Random) -> [u64; N] {
        loop {
            let drawn = self.mask.map(|mask| if mask == 0 { 0 } else { random.random::<u64>() & mask });
            if drawn.iter().rev().lt(self.p.iter().rev()) {
                return drawn;
            }
        }
    }
}

impl<R: Digits, const N: usize, const BITS: usize, const ROOM: usize> Delayed<R, N> for Montgomery<N, BITS, ROOM> {
    /// For each weight, the low and the high parts of the products of digits.
    type Sums = [[R::Vector; 2]; ROOM];
    /// A product adds at most twice as many parts to one weight as there are digits of 52 bits. The
    /// reduction adds as many as one product, and the target and the carries less.
    const MOST_TERMS: usize = 4096 / (2 * BITS.div_ceil(52)) - 2;

    #[inline(always)]
    fn zero(register: R) -> Self::Sums {
        [[register.splat(0); 2]; ROOM]
    }

    #[inline(always)]
    fn add_product(register: R, sums: &mut Self::Sums, x: &[R::Vector; N], y: &[R::Vector; N]) {
        let count = Self::digit_count::<R>();
        let x = Self::digits(register, x, true);
        let y = Self::digits(register, y, true);
        // Two digits of y at a time halve the stores, where the sums are too many for the registers.
        for pair in 0..count.div_ceil(2) {
            let i = 2 * pair;
            for j in 0..count + 1 {
                let mut sum = sums[i + j];
                if j < count {
                    sum = register.multiply_add(sum, x[j], y[i]);
                }
                if j > 0 && i + 1 < count {
                    sum = register.multiply_add(sum, x[j - 1], y[i + 1]);
                }
                // The last digits may be so short that their product has no high part.
                let is_short = 2 * BITS <= (i + j + 1) * R::BITS;
                sums[i + j] = [sum[0], if is_short { sums[i + j][1] } else { sum[1] }];
            }
        }
    }

    #[inline(always)]
    fn subtract_from(&self, register: R, target: &[R::Vector; N], sums: &Self::Sums) -> [R::Vector; N] {
        let count = Self::digit_count::<R>();
        let rounds = const { Self::SCALE_BITS / R::BITS };
        let zero = register.splat(0);
        let p = Self::digits(register, &splat(register, &self.p), false);
        let mut total = [zero; ROOM];
        for weight in 0..2 * count - 1 {
            let [low, high] = sums[weight];
            total[weight] = register.add(total[weight], low);
            total[weight + 1] = high;
        }
        // Each round adds the multiple of p that clears the lowest digit.
        let negated_inverse = Self::low_digit(register, register.splat(self.negated_inverse));
        for round in 0..rounds {
            let lowest = Self::low_digit(register, total[round]);
            let multiple = Self::low_digit(register, register.multiply_add([zero; 2], lowest, negated_inverse)[0]);
            for i in 0..count {
                let weight = round + i;
                [total[weight], total[weight + 1]] =
                    register.multiply_add([total[weight], total[weight + 1]], p[i], multiple);
            }
            total[round + 1] = register.add(total[round + 1], register.shift_right(total[round], R::BITS));
        }
        let result = &mut total[rounds..rounds + count];
        let target = Self::digits(register, target, false);
        for i in 0..count {
            result[i] = register.add(result[i], target[i]);
            if i + 1 < count {
                result[i + 1] = register.add(result[i + 1], register.shift_right(result[i], R::BITS));
                result[i] = Self::low_digit(register, result[i]);
            }
        }
        // With the target, the result is below 3p.
        Self::subtract_if_possible(register, result, &p);
        Self::subtract_if_possible(register, result, &p);
        Self::words(register, result)
    }
}
