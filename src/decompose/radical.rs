//! The radical, by each of its methods.

use super::{finite_parts, moments, primes};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::ideal::{Derivation, Ideal, Table, failed_check};
use crate::options::{Options, RadicalMethod};
use crate::poly::{System, TermOrder};
use crate::quotient::{FiniteAlgebra, ModularAlgebra, Multiplications, Scalar, Side};
use crate::results::Basis;
use crate::univariate::{CoefficientField, is_square_free, product_of, square_free_factors};

/// The reduced basis of the radical of a system's ideal.
pub(crate) fn radical(system: &System, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    let context = options.context(system, progress)?;
    let method = options.radical_method;
    if method == RadicalMethod::Moments && !system.nonzero.is_empty() {
        return Err(Error::not_applicable(
            "the method of moments takes equations alone; start from the result of `groebner_basis()`, or leave out `Options::radical_method`",
        ));
    }
    let ideal = Ideal::of(system, false, context)?;
    if ideal.variables == 0 {
        return Basis::of(system, &ideal, context);
    }
    // Over Q a proof checks the result, and otherwise it computes without random choices.
    let is_checked = context.certifies() && !ideal.field.is_finite();
    let is_auto = method == RadicalMethod::Auto;
    let found = match method {
        RadicalMethod::Moments => Ok(moments::radical(&ideal, context.certifying(context.certifies() && !is_checked))?),
        _ if is_auto && ideal.likely_dimension(context)? > 0 => Err(1),
        _ => {
            if is_auto && let Some(reduced) = if_radical(&ideal, context)? {
                return Basis::of(system, &reduced, context);
            }
            let ((dimension, _), found) = ideal.derive(
                &ideal.cheapest_term_order(),
                &method,
                context.certifying(context.certifies() && !is_checked),
            )?;
            match dimension {
                0 => Ok(ideal.with_basis(found.polynomials)),
                ..0 => Ok(ideal.with_basis(vec![ideal.one()])),
                _ => Err(dimension),
            }
        }
    };
    let radical = match found {
        Ok(radical) if is_checked && !is_radical_of(&ideal, &radical, context)? => return Err(failed_check()),
        Ok(radical) => radical,
        Err(_) if is_auto => ideal.intersection_of(&primes::minimal_primes(&ideal, context)?, context.nested())?,
        Err(dimension) => {
            return Err(Error::not_applicable(format!(
                "this method needs finitely many solutions, and the dimension is {dimension} (probable); leave out `Options::radical_method`"
            )));
        }
    };
    Basis::of(system, &radical, context)
}

/// The basis of an ideal over Q whose image shows it to be radical: a discriminant that is not zero
/// modulo p is not zero.
fn if_radical(ideal: &Ideal, context: Context<'_>) -> Result<Option<Ideal>> {
    let is_reduced = |ideal: &Ideal| {
        let (zp, basis, (dimension, degree)) = ideal.sample(context.nested())?;
        let is_square_free = dimension == 0
            && ModularAlgebra::new(basis, &zp)?
                .generated(context.nested())?
                .is_some_and(|found| is_square_free(&zp, &found.1.modulus));
        Ok::<_, Error>(is_square_free.then_some(degree))
    };
    let Some(degree) = (if ideal.field.is_finite() { None } else { is_reduced(ideal)? }) else { return Ok(None) };
    let reduced = ideal.reduced(context)?;
    Ok((reduced.size() == (0, degree) && (!context.certifies() || is_reduced(&reduced)?.is_some())).then_some(reduced))
}

/// A basis inside all the proved primes, with the sum of their degrees, is that of their intersection.
fn is_radical_of(ideal: &Ideal, candidate: &Ideal, context: Context<'_>) -> Result<bool> {
    let parts = finite_parts(ideal, context)?.ok_or_else(failed_check)?;
    let inside =
        parts.iter().map(|part| part.prime.contains(&candidate.generators, context)).collect::<Result<Vec<bool>>>()?;
    Ok(!inside.contains(&false)
        && candidate.size().0 <= 0
        && candidate.size().1 == parts.iter().map(|part| part.prime.size().1).sum::<rug::Integer>()
        && candidate.is_basis_above(&[], &candidate.generators, &TermOrder::Grevlex, context)?)
}

/// The trace form sees a solution only if its multiplicity is not zero in the field.
pub(super) fn check_characteristic<F: CoefficientField>(field: &F, degree: usize) -> Result<()> {
    let p = field.characteristic();
    if p != 0 && p <= degree {
        return Err(Error::not_applicable(format!(
            "traces need a characteristic above the number of solutions, which is {degree} with multiplicity, and it is {p}; try `RadicalMethod::Eliminants`"
        )));
    }
    Ok(())
}

impl Derivation for RadicalMethod {
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        let field = algebra.field();
        let term_order = &TermOrder::Grevlex;
        let generated = if *self == Self::Auto { algebra.generated(context)? } else { None };
        Ok(Some(Table::of(match generated {
            Some((_, found)) if is_square_free(field, &found.modulus) => algebra.basis(term_order, context)?,
            Some((_, found)) => found.ideal(
                field,
                &product_of(field, &square_free_factors(field, &found.modulus)),
                term_order,
                context,
            )?,
            // The products of the trace with the monomials are the rows of the trace matrix.
            None if *self == Self::Traces => {
                check_characteristic(field, algebra.degree())?;
                let maps = Multiplications::of(algebra, context)?;
                maps.annihilator(Side::Functionals, maps.trace(), term_order, context)?
            }
            None => algebra.reduced(context)?.basis(term_order, context)?,
        })))
    }
}
