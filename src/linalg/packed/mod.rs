//! Finite fields whose elements take a fixed number of 64-bit words: primes from 2^31, and extensions.
//!
//! The algorithms are compiled for elements of 1, 4 and 12 words. Behind each size stands a kernel for
//! the field and the processor, which supplies little more than a sum of products.

// Loops over indices are unrolled in every build, which keeps their arrays in registers.
#![allow(clippy::needless_range_loop)]

mod binary;
mod extension;
mod kernel;
mod layout;
mod operations;
mod prime;
mod registers;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rug::integer::Order;
use rug::{Integer, Rational};

use super::LANES;
use super::kernels::Entry;
use crate::field::{Arithmetic, BigModulus, Field};
use extension::OddExtension;
use kernel::{Plane, WordKernel};
use layout::{Layout, words_of};

#[derive(Clone)]
pub struct Packed<const N: usize> {
    kernel: Arc<dyn WordKernel<N>>,
    characteristic: BigModulus,
    layout: Layout,
    one: [u64; N],
    /// Subtracting its product with coordinates from zero gives the stored form of their element.
    encoder: [u64; N],
    /// The same for the way back.
    decoder: [u64; N],
}

/// A packed field of any size.
pub enum AnyPacked {
    One(Packed<1>),
    Four(Packed<4>),
    Twelve(Packed<12>),
}

/// Evaluates `$body` with `$field` bound to the field that an [`AnyPacked`] holds.
macro_rules! with_packed {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            $crate::linalg::AnyPacked::One($field) => $body,
            $crate::linalg::AnyPacked::Four($field) => $body,
            $crate::linalg::AnyPacked::Twelve($field) => $body,
        }
    };
}

pub(crate) use with_packed;

impl AnyPacked {
    /// The size of the largest primes.
    pub const MOST_BITS: u32 = 768;

    /// `None` for an infinite field, for a prime field below 2^31, which has kernels of its own, and for
    /// a field whose elements take more than 12 words.
    pub fn of(field: &Field) -> Option<Self> {
        let p = field.characteristic();
        let Some(generator) = field.generator() else {
            return if field.is_finite() && field.small_prime().is_none() { Self::prime(p) } else { None };
        };
        let modulus = &generator.minimal_polynomial;
        let layout = (field.is_finite() && field.degree() > 1).then(|| Layout::new(p, field.degree()))?;
        if *p == 2 {
            let bits = modulus.iter().rev().fold(Integer::new(), |bits, c| bits * 2 + u8::from(c.numer().is_odd()));
            return Some(match layout.words() {
                1 => Self::One(Packed::new(binary::kernel::<1, 1, 2>(&bits), field)),
                2 => Self::Four(Packed::new(binary::kernel::<4, 2, 4>(&bits), field)),
                3..=4 => Self::Four(Packed::new(binary::kernel::<4, 4, 8>(&bits), field)),
                5..=12 => Self::Twelve(Packed::new(binary::kernel::<12, 12, 24>(&bits), field)),
                _ => return None,
            });
        }
        Some(match (Self::prime(p)?, layout.words()) {
            (Self::One(base), 1) => Self::One(base.extended(layout, modulus, field)),
            (Self::One(base), 2..=4) => Self::Four(base.extended(layout, modulus, field)),
            (Self::One(base), 5..=12) => Self::Twelve(base.extended(layout, modulus, field)),
            (Self::Four(base), ..=12) => Self::Twelve(base.extended(layout, modulus, field)),
            (Self::Twelve(base), ..=12) => Self::Twelve(base.extended(layout, modulus, field)),
            _ => return None,
        })
    }

    /// Each size of kernel is the most that some number of digits or of words can hold.
    fn prime(p: &Integer) -> Option<Self> {
        Some(match p.significant_bits() {
            ..=52 => Self::One(Packed::of_degree(prime::kernel::<1, 52, 6>(p), p, 1)),
            53..=64 => Self::One(Packed::of_degree(prime::kernel::<1, 64, 7>(p), p, 1)),
            65..=128 => Self::Four(Packed::of_degree(prime::kernel::<4, 128, 11>(p), p, 1)),
            129..=256 => Self::Four(Packed::of_degree(prime::kernel::<4, 256, 22>(p), p, 1)),
            257..=384 => Self::Twelve(Packed::of_degree(prime::kernel::<12, 384, 31>(p), p, 1)),
            385..=546 => Self::Twelve(Packed::of_degree(prime::kernel::<12, 546, 43>(p), p, 1)),
            547..=Self::MOST_BITS => Self::Twelve(Packed::of_degree(prime::kernel::<12, 768, 60>(p), p, 1)),
            _ => return None,
        })
    }
}

/// The entries of a sum whose terms stand at the same place in two lists.
static IN_ORDER: [Entry; 64 * LANES] = {
    let mut entries = [Entry { value: 0, source: 0 }; 64 * LANES];
    let mut index = 0;
    while index < entries.len() {
        entries[index] = Entry { value: index as u32, source: index as u16 };
        index += 1;
    }
    entries
};

impl<const N: usize> Packed<N> {
    fn new(kernel: Arc<dyn WordKernel<N>>, field: &Field) -> Self {
        Self::of_degree(kernel, field.characteristic(), field.degree())
    }

    fn of_degree(kernel: Arc<dyn WordKernel<N>>, p: &Integer, degree: usize) -> Self {
        let unit = words_of(&Integer::from(1));
        let encoder = kernel.difference(&[0; N], &kernel.scale_squared());
        Self {
            characteristic: BigModulus(p.clone()),
            layout: Layout::new(p, degree),
            one: kernel.subtract_dot(&[0; N], &[unit], &[encoder]),
            encoder,
            decoder: kernel.difference(&[0; N], &unit),
            kernel,
        }
    }

    fn extended<const WORDS: usize>(self, layout: Layout, modulus: &[Rational], field: &Field) -> Packed<WORDS> {
        Packed::new(Arc::new(OddExtension::<WORDS, N>::new(self, layout, modulus)), field)
    }

    /// `target - a * b`.
    #[inline]
    fn minus_product(&self, target: &[u64; N], a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.subtract_dot(target, std::slice::from_ref(a), std::slice::from_ref(b))
    }

    /// `target -= Σ values[i] * x[i]`, over the length of the shorter list.
    #[inline]
    fn subtract_dense(&self, target: &mut [Plane; N], x: &[[Plane; N]], values: &[[u64; N]]) {
        for (x, values) in x.chunks(IN_ORDER.len()).zip(values.chunks(IN_ORDER.len())) {
            self.kernel.subtract_sum(target, x, values, &IN_ORDER[..x.len().min(values.len())]);
        }
    }

    /// The element with these coordinates, as the layout places them.
    fn encoded(&self, coordinates: &[u64; N]) -> [u64; N] {
        self.minus_product(&[0; N], coordinates, &self.encoder)
    }

    fn element_of(&self, number: &Rational) -> [u64; N] {
        self.encoded(&words_of(&self.characteristic.embed(number)))
    }

    /// The words of each coordinate of an element.
    pub fn coordinate_words(&self, a: &[u64; N]) -> impl DoubleEndedIterator<Item = [u64; N]> + ExactSizeIterator {
        let coordinates = self.minus_product(&[0; N], a, &self.decoder);
        (0..self.layout.degree()).map(move |index| self.layout.coordinate(&coordinates, index))
    }

    fn coordinate_integers(&self, a: &[u64; N]) -> impl Iterator<Item = Integer> {
        self.coordinate_words(a).map(|words| Integer::from_digits(&words, Order::Lsf))
    }
}
