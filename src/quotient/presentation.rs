//! The algebra, and the solutions, in terms of one variable.

use crate::field::Zp;
use crate::poly::modular::{QuotientRing, derivative, product_of, remainder};

/// The algebra as polynomials in a form t, modulo `modulus`. Variable i is `numerators[i] * scale`.
pub struct Presentation {
    pub modulus: Vec<u32>,
    pub numerators: Vec<Vec<u32>>,
    pub scale: Vec<u32>,
}

/// A rational univariate representation. With f the product of the factors, the solutions are
/// the points `numerators(t) / f'(t)` at the roots t of f.
pub struct Univariate {
    /// Square-free and coprime, each with the multiplicity of its solutions.
    pub factors: Vec<(Vec<u32>, usize)>,
    pub numerators: Vec<Vec<u32>>,
}

impl Presentation {
    /// The variables as polynomials in t.
    pub fn coordinates(&self, zp: &Zp) -> Vec<Vec<u32>> {
        self.coordinates_times(zp, &[1], &self.modulus)
    }

    fn coordinates_times(&self, zp: &Zp, factor: &[u32], divisor: &[u32]) -> Vec<Vec<u32>> {
        let ring = QuotientRing::new(zp, divisor);
        let scale = ring.multiply(&remainder(zp, self.scale.clone(), divisor), factor);
        self.numerators
            .iter()
            .map(|numerator| ring.multiply(&remainder(zp, numerator.clone(), divisor), &scale))
            .collect()
    }

    /// `factors` are the square-free factors of the characteristic polynomial of t.
    pub fn univariate(&self, zp: &Zp, factors: Vec<(Vec<u32>, usize)>) -> Univariate {
        let square_free = product_of(zp, &factors);
        Univariate { numerators: self.coordinates_times(zp, &derivative(zp, &square_free), &square_free), factors }
    }
}
