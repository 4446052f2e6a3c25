//! Finds the points that may be near a given one, without comparing all pairs.
//!
//! Each point has one number as its key, which moves little when the point does. A point and its
//! conjugate have the same key.

use std::collections::BTreeSet;

/// The centre's real and imaginary part, and the radius.
pub type RoughDisc = [f64; 3];

/// An interval that holds the keys of all the points in a box.
#[derive(Clone, Copy)]
pub struct Key {
    centre: f64,
    radius: f64,
}

/// Increasing and bounded, so that numbers beyond the range of doubles have a key too.
fn squashed(x: f64) -> f64 {
    if x.is_infinite() { x.signum() } else { x / (1.0 + x.abs()) }
}

impl Key {
    /// Covers the rounding of one coordinate, and of the sums.
    const ROUNDING: f64 = 1e-13;

    pub fn of(discs: impl IntoIterator<Item = RoughDisc>) -> Self {
        let mut sums = [0.0; 2];
        let mut total_radius = 0.0;
        for (index, [re, im, radius]) in discs.into_iter().enumerate() {
            for (part, (sum, x)) in sums.iter_mut().zip([re, im]).enumerate() {
                // Solutions are often permutations of each other, so the weights have no simple relation.
                let weight = (std::f64::consts::PI + (2 * index + part) as f64).sqrt().recip();
                let spread = if radius.is_finite() { squashed(x + radius) - squashed(x - radius) } else { 2.0 };
                *sum += weight * squashed(x);
                total_radius += weight * spread + Self::ROUNDING;
            }
        }
        Self { centre: sums[0] + sums[1].abs(), radius: total_radius }
    }
}

/// Numbered boxes, by their keys.
#[derive(Default)]
pub struct Index {
    entries: BTreeSet<(i64, usize)>,
    widest: f64,
}

/// Keeps the order of keys, at a grain below their rounding.
fn fixed_point(key: f64) -> i64 {
    (key * (1_u64 << 48) as f64) as i64
}

impl Index {
    pub fn insert(&mut self, key: Key, number: usize) {
        self.widest = self.widest.max(key.radius);
        self.entries.insert((fixed_point(key.centre), number));
    }

    /// Among these are all the boxes that meet the one with this key, or its mirror image.
    pub fn candidates(&self, key: Key) -> impl Iterator<Item = usize> {
        let reach = key.radius + self.widest;
        let range = (fixed_point(key.centre - reach), 0)..=(fixed_point(key.centre + reach), usize::MAX);
        self.entries.range(range).map(|entry| entry.1)
    }
}
