//! The settings of a computation.

use std::hash::Hash;

use crate::checkpoint::Checkpoint;
use crate::context::{Context, Progress};
use crate::error::Result;
use crate::linalg::Kernel;

/// How a Gröbner basis is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BasisMethod {
    /// F4, unless the characteristic has more than 768 bits.
    #[default]
    Auto,
    /// F4, for a characteristic of up to 768 bits.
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

/// How the solutions are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RootsMethod {
    /// The fastest that applies.
    #[default]
    Auto,
    /// Through a rational univariate representation, from a Gröbner basis.
    Rur,
    /// From the eigenvectors of a multiplication matrix, in characteristic 0.
    Eigen,
    /// The same with the matrix from Macaulay's, for a square system with no solution at infinity.
    Macaulay,
    /// One equation at a time, by evaluating the equations and never expanding them.
    Kronecker,
    /// By following paths in floating point, for simple solutions in characteristic 0. Each is then enclosed on the exact input.
    Homotopy,
}

/// How a radical is computed. All but the first need finitely many solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RadicalMethod {
    /// By a generating form or eliminants, and in higher dimension as an intersection of primes.
    #[default]
    Auto,
    /// By adding the square-free part of each variable's eliminant.
    Eliminants,
    /// As the kernel of the trace matrix.
    Traces,
    /// From Macaulay's matrix and a moment matrix, for a Gorenstein algebra with no solution at infinity.
    Moments,
}

/// How a primary decomposition is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecompositionMethod {
    /// From Gröbner bases, unless the system is too large to expand.
    #[default]
    Auto,
    /// By evaluating the equations, for finitely many solutions.
    Kronecker,
}

/// How a Galois group over Q is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GaloisMethod {
    /// Cycle types, and a descent through maximal subgroups.
    #[default]
    Auto,
    /// As the stabilizer of a component of the splitting algebra, for up to 6 irrational roots.
    SplittingAlgebra,
}

/// The settings of a computation. Start from the default and assign to the fields.
///
/// Threads come from the current [`rayon`] pool, and never change a result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The seed of all random choices.
    pub seed: u64,
    /// Whether the result must be [proved](crate::Certainty::Proved), at a cost.
    pub certify: bool,
    /// Where modular images are kept, and looked for.
    pub checkpoint: Option<Checkpoint>,
    /// The method of [`groebner_basis`](crate::groebner_basis).
    pub basis_method: BasisMethod,
    /// The method of [`roots`](crate::roots).
    pub roots_method: RootsMethod,
    /// Each coordinate z from [`roots`](crate::roots) is enclosed within 10^-digits |z|.
    /// From 1 to [`Options::MOST_DIGITS`]; the default is 16.
    pub digits: u32,
    /// Whether [`roots`](crate::roots) lists only the real solutions.
    pub real_only: bool,
    /// Whether it takes only the solutions at which every variable is greater than 0.
    pub positive: bool,
    /// Whether it takes only the solutions that are components by themselves, so that there may be infinitely many others.
    pub isolated: bool,
    /// Whether it gives the minimal polynomial of each coordinate, and closed forms.
    pub exact: bool,
    /// Whether it lists only the solutions with coordinates in the field.
    pub in_field: bool,
    /// Over a number field, which root of its modulus the generator is, counted from 1 in the
    /// order of [`roots`](crate::roots). The default is the largest real root, or else the last.
    pub embedding: Option<usize>,
    /// The method of [`factor`](crate::factor()).
    pub factor_method: FactorMethod,
    /// Whether [`gcd`](crate::gcd) also gives Bézout cofactors.
    pub cofactors: bool,
    /// The method of [`radical`](crate::radical).
    pub radical_method: RadicalMethod,
    /// The method of [`primary_decomposition`](crate::primary_decomposition).
    pub decomposition_method: DecompositionMethod,
    /// Whether it describes the local algebra of each component.
    pub local: bool,
    /// Whether it gives only the minimal primes, which is the decomposition of the radical.
    pub minimal: bool,
    /// The method of [`galois`](crate::galois()).
    pub galois_method: GaloisMethod,
    /// Whether it also gives the splitting field.
    pub splitting_field: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            certify: false,
            checkpoint: None,
            basis_method: BasisMethod::default(),
            roots_method: RootsMethod::default(),
            digits: 16,
            real_only: false,
            positive: false,
            isolated: false,
            exact: false,
            in_field: false,
            embedding: None,
            factor_method: FactorMethod::default(),
            cofactors: false,
            radical_method: RadicalMethod::default(),
            decomposition_method: DecompositionMethod::default(),
            local: false,
            minimal: false,
            galois_method: GaloisMethod::default(),
            splitting_field: false,
        }
    }
}

impl Options {
    /// The largest value of [`Options::digits`].
    pub const MOST_DIGITS: u32 = 1_000_000;

    /// The input joins the seed, so that no input can be fitted to the primes that it will meet.
    pub(crate) fn context<'a>(&'a self, input: &impl Hash, progress: &'a dyn Progress) -> Result<Context<'a>> {
        Kernel::requested()?;
        Ok(Context::new(self.seed, progress)
            .salted(input)
            .certifying(self.certify)
            .with_checkpoint(self.checkpoint.as_ref()))
    }
}
