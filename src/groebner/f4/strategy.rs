//! Which pairs and inputs make up the next matrix.
//!
//! For a graded order they are all those of the lowest degree. In another order a tail may have a higher
//! degree than its lead, so pairs go by the degree of the whole multiples. That is their sugar (Giovini,
//! Mora, Niesi, Robbiano and Traverso 1991), except that it is not inherited.
//!
//! A known Hilbert series says how many leads each degree lacks (Traverso 1996). Pairs are then taken a
//! few at a time until those are found. The smallest lcms come first, because they need the fewest reducers.

use crate::groebner::pairs::{Pair, Pairs};
use crate::groebner::{Supports, hilbert};
use crate::poly::{Exponent, degree};
use crate::tuning::{BATCH_GROWTH_IN_A_DEGREE, PAIRS_PER_MISSING_LEAD};

/// How far the leads are from a Hilbert series, which they can only approach from above.
struct Shortfall<'a> {
    series: &'a [u64],
    reached: hilbert::Numerator,
    /// The lowest degree that lacks leads, unless none does, and their number.
    gap: Option<(u32, usize)>,
    /// The most pairs that the next matrix may have.
    batch: usize,
}

impl Shortfall<'_> {
    fn update(&mut self) {
        let excess = |k: usize| self.reached.coefficient(k).wrapping_sub(self.series.get(k).copied().unwrap_or(0));
        let first = (0..self.reached.len().max(self.series.len())).find(|&k| excess(k) != 0);
        let gap = first.map(|k| (k as u32, excess(k) as usize));
        self.batch = match (gap, self.gap) {
            (Some(new), Some(old)) if new.0 == old.0 => self.batch.saturating_mul(BATCH_GROWTH_IN_A_DEGREE),
            _ => gap.map_or(0, |(_, missing)| missing.saturating_add(1).saturating_mul(PAIRS_PER_MISSING_LEAD)),
        };
        self.gap = gap;
    }
}

pub struct Selection {
    pub degree: u32,
    pub pairs: Vec<Pair>,
    pub inputs: Vec<u32>,
}

pub struct Strategy<'a> {
    highest: u32,
    shortfall: Option<Shortfall<'a>>,
    /// For each stored polynomial, its degree less that of its lead. Empty for a graded order.
    ecarts: Vec<u32>,
}

impl<'a> Strategy<'a> {
    /// It stops above the degree `highest`, and at a degree whose pairs do not lead to the series.
    pub fn new(series: Option<&'a [u64]>, highest: u32) -> Self {
        let shortfall = series.map(|series| {
            let mut shortfall = Shortfall { series, reached: hilbert::Numerator::default(), gap: None, batch: 0 };
            shortfall.update();
            shortfall
        });
        Self { highest, shortfall, ecarts: Vec::new() }
    }

    /// Takes note of the leads that a matrix gave.
    pub fn record(&mut self, found: &[(u32, &[Exponent])]) {
        if let Some(shortfall) = &mut self.shortfall {
            found.iter().rev().for_each(|new| shortfall.reached.add(new.1));
            shortfall.update();
        }
    }

    fn rank(&self, pairs: &Pairs, pair: &Pair) -> u32 {
        if self.ecarts.is_empty() {
            return pair.degree;
        }
        pair.degree + pairs.polynomials(pair).map(|i| self.ecarts[i as usize]).into_iter().fold(0, u32::max)
    }

    /// Takes the next selection out of the pairs and the inputs, unless the run is over.
    pub fn next(&mut self, supports: &Supports, pairs: &mut Pairs, inputs: &mut Vec<u32>) -> Option<Selection> {
        if self.shortfall.is_none() && !supports.term_order.is_graded() {
            let ecart = |i: u32| supports.degree(i) - degree(supports.lead(i));
            self.ecarts.extend(supports.indices().skip(self.ecarts.len()).map(ecart));
        }
        loop {
            let ranks = pairs.pending().iter().map(|pair| self.rank(pairs, pair));
            let degree = ranks.chain(inputs.iter().map(|&i| supports.degree(i))).min()?;
            let (needed, most) = match &self.shortfall {
                Some(shortfall) => (shortfall.gap?.0, shortfall.batch),
                None => (degree, usize::MAX),
            };
            if degree > needed.min(self.highest) {
                return None;
            }
            let (taken, is_all) = self.take(supports, pairs, degree, if degree < needed { usize::MAX } else { most });
            // Inputs come last, because most of a basis for another order is implied by its lower degrees.
            let due = inputs.extract_if(.., |i| is_all && supports.degree(*i) == degree).collect();
            if degree == needed {
                return Some(Selection { degree, pairs: taken, inputs: due });
            }
        }
    }

    /// At most so many pairs of a rank, and whether those are all.
    fn take(&self, supports: &Supports, pairs: &mut Pairs, rank: u32, most: usize) -> (Vec<Pair>, bool) {
        if self.ecarts.is_empty() && most == usize::MAX {
            return (pairs.take_degree(rank), true);
        }
        let pending = pairs.pending();
        let mut due: Vec<usize> = (0..pending.len()).filter(|&i| self.rank(pairs, &pending[i]) == rank).collect();
        let is_all = due.len() <= most;
        if !is_all {
            due.sort_by(|&a, &b| supports.term_order.compare(&pending[a].lcm, &pending[b].lcm));
            due.truncate(most);
            due.sort_unstable();
        }
        (due.into_iter().rev().map(|i| pairs.take(i)).collect(), is_all)
    }
}
