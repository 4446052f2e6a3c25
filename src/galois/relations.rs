//! The ideal of relations among the roots, by interpolation on the orbit of their list.
//!
//! Its reduced basis in lex order is triangular. The polynomial of a root is its minimal polynomial
//! over the field of the later roots, whose own roots are its orbit under their stabilizer.

use std::collections::{BTreeMap, BTreeSet};

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::conjugates::Pool;
use super::fixed::{Fixed, monic_with_roots};
use crate::error::Result;
use crate::group::Permutation;
use crate::poly::Sparse;

/// Lagrange's interpolation in one root after the other. Each step is multiplied by the
/// discriminant of the root's factor, so that all coefficients are algebraic integers.
struct Interpolation<'a> {
    roots: &'a [Fixed],
    /// The orbit of each place under the whole group.
    orbits: &'a [BTreeSet<usize>],
    /// For each place, the discriminant over the derivative at its root.
    cofactors: Vec<Fixed>,
}

fn images(elements: &[&Permutation], place: usize) -> BTreeSet<usize> {
    elements.iter().map(|g| g.at(place)).collect()
}

impl<'a> Interpolation<'a> {
    fn new(roots: &'a [Fixed], orbits: &'a [BTreeSet<usize>]) -> Self {
        let mut new = Self { roots, orbits, cofactors: Vec::new() };
        let slopes: Vec<Fixed> =
            (0..roots.len()).map(|place| new.differences(place, &|other| other != place)).collect();
        let cofactor = |place: usize| {
            Fixed::product(
                orbits[place].iter().filter(|&&other| other != place).map(|&other| slopes[other].clone()),
                roots[0].bits,
            )
        };
        new.cofactors = (0..roots.len()).map(cofactor).collect();
        new
    }

    /// The product of a root's differences from some of its conjugates.
    fn differences(&self, place: usize, is_wanted: &dyn Fn(usize) -> bool) -> Fixed {
        let others = self.orbits[place].iter().filter(|&&other| is_wanted(other));
        Fixed::product(others.map(|&other| self.roots[place].clone().minus(&self.roots[other])), self.roots[0].bits)
    }

    fn discriminant(&self, place: usize) -> Fixed {
        self.cofactors[place].times(&self.differences(place, &|other| other != place))
    }

    /// The lower coefficients of the polynomial whose roots are the image of `orbit`, as polynomials in the
    /// roots of `base`. The exponent of the first of those varies most slowly.
    fn coefficients(&self, elements: &[&Permutation], base: &[usize], orbit: &BTreeSet<usize>) -> Vec<Fixed> {
        let Some((&place, deeper)) = base.split_first() else {
            return monic_with_roots(orbit.iter().map(|&point| &self.roots[elements[0].at(point)]));
        };
        let nodes = images(elements, place);
        let term = |&node: &usize| {
            let coset: Vec<&Permutation> = elements.iter().copied().filter(|g| g.at(place) == node).collect();
            let weight = self.cofactors[node].times(&self.differences(node, &|other| !nodes.contains(&other)));
            let values: Vec<Fixed> =
                self.coefficients(&coset, deeper, orbit).iter().map(|c| c.times(&weight)).collect();
            let lagrange =
                monic_with_roots(nodes.iter().filter(|&&other| other != node).map(|&other| &self.roots[other]));
            let lower: Vec<Fixed> = lagrange.iter().flat_map(|c| values.iter().map(|value| value.times(c))).collect();
            [lower, values].concat()
        };
        let add = |sum: Vec<Fixed>, term: Vec<Fixed>| sum.into_iter().zip(&term).map(|(a, b)| a.plus(b)).collect();
        nodes.iter().map(term).reduce(add).unwrap_or_default()
    }
}

/// The reduced basis, by increasing leading monomial. `elements` are the whole group.
pub fn basis(elements: &[Permutation], pool: &mut Pool<'_>) -> Result<Vec<Sparse<Rational>>> {
    let degree = pool.degree();
    let scales = pool.scales();
    let all: Vec<&Permutation> = elements.iter().collect();
    let orbits: Vec<BTreeSet<usize>> = (0..degree).map(|place| images(&all, place)).collect();
    let discriminants = pool.integers(&|roots| {
        let interpolation = Interpolation::new(roots, &orbits);
        (0..degree).map(|place| interpolation.discriminant(place)).collect()
    })?;
    // The later roots that enlarge the field, with their degrees.
    let mut stabilizer = all.clone();
    let mut levels = Vec::<(usize, usize)>::new();
    let mut basis = Vec::new();
    for place in (0..degree).rev() {
        let orbit = images(&stabilizer, place);
        let base: Vec<usize> = levels.iter().map(|level| level.0).collect();
        let tail = pool.integers(&|roots| Interpolation::new(roots, &orbits).coefficients(&all, &base, &orbit))?;
        let denominator = base.iter().map(|&i| &discriminants[i]).product::<Integer>()
            * scales[place].clone().pow(orbit.len() as u32);
        levels.push((place, orbit.len()));
        let mut terms = BTreeMap::from([(
            (0..degree).map(|i| if i == place { orbit.len() as u32 } else { 0 }).collect(),
            Rational::from(1),
        )]);
        for (mut index, mut coefficient) in tail.into_iter().enumerate() {
            let mut monomial = vec![0; degree];
            for &(variable, length) in levels.iter().rev() {
                monomial[variable] = (index % length) as u32;
                index /= length;
                coefficient *= scales[variable].clone().pow(monomial[variable]);
            }
            terms.insert(monomial, Rational::from((coefficient, &denominator)));
        }
        basis.push(Sparse::new(degree, terms));
        levels.retain(|level| level.1 > 1);
        stabilizer.retain(|g| g.at(place) == place);
    }
    Ok(basis)
}
