//! Evaluates an integer polynomial in floating point, with a rigorous bound on the error.

use num_complex::Complex;
use rug::{Assign, Float, Integer};

use super::integer::newton_polygon;
use crate::numeric::ball::{Ball, Point, SLACK, log_sum, precision};
use crate::numeric::real::ComplexArithmetic;

/// A polynomial made ready for rigorous evaluation in floating point.
pub struct Evaluator {
    coefficients: Vec<Float>,
    hull: Vec<(usize, f64)>,
    /// Whether powers between the terms take fewer products than all the coefficients.
    is_sparse: bool,
}

impl Evaluator {
    pub fn new(f: &[Integer]) -> Self {
        let hull = newton_polygon(f);
        let length = hull.last().map_or(0, |last| last.0 + 1);
        let terms = f.iter().filter(|c| !c.is_zero()).count();
        Self {
            is_sparse: 4 * terms * ((length + 1).ilog2() as usize) < length,
            coefficients: f[..length].iter().map(|c| Float::with_val(c.significant_bits().max(1), c)).collect(),
            hull,
        }
    }

    /// From the constant up.
    pub fn coefficients(&self) -> impl Iterator<Item = Integer> {
        self.coefficients.iter().filter_map(Float::to_integer)
    }

    pub fn newton_polygon(&self) -> &[(usize, f64)] {
        &self.hull
    }

    fn log_length(&self) -> f64 {
        (self.coefficients.len().max(1) as f64).log2()
    }

    /// An upper bound on Σ |c_k| r^k, for r = 2^`log_size`.
    pub fn log_majorant(&self, log_size: f64) -> f64 {
        let term = |&(k, height): &(usize, f64)| if k == 0 { height } else { height + k as f64 * log_size };
        self.hull.iter().map(term).fold(f64::NEG_INFINITY, f64::max) + self.log_length() + SLACK
    }

    /// The value at `z`, in a ball of radius at most 2^`log_error`.
    ///
    /// It divides by the real quadratic that has the root z (Goertzel), which halves the work of
    /// Horner's rule. Each rounding then acts as a change of one coefficient, and the partial
    /// results are at most n times the partial majorants, so with n coefficients the error is
    /// under 32 n^2 2^-precision times the majorant.
    pub fn at(&self, z: &Point, log_error: f64) -> Ball {
        let amplification = self.log_majorant(z.log()) + 2.0 * self.log_length() + 5.0;
        let bits = precision(amplification - log_error + 1.0);
        let log_radius = amplification - f64::from(bits);
        if self.is_sparse {
            return Ball { centre: self.by_gaps(z, bits), log_radius };
        }
        let [mut value, mut previous, mut product] = std::array::from_fn(|_| Float::new(bits));
        if z.im.is_zero() {
            for c in self.coefficients.iter().rev() {
                product.assign(&value * &z.re);
                value.assign(&product + c);
            }
        } else if let Some((constant, higher)) = self.coefficients.split_first() {
            let trace = z.re.clone() << 1;
            let norm = trimmed(Float::with_val(bits, &z.re * &z.re + &z.im * &z.im));
            let mut partial = Float::new(bits);
            for c in higher.iter().rev() {
                product.assign(&previous * &norm);
                partial.assign(c - &product);
                product.assign(&value * &trace);
                previous.assign(&partial + &product);
                std::mem::swap(&mut value, &mut previous);
            }
            let im = value.clone() * &z.im;
            value = value * &z.re - previous * &norm + constant;
            previous = im;
        }
        Ball { centre: Point { re: value, im: previous }, log_radius }
    }

    /// Horner's rule on the terms alone, with the powers between them by repeated squaring. Each term
    /// passes through under 2n complex products, which keeps the error within the same bound.
    fn by_gaps(&self, z: &Point, bits: u32) -> Point {
        let Point { re, im } = z.rounded(bits);
        let z = Complex::new(re, im);
        let power = |exponent: usize| {
            (0..exponent.ilog2()).rev().fold(z.clone(), |power, bit| {
                let square = power.times(&power);
                if exponent >> bit & 1 == 1 { square.times(&z) } else { square }
            })
        };
        let mut value = Complex::<Float>::zeroed(bits);
        let mut above = 0;
        for (k, c) in self.coefficients.iter().enumerate().rev().filter(|(k, c)| *k == 0 || !c.is_zero()) {
            if above > k {
                value = value.times(&power(above - k));
            }
            value.re += c;
            above = k;
        }
        Point { re: value.re, im: value.im }
    }

    /// The values on a ball whose radius is at most |centre| / n, with rounding errors to match.
    pub fn on(&self, ball: &Ball) -> Ball {
        self.within(ball, ball.centre.log())
    }

    /// The same for any r = 2^`size` in the place of |centre| that is no smaller.
    pub fn within(&self, ball: &Ball, size: f64) -> Ball {
        // |f'| is at most n / r times the majorant, which grows by less than e within the ball.
        debug_assert!(ball.log_radius + self.log_length() <= size);
        let spread = self.log_majorant(size) + self.log_length() + 1.5 + ball.log_radius - size;
        let value = self.at(&ball.centre, spread);
        Ball { log_radius: log_sum(value.log_radius, spread), ..value }
    }
}

/// The same number without its trailing zero bits, so that products with it are cheap.
fn trimmed(mut x: Float) -> Float {
    let zeros = x.to_integer_exp().and_then(|(mantissa, _)| mantissa.find_one(0)).unwrap_or(0);
    x.set_prec(x.prec().saturating_sub(zeros).max(1));
    x
}

#[cfg(test)]
mod tests {
    use rug::Rational;

    use super::*;
    use crate::univariate::integer::{exact_quotient, multiply};

    #[test]
    fn balls_hold_the_value_despite_cancellation() {
        let wilkinson =
            (1..=40).fold(vec![Integer::from(1)], |f, root| multiply(&f, &[Integer::from(-root), Integer::from(1)]));
        assert!(
            exact_quotient(&wilkinson, &[(-7).into(), 1.into()]).is_some()
                && exact_quotient(&wilkinson, &[7.into(), 1.into()]).is_none()
        );
        for (re, im) in [(30.000_001, 0.0), (25.3, 1e-9), (-0.1, 17.7)] {
            let x = Rational::from_f64(re).unwrap();
            let y = Rational::from_f64(im).unwrap();
            let horner =
                |(a, b): (Rational, Rational), c: &Integer| (a.clone() * &x - b.clone() * &y + c, a * &y + b * &x);
            let (a, b) = wilkinson.iter().rev().fold((Rational::new(), Rational::new()), horner);
            let exact = Point { re: Float::with_val(9000, a), im: Float::with_val(9000, b) };
            for log_error in [200.0, 100.0, -50.0] {
                let ball = Evaluator::new(&wilkinson)
                    .at(&Point { re: Float::with_val(53, re), im: Float::with_val(53, im) }, log_error);
                assert!(ball.log_radius <= log_error && ball.centre.minus(&exact, 53).log() <= ball.log_radius);
            }
        }
    }

    #[test]
    fn a_sparse_polynomial_has_the_same_values() {
        let mut f = vec![Integer::new(); 201];
        for (k, c) in [(1, -7), (77, 1_i64 << 40), (200, 3)] {
            f[k] = Integer::from(c);
        }
        let sparse = Evaluator::new(&f);
        let dense = Evaluator { is_sparse: false, ..Evaluator::new(&f) };
        let z = Point { re: Float::with_val(53, -1.01), im: Float::with_val(53, 0.3) };
        assert!(sparse.is_sparse && sparse.at(&z, -80.0).contains(&dense.at(&z, -400.0)));
    }
}
