//! The group of a reducible polynomial, one factor at a time.
//!
//! With A the group so far and B that of the next factor, the group G lies in A x B and maps onto
//! both. Let N/M be a step of a chief series of B, and let K = GN be known. G meets B in a normal
//! subgroup, so GM is either K or a complement of N/M. One pass down the series thus finds G.

use rug::Integer;

use super::complements::Section;
use super::conjugates::{Conjugates, Pool};
use super::fixed::Fixed;
use super::frobenius::{cycle_type, primes};
use super::invariant::Overgroup;
use super::irreducible::Transitive;
use super::{Group, Job, resolvent, squares, stauduhar};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::is_prime;
use crate::group::{Chain, Permutation, names};
use crate::results::Certainty;
use crate::tuning;

/// The group of all factors, on their roots one after the other. Linear factors come last.
pub fn group(parts: &[Transitive], factors: &mut [Conjugates], job: Job<'_>) -> Result<Group> {
    let groups: Vec<Group> = parts.iter().map(Transitive::group).collect();
    let mut whole = groups[0].clone();
    if parts.len() == 1 {
        return Ok(whole);
    }
    let irrational = factors.iter().take_while(|factor| factor.degree() > 1).count();
    for count in 2..=irrational {
        job.context.status(format_args!("factor {count} of {irrational}"));
        join(&mut whole, &parts[count - 1], &mut factors[..count], job)?;
    }
    let degree = factors.iter().map(Conjugates::degree).sum();
    whole.generators = whole.generators.iter().map(|g| g.shifted(0, degree)).collect();
    let named: Vec<_> =
        groups[..irrational.max(1)].iter().map(|group| (group.name.clone(), group.order.clone())).collect();
    whole.name = names::subdirect(&named, &whole.order);
    whole.is_solvable = groups.iter().all(|group| group.is_solvable);
    if groups.iter().any(|group| group.certainty != Certainty::Proved) {
        whole.certainty = Certainty::Probable;
    }
    Ok(Group { label: None, ..whole })
}

/// Extends the group of the other factors by the last one, whose group is `part`.
fn join(whole: &mut Group, part: &Transitive, factors: &mut [Conjugates], job: Job<'_>) -> Result<()> {
    let own = part.group();
    let context = job.context;
    let degree: usize = factors.iter().map(Conjugates::degree).sum();
    let offset = degree - factors[factors.len() - 1].degree();
    if !own.is_solvable
        && let Some(images) = subfield(factors, context)?
    {
        let own_root = |root: usize| offset + images[root].unwrap_or(0);
        let above: Vec<usize> =
            (0..degree - offset).filter_map(|own| images.iter().position(|&image| image == Some(own))).collect();
        let extended = |g: &Permutation| {
            Permutation::from_images(g.images().chain(above.iter().map(|&root| own_root(g.at(root)))))
        };
        whole.generators = whole.generators.iter().map(extended).collect();
        return Ok(());
    }
    let layers = part.layers(context)?;
    let shifted: Vec<Vec<Permutation>> =
        layers.iter().map(|layer| layer.generators.iter().map(|g| g.shifted(offset, degree)).collect()).collect();
    let mut tops: Vec<Permutation> = whole.generators.iter().map(|g| g.shifted(0, degree)).collect();
    for (i, layer) in layers.iter().enumerate() {
        let section = Section { degree, tops: &tops, layer: &shifted[i], lower: &shifted[i + 1..].concat() };
        let complement = if rules_out_complements(&layer.order, &own.order, factors, context)? {
            None
        } else {
            let mut pool = Pool::new(factors, job.may_trust(degree), context);
            let found = match layer.order.to_usize() {
                Some(2) => squares::complement(&section, &mut pool)?,
                Some(..=tuning::GALOIS_LARGEST_LAYER) => locate(&section, offset, &own.order, &mut pool)?,
                _ => {
                    return Err(Error::not_applicable(format!(
                        "the group is not settled: two factors seem to share a simple group that is too large to \
                         search. On the roots of the first {} factors, its order is a multiple of {} and divides {}",
                        factors.len(),
                        whole.order.clone().lcm(&own.order),
                        layers[i..].iter().fold(whole.order.clone(), |order, layer| order * &layer.order)
                    )));
                }
            };
            whole.certainty = if pool.has_trusted { Certainty::Probable } else { whole.certainty };
            found
        };
        tops = complement.unwrap_or_else(|| {
            whole.order *= &layer.order;
            [&tops[..], &shifted[i]].concat()
        });
    }
    whole.generators = tops;
    Ok(())
}

/// The generators modulo M of the complement that holds the Galois group, if there is one.
fn locate(
    section: &Section<'_>,
    offset: usize,
    order: &Integer,
    pool: &mut Pool<'_>,
) -> Result<Option<Vec<Permutation>>> {
    let overgroup = Overgroup::new(section.degree, section.generators(), &mut pool.random);
    for complement in section.complements(pool.context)? {
        let generators = [&complement, section.lower].concat();
        let on_last: Vec<Permutation> = generators.iter().map(|g| g.tail(offset)).collect();
        if Chain::new(section.degree - offset, &on_last).order() == *order {
            let invariant = overgroup.invariant(&generators, &mut pool.random, pool.context)?;
            if let Some(coset) = stauduhar::locate(&invariant, pool)? {
                return Ok(Some(complement.iter().map(|g| g.renamed(&coset)).collect()));
            }
        }
    }
    Ok(None)
}

/// A prime that succeeds spares the search for complements, so a costlier search is worth more primes.
fn primes_worth_trying(layer: &Integer) -> usize {
    /// The order of A5. All smaller layers are abelian.
    const SMALLEST_UNSOLVABLE: u32 = 60;
    const WHEN_TOO_LARGE_TO_SEARCH: usize = 4096;
    const WHEN_LARGE: usize = 64;
    const WHEN_SMALL: usize = 8;
    if *layer > tuning::GALOIS_LARGEST_LAYER {
        WHEN_TOO_LARGE_TO_SEARCH
    } else if *layer >= SMALLEST_UNSOLVABLE {
        WHEN_LARGE
    } else {
        WHEN_SMALL
    }
}

/// Whether a Frobenius element proves that a layer of the last factor's group has no complement
/// that holds G: a power of it fixes the other roots, and has a prime order that only this layer has.
fn rules_out_complements(
    layer: &Integer,
    order: &Integer,
    factors: &[Conjugates],
    context: Context<'_>,
) -> Result<bool> {
    let rest = Integer::from(order / layer);
    let last = &factors[factors.len() - 1];
    let is_own = |&p: &u32| is_prime(p) && layer.is_divisible_u(p) && !rest.is_divisible_u(p);
    let own: Vec<u32> = (2..=last.degree() as u32).filter(is_own).collect();
    let tries = primes_worth_trying(layer);
    'primes: for zp in primes(context).take(if own.is_empty() { 0 } else { tries }) {
        let mut left = own.clone();
        for (i, factor) in factors.iter().rev().enumerate() {
            let Some(lengths) = cycle_type(&factor.polynomial, &zp, context)? else { continue 'primes };
            left.retain(|&p| lengths.iter().any(|length| length.is_multiple_of(p as usize)) == (i == 0));
            if left.is_empty() {
                continue 'primes;
            }
        }
        return Ok(true);
    }
    Ok(false)
}

/// If the field of an earlier factor holds that of the last: for each earlier root of it, the root of the last
/// factor that is a polynomial in it.
fn subfield(factors: &mut [Conjugates], context: Context<'_>) -> Result<Option<Vec<Option<usize>>>> {
    let last = factors.len() - 1;
    let degree = factors[last].degree();
    let mut start = 0;
    for earlier in 0..last {
        let larger = factors[earlier].degree();
        let mut may_hold = larger.is_multiple_of(degree);
        for zp in primes(context).take(tuning::GALOIS_PRIMES) {
            let lengths = |i: usize| cycle_type(&factors[i].polynomial, &zp, context);
            // Each cycle on the larger set lies over one on the smaller, whose length divides its own.
            let covers = |(above, below): (Vec<usize>, Vec<usize>)| {
                above.iter().all(|a| below.iter().any(|b| a.is_multiple_of(*b))) && (larger > degree || above == below)
            };
            may_hold = may_hold && lengths(earlier)?.zip(lengths(last)?).is_none_or(covers);
        }
        if may_hold {
            let sums = |roots: &[Fixed]| {
                let own = &roots[roots.len() - degree..];
                roots[start..start + larger].iter().flat_map(|a| own.iter().map(|b| a.clone().plus(b))).collect()
            };
            // The group is transitive on both sides, so it leaves so few pairs stable only if they are a map.
            let classes = resolvent::orbits(&sums, false, &mut Pool::new(factors, false, context))?;
            if let Some(map) = classes.iter().find(|class| class.len() == larger) {
                let mut images = vec![None; start + larger];
                map.iter().for_each(|pair| images[start + pair / degree] = Some(pair % degree));
                return Ok(Some(images));
            }
        }
        start += larger;
    }
    Ok(None)
}
