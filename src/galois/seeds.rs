//! Monomials whose orbits may tell a maximal subgroup H from a group K, found by fixing variables.
//!
//! While H and K have the same orbits on the variables, the stabilizers of one have the same index as they do.
//! Further down, the two differ on a variable, or in the phase of a product of variables. That, times the
//! variables that were fixed, is the monomial. The groups are known by random elements alone, so each
//! monomial is only a proposal, which the caller checks.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::Rng;
use rand::seq::IndexedRandom;
use rustc_hash::FxHashSet;

use super::dependencies::{chosen, dependencies, from_bits};
use super::variables::Variables;
use crate::context::Random;
use crate::group::blocks::{self, Partition};
use crate::group::{Permutation, random};

/// Random elements of a group: how each permutes the variables, and the phase that it gives each.
#[derive(Clone)]
struct Sample {
    elements: Vec<Permutation>,
    phases: Vec<Vec<u32>>,
    modulus: u32,
}

impl Sample {
    fn new(variables: &Variables, generators: &[Permutation], degree: usize, random: &mut Random) -> Self {
        /// They generate the group unless it needs nearly as many generators.
        const SIZE: usize = 24;
        let split = |g: Permutation| {
            let images = variables.action(&g).images;
            (
                Permutation::from_images(images.iter().map(|image| image.0 as usize)),
                images.iter().map(|image| image.1).collect(),
            )
        };
        let (elements, phases) = random::elements(degree, generators, random).step_by(3).take(SIZE).map(split).unzip();
        Self { elements, phases, modulus: variables.modulus }
    }

    /// The orbits, and the length of that of each variable.
    fn orbits(&self) -> (Partition, Vec<usize>) {
        let mut lengths = vec![0; self.elements[0].degree()];
        let orbits = blocks::orbits(lengths.len(), &self.elements);
        orbits.iter().for_each(|orbit| orbit.iter().for_each(|&v| lengths[v] = orbit.len()));
        (orbits, lengths)
    }

    /// A random element, and then one that takes the image of a variable back, is a random element of its stabilizer.
    fn fix(&mut self, variable: usize) {
        let count = self.elements[0].degree();
        let modulus = self.modulus;
        let mut arrivals = vec![None; count];
        arrivals[variable] = Some((Permutation::identity(count), vec![0; count]));
        let mut pending = vec![variable];
        while let Some(from) = pending.pop() {
            for (g, phases) in self.elements.iter().zip(&self.phases) {
                if let (None, Some((first, earlier))) = (&arrivals[g.at(from)], &arrivals[from]) {
                    let sums = first.images().zip(earlier).map(|(v, phase)| (phase + phases[v]) % modulus);
                    arrivals[g.at(from)] = Some((first.then(g), sums.collect::<Vec<u32>>()));
                    pending.push(g.at(from));
                }
            }
        }
        for (g, phases) in self.elements.iter_mut().zip(&mut self.phases) {
            let Some((arrival, undone)) = &arrivals[g.at(variable)] else { continue };
            g.append(&arrival.inverse());
            phases.iter_mut().zip(g.images()).for_each(|(phase, v)| *phase = (*phase + modulus - undone[v]) % modulus);
        }
    }

    /// For each element, the phase that it gives the product of a stable set of variables.
    fn character(&self, variables: &[usize]) -> Vec<u32> {
        self.phases.iter().map(|phases| variables.iter().map(|&v| phases[v]).sum::<u32>() % self.modulus).collect()
    }
}

/// Lists of factors, with those first that promise the cheapest sums.
pub fn monomials(variables: &Variables, groups: [&[Permutation]; 2], random: &mut Random) -> Vec<Vec<usize>> {
    const PATHS: usize = 24;
    let degree = groups[0][0].degree();
    let samples = groups.map(|generators| Sample::new(variables, generators, degree, random));
    let mut found: Vec<(f64, Vec<usize>)> = Vec::new();
    for _ in 0..PATHS {
        let Some(Path { fixed, signed, terms }) = walk(variables, samples.clone(), random) else { continue };
        // Equal exponents give a shorter sum, and distinct ones are sure to fix each variable.
        let exponent = |i: usize| fixed[i..].iter().filter(|&&v| variables.are_conjugate(v, fixed[i])).count();
        let distinct: Vec<usize> = (0..fixed.len()).flat_map(|i| vec![fixed[i]; exponent(i)]).collect();
        // With no fixed variable at all, the sum is shortest, if it does not cancel.
        let bare = Some((Vec::new(), terms.sqrt())).filter(|_| !signed.is_empty());
        for (factors, terms) in bare.into_iter().chain([(fixed, terms), (distinct, terms)]) {
            let factors = [factors, signed.clone()].concat();
            found.push((terms * factors.iter().map(|&v| variables.weight(v)).sum::<usize>() as f64, factors));
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found.dedup();
    found.into_iter().map(|(_, factors)| factors).collect()
}

struct Path {
    fixed: Vec<usize>,
    /// The last factors, if they are variables with a phase.
    signed: Vec<usize>,
    /// The index in H of the stabilizer of the path.
    terms: f64,
}

fn walk(variables: &Variables, [mut large, mut small]: [Sample; 2], random: &mut Random) -> Option<Path> {
    let mut path = Path { fixed: Vec::new(), signed: Vec::new(), terms: 1.0 };
    let mut family = None;
    loop {
        let (orbits, lengths) = large.orbits();
        let part_lengths = small.orbits().1;
        let length = |v: usize| lengths[v];
        if let Some(product) = signed_product(variables, orbits, [&large, &small]) {
            return Some(Path { signed: product, ..path });
        }
        let split = (0..variables.count()).filter(|&v| part_lengths[v] < length(v) && !variables.family(v).is_signed);
        if let Some(v) = split.min_by_key(|&v| part_lengths[v]) {
            path.terms *= part_lengths[v] as f64;
            path.fixed.push(v);
            return Some(path);
        }
        let moved: Vec<usize> =
            (0..variables.count()).filter(|&v| length(v) > 1 && !variables.family(v).is_signed).collect();
        let is_in_family =
            |v: &usize, family: Option<usize>| family.is_some_and(|own| variables.are_conjugate(*v, own));
        if !moved.iter().any(|v| is_in_family(v, family)) || random.random_ratio(1, 4) {
            family = Some(*moved.choose(random)?);
        }
        let choices: Vec<usize> = moved.into_iter().filter(|v| is_in_family(v, family)).collect();
        let tries = random.random_range(1..=4);
        let v = *(0..tries).filter_map(|_| choices.choose(random)).min_by_key(|&&v| length(v))?;
        path.terms *= length(v) as f64;
        path.fixed.push(v);
        large.fix(v);
        small.fix(v);
    }
}

/// A product of orbits of variables that H fixes and K does not.
fn signed_product(variables: &Variables, mut sets: Partition, [large, small]: [&Sample; 2]) -> Option<Vec<usize>> {
    /// The search by degree takes up so many products.
    const MOST_PRODUCTS: usize = 48;
    let degree = |set: &[usize]| set.len() * variables.weight(set[0]);
    let is_trivial = |character: &[u32]| character.iter().all(|&phase| phase == 0);
    let mut seen = FxHashSet::default();
    sets.retain(|set| variables.family(set[0]).is_signed && !is_trivial(&large.character(set)));
    sets.sort_by_key(|set| degree(set));
    sets.retain(|set| seen.insert(large.character(set)));
    if variables.modulus == 2 {
        let signs = sets.iter().map(|set| from_bits(small.character(set).into_iter().map(|phase| phase != 0)));
        let mut products =
            dependencies(signs).map(|combination| chosen(&sets, &combination).flatten().copied().collect::<Vec<_>>());
        return products.find(|product| !is_trivial(&large.character(product)));
    }
    let mut queue = BinaryHeap::from([Reverse((0, Vec::new()))]);
    seen.clear();
    for _ in 0..MOST_PRODUCTS {
        let Reverse((total, product)) = queue.pop()?;
        for set in &sets {
            let larger = [&product[..], set].concat();
            let character = large.character(&larger);
            if !is_trivial(&character) && seen.insert(character) {
                if is_trivial(&small.character(&larger)) {
                    return Some(larger);
                }
                queue.push(Reverse((total + degree(set), larger)));
            }
        }
    }
    None
}
