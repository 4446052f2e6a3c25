//! What F4 and the Krylov solver ask of a finite field: sums of products, for many rows at once.
//!
//! A block is a few rows that are stored by columns, so that one instruction treats all of them.
//! Each row has a lane of the column. The algorithms see only these traits, and each kind of field
//! chooses the layout and the instructions.

use std::array::from_fn;

use super::bundle::{self, Bundles};
use super::kernels::{self, BlockMultiple, Entry, Run};
use super::{Bits, LANES, Lanes, Vectors};
use crate::context::Random;
use crate::field::Zp;

/// One column of a block.
pub trait Column: Copy + Send + Sync {
    type Element;
    /// As many columns as there are lanes.
    type Square: AsRef<[Self]> + AsMut<[Self]> + Send + Sync;
    const LANES: usize;
    const ZERO: Self;

    fn lane(&self, lane: usize) -> Self::Element;
    fn set_lane(&mut self, lane: usize, value: Self::Element);
    fn is_zero(&self) -> bool;
    /// A column that is zero in just the lanes where both are.
    fn union(self, other: &Self) -> Self;
    fn square(column: impl FnMut(usize) -> Self) -> Self::Square;

    #[inline(always)]
    fn from_lanes(mut value: impl FnMut(usize) -> Self::Element) -> Self {
        let mut column = Self::ZERO;
        (0..Self::LANES).for_each(|lane| column.set_lane(lane, value(lane)));
        column
    }
}

pub type Multiple<'a, C> = BlockMultiple<'a, C, <C as Column>::Square>;

/// Elimination on blocks.
pub trait Blocks: Vectors<Element: Copy> {
    type Column: Column<Element = Self::Element>;
    /// A rough cost of one product, where that modulo a small prime is 1: the square of the size.
    const PRODUCT_COST: usize = (size_of::<Self::Element>() / size_of::<u32>()).pow(2);

    /// The elements themselves, if each fits in an [`Entry`]. Otherwise entries hold positions.
    fn as_entry_values(elements: &[Self::Element]) -> Option<&[u32]>;
    /// For each run in turn, `x[column] -= Σ value * x[base + source]`. Positions refer to `values`.
    fn subtract_runs(
        &self,
        x: &mut [Self::Column],
        base: usize,
        runs: &[Run],
        entries: &[Entry],
        values: &[Self::Element],
    );
    /// For each bundle in turn, subtracts each member times `x[slot]`, which is in none of its columns.
    fn subtract_bundles(&self, x: &mut [Self::Column], bundles: Bundles<'_, '_>, values: &[Self::Element]);
    /// Subtracts multiples of the blocks from `x`, which holds the columns from `first` on.
    fn subtract_blocks(&self, x: &mut [Self::Column], first: usize, blocks: &[Multiple<'_, Self::Column>]);
    /// `x -= factor * y`.
    fn subtract_column(&self, x: &mut Self::Column, factor: Self::Element, y: &Self::Column);
    /// The product of a square matrix, given by its columns, and `x`.
    fn transform(&self, matrix: &[Self::Column], x: &Self::Column) -> Self::Column;

    /// Puts an entry of a row in its lane. Only over GF(2) may a row list a column twice.
    #[inline(always)]
    fn enter(column: &mut Self::Column, lane: usize, value: Self::Element) {
        column.set_lane(lane, value);
    }

    /// Uniform and independent lanes.
    fn draw_column(&self, random: &mut Random) -> Self::Column {
        Self::Column::from_lanes(|_| self.draw(random))
    }

    /// How many independent uniform elements are all zero with probability under 2^-`bits`.
    fn draws(&self, bits: u32) -> usize {
        (f64::from(bits) / self.size().to_f64().log2()).ceil() as usize
    }
}

/// The other inner loops: for single sparse rows, and for matrices times vectors.
pub trait Kernels: Blocks {
    /// A sum of products that is not reduced yet. The default is zero.
    type Sum: Copy + Default + Send;
    /// The same field with a denser layout, for [`Self::denser`].
    type Denser: Blocks<Element = Self::Element>;

    /// Blocks of packed bits, if the field is GF(2).
    fn denser(&self) -> Option<Self::Denser>;
    /// `Σ values[i] * x[i]`, over the length of the shorter list.
    fn dense_sum(&self, x: &[Self::Column], values: &[Self::Element]) -> Self::Column;
    /// `-Σ values[i] * x[indices[i]]`.
    fn negated_sparse_sum(&self, x: &[Self::Column], indices: &[u32], values: &[Self::Element]) -> Self::Column;
    /// `sums[columns[i]] += factor * values[i]`, with the columns distinct unless the field is GF(2). Each is passed to `touched`.
    fn add_row(
        &self,
        sums: &mut [Self::Sum],
        factor: Self::Element,
        columns: &[u32],
        values: &[Self::Element],
        touched: impl FnMut(usize),
    );
    fn reduce_sum(&self, sum: Self::Sum) -> Self::Element;
}

impl Column for Lanes {
    type Element = u32;
    type Square = [Self; LANES];
    const LANES: usize = LANES;
    const ZERO: Self = Lanes::ZERO;

    #[inline(always)]
    fn lane(&self, lane: usize) -> u32 {
        self.0[lane]
    }
    #[inline(always)]
    fn set_lane(&mut self, lane: usize, value: u32) {
        self.0[lane] = value;
    }
    #[inline(always)]
    fn is_zero(&self) -> bool {
        Lanes::is_zero(self)
    }
    #[inline(always)]
    fn union(self, other: &Self) -> Self {
        Self(from_fn(|lane| self.0[lane] | other.0[lane]))
    }
    #[inline(always)]
    fn square(column: impl FnMut(usize) -> Self) -> Self::Square {
        from_fn(column)
    }
}

impl Blocks for Zp {
    type Column = Lanes;

    #[inline]
    fn as_entry_values(elements: &[u32]) -> Option<&[u32]> {
        Some(elements)
    }
    #[inline]
    fn subtract_runs(&self, x: &mut [Lanes], base: usize, runs: &[Run], entries: &[Entry], _: &[u32]) {
        kernels::subtract_runs(self, x, base, runs, entries);
    }
    #[inline]
    fn subtract_bundles(&self, x: &mut [Lanes], bundles: Bundles<'_, '_>, values: &[u32]) {
        bundle::subtract_bundles(self, x, bundles, values);
    }
    #[inline]
    fn subtract_blocks(&self, x: &mut [Lanes], first: usize, blocks: &[Multiple<'_, Lanes>]) {
        kernels::subtract_blocks(self, x, first, blocks);
    }
    #[inline]
    fn subtract_column(&self, x: &mut Lanes, factor: u32, y: &Lanes) {
        kernels::subtract_multiple(self, &mut x.0, factor, &y.0);
    }
    #[inline]
    fn transform(&self, matrix: &[Lanes], x: &Lanes) -> Lanes {
        kernels::dense_sum(self, matrix, &x.0)
    }
    #[inline]
    fn draw_column(&self, random: &mut Random) -> Lanes {
        Lanes(from_fn(|_| self.random(random)))
    }
    fn draws(&self, bits: u32) -> usize {
        self.draws_for(bits)
    }
}

impl Kernels for Zp {
    /// It is below p^2.
    type Sum = u64;
    type Denser = Bits;

    fn denser(&self) -> Option<Bits> {
        (self.p == 2).then_some(Bits)
    }
    #[inline]
    fn dense_sum(&self, x: &[Lanes], values: &[u32]) -> Lanes {
        kernels::dense_sum(self, x, values)
    }
    #[inline]
    fn negated_sparse_sum(&self, x: &[Lanes], indices: &[u32], values: &[u32]) -> Lanes {
        kernels::negated_sparse_sum(self, x, indices, values)
    }
    #[inline(always)]
    fn add_row(&self, sums: &mut [u64], factor: u32, columns: &[u32], values: &[u32], mut touched: impl FnMut(usize)) {
        let square = u64::from(self.p).pow(2);
        for (column, &value) in columns.iter().map(|&column| column as usize).zip(values) {
            let sum = sums[column] + u64::from(factor) * u64::from(value);
            sums[column] = sum.min(sum.wrapping_sub(square));
            touched(column);
        }
    }
    #[inline(always)]
    fn reduce_sum(&self, sum: u64) -> u32 {
        self.reduce(sum)
    }
}
