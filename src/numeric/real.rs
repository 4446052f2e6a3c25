//! One interface to the kinds of floating-point number, so that each numerical algorithm is written once.
//!
//! A value may hold several numbers, one to a lane. No operation lets one lane affect another, and
//! each is rounded as IEEE 754 says, so results are the same on every processor.

use num_complex::Complex;
use rug::{Assign, Float, Rational};

/// The most lanes that any kind has: one AVX-512 register.
pub const MOST_LANES: usize = 8;

/// A double for each lane.
pub type PerLane = [f64; MOST_LANES];

/// For each lane, all ones or all zeros.
pub type Mask = [u64; MOST_LANES];

/// `precision` is in bits. Only [`Float`] heeds it, and its results have that of their first operand.
pub trait Real: Clone + Send + Sync {
    const LANES: usize;
    /// One number for all lanes.
    type Constant: Send + Sync;

    /// The relative error is at most 2^(1 - precision), unless the value is out of range.
    fn constant(value: &Rational, precision: u32) -> Self::Constant;
    fn from_doubles(values: &PerLane, precision: u32) -> Self;
    fn to_doubles(&self) -> PerLane;
    /// The exact value of one lane.
    fn to_float(&self, lane: usize) -> Float;

    fn add_to(&mut self, other: &Self);
    fn add_product(&mut self, a: &Self, b: &Self);
    fn subtract_product(&mut self, a: &Self, b: &Self);
    fn add_multiple(&mut self, factor: &Self::Constant, a: &Self);
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn reciprocal(&self) -> Self;
    fn swap_where(&mut self, other: &mut Self, mask: &Mask);

    #[inline(always)]
    fn splat(value: f64, precision: u32) -> Self {
        Self::from_doubles(&[value; MOST_LANES], precision)
    }
}

/// A kind with one lane and correct rounding, on which error bounds can rest.
pub trait Scalar: Real<Constant = Self> + PartialOrd {
    /// Covers what one operation can lose to underflow.
    const UNDERFLOW: f64;

    fn from_float(value: &Float, precision: u32) -> Self;
    /// The absolute value, with a relative error under 2^-52.
    fn size(&self) -> Self;
    /// The base-2 logarithm of the absolute value. It is infinite for what is not a number.
    fn log(&self) -> f64;
    /// In the precision of sizes.
    fn power_of_two(exponent: i32) -> Self;
}

/// The precision of sizes and radii.
pub const SIZE_BITS: u32 = f64::MANTISSA_DIGITS;

impl Real for f64 {
    const LANES: usize = 1;
    type Constant = Self;

    fn constant(value: &Rational, _: u32) -> Self {
        Float::with_val(Self::MANTISSA_DIGITS, value).to_f64()
    }

    #[inline(always)]
    fn from_doubles(values: &PerLane, _: u32) -> Self {
        values[0]
    }

    #[inline(always)]
    fn to_doubles(&self) -> PerLane {
        [*self; MOST_LANES]
    }

    fn to_float(&self, _: usize) -> Float {
        Float::with_val(Self::MANTISSA_DIGITS, self)
    }

    #[inline(always)]
    fn add_to(&mut self, other: &Self) {
        *self += other;
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }

    #[inline(always)]
    fn subtract_product(&mut self, a: &Self, b: &Self) {
        *self -= a * b;
    }

    #[inline(always)]
    fn add_multiple(&mut self, factor: &Self, a: &Self) {
        *self += factor * a;
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        -self
    }

    #[inline(always)]
    fn reciprocal(&self) -> Self {
        self.recip()
    }

    #[inline(always)]
    fn swap_where(&mut self, other: &mut Self, mask: &Mask) {
        if mask[0] != 0 {
            std::mem::swap(self, other);
        }
    }
}

impl Scalar for f64 {
    const UNDERFLOW: f64 = 1e-270;

    fn from_float(value: &Float, _: u32) -> Self {
        value.to_f64()
    }

    #[inline(always)]
    fn size(&self) -> Self {
        self.abs()
    }

    fn log(&self) -> f64 {
        if self.is_nan() { Self::INFINITY } else { rough_log(self.abs()) }
    }

    #[inline(always)]
    fn power_of_two(exponent: i32) -> Self {
        super::wide::power_of_two(exponent.into())
    }
}

/// The base-2 logarithm within 10^-6, from operations that every processor rounds alike.
fn rough_log(x: f64) -> f64 {
    if !x.is_normal() {
        return x.log2();
    }
    let exponent = (x.to_bits() >> 52) as i64 - 1023;
    let mantissa = f64::from_bits(x.to_bits() & ((1 << 52) - 1) | 1023 << 52);
    // ln m = 2 artanh s, where s is at most 1/3.
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let series = [11.0, 9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(0.0, |sum, odd| sum * s * s + 1.0 / odd);
    exponent as f64 + 2.0 * s * series * std::f64::consts::LOG2_E
}

impl Real for Float {
    const LANES: usize = 1;
    type Constant = Self;

    /// A short binary fraction stays short, which makes products with it cheap.
    fn constant(value: &Rational, precision: u32) -> Self {
        let needed = if value.denom().is_power_of_two() { value.numer().significant_bits() } else { precision };
        Self::with_val(precision.min(needed.max(SIZE_BITS)), value)
    }

    fn from_doubles(values: &PerLane, precision: u32) -> Self {
        if values[0] == 0.0 { Self::new(precision) } else { Self::with_val(precision, values[0]) }
    }

    fn to_doubles(&self) -> PerLane {
        [self.to_f64(); MOST_LANES]
    }

    fn to_float(&self, _: usize) -> Float {
        self.clone()
    }

    fn add_to(&mut self, other: &Self) {
        *self += other;
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        with_product(self, a, b, |sum, product| *sum += product);
    }

    fn subtract_product(&mut self, a: &Self, b: &Self) {
        with_product(self, a, b, |sum, product| *sum -= product);
    }

    fn add_multiple(&mut self, factor: &Self, a: &Self) {
        self.add_product(a, factor);
    }

    fn times(&self, other: &Self) -> Self {
        Self::with_val(self.prec(), self * other)
    }

    fn negated(&self) -> Self {
        -self.clone()
    }

    fn reciprocal(&self) -> Self {
        self.clone().recip()
    }

    fn swap_where(&mut self, other: &mut Self, mask: &Mask) {
        if mask[0] != 0 {
            std::mem::swap(self, other);
        }
    }
}

/// MPFR multiplies and adds faster in two steps than in one. The imaginary parts of real points cost nothing.
fn with_product(sum: &mut Float, a: &Float, b: &Float, accumulate: impl FnOnce(&mut Float, &Float)) {
    thread_local! {
        static PRODUCT: std::cell::RefCell<Float> = Float::new(SIZE_BITS).into();
    }
    if (a.is_zero() && b.is_finite()) || (b.is_zero() && a.is_finite()) {
        return;
    }
    PRODUCT.with_borrow_mut(|product| {
        if product.prec() != sum.prec() {
            product.set_prec(sum.prec());
        }
        product.assign(a * b);
        accumulate(sum, product);
    });
}

impl Scalar for Float {
    const UNDERFLOW: f64 = 0.0;

    fn from_float(value: &Float, precision: u32) -> Self {
        Self::with_val(precision, value)
    }

    fn size(&self) -> Self {
        Self::with_val(SIZE_BITS, self.abs_ref())
    }

    fn log(&self) -> f64 {
        let (mantissa, exponent) = self.to_f64_exp();
        Scalar::log(&mantissa) + f64::from(exponent)
    }

    fn power_of_two(exponent: i32) -> Self {
        Self::with_val(SIZE_BITS, 1) << exponent
    }
}

/// Complex arithmetic on any kind of real number.
pub trait ComplexArithmetic<R: Real>: Sized {
    fn zeroed(precision: u32) -> Self;
    fn add_to(&mut self, other: &Self);
    fn add_product(&mut self, a: &Self, b: &Self);
    fn subtract_product(&mut self, a: &Self, b: &Self);
    /// Adds a real multiple.
    fn add_scaled(&mut self, factor: &R, a: &Self);
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn reciprocal(&self) -> Self;
    fn swap_where(&mut self, other: &mut Self, mask: &Mask);
    /// |re| + |im| in each lane, roughly.
    fn sizes(&self) -> PerLane;
}

impl<R: Real> ComplexArithmetic<R> for Complex<R> {
    #[inline(always)]
    fn zeroed(precision: u32) -> Self {
        Self::new(R::splat(0.0, precision), R::splat(0.0, precision))
    }

    #[inline(always)]
    fn add_to(&mut self, other: &Self) {
        self.re.add_to(&other.re);
        self.im.add_to(&other.im);
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.re.add_product(&a.re, &b.re);
        self.im.add_product(&a.re, &b.im);
        self.re.subtract_product(&a.im, &b.im);
        self.im.add_product(&a.im, &b.re);
    }

    #[inline(always)]
    fn subtract_product(&mut self, a: &Self, b: &Self) {
        self.re.subtract_product(&a.re, &b.re);
        self.im.subtract_product(&a.re, &b.im);
        self.re.add_product(&a.im, &b.im);
        self.im.subtract_product(&a.im, &b.re);
    }

    #[inline(always)]
    fn add_scaled(&mut self, factor: &R, a: &Self) {
        self.re.add_product(factor, &a.re);
        self.im.add_product(factor, &a.im);
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let mut product = Self::new(self.re.times(&other.re), self.re.times(&other.im));
        product.re.subtract_product(&self.im, &other.im);
        product.im.add_product(&self.im, &other.re);
        product
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self::new(self.re.negated(), self.im.negated())
    }

    #[inline(always)]
    fn reciprocal(&self) -> Self {
        let mut norm = self.re.times(&self.re);
        norm.add_product(&self.im, &self.im);
        let scale = norm.reciprocal();
        Self::new(self.re.times(&scale), self.im.times(&scale).negated())
    }

    #[inline(always)]
    fn swap_where(&mut self, other: &mut Self, mask: &Mask) {
        self.re.swap_where(&mut other.re, mask);
        self.im.swap_where(&mut other.im, mask);
    }

    #[inline(always)]
    fn sizes(&self) -> PerLane {
        let mut sizes = self.re.to_doubles();
        let imaginary = self.im.to_doubles();
        for lane in 0..R::LANES {
            sizes[lane] = sizes[lane].abs() + imaginary[lane].abs();
        }
        sizes
    }
}

/// |re| + |im|, which bounds the absolute value, also that of a product by the product of these.
#[inline(always)]
pub fn size_of<R: Scalar>(z: &Complex<R>) -> R {
    let mut size = z.re.size();
    size.add_to(&z.im.size());
    size
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rough_logarithm_is_close() {
        for x in [1.0, 1.999_999, 0.3, 1e-200, 7e250, 1.414] {
            assert!((rough_log(x) - x.log2()).abs() < 1e-6, "{x}");
        }
        assert_eq!(Scalar::log(&0.0), f64::NEG_INFINITY);
        assert_eq!(Scalar::log(&Float::with_val(53, f64::NAN)), f64::INFINITY);
    }
}
