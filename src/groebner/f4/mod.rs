//! A Gröbner basis over a finite field, by Faugère's F4 (1999).
//!
//! All pairs of the lowest degree are reduced as one matrix, whose columns are monomials. Its rows are the
//! targets, which come from the pairs, and the reducers: for each monomial that a leading monomial divides,
//! one multiple of the basis. The echelon form of the remainders of the targets joins the basis.

mod blocks;
mod boolean;
mod bundles;
mod columns;
mod combinations;
pub mod exact;
mod families;
mod matrix;
mod normal_forms;
mod panels;
mod pipeline;
mod reduction;
mod sparse;
mod strategy;
mod sweep;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;

use rayon::prelude::*;

use super::pairs::{Pair, Pairs};
use super::{Divisors, FiniteField, Generators, Supports};
use crate::context::Context;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::linalg::SparseRow;
use crate::poly::{Exponent, degree};
use combinations::Combiner;
use reduction::{Goal, Reducer};
use strategy::{Selection, Strategy};
use symbolic::{FreeColumns, Product};

pub use normal_forms::{NormalForms, remainders};
pub use trace::Trace;

type Rows<F> = Vec<SparseRow<<F as Arithmetic>::Element>>;

/// What is known of the input beforehand.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    /// It is homogeneous, with this [`numerator`](super::hilbert::numerator) of its Hilbert series.
    Series(&'a [u64]),
    /// It is homogeneous, so many first polynomials are a monic and minimal basis, and its Hilbert series is at
    /// least this. If it is larger, the result is a basis only up to the first degree that shows it.
    Extension {
        basis: usize,
        bound: &'a [u64],
    },
    /// It is homogeneous, and the basis is wanted only up to this degree.
    UpTo(u32),
    /// It is monic, and a Gröbner basis already.
    Basis,
}

/// The reduced basis, by increasing leading monomial.
pub fn basis<F: FiniteField>(
    input: Generators<F::Element>,
    field: &F,
    context: Context<'_>,
) -> Result<Generators<F::Element>> {
    run(input, Known::Nothing, None, field, context)
}

pub fn run<F: FiniteField>(
    input: Generators<F::Element>,
    known: Known<'_>,
    trace: Option<&mut Trace>,
    field: &F,
    context: Context<'_>,
) -> Result<Generators<F::Element>> {
    let engine = Engine::new(input, field, context, trace);
    match known {
        Known::Nothing => engine.run(Strategy::new(None, u32::MAX)),
        Known::UpTo(highest) => engine.run(Strategy::new(None, highest)),
        Known::Series(series) => engine.run(Strategy::new(Some(series), u32::MAX)),
        Known::Extension { basis, bound } => engine.extend(basis, Strategy::new(Some(bound), u32::MAX)),
        Known::Basis => {
            let minimal = minimal(&engine.store.supports);
            engine.finish(minimal)
        }
    }
}

/// One polynomial for each minimal leading monomial.
pub fn minimal(supports: &Supports) -> Vec<u32> {
    let mut order: Vec<u32> = supports.indices().collect();
    order.sort_by_cached_key(|&i| degree(supports.lead(i)));
    let divisors = Divisors::new(supports.variables(), &order.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
    let is_minimal = |&(position, &i): &(usize, &u32)| divisors.first(supports.lead(i)) == Some(position);
    order.iter().enumerate().filter(is_minimal).map(|kept| *kept.1).collect()
}

/// For each lcm of the pairs one multiple that reduces it, and the other multiples.
fn halves(supports: &Supports, pairs: &Pairs, selected: &[Pair]) -> (Vec<Product>, Vec<Product>) {
    let mut halves: Vec<(&[Exponent], u32)> =
        selected.iter().flat_map(|pair| pairs.polynomials(pair).map(|i| (&pair.lcm[..], i))).collect();
    halves.par_sort_unstable();
    halves.dedup();
    let mut forced = Vec::new();
    let mut targets = Vec::new();
    for group in halves.chunk_by_mut(|a, b| a.0 == b.0) {
        group.sort_by_key(|half| symbolic::preference(supports, half.1));
        let mut products = group.iter().map(|&(lcm, i)| Product::with_lead(supports, i, lcm));
        forced.extend(products.next());
        targets.extend(products);
    }
    (forced, targets)
}

/// Sorts a minimal basis by increasing leading monomial, and returns the positions whose tails can be reduced.
fn sort_and_find_unreduced(supports: &Supports, basis: &mut [u32]) -> Vec<usize> {
    basis.sort_by(|&a, &b| supports.term_order.compare(supports.lead(a), supports.lead(b)));
    let divisors = Divisors::new(supports.variables(), &basis.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
    let ids = (0..supports.monomials.len() as u32).into_par_iter().with_min_len(crate::tuning::TASK_TESTED_PAIRS);
    let is_reducible: Vec<bool> = ids.map(|id| divisors.first(supports.monomials.get(id)).is_some()).collect();
    let has_reducible_tail =
        |&position: &usize| supports.terms(basis[position])[1..].iter().any(|&id| is_reducible[id as usize]);
    (0..basis.len()).into_par_iter().with_min_len(64).filter(has_reducible_tail).collect()
}

struct Engine<'a, F: FiniteField> {
    context: Context<'a>,
    reducer: Reducer<'a, F>,
    /// The input, then every polynomial found.
    store: Generators<F::Element>,
    /// The input polynomials that have not yet been in a matrix.
    inputs: Vec<u32>,
    pairs: Pairs,
    /// Whether the field is GF(2), and the input has its equations.
    has_field_equations: bool,
    trace: Option<&'a mut Trace>,
}

impl<'a, F: FiniteField> Engine<'a, F> {
    fn new(store: Generators<F::Element>, field: &'a F, context: Context<'a>, trace: Option<&'a mut Trace>) -> Self {
        let combiner =
            Combiner::new(context.salted((field.salt(), &store.coefficients)).random(), !context.certifies());
        Self {
            context,
            reducer: Reducer { field, combiner, context },
            inputs: store.supports.indices().collect(),
            has_field_equations: field.denser().is_some()
                && trace.is_none()
                && boolean::has_field_equations(&store.supports),
            store,
            pairs: Pairs::default(),
            trace,
        }
    }

    /// Runs with no pair among so many first inputs.
    fn extend(mut self, basis: usize, mut strategy: Strategy<'_>) -> Result<Generators<F::Element>> {
        let batch: Vec<_> = self.inputs.drain(..basis).rev().map(|i| (i, self.store.supports.lead(i))).collect();
        self.pairs.add(&batch);
        (0..self.pairs.pending().len()).rev().for_each(|index| drop(self.pairs.take(index)));
        strategy.record(&batch);
        self.run(strategy)
    }

    fn run(mut self, mut strategy: Strategy<'_>) -> Result<Generators<F::Element>> {
        loop {
            let is_boolean = self.is_boolean();
            let Some(selection) = strategy.next(&self.store.supports, &mut self.pairs, &mut self.inputs) else { break };
            let lowest = selection.degree;
            let (forced, targets) = self.rows(selection, is_boolean);
            let active: Vec<u32> = self.pairs.active().collect();
            self.context.status(format_args!("degree {lowest}, {} rows, {} polynomials", targets.len(), active.len()));
            let (rows, columns) = self.reduce(is_boolean, &active, forced, targets, Goal::Echelon)?;
            let found = self.store_rows(rows, columns);
            let batch: Vec<_> = found.iter().map(|&i| (i, self.store.supports.lead(i))).collect();
            if let Some(&(one, _)) = batch.last().filter(|last| degree(last.1) == 0) {
                return self.finish(vec![one]);
            }
            self.pairs.add(&batch);
            let comparisons = batch.len() * active.len() * (1 + self.store.supports.variables() / 16);
            self.context.spend(crate::tuning::MATRIX_WORK + comparisons + self.pairs.pending().len())?;
            strategy.record(&batch);
        }
        let minimal = self.pairs.active().collect();
        self.finish(minimal)
    }

    /// Stores the rows of an echelon form, in families where it can, and returns their indices.
    fn store_rows(&mut self, mut rows: Rows<F>, mut columns: FreeColumns) -> Vec<u32> {
        // A trace keeps only the reducers that are reached, and zeros would reach more for every prime.
        let families = if self.trace.is_some() { Vec::new() } else { families::of(&rows, columns.len()) };
        for family in &families {
            family.members.iter().for_each(|&member| family.pad(&mut rows[member]));
        }
        let store = |row: SparseRow<F::Element>| {
            let terms = columns.ids(row.columns, &mut self.store.supports.monomials);
            self.store.push(terms, &row.values)
        };
        let found: Vec<u32> = rows.into_iter().map(store).collect();
        for pair in families.iter().flat_map(|family| family.members.windows(2)) {
            self.store.supports.relate(found[pair[1]], found[pair[0]]);
        }
        found
    }

    /// Whether the field equations, of degree 2, may be applied: the basis must have taken them in.
    fn is_boolean(&self) -> bool {
        self.has_field_equations && self.inputs.iter().all(|&i| self.store.supports.degree(i) > 2)
    }

    /// The forced reducers, and the rows to be reduced.
    fn rows(&self, selection: Selection, is_boolean: bool) -> (Vec<Product>, Vec<Product>) {
        let supports = &self.store.supports;
        let (mut forced, mut targets) = halves(supports, &self.pairs, &selection.pairs);
        if is_boolean {
            // A field equation reduces an lcm with a square, so both halves are left to be reduced.
            let has_square =
                |half: &mut Product| half.multiplier.iter().zip(supports.lead(half.polynomial)).any(|(a, b)| a + b > 1);
            targets.extend(forced.extract_if(.., has_square));
        }
        targets.extend(selection.inputs.into_iter().map(|i| Product::with_lead(supports, i, supports.lead(i))));
        (forced, targets)
    }

    /// The resulting rows, and the monomials of their columns.
    fn reduce(
        &mut self,
        is_boolean: bool,
        basis: &[u32],
        forced: Vec<Product>,
        targets: Vec<Product>,
        goal: Goal,
    ) -> Result<(Rows<F>, FreeColumns)> {
        let (matrix, columns) =
            symbolic::build_in(is_boolean, &self.store.supports, basis, forced, targets, self.context)?;
        let values = &self.store.coefficients;
        let rows = match &mut self.trace {
            None => self.reducer.reduce(matrix, goal, values)?,
            Some(trace) => {
                let (rows, frozen) = self.reducer.learn(matrix, goal, values)?;
                trace.record(frozen, &rows);
                rows
            }
        };
        Ok((rows, columns))
    }

    /// Reduces the tails of a minimal basis.
    fn finish(mut self, mut basis: Vec<u32>) -> Result<Generators<F::Element>> {
        let supports = &self.store.supports;
        let unreduced = sort_and_find_unreduced(supports, &mut basis);
        if !unreduced.is_empty() {
            let tails = unreduced.iter().map(|&position| Product::tail(supports, basis[position])).collect();
            let (rows, mut columns) = self.reduce(self.is_boolean(), &basis, Vec::new(), tails, Goal::Remainders)?;
            for (position, row) in unreduced.into_iter().zip(rows) {
                let lead = self.store.supports.terms(basis[position])[0];
                let terms = std::iter::once(lead).chain(columns.ids(row.columns, &mut self.store.supports.monomials));
                basis[position] = self.store.push(terms, &[&[self.reducer.field.one()], &row.values[..]].concat());
            }
        }
        if let Some(trace) = self.trace {
            trace.finish(basis.iter().map(|&i| self.store.supports.range(i)).collect());
        }
        Ok(self.store.selected(&basis))
    }
}
