//! Monomials whose orbits may tell a maximal subgroup H from a group K, found by fixing variables.
//!
//! While H and K have the same orbits on the variables, the stabilizers of one have the same index as they do.
//! Further down, the two differ on a variable, or in the sign of a product of variables. That, times the
//! variables that were fixed, is the monomial. The groups are known by random elements alone, so each
//! monomial is only a proposal, which the caller checks.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::dependencies::{chosen, dependencies, from_bits};
use super::variables::Variables;
use crate::context::Random;
use crate::group::{Permutation, blocks, random};

/// Random elements of a group. The variable v is the point 2v, and its negative is the point 2v + 1.
#[derive(Clone)]
struct Sample(Vec<Permutation>);

impl Sample {
    fn new(variables: &Variables, generators: &[Permutation], degree: usize, random: &mut Random) -> Self {
        /// They generate the group unless it needs nearly as many generators.
        const SIZE: usize = 24;
        let signed = |g: Permutation| {
            let images = variables.action(&g).into_iter().map(|(image, sign)| 2 * image as usize + usize::from(sign));
            Permutation::from_images(images.flat_map(|image| [image, image ^ 1]))
        };
        Self(random::elements(degree, generators, random).step_by(3).take(SIZE).map(signed).collect())
    }

    /// For each point, its orbit.
    fn orbits(&self) -> (Vec<Vec<usize>>, Vec<usize>) {
        let orbits = blocks::orbits(self.0[0].degree(), &self.0);
        let mut indices = vec![0; self.0[0].degree()];
        orbits.iter().enumerate().for_each(|(index, orbit)| orbit.iter().for_each(|&point| indices[point] = index));
        (orbits, indices)
    }

    /// A random element, and then one that takes the image of the point back, is a random element of the stabilizer.
    fn fix(&mut self, point: usize) {
        let degree = self.0[0].degree();
        let mut arrivals = vec![None; degree];
        arrivals[point] = Some(Permutation::identity(degree));
        let mut pending = vec![point];
        while let Some(from) = pending.pop() {
            for g in &self.0 {
                if arrivals[g.at(from)].is_none() {
                    arrivals[g.at(from)] = arrivals[from].as_ref().map(|arrival| arrival.then(g));
                    pending.push(g.at(from));
                }
            }
        }
        for g in &mut self.0 {
            arrivals[g.at(point)].iter().for_each(|arrival| g.append(&arrival.inverse()));
        }
    }

    /// For each element, whether it negates the product of a stable set of variables.
    fn signs(&self, variables: &[usize]) -> rug::Integer {
        from_bits(self.0.iter().map(|g| variables.iter().map(|&v| g.at(2 * v)).sum::<usize>() % 2 == 1))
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
        for factors in [fixed, distinct] {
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
    /// The last factors, if they are variables with a sign.
    signed: Vec<usize>,
    /// The index in H of the stabilizer of the path.
    terms: f64,
}

fn walk(variables: &Variables, [mut large, mut small]: [Sample; 2], random: &mut Random) -> Option<Path> {
    let mut path = Path { fixed: Vec::new(), signed: Vec::new(), terms: 1.0 };
    let mut family = None;
    loop {
        let (orbits, index) = large.orbits();
        let (parts, part_index) = small.orbits();
        let length = |v: usize| orbits[index[2 * v]].len();
        let part_length = |v: usize| parts[part_index[2 * v]].len();
        if let Some(product) = signed_product(variables, &orbits, [&large, &small]) {
            return Some(Path { signed: product, ..path });
        }
        let split = (0..variables.count()).filter(|&v| part_length(v) < length(v));
        if let Some(v) = split.min_by_key(|&v| part_length(v) * variables.weight(v)) {
            path.terms *= part_length(v) as f64;
            if variables.family(v).is_signed {
                // A variable that H negates would cancel, and its square does not.
                path.signed = vec![v; 1 + usize::from(part_index[2 * v] == part_index[2 * v + 1])];
            } else {
                path.fixed.push(v);
            }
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
        large.fix(2 * v);
        small.fix(2 * v);
    }
}

/// A product of orbits of variables that H fixes and K negates.
fn signed_product(variables: &Variables, orbits: &[Vec<usize>], [large, small]: [&Sample; 2]) -> Option<Vec<usize>> {
    let is_signed = |orbit: &&Vec<usize>| variables.family(orbit[0] / 2).is_signed && orbit[0].is_multiple_of(2);
    let unsigned = |orbit: &Vec<usize>| {
        let mut members: Vec<usize> = orbit.iter().map(|point| point / 2).collect();
        members.dedup();
        members
    };
    let mut sets: Vec<Vec<usize>> = orbits.iter().filter(is_signed).map(unsigned).collect();
    sets.sort_by_key(|set| set.len() * variables.weight(set[0]));
    let products = dependencies(sets.iter().map(|set| small.signs(set)));
    let mut products = products.map(|combination| chosen(&sets, &combination).flatten().copied().collect::<Vec<_>>());
    products.find(|product| large.signs(product) != 0)
}
