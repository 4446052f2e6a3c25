//! Products, quotients, divisors and factors of polynomials that share a ring.

use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::Result;
use crate::factor::{Factoring, Job};
use crate::field::Arithmetic;
use crate::poly::{Coefficients, Polynomial, Sparse, System, check_degree};
use crate::univariate::with_field;

pub fn is_constant(ring: &System, f: &Polynomial) -> bool {
    f.exponents().all(|monomial| monomial[..ring.variables.len()].iter().all(|&e| e == 0))
}

fn sparse<F: Arithmetic>(field: &F, ring: &System, f: &Polynomial) -> Sparse<F::Element> {
    Sparse::from_polynomial(field, f, ring.variables.len())
}

pub fn product(ring: &System, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    check_degree(f.degree() + g.degree())?;
    Ok(with_field!(&ring.field, |field| {
        sparse(&field, ring, f).times(&field, &sparse(&field, ring, g)).to_polynomial(&field, ring)
    }))
}

/// The quotient, if `g`, which is not zero, divides `f`.
pub fn quotient(ring: &System, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
    with_field!(&ring.field, |field| {
        Some(sparse(&field, ring, f).over(&field, &sparse(&field, ring, g))?.to_polynomial(&field, ring))
    })
}

/// Of a list that is not empty.
pub fn gcd(ring: &System, polynomials: &[Polynomial], context: Context<'_>) -> Result<Polynomial> {
    let common = with_field!(&ring.field, |field| {
        let all = polynomials.iter().map(|f| sparse(&field, ring, f)).collect();
        field.gcd(all, context.nested())?.to_polynomial(&field, ring)
    });
    Ok(normalised(ring, common))
}

/// The distinct irreducible factors of a polynomial that is not zero.
pub fn factors(ring: &System, f: &Polynomial, context: Context<'_>) -> Result<Vec<Polynomial>> {
    if is_constant(ring, f) {
        return Ok(Vec::new());
    }
    let job = Job { context: context.nested(), by_berlekamp: false };
    with_field!(&ring.field, |field| {
        let found = field.factors(&sparse(&field, ring, f), job)?;
        Ok(found.iter().map(|(factor, _)| normalised(ring, factor.to_polynomial(&field, ring))).collect())
    })
}

/// The multiple that is printed, as [`normalise`] makes it.
pub fn normalised(ring: &System, mut f: Polynomial) -> Polynomial {
    normalise(&mut [(ring, &mut f)]);
    f
}

/// Sorts the terms of each polynomial for its ring, and multiplies them all by one constant. Over Q they get
/// coprime integer coefficients, of which the very first is positive. Over other fields that one is 1.
pub fn normalise(polynomials: &mut [(&System, &mut Polynomial)]) {
    for (ring, f) in polynomials.iter_mut() {
        **f = f.sorted(&ring.term_order());
    }
    let Some((ring, first)) = polynomials.first().filter(|first| !first.1.is_zero()) else { return };
    if ring.field.is_finite() || ring.field.generator().is_some() {
        let lead = first.lead()[..ring.variables.len()].to_vec();
        return with_field!(&ring.field.clone(), |field| {
            let scale = field.reciprocal(&sparse(&field, ring, first).terms[&lead]);
            for (ring, f) in polynomials.iter_mut().filter(|_| scale != field.one()) {
                **f = sparse(&field, ring, f).scaled(&field, &scale).to_polynomial(&field, ring);
            }
        });
    }
    let is_negative = first.coefficients.rationals()[0].is_negative();
    let (mut top, mut bottom) = (Integer::new(), Integer::from(1));
    for (_, f) in polynomials.iter() {
        for value in f.coefficients.rationals().iter() {
            top.gcd_mut(value.numer());
            bottom.lcm_mut(value.denom());
        }
    }
    let scale = Rational::from((if is_negative { -bottom } else { bottom }, top));
    for (_, f) in polynomials.iter_mut().filter(|_| scale != 1) {
        f.coefficients =
            Coefficients::Rationals(f.coefficients.rationals().iter().map(|c| (c * &scale).into()).collect());
    }
}
