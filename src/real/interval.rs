//! Interval arithmetic on the line and in the plane (Moore, 1966). Every bound is rounded outwards.

use std::cmp::Ordering;

use rug::float::{Constant, Round};
use rug::ops::AssignRound;
use rug::{Float, Integer, Rational};

use crate::field::power_by;
use crate::numeric::Enclosure;
use crate::numeric::ball::{Ball, Point, SLACK};
use crate::results::Coordinate;

/// A precision at which rounding adds next to nothing to a number that is known to `digits` digits.
pub fn bits_for(digits: u32) -> u32 {
    4 * digits + 64
}

#[derive(Clone, Debug)]
pub struct Interval {
    low: Float,
    high: Float,
}

fn rounded<T>(bits: u32, value: T, round: Round) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(bits, value, round).0
}

impl Interval {
    fn between<T>(bits: u32, low: T, high: T) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Self { low: rounded(bits, low, Round::Down), high: rounded(bits, high, Round::Up) }
    }

    pub fn of(value: &Rational, bits: u32) -> Self {
        Self::between(bits, value, value)
    }

    pub fn zero(bits: u32) -> Self {
        Self::between(bits, 0, 0)
    }

    pub fn pi(bits: u32) -> Self {
        Self::between(bits, Constant::Pi, Constant::Pi)
    }

    fn around(centre: &Rational, radius: &Rational, bits: u32) -> Self {
        Self::between(bits, &Rational::from(centre - radius), &Rational::from(centre + radius))
    }

    pub fn spanning(low: &Rational, high: &Rational, bits: u32) -> Self {
        Self::between(bits, low, high)
    }

    /// The ends, which are finite.
    pub fn bounds(&self) -> [Rational; 2] {
        [&self.low, &self.high].map(|end| end.to_rational().unwrap_or_default())
    }

    /// Doubles around the interval.
    pub fn doubles(&self) -> [f64; 2] {
        [self.low.to_f64_round(Round::Down), self.high.to_f64_round(Round::Up)]
    }

    /// Whether the width is at most 2^-`bits` of the size.
    pub fn has_bits(&self, bits: u32) -> bool {
        self.low.is_finite() && self.width() << bits <= *self.low.as_abs()
    }

    /// The interval with a margin of 2^-`bits` of its size on both sides.
    pub fn loosened(&self, bits: u32) -> Self {
        let margin = self.low.clone().abs() >> bits;
        self.plus(&Self { low: -margin.clone(), high: margin })
    }

    pub fn bits(&self) -> u32 {
        self.low.prec()
    }

    /// The sign, if all points have the same.
    pub fn sign(&self) -> Option<Ordering> {
        self.low.cmp0().filter(|&sign| self.high.cmp0() == Some(sign))
    }

    fn is_zero(&self) -> bool {
        self.sign() == Some(Ordering::Equal)
    }

    pub fn may_be_zero(&self) -> bool {
        self.sign().is_none_or(Ordering::is_eq)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::between(self.bits(), &self.low + &other.low, &self.high + &other.high)
    }

    pub fn negated(&self) -> Self {
        Self { low: -self.high.clone(), high: -self.low.clone() }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// The values of a function that has its extremes where both arguments are at an end.
    fn at_corners(&self, other: &Self, function: impl Fn(&Float, &Float) -> Self) -> Self {
        let others = [(&self.low, &other.high), (&self.high, &other.low), (&self.high, &other.high)];
        others.into_iter().fold(function(&self.low, &other.low), |hull, (a, b)| {
            let corner = function(a, b);
            Self { low: hull.low.min(&corner.low), high: hull.high.max(&corner.high) }
        })
    }

    pub fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::zero(self.bits());
        }
        self.at_corners(other, |a, b| Self::between(self.bits(), a * b, a * b))
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.times(&Self::of(factor, self.bits()))
    }

    /// The quotient, unless the divisor may be zero.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        (!divisor.may_be_zero()).then(|| self.at_corners(divisor, |a, b| Self::between(self.bits(), a / b, a / b)))
    }

    pub fn power(&self, exponent: u32) -> Self {
        power_by(&exponent.into(), Self::between(self.bits(), 1, 1), self, Self::times)
    }

    /// The value here of a polynomial whose coefficients come from the constant up.
    pub fn substituted_in(&self, f: &[Integer]) -> Self {
        let step = |sum: Self, c: &Integer| sum.times(self).plus(&Self::between(self.bits(), c, c));
        f.iter().rev().fold(Self::zero(self.bits()), step)
    }

    /// The interval must be positive.
    fn root(&self, index: u32) -> Self {
        Self::between(self.bits(), self.low.root_ref(index), self.high.root_ref(index))
    }

    fn width(&self) -> Float {
        rounded(self.bits(), &self.high - &self.low, Round::Up)
    }

    /// Neither function moves by more than its argument does.
    pub fn cosine_and_sine(&self) -> Rectangle {
        let spread = Self { low: -self.width(), high: self.width() };
        Rectangle {
            re: Self::between(self.bits(), self.low.cos_ref(), self.low.cos_ref()).plus(&spread),
            im: Self::between(self.bits(), self.low.sin_ref(), self.low.sin_ref()).plus(&spread),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Rectangle {
    pub re: Interval,
    pub im: Interval,
}

impl Rectangle {
    pub fn real(re: Interval) -> Self {
        Self { im: Interval::zero(re.bits()), re }
    }

    pub fn of(value: &Rational, bits: u32) -> Self {
        Self::real(Interval::of(value, bits))
    }

    /// `is_real` says that the number in the disc is known to be real.
    pub fn of_disc(disc: &Enclosure, is_real: bool, bits: u32) -> Self {
        let radius = disc.radius.to_rational();
        let re = Interval::around(&disc.re.to_rational(), &radius, bits);
        if is_real { Self::real(re) } else { Self { re, im: Interval::around(&disc.im.to_rational(), &radius, bits) } }
    }

    /// The coordinate is one in characteristic 0.
    pub fn of_coordinate(coordinate: &Coordinate, is_real: bool, bits: u32) -> Self {
        match &coordinate.exact {
            Some(value) => Self::of(value, bits),
            None => Self::of_disc(coordinate.disc(), is_real, bits),
        }
    }

    pub fn may_be_zero(&self) -> bool {
        self.re.may_be_zero() && self.im.may_be_zero()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.re.minus(&other.re).may_be_zero() && self.im.minus(&other.im).may_be_zero()
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { re: self.re.plus(&other.re), im: self.im.plus(&other.im) }
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: self.re.times(&other.re).minus(&self.im.times(&other.im)),
            im: self.re.times(&other.im).plus(&self.im.times(&other.re)),
        }
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self { re: self.re.scaled(factor), im: self.im.scaled(factor) }
    }

    pub fn power(&self, exponent: u32) -> Self {
        if exponent == 1 {
            return self.clone();
        }
        power_by(&exponent.into(), Self::of(&1.into(), self.re.bits()), self, Self::times)
    }

    /// The value here of a polynomial whose coefficients come from the constant up.
    pub fn substituted_in(&self, coefficients: impl DoubleEndedIterator<Item = Self>) -> Self {
        let zero = Self::real(Interval::zero(self.re.bits()));
        coefficients.rev().fold(zero, |sum, coefficient| sum.times(self).plus(&coefficient))
    }

    /// The argument in (-π, π], unless the rectangle has points on both sides of the cut, or zero.
    pub fn argument(&self) -> Option<Interval> {
        let bits = self.re.bits();
        match (self.re.sign(), self.im.sign()) {
            (Some(Ordering::Less), Some(Ordering::Equal)) => Some(Interval::pi(bits)),
            (Some(Ordering::Greater), _) | (_, Some(Ordering::Less | Ordering::Greater)) => {
                Some(self.im.at_corners(&self.re, |y, x| Interval::between(bits, y.atan2_ref(x), y.atan2_ref(x))))
            }
            _ => None,
        }
    }

    /// The principal root, unless the rectangle comes too near zero or the cut.
    pub fn root(&self, index: u32) -> Option<Self> {
        let norm = self.re.times(&self.re).plus(&self.im.times(&self.im));
        let direction = self.argument()?.scaled(&(1, index).into()).cosine_and_sine();
        (norm.sign() == Some(Ordering::Greater)).then(|| direction.times(&Self::real(norm.root(2 * index))))
    }

    /// A disc around the rectangle whose centre has these digits, if the rectangle is narrow enough.
    pub fn enclosure(&self, digits: u32) -> Option<Enclosure> {
        // No point is further from the lowest corner than the sum of the sides.
        let (mantissa, exponent) = rounded(53, &self.re.width() + &self.im.width(), Round::Up).to_f64_exp();
        let corner = Point { re: self.re.low.clone(), im: self.im.low.clone() };
        Enclosure::of_ball(&Ball { centre: corner, log_radius: mantissa.log2() + f64::from(exponent) + SLACK }, digits)
    }
}
