//! The rational roots of a polynomial, by lifting its roots modulo a prime.
//!
//! The leading coefficient times a rational root is an integer of known size, so Newton's method to
//! that p-adic precision gives the only candidate, and a division decides (Loos 1983).

use rayon::prelude::*;
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::modular::Primes;
use crate::univariate::{self, integer};

/// The rational roots of a primitive square-free polynomial, and the factor that has the others.
pub fn split_off(f: &[Integer], context: Context<'_>) -> Result<(Vec<Rational>, Vec<Integer>)> {
    let is_lucky = |zp: &Zp| {
        let image = integer::residues(f, zp);
        image.len() == f.len() && univariate::is_square_free(zp, &image)
    };
    let zp = Primes::new(context.random())
        .take(100)
        .find(is_lucky)
        .ok_or_else(|| Error::limit("no prime keeps the eliminant square-free; try another `Options::seed`"))?;
    let residues = univariate::prime_field_values(
        &zp,
        &univariate::monic(&zp, integer::residues(f, &zp)),
        &[0, 1],
        &mut context.random(),
    );
    let candidates: Vec<Rational> = residues.into_par_iter().filter_map(|(root, _)| lifted(f, root, &zp)).collect();
    let mut roots = Vec::new();
    let mut rest = f.to_vec();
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
    let excess = |(k, c): (usize, &Integer)| {
        (c.significant_bits() + 1).saturating_sub(lead.significant_bits()).div_ceil(k as u32)
    };
    let bound = lead.significant_bits() + f.iter().rev().enumerate().skip(1).map(excess).max()? + 1;
    let needed = (bound + MARGIN_BITS).div_ceil(zp.p.ilog2());
    let exponents: Vec<u32> =
        std::iter::successors(Some(needed), |&exponent| (exponent > 1).then(|| exponent.div_ceil(2))).collect();
    let mut root = Integer::from(root);
    let mut modulus = Integer::from(zp.p);
    let slope = integer::derivative(f);
    for &exponent in exponents.iter().rev().skip(1) {
        let inverse = value_modulo(&slope, &root, &modulus).invert(&modulus).ok()?;
        modulus = Integer::from(zp.p).pow(exponent);
        root = (value_modulo(f, &root, &modulus) * -inverse + root) % &modulus;
    }
    let scaled = (root * lead).div_rem_round(modulus).1;
    (scaled.significant_bits() <= bound).then(|| Rational::from((scaled, lead.clone())))
}

/// Horner's rule on blocks of coefficients, with one division for each block.
fn value_modulo(f: &[Integer], at: &Integer, modulus: &Integer) -> Integer {
    let block = f.len().isqrt();
    let powers: Vec<Integer> =
        std::iter::successors(Some(Integer::from(1)), |power| Some(Integer::from(power * at) % modulus))
            .take(block + 1)
            .collect();
    f.chunks(block).rev().fold(Integer::new(), |value, chunk| {
        chunk.iter().zip(&powers).fold(value * &powers[block], |sum, (c, power)| sum + c * power) % modulus
    })
}
