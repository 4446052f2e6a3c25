//! The coordinates of a solution, from a root of the eliminant.

use std::f64::consts::LOG2_10;

use rug::{Integer, Rational};

use super::RationalParametrization;
use crate::error::Result;
use crate::field::Fractions;
use crate::isolate::refine::{Factor, Root};
use crate::numeric::Enclosure;
use crate::numeric::ball::Ball;
use crate::results::Coordinate;
use crate::solvers::listing::exact_coordinate;
use crate::univariate::evaluator::Evaluator;
use crate::univariate::integer::{derivative, homogeneous_value};

/// The map from roots to solutions: variable i is `numerators[i] * lead / slope`.
pub struct CoordinateMap<'a> {
    pub numerators: &'a [Fractions],
    /// The derivative of the primitive eliminant, and its leading coefficient.
    pub slope: Vec<Integer>,
    pub lead: Integer,
    slope_evaluator: Evaluator,
    evaluators: Vec<Evaluator>,
    /// The variable that is the form itself, and so equals the root.
    own: Option<usize>,
}

impl<'a> CoordinateMap<'a> {
    pub fn new(parametrization: &'a RationalParametrization) -> Self {
        let mut eliminant = parametrization.eliminant();
        let slope = derivative(&eliminant);
        let numerators = &parametrization.numerators;
        let form = &parametrization.form;
        let evaluators = numerators.iter().map(|numerator| Evaluator::new(&numerator.numerators)).collect();
        Self {
            numerators,
            slope_evaluator: Evaluator::new(&slope),
            slope,
            lead: eliminant.pop().unwrap_or_default(),
            evaluators,
            own: form.iter().position(|&c| c == 1).filter(|_| form.iter().filter(|&&c| c != 0).count() == 1),
        }
    }

    /// Whether the one variable is the root.
    fn is_identity(&self) -> bool {
        self.own.is_some() && self.numerators.len() == 1
    }

    pub fn at_rational(&self, root: &Rational) -> Vec<Rational> {
        let slope = homogeneous_value(&self.slope, root);
        let value = |numerator: &Fractions| {
            Rational::from((
                homogeneous_value(&numerator.numerators, root) * &self.lead,
                slope.clone() * &numerator.denominator,
            ))
        };
        self.numerators.iter().map(value).collect()
    }
}

/// What is known of one coordinate.
#[derive(Clone)]
pub enum Value {
    Exact(Rational),
    Within(Ball),
    /// It is the root, which is not rational.
    Root,
}

/// A solution at an irrational root, to a precision that grows on demand.
pub struct Approximation<'a> {
    factor: &'a Factor,
    pub root: Root,
    bits: f64,
    pub values: Vec<Value>,
}

impl<'a> Approximation<'a> {
    pub fn new(factor: &'a Factor, root: Root, map: &CoordinateMap<'_>, digits: u32) -> Result<Self> {
        /// What rounding to decimals needs beyond the digits, and what the error bounds of an evaluation do.
        const ROUNDING_BITS: f64 = 8.0;
        const EVALUATION_BITS: f64 = 64.0;
        // The numerators cancel about as the eliminant does.
        let spare = if map.is_identity() { ROUNDING_BITS } else { root.lost_bits(factor).max(0.0) + EVALUATION_BITS };
        let bits = f64::from(digits) * LOG2_10 + spare;
        let mut approximation = Self { factor, root, bits, values: Vec::new() };
        approximation.sharpen(map, 0.0)?;
        Ok(approximation)
    }

    /// Adds at least `bits` bits of precision.
    pub fn sharpen(&mut self, map: &CoordinateMap<'_>, bits: f64) -> Result<()> {
        self.bits += bits;
        loop {
            self.root.refine(self.factor, self.bits)?;
            if map.is_identity() {
                self.values = vec![Value::Root];
                return Ok(());
            }
            let slope = map.slope_evaluator.on(&self.root.ball);
            let value = |(i, evaluator): (usize, &Evaluator)| match self.values.get(i) {
                Some(exact @ Value::Exact(_)) => Some(exact.clone()),
                _ if map.own == Some(i) => Some(Value::Root),
                _ if evaluator.newton_polygon().is_empty() => Some(Value::Exact(Rational::new())),
                _ => evaluator
                    .on(&self.root.ball)
                    .scaled_quotient(&slope, &map.lead, &map.numerators[i].denominator)
                    .map(Value::Within),
            };
            if let Some(values) = map.evaluators.iter().enumerate().map(value).collect() {
                self.values = values;
                return Ok(());
            }
            self.bits *= 1.5;
        }
    }

    /// Adds precision in proportion to what there is, for a test of unknown difficulty.
    pub fn sharpen_further(&mut self, map: &CoordinateMap<'_>) -> Result<()> {
        self.sharpen(map, self.bits / 2.0)
    }

    /// Every coordinate that is zero must be known to be, for the digits are relative.
    pub fn coordinates(&mut self, map: &CoordinateMap<'_>, digits: u32) -> Result<Vec<Coordinate>> {
        loop {
            let coordinate = |value: &Value| match value {
                Value::Exact(x) => Some(exact_coordinate(x, digits)),
                Value::Root => Enclosure::of_ball(&self.root.ball, digits).map(Coordinate::within),
                Value::Within(ball) => Some(Coordinate::within(Enclosure::of_ball(ball, digits)?)),
            };
            if let Some(coordinates) = self.values.iter().map(coordinate).collect() {
                return Ok(coordinates);
            }
            self.sharpen_further(map)?;
        }
    }
}
