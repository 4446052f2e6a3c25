//! Eight numbers at once, in double and in twice double precision (Dekker 1971).
//!
//! The loops are plain, and are inlined into a kernel for each instruction set, which vectorises
//! them. Products are always fused, in software where the processor cannot, so all kernels agree.

use rug::{Float, Rational};

use super::real::{MOST_LANES, Mask, PerLane, Real};

/// Stops the compiler from vectorising an enclosing loop, which would gather each lane from several
/// values and be several times as slow. The lanes themselves are still vectorised.
#[inline(always)]
pub fn keep_loops_scalar() {
    // SAFETY: there is no instruction.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    unsafe {
        std::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

/// The doubles that `$value` gives for each `$lane`. A closure might not be inlined into the kernel.
macro_rules! per_lane {
    (|$lane:ident| $value:expr) => {{
        let mut values = [Default::default(); $crate::numeric::real::MOST_LANES];
        $crate::numeric::lanes::keep_loops_scalar();
        let mut $lane = 0;
        while $lane < $crate::numeric::real::MOST_LANES {
            values[$lane] = $value;
            $lane += 1;
        }
        values
    }};
}
pub(crate) use per_lane;

#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub struct Doubles(PerLane);

impl Doubles {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self(per_lane!(|k| self.0[k] + other.0[k]))
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self(per_lane!(|k| self.0[k] - other.0[k]))
    }
}

impl Real for Doubles {
    const LANES: usize = MOST_LANES;
    type Constant = f64;

    fn constant(value: &Rational, precision: u32) -> f64 {
        f64::constant(value, precision)
    }

    #[inline(always)]
    fn from_doubles(values: &PerLane, _: u32) -> Self {
        Self(*values)
    }

    #[inline(always)]
    fn to_doubles(&self) -> PerLane {
        self.0
    }

    fn to_float(&self, lane: usize) -> Float {
        self.0[lane].to_float(0)
    }

    #[inline(always)]
    fn add_to(&mut self, other: &Self) {
        *self = self.plus(other);
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0 = per_lane!(|k| a.0[k].mul_add(b.0[k], self.0[k]));
    }

    #[inline(always)]
    fn subtract_product(&mut self, a: &Self, b: &Self) {
        self.0 = per_lane!(|k| (-a.0[k]).mul_add(b.0[k], self.0[k]));
    }

    #[inline(always)]
    fn add_multiple(&mut self, factor: &f64, a: &Self) {
        self.0 = per_lane!(|k| factor.mul_add(a.0[k], self.0[k]));
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self(per_lane!(|k| self.0[k] * other.0[k]))
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self(per_lane!(|k| -self.0[k]))
    }

    #[inline(always)]
    fn reciprocal(&self) -> Self {
        Self(per_lane!(|k| 1.0 / self.0[k]))
    }

    #[inline(always)]
    fn swap_where(&mut self, other: &mut Self, mask: &Mask) {
        let changes: Mask = per_lane!(|k| (self.0[k].to_bits() ^ other.0[k].to_bits()) & mask[k]);
        self.0 = per_lane!(|k| f64::from_bits(self.0[k].to_bits() ^ changes[k]));
        other.0 = per_lane!(|k| f64::from_bits(other.0[k].to_bits() ^ changes[k]));
    }
}

/// Each number is the sum of two doubles, the second below the last bit of the first.
#[derive(Clone, Copy, Debug)]
pub struct DoubleDoubles {
    high: Doubles,
    low: Doubles,
}

impl DoubleDoubles {
    /// The bits that survive a sum of products.
    pub const PRECISION: u32 = 104;

    /// `high + low`, where `low` is the smaller.
    #[inline(always)]
    fn normalised(high: &Doubles, low: &Doubles) -> Self {
        let sum = high.plus(low);
        Self { high: sum, low: low.minus(&sum.minus(high)) }
    }

    /// The product, before it is normalised.
    #[inline(always)]
    fn raw_product(&self, other: &Self) -> Self {
        let high = self.high.times(&other.high);
        let mut low = high.negated();
        low.add_product(&self.high, &other.high);
        low.add_product(&self.high, &other.low);
        low.add_product(&self.low, &other.high);
        Self { high, low }
    }
}

impl Real for DoubleDoubles {
    const LANES: usize = MOST_LANES;
    type Constant = [f64; 2];

    fn constant(value: &Rational, _: u32) -> [f64; 2] {
        let precise = Float::with_val(2 * Self::PRECISION, value);
        let high = precise.to_f64();
        [high, (precise - high).to_f64()]
    }

    #[inline(always)]
    fn from_doubles(values: &PerLane, _: u32) -> Self {
        Self { high: Doubles(*values), low: Doubles([0.0; MOST_LANES]) }
    }

    #[inline(always)]
    fn to_doubles(&self) -> PerLane {
        self.high.0
    }

    fn to_float(&self, lane: usize) -> Float {
        Float::with_val(2 * Self::PRECISION, self.high.0[lane]) + self.low.0[lane]
    }

    /// Knuth's two-sum finds the rounding error of the high parts.
    #[inline(always)]
    fn add_to(&mut self, other: &Self) {
        let sum = self.high.plus(&other.high);
        let taken = sum.minus(&self.high);
        let error = self.high.minus(&sum.minus(&taken)).plus(&other.high.minus(&taken));
        *self = Self::normalised(&sum, &error.plus(&self.low.plus(&other.low)));
    }

    #[inline(always)]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_to(&a.raw_product(b));
    }

    #[inline(always)]
    fn subtract_product(&mut self, a: &Self, b: &Self) {
        self.add_product(&a.negated(), b);
    }

    #[inline(always)]
    fn add_multiple(&mut self, [high, low]: &[f64; 2], a: &Self) {
        self.add_product(&Self { high: Doubles([*high; MOST_LANES]), low: Doubles([*low; MOST_LANES]) }, a);
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let product = self.raw_product(other);
        Self::normalised(&product.high, &product.low)
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { high: self.high.negated(), low: self.low.negated() }
    }

    /// One step of Newton's method from the reciprocal of the high part.
    #[inline(always)]
    fn reciprocal(&self) -> Self {
        let rough = self.high.reciprocal();
        let mut defect = Doubles([1.0; MOST_LANES]);
        defect.subtract_product(&rough, &self.high);
        defect.subtract_product(&rough, &self.low);
        Self::normalised(&rough, &rough.times(&defect))
    }

    #[inline(always)]
    fn swap_where(&mut self, other: &mut Self, mask: &Mask) {
        self.high.swap_where(&mut other.high, mask);
        self.low.swap_where(&mut other.low, mask);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn double_doubles_keep_their_precision() {
        let number = |value: &Rational| {
            let mut number = DoubleDoubles::splat(0.0, 0);
            number.add_multiple(&DoubleDoubles::constant(value, 0), &DoubleDoubles::splat(1.0, 0));
            number
        };
        let [a, b, c] = [(1, 3), (-22, 7), (5, 11)].map(Rational::from);
        let mut found = number(&a).times(&number(&b).reciprocal());
        found.subtract_product(&number(&b), &number(&c));
        let expected = a / &b - b * c;
        assert!((found.to_float(5) - expected).abs() < 2_f64.powi(-100));
    }
}
