//! Factors in one variable over GF(p^k), with each element in a few words and not in a list.

use super::Job;
use super::domain::{Powers, split};
use crate::error::Result;
use crate::field::{Arithmetic, Field, Generator};
use crate::linalg::{AnyPacked, with_packed};
use crate::tuning::LEAST_PACKED_DEGREE;
use crate::univariate::{CoefficientField, Extension, Poly, evaluate, square_free_factors};

/// The monic irreducible factors of a monic polynomial. `None` if the field has no faster packed form.
pub fn factors<F: CoefficientField>(
    field: &Extension<F>,
    f: &[Poly<F>],
    job: Job<'_>,
) -> Result<Option<Powers<Extension<F>>>> {
    let base = &field.base;
    // For small odd primes, transforms over the prime field are as fast as the packed kernels, or faster.
    let p = base.characteristic();
    let has_kernel = p == 2 || (32..=AnyPacked::MOST_BITS).contains(&p.significant_bits());
    if !has_kernel || base.degree() > 1 || f.len() <= LEAST_PACKED_DEGREE {
        return Ok(None);
    }
    let modulus: Vec<_> = field.modulus.iter().map(|c| base.coordinates(c).pop().unwrap_or_default()).collect();
    let named = Field::prime(p)?.extended(Generator::new("a", &modulus));
    let Some(packed) = AnyPacked::of(&named) else { return Ok(None) };
    with_packed!(packed, |packed| factors_in(&packed, field, f, job)).map(Some)
}

fn factors_in<P: CoefficientField, F: CoefficientField>(
    packed: &P,
    field: &Extension<F>,
    f: &[Poly<F>],
    job: Job<'_>,
) -> Result<Powers<Extension<F>>> {
    let generator = packed.generator();
    let pack = |c: &Poly<F>| {
        evaluate(packed, &field.coordinates(c).iter().map(|c| packed.embed(c)).collect::<Vec<_>>(), generator.clone())
    };
    let unpack = |c: &P::Element| packed.coordinates(c).iter().map(|c| field.base.embed(c)).collect();
    let mut found = Vec::new();
    for (part, multiplicity) in square_free_factors(packed, &f.iter().map(pack).collect::<Vec<_>>()) {
        found.extend(split(packed, &part, job)?.iter().map(|g| (g.iter().map(unpack).collect(), multiplicity)));
    }
    Ok(found)
}
