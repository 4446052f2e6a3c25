//! Stabilizer chains, by the deterministic Schreier-Sims algorithm (Sims, 1970).
//!
//! Level i has generators of the stabilizer of the earlier base points, and a Schreier tree of the
//! orbit of its own. Trees only grow, so a Schreier generator that was checked stays checked.

use std::sync::Arc;

use rug::Integer;
use rustc_hash::FxHashSet;

use super::{Permutation, order_of};

/// A permutation and its inverse.
type Label = Arc<[Permutation; 2]>;

fn label(g: Permutation) -> Label {
    let inverse = g.inverse();
    Arc::new([g, inverse])
}

#[derive(Clone, Debug, Default)]
struct Node {
    point: u32,
    parent: u32,
    /// The label that takes the parent here.
    label: u32,
    depth: u32,
    /// How many labels have been applied to the point, and how many generators checked at it.
    applied: u32,
    checked: u32,
}

#[derive(Clone, Debug)]
struct Level {
    /// The generators, and the shortcuts that keep the tree shallow.
    labels: Vec<Label>,
    generators: Vec<usize>,
    /// The first is the base point.
    nodes: Vec<Node>,
    /// For each point, its node, or [`ABSENT`].
    places: Vec<u32>,
}

const ABSENT: u32 = u32::MAX;

impl Level {
    fn new(point: usize, degree: usize) -> Self {
        let mut places = vec![ABSENT; degree];
        places[point] = 0;
        let nodes = vec![Node { point: point as u32, ..Node::default() }];
        Self { labels: Vec::new(), generators: Vec::new(), nodes, places }
    }

    fn point(&self) -> usize {
        self.nodes[0].point as usize
    }

    /// The labels from a node up to the root.
    fn path(&self, node: usize) -> impl Iterator<Item = &Label> {
        let nodes = std::iter::successors(Some(&self.nodes[node]), |node| Some(&self.nodes[node.parent as usize]));
        nodes.take_while(|node| node.depth > 0).map(|node| &self.labels[node.label as usize])
    }

    /// The element of the transversal that takes the base point to a node, and then `g`.
    fn leading_to(&self, node: usize, g: Permutation) -> Permutation {
        self.path(node).fold(g, |g, label| label[0].then(&g))
    }

    fn push(&mut self, generator: Label) {
        self.generators.push(self.labels.len());
        self.labels.push(generator);
    }

    /// Extends the tree to the whole orbit, which has at most `most` points.
    fn grow(&mut self, most: usize) {
        let deepest = self.places.len().ilog2() + 2;
        let mut next = 0;
        while next < self.nodes.len() && self.nodes.len() < most {
            let Node { point, depth, applied, .. } = self.nodes[next];
            let Some(step) = self.labels.get(applied as usize) else {
                next += 1;
                continue;
            };
            let image = step[0].at(point as usize);
            if self.places[image] == ABSENT && depth == deepest {
                self.labels.push(label(self.leading_to(next, step[0].clone())));
                next = 0;
                continue;
            }
            self.nodes[next].applied += 1;
            if self.places[image] == ABSENT {
                self.places[image] = self.nodes.len() as u32;
                let point = image as u32;
                let parent = next as u32;
                self.nodes.push(Node { point, parent, label: applied, depth: depth + 1, ..Node::default() });
            }
        }
    }

    /// The next unchecked Schreier generator from the node `start` on, before its last factor.
    fn unchecked(&mut self, start: &mut usize) -> Option<Permutation> {
        loop {
            let node = self.nodes.get_mut(*start)?;
            let Some(&label) = self.generators.get(node.checked as usize) else {
                *start += 1;
                continue;
            };
            node.checked += 1;
            let generator = &self.labels[label][0];
            let point = node.point as usize;
            let target = &self.nodes[self.places[generator.at(point)] as usize];
            let is_edge = target.depth > 0 && (target.parent as usize, target.label as usize) == (*start, label);
            if !is_edge {
                return Some(self.leading_to(*start, generator.clone()));
            }
        }
    }
}

/// A base and strong generators.
#[derive(Clone, Debug)]
pub struct Chain {
    degree: usize,
    levels: Vec<Level>,
}

impl Chain {
    pub fn new<'a>(degree: usize, generators: impl IntoIterator<Item = &'a Permutation>) -> Self {
        Self::with_base(degree, &[], generators)
    }

    /// The chain whose base starts with the distinct points of `base`.
    pub fn with_base<'a>(degree: usize, base: &[usize], generators: impl IntoIterator<Item = &'a Permutation>) -> Self {
        let mut chain = Self { degree, levels: base.iter().map(|&point| Level::new(point, degree)).collect() };
        for generator in generators {
            chain.add(generator);
        }
        chain
    }

    /// The chain of a group that has at most `order` elements, if its random `elements` show that many.
    /// That proves the chain complete, so no Schreier generator needs a check.
    pub fn of_order(degree: usize, order: &Integer, elements: impl Iterator<Item = Permutation>) -> Option<Self> {
        /// An incomplete chain lets at most every second element through.
        const IDLE_ELEMENTS: usize = 24;
        let mut chain = Self::new(degree, []);
        let mut idle = 0;
        for g in elements {
            idle = if chain.insert(g, 0, 0).is_some() { 0 } else { idle + 1 };
            if idle <= 1 && chain.order() == *order {
                break;
            }
            if idle == IDLE_ELEMENTS {
                return None;
            }
        }
        for level in &mut chain.levels {
            level.nodes.iter_mut().for_each(|node| node.checked = level.generators.len() as u32);
        }
        Some(chain)
    }

    /// The symmetric or alternating group on `points`, with its base in their order.
    pub fn giant(degree: usize, points: &[usize], is_alternating: bool) -> Self {
        let (base, last) = points.split_at(points.len() - 1 - usize::from(is_alternating));
        let cycle = |&point: &usize| label(Permutation::cycle(degree, &[&[point], last].concat()));
        let strong: Vec<Label> = base.iter().map(cycle).collect();
        let level = |i: usize| {
            let mut level = Level::new(base[i], degree);
            strong[i..].iter().for_each(|generator| level.push(generator.clone()));
            level.grow(points.len() - i);
            level
        };
        Self { degree, levels: (0..base.len()).map(level).collect() }
    }

    /// What is left of `g` after the levels from `first` on, and the level where it stops.
    fn sift(&self, mut g: Permutation, first: usize) -> (Permutation, usize) {
        for (i, level) in self.levels.iter().enumerate().skip(first) {
            match level.places[g.at(level.point())] {
                ABSENT => return (g, i),
                node => level.path(node as usize).for_each(|label| g.append(&label[1])),
            }
        }
        (g, self.levels.len())
    }

    pub fn contains(&self, g: &Permutation) -> bool {
        self.sift(g.clone(), 0).0.is_identity()
    }

    /// Adds a generator, and says whether the group grew.
    pub fn add(&mut self, generator: &Permutation) -> bool {
        let Some(mut current) = self.insert(generator.clone(), 0, 0) else { return false };
        // The levels below the current one are complete.
        let mut node = 0;
        loop {
            match self.levels[current].unchecked(&mut node) {
                Some(g) => {
                    if let Some(deepest) = self.insert(g, current, current + 1) {
                        current = deepest;
                        node = 0;
                    }
                }
                None if current == 0 => return true,
                None => (current, node) = (current - 1, 0),
            }
        }
    }

    /// Sifts `g` from the level `first`. Any rest joins the levels from `lowest` to the one returned.
    fn insert(&mut self, g: Permutation, first: usize, lowest: usize) -> Option<usize> {
        let (rest, stop) = self.sift(g, first);
        let moved = rest.first_moved()?;
        if stop == self.levels.len() {
            self.levels.push(Level::new(moved, self.degree));
        }
        let generator = label(rest);
        for level in &mut self.levels[lowest..=stop] {
            level.push(generator.clone());
            level.grow(self.degree);
        }
        Some(stop)
    }

    /// Adds the conjugates of `seeds` under a group that normalises this one, and returns those that were new.
    pub fn add_conjugates(
        &mut self,
        seeds: impl IntoIterator<Item = Permutation>,
        under: &[Permutation],
    ) -> Vec<Permutation> {
        let mut added: Vec<Permutation> = seeds.into_iter().filter(|seed| self.add(seed)).collect();
        let mut next = 0;
        while let Some(g) = added.get(next).cloned() {
            added.extend(under.iter().map(|by| g.renamed(by)).filter(|conjugate| self.add(conjugate)));
            next += 1;
        }
        added
    }

    pub fn order(&self) -> Integer {
        self.levels.iter().fold(Integer::from(1), |order, level| order * level.nodes.len())
    }

    /// The order of `g` modulo this group, which it normalises.
    pub fn period(&self, g: &Permutation) -> Integer {
        let mut period = order_of(&g.cycle_lengths());
        for divisor in 2..=g.degree() as u32 {
            while period.is_divisible_u(divisor) && self.contains(&g.power(&(period.clone() / divisor))) {
                period /= divisor;
            }
        }
        period
    }

    /// For each level, an element that takes its base point to each point of its orbit.
    pub fn transversals(&self) -> Vec<Vec<Permutation>> {
        let one = Permutation::identity(self.degree);
        let of_level = |level: &Level| (0..level.nodes.len()).map(|node| level.leading_to(node, one.clone())).collect();
        self.levels.iter().map(of_level).collect()
    }

    pub fn base(&self) -> Vec<usize> {
        self.levels.iter().filter(|level| level.nodes.len() > 1).map(Level::point).collect()
    }

    /// The stabilizer of the first `count` points that the base was to start with.
    pub fn stabilizer(&self, count: usize) -> Self {
        Self { degree: self.degree, levels: self.levels.iter().skip(count).cloned().collect() }
    }

    /// The orbit of each point of the base under the stabilizer of those before it.
    pub fn basic_orbits(&self) -> Vec<Vec<usize>> {
        self.levels.iter().map(|level| level.nodes.iter().map(|node| node.point as usize).collect()).collect()
    }

    pub fn generators(&self) -> Vec<Permutation> {
        distinct_generators(&self.levels[..self.levels.len().min(1)])
    }

    pub fn strong_generators(&self) -> Vec<Permutation> {
        distinct_generators(&self.levels)
    }

    /// The same element for all of the coset that is this group and then `g`.
    pub fn canonical(&self, g: Permutation) -> Permutation {
        self.levels.iter().fold(g, |g, level| {
            let least = (0..level.nodes.len()).min_by_key(|&node| g.at(level.nodes[node].point as usize));
            level.leading_to(least.unwrap_or(0), g)
        })
    }

    /// The canonical element of each coset in the group that `generators` generate with this one.
    /// Unless this one is normal there, they must generate it alone. The first coset is the group.
    pub fn cosets(&self, generators: &[Permutation]) -> Vec<Permutation> {
        let mut cosets = vec![self.canonical(Permutation::identity(self.degree))];
        let mut seen: FxHashSet<Permutation> = cosets.iter().cloned().collect();
        let mut next = 0;
        while let Some(coset) = cosets.get(next).cloned() {
            cosets.extend(generators.iter().map(|g| self.canonical(coset.then(g))).filter(|g| seen.insert(g.clone())));
            next += 1;
        }
        cosets
    }
}

fn distinct_generators(levels: &[Level]) -> Vec<Permutation> {
    let mut seen = FxHashSet::default();
    let labels = levels.iter().flat_map(|level| level.generators.iter().map(|&i| &level.labels[i]));
    labels.filter(|label| seen.insert(Arc::as_ptr(label))).map(|label| label[0].clone()).collect()
}
