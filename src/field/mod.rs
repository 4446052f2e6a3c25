//! Coefficient domains: Q and the finite fields.

mod exact;
mod fractions;
mod large;
mod logarithms;
mod prime;

use std::fmt;
use std::sync::Arc;

use rug::integer::IsPrime;
use rug::{Integer, Rational};

use crate::error::{Error, Result};

pub(crate) use exact::{Arithmetic, Element, Rationals, power_by};
pub(crate) use fractions::Fractions;
pub(crate) use large::{BigModulus, WordPrime};
pub(crate) use logarithms::Logarithms;
pub(crate) use prime::{Multiplier, Zp, is_prime};

/// The field of the coefficients: Q, a prime field, or a finite extension of either.
///
/// [`str::parse`] reads `Q`, `GF(p)`, `GF(p^k)`, `GF(p)[a]/(m)` and `Q[a]/(m)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field {
    characteristic: Integer,
    generator: Option<Arc<Generator>>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Generator {
    pub name: String,
    /// Monic and irreducible, from the constant up.
    pub minimal_polynomial: Vec<Rational>,
    /// A multiple of it, as it is printed.
    pub text: String,
}

impl Generator {
    /// A root of an irreducible polynomial, which is monic unless it is over Q.
    pub fn new(name: &str, modulus: &[Rational]) -> Self {
        let term = |(k, c): (usize, &Rational)| {
            let power = if k == 1 { name.to_owned() } else { format!("{name}^{k}") };
            let size = c.clone().abs();
            let product = if k == 0 {
                size.to_string()
            } else if size == 1 {
                power
            } else {
                format!("{size}*{power}")
            };
            format!(" {} {product}", if c.is_negative() { '-' } else { '+' })
        };
        let text: String = modulus.iter().enumerate().rev().filter(|term| !term.1.is_zero()).map(term).collect();
        let minimal_polynomial = modulus.iter().map(|c| Rational::from(c / &modulus[modulus.len() - 1])).collect();
        Self { name: name.to_owned(), minimal_polynomial, text: text.trim_start_matches([' ', '+']).to_owned() }
    }
}

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::default()
    }

    /// The field with `p` elements.
    ///
    /// # Errors
    /// If `p` is not a prime, or has more than 32768 bits.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        const MOST_BITS: u32 = 1 << 15;
        let characteristic: Integer = p.into();
        if characteristic.significant_bits() > MOST_BITS {
            return Err(Error::limit(format!("the characteristic has more than the limit of {MOST_BITS} bits")));
        }
        if characteristic < 2 || characteristic.is_probably_prime(26) == IsPrime::No {
            return Err(Error::input(format!(
                "the characteristic {characteristic} is not prime; give a prime, or 0 for Q"
            )));
        }
        Ok(Self { characteristic, generator: None })
    }

    /// 0 for Q and number fields, otherwise the prime.
    pub fn characteristic(&self) -> &Integer {
        &self.characteristic
    }

    /// The name of the generator of an extension field. In a [`Polynomial`](crate::Polynomial) its
    /// exponent follows those of the variables.
    pub fn generator_name(&self) -> Option<&str> {
        self.generator().map(|generator| generator.name.as_str())
    }

    pub(crate) fn generator(&self) -> Option<&Generator> {
        self.generator.as_deref()
    }

    pub(crate) fn extended(&self, generator: Generator) -> Self {
        Self { generator: Some(Arc::new(generator)), ..self.base() }
    }

    /// Q or the prime field.
    pub(crate) fn base(&self) -> Self {
        Self { characteristic: self.characteristic.clone(), generator: None }
    }

    /// The degree over [`Self::base`].
    pub(crate) fn degree(&self) -> usize {
        self.generator().map_or(1, |generator| generator.minimal_polynomial.len() - 1)
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.characteristic != 0
    }

    /// The prime field, if the fast engines work in it.
    pub(crate) fn small_prime(&self) -> Option<Zp> {
        self.characteristic.to_u32().filter(|p| (1..1 << 31).contains(p)).map(Zp::new)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_finite() { write!(f, "GF({})", self.characteristic) } else { f.write_str("Q") }?;
        self.generator().map_or(Ok(()), |generator| write!(f, "[{}]/({})", generator.name, generator.text))
    }
}
