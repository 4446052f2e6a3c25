//! Faugère's F4 modulo a prime: all pairs of the lowest degree are reduced as one matrix.

mod blocks;
mod combinations;
mod matrix;
mod normal_forms;
mod panels;
mod reduction;
mod sparse;
mod symbolic;
#[cfg(test)]
mod tests;
mod trace;

use rayon::prelude::*;

use super::pairs::Pairs;
use super::{Divisors, Generators};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::SparseRow;
use crate::poly::{Exponent, degree};
use combinations::Combiner;
use reduction::{Frozen, Goal};
use symbolic::Product;

pub use normal_forms::NormalForms;
pub use trace::Trace;

/// The reduced basis, by increasing leading monomial.
pub fn basis(input: Generators, zp: &Zp, context: Context<'_>) -> Result<Generators> {
    Engine::new(input, zp, context, None).run()
}

/// The reduced basis, and the trace that repeats its computation modulo other primes.
pub fn learn(input: Generators, zp: &Zp, context: Context<'_>) -> Result<(Generators, Trace)> {
    let mut trace = Trace::default();
    let basis = Engine::new(input, zp, context, Some(&mut trace)).run()?;
    Ok((basis, trace))
}

/// The reduced basis of a list of monic polynomials that is a Gröbner basis already.
pub fn interreduce(input: Generators, zp: &Zp, context: Context<'_>) -> Result<Generators> {
    let supports = &input.supports;
    let mut order: Vec<u32> = supports.indices().collect();
    order.sort_by_cached_key(|&i| degree(supports.lead(i)));
    let divisors = Divisors::new(supports.variables(), &order.iter().map(|&i| supports.lead(i)).collect::<Vec<_>>());
    let minimal = order
        .iter()
        .enumerate()
        .filter(|&(position, &i)| divisors.first(supports.lead(i)) == Some(position))
        .map(|kept| *kept.1)
        .collect();
    Engine::new(input, zp, context, None).finish(minimal)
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
        let combiner = Combiner::new(context.salted((zp.p, &store.coefficients)).random());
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

    fn run(mut self) -> Result<Generators> {
        while let Some(lowest) = self.lowest_degree() {
            let (forced, targets) = self.select(lowest);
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
        }
        let minimal = self.pairs.active().collect();
        self.finish(minimal)
    }

    fn lowest_degree(&self) -> Option<u32> {
        let inputs = self.inputs.iter().map(|&i| self.store.supports.degree(i));
        self.pairs.pending().iter().map(|pair| pair.degree).chain(inputs).min()
    }

    /// For each lcm of this degree one multiple that reduces it, and the rows to be reduced.
    fn select(&mut self, degree: u32) -> (Vec<Product>, Vec<Product>) {
        let supports = &self.store.supports;
        let selected = self.pairs.take_degree(degree);
        let mut halves: Vec<(&[Exponent], u32)> =
            selected.iter().flat_map(|pair| self.pairs.polynomials(pair).map(|i| (&pair.lcm[..], i))).collect();
        halves.par_sort_unstable_by_key(|&(lcm, i)| (lcm, symbolic::preference(supports, i)));
        halves.dedup();
        let (mut forced, mut targets) = (Vec::new(), Vec::new());
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let mut products = group.iter().map(|&(lcm, i)| Product::with_lead(supports, i, lcm));
            forced.extend(products.next());
            targets.extend(products);
        }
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
        basis.sort_by(|&a, &b| supports.ranking.compare(supports.lead(a), supports.lead(b)));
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
