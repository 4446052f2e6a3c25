//! Chooses how to reduce a matrix, and freezes that work for other primes.

use rayon::prelude::*;

use super::blocks::{BlockMatrix, spanning_targets};
use super::combinations::Combiner;
use super::matrix::{Matrix, Pages};
use super::panels::Values;
use super::sparse::{self, Accumulator};
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::linalg::{Echelon, LANES, SparseRow, unpack_lanes};
use crate::tuning;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// The reduced echelon form of the targets' remainders, by increasing pivot.
    Echelon,
    /// The remainder of each target.
    Remainders,
}

pub fn reduce(matrix: Matrix, goal: Goal, coefficients: &[u32], zp: &Zp, combiner: &mut Combiner) -> Vec<SparseRow> {
    if !is_sparse(&matrix, coefficients, zp) {
        return reduce_by_blocks(&matrix, goal, coefficients, zp, combiner);
    }
    let remainders = sparse::remainders(&matrix, coefficients, zp);
    if goal == Goal::Remainders {
        return remainders;
    }
    let free = matrix.free;
    drop(matrix);
    sparse_echelon(&remainders, free, zp).map_or_else(|| dense_echelon(remainders, free, zp, combiner), |done| done.0)
}

/// Reduces a few targets one at a time, to see whether that beats their share of a block.
fn is_sparse(matrix: &Matrix, coefficients: &[u32], zp: &Zp) -> bool {
    let block = matrix.reducer_entries() + tuning::BLOCK_ENTRIES_PER_COLUMN * matrix.width();
    let samples = matrix.targets.len().min(tuning::SAMPLED_ROWS);
    let rows_per_block = matrix.targets.len().clamp(1, tuning::TARGETS_PER_BLOCK);
    let mut accumulator = Accumulator::new(zp, matrix.width());
    (0..samples).all(|i| {
        accumulator.most_work = block * (i + 2).min(samples) / rows_per_block;
        accumulator.remainder(matrix, matrix.targets[(2 * i + 1) * matrix.targets.len() / (2 * samples)], coefficients);
        accumulator.work <= accumulator.most_work
    })
}

/// `None` once sparse elimination has cost more than dense elimination would have.
fn sparse_echelon(rows: &[SparseRow], width: usize, zp: &Zp) -> Option<(Vec<SparseRow>, Vec<usize>)> {
    sparse::echelon(rows, width, zp, |rank| {
        (rank + LANES).pow(2).saturating_mul(width) / tuning::DENSE_PRODUCTS_PER_SPARSE
    })
}

fn dense_echelon(rows: Vec<SparseRow>, width: usize, zp: &Zp, combiner: &mut Combiner) -> Vec<SparseRow> {
    let mut coefficients = Vec::new();
    let mut pages = Pages::default();
    let mut targets = Vec::new();
    for row in rows.into_iter().filter(|row| !row.columns.is_empty()) {
        targets.extend(pages.push(row.columns, [(coefficients.len(), row.values.len() as u32)]));
        coefficients.extend(row.values);
    }
    reduce_by_blocks(
        &Matrix { pages, reducers: Vec::new(), targets, free: width },
        Goal::Echelon,
        &coefficients,
        zp,
        combiner,
    )
}

fn reduce_by_blocks(
    matrix: &Matrix,
    goal: Goal,
    coefficients: &[u32],
    zp: &Zp,
    combiner: &mut Combiner,
) -> Vec<SparseRow> {
    let has_many_targets = matrix.targets.len() > 2 * LANES + zp.draws_for(tuning::RANK_ERROR_BITS);
    if goal == Goal::Echelon
        && combiner.is_allowed
        && (has_many_targets || matrix.reducer_entries() > tuning::STREAMED_ENTRIES)
    {
        return combiner.echelon(matrix, coefficients, zp).into_rows();
    }
    reduce_each_target(
        &BlockMatrix::new(matrix, Values::Coefficients(coefficients)),
        goal,
        coefficients,
        zp,
        rayon::current_num_threads(),
    )
}

fn reduce_each_target(
    blocks: &BlockMatrix,
    goal: Goal,
    coefficients: &[u32],
    zp: &Zp,
    threads: usize,
) -> Vec<SparseRow> {
    let groups = blocks.target_groups();
    let share = groups.len().div_ceil(threads).clamp(1, tuning::BLOCKS_PER_PANEL_READ);
    let mut echelon = Echelon::new(*zp);
    let mut rows = vec![SparseRow::default(); groups.iter().map(Vec::len).sum()];
    for round in groups.chunks(share * threads) {
        let remainders = round
            .par_chunks(share)
            .flat_map_iter(|groups| blocks.remainders(groups, coefficients, zp).into_iter().zip(groups));
        match goal {
            Goal::Echelon => {
                remainders.collect::<Vec<_>>().into_iter().for_each(|(mut block, _)| drop(echelon.insert(&mut block)))
            }
            Goal::Remainders => {
                let unpacked: Vec<_> = remainders
                    .flat_map_iter(|(block, group)| group.iter().zip(unpack_lanes(&block, 0, group.len())))
                    .collect();
                unpacked.into_iter().for_each(|(&target, row)| rows[target] = row);
            }
        }
    }
    if goal == Goal::Echelon { echelon.into_rows() } else { rows }
}

/// A matrix cut down to the rows that matter, with its columns numbered for good.
pub struct Frozen {
    pub goal: Goal,
    layout: Layout,
}

enum Layout {
    Sparse(Matrix),
    Blocks(BlockMatrix),
}

impl Frozen {
    /// The result of [`reduce`], and the means to repeat it.
    pub fn learn(
        matrix: Matrix,
        goal: Goal,
        coefficients: &[u32],
        zp: &Zp,
        combiner: &mut Combiner,
    ) -> Result<(Vec<SparseRow>, Self)> {
        if goal == Goal::Remainders {
            let frozen = Self::remainders(matrix, coefficients, zp)?;
            return Ok((frozen.run(coefficients, zp, rayon::current_num_threads()), frozen));
        }
        let sparse = is_sparse(&matrix, coefficients, zp).then(|| sparse::remainders(&matrix, coefficients, zp));
        if let Some((rows, spanning)) = sparse.and_then(|rows| sparse_echelon(&rows, matrix.free, zp)) {
            return Ok((rows, Self { goal, layout: Layout::Sparse(matrix.pruned(&spanning)) }));
        }
        let rows = reduce_by_blocks(&matrix, goal, coefficients, zp, combiner);
        let pivots: Vec<u32> = rows.iter().map(|row| row.columns[0]).collect();
        let spanning = spanning_targets(&matrix, &pivots, coefficients, zp);
        Ok((rows, Self::in_blocks(&matrix.pruned(&spanning), goal, coefficients)?))
    }

    /// The means to find the remainders of the targets.
    pub fn remainders(matrix: Matrix, coefficients: &[u32], zp: &Zp) -> Result<Self> {
        if is_sparse(&matrix, coefficients, zp) {
            return Ok(Self { goal: Goal::Remainders, layout: Layout::Sparse(matrix) });
        }
        Self::in_blocks(&matrix, Goal::Remainders, coefficients)
    }

    fn in_blocks(matrix: &Matrix, goal: Goal, coefficients: &[u32]) -> Result<Self> {
        if coefficients.len() >= u32::MAX as usize {
            return Err(Error::limit("the basis has more than 2^32 terms"));
        }
        Ok(Self { goal, layout: Layout::Blocks(BlockMatrix::new(matrix, Values::Positions)) })
    }

    /// Reduces the matrix with these coefficients, sharing the work among `threads`.
    pub fn run(&self, coefficients: &[u32], zp: &Zp, threads: usize) -> Vec<SparseRow> {
        match &self.layout {
            Layout::Blocks(blocks) => reduce_each_target(blocks, self.goal, coefficients, zp, threads),
            Layout::Sparse(matrix) => {
                let remainders = sparse::remainders(matrix, coefficients, zp);
                match self.goal {
                    Goal::Remainders => remainders,
                    Goal::Echelon => {
                        sparse::echelon(&remainders, matrix.free, zp, |_| usize::MAX).expect("the budget has no end").0
                    }
                }
            }
        }
    }
}
