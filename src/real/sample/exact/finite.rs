//! The real solutions of a system with finitely many complex ones, as exact points.

use rug::{Integer, Rational};

use super::number::{Number, Point, Root};
use crate::context::Context;
use crate::error::Result;
use crate::field::Fractions;
use crate::ideal::failed_check;
use crate::real::sample::polynomials::{Poly, degree, dense, factors, from_dense, height, ideal_of};
use crate::results::Certainty;
use crate::solvers::rur::{RationalParametrization, verify};
use crate::tuning;
use crate::univariate::integer::{derivative, homogeneous_value};

/// What must be shown of the solutions. With [`Context::certifies`], everything always is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trust {
    /// That each satisfies the equations. One may be missing.
    Points,
    /// That none is missing, if the system is small. Otherwise nothing is shown.
    List,
}

pub struct Finite {
    pub points: Vec<Point>,
    /// Whether these are exactly the real solutions.
    pub certainty: Certainty,
}

/// Whether a proof for these equations is cheap enough to be made unasked.
pub fn is_small(variables: usize, equations: &[Poly]) -> bool {
    let mut degrees: Vec<u64> = equations.iter().map(|f| degree(f).max(1).into()).collect();
    degrees.sort_unstable();
    let bezout = degrees.iter().rev().take(variables).fold(1_u64, |product, &d| product.saturating_mul(d));
    let bits = equations.iter().map(height).max().unwrap_or(0);
    bezout <= tuning::SAMPLE_PROVED_BEZOUT && bezout * u64::from(bits) <= tuning::SAMPLE_PROVED_BEZOUT_BITS
}

impl Finite {
    /// The last `kept` coordinates of the real solutions, or `None` if the complex ones are infinitely many.
    pub fn solve(
        variables: usize,
        equations: &[Poly],
        kept: usize,
        trust: Trust,
        context: Context<'_>,
    ) -> Result<Option<Self>> {
        if equations.iter().any(|f| f.is_constant() && !f.is_zero()) {
            return Ok(Some(Self { points: Vec::new(), certainty: Certainty::Proved }));
        }
        if let ([f], 1) = (equations, variables) {
            let roots = (!f.is_zero()).then(|| Number::roots_of(f, 0, context)).transpose()?;
            let points = |roots: Vec<Number>| roots.into_iter().map(|root| vec![root]).collect();
            return Ok(roots.map(|roots| Self { points: points(roots), certainty: Certainty::Proved }));
        }
        context.spend(tuning::SAMPLE_SYSTEM_WORK)?;
        let is_proved = trust == Trust::List && (context.certifies() || is_small(variables, equations));
        let context = context.salted(equations.iter().map(|f| &f.terms).collect::<Vec<_>>()).certifying(is_proved);
        let ideal = ideal_of(variables, equations);
        let Ok(found) = RationalParametrization::new(&ideal, true, context)? else { return Ok(None) };
        let points = real_points(&found, kept, context)?;
        if trust == Trust::Points && !points.is_empty() && !verify::solves(&ideal.generators, &found, context)? {
            return Err(failed_check());
        }
        Ok(Some(Self { points, certainty: if is_proved { Certainty::Proved } else { Certainty::Probable } }))
    }
}

fn real_points(found: &RationalParametrization, kept: usize, context: Context<'_>) -> Result<Vec<Point>> {
    let mut eliminant = found.eliminant();
    let slope = derivative(&eliminant);
    let lead = eliminant.pop().unwrap_or_default();
    let scale = |numerator: &Fractions| Rational::from((&lead, &numerator.denominator));
    let numerators = &found.numerators[found.numerators.len() - kept..];
    let mut points = Vec::new();
    for (part, _) in &found.factors {
        for (factor, _) in factors(&from_dense(1, 0, part), context)? {
            let factor: Vec<Integer> = dense(&factor, 0);
            if let [constant, leading] = &factor[..] {
                let root = -Rational::from((constant, leading));
                let below = homogeneous_value(&slope, &root);
                let value = |x: &Fractions| scale(x) * homogeneous_value(&x.numerators, &root) / &below;
                points.push(numerators.iter().map(value).map(Number::Rational).collect());
                continue;
            }
            for root in Root::all(&factor, context)? {
                let value = |x: &Fractions| Number::quotient(&root, scale(x), [&x.numerators, &slope], context);
                points.push(numerators.iter().map(value).collect::<Result<_>>()?);
            }
        }
    }
    Ok(points)
}
