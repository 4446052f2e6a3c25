//! One permutation.

use std::fmt;

use rug::Integer;

/// A permutation of the points 1 to [`degree`](Self::degree).
///
/// It is printed in cycle notation, as in `(1,2,3)(4,5)`, which [`str::parse`] reads.
/// Equal permutations have the same degree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Permutation(Vec<u32>);

impl Permutation {
    /// The largest point that is read.
    pub const MOST_POINTS: usize = 1 << 16;

    /// The number of points, fixed ones included.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// Where `point` goes. Any number that is not a point stays.
    pub fn image(&self, point: usize) -> usize {
        self.0.get(point.wrapping_sub(1)).map_or(point, |&image| image as usize + 1)
    }

    /// Whether no point moves.
    pub fn is_identity(&self) -> bool {
        self.first_moved().is_none()
    }

    pub(crate) fn from_images(images: impl IntoIterator<Item = usize>) -> Self {
        Self(images.into_iter().map(|image| image as u32).collect())
    }

    pub(crate) fn identity(degree: usize) -> Self {
        Self::from_images(0..degree)
    }

    /// The cycle through distinct points.
    pub(crate) fn cycle(degree: usize, points: &[usize]) -> Self {
        let mut cycle = Self::identity(degree);
        points.iter().zip(points.iter().cycle().skip(1)).for_each(|(&from, &to)| cycle.0[from] = to as u32);
        cycle
    }

    #[inline]
    pub(crate) fn at(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    pub(crate) fn images(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&image| image as usize)
    }

    pub(crate) fn first_moved(&self) -> Option<usize> {
        self.images().enumerate().position(|(point, image)| point != image)
    }

    /// This permutation, and then `other`.
    pub(crate) fn then(&self, other: &Self) -> Self {
        Self(self.images().map(|image| other.0[image]).collect())
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.0.iter_mut().for_each(|image| *image = other.0[*image as usize]);
    }

    pub(crate) fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        self.images().enumerate().for_each(|(point, image)| inverse.0[image] = point as u32);
        inverse
    }

    /// The same permutation after each point is renamed to its image under `renaming`.
    pub(crate) fn renamed(&self, renaming: &Self) -> Self {
        let mut conjugate = self.clone();
        self.images().zip(renaming.images()).for_each(|(image, name)| conjugate.0[name] = renaming.0[image]);
        conjugate
    }

    pub(crate) fn commutator(&self, other: &Self) -> Self {
        self.inverse().then(&self.renamed(other))
    }

    pub(crate) fn power(&self, exponent: &Integer) -> Self {
        crate::field::power_by(exponent, Self::identity(self.degree()), self, Self::then)
    }

    /// The same on the points from `offset` on, among `degree` points.
    pub(crate) fn shifted(&self, offset: usize, degree: usize) -> Self {
        let moved = self.images().map(|image| image + offset);
        Self::from_images((0..offset).chain(moved).chain(offset + self.degree()..degree))
    }

    /// The action on the points from `offset` on, which must be mapped to each other.
    pub(crate) fn tail(&self, offset: usize) -> Self {
        Self::from_images(self.images().skip(offset).map(|image| image - offset))
    }

    /// The same with `degree` points, unless it moves a later one.
    pub(crate) fn resized(&self, degree: usize) -> Option<Self> {
        let fits = self.images().enumerate().skip(degree).all(|(point, image)| point == image);
        fits.then(|| Self::from_images(self.images().take(degree).chain(self.degree()..degree)))
    }

    /// The cycles of two or more points, each from its least point.
    pub(crate) fn cycles(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.degree()];
        let mut cycles = Vec::new();
        for start in (0..self.degree()).filter(|&start| self.at(start) != start) {
            let walk = std::iter::successors(Some(start), |&point| Some(self.at(point)));
            let cycle: Vec<usize> = walk.take_while(|&point| !std::mem::replace(&mut is_seen[point], true)).collect();
            cycles.extend(Some(cycle).filter(|cycle| !cycle.is_empty()));
        }
        cycles
    }

    pub(crate) fn cycle_lengths(&self) -> Vec<usize> {
        self.cycles().iter().map(Vec::len).collect()
    }
}

/// The order of a permutation with cycles of these lengths.
pub fn order_of(lengths: &[usize]) -> Integer {
    lengths.iter().fold(Integer::from(1), |order, &length| order.lcm_u(length as u32))
}

pub fn is_odd(lengths: &[usize]) -> bool {
    lengths.iter().filter(|length| length.is_multiple_of(2)).count() % 2 == 1
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        self.cycles().iter().try_for_each(|cycle| {
            write!(f, "({})", cycle.iter().map(|point| (point + 1).to_string()).collect::<Vec<_>>().join(","))
        })
    }
}
