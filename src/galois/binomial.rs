//! Divisors of a binomial x^N - c, such as the cyclotomic polynomials.
//!
//! Their roots are a z^k for some residues k, where z is a primitive N-th root of unity. An automorphism
//! takes a to another root and z to a power, so it is an affine map of the residues modulo N.

use std::f64::consts::TAU;

use rug::{Integer, Rational};

use super::conjugates::Pool;
use super::fixed::Fixed;
use super::general::Bound;
use crate::error::Result;
use crate::field::{Rationals, Zp};
use crate::group::series::Subgroup;
use crate::group::{Permutation, blocks};
use crate::tuning;
use crate::univariate::integer::residues;
use crate::univariate::{QuotientRing, monic, monomial, remainder};

/// The least N for which the polynomial divides a binomial of degree N, if N is moderate.
pub fn exponent(f: &[Integer]) -> Option<usize> {
    /// The cyclotomic polynomials that are in reach have N below this many times their degree.
    const MOST_RATIO: usize = 6;
    let zp = Zp::new((1 << 31) - 1);
    let image = monic(&zp, residues(f, &zp));
    if f.len() > tuning::GALOIS_BINOMIAL_DEGREE + 1 || image.len() < f.len() {
        return None;
    }
    let times_x = |power: &Vec<u32>| Some(remainder(&zp, [&[0], &power[..]].concat(), &image));
    let powers = std::iter::successors(Some(vec![1]), times_x).take(MOST_RATIO * f.len());
    let exponent = powers.skip(1).position(|power| power.len() == 1)? + 1;
    let ring = QuotientRing::new(&Rationals, &monic(&Rationals, f.iter().map(Rational::from).collect()));
    (ring.power(&monomial(&Rationals, 1), &exponent.into()).len() == 1).then_some(exponent)
}

/// The residue k of each root. The scaled roots have one size, which is at least 1, so the error of an angle is
/// below 2^-48. The angle is known to be a multiple of a step that is far larger.
fn residues_of_roots(exponent: usize, pool: &mut Pool<'_>) -> Result<Vec<usize>> {
    let turned = pool.evaluate(64.0, &|roots| roots.iter().map(|root| root.times(&roots[0].conjugate())).collect())?;
    let excess = turned[0].re.significant_bits().saturating_sub(60);
    let residue = |z: &Fixed| {
        let [re, im] = [&z.re, &z.im].map(|part| Integer::from(part >> excess).to_f64());
        ((im.atan2(re) / TAU * exponent as f64).round() as i64).rem_euclid(exponent as i64) as usize
    };
    Ok(turned.iter().map(residue).collect())
}

/// The affine maps that permute the roots.
pub fn bound(exponent: usize, pool: &mut Pool<'_>) -> Result<Bound> {
    let degree = pool.degree();
    let residues = residues_of_roots(exponent, pool)?;
    let mut root_of = vec![None; exponent];
    residues.iter().enumerate().for_each(|(root, &residue)| root_of[residue] = Some(root));
    let units: Vec<usize> = (1..exponent).filter(|&unit| Integer::from(unit).gcd_u(exponent as u32) == 1).collect();
    let map = |unit: usize, shift: usize| {
        let images: Option<Vec<usize>> = residues.iter().map(|k| root_of[(unit * k + shift) % exponent]).collect();
        images.map(Permutation::from_images)
    };
    // The stabilizer of the first root, and then a map from it to each other root.
    let mut group = Subgroup::trivial(degree).closure(units.iter().filter_map(|&unit| map(unit, 0)), &[]);
    for (root, &shift) in residues.iter().enumerate() {
        pool.context.check_cancelled()?;
        if !blocks::orbits(degree, &group.generators)[0].contains(&root) {
            group = group.closure(units.iter().find_map(|&unit| map(unit, shift)), &[]);
        }
    }
    Ok(Bound { order: group.chain.order(), generators: group.generators, nonabelian: Vec::new(), pair_orbits: None })
}
