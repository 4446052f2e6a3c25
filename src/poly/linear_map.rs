//! Polynomials of a linear map, which is known by its action on vectors.

use super::Dense;
use super::univariate::{Poly, difference, monomial, multiply, unit_vector};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Span;

pub trait LinearMap<F: Dense> {
    fn field(&self) -> &F;
    fn dimension(&self) -> usize;
    fn times(&self, vector: &[F::Element]) -> Vec<F::Element>;

    /// A polynomial in the map, applied to the first unit vector.
    fn evaluate(&self, polynomial: &[F::Element]) -> Vec<F::Element> {
        polynomial.iter().rev().fold(vec![F::Element::default(); self.dimension()], |vector, coefficient| {
            let mut vector = self.times(&vector);
            vector[0] = self.field().sum(&vector[0], coefficient);
            vector
        })
    }

    /// Adds the images of `vector` under the powers of the map to an invariant span. Returns the
    /// characteristic polynomial on what was added.
    fn extend_span(
        &self,
        span: &mut Span<'_, F>,
        mut vector: Vec<F::Element>,
        context: Context<'_>,
    ) -> Result<Poly<F>> {
        let known = span.rank();
        loop {
            context.check_cancelled()?;
            if let Some(relation) = span.insert(&vector) {
                return Ok(difference(self.field(), monomial(self.field(), span.rank() - known), &relation[known..]));
            }
            vector = self.times(&vector);
        }
    }

    fn characteristic_polynomial(&self, context: Context<'_>) -> Result<Poly<F>> {
        let field = self.field();
        let (mut span, mut product) = (Span::new(field), vec![field.one()]);
        for index in 0..self.dimension() {
            if span.rank() < self.dimension() {
                product = multiply(
                    field,
                    &product,
                    &self.extend_span(&mut span, unit_vector(field, self.dimension(), index), context)?,
                );
            }
        }
        Ok(product)
    }
}

/// The map that takes unit vector i to `images[i]`.
pub struct SquareMatrix<'a, F: Dense> {
    pub field: &'a F,
    pub images: Vec<Vec<F::Element>>,
}

impl<F: Dense> LinearMap<F> for SquareMatrix<'_, F> {
    fn field(&self) -> &F {
        self.field
    }

    fn dimension(&self) -> usize {
        self.images.len()
    }

    fn times(&self, vector: &[F::Element]) -> Vec<F::Element> {
        let mut product = vec![F::Element::default(); self.dimension()];
        let used = vector.iter().zip(&self.images).filter(|(c, _)| !crate::field::Element::vanishes(*c));
        used.for_each(|(c, image)| self.field.subtract_multiple(&mut product, &self.field.negative(c), image));
        product
    }
}
