//! Elimination in a field. Over Q it keeps to integers, which saves a gcd in every sum.

use rug::{Integer, Rational};

use crate::field::{Arithmetic, BigModulus, Rationals, Zp};
use crate::univariate::{CoefficientField, Extension};

/// How a term is cancelled: its polynomial is multiplied by `scale`, and `factor` times the reducer is added.
pub struct Step<E> {
    /// `None` stands for 1.
    pub scale: Option<E>,
    pub factor: E,
}

pub trait Scalars: Arithmetic {
    /// Brings the coefficients of a polynomial to the form that reducers have. The first is not zero.
    fn normalise(&self, coefficients: &mut [Self::Element]) {
        let inverse = self.reciprocal(&coefficients[0]);
        coefficients.iter_mut().for_each(|c| *c = self.product(c, &inverse));
    }

    /// The step that cancels `value` by a reducer with the leading coefficient `lead`.
    fn step(&self, value: &Self::Element, _lead: &Self::Element) -> Step<Self::Element> {
        Step { scale: None, factor: self.negative(value) }
    }

    fn scale(&self, value: &mut Self::Element, by: &Self::Element) {
        *value = self.product(value, by);
    }
}

impl Scalars for Zp {}
impl Scalars for BigModulus {}
impl<F: CoefficientField> Scalars for Extension<F> {}

/// Reducers have coprime integer coefficients, and a positive lead.
impl Scalars for Rationals {
    fn normalise(&self, coefficients: &mut [Rational]) {
        let denominator = coefficients.iter().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
        if denominator != 1 {
            coefficients.iter_mut().for_each(|c| *c *= &denominator);
        }
        let narrow = |common: Integer, c: &Rational| {
            if c.numer().is_divisible(&common) { common } else { common.gcd(c.numer()) }
        };
        let content = coefficients.iter().fold(Integer::new(), narrow);
        let content = if coefficients[0].is_negative() { -content } else { content };
        if content != 1 {
            coefficients.iter_mut().for_each(|c| *c = c.numer().div_exact_ref(&content).into());
        }
    }

    fn step(&self, value: &Rational, lead: &Rational) -> Step<Rational> {
        let common = Integer::from(value.numer().gcd_ref(lead.numer()));
        let over_common = |c: &Rational| Rational::from(c.numer().div_exact_ref(&common));
        Step { scale: (common != *lead.numer()).then(|| over_common(lead)), factor: -over_common(value) }
    }

    fn scale(&self, value: &mut Rational, by: &Rational) {
        value.mutate_numer_denom(|numerator, _| *numerator *= by.numer());
    }
}
