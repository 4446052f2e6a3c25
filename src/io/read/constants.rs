//! Exact arithmetic on the constants of the input, within a budget.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::error::{Error, Result};
use crate::field::Field;
use crate::program::Number;
use crate::real::Function;

/// Far above any coefficient that is written as a power, and still instant to compute.
const MOST_POWER_BITS: u64 = 1 << 20;
/// Arithmetic on numbers up to this size is not charged.
const FREE_BITS: u64 = 4096;

/// The budget of any input, and what each of its bytes adds. Without one, `a := b*b` in a chain would fill the memory.
const BUDGET_BITS: u64 = 1 << 24;
const BUDGET_BITS_PER_BYTE: u64 = 32;

pub struct Constants {
    characteristic: Integer,
    /// The bits of large results that may still be made. Written digits pay for themselves.
    budget: u64,
    pub has_decimals: bool,
}

fn size(number: &Number) -> u64 {
    number.bits().map(u64::from).iter().sum()
}

impl Constants {
    pub fn new(field: &Field, input_bytes: usize) -> Self {
        Self {
            characteristic: field.characteristic().clone(),
            budget: BUDGET_BITS + BUDGET_BITS_PER_BYTE * input_bytes as u64,
            has_decimals: false,
        }
    }

    fn charge(&mut self, bits: u64) -> Result<()> {
        let left = self.budget.checked_sub(bits.saturating_sub(FREE_BITS));
        self.budget = left
            .ok_or_else(|| Error::limit("the constants that the input computes pass the limit of 2^24 bits in all"))?;
        Ok(())
    }

    fn check_denominator(&self, denominator: &Integer) -> Result<()> {
        if denominator.is_zero() {
            return Err(Error::input("division by zero"));
        }
        if denominator.is_divisible(&self.characteristic) {
            return Err(Error::input(format!("this denominator is zero in GF({})", self.characteristic)));
        }
        Ok(())
    }

    /// The exact value of a number token.
    #[inline]
    pub fn literal(&mut self, text: &str) -> Result<Number> {
        if let Ok(small) = text.parse() {
            return Ok(Number::Small(small));
        }
        let text = text.replace('_', "");
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        self.has_decimals |= !fraction.is_empty() || exponent != "0";
        let integer = |digits: &str| digits.parse::<Integer>().map_err(|_| Error::input("this is not a number"));
        let mut value = Rational::from(integer(&[whole, fraction].concat())?);
        if !fraction.is_empty() {
            value /= Integer::from(10).pow(fraction.len() as u32);
        }
        if exponent != "0" {
            let exponent = integer(&exponent.replace('−', "-"))?;
            let scale = self.unchecked_power(Number::Small(10), &exponent)?;
            value *= scale;
        }
        self.check_denominator(value.denom())?;
        Ok(value.into())
    }

    #[inline]
    pub fn product(&mut self, a: Number, b: Number) -> Result<Number> {
        match (a, b) {
            (Number::Small(1), other) | (other, Number::Small(1)) => Ok(other),
            (Number::Small(-1), other) => Ok(other.negated()),
            (a, b) => self.charge(size(&a) + size(&b)).map(|()| (a.into_rational() * b.into_rational()).into()),
        }
    }

    pub fn sum(&mut self, a: Number, b: Number) -> Result<Number> {
        self.charge(size(&a) + size(&b))?;
        Ok((a.into_rational() + b.into_rational()).into())
    }

    /// Pays for a further copy of a named constant.
    pub fn copy(&mut self, number: &Number) -> Result<()> {
        self.charge(size(number))
    }

    fn reciprocal(&self, number: Number) -> Result<Number> {
        let value = number.into_rational();
        self.check_denominator(value.numer())?;
        Ok(value.recip().into())
    }

    /// The value of a function, if it is rational and has the same meaning in every notation.
    #[inline]
    pub fn fold(&self, function: Function, number: &Number) -> Result<Option<Number>> {
        if function == Function::Reciprocal {
            return self.reciprocal(number.clone()).map(Some);
        }
        let value = number.clone().into_rational();
        let folded = match function {
            _ if self.characteristic != 0 => None,
            Function::Absolute => Some(value.abs()),
            Function::Root(index) | Function::RealRoot(index) | Function::RadicalSign(index) if value >= 0 => {
                let root =
                    |part: &Integer| Some(part.clone().root_rem(Integer::new(), index)).filter(|found| found.1 == 0);
                root(value.numer()).zip(root(value.denom())).map(|(top, bottom)| (top.0, bottom.0).into())
            }
            _ => None,
        };
        Ok(folded.map(Number::from))
    }

    pub fn power(&mut self, base: Number, exponent: &Integer) -> Result<Number> {
        let base = if *exponent < 0 { self.reciprocal(base)? } else { base };
        self.unchecked_power(base, &exponent.as_abs()).map(Number::from)
    }

    fn unchecked_power(&mut self, base: Number, exponent: &Integer) -> Result<Rational> {
        if let Number::Small(unit @ -1..=1) = base {
            return Ok(if exponent.is_zero() {
                1
            } else if exponent.is_odd() {
                unit
            } else {
                unit.abs()
            }
            .into());
        }
        let bits = |exponent: i32| u64::from(exponent.unsigned_abs()) * (size(&base) - 1).max(1);
        let Some(exponent) = exponent.to_i32().filter(|&exponent| bits(exponent) <= MOST_POWER_BITS) else {
            return Err(Error::limit(format!("this power has more than the limit of {MOST_POWER_BITS} bits")));
        };
        self.charge(bits(exponent))?;
        Ok(base.into_rational().pow(exponent))
    }
}
