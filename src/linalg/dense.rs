//! A dense matrix laid out for repeated products with vectors.

use std::array::from_fn;

use rayon::prelude::*;

use super::kernels::dense_sum;
use super::{LANES, Lanes};
use crate::field::Zp;
use crate::tuning::CACHED_COLUMNS;

/// Stored in strips of sixteen rows, each by columns, so that a product is one sequential read.
#[derive(Clone)]
pub struct DenseMatrix {
    width: usize,
    height: usize,
    strips: Vec<Vec<Lanes>>,
}

impl DenseMatrix {
    pub fn new(width: usize) -> Self {
        Self { width, height: 0, strips: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// Appends the row with these entries, each a column and a value.
    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, u32)>) {
        if self.height.is_multiple_of(LANES) {
            self.strips.push(vec![Lanes::ZERO; self.width]);
        }
        let strip = &mut self.strips[self.height / LANES];
        let lane = self.height % LANES;
        for (column, value) in entries {
            strip[column].0[lane] = value;
        }
        self.height += 1;
    }

    /// Appends a column, given by its first entries. The rest are zero.
    pub fn push_column(&mut self, column: &[u32]) {
        self.height = self.height.max(column.len());
        self.strips.resize(self.height.div_ceil(LANES), vec![Lanes::ZERO; self.width]);
        let mut chunks = column.chunks(LANES);
        for strip in &mut self.strips {
            let mut lanes = Lanes::ZERO;
            let chunk = chunks.next().unwrap_or_default();
            lanes.0[..chunk.len()].copy_from_slice(chunk);
            strip.push(lanes);
        }
        self.width += 1;
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = u32> {
        self.strips[row / LANES].iter().map(move |lanes| lanes.0[row % LANES])
    }

    /// The products with several vectors, from one reading of the matrix.
    pub fn apply_to_each(&self, zp: &Zp, vectors: &[&[u32]], in_parallel: bool) -> Vec<Vec<u32>> {
        let columns = if vectors.len() == 1 { self.width.max(1) } else { CACHED_COLUMNS };
        let mut sums = vec![Lanes::ZERO; self.strips.len() * vectors.len()];
        let fill = |(sums, strip): (&mut [Lanes], &Vec<Lanes>)| {
            for (start, part) in (0..).step_by(columns).zip(strip.chunks(columns)) {
                for (sum, vector) in sums.iter_mut().zip(vectors) {
                    let more = dense_sum(zp, part, &vector[start..]);
                    *sum = if start == 0 { more } else { Lanes(from_fn(|lane| zp.add(sum.0[lane], more.0[lane]))) };
                }
            }
        };
        if in_parallel {
            let share = self.strips.len().div_ceil(4 * rayon::current_num_threads());
            sums.par_chunks_mut(vectors.len()).zip(&self.strips).with_min_len(share).for_each(fill);
        } else {
            sums.chunks_mut(vectors.len()).zip(&self.strips).for_each(fill);
        }
        let product = |index: usize| {
            let mut product = Vec::with_capacity(self.strips.len() * LANES);
            sums.chunks(vectors.len()).for_each(|strip| product.extend_from_slice(&strip[index].0));
            product.truncate(self.height);
            product
        };
        (0..vectors.len()).map(product).collect()
    }
}
