//! GF(2) in packed bits: a block has 256 rows, and a sum of columns is an exclusive or.

use std::array::from_fn;

use rand::Rng;
use rug::{Integer, Rational};

use super::blocks::Multiple;
use super::bundle::Bundles;
use super::kernels::{Entry, Run};
use super::{Blocks, Column, Vectors};
use crate::context::Random;
use crate::field::{Arithmetic, Zp};

const WORDS: usize = 4;
const LANES: usize = 64 * WORDS;

/// GF(2). Its elements are 0 and 1, as they are for [`Zp`].
#[derive(Clone, Copy)]
pub struct Bits;

#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct BitColumn([u64; WORDS]);

impl BitColumn {
    #[inline(always)]
    fn plus(self, other: &Self) -> Self {
        Self(from_fn(|word| self.0[word] ^ other.0[word]))
    }
}

impl Column for BitColumn {
    type Element = u32;
    type Square = [Self; LANES];
    const LANES: usize = LANES;
    const ZERO: Self = Self([0; WORDS]);

    #[inline(always)]
    fn lane(&self, lane: usize) -> u32 {
        (self.0[lane / 64] >> (lane % 64)) as u32 & 1
    }
    #[inline(always)]
    fn set_lane(&mut self, lane: usize, value: u32) {
        self.0[lane / 64] ^= u64::from(self.lane(lane) ^ value) << (lane % 64);
    }
    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0 == [0; WORDS]
    }
    #[inline(always)]
    fn union(self, other: &Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }
    fn square(column: impl FnMut(usize) -> Self) -> Self::Square {
        from_fn(column)
    }
}

/// The sums of all subsets of each four columns of a matrix, which make its product with a column
/// one look-up for four lanes (Arlazarov, Dinic, Kronrod and Faradžev, 1970).
struct SubsetSums([[BitColumn; 16]; LANES / 4]);

impl SubsetSums {
    /// Making the table costs as much as about this many products without it.
    const LEAST_USES: usize = 16;

    fn new(matrix: &[BitColumn; LANES]) -> Self {
        let mut table = [[BitColumn::ZERO; 16]; LANES / 4];
        for (sums, columns) in table.iter_mut().zip(matrix.chunks(4)) {
            for subset in 1..16_usize {
                sums[subset] = sums[subset & (subset - 1)].plus(&columns[subset.trailing_zeros() as usize]);
            }
        }
        Self(table)
    }

    #[inline]
    fn transform(&self, x: &BitColumn) -> BitColumn {
        let mut sum = BitColumn::ZERO;
        for (tables, word) in self.0.as_chunks::<16>().0.iter().zip(x.0) {
            for (group, sums) in tables.iter().enumerate() {
                sum = sum.plus(&sums[(word >> (4 * group)) as usize & 15]);
            }
        }
        sum
    }
}

impl Blocks for Bits {
    type Column = BitColumn;

    fn as_entry_values(elements: &[u32]) -> Option<&[u32]> {
        Some(elements)
    }

    fn subtract_runs(&self, x: &mut [BitColumn], base: usize, runs: &[Run], entries: &[Entry], _: &[u32]) {
        for run in runs {
            let entries = &entries[run.start as usize..run.end as usize];
            let add = |sum: BitColumn, entry: &Entry| sum.plus(&x[base + usize::from(entry.source)]);
            x[run.column as usize] = entries.iter().filter(|entry| entry.value != 0).fold(x[run.column as usize], add);
        }
    }

    fn subtract_bundles(&self, x: &mut [BitColumn], bundles: Bundles<'_, '_>, values: &[u32]) {
        let mut sums = Vec::new();
        for bundle in bundles {
            sums.resize(bundle.columns.len(), BitColumn::ZERO);
            for member in bundle.members {
                let multiplier = x[member.slot as usize];
                for (sum, &value) in sums.iter_mut().rev().zip(member.values(values).iter().rev()) {
                    let mask = u64::from(value).wrapping_neg();
                    *sum = sum.plus(&BitColumn(multiplier.0.map(|word| word & mask)));
                }
            }
            for (&column, sum) in bundle.columns.iter().zip(sums.drain(..)) {
                x[column as usize] = sum.plus(&x[column as usize]);
            }
        }
    }

    fn subtract_blocks(&self, x: &mut [BitColumn], first: usize, blocks: &[Multiple<'_, BitColumn>]) {
        for block in blocks {
            let targets = x.iter_mut().skip(block.first.saturating_sub(first));
            let pairs = targets.zip(block.columns.iter().skip(first.saturating_sub(block.first)));
            if pairs.len() < SubsetSums::LEAST_USES {
                pairs.for_each(|(target, column)| *target = target.plus(&self.transform(&block.multipliers, column)));
                continue;
            }
            let table = SubsetSums::new(&block.multipliers);
            for (target, column) in pairs.filter(|pair| !pair.1.is_zero()) {
                *target = target.plus(&table.transform(column));
            }
        }
    }

    fn subtract_column(&self, x: &mut BitColumn, factor: u32, y: &BitColumn) {
        if factor == 1 {
            *x = x.plus(y);
        }
    }

    fn transform(&self, matrix: &[BitColumn], x: &BitColumn) -> BitColumn {
        let mut sum = BitColumn::ZERO;
        for (columns, mut word) in matrix.chunks(64).zip(x.0) {
            while word != 0 {
                sum = sum.plus(&columns[word.trailing_zeros() as usize]);
                word &= word - 1;
            }
        }
        sum
    }

    #[inline(always)]
    fn enter(column: &mut BitColumn, lane: usize, value: u32) {
        column.0[lane / 64] ^= u64::from(value) << (lane % 64);
    }

    fn draw_column(&self, random: &mut Random) -> BitColumn {
        BitColumn(from_fn(|_| random.random()))
    }
}

impl Vectors for Bits {}

impl Arithmetic for Bits {
    type Element = u32;

    fn characteristic(&self) -> Integer {
        2.into()
    }
    fn embed(&self, number: &Rational) -> u32 {
        number.numer().is_odd().into()
    }
    fn coordinates(&self, a: &u32) -> Vec<Rational> {
        Zp::new(2).coordinates(a)
    }
    fn sum(&self, a: &u32, b: &u32) -> u32 {
        a ^ b
    }
    fn product(&self, a: &u32, b: &u32) -> u32 {
        a & b
    }
    fn negative(&self, a: &u32) -> u32 {
        *a
    }
    fn reciprocal(&self, _: &u32) -> u32 {
        1
    }
    fn draw(&self, random: &mut Random) -> u32 {
        random.random::<bool>().into()
    }
}
