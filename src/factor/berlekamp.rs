//! The factors of a square-free polynomial over a finite field, by linear algebra (Berlekamp 1967, 1970).
//!
//! The fixed points of Frobenius modulo the polynomial are the polynomials that are constant modulo each
//! factor. So their dimension counts the factors, and a random one splits them.

use super::finite::splitter;
use crate::context::Context;
use crate::error::Result;
use crate::linalg::relations;
use crate::univariate::{CoefficientField, Poly, QuotientRing, gcd, minus, monomial, quotient};

/// The irreducible factors of a monic square-free polynomial over a finite field.
pub fn factors<F: CoefficientField>(field: &F, f: &[F::Element], context: Context<'_>) -> Result<Vec<Poly<F>>> {
    let ring = QuotientRing::new(field, f);
    let image_of_x = ring.power(&monomial(field, 1), &field.size());
    let powers = std::iter::successors(Some(vec![field.one()]), |power| Some(ring.multiply(power, &image_of_x)));
    let row = |(k, mut power): (usize, Poly<F>)| {
        power.resize(ring.degree(), F::Element::default());
        power[k] = field.difference(&power[k], &field.one());
        power
    };
    let kernel = relations(field, &powers.take(ring.degree()).enumerate().map(row).collect::<Vec<_>>());
    context.note(format_args!(
        "Frobenius minus the identity, of size {} over {} elements, has a kernel of dimension {}",
        ring.degree(),
        field.size(),
        kernel.len()
    ));
    let mut factors = vec![f.to_vec()];
    let mut random = context.salted(f).random();
    while factors.len() < kernel.len() {
        context.check_cancelled()?;
        let fixed = kernel.iter().fold(Vec::new(), |sum, vector| minus(field, sum, field.draw(&mut random), vector));
        for i in 0..factors.len() {
            let ring = QuotientRing::new(field, &factors[i]);
            let part = gcd(field, factors[i].clone(), splitter(&ring, ring.reduce(fixed.clone())));
            if (2..factors[i].len()).contains(&part.len()) {
                context.note(format_args!(
                    "a vector of the kernel splits degree {} into {} and {}",
                    ring.degree(),
                    part.len() - 1,
                    factors[i].len() - part.len()
                ));
                factors[i] = quotient(field, ring.modulus, &part);
                factors.push(part);
            }
        }
    }
    Ok(factors)
}
