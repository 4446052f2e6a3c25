//! Single algebraic numbers: which root of a polynomial one is, and its irreducible polynomial.

use rug::{Integer, Rational};

use super::interval::{Rectangle, bits_for};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::factor::factorizations;
use crate::field::{Field, Rationals};
use crate::numeric::Enclosure;
use crate::options::Options;
use crate::poly::{Polynomial, Sparse, System};
use crate::results::Certainty;
use crate::solvers::roots_of;

/// Enough to settle most questions at the first attempt, and cheap.
const FIRST_DIGITS: u32 = 24;

/// The first answer that `attempt` gives as its digits double.
pub fn with_enough_digits<T>(mut attempt: impl FnMut(u32) -> Result<Option<T>>) -> Result<T> {
    let mut digits = FIRST_DIGITS;
    loop {
        if let Some(answer) = attempt(digits)? {
            return Ok(answer);
        }
        digits = within_limit(2 * digits)?;
    }
}

pub fn within_limit(digits: u32) -> Result<u32> {
    if digits <= Options::MOST_DIGITS {
        return Ok(digits);
    }
    Err(Error::limit(format!(
        "this needs intermediate results of more than the limit of {} digits",
        Options::MOST_DIGITS
    )))
}

/// The primitive multiple of a polynomial in one variable, with a positive leading coefficient.
pub fn primitive(f: &[Rational]) -> Vec<Integer> {
    Sparse::univariate(1, 0, f.to_vec()).primitive().0.to_dense(0)
}

/// The root of a square-free polynomial that lies in each rectangle that `value` gives for some digits.
/// Its disc holds no other root, and comes with whether the root is real.
pub fn identify(
    f: &[Integer],
    value: &dyn Fn(u32) -> Result<Option<Rectangle>>,
    context: Context<'_>,
) -> Result<(Enclosure, bool)> {
    with_enough_digits(|digits| {
        let Some(value) = value(digits)? else { return Ok(None) };
        let mut roots = roots_of(f, digits, context)?;
        roots.retain(|(disc, is_real)| Rectangle::of_disc(disc, *is_real, bits_for(digits)).meets(&value));
        Ok(roots.pop().filter(|_| roots.is_empty()))
    })
}

/// The distinct irreducible factors of a polynomial in one variable over a field.
pub fn irreducible_factors(
    f: Polynomial,
    field: &Field,
    certify: bool,
    progress: &dyn Progress,
) -> Result<(Vec<Polynomial>, Certainty)> {
    let system = System::over(field, vec!["x".to_owned()]).with_polynomials(vec![f]);
    let found = factorizations(&system, &Options { certify, ..Options::default() }, progress)?;
    let factors = found.results.into_iter().flat_map(|result| result.factors).map(|factor| factor.0);
    Ok((factors.collect(), found.certainty))
}

/// The coefficients of a polynomial over Q in one variable, from the constant up.
pub fn dense(f: &Polynomial) -> Vec<Rational> {
    Sparse::from_polynomial(&Rationals, f, 1).to_dense(0)
}

/// Chebyshev's polynomial T_n, for which T_n(cos t) = cos nt.
pub fn chebyshev(n: u32) -> Vec<Integer> {
    // T_(k + 1) = 2x T_k - T_(k - 1), and T_(-1) = T_1.
    let mut previous = vec![Integer::new(), Integer::from(1)];
    let mut current = vec![Integer::from(1)];
    for _ in 0..n {
        let mut next: Vec<Integer> =
            [Integer::new()].into_iter().chain(current.iter().map(|c| c.clone() * 2)).collect();
        next.iter_mut().zip(&previous).for_each(|(c, earlier)| *c -= earlier);
        previous = std::mem::replace(&mut current, next);
    }
    current
}
