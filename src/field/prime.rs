//! Arithmetic modulo a prime below 2^31. Residues are plain `u32` values in `0..p`.

use rand::Rng;
use rug::{Integer, Rational};

use crate::context::Random;

/// A residue with the quotient that Shoup's multiplication needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplier {
    pub value: u32,
    /// `value * 2^32 / p`, rounded down.
    pub quotient: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    pub p: u32,
    /// A multiple of p near 2^31. Folding takes it off the high half of a 64-bit sum.
    pub fold: u32,
    /// How many products of residues a folded sum can take before it is folded again.
    pub budget: usize,
    /// The weights of the low and high halves of a 64-bit sum: 1 and 2^32.
    pub halves: [Multiplier; 2],
    /// The inverse of an odd p modulo 2^32, for Montgomery's reduction.
    pub word_inverse: u32,
    reciprocal: u64,
}

impl Zp {
    pub fn new(p: u32) -> Self {
        let wide = u64::from(p);
        let headroom = |fold: u64| fold.min((1 << 32) - fold);
        let below = (1 << 31) / wide * wide;
        let fold = if headroom(below + wide) > headroom(below) { below + wide } else { below };
        let multiplier = |value: u64| Multiplier { value: value as u32, quotient: ((value << 32) / wide) as u32 };
        Self {
            p,
            fold: fold as u32,
            budget: ((headroom(fold) << 32) / (wide - 1).pow(2)).min(1 << 24) as usize,
            halves: [multiplier(1), multiplier((1 << 32) % wide)],
            // Each step of Newton's iteration doubles the bits that are right, and p has three.
            word_inverse: (0..4).fold(p, |x, _| x.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(x)))),
            reciprocal: u64::MAX / wide,
        }
    }

    /// The least e such that the high half of a sum of `count` products is below p * 2^e.
    /// For up to 64 products it is at most 3: the sum is below 64 p^2, and below 2^64.
    #[inline(always)]
    pub fn excess_bits(&self, count: usize) -> u32 {
        let p = u64::from(self.p);
        let high = (p - 1).pow(2).saturating_mul(count as u64) >> 32;
        (0..32).find(|&bits| high < p << bits).unwrap_or(32)
    }

    #[inline(always)]
    pub fn reduce(&self, x: u64) -> u32 {
        let quotient = ((u128::from(x) * u128::from(self.reciprocal)) >> 64) as u64;
        self.correct((x - quotient * u64::from(self.p)) as u32)
    }

    /// Brings `x < 2p` below p.
    #[inline(always)]
    fn correct(&self, x: u32) -> u32 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline(always)]
    pub fn add(&self, a: u32, b: u32) -> u32 {
        self.correct(a.wrapping_add(b))
    }

    #[inline(always)]
    pub fn sub(&self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    pub fn neg(&self, a: u32) -> u32 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(&self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    #[inline(always)]
    pub fn multiplier(&self, value: u32) -> Multiplier {
        Multiplier { value, quotient: ((u64::from(value) << 32) / u64::from(self.p)) as u32 }
    }

    /// `a` may be any 32-bit value.
    #[inline(always)]
    pub fn mul_by(&self, a: u32, by: Multiplier) -> u32 {
        let quotient = ((u64::from(a) * u64::from(by.quotient)) >> 32) as u32;
        self.correct(a.wrapping_mul(by.value).wrapping_sub(quotient.wrapping_mul(self.p)))
    }

    /// `a` must not be zero.
    pub fn inverse(&self, a: u32) -> u32 {
        debug_assert!(a != 0 && a < self.p);
        let mut r0 = self.p;
        let mut r1 = a;
        let mut t0 = 0_i64;
        let mut t1 = 1_i64;
        while r1 > 1 {
            (r0, r1, t0, t1) = (r1, r0 % r1, t1, t0 - i64::from(r0 / r1) * t1);
        }
        self.signed(t1)
    }

    pub fn signed(&self, a: i64) -> u32 {
        let magnitude = self.reduce(a.unsigned_abs());
        if a < 0 { self.neg(magnitude) } else { magnitude }
    }

    pub fn integer(&self, a: &Integer) -> u32 {
        a.mod_u(self.p)
    }

    /// `None` if p divides the denominator.
    pub fn rational(&self, a: &Rational) -> Option<u32> {
        match self.integer(a.denom()) {
            0 => None,
            denominator => Some(self.mul(self.integer(a.numer()), self.inverse(denominator))),
        }
    }

    /// A residue that is uniform up to a relative bias of 2^-33.
    #[inline]
    pub fn random(&self, random: &mut Random) -> u32 {
        ((u128::from(random.random::<u64>()) * u128::from(self.p)) >> 64) as u32
    }

    /// How many independent uniform residues are all zero with probability under 2^-`bits`.
    pub fn draws_for(&self, bits: u32) -> usize {
        (f64::from(bits) / f64::from(self.p).log2()).ceil() as usize
    }
}

/// Miller-Rabin to the bases 2, 7 and 61, which decides every 32-bit number (Jaeschke 1993).
pub fn is_prime(n: u32) -> bool {
    const BASES: [u32; 3] = [2, 7, 61];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let mul = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(n)) as u32;
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let power = (twos..32).rev().fold(1, |x, bit| mul(mul(x, x), if (n - 1) >> bit & 1 == 1 { base } else { 1 }));
        power == 1 || std::iter::successors(Some(power), |&x| Some(mul(x, x))).take(twos as usize).any(|x| x == n - 1)
    })
}

/// Primes at the edges of each range of [`Zp::budget`].
#[cfg(test)]
impl Zp {
    pub fn samples() -> [Self; 8] {
        [2, 3, 101, 32003, 536_870_909, 1_073_741_827, 1_500_000_001, 2_147_483_647].map(Self::new)
    }

    pub fn random_vector(&self, length: usize, random: &mut Random) -> Vec<u32> {
        (0..length).map(|_| self.random(random)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    #[test]
    fn operations_agree_with_wide_arithmetic() {
        let mut random = Context::for_tests(1).random();
        for zp in Zp::samples() {
            let p = u64::from(zp.p);
            assert!(is_prime(zp.p) && zp.budget >= 2);
            assert_eq!(u64::from(zp.reduce(u64::MAX)), u64::MAX % p);
            for _ in 0..1000 {
                let a = zp.random(&mut random);
                let b = zp.random(&mut random);
                let any = random.random::<u32>();
                assert_eq!(u64::from(zp.mul(a, b)), u64::from(a) * u64::from(b) % p);
                assert_eq!(u64::from(zp.mul_by(any, zp.multiplier(b))), u64::from(any) * u64::from(b) % p);
                assert_eq!(zp.sub(zp.add(a, b), b), a);
                assert!(a == 0 || zp.mul(a, zp.inverse(a)) == 1);
            }
        }
    }

    #[test]
    fn primality_agrees_with_gmp() {
        for n in (0..3000).chain(3_215_031_700..3_215_031_800) {
            assert_eq!(is_prime(n), Integer::from(n).is_probably_prime(30) != rug::integer::IsPrime::No, "{n}");
        }
    }
}
