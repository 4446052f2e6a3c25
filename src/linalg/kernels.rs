//! The inner loops of all arithmetic modulo p.

use super::{LANES, Lanes, Simd, dispatch};
use crate::field::Zp;

/// Adds `$product` for each `$item` of `$items` to `$sums`, folding as often as needed.
macro_rules! accumulate {
    ($simd:ident, $zp:ident, $sums:ident, $item:pat in $($items:expr),+ => $product:expr) => {
        for chunk in accumulate!(@chunks $zp, $($items),+) {
            for $item in accumulate!(@items chunk, $($items),+) {
                $sums = $product;
            }
            $sums = $simd.fold($sums, $zp);
        }
    };
    (@chunks $zp:ident, $a:expr) => { $a.chunks($zp.budget) };
    (@chunks $zp:ident, $a:expr, $b:expr) => { $a.chunks($zp.budget).zip($b.chunks($zp.budget)) };
    (@items $chunk:ident, $a:expr) => { $chunk };
    (@items $chunk:ident, $a:expr, $b:expr) => { $chunk.0.iter().zip($chunk.1) };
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
            accumulate!(simd, zp, sums, entry in entries[run.start as usize..run.end as usize]
                => simd.add_scaled(sums, &sources[usize::from(entry.source)].0, entry.value));
            let target = &mut x[run.column as usize].0;
            *target = simd.subtract(target, &simd.reduce(sums, zp), zp);
        }
    }
}

dispatch! {
    /// `-Σ values[i] * x[indices[i]]`.
    pub fn negated_sparse_sum[simd](zp: &Zp, x: &[Lanes], indices: &[u32], values: &[u32]) -> Lanes {
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, (&index, &value) in indices, values => simd.add_scaled(sums, &x[index as usize].0, value));
        Lanes(simd.subtract(&[0; LANES], &simd.reduce(sums, zp), zp))
    }
}

dispatch! {
    /// `Σ values[i] * x[i]`.
    pub fn dense_sum[simd](zp: &Zp, x: &[Lanes], values: &[u32]) -> Lanes {
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, (x, &value) in x, values => simd.add_scaled(sums, &x.0, value));
        Lanes(simd.reduce(sums, zp))
    }
}

/// Sixteen rows stored by columns, from column `first` on, and for each row the multiples of it
/// that sixteen other rows take.
pub struct BlockMultiple<'a> {
    pub first: usize,
    pub columns: &'a [Lanes],
    pub multipliers: [Lanes; LANES],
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
                sums = match zp.budget {
                    16.. => add_block::<S, 16>(simd, zp, sums, &block.multipliers, values),
                    4.. => add_block::<S, 4>(simd, zp, sums, &block.multipliers, values),
                    _ => add_block::<S, 2>(simd, zp, sums, &block.multipliers, values),
                };
            }
            target.0 = simd.subtract(&target.0, &simd.reduce(sums, zp), zp);
        }
    }
}

#[inline(always)]
fn add_block<S: Simd, const BUDGET: usize>(simd: S, zp: &Zp, mut sums: S::Sums, x: &[Lanes; LANES], values: &Lanes) -> S::Sums {
    for (x, values) in x.as_chunks::<BUDGET>().0.iter().zip(values.0.as_chunks::<BUDGET>().0) {
        for (x, &value) in x.iter().zip(values) {
            sums = simd.add_scaled(sums, &x.0, value);
        }
        sums = simd.fold(sums, zp);
    }
    sums
}

dispatch! {
    /// The dot product, over the length of the shorter vector.
    pub fn dot[simd](zp: &Zp, x: &[u32], y: &[u32]) -> u32 {
        let length = x.len().min(y.len());
        let ((x, x_rest), (y, y_rest)) = (x[..length].as_chunks(), y[..length].as_chunks());
        let mut sums = simd.zero();
        accumulate!(simd, zp, sums, (x, y) in x, y => simd.add_products(sums, x, y));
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
        let ((x, x_rest), (y, y_rest)) = (x[..length].as_chunks_mut(), y[..length].as_chunks());
        for (x, y) in x.iter_mut().zip(y) {
            *x = simd.subtract(x, &simd.scale(y, by, zp), zp);
        }
        for (x, &y) in x_rest.iter_mut().zip(y_rest) {
            *x = zp.sub(*x, zp.mul_by(y, by));
        }
    }
}

dispatch! {
    /// The product of two polynomials that are not empty, by the schoolbook method.
    pub fn convolve[simd](zp: &Zp, x: &[u32], y: &[u32]) -> Vec<u32> {
        const MARGIN: [u32; LANES - 1] = [0; LANES - 1];
        let length = x.len() + y.len() - 1;
        let padded = [&MARGIN, y, &MARGIN].concat();
        let mut product = Vec::with_capacity(length + LANES);
        for start in (0..length).step_by(LANES) {
            // x[i] meets y[start - i..], which begins at padded[start + LANES - 1 - i].
            let (low, high) = ((start + 1).saturating_sub(y.len()), x.len().min(start + LANES));
            let mut windows = padded[start + LANES - high..].windows(LANES);
            let mut sums = simd.zero();
            for factors in x[low..high].rchunks(zp.budget) {
                for (&factor, window) in factors.iter().rev().zip(&mut windows) {
                    sums = simd.add_scaled(sums, window.try_into().expect("a window has LANES entries"), factor);
                }
                sums = simd.fold(sums, zp);
            }
            product.extend_from_slice(&simd.reduce(sums, zp));
        }
        product.truncate(length);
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
            let coefficient = |k: usize| plain_dot(zp, short.iter().enumerate().filter_map(|(i, &c)| Some((c, *x.get(k.checked_sub(i)?)?))));
            let product: Vec<u32> = (0..x.len() + short.len() - 1).map(coefficient).collect();
            assert_eq!(convolve(zp, &x, short), product);
            assert_eq!(convolve(zp, short, &x), product);
        });
    }

    #[test]
    fn lane_kernels_agree_with_scalar_arithmetic() {
        for_each_case(|zp, x, values| {
            let count = x.len();
            let mut lanes: Vec<Lanes> = (0..count).map(|i| Lanes(std::array::from_fn(|lane| x[(i + lane) % count]))).collect();
            let sum = Lanes(std::array::from_fn(|lane| plain_dot(zp, lanes.iter().map(|x| x.0[lane]).zip(values.iter().copied()))));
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
