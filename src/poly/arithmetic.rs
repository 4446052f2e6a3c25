//! Sums, products, derivatives and values of the polynomials that users hold.
//!
//! Every field here is an image of Q, or of the fractions that have a value modulo p, with a
//! generator. So each operation works over Q with the generator as one more variable, and the
//! result is then brought back into the field.

use rug::{Integer, Rational};

use super::{Polynomial, Sparse, System, check_degree};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Rationals};
use crate::univariate::with_field;

impl Polynomial {
    fn lifted(&self, ring: &System) -> Sparse<Rational> {
        Sparse::new(ring.width(), self.terms().map(|(coefficient, monomial)| (monomial.to_vec(), coefficient)))
    }

    /// A ring that has the variables of both, and both lifted from there.
    fn lifted_with(&self, other: &Self) -> Result<(System, [Sparse<Rational>; 2])> {
        let (ring, moved) = self.ring()?.widened_for(vec![self.clone(), other.clone()])?;
        let lifted = [0, 1].map(|i| moved[i].lifted(&ring));
        Ok((ring, lifted))
    }

    fn plus_multiple(&self, factor: i32, other: &Self) -> Result<Self> {
        let (ring, [mut sum, other]) = self.lifted_with(other)?;
        sum.add_multiple(&Rationals, &factor.into(), &vec![0; ring.width()], &other);
        Ok(ring.member(sum))
    }

    /// The largest degree of a term in the variables, or `None` for the zero polynomial.
    pub fn total_degree(&self) -> Option<u64> {
        let variables = self.ring().map_or(usize::MAX, |ring| ring.variables.len());
        self.exponents().map(|monomial| monomial.iter().take(variables).map(|&e| u64::from(e)).sum()).max()
    }

    /// The sum, as `+` gives it.
    ///
    /// # Errors
    /// If the fields differ, or if `other` adds a variable that this one's order has no place for.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(1, other)
    }

    /// The difference, as `-` gives it.
    ///
    /// # Errors
    /// As for [`Self::checked_add`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(-1, other)
    }

    /// The product, as `*` gives it.
    ///
    /// # Errors
    /// As for [`Self::checked_add`], and if the degree passes 65535.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        check_degree(self.total_degree().zip(other.total_degree()).map_or(0, |(a, b)| a + b))?;
        let (ring, [f, g]) = self.lifted_with(other)?;
        Ok(ring.member(f.times(&Rationals, &g)))
    }

    /// A power.
    ///
    /// ```
    /// let [x] = eigenroot::Polynomial::variables(["x"], &"GF(7)".parse()?)?;
    /// assert_eq!((x + 1).pow(7)?.to_string(), "x^7 + 1");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the degree passes 65535.
    pub fn pow(&self, exponent: u16) -> Result<Self> {
        check_degree(self.total_degree().unwrap_or(0).saturating_mul(exponent.into()))?;
        let mut power = self.ring()?.constant(1)?;
        for bit in (0..u16::BITS - exponent.leading_zeros()).rev() {
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(self)?;
            }
        }
        Ok(power)
    }

    /// The partial derivative by the variable of this name.
    ///
    /// ```
    /// let system: eigenroot::System = "x^3*y + y^2".parse()?;
    /// assert_eq!(system.polynomials()[0].derivative("y")?.to_string(), "x^3 + 2*y");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such variable.
    pub fn derivative(&self, variable: &str) -> Result<Self> {
        let ring = self.ring()?;
        let index = ring.indices_of(&[variable])?[0];
        Ok(ring.member(self.lifted(ring).derivative(&Rationals, index)))
    }

    /// The polynomial with `value` in the place of one variable, which stays in the ring.
    ///
    /// ```
    /// let ring = eigenroot::System::ring(&["x"], &"Q[i]/(i^2 + 1)".parse()?)?;
    /// let f = ring.variable("x")?.pow(3)? + 1;
    /// assert_eq!(f.substitute("x", &ring.variable("i")?)?.to_string(), "-i + 1");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::checked_mul`], and if there is no such variable.
    pub fn substitute(&self, variable: &str, value: &Self) -> Result<Self> {
        let ring = self.ring()?;
        let index = ring.indices_of(&[variable])?[0];
        // Horner's rule.
        let mut result = ring.constant(0)?;
        for coefficient in self.lifted(ring).coefficients(index).into_iter().rev() {
            result = result.checked_mul(value)?.checked_add(&ring.member(coefficient))?;
        }
        Ok(result)
    }

    /// The value at a point, which has a number for each variable. Modulo p, it is from 0 to p - 1.
    ///
    /// ```
    /// let system: eigenroot::System = "x^2 - y/2".parse()?;
    /// assert_eq!(system.polynomials()[0].evaluate([3, 1])?.to_string(), "17/2");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point has the wrong length or a denominator that is zero in the field, or if the
    /// value needs the generator of an extension field. [`Self::substitute`] gives such values.
    pub fn evaluate(&self, point: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Rational> {
        let ring = self.ring()?;
        let point: Vec<Rational> = point.into_iter().map(Into::into).collect();
        let variables = ring.variables.len();
        if point.len() != variables {
            return Err(Error::input(format!("the point has {} coordinates for {variables} variables", point.len())));
        }
        point.iter().try_for_each(|coordinate| ring.check_number(coordinate))?;
        let mut coordinates = with_field!(&ring.field, |field| self.value_in(&field, &point));
        if coordinates.len() > 1 {
            return Err(Error::not_applicable(format!(
                "the value is not in {}; `Polynomial::substitute()` gives it in terms of the generator",
                ring.field.base()
            )));
        }
        Ok(coordinates.pop().unwrap_or_default())
    }

    /// The coordinates of the value over the prime field or Q.
    fn value_in<F: Arithmetic>(&self, field: &F, point: &[Rational]) -> Vec<Rational> {
        let bases: Vec<F::Element> = point.iter().map(|x| field.embed(x)).chain([field.generator()]).collect();
        let mut value = F::Element::default();
        for (coefficient, monomial) in self.terms() {
            let powers = bases.iter().zip(monomial).map(|(base, &e)| field.power(base, &Integer::from(e)));
            let product = powers.fold(field.one(), |product, power| field.product(&product, &power));
            field.add_product(&mut value, &field.embed(&coefficient), &product);
        }
        field.coordinates(&value)
    }
}
