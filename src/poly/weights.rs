//! One row of weights of a monomial order.

use std::fmt;

use num_rational::Rational64;
use rug::Rational;

use crate::error::{Error, Result};

/// Only the ratios of weights decide an order, and they are small fractions whatever the weights are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Weights {
    /// Each weight over `unit`.
    ratios: Vec<Rational64>,
    /// The size of the first weight that is not zero, or else 1. It is kept to print the weights as they were given.
    unit: Rational,
}

fn too_large() -> Error {
    Error::limit("as integers, the weights pass the limit of 2^31")
}

/// An integer, a fraction or a decimal.
fn weight(text: &str) -> Result<Rational> {
    let fraction = match text.split_once('.') {
        Some((whole, digits)) => format!("{whole}{digits}/1{}", "0".repeat(digits.len())),
        None => text.to_owned(),
    };
    fraction.parse().map_err(|_| Error::input(format!("`{text}` is not a weight; write an integer or a fraction")))
}

impl Weights {
    /// From a list with commas.
    pub fn parse(list: &str) -> Result<Self> {
        Self::new(&list.split(',').map(|text| weight(text.trim())).collect::<Result<Vec<_>>>()?)
    }

    fn new(weights: &[Rational]) -> Result<Self> {
        let unit = weights.iter().find(|weight| !weight.is_zero()).unwrap_or(Rational::ONE).clone().abs();
        let ratio = |weight: &Rational| {
            let ratio = Rational::from(weight / &unit);
            Some(Rational64::new(ratio.numer().to_i32()?.into(), ratio.denom().to_u32()?.into()))
        };
        let ratios = weights.iter().map(ratio).collect::<Option<_>>().ok_or_else(too_large)?;
        let row = Self { ratios, unit };
        row.integers().ok_or_else(too_large)?;
        Ok(row)
    }

    pub fn ratios(&self) -> &[Rational64] {
        &self.ratios
    }

    /// The least integers in these ratios, if each fits in 32 bits.
    pub fn integers(&self) -> Option<Vec<i64>> {
        // The scale grows by what each denominator still lacks, and so ends as their least common multiple.
        // It stays below 2^32 and the numerators within 2^31, so no product overflows.
        let mut scale = 1_i64;
        for ratio in &self.ratios {
            scale = scale.checked_mul(*(ratio * scale).denom()).filter(|&scale| scale <= i64::from(u32::MAX))?;
        }
        self.ratios.iter().map(|ratio| i32::try_from((ratio * scale).to_integer()).ok().map(i64::from)).collect()
    }

    fn as_given(&self) -> Vec<Rational> {
        self.ratios.iter().map(|ratio| Rational::from((*ratio.numer(), *ratio.denom())) * &self.unit).collect()
    }

    /// The weights of the variables that are kept. Their least integers are no larger than those of all.
    pub fn restricted(&self, is_kept: &[bool]) -> Option<Self> {
        let kept: Vec<Rational> =
            self.as_given().into_iter().zip(is_kept).filter(|pair| *pair.1).map(|pair| pair.0).collect();
        Self::new(&kept).ok()
    }
}

impl fmt::Display for Weights {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "weights({})", self.as_given().iter().map(ToString::to_string).collect::<Vec<_>>().join(","))
    }
}
