//! Relative invariants: a polynomial in the roots that a maximal subgroup H of a group K fixes, and
//! K does not. Its stabilizer in K is then H.
//!
//! Each is the sum of the H-orbit of a signed monomial in the [`Variables`] of K. The monomial is
//! found at random, and the values at one point modulo a prime prove that K moves the sum.

use std::cell::{LazyCell, OnceCell};

use rand::Rng;
use rand::seq::IndexedRandom;
use rustc_hash::FxHashMap;

use super::dependencies::{chosen, dependencies, from_bits};
use super::fixed::Fixed;
use super::seeds;
use super::stauduhar::out_of_reach;
use super::variables::{Action, Family, Variables};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Zp;
use crate::group::{Chain, Permutation, sets, table};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Monomial {
    /// Increasing, with repeats.
    factors: Vec<u32>,
    is_negative: bool,
}

impl Monomial {
    fn new(factors: impl Iterator<Item = usize>) -> Self {
        let mut factors: Vec<u32> = factors.map(|variable| variable as u32).collect();
        factors.sort_unstable();
        Self { factors, is_negative: false }
    }

    fn image(&self, action: &Action) -> Self {
        let images = self.factors.iter().map(|&variable| action[variable as usize]);
        let is_negative = images.clone().fold(self.is_negative, |sign, image| sign ^ image.1);
        Self { is_negative, ..Self::new(images.map(|image| image.0 as usize)) }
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
    /// The variables at a random point.
    residues: Vec<u32>,
}

impl Overgroup {
    pub fn new(degree: usize, generators: Vec<Permutation>, random: &mut Random) -> Self {
        let variables = Variables::new(degree, &generators);
        let zp = Zp::new((1 << 31) - 1);
        let residues = variables.residues(&zp, &(0..degree).map(|_| zp.random(random)).collect::<Vec<_>>());
        Self { actions: generators.iter().map(|g| variables.action(g)).collect(), generators, variables, zp, residues }
    }

    fn moves_sum(&self, terms: &[Monomial]) -> bool {
        let zp = &self.zp;
        let signed = |value: u32, is_negative: bool| if is_negative { zp.neg(value) } else { value };
        let sum = |value: &dyn Fn(usize) -> u32| {
            let product = |term: &Monomial| {
                term.factors.iter().fold(signed(1, term.is_negative), |product, &v| zp.mul(product, value(v as usize)))
            };
            terms.iter().fold(0, |sum, term| zp.add(sum, product(term)))
        };
        let own = sum(&|v| self.residues[v]);
        self.actions.iter().any(|action| sum(&|v| signed(self.residues[action[v].0 as usize], action[v].1)) != own)
    }

    /// Products of whole families that the subgroup fixes. K changes at most their sign.
    fn semi_invariants(&self, subgroup: &[Action]) -> Vec<Monomial> {
        let mut signed: Vec<&Family> = self.variables.families.iter().filter(|family| family.is_signed).collect();
        signed.sort_by_key(|family| family.degree * family.members.len());
        let sign = |family: &Family, action: &Action| {
            action[family.members.clone()].iter().fold(false, |sign, image| sign ^ image.1)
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
        const LONG_ROUND: usize = 5;
        /// A longer sum is not taken before the random search has tried for a short one.
        const MOST_SETS: usize = 256;
        /// The monomials of all conjugates then take some hundred megabytes.
        const MOST_TERMS: usize = 1 << 21;
        /// Before each of the first rounds, the proposals of [`seeds`] are tried as sums of up to so many terms.
        const PROPOSED_TERMS: [&[usize]; 3] = [&[], &[256], &[1 << 10, 1 << 13, 1 << 16]];
        let actions: Vec<Action> = subgroup.iter().map(|g| self.variables.action(g)).collect();
        let accept = |seed: Monomial, most: usize| {
            let (terms, _) = orbit(vec![seed], &actions, most).filter(|found| self.moves_sum(&found.0))?;
            let length = terms.len();
            orbit(terms, &self.actions, MOST_TERMS).map(|(terms, moves)| Invariant {
                group: self,
                terms,
                moves,
                length,
            })
        };
        let mut obvious = self.semi_invariants(&actions).into_iter().chain(self.set_products(subgroup));
        if let Some(invariant) = obvious.find_map(|seed| accept(seed, MOST_SETS)) {
            return Ok(invariant);
        }
        let all: Vec<&Family> = self.variables.families.iter().collect();
        let points: Vec<&Family> = all.iter().copied().filter(|family| family.is_points).collect();
        let orders = LazyCell::new(|| {
            [subgroup, &self.generators].map(|generators| Chain::new(self.generators[0].degree(), generators).order())
        });
        let mut proposals = Vec::new();
        for round in 0..ROUNDS {
            for &most in PROPOSED_TERMS.get(round).copied().unwrap_or_default() {
                if proposals.is_empty() {
                    proposals = seeds::monomials(&self.variables, [&self.generators, subgroup], random);
                }
                for factors in &proposals {
                    context.check_cancelled()?;
                    if let Some(invariant) = accept(Monomial::new(factors.iter().copied()), most) {
                        return Ok(invariant);
                    }
                }
            }
            // The random search is hopeless in a large group, and each round takes five times as long.
            if round == LONG_ROUND && self.generators[0].degree() > table::last_degree() {
                break;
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
        let known = vec![OnceCell::new(); variables.count()];
        let value = |term: &Monomial| {
            let mut factors =
                term.factors.iter().map(|&v| known[v as usize].get_or_init(|| variables.value(v as usize, roots)));
            let first = factors.next().map_or_else(|| Fixed::integer(1, roots[0].bits), Fixed::clone);
            let product = factors.fold(first, |product, factor| product.times(factor));
            if term.is_negative { product.negated() } else { product }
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
