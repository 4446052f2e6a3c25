//! The group of an irreducible polynomial whose degree is in the table.
//!
//! The group lies in the current entry, which starts as the symmetric group. Each step finds a
//! transitive maximal subgroup that still holds it, until it is proved that there is none.
//!
//! This is the method of Stauduhar (1973). For subgroups of large index, a resolvent on sets of roots is
//! factored instead (Soicher and McKay, 1985).

use std::collections::BTreeMap;
use std::collections::btree_map::Entry as Slot;

use super::conjugates::Pool;
use super::fixed::Fixed;
use super::frobenius::Frobenius;
use super::invariant::Overgroup;
use super::{resolvent, stauduhar};
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::group::sets::{Colouring, members, subsets};
use crate::group::table::{Entry, Subgroup, Table};
use crate::tuning;

/// A subgroup, and the cheaper way to test it.
struct Candidate {
    subgroup: Subgroup,
    /// The sets that define it, if their resolvent is to be factored.
    sets: Option<Colouring>,
    cost: usize,
}

impl Candidate {
    /// Stauduhar's test needs the roots to as many bits as all conjugates of an invariant have
    /// together, and factoring a resolvent costs about as much as the square of its degree in bits.
    fn new(group: &Entry, subgroup: Subgroup, root_bits: usize) -> Self {
        let index = group.index_of(subgroup.entry);
        let is_large = group.is_giant() && index > tuning::GALOIS_FEW_COSETS;
        let sets = is_large.then(|| Colouring::defining(subgroup.entry)).flatten();
        let size = sets.as_ref().map_or(group.label.degree, |sets| sets.size);
        let test_bits = index.saturating_mul(size * root_bits + 5);
        let sets = sets.filter(|sets| sets.count() < index && sets.count().pow(2) < test_bits);
        Self { subgroup, cost: sets.as_ref().map_or(test_bits, |sets| sets.count().pow(2)), sets }
    }
}

/// The entry that is the Galois group in the places of the pool, whose labels it changes.
pub fn descend(table: &'static Table, frobenius: &mut Frobenius, pool: &mut Pool<'_>) -> Result<&'static Entry> {
    let mut current = table.symmetric();
    while let Some((next, renaming)) = step(current, frobenius, pool)? {
        pool.context.note(format_args!(
            "the group lies in {}, of index {} in {}",
            next.label,
            current.index_of(next),
            current.label
        ));
        current = next;
        pool.labels = renaming.then(&pool.labels);
    }
    Ok(current)
}

/// A smaller entry that holds the group, and the present place of each of its points.
fn step(
    current: &'static Entry,
    frobenius: &mut Frobenius,
    pool: &mut Pool<'_>,
) -> Result<Option<(&'static Entry, Permutation)>> {
    /// By Chebotarev's theorem each cycle type turns up at its share of the primes. This ends a hopeless search.
    const MOST_PRIMES: usize = 100_000;
    let context = pool.context;
    let degree = pool.degree();
    let mut overgroup = None;
    let mut orbits = BTreeMap::new();
    let mut unsettled = Vec::new();
    let mut candidates = Vec::new();
    for subgroup in current.subgroups() {
        if frobenius.allows(subgroup.entry, tuning::GALOIS_PRIMES, context)? {
            candidates.push(Candidate::new(current, subgroup, pool.root_bits()));
        }
    }
    candidates.sort_by_key(|candidate| candidate.cost);
    for Candidate { subgroup, sets, .. } in candidates {
        let entry = subgroup.entry;
        let renaming = if let Some(defining) = sets {
            if !frobenius.allows(entry, defining.count() / tuning::GALOIS_SETS_PER_PRIME, context)? {
                continue;
            }
            unsettled.push(entry);
            defining.align(
                &entry.generators,
                match orbits.entry(defining.size) {
                    Slot::Occupied(known) => known.into_mut(),
                    Slot::Vacant(slot) => slot.insert(orbits_on_sets(defining.size, pool)?),
                },
            )
        } else {
            let overgroup =
                overgroup.get_or_insert_with(|| Overgroup::new(degree, current.generators.clone(), &mut pool.random));
            let invariant = overgroup.invariant(&subgroup.generators(), &mut pool.random, context)?;
            stauduhar::locate(&invariant, pool)?.map(|coset| subgroup.renaming.then(&coset))
        };
        if let Some(renaming) = renaming {
            return Ok(Some((entry, renaming)));
        }
    }
    // Factors prove that the group is small, and only a cycle type proves that it is not.
    for entry in unsettled {
        if frobenius.allows(entry, MOST_PRIMES, context)? {
            return Err(Error::limit(format!(
                "{MOST_PRIMES} primes did not rule out {}; try another `Options::seed`",
                entry.label
            )));
        }
    }
    Ok(None)
}

fn orbits_on_sets(size: usize, pool: &mut Pool<'_>) -> Result<Colouring> {
    let sets = subsets(pool.degree(), size);
    pool.context.note(format_args!("factoring the resolvent of the {} sums of {size} roots", sets.len()));
    let sums =
        |roots: &[Fixed]| sets.iter().map(|&set| Fixed::sum(members(set).map(|i| &roots[i]), roots[0].bits)).collect();
    Ok(Colouring::new(pool.degree(), size, &resolvent::orbits(&sums, false, pool)?))
}
