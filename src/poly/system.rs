//! Equations and inequations, with their variables, field and order.

use super::{Order, Polynomial};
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

    /// Other equations in the same ring, with no inequation.
    pub(crate) fn with_polynomials(&self, polynomials: Vec<Polynomial>) -> Self {
        Self {
            variables: self.variables.clone(),
            field: self.field.clone(),
            order: self.order.clone(),
            polynomials,
            nonzero: Vec::new(),
        }
    }
}
