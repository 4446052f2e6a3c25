//! Complex numbers of double precision whose exponent cannot overflow.

use std::ops::{Add, Mul, Neg, Sub};

/// `(re + i im) * 2^exponent`. The larger part is in 1..2 in size, unless both are zero.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub re: f64,
    pub im: f64,
    pub exponent: i64,
}

/// 2^`exponent`, flushed to zero below the normal range and capped above it.
#[inline]
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

impl Wide {
    pub const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };
    pub const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    /// Parts that are not finite give zero.
    #[inline]
    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let size = re.abs().max(im.abs());
        if !(size.is_normal() && (re + im).is_finite()) {
            return Self::ZERO;
        }
        let shift = (size.to_bits() >> 52) as i64 - 1023;
        Self { re: re * power_of_two(-shift), im: im * power_of_two(-shift), exponent: exponent + shift }
    }

    pub fn polar(log_size: f64, angle: f64) -> Self {
        let size = (log_size - log_size.floor()).exp2();
        Self::new(size * angle.cos(), size * angle.sin(), log_size.floor() as i64)
    }

    pub fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// The base-2 logarithm of the absolute value.
    pub fn log(self) -> f64 {
        0.5 * (self.re * self.re + self.im * self.im).log2() + self.exponent as f64
    }

    /// Within a factor of √2 above the absolute value.
    pub fn size(self) -> Self {
        Self::new(self.re.abs() + self.im.abs(), 0.0, self.exponent)
    }

    /// The reciprocal, or zero for zero.
    pub fn recip(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        Self::new(self.re / norm, -self.im / norm, -self.exponent)
    }

    /// The parts of `self / 2^shift`.
    pub fn parts(self, shift: i64) -> [f64; 2] {
        let scale = power_of_two(self.exponent - shift);
        [self.re * scale, self.im * scale]
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let a = self.parts(exponent);
        let b = other.parts(exponent);
        Self::new(a[0] + b[0], a[1] + b[1], exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(
            self.re * other.re - self.im * other.im,
            self.re * other.im + self.im * other.re,
            self.exponent + other.exponent,
        )
    }
}
