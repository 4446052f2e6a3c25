//! Reduces one row at a time, touching only the reducers that it needs. For very sparse matrices.

use rayon::prelude::*;

use super::matrix::{Matrix, Row};
use crate::field::Zp;
use crate::linalg::SparseRow;
use crate::tuning::TASK_ROWS;
use crate::univariate::scaled;

/// A dense row with a bit for each column in use, so that scans skip the zeros.
pub struct Accumulator<'a> {
    zp: &'a Zp,
    /// Each is below p^2.
    sums: Vec<u64>,
    in_use: Vec<u64>,
    /// The entries added so far.
    pub work: usize,
    /// Past this much work a reduction stops short, and the accumulator is of no further use.
    pub most_work: usize,
}

impl<'a> Accumulator<'a> {
    pub fn new(zp: &'a Zp, width: usize) -> Self {
        Self { zp, sums: vec![0; width], in_use: vec![0; width.div_ceil(64)], work: 0, most_work: usize::MAX }
    }

    fn add(&mut self, factor: u32, columns: &[u32], values: &[u32]) {
        let square = u64::from(self.zp.p).pow(2);
        let sums = &mut self.sums[..];
        let in_use = &mut self.in_use[..];
        for (column, &value) in columns.iter().map(|&column| column as usize).zip(values) {
            let sum = sums[column] + u64::from(factor) * u64::from(value);
            sums[column] = sum.min(sum.wrapping_sub(square));
            in_use[column / 64] |= 1 << (column % 64);
        }
        self.work += columns.len();
    }

    /// `tail_at` gives the monic reducer of a column, without its leading entry.
    fn reduce<'r>(
        &mut self,
        columns: &[u32],
        values: &[u32],
        tail_at: impl Fn(usize) -> Option<(&'r [u32], &'r [u32])>,
    ) -> SparseRow {
        self.add(1, columns, values);
        let mut remainder = SparseRow::default();
        let mut word = columns.iter().min().map_or(self.in_use.len(), |&first| first as usize / 64);
        while let Some(skipped) =
            self.in_use[word..].iter().position(|&bits| bits != 0).filter(|_| self.work <= self.most_work)
        {
            word += skipped;
            let column = 64 * word + self.in_use[word].trailing_zeros() as usize;
            self.in_use[word] &= self.in_use[word] - 1;
            match (self.zp.reduce(std::mem::take(&mut self.sums[column])), tail_at(column)) {
                (0, _) => {}
                (value, Some((columns, values))) => self.add(self.zp.neg(value), columns, values),
                (value, None) => {
                    remainder.columns.push(column as u32);
                    remainder.values.push(value);
                }
            }
        }
        remainder
    }

    /// The remainder of a target, over the free columns.
    pub fn remainder(&mut self, matrix: &Matrix, target: Row, coefficients: &[u32]) -> SparseRow {
        let tail_at = |column: usize| {
            matrix.reducers.get(column).map(|&row| (matrix.pages.columns(row), row.values(coefficients)))
        };
        let mut remainder = self.reduce(matrix.pages.columns(target), target.values(coefficients), tail_at);
        remainder.columns.iter_mut().for_each(|column| *column -= matrix.reducers.len() as u32);
        remainder
    }
}

pub fn remainders(matrix: &Matrix, coefficients: &[u32], zp: &Zp) -> Vec<SparseRow> {
    let share =
        matrix.targets.len().div_ceil(crate::tuning::TASKS_PER_THREAD * rayon::current_num_threads()).max(TASK_ROWS);
    let reduce = |targets: &[Row]| {
        let mut accumulator = Accumulator::new(zp, matrix.width());
        targets.iter().map(|&target| accumulator.remainder(matrix, target, coefficients)).collect::<Vec<_>>()
    };
    matrix.targets.par_chunks(share).with_max_len(1).flat_map_iter(reduce).collect()
}

fn tail(row: &Option<SparseRow>) -> Option<(&[u32], &[u32])> {
    row.as_ref().map(|row| (&row.columns[1..], &row.values[1..]))
}

/// Applies `reduce` to each item of a batch, with a thread for each accumulator.
fn reduce_batch<'a>(
    batch: &[usize],
    accumulators: &mut [Accumulator<'a>],
    reduce: impl Fn(&mut Accumulator<'a>, usize) -> SparseRow + Sync,
) -> Vec<SparseRow> {
    let shares = batch.par_chunks(TASK_ROWS).zip(accumulators);
    shares.flat_map_iter(|(share, accumulator)| share.iter().map(|&item| reduce(accumulator, item))).collect()
}

/// The reduced echelon form by increasing pivot, and the indices of rows that span it.
/// Gives up once the entries added exceed `budget` of the rank so far.
pub fn echelon(
    rows: &[SparseRow],
    width: usize,
    zp: &Zp,
    budget: impl Fn(usize) -> usize,
) -> Option<(Vec<SparseRow>, Vec<usize>)> {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&i| !rows[i].columns.is_empty()).collect();
    order.sort_by_key(|&i| (std::cmp::Reverse(rows[i].columns[0]), rows[i].columns.len()));
    let mut pivots = vec![None; width];
    let mut spanning = Vec::new();
    /// Each thread clears an accumulator as wide as the matrix, which a few rows would not repay.
    const ROWS_PER_THREAD: usize = 64;
    let threads = rayon::current_num_threads().min(order.len() / ROWS_PER_THREAD + 1);
    let mut accumulators: Vec<_> = (0..threads).map(|_| Accumulator::new(zp, width)).collect();
    // Threads reduce a batch by the earlier pivots, and most of its rows vanish there.
    for batch in order.chunks(TASK_ROWS * accumulators.len()) {
        let reduced = reduce_batch(batch, &mut accumulators, |accumulator, i| {
            accumulator.reduce(&rows[i].columns, &rows[i].values, |column| tail(&pivots[column]))
        });
        for (&i, row) in batch.iter().zip(reduced) {
            let SparseRow { columns, values } =
                accumulators[0].reduce(&row.columns, &row.values, |column| tail(&pivots[column]));
            if let (Some(&pivot), Some(&lead)) = (columns.first(), values.first()) {
                pivots[pivot as usize] = Some(SparseRow { columns, values: scaled(zp, values, zp.inverse(lead)) });
                spanning.push(i);
            }
        }
        if accumulators.iter().map(|accumulator| accumulator.work).sum::<usize>() > budget(spanning.len()) {
            return None;
        }
    }
    Some((back_substitute(pivots, &mut accumulators), spanning))
}

/// Clears each row at the pivots of the others. A remainder is the same whether or not the rows
/// that reduce it have been cleared, so those of one batch need not wait for each other.
fn back_substitute(mut pivots: Vec<Option<SparseRow>>, accumulators: &mut [Accumulator<'_>]) -> Vec<SparseRow> {
    let latest_first: Vec<usize> = (0..pivots.len()).rev().filter(|&pivot| pivots[pivot].is_some()).collect();
    let batch = if accumulators.len() == 1 { 1 } else { TASK_ROWS * accumulators.len() };
    for batch in latest_first.chunks(batch) {
        let cleared = reduce_batch(batch, accumulators, |accumulator, pivot| {
            let row = pivots[pivot].as_ref().expect("only occupied pivots are listed");
            accumulator.reduce(&row.columns, &row.values, |column| tail(&pivots[column]).filter(|_| column != pivot))
        });
        batch.iter().zip(cleared).for_each(|(&pivot, row)| pivots[pivot] = Some(row));
    }
    pivots.into_iter().flatten().collect()
}
