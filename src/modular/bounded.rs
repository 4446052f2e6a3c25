//! Integer polynomials whose size is known beforehand. No prime is unlucky for them.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rug::Integer;

use super::Primes;
use super::crt::Crt;
use super::stage::Stage;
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
    let mut primes: Vec<Zp> = Primes::new(context.random()).take(count).collect();
    if primes.len() < count {
        return Err(Error::limit(format!(
            "the result may have coefficients of {bits:.0} bits, which is more than the primes can hold"
        )));
    }
    context.status(format_args!("{count} primes"));
    let images = match context.checkpoint() {
        None => primes.par_iter().map(&image).collect::<Result<_>>()?,
        Some(_) => saved_images(&mut primes, context, &image)?,
    };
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

/// The images, through the checkpoint. A shard does its own first, and then what is still missing.
/// Primes whose images were inherited take the place of drawn ones.
fn saved_images(
    primes: &mut [Zp],
    context: Context<'_>,
    image: &(dyn Fn(&Zp) -> Result<Sparse<u32>> + Sync),
) -> Result<Vec<Sparse<u32>>> {
    let flat = |f: &Sparse<u32>| {
        f.terms.iter().flat_map(|(monomial, value)| monomial.iter().chain([value])).copied().collect::<Vec<u32>>()
    };
    // No further prime confirms this result, so two images name it.
    let first: Vec<Sparse<u32>> = primes.par_iter().take(2).map(image).collect::<Result<_>>()?;
    let variables: usize = first[0].variables;
    let words: Vec<Vec<u32>> = first.iter().map(flat).collect();
    let mut stage =
        Stage::new(&primes.iter().zip(&words).map(|(zp, words)| (zp.p, &words[..])).collect::<Vec<_>>(), context);
    let mut images: BTreeMap<u32, Sparse<u32>> = primes.iter().map(|zp| zp.p).zip(first).collect();
    let (index, count) = stage.shard();
    let terms = |term: &[u32]| (term[..variables].to_vec(), term[variables]);
    let decode =
        |(p, words): (u32, Vec<u32>)| (p, Sparse::new(variables, words.chunks_exact(variables + 1).map(terms)));
    let inherited = stage.inherit(words[0].len(), &|zp| Ok(Some(flat(&image(zp)?))))?;
    let undrawn: Vec<u32> =
        inherited.iter().map(|image| image.0).filter(|&p| primes.iter().all(|zp| zp.p != p)).collect();
    images.extend(inherited.into_iter().map(decode));
    for (place, p) in primes.iter_mut().filter(|zp| !images.contains_key(&zp.p)).zip(undrawn) {
        *place = Zp::new(p);
    }
    for turn in 0..count {
        images.extend(stage.load()?.into_iter().map(decode));
        let due: Vec<&Zp> =
            primes.iter().skip((index + turn) % count).step_by(count).filter(|zp| stage.claim(index, zp.p)).collect();
        let compute = |zp: &Zp| image(zp).and_then(|f| stage.save(zp.p, &flat(&f)).map(|()| (zp.p, f)));
        images.extend(due.into_par_iter().map(compute).collect::<Result<Vec<_>>>()?);
    }
    Ok(primes.iter().filter_map(|zp| images.remove(&zp.p)).collect())
}
