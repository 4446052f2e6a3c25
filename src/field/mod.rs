//! Coefficient domains: Q, prime fields, and the floating-point types that enclose roots.

pub(crate) mod ball;
mod exact;
mod fractions;
mod prime;
pub(crate) mod wide;

use std::fmt;
use std::str::FromStr;

use rug::Integer;
use rug::integer::IsPrime;

use crate::error::{Error, Result};

pub(crate) use exact::{Arithmetic, Rationals};
pub(crate) use fractions::Fractions;
pub(crate) use prime::{Multiplier, Zp, is_prime};

/// The field of the coefficients: Q, or a prime field of fewer than 2^31 elements.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field {
    characteristic: u32,
}

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::default()
    }

    /// The field with `p` elements.
    ///
    /// # Errors
    /// If `p` is not a prime below 2^31.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        const LONGEST_TESTED_BITS: u32 = 4096;
        let p: Integer = p.into();
        if p.significant_bits() <= LONGEST_TESTED_BITS && (p < 2 || p.is_probably_prime(30) == IsPrime::No) {
            return Err(Error::input(format!("the characteristic {p} is not prime; give a prime, or 0 for Q")));
        }
        match p.to_u32() {
            Some(characteristic) if characteristic < 1 << 31 => Ok(Self { characteristic }),
            _ => Err(Error::not_applicable("prime fields are supported below 2^31; use a smaller prime, or Q")),
        }
    }

    /// 0 for Q, otherwise the prime.
    pub fn characteristic(&self) -> Integer {
        self.characteristic.into()
    }

    pub(crate) fn modulus(&self) -> Option<Zp> {
        (self.characteristic != 0).then(|| Zp::new(self.characteristic))
    }
}

impl FromStr for Field {
    type Err = Error;

    /// Reads `Q`, `QQ`, `0`, `p`, `GF(p)` or `ZZ/p`, in any letter case.
    fn from_str(text: &str) -> Result<Self> {
        let name: String = text.split_whitespace().collect::<String>().to_lowercase();
        if matches!(name.as_str(), "q" | "qq" | "ℚ" | "0") {
            return Ok(Self::rationals());
        }
        let size = name.strip_prefix("gf(").and_then(|rest| rest.strip_suffix(')'));
        let size = size.or(name.strip_prefix("zz/")).unwrap_or(&name);
        let number =
            |digits: &str| digits.bytes().all(|b| b.is_ascii_digit()).then(|| digits.parse::<Integer>().ok())?;
        if let Some(p) = number(size) {
            return Self::prime(p);
        }
        let is_power =
            name.starts_with("gf(") && size.split_once('^').is_some_and(|(p, k)| number(p).and(number(k)).is_some());
        if is_power || name.contains("]/(") {
            return Err(Error::not_applicable(
                "extension fields are not supported; add the generator as a variable and its minimal polynomial as an equation",
            ));
        }
        Err(Error::input(format!("`{}` is not a field; write Q, a prime, or GF(p)", text.trim())))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic {
            0 => f.write_str("Q"),
            p => write!(f, "GF({p})"),
        }
    }
}
