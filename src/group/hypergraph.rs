//! The automorphism group of a coloured hypergraph, by individualisation and refinement (McKay, 1981).
//!
//! Colours of points are hashes of their surroundings. A clash of hashes only weakens the pruning, since
//! every automorphism is checked on all edges.

use rug::Integer;
use rustc_hash::FxHashMap;

use super::{Permutation, blocks};
use crate::context::Context;
use crate::error::Result;

/// Two disjoint sets among at most 128 points, as masks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge(pub [u128; 2]);

impl Edge {
    /// The points of one of the two sets.
    pub fn side(self, side: usize) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(self.0[side]), |&rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
    }

    pub fn image(self, g: &Permutation) -> Self {
        Self([0, 1].map(|side| self.side(side).map(|point| 1 << g.at(point)).sum()))
    }
}

pub struct Hypergraph {
    degree: usize,
    colours: FxHashMap<Edge, u64>,
    colour_count: u64,
}

/// The finaliser of SplitMix64, on two words.
fn mix(a: u64, b: u64) -> u64 {
    let z = a.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(b).wrapping_add(1);
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

/// The class of each point. Classes are numbered from 0, in an order that no renaming of the points changes.
#[derive(Clone)]
struct Cells {
    of_point: Vec<usize>,
    /// A hash of how they came about.
    trace: u64,
}

impl Cells {
    /// The hash only parts points of one cell, so cells never merge.
    fn split(&self, hashes: &[u64]) -> Self {
        let keys: Vec<(usize, u64)> = self.of_point.iter().copied().zip(hashes.iter().copied()).collect();
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        let trace = sorted.iter().fold(self.trace, |trace, key| mix(mix(trace, key.0 as u64), key.1));
        sorted.dedup();
        Self { of_point: keys.iter().map(|key| sorted.partition_point(|other| other < key)).collect(), trace }
    }

    fn count(&self) -> usize {
        self.of_point.iter().max().map_or(0, |last| last + 1)
    }

    fn members(&self, cell: usize) -> Vec<usize> {
        (0..self.of_point.len()).filter(|&point| self.of_point[point] == cell).collect()
    }
}

impl Hypergraph {
    pub fn new(degree: usize) -> Self {
        Self { degree, colours: FxHashMap::default(), colour_count: 0 }
    }

    /// Adds edges of a new colour.
    pub fn add_class(&mut self, edges: impl Iterator<Item = Edge>) {
        self.colour_count += 1;
        self.colours.extend(edges.map(|edge| (edge, self.colour_count)));
    }

    pub fn has(&self, edge: Edge) -> bool {
        self.colours.contains_key(&edge)
    }

    fn refined(&self, mut cells: Cells) -> Cells {
        while cells.count() < self.degree {
            let weights: Vec<u64> = cells.of_point.iter().map(|&cell| mix(0, cell as u64)).collect();
            let mut hashes = vec![0_u64; self.degree];
            for (edge, &colour) in &self.colours {
                let weight = |side| edge.side(side).fold(0, |sum: u64, point| sum.wrapping_add(weights[point]));
                let hash = mix(mix(colour, weight(0)), weight(1));
                for (side, hash) in [(0, hash), (1, hash.rotate_left(17))] {
                    edge.side(side).for_each(|point| hashes[point] = hashes[point].wrapping_add(hash));
                }
            }
            let count = cells.count();
            cells = cells.split(&hashes);
            if cells.count() == count {
                break;
            }
        }
        cells
    }

    fn individualised(&self, cells: &Cells, point: usize) -> Cells {
        self.refined(cells.split(&(0..self.degree).map(|other| u64::from(other == point)).collect::<Vec<_>>()))
    }

    /// Generators and the order.
    pub fn automorphisms(&self, context: Context<'_>) -> Result<(Vec<Permutation>, Integer)> {
        let mut path = vec![self.refined(Cells { of_point: vec![0; self.degree], trace: 0 })];
        let mut base = Vec::new();
        loop {
            let cells = &path[base.len()];
            let crowded = (0..cells.count()).map(|cell| cells.members(cell)).filter(|members| members.len() > 1);
            let Some(members) = crowded.max_by_key(Vec::len) else { break };
            base.push(members[0]);
            path.push(self.individualised(cells, members[0]));
        }
        let search = Search { graph: self, path: &path, base: &base, context };
        let mut generators = Vec::new();
        let mut order = Integer::from(1);
        for (level, &point) in base.iter().enumerate().rev() {
            let orbit_of = |generators: &[Permutation], point: usize| {
                blocks::orbits(self.degree, generators).into_iter().find(|orbit| orbit.contains(&point))
            };
            let mut reached = vec![point];
            let mut refuted = Vec::new();
            for target in path[level].members(path[level].of_point[point]) {
                if reached.contains(&target) || refuted.contains(&target) {
                    continue;
                }
                match search.extend(level, &path[level], target)? {
                    Some(g) => generators.push(g),
                    None => refuted.extend(orbit_of(&generators, target).unwrap_or_default()),
                }
                reached = orbit_of(&generators, point).unwrap_or_default();
            }
            order *= reached.len();
        }
        generators.reverse();
        Ok((generators, order))
    }
}

/// The first path through the tree of refinements, which the others are compared with.
struct Search<'a> {
    graph: &'a Hypergraph,
    path: &'a [Cells],
    base: &'a [usize],
    context: Context<'a>,
}

impl Search<'_> {
    /// An automorphism that takes the cells of the path at `level` to `cells`, and its base point to `target`.
    fn extend(&self, level: usize, cells: &Cells, target: usize) -> Result<Option<Permutation>> {
        self.context.check_cancelled()?;
        let own = &self.path[level + 1];
        let cells = self.graph.individualised(cells, target);
        if (cells.trace, cells.count()) != (own.trace, own.count()) {
            return Ok(None);
        }
        let Some(&point) = self.base.get(level + 1) else {
            let [from, to] = [own, &cells].map(|cells| Permutation::from_images(cells.of_point.iter().copied()));
            let g = from.then(&to.inverse());
            let colours = &self.graph.colours;
            return Ok(colours.iter().all(|(edge, colour)| colours.get(&edge.image(&g)) == Some(colour)).then_some(g));
        };
        for target in cells.members(own.of_point[point]) {
            if let Some(g) = self.extend(level + 1, &cells, target)? {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }
}
