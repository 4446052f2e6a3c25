//! Complex numbers in fixed point, with a rigorous bound on their error.
//!
//! The question is always which integer a number is, so the absolute error is what counts. Sizes
//! and errors are base-2 logarithms.

use rug::{Complete, Float, Integer};

use crate::numeric::ball::{Ball, Point, SLACK, log_of, log_sum};

#[derive(Clone, Debug)]
pub struct Fixed {
    /// The parts of the centre, times 2^`bits`.
    pub re: Integer,
    pub im: Integer,
    pub bits: u32,
    /// Never less than that of the last place.
    pub log_error: f64,
}

impl Fixed {
    pub fn integer(value: impl Into<Integer>, bits: u32) -> Self {
        Self { re: value.into() << bits, im: Integer::new(), bits, log_error: -f64::from(bits) }
    }

    /// The number of size 1 whose angle is this fraction of a full turn.
    pub fn root_of_unity(numerator: u32, denominator: u32, bits: u32) -> Self {
        // Each of the few operations is rounded correctly, 16 bits below the last place.
        let angle: Float = Float::with_val(bits + 16, rug::float::Constant::Pi) * (2 * numerator) / denominator;
        let (sine, cosine) = angle.sin_cos(Float::new(bits + 16));
        let [re, im] = [cosine, sine].map(|x: Float| (x << bits).to_integer().unwrap_or_default());
        Self { re, im, bits, log_error: 1.0 - f64::from(bits) }
    }

    /// The ball times `scale`.
    pub fn of_ball(ball: &Ball, scale: &Integer, bits: u32) -> Self {
        let part = |x: &Float| {
            let (mantissa, exponent) = x.to_integer_exp().filter(|_| !x.is_zero()).unwrap_or_default();
            (mantissa * scale) << (exponent + bits as i32)
        };
        let log_error = (ball.log_radius + log_of(scale)).max(0.5 - f64::from(bits)) + 1.1;
        Self { re: part(&ball.centre.re), im: part(&ball.centre.im), bits, log_error }
    }

    pub fn to_ball(&self) -> Ball {
        let part = |x: &Integer| Float::with_val(x.significant_bits().max(1), x) >> self.bits;
        Ball { centre: Point { re: part(&self.re), im: part(&self.im) }, log_radius: self.log_error }
    }

    /// An upper bound on the size of the number and of the centre, within three bits.
    fn rough_size(&self) -> f64 {
        let length = self.re.significant_bits().max(self.im.significant_bits());
        (f64::from(length) - f64::from(self.bits) + 0.5).max(self.log_error) + 1.0
    }

    /// A close upper bound on the size.
    pub fn log_size(&self) -> f64 {
        let centre = log_sum(2.0 * log_of(&self.re), 2.0 * log_of(&self.im)) / 2.0 - f64::from(self.bits);
        log_sum(centre + SLACK, self.log_error)
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: (-&self.im).into(), ..*self }
    }

    pub fn negated(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }

    pub fn plus(self, other: &Self) -> Self {
        let log_error = self.log_error.max(other.log_error) + 1.0;
        Self { re: self.re + &other.re, im: self.im + &other.im, log_error, ..self }
    }

    pub fn minus(self, other: &Self) -> Self {
        self.negated().plus(other).negated()
    }

    pub fn times(&self, other: &Self) -> Self {
        let re = Integer::from(&self.re * &other.re) - &self.im * &other.im;
        let im = Integer::from(&self.re * &other.im) + &self.im * &other.re;
        let inherited = (self.log_error + other.rough_size()).max(other.log_error + self.rough_size());
        let log_error = inherited.max(-f64::from(self.bits)) + 2.0;
        Self { re: re >> self.bits, im: im >> self.bits, log_error, bits: self.bits }
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        let log_error = self.log_error + f64::from(factor.significant_bits());
        Self { re: (&self.re * factor).into(), im: (&self.im * factor).into(), log_error, bits: self.bits }
    }

    /// The quotient by a positive integer.
    pub fn divided(&self, divisor: &Integer) -> Self {
        Self {
            re: (&self.re / divisor).into(),
            im: (&self.im / divisor).into(),
            log_error: self.log_error + 2.0,
            ..*self
        }
    }

    /// The centre as an exact number, with at least as many bits.
    pub fn centre(&self, bits: u32) -> Self {
        let [re, im] = [&self.re, &self.im].map(|part| (part << (bits - self.bits)).into());
        Self { re, im, bits, log_error: -f64::from(bits) }
    }

    pub fn sum<T: std::borrow::Borrow<Self>>(terms: impl Iterator<Item = T>, bits: u32) -> Self {
        let mut sum = Self::integer(0, bits);
        let mut count = 1_u32;
        for term in terms {
            let term = term.borrow();
            sum.re += &term.re;
            sum.im += &term.im;
            sum.log_error = sum.log_error.max(term.log_error);
            count += 1;
        }
        sum.log_error += f64::from(count.ilog2() + 1);
        sum
    }

    pub fn product(factors: impl Iterator<Item = Self>, bits: u32) -> Self {
        factors.reduce(|product, factor| product.times(&factor)).unwrap_or_else(|| Self::integer(1, bits))
    }

    /// Whether a part, in units of the last place, may be within 2^`margin` errors of zero.
    pub fn is_small(&self, part: &Integer, margin: f64) -> bool {
        f64::from(part.significant_bits()) - 1.0 <= self.log_error + f64::from(self.bits) + margin
    }

    /// The integer that is nearest to the centre.
    pub fn rounded(&self) -> Integer {
        ((&self.re >> (self.bits - 1)).complete() + 1_u32) >> 1_u32
    }

    /// The only integer that the number can be, if there is one. The error must be under 1/8.
    pub fn possible_integer(&self) -> Option<Integer> {
        let nearest = self.rounded();
        let rest = (&nearest << self.bits).complete() - &self.re;
        (self.is_small(&rest, 0.0) && self.is_small(&self.im, 0.0)).then_some(nearest)
    }

    /// The first 64 bits after the point of each part. They add up modulo 1 by wrapping.
    pub fn fractions(&self) -> [u64; 2] {
        [&self.re, &self.im].map(|part| (part >> (self.bits - 64)).complete().to_u64_wrapping())
    }
}

/// The coefficients below the leading 1 of the polynomial with these roots, from the constant up.
pub fn monic_with_roots<'a>(roots: impl Iterator<Item = &'a Fixed>) -> Vec<Fixed> {
    roots.fold(Vec::new(), |lower: Vec<Fixed>, root| {
        let multiples = lower.iter().map(|c| c.times(root)).chain([root.clone()]).map(Fixed::negated);
        multiples.enumerate().map(|(k, c)| if k == 0 { c } else { c.plus(&lower[k - 1]) }).collect()
    })
}
