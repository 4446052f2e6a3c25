//! The product of polynomials over a packed field, by the method of Karatsuba and Ofman (1962).
//!
//! Three products of halves take the place of four. Short factors go to the field's kernel.

use std::ops::Range;

use super::CoefficientField;
use crate::field::{Arithmetic, Element};
use crate::linalg::{LANES, Packed};
use crate::tuning::KARATSUBA_LENGTH;

impl<const N: usize> CoefficientField for Packed<N>
where
    [u64; N]: Element,
{
    /// A product in lanes is several times as fast as a step of long division.
    const FAST_DIVISION: usize = 2 * LANES;

    fn convolution(&self, f: &[[u64; N]], g: &[[u64; N]]) -> Vec<[u64; N]> {
        self.convolution_part(f, g, 0..f.len() + g.len() - 1)
    }

    fn convolution_part(&self, f: &[[u64; N]], g: &[[u64; N]], wanted: Range<usize>) -> Vec<[u64; N]> {
        let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
        if short.len() < KARATSUBA_LENGTH {
            return self.convolve(long, short, wanted);
        }
        let subtract =
            |x: &mut [[u64; N]], y: &[[u64; N]]| x.iter_mut().zip(y).for_each(|(x, y)| *x = self.difference(x, y));
        let half = long.len().div_ceil(2);
        let (long_low, long_high) = long.split_at(half);
        let (short_low, short_high) = short.split_at(half.min(short.len()));
        let mut product = self.convolution(long_low, short_low);
        let low_length = product.len();
        product.resize(f.len() + g.len() - 1, [0; N]);
        if short_high.is_empty() {
            product[half..].iter_mut().zip(self.convolution(long_high, short)).for_each(|(x, y)| *x = self.sum(x, &y));
            return product.drain(wanted).collect();
        }
        product[2 * half..].copy_from_slice(&self.convolution(long_high, short_high));
        // (a - b)(c - d) - ac - bd is minus the middle term, ad + bc.
        let [long_gap, short_gap] = [long, short].map(|factor| {
            let mut gap = factor[..half].to_vec();
            subtract(&mut gap, &factor[half..]);
            gap
        });
        let mut negated_middle = self.convolution(&long_gap, &short_gap);
        subtract(&mut negated_middle, &product[..low_length]);
        subtract(&mut negated_middle, &product[2 * half..]);
        subtract(&mut product[half..], &negated_middle);
        product.drain(wanted).collect()
    }
}
