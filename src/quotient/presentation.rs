//! The algebra, and the solutions, in terms of one variable.
//!
//! If a linear form t generates the algebra, each variable is a polynomial in t. Written over the
//! derivative of the eliminant, these have far shorter coefficients over Q: the rational univariate
//! representation (Rouillier, 1999).

use super::Action;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::Span;
use crate::poly::{TermOrder, Terms};
use crate::univariate::{
    CoefficientField, Poly, QuotientRing, combination, derivative, difference, monomial, padded, product_of, trimmed,
};

/// The algebra as polynomials in a form t, modulo `modulus`. Variable i is `numerators[i] * scale`.
pub struct Presentation<F: CoefficientField> {
    pub modulus: Poly<F>,
    pub numerators: Vec<Poly<F>>,
    pub scale: Poly<F>,
}

/// A rational univariate representation. With f the product of the factors, the solutions are
/// the points `numerators(t) / f'(t)` at the roots t of f.
pub struct FieldParametrization<F: CoefficientField> {
    /// Square-free and coprime, each with the multiplicity of its solutions.
    pub factors: Vec<(Poly<F>, usize)>,
    pub numerators: Vec<Poly<F>>,
}

impl<F: CoefficientField> Presentation<F> {
    /// The variables as polynomials in t.
    pub fn coordinates(&self, field: &F) -> Vec<Poly<F>> {
        self.coordinates_times(field, &[field.one()], &self.modulus)
    }

    fn coordinates_times(&self, field: &F, factor: &[F::Element], divisor: &[F::Element]) -> Vec<Poly<F>> {
        let ring = QuotientRing::new(field, divisor);
        let scale = ring.multiply(&ring.reduce(self.scale.clone()), factor);
        self.numerators.iter().map(|numerator| ring.multiply(&ring.reduce(numerator.clone()), &scale)).collect()
    }

    /// The reduced basis of the ideal that also has a monic divisor of the modulus.
    pub fn ideal(
        &self,
        field: &F,
        divisor: &[F::Element],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Terms<F::Element>>> {
        let ring = QuotientRing::new(field, divisor);
        let coordinates = self.coordinates_times(field, &[field.one()], divisor);
        let times = |variable: usize, f: &[F::Element]| padded(ring.multiply(&coordinates[variable], f), ring.degree());
        Action { field, variables: 0..coordinates.len(), times: &times }.annihilator(
            padded(vec![field.one()], ring.degree()),
            term_order,
            context,
        )
    }

    /// The quotient by a monic divisor of the modulus in terms of a form in the first variables, if that generates it.
    pub fn in_terms_of(
        &self,
        field: &F,
        divisor: &[F::Element],
        form: &[F::Element],
        context: Context<'_>,
    ) -> Result<Option<Self>> {
        let ring = QuotientRing::new(field, divisor);
        let coordinates = self.coordinates_times(field, &[field.one()], divisor);
        let size = ring.degree();
        let mut powers = Span::new(field);
        let mut power = vec![field.one()];
        let element = trimmed(combination(field, size, form, &coordinates));
        let relation = loop {
            context.check_cancelled()?;
            match powers.insert(&padded(power.clone(), size)) {
                Some(relation) => break relation,
                None => power = ring.multiply(&power, &element),
            }
        };
        Ok((relation.len() == size).then(|| Self {
            modulus: difference(field, monomial(field, size), &relation),
            numerators: coordinates.into_iter().filter_map(|f| powers.insert(&padded(f, size))).map(trimmed).collect(),
            scale: vec![field.one()],
        }))
    }

    /// `factors` are the square-free factors of the characteristic polynomial of t.
    pub fn parametrization(&self, field: &F, factors: Vec<(Poly<F>, usize)>) -> FieldParametrization<F> {
        let square_free = product_of(field, &factors);
        FieldParametrization {
            numerators: self.coordinates_times(field, &derivative(field, &square_free), &square_free),
            factors,
        }
    }
}
