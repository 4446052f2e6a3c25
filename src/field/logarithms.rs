//! A small finite field by Zech's logarithms, which makes each operation a table look-up.

use std::sync::Arc;

use rand::Rng;
use rug::{Integer, Rational};
use rustc_hash::FxHashMap;

use super::exact::{Arithmetic, single_coordinate};
use crate::context::Random;

/// Zero is 0, and the k-th power of a primitive element is k + 1.
#[derive(Clone)]
pub struct Logarithms {
    units: u32,
    degree: usize,
    /// One plus each element.
    successors: Arc<[u32]>,
    /// The elements 0, 1, ..., p - 1.
    integers: Arc<[u32]>,
}

impl Logarithms {
    /// The tables of a field with fewer than 2^31 elements, with its elements in their order here,
    /// and the inverse of that list.
    pub fn new<F: Arithmetic>(field: &F, random: &mut Random) -> (Self, Vec<F::Element>, FxHashMap<F::Element, u32>) {
        let units = field.size().to_u32_wrapping() - 1;
        let one = field.one();
        let zero = F::Element::default();
        let divisors = (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d)).flat_map(|d| [d, units / d]);
        let primes: Vec<u32> = divisors.filter(|&d| super::is_prime(d)).collect();
        let is_primitive =
            |a: &F::Element| *a != zero && primes.iter().all(|prime| field.power(a, &(units / prime).into()) != one);
        let primitive =
            std::iter::repeat_with(|| field.draw(random)).find(is_primitive).expect("the draws have no end");
        let powers = std::iter::successors(Some(one.clone()), |power| Some(field.product(power, &primitive)));
        let elements: Vec<F::Element> = std::iter::once(zero.clone()).chain(powers.take(units as usize)).collect();
        let index: FxHashMap<F::Element, u32> = elements.iter().cloned().zip(0..).collect();
        let successors: Arc<[u32]> = elements.iter().map(|a| index[&field.sum(a, &one)]).collect();
        let integers =
            std::iter::successors(Some(0), |&a| Some(successors[a as usize]).filter(|&next| next != 0)).collect();
        (Self { units, degree: field.degree(), successors, integers }, elements, index)
    }
}

impl Arithmetic for Logarithms {
    type Element = u32;

    fn characteristic(&self) -> Integer {
        self.integers.len().into()
    }
    fn degree(&self) -> usize {
        self.degree
    }
    fn embed(&self, number: &Rational) -> u32 {
        let [top, bottom] =
            [number.numer(), number.denom()].map(|n| self.integers[n.mod_u(self.integers.len() as u32) as usize]);
        self.product(&top, &self.reciprocal(&bottom))
    }
    /// Results leave through the list of elements, so this only tells elements apart.
    fn coordinates(&self, a: &u32) -> Vec<Rational> {
        single_coordinate(*a)
    }
    #[inline]
    fn sum(&self, a: &u32, b: &u32) -> u32 {
        let low = *a.min(b);
        let high = *a.max(b);
        if low == 0 { high } else { self.product(&low, &self.successors[(high - low + 1) as usize]) }
    }
    #[inline]
    fn product(&self, a: &u32, b: &u32) -> u32 {
        match (a + b).wrapping_sub(1) {
            _ if *a == 0 || *b == 0 => 0,
            product if product > self.units => product - self.units,
            product => product,
        }
    }
    #[inline]
    fn negative(&self, a: &u32) -> u32 {
        self.product(a, &self.integers[self.integers.len() - 1])
    }
    fn reciprocal(&self, a: &u32) -> u32 {
        if *a == 1 { 1 } else { self.units + 2 - a }
    }
    fn draw(&self, random: &mut Random) -> u32 {
        random.random_range(0..=self.units)
    }
    fn constant(&self, value: i64) -> u32 {
        self.integers[value.rem_euclid(self.integers.len() as i64) as usize]
    }
}
