//! The polynomials in the roots that invariants are made of. A group permutes them up to sign.
//!
//! They are the roots, the sum over each block, and for each block the product of the differences
//! of the sums over the next smaller blocks in it.

use std::ops::Range;

use super::fixed::Fixed;
use crate::field::Zp;
use crate::group::blocks::{self, Partition};
use crate::group::{Permutation, is_odd};

/// The variables of one system of blocks. They are one orbit.
pub struct Family {
    pub members: Range<usize>,
    /// The degree of a member in the roots.
    pub degree: usize,
    pub is_signed: bool,
    pub is_points: bool,
    /// For each point of the orbit, its member and its part there.
    places: Vec<(usize, usize)>,
}

/// The image of each variable, and whether it changes sign.
pub type Action = Vec<(u32, bool)>;

pub struct Variables {
    pub families: Vec<Family>,
    /// One part stands for its sum, and several for the product of the differences of their sums.
    parts: Vec<Partition>,
}

impl Variables {
    pub fn new(degree: usize, generators: &[Permutation]) -> Self {
        /// Some groups have exponentially many systems of blocks. Past this count, each leads to one more.
        const MOST_SYSTEMS: usize = 32;
        let mut variables = Self { families: Vec::new(), parts: Vec::new() };
        for orbit in blocks::orbits(degree, generators) {
            let mut systems: Vec<Partition> = vec![orbit.iter().map(|&point| vec![point]).collect()];
            let mut next = 0;
            while let Some(fine) = systems.get(next).cloned() {
                next += 1;
                if fine.len() > 1 {
                    variables.push(degree, &fine, &fine);
                }
                let covers = blocks::covers(degree, generators, &orbit, &fine[0], fine.iter().map(|block| block[0]));
                for coarse in covers.into_iter().take(MOST_SYSTEMS.saturating_sub(systems.len()).max(1)) {
                    variables.push(degree, &coarse, &fine);
                    if !systems.contains(&coarse) {
                        systems.push(coarse);
                    }
                }
            }
        }
        variables
    }

    fn push(&mut self, degree: usize, coarse: &Partition, fine: &Partition) {
        let first = self.parts.len();
        let count = fine.len() / coarse.len();
        let mut places = vec![(0, 0); degree];
        for block in coarse {
            let parts: Partition = fine.iter().filter(|part| block.binary_search(&part[0]).is_ok()).cloned().collect();
            for (index, part) in parts.iter().enumerate() {
                part.iter().for_each(|&point| places[point] = (self.parts.len(), index));
            }
            self.parts.push(parts);
        }
        self.families.push(Family {
            members: first..self.parts.len(),
            degree: (count * (count - 1) / 2).max(1),
            is_signed: count > 1,
            is_points: coarse[0].len() == 1,
            places,
        });
    }

    pub fn count(&self) -> usize {
        self.parts.len()
    }

    pub fn family(&self, variable: usize) -> &Family {
        &self.families[self.families.partition_point(|family| family.members.end <= variable)]
    }

    pub fn are_conjugate(&self, a: usize, b: usize) -> bool {
        self.family(a).members.contains(&b)
    }

    /// The degree of a variable in the roots.
    pub fn weight(&self, variable: usize) -> usize {
        self.family(variable).degree
    }

    /// The variable that is a point, unless the group fixes it.
    pub fn of_point(&self, point: usize) -> Option<usize> {
        self.parts.iter().position(|parts| *parts == [[point]])
    }

    pub fn action(&self, g: &Permutation) -> Action {
        let image = |family: &Family, parts: &Partition| {
            let place = |part: &Vec<usize>| family.places[g.at(part[0])];
            let changes_sign = match &parts[..] {
                [_] => false,
                [first, _] => place(first).1 == 1,
                _ => is_odd(&Permutation::from_images(parts.iter().map(|part| place(part).1)).cycle_lengths()),
            };
            (place(&parts[0]).0 as u32, changes_sign)
        };
        self.families
            .iter()
            .flat_map(|family| self.parts[family.members.clone()].iter().map(move |parts| image(family, parts)))
            .collect()
    }

    pub fn value(&self, variable: usize, roots: &[Fixed]) -> Fixed {
        let bits = roots[0].bits;
        let sum =
            |part: &Vec<usize>| part[1..].iter().fold(roots[part[0]].clone(), |sum, &point| sum.plus(&roots[point]));
        let mut sums: Vec<Fixed> = self.parts[variable].iter().map(sum).collect();
        if sums.len() == 1 {
            return sums.remove(0);
        }
        Fixed::product(pairs(sums.len()).map(|(i, j)| sums[i].clone().minus(&sums[j])), bits)
    }

    pub fn residues(&self, zp: &Zp, point: &[u32]) -> Vec<u32> {
        let residue = |parts: &Partition| {
            let sums: Vec<u32> =
                parts.iter().map(|part| part.iter().fold(0, |sum, &i| zp.add(sum, point[i]))).collect();
            pairs(sums.len()).map(|(i, j)| zp.sub(sums[i], sums[j])).reduce(|a, b| zp.mul(a, b)).unwrap_or(sums[0])
        };
        self.parts.iter().map(residue).collect()
    }
}

pub fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|j| (0..j).map(move |i| (i, j)))
}
