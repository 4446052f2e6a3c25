//! Coefficients for [`Buchberger`](super::buchberger::Buchberger): residues, and fractions that mostly fit in words.

use std::borrow::Cow;
use std::cell::Cell;

use rug::Rational;

use crate::field::Zp;
use crate::poly::Coefficients;
use crate::tuning::{LEAST_SWELL, LONG_FRACTION_WORK, PACKED_TERM_WORK, SWELL_PER_PRODUCT};

pub trait Scalars {
    /// The default is zero.
    type Value: Clone + Default + PartialEq;

    fn read(&self, coefficients: &Coefficients) -> Vec<Self::Value>;
    fn write(&self, values: Vec<Self::Value>) -> Coefficients;
    fn integer(&self, value: i64) -> Self::Value;
    fn negative(&self, a: &Self::Value) -> Self::Value;
    fn reciprocal(&self, a: &Self::Value) -> Self::Value;
    /// Returns the work that it took.
    fn add_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value) -> usize;

    /// Whether images modulo primes would be quicker.
    fn has_swollen(&self) -> bool {
        false
    }
}

impl Scalars for Zp {
    type Value = u32;

    fn read(&self, coefficients: &Coefficients) -> Vec<u32> {
        match coefficients {
            Coefficients::Residues(values) => values.clone(),
            other => other.rationals().iter().map(|value| crate::field::Arithmetic::embed(self, value)).collect(),
        }
    }

    fn write(&self, values: Vec<u32>) -> Coefficients {
        Coefficients::Residues(values)
    }

    fn integer(&self, value: i64) -> u32 {
        self.signed(value)
    }

    fn negative(&self, a: &u32) -> u32 {
        self.neg(*a)
    }

    fn reciprocal(&self, a: &u32) -> u32 {
        self.inverse(*a)
    }

    #[inline]
    fn add_product(&self, sum: &mut u32, a: &u32, b: &u32) -> usize {
        *sum = self.reduce(u64::from(*sum) + u64::from(*a) * u64::from(*b));
        PACKED_TERM_WORK
    }
}

/// In lowest terms with a positive denominator, and short whenever both parts are below 2^63 in size.
#[derive(Clone, PartialEq)]
pub enum Fraction {
    Short(i64, i64),
    Long(Box<Rational>),
}

impl Default for Fraction {
    fn default() -> Self {
        Self::Short(0, 1)
    }
}

impl Fraction {
    fn new(value: Cow<'_, Rational>) -> Self {
        match (value.numer().to_i64(), value.denom().to_i64()) {
            (Some(top), Some(bottom)) if top != i64::MIN => Self::Short(top, bottom),
            _ => Self::Long(Box::new(value.into_owned())),
        }
    }

    fn rational(&self) -> Cow<'_, Rational> {
        match self {
            &Self::Short(top, 1) => Cow::Owned(top.into()),
            &Self::Short(top, bottom) => Cow::Owned((top, bottom).into()),
            Self::Long(value) => Cow::Borrowed(value),
        }
    }

    /// `self + a * b`, if all the steps fit in words.
    #[inline]
    fn short_sum(&self, a: &Self, b: &Self) -> Option<Self> {
        let (&Self::Short(top, bottom), &Self::Short(a_top, a_bottom), &Self::Short(b_top, b_bottom)) = (self, a, b)
        else {
            return None;
        };
        let product_top = a_top.checked_mul(b_top)?;
        let product_bottom = a_bottom.checked_mul(b_bottom)?;
        let (top, bottom) = if bottom == product_bottom {
            (top.checked_add(product_top)?, bottom)
        } else {
            let sum = top.checked_mul(product_bottom)?.checked_add(product_top.checked_mul(bottom)?)?;
            (sum, bottom.checked_mul(product_bottom)?)
        };
        let size = top.checked_abs()?;
        if bottom == 1 {
            return Some(Self::Short(top, 1));
        }
        let common = gcd(size as u64, bottom as u64) as i64;
        Some(Self::Short(top / common, bottom / common))
    }
}

/// Stein's algorithm. `b` is not zero.
pub fn gcd(mut a: u64, mut b: u64) -> u64 {
    let twos = (a | b).trailing_zeros();
    b >>= b.trailing_zeros();
    while a != 0 {
        a >>= a.trailing_zeros();
        (a, b) = (a.abs_diff(b), a.min(b));
    }
    b << twos
}

pub struct Fractions {
    /// Whether the caller has another way once fractions are long.
    may_give_up: bool,
    products: Cell<usize>,
    long_work: Cell<usize>,
}

impl Fractions {
    pub fn new(may_give_up: bool) -> Self {
        Self { may_give_up, products: Cell::new(0), long_work: Cell::new(0) }
    }
}

impl Scalars for Fractions {
    type Value = Fraction;

    fn read(&self, coefficients: &Coefficients) -> Vec<Fraction> {
        coefficients.rationals().iter().map(|value| Fraction::new(Cow::Borrowed(value))).collect()
    }

    fn write(&self, values: Vec<Fraction>) -> Coefficients {
        Coefficients::Rationals(values.iter().map(|value| value.rational().into_owned()).collect())
    }

    fn integer(&self, value: i64) -> Fraction {
        Fraction::Short(value, 1)
    }

    fn negative(&self, a: &Fraction) -> Fraction {
        match a {
            &Fraction::Short(top, bottom) => Fraction::Short(-top, bottom),
            Fraction::Long(value) => Fraction::Long(Box::new(Rational::from(-&**value))),
        }
    }

    fn reciprocal(&self, a: &Fraction) -> Fraction {
        match a {
            &Fraction::Short(top, bottom) => Fraction::Short(bottom * top.signum(), top.abs()),
            Fraction::Long(value) => Fraction::Long(Box::new(value.recip_ref().into())),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Fraction, a: &Fraction, b: &Fraction) -> usize {
        self.products.set(self.products.get() + 1);
        match sum.short_sum(a, b) {
            Some(short) => {
                *sum = short;
                PACKED_TERM_WORK
            }
            None => {
                let work = add_long_product(sum, a, b);
                self.long_work.set(self.long_work.get() + work);
                work
            }
        }
    }

    fn has_swollen(&self) -> bool {
        self.may_give_up && self.long_work.get() > LEAST_SWELL + SWELL_PER_PRODUCT * self.products.get()
    }
}

#[inline(never)]
fn add_long_product(sum: &mut Fraction, a: &Fraction, b: &Fraction) -> usize {
    let mut value = Rational::from(&*a.rational() * &*b.rational());
    let words = (value.numer().significant_bits() + value.denom().significant_bits()) as usize / 64;
    value += &*sum.rational();
    *sum = Fraction::new(Cow::Owned(value));
    LONG_FRACTION_WORK * (1 + words)
}
