//! The radical from Macaulay's matrix and a moment matrix, with no Gröbner basis
//! (Janovitz-Freireich, Szántó, Mourrain and Rónyai 2008, Algorithm 21).
//!
//! The moment matrix of a functional l has the entries l(a b), for the monomials a and b of a basis.
//! Where it is invertible it gives the trace form, whose kernel is the radical.

use super::radical::check_characteristic;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{BigModulus, Field};
use crate::ideal::{Ideal, Lifted, Table, lift_table};
use crate::linalg::Span;
use crate::poly::TermOrder;
use crate::quotient::macaulay::{Found, Macaulay};
use crate::quotient::{Multiplications, Side};
use crate::univariate::{CoefficientField, combination, unit_vector};

/// The tags of a table that has no basis.
const AT_INFINITY: usize = 0;
const NOT_GORENSTEIN: usize = 1;

pub(super) fn at_infinity() -> Error {
    Error::not_applicable(
        "the system has solutions at infinity, or infinitely many, so the method of moments does not apply; `radical()` alone handles exact coefficients",
    )
}

pub(super) fn not_gorenstein() -> Error {
    Error::not_applicable(
        "the algebra is not Gorenstein: no moment matrix is invertible, so the method of moments does not apply; `radical()` alone handles exact coefficients",
    )
}

/// The ideal is that of equations over `over`.
pub(super) fn radical(ideal: &Ideal, over: &Field, context: Context<'_>) -> Result<Ideal> {
    context.phase("moments");
    let found = match ideal.field.small_prime() {
        Some(zp) => Lifted::from_attempts(&zp, &ideal.field, &|context| in_field(&zp, ideal, over, context), context),
        None if ideal.field.is_finite() => {
            let field = BigModulus(ideal.field.characteristic().clone());
            Lifted::from_attempts(&field, &ideal.field, &|context| in_field(&field, ideal, over, context), context)
        }
        None => lift_table(&|zp, context| in_field(zp, ideal, over, context), context),
    }?;
    match found.tags[..] {
        [AT_INFINITY] => Err(at_infinity()),
        [NOT_GORENSTEIN] => Err(not_gorenstein()),
        _ => Ok(ideal.with_basis(found.polynomials)),
    }
}

fn in_field<F: CoefficientField>(
    field: &F,
    ideal: &Ideal,
    over: &Field,
    context: Context<'_>,
) -> Result<Option<Table<F::Element>>> {
    let Some(equations) = ideal.images(field)? else { return Ok(None) };
    let macaulay = Macaulay::new(field, equations, ideal.variables, over.generator().is_some());
    let algebra = match macaulay.least(context)? {
        Found::ModularAlgebra(algebra) => algebra,
        Found::NoSolution => return Ok(Some(Table::of(vec![vec![(vec![0; ideal.variables], field.one())]]))),
        Found::SolutionsAtInfinity => return Ok(Some(Table::tagged(vec![AT_INFINITY]))),
    };
    let maps = Multiplications::of(&algebra, context)?;
    let solutions = maps.degree() / over.degree();
    check_characteristic(field, solutions)?;
    let Some(trace) = trace_by_moments(&maps, solutions, context)? else {
        return Ok(Some(Table::tagged(vec![NOT_GORENSTEIN])));
    };
    // The rows of the trace matrix are the products of the monomials with the trace.
    Ok(Some(Table::of(maps.annihilator(Side::Functionals, trace, &TermOrder::Grevlex, context)?)))
}

/// The trace is J l, for a functional l with an invertible moment matrix and the generalised
/// Jacobian J, the sum of each monomial times its dual for l.
///
/// In a Gorenstein algebra with fewer points than the field has elements, a random l is good with
/// probability at least 1/e. Enough are drawn that all fail with probability under 2^-40.
fn trace_by_moments<F: CoefficientField>(
    maps: &Multiplications<'_, F>,
    solutions: usize,
    context: Context<'_>,
) -> Result<Option<Vec<F::Element>>> {
    const ERROR_BITS: f64 = 40.0;
    let field = maps.field;
    let size = maps.degree();
    let mut random = context.random();
    let failure = 1.0 - (1.0 - 1.0 / field.size().to_f64()).powi(solutions as i32);
    for _ in 0..(-ERROR_BITS / failure.log2()).max(1.0).ceil() as usize {
        context.check_cancelled()?;
        let moments = maps.orbit(Side::Functionals, (0..size).map(|_| field.draw(&mut random)).collect());
        let mut span = Span::new(field);
        if moments.iter().all(|row| span.insert(row).is_none()) {
            context.note(format_args!("a moment matrix of size {size} is invertible"));
            let duals = (0..size).filter_map(|i| span.insert(&unit_vector(field, size, i))).collect();
            return Ok(Some(combination(field, size, &maps.gather(Side::Elements, duals), &moments)));
        }
    }
    Ok(None)
}
