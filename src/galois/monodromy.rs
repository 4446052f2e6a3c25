//! The permutations of the roots of f(x, u) that loops in the plane of u give.
//!
//! From a base point, a straight path leads to each branch point, and a small square goes around it. These
//! loops generate the fundamental group. The roots are followed along them by the proved steps of a
//! [`Tracker`].

use std::f64::consts::TAU;

use rand::Rng;
use rug::Integer;

use super::conjugates::{Conjugates, Pool, accuracies, inseparable};
use super::fixed::Fixed;
use super::resolvent::are_apart;
use super::tracker::{Polar, Tracker};
use crate::context::Context;
use crate::error::Result;
use crate::group::Permutation;
use crate::poly::Sparse;

/// An iterator over the permutation of each loop.
pub struct Family<'a> {
    /// For each factor with several roots: their places, and they themselves at the base point, which is the last of
    /// `points`. Factors go alone, because roots of two may stay close, which would force short steps.
    bases: Vec<(&'a [usize], Tracker<'a>)>,
    degree: usize,
    /// The branch points come first.
    points: Vec<Fixed>,
    done: usize,
    context: Context<'a>,
}

/// The roots themselves, with errors far below their distances.
fn unscaled(pool: &mut Pool<'_>) -> Result<Vec<Fixed>> {
    let scales = pool.scales();
    let divided = |roots: &[Fixed]| roots.iter().zip(&scales).map(|(root, scale)| root.divided(scale)).collect();
    for accuracy in accuracies() {
        if are_apart(&pool.evaluate(accuracy, &divided)?) {
            return pool.evaluate(2.0 * accuracy, &divided);
        }
    }
    Err(inseparable())
}

impl<'a> Family<'a> {
    /// The pool has the roots at u = 0, and each of the `parts` comes with the places of its own. The product
    /// of `branches` is square-free, and has a root wherever roots meet or are lost, but not at 0.
    pub fn new(
        parts: &'a [(Sparse<Integer>, &[usize])],
        branches: &[Vec<Integer>],
        pool: &mut Pool<'a>,
    ) -> Result<Self> {
        let context = pool.context;
        let roots = unscaled(pool)?;
        let mut bases = Vec::new();
        for (f, places) in parts.iter().filter(|part| part.1.len() > 1) {
            bases.push((*places, Tracker::new(f, places.iter().map(|&place| roots[place].clone()).collect(), context)));
        }
        let mut factors: Vec<Conjugates> =
            branches.iter().map(|g| Conjugates::new(g, context)).collect::<Result<_>>()?;
        let mut points = unscaled(&mut Pool::new(&mut factors, false, context))?;
        points.sort_by(|a, b| Polar::of(a).log.total_cmp(&Polar::of(b).log));
        if let Some(middle) = points.get(points.len() / 2) {
            // From the real axis, the paths to real branch points would pass through others.
            let angle = pool.random.random_range(0.1..0.4) * TAU;
            let point = Polar { log: Polar::of(middle).log, angle }.to_fixed(middle.bits);
            bases.iter_mut().try_for_each(|base| base.1.move_to(&point))?;
            points.push(point);
        }
        Ok(Self { bases, degree: roots.len(), points, done: 0, context })
    }

    fn around(&self, index: usize) -> Result<Permutation> {
        let centre = &self.points[index];
        let others = self.points[..index].iter().chain(&self.points[index + 1..]);
        let offsets: Vec<Polar> = others.map(|other| Polar::of(&other.clone().minus(centre))).collect();
        let log = offsets.iter().map(|offset| offset.log).fold(f64::INFINITY, f64::min) - 3.0_f64.log2();
        // The first corner faces the base point.
        let first = offsets[offsets.len() - 1].angle;
        let corner = |k: u32| Polar { log, angle: first + f64::from(k) * TAU / 4.0 }.to_fixed(centre.bits).plus(centre);
        let mut images: Vec<usize> = (0..self.degree).collect();
        for (places, base) in &self.bases {
            let mut start = base.clone();
            start.move_to(&corner(0))?;
            let mut end = start.clone();
            [1, 2, 3, 0].into_iter().try_for_each(|k| end.move_to(&corner(k)))?;
            places.iter().zip(start.match_with(end)?.images()).for_each(|(&place, own)| images[place] = places[own]);
        }
        Ok(Permutation::from_images(images))
    }
}

impl Iterator for Family<'_> {
    type Item = Result<Permutation>;

    fn next(&mut self) -> Option<Self::Item> {
        self.done += 1;
        self.context.status(format_args!("loop {} of {}", self.done, self.points.len().saturating_sub(1)));
        (self.done < self.points.len()).then(|| self.around(self.done - 1))
    }
}
