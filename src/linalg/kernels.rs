//! The inner loops of all arithmetic modulo p.
//!
//! Products are summed in 64 bits and reduced only as often as overflow demands, since a reduction costs
//! far more than a product.

use std::ops::Range;

use super::{LANES, Lanes, dispatch};
use crate::field::Zp;

/// Sets `$sums` to `$step` for each position of the slices, folding as often as needed. The loop is
/// unrolled for the largest of a few budgets that the prime allows.
macro_rules! accumulate {
    ($simd:ident, $zp:ident, $sums:ident, $($item:ident in $items:expr),+ => $step:expr) => {
        match $zp.budget {
            16.. => accumulate!(@unrolled 16, $simd, $zp, $sums, $($item in $items),+ => $step),
            7.. => accumulate!(@unrolled 7, $simd, $zp, $sums, $($item in $items),+ => $step),
            4.. => accumulate!(@unrolled 4, $simd, $zp, $sums, $($item in $items),+ => $step),
            _ => accumulate!(@unrolled 2, $simd, $zp, $sums, $($item in $items),+ => $step),
        }
    };
    (@unrolled $budget:literal, $simd:ident, $zp:ident, $sums:ident, $($item:ident in $items:expr),+ => $step:expr) => {{
        let length = usize::MAX$(.min($items.len()))+;
        $(let $item = $items[..length].as_chunks::<$budget>();)+
        for chunk in 0..length / $budget {
            for i in 0..$budget {
                $(let $item = &$item.0[chunk][i];)+
                $sums = $step;
            }
            $sums = $simd.fold($sums, $zp);
        }
        for i in 0..length % $budget {
            $(let $item = &$item.1[i];)+
            $sums = $step;
        }
        $sums = $simd.fold($sums, $zp);
    }};
}

/// A matrix entry, filed under its column: the row it comes from, and its value.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(2))]
pub struct Entry {
    pub value: u32,
    pub source: u16,
}

/// The entries `start..end` of one column.
#[derive(Clone, Copy)]
pub struct Run {
    pub column: u32,
    pub start: u32,
    pub end: u32,
}

dispatch! {
    /// For each run in turn, `x[column] -= Σ value * x[base + source]`.
    pub fn subtract_runs[simd](zp: &Zp, x: &mut [Lanes], base: usize, runs: &[Run], entries: &[Entry]) {
        for run in runs {
            let sources = &x[base..];
            let mut sums = simd.zero();
            let entries = &entries[run.start as usize..run.end as usize];
            accumulate!(simd, zp, sums, entry in entries => simd.add_scaled(sums, &sources[usize::from(entry.source)].0, entry.value));
            let target = &mut x[run.column as usize].0;
            *target = simd.subtract(target, &simd.reduce(sums, zp), zp);
        }
    }
}

dispatch! {
    /// `-Σ values[i] * x[indices[i]]`.
    pub fn negated_sparse_sum[simd](zp: &Zp, x: &[Lanes], indices: &[u32], values: &[u32]) -> Lanes {
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, index in indices, value in values => simd.add_scaled(sums, &x[*index as usize].0, *value));
        Lanes(simd.subtract(&[0; LANES], &simd.reduce(sums, zp), zp))
    }
}

dispatch! {
    /// `Σ values[i] * x[i]`.
    pub fn dense_sum[simd](zp: &Zp, x: &[Lanes], values: &[u32]) -> Lanes {
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, lanes in x, value in values => simd.add_scaled(sums, &lanes.0, *value));
        Lanes(simd.reduce(sums, zp))
    }
}

/// A block of rows stored by columns, from column `first` on, and for each row the multiples of it
/// that the rows of another block take.
pub struct BlockMultiple<'a, Column = Lanes, Square = [Lanes; LANES]> {
    pub first: usize,
    pub columns: &'a [Column],
    pub multipliers: Square,
}

dispatch! {
    /// Subtracts multiples of the blocks from `x`, which holds the columns from `first` on.
    pub fn subtract_blocks[simd](zp: &Zp, x: &mut [Lanes], first: usize, blocks: &[BlockMultiple<'_>]) {
        for (column, target) in (first..).zip(x) {
            let mut sums = simd.zero();
            for block in blocks {
                let Some(values) = block.columns.get(column.wrapping_sub(block.first)) else { continue };
                if values.is_zero() {
                    continue;
                }
                accumulate!(simd, zp, sums, lanes in block.multipliers, value in values.0 => simd.add_scaled(sums, &lanes.0, *value));
            }
            target.0 = simd.subtract(&target.0, &simd.reduce(sums, zp), zp);
        }
    }
}

dispatch! {
    /// The dot product, over the length of the shorter vector.
    pub fn dot[simd](zp: &Zp, x: &[u32], y: &[u32]) -> u32 {
        let length = x.len().min(y.len());
        let (x, x_rest) = x[..length].as_chunks();
        let (y, y_rest) = y[..length].as_chunks();
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, a in x, b in y => simd.add_products(sums, a, b));
        let lanes = simd.reduce(sums, zp).into_iter().map(u64::from).sum::<u64>();
        let rest = x_rest.iter().zip(y_rest).map(|(&x, &y)| u64::from(zp.mul(x, y))).sum::<u64>();
        zp.reduce(lanes + rest)
    }
}

dispatch! {
    /// `x -= factor * y`, over the length of the shorter vector.
    pub fn subtract_multiple[simd](zp: &Zp, x: &mut [u32], factor: u32, y: &[u32]) {
        let length = x.len().min(y.len());
        let by = zp.multiplier(factor);
        let (x, x_rest) = x[..length].as_chunks_mut();
        let (y, y_rest) = y[..length].as_chunks();
        for (x, y) in x.iter_mut().zip(y) {
            *x = simd.subtract(x, &simd.scale(y, by, zp), zp);
        }
        for (x, &y) in x_rest.iter_mut().zip(y_rest) {
            *x = zp.sub(*x, zp.mul_by(y, by));
        }
    }
}

dispatch! {
    /// The coefficients `wanted` of the product of two polynomials, by the schoolbook method.
    pub fn convolve[simd](zp: &Zp, x: &[u32], y: &[u32], wanted: Range<usize>) -> Vec<u32> {
        // Window i holds y[i + 1 - LANES..=i], so that each product is an aligned load.
        let padded = [&[0; LANES - 1], y, &[0; LANES - 1]].concat();
        let windows: Vec<Lanes> = padded.windows(LANES).map(|window| Lanes(std::array::from_fn(|lane| window[lane]))).collect();
        let reversed: Vec<u32> = x.iter().rev().copied().collect();
        let mut product = Vec::with_capacity(wanted.len() + LANES);
        for start in wanted.clone().step_by(LANES) {
            let factors = &reversed[x.len().saturating_sub(start + LANES)..];
            let windows = windows.get(start + LANES - factors.len()..).unwrap_or_default();
            let mut sums = simd.zero();
            accumulate!(simd, zp, sums, window in windows, factor in factors => simd.add_scaled(sums, &window.0, *factor));
            product.extend_from_slice(&simd.reduce(sums, zp));
        }
        product.truncate(wanted.len());
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::linalg::Kernel;

    fn plain_dot(zp: &Zp, pairs: impl Iterator<Item = (u32, u32)>) -> u32 {
        pairs.fold(0, |sum, (x, y)| zp.add(sum, zp.mul(x, y)))
    }

    /// Random vectors, and the vectors that make sums largest.
    fn for_each_case(mut test: impl FnMut(&Zp, Vec<u32>, Vec<u32>)) {
        let mut random = Context::for_tests(2).random();
        Kernel::with_each(|| {
            for zp in Zp::samples() {
                for length in [1, 15, 16, 17, 100, 1111] {
                    test(&zp, zp.random_vector(length, &mut random), zp.random_vector(length, &mut random));
                    test(&zp, vec![zp.p - 1; length], vec![zp.p - 1; length]);
                }
            }
        });
    }

    #[test]
    fn vector_kernels_agree_with_scalar_arithmetic() {
        for_each_case(|zp, x, y| {
            assert_eq!(dot(zp, &x, &y), plain_dot(zp, x.iter().copied().zip(y.iter().copied())));
            let mut difference = x.clone();
            subtract_multiple(zp, &mut difference, y[0], &y);
            assert!((0..x.len()).all(|i| difference[i] == zp.sub(x[i], zp.mul(y[0], y[i]))));
            let short = &y[..y.len().div_ceil(9)];
            let coefficient = |k: usize| {
                plain_dot(zp, short.iter().enumerate().filter_map(|(i, &c)| Some((c, *x.get(k.checked_sub(i)?)?))))
            };
            let product: Vec<u32> = (0..x.len() + short.len() - 1).map(coefficient).collect();
            assert_eq!(convolve(zp, &x, short, 0..product.len()), product);
            assert_eq!(convolve(zp, short, &x, 1..product.len()), product[1..]);
        });
    }

    #[test]
    fn lane_kernels_agree_with_scalar_arithmetic() {
        for_each_case(|zp, x, values| {
            let count = x.len();
            let mut lanes: Vec<Lanes> =
                (0..count).map(|i| Lanes(std::array::from_fn(|lane| x[(i + lane) % count]))).collect();
            let sum = Lanes(std::array::from_fn(|lane| {
                plain_dot(zp, lanes.iter().map(|x| x.0[lane]).zip(values.iter().copied()))
            }));
            let negated = Lanes(sum.0.map(|x| zp.neg(x)));
            assert_eq!(dense_sum(zp, &lanes, &values), sum);
            assert_eq!(negated_sparse_sum(zp, &lanes, &(0..count as u32).collect::<Vec<_>>(), &values), negated);
            let entries: Vec<Entry> = (0..).zip(&values).map(|(source, &value)| Entry { value, source }).collect();
            lanes.push(Lanes::ZERO);
            subtract_runs(zp, &mut lanes, 0, &[Run { column: count as u32, start: 0, end: count as u32 }], &entries);
            assert_eq!(lanes[count], negated);
        });
    }
}
