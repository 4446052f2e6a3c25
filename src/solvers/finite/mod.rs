//! The solutions over a finite field, and the way to its points that does without the closure.

mod search;

use rug::{Integer, Rational};

use super::Prepared;
use super::rur::in_field;
use crate::context::Context;
use crate::error::Result;
use crate::groebner::FiniteField;
use crate::ideal::Ideal;
use crate::linalg::with_packed;
use crate::poly::{Polynomial, Sparse, System};
use crate::results::{Certainty, Counts, Solution, Solutions};
use crate::tuning::LARGEST_FIELD_WITH_EQUATIONS;
use search::Search;

/// The number of points, and their list if that was wanted.
type Points = (usize, Vec<Solution>);

/// The solutions over a finite field. With `in_field`, those in its closure are not even counted.
pub(super) fn solve(prepared: &Prepared<'_>, lists: bool, in_field: bool, context: Context<'_>) -> Result<Solutions> {
    if in_field {
        return points(prepared, lists, context);
    }
    prepared.in_field(context, |found, certainty| {
        let list = if lists { found.points(context)? } else { Vec::new() };
        Ok(Solutions { counts: Counts { certainty, ..found.counts() }, list })
    })
}

/// Without `lists` only the number of points is wanted.
fn points(prepared: &Prepared<'_>, lists: bool, context: Context<'_>) -> Result<Solutions> {
    let searched = match prepared {
        Prepared::Ideal(system, ideal) => by_search(system, ideal, lists, context)?,
        Prepared::Program(_) => None,
    };
    let ((count, mut list), certainty) = match searched {
        Some(found) => found,
        None => prepared.in_field(context, |found, certainty| {
            let list = found.points(context)?;
            Ok(((list.len(), list), certainty))
        })?,
    };
    list.retain(|_| lists);
    list.iter_mut().for_each(|solution| solution.multiplicity = 1);
    let counts = Counts { in_field: true, certainty, ..Counts::of_factors(std::iter::once((count, 1))) };
    Ok(Solutions { counts, list })
}

/// `None` if F4 has no kernel for the field.
fn by_search(system: &System, ideal: &Ideal, lists: bool, context: Context<'_>) -> Result<Option<(Points, Certainty)>> {
    let size = rug::ops::Pow::pow(system.field.characteristic().clone(), system.field.degree() as u32);
    let small_size = size.to_u32().filter(|&size| size <= LARGEST_FIELD_WITH_EQUATIONS);
    let ideal = small_size.map_or_else(|| ideal.clone(), |size| ideal.plus(field_equations(system, size)));
    let task = Task { system, has_field_equations: small_size.is_some(), lists };
    if let Some((field, view)) = ideal.over_packed(system) {
        let job = |context: Context<'_>| with_packed!(&field, |field| task.run(&view, field, context));
        return ideal.proved_if_cheap(context, &job).map(Some);
    }
    let Some(zp) = system.field.small_prime().filter(|_| system.field.generator().is_none()) else { return Ok(None) };
    ideal.proved_if_cheap(context, &|context| task.run(&ideal, &zp, context)).map(Some)
}

/// x^size - x for each variable, whose roots are the field.
fn field_equations(system: &System, size: u32) -> impl Iterator<Item = Polynomial> {
    let minus_one = Rational::from(Integer::from(system.field.characteristic() - 1));
    (0..system.variables.len()).map(move |variable| {
        let power = |exponent: u32| (0..system.width()).map(|i| if i == variable { exponent } else { 0 }).collect();
        let terms: [(Rational, Vec<u32>); 2] = [(1.into(), power(size)), (minus_one.clone(), power(1))];
        Polynomial::from_terms(system.width(), &system.field, terms.into_iter())
    })
}

struct Task<'a> {
    system: &'a System,
    has_field_equations: bool,
    lists: bool,
}

impl Task<'_> {
    fn run<F: FiniteField>(&self, ideal: &Ideal, field: &F, context: Context<'_>) -> Result<Points> {
        let (basis, (dimension, degree)) = ideal.any_basis(field, context)?;
        // With the field equations the ideal is radical, and all its solutions are in the field.
        let is_counted = self.has_field_equations && !self.lists && self.system.nonzero.is_empty();
        if let Some(count) = degree.to_usize().filter(|_| is_counted) {
            return Ok((count, Vec::new()));
        }
        context.phase("points");
        let search = Search::new(field, &self.system.field, self.has_field_equations);
        search.check_size(dimension, &degree)?;
        let mut points = search.points(basis, context)?;
        // The ideal has lost the components on which an inequation fails, but not such points of the others.
        for g in &self.system.nonzero {
            let g = Sparse::from_polynomial(field, g, self.system.variables.len());
            let value = |point: &[F::Element]| {
                point.iter().enumerate().fold(g.clone(), |g, (variable, x)| g.substituted(field, variable, x))
            };
            points.retain(|point| !value(point).is_zero());
        }
        let count = points.len();
        let listed = points.into_iter().filter(|_| self.lists).map(|point| (point, 1)).collect();
        Ok((count, in_field::solutions(self.system, field, listed)))
    }
}
