//! The finite algebra over a finite field, on F4 and the fast kernels.

use super::map::{MapPlan, MultiplicationMap};
use super::staircase::Staircase;
use super::{FiniteAlgebra, Presentation, fglm, krylov};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::{FiniteField, Generators, f4};
use crate::poly::{Monomials, TermOrder, Terms};

pub struct ModularAlgebra<F: FiniteField = Zp> {
    pub basis: Generators<F::Element>,
    pub staircase: Staircase,
    pub field: F,
}

impl<F: FiniteField> ModularAlgebra<F> {
    /// The basis is reduced, and its ideal is proper and zero-dimensional.
    pub fn new(basis: Generators<F::Element>, field: &F) -> Result<Self> {
        Ok(Self { staircase: Staircase::new(&basis.supports)?, basis, field: field.clone() })
    }
}

impl<F: FiniteField> FiniteAlgebra for ModularAlgebra<F> {
    type Field = F;
    type Map = MultiplicationMap<F>;

    fn field(&self) -> &F {
        &self.field
    }

    fn monomials(&self) -> &Monomials {
        &self.staircase.monomials
    }

    fn map(&self, form: &Vec<F::Element>, context: Context<'_>) -> Result<MultiplicationMap<F>> {
        let plan = MapPlan::new(&self.basis, &self.staircase, form, &self.field, context)?;
        Ok(plan.map(&self.basis.supports, &self.basis.coefficients, &self.staircase, &self.field, context))
    }

    fn variable_elements(&self) -> Vec<Vec<F::Element>> {
        self.staircase.variables(&self.basis.supports, &self.basis.coefficients, &self.field)
    }

    /// Bad luck has a probability of about 1/q in GF(q) for each solution with coordinates in the field.
    fn present(&self, form: &Vec<F::Element>, context: Context<'_>) -> Result<Option<Presentation<F>>> {
        match krylov::present(&self.map(form, context)?, &self.variable_elements(), context)? {
            None if context.certifies() => self.present_by_elimination(form, context),
            found => Ok(found),
        }
    }

    fn basis(&self, term_order: &TermOrder, context: Context<'_>) -> Result<Vec<Terms<F::Element>>> {
        if self.basis.supports.term_order == *term_order {
            Ok(self.basis.to_terms())
        } else {
            fglm::convert(self, term_order, 0, context)
        }
    }

    fn with_basis(&self, basis: Vec<Terms<F::Element>>, _: Context<'_>) -> Result<Self> {
        Self::new(Generators::from_terms(basis, self.variables(), &TermOrder::Grevlex), &self.field)
    }

    fn quotient(&self, elements: &[Vec<F::Element>], context: Context<'_>) -> Result<Self> {
        let mut generators = self.basis.clone();
        for element in elements {
            generators
                .push_terms(element.iter().enumerate().map(|(index, &value)| (self.staircase.monomial(index), value)));
        }
        let is_unchanged = generators.supports.len() == self.basis.supports.len();
        Self::new(if is_unchanged { generators } else { f4::basis(generators, &self.field, context)? }, &self.field)
    }
}
