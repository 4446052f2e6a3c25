//! Straight paths between rational points of a set, decided exactly, and moves along them to shorter points.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::exact::{Number, Point, may_vanish_in_unit_interval, simplest_between};
use super::local::{Atlas, Range};
use super::polynomials::{Poly, combination, constant, degree, dense, from_dense};
use super::set::{Relation, Set};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Fractions, Rationals};
use crate::tuning;
use crate::turns::within;
use crate::univariate::integer::multiply;

/// A segment that is still in doubt after so many bisections counts as blocked.
const MOST_BISECTIONS: u32 = 12;
/// A coordinate that has moved may make room for the others, so each gets this many turns.
const SHORTENING_ROUNDS: usize = 2;

pub fn rational(point: &[Number]) -> Option<Vec<Rational>> {
    point.iter().map(|x| x.rational().cloned()).collect()
}

/// A positive multiple of `f` on the line that is at the first half of `ends` for 0, and at the second for 1.
fn along(f: &Poly, ends: &Fractions) -> Poly {
    let (starts, finishes) = ends.numerators.split_at(f.variables);
    let total = degree(f);
    let mut sum = constant(1, 0);
    for (monomial, c) in &f.terms {
        let mut term = vec![ends.denominator.clone().pow(total - monomial.iter().sum::<u32>())];
        for ((start, finish), &exponent) in starts.iter().zip(finishes).zip(monomial) {
            term = (0..exponent).fold(term, |term, _| multiply(&term, &[start.clone(), Integer::from(finish - start)]));
        }
        sum = combination(&sum, c, &from_dense(1, 0, &term));
    }
    sum
}

/// Whether the segment from a point of the set to another point is shown to lie in the set.
pub fn has_segment(set: &Set, from: &[Rational], to: &[Rational], context: Context<'_>) -> Result<bool> {
    let ends = Fractions::of(&[from, to].concat());
    for constraint in &set.constraints {
        if constraint.f.support().into_iter().all(|i| from[i] == to[i]) {
            continue;
        }
        context.spend(16 * constraint.f.terms.len() * (degree(&constraint.f) as usize + 2).pow(2))?;
        let g = along(&constraint.f, &ends);
        let holds = |at: Rational| constraint.relation.admits(g.substituted(&Rationals, 0, &at).lead().cmp0());
        let is_blocked = !holds(1.into())
            || !holds((1, 2).into())
            || (constraint.relation == Relation::Zero && !g.is_zero())
            || may_vanish_in_unit_interval(dense(&g, 0), MOST_BISECTIONS, context)?;
        if is_blocked {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Fractions on both sides of `x` that are shorter than it, the shortest first.
fn shorter_than(x: &Rational) -> Vec<Rational> {
    let length = |x: &Rational| (x.denom().clone(), x.numer().clone().abs());
    let widest = x.clone().abs().max(1.into()) << 1_u32;
    let mut found = Vec::new();
    for reach in (0..tuning::SAMPLE_SCALES).map(|k| widest.clone() >> (k + k * k / 8)) {
        let known = found.len();
        let sides = [[x.clone() - &reach, x.clone()], [x.clone(), reach + x]];
        let simplest = sides.into_iter().map(|[low, high]| simplest_between(Some(&low), Some(&high)));
        found.extend(simplest.filter(|near| length(near) < length(x)));
        if found.len() == known {
            break;
        }
    }
    found.sort_by_cached_key(length);
    found.dedup();
    found
}

fn shorten(atlas: &Atlas<'_>, point: &mut Point, context: Context<'_>) -> Result<()> {
    let Some(mut here) = rational(point) else { return Ok(()) };
    for i in (0..SHORTENING_ROUNDS).flat_map(|_| 0..atlas.set.variables) {
        for value in shorter_than(&here[i]) {
            let there = [&here[..i], std::slice::from_ref(&value), &here[i + 1..]].concat();
            let region: Vec<Range> = there.iter().map(Range::around).collect();
            if atlas.may_meet(&region, context)? && has_segment(atlas.set, &here, &there, context)? {
                (here, point[i]) = (there, Number::Rational(value));
                break;
            }
        }
    }
    Ok(())
}

/// Moves rational points within their components, one coordinate at a time, to shorter fractions.
pub fn shorten_all(set: &Set, points: &mut [Point], context: Context<'_>) -> Result<()> {
    if set.equation_count() == 0 && !points.is_empty() {
        let atlas = Atlas::new(set);
        let all = |context: Context<'_>| points.iter_mut().try_for_each(|point| shorten(&atlas, point, context));
        within(tuning::SAMPLE_THINNING_WORK / 8, context, all)?;
    }
    Ok(())
}
