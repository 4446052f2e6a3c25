//! The U-resultant of n forms with constant coefficients in n + 1 variables.
//!
//! It is a constant times the product of u . x over the D solutions x, and so the determinant of
//! u . M, where M_i multiplies by x_i / l for a linear form l that vanishes at none (Lazard, 1981).
//! These matrices have size D, far below that of Macaulay's. They commute, so the recurrence of
//! Leverrier and Faddeev needs one vector, not a matrix, for each term of the result.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::macaulay::monomials;
use super::{Formula, Macaulay};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::kernels::dot;
use crate::linalg::{DenseMatrix, Span};
use crate::poly::Sparse;
use crate::univariate::{sum, unit_vector};

/// Vectors that share one reading of the matrices, and one task.
const VECTORS_PER_TASK: usize = 64;

/// Macaulay's resultant, where the last form is u_1 x_1 + ... + u_n x_n + h.
pub struct WithLinearForm {
    macaulay: Macaulay,
    /// The monomials of each form, the linear one last.
    supports: Vec<Vec<Vec<u32>>>,
}

/// The forms of Macaulay's critical degree, modulo the multiples of the equations.
struct Quotient<'a> {
    zp: &'a Zp,
    degree: u32,
    column: FxHashMap<Vec<u32>, usize>,
    multiples: Span<'a, Zp>,
}

/// The functions x_i / l on the solutions, in some basis of the algebra that they generate.
struct Chart {
    /// For each variable, the columns of its matrix.
    maps: Vec<Vec<Vec<u32>>>,
    one: Vec<u32>,
    trace: Vec<u32>,
}

fn degree_of(form: &Sparse<u32>) -> u32 {
    form.terms.keys().next().map_or(0, |monomial| monomial.iter().sum())
}

impl<'a> Quotient<'a> {
    /// No form is zero.
    fn new(zp: &'a Zp, forms: &[Sparse<u32>], context: Context<'_>) -> Result<Self> {
        let variables = forms.len() + 1;
        let degree = forms.iter().map(|form| degree_of(form) - 1).sum::<u32>() + 1;
        let column = all_monomials(variables, degree).into_iter().zip(0..).collect();
        let mut quotient = Self { zp, degree, column, multiples: Span::new(zp) };
        for form in forms {
            for shift in all_monomials(variables, degree - degree_of(form)) {
                context.check_cancelled()?;
                let row = quotient.row(form, &shift);
                quotient.multiples.insert(&row);
            }
        }
        Ok(quotient)
    }

    fn dimension(&self) -> usize {
        self.column.len() - self.multiples.rank()
    }

    fn row(&self, form: &Sparse<u32>, shift: &[u32]) -> Vec<u32> {
        let mut row = vec![0; self.column.len()];
        for (monomial, &value) in &form.terms {
            row[self.column[&monomial.iter().zip(shift).map(|(a, b)| a + b).collect::<Vec<u32>>()]] = value;
        }
        row
    }

    fn class(&self, form: &Sparse<u32>, shift: &[u32]) -> Vec<u32> {
        let mut row = self.row(form, shift);
        self.multiples.reduce(&mut row);
        row
    }

    /// `None` if the multiples of `l` do not fill the quotient, which means that it vanishes at a solution.
    fn chart(&self, l: &Sparse<u32>) -> Option<Chart> {
        let zp = self.zp;
        let variables = l.variables;
        let size = self.dimension();
        let mut span = Span::new(zp);
        let candidates = all_monomials(variables, self.degree - 1).into_iter().rev();
        let basis: Vec<Vec<u32>> = candidates.filter(|m| span.insert(&self.class(l, m)).is_none()).take(size).collect();
        if basis.len() < size {
            return None;
        }
        let mut maps = Vec::new();
        for i in 0..variables {
            let x = Sparse::univariate(variables, i, vec![0, 1]);
            maps.push(basis.iter().map(|m| span.insert(&self.class(&x, m))).collect::<Option<Vec<_>>>()?);
        }
        let power = (1..self.degree).fold(l.clone(), |power, _| power.times(zp, l));
        let one = span.insert(&self.class(&power, &vec![0; variables]))?;
        // Basis element j is a monomial m in the maps, so the trace of a is the sum of coordinate j of m a.
        let term = |(j, monomial): (usize, &Vec<u32>)| {
            let factors = maps.iter().zip(monomial).flat_map(|(map, &e)| std::iter::repeat_n(map, e as usize));
            factors.fold(unit_vector(zp, size, j), |row, map| map.iter().map(|column| dot(zp, &row, column)).collect())
        };
        let mut trace = basis.iter().enumerate().map(term).fold(Vec::new(), |total, row| sum(zp, total, &row));
        trace.resize(size, 0);
        Some(Chart { maps, one, trace })
    }
}

fn all_monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    monomials(variables, degree, usize::MAX - 1)
}

impl Chart {
    /// The terms of det(1 + L), where L is u . M in the first `variables`, from degree `lowest` on.
    /// With B_0 = 1, those of degree k are c_k = trace(L B_(k-1)) / k, and B_k = c_k - L B_(k-1).
    fn determinant(
        &self,
        variables: usize,
        lowest: u32,
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<Vec<(Vec<u32>, u32)>> {
        let size = self.one.len();
        let mut side_by_side = DenseMatrix::new(0);
        self.maps[..variables].iter().flatten().for_each(|column| side_by_side.push_column(column));
        let mut terms = Vec::from_iter((lowest == 0).then(|| (vec![0; variables], 1)));
        let mut adjugate = FxHashMap::from_iter([(vec![0; variables], self.one.clone())]);
        for k in 1..=size as u32 {
            context.check_cancelled()?;
            let inverse = zp.inverse(k);
            let divisors = |monomial: &Vec<u32>| {
                let mut stacked = vec![0; variables * size];
                let mut divisor = monomial.clone();
                for i in (0..variables).filter(|&i| monomial[i] > 0) {
                    divisor[i] -= 1;
                    stacked[i * size..][..size].copy_from_slice(&adjugate[&divisor]);
                    divisor[i] += 1;
                }
                stacked
            };
            let step = |monomials: &[Vec<u32>]| {
                let stacked: Vec<Vec<u32>> = monomials.iter().map(divisors).collect();
                let products =
                    side_by_side.apply_to_each(zp, &stacked.iter().map(Vec::as_slice).collect::<Vec<_>>(), false);
                products.into_iter().map(|mut vector| {
                    let coefficient = zp.mul(dot(zp, &self.trace, &vector), inverse);
                    for (entry, &one) in vector.iter_mut().zip(&self.one) {
                        *entry = zp.neg(*entry);
                        if one != 0 {
                            *entry = zp.add(*entry, zp.mul(coefficient, one));
                        }
                    }
                    (coefficient, vector)
                })
            };
            let monomials = all_monomials(variables, k);
            let (coefficients, vectors): (Vec<u32>, Vec<Vec<u32>>) =
                monomials.par_chunks(VECTORS_PER_TASK).flat_map_iter(step).unzip();
            if k >= lowest {
                terms.extend(monomials.iter().cloned().zip(coefficients));
            }
            adjugate = monomials.into_iter().zip(vectors).collect();
        }
        Ok(terms)
    }
}

impl WithLinearForm {
    /// The arguments are those of [`Macaulay::new`].
    pub fn new(supports: Vec<Vec<Vec<u32>>>, form_degrees: Vec<u32>) -> Result<Self> {
        Ok(Self { macaulay: Macaulay::new(&supports, form_degrees)?, supports })
    }
}

impl Formula for WithLinearForm {
    fn degrees(&self) -> Vec<u64> {
        self.macaulay.degrees()
    }

    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32 {
        self.macaulay.evaluate(zp, lists)
    }

    fn has_images(&self) -> bool {
        true
    }

    /// The prime is more than twice the number of solutions, so most forms vanish at none.
    fn image(&self, zp: &Zp, lists: &[Vec<Sparse<u32>>], context: Context<'_>) -> Result<Sparse<u32>> {
        let n = self.supports.len() - 1;
        let solutions = self.degrees()[n];
        let mut values: Vec<Vec<u32>> = lists.iter().map(|list| list.iter().map(Sparse::lead).collect()).collect();
        let form = |i: usize, values: &[u32]| Sparse::new(n + 1, self.supports[i].iter().cloned().zip(values.to_vec()));
        let forms: Vec<Sparse<u32>> = (0..n).map(|i| form(i, &values[i])).collect();
        if forms.iter().any(Sparse::is_zero) {
            return Ok(Sparse::new(n, []));
        }
        let quotient = Quotient::new(zp, &forms, context)?;
        if quotient.dimension() as u64 > solutions {
            // There are infinitely many solutions, and every hyperplane meets them.
            return Ok(Sparse::new(n, []));
        }
        let mut random = context.salted(zp.p).random();
        values[n] = self.supports[n].iter().map(|monomial| monomial[n]).collect();
        let terms = match quotient.chart(&form(n, &values[n])) {
            // With no solution at infinity, l is h, and its matrix is 1.
            Some(chart) => chart.determinant(n, 0, zp, context)?,
            None => loop {
                context.check_cancelled()?;
                values[n].fill_with(|| zp.random(&mut random));
                if let Some(chart) = quotient.chart(&form(n, &values[n])) {
                    break chart.determinant(n + 1, solutions as u32, zp, context)?;
                }
            },
        };
        // The determinant is 1 where the linear form is l.
        let scale = self.evaluate(zp, &values.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let scaled = |(mut monomial, value): (Vec<u32>, u32)| {
            monomial.truncate(n);
            (monomial, zp.mul(value, scale))
        };
        Ok(Sparse::new(n, terms.into_iter().map(scaled)))
    }
}
