//! The rational roots of a polynomial, by lifting its roots modulo a prime.

use rayon::prelude::*;
use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::modular::Primes;
use crate::poly::{integer, modular};

/// The rational roots of a primitive square-free polynomial, and the factor that has the others.
pub fn split_off(f: &[Integer], context: Context<'_>) -> Result<(Vec<Rational>, Vec<Integer>)> {
    let is_lucky = |zp: &Zp| {
        let image = integer::residues(f, zp);
        image.len() == f.len() && modular::is_square_free(zp, &image)
    };
    let zp = Primes::new(context.random()).take(100).find(is_lucky).ok_or_else(|| Error::limit("no prime keeps the eliminant square-free; try another --seed"))?;
    let residues = modular::prime_field_values(&zp, &modular::monic(&zp, integer::residues(f, &zp)), &[0, 1], &mut context.random());
    let candidates: Vec<Rational> = residues.into_par_iter().filter_map(|(root, _)| lifted(f, root, &zp)).collect();
    let (mut roots, mut rest) = (Vec::new(), f.to_vec());
    for root in candidates {
        context.check_cancelled()?;
        if let Some(quotient) = integer::exact_quotient(&rest, &[-root.numer().clone(), root.denom().clone()]) {
            rest = quotient;
            roots.push(root);
        }
    }
    Ok((roots, rest))
}

/// The only rational number above this simple root modulo p that can be a root, if there is one.
fn lifted(f: &[Integer], root: u32, zp: &Zp) -> Option<Rational> {
    const MARGIN_BITS: u32 = 32;
    // The leading coefficient times a rational root is an integer, below Fujiwara's bound times it.
    let lead = f.last()?;
    let excess = |(k, c): (usize, &Integer)| (c.significant_bits() + 1).saturating_sub(lead.significant_bits()).div_ceil(k as u32);
    let bound = lead.significant_bits() + f.iter().rev().enumerate().skip(1).map(excess).max()? + 1;
    let (mut root, mut modulus) = (Integer::from(root), Integer::from(zp.p));
    while modulus.significant_bits() <= bound + MARGIN_BITS {
        let previous = modulus.clone();
        modulus.square_mut();
        let (mut value, mut slope) = (Integer::new(), Integer::new());
        for c in f.iter().rev() {
            slope = (slope * &root + &value) % &previous;
            value = (value * &root + c) % &modulus;
        }
        root = (root - value * slope.invert(&previous).ok()?) % &modulus;
    }
    let scaled = (root * lead).div_rem_round(modulus).1;
    (scaled.significant_bits() <= bound).then(|| Rational::from((scaled, lead.clone())))
}
