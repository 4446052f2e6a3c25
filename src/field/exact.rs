//! Field operations behind one trait, for algorithms that run over any exact field.

use rand::Rng;
use rug::{Integer, Rational};

use super::Zp;
use crate::context::Random;

/// An element of a field, in a canonical form. The default is zero.
pub trait Element: Clone + Default + Ord + std::hash::Hash + std::fmt::Debug + Send + Sync {
    fn vanishes(&self) -> bool {
        *self == Self::default()
    }
}

impl Element for u32 {}
impl Element for u64 {}
impl Element for Integer {}
impl<E: Element> Element for Vec<E> {}
impl Element for Rational {
    fn vanishes(&self) -> bool {
        self.is_zero()
    }
}

pub trait Arithmetic: Clone + Send + Sync {
    type Element: Element;

    fn characteristic(&self) -> Integer;
    /// The number's denominator must not be zero in the field.
    fn embed(&self, number: &Rational) -> Self::Element;
    /// The coordinates over the prime field or Q, without zeros at the end.
    fn coordinates(&self, a: &Self::Element) -> Vec<Rational>;
    fn sum(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn negative(&self, a: &Self::Element) -> Self::Element;
    /// `a` must not be zero.
    fn reciprocal(&self, a: &Self::Element) -> Self::Element;
    /// Uniform in a finite field, and a small integer otherwise.
    fn draw(&self, random: &mut Random) -> Self::Element;

    /// The degree over the prime field or Q.
    fn degree(&self) -> usize {
        1
    }

    /// The element whose powers the coordinates refer to.
    fn generator(&self) -> Self::Element {
        self.one()
    }

    /// The number of elements, or 0 for infinitely many.
    fn size(&self) -> Integer {
        rug::ops::Pow::pow(self.characteristic(), self.degree() as u32)
    }

    fn constant(&self, value: i64) -> Self::Element {
        self.embed(&value.into())
    }

    fn one(&self) -> Self::Element {
        self.constant(1)
    }

    fn difference(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.sum(a, &self.negative(b))
    }

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.sum(sum, &self.product(a, b));
    }

    fn power(&self, a: &Self::Element, exponent: &Integer) -> Self::Element {
        power_by(exponent, self.one(), a, |x, y| self.product(x, y))
    }
}

/// `base` to a power, by repeated squaring.
pub fn power_by<T>(exponent: &Integer, one: T, base: &T, multiply: impl Fn(&T, &T) -> T) -> T {
    (0..exponent.significant_bits()).rev().fold(one, |power, bit| {
        let square = multiply(&power, &power);
        if exponent.get_bit(bit) { multiply(&square, base) } else { square }
    })
}

pub(super) fn single_coordinate(value: impl Into<Rational>) -> Vec<Rational> {
    Some(value.into()).filter(|value| !value.is_zero()).into_iter().collect()
}

#[derive(Clone, Copy)]
pub struct Rationals;

impl Arithmetic for Rationals {
    type Element = Rational;

    fn characteristic(&self) -> Integer {
        Integer::new()
    }
    fn embed(&self, number: &Rational) -> Rational {
        number.clone()
    }
    fn coordinates(&self, a: &Rational) -> Vec<Rational> {
        single_coordinate(a)
    }
    fn sum(&self, a: &Rational, b: &Rational) -> Rational {
        (a + b).into()
    }
    fn product(&self, a: &Rational, b: &Rational) -> Rational {
        (a * b).into()
    }
    fn negative(&self, a: &Rational) -> Rational {
        (-a).into()
    }
    fn reciprocal(&self, a: &Rational) -> Rational {
        a.recip_ref().into()
    }
    fn draw(&self, random: &mut Random) -> Rational {
        random.random_range(-99..100).into()
    }
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if sum.is_integer() && a.is_integer() && b.is_integer() {
            sum.mutate_numer_denom(|numerator, _| *numerator += a.numer() * b.numer());
        } else {
            *sum += self.product(a, b);
        }
    }
}

impl Arithmetic for Zp {
    type Element = u32;

    fn characteristic(&self) -> Integer {
        self.p.into()
    }
    fn embed(&self, number: &Rational) -> u32 {
        self.rational(number).expect("the denominator is a unit")
    }
    fn coordinates(&self, a: &u32) -> Vec<Rational> {
        single_coordinate(*a)
    }
    #[inline]
    fn sum(&self, a: &u32, b: &u32) -> u32 {
        self.add(*a, *b)
    }
    #[inline]
    fn product(&self, a: &u32, b: &u32) -> u32 {
        self.mul(*a, *b)
    }
    #[inline]
    fn negative(&self, a: &u32) -> u32 {
        self.neg(*a)
    }
    fn reciprocal(&self, a: &u32) -> u32 {
        self.inverse(*a)
    }
    fn draw(&self, random: &mut Random) -> u32 {
        self.random(random)
    }
    fn constant(&self, value: i64) -> u32 {
        self.signed(value)
    }
}
