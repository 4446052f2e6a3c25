//! The coefficients of a polynomial with known monomials, from its values at the powers of a point.
//!
//! There each monomial runs through the powers of its own value at the point, its ratio. The values are
//! a transposed Vandermonde system in the ratios, which partial fractions solve (Kaltofen and Lakshman 1988).

use rustc_hash::FxHashSet;

use super::{CoefficientField, Poly};
use crate::field::Element;
use crate::parallel;

pub struct Vandermonde<'a, F: CoefficientField> {
    field: &'a F,
    ratios: Vec<F::Element>,
    /// Monic, with the ratios as its roots.
    master: Poly<F>,
}

impl<'a, F: CoefficientField> Vandermonde<'a, F> {
    /// `None` unless the ratios, of which there is at least one, are distinct and not zero.
    pub fn new(field: &'a F, ratios: Vec<F::Element>) -> Option<Self> {
        let mut seen = FxHashSet::default();
        if !ratios.iter().all(|ratio| !ratio.vanishes() && seen.insert(ratio)) {
            return None;
        }
        let linear: Vec<_> = ratios.iter().map(|ratio| [field.negative(ratio), field.one()]).collect();
        Some(Self { field, master: super::product(field, &linear), ratios })
    }

    /// Whether values beyond those that [`Self::solve`] needs agree with them.
    pub fn fits(&self, values: &[F::Element]) -> bool {
        values.windows(self.master.len()).all(|window| self.field.dot(&self.master, window).vanishes())
    }

    /// For each monomial, its coefficient in each polynomial. Their values begin at the first power.
    pub fn solve(&self, sequences: &[Vec<F::Element>]) -> Vec<Vec<F::Element>> {
        let field = self.field;
        let count = self.ratios.len();
        // Σ values[k] / T^(k+1) is a fraction over the master, with the residue c r at each ratio r.
        let numerator = |values: &Vec<F::Element>| {
            let reversed: Vec<_> = values[..count].iter().rev().cloned().collect();
            field.convolution_part(&self.master[1..], &reversed, count - 1..2 * count - 1)
        };
        let numerators: Vec<_> = sequences.iter().map(numerator).collect();
        let slope = super::derivative(field, &self.master);
        let stride = count.min(4 * (count * (sequences.len() + 1)).isqrt());
        let coefficients = |index: usize| {
            let ratio = &self.ratios[index];
            let powers = super::powers(field, ratio, stride + 1);
            let value = |f: &Poly<F>| {
                f.chunks(stride).rev().fold(F::Element::default(), |sum, chunk| {
                    field.sum(&field.product(&sum, &powers[stride]), &field.dot(chunk, &powers))
                })
            };
            let scale = field.reciprocal(&field.product(&value(&slope), ratio));
            numerators.iter().map(|f| field.product(&value(f), &scale)).collect()
        };
        parallel::map(count, 64, &coefficients)
    }
}
