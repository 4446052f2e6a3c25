//! Proves a result unasked where the sizes of the input make that cheap.

use std::borrow::Cow;

use crate::checkpoint::Checkpoint;
use crate::context::Context;
use crate::error::Result;
use crate::options::Options;
use crate::poly::{Polynomial, System};
use crate::tuning;
use crate::turns::within;

/// Bézout's number for the largest degrees, which saturates.
pub(super) fn bezout(systems: &[&System]) -> u64 {
    let variables = systems.iter().map(|system| system.variables.len()).max().unwrap_or(0);
    let generator = systems.first().map_or(1, |system| system.field.degree() as u64);
    let mut degrees: Vec<u64> = systems.iter().flat_map(|system| &system.polynomials).map(Polynomial::degree).collect();
    degrees.sort_unstable();
    // An inequation acts as one more equation, in one more variable.
    let inverses = systems.iter().flat_map(|system| &system.nonzero).map(|g| g.degree() + 1);
    (degrees.into_iter().rev().take(variables).chain(inverses))
        .fold(generator, |product, degree| product.saturating_mul(degree.max(1)))
}

/// Bézout's number bounds the degrees of a basis, and times the length of the coefficients, the length of its own.
fn is_small(systems: &[&System], operands: &[Polynomial]) -> bool {
    let Some(field) = systems.first().map(|system| &system.field) else { return true };
    let variables = systems.iter().map(|system| system.width()).max().unwrap_or(0);
    let polynomials =
        || systems.iter().flat_map(|system| system.polynomials.iter().chain(&system.nonzero)).chain(operands);
    let terms: usize = polynomials().map(|f| f.support.len()).sum();
    if variables > tuning::SMALL_VARIABLES
        || terms > tuning::SMALL_TERMS
        || field.characteristic().significant_bits() > u64::BITS
    {
        return false;
    }
    let bezout = bezout(systems).saturating_mul(operands.iter().map(Polynomial::degree).fold(1, u64::max));
    let minimal = systems[0].minimal_polynomial();
    let height =
        |f: &Polynomial| f.coefficients.fractions().numerators.iter().map(rug::Integer::significant_bits).max();
    let bits = polynomials().chain(&minimal).filter_map(height).max().filter(|_| !field.is_finite()).unwrap_or(0);
    bezout <= tuning::SMALL_BEZOUT && bezout * u64::from(bits) <= tuning::SMALL_BEZOUT_BITS
}

impl Options {
    /// These options, asking for a proof if `systems` and `operands` together are small.
    pub(crate) fn proving_if_small(&self, systems: &[&System], operands: &[Polynomial]) -> Result<Cow<'_, Self>> {
        // The first release proved nothing unasked, and its checkpoints go on as they began.
        let resumes =
            self.checkpoint.as_ref().map(Checkpoint::unlabelled_stages).transpose()?.is_some_and(|old| !old.is_empty());
        Ok(if self.certify || resumes || !is_small(systems, operands) {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(Self { certify: true, ..self.clone() })
        })
    }

    /// The result of `job`, with a proof if the input is small and the proof turns out to be short.
    pub(crate) fn proving_if_short<T>(
        &self,
        systems: &[&System],
        operands: &[Polynomial],
        context: Context<'_>,
        job: impl Fn(Context<'_>) -> Result<T>,
    ) -> Result<T> {
        if !self.certify
            && self.proving_if_small(systems, operands)?.certify
            && let Some(proved) = within(tuning::SMALL_PROOF_WORK, context.certifying(true), &job)?
        {
            return Ok(proved);
        }
        job(context)
    }
}
