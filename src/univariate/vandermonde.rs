//! The coefficients of a polynomial with known monomials, from its values at the powers of a point.
//!
//! There each monomial runs through the powers of its own value at the point, its ratio. The values are
//! a transposed Vandermonde system in the ratios, which partial fractions solve (Kaltofen and Lakshman 1988).

use rustc_hash::FxHashSet;

use super::{CoefficientField, Poly, QuotientRing, invert_all};
use crate::field::Element;
use crate::parallel;

/// Up to this many ratios, dot products with their powers beat further divisions.
const LEAF_RATIOS: usize = 96;

pub struct Vandermonde<'a, F: CoefficientField> {
    field: &'a F,
    ratios: Vec<F::Element>,
    /// Its product is the master polynomial.
    tree: Tree<F>,
}

/// The products of T - r over some ratios r, over each half of them, and so on.
struct Tree<F: CoefficientField> {
    product: Poly<F>,
    halves: Option<Box<[Self; 2]>>,
}

impl<F: CoefficientField> Tree<F> {
    fn new(field: &F, ratios: &[F::Element]) -> Self {
        if ratios.len() <= LEAF_RATIOS || F::FAST_DIVISION == usize::MAX {
            let linear: Vec<_> = ratios.iter().map(|ratio| [field.negative(ratio), field.one()]).collect();
            return Self { product: super::product(field, &linear), halves: None };
        }
        let halves = <[_; 2]>::from(ratios.split_at(ratios.len() / 2)).map(|half| Self::new(field, half));
        Self { product: super::multiply(field, &halves[0].product, &halves[1].product), halves: Some(Box::new(halves)) }
    }

    /// For each of its ratios, the value of each polynomial. None is longer than the product.
    fn values(&self, field: &F, ratios: &[F::Element], polynomials: &[Poly<F>]) -> Vec<Vec<F::Element>> {
        let Some(halves) = &self.halves else { return values_by_powers(field, ratios, polynomials) };
        let parts = <[_; 2]>::from(ratios.split_at(ratios.len() / 2));
        let of_half = |(half, ratios): (&Self, &[F::Element])| {
            let ring = QuotientRing::new(field, &half.product);
            half.values(field, ratios, &polynomials.iter().map(|f| ring.reduce(f.clone())).collect::<Vec<_>>())
        };
        parallel::each(halves.iter().zip(parts), &of_half).into_iter().flatten().collect()
    }
}

fn values_by_powers<F: CoefficientField>(
    field: &F,
    ratios: &[F::Element],
    polynomials: &[Poly<F>],
) -> Vec<Vec<F::Element>> {
    let stride = ratios.len().min(3 * (ratios.len() * polynomials.len()).isqrt());
    let at = |index: usize| {
        let powers = super::powers(field, &ratios[index], stride + 1);
        let value = |f: &Poly<F>| {
            f.chunks(stride).rev().fold(F::Element::default(), |sum, chunk| {
                field.sum(&field.product(&sum, &powers[stride]), &field.dot(chunk, &powers))
            })
        };
        polynomials.iter().map(value).collect()
    };
    parallel::map(ratios.len(), LEAF_RATIOS, &at)
}

impl<'a, F: CoefficientField> Vandermonde<'a, F> {
    /// `None` unless the ratios, of which there is at least one, are distinct and not zero.
    pub fn new(field: &'a F, ratios: Vec<F::Element>) -> Option<Self> {
        let mut seen = FxHashSet::default();
        if !ratios.iter().all(|ratio| !ratio.vanishes() && seen.insert(ratio)) {
            return None;
        }
        Some(Self { field, tree: Tree::new(field, &ratios), ratios })
    }

    /// Whether values beyond those that [`Self::solve`] needs agree with them.
    pub fn fits(&self, values: &[F::Element]) -> bool {
        let master = &self.tree.product;
        values.windows(master.len()).all(|window| self.field.dot(master, window).vanishes())
    }

    /// For each monomial, its coefficient in each polynomial. Their values begin at the first power.
    pub fn solve(&self, sequences: &[Vec<F::Element>]) -> Vec<Vec<F::Element>> {
        let field = self.field;
        let count = self.ratios.len();
        let master = &self.tree.product;
        // Σ values[k] / T^(k+1) is a fraction over the master, with the residue c r at each ratio r.
        let numerator = |values: &Vec<F::Element>| {
            let reversed: Vec<_> = values[..count].iter().rev().cloned().collect();
            field.convolution_part(&master[1..], &reversed, count - 1..2 * count - 1)
        };
        let polynomials: Vec<_> = sequences.iter().map(numerator).chain([super::derivative(field, master)]).collect();
        let mut values = self.tree.values(field, &self.ratios, &polynomials);
        let divisor = |(values, ratio): (&mut Vec<_>, _)| field.product(&values.remove(sequences.len()), ratio);
        let mut scales: Vec<_> = values.iter_mut().zip(&self.ratios).map(divisor).collect();
        invert_all(field, &mut scales).expect("the ratios are distinct and not zero");
        for (values, scale) in values.iter_mut().zip(&scales) {
            values.iter_mut().for_each(|value| *value = field.product(value, scale));
        }
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::{Arithmetic, Zp};

    #[test]
    fn coefficients_come_back_from_their_power_sums() {
        let zp = Zp::new(536_870_909);
        let random = &mut Context::for_tests(5).random();
        for count in [1, 2, LEAF_RATIOS, LEAF_RATIOS + 1, 7 * LEAF_RATIOS] {
            let [ratios, coefficients] = [(); 2].map(|()| (0..count).map(|_| zp.draw(random)).collect::<Vec<_>>());
            let mut terms = coefficients.clone();
            let next_sum = |_| {
                terms.iter_mut().zip(&ratios).for_each(|(term, ratio)| *term = zp.product(term, ratio));
                terms.iter().fold(0, |sum, term| zp.sum(&sum, term))
            };
            let sums: Vec<u32> = (0..=count).map(next_sum).collect();
            let system = Vandermonde::new(&zp, ratios).unwrap();
            assert!(system.fits(&sums));
            assert_eq!(system.solve(&[sums]).concat(), coefficients);
        }
    }
}
