//! All elements of a group of moderate order, by cycle type, and what some cycle types force on a subgroup.

use rug::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::series::{Subgroup, perfect_core};
use super::{Chain, Permutation, blocks};
use crate::context::Context;
use crate::error::Result;

/// The lengths of all cycles, in decreasing order.
pub type CycleType = Vec<usize>;

/// A hash that every element of one cycle type has. A clash only merges two types, which loses no element.
fn fingerprint(lengths: impl Iterator<Item = usize>) -> u64 {
    lengths
        .map(|length| (length as u64 + 0x9e37_79b9).wrapping_pow(5).rotate_left(length as u32))
        .fold(0, u64::wrapping_add)
}

/// The degree is at most 128.
fn fingerprint_of(g: &Permutation) -> u64 {
    let mut unseen = u128::MAX >> (128 - g.degree());
    fingerprint(std::iter::from_fn(|| {
        let mut point = Some(unseen.trailing_zeros() as usize).filter(|_| unseen != 0)?;
        let mut length = 0;
        while unseen >> point & 1 == 1 {
            unseen ^= 1 << point;
            point = g.at(point);
            length += 1;
        }
        Some(length)
    }))
}

/// The elements of a group, numbered by their factors in the transversals of a chain.
struct Elements {
    degree: usize,
    transversals: Vec<Vec<Permutation>>,
}

impl Elements {
    fn new(degree: usize, chain: &Chain) -> Self {
        Self { degree, transversals: chain.transversals() }
    }

    fn get(&self, mut number: u32) -> Permutation {
        self.transversals.iter().rev().fold(Permutation::identity(self.degree), |g, transversal| {
            let factor = &transversal[number as usize % transversal.len()];
            number /= transversal.len() as u32;
            g.then(factor)
        })
    }

    /// The numbers of the elements with each fingerprint.
    fn by_type(&self, context: Context<'_>) -> Result<FxHashMap<u64, Vec<u32>>> {
        fn visit(rest: &[Vec<Permutation>], g: &Permutation, record: &mut dyn FnMut(u64) -> Result<()>) -> Result<()> {
            match rest.split_first() {
                Some((first, rest)) => first.iter().try_for_each(|factor| visit(rest, &factor.then(g), record)),
                None => record(fingerprint_of(g)),
            }
        }
        let mut found: FxHashMap<u64, Vec<u32>> = FxHashMap::default();
        let mut number = 0_u32;
        visit(&self.transversals, &Permutation::identity(self.degree), &mut |fingerprint| {
            found.entry(fingerprint).or_default().push(number);
            number += 1;
            if number.is_multiple_of(1 << 12) { context.check_cancelled() } else { Ok(()) }
        })?;
        Ok(found)
    }
}

/// Whether a group on at most 128 points, with fewer than 2^32 elements, may have all these cycle types.
pub fn has_types<'a>(
    degree: usize,
    chain: &Chain,
    mut types: impl Iterator<Item = &'a CycleType>,
    context: Context<'_>,
) -> Result<bool> {
    let present = Elements::new(degree, chain).by_type(context)?;
    Ok(types.all(|lengths| present.contains_key(&fingerprint(lengths.iter().copied()))))
}

pub struct Census<'a> {
    generators: &'a [Permutation],
    elements: Elements,
    by_type: FxHashMap<u64, Vec<u32>>,
    context: Context<'a>,
}

impl<'a> Census<'a> {
    /// The order fits in 32 bits.
    pub fn new(degree: usize, generators: &'a [Permutation], context: Context<'a>) -> Result<Self> {
        let elements = Elements::new(degree, &Chain::new(degree, generators));
        Ok(Self { generators, by_type: elements.by_type(context)?, elements, context })
    }

    /// One element of each class under conjugation by a subgroup, among those with a fingerprint.
    fn classes(&self, fingerprint: u64, under: &[Permutation]) -> Result<Vec<Permutation>> {
        let numbers = self.by_type.get(&fingerprint).map_or(&[][..], Vec::as_slice);
        let mut seen = FxHashSet::default();
        let mut representatives = Vec::new();
        for &number in numbers {
            if seen.len() == numbers.len() {
                break;
            }
            let g = self.elements.get(number);
            if seen.insert(g.clone()) {
                self.context.check_cancelled()?;
                representatives.push(g.clone());
                let mut pending = vec![g];
                while let Some(g) = pending.pop() {
                    pending.extend(under.iter().map(|by| g.renamed(by)).filter(|new| seen.insert(new.clone())));
                }
            }
        }
        Ok(representatives)
    }

    /// The largest solvable normal subgroup.
    pub fn radical(&self) -> Result<Subgroup> {
        let degree = self.elements.degree;
        let mut radical = Subgroup::trivial(degree);
        for &fingerprint in self.by_type.keys() {
            for g in self.classes(fingerprint, self.generators)? {
                let larger = radical.closure([g], self.generators);
                if perfect_core(degree, &larger.generators).generators.is_empty() {
                    radical = larger;
                }
            }
        }
        Ok(radical)
    }

    /// Whether every transitive subgroup that has all these cycle types contains the normal subgroup `core`.
    ///
    /// The search starts from each class of elements of one type, and adds in all ways an element of a type that
    /// is lacking. `false` is also the answer if more than `budget` subgroups would have to be made.
    pub fn forces(&self, types: &[CycleType], core: &[Permutation], mut budget: usize) -> Result<bool> {
        let degree = self.elements.degree;
        let count = |fingerprint: &u64| self.by_type.get(fingerprint).map_or(0, Vec::len);
        let of_type = |lengths: &CycleType| fingerprint(lengths.iter().copied());
        let mut wanted: Vec<u64> = types.iter().map(of_type).collect();
        wanted.sort_by_key(count);
        // An element of large order lies in few subgroups.
        let Some(first) = types.iter().max_by_key(|lengths| super::order_of(lengths)) else { return Ok(false) };
        let cyclic = |g| Subgroup::trivial(degree).closure([g], &[]);
        let mut pending: Vec<Subgroup> =
            self.classes(of_type(first), self.generators)?.into_iter().map(cyclic).collect();
        let mut met: Vec<(Integer, Chain)> = Vec::new();
        while let Some(group) = pending.pop() {
            let order = group.chain.order();
            let is_same =
                |other: &(Integer, Chain)| other.0 == order && group.generators.iter().all(|g| other.1.contains(g));
            if met.iter().any(is_same) {
                continue;
            }
            let present = Elements::new(degree, &group.chain).by_type(self.context)?;
            let additions = match wanted.iter().find(|fingerprint| !present.contains_key(fingerprint)) {
                Some(&lacking) => self.classes(lacking, &group.generators)?,
                None if blocks::orbits(degree, &group.generators).len() == 1 => return Ok(false),
                None => self.leaving_first_orbit(&group, budget),
            };
            let Some(left) = budget.checked_sub(additions.len()) else { return Ok(false) };
            budget = left;
            for g in additions {
                self.context.check_cancelled()?;
                let larger = group.closure([g], &[]);
                if !core.iter().all(|g| larger.chain.contains(g)) {
                    pending.push(larger);
                }
            }
            met.push((order, group.chain));
        }
        Ok(true)
    }

    /// The elements that take the first base point to one point outside its orbit, or more than `most` of them.
    fn leaving_first_orbit(&self, group: &Subgroup, most: usize) -> Vec<Permutation> {
        let (first, rest) = self.elements.transversals.split_at(1);
        let degree = self.elements.degree;
        let point = Chain::new(degree, self.generators).base()[0];
        let orbit = blocks::orbits(degree, &group.generators).into_iter().find(|orbit| orbit.contains(&point));
        let leaving = first[0].iter().position(|g| orbit.as_ref().is_some_and(|orbit| !orbit.contains(&g.at(point))));
        let size: usize = rest.iter().map(Vec::len).product();
        let start = leaving.unwrap_or(0) * size;
        (start..start + size.min(most + 1)).map(|number| self.elements.get(number as u32)).collect()
    }
}
