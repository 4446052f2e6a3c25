//! A group that holds the Galois group: all permutations that keep its orbits on some sets of roots.
//!
//! The orbits on pairs come first. They give every subfield, so the closure has the same blocks as the Galois
//! group, and lies in every wreath product that the subfields give. Orbits on larger sets are added
//! only where a [level](super::levels) of blocks may have a simple group that the Galois group lacks.

use rug::Integer;
use rustc_hash::FxHashSet;

use super::conjugates::Pool;
use super::fixed::Fixed;
use super::frobenius::Frobenius;
use super::general::{Bound, unsettled};
use super::levels::{Level, Verdict};
use super::orbitals::Orbitals;
use super::resolvent;
use super::variables::pairs;
use crate::error::{ErrorKind, Result};
use crate::group::hypergraph::{Edge, Hypergraph};
use crate::group::sets::{members, subsets};
use crate::group::{Permutation, random};
use crate::tuning;

pub fn bound(frobenius: &Frobenius, orbitals: Option<Orbitals>, pool: &mut Pool<'_>) -> Result<Bound> {
    let degree = pool.degree();
    let mut graph = Hypergraph::new(degree);
    let all_pairs: Vec<Edge> = pairs(degree).map(unordered).collect();
    let proved = match &orbitals {
        Some(orbitals) => {
            orbitals.iter().for_each(|orbit| graph.add_class(orbit.iter().map(|&(a, b)| Edge([1 << a, 1 << b]))));
            Ok(without_directions(orbitals))
        }
        None => edge_orbits(&all_pairs, true, pool),
    };
    let pair_orbits = match proved {
        // The lattice that proves the factors irreducible may be out of reach, and only saves later work.
        Err(error) if error.kind() == ErrorKind::Limit => Err(edge_orbits(&all_pairs, false, pool)?),
        orbits => Ok(orbits?),
    };
    let (Ok(classes) | Err(classes)) = &pair_orbits;
    classes.iter().for_each(|class| graph.add_class(class.iter().copied()));
    let pair_orbits: Option<Vec<usize>> = pair_orbits.ok().map(|orbits| orbits.iter().map(Vec::len).collect());
    'closures: loop {
        let (generators, order) = graph.automorphisms(pool.context)?;
        let generators = random::few_generators(generators, &order, &mut pool.random);
        let mut nonabelian = Vec::new();
        for level in Level::chain(degree, &generators).iter().rev() {
            let mut verdict = level.judge(tuning::GALOIS_LEVEL_PRIMES, pool)?;
            if let Verdict::Open(units) = &verdict {
                if refine(&mut graph, &generators, units, pool)? {
                    continue 'closures;
                }
                verdict = level.judge(tuning::GALOIS_LEVEL_PRIMES_AT_LAST, pool)?;
            }
            let Verdict::Covered(orders) = verdict else {
                let reason = "no resolvent in reach tells it from a larger group that is not solvable";
                return Err(unsettled(frobenius, &pair_orbits.unwrap_or_default(), Some(&order), reason));
            };
            nonabelian.extend(orders);
        }
        return Ok(Bound { generators, order, nonabelian, pair_orbits });
    }
}

fn unordered((a, b): (usize, usize)) -> Edge {
    Edge([1 << a | 1 << b, 0])
}

/// The orbits on unordered pairs. An orbit of ordered ones and its reverse give the same.
fn without_directions(orbitals: &Orbitals) -> Vec<Vec<Edge>> {
    let mut seen = FxHashSet::default();
    let new_pairs = |orbit: &Vec<_>| orbit.iter().copied().map(unordered).filter(|&pair| seen.insert(pair)).collect();
    orbitals.iter().map(new_pairs).filter(|class: &Vec<Edge>| !class.is_empty()).collect()
}

/// The orbits of the Galois group on a stable list of edges. Unless `is_proved`, they may be unions of orbits.
fn edge_orbits(edges: &[Edge], is_proved: bool, pool: &mut Pool<'_>) -> Result<Vec<Vec<Edge>>> {
    pool.context.status(format_args!("a resolvent of degree {}", edges.len()));
    let values = |roots: &[Fixed]| {
        let sum = |edge: &Edge, side| Fixed::sum(edge.side(side).map(|root| &roots[root]), roots[0].bits);
        edges.iter().map(|edge| sum(edge, 0).minus(&sum(edge, 1))).collect()
    };
    pool.reset();
    let orbits = resolvent::orbits(&values, is_proved, pool)?;
    pool.reset();
    pool.context.note(format_args!("a resolvent of degree {} has {} factors", edges.len(), orbits.len()));
    Ok(orbits.iter().map(|orbit| orbit.iter().map(|&i| edges[i]).collect()).collect())
}

/// Tries the orbits of the closure on sets of `units`, until the Galois group splits one.
fn refine(graph: &mut Hypergraph, group: &[Permutation], units: &[Vec<usize>], pool: &mut Pool<'_>) -> Result<bool> {
    /// The sizes of a set, and of a second one beside it.
    const SHAPES: [[usize; 2]; 7] = [[3, 0], [4, 0], [5, 0], [6, 0], [2, 1], [2, 2], [4, 1]];
    /// Only on so few points is a group other than a giant transitive on the sets of each size.
    const MOST_FOR_TWO_SETS: usize = 9;
    /// Listing more sets would take seconds.
    const MOST_SETS: u32 = 200_000;
    let count = units.len();
    let points = |set: u64| members(set).flat_map(|unit| &units[unit]).map(|point| 1_u128 << point).sum();
    for [first, second] in SHAPES {
        let fits = if second == 0 { 2 * first <= count } else { first + second <= count && count <= MOST_FOR_TWO_SETS };
        if !fits || count >= u64::BITS as usize || Integer::from(count).binomial(first as u32) > MOST_SETS {
            continue;
        }
        let others = if second == 0 { vec![0] } else { subsets(count, second) };
        let seeds = subsets(count, first).into_iter().flat_map(|set| {
            others.iter().filter(move |&other| set & other == 0).map(move |&other| Edge([points(set), points(other)]))
        });
        for orbit in short_orbits(seeds.filter(|&edge| !graph.has(edge)), group) {
            let classes = edge_orbits(&orbit, false, pool)?;
            classes.iter().for_each(|class| graph.add_class(class.iter().copied()));
            if classes.len() > 1 {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// The orbits of some edges whose resolvents are in reach, the shortest first.
fn short_orbits(seeds: impl Iterator<Item = Edge>, group: &[Permutation]) -> Vec<Vec<Edge>> {
    let mut seen = FxHashSet::default();
    let mut orbits = Vec::new();
    for seed in seeds {
        let mut orbit: Vec<Edge> = seen.insert(seed).then_some(seed).into_iter().collect();
        let mut next = 0;
        while let Some(&edge) = orbit.get(next) {
            orbit.extend(group.iter().map(|g| edge.image(g)).filter(|&image| seen.insert(image)));
            next += 1;
        }
        orbits.extend(Some(orbit).filter(|orbit| (2..=tuning::GALOIS_LARGEST_RESOLVENT).contains(&orbit.len())));
    }
    orbits.sort_by_key(Vec::len);
    orbits
}
