//! Integer polynomials whose size is known beforehand. No prime is unlucky for them.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rug::Integer;

use super::Primes;
use super::crt::Crt;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::poly::Sparse;
use crate::tuning::PRIME_BITS;

/// The polynomial with these images, whose coefficients are below 2^`bits` in size.
pub fn lift_bounded(
    bits: f64,
    context: Context<'_>,
    image: impl Fn(&Zp) -> Result<Sparse<u32>> + Sync,
) -> Result<Sparse<Integer>> {
    let count = ((bits + 2.0) / (f64::from(PRIME_BITS) - 0.42)) as usize + 1;
    let primes: Vec<Zp> = Primes::new(context.random()).take(count).collect();
    if primes.len() < count {
        return Err(Error::limit(format!(
            "the result may have coefficients of {bits:.0} bits, which is more than the primes can hold"
        )));
    }
    context.status(format_args!("{count} primes"));
    let images: Vec<Sparse<u32>> = primes.par_iter().map(&image).collect::<Result<_>>()?;
    let monomials: Vec<&Vec<u32>> =
        images.iter().flat_map(|image| image.terms.keys()).collect::<BTreeSet<_>>().into_iter().collect();
    let crt = Crt::new(&primes);
    let weights = crt.weights(&Integer::from(1));
    let combine = |monomials: &[&Vec<u32>]| {
        let residues: Vec<Vec<u32>> = images
            .iter()
            .map(|image| monomials.iter().map(|&m| image.terms.get(m).copied().unwrap_or(0)).collect())
            .collect();
        crt.combine(&weights, monomials.len(), |prime| &residues[prime])
    };
    let values: Vec<Integer> = monomials.par_chunks(64).flat_map_iter(combine).collect();
    Ok(Sparse::new(images[0].variables, monomials.into_iter().cloned().zip(values)))
}
