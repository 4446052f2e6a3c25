//! The isolated solutions of a system that also has curves or surfaces of solutions.
//!
//! The minimal primes tell the points from the rest. For each prime of positive dimension, prime
//! avoidance gives a member that vanishes at none of the points. As an inequation it removes that
//! component with all points embedded in it, and leaves the multiplicities of the others alone.

use crate::context::{Context, Progress};
use crate::decompose::decompose;
use crate::error::Result;
use crate::ideal::{Ideal, failed_check};
use crate::options::{DecompositionMethod, Options};
use crate::poly::{Polynomial, System};
use crate::results::Certainty;

/// Polynomials that vanish at no isolated solution, and of which one vanishes at each other solution.
pub fn separators(system: &System, options: &Options, progress: &dyn Progress) -> Result<(Vec<Polynomial>, Certainty)> {
    let options = &*options.proving_if_small(&[system], &[])?;
    let for_primes =
        Options { minimal: true, local: false, decomposition_method: DecompositionMethod::Auto, ..options.clone() };
    let found = decompose(system.into(), &for_primes, progress)?;
    let context = options.context(system, progress)?;
    let primes = found.components.iter().map(|component| &component.prime);
    let (points, others): (Vec<_>, Vec<_>) = primes.partition(|prime| prime.dimension == 0);
    let ring = Ideal::new(&system.field, system.width(), []);
    if points.is_empty() {
        let zero = ring.combination(&ring.one(), &(-1).into(), &ring.one());
        return Ok((vec![zero], found.certainty));
    }
    let avoidance = Avoidance { ring, points: points.iter().map(|prime| &prime.system).collect(), context };
    let mut separators: Vec<Polynomial> = Vec::new();
    for prime in others {
        if avoidance.outside(&separators, &prime.system)?.len() == separators.len() {
            separators.push(system.reduced(&avoidance.member(&prime.system)?));
        }
    }
    Ok((separators, found.certainty))
}

struct Avoidance<'a> {
    /// For the arithmetic of polynomials.
    ring: Ideal,
    /// The reduced bases of maximal ideals.
    points: Vec<&'a System>,
    context: Context<'a>,
}

impl Avoidance<'_> {
    /// The polynomials that are not in the ideal with this reduced basis.
    fn outside<'p>(&self, polynomials: &'p [Polynomial], basis: &System) -> Result<Vec<&'p Polynomial>> {
        let ideal = self.ring.plus(basis.minimal_polynomial().into_iter().chain(basis.polynomials.iter().cloned()));
        let remainders = ideal.divide(polynomials, &basis.term_order(), self.context.nested())?;
        Ok(polynomials.iter().zip(remainders).filter(|pair| !pair.1.is_zero()).map(|pair| pair.0).collect())
    }

    /// The simplest generator of `prime` that does not vanish at `point`, which is not on it.
    fn witness<'p>(&self, prime: &'p System, point: &System) -> Result<&'p Polynomial> {
        let outside = self.outside(&prime.polynomials, point)?;
        outside.into_iter().min_by_key(|f| (f.degree(), f.support.len())).ok_or_else(failed_check)
    }

    fn avoids(&self, f: &Polynomial, points: &[&System]) -> Result<bool> {
        points
            .iter()
            .try_fold(true, |so_far, point| Ok(so_far && !self.outside(std::slice::from_ref(f), point)?.is_empty()))
    }

    /// A member of `prime` that vanishes at none of the points.
    fn member(&self, prime: &System) -> Result<Polynomial> {
        let mut member = self.witness(prime, self.points[0])?.clone();
        'points: for (done, point) in self.points.iter().enumerate().skip(1) {
            if self.avoids(&member, &[point])? {
                continue;
            }
            let mut correction = self.witness(prime, point)?.clone();
            // Each earlier point rules out one multiple at most.
            for multiple in 1..=done + 1 {
                let candidate = self.ring.combination(&member, &multiple.into(), &correction);
                if self.avoids(&candidate, &self.points[..=done])? {
                    member = candidate;
                    continue 'points;
                }
            }
            // The field has too few multiples, so the correction is made to vanish at the earlier points.
            for earlier in &self.points[..done] {
                correction = self.ring.product(&correction, self.witness(earlier, point)?)?;
            }
            member = self.ring.combination(&member, &1.into(), &correction);
        }
        Ok(member)
    }
}
