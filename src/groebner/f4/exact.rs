//! F4's matrices over the integers, with no random choice: what proofs over Q rest on.

use std::sync::Arc;

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::matrix::{Matrix, Row};
use super::symbolic::{self, Product};
use crate::context::Context;
use crate::error::Result;
use crate::field::Fractions;
use crate::groebner::Supports;
use crate::groebner::pairs::Pairs;
use crate::poly::{Coefficients, Polynomial, TermOrder};
use crate::tuning::{RATIONAL_WORK, WORD_PRODUCTS_PER_WORK};

/// Divisors and dividends, none of them zero, each scaled to have integer coefficients.
struct Store {
    supports: Supports,
    coefficients: Vec<Integer>,
    scales: Vec<Integer>,
}

impl Store {
    fn new<'a>(
        polynomials: impl Iterator<Item = &'a Polynomial> + Clone,
        variables: usize,
        term_order: &TermOrder,
    ) -> Result<Self> {
        let supports = Supports::of(polynomials.clone(), variables, term_order)?;
        let mut store = Self { supports, coefficients: Vec::new(), scales: Vec::new() };
        for f in polynomials.filter(|f| !f.is_zero()) {
            let Fractions { numerators, denominator } = f.coefficients.fractions();
            store.coefficients.extend(numerators);
            store.scales.push(denominator);
        }
        Ok(store)
    }

    /// The remainder of a row, in the free columns.
    fn remainder(&self, matrix: &Matrix, target: Row, context: Context<'_>) -> Result<Fractions> {
        let entries = |row: Row| matrix.pages.terms(row, &self.coefficients).map(|(c, value)| (c as usize, value));
        let mut x = vec![Integer::new(); matrix.width()];
        let mut denominator = Integer::from(1);
        entries(target).for_each(|(column, value)| x[column].clone_from(value));
        for (pivot, &reducer) in matrix.reducers.iter().enumerate() {
            if x[pivot].is_zero() {
                continue;
            }
            // A reducer's row begins after its leading coefficient.
            let lead = &self.coefficients[reducer.start - 1];
            let word_products = x[pivot].as_limbs().len() * lead.as_limbs().len();
            context.spend(reducer.length as usize * (RATIONAL_WORK + word_products / WORD_PRODUCTS_PER_WORK))?;
            let ratio = Rational::from((std::mem::take(&mut x[pivot]), lead));
            if *ratio.denom() != 1 {
                x[pivot..]
                    .iter_mut()
                    .chain([&mut denominator])
                    .filter(|x| !x.is_zero())
                    .for_each(|x| *x *= ratio.denom());
            }
            entries(reducer).for_each(|(column, value)| x[column] -= ratio.numer() * value);
        }
        Ok(Fractions { numerators: x.split_off(matrix.reducers.len()), denominator })
    }
}

/// The remainder of each polynomial on division by `divisors`. All have their terms in decreasing order.
pub fn remainders(
    divisors: &[Polynomial],
    polynomials: &[Polynomial],
    variables: usize,
    term_order: &TermOrder,
    context: Context<'_>,
) -> Result<Vec<Polynomial>> {
    let mut store = Store::new(divisors.iter().chain(polynomials), variables, term_order)?;
    let reducers: Vec<u32> = (0..divisors.len() as u32).collect();
    let targets = store.supports.indices().skip(divisors.len()).map(|i| Product::whole(&store.supports, i)).collect();
    let (matrix, columns) = symbolic::build(&mut store.supports, &reducers, Vec::new(), targets, context)?;
    let monomials = Arc::new(store.supports.monomials.to_list());
    let remainder = |(&row, scale): (&Row, &Integer)| {
        let Fractions { numerators, denominator } = store.remainder(&matrix, row, context)?;
        let values = Fractions { numerators, denominator: denominator * scale }.to_rationals();
        Ok(Polynomial::new(monomials.clone(), columns.clone(), Coefficients::Rationals(values)))
    };
    let found: Vec<Polynomial> =
        matrix.targets.par_iter().zip(&store.scales[divisors.len()..]).map(remainder).collect::<Result<_>>()?;
    let mut found = found.into_iter();
    Ok(polynomials.iter().filter_map(|f| if f.is_zero() { Some(f.clone()) } else { found.next() }).collect())
}

/// Buchberger's criterion, for a list in which no leading monomial divides another.
pub fn is_basis(basis: &[Polynomial], variables: usize, term_order: &TermOrder, context: Context<'_>) -> Result<bool> {
    let mut store = Store::new(basis.iter(), variables, term_order)?;
    let mut pairs = Pairs::default();
    let all: Vec<u32> = store.supports.indices().collect();
    if super::minimal(&store.supports).len() < basis.len() {
        return Ok(false);
    }
    pairs.add(&all.iter().map(|&i| (i, store.supports.lead(i))).collect::<Vec<_>>());
    while let Some(lowest) = pairs.pending().iter().map(|pair| pair.degree).min() {
        context.status(format_args!("degree {lowest}, {} pairs left", pairs.pending().len()));
        let selected = pairs.take_degree(lowest);
        let (forced, targets) = super::halves(&store.supports, &pairs, &selected);
        let (matrix, _) = symbolic::build(&mut store.supports, &all, forced, targets, context)?;
        let vanishes = |&row: &Row| Ok(store.remainder(&matrix, row, context)?.numerators.iter().all(Integer::is_zero));
        if matrix.targets.par_iter().map(vanishes).collect::<Result<Vec<bool>>>()?.contains(&false) {
            return Ok(false);
        }
    }
    Ok(true)
}
