//! Decimal numbers, and the rounding of balls to them.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;
use std::fmt;

use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use super::ball::{Ball, Point, SLACK, log_of, log_sum};

/// An exact decimal number: an integer times a power of ten.
#[derive(Clone, Debug, Default)]
pub struct Decimal {
    mantissa: Integer,
    exponent: i32,
}

/// A closed disc in the complex plane.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure {
    /// The real part of the centre.
    pub re: Decimal,
    /// The imaginary part of the centre.
    pub im: Decimal,
    /// The radius.
    pub radius: Decimal,
}

fn power_of_ten(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

impl Decimal {
    /// The multiple of 10^`exponent` that is nearest to `top / bottom`, and whether it is equal.
    fn rounded(top: &Integer, bottom: &Integer, exponent: i32) -> (Self, bool) {
        let scale = power_of_ten(exponent);
        let (mantissa, rest) = Integer::from(top * scale.denom()).div_rem_round(Integer::from(bottom * scale.numer()));
        (Self { mantissa, exponent }, rest == 0)
    }

    fn rounded_float(x: &Float, exponent: i32) -> Self {
        let (mantissa, shift) = x.to_integer_exp().filter(|_| !x.is_zero()).unwrap_or_default();
        if exponent < 0 && shift < 0 {
            // The usual case needs no division. Halves go away from zero, as in the other.
            let scaled = mantissa * Integer::from(Integer::u_pow_u(10, exponent.unsigned_abs()));
            let is_negative = scaled.is_negative();
            let size: Integer = ((scaled.abs() >> (-shift - 1)) + 1) >> 1;
            return Self { mantissa: if is_negative { -size } else { size }, exponent };
        }
        Self::rounded(&(mantissa << shift.max(0)), &(Integer::from(1) << (-shift).max(0)), exponent).0
    }

    /// Whether the number is zero.
    pub fn is_zero(&self) -> bool {
        self.mantissa == 0
    }

    /// The same number as a fraction.
    pub fn to_rational(&self) -> Rational {
        power_of_ten(self.exponent) * &self.mantissa
    }

    /// A double within a few units of the last place, found without writing the digits.
    pub(crate) fn rough(&self) -> f64 {
        /// A power of ten up to this is a normal double, and so is a mantissa of this many bits.
        const RANGE: u32 = 300;
        if self.exponent.unsigned_abs() > RANGE || self.mantissa.significant_bits() > RANGE {
            return self.to_f64();
        }
        self.mantissa.to_f64() * 10_f64.powf(self.exponent.into())
    }

    /// The nearest double, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        format!("{}e{}", self.mantissa, self.exponent).parse().unwrap_or(f64::NAN)
    }

    fn negated(&self) -> Self {
        Self { mantissa: -self.mantissa.clone(), ..*self }
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let scaled = |a: &Self, b: &Self| Integer::from(10).pow(a.exponent.abs_diff(b.exponent)) * &a.mantissa;
        match self.exponent.cmp(&other.exponent) {
            Ordering::Equal => self.mantissa.cmp(&other.mantissa),
            _ if self.mantissa.cmp0() != other.mantissa.cmp0() => self.mantissa.cmp0().cmp(&other.mantissa.cmp0()),
            Ordering::Greater => scaled(self, other).cmp(&other.mantissa),
            Ordering::Less => self.mantissa.cmp(&scaled(other, self)),
        }
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl fmt::Display for Decimal {
    /// Positional from 10^-5 up to 10^21, and with an exponent otherwise.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let sign = if self.mantissa < 0 { "-" } else { "" };
        let digits = self.mantissa.as_abs().to_string();
        let whole = digits.len() as i64 + i64::from(self.exponent);
        match whole {
            -4..=0 => write!(f, "{sign}0.{}{digits}", "0".repeat(whole.unsigned_abs() as usize)),
            1..=21 if self.exponent >= 0 => write!(f, "{sign}{digits}{}", "0".repeat(self.exponent as usize)),
            1..=21 => write!(f, "{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..]),
            _ => write!(
                f,
                "{sign}{}{}{}e{}",
                &digits[..1],
                if digits.len() > 1 { "." } else { "" },
                &digits[1..],
                whole - 1
            ),
        }
    }
}

/// The exponent of the last place to print, for a number of size at least 2^`log_size`.
fn last_place(log_size: f64, digits: u32) -> i32 {
    (log_size / LOG2_10 - 1e-6).floor() as i32 - digits as i32
}

impl Enclosure {
    /// A disc of radius at most 10^-`digits` |x| around x, and of radius 0 if those digits are all of x.
    pub(crate) fn of_rational(x: &Rational, digits: u32) -> Self {
        let exponent = if x.is_zero() { 0 } else { last_place(log_of(x.numer()) - log_of(x.denom()), digits) };
        let (mut re, is_exact) = Decimal::rounded(x.numer(), x.denom(), exponent);
        if is_exact && !x.is_zero() {
            re.exponent += re.mantissa.remove_factor_mut(&Integer::from(10)) as i32;
        }
        Self { re, im: Decimal::default(), radius: Decimal { mantissa: (!is_exact).into(), exponent } }
    }

    /// A disc of radius at most 10^-`digits` |z| around the ball, if the ball is narrow enough.
    pub(crate) fn of_ball(ball: &Ball, digits: u32) -> Option<Self> {
        let lower = ball.log_lower()?;
        let exponent = last_place(lower.max(ball.centre.log() - 2.0 * (ball.log_radius - lower).exp2()), digits);
        // Rounding moves the centre by at most 0.71 units of the last place, and the ball adds 0.25.
        (ball.log_radius <= f64::from(exponent) * LOG2_10 - 2.0).then(|| Self {
            re: Decimal::rounded_float(&ball.centre.re, exponent),
            im: Decimal::rounded_float(&ball.centre.im, exponent),
            radius: Decimal { mantissa: 1.into(), exponent },
        })
    }

    /// The disc of radius 10^-`digits` around zero, if the ball lies inside.
    pub(crate) fn around_zero(ball: &Ball, digits: u32) -> Option<Self> {
        let radius = Decimal { mantissa: 1.into(), exponent: -(digits as i32) };
        (ball.log_upper() + SLACK <= -f64::from(digits) * LOG2_10).then(|| Self {
            re: Decimal::default(),
            im: Decimal::default(),
            radius,
        })
    }

    /// A ball around the disc.
    pub(crate) fn to_ball(&self) -> Ball {
        let longest = self.re.mantissa.significant_bits().max(self.im.mantissa.significant_bits());
        let bits = longest + 64;
        let [re, im] = [&self.re, &self.im].map(|part| Float::with_val(bits, part.to_rational()));
        let centre = Point { re, im };
        let radius = log_of(&self.radius.mantissa) + f64::from(self.radius.exponent) * LOG2_10 + SLACK;
        Ball { log_radius: log_sum(radius, centre.log() + 2.0 - f64::from(bits)), centre }
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { im: self.im.negated(), ..self.clone() }
    }

    pub(crate) fn is_disjoint_from(&self, other: &Self) -> bool {
        let gap = |a: &Decimal, b: &Decimal| (a.to_rational() - b.to_rational()).square();
        gap(&self.re, &other.re) + gap(&self.im, &other.im) > gap(&self.radius, &other.radius.negated())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_print_with_their_radius() {
        for (fraction, re, radius) in [
            ("0", "0", "0"),
            ("1200", "1200", "0"),
            ("-1/8", "-0.125", "0"),
            ("2/3", "0.66667", "0.00001"),
            ("-1/30000000", "-3.3333e-8", "1e-12"),
            ("1000000000000000000000000/7", "1.4286e23", "10000000000000000000"),
        ] {
            let enclosure = Enclosure::of_rational(&fraction.parse().unwrap(), 4);
            assert_eq!((enclosure.re.to_string(), enclosure.radius.to_string()), (re.into(), radius.into()));
        }
    }
}
