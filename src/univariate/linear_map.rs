//! Polynomials of a linear map, which is known by its action on vectors.

use super::{CoefficientField, Poly, difference, monomial, multiply, unit_vector};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Span;

pub trait LinearMap<F: CoefficientField> {
    fn field(&self) -> &F;
    fn dimension(&self) -> usize;
    fn times(&self, vector: &[F::Element]) -> Vec<F::Element>;
    /// The functional that applies the map, and then `functional`.
    fn transposed_times(&self, functional: &[F::Element]) -> Vec<F::Element>;

    /// The image of a unit vector.
    fn image(&self, index: usize) -> Vec<F::Element> {
        self.times(&unit_vector(self.field(), self.dimension(), index))
    }

    /// That of the first unit vector, which for multiplication in an algebra is that of the map.
    fn minimal_polynomial(&self, context: Context<'_>) -> Result<Poly<F>> {
        self.extend_span(&mut Span::new(self.field()), unit_vector(self.field(), self.dimension(), 0), context)
    }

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
        let mut span = Span::new(field);
        let mut product = vec![field.one()];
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

/// The sum of vectors of this length, each times its coefficient.
pub fn combination<F: CoefficientField>(
    field: &F,
    length: usize,
    coefficients: &[F::Element],
    vectors: &[Vec<F::Element>],
) -> Vec<F::Element> {
    let mut sum = vec![F::Element::default(); length];
    let used = coefficients.iter().zip(vectors).filter(|(c, _)| !crate::field::Element::vanishes(*c));
    used.for_each(|(c, vector)| field.subtract_multiple(&mut sum, &field.negative(c), vector));
    sum
}

/// The map that takes unit vector i to `images[i]`.
pub struct SquareMatrix<'a, F: CoefficientField> {
    pub field: &'a F,
    pub images: Vec<Vec<F::Element>>,
}

impl<F: CoefficientField> LinearMap<F> for SquareMatrix<'_, F> {
    fn field(&self) -> &F {
        self.field
    }

    fn dimension(&self) -> usize {
        self.images.len()
    }

    fn times(&self, vector: &[F::Element]) -> Vec<F::Element> {
        combination(self.field, self.dimension(), vector, &self.images)
    }

    fn transposed_times(&self, functional: &[F::Element]) -> Vec<F::Element> {
        self.images.iter().map(|image| self.field.dot(image, functional)).collect()
    }
}
