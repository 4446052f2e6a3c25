//! Chooses how to reduce a matrix, and freezes that work for other primes.

use super::Rows;
use super::blocks::{BlockReducers, spanning_targets};
use super::combinations::Combiner;
use super::matrix::{Matrix, Pages};
use super::panels::Values;
use super::sparse::{self, Accumulator};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::FiniteField;
use crate::linalg::{Blocks, Column, Echelon, LANES, SparseRow, unpack_lanes};
use crate::parallel;
use crate::tuning;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The reduced echelon form of the targets' remainders, by increasing pivot.
    Echelon,
    /// The remainder of each target.
    Remainders,
}

/// Reduces the matrices of one run of F4.
pub struct Reducer<'a, F> {
    pub field: &'a F,
    pub combiner: Combiner,
    pub context: Context<'a>,
}

impl<F: FiniteField> Reducer<'_, F> {
    pub fn reduce(&mut self, matrix: Matrix, goal: Goal, coefficients: &[F::Element]) -> Result<Rows<F>> {
        let Some(remainders) = self.sparse_remainders(&matrix, coefficients)? else {
            return self.by_blocks(&matrix, goal, coefficients);
        };
        if goal == Goal::Remainders {
            return Ok(remainders);
        }
        let free = matrix.free;
        drop(matrix);
        match sparse_echelon(&remainders, free, self.field) {
            Some((rows, _)) => Ok(rows),
            None => self.dense_echelon(remainders, free),
        }
    }

    /// The result of [`Self::reduce`], and the means to repeat it.
    pub fn learn(&mut self, matrix: Matrix, goal: Goal, coefficients: &[F::Element]) -> Result<(Rows<F>, Frozen)> {
        let field = self.field;
        if goal == Goal::Remainders {
            let frozen = Frozen::remainders(matrix, coefficients, field)?;
            return Ok((frozen.run(coefficients, field, rayon::current_num_threads()), frozen));
        }
        let sparse = self.sparse_remainders(&matrix, coefficients)?;
        if let Some((rows, spanning)) = sparse.and_then(|rows| sparse_echelon(&rows, matrix.free, field)) {
            return Ok((rows, Frozen { goal, matrix: matrix.pruned(&spanning), blocks: None }));
        }
        let rows = self.by_blocks(&matrix, goal, coefficients)?;
        let pivots: Vec<u32> = rows.iter().map(|row| row.columns[0]).collect();
        let spanning = spanning_targets(&matrix, &pivots, coefficients, field);
        Ok((rows, Frozen::in_blocks::<F>(matrix.pruned(&spanning), goal, coefficients.len())?))
    }

    /// `None` if blocks would be faster.
    fn sparse_remainders(&self, matrix: &Matrix, coefficients: &[F::Element]) -> Result<Option<Rows<F>>> {
        if !is_sparse(matrix, coefficients, self.field) {
            return Ok(None);
        }
        let (rows, entries) = sparse::remainders(matrix, coefficients, self.field);
        self.context.spend(entries / tuning::SPARSE_ENTRIES_PER_WORK)?;
        Ok(Some(rows))
    }

    fn dense_echelon(&mut self, rows: Rows<F>, width: usize) -> Result<Rows<F>> {
        let mut coefficients = Vec::new();
        let mut pages = Pages::default();
        let mut targets = Vec::new();
        for row in rows.into_iter().filter(|row| !row.columns.is_empty()) {
            targets.push(pages.push(row.columns, coefficients.len()));
            coefficients.extend(row.values);
        }
        self.by_blocks(&Matrix { pages, reducers: Vec::new(), targets, free: width }, Goal::Echelon, &coefficients)
    }

    fn by_blocks(&mut self, matrix: &Matrix, goal: Goal, coefficients: &[F::Element]) -> Result<Rows<F>> {
        match self.field.denser() {
            Some(denser) => reduce_by_blocks(matrix, goal, coefficients, &denser, &mut self.combiner, self.context),
            None => reduce_by_blocks(matrix, goal, coefficients, self.field, &mut self.combiner, self.context),
        }
    }
}

/// Reduces a few targets one at a time, to see whether that beats their share of a block.
fn is_sparse<F: FiniteField>(matrix: &Matrix, coefficients: &[F::Element], field: &F) -> bool {
    let block = matrix.reducer_entries() + tuning::BLOCK_ENTRIES_PER_COLUMN * matrix.width();
    let samples = matrix.targets.len().min(tuning::SAMPLED_ROWS);
    let rows_per_block = matrix.targets.len().clamp(1, tuning::TARGETS_PER_BLOCK);
    let mut accumulator = Accumulator::new(field, matrix.width());
    (0..samples).all(|i| {
        accumulator.most_work = block * (i + 2).min(samples) / rows_per_block;
        accumulator.remainder(matrix, matrix.targets[(2 * i + 1) * matrix.targets.len() / (2 * samples)], coefficients);
        accumulator.work <= accumulator.most_work
    })
}

/// `None` once sparse elimination has cost more than dense elimination would have.
fn sparse_echelon<F: FiniteField>(
    rows: &[SparseRow<F::Element>],
    width: usize,
    field: &F,
) -> Option<(Rows<F>, Vec<usize>)> {
    sparse::echelon(rows, width, field, |rank| {
        (rank + LANES).pow(2).saturating_mul(width) / tuning::DENSE_PRODUCTS_PER_SPARSE
    })
}

fn reduce_by_blocks<F: Blocks>(
    matrix: &Matrix,
    goal: Goal,
    coefficients: &[F::Element],
    field: &F,
    combiner: &mut Combiner,
    context: Context<'_>,
) -> Result<Rows<F>> {
    let lanes = F::Column::LANES;
    let targets = matrix.targets.len();
    let entries = matrix.reducer_entries();
    let spend =
        |rows: usize, products: usize| context.spend(rows.div_ceil(lanes) * products / tuning::LANE_PRODUCTS_PER_WORK);
    let has_many_targets = targets > 2 * lanes + field.draws(tuning::RANK_ERROR_BITS);
    if goal == Goal::Echelon && combiner.is_allowed && (has_many_targets || entries > tuning::STREAMED_ENTRIES) {
        let rows = combiner.echelon(matrix, coefficients, field)?.into_rows();
        return spend(rows.len(), entries + rows.len() * matrix.free / 2).map(|()| rows);
    }
    spend(targets, entries)?;
    let blocks = BlockReducers::new::<F>(matrix, Values::of::<F>(coefficients)?);
    let rows = reduce_each_target(matrix, &blocks, goal, coefficients, field, rayon::current_num_threads());
    if goal == Goal::Echelon {
        spend(targets, rows.len() * matrix.free / 2)?;
    }
    Ok(rows)
}

fn reduce_each_target<F: Blocks>(
    matrix: &Matrix,
    blocks: &BlockReducers,
    goal: Goal,
    coefficients: &[F::Element],
    field: &F,
    threads: usize,
) -> Rows<F> {
    // The targets of a group begin near each other, and the shortest ways come first.
    let order = matrix.pages.latest_first(&matrix.targets);
    let groups: Vec<Vec<usize>> = order.chunks(F::Column::LANES).map(<[usize]>::to_vec).collect();
    let share = groups.len().div_ceil(threads).clamp(1, blocks.blocks_per_task::<F>());
    let mut echelon = Echelon::new(field);
    let mut rows = vec![SparseRow::default(); groups.iter().map(Vec::len).sum()];
    let remainders = |groups: &[Vec<usize>]| blocks.remainders(matrix, groups, coefficients, field);
    let unpacked = |groups: &[Vec<usize>]| -> Rows<F> {
        remainders(groups).iter().zip(groups).flat_map(|(block, group)| unpack_lanes(block, 0, group.len())).collect()
    };
    for round in groups.chunks(share * threads) {
        if goal == Goal::Echelon {
            for mut block in parallel::each(round.chunks(share), &remainders).into_iter().flatten() {
                echelon.insert(&mut block);
            }
        } else {
            let found = parallel::each(round.chunks(share), &unpacked).into_iter().flatten();
            round.iter().flatten().zip(found).for_each(|(&target, row)| rows[target] = row);
        }
    }
    if goal == Goal::Echelon { echelon.into_rows() } else { rows }
}

/// A matrix cut down to the rows that matter, with its columns numbered for good.
pub struct Frozen {
    pub goal: Goal,
    matrix: Matrix,
    /// `None` if the targets are reduced one at a time.
    blocks: Option<BlockReducers>,
}

impl Frozen {
    /// The means to find the remainders of the targets.
    pub fn remainders<F: FiniteField>(matrix: Matrix, coefficients: &[F::Element], field: &F) -> Result<Self> {
        if is_sparse(&matrix, coefficients, field) {
            return Ok(Self { goal: Goal::Remainders, matrix, blocks: None });
        }
        Self::in_blocks::<F>(matrix, Goal::Remainders, coefficients.len())
    }

    fn in_blocks<F: Blocks>(mut matrix: Matrix, goal: Goal, coefficient_count: usize) -> Result<Self> {
        let blocks = BlockReducers::lasting::<F>(&matrix, Values::positions(coefficient_count)?);
        if matches!(blocks, BlockReducers::Panels { .. }) {
            matrix.forget_reducers();
        }
        Ok(Self { goal, matrix, blocks: Some(blocks) })
    }

    /// Reduces the matrix with these coefficients, sharing the work among `threads`.
    pub fn run<F: FiniteField>(&self, coefficients: &[F::Element], field: &F, threads: usize) -> Rows<F> {
        if let Some(blocks) = &self.blocks {
            return reduce_each_target(&self.matrix, blocks, self.goal, coefficients, field, threads);
        }
        let (remainders, _) = sparse::remainders(&self.matrix, coefficients, field);
        match self.goal {
            Goal::Remainders => remainders,
            Goal::Echelon => {
                sparse::echelon(&remainders, self.matrix.free, field, |_| usize::MAX).expect("the budget has no end").0
            }
        }
    }
}
