//! The polynomials in the roots that invariants are made of. A group permutes them up to roots of unity.
//!
//! They are the roots, the sum over each block, and for each block the product of the differences
//! of the sums over the next smaller blocks in it. [Resolvents](super::lagrange) are added on demand.

use std::cell::OnceCell;
use std::ops::Range;

use rug::Integer;
use rustc_hash::FxHashMap;

use super::fixed::Fixed;
use super::lagrange::{self, Resolvent};
use crate::context::Random;
use crate::field::Zp;
use crate::group::blocks::{self, Partition};
use crate::group::{Permutation, is_odd};

/// Variables that are one orbit. Unless they are resolvents, they belong to one system of blocks.
#[derive(Clone)]
pub struct Family {
    pub members: Range<usize>,
    /// The degree of a member in the roots.
    pub degree: usize,
    /// Whether a member may be taken to a multiple of itself.
    pub is_signed: bool,
    pub is_points: bool,
    /// For each point of the orbit, its member and its part there.
    places: Vec<(usize, usize)>,
}

/// A map of the polynomials in the variables. A phase is the exponent of a root of unity of order `modulus`.
#[derive(Clone)]
pub struct Action {
    /// The image of each variable, with its phase.
    pub images: Vec<(u32, u32)>,
    /// The power that the root of unity is raised to. It is 1 for a permutation of the roots.
    pub unit: u32,
    pub modulus: u32,
}

#[derive(Clone)]
pub struct Variables {
    pub families: Vec<Family>,
    /// One part stands for its sum, and several for the product of the differences of their sums.
    parts: Vec<Partition>,
    systems: Vec<Partition>,
    /// They are numbered after the others.
    resolvents: Vec<Resolvent>,
    numbers: FxHashMap<Resolvent, u32>,
    /// The order of the root of unity, which is even.
    pub modulus: u32,
}

impl Variables {
    pub fn new(degree: usize, generators: &[Permutation]) -> Self {
        /// Some groups have exponentially many systems of blocks. Past this count, each leads to one more.
        const MOST_SYSTEMS: usize = 32;
        let mut variables = Self {
            families: Vec::new(),
            parts: Vec::new(),
            systems: Vec::new(),
            resolvents: Vec::new(),
            numbers: FxHashMap::default(),
            modulus: 2,
        };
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
            variables.systems.extend(systems.into_iter().skip(1));
        }
        variables
    }

    /// The same with the resolvents of the characters whose order is a power of `prime`.
    pub fn with_resolvents(&self, generators: &[Permutation], prime: u32, random: &mut Random) -> Self {
        /// Larger blocks, and longer lists of variables, make the search slower than it is worth.
        const LARGEST_BLOCK: usize = 32;
        const LARGEST_FAMILY: usize = 160;
        const MOST_RESOLVENTS: usize = 480;
        let order = prime.pow((LARGEST_BLOCK as u32).ilog(prime).max(1));
        let mut new = Self { modulus: order << (order % 2), ..self.clone() };
        let one = Permutation::identity(generators[0].degree());
        let maps: Vec<_> = generators.iter().map(|g| (g, 1)).chain(new.units().map(|unit| (&one, unit))).collect();
        for system in self.systems.iter().filter(|system| (3..=LARGEST_BLOCK).contains(&system[0].len())) {
            for seed in lagrange::in_block(generators, system, order, new.modulus, random) {
                if new.numbers.contains_key(&seed) || new.resolvents.len() > MOST_RESOLVENTS {
                    continue;
                }
                let mut family = vec![seed];
                let mut next = 0;
                while next < family.len() && family.len() <= LARGEST_FAMILY {
                    for (g, unit) in &maps {
                        let image = family[next].image(g, *unit, new.modulus).0;
                        family.extend(Some(image).filter(|image| !family.contains(image)));
                    }
                    next += 1;
                }
                if next == family.len() {
                    let members = new.count()..new.count() + next;
                    new.numbers.extend(family.iter().cloned().zip(members.start as u32..));
                    let degree = family[0].degree();
                    new.families.push(Family {
                        members,
                        degree,
                        is_signed: true,
                        is_points: false,
                        places: Vec::new(),
                    });
                    new.resolvents.extend(family);
                }
            }
        }
        new
    }

    /// Generators of the units modulo a power of 2, or twice a power of an odd prime.
    fn units(&self) -> impl Iterator<Item = u32> + use<> {
        let modulus = self.modulus;
        let mut reached = vec![1];
        (2..modulus).filter(move |&unit| {
            let is_new = Integer::from(unit).gcd_u(modulus) == 1 && !reached.contains(&unit);
            let mut next = 0;
            while let Some(product) = reached.get(next).filter(|_| is_new).map(|known| known * unit % modulus) {
                reached.extend(Some(product).filter(|product| !reached.contains(product)));
                next += 1;
            }
            is_new
        })
    }

    /// The automorphisms of the field of the root of unity. A sum that they keep has integer coefficients.
    pub fn twists(&self, degree: usize) -> Vec<Action> {
        self.units().map(|unit| self.twisted_action(&Permutation::identity(degree), unit)).collect()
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
        self.parts.len() + self.resolvents.len()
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
        self.twisted_action(g, 1)
    }

    fn twisted_action(&self, g: &Permutation, unit: u32) -> Action {
        let image = |family: &Family, parts: &Partition| {
            let place = |part: &Vec<usize>| family.places[g.at(part[0])];
            let changes_sign = match &parts[..] {
                [_] => false,
                [first, _] => place(first).1 == 1,
                _ => is_odd(&Permutation::from_images(parts.iter().map(|part| place(part).1)).cycle_lengths()),
            };
            (place(&parts[0]).0 as u32, u32::from(changes_sign) * self.modulus / 2)
        };
        let of_blocks = self.families.iter().filter(|family| !family.places.is_empty());
        let of_blocks = of_blocks
            .flat_map(|family| self.parts[family.members.clone()].iter().map(move |parts| image(family, parts)));
        let images = self.resolvents.iter().map(|resolvent| resolvent.image(g, unit, self.modulus));
        let images = of_blocks.chain(images.map(|(image, phase)| (self.numbers[&image], phase))).collect();
        Action { images, unit, modulus: self.modulus }
    }

    pub fn value(&self, variable: usize, roots: &[Fixed], phases: &Phases) -> Fixed {
        let bits = roots[0].bits;
        if let Some(index) = variable.checked_sub(self.parts.len()) {
            let term = |(points, phase): &(Vec<usize>, u32)| {
                let factors =
                    points.iter().zip(1..).flat_map(|(&point, exponent)| vec![roots[point].clone(); exponent]);
                phases.turn(Fixed::product(factors, bits), *phase)
            };
            return Fixed::sum(self.resolvents[index].0.iter().map(term), bits);
        }
        let sum =
            |part: &Vec<usize>| part[1..].iter().fold(roots[part[0]].clone(), |sum, &point| sum.plus(&roots[point]));
        let mut sums: Vec<Fixed> = self.parts[variable].iter().map(sum).collect();
        if sums.len() == 1 {
            return sums.remove(0);
        }
        Fixed::product(pairs(sums.len()).map(|(i, j)| sums[i].clone().minus(&sums[j])), bits)
    }

    /// The values modulo a prime, where `phases` are the powers of the root of unity.
    pub fn residues(&self, zp: &Zp, point: &[u32], phases: &[u32]) -> Vec<u32> {
        let residue = |parts: &Partition| {
            let sums: Vec<u32> =
                parts.iter().map(|part| part.iter().fold(0, |sum, &i| zp.add(sum, point[i]))).collect();
            pairs(sums.len()).map(|(i, j)| zp.sub(sums[i], sums[j])).reduce(|a, b| zp.mul(a, b)).unwrap_or(sums[0])
        };
        let term = |(points, phase): &(Vec<usize>, u32)| {
            let factors = points.iter().zip(1..).flat_map(|(&i, exponent)| std::iter::repeat_n(point[i], exponent));
            factors.fold(phases[*phase as usize], |product, factor| zp.mul(product, factor))
        };
        let of_resolvent = |resolvent: &Resolvent| resolvent.0.iter().fold(0, |sum, next| zp.add(sum, term(next)));
        self.parts.iter().map(residue).chain(self.resolvents.iter().map(of_resolvent)).collect()
    }
}

/// The powers of the root of unity at one precision, each computed when it is first used.
pub struct Phases(Vec<OnceCell<Fixed>>);

impl Phases {
    pub fn new(modulus: u32) -> Self {
        Self(vec![OnceCell::new(); modulus as usize])
    }

    pub fn turn(&self, z: Fixed, phase: u32) -> Fixed {
        let modulus = self.0.len() as u32;
        match phase {
            0 => z,
            _ if 2 * phase == modulus => z.negated(),
            _ => z.times(self.0[phase as usize].get_or_init(|| Fixed::root_of_unity(phase, modulus, z.bits))),
        }
    }
}

pub fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|j| (0..j).map(move |i| (i, j)))
}
