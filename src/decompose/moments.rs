//! The radical from Macaulay's matrix and a moment matrix, with no Gröbner basis
//! (Janovitz-Freireich, Szántó, Mourrain and Rónyai, Algorithm 21).

use super::radical::check_characteristic;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{BigModulus, Element};
use crate::ideal::{Ideal, Lifted, Table, lift_table};
use crate::linalg::Span;
use crate::poly::{TermOrder, Terms};
use crate::quotient::macaulay::{Found, Macaulay};
use crate::quotient::{Multiplications, Side, lowered};
use crate::univariate::{CoefficientField, LinearMap, SquareMatrix, combination, unit_vector};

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

pub(super) fn radical(ideal: &Ideal, context: Context<'_>) -> Result<Ideal> {
    context.phase("moments");
    let found = match ideal.field.small_prime() {
        Some(zp) => Lifted::from_attempts(&zp, &ideal.field, &|context| in_field(&zp, ideal, context), context),
        None if ideal.field.is_finite() => {
            let field = BigModulus(ideal.field.characteristic().clone());
            Lifted::from_attempts(&field, &ideal.field, &|context| in_field(&field, ideal, context), context)
        }
        None => lift_table(&|zp, context| in_field(zp, ideal, context), context),
    }?;
    match found.tags[..] {
        [AT_INFINITY] => Err(at_infinity()),
        [NOT_GORENSTEIN] => Err(not_gorenstein()),
        _ => Ok(ideal.with_basis(found.polynomials)),
    }
}

fn in_field<F: CoefficientField>(field: &F, ideal: &Ideal, context: Context<'_>) -> Result<Option<Table<F::Element>>> {
    let Some(equations) = ideal.images(field)? else { return Ok(None) };
    let macaulay = Macaulay { field, equations, variables: ideal.variables };
    let algebra = match macaulay.least(context)? {
        Found::ModularAlgebra(algebra) => algebra,
        Found::NoSolution => return Ok(Some(Table::of(vec![vec![(vec![0; ideal.variables], field.one())]]))),
        Found::SolutionsAtInfinity => return Ok(Some(Table::tagged(vec![AT_INFINITY]))),
    };
    let maps = Multiplications::of(&algebra, context)?;
    check_characteristic(field, maps.degree())?;
    // The rows of the trace matrix are the products of the monomials with the trace. For a square
    // system, those with the Jacobian have the same relations (Remark 23).
    let (side, start) = if macaulay.equations.len() == ideal.variables {
        (Side::Elements, jacobian(&maps, &macaulay.equations))
    } else {
        let Some(trace) = trace_by_moments(&maps, context)? else {
            return Ok(Some(Table::tagged(vec![NOT_GORENSTEIN])));
        };
        (Side::Functionals, trace)
    };
    Ok(Some(Table::of(maps.annihilator(side, start, &TermOrder::Grevlex, context)?)))
}

/// The trace is J l, for a functional l with an invertible moment matrix and the generalised
/// Jacobian J, the sum of each monomial times its dual for l.
///
/// In a Gorenstein algebra with fewer points than the field has elements, a random l is good with
/// probability at least 1/e. So 61 draws all fail with probability under 2^-40.
fn trace_by_moments<F: CoefficientField>(
    maps: &Multiplications<'_, F>,
    context: Context<'_>,
) -> Result<Option<Vec<F::Element>>> {
    let field = maps.field;
    let size = maps.degree();
    let mut random = context.random();
    let failure = 1.0 - (1.0 - 1.0 / field.size().to_f64()).powi(size as i32);
    for _ in 0..(-40.0 / failure.log2()).clamp(1.0, 61.0).ceil() as usize {
        context.check_cancelled()?;
        let moments = maps.orbit(Side::Functionals, (0..size).map(|_| field.draw(&mut random)).collect());
        let mut span = Span::new(field);
        if moments.iter().all(|row| span.insert(row).is_none()) {
            let duals = (0..size).filter_map(|i| span.insert(&unit_vector(field, size, i))).collect();
            return Ok(Some(combination(field, size, &maps.gather(Side::Elements, duals), &moments)));
        }
    }
    Ok(None)
}

/// The determinant of the partial derivatives, up to its sign, by Bird's algorithm, which does not divide.
fn jacobian<F: CoefficientField>(maps: &Multiplications<'_, F>, equations: &[Terms<F::Element>]) -> Vec<F::Element> {
    let field = maps.field;
    let size = equations.len();
    let zero = vec![F::Element::default(); maps.degree()];
    let derivative = |f: &Terms<F::Element>, j: usize| {
        let terms = f
            .iter()
            .filter(|term| term.0[j] > 0)
            .map(|(m, c)| (lowered(m, j), field.product(c, &field.constant(m[j].into()))));
        maps.matrix(maps.element(terms.filter(|term| !term.1.vanishes()).collect()))
    };
    let matrix: Vec<Vec<SquareMatrix<'_, F>>> =
        equations.iter().map(|f| (0..size).map(|j| derivative(f, j)).collect()).collect();
    let mut power: Vec<Vec<Vec<F::Element>>> =
        matrix.iter().map(|row| row.iter().map(|entry| entry.image(0)).collect()).collect();
    for _ in 1..size {
        let mut below = zero.clone();
        for i in (0..size).rev() {
            let diagonal = std::mem::replace(&mut power[i][i], below.clone());
            field.subtract_multiple(&mut below, &field.one(), &diagonal);
            let ones = vec![field.one(); size];
            let entry = |j: usize| {
                combination(
                    field,
                    zero.len(),
                    &ones,
                    &(i..size).map(|k| matrix[k][j].times(&power[i][k])).collect::<Vec<_>>(),
                )
            };
            power[i] = (0..size).map(entry).collect();
        }
    }
    power.swap_remove(0).swap_remove(0)
}
