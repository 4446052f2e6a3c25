//! The kernel for any processor, in plain loops that the compiler vectorises where it can.

use std::array::from_fn;

use super::{LANES, Simd};
use crate::field::{Multiplier, Zp};

#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Simd for Portable {
    type Sums = [u64; LANES];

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
