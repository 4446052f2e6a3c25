//! Counts the solutions exactly, modulo primes, which says when the search may stop.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::groebner::Generators;
use crate::ideal::{Ideal, failed_check};
use crate::program::Circuit;
use crate::quotient::{FiniteAlgebra, ModularAlgebra, Presentation, forms};
use crate::solvers::kronecker;
use crate::tuning;
use crate::turns;
use crate::univariate::is_square_free;

/// Two primes disagree so rarely that this many pairs mean a fault.
const MOST_ATTEMPTS: u8 = 8;
/// A random form generates the algebra of simple solutions but for a chance of about their number over the prime.
const MOST_FORMS: usize = 2;
/// The basis for the test of multiplicities may take this many times the work of the count.
const BASIS_OVER_COUNT: u64 = 4;

#[derive(Clone, Copy)]
pub struct Census {
    /// It is -1 if there is no solution.
    pub dimension: i64,
    /// The solutions with multiplicity, which saturates.
    pub degree: usize,
    /// What counting them [spent](Context::spend), modulo one prime.
    work: u64,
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
        self.counted(None, context)
    }

    /// The same for a square system, whose solutions the paths then find and prove one by one. They show
    /// that the count is not too high, so a costly one is taken from one prime.
    pub fn bound(&self, context: Context<'_>) -> Result<Census> {
        self.counted(Some(tuning::MOST_REPEATED_COUNT), context)
    }

    fn counted(&self, most_repeated: Option<u64>, context: Context<'_>) -> Result<Census> {
        context.phase("count");
        if context.certifies() {
            let Self::Expanded(ideal, _) = self else {
                return Err(Error::not_applicable(
                    "with fewer solutions than Bézout's number, a proof needs the expanded equations; leave out `Options::certify`",
                ));
            };
            let (proved, work) = turns::counted(context.with_checkpoint(None), |context| ideal.reduced(context))?;
            return Ok(Census::of(proved.size(), work));
        }
        for context in (0..MOST_ATTEMPTS).map(|attempt| context.salted(("census", attempt))) {
            let again = context.salted(2).nested();
            let repeat = || match most_repeated {
                Some(work) => turns::within(work, again, |context| self.sample(context)),
                None => self.sample(again).map(Some),
            };
            let (first, second) = rayon::join(|| self.sample(context), repeat);
            let census = first?;
            let other = match second? {
                Some(other) => other,
                None if census.dimension == 0 => census,
                None => self.sample(again)?,
            };
            if (census.dimension, census.degree) == (other.dimension, other.degree) {
                return Ok(census);
            }
        }
        Err(failed_check())
    }

    fn sample(&self, context: Context<'_>) -> Result<Census> {
        let (size, work) = turns::counted(context, |context| match self {
            Self::Expanded(ideal, _) => ideal.sample_size(context),
            Self::Program(circuit) => Ok(match kronecker::sample(circuit, context)? {
                Ok(sample) => (0, sample.degree.into()),
                Err(dimension) => (dimension, 0.into()),
            }),
        })?;
        Ok(Census::of(size, work))
    }

    /// Whether a solution is found to be multiple. The count may have taken a short cut that the
    /// basis cannot, and the question is then left open.
    pub fn shows_multiple(&self, census: &Census, context: Context<'_>) -> Result<bool> {
        let context = context.certifying(false).salted("simple").nested();
        let Self::Expanded(ideal, inverses) = self else { return Ok(self.if_simple(context)?.is_none()) };
        let most_work = census.work.saturating_mul(BASIS_OVER_COUNT).max(tuning::FIRST_TURN);
        match turns::within(most_work, context, |context| ideal.sample(context))? {
            Some((zp, basis, (0, _))) => Ok(presented(basis, &zp, *inverses, context)?.is_none()),
            _ => Ok(false),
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
        Ok(presented(basis, &zp, inverses, context)?.map(|found| (zp, found)))
    }
}

/// The algebra of a basis in terms of one form, without the first `inverses` variables, unless a solution is multiple.
fn presented(basis: Generators, zp: &Zp, inverses: usize, context: Context<'_>) -> Result<Option<Presentation<Zp>>> {
    let algebra = ModularAlgebra::new(basis, zp)?;
    // The first form is the last variable, whose matrix is cheapest.
    for form in forms(zp, algebra.variables(), context).take(1 + MOST_FORMS) {
        if let Some(mut found) = algebra.present(&form, context)? {
            found.numerators.drain(..inverses);
            return Ok(is_square_free(zp, &found.modulus).then_some(found));
        }
    }
    Ok(None)
}

impl Census {
    fn of((dimension, degree): crate::ideal::Size, work: u64) -> Self {
        Self { dimension, degree: if dimension < 0 { 0 } else { degree.to_usize().unwrap_or(usize::MAX) }, work }
    }

    /// About what a basis and a parametrization take modulo one prime.
    pub fn nanoseconds_per_prime(&self) -> f64 {
        tuning::F4_ENTRY_NANOSECONDS * self.work as f64
            + tuning::MATRIX_ENTRY_NANOSECONDS * (self.degree as f64).powi(2)
    }
}
