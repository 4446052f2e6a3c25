//! The two loops of linear algebra, for each field at its own speed.

use rug::Integer;

use super::kernels;
use crate::field::{Arithmetic, BigModulus, Element, Logarithms, Rationals, WordPrime, Zp};

/// Both operations run over the length of the shorter vector.
pub trait Vectors: Arithmetic {
    /// `x -= factor * y`.
    fn subtract_multiple(&self, x: &mut [Self::Element], factor: &Self::Element, y: &[Self::Element]) {
        let factor = self.negative(factor);
        x.iter_mut().zip(y).filter(|(_, y)| !y.vanishes()).for_each(|(x, y)| self.add_product(x, &factor, y));
    }

    fn dot(&self, x: &[Self::Element], y: &[Self::Element]) -> Self::Element {
        let mut sum = Self::Element::default();
        x.iter().zip(y).for_each(|(x, y)| self.add_product(&mut sum, x, y));
        sum
    }
}

impl Vectors for Rationals {}
impl Vectors for Logarithms {}

impl Vectors for Zp {
    #[inline]
    fn subtract_multiple(&self, x: &mut [u32], factor: &u32, y: &[u32]) {
        if x.len().min(y.len()) < super::LANES {
            return x.iter_mut().zip(y).for_each(|(x, &y)| *x = self.sub(*x, self.mul(*factor, y)));
        }
        kernels::subtract_multiple(self, x, *factor, y);
    }

    #[inline]
    fn dot(&self, x: &[u32], y: &[u32]) -> u32 {
        kernels::dot(self, x, y)
    }
}

impl Vectors for WordPrime {
    fn subtract_multiple(&self, x: &mut [u64], factor: &u64, y: &[u64]) {
        // Shoup's multiplication: the estimated quotient leaves a remainder under 2p.
        let factor = self.negative(factor);
        let scaled = (u128::from(factor) << 64) / u128::from(self.0);
        for (x, &y) in x.iter_mut().zip(y) {
            let product =
                y.wrapping_mul(factor).wrapping_sub((((u128::from(y) * scaled) >> 64) as u64).wrapping_mul(self.0));
            *x = self.sum(x, &self.sum(&product, &0));
        }
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        let (low, high) = x.iter().zip(y).fold((0_u128, 0_u128), |(low, high), (&x, &y)| {
            let product = u128::from(x) * u128::from(y);
            (low + u128::from(product as u64), high + (product >> 64))
        });
        self.reduce((u128::from(self.reduce(high)) << 64) + low)
    }
}

impl Vectors for BigModulus {
    fn dot(&self, x: &[Integer], y: &[Integer]) -> Integer {
        self.reduce(x.iter().zip(y).fold(Integer::new(), |sum, (x, y)| sum + x * y))
    }
}
