//! Takes a variable out of a set, where an equation gives it in terms of the others.

use super::exact::{Point, quotient_at};
use super::polynomials::{Poly, composed, degree, negated};
use super::set::{Constraint, Relation, Set};
use crate::context::Context;
use crate::error::Result;
use crate::tuning;

/// An equation reads `denominator * x = numerator`.
pub struct Substitution {
    equation: usize,
    variable: usize,
    numerator: Poly,
    denominator: Poly,
}

impl Substitution {
    /// The one that raises the degrees least, unless all raise them too much.
    pub fn find(set: &Set) -> Option<Self> {
        let mut best: Option<(u32, Self)> = None;
        for (equation, Constraint { f, .. }) in set.constraints[..set.equation_count()].iter().enumerate() {
            for variable in f.support().into_iter().rev().filter(|&i| f.degree(i) == 1) {
                let Ok([rest, denominator]) = <[Poly; 2]>::try_from(f.coefficients(variable)) else { continue };
                let candidate = Self { equation, variable, numerator: negated(&rest), denominator };
                match candidate.cost(set) {
                    Some(0) => return Some(candidate),
                    Some(cost) if best.as_ref().is_none_or(|best| cost < best.0) => best = Some((cost, candidate)),
                    _ => {}
                }
            }
        }
        best.map(|best| best.1)
    }

    fn cost(&self, set: &Set) -> Option<u32> {
        let others = set.constraints.iter().enumerate().filter(|&(i, _)| i != self.equation).map(|(_, own)| &own.f);
        let mut affected = others.filter(|f| f.degree(self.variable) > 0);
        if !self.denominator.is_constant() {
            return affected.next().is_none().then(|| tuning::SAMPLE_SUBSTITUTED_DEGREE + degree(&self.denominator));
        }
        let growth = u64::from(degree(&self.numerator).saturating_sub(1));
        let rise = |f: &Poly| {
            let new = |monomial: &Vec<u32>| {
                u64::from(monomial.iter().sum::<u32>()) + growth * u64::from(monomial[self.variable])
            };
            let highest = f.terms.keys().map(new).max()?;
            let is_low = highest <= u64::from(tuning::SAMPLE_SUBSTITUTED_DEGREE.max(degree(f)));
            // A power of a sum has as many terms as there are monomials of that degree in its terms.
            let power = f64::from(f.degree(self.variable));
            let terms: f64 = (1..self.numerator.terms.len()).map(|k| (power + k as f64) / k as f64).product();
            (is_low && terms <= tuning::SAMPLE_SUBSTITUTED_TERMS).then(|| (highest as u32).saturating_sub(degree(f)))
        };
        affected.try_fold(0, |worst, f| Some(worst.max(rise(f)?)))
    }

    /// The part of the set where the denominator is not zero, without the variable. The two are homeomorphic.
    pub fn image(&self, set: &Set) -> Option<Set> {
        let unit = Constraint::new(self.denominator.clone(), Relation::NonZero);
        if !self.denominator.is_constant() {
            return set.replacing(self.equation, [unit]);
        }
        let value = self.numerator.map(|c| c.clone() / self.denominator.lead());
        let moved = |own: &Constraint| Constraint::new(composed(&own.f, self.variable, &value), own.relation);
        Set::new(set.variables, set.constraints.iter().map(moved))
    }

    /// The part where it is zero.
    pub fn remainder(&self, set: &Set) -> Option<Set> {
        let both = [&self.denominator, &self.numerator].map(|f| Constraint::new(f.clone(), Relation::Zero));
        (!self.denominator.is_constant()).then(|| set.replacing(self.equation, both)).flatten()
    }

    /// Gives a point of the image its value of the variable.
    pub fn restore(&self, point: &mut Point, context: Context<'_>) -> Result<()> {
        point[self.variable] = quotient_at([&self.numerator, &self.denominator], point, context)?;
        Ok(())
    }
}
