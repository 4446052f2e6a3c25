//! The operations on elements, vectors and blocks of a packed field, in terms of its kernel.

use std::ops::Range;
use std::slice::from_ref;

use rug::{Integer, Rational};

use super::Packed;
use super::kernel::Plane;
use super::layout::words_of;
use crate::context::Random;
use crate::field::{Arithmetic, Element};
use crate::linalg::blocks::Multiple;
use crate::linalg::bundle::Bundles;
use crate::linalg::kernels::{Entry, Run};
use crate::linalg::{Blocks, Column, Kernels, LANES, Vectors};

impl Element for [u64; 1] {}
impl Element for [u64; 4] {}
impl Element for [u64; 12] {}

/// Fewer products than this are cheaper one by one than in the lanes of a column.
const FEWEST_LANES: usize = 3;

/// The column with these elements in its first lanes.
#[inline(always)]
fn column_of<'a, const N: usize>(elements: impl IntoIterator<Item = &'a [u64; N]>) -> [Plane; N] {
    let mut column = <[Plane; N]>::ZERO;
    (0..LANES).zip(elements).for_each(|(lane, &element)| column.set_lane(lane, element));
    column
}

impl<const N: usize> Packed<N> {
    /// The coefficients `wanted` of the product of two polynomials, by the schoolbook method.
    pub fn convolve(&self, long: &[[u64; N]], short: &[[u64; N]], wanted: Range<usize>) -> Vec<[u64; N]> {
        // Window i holds short[i + 1 - LANES..=i], negated, since the kernel subtracts.
        let padding = [[0; N]; LANES - 1];
        let negated: Vec<[u64; N]> = short.iter().map(|c| self.kernel.difference(&[0; N], c)).collect();
        let windows: Vec<[Plane; N]> =
            [&padding[..], &negated, &padding].concat().windows(LANES).map(column_of).collect();
        let reversed: Vec<[u64; N]> = long.iter().rev().copied().collect();
        let mut product = Vec::with_capacity(wanted.len() + LANES);
        for start in wanted.clone().step_by(LANES) {
            let factors = &reversed[long.len().saturating_sub(start + LANES)..];
            let mut sum = <[Plane; N]>::ZERO;
            self.subtract_dense(&mut sum, windows.get(start + LANES - factors.len()..).unwrap_or_default(), factors);
            product.extend((0..LANES).map(|lane| sum.lane(lane)));
        }
        product.truncate(wanted.len());
        product
    }
}

impl<const N: usize> Arithmetic for Packed<N>
where
    [u64; N]: Element,
{
    type Element = [u64; N];

    fn characteristic(&self) -> Integer {
        self.characteristic.0.clone()
    }
    fn degree(&self) -> usize {
        self.layout.degree()
    }
    fn generator(&self) -> [u64; N] {
        let mut coordinates = [0; N];
        self.layout.set_coordinate(&mut coordinates, usize::from(self.degree() > 1), &[1]);
        self.encoded(&coordinates)
    }
    fn embed(&self, number: &Rational) -> [u64; N] {
        self.element_of(number)
    }
    fn coordinates(&self, a: &[u64; N]) -> Vec<Rational> {
        let mut coordinates: Vec<Rational> = self.coordinate_integers(a).map(Rational::from).collect();
        while coordinates.pop_if(|last| last.is_zero()).is_some() {}
        coordinates
    }
    #[inline]
    fn one(&self) -> [u64; N] {
        self.one
    }
    #[inline]
    fn sum(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.difference(a, &self.negative(b))
    }
    #[inline]
    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.kernel.difference(a, b)
    }
    #[inline]
    fn negative(&self, a: &[u64; N]) -> [u64; N] {
        self.difference(&[0; N], a)
    }
    #[inline]
    fn product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.negative(&self.minus_product(&[0; N], a, b))
    }
    fn reciprocal(&self, a: &[u64; N]) -> [u64; N] {
        if *a == self.one {
            return self.one;
        }
        match self.coordinate_integers(a).next().filter(|_| self.degree() == 1) {
            Some(residue) => self.encoded(&words_of(&self.characteristic.reciprocal(&residue))),
            None => self.power(a, &(self.size() - 2)),
        }
    }
    #[inline]
    fn draw(&self, random: &mut Random) -> [u64; N] {
        self.kernel.draw(random)
    }
}

impl<const N: usize> Vectors for Packed<N>
where
    [u64; N]: Element,
{
    fn subtract_multiple(&self, x: &mut [[u64; N]], factor: &[u64; N], y: &[[u64; N]]) {
        let length = x.len().min(y.len());
        for (x, y) in x[..length].chunks_mut(LANES).zip(y[..length].chunks(LANES)) {
            if x.len() < FEWEST_LANES {
                x.iter_mut().zip(y).for_each(|(x, y)| *x = self.minus_product(x, factor, y));
                continue;
            }
            let mut column = column_of(&*x);
            self.subtract_column(&mut column, *factor, &column_of(y));
            (0..LANES).zip(x).for_each(|(lane, x)| *x = column.lane(lane));
        }
    }

    fn dot(&self, x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N] {
        let length = x.len().min(y.len());
        self.negative(&self.kernel.subtract_dot(&[0; N], &x[..length], &y[..length]))
    }
}

impl<const N: usize> Blocks for Packed<N>
where
    [u64; N]: Element,
{
    type Column = [Plane; N];

    #[inline]
    fn as_entry_values(_: &[[u64; N]]) -> Option<&[u32]> {
        None
    }

    fn subtract_runs(&self, x: &mut [[Plane; N]], base: usize, runs: &[Run], entries: &[Entry], values: &[[u64; N]]) {
        for run in runs {
            let entries = &entries[run.start as usize..run.end as usize];
            let mut target = x[run.column as usize];
            self.kernel.subtract_sum(&mut target, &x[base..], values, entries);
            x[run.column as usize] = target;
        }
    }

    fn subtract_bundles(&self, x: &mut [[Plane; N]], bundles: Bundles<'_, '_>, values: &[[u64; N]]) {
        let mut multipliers = Vec::new();
        let mut entries: Vec<Entry> = Vec::new();
        for bundle in bundles {
            let members: Vec<_> = bundle.members.iter().filter(|member| !x[member.slot as usize].is_zero()).collect();
            multipliers.clear();
            multipliers.extend(members.iter().map(|member| x[member.slot as usize]));
            entries.clear();
            for (left, &column) in (1..bundle.columns.len() + 1).rev().zip(bundle.columns) {
                entries.iter_mut().for_each(|entry| entry.value += 1);
                while let Some(member) = members.get(entries.len()).filter(|member| member.length as usize == left) {
                    entries.push(Entry { value: (member.end - left) as u32, source: entries.len() as u16 });
                }
                self.kernel.subtract_sum(&mut x[column as usize], &multipliers, values, &entries);
            }
        }
    }

    fn subtract_blocks(&self, x: &mut [[Plane; N]], first: usize, blocks: &[Multiple<'_, [Plane; N]>]) {
        for blocks in blocks.chunks(crate::tuning::BLOCKS_PER_PASS) {
            let multipliers: Vec<[Plane; N]> = blocks.iter().flat_map(|block| &block.multipliers).copied().collect();
            let mut values = vec![[0; N]; multipliers.len()];
            let mut entries = Vec::new();
            for (column, target) in (first..).zip(&mut *x) {
                entries.clear();
                for (start, block) in (0..).step_by(LANES).zip(blocks) {
                    let Some(column) = block.columns.get(column.wrapping_sub(block.first)) else { continue };
                    for lane in 0..LANES {
                        values[start + lane] = column.lane(lane);
                        if values[start + lane].iter().any(|&word| word != 0) {
                            entries.push(super::IN_ORDER[start + lane]);
                        }
                    }
                }
                self.kernel.subtract_sum(target, &multipliers, &values, &entries);
            }
        }
    }

    #[inline]
    fn subtract_column(&self, x: &mut [Plane; N], factor: [u64; N], y: &[Plane; N]) {
        self.kernel.subtract_sum(x, from_ref(y), &[factor], &super::IN_ORDER[..1]);
    }

    fn transform(&self, matrix: &[[Plane; N]], x: &[Plane; N]) -> [Plane; N] {
        self.dense_sum(matrix, &std::array::from_fn::<_, LANES, _>(|lane| x.lane(lane)))
    }
}

impl<const N: usize> Kernels for Packed<N>
where
    [u64; N]: Element,
{
    type Sum = [u64; N];
    type Denser = Self;

    fn denser(&self) -> Option<Self> {
        None
    }

    fn dense_sum(&self, x: &[[Plane; N]], values: &[[u64; N]]) -> [Plane; N] {
        let mut negated = <[Plane; N]>::ZERO;
        self.subtract_dense(&mut negated, x, values);
        let mut sum = <[Plane; N]>::ZERO;
        self.subtract_column(&mut sum, self.one, &negated);
        sum
    }

    fn negated_sparse_sum(&self, x: &[[Plane; N]], indices: &[u32], values: &[[u64; N]]) -> [Plane; N] {
        let mut sum = <[Plane; N]>::ZERO;
        indices.iter().zip(values).for_each(|(&i, &value)| self.subtract_column(&mut sum, value, &x[i as usize]));
        sum
    }

    fn add_row(
        &self,
        sums: &mut [[u64; N]],
        factor: [u64; N],
        columns: &[u32],
        values: &[[u64; N]],
        mut touched: impl FnMut(usize),
    ) {
        let negated = self.negative(&factor);
        let mut gathered = [[0; N]; LANES];
        for (columns, values) in columns.chunks(LANES).zip(values.chunks(LANES)) {
            gathered.iter_mut().zip(columns).for_each(|(sum, &column)| *sum = sums[column as usize]);
            self.subtract_multiple(&mut gathered, &negated, values);
            for (&column, &sum) in columns.iter().zip(&gathered) {
                sums[column as usize] = sum;
                touched(column as usize);
            }
        }
    }

    #[inline]
    fn reduce_sum(&self, sum: [u64; N]) -> [u64; N] {
        sum
    }
}
