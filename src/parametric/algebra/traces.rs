//! The distinct solutions and their parametrization, from Hermite's form (f, g) ↦ trace(f g).
//!
//! Its kernel is the radical and its rank counts the distinct solutions, unless the characteristic
//! divides a multiplicity. So the count is kept wherever a largest minor does not vanish.

use super::echelon::Echelon;
use super::finite::FiniteQuotient;
use super::{Scalars, Value};
use crate::error::Result;

pub struct Hermite {
    /// The first row is the trace itself.
    rows: Vec<Vec<Value>>,
    pub rank: usize,
    pub inverse_minor: Value,
}

/// Polynomials in the separating form, from the constant up.
pub struct Univariate {
    /// Monic and square-free.
    pub polynomial: Vec<Value>,
    /// Over the derivative of `polynomial`, they give each variable.
    pub numerators: Vec<Vec<Value>>,
    /// The same for the multiplicity, if that is not always 1.
    pub multiplicity: Vec<Value>,
    /// Where this has no pole, the form separates.
    pub inverse_minor: Value,
}

impl Hermite {
    pub fn of(quotient: &mut FiniteQuotient<'_>, scalars: &mut dyn Scalars) -> Result<Self> {
        let parents = quotient.parents.clone();
        // The trace of f adds the coordinate at each standard monomial b of b f. Horner's rule shares the products.
        let mut rows: Vec<Vec<Value>> = (0..quotient.degree()).map(|place| quotient.unit_vector(place)).collect();
        for &(parent, variable) in parents.iter().rev() {
            let child = quotient.after(&rows.pop().unwrap_or_default(), variable, scalars)?;
            for (sum, value) in rows[parent].iter_mut().zip(child) {
                *sum = scalars.dot(&[Value::ONE; 2], &[*sum, value])?;
            }
        }
        for (parent, variable) in parents {
            rows.push(quotient.after(&rows[parent], variable, scalars)?);
        }
        let mut echelon = Echelon::default();
        rows.iter().try_for_each(|row| echelon.insert(row, scalars).map(drop))?;
        Ok(Self { rank: echelon.rank(), inverse_minor: echelon.inverse_minor(scalars)?, rows })
    }

    fn is_radical(&self) -> bool {
        self.rank == self.rows.len()
    }

    /// Coordinates of an element that forget its nilpotent part.
    fn modulo_radical(&self, vector: &[Value], scalars: &mut dyn Scalars) -> Result<Vec<Value>> {
        if self.is_radical() {
            Ok(vector.to_vec())
        } else {
            self.rows.iter().map(|row| scalars.dot(row, vector)).collect()
        }
    }

    /// The parametrization of these variables by a form, or `None` if that does not separate the solutions.
    pub fn univariate(
        &self,
        quotient: &mut FiniteQuotient<'_>,
        form: &[(usize, Value)],
        variables: std::ops::Range<usize>,
        scalars: &mut dyn Scalars,
    ) -> Result<Option<Univariate>> {
        let mut echelon = Echelon::default();
        let mut powers = Vec::new();
        let mut power = quotient.unit_vector(0);
        let mut polynomial = loop {
            if let Some(relation) = echelon.insert(&self.modulo_radical(&power, scalars)?, scalars)? {
                break relation;
            }
            let next = quotient.times(&power, form, scalars)?;
            powers.push(std::mem::replace(&mut power, next));
        };
        if polynomial.len() < self.rank {
            return Ok(None);
        }
        polynomial.push(Value::ONE);
        // A relation cancels its vector, so the negated derivative gives the numerators with their own sign.
        let negated = |k: usize| scalars.integer(-(k as i64)).and_then(|factor| scalars.product(factor, polynomial[k]));
        let slope = (1..polynomial.len()).map(negated).collect::<Result<Vec<_>>>()?;
        let coordinate =
            |place: usize| scalars.sum(slope.iter().zip(&powers).map(|(&c, power)| [c, power[place]]).collect());
        let slope = (0..quotient.degree()).map(coordinate).collect::<Result<Vec<_>>>()?;
        let mut numerators = Vec::new();
        for variable in variables {
            let product = quotient.times(&slope, &[(variable, Value::ONE)], scalars)?;
            let Some(numerator) = echelon.insert(&self.modulo_radical(&product, scalars)?, scalars)? else {
                return Ok(None);
            };
            numerators.push(numerator);
        }
        let mut multiplicity = Vec::new();
        if !self.is_radical() {
            // The sum of μ / (t - root) has the traces of the powers as its coefficients at infinity (Rouillier, 1999).
            let traces = powers.iter().map(|power| scalars.dot(&self.rows[0], power)).collect::<Result<Vec<_>>>()?;
            multiplicity = (1..=self.rank).map(|k| scalars.dot(&polynomial[k..], &traces)).collect::<Result<_>>()?;
        }
        Ok(Some(Univariate { polynomial, numerators, multiplicity, inverse_minor: echelon.inverse_minor(scalars)? }))
    }
}
