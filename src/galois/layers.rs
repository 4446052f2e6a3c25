//! The descent through the abelian chief factors of a group K that holds the Galois group G.
//!
//! Let N/M be such a factor, and let GN = K be known. G meets N in a submodule, so GM is either K or a
//! complement of N/M. The complements are maximal subgroups, and Stauduhar's test decides between them.
//! One pass down a chief series thus ends at G. This is Fieker and Klüners' descent (2014), with the
//! maximal subgroups found one chief factor at a time.

use rug::Integer;

use super::complements::Section;
use super::conjugates::Pool;
use super::frobenius::{Frobenius, single_cycles};
use super::general::{Bound, known_divisor, unsettled};
use super::invariant::Overgroup;
use super::variables::pairs;
use super::{squares, stauduhar};
use crate::error::{ErrorKind, Result};
use crate::group::cohomology::Complements;
use crate::group::series::{Factor, Series, Subgroup};
use crate::group::{Permutation, PermutationGroup, blocks, census, random};
use crate::tuning;

/// Generators of the Galois group, and its order.
pub fn descend(bound: &Bound, frobenius: &Frobenius, pool: &mut Pool<'_>) -> Result<(Vec<Permutation>, Integer)> {
    let context = pool.context;
    let orbits = bound.pair_orbits.as_deref().unwrap_or_default();
    let divisor = known_divisor(frobenius, orbits);
    let mut order = bound.order.clone();
    if order == divisor {
        return Ok((bound.generators.clone(), order));
    }
    let mut nonabelian = bound.nonabelian.clone();
    let floor = floor(bound, frobenius, &mut nonabelian, pool);
    let lowest = floor.generators.clone();
    let mut series = Series::new(&bound.generators, floor, &nonabelian, &mut pool.random, context)?;
    // They generate K with what is left of the series.
    let mut tops: Vec<Permutation> = Vec::new();
    while let Some(factor) = series.next(&tops, &mut pool.random, context)? {
        context.status(format_args!("a chief factor of order {}", factor.order));
        let may_drop = factor.field.is_some() && (order.clone() / &divisor).is_divisible(&factor.order);
        let found = if may_drop { complement(&factor, &tops, bound, frobenius, pool) } else { Ok(None) };
        tops = match found {
            Ok(Some(lifts)) => {
                order /= &factor.order;
                context.note(format_args!("the group lies in a subgroup of index {}", factor.order));
                lifts
            }
            Ok(None) => {
                let larger = factor.lower.closure(tops.into_iter().chain(factor.generators), &[]);
                larger.beyond(&factor.lower).to_vec()
            }
            Err(error) if error.kind() == ErrorKind::NotApplicable => {
                return Err(unsettled(frobenius, orbits, Some(&order), error.message()));
            }
            Err(error) => return Err(error),
        };
    }
    Ok(([tops, lowest].concat(), order))
}

/// A normal subgroup of K that cycle types prove to lie in G. Its nonabelian factor is taken off the list.
///
/// A single cycle of prime length p moves one smallest block, on which G is primitive. So G has the
/// symmetric group of each block if p is 2, the alternating group if p is 3, and the only subgroup of
/// order p of a solvable action on p points.
fn floor(bound: &Bound, frobenius: &Frobenius, nonabelian: &mut Vec<Integer>, pool: &mut Pool<'_>) -> Subgroup {
    let degree = pool.degree();
    let trivial = Subgroup::trivial(degree);
    let shortest = frobenius.types.iter().flat_map(|lengths| single_cycles(lengths)).min();
    let Some(length) = shortest.filter(|_| bound.pair_orbits.is_some()) else { return trivial };
    let system = blocks::smallest(degree, &bound.generators);
    let size = system[0].len();
    let local = blocks::local_action(&bound.generators, &system);
    let places = if length <= 3 {
        (0..length).collect()
    } else if length == size && PermutationGroup::on_points(size, &local).is_solvable() {
        let mut cycles = random::elements(size, &local, &mut pool.random).flat_map(|g| g.cycles());
        cycles.find(|cycle| cycle.len() == size).unwrap_or_default()
    } else {
        return trivial;
    };
    if length <= 3 && size > 4 {
        // The levels were listed from the top.
        nonabelian.pop();
    }
    let points: Vec<usize> = places.iter().map(|&place| system[0][place]).collect();
    trivial.closure([Permutation::cycle(degree, &points)], &bound.generators)
}

/// The number of orbits on pairs of points.
fn count_pair_orbits(degree: usize, generators: &[Permutation]) -> usize {
    let index = |a: usize, b: usize| a.max(b) * (a.max(b) - 1) / 2 + a.min(b);
    let on_pairs = |g: &Permutation| Permutation::from_images(pairs(degree).map(|(i, j)| index(g.at(i), g.at(j))));
    blocks::orbits(degree * (degree - 1) / 2, &generators.iter().map(on_pairs).collect::<Vec<_>>()).len()
}

/// The generators modulo M of the complement that holds G, if there is one.
fn complement(
    factor: &Factor,
    tops: &[Permutation],
    bound: &Bound,
    frobenius: &Frobenius,
    pool: &mut Pool<'_>,
) -> Result<Option<Vec<Permutation>>> {
    let degree = pool.degree();
    let context = pool.context;
    let may_hold = |generators: &[Permutation]| {
        blocks::orbits(degree, generators).len() == 1
            && bound.pair_orbits.as_ref().is_none_or(|orbits| count_pair_orbits(degree, generators) == orbits.len())
    };
    let Some(zp) = factor.field else { return Ok(None) };
    let Some(complements) = Complements::new(factor, zp, tops, &mut pool.random, context)? else { return Ok(None) };
    let lower = &factor.lower.generators;
    let section = Section { degree: pool.degree(), tops, layer: &factor.generators, lower };
    let count = complements.count();
    if factor.order == 2 && count > tuning::GALOIS_LISTED_CHARACTERS {
        return squares::complement(&section, pool);
    }
    if count > tuning::GALOIS_MOST_COMPLEMENTS {
        return Err(stauduhar::out_of_reach(format_args!("{count} classes of subgroups would have to be tested")));
    }
    let all = (0..count.to_usize_wrapping()).map(|number| complements.lifts(number));
    let candidates: Vec<Vec<Permutation>> = all.filter(|lifts| may_hold(&[lifts, &lower[..]].concat())).collect();
    if factor.order == 2 && candidates.len() > tops.len() + 1 {
        return squares::complement(&section, pool);
    }
    let mut overgroup = None;
    for lifts in candidates {
        let subgroup = factor.lower.closure(lifts.iter().cloned(), &[]);
        if subgroup.chain.contains(&factor.generators[0]) {
            continue;
        }
        // Invariants of groups that are not solvable tend to be long, and a census may spare the search for one.
        let is_counted = !bound.nonabelian.is_empty() && subgroup.chain.order() <= tuning::GALOIS_CENSUS_OF_COMPLEMENT;
        if is_counted && degree <= 128 && !census::has_types(degree, &subgroup.chain, frobenius.types.iter(), context)?
        {
            continue;
        }
        if factor.order > tuning::GALOIS_LARGEST_LAYER {
            return Err(stauduhar::out_of_reach(format_args!(
                "a subgroup of index {} would have to be tested",
                factor.order
            )));
        }
        let overgroup =
            overgroup.get_or_insert_with(|| Overgroup::new(section.degree, section.generators(), &mut pool.random));
        let invariant = overgroup.invariant(&subgroup.generators, &mut pool.random, context)?;
        if let Some(coset) = stauduhar::locate(&invariant, pool)? {
            return Ok(Some(lifts.iter().map(|g| g.renamed(&coset)).collect()));
        }
    }
    Ok(None)
}
