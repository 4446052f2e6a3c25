//! Complex numbers of double precision whose exponent cannot overflow.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;

/// `mantissa * 2^exponent`. The larger part is in 1..2 in size, unless both are zero.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub mantissa: Complex64,
    pub exponent: i64,
}

/// 2^`exponent`, flushed to zero below the normal range and capped above it.
#[inline]
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: Complex64::ZERO, exponent: i64::MIN / 4 };
    pub const ONE: Self = Self { mantissa: Complex64::ONE, exponent: 0 };

    /// Parts that are not finite give zero.
    #[inline]
    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let size = re.abs().max(im.abs());
        if !(size.is_normal() && (re + im).is_finite()) {
            return Self::ZERO;
        }
        let shift = (size.to_bits() >> 52) as i64 - 1023;
        Self { mantissa: Complex64::new(re, im) * power_of_two(-shift), exponent: exponent + shift }
    }

    pub fn polar(log_size: f64, angle: f64) -> Self {
        let size = (log_size - log_size.floor()).exp2();
        Self::new(size * angle.cos(), size * angle.sin(), log_size.floor() as i64)
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == Complex64::ZERO
    }

    /// The base-2 logarithm of the absolute value.
    pub fn log(self) -> f64 {
        0.5 * self.mantissa.norm_sqr().log2() + self.exponent as f64
    }

    /// Within a factor of √2 above the absolute value.
    pub fn size(self) -> Self {
        Self::new(self.mantissa.l1_norm(), 0.0, self.exponent)
    }

    /// The reciprocal, or zero for zero.
    pub fn recip(self) -> Self {
        let inverse = self.mantissa.inv();
        Self::new(inverse.re, inverse.im, -self.exponent)
    }

    /// The parts of `self / 2^shift`.
    pub fn parts(self, shift: i64) -> [f64; 2] {
        let scale = power_of_two(self.exponent - shift);
        [self.mantissa.re * scale, self.mantissa.im * scale]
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
        Self { mantissa: -self.mantissa, ..self }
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
        let product = self.mantissa * other.mantissa;
        Self::new(product.re, product.im, self.exponent + other.exponent)
    }
}
