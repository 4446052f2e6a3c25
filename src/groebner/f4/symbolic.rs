//! Symbolic preprocessing (Faugère, 1999): finds a reducer for every reducible monomial and numbers the columns.
//!
//! Rows are built in batches. Threads look their monomials up in a table that nobody writes to,
//! and the few that are new are then inserted in order, so the result is the same for any
//! number of threads.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::boolean::variables_of;
use super::matrix::{Matrix, Pages, Row};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{Divisors, Supports};
use crate::poly::{Exponent, Monomials, Operand, check_degree, degree};
use crate::tuning;

/// A monomial times a stored polynomial, from its term `skipped` on.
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

/// Of several reducers, the one with the least key is taken: the shortest, then the newest.
pub fn preference(supports: &Supports, polynomial: u32) -> impl Ord + use<> {
    (supports.terms(polynomial).len(), Reverse(polynomial))
}

/// A page of rows whose new monomials are not in the table yet.
#[derive(Default)]
struct Draft {
    columns: Vec<u32>,
    /// The start of each row's values, and its length.
    rows: Vec<(usize, u32)>,
    /// For a page of reducers, the monomial that each one reduces.
    pivots: Vec<u32>,
    /// The position in `columns` and the key of each new monomial, and their exponents.
    missing: Vec<(u32, u64)>,
    exponents: Vec<Exponent>,
    degree: u32,
}

struct Builder<'a> {
    supports: &'a Supports,
    columns: Monomials,
    pages: Pages,
    /// In the Boolean ring, the variables of each monomial of `supports`.
    boolean: Option<Vec<u64>>,
    context: Context<'a>,
}

impl Builder<'_> {
    fn add_row(&self, draft: &mut Draft, polynomial: u32, multiplier: &[Exponent], skipped: usize) {
        let terms = &self.supports.terms(polynomial)[skipped..];
        let source = &self.supports.monomials;
        let degree = degree(multiplier) + self.supports.degree(polynomial);
        draft.rows.push((self.supports.range(polynomial).start + skipped, terms.len() as u32));
        draft.degree = draft.degree.max(degree);
        if let Some(variables) = &self.boolean {
            let factor = variables_of(multiplier);
            return terms.iter().for_each(|&id| self.add_square_free(draft, factor | variables[id as usize]));
        }
        let factor = self.columns.keyed(multiplier);
        let start = draft.columns.len();
        self.columns.find_products(factor, source, terms, degree, &mut draft.columns);
        for (first, chunk) in (0..).step_by(32).zip(draft.columns[start..].chunks(32)) {
            if chunk.iter().fold(false, |any, &id| any | (id == Monomials::ABSENT)) {
                for (position, _) in (first..).zip(chunk).filter(|entry| *entry.1 == Monomials::ABSENT) {
                    let term = source.operand(terms[position]);
                    draft.missing.push(((start + position) as u32, factor.key.wrapping_add(term.key)));
                    draft.exponents.extend(multiplier.iter().zip(term.exponents).map(|(a, b)| a.wrapping_add(*b)));
                }
            }
        }
    }

    #[inline]
    fn add_square_free(&self, draft: &mut Draft, variables: u64) {
        let key = Monomials::square_free_key(variables);
        let id = self.columns.find_square_free(key);
        if id == Monomials::ABSENT {
            draft.missing.push((draft.columns.len() as u32, key));
            draft.exponents.extend((0..self.columns.variables()).map(|i| (variables >> i) as Exponent & 1));
        }
        draft.columns.push(id);
    }

    /// Drafts pages for the items `done..` in parallel, and returns them with the items' end.
    /// Early batches are short, because most of their monomials are new.
    fn draft_batch(
        &self,
        done: usize,
        total: usize,
        add: impl Fn(&mut Draft, usize, &mut Vec<Exponent>) + Sync,
    ) -> (Vec<Draft>, usize) {
        // The first rows have the most new monomials, so batches start small and grow by a quarter.
        let end = total.min(done + (done / 4).clamp(4, tuning::SYMBOLIC_BATCH_ROWS));
        let page = (end - done)
            .div_ceil(tuning::TASKS_PER_THREAD * rayon::current_num_threads())
            .clamp(tuning::TASK_ROWS, tuning::PAGE_ROWS);
        let draft = |start: usize| {
            let mut draft = Draft::default();
            let mut scratch = Vec::new();
            (start..end.min(start + page)).for_each(|item| add(&mut draft, item, &mut scratch));
            draft.columns.shrink_to_fit();
            draft
        };
        ((done..end).into_par_iter().step_by(page).with_max_len(1).map(draft).collect(), end)
    }

    fn commit(&mut self, mut draft: Draft) -> Result<impl Iterator<Item = Row> + use<>> {
        check_degree(draft.degree.into())?;
        let variables = self.columns.variables();
        let known = self.columns.len();
        for (index, &(position, key)) in draft.missing.iter().enumerate() {
            let exponents = &draft.exponents[index * variables..][..variables];
            draft.columns[position as usize] = self.columns.insert_keyed(Operand { exponents, key }, draft.degree);
        }
        let monomial_work = (self.columns.len() - known) * (tuning::MONOMIAL_WORK + variables / 4);
        self.context.spend(draft.columns.len() + tuning::ROW_WORK * draft.rows.len() + monomial_work)?;
        Ok(self.pages.push(draft.columns, draft.rows))
    }

    fn targets(&mut self, products: &[Product]) -> Result<Vec<Row>> {
        let mut rows = Vec::with_capacity(products.len());
        while rows.len() < products.len() {
            let add = |draft: &mut Draft, i: usize, _: &mut _| {
                self.add_row(draft, products[i].polynomial, &products[i].multiplier, products[i].skipped)
            };
            for draft in self.draft_batch(rows.len(), products.len(), add).0 {
                rows.extend(self.commit(draft)?);
            }
        }
        Ok(rows)
    }

    /// The reducer, if there is one, of each monomial of the table as it grows.
    fn reducers(&mut self, basis: &[u32], forced: &[(u32, u32)]) -> Result<Vec<Option<Row>>> {
        let supports = self.supports;
        let mut candidates = basis.to_vec();
        candidates.sort_by_key(|&polynomial| preference(supports, polynomial));
        let divisors =
            Divisors::new(supports.variables(), &candidates.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
        let mut chosen = vec![None; self.columns.len()];
        forced.iter().for_each(|&(column, polynomial)| chosen[column as usize] = Some(polynomial));
        let mut reducers = Vec::new();
        while reducers.len() < self.columns.len() {
            let add = |draft: &mut Draft, column: usize, multiplier: &mut Vec<Exponent>| {
                let monomial = self.columns.get(column as u32);
                if let Some(polynomial) =
                    chosen.get(column).copied().flatten().or_else(|| divisors.first(monomial).map(|i| candidates[i]))
                {
                    multiplier.clear();
                    multiplier.extend(monomial.iter().zip(supports.lead(polynomial)).map(|(a, b)| a - b));
                    self.add_row(draft, polynomial, multiplier, 1);
                    draft.pivots.push(column as u32);
                }
            };
            let (drafts, end) = self.draft_batch(reducers.len(), self.columns.len(), add);
            reducers.resize(end, None);
            for mut draft in drafts {
                let pivots = std::mem::take(&mut draft.pivots);
                pivots
                    .into_iter()
                    .zip(self.commit(draft)?)
                    .for_each(|(pivot, row)| reducers[pivot as usize] = Some(row));
            }
        }
        Ok(reducers)
    }
}

/// The monomials of the free columns of a matrix.
pub struct FreeColumns {
    exponents: Vec<Exponent>,
    /// For each, its id in the table of the basis once it has one. Most columns are in no result.
    ids: Vec<u32>,
}

impl FreeColumns {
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
    let all_variables =
        || (0..supports.monomials.len() as u32).map(|id| variables_of(supports.monomials.get(id))).collect();
    let columns = if is_boolean { Monomials::square_free(variables) } else { Monomials::new(variables) };
    let mut builder =
        Builder { supports, columns, pages: Pages::default(), boolean: is_boolean.then(all_variables), context };
    let targets = builder.targets(&targets)?;
    let column_of = |product: Product| {
        let lead: Vec<Exponent> =
            product.multiplier.iter().zip(supports.lead(product.polynomial)).map(|(a, b)| a + b).collect();
        (builder.columns.insert(&lead), product.polynomial)
    };
    let forced: Vec<(u32, u32)> = forced.into_iter().map(column_of).collect();
    let reducers = builder.reducers(basis, &forced)?;
    let Builder { columns: table, mut pages, .. } = builder;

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
    let mut exponents = Vec::with_capacity(free.len() * variables);
    free.iter().for_each(|&id| exponents.extend_from_slice(table.get(id)));
    let columns = FreeColumns { exponents, ids: vec![Monomials::ABSENT; free.len()] };
    Ok((Matrix { pages, reducers, targets, free: free.len() }, columns))
}
