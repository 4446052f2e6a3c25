//! The projection of a cylindrical decomposition that has only open cells (Strzeboński, 2000).
//!
//! Over a connected set where no leading coefficient, discriminant or resultant vanishes, the real roots of
//! some polynomials are continuous functions that never meet. No general position is needed for that.

use std::collections::BTreeSet;

use super::polynomials::{Poly, degree, factors, height};
use super::set::Set;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::failed_check;
use crate::resultant::{Discriminant, Formula, Sylvester, evaluate};

/// A variable, and the irreducible polynomials in which it is the last to get a value.
pub struct Level {
    pub variable: usize,
    pub polynomials: Vec<Poly>,
}

/// The exact value of a formula in the coefficients of one variable.
fn eliminant(formula: &dyn Formula, inputs: &[&Poly], variable: usize, context: Context<'_>) -> Result<Poly> {
    // The work is known beforehand, so a turn that is too short for it ends at once.
    let powers: Vec<f64> = formula.degrees().into_iter().map(|power| power as f64).collect();
    let weighted = |size: &dyn Fn(&Poly) -> u32| -> f64 {
        inputs.iter().zip(&powers).map(|(f, power)| power * f64::from(size(f))).sum()
    };
    let others = (0..inputs[0].variables).filter(|&i| i != variable);
    let degrees: Vec<f64> = others.map(|i| weighted(&|f| f.degree(i))).filter(|&d| d > 0.0).collect();
    let total = formula.total_degree() as f64;
    let simplex: f64 = (1..=degrees.len()).map(|k| (total + k as f64) / k as f64).product();
    let grid = degrees.iter().map(|d| d + 1.0).product::<f64>().min(simplex);
    let primes = weighted(&|f| height(f) + 4) / 28.0 + 1.0;
    let per_point = inputs.iter().map(|f| f.terms.len() as f64).sum::<f64>() + total + 32.0;
    context.spend((grid * primes * per_point).min(1e15) as usize + 4096)?;
    let lists: Vec<Vec<Poly>> = inputs.iter().map(|f| f.coefficients(variable)).collect();
    Ok(evaluate(formula, &lists, inputs[0].variables, None, context.nested().certifying(true))?.polynomial)
}

pub fn resultant(f: &Poly, g: &Poly, variable: usize, context: Context<'_>) -> Result<Poly> {
    let degrees = [f, g].map(|f| f.degree(variable).into());
    let formula = Sylvester { degrees, total_degrees: [f, g].map(|f| degree(f).into()) };
    eliminant(&formula, &[f, g], variable, context)
}

fn discriminant(f: &Poly, variable: usize, context: Context<'_>) -> Result<Poly> {
    let formula = Discriminant { degree: f.degree(variable).into(), total_degree: degree(f).into() };
    eliminant(&formula, &[f], variable, context)
}

/// Brown's rule: the variable of the lowest degree, and then the one in the fewest and lowest terms.
fn next_variable(candidates: impl Iterator<Item = usize>, polynomials: &BTreeSet<Poly>) -> Option<usize> {
    candidates.min_by_key(|&i| {
        let terms = || polynomials.iter().flat_map(|f| f.terms.keys()).filter(|monomial| monomial[i] > 0);
        let highest = terms().map(|monomial| monomial.iter().sum::<u32>()).max();
        (terms().map(|monomial| monomial[i]).max(), highest, terms().count(), std::cmp::Reverse(i))
    })
}

/// The levels, in the order in which their variables get values.
///
/// The set has at most one equation, which is irreducible. It then stands alone in the last level,
/// for only the signs of the other polynomials on its roots matter.
pub fn levels(set: &Set, context: Context<'_>) -> Result<Vec<Level>> {
    let mut pending = BTreeSet::new();
    let add = |pending: &mut BTreeSet<Poly>, f: &Poly| {
        if f.is_zero() {
            return Err(failed_check());
        }
        factors(f, context).map(|found| pending.extend(found.into_iter().map(|factor| factor.0)))
    };
    set.constraints.iter().try_for_each(|constraint| add(&mut pending, &constraint.f))?;
    let mut equation = set.equations().pop();
    let mut levels: Vec<Level> = Vec::new();
    loop {
        let is_left = |i: &usize| levels.iter().all(|level| level.variable != *i);
        let occurs = |i: &usize| equation.as_ref().is_none_or(|f| f.degree(*i) > 0);
        let Some(variable) = next_variable((0..set.variables).filter(is_left).filter(occurs), &pending) else { break };
        let (own, lower): (BTreeSet<Poly>, _) = pending.into_iter().partition(|f| f.degree(variable) > 0);
        pending = lower;
        let polynomials = equation.take().map_or_else(|| own.iter().cloned().collect(), |f| vec![f]);
        let left = set.variables - levels.len() - 1;
        for (index, f) in polynomials.iter().enumerate().filter(|_| left > 0) {
            context.status(format_args!("projecting to {left} variables: {index} of {}", polynomials.len()));
            add(&mut pending, &f.coefficients(variable)[f.degree(variable) as usize])?;
            if f.degree(variable) > 1 {
                add(&mut pending, &discriminant(f, variable, context)?)?;
            }
            for g in own.iter().filter(|g| !polynomials[..=index].contains(g)) {
                add(&mut pending, &resultant(f, g, variable, context)?)?;
            }
        }
        levels.push(Level { variable, polynomials });
    }
    levels.reverse();
    Ok(levels)
}
