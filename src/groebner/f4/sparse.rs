//! Reduces one row at a time, touching only the reducers that it needs. For very sparse matrices.

use super::Rows;
use super::matrix::{Matrix, Row};
use crate::field::Element;
use crate::groebner::FiniteField;
use crate::linalg::{SparseRow, prefetch};
use crate::parallel;
use crate::tuning::{TASK_ROWS, TASKS_PER_THREAD};
use crate::univariate::scaled;

/// The first word that is not zero. Most of a wide row is zero, so eight words are tested at once.
#[inline]
fn first_in_use(words: &[u64]) -> Option<usize> {
    if *words.first()? != 0 {
        return Some(0);
    }
    let is_empty = |group: &&[u64; 8]| group.iter().fold(0, |any, word| any | word) == 0;
    let skipped = 8 * words.as_chunks::<8>().0.iter().take_while(is_empty).count();
    words[skipped..].iter().position(|&word| word != 0).map(|position| skipped + position)
}

/// A dense row with a bit for each column in use, so that scans skip the zeros.
/// Those of two threads share no line of the cache.
#[repr(align(128))]
pub struct Accumulator<'a, F: FiniteField> {
    field: &'a F,
    one: F::Element,
    sums: Vec<F::Sum>,
    in_use: Vec<u64>,
    /// The entries added so far.
    pub work: usize,
    /// Past this much work a reduction stops short, and the accumulator is of no further use.
    pub most_work: usize,
}

impl<'a, F: FiniteField> Accumulator<'a, F> {
    pub fn new(field: &'a F, width: usize) -> Self {
        Self {
            field,
            one: field.one(),
            sums: vec![F::Sum::default(); width],
            in_use: vec![0; width.div_ceil(64)],
            work: 0,
            most_work: usize::MAX,
        }
    }

    #[inline]
    fn add(&mut self, factor: F::Element, columns: &[u32], values: &[F::Element]) {
        let in_use = &mut self.in_use[..];
        self.field.add_row(&mut self.sums, factor, columns, values, |column| in_use[column / 64] |= 1 << (column % 64));
        self.work += columns.len();
    }

    /// Adds a row to what is there, which begins no earlier than `lead`, and takes out the remainder.
    /// `tail_at` gives the monic reducer of a column, without its leading entry.
    fn reduce<'r>(
        &mut self,
        lead: u32,
        columns: &[u32],
        values: &[F::Element],
        tail_at: impl Fn(usize) -> Option<(&'r [u32], &'r [F::Element])>,
    ) -> SparseRow<F::Element>
    where
        F::Element: 'r,
    {
        self.add(self.one, columns, values);
        let mut remainder = SparseRow::default();
        let first = columns.iter().fold(lead, |first, &column| first.min(column));
        let mut word = self.in_use.len().min(first as usize / 64);
        while let Some(skipped) = first_in_use(&self.in_use[word..]).filter(|_| self.work <= self.most_work) {
            word += skipped;
            let column = 64 * word + self.in_use[word].trailing_zeros() as usize;
            self.in_use[word] &= self.in_use[word] - 1;
            // The next column of the word is likely to be the next in turn, and its reducer is far away in memory.
            if self.in_use[word] != 0
                && let Some((columns, values)) = tail_at(64 * word + self.in_use[word].trailing_zeros() as usize)
            {
                prefetch(columns);
                prefetch(values);
            }
            let value = self.field.reduce_sum(std::mem::take(&mut self.sums[column]));
            match tail_at(column) {
                _ if value.vanishes() => {}
                Some((columns, values)) => self.add(self.field.negative(&value), columns, values),
                None => {
                    remainder.columns.push(column as u32);
                    remainder.values.push(value);
                }
            }
        }
        remainder
    }

    /// The remainder of a target, over the free columns.
    pub fn remainder(&mut self, matrix: &Matrix, target: Row, coefficients: &[F::Element]) -> SparseRow<F::Element> {
        let tail_at = |column: usize| {
            matrix.reducers.get(column).map(|&row| (matrix.pages.columns(row), row.values(coefficients)))
        };
        if let Some((column, &value)) = target.lead(coefficients) {
            self.add(self.one, &[column], &[value]);
        }
        let mut remainder =
            self.reduce(target.lead, matrix.pages.columns(target), target.values(coefficients), tail_at);
        remainder.columns.iter_mut().for_each(|column| *column -= matrix.reducers.len() as u32);
        remainder
    }
}

/// The remainder of each target, and the number of entries that were added.
pub fn remainders<F: FiniteField>(matrix: &Matrix, coefficients: &[F::Element], field: &F) -> (Rows<F>, usize) {
    let share = matrix.targets.len().div_ceil(TASKS_PER_THREAD * rayon::current_num_threads()).max(TASK_ROWS);
    let reduce = |targets: &[Row]| {
        let mut accumulator = Accumulator::new(field, matrix.width());
        let rows: Rows<F> = targets.iter().map(|&target| accumulator.remainder(matrix, target, coefficients)).collect();
        (rows, accumulator.work)
    };
    let shares = parallel::each(matrix.targets.chunks(share), &reduce);
    let work = shares.iter().map(|share| share.1).sum();
    (shares.into_iter().flat_map(|share| share.0).collect(), work)
}

fn tail<E>(row: &Option<SparseRow<E>>) -> Option<(&[u32], &[E])> {
    row.as_ref().map(|row| (&row.columns[1..], &row.values[1..]))
}

/// Applies `reduce` to each item of a batch, with a thread for each accumulator.
fn reduce_batch<'a, F: FiniteField>(
    batch: &[usize],
    accumulators: &mut [Accumulator<'a, F>],
    reduce: impl Fn(&mut Accumulator<'a, F>, usize) -> SparseRow<F::Element> + Sync,
) -> Rows<F> {
    let shares = batch.chunks(TASK_ROWS).zip(accumulators);
    let reduce =
        |(share, accumulator): (&[usize], &mut _)| share.iter().map(|&item| reduce(accumulator, item)).collect();
    parallel::each::<_, Rows<F>>(shares, &reduce).into_iter().flatten().collect()
}

/// The reduced echelon form by increasing pivot, and the indices of rows that span it.
/// Gives up once the entries added exceed `budget` of the rank so far.
pub fn echelon<F: FiniteField>(
    rows: &[SparseRow<F::Element>],
    width: usize,
    field: &F,
    budget: impl Fn(usize) -> usize,
) -> Option<(Rows<F>, Vec<usize>)> {
    let mut order: Vec<usize> = (0..rows.len()).filter(|&i| !rows[i].columns.is_empty()).collect();
    order.sort_by_key(|&i| (std::cmp::Reverse(rows[i].columns[0]), rows[i].columns.len()));
    let mut pivots = vec![None; width];
    let mut spanning = Vec::new();
    /// Each thread clears an accumulator as wide as the matrix, which a few rows would not repay.
    const ROWS_PER_THREAD: usize = 64;
    let threads = rayon::current_num_threads().min(order.len() / ROWS_PER_THREAD + 1);
    let mut accumulators: Vec<_> = (0..threads).map(|_| Accumulator::new(field, width)).collect();
    // Threads reduce a batch by the earlier pivots, and most of its rows vanish there.
    for batch in order.chunks(TASK_ROWS * accumulators.len()) {
        let reduced = reduce_batch(batch, &mut accumulators, |accumulator, i| {
            accumulator.reduce(Row::NO_LEAD, &rows[i].columns, &rows[i].values, |column| tail(&pivots[column]))
        });
        for (&i, row) in batch.iter().zip(reduced) {
            let SparseRow { columns, values } =
                accumulators[0].reduce(Row::NO_LEAD, &row.columns, &row.values, |column| tail(&pivots[column]));
            if let (Some(&pivot), Some(&lead)) = (columns.first(), values.first()) {
                pivots[pivot as usize] =
                    Some(SparseRow { columns, values: scaled(field, values, field.reciprocal(&lead)) });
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
fn back_substitute<F: FiniteField>(
    mut pivots: Vec<Option<SparseRow<F::Element>>>,
    accumulators: &mut [Accumulator<'_, F>],
) -> Rows<F> {
    let latest_first: Vec<usize> = (0..pivots.len()).rev().filter(|&pivot| pivots[pivot].is_some()).collect();
    let batch = if accumulators.len() == 1 { 1 } else { TASK_ROWS * accumulators.len() };
    for batch in latest_first.chunks(batch) {
        let cleared = reduce_batch(batch, accumulators, |accumulator, pivot| {
            let row = pivots[pivot].as_ref().expect("only occupied pivots are listed");
            accumulator.reduce(Row::NO_LEAD, &row.columns, &row.values, |column| {
                tail(&pivots[column]).filter(|_| column != pivot)
            })
        });
        batch.iter().zip(cleared).for_each(|(&pivot, row)| pivots[pivot] = Some(row));
    }
    pivots.into_iter().flatten().collect()
}
