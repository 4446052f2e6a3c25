//! The product of a few rows that share their columns with their multipliers, modulo p.
//!
//! The rows are dense, so each multiplier is loaded once for several columns. Every column ends with a
//! reduction, which is Montgomery's because that has the fewest instructions.

// Loops over indices are unrolled in every build, which keeps their arrays in registers.
#![allow(clippy::needless_range_loop)]

use super::{Lanes, Simd, dispatch};
use crate::field::Zp;

/// Rows that have their entries in the last of the same columns.
pub struct Bundle<'a> {
    pub columns: &'a [u32],
    /// By decreasing length.
    pub members: &'a [Member],
}

impl Bundle<'_> {
    /// With more, [`Zp::excess_bits`] could pass 3. A cache line of each and its multiplier take 8 KiB.
    pub const MOST_MEMBERS: usize = 64;
}

pub type Bundles<'a, 'b> = &'a mut dyn Iterator<Item = Bundle<'b>>;

/// A row of a bundle.
#[derive(Clone, Copy)]
pub struct Member {
    /// Where its multiplier is in the work vector.
    pub slot: u32,
    pub length: u32,
    /// Where its values end.
    pub end: usize,
}

impl Member {
    #[inline(always)]
    pub fn values<E>(self, all: &[E]) -> &[E] {
        &all[self.end - self.length as usize..self.end]
    }
}

/// For each bundle in turn, subtracts each member times `x[slot]`.
pub fn subtract_bundles(zp: &Zp, x: &mut [Lanes], bundles: Bundles<'_, '_>, values: &[u32]) {
    if zp.p > 2 {
        return subtract_modulo_odd(*zp, x, bundles, values);
    }
    for Bundle { columns, members } in bundles {
        for member in members {
            let multiplier = x[member.slot as usize];
            for (&column, value) in columns.iter().rev().zip(member.values(values).iter().rev()) {
                x[column as usize].0.iter_mut().zip(multiplier.0).for_each(|(x, bit)| *x ^= bit & value);
            }
        }
    }
}

dispatch! {
    fn subtract_modulo_odd[simd](zp: Zp, x: &mut [Lanes], bundles: Bundles<'_, '_>, values: &[u32]) {
        let zp = &zp;
        let mut multipliers = [Lanes::ZERO; Bundle::MOST_MEMBERS];
        let mut rows: [&[u32]; Bundle::MOST_MEMBERS] = [&[]; Bundle::MOST_MEMBERS];
        for Bundle { columns, members } in bundles {
            let mut used = 0;
            for member in members {
                let multiplier = &x[member.slot as usize];
                if !multiplier.is_zero() {
                    multipliers[used] = Lanes(simd.scale(&multiplier.0, zp.halves[1], zp));
                    rows[used] = member.values(values);
                    used += 1;
                }
            }
            // Each row begins a stretch of columns, in which it and all before it have entries.
            for count in 1..used + 1 {
                let left = rows[count - 1].len();
                let after = if count < used { rows[count].len() } else { 0 };
                let columns = &columns[columns.len() - left..columns.len() - after];
                if count == 1 {
                    subtract_row(simd, zp, x, columns, multipliers[0], rows[0]);
                    continue;
                }
                let stretch = Stretch { multipliers: &multipliers[..count], rows: &rows[..count], zp };
                let done = match S::SUMS_IN_REGISTERS {
                    4.. => stretch.subtract::<S, 4>(simd, x, columns, left),
                    2.. => stretch.subtract::<S, 2>(simd, x, columns, left),
                    _ => 0,
                };
                stretch.subtract::<S, 1>(simd, x, &columns[done..], left - done);
            }
        }
    }
}

#[inline(always)]
fn subtract_row<S: Simd>(simd: S, zp: &Zp, x: &mut [Lanes], columns: &[u32], multiplier: Lanes, row: &[u32]) {
    for (&column, &value) in columns.iter().zip(row) {
        subtract_sums(simd, zp, &mut x[column as usize], simd.add_scaled(simd.zero(), &multiplier.0, value), 0);
    }
}

#[inline(always)]
fn subtract_sums<S: Simd>(simd: S, zp: &Zp, target: &mut Lanes, sums: S::Sums, excess: u32) {
    target.0 = simd.subtract(&target.0, &simd.divide(sums, excess, zp), zp);
}

/// A dense part of a bundle. The multipliers have a factor 2^32, which the reduction takes out.
struct Stretch<'a> {
    multipliers: &'a [Lanes],
    rows: &'a [&'a [u32]],
    zp: &'a Zp,
}

impl Stretch<'_> {
    /// Takes `WIDTH` columns at a time, from `left` entries before the end of the rows. Returns how many it took.
    #[inline(always)]
    fn subtract<S: Simd, const WIDTH: usize>(&self, simd: S, x: &mut [Lanes], columns: &[u32], left: usize) -> usize {
        let zp = self.zp;
        let excess = zp.excess_bits(self.rows.len());
        let mut done = 0;
        for columns in columns.as_chunks::<WIDTH>().0 {
            let sums = self.sums::<S, WIDTH>(simd, left - done);
            // This loop is too long for the compiler to unroll, so it is written out.
            subtract_sums(simd, zp, &mut x[columns[0] as usize], sums[0], excess);
            if WIDTH >= 2 {
                subtract_sums(simd, zp, &mut x[columns[1] as usize], sums[1], excess);
            }
            if WIDTH == 4 {
                subtract_sums(simd, zp, &mut x[columns[2] as usize], sums[2], excess);
                subtract_sums(simd, zp, &mut x[columns[3] as usize], sums[3], excess);
            }
            done += WIDTH;
        }
        done
    }

    #[inline(always)]
    fn sums<S: Simd, const WIDTH: usize>(&self, simd: S, left: usize) -> [S::Sums; WIDTH] {
        let Self { multipliers, rows, zp } = *self;
        let mut sums = [simd.zero(); WIDTH];
        // Empty sums have twice the room of folded ones.
        let mut batch = 0..rows.len().min(2 * zp.budget);
        loop {
            for index in batch.clone() {
                let values = &rows[index][rows[index].len() - left..][..WIDTH];
                for i in 0..WIDTH {
                    sums[i] = simd.add_scaled(sums[i], &multipliers[index].0, values[i]);
                }
            }
            if batch.end == rows.len() {
                return sums;
            }
            batch = batch.end..rows.len().min(batch.end + zp.budget);
            for i in 0..WIDTH {
                sums[i] = simd.fold(sums[i], zp);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::linalg::{Kernel, LANES};

    const WIDTH: usize = 23;

    /// The members get shorter in steps, and the second has a zero multiplier.
    fn check(zp: &Zp, count: usize, mut multiplier: impl FnMut() -> u32, values: &[u32]) {
        let mut x: Vec<Lanes> = (0..WIDTH + count).map(|_| Lanes(std::array::from_fn(|_| multiplier()))).collect();
        x.iter_mut().skip(WIDTH + 1).take(usize::from(count % 2 == 1)).for_each(|lanes| *lanes = Lanes::ZERO);
        let columns: Vec<u32> = (0..WIDTH as u32).rev().collect();
        let member = |i: usize| Member {
            slot: (WIDTH + i) as u32,
            length: (WIDTH - i.min(9) / 2 * 3) as u32,
            end: WIDTH * (i + 1),
        };
        let members: Vec<Member> = (0..count).map(member).collect();
        let mut expected = x.clone();
        for member in &members {
            for (&column, &value) in columns.iter().rev().zip(member.values(values).iter().rev()) {
                for lane in 0..LANES {
                    let entry = &mut expected[column as usize].0[lane];
                    *entry = zp.sub(*entry, zp.mul(value, x[member.slot as usize].0[lane]));
                }
            }
        }
        subtract_bundles(zp, &mut x, &mut std::iter::once(Bundle { columns: &columns, members: &members }), values);
        assert_eq!(x, expected, "{count} rows modulo {}", zp.p);
    }

    #[test]
    fn bundles_agree_with_scalar_arithmetic() {
        let mut random = Context::for_tests(3).random();
        Kernel::with_each(|| {
            for zp in Zp::samples().into_iter().chain([268_435_399, 536_870_923, 1_073_741_789].map(Zp::new)) {
                // This multiplier becomes p - 1, which makes the sums largest.
                let largest = zp.neg(zp.inverse(zp.halves[1].value.max(1)));
                for count in [1, 2, 3, 4, 8, 15, 16, 34, Bundle::MOST_MEMBERS] {
                    let values = zp.random_vector(WIDTH * count, &mut random);
                    check(&zp, count, || zp.random(&mut random), &values);
                    check(&zp, count, || largest, &vec![zp.p - 1; WIDTH * count]);
                }
            }
        });
    }
}
