//! Symbolic preprocessing (Faugère, 1999): finds a reducer for every reducible monomial and numbers the columns.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use rayon::prelude::*;

use super::columns::{Columns, Request};
use super::matrix::{Matrix, Row};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{Divisors, Supports};
use crate::parallel;
use crate::poly::{Exponent, Monomials, TermOrder};
use crate::tuning;

/// A monomial times a stored polynomial, from its term `skipped` on, which is 0 or 1.
pub struct Product {
    pub polynomial: u32,
    pub multiplier: Vec<Exponent>,
    pub skipped: usize,
}

impl Product {
    pub fn with_lead(supports: &Supports, polynomial: u32, lead: &[Exponent]) -> Self {
        Self {
            polynomial,
            multiplier: lead.iter().zip(supports.lead(polynomial)).map(|(a, b)| a - b).collect(),
            skipped: 0,
        }
    }

    pub fn whole(supports: &Supports, polynomial: u32) -> Self {
        Self { skipped: 0, ..Self::tail(supports, polynomial) }
    }

    pub fn tail(supports: &Supports, polynomial: u32) -> Self {
        Self { polynomial, multiplier: vec![0; supports.variables()], skipped: 1 }
    }
}

/// Of several reducers, the least is taken: the shortest, then the newest.
///
/// In grevlex, lengths within a factor of two count as equal, and the lead with least of the last variables wins.
/// That comes close to Pommaret's division, where rows have few multipliers, and bundles do not wait for each other.
pub fn preference(supports: &Supports, polynomial: u32) -> impl Ord {
    let length = supports.range(polynomial).len();
    if supports.term_order != TermOrder::Grevlex {
        return (length, Backwards(&[]), Reverse(polynomial));
    }
    let magnitude = supports.family(polynomial).map_or(length, |family| family.1).ilog2();
    (magnitude as usize, Backwards(supports.lead(polynomial)), Reverse(polynomial))
}

/// Exponents that compare from the last variable to the first.
#[derive(PartialEq, Eq)]
struct Backwards<'a>(&'a [Exponent]);

impl Ord for Backwards<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Backwards<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The next batch of the items `done..total`, in pages.
fn batch(done: usize, total: usize) -> impl Iterator<Item = Range<usize>> {
    // The first rows have the most new monomials, so batches start small and grow by a quarter.
    let end = total.min(done + (done / 4).clamp(4, tuning::SYMBOLIC_BATCH_ROWS));
    let page = (end - done)
        .div_ceil(tuning::TASKS_PER_THREAD * rayon::current_num_threads())
        .clamp(tuning::TASK_ROWS, tuning::PAGE_ROWS);
    (done..end).step_by(page).map(move |start| start..end.min(start + page))
}

fn targets(columns: &mut Columns<'_>, products: &[Product]) -> Result<Vec<Row>> {
    let request = |page: Range<usize>| Request {
        polynomials: products[page.clone()].iter().map(|product| product.polynomial).collect(),
        multipliers: products[page].iter().flat_map(|product| &product.multiplier).copied().collect(),
    };
    let mut rows = Vec::with_capacity(products.len());
    while rows.len() < products.len() {
        rows.extend(columns.tails(&batch(rows.len(), products.len()).map(request).collect::<Vec<_>>())?);
    }
    for (row, product) in rows.iter_mut().zip(products).filter(|(_, product)| product.skipped == 0) {
        row.lead = columns.lead(product.polynomial, &product.multiplier)?;
    }
    Ok(rows)
}

/// The reducer, if there is one, of each monomial of the table as it grows.
fn reducers(
    columns: &mut Columns<'_>,
    supports: &Supports,
    basis: &[u32],
    forced: &[Product],
) -> Result<Vec<Option<Row>>> {
    let mut candidates = basis.to_vec();
    candidates.sort_by_cached_key(|&polynomial| preference(supports, polynomial));
    let divisors =
        Divisors::new(supports.variables(), &candidates.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
    let mut chosen = Vec::new();
    for product in forced {
        let column = columns.lead(product.polynomial, &product.multiplier)? as usize;
        chosen.resize(columns.table.len(), None);
        chosen[column] = Some(product.polynomial);
    }
    let mut reducers = Vec::new();
    while reducers.len() < columns.table.len() {
        let request = |page: Range<usize>| {
            let mut request = Request::default();
            let mut pivots = Vec::with_capacity(page.len());
            for column in page {
                let monomial = columns.table.get(column as u32);
                let forced = chosen.get(column).copied().flatten();
                if let Some(polynomial) = forced.or_else(|| divisors.first(monomial).map(|i| candidates[i])) {
                    request.polynomials.push(polynomial);
                    request.multipliers.extend(monomial.iter().zip(supports.lead(polynomial)).map(|(a, b)| a - b));
                    pivots.push(column);
                }
            }
            (request, pivots)
        };
        let pages: Vec<Range<usize>> = batch(reducers.len(), columns.table.len()).collect();
        reducers.resize(pages.last().map_or(0, |page| page.end), None);
        let (requests, pivots): (Vec<_>, Vec<_>) = parallel::each(pages, &request).into_iter().unzip();
        for (pivot, row) in pivots.into_iter().flatten().zip(columns.tails(&requests)?) {
            reducers[pivot] = Some(row);
        }
    }
    Ok(reducers)
}

/// The monomials of the free columns of a matrix.
pub struct FreeColumns {
    exponents: Vec<Exponent>,
    /// For each, its id in the table of the basis once it has one. Most columns are in no result.
    ids: Vec<u32>,
}

impl FreeColumns {
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// The ids of the monomials of these columns, which join the table if they are new.
    pub fn ids(&mut self, columns: impl IntoIterator<Item = u32>, table: &mut Monomials) -> Vec<u32> {
        let variables = table.variables();
        let id = |column: u32| {
            let id = &mut self.ids[column as usize];
            if *id == Monomials::ABSENT {
                *id = table.insert(&self.exponents[column as usize * variables..][..variables]);
            }
            *id
        };
        columns.into_iter().map(id).collect()
    }
}

/// The matrix that reduces `targets` by `basis`, and the id in `supports` of each free column.
/// Each of the `forced` products is the reducer of its leading monomial.
pub fn build(
    supports: &mut Supports,
    basis: &[u32],
    forced: Vec<Product>,
    targets: Vec<Product>,
    context: Context<'_>,
) -> Result<(Matrix, Vec<u32>)> {
    let (matrix, mut columns) = build_in(false, supports, basis, forced, targets, context)?;
    let ids = columns.ids(0..matrix.free as u32, &mut supports.monomials);
    Ok((matrix, ids))
}

/// The same matrix, or with `is_boolean` that of the Boolean ring, where no forced lead may have a square.
pub fn build_in(
    is_boolean: bool,
    supports: &Supports,
    basis: &[u32],
    forced: Vec<Product>,
    targets: Vec<Product>,
    context: Context<'_>,
) -> Result<(Matrix, FreeColumns)> {
    let variables = supports.variables();
    let mut columns = Columns::new(is_boolean, supports, context);
    let mut targets = self::targets(&mut columns, &targets)?;
    let reducers = reducers(&mut columns, supports, basis, &forced)?;
    let Columns { table, mut pages, .. } = columns;

    let mut order: Vec<u32> = (0..table.len() as u32).collect();
    table.sort_decreasing(&mut order, &supports.term_order);
    let (pivots, free): (Vec<u32>, Vec<u32>) = order.into_iter().partition(|&id| reducers[id as usize].is_some());
    let mut column_of_id = vec![0; table.len()];
    (0..).zip(pivots.iter().chain(&free)).for_each(|(column, &id)| column_of_id[id as usize] = column);
    let reducers =
        pivots.par_iter().with_min_len(tuning::TASK_COPIED_ENTRIES).filter_map(|&id| reducers[id as usize]).collect();
    pages
        .0
        .par_iter_mut()
        .with_min_len(8)
        .for_each(|page| page.iter_mut().for_each(|id| *id = column_of_id[*id as usize]));
    targets.iter_mut().for_each(|row| row.rename_lead(|id| column_of_id[id as usize]));
    let mut exponents = Vec::with_capacity(free.len() * variables);
    free.iter().for_each(|&id| exponents.extend_from_slice(table.get(id)));
    let columns = FreeColumns { exponents, ids: vec![Monomials::ABSENT; free.len()] };
    Ok((Matrix { pages, reducers, targets, free: free.len() }, columns))
}
