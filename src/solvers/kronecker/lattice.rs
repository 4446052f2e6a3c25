//! Hermite and Smith forms over the power series at the roots of an irreducible polynomial f.
//!
//! Those series, up to a precision, are the polynomials modulo a power of f.

use crate::field::{Arithmetic, Element};
use crate::linalg::Vectors;
use crate::univariate::{
    CoefficientField, Extension, Poly, combination, divide_in_place, product, quotient, unit_vector,
};

pub type Column<F> = Vec<Poly<F>>;

pub struct Completion<'a, F: CoefficientField> {
    pub ring: Extension<F>,
    pub prime: &'a [F::Element],
    pub precision: usize,
}

/// Invertible U and V such that U A V is diagonal, with powers of f on the diagonal. All are lists of columns.
pub struct Smith<F: CoefficientField> {
    pub exponents: Vec<usize>,
    pub left: Vec<Column<F>>,
    pub left_inverse: Vec<Column<F>>,
    right: Vec<Column<F>>,
}

impl<'a, F: CoefficientField> Completion<'a, F> {
    pub fn new(field: &F, prime: &'a [F::Element], precision: usize) -> Self {
        Self {
            ring: Extension { base: field.clone(), modulus: product(field, &vec![prime; precision]) },
            prime,
            precision,
        }
    }

    pub fn power(&self, exponent: usize) -> Poly<F> {
        product(&self.ring.base, &vec![self.prime; exponent])
    }

    /// The precision, for zero.
    fn valuation(&self, c: &Poly<F>) -> usize {
        let exact_quotient = |c: &Poly<F>| {
            let mut rest = c.clone();
            Some(divide_in_place(&self.ring.base, &mut rest, self.prime)).filter(|_| rest.is_empty())
        };
        std::iter::successors(Some(c.clone()), exact_quotient).skip(1).take(self.precision).count()
    }

    fn over_power(&self, c: &Poly<F>, exponent: usize) -> Poly<F> {
        quotient(&self.ring.base, c.clone(), &self.power(exponent))
    }

    pub fn identity(&self, size: usize) -> Vec<Column<F>> {
        (0..size).map(|i| unit_vector(&self.ring, size, i)).collect()
    }

    pub fn apply(&self, columns: &[Column<F>], vector: &[Poly<F>]) -> Column<F> {
        combination(&self.ring, columns[0].len(), vector, columns)
    }

    fn scale(&self, column: &mut Column<F>, factor: &Poly<F>) {
        column.iter_mut().for_each(|c| *c = self.ring.product(c, factor));
    }

    /// `None` if the columns do not have full rank at this precision.
    pub fn smith(&self, mut columns: Vec<Column<F>>) -> Option<Smith<F>> {
        let ring = &self.ring;
        let size = columns[0].len();
        let mut form = Smith {
            exponents: Vec::new(),
            left: self.identity(size),
            left_inverse: self.identity(size),
            right: self.identity(columns.len()),
        };
        for k in 0..size {
            let entries = (k..columns.len()).flat_map(|j| (k..size).map(move |i| (i, j)));
            let (exponent, i, j) = entries
                .map(|(i, j)| (self.valuation(&columns[j][i]), i, j))
                .min()
                .filter(|best| best.0 < self.precision)?;
            [&mut columns, &mut form.right].into_iter().for_each(|matrix| matrix.swap(k, j));
            columns.iter_mut().chain(&mut form.left).for_each(|column| column.swap(k, i));
            form.left_inverse.swap(k, i);
            let unit = ring.reciprocal(&self.over_power(&columns[k][k], exponent));
            [&mut columns[k], &mut form.right[k]].into_iter().for_each(|column| self.scale(column, &unit));
            for j in k + 1..columns.len() {
                let factor = self.over_power(&columns[j][k], exponent);
                for (done, rest) in [columns.split_at_mut(j), form.right.split_at_mut(j)] {
                    ring.subtract_multiple(&mut rest[0], &factor, &done[k]);
                }
            }
            for i in k + 1..size {
                let factor = self.over_power(&columns[k][i], exponent);
                form.left
                    .iter_mut()
                    .for_each(|column| column[i] = ring.difference(&column[i], &ring.product(&factor, &column[k])));
                let (done, rest) = form.left_inverse.split_at_mut(i);
                ring.subtract_multiple(&mut done[k], &ring.negative(&factor), &rest[0]);
            }
            form.exponents.push(exponent);
        }
        Some(form)
    }

    /// The z with A z = `vector`, if there is one. It loses as many digits as the largest exponent.
    pub fn solve(&self, form: &Smith<F>, vector: &[Poly<F>]) -> Column<F> {
        let divided: Column<F> = self
            .apply(&form.left, vector)
            .iter()
            .zip(&form.exponents)
            .map(|(c, &exponent)| self.over_power(c, exponent))
            .collect();
        self.apply(&form.right, &divided)
    }

    /// Adds a vector to a lattice in Hermite form, whose column i begins with a power of f in row i.
    /// Returns whether the lattice grew.
    pub fn extend_hermite(&self, basis: &mut [Column<F>], mut vector: Column<F>) -> bool {
        let mut has_grown = false;
        for (i, column) in basis.iter_mut().enumerate() {
            let exponent = self.valuation(&vector[i]);
            let present = self.valuation(&column[i]);
            if exponent < present {
                let unit = self.ring.reciprocal(&self.over_power(&vector[i], exponent));
                self.scale(&mut vector, &unit);
                std::mem::swap(&mut vector, column);
                has_grown = true;
            }
            if !vector[i].vanishes() {
                let factor = self.over_power(&vector[i], exponent.min(present));
                self.ring.subtract_multiple(&mut vector, &factor, column);
            }
        }
        has_grown
    }
}
