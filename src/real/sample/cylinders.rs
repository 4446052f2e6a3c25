//! Sampling by a cylindrical decomposition, for sets in few variables with at most one equation.
//!
//! Call a point of the set regular if the constraints that vanish there have independent gradients. Its component
//! then has points nearby at which only the equation vanishes, and so meets an open cell, or a root of the
//! equation over one. Those cells have rational points. A component with no regular point lies where
//! some gradients are dependent, and those smaller sets are left to the critical points.

use super::exact::{Number, Point, RootList};
use super::polynomials::{Poly, dense, gradient, maximal_minors};
use super::projection::{Level, levels};
use super::set::{Constraint, Relation, Set};
use super::{Found, Goal, critical, strata};
use crate::context::Context;
use crate::error::Result;
use crate::field::Rationals;

/// The set has at most one equation, which is irreducible.
pub fn sample(set: &Set, goal: Goal, context: Context<'_>) -> Result<Found> {
    context.phase("cylindrical decomposition");
    let levels = levels(set, context)?;
    let mut lifting = Lifting { set, goal, point: vec![Number::zero(); set.variables], found: Found::none(), context };
    lifting.lift(&levels, &set.constraints)?;
    let mut found = lifting.found;
    let closed = (0..set.constraints.len()).filter(|&i| set.constraints[i].relation == Relation::NonNegative);
    strata::visit(set, &closed.collect::<Vec<_>>(), context, &mut |stratum| {
        if goal.is_met(&found) {
            return Ok(false);
        }
        let vanishing = strata::equations(set, stratum);
        let rows: Vec<Vec<Poly>> = vanishing.iter().map(gradient).collect();
        let minors = maximal_minors(&rows, set.variables, context)?;
        let is_always_dependent = minors.is_empty();
        let equations = vanishing.into_iter().chain(minors).map(|f| Constraint::new(f, Relation::Zero));
        if let Some(degenerate) = set.with(equations) {
            found.absorb(critical::sample(&degenerate, goal, context.nested())?);
        }
        Ok(!is_always_dependent)
    })?;
    Ok(found)
}

struct Lifting<'a> {
    set: &'a Set,
    goal: Goal,
    /// The values of the levels so far.
    point: Point,
    found: Found,
    context: Context<'a>,
}

impl Lifting<'_> {
    /// Visits the cells over the present one. `constraints` have the values so far put in.
    fn lift(&mut self, levels: &[Level], constraints: &[Constraint]) -> Result<()> {
        let context = self.context;
        let Some((level, higher)) = levels.split_first() else {
            self.found.points.push(self.point.clone());
            return Ok(());
        };
        if higher.is_empty() && self.set.equation_count() == 1 {
            for root in Number::roots_of(&level.polynomials[0], level.variable, context)? {
                self.point[level.variable] = root;
                if self.set.inequalities_hold_at(&self.point, context)? {
                    self.found.points.push(self.point.clone());
                }
            }
            return Ok(());
        }
        let polynomials: Vec<_> = level.polynomials.iter().map(|f| dense(f, level.variable)).collect();
        let mut roots = RootList::new(&polynomials, context)?;
        for gap in 0..=roots.count() {
            if self.goal.is_met(&self.found) {
                break;
            }
            if levels.len() == self.set.variables {
                context.status(format_args!("cylinder {gap} of {}", roots.count() + 1));
            }
            let value = roots.simplest_in_gap(gap, context)?;
            let put = |f: &Poly| {
                context.spend(48 * f.terms.len() + 128).map(|()| f.substituted(&Rationals, level.variable, &value))
            };
            let narrowed = |constraint: &Constraint| Ok(Constraint::new(put(&constraint.f)?, constraint.relation));
            let constraints = constraints.iter().map(narrowed).collect::<Result<Vec<_>>>()?;
            if constraints.iter().any(|own| own.f.is_constant() && !own.relation.admits(own.f.lead().cmp0())) {
                continue;
            }
            let over = |level: &Level| {
                Ok(Level {
                    variable: level.variable,
                    polynomials: level.polynomials.iter().map(put).collect::<Result<_>>()?,
                })
            };
            let higher = higher.iter().map(over).collect::<Result<Vec<_>>>()?;
            self.point[level.variable] = Number::Rational(value);
            self.lift(&higher, &constraints)?;
        }
        Ok(())
    }
}
