//! A dense matrix laid out for repeated products with vectors.

use rayon::prelude::*;

use super::kernels::dense_sum;
use super::{LANES, Lanes};
use crate::field::Zp;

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
        let (strip, lane) = (&mut self.strips[self.height / LANES], self.height % LANES);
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
            let (mut lanes, chunk) = (Lanes::ZERO, chunks.next().unwrap_or_default());
            lanes.0[..chunk.len()].copy_from_slice(chunk);
            strip.push(lanes);
        }
        self.width += 1;
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = u32> {
        self.strips[row / LANES].iter().map(move |lanes| lanes.0[row % LANES])
    }

    /// Sets `product` to this matrix times `vector`.
    pub fn apply(&self, zp: &Zp, vector: &[u32], product: &mut Vec<u32>, in_parallel: bool) {
        product.resize(self.strips.len() * LANES, 0);
        let fill = |(out, strip): (&mut [u32], &Vec<Lanes>)| out.copy_from_slice(&dense_sum(zp, strip, vector).0);
        if in_parallel {
            let share = self.strips.len().div_ceil(2 * rayon::current_num_threads());
            product.par_chunks_mut(LANES).zip(&self.strips).with_min_len(share).for_each(fill);
        } else {
            product.chunks_mut(LANES).zip(&self.strips).for_each(fill);
        }
        product.truncate(self.height);
    }
}
