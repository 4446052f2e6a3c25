//! The product of dense polynomials, by the best method for each field.
//!
//! Short ones go by the schoolbook method. Long ones go by transforms modulo word-sized primes, or are
//! packed into one product of integers (Kronecker's substitution).

use std::ops::Range;

use rug::Integer;
use rug::integer::Order;

use super::ntt;
use crate::field::{Arithmetic, BigModulus, Logarithms, Rationals, WordPrime, Zp};
use crate::linalg::Vectors;
use crate::linalg::kernels::{convolve, subtract_multiple};
use crate::tuning;

/// A field with its polynomial multiplication. Neither factor is empty.
pub trait CoefficientField: Vectors {
    /// From this length on, division by Newton's iteration beats long division.
    const FAST_DIVISION: usize = usize::MAX;

    fn convolution(&self, f: &[Self::Element], g: &[Self::Element]) -> Vec<Self::Element> {
        schoolbook(self, f, g, 0..f.len() + g.len() - 1)
    }

    /// The coefficients `wanted` of the product, which has them all.
    fn convolution_part(&self, f: &[Self::Element], g: &[Self::Element], wanted: Range<usize>) -> Vec<Self::Element> {
        self.convolution(f, g).drain(wanted).collect()
    }
}

pub fn schoolbook<F: Vectors>(field: &F, f: &[F::Element], g: &[F::Element], wanted: Range<usize>) -> Vec<F::Element> {
    let reversed: Vec<F::Element> = g.iter().rev().cloned().collect();
    wanted
        .map(|k| field.dot(&f[(k + 1).saturating_sub(g.len())..], &reversed[g.len().saturating_sub(k + 1)..]))
        .collect()
}

/// The product, from those with the halves of the longer factor.
fn by_halves<F: CoefficientField>(field: &F, f: &[F::Element], g: &[F::Element]) -> Vec<F::Element> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = field.convolution(low, short);
    product.resize(f.len() + g.len() - 1, F::Element::default());
    field.subtract_multiple(&mut product[low.len()..], &field.constant(-1), &field.convolution(high, short));
    product
}

/// The weight of each digit of [`ntt::product_digits`].
fn digit_weights<F: Arithmetic>(field: &F) -> impl Iterator<Item = F::Element> {
    ntt::PRIMES.into_iter().scan(field.one(), |weight, p| {
        Some(std::mem::replace(weight, field.product(weight, &field.constant(p.into()))))
    })
}

impl CoefficientField for Rationals {}
impl CoefficientField for Logarithms {}

impl CoefficientField for Zp {
    const FAST_DIVISION: usize = 256;

    fn convolution(&self, f: &[u32], g: &[u32]) -> Vec<u32> {
        self.convolution_part(f, g, 0..f.len() + g.len() - 1)
    }

    fn convolution_part(&self, f: &[u32], g: &[u32], wanted: Range<usize>) -> Vec<u32> {
        let shorter = f.len().min(g.len());
        let length = f.len() + g.len() - 1;
        if length <= crate::linalg::LANES {
            let mut product = vec![0; length];
            f.iter().enumerate().for_each(|(shift, &c)| self.subtract_multiple(&mut product[shift..], &self.neg(c), g));
            return product.drain(wanted).collect();
        }
        let count = ntt::primes_needed(self.p.ilog2() + 1, shorter);
        if shorter * wanted.len() <= 2 * tuning::NTT_LENGTH_PER_PRIME * count * length.next_power_of_two() {
            return convolve(self, f, g, wanted);
        }
        if length > ntt::LONGEST {
            return by_halves(self, f, g).drain(wanted).collect();
        }
        let mut product = vec![0; wanted.len()];
        for (digits, weight) in ntt::product_digits(&[f], &[g], count).iter().zip(digit_weights(self)) {
            subtract_multiple(self, &mut product, self.neg(weight), &digits[wanted.start..]);
        }
        product
    }
}

impl CoefficientField for WordPrime {
    const FAST_DIVISION: usize = 128;

    fn convolution(&self, f: &[u64], g: &[u64]) -> Vec<u64> {
        let shorter = f.len().min(g.len());
        let length = f.len() + g.len() - 1;
        if shorter <= tuning::WORD_NTT_LENGTH {
            return schoolbook(self, f, g, 0..length);
        }
        if length > ntt::LONGEST {
            return by_halves(self, f, g);
        }
        let [f, g] = [f, g].map(|f| [0, 32].map(|shift| f.iter().map(|c| (c >> shift) as u32).collect::<Vec<u32>>()));
        let digits =
            ntt::product_digits(&[&f[0], &f[1]], &[&g[0], &g[1]], ntt::primes_needed(self.0.ilog2() + 1, shorter));
        let weights: Vec<u64> = digit_weights(self).collect();
        (0..length)
            .map(|k| {
                self.reduce(
                    digits
                        .iter()
                        .zip(&weights)
                        .map(|(digits, &weight)| u128::from(digits[k]) * u128::from(weight))
                        .sum(),
                )
            })
            .collect()
    }
}

impl CoefficientField for BigModulus {
    const FAST_DIVISION: usize = 24;

    fn convolution(&self, f: &[Integer], g: &[Integer]) -> Vec<Integer> {
        self.convolution_part(f, g, 0..f.len() + g.len() - 1)
    }

    /// Kronecker's substitution hands the work to GMP, as one product of integers.
    fn convolution_part(&self, f: &[Integer], g: &[Integer], wanted: Range<usize>) -> Vec<Integer> {
        let shorter = f.len().min(g.len());
        if shorter <= tuning::KRONECKER_LENGTH {
            return schoolbook(self, f, g, wanted);
        }
        let slot = (2 * self.0.significant_bits() + shorter.ilog2() + 1).div_ceil(64) as usize;
        let pack = |f: &[Integer]| {
            let mut limbs = vec![0_u64; slot * f.len()];
            f.iter().zip(limbs.chunks_mut(slot)).for_each(|(c, limbs)| c.write_digits(limbs, Order::Lsf));
            Integer::from_digits(&limbs, Order::Lsf)
        };
        let product = if std::ptr::eq(f, g) { pack(f).square() } else { pack(f) * pack(g) };
        let mut limbs = vec![0_u64; slot * (f.len() + g.len())];
        let mut value = Integer::new();
        product.write_digits(&mut limbs, Order::Lsf);
        let unpack = |k: usize| {
            value.assign_digits(&limbs[k * slot..][..slot], Order::Lsf);
            Integer::from(&value % &self.0)
        };
        wanted.map(unpack).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::Element;
    use crate::linalg::Kernel;

    fn check<F: CoefficientField>(field: &F, lengths: &[(usize, usize)]) {
        let mut random = Context::for_tests(12).random();
        for &(m, n) in lengths {
            let drawn = [m, n].map(|length| (0..length).map(|_| field.draw(&mut random)).collect::<Vec<_>>());
            for [f, g] in [drawn, [m, n].map(|length| vec![field.constant(-1); length])] {
                let product = field.convolution(&f, &g);
                assert_eq!(product[m - 1..], field.convolution_part(&g, &f, m - 1..m + n - 1));
                for k in (0..m + n - 1).step_by((m + n) / 40 + 1) {
                    let terms = (0..m).filter_map(|i| Some(field.product(&f[i], g.get(k.checked_sub(i)?)?)));
                    assert!(
                        field
                            .difference(
                                &product[k],
                                &terms.fold(F::Element::default(), |sum, term| field.sum(&sum, &term))
                            )
                            .vanishes()
                    );
                }
            }
        }
    }

    #[test]
    fn fast_products_agree_with_the_definition() {
        let lengths = [(1, 1), (3, 9), (40, 70), (1500, 2597)];
        Kernel::with_each(|| {
            Zp::samples().iter().for_each(|zp| check(zp, &lengths));
            check(&WordPrime((1 << 63) - 25), &lengths);
        });
        check(&Zp::new(3), &[(200_000, 70_000)]);
        [89, 127].into_iter().for_each(|bits| check(&BigModulus((Integer::from(1) << bits) - 1), &lengths));
    }
}
