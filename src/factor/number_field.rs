//! The factors of a square-free polynomial in one variable over a number field K = Q(a).
//!
//! Most go to [`relative`]. The others are factored through their norm (Trager 1976):
//! K[x]/(f) is a product of fields, one for each factor. If x + t a generates it over Q, the
//! factors of its characteristic polynomial name those fields, and gcds bring them back to f.

use rug::Rational;

use super::domain::Domain;
use super::gcd::gcd;
use super::{Job, Outcome, relative};
use crate::field::{Arithmetic, Rationals};
use crate::poly::Sparse;
use crate::resultant::{self, Sylvester};
use crate::tuning::FIELD_DEGREE_PER_RELATIVE_DEGREE;
use crate::univariate::{self, Extension, Poly};

type NumberField = Extension<Rationals>;

/// f(x + shift).
fn shifted(field: &NumberField, mut f: Poly<NumberField>, shift: &Vec<Rational>) -> Poly<NumberField> {
    for done in (0..f.len() - 1).filter(|_| !shift.is_empty()) {
        for k in (done..f.len() - 1).rev() {
            let (low, high) = f.split_at_mut(k + 1);
            field.add_product(&mut low[k], &high[0], shift);
        }
    }
    f
}

/// The characteristic polynomial of x on K[x]/(f) over Q, which is the resultant with the modulus.
fn norm(field: &NumberField, f: &[Vec<Rational>], job: Job<'_>) -> Outcome<Sparse<Rational>> {
    let degree = field.degree();
    let coordinate =
        |k: usize| Sparse::univariate(1, 0, f.iter().map(|c| c.get(k).cloned().unwrap_or_default()).collect());
    let lists =
        [field.modulus.iter().map(|c| Sparse::constant(1, c.clone())).collect(), (0..degree).map(coordinate).collect()];
    let m = degree as u64;
    let n = degree as u64 - 1;
    let formula = Sylvester { degrees: [m, n], total_degrees: [m, n + f.len() as u64] };
    Ok(resultant::evaluate(&formula, &lists, 1, None, job.context.nested())?.polynomial)
}

/// The monic irreducible factors of a monic square-free polynomial.
pub fn factors(field: &NumberField, f: &[Vec<Rational>], job: Job<'_>) -> Outcome<Vec<Poly<NumberField>>> {
    let degree = f.len() - 1;
    if degree == 1 {
        return Ok(vec![f.to_vec()]);
    }
    if f[0].is_empty() {
        return Ok([vec![univariate::monomial(field, 1)], factors(field, &f[1..], job)?].concat());
    }
    if !job.by_berlekamp
        && (2..=FIELD_DEGREE_PER_RELATIVE_DEGREE * degree).contains(&field.degree())
        && let Some(found) = relative::factors(field, f, job.context)?
    {
        return Ok(found);
    }
    by_norm(field, f, job)
}

fn by_norm(field: &NumberField, f: &[Vec<Rational>], job: Job<'_>) -> Outcome<Vec<Poly<NumberField>>> {
    // Only finitely many t fail.
    for t in (0..).flat_map(|size| [-size, size + 1]) {
        let shift = field.product(&field.generator(), &field.constant(t));
        let moved = shifted(field, f.to_vec(), &field.negative(&shift));
        let characteristic = norm(field, &moved, job)?;
        if !gcd(&Rationals, &characteristic, &characteristic.derivative(&Rationals, 0), job.context)?.is_constant() {
            continue;
        }
        job.context.note(format_args!(
            "the characteristic polynomial of x + ({t})*a is square-free, of degree {}",
            characteristic.degree(0)
        ));
        let mut parts = Rationals.irreducible_factors(&characteristic.to_dense(0), job)?;
        parts.sort_by_key(Vec::len);
        parts.pop();
        let mut rest = moved;
        let mut found = Vec::new();
        for part in parts {
            let over_k = Sparse::univariate(1, 0, part.iter().map(|c| field.embed(c)).collect());
            let factor = gcd(field, &Sparse::univariate(1, 0, rest.clone()), &over_k, job.context)?.to_dense(0);
            rest = univariate::quotient(field, rest, &factor);
            found.push(factor);
        }
        return Ok(found.into_iter().chain([rest]).map(|factor| shifted(field, factor, &shift)).collect());
    }
    unreachable!("the shifts have no end")
}
