//! Coefficient domains: Q and the finite fields.

mod exact;
mod fractions;
mod large;
mod logarithms;
mod prime;
mod radicals;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rug::integer::IsPrime;
use rug::{Integer, Rational};

use crate::error::{Error, Result};

pub(crate) use exact::{Arithmetic, Element, Rationals, power_by};
pub(crate) use fractions::Fractions;
pub(crate) use large::{BigModulus, WordPrime};
pub(crate) use logarithms::Logarithms;
pub(crate) use prime::{Multiplier, Zp, is_prime};
pub(crate) use radicals::{IMAGINARY_NAMES, Radical, Radicals, sum_text};

/// The field of the coefficients: Q, a prime field, or a finite extension of either.
///
/// [`str::parse`] reads `Q`, `GF(p)`, `GF(p^k)`, `GF(p)[a]/(m)`, `Q[a]/(m)`, `Q(i)` and `Q(sqrt(2), sqrt(3))`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Field {
    characteristic: Integer,
    generator: Option<Arc<Generator>>,
}

#[derive(Debug)]
pub(crate) struct Generator {
    pub name: String,
    /// Monic and irreducible, from the constant up.
    pub minimal_polynomial: Vec<Rational>,
    /// A multiple of it, as it is printed.
    pub text: String,
    /// What it is made of, if the field is named by radicals. Then its name is an expression in them.
    pub radicals: Option<Radicals>,
}

/// The name settles the radicals.
impl PartialEq for Generator {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.minimal_polynomial == other.minimal_polynomial && self.text == other.text
    }
}

impl Eq for Generator {}

impl Hash for Generator {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.name, &self.minimal_polynomial, &self.text).hash(state);
    }
}

impl Generator {
    /// A root of an irreducible polynomial, which is monic unless it is over Q.
    pub fn new(name: &str, modulus: &[Rational]) -> Self {
        let terms = modulus.iter().enumerate().rev().filter(|term| !term.1.is_zero());
        let text = sum_text(terms.map(|(k, c)| (vec![k as u32], c.clone())), &[name.to_owned()]);
        let minimal_polynomial = modulus.iter().map(|c| Rational::from(c / &modulus[modulus.len() - 1])).collect();
        Self { name: name.to_owned(), minimal_polynomial, text, radicals: None }
    }

    pub fn of_radicals(radicals: Radicals, modulus: &[Rational]) -> Self {
        let used = radicals.list.iter().filter(|radical| radical.weight != 0);
        let term =
            |radical: &Radical| sum_text([(vec![1], radical.weight.into())], std::slice::from_ref(&radical.name));
        let terms: Vec<String> = used.map(term).collect();
        let name = if let [only] = &terms[..] { only.clone() } else { format!("({})", terms.join(" + ")) };
        Self { radicals: Some(radicals), ..Self::new(&name, modulus) }
    }
}

impl Field {
    /// For a characteristic. Testing a larger one for primality would hold up the reading of a header.
    pub(crate) const MOST_BITS: u32 = 1 << 15;

    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::default()
    }

    /// The field with `p` elements.
    ///
    /// # Errors
    /// If `p` is not a prime, or has more than 32768 bits.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        let characteristic: Integer = p.into();
        if characteristic.significant_bits() > Self::MOST_BITS {
            return Err(Error::limit(format!(
                "the characteristic has more than the limit of {} bits",
                Self::MOST_BITS
            )));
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
    /// exponent follows those of the variables. In a field of radicals it is an expression, such as `sqrt(2)`.
    pub fn generator_name(&self) -> Option<&str> {
        self.generator().map(|generator| generator.name.as_str())
    }

    pub(crate) fn generator(&self) -> Option<&Generator> {
        self.generator.as_deref()
    }

    /// The names that stand for constants in the input: that of the generator, or of the imaginary unit.
    pub(crate) fn constant_names(&self) -> Vec<&str> {
        let Some(radicals) = self.radicals() else { return self.generator_name().into_iter().collect() };
        radicals.list.iter().map(|radical| radical.name.as_str()).filter(|name| !name.ends_with(')')).collect()
    }

    pub(crate) fn radicals(&self) -> Option<&Radicals> {
        self.generator()?.radicals.as_ref()
    }

    /// The generator, or 0 for Q, as a polynomial in that of a field which has all the radicals of this one.
    pub(crate) fn generator_in(&self, larger: &Self) -> Option<Vec<Rational>> {
        let known = &larger.radicals().filter(|_| !self.is_finite())?.list;
        let parts: Vec<(&str, i64)> = match (self.generator(), self.radicals()) {
            (_, Some(own)) => own.list.iter().map(|radical| (&*radical.name, radical.weight)).collect(),
            (Some(generator), None) if generator.minimal_polynomial == [1, 0, 1] => vec![(&generator.name, 1)],
            (Some(_), None) => return None,
            (None, None) => Vec::new(),
        };
        let mut image = vec![Rational::new(); larger.degree()];
        for (name, weight) in parts {
            let value = &known.iter().find(|radical| radical.name == name)?.value;
            image.iter_mut().zip(value).for_each(|(sum, c)| *sum += Rational::from(c * weight));
        }
        image.truncate(image.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        Some(image)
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
        if let Some(radicals) = self.radicals() {
            return write!(f, "Q({})", radicals.names().join(", "));
        }
        if self.is_finite() { write!(f, "GF({})", self.characteristic) } else { f.write_str("Q") }?;
        self.generator().map_or(Ok(()), |generator| write!(f, "[{}]/({})", generator.name, generator.text))
    }
}
