//! What every solver does to its solutions before they are printed: pair, separate and sort them.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rug::Rational;

use super::proximity::{Index, Key, RoughDisc};
use crate::numeric::Enclosure;
use crate::results::{Coordinate, Solution};

pub fn exact_coordinate(x: &Rational, digits: u32) -> Coordinate {
    Coordinate::rational(x.clone(), Enclosure::of_rational(x, digits))
}

/// The real solutions first, and each kind in increasing order.
pub fn in_order(mut list: Vec<Solution>) -> Vec<Solution> {
    list.sort_by(|a, b| b.real.cmp(&a.real).then_with(|| centres(a).cmp(centres(b))));
    list
}

/// A solution, and its conjugate unless it is real.
pub fn with_conjugate(multiplicity: usize, is_real: bool, coordinates: Vec<Coordinate>) -> Vec<Solution> {
    let conjugate =
        |z: &Coordinate| Coordinate { enclosure: z.enclosure.as_ref().map(Enclosure::conjugate), ..z.clone() };
    let mirrored = (!is_real).then(|| coordinates.iter().map(conjugate).collect());
    mirrored
        .into_iter()
        .chain([coordinates])
        .map(|coordinates| Solution { multiplicity, real: Some(is_real), coordinates })
        .collect()
}

pub fn enclosures(solution: &Solution) -> impl Iterator<Item = &Enclosure> {
    solution.coordinates.iter().filter_map(|coordinate| coordinate.enclosure.as_ref())
}

fn centres(solution: &Solution) -> impl Iterator<Item = impl Ord> {
    enclosures(solution).map(|disc| (&disc.re, &disc.im))
}

/// The entries with a solution whose discs all meet those of another solution.
pub fn overlapping<'a>(entries: impl Iterator<Item = &'a [Solution]>) -> BTreeSet<usize> {
    let listed = entries
        .enumerate()
        .flat_map(|(i, entry)| entry.iter().map(move |solution| (i, enclosures(solution).collect())));
    let (owners, points): (Vec<usize>, Vec<_>) = listed.unzip();
    meeting_pairs(&points).into_iter().flatten().map(|i| owners[i]).collect()
}

/// The pairs of points, the earlier first, whose discs meet in every coordinate.
pub fn meeting_pairs(points: &[Vec<&Enclosure>]) -> Vec<[usize; 2]> {
    // Doubles settle nearly all pairs. The radius is widened to cover their rounding.
    let rough = |disc: &&Enclosure| {
        let [re, im] = [disc.re.rough(), disc.im.rough()];
        [re, im, 1.01 * disc.radius.rough() + 1e-14 * (re.abs() + im.abs()) + 1e-300]
    };
    let rough: Vec<Vec<RoughDisc>> = points.par_iter().map(|discs| discs.iter().map(rough).collect()).collect();
    let meet = |i: usize, j: usize| {
        let is_clearly_apart =
            rough[i].iter().zip(&rough[j]).any(|(a, b)| (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) > a[2] + b[2]);
        !is_clearly_apart && !points[i].iter().zip(&points[j]).any(|(a, b)| a.is_disjoint_from(b))
    };
    let mut index = Index::default();
    let mut pairs = Vec::new();
    for (later, discs) in rough.iter().enumerate() {
        let key = Key::of(discs.iter().copied());
        pairs.extend(index.candidates(key).filter(|&earlier| meet(earlier, later)).map(|earlier| [earlier, later]));
        index.insert(key, later);
    }
    pairs
}
