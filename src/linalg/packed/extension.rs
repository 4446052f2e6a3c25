//! GF(p^k) for odd p, on the kernel of GF(p).
//!
//! A sum of products of elements is a polynomial of degree 2k - 2 in the generator. Each of its
//! coefficients is one long sum in the prime field, and the modulus is applied only once, at the end.

use std::cell::Cell;

use rug::Rational;

use super::Packed;
use super::kernel::{Additive, Plane, WordKernel};
use super::layout::{Layout, Word};
use super::registers::vectorised;
use crate::context::Random;
use crate::linalg::kernels::Entry;

/// Elements of `N` words, over a prime field with elements of `M` words.
pub struct OddExtension<const N: usize, const M: usize> {
    base: Packed<M>,
    layout: Layout,
    /// For each coordinate, minus its value in the powers of the generator up to 2k - 2.
    negated_powers: Vec<Vec<[u64; M]>>,
}

/// The products that are taken apart into coordinates at one time: for small k, 16 KiB of them.
fn batch_length(degree: usize) -> usize {
    (128 / degree).max(16)
}

impl<const N: usize, const M: usize> OddExtension<N, M> {
    /// `modulus` is monic, from the constant up.
    pub fn new(base: Packed<M>, layout: Layout, modulus: &[Rational]) -> Self {
        let degree = layout.degree();
        let modulus: Vec<[u64; M]> = modulus.iter().map(|c| base.element_of(c)).collect();
        let mut negated_powers = vec![Vec::new(); degree];
        let mut power = vec![[0; M]; degree];
        power[0] = base.element_of(&Rational::from(-1));
        for _ in 0..2 * degree - 1 {
            negated_powers.iter_mut().zip(&power).for_each(|(values, &value)| values.push(value));
            power.rotate_right(1);
            let overflow = std::mem::replace(&mut power[0], [0; M]);
            power.iter_mut().zip(&modulus).for_each(|(value, c)| *value = base.minus_product(value, &overflow, c));
        }
        Self { base, layout, negated_powers }
    }

    fn of_coordinates(&self, mut coordinate: impl FnMut(usize) -> [u64; M]) -> [u64; N] {
        let mut element = [0; N];
        (0..self.layout.degree()).for_each(|index| self.layout.set_coordinate(&mut element, index, &coordinate(index)));
        element
    }

    /// Subtracts the products of these pairs. `subtract` does the same for two lists in the prime field.
    #[inline(always)]
    fn subtract_batch<'a, W: Word + 'a>(
        &self,
        target: &mut [W; N],
        pairs: impl ExactSizeIterator<Item = (&'a [W; N], &'a [u64; N])>,
        scratch: &mut Vec<W>,
        subtract: impl Fn(&mut [W; M], &[[W; M]], &[[u64; M]]),
    ) {
        let degree = self.layout.degree();
        let count = pairs.len();
        scratch.resize(scratch.len().max((degree * count + 2 * degree) * M), W::ZERO);
        let (left, negated_product) = scratch.as_chunks_mut::<M>().0.split_at_mut(degree * count);
        // The powers rise on the left and fall on the right, so that the terms of one power lie side by side.
        let mut right = vec![[0; M]; degree * count];
        for (term, (x, y)) in pairs.enumerate() {
            for power in 0..degree {
                left[power * count + term] = self.layout.coordinate(x, power);
                right[(degree - 1 - power) * count + term] = self.layout.coordinate(y, power);
            }
        }
        let negated_product = &mut negated_product[..2 * degree - 1];
        for (power, coefficient) in negated_product.iter_mut().enumerate() {
            let lowest = power.saturating_sub(degree - 1);
            let length = (power.min(degree - 1) + 1 - lowest) * count;
            *coefficient = [W::ZERO; M];
            subtract(
                coefficient,
                &left[lowest * count..][..length],
                &right[(degree - 1 + lowest - power) * count..][..length],
            );
        }
        for (index, negated_powers) in self.negated_powers.iter().enumerate() {
            let mut coordinate = self.layout.coordinate(target, index);
            subtract(&mut coordinate, negated_product, negated_powers);
            self.layout.set_coordinate(target, index, &coordinate);
        }
    }
}

impl<const N: usize, const M: usize> Additive<N> for OddExtension<N, M> {
    fn scale_squared(&self) -> [u64; N] {
        self.of_coordinates(|index| if index == 0 { self.base.kernel.scale_squared() } else { [0; M] })
    }

    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let layout = &self.layout;
        self.of_coordinates(|i| self.base.kernel.difference(&layout.coordinate(a, i), &layout.coordinate(b, i)))
    }

    fn draw(&self, random: &mut Random) -> [u64; N] {
        self.of_coordinates(|_| self.base.kernel.draw(random))
    }
}

impl<const N: usize, const M: usize> WordKernel<N> for OddExtension<N, M> {
    fn subtract_dot(&self, target: &[u64; N], x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N] {
        let batch = batch_length(self.layout.degree());
        let mut result = *target;
        let mut scratch = Vec::new();
        for (x, y) in x.chunks(batch).zip(y.chunks(batch)) {
            self.subtract_batch(&mut result, x.iter().zip(y), &mut scratch, |target, x, y| {
                *target = self.base.kernel.subtract_dot(target, x, y);
            });
        }
        result
    }

    fn subtract_sum(&self, target: &mut [Plane; N], sources: &[[Plane; N]], values: &[[u64; N]], entries: &[Entry]) {
        thread_local! {
            /// Allocating and clearing it for each sum would cost as much as a short sum.
            static SCRATCH: Cell<Vec<Plane>> = const { Cell::new(Vec::new()) };
        }
        let mut scratch = SCRATCH.take();
        for entries in entries.chunks(batch_length(self.layout.degree())) {
            let pairs =
                entries.iter().map(|entry| (&sources[usize::from(entry.source)], &values[entry.value as usize]));
            vectorised(
                #[inline(always)]
                || {
                    self.subtract_batch(target, pairs, &mut scratch, |target, x, y| {
                        self.base.subtract_dense(target, x, y)
                    })
                },
            );
        }
        SCRATCH.set(scratch);
    }
}
