//! Equations and inequations, with their variables, field and order.

use super::{Order, Polynomial, Ranking, Sparse, with_field};
use crate::error::{Error, Result};
use crate::field::Field;

/// A polynomial system. Read one with [`str::parse`] or [`read_system`](crate::read_system).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct System {
    pub(crate) variables: Vec<String>,
    pub(crate) field: Field,
    pub(crate) order: Order,
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
}

impl System {
    /// The names of the variables, the largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The order of the terms, and of a Gröbner basis of this system.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The polynomials that vanish at a solution.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The polynomials that do not vanish at a solution.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// The system with no equation.
    pub(crate) fn over(field: &Field, variables: Vec<String>) -> Self {
        Self { variables, field: field.clone(), order: Order::default(), polynomials: Vec::new(), nonzero: Vec::new() }
    }

    /// The same field and order with other variables, and no equation.
    pub(crate) fn with_variables(&self, variables: Vec<String>) -> Self {
        Self { order: self.order.clone(), ..Self::over(&self.field, variables) }
    }

    /// The name of each exponent of a monomial: the variables, and any generator.
    pub(crate) fn names(&self) -> Vec<String> {
        self.variables.iter().cloned().chain(self.field.generator_name().map(String::from)).collect()
    }

    /// The number of exponents of a monomial.
    pub(crate) fn width(&self) -> usize {
        self.variables.len() + usize::from(self.field.generator().is_some())
    }

    pub(crate) fn ranking(&self) -> Ranking {
        Ranking::from(&self.order).over(&self.field)
    }

    /// That of the generator, as a polynomial of this system.
    pub(crate) fn minimal_polynomial(&self) -> Option<Polynomial> {
        let term =
            |(k, c): (usize, &rug::Rational)| (c.clone(), [vec![0; self.variables.len()], vec![k as u32]].concat());
        Some(Polynomial::from_terms(
            self.width(),
            &self.field,
            self.field.generator()?.minimal_polynomial.iter().enumerate().rev().map(term),
        ))
    }

    /// A polynomial with rational coefficients and any powers of the generator, brought into the field.
    pub(crate) fn reduced(&self, f: &Polynomial) -> Polynomial {
        with_field!(&self.field, |field| Sparse::from_polynomial(&field, f, self.variables.len())
            .to_polynomial(&field, self))
    }

    /// The indices of distinct variables.
    pub(crate) fn indices_of<S: AsRef<str>>(&self, names: &[S]) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for name in names.iter().map(|name| name.as_ref().trim()) {
            match self.variables.iter().position(|variable| variable == name) {
                Some(index) if !indices.contains(&index) => indices.push(index),
                Some(_) => return Err(Error::input(format!("`{name}` is named twice"))),
                None => {
                    return Err(Error::input(format!(
                        "`{name}` is not among the variables, which are: {}",
                        self.variables.join(", ")
                    )));
                }
            }
        }
        Ok(indices)
    }

    pub(crate) fn require_equations(&self) -> Result<()> {
        if self.nonzero.is_empty() {
            Ok(())
        } else {
            Err(Error::not_applicable("this works on polynomials, and the input has an inequation; remove it"))
        }
    }

    /// Other equations in the same ring, with no inequation.
    pub(crate) fn with_polynomials(&self, polynomials: Vec<Polynomial>) -> Self {
        Self { polynomials, ..self.with_variables(self.variables.clone()) }
    }
}
