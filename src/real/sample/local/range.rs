//! Intervals of doubles. Every bound is rounded outwards, and may be infinite.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use rug::Rational;

use crate::context::Context;
use crate::error::Result;
use crate::real::sample::exact::Number;

/// `low` is never +∞ and `high` is never -∞, so no sum of bounds is undefined.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

/// A box around a point.
pub fn region_of(point: &[Number], context: Context<'_>) -> Result<Vec<Range>> {
    let range = |number: &Number| match number.rational() {
        Some(value) => Ok(Range::around(value)),
        None => number.interval(64, context).map(|interval| interval.doubles()).map(|[low, high]| Range { low, high }),
    };
    point.iter().map(range).collect()
}

/// A lower bound of a sum, which is the sum itself if that is a double (Knuth's two-sum).
fn sum_down(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let part = sum - a;
    if (a - (sum - part)) + (b - part) >= 0.0 { sum } else { sum.next_down() }
}

/// A lower bound of a product. Zero times an infinite bound is zero.
fn product_down(a: f64, b: f64) -> f64 {
    match a * b {
        _ if a == 0.0 || b == 0.0 => 0.0,
        product if a.abs() == 1.0 || b.abs() == 1.0 => product,
        0.0 if (a > 0.0) == (b > 0.0) => 0.0,
        product => product.next_down(),
    }
}

impl Range {
    pub const ZERO: Self = Self::at(0.0);
    pub const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// `x` is finite.
    pub const fn at(x: f64) -> Self {
        Self { low: x, high: x }
    }

    pub fn around(value: &Rational) -> Self {
        let near = value.to_f64().clamp(f64::MIN, f64::MAX);
        if *value == near { Self::at(near) } else { Self { low: near.next_down(), high: near.next_up() } }
    }

    pub fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The least size of a number in the range.
    pub fn least_size(self) -> f64 {
        self.low.max(-self.high).max(0.0)
    }

    pub fn greatest_size(self) -> f64 {
        self.high.max(-self.low)
    }

    /// The sign, if the range does not hold zero.
    pub fn sign(self) -> Option<Ordering> {
        (self.low > 0.0).then_some(Ordering::Greater).or((self.high < 0.0).then_some(Ordering::Less))
    }

    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn meet(self, other: Self) -> Option<Self> {
        Some(Self { low: self.low.max(other.low), high: self.high.min(other.high) })
            .filter(|both| both.low <= both.high)
    }

    pub fn is_inside(self, other: Self) -> bool {
        other.low < self.low && self.high < other.high
    }

    /// The reciprocals, which are unbounded unless the range has a sign.
    pub fn reciprocal(self) -> Self {
        match self.sign() {
            Some(Ordering::Less) => -(-self).reciprocal(),
            Some(_) => Self { low: self.high.recip().next_down().max(0.0), high: self.low.recip().next_up() },
            None => Self::ALL,
        }
    }

    pub fn power(self, exponent: u32) -> Self {
        if exponent == 1 {
            return self;
        }
        let of_sizes = |low: f64, high: f64| {
            let step = |power: Self, bit: u32| {
                let square = power * power;
                if exponent >> bit & 1 == 1 { square * Self { low, high } } else { square }
            };
            (0..exponent.ilog2()).rev().fold(Self { low, high }, step)
        };
        match self.sign() {
            _ if exponent.is_multiple_of(2) => of_sizes(self.least_size(), self.greatest_size()),
            None => Self { low: -of_sizes(0.0, -self.low).high, high: of_sizes(0.0, self.high).high },
            Some(Ordering::Less) => -of_sizes(-self.high, -self.low),
            Some(_) => of_sizes(self.low, self.high),
        }
    }

    /// The numbers of `within` whose power lies in this range.
    pub fn root(self, exponent: u32, within: Self) -> Option<Self> {
        // The library's root is only a guess, so its power is compared.
        let above = |x: f64| {
            let guess = x.abs().powf(f64::from(exponent).recip()).copysign(x);
            let is_above = |&guess: &f64| guess.is_finite() && Self::at(guess).power(exponent).low >= x;
            [guess, guess + guess.abs() * 1e-13].into_iter().find(is_above).unwrap_or(f64::INFINITY)
        };
        match exponent {
            1 => self.meet(within),
            _ if exponent % 2 == 1 => Self { low: -above(-self.low), high: above(self.high) }.meet(within),
            _ if self.high < 0.0 => None,
            _ => {
                let guess = self.low.max(0.0).powf(f64::from(exponent).recip()) * (1.0 - 1e-13);
                let low = if Self::at(guess).power(exponent).high <= self.low { guess } else { 0.0 };
                let sizes = Self { low, high: above(self.high) };
                [sizes, -sizes].into_iter().filter_map(|side| side.meet(within)).reduce(Self::hull)
            }
        }
    }
}

impl Add for Range {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { low: sum_down(self.low, other.low), high: -sum_down(-self.high, -other.high) }
    }
}

impl Neg for Range {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Sub for Range {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Range {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        if self.low >= 0.0 && other.low >= 0.0 {
            return Self { low: product_down(self.low, other.low), high: -product_down(-self.high, other.high) };
        }
        let corners = [(self.low, other.low), (self.low, other.high), (self.high, other.low), (self.high, other.high)];
        let least = |sign: f64| corners.iter().map(|&(a, b)| product_down(sign * a, b)).fold(f64::MAX, f64::min);
        Self { low: least(1.0), high: -least(-1.0) }
    }
}

impl std::iter::Sum for Range {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn ranges_hold_the_exact_results() {
        let mut random = Context::for_tests(0).random();
        let holds = |range: Range, exact: Rational| range.low <= exact && exact <= range.high;
        for _ in 0..3000 {
            let [a, b, c] = [(); 3].map(|()| {
                let scale = [0, 0, -1100, 1100, -530, 530][random.random_range(0..6)];
                Rational::from((random.random_range(-9..10), random.random_range(1..8))) << scale
            });
            let (x, y) = (Range::around(&a).hull(Range::around(&c)), Range::around(&b));
            let exponent = random.random_range(1..7_u32);
            assert!(holds(x + y, a.clone() + &b) && holds(x - y, a.clone() - &b) && holds(x * y, a.clone() * &b));
            assert!(holds(x.power(exponent), a.clone().pow(exponent)), "{x:?}^{exponent}");
            assert!(a.is_zero() || holds(x.reciprocal(), a.clone().recip()));
            assert!(holds(y.power(exponent).root(exponent, Range::ALL).unwrap(), b));
        }
    }
}
