//! Writes a set as a union of simpler ones. Points in all their components are points in all of its own.

use rug::Rational;

use super::Goal;
use super::polynomials::{Poly, combination, constant, degree, factors, negated, product, variable};
use super::set::{Constraint, Relation, Set};
use crate::context::Context;
use crate::error::Result;

/// A product with more curved factors than this is not split by their signs, for most cases would be empty.
const MOST_CURVED_FACTORS: usize = 2;

pub struct Cases {
    pub sets: Vec<Set>,
    /// Whether two of them may meet one component.
    pub may_touch: bool,
    /// If the sets are too large: a constraint that holds on whole components of them, and selects the right ones.
    pub filter: Option<Constraint>,
}

impl Cases {
    fn of(sets: impl IntoIterator<Item = Option<Set>>, may_touch: bool) -> Self {
        Self { sets: sets.into_iter().flatten().collect(), may_touch, filter: None }
    }
}

/// Whether the constraints show that the set is convex: they are linear, or concave quadrics that must not be negative.
pub fn is_convex(set: &Set) -> bool {
    set.constraints.iter().all(|Constraint { f, relation }| match relation {
        Relation::NonZero => false,
        Relation::Zero => degree(f) == 1,
        _ => degree(f) == 1 || (degree(f) == 2 && is_concave(f)),
    })
}

/// Symmetric elimination on the Hessian matrix of a quadric meets no positive pivot.
fn is_concave(f: &Poly) -> bool {
    let mut rows = vec![vec![Rational::new(); f.variables]; f.variables];
    for (monomial, c) in &f.terms {
        let factors: Vec<usize> = (0..f.variables).flat_map(|i| std::iter::repeat_n(i, monomial[i] as usize)).collect();
        if let [i, j] = factors[..] {
            rows[i][j] += c;
            rows[j][i] += c;
        }
    }
    while let Some(last) = rows.pop() {
        let pivot = &last[rows.len()];
        if pivot.is_positive() || (pivot.is_zero() && last[..rows.len()].iter().any(|entry| !entry.is_zero())) {
            return false;
        }
        for (row, entry) in rows.iter_mut().zip(&last).filter(|pair| !pair.1.is_zero()) {
            let multiple = entry.clone() / pivot;
            row.iter_mut().zip(&last).for_each(|(own, below)| *own -= multiple.clone() * below);
        }
    }
    true
}

/// For homogeneous constraints, each component is a union of rays. So it has the origin, or else a point
/// at which some chosen variable is 1, -1 or 0.
pub fn of_cone(set: &Set) -> Option<Cases> {
    let is_homogeneous = |f: &Poly| f.terms.keys().all(|monomial| monomial.iter().sum::<u32>() == degree(f));
    set.constraints.iter().all(|own| is_homogeneous(&own.f)).then_some(())?;
    let variables = set.variables;
    let fixed = |i: usize, value: i32| {
        Constraint::new(combination(&variable(variables, i), -value, &constant(variables, 1)), Relation::Zero)
    };
    if set.constraints.iter().all(|own| !own.relation.is_strict()) {
        return Some(Cases::of([set.with((0..variables).map(|i| fixed(i, 0)))], false));
    }
    let has_sign = |i: usize| set.constraints.iter().any(|own| own.f.support() == [i]);
    let chosen =
        (0..variables).max_by_key(|&i| (has_sign(i), set.constraints.iter().map(|own| own.f.degree(i)).max()))?;
    Some(Cases::of([1, -1, 0].map(|value| set.with([fixed(chosen, value)])), true))
}

/// The two sides of a linear inequation, in a linear set. In the end each case is convex.
pub fn of_inequation(set: &Set) -> Option<Cases> {
    let index = set.constraints.iter().position(|own| own.relation == Relation::NonZero).filter(|_| set.is_linear())?;
    let f = &set.constraints[index].f;
    Some(Cases::of(
        [f.clone(), negated(f)].map(|f| set.replacing(index, [Constraint::new(f, Relation::Positive)])),
        false,
    ))
}

/// The cases that the factors of some constraint give.
pub fn of_factors(set: &Set, goal: Goal, context: Context<'_>) -> Result<Option<Cases>> {
    for (index, constraint) in set.constraints.iter().enumerate() {
        let factors = factors(&constraint.f, context)?;
        if !matches!(factors[..], [(_, 1)])
            && let found @ Some(_) = of_product(set, index, &factors, goal)
        {
            return Ok(found);
        }
    }
    Ok(None)
}

fn of_product(set: &Set, index: usize, factors: &[(Poly, usize)], goal: Goal) -> Option<Cases> {
    let constraint @ Constraint { f, relation } = &set.constraints[index];
    let (odd, even): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| factor.1 % 2 == 1);
    let all: Vec<_> = factors.iter().collect();
    let nonzero = |factors: &[&(Poly, usize)]| -> Vec<Constraint> {
        factors.iter().map(|factor| Constraint::new(factor.0.clone(), Relation::NonZero)).collect()
    };
    let zeros = |factors: &[&(Poly, usize)]| -> Vec<Option<Set>> {
        nonzero(factors).iter().map(|own| set.replacing(index, [own.opposite()])).collect()
    };
    // All factors have positive leading coefficients, so f has the sign of this where the even ones are not zero.
    let signed = |factors: &[&(Poly, usize)]| {
        let unsigned = product(set.variables, factors.iter().map(|factor| &factor.0));
        if f.lead().is_negative() { negated(&unsigned) } else { unsigned }
    };
    let is_strict = relation.is_strict();
    Some(match relation {
        Relation::Zero => Cases::of(zeros(&all), true),
        Relation::NonZero => Cases::of([set.replacing(index, nonzero(&all))], false),
        _ if factors.iter().any(|factor| factor.1 > 1) => {
            let square_free = Constraint::new(signed(&odd), *relation);
            match is_strict {
                true => Cases::of([set.replacing(index, [nonzero(&even), vec![square_free]].concat())], false),
                false => Cases::of([vec![set.replacing(index, [square_free])], zeros(&even)].concat(), true),
            }
        }
        _ if odd.iter().filter(|factor| degree(&factor.0) > 1).count() <= MOST_CURVED_FACTORS => {
            let pair = [odd[0].0.clone(), signed(&odd[1..])];
            let sides = [pair.each_ref().map(negated), pair];
            Cases::of(sides.map(|pair| set.replacing(index, pair.map(|f| Constraint::new(f, *relation)))), !is_strict)
        }
        _ if goal == Goal::OnePoint => return None,
        _ => {
            let boundary = if is_strict { Vec::new() } else { zeros(&all) };
            let cases = Cases::of([vec![set.replacing(index, nonzero(&all))], boundary].concat(), !is_strict);
            Cases { filter: Some(constraint.clone()), ..cases }
        }
    })
}
