//! Complex balls: a centre of any precision, and a radius.
//!
//! Sizes and radii are base-2 logarithms in double precision. Every bound that is derived from
//! them adds slack of a hundredth of a bit or more, far above their rounding errors.

use rug::{Assign, Float, Integer};

use super::wide::Wide;

pub const SLACK: f64 = 0.01;

/// An upper bound on log(2^a + 2^b).
pub fn log_sum(a: f64, b: f64) -> f64 {
    let high = a.max(b);
    let low = a.min(b);
    if low == f64::NEG_INFINITY { high } else { high + (1.0 + (low - high).exp2()).log2() + SLACK }
}

pub fn log_of(integer: &Integer) -> f64 {
    let (mantissa, exponent) = integer.to_f64_exp();
    mantissa.abs().log2() + f64::from(exponent)
}

/// A precision of at least `bits` bits, in whole limbs.
pub fn precision(bits: f64) -> u32 {
    (bits.clamp(1.0, 1e9) as u32).next_multiple_of(64)
}

#[derive(Clone, Debug)]
pub struct Point {
    pub re: Float,
    pub im: Float,
}

impl Point {
    pub fn real(re: Float) -> Self {
        Self { im: Float::new(re.prec()), re }
    }

    pub fn zero(precision: u32) -> Self {
        Self::real(Float::new(precision))
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn rounded(&self, precision: u32) -> Self {
        Self { re: Float::with_val(precision, &self.re), im: Float::with_val(precision, &self.im) }
    }

    pub fn negated(&self) -> Self {
        Self { re: -self.re.clone(), im: -self.im.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    /// Times 2^`exponent`.
    pub fn shifted(self, exponent: i32) -> Self {
        Self { re: self.re << exponent, im: self.im << exponent }
    }

    /// Adds `a * b`, with each real product rounded to the precision of `scratch`.
    pub fn add_product(&mut self, a: &Self, b: &Self, scratch: &mut Float) {
        for (x, y, is_imaginary) in
            [(&a.re, &b.re, false), (&*a.im.as_neg(), &b.im, false), (&a.re, &b.im, true), (&a.im, &b.re, true)]
        {
            if !x.is_zero() && !y.is_zero() {
                scratch.assign(x * y);
                *(if is_imaginary { &mut self.im } else { &mut self.re }) += &*scratch;
            }
        }
    }

    /// Either one.
    pub fn square_root(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let larger = ((self.re.clone().hypot(&self.im) + &*self.re.as_abs()) >> 1_u32).sqrt();
        let smaller = (self.im / &larger) >> 1_u32;
        if self.re >= 0 { Self { re: larger, im: smaller } } else { Self { re: smaller, im: larger } }
    }

    pub fn from_wide(z: Wide) -> Self {
        let part = |x: f64| Float::with_val(53, x) << z.exponent.clamp(-1 << 29, 1 << 29) as i32;
        Self { re: part(z.mantissa.re), im: part(z.mantissa.im) }
    }

    pub fn to_wide(&self) -> Wide {
        let (re, re_exponent) = self.re.to_f64_exp();
        let (im, im_exponent) = self.im.to_f64_exp();
        Wide::new(re, 0.0, re_exponent.into()) + Wide::new(0.0, im, im_exponent.into())
    }

    pub fn log(&self) -> f64 {
        self.to_wide().log()
    }

    /// Each part is rounded once.
    pub fn minus(&self, other: &Self, precision: u32) -> Self {
        Self {
            re: Float::with_val(precision, &self.re - &other.re),
            im: Float::with_val(precision, &self.im - &other.im),
        }
    }

    /// The quotient, with a relative error under 2^(2 - precision). `other` must not be zero.
    pub fn over(&self, other: &Self, precision: u32) -> Self {
        let norm = Float::with_val(precision, &other.re * &other.re + &other.im * &other.im);
        let re = Float::with_val(precision, &self.re * &other.re + &self.im * &other.im);
        let im = Float::with_val(precision, &self.im * &other.re - &self.re * &other.im);
        Self { re: re / &norm, im: im / &norm }
    }
}

#[derive(Clone, Debug)]
pub struct Ball {
    pub centre: Point,
    pub log_radius: f64,
}

impl Ball {
    /// An upper bound on the size of the ball's points.
    pub fn log_upper(&self) -> f64 {
        log_sum(self.centre.log() + SLACK, self.log_radius)
    }

    /// A lower bound on the size of the ball's points, if they are well away from zero.
    pub fn log_lower(&self) -> Option<f64> {
        let size = self.centre.log();
        (size > self.log_radius + 4.0).then_some(size - 0.1)
    }

    /// Whether `inner` is shown to lie inside.
    pub fn contains(&self, inner: &Self) -> bool {
        log_sum(self.centre.minus(&inner.centre, 64).log() + SLACK, inner.log_radius) + SLACK < self.log_radius
    }

    /// Times 2^`exponent`.
    pub fn shifted(self, exponent: i32) -> Self {
        Self { centre: self.centre.shifted(exponent), log_radius: self.log_radius + f64::from(exponent) }
    }

    /// The parts of the centre and the radius as doubles, which may be infinite.
    pub fn rough(&self) -> [f64; 3] {
        [self.centre.re.to_f64(), self.centre.im.to_f64(), self.log_radius.exp2()]
    }

    pub fn may_be_real(&self) -> bool {
        let (mantissa, exponent) = self.centre.im.to_f64_exp();
        mantissa.abs().log2() + f64::from(exponent) <= self.log_radius + SLACK
    }

    /// The quotient times `top / bottom`, unless the divisor comes near zero.
    pub fn scaled_quotient(&self, divisor: &Self, top: &Integer, bottom: &Integer) -> Option<Self> {
        let lower = divisor.log_lower()?;
        let size = self.log_upper() - lower;
        let inherited = log_sum(self.log_radius, size + divisor.log_radius) - lower + 1.0;
        let bits = precision(size - inherited + 16.0);
        let Point { re, im } = self.centre.over(&divisor.centre, bits);
        let log_radius = log_sum(inherited, size + 4.0 - f64::from(bits)) + log_of(top) - log_of(bottom) + SLACK;
        Some(Self { centre: Point { re: re * top / bottom, im: im * top / bottom }, log_radius })
    }
}
