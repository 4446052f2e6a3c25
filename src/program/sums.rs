//! Straight-line programs: what the parser makes of the input, before anything is expanded.

use std::ops::Range;

use rug::Rational;

/// A rational constant. Most are small integers, which need no allocation.
#[derive(Clone, Debug, Hash)]
pub enum Number {
    Small(i64),
    Large(Box<Rational>),
}

impl Number {
    pub fn into_rational(self) -> Rational {
        match self {
            Self::Small(value) => value.into(),
            Self::Large(value) => *value,
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Small(value) if value != i64::MIN => Self::Small(-value),
            _ => (-self.into_rational()).into(),
        }
    }

    /// The bits of the numerator and of the denominator.
    pub fn bits(&self) -> [u32; 2] {
        match self {
            Self::Small(value) => [u64::BITS - value.unsigned_abs().leading_zeros(), 0],
            Self::Large(value) => [value.numer().significant_bits(), value.denom().significant_bits() - 1],
        }
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        value.numer().to_i64().filter(|_| value.is_integer()).map_or_else(|| Self::Large(Box::new(value)), Self::Small)
    }
}

#[derive(Clone, Copy, Debug, Hash)]
pub enum Base {
    Variable(u32),
    /// An earlier sum of the program.
    Sum(u32),
}

#[derive(Clone, Copy, Debug, Hash)]
pub struct Power {
    pub base: Base,
    pub exponent: u32,
}

/// A constant times a range of the program's powers.
#[derive(Clone, Debug)]
pub struct Term {
    pub coefficient: Number,
    pub powers: Range<u32>,
}

#[derive(Clone, Debug)]
pub struct Sum {
    pub terms: Vec<Term>,
    /// Where it begins in the input, in bytes.
    pub offset: usize,
}

/// Sums of products of powers. No denominator of a constant is zero in the field.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub sums: Vec<Sum>,
    pub powers: Vec<Power>,
}

/// The places in the input are left out, so that comments and blanks change no random choice.
impl std::hash::Hash for Program {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        for sum in &self.sums {
            sum.terms.len().hash(state);
            sum.terms.iter().for_each(|term| (&term.coefficient, self.powers(term)).hash(state));
        }
    }
}

impl Program {
    pub fn powers(&self, term: &Term) -> &[Power] {
        &self.powers[term.powers.start as usize..term.powers.end as usize]
    }

    /// Gives variable i the index `new_index(i)`.
    pub fn rename_variables(&mut self, new_index: impl Fn(u32) -> u32) {
        for power in &mut self.powers {
            if let Base::Variable(index) = &mut power.base {
                *index = new_index(*index);
            }
        }
    }
}
