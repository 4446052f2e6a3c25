//! Relative invariants: a polynomial in the roots that a maximal subgroup H of a group K fixes, and
//! K does not. Its stabilizer in K is then H.
//!
//! Each is the sum of the H-orbit of a monomial in the [`Variables`] of K, and of its conjugates over Q. The
//! monomial is found at random, and the values at one point modulo a prime prove that K moves the sum.

use std::cell::{LazyCell, OnceCell};

use rand::Rng;
use rand::seq::IndexedRandom;
use rug::Integer;
use rustc_hash::FxHashMap;

use super::dependencies::{chosen, dependencies, from_bits};
use super::fixed::Fixed;
use super::seeds;
use super::stauduhar::out_of_reach;
use super::variables::{Action, Family, Phases, Variables};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::{Arithmetic, Zp, is_prime};
use crate::group::series::prime_divisors;
use crate::group::{Chain, Permutation, sets, table};
use crate::univariate::powers;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Monomial {
    /// Increasing, with repeats.
    factors: Vec<u32>,
    /// The exponent of the root of unity that is the coefficient.
    phase: u32,
}

impl Monomial {
    fn new(factors: impl Iterator<Item = usize>) -> Self {
        let mut factors: Vec<u32> = factors.map(|variable| variable as u32).collect();
        factors.sort_unstable();
        Self { factors, phase: 0 }
    }

    fn image(&self, action: &Action) -> Self {
        let images = self.factors.iter().map(|&variable| action.images[variable as usize]);
        let phase = images.clone().fold(self.phase * action.unit, |phase, image| phase + image.1) % action.modulus;
        Self { phase, ..Self::new(images.map(|image| image.0 as usize)) }
    }
}

/// The closure of distinct monomials, which come first, and for each action the index of each
/// one's image. `None` if there are more than `most`.
fn orbit(mut terms: Vec<Monomial>, actions: &[Action], most: usize) -> Option<(Vec<Monomial>, Vec<Vec<u32>>)> {
    let mut indices: FxHashMap<Monomial, u32> = terms.iter().cloned().zip(0..).collect();
    let mut moves = vec![Vec::new(); actions.len()];
    let mut next = 0;
    while next < terms.len() {
        for (action, moves) in actions.iter().zip(&mut moves) {
            let index = indices.entry(terms[next].image(action)).or_insert_with_key(|image| {
                terms.push(image.clone());
                terms.len() as u32 - 1
            });
            moves.push(*index);
        }
        if terms.len() > most {
            return None;
        }
        next += 1;
    }
    Some((terms, moves))
}

/// The group K, made ready for the search.
pub struct Overgroup {
    pub generators: Vec<Permutation>,
    variables: Variables,
    actions: Vec<Action>,
    zp: Zp,
    /// The powers of the root of unity, and the variables at a random point.
    phases: Vec<u32>,
    residues: Vec<u32>,
    /// The same group with more variables, once a subgroup has needed them.
    with_resolvents: OnceCell<Box<Self>>,
}

impl Overgroup {
    pub fn new(degree: usize, generators: Vec<Permutation>, random: &mut Random) -> Self {
        Self::with_variables(degree, Variables::new(degree, &generators), generators, random)
    }

    fn with_variables(degree: usize, variables: Variables, generators: Vec<Permutation>, random: &mut Random) -> Self {
        let modulus = variables.modulus;
        let primes = (1..=(1 << 31) / modulus - 1).rev().map(|k| k * modulus + 1).filter(|&p| is_prime(p));
        let zp = primes.map(Zp::new).next().expect("every progression of a small step has a prime of 31 bits");
        let powers_from = |base: u32| powers(&zp, &zp.power(&base, &((zp.p - 1) / modulus).into()), modulus as usize);
        let phases = (2..zp.p).map(powers_from).find(|phases| !phases[1..].contains(&1)).unwrap_or_default();
        let residues = variables.residues(&zp, &(0..degree).map(|_| zp.random(random)).collect::<Vec<_>>(), &phases);
        let actions = generators.iter().map(|g| variables.action(g)).collect();
        Self { actions, generators, variables, zp, phases, residues, with_resolvents: OnceCell::new() }
    }

    fn moves_sum(&self, terms: &[Monomial]) -> bool {
        let zp = &self.zp;
        let sum = |values: &[u32]| {
            let product = |term: &Monomial| {
                term.factors
                    .iter()
                    .fold(self.phases[term.phase as usize], |product, &v| zp.mul(product, values[v as usize]))
            };
            terms.iter().fold(0, |sum, term| zp.add(sum, product(term)))
        };
        let own = sum(&self.residues);
        let value = |&(v, phase): &(u32, u32)| zp.mul(self.residues[v as usize], self.phases[phase as usize]);
        self.actions.iter().any(|action| sum(&action.images.iter().map(value).collect::<Vec<_>>()) != own)
    }

    /// How a subgroup acts, together with the automorphisms of the root of unity.
    fn actions_of(&self, subgroup: &[Permutation]) -> Vec<Action> {
        let twists = self.variables.twists(self.generators[0].degree());
        subgroup.iter().map(|g| self.variables.action(g)).chain(twists).collect()
    }

    /// The sum of the orbit of a monomial under a subgroup, if it has at most `most` terms and K moves it.
    fn accept(&self, seed: Monomial, subgroup: &[Action], most: usize) -> Option<Invariant<'_>> {
        /// The monomials of all conjugates then take some hundred megabytes.
        const MOST_TERMS: usize = 1 << 21;
        let (terms, _) = orbit(vec![seed], subgroup, most).filter(|found| self.moves_sum(&found.0))?;
        let length = terms.len();
        orbit(terms, &self.actions, MOST_TERMS).map(|(terms, moves)| Invariant { group: self, terms, moves, length })
    }

    /// The first invariant from the proposals of [`seeds`]. Each stage tries so many of them, as sums of up to so
    /// many terms.
    fn by_proposals(
        &self,
        subgroup: &[Permutation],
        stages: &[(usize, usize)],
        random: &mut Random,
    ) -> Option<Invariant<'_>> {
        let actions = self.actions_of(subgroup);
        let proposals = seeds::monomials(&self.variables, [&self.generators, subgroup], random);
        let mut tries =
            stages.iter().flat_map(|&(count, most)| proposals.iter().take(count).map(move |seed| (seed, most)));
        tries.find_map(|(seed, most)| self.accept(Monomial::new(seed.iter().copied()), &actions, most))
    }

    /// The same with resolvents, for a subgroup of this index.
    fn by_resolvents(&self, subgroup: &[Permutation], index: &Integer, random: &mut Random) -> Option<Invariant<'_>> {
        let degree = self.generators[0].degree();
        let prime = prime_divisors(index, degree).next()?;
        let richer = self.with_resolvents.get_or_init(|| {
            let variables = self.variables.with_resolvents(&self.generators, prime, random);
            Box::new(Self::with_variables(degree, variables, self.generators.clone(), random))
        });
        richer.by_proposals(subgroup, &[(usize::MAX, 1 << 6), (usize::MAX, 1 << 10), (12, 1 << 13)], random)
    }

    /// Products of whole families that the subgroup fixes. K changes at most their sign.
    fn semi_invariants(&self, subgroup: &[Action]) -> Vec<Monomial> {
        let mut signed: Vec<&Family> = self.variables.families.iter().filter(|family| family.is_signed).collect();
        signed.sort_by_key(|family| family.degree * family.members.len());
        let sign = |family: &Family, action: &Action| {
            action.images[family.members.clone()].iter().fold(false, |sign, image| sign ^ (image.1 != 0))
        };
        let characters = signed.iter().map(|family| from_bits(subgroup.iter().map(|action| sign(family, action))));
        let product =
            |combination| Monomial::new(chosen(&signed, &combination).flat_map(|family| family.members.clone()));
        dependencies(characters).map(product).collect()
    }

    /// For each size of sets of points, one from the shortest orbit of the subgroup that K enlarges.
    /// In a transitive group of small degree, the first variables are the points.
    fn set_products(&self, subgroup: &[Permutation]) -> impl Iterator<Item = Monomial> {
        /// All subsets of the points are listed, and there are 2^this.
        const MOST_POINTS: usize = 16;
        let degree = self.generators[0].degree();
        let is_searched = degree <= MOST_POINTS && self.variables.families[0].members.len() == degree;
        (2..=if is_searched { degree / 2 } else { 0 }).filter_map(move |size| {
            let all = sets::subsets(degree, size);
            let large = sets::orbits(&all, &self.generators);
            let shortest =
                sets::orbits(&all, subgroup).into_iter().filter(|orbit| !large.contains(orbit)).min_by_key(Vec::len)?;
            Some(Monomial::new(sets::members(all[shortest[0]])))
        })
    }

    /// A monomial that only the identity of K fixes: a base, with distinct exponents.
    fn free_monomial(&self) -> Monomial {
        let base = Chain::new(self.generators[0].degree(), &self.generators).base();
        let variables = base.into_iter().filter_map(|point| self.variables.of_point(point));
        Monomial::new(variables.zip(1..).flat_map(|(variable, exponent)| vec![variable; exponent]))
    }

    /// A monomial with `count` factors from a few of `families`, perhaps times some whole families.
    fn draw(&self, families: &[&Family], count: usize, is_twisted: bool, random: &mut Random) -> Monomial {
        let palette: Vec<&Family> =
            (0..random.random_range(1..=count)).filter_map(|_| families.choose(random).copied()).collect();
        let mut factors: Vec<usize> = Vec::new();
        let has_powers: bool = random.random_ratio(2, 3);
        for family in palette.iter().cycle().take(count) {
            let repeat = factors.choose(random).copied().filter(|_| has_powers && random.random_ratio(1, 3));
            let fresh = (0..4)
                .map(|_| random.random_range(family.members.clone()))
                .find(|variable| !factors.contains(variable));
            factors.push(repeat.or(fresh).unwrap_or(family.members.start));
        }
        let twists = self.variables.families.iter().filter(|family| is_twisted && family.is_signed && random.random());
        Monomial::new(factors.into_iter().chain(twists.flat_map(|family| family.members.clone())))
    }

    /// An invariant of the maximal subgroup with these generators. Short sums of low degree are tried first.
    pub fn invariant(
        &self,
        subgroup: &[Permutation],
        random: &mut Random,
        context: Context<'_>,
    ) -> Result<Invariant<'_>> {
        /// Each round allows longer sums, of monomials with more factors, and draws more of them.
        const ROUNDS: usize = 10;
        /// Past the table, later rounds take long and are hopeless.
        const ROUNDS_PAST_THE_TABLE: usize = 4;
        /// A longer sum is not taken before the random search has tried for a short one.
        const MOST_SETS: usize = 256;
        let degree = self.generators[0].degree();
        let actions = self.actions_of(subgroup);
        let accept = |seed: Monomial, most: usize| self.accept(seed, &actions, most);
        let mut obvious = self.semi_invariants(&actions).into_iter().chain(self.set_products(subgroup));
        if let Some(invariant) = obvious.find_map(|seed| accept(seed, MOST_SETS)) {
            return Ok(invariant);
        }
        let all: Vec<&Family> = self.variables.families.iter().collect();
        let points: Vec<&Family> = all.iter().copied().filter(|family| family.is_points).collect();
        let orders =
            LazyCell::new(|| [subgroup, &self.generators].map(|generators| Chain::new(degree, generators).order()));
        for round in 0..if degree > table::last_degree() { ROUNDS_PAST_THE_TABLE } else { ROUNDS } {
            context.check_cancelled()?;
            let proposed = match round {
                1 => (self.by_proposals(subgroup, &[(usize::MAX, 1 << 8)], random))
                    .or_else(|| self.by_resolvents(subgroup, &(&orders[1] / &orders[0]).into(), random)),
                2 => self.by_proposals(subgroup, &[(usize::MAX, 1 << 10), (12, 1 << 13), (6, 1 << 16)], random),
                _ => None,
            };
            if let Some(invariant) = proposed {
                return Ok(invariant);
            }
            let most = 64 << (5 * round / 4);
            let tries = 2 << round.min(8);
            // Once a round would cost more than a sum over the whole subgroup, that is taken. Its
            // conjugates have a term for each element of K, so the index must be small.
            let is_due = round >= 3 && orders[0] <= most * tries * 4 && orders[1] <= orders[0].clone() * 4;
            let whole = is_due.then(|| accept(self.free_monomial(), usize::MAX));
            if let Some(invariant) = whole.flatten() {
                return Ok(invariant);
            }
            for (families, is_twisted) in [(&points, false), (&all, false), (&all, true)].into_iter().take(round + 2) {
                for count in 1..=4 + 2 * round {
                    context.check_cancelled()?;
                    let mut seeds = (0..if count == 1 { families.len() } else { tries })
                        .map(|_| self.draw(families, count, is_twisted, random));
                    if let Some(invariant) = seeds.find_map(|seed| accept(seed, most)) {
                        return Ok(invariant);
                    }
                }
            }
        }
        Err(out_of_reach(format_args!("a subgroup needs an invariant with more than 65536 terms")))
    }
}

pub struct Invariant<'a> {
    pub group: &'a Overgroup,
    /// The K-orbit of the monomial. The invariant is the sum of the first `length` terms.
    terms: Vec<Monomial>,
    pub length: usize,
    /// For each generator of K, the image of each term.
    pub moves: Vec<Vec<u32>>,
}

impl Invariant<'_> {
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The values of the terms with these indices.
    pub fn values(&self, indices: impl Iterator<Item = usize>, roots: &[Fixed]) -> Vec<Fixed> {
        let variables = &self.group.variables;
        let phases = Phases::new(variables.modulus);
        let known = vec![OnceCell::new(); variables.count()];
        let value = |term: &Monomial| {
            let mut factors = term
                .factors
                .iter()
                .map(|&v| known[v as usize].get_or_init(|| variables.value(v as usize, roots, &phases)));
            let first = factors.next().map_or_else(|| Fixed::integer(1, roots[0].bits), Fixed::clone);
            let product = factors.fold(first, |product, factor| product.times(factor));
            phases.turn(product, term.phase)
        };
        indices.map(|index| value(&self.terms[index])).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::galois::stauduhar::Cosets;
    use crate::group::table::entries;

    #[test]
    fn every_step_of_the_table_has_an_invariant_with_a_conjugate_for_each_coset() {
        let context = Context::for_tests(22);
        let mut random = context.random();
        for entry in entries() {
            let group = Overgroup::new(entry.label.degree, entry.generators.clone(), &mut random);
            for subgroup in
                entry.subgroups().filter(|subgroup| !entry.is_giant() || entry.index_of(subgroup.entry) < 3000)
            {
                let invariant = group.invariant(&subgroup.generators(), &mut random, context).unwrap();
                assert_eq!(
                    Cosets::new(&invariant).unwrap().sums.len(),
                    entry.index_of(subgroup.entry),
                    "{} in {}",
                    subgroup.entry.label,
                    entry.label
                );
            }
        }
    }
}
