//! Shows that a set is empty by cutting space into boxes, on each of which some constraint fails.
//!
//! Each constraint also narrows a box: a term is bounded by the other terms, and a variable by the rest of its term.

use super::functions::{Smooth, middles};
use super::range::Range;
use crate::context::Context;
use crate::error::Result;
use crate::real::sample::set::{Relation, Set};

/// A box whose sides are shorter than this share of their place is not cut further.
const LEAST_RELATIVE_WIDTH: f64 = 1e-9;
/// Nor is an unbounded side that starts beyond this.
const FARTHEST_CUT: f64 = 1e9;
/// The constraints narrow a box again while one of its sides shrinks to this share.
const WORTHWHILE_SHARE: f64 = 0.8;
const MOST_PASSES: usize = 8;

pub enum Verdict {
    Empty,
    /// A small box around this point could not be excluded. The second number is its width.
    Suspect(Vec<f64>, f64),
    Unknown,
}

/// Narrows a box to where the function may have the wanted values, unless there is no such place.
fn narrow(function: &Smooth, relation: Relation, region: &mut [Range]) -> Option<()> {
    let terms = &function.value.terms;
    let wanted = Range { low: 0.0, high: if relation == Relation::Zero { 0.0 } else { f64::INFINITY } };
    let values: Vec<Range> = terms.iter().map(|term| term.on(region)).collect();
    let mut later = vec![Range::ZERO; terms.len() + 1];
    (0..terms.len()).rev().for_each(|k| later[k] = later[k + 1] + values[k]);
    later[0].meet(wanted).filter(|total| total.high > 0.0 || !relation.is_strict())?;
    let mut earlier = Range::ZERO;
    for (k, term) in terms.iter().enumerate() {
        let allowed = (wanted - earlier - later[k + 1]).meet(values[k])?;
        earlier = earlier + values[k];
        for &(variable, exponent) in term.powers.iter().filter(|_| allowed != values[k]) {
            let others = term.powers.iter().filter(|power| power.0 != variable);
            let rest = others.fold(term.coefficient, |product, &(i, e)| product * region[i].power(e));
            if rest.sign().is_some() {
                region[variable] = (allowed * rest.reciprocal()).root(exponent, region[variable])?;
            }
        }
    }
    Some(())
}

/// Where to cut a side, and how urgent that is, unless it should not be cut.
fn cut_of(side: Range) -> Option<(f64, f64)> {
    let width = side.width();
    if width.is_finite() {
        return (width > LEAST_RELATIVE_WIDTH * side.greatest_size().max(1e-3)).then(|| (side.middle(), width));
    }
    let near = side.least_size();
    let at = if side.low < 0.0 && side.high > 0.0 { 0.0 } else { (4.0 * near).max(1.0).copysign(side.low + side.high) };
    Some((at, f64::MAX / (2.0 + near)))
}

/// Looks at so many boxes at most.
pub fn exclude(set: &Set, most_boxes: usize, context: Context<'_>) -> Result<Verdict> {
    let used = set.constraints.iter().filter(|constraint| constraint.relation != Relation::NonZero);
    let functions: Vec<(Smooth, Relation)> = used.map(|own| (Smooth::new(&own.f), own.relation)).collect();
    let size: usize = functions.iter().map(|(function, _)| function.size()).sum();
    let mut pending = vec![vec![Range::ALL; set.variables]];
    'boxes: for _ in 0..most_boxes {
        let Some(mut region) = pending.pop() else { break };
        for _ in 0..MOST_PASSES {
            context.spend(2 * size + 16)?;
            let before = region.clone();
            if functions.iter().any(|(function, relation)| narrow(function, *relation, &mut region).is_none()) {
                continue 'boxes;
            }
            let has_shrunk = |(old, new): (&Range, &Range)| {
                new.width() < WORTHWHILE_SHARE * old.width() || (*old == Range::ALL && new != old)
            };
            if !before.iter().zip(&region).any(has_shrunk) {
                break;
            }
        }
        let mut is_inside = true;
        for (function, relation) in &functions {
            let sign = function.on(&region).sign();
            if sign.is_some_and(|sign| !relation.admits(sign)) {
                continue 'boxes;
            }
            is_inside &= sign.is_some();
        }
        let widest = region.iter().map(|side| side.width()).fold(0.0, f64::max);
        let cuts = region.iter().enumerate().filter_map(|(i, side)| Some((i, cut_of(*side)?)));
        match cuts.max_by(|a, b| a.1.1.total_cmp(&b.1.1)) {
            Some((_, (at, _))) if widest.is_infinite() && at.abs() > FARTHEST_CUT => return Ok(Verdict::Unknown),
            Some((i, (at, _))) if !is_inside || widest.is_infinite() => {
                let mut halves = [Range { high: at, ..region[i] }, Range { low: at, ..region[i] }];
                // The half that is nearer to the origin is looked at first.
                halves.sort_by(|a, b| b.greatest_size().total_cmp(&a.greatest_size()));
                pending.extend(halves.map(|half| [&region[..i], &[half], &region[i + 1..]].concat()));
            }
            _ => return Ok(Verdict::Suspect(middles(&region), widest)),
        }
    }
    Ok(if pending.is_empty() { Verdict::Empty } else { Verdict::Unknown })
}
