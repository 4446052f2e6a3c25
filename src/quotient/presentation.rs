//! The algebra, and the solutions, in terms of one variable.

use crate::poly::Dense;
use crate::poly::univariate::{Poly, QuotientRing, derivative, product_of};

/// The algebra as polynomials in a form t, modulo `modulus`. Variable i is `numerators[i] * scale`.
pub struct Presentation<F: Dense> {
    pub modulus: Poly<F>,
    pub numerators: Vec<Poly<F>>,
    pub scale: Poly<F>,
}

/// A rational univariate representation. With f the product of the factors, the solutions are
/// the points `numerators(t) / f'(t)` at the roots t of f.
pub struct Univariate<F: Dense> {
    /// Square-free and coprime, each with the multiplicity of its solutions.
    pub factors: Vec<(Poly<F>, usize)>,
    pub numerators: Vec<Poly<F>>,
}

impl<F: Dense> Presentation<F> {
    /// The variables as polynomials in t.
    pub fn coordinates(&self, field: &F) -> Vec<Poly<F>> {
        self.coordinates_times(field, &[field.one()], &self.modulus)
    }

    fn coordinates_times(&self, field: &F, factor: &[F::Element], divisor: &[F::Element]) -> Vec<Poly<F>> {
        let ring = QuotientRing::new(field, divisor);
        let scale = ring.multiply(&ring.reduce(self.scale.clone()), factor);
        self.numerators.iter().map(|numerator| ring.multiply(&ring.reduce(numerator.clone()), &scale)).collect()
    }

    /// `factors` are the square-free factors of the characteristic polynomial of t.
    pub fn univariate(&self, field: &F, factors: Vec<(Poly<F>, usize)>) -> Univariate<F> {
        let square_free = product_of(field, &factors);
        Univariate {
            numerators: self.coordinates_times(field, &derivative(field, &square_free), &square_free),
            factors,
        }
    }
}
