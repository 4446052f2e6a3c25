//! The settings of a computation.

use crate::context::{Context, Progress};
use crate::error::Result;
use crate::linalg::Kernel;
use crate::poly::System;

/// How a Gröbner basis is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BasisMethod {
    /// F4, unless the characteristic is 2^31 or more.
    #[default]
    Auto,
    /// F4 modulo primes below 2^31. The result is [probable](crate::Certainty::Probable).
    F4,
    /// Buchberger's algorithm in the field itself: slow, and [proved](crate::Certainty::Proved).
    Buchberger,
}

/// How polynomials in one variable are factored, also as a step for several.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FactorMethod {
    /// Distinct and equal degrees, and over the integers van Hoeij's lattice.
    #[default]
    Auto,
    /// Berlekamp's algorithm, and over the integers a search of subsets, which may take exponential time.
    Berlekamp,
}

/// The settings of a computation. Start from the default and assign to the fields.
///
/// Threads come from the current [`rayon`] pool, and never change a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The seed of all random choices.
    pub seed: u64,
    /// The method of [`groebner_basis`](crate::groebner_basis).
    pub basis_method: BasisMethod,
    /// Each coordinate z from [`roots`](crate::roots) is enclosed within 10^-digits |z|.
    /// From 1 to [`Options::MOST_DIGITS`]; the default is 16.
    pub digits: u32,
    /// Whether [`roots`](crate::roots) lists only the real solutions.
    pub real_only: bool,
    /// Over a number field, which root of its modulus the generator is, counted from 1 in the
    /// order of [`roots`](crate::roots). The default is the largest real root, or else the last.
    pub embedding: Option<usize>,
    /// The method of [`factor`](crate::factor()).
    pub factor_method: FactorMethod,
    /// Whether [`gcd`](crate::gcd) also gives Bézout cofactors.
    pub cofactors: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            basis_method: BasisMethod::default(),
            digits: 16,
            real_only: false,
            embedding: None,
            factor_method: FactorMethod::default(),
            cofactors: false,
        }
    }
}

impl Options {
    /// The largest value of [`Options::digits`].
    pub const MOST_DIGITS: u32 = 1_000_000;

    /// The input joins the seed, so that no input can be fitted to the primes that it will meet.
    pub(super) fn context<'a>(&self, system: &System, progress: &'a dyn Progress) -> Result<Context<'a>> {
        Kernel::requested()?;
        Ok(Context::new(self.seed, progress).salted(&system.polynomials))
    }
}
