//! Lagrange resolvents within a block: sums of monomials, weighted by a linear character of a group.
//!
//! The group multiplies such a sum by roots of unity. So a product of them, one for each block, is a short
//! invariant where a sum of monomials in the roots would need exponentially many terms.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::context::Random;
use crate::group::blocks::{self, Partition};
use crate::group::series::Subgroup;
use crate::group::{Permutation, random};

/// Each term is a list of points, whose exponents are 1, 2 and so on, and the exponent of a root of unity.
/// The terms increase, and the first has the coefficient 1.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Resolvent(pub Vec<(Vec<usize>, u32)>);

impl Resolvent {
    /// The resolvent that some terms are a multiple of, and the exponent of the factor.
    fn normalised(mut terms: Vec<(Vec<usize>, u32)>, modulus: u32) -> (Self, u32) {
        terms.sort_unstable();
        let first = terms[0].1;
        terms.iter_mut().for_each(|term| term.1 = (term.1 + modulus - first) % modulus);
        (Self(terms), first)
    }

    /// The image when the points are permuted and the root of unity is raised to a `unit`.
    pub fn image(&self, g: &Permutation, unit: u32, modulus: u32) -> (Self, u32) {
        let image = |(points, phase): &(Vec<usize>, u32)| {
            (points.iter().map(|&point| g.at(point)).collect(), phase * unit % modulus)
        };
        Self::normalised(self.0.iter().map(image).collect(), modulus)
    }

    pub fn degree(&self) -> usize {
        (1..=self.0[0].0.len()).sum()
    }
}

/// Resolvents in the first block of a system, for the characters whose order divides `order`, which divides `modulus`.
/// They belong to the derived series of the action on the block, and to a cycle through the block.
pub fn in_block(
    generators: &[Permutation],
    system: &Partition,
    order: u32,
    modulus: u32,
    random: &mut Random,
) -> Vec<Resolvent> {
    /// A longer sum costs more than it saves.
    const MOST_TERMS: usize = 720;
    /// A full cycle is common in the groups that need it.
    const DRAWS: usize = 32;
    let size = system[0].len();
    let trivial = Subgroup::trivial(size);
    let local = trivial.closure(blocks::local_action(generators, system), &[]);
    let cycle = random::elements(size, &local.generators, random).take(DRAWS).find(|g| g.cycle_lengths() == [size]);
    // The products of differences already have the signs that a 2-group needs.
    let least_order = if local.chain.order().is_power_of_two() { 3 } else { 2 };
    let derived = |group: &Subgroup| trivial.with_commutators(&group.generators, &group.generators);
    let smaller = |group: &Subgroup| Some(derived(group)).filter(|next| next.chain.order() < group.chain.order());
    let cyclic = cycle.map(|g| trivial.closure([g], &[]));
    let mut found = Vec::new();
    for group in cyclic.into_iter().chain(std::iter::successors(Some(local.clone()), smaller)) {
        let base = group.chain.base();
        let commutators = derived(&group).generators;
        let mut seen = FxHashSet::default();
        for length in 1..=base.len() {
            let Some((tuples, actions)) =
                orbit(&base[..length], &[&group.generators[..], &commutators].concat(), MOST_TERMS)
            else {
                break;
            };
            let (own, of_commutators) = actions.split_at(group.generators.len());
            for values in characters(own, &blocks::orbits(tuples.len(), of_commutators), order) {
                let is_wanted = values.iter().any(|&value| value != 0 && (least_order == 2 || 2 * value != order));
                if is_wanted && seen.insert(own.iter().map(|g| values[g.at(0)]).collect::<Vec<_>>()) {
                    let points = tuples.iter().map(|tuple| tuple.iter().map(|&place| system[0][place]).collect());
                    let terms = points.zip(values.iter().map(|value| value * (modulus / order))).collect();
                    found.push(Resolvent::normalised(terms, modulus).0);
                }
            }
        }
    }
    found
}

/// The images of a list of points, and the action of each generator on them. `None` if there are more than `most`.
fn orbit(first: &[usize], generators: &[Permutation], most: usize) -> Option<(Vec<Vec<usize>>, Vec<Permutation>)> {
    let mut tuples = vec![first.to_vec()];
    let mut indices = FxHashMap::from_iter([(first.to_vec(), 0)]);
    let mut images = vec![Vec::new(); generators.len()];
    while let Some(tuple) = tuples.get(images[0].len()).cloned() {
        for (g, images) in generators.iter().zip(&mut images) {
            images.push(*indices.entry(tuple.iter().map(|&point| g.at(point)).collect()).or_insert_with_key(|image| {
                tuples.push(image.clone());
                tuples.len() - 1
            }));
        }
        if tuples.len() > most {
            return None;
        }
    }
    Some((tuples, images.into_iter().map(Permutation::from_images).collect()))
}

/// The homomorphisms to the residues modulo `order` of the abelian group that acts regularly on some classes,
/// as functions on their points. They are extended by one generator at a time.
fn characters(generators: &[Permutation], classes: &Partition, order: u32) -> Vec<Vec<u32>> {
    /// Each character may lead to a family of variables.
    const MOST_CLASSES: usize = 32;
    if classes.len() > MOST_CLASSES {
        return Vec::new();
    }
    let mut reached = vec![0];
    let mut found = vec![vec![0]];
    for g in blocks::action(generators, classes) {
        let known = reached.len();
        let closing = loop {
            let last = &reached[reached.len() - known..];
            if let Some(place) = reached[..known].iter().position(|&class| class == g.at(last[0])) {
                break place;
            }
            reached.extend(last.iter().map(|&class| g.at(class)).collect::<Vec<_>>());
        };
        let period = (reached.len() / known) as u32;
        let extensions = |values: &Vec<u32>| -> Vec<Vec<u32>> {
            let extended =
                |x: u32| (0..period).flat_map(|k| values.iter().map(move |value| (value + k * x) % order)).collect();
            (0..order).filter(|x| period * x % order == values[closing]).map(extended).collect()
        };
        found = found.iter().flat_map(extensions).collect();
    }
    let on_points = |values: Vec<u32>| {
        let mut function = vec![0; classes.iter().map(Vec::len).sum()];
        for (&class, value) in reached.iter().zip(values) {
            classes[class].iter().for_each(|&point| function[point] = value);
        }
        function
    };
    found.into_iter().map(on_points).collect()
}
