//! Finds which factors modulo a power of p make up the factors over the integers (van Hoeij 2002),
//! from a few bits at a time (Belabas 2004; Hart, van Hoeij and Novocin 2011).
//!
//! For a true factor g, the coefficients of f g'/g are small integers, and they add when factors
//! multiply. So the 0/1 vectors of the true factors are short in a lattice of knapsacks.

use rug::Integer;

use super::hensel::Lifting;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::linalg::lll;
use crate::numeric::ball::log_of;
use crate::tuning::KNAPSACK_FEED_BITS;
use crate::univariate::integer::newton_polygon;

/// The first lifting gives this many coefficients something to tell,
const FIRST_COLUMNS: usize = 8;
/// namely this many bits beyond one for each factor, which settles most polynomials.
const FIRST_BITS: f64 = 50.0;
/// A coefficient with fewer bits than this above the rounding of its sums is not worth a reduction.
const LEAST_BITS: f64 = 16.0;
/// A partition is worth the lifting that confirms it once this many further columns leave it alone.
const QUIET_COLUMNS: usize = 3;

/// Rows of a weight times an integer vector with one entry for each local factor, followed by
/// scaled knapsack sums. Every true factor has a row combination with sums of at most the weight.
struct Lattice {
    rows: Vec<Vec<f64>>,
    factors: usize,
    weight: f64,
}

impl Lattice {
    fn new(factors: usize) -> Self {
        // Each item is rounded by half a unit, and the true sum adds one.
        let weight = (factors / 2 + 2) as f64;
        Self {
            rows: (0..factors).map(|i| (0..factors).map(|j| if i == j { weight } else { 0.0 }).collect()).collect(),
            factors,
            weight,
        }
    }

    fn sum(&self, row: &[f64], items: &[Integer]) -> i128 {
        row[..self.factors].iter().zip(items).map(|(c, item)| (c / self.weight) as i128 * item.to_i128_wrapping()).sum()
    }

    /// Whether a sum is more than the rounding errors of its row.
    fn is_telling(&self, row: &[f64], sum: f64) -> bool {
        sum.abs() > row[..self.factors].iter().map(|c| c.abs()).sum::<f64>() / self.weight + 1.0
    }

    fn reduce(&mut self, context: Context<'_>) -> Result<()> {
        let bound = self.weight * (self.rows[0].len() as f64).sqrt();
        lll::reduce(&mut self.rows, bound, context.certifies()).ok_or_else(|| {
            Error::limit(format!("the lattice of {} modular factors is beyond double precision", self.factors))
        })
    }

    /// Feeds the leading `bits` bits of `values / modulus`, while they tell rows apart. Returns whether any did.
    fn feed(&mut self, values: &[&Integer], modulus: &Integer, bits: u32, context: Context<'_>) -> Result<bool> {
        let scaled = |used: u32| {
            values
                .iter()
                .map(|&value| Integer::from(value << used).div_rem_round(modulus.clone()).0)
                .collect::<Vec<_>>()
        };
        let mut used = bits.min(KNAPSACK_FEED_BITS + self.factors.ilog2());
        let mut items = scaled(used);
        let size = 1_i128 << used;
        let sums: Vec<f64> = self
            .rows
            .iter()
            .map(|row| ((self.sum(row, &items) + size / 2).rem_euclid(size) - size / 2) as f64)
            .collect();
        if !self.rows.iter().zip(&sums).any(|(row, &sum)| self.is_telling(row, sum)) {
            return Ok(false);
        }
        let column = self.rows[0].len();
        self.rows.iter_mut().zip(sums).for_each(|(row, sum)| row.push(sum));
        self.rows.insert(0, std::iter::repeat_n(0.0, column).chain([size as f64]).collect());
        loop {
            self.reduce(context)?;
            context.check_cancelled()?;
            context.status(format_args!("{} modular factors, lattice of rank {}", self.factors, self.rows.len()));
            let gain = KNAPSACK_FEED_BITS.min(bits - used);
            let finer = scaled(used + gain);
            let digits: Vec<Integer> = finer.iter().zip(items).map(|(finer, item)| finer - (item << gain)).collect();
            let sums: Vec<f64> =
                self.rows.iter().map(|row| (((row[column] as i128) << gain) + self.sum(row, &digits)) as f64).collect();
            if gain == 0 || !self.rows.iter().zip(&sums).any(|(row, &sum)| self.is_telling(row, sum)) {
                return Ok(true);
            }
            self.rows.iter_mut().zip(sums).for_each(|(row, sum)| row[column] = sum);
            items = finer;
            used += gain;
        }
    }

    /// Local factors that no row tells apart lie in one true factor. These classes, if the
    /// lattice could consist of them.
    fn partition(&self) -> Option<Vec<Vec<usize>>> {
        Some(super::classes(self.factors, |i| self.rows.iter().map(|row| row[i]).collect::<Vec<_>>()))
            .filter(|classes| classes.len() <= self.rows.len())
    }
}

/// A lattice, with what decides when its partition is worth confirming.
pub struct Recombination {
    lattice: Lattice,
    /// The number of columns since the last that told rows apart.
    pub quiet_columns: usize,
    /// The last partition that was given out. It is not given out again.
    pub offered: Option<Vec<Vec<usize>>>,
}

impl Recombination {
    pub fn new(factors: usize) -> Self {
        Self { lattice: Lattice::new(factors), quiet_columns: 0, offered: None }
    }

    pub fn is_worth_feeding(&self, bits: f64) -> bool {
        bits >= LEAST_BITS + (self.lattice.factors as f64).log2()
    }

    /// Takes a value for each local factor. Their sum over a true factor is `bits` shorter than the modulus,
    /// up to a multiple of it.
    pub fn feed(&mut self, values: &[&Integer], modulus: &Integer, bits: f64, context: Context<'_>) -> Result<()> {
        let was_telling = self.lattice.feed(values, modulus, bits as u32, context)?;
        self.quiet_columns = if was_telling { 0 } else { self.quiet_columns + 1 };
        Ok(())
    }

    /// A new partition that seems settled, when there are so many columns in all.
    pub fn offer(&mut self, columns: usize) -> Option<Vec<Vec<usize>>> {
        let is_settled = self.lattice.rows.len() == 1 || self.quiet_columns >= QUIET_COLUMNS.min(columns - 1);
        let partition = is_settled.then(|| self.lattice.partition())??;
        (self.offered.replace(partition.clone()).as_ref() != Some(&partition)).then_some(partition)
    }
}

/// Bounds on the bits of each coefficient of f g'/g, for any factor g.
///
/// That is a sum of quotients f / (x - root). A coefficient of one is a sum over the higher terms
/// of f at the root, and also over the lower ones; one of the two lies under the Newton polygon.
pub fn coefficient_bits(f: &[Integer]) -> Vec<f64> {
    let spread = 2.0 * (f.len() as f64).log2() + 1.0;
    let edge = |edge: &[(usize, f64)]| {
        let (i, a) = edge[0];
        let (j, b) = edge[1];
        (1..=j - i).map(move |k| a + (b - a) * k as f64 / (j - i) as f64 + spread)
    };
    newton_polygon(f).windows(2).flat_map(edge).collect()
}

/// Offers partitions of the local factors to `confirm` until it takes one. The true factors are
/// unions of the classes of each. f(0) is not zero.
pub fn recombine<T>(
    f: &[Integer],
    lifting: &mut Lifting<'_>,
    context: Context<'_>,
    mut confirm: impl FnMut(&Lifting<'_>, &[Vec<usize>]) -> Option<T>,
) -> Result<T> {
    let count = lifting.factors().len();
    let bounds = coefficient_bits(f);
    let mut columns: Vec<usize> = (0..bounds.len()).collect();
    columns.sort_by(|&a, &b| bounds[a].total_cmp(&bounds[b]));
    let mut recombination = Recombination::new(count);
    let mut bits = bounds[columns[columns.len().min(FIRST_COLUMNS) - 1]] + FIRST_BITS + count as f64;
    loop {
        lifting.reach(bits);
        let ring = lifting.ring();
        let derivatives = lifting.logarithmic_derivatives();
        recombination.quiet_columns = 0;
        for &column in &columns {
            let available = log_of(&ring.0) - bounds[column];
            if !recombination.is_worth_feeding(available) {
                break;
            }
            let values: Vec<&Integer> = derivatives.iter().map(|derivative| &derivative[column]).collect();
            recombination.feed(&values, &ring.0, available, context)?;
            if let Some(result) = recombination.offer(columns.len()).and_then(|partition| confirm(lifting, &partition))
            {
                return Ok(result);
            }
        }
        bits = 2.0 * lifting.bits();
    }
}
