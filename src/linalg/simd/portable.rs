//! The kernel for any processor, in plain loops that the compiler vectorises where it can.

use std::array::from_fn;

use super::{LANES, Simd};
use crate::field::{Multiplier, Zp};

#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Simd for Portable {
    type Sums = [u64; LANES];
    const SUMS_IN_REGISTERS: usize = 1;

    #[inline(always)]
    fn zero(self) -> Self::Sums {
        [0; LANES]
    }

    #[inline(always)]
    fn add_scaled(self, sums: Self::Sums, x: &[u32; LANES], factor: u32) -> Self::Sums {
        from_fn(|i| sums[i] + u64::from(x[i]) * u64::from(factor))
    }

    #[inline(always)]
    fn add_products(self, sums: Self::Sums, x: &[u32; LANES], y: &[u32; LANES]) -> Self::Sums {
        from_fn(|i| sums[i] + u64::from(x[i]) * u64::from(y[i]))
    }

    #[inline(always)]
    fn fold(self, sums: Self::Sums, zp: &Zp) -> Self::Sums {
        sums.map(|sum| sum.min(sum.wrapping_sub(u64::from(zp.fold) << 32)))
    }

    #[inline(always)]
    fn reduce(self, sums: Self::Sums, zp: &Zp) -> [u32; LANES] {
        sums.map(|sum| zp.reduce(sum))
    }

    #[inline(always)]
    fn divide(self, sums: Self::Sums, excess: u32, zp: &Zp) -> [u32; LANES] {
        let mut high = [0; LANES];
        let mut multiple = [0; LANES];
        for i in 0..LANES {
            // This multiple of p has the same low half as the sum.
            let quotient = (sums[i] as u32).wrapping_mul(zp.word_inverse);
            multiple[i] = ((u64::from(quotient) * u64::from(zp.p)) >> 32) as u32;
            high[i] = (sums[i] >> 32) as u32;
        }
        for bit in (0..excess).rev() {
            high = from_fn(|i| high[i].min(high[i].wrapping_sub(zp.p << bit)));
        }
        self.subtract(&high, &multiple, zp)
    }

    #[inline(always)]
    fn scale(self, x: &[u32; LANES], by: Multiplier, zp: &Zp) -> [u32; LANES] {
        x.map(|x| zp.mul_by(x, by))
    }

    #[inline(always)]
    fn add(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES] {
        from_fn(|i| zp.add(x[i], y[i]))
    }

    #[inline(always)]
    fn subtract(self, x: &[u32; LANES], y: &[u32; LANES], zp: &Zp) -> [u32; LANES] {
        from_fn(|i| zp.sub(x[i], y[i]))
    }
}
