//! Polynomials and rational functions in one variable, from their values at fixed nodes.

use crate::field::Element;
use crate::linalg::LANES;
use crate::univariate::{self, CoefficientField, Poly, divide_in_place, invert_all, powers, trimmed};

/// Values beyond those that settle a fraction of unknown degrees. Each fits a wrong one with a chance of about 1/p.
const SPARE_VALUES: usize = 2;

pub struct Nodes<'a, F: CoefficientField> {
    field: &'a F,
    /// Monic, with the nodes as its roots.
    master: Poly<F>,
    /// Row k has the coefficient of t^k in each of Lagrange's polynomials.
    lagrange: Vec<Vec<F::Element>>,
}

impl<'a, F: CoefficientField> Nodes<'a, F> {
    /// `None` unless the nodes, of which there is at least one, are distinct.
    pub fn new(field: &'a F, nodes: &[F::Element]) -> Option<Self> {
        let master =
            univariate::product(field, &nodes.iter().map(|x| [field.negative(x), field.one()]).collect::<Vec<_>>());
        // Horner's rule gives the master over t - x from the top, and beside it the value of that at x.
        let mut row = vec![F::Element::default(); nodes.len()];
        let mut weights = row.clone();
        let mut lagrange = Vec::new();
        for coefficient in master[1..].iter().rev() {
            for ((entry, weight), x) in row.iter_mut().zip(&mut weights).zip(nodes) {
                *entry = field.sum(&field.product(entry, x), coefficient);
                *weight = field.sum(&field.product(weight, x), entry);
            }
            lagrange.push(row.clone());
        }
        lagrange.reverse();
        invert_all(field, &mut weights)?;
        for row in &mut lagrange {
            row.iter_mut().zip(&weights).for_each(|(entry, weight)| *entry = field.product(entry, weight));
        }
        Some(Self { field, master, lagrange })
    }

    fn coefficients(&self, values: &[F::Element]) -> Vec<F::Element> {
        self.lagrange.iter().map(|row| self.field.dot(row, values)).collect()
    }

    /// From the values of one polynomial after the other, the coefficient of each power in all of them.
    pub fn coefficients_by_power(&self, values: &[F::Element]) -> Vec<Vec<F::Element>> {
        let lines = || values.chunks(self.lagrange.len());
        if lines().len() < LANES {
            return self.lagrange.iter().map(|row| lines().map(|line| self.field.dot(row, line)).collect()).collect();
        }
        let at_node = |node: usize| lines().map(|line| self.field.negative(&line[node])).collect::<Vec<_>>();
        let negated: Vec<_> = (0..self.lagrange.len()).map(at_node).collect();
        let combination = |row: &Vec<F::Element>| {
            let mut sum = vec![F::Element::default(); lines().len()];
            row.iter()
                .zip(&negated)
                .for_each(|(weight, column)| self.field.subtract_multiple(&mut sum, weight, column));
            sum
        };
        self.lagrange.iter().map(combination).collect()
    }

    /// The number of coefficients of the numerator, and the denominator, of the fraction with these values.
    ///
    /// Each remainder of Euclid's algorithm, over its cofactor, has them all. If the length of the numerator is
    /// not given, it is the first to leave spare values, and `None` asks for more nodes.
    pub fn fraction(&self, values: &[F::Element], length: Option<usize>) -> Option<(usize, Poly<F>)> {
        let field = self.field;
        let mut r0 = self.master.clone();
        let mut r1 = trimmed(self.coefficients(values));
        let mut t0 = Vec::new();
        let mut t1 = vec![field.one()];
        while !length.map_or(r0.len() > r1.len() + SPARE_VALUES, |length| r1.len() <= length) {
            if r1.is_empty() {
                return None;
            }
            let quotient = divide_in_place(field, &mut r0, &r1);
            t0.resize(quotient.len() + t1.len() - 1, F::Element::default());
            for (shift, digit) in quotient.iter().enumerate() {
                field.subtract_multiple(&mut t0[shift..], digit, &t1);
            }
            (r0, r1, t0, t1) = (r1, r0, t1, t0);
        }
        Some((r1.len(), t1))
    }
}

/// The distinct factors of `f` that `known` lacks. A multiplicity that the characteristic might divide is kept.
pub fn new_factors<F: CoefficientField>(field: &F, mut f: Poly<F>, known: &[Poly<F>], lowers_powers: bool) -> Poly<F> {
    if lowers_powers && f.len() > 2 {
        let repeated = univariate::gcd(field, f.clone(), univariate::derivative(field, &f));
        f = univariate::quotient(field, f, &repeated);
    }
    for factor in known.iter().filter(|factor| factor.len() > 1) {
        loop {
            let mut remainder = f.clone();
            let quotient = divide_in_place(field, &mut remainder, factor);
            if !remainder.iter().all(Element::vanishes) {
                break;
            }
            f = quotient;
        }
    }
    f
}

/// The sum of the coefficients times the k-th powers of the ratios, for k from 1 to `count`.
pub fn power_sums<F: CoefficientField>(
    field: &F,
    coefficients: &[F::Element],
    ratios: &[F::Element],
    count: usize,
) -> Vec<F::Element> {
    // Baby steps and giant steps leave nearly all the work to dot products.
    let stride = count.isqrt().max(1);
    let by_ratio: Vec<_> = ratios.iter().map(|ratio| powers(field, ratio, stride + 1)).collect();
    let steps: Vec<Vec<_>> = (1..=stride).map(|k| by_ratio.iter().map(|powers| powers[k].clone()).collect()).collect();
    let mut scaled = coefficients.to_vec();
    let mut sums = Vec::new();
    while sums.len() < count {
        sums.extend(steps.iter().map(|step| field.dot(&scaled, step)));
        scaled.iter_mut().zip(&steps[stride - 1]).for_each(|(c, giant)| *c = field.product(c, giant));
    }
    sums.truncate(count);
    sums
}
