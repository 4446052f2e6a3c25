//! Straight-line programs: what the parser makes of the input, before anything is expanded.

use std::ops::Range;

use rug::Rational;

use crate::poly::Polynomial;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

    /// Appends a sum of coefficients times powers, and returns its index.
    pub fn push_sum(
        &mut self,
        terms: impl Iterator<Item = (Rational, impl Iterator<Item = Power>)>,
        offset: usize,
    ) -> u32 {
        let terms = terms.map(|(coefficient, powers)| {
            let start = self.powers.len() as u32;
            self.powers.extend(powers);
            Term { coefficient: coefficient.into(), powers: start..self.powers.len() as u32 }
        });
        let terms = terms.collect();
        self.sums.push(Sum { terms, offset });
        self.sums.len() as u32 - 1
    }

    pub fn push_polynomial(&mut self, f: &Polynomial) -> u32 {
        let terms = f.terms().map(|(coefficient, monomial)| {
            let used = (0..).zip(monomial).filter(|power| *power.1 > 0);
            (coefficient, used.map(|(i, &exponent)| Power { base: Base::Variable(i), exponent }))
        });
        self.push_sum(terms, 0)
    }

    /// For each sum, whether it is one of `roots` or goes into one.
    pub fn reachable(&self, roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
        let mut is_reached = vec![false; self.sums.len()];
        roots.into_iter().for_each(|root| is_reached[root as usize] = true);
        for (index, sum) in self.sums.iter().enumerate().rev() {
            if is_reached[index] {
                for power in sum.terms.iter().flat_map(|term| self.powers(term)) {
                    if let Base::Sum(earlier) = power.base {
                        is_reached[earlier as usize] = true;
                    }
                }
            }
        }
        is_reached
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
