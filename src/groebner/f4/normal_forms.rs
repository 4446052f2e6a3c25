//! Normal forms of many polynomials modulo a basis, as one matrix.

use super::Rows;
use super::reduction::Frozen;
use super::symbolic::{self, Product};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{FiniteField, Generators};
use crate::poly::{Exponent, Terms};

/// The remainder of each polynomial on division by a Gröbner basis.
pub fn remainders<F: FiniteField>(
    mut basis: Generators<F::Element>,
    polynomials: Vec<Terms<F::Element>>,
    field: &F,
    context: Context<'_>,
) -> Result<Vec<Terms<F::Element>>> {
    let reducers: Vec<u32> = basis.supports.indices().collect();
    let is_zero: Vec<bool> = polynomials.iter().map(Vec::is_empty).collect();
    polynomials.into_iter().for_each(|f| basis.push_terms(f));
    let targets = basis.supports.indices().skip(reducers.len()).map(|i| Product::whole(&basis.supports, i)).collect();
    let (matrix, columns) = symbolic::build(&mut basis.supports, &reducers, Vec::new(), targets, context)?;
    let rows = Frozen::remainders(matrix, &basis.coefficients, field)?.run(&basis.coefficients, field, 1);
    let monomial = |&column: &u32| basis.supports.monomials.get(columns[column as usize]).to_vec();
    let mut found = rows.into_iter().map(|row| row.columns.iter().map(monomial).zip(row.values).collect());
    Ok(is_zero.into_iter().map(|is_zero| if is_zero { Vec::new() } else { found.next().unwrap_or_default() }).collect())
}

/// The normal forms of multiples of one polynomial, for any basis with the same supports.
pub struct NormalForms<F: FiniteField> {
    matrix: Frozen,
    /// The polynomial's coefficients.
    factor: Vec<F::Element>,
    /// The monomial of each column of the results.
    pub columns: Vec<Vec<Exponent>>,
}

impl<F: FiniteField> NormalForms<F> {
    /// Prepares the normal forms of `factor`, which is not zero, times each of `multipliers`.
    pub fn new(
        basis: &Generators<F::Element>,
        factor: &[(Vec<Exponent>, F::Element)],
        multipliers: Vec<Vec<Exponent>>,
        field: &F,
        context: Context<'_>,
    ) -> Result<Self> {
        let mut store = basis.clone();
        store.push_terms(factor.iter().map(|(monomial, coefficient)| (monomial, *coefficient)));
        let reducers: Vec<u32> = basis.supports.indices().collect();
        let polynomial = basis.supports.len() as u32;
        let targets =
            multipliers.into_iter().map(|multiplier| Product { polynomial, multiplier, skipped: 0 }).collect();
        let (matrix, columns) = symbolic::build(&mut store.supports, &reducers, Vec::new(), targets, context)?;
        Ok(Self {
            matrix: Frozen::remainders(matrix, &store.coefficients, field)?,
            factor: store.values(polynomial).to_vec(),
            columns: columns.into_iter().map(|id| store.supports.monomials.get(id).to_vec()).collect(),
        })
    }

    /// The normal forms for the basis with these coefficients.
    pub fn compute(&self, coefficients: &[F::Element], field: &F, threads: usize) -> Rows<F> {
        self.matrix.run(&[coefficients, &self.factor].concat(), field, threads)
    }
}
