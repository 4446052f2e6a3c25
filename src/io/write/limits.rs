//! What each foreign format can hold. Whatever its program would reject or misread is refused here.

use std::f64::consts::LOG10_2;

use super::renaming::renamed;
use super::{Format, phcpack};
use crate::error::{Error, Result};
use crate::poly::{Criterion, Order, Polynomial, System, TermOrder};

/// msolve and Singular keep a residue in a signed word of 32 bits.
const WORD_PRIME_BITS: u32 = 31;
/// Singular 4.3 declares an extension of a larger prime field, but then cannot invert in it.
const SINGULAR_EXTENSION_BITS: u32 = 29;
/// The bound on ZZ/p in the manual of Macaulay2 1.21.
const MACAULAY2_PRIME_BITS: u32 = 63;
/// msolve 0.10 copies each term to a buffer of this many bytes.
const MSOLVE_TERM_BYTES: usize = 50_000;

pub fn check(system: &System, format: Format) -> Result<()> {
    system.conditions.require_none()?;
    refusal(system, format).map_or(Ok(()), |cause| Err(Error::not_applicable(cause)))
}

fn refusal(system: &System, format: Format) -> Option<&'static str> {
    let prime_bits = system.field.characteristic().significant_bits();
    let is_extension = system.field.generator().is_some();
    Some(match format {
        Format::Sympy if matches!(system.order, Order::Composite(_)) => {
            "this format has no blocks or weights; choose another `ReadOptions::order`"
        }
        Format::Msolve | Format::Phcpack if system.parameter_count > 0 => {
            "this format has no parameters; give them values with `ReadOptions::at`, or use singular"
        }
        Format::Singular | Format::Macaulay2 | Format::Sympy if system.parameter_count > 0 && is_extension => {
            "this format cannot hold parameters over an extension field; use toml, or give them values with `ReadOptions::at`"
        }
        Format::Toml | Format::Sympy | Format::Latex => return None,
        // Among rational functions of the parameters, a coefficient that is not zero is a unit.
        _ if system.nonzero.iter().any(|f| system.parameter_count == 0 || f.is_zero() || !system.is_coefficient(f)) => {
            "this format has no inequations; `groebner_basis()` gives equations that take them into account"
        }
        _ if system.variables().is_empty() => "this format needs a variable; declare one with `ReadOptions::variables`",

        Format::Msolve if is_extension => "msolve has no extension fields; use singular, macaulay2 or sympy",
        Format::Msolve | Format::Singular if prime_bits > WORD_PRIME_BITS => {
            "this format has characteristics below 2^31 only; use sympy"
        }
        Format::Msolve if system.polynomials.iter().all(Polynomial::is_zero) => {
            "msolve cannot read the zero ideal: it needs a polynomial that is not 0"
        }
        Format::Msolve if longest_term(system) >= MSOLVE_TERM_BYTES => {
            "msolve reads no term of 50000 characters or more, and a coefficient here is that long; use singular"
        }

        Format::Singular if is_extension && prime_bits > SINGULAR_EXTENSION_BITS => {
            "Singular has extension fields in characteristics below 2^29 only; use sympy"
        }

        Format::Macaulay2 if prime_bits > MACAULAY2_PRIME_BITS => {
            "Macaulay2 has characteristics below 2^63 only; use sympy"
        }
        Format::Macaulay2 if !has_small_weighted_degrees(system) => {
            "Macaulay2 has weighted degrees below 2^31 only; choose smaller weights"
        }

        Format::Phcpack if system.field.is_finite() => {
            "PHCpack works over the complex numbers only, not in a finite field"
        }
        Format::Phcpack if is_extension && !super::renaming::is_gaussian(&system.field) => {
            "PHCpack has no number field but Q(i); use singular, macaulay2 or sympy"
        }
        Format::Phcpack if !phcpack::has_doubles(system) => {
            "PHCpack reads coefficients as doubles, from about 1e-307 to 1e308 in size; scale the equations or the variables"
        }
        _ => return None,
    })
}

/// An upper bound on the characters of a term in msolve's format.
fn longest_term(system: &System) -> usize {
    // A sign, a slash, and one digit more than the logarithm in both numerator and denominator.
    const BESIDE_LOGARITHMS: usize = 4;
    let names = renamed(system, Format::Msolve);
    let factor = |(name, &exponent): (&String, &u32)| match exponent.checked_ilog10() {
        Some(log) => name.len() + "*^".len() + log as usize + 1,
        None => 0,
    };
    let lengths = system.polynomials.iter().flat_map(Polynomial::terms).map(|(coefficient, exponents)| {
        let bits =
            f64::from(coefficient.numer().significant_bits()) + f64::from(coefficient.denom().significant_bits());
        (bits * LOG10_2) as usize + BESIDE_LOGARITHMS + names.iter().zip(exponents).map(factor).sum::<usize>()
    });
    lengths.max().unwrap_or(0)
}

fn has_small_weighted_degrees(system: &System) -> bool {
    let TermOrder::Composite(criteria) = system.order.term_order(system.unknown_count()) else { return true };
    criteria.iter().all(|criterion| {
        let Criterion::Weights(weights) = criterion else { return true };
        system.polynomials.iter().flat_map(Polynomial::exponents).all(|exponents| {
            let degree: i128 = weights.iter().zip(exponents).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum();
            i32::try_from(degree).is_ok()
        })
    })
}
