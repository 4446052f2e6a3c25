//! Arithmetic on rational functions of the parameters, which are known by their numbers.

use crate::error::Result;
use crate::poly::{Exponent, Polynomial};

/// A rational function, by its number in some [`Scalars`]. Only [`Self::ZERO`] stands for zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub u32);

impl Value {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(1);
    pub const MINUS_ONE: Self = Self(2);
    /// The integers that the first numbers stand for.
    pub const FIRST: [i64; 3] = [0, 1, -1];

    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub trait Scalars {
    fn integer(&mut self, integer: i64) -> Result<Value>;
    /// The value of a polynomial in the parameters.
    fn coefficient(&mut self, f: &Polynomial) -> Result<Value>;
    /// The sum of at least one product. No factor is zero.
    fn add_products(&mut self, pairs: &[[Value; 2]]) -> Result<Value>;
    /// `value` is not zero.
    fn inverse(&mut self, value: Value) -> Result<Value>;

    /// The sum of any products.
    fn sum(&mut self, mut pairs: Vec<[Value; 2]>) -> Result<Value> {
        pairs.retain(|pair| !pair.contains(&Value::ZERO));
        match pairs[..] {
            [] => Ok(Value::ZERO),
            [[Value::ONE, only] | [only, Value::ONE]] => Ok(only),
            [[Value::MINUS_ONE, Value::MINUS_ONE]] => Ok(Value::ONE),
            _ => self.add_products(&pairs),
        }
    }

    fn product(&mut self, a: Value, b: Value) -> Result<Value> {
        self.sum(vec![[a, b]])
    }

    fn dot(&mut self, x: &[Value], y: &[Value]) -> Result<Value> {
        self.sum(x.iter().zip(y).map(|(&a, &b)| [a, b]).collect())
    }

    /// The value of a monomial at a point.
    fn monomial(&mut self, point: &[Value], monomial: &[Exponent]) -> Result<Value> {
        let mut value = Value::ONE;
        for bit in (0..Exponent::BITS).rev() {
            value = self.product(value, value)?;
            for (&coordinate, _) in point.iter().zip(monomial).filter(|power| power.1 >> bit & 1 == 1) {
                value = self.product(value, coordinate)?;
            }
        }
        Ok(value)
    }

    /// The factor that turns `value`, which is not zero, into -1.
    fn negated_inverse(&mut self, value: Value) -> Result<Value> {
        match value {
            Value::ONE => Ok(Value::MINUS_ONE),
            Value::MINUS_ONE => Ok(Value::ONE),
            _ => self.inverse(value).and_then(|inverse| self.product(inverse, Value::MINUS_ONE)),
        }
    }
}

/// Scalars whose operations become a program.
pub trait Recording: Scalars {
    /// A new constant, which each user of the program draws at random.
    fn random(&mut self) -> Result<Value>;
    /// The products on the tape so far.
    fn products(&self) -> usize;
    /// The number of values so far.
    fn mark(&self) -> usize;
    /// Forgets the values since a mark.
    fn rewind(&mut self, mark: usize);

    /// A random combination. Its denominator is the least common one, but for a tiny chance.
    fn witness(&mut self, values: &[Value]) -> Result<Value> {
        let weights = values.iter().map(|_| self.random()).collect::<Result<Vec<_>>>()?;
        self.dot(&weights, values)
    }
}
