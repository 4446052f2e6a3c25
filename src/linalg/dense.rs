//! A dense matrix laid out for repeated products with vectors.

use super::{Column, Kernels};
use crate::parallel;
use crate::tuning::CACHED_COLUMNS;

/// Stored in strips of one block of rows, each by columns, so that a product is one sequential read.
#[derive(Clone)]
pub struct DenseMatrix<F: Kernels> {
    width: usize,
    height: usize,
    strips: Vec<Vec<F::Column>>,
}

impl<F: Kernels> DenseMatrix<F> {
    const LANES: usize = F::Column::LANES;

    pub fn new(width: usize) -> Self {
        Self { width, height: 0, strips: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// Appends the row with these entries, each a column and a value.
    pub fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, F::Element)>) {
        if self.height.is_multiple_of(Self::LANES) {
            self.strips.push(vec![F::Column::ZERO; self.width]);
        }
        let strip = &mut self.strips[self.height / Self::LANES];
        let lane = self.height % Self::LANES;
        for (column, value) in entries {
            strip[column].set_lane(lane, value);
        }
        self.height += 1;
    }

    /// Appends a column, given by its first entries. The rest are zero.
    pub fn push_column(&mut self, column: &[F::Element]) {
        self.height = self.height.max(column.len());
        self.strips.resize(self.height.div_ceil(Self::LANES), vec![F::Column::ZERO; self.width]);
        let mut chunks = column.chunks(Self::LANES);
        for strip in &mut self.strips {
            let chunk = chunks.next().unwrap_or_default();
            strip.push(F::Column::from_lanes(|lane| chunk.get(lane).copied().unwrap_or_default()));
        }
        self.width += 1;
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = F::Element> {
        self.strips[row / Self::LANES].iter().map(move |column| column.lane(row % Self::LANES))
    }

    /// The products with several vectors, from one reading of the matrix.
    pub fn apply_to_each(&self, field: &F, vectors: &[&[F::Element]], in_parallel: bool) -> Vec<Vec<F::Element>> {
        let columns = if vectors.len() == 1 { self.width.max(1) } else { CACHED_COLUMNS };
        let mut sums = vec![F::Column::ZERO; self.strips.len() * vectors.len()];
        let fill = |(sums, strips): (&mut [F::Column], &[Vec<F::Column>])| {
            for (sums, strip) in sums.chunks_mut(vectors.len()).zip(strips) {
                for (start, part) in (0..).step_by(columns).zip(strip.chunks(columns)) {
                    for (sum, vector) in sums.iter_mut().zip(vectors) {
                        let more = field.dense_sum(part, &vector[start..]);
                        let add = |lane| field.sum(&sum.lane(lane), &more.lane(lane));
                        *sum = if start == 0 { more } else { F::Column::from_lanes(add) };
                    }
                }
            }
        };
        if in_parallel {
            let share = self.strips.len().div_ceil(4 * rayon::current_num_threads()).max(1);
            parallel::each(sums.chunks_mut(share * vectors.len()).zip(self.strips.chunks(share)), &fill);
        } else {
            fill((&mut sums, &self.strips));
        }
        let product = |index: usize| {
            let mut product = Vec::with_capacity(self.strips.len() * Self::LANES);
            for strip in sums.chunks(vectors.len()) {
                product.extend((0..Self::LANES).map(|lane| strip[index].lane(lane)));
            }
            product.truncate(self.height);
            product
        };
        (0..vectors.len()).map(product).collect()
    }
}
