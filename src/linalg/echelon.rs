//! Dense row echelon form, built sixteen rows at a time.
//!
//! This is Gaussian elimination with the lanes of a register running over a block of rows. So one pass over
//! the earlier rows serves the whole block.

use std::array::from_fn;

use rayon::prelude::*;

use super::kernels::{BlockMultiple, dense_sum, subtract_blocks, subtract_multiple};
use super::{LANES, Lanes};
use crate::field::Zp;
use crate::tuning;

/// The entries of a row that are not zero, by increasing column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseRow {
    pub columns: Vec<u32>,
    pub values: Vec<u32>,
}

/// The first `count` rows of a block whose columns are numbered from `first`.
pub fn unpack_lanes(columns: &[Lanes], first: usize, count: usize) -> Vec<SparseRow> {
    let occupied: Vec<u32> = (0..).zip(columns).filter(|(_, lanes)| !lanes.is_zero()).map(|(i, _)| i).collect();
    let unpack = |lane: usize| {
        let mut row = SparseRow { columns: vec![0; occupied.len()], values: vec![0; occupied.len()] };
        let mut length = 0;
        for &i in &occupied {
            let value = columns[i as usize].0[lane];
            row.columns[length] = first as u32 + i;
            row.values[length] = value;
            length += usize::from(value != 0);
        }
        for part in [&mut row.columns, &mut row.values] {
            part.truncate(length);
            part.shrink_to_fit();
        }
        row
    };
    (0..count).map(unpack).collect()
}

/// Up to sixteen rows in reduced echelon form, stored by columns. Lane i has its pivot in
/// `pivots[i]`, and the other lanes are zero. The rows vanish at the pivots of earlier blocks.
struct Block {
    first: usize,
    columns: Vec<Lanes>,
    pivots: Vec<usize>,
}

impl Block {
    fn column(&self, column: usize) -> Lanes {
        self.columns.get(column.wrapping_sub(self.first)).copied().unwrap_or(Lanes::ZERO)
    }

    fn multiple(&self, entry_at: impl Fn(usize) -> Lanes) -> BlockMultiple<'_> {
        let multipliers = from_fn(|lane| self.pivots.get(lane).map_or(Lanes::ZERO, |&pivot| entry_at(pivot)));
        BlockMultiple { first: self.first, columns: &self.columns, multipliers }
    }

    /// Clears this block at the pivots of `others`, which vanish at each other's pivots.
    fn reduce_by(&mut self, zp: &Zp, others: &[Block]) {
        let multiples: Vec<_> = others.iter().map(|other| other.multiple(|pivot| self.column(pivot))).collect();
        subtract_in_parallel(zp, &mut self.columns, self.first, multiples);
    }

    /// Moves the rows of `other`, which vanish at this block's pivots, into the free lanes.
    fn absorb(&mut self, zp: &Zp, other: Block) {
        self.reduce_by(zp, std::slice::from_ref(&other));
        let first = self.first.min(other.first);
        self.columns.splice(..0, std::iter::repeat_n(Lanes::ZERO, self.first - first));
        self.first = first;
        let used = self.pivots.len();
        let added = other.pivots.len();
        for (mine, theirs) in self.columns[other.first - first..].iter_mut().zip(&other.columns) {
            mine.0[used..used + added].copy_from_slice(&theirs.0[..added]);
        }
        self.pivots.extend(other.pivots);
    }
}

fn subtract_in_parallel(zp: &Zp, x: &mut [Lanes], first: usize, mut multiples: Vec<BlockMultiple<'_>>) {
    multiples.retain(|multiple| !multiple.multipliers.iter().all(Lanes::is_zero));
    if multiples.is_empty() {
        return;
    }
    let share = (tuning::TASK_LANE_PRODUCTS / (multiples.len() * LANES)).max(tuning::TASK_COLUMNS);
    x.par_chunks_mut(share).enumerate().for_each(|(i, x)| {
        for group in multiples.chunks(tuning::BLOCKS_PER_PASS) {
            subtract_blocks(zp, x, first + i * share, group);
        }
    });
}

pub struct Echelon {
    zp: Zp,
    blocks: Vec<Block>,
}

impl Echelon {
    pub fn new(zp: Zp) -> Self {
        Self { zp, blocks: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// Adds sixteen rows, given by columns, which it overwrites. Returns the lanes of those that raised the rank.
    pub fn insert(&mut self, x: &mut [Lanes]) -> Vec<usize> {
        self.clear_pivots(x);
        let Some((block, lanes)) = eliminate(&self.zp, x) else { return Vec::new() };
        match self.blocks.last_mut() {
            Some(last) if last.pivots.len() + lanes.len() <= LANES => last.absorb(&self.zp, block),
            _ => self.blocks.push(block),
        }
        lanes
    }

    fn clear_pivots(&self, x: &mut [Lanes]) {
        let mut multiples: Vec<BlockMultiple<'_>> = Vec::with_capacity(self.blocks.len());
        for block in &self.blocks {
            let multiple = block.multiple(|pivot| {
                let mut entry = [x[pivot]];
                subtract_blocks(&self.zp, &mut entry, pivot, &multiples);
                entry[0]
            });
            multiples.push(multiple);
        }
        subtract_in_parallel(&self.zp, x, 0, multiples);
    }

    /// The reduced echelon form, by increasing pivot.
    pub fn into_rows(mut self) -> Vec<SparseRow> {
        for done in (1..self.blocks.len()).rev() {
            let (head, later) = self.blocks.split_at_mut(done);
            head[done - 1].reduce_by(&self.zp, later);
        }
        let unpack = |block: Block| unpack_lanes(&block.columns, block.first, block.pivots.len());
        let mut rows: Vec<SparseRow> = self.blocks.into_par_iter().flat_map_iter(unpack).collect();
        rows.sort_unstable_by_key(|row| row.columns[0]);
        rows
    }
}

/// The reduced echelon form of sixteen rows, and the lanes of independent rows among them.
/// The row operations are found on a 16 by 16 matrix and then applied in one product.
fn eliminate(zp: &Zp, x: &[Lanes]) -> Option<(Block, Vec<usize>)> {
    let present = x.iter().fold([0; LANES], |any, lanes| from_fn(|lane| any[lane] | lanes.0[lane]));
    let mut free: Vec<usize> = (0..LANES).filter(|&lane| present[lane] != 0).collect();
    let mut operations: [Lanes; LANES] = from_fn(|i| Lanes(from_fn(|j| u32::from(i == j))));
    let mut pivots = Vec::new();
    let mut lanes = Vec::new();
    for (index, column) in x.iter().enumerate().filter(|(_, column)| !column.is_zero()) {
        if free.is_empty() {
            break;
        }
        let mut entries = dense_sum(zp, &operations, &column.0);
        let Some(position) = free.iter().position(|&lane| entries.0[lane] != 0) else { continue };
        let lane = free.remove(position);
        let inverse = zp.inverse(entries.0[lane]);
        entries.0[lane] = zp.sub(entries.0[lane], 1);
        for operation in operations.iter_mut().filter(|operation| operation.0[lane] != 0) {
            let factor = zp.mul(operation.0[lane], inverse);
            subtract_multiple(zp, &mut operation.0, factor, &entries.0);
        }
        pivots.push(index);
        lanes.push(lane);
    }
    let first = *pivots.first()?;
    let multipliers =
        operations.map(|operation| Lanes(from_fn(|i| lanes.get(i).map_or(0, |&lane| zp.neg(operation.0[lane])))));
    let mut columns = vec![Lanes::ZERO; x.len() - first];
    subtract_in_parallel(zp, &mut columns, first, vec![BlockMultiple { first: 0, columns: x, multipliers }]);
    Some((Block { first, columns, pivots }, lanes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::linalg::{Kernel, Span};

    #[test]
    fn rows_are_reduced_and_span_the_input() {
        let mut random = Context::for_tests(4).random();
        let width = 70;
        Kernel::with_each(|| {
            for zp in Zp::samples() {
                let mut echelon = Echelon::new(zp);
                let mut span = Span::new(&zp);
                for (count, zeros) in [(3, 40), (16, 20), (5, 30), (4, 0), (16, 50), (16, 60)] {
                    let row = |_| [vec![0; zeros], zp.random_vector(width - zeros, &mut random)].concat();
                    let rows: Vec<Vec<u32>> = (0..count).map(row).collect();
                    let independent = rows.iter().filter(|row| span.insert(row).is_none()).count();
                    let mut block: Vec<_> =
                        (0..width).map(|c| Lanes(from_fn(|lane| rows.get(lane).map_or(0, |row| row[c])))).collect();
                    assert_eq!(echelon.insert(&mut block).len(), independent);
                }
                let rows = echelon.into_rows();
                for row in &rows {
                    assert_eq!(row.values[0], 1);
                    assert_eq!(rows.iter().filter(|other| other.columns.contains(&row.columns[0])).count(), 1);
                    let mut dense = vec![0; width];
                    row.columns.iter().zip(&row.values).for_each(|(&c, &value)| dense[c as usize] = value);
                    assert!(span.insert(&dense).is_some());
                }
            }
        });
    }
}
