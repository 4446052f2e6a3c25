//! A Gröbner basis modulo a prime, by Faugère's F4 (1999).
//!
//! All pairs of the lowest degree are reduced as one matrix, whose columns are monomials. Its rows are the
//! targets, which come from the pairs, and the reducers: for each monomial that a leading monomial divides,
//! one multiple of the basis. The echelon form of the remainders of the targets joins the basis.

mod blocks;
mod combinations;
pub mod exact;
mod matrix;
mod normal_forms;
mod panels;
mod pipeline;
mod reduction;
mod sparse;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;

use rayon::prelude::*;

use super::pairs::{Pair, Pairs};
use super::{Divisors, Generators, Supports, hilbert};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::SparseRow;
use crate::poly::{Exponent, degree};
use combinations::Combiner;
use reduction::{Frozen, Goal};
use symbolic::Product;

pub use normal_forms::{NormalForms, remainders};
pub use trace::Trace;

/// What is known of the input beforehand.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    /// It is homogeneous, with this [`hilbert::numerator`].
    Series(&'a [u64]),
    /// It is monic, and a Gröbner basis already.
    Basis,
}

/// The reduced basis, by increasing leading monomial.
pub fn basis(input: Generators, zp: &Zp, context: Context<'_>) -> Result<Generators> {
    run(input, Known::Nothing, None, zp, context)
}

/// The reduced basis, and the trace that repeats its computation modulo other primes.
pub fn learn(input: Generators, zp: &Zp, context: Context<'_>) -> Result<(Generators, Trace)> {
    let mut trace = Trace::default();
    Ok((run(input, Known::Nothing, Some(&mut trace), zp, context)?, trace))
}

pub fn run(
    input: Generators,
    known: Known<'_>,
    trace: Option<&mut Trace>,
    zp: &Zp,
    context: Context<'_>,
) -> Result<Generators> {
    let engine = Engine::new(input, zp, context, trace);
    match known {
        Known::Nothing => engine.run(None),
        Known::Series(series) => engine.run(Some(series)),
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
    halves.par_sort_unstable_by_key(|&(lcm, i)| (lcm, symbolic::preference(supports, i)));
    halves.dedup();
    let mut forced = Vec::new();
    let mut targets = Vec::new();
    for group in halves.chunk_by(|a, b| a.0 == b.0) {
        let mut products = group.iter().map(|&(lcm, i)| Product::with_lead(supports, i, lcm));
        forced.extend(products.next());
        targets.extend(products);
    }
    (forced, targets)
}

struct Engine<'a> {
    zp: &'a Zp,
    context: Context<'a>,
    combiner: Combiner,
    /// The input, then every polynomial found.
    store: Generators,
    /// The input polynomials that have not yet been in a matrix.
    inputs: Vec<u32>,
    pairs: Pairs,
    trace: Option<&'a mut Trace>,
}

impl<'a> Engine<'a> {
    fn new(store: Generators, zp: &'a Zp, context: Context<'a>, trace: Option<&'a mut Trace>) -> Self {
        let combiner = Combiner::new(context.salted((zp.p, &store.coefficients)).random(), !context.certifies());
        Self {
            zp,
            context,
            combiner,
            inputs: store.supports.indices().collect(),
            store,
            pairs: Pairs::default(),
            trace,
        }
    }

    fn run(mut self, series: Option<&[u64]>) -> Result<Generators> {
        // Below this degree the Hilbert series shows that nothing is missing (Traverso).
        let mut incomplete = 0;
        while let Some(lowest) = self.lowest_degree().filter(|_| incomplete < usize::MAX) {
            let (forced, targets) = self.select(lowest);
            if (lowest as usize) < incomplete {
                continue;
            }
            let active: Vec<u32> = self.pairs.active().collect();
            self.context.status(format_args!("degree {lowest}, {} rows, {} polynomials", targets.len(), active.len()));
            let (rows, columns) = self.reduce(&active, forced, targets, Goal::Echelon)?;
            let found: Vec<u32> = rows
                .into_iter()
                .map(|row| self.store.push(row.columns.iter().map(|&c| columns[c as usize]), &row.values))
                .collect();
            let batch: Vec<_> = found.iter().map(|&i| (i, self.store.supports.lead(i))).collect();
            if let Some(&(one, _)) = batch.last().filter(|last| degree(last.1) == 0) {
                return self.finish(vec![one]);
            }
            self.pairs.add(&batch);
            let comparisons = batch.len() * active.len() * (1 + self.store.supports.variables() / 16);
            self.context.spend(crate::tuning::MATRIX_WORK + comparisons + self.pairs.pending().len())?;
            if let Some(series) = series {
                let reached =
                    hilbert::numerator(&self.pairs.active().map(|i| self.store.supports.lead(i)).collect::<Vec<_>>());
                let differs = |&k: &usize| reached.get(k).unwrap_or(&0) != series.get(k).unwrap_or(&0);
                incomplete = (0..reached.len().max(series.len())).find(differs).unwrap_or(usize::MAX);
            }
        }
        let minimal = self.pairs.active().collect();
        self.finish(minimal)
    }

    fn lowest_degree(&self) -> Option<u32> {
        let inputs = self.inputs.iter().map(|&i| self.store.supports.degree(i));
        self.pairs.pending().iter().map(|pair| pair.degree).chain(inputs).min()
    }

    /// The forced reducers of this degree, and the rows to be reduced.
    fn select(&mut self, degree: u32) -> (Vec<Product>, Vec<Product>) {
        let supports = &self.store.supports;
        let selected = self.pairs.take_degree(degree);
        let (forced, mut targets) = halves(supports, &self.pairs, &selected);
        let due = self.inputs.extract_if(.., |i| supports.degree(*i) == degree);
        targets.extend(due.map(|i| Product::with_lead(supports, i, supports.lead(i))));
        (forced, targets)
    }

    /// The resulting rows, and the monomial id of each of their columns.
    fn reduce(
        &mut self,
        basis: &[u32],
        forced: Vec<Product>,
        targets: Vec<Product>,
        goal: Goal,
    ) -> Result<(Vec<SparseRow>, Vec<u32>)> {
        let (matrix, columns) = symbolic::build(&mut self.store.supports, basis, forced, targets, self.context)?;
        let values = &self.store.coefficients;
        let rows = match &mut self.trace {
            None => reduction::reduce(matrix, goal, values, self.zp, &mut self.combiner),
            Some(trace) => {
                let (rows, frozen) = Frozen::learn(matrix, goal, values, self.zp, &mut self.combiner)?;
                trace.record(frozen, &rows);
                rows
            }
        };
        Ok((rows, columns))
    }

    /// Reduces the tails of a minimal basis.
    fn finish(mut self, mut basis: Vec<u32>) -> Result<Generators> {
        let supports = &self.store.supports;
        basis.sort_by(|&a, &b| supports.term_order.compare(supports.lead(a), supports.lead(b)));
        let divisors =
            Divisors::new(supports.variables(), &basis.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
        let ids = (0..supports.monomials.len() as u32).into_par_iter().with_min_len(1024);
        let is_reducible: Vec<bool> = ids.map(|id| divisors.first(supports.monomials.get(id)).is_some()).collect();
        let has_reducible_tail =
            |&position: &usize| supports.terms(basis[position])[1..].iter().any(|&id| is_reducible[id as usize]);
        let unreduced: Vec<usize> =
            (0..basis.len()).into_par_iter().with_min_len(64).filter(has_reducible_tail).collect();
        if !unreduced.is_empty() {
            let tails = unreduced.iter().map(|&position| Product::tail(supports, basis[position])).collect();
            let (rows, columns) = self.reduce(&basis, Vec::new(), tails, Goal::Remainders)?;
            for (position, row) in unreduced.into_iter().zip(rows) {
                let lead = self.store.supports.terms(basis[position])[0];
                let terms = std::iter::once(lead).chain(row.columns.iter().map(|&c| columns[c as usize]));
                basis[position] = self.store.push(terms, &[&[1], &row.values[..]].concat());
            }
        }
        if let Some(trace) = self.trace {
            trace.finish(basis.iter().map(|&i| self.store.supports.range(i)).collect());
        }
        Ok(self.store.selected(&basis))
    }
}
