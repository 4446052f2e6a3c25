//! Symbolic preprocessing: finds a reducer for every reducible monomial and numbers the columns.
//!
//! Rows are built in batches. Threads look their monomials up in a table that nobody writes to,
//! and the few that are new are then inserted in order, so the result is the same for any
//! number of threads.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::matrix::{Matrix, Row};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{Divisors, Supports};
use crate::poly::{Exponent, Monomials, check_degree, degree};
use crate::tuning;

/// A monomial times a stored polynomial, from its term `skipped` on.
pub struct Product {
    pub polynomial: u32,
    pub multiplier: Vec<Exponent>,
    pub skipped: usize,
}

impl Product {
    pub fn with_lead(supports: &Supports, polynomial: u32, lead: &[Exponent]) -> Self {
        Self { polynomial, multiplier: lead.iter().zip(supports.lead(polynomial)).map(|(a, b)| a - b).collect(), skipped: 0 }
    }

    pub fn tail(supports: &Supports, polynomial: u32) -> Self {
        Self { polynomial, multiplier: vec![0; supports.variables()], skipped: 1 }
    }

    fn degree(&self, supports: &Supports) -> u32 {
        degree(&self.multiplier) + supports.degree(self.polynomial)
    }
}

/// Of several reducers, the one with the least key is taken.
pub fn preference(supports: &Supports, polynomial: u32) -> impl Ord + use<> {
    static MODE: std::sync::LazyLock<u32> = std::sync::LazyLock::new(|| std::env::var("MODE").map_or(0, |m| m.parse().unwrap()));
    match *MODE {
        0 => (0, Reverse(polynomial)),
        1 => (supports.terms(polynomial).len(), Reverse(polynomial)),
        2 => (polynomial as usize, Reverse(polynomial)),
        _ => (supports.degree(polynomial) as usize, Reverse(polynomial)),
    }
}

/// A row whose new monomials, at the positions `missing`, are not in the table yet.
struct Draft {
    product: Product,
    columns: Vec<u32>,
    missing: Vec<u32>,
}

struct Builder<'a> {
    supports: &'a Supports,
    columns: Monomials,
}

impl Builder<'_> {
    fn draft(&self, product: Product) -> Draft {
        let terms = &self.supports.terms(product.polynomial)[product.skipped..];
        let factor = self.columns.keyed(&product.multiplier);
        let columns = self.columns.find_products(factor, &self.supports.monomials, terms, product.degree(self.supports));
        let mut missing = Vec::new();
        for (start, chunk) in (0..).step_by(32).zip(columns.chunks(32)) {
            if chunk.iter().fold(false, |any, &id| any | (id == Monomials::ABSENT)) {
                missing.extend((start..).zip(chunk).filter(|entry| *entry.1 == Monomials::ABSENT).map(|entry| entry.0));
            }
        }
        Draft { product, columns, missing }
    }

    fn commit(&mut self, Draft { product, mut columns, missing }: Draft) -> Result<Row> {
        let degree = product.degree(self.supports);
        check_degree(degree.into())?;
        let terms = &self.supports.terms(product.polynomial)[product.skipped..];
        let factor = self.columns.keyed(&product.multiplier);
        for position in missing.into_iter().map(|position| position as usize) {
            columns[position] = self.columns.insert_product(factor, self.supports.monomials.operand(terms[position]), degree);
        }
        Ok(Row { start: self.supports.range(product.polynomial).start + product.skipped, columns })
    }

    /// Early batches are short, because most of their monomials are new.
    fn batch_size(&self, rows_done: usize) -> usize {
        (rows_done / 4).clamp(4, tuning::SYMBOLIC_BATCH_ROWS)
    }

    fn rows(&mut self, products: Vec<Product>) -> Result<Vec<Row>> {
        let (mut rows, mut products) = (Vec::with_capacity(products.len()), products.into_iter());
        while products.len() > 0 {
            let batch: Vec<Product> = products.by_ref().take(self.batch_size(rows.len())).collect();
            let drafts: Vec<Draft> = batch.into_par_iter().with_min_len(tuning::TASK_ROWS).map(|product| self.draft(product)).collect();
            for draft in drafts {
                rows.push(self.commit(draft)?);
            }
        }
        Ok(rows)
    }

    /// The reducer, if there is one, of each monomial of the table as it grows.
    fn reducers(&mut self, basis: &[u32], forced: &[(u32, u32)], context: Context<'_>) -> Result<Vec<Option<Row>>> {
        let supports = self.supports;
        let mut candidates = basis.to_vec();
        candidates.sort_by_key(|&polynomial| preference(supports, polynomial));
        let divisors = Divisors::new(supports.variables(), &candidates.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
        let mut chosen = vec![None; self.columns.len()];
        forced.iter().for_each(|&(column, polynomial)| chosen[column as usize] = Some(polynomial));
        let mut reducers = Vec::new();
        while reducers.len() < self.columns.len() {
            context.check_cancelled()?;
            let batch = reducers.len()..self.columns.len().min(reducers.len() + self.batch_size(reducers.len()));
            let draft = |column: usize| {
                let monomial = self.columns.get(column as u32);
                let polynomial = chosen.get(column).copied().flatten().or_else(|| divisors.first(monomial).map(|i| candidates[i]))?;
                Some(self.draft(Product { skipped: 1, ..Product::with_lead(supports, polynomial, monomial) }))
            };
            let drafts: Vec<Option<Draft>> = batch.into_par_iter().with_min_len(tuning::TASK_ROWS).map(draft).collect();
            for draft in drafts {
                reducers.push(draft.map(|draft| self.commit(draft)).transpose()?);
            }
        }
        Ok(reducers)
    }
}

/// The matrix that reduces `targets` by `basis`, and the id in `supports` of each free column.
/// Each of the `forced` products is the reducer of its leading monomial.
pub fn build(supports: &mut Supports, basis: &[u32], forced: Vec<Product>, targets: Vec<Product>, context: Context<'_>) -> Result<(Matrix, Vec<u32>)> {
    let mut builder = Builder { supports, columns: Monomials::new(supports.variables()) };
    let mut targets = builder.rows(targets)?;
    let column_of = |product: Product| {
        let lead: Vec<Exponent> = product.multiplier.iter().zip(supports.lead(product.polynomial)).map(|(a, b)| a + b).collect();
        (builder.columns.insert(&lead), product.polynomial)
    };
    let forced: Vec<(u32, u32)> = forced.into_iter().map(column_of).collect();
    let mut reducers = builder.reducers(basis, &forced, context)?;
    let table = builder.columns;

    let mut order: Vec<u32> = (0..table.len() as u32).collect();
    table.sort_decreasing(&mut order, supports.ranking);
    let (pivots, free): (Vec<u32>, Vec<u32>) = order.into_iter().partition(|&id| reducers[id as usize].is_some());
    let mut column_of_id = vec![0; table.len()];
    (0..).zip(pivots.iter().chain(&free)).for_each(|(column, &id)| column_of_id[id as usize] = column);
    let mut reducers: Vec<Row> = pivots.iter().filter_map(|&id| reducers[id as usize].take()).collect();
    for rows in [&mut reducers, &mut targets] {
        rows.par_iter_mut().with_min_len(4 * tuning::TASK_ROWS).for_each(|row| row.columns.iter_mut().for_each(|id| *id = column_of_id[*id as usize]));
    }
    let ids = free.iter().map(|&id| supports.monomials.insert_keyed(table.operand(id))).collect();
    Ok((Matrix { reducers, targets, free: free.len() }, ids))
}
