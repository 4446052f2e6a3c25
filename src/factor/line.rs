//! Hensel lifting along a line: from the factors of f at a point to power series in the distance from it.
//!
//! The true factors on the line are the products that are polynomials. Linear conditions on the
//! logarithmic derivatives show which those are (Lecerf 2006).

use super::gcd::Slices;
use super::{classes, partition_by_subsets};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Element;
use crate::linalg::relations;
use crate::poly::interpolate::through;
use crate::univariate::{
    self, CoefficientField, Poly, difference, evaluate, minus, multiply, quotient, remainder, series_inverse, sum,
    trimmed,
};

/// For each power of the distance, a polynomial in the main variable.
pub type Series<F> = Vec<Poly<F>>;

pub fn times_scalars<F: CoefficientField>(field: &F, series: &Series<F>, scalars: &[F::Element]) -> Series<F> {
    let term = |k: usize| {
        scalars
            .iter()
            .zip(series[..=k].iter().rev())
            .filter(|(c, _)| !c.vanishes())
            .fold(Vec::new(), |sum, (c, f)| minus(field, sum, field.negative(c), f))
    };
    (0..series.len()).map(term).collect()
}

/// Σ a_i b_(k - i), over the terms that both have.
fn product_term<F: CoefficientField>(field: &F, a: &Series<F>, b: &Series<F>, k: usize) -> Poly<F> {
    a.iter()
        .enumerate()
        .take(k + 1)
        .filter_map(|(i, a)| Some(multiply(field, a, b.get(k - i)?)))
        .fold(Vec::new(), |total, term| sum(field, total, &term))
}

/// Coprime monic factors at the point, ready to be lifted along any line.
pub enum Tree<F: CoefficientField> {
    Leaf,
    /// The products of the two halves, the inverse of the second modulo the first, and the halves.
    Branch([Poly<F>; 2], Poly<F>, Box<[Tree<F>; 2]>),
}

impl<F: CoefficientField> Tree<F> {
    /// `None` unless the factors are coprime.
    pub fn new(field: &F, factors: &[Poly<F>]) -> Option<Self> {
        if factors.len() == 1 {
            return Some(Self::Leaf);
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let products = [left, right].map(|half| univariate::product(field, half));
        let inverse = univariate::inverse(field, &products[1], &products[0])?;
        Some(Self::Branch(products, inverse, Box::new([Self::new(field, left)?, Self::new(field, right)?])))
    }

    /// The factors, of which there are at least two.
    pub fn leaves(&self) -> Vec<&Poly<F>> {
        let Self::Branch(products, _, halves) = self else { return Vec::new() };
        let of_half = |i: usize| if matches!(halves[i], Self::Leaf) { vec![&products[i]] } else { halves[i].leaves() };
        [of_half(0), of_half(1)].concat()
    }

    fn lift(&self, field: &F, target: Series<F>, lifted: &mut Vec<Series<F>>) {
        let Self::Branch([g0, h0], inverse, halves) = self else { return lifted.push(target) };
        let mut g = vec![g0.clone()];
        let mut h = vec![h0.clone()];
        for (k, term) in target.into_iter().enumerate().skip(1) {
            let error = difference(field, term, &product_term(field, &g, &h, k));
            g.push(remainder(field, multiply(field, &error, inverse), g0));
            h.push(quotient(field, difference(field, error, &multiply(field, &g[k], h0)), g0));
        }
        halves[0].lift(field, g, lifted);
        halves[1].lift(field, h, lifted);
    }
}

/// A polynomial on a line through the point where it was factored.
pub struct Line<'a, F: CoefficientField> {
    field: &'a F,
    /// For each power of the main variable, a polynomial in the distance.
    coefficients: Vec<Poly<F>>,
    /// A bound on their degrees.
    degree: usize,
}

impl<'a, F: CoefficientField> Line<'a, F> {
    /// The first polynomial of `slices` at `origin + distance * direction`. There is one node more than its degree.
    pub fn new(slices: &Slices<'a, F>, origin: &[F::Element], direction: &[F::Element], nodes: &[F::Element]) -> Self {
        let field = slices.field;
        let at = |node| {
            slices.coefficients(
                0,
                &origin.iter().zip(direction).map(|(a, b)| field.sum(a, &field.product(b, node))).collect::<Vec<_>>(),
            )
        };
        Self {
            field,
            coefficients: through(field, nodes, &nodes.iter().map(at).collect::<Vec<_>>()),
            degree: nodes.len() - 1,
        }
    }

    /// The coefficients, one for each power of the main variable, all have one length.
    pub fn from_coefficients(field: &'a F, coefficients: Vec<Poly<F>>) -> Self {
        Self { field, degree: coefficients[0].len() - 1, coefficients: coefficients.into_iter().map(trimmed).collect() }
    }

    fn lead(&self) -> &Poly<F> {
        &self.coefficients[self.coefficients.len() - 1]
    }

    fn series(&self, length: usize) -> Series<F> {
        (0..length)
            .map(|k| trimmed(self.coefficients.iter().map(|c| c.get(k).cloned().unwrap_or_default()).collect()))
            .collect()
    }

    fn monic_factors(&self, tree: &Tree<F>, length: usize) -> Vec<Series<F>> {
        let field = self.field;
        let mut lifted = Vec::new();
        tree.lift(
            field,
            times_scalars(field, &self.series(length), &series_inverse(field, self.lead(), length)),
            &mut lifted,
        );
        lifted
    }

    /// The factors, each with the leading coefficient of the whole. True factors are then polynomials.
    pub fn scaled_factors(&self, tree: &Tree<F>) -> Vec<Series<F>> {
        self.monic_factors(tree, self.degree + 1)
            .iter()
            .map(|factor| times_scalars(self.field, factor, self.lead()))
            .collect()
    }

    /// The sets of the tree's factors that make up the factors on this line.
    pub fn partition(&self, tree: &Tree<F>, random: &mut Random, context: Context<'_>) -> Result<Vec<Vec<usize>>> {
        let field = self.field;
        /// Terms past the degree give the conditions. Half as many again, and these, leave few false solutions.
        const EXTRA_TERMS: usize = 6;
        let length = self.degree + self.degree / 2 + EXTRA_TERMS;
        let factors = self.monic_factors(tree, length);
        let whole = self.series(length);
        // For a true factor g, f g'/g has no term past the degree of f (Lecerf). That is linear in
        // the choice of factors, and those that no solution tells apart belong together.
        let mut excesses = vec![Vec::new(); factors.len()];
        for _ in 0..2 * factors.len() {
            let x = field.draw(random);
            let at = |series: &Series<F>| series.iter().map(|f| evaluate(field, f, x.clone())).collect::<Vec<_>>();
            let weights: Vec<_> = (self.degree + 1..length).map(|_| field.draw(random)).collect();
            let values: Vec<_> = factors.iter().map(at).collect();
            if values.iter().all(|value| !value[0].vanishes()) {
                for ((excesses, factor), value) in excesses.iter_mut().zip(&factors).zip(values) {
                    let slope = at(&factor.iter().map(|f| univariate::derivative(field, f)).collect());
                    let ratio = field.convolution_part(&slope, &series_inverse(field, &value, length), 0..length);
                    excesses.push(
                        field.dot(&field.convolution_part(&ratio, &at(&whole), self.degree + 1..length), &weights),
                    );
                }
            }
        }
        let solutions = relations(field, &excesses);
        let together = classes(factors.len(), |i| solutions.iter().map(|solution| &solution[i]).collect::<Vec<_>>());
        let is_polynomial = |subset: &[&Vec<usize>]| {
            let members = subset.iter().flat_map(|class| class.iter()).map(|&i| factors[i].clone());
            let product = members
                .reduce(|a, b| (0..length).map(|k| product_term(field, &a, &b, k)).collect())
                .unwrap_or_default();
            times_scalars(field, &product, self.lead())[self.degree + 1..].iter().all(Vec::is_empty)
        };
        Ok(partition_by_subsets(together, context, is_polynomial)?.into_iter().map(|group| group.concat()).collect())
    }
}
