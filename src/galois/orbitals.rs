//! The orbits of the Galois group on ordered pairs of roots, from the factors of f over the field of one root.
//!
//! The roots of a factor g(x, a) are an orbit of the stabilizer of a. So the pairs (a, b) with g(b, a) = 0 are
//! one orbit. In a normal field all factors are linear, and the orbits are the automorphisms themselves.

use rug::{Integer, Rational};

use super::conjugates::Pool;
use super::frobenius::Frobenius;
use super::{Job, coefficients};
use crate::error::{ErrorKind, Result};
use crate::field::{Field, Generator, Rationals};
use crate::poly::{Sparse, System};
use crate::tuning;

/// Each orbit as its pairs of distinct roots.
pub type Orbitals = Vec<Vec<(usize, usize)>>;

/// The orbits, if this way is likely to be quicker than factoring the resolvent on pairs. It is where all
/// elements have short cycles: that resolvent then has very many factors modulo every prime, and f has few.
pub fn find(frobenius: &Frobenius, pool: &mut Pool<'_>, job: Job<'_>) -> Result<Option<Orbitals>> {
    let degree = frobenius.degree();
    if frobenius.types.iter().any(|lengths| cycles_on_pairs(lengths) <= tuning::GALOIS_MODULAR_FACTORS) {
        return Ok(None);
    }
    job.context.status(format_args!("factors over the field of a root"));
    let f = &frobenius.polynomial;
    let monic: Vec<Rational> = f.iter().map(|c| Rational::from((c, &f[degree]))).collect();
    let ring = System::over(&Field::rationals().extended(Generator::new("a", &monic)), vec!["x".to_owned()]);
    let over_root = ring.polynomial((0..).zip(monic).map(|(power, c)| (c, [power, 0])))?;
    let factors = match coefficients::factors(over_root, &ring, job) {
        Err(error) if error.kind() == ErrorKind::Limit => return Ok(None),
        factors => factors?,
    };
    let mut orbitals = Vec::new();
    for (factor, _) in factors {
        let g = Sparse::from_polynomial(&Rationals, &factor, 2).primitive().0;
        let mut orbit = Vec::new();
        for a in 0..degree {
            orbit.extend(coefficients::roots_in(&g, a, 0..degree, pool)?.into_iter().map(|b| (a, b)));
        }
        // The factor x - a gives no pair of distinct roots.
        orbitals.extend(Some(orbit).filter(|orbit| orbit[0].0 != orbit[0].1));
    }
    Ok(Some(orbitals))
}

/// The cycles, on unordered pairs, of a permutation with cycles of these lengths.
fn cycles_on_pairs(lengths: &[usize]) -> usize {
    let gcd = |a: usize, b: usize| Integer::from(a).gcd_u(b as u32).to_usize_wrapping();
    let with_earlier = |(index, &length): (usize, &usize)| {
        length / 2 + lengths[..index].iter().map(|&other| gcd(length, other)).sum::<usize>()
    };
    lengths.iter().enumerate().map(with_earlier).sum()
}
