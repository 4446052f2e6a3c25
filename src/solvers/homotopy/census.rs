//! Counts the solutions exactly, modulo primes, which says when the search may stop.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::ideal::{Ideal, failed_check};
use crate::program::Circuit;
use crate::quotient::{FiniteAlgebra, ModularAlgebra, Presentation, forms};
use crate::solvers::kronecker;
use crate::univariate::is_square_free;

/// Two primes disagree so rarely that this many pairs mean a fault.
const MOST_ATTEMPTS: u8 = 8;
/// A random form generates the algebra of simple solutions but for a chance of about their number over the prime.
const MOST_FORMS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Census {
    /// It is -1 if there is no solution.
    pub dimension: i64,
    /// The solutions with multiplicity, which saturates.
    pub degree: usize,
}

/// A system over Q in the form in which it is counted.
pub enum Counter<'a> {
    /// For each inequation, one more first variable is its inverse.
    Expanded(Ideal, usize),
    Program(&'a Circuit),
}

impl<'a> Counter<'a> {
    pub fn new(circuit: &'a Circuit) -> Result<Self> {
        if !circuit.can_expand() {
            return Ok(Self::Program(circuit));
        }
        let system = circuit.clone().expand()?;
        let size = system.variables.len();
        let mut ideal = Ideal::new(&system.field, size, system.polynomials);
        for (added, g) in system.nonzero.iter().enumerate() {
            ideal = ideal.localised(&g.widened(added, size, 0))?;
        }
        Ok(Self::Expanded(ideal, system.nonzero.len()))
    }

    /// What two primes agree on, or what is proved if the context asks for that.
    pub fn census(&self, context: Context<'_>) -> Result<Census> {
        context.phase("count");
        if context.certifies() {
            let Self::Expanded(ideal, _) = self else {
                return Err(Error::not_applicable(
                    "with fewer solutions than Bézout's number, a proof needs the expanded equations; leave out `Options::certify`",
                ));
            };
            return Ok(Census::of(ideal.reduced(context.with_checkpoint(None))?.size()));
        }
        for context in (0..MOST_ATTEMPTS).map(|attempt| context.salted(("census", attempt))) {
            let (first, second) = rayon::join(|| self.sample(context), || self.sample(context.salted(2).nested()));
            let census = first?;
            if census == second? {
                return Ok(census);
            }
        }
        Err(failed_check())
    }

    fn sample(&self, context: Context<'_>) -> Result<Census> {
        match self {
            Self::Expanded(ideal, _) => Ok(Census::of(ideal.sample_size(context)?)),
            Self::Program(circuit) => Ok(match kronecker::sample(circuit, context)? {
                Ok(sample) => Census { dimension: 0, degree: sample.degree },
                Err(dimension) => Census { dimension, degree: 0 },
            }),
        }
    }

    /// The algebra modulo a random prime, unless a solution is multiple there. There must be some, finitely many.
    pub fn if_simple(&self, context: Context<'_>) -> Result<Option<(Zp, Presentation<Zp>)>> {
        let context = context.certifying(false).salted("simple");
        let (ideal, inverses) = match self {
            Self::Expanded(ideal, inverses) => (ideal, *inverses),
            Self::Program(circuit) => {
                let sample = kronecker::sample(circuit, context)?.map_err(|_| failed_check())?;
                let is_simple = sample.reduced.modulus.len() == sample.degree + 1;
                return Ok(is_simple.then_some((sample.zp, sample.reduced)));
            }
        };
        let (zp, basis, (0, _)) = ideal.sample(context)? else { return Err(failed_check()) };
        let algebra = ModularAlgebra::new(basis, &zp)?;
        // The first form is the last variable, whose matrix is cheapest.
        for form in forms(&zp, ideal.variables, context).take(1 + MOST_FORMS) {
            if let Some(mut found) = algebra.present(&form, context)? {
                found.numerators.drain(..inverses);
                return Ok(is_square_free(&zp, &found.modulus).then_some((zp, found)));
            }
        }
        Ok(None)
    }
}

impl Census {
    fn of((dimension, degree): crate::ideal::Size) -> Self {
        Self { dimension, degree: if dimension < 0 { 0 } else { degree.to_usize().unwrap_or(usize::MAX) } }
    }
}
