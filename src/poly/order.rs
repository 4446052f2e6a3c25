//! Monomial orders.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::field::Field;

/// A monomial order. The first variable is the largest.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By degree, then by the smaller exponent of the last variable that differs.
    #[default]
    Grevlex,
    /// By degree, then lexicographically.
    Grlex,
    /// By the exponent of the first variable that differs.
    Lex,
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "grevlex" | "degrevlex" | "drl" => Ok(Self::Grevlex),
            "grlex" | "deglex" | "glex" => Ok(Self::Grlex),
            "lex" | "plex" => Ok(Self::Lex),
            other => Err(Error::input(format!("`{other}` is not a known order; write grevlex, grlex or lex"))),
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Grevlex => "grevlex",
            Self::Grlex => "grlex",
            Self::Lex => "lex",
        })
    }
}

/// An order as the engines use it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ranking {
    Grevlex,
    Grlex,
    Lex,
    /// By the exponent of the first variable, then grevlex.
    EliminateFirst,
    /// The same orders on all variables but the last, which only breaks ties.
    GrevlexThenLast,
    GrlexThenLast,
    EliminateFirstThenLast,
}

impl From<&Order> for Ranking {
    fn from(order: &Order) -> Self {
        match order {
            Order::Grevlex => Self::Grevlex,
            Order::Grlex => Self::Grlex,
            Order::Lex => Self::Lex,
        }
    }
}

impl Ranking {
    /// The order for monomials that end in the exponent of the generator, if `field` has one.
    pub fn over(self, field: &Field) -> Self {
        match self {
            _ if field.generator().is_none() => self,
            Self::Grevlex => Self::GrevlexThenLast,
            Self::Grlex => Self::GrlexThenLast,
            Self::EliminateFirst => Self::EliminateFirstThenLast,
            _ => self,
        }
    }

    /// The order of the leading variables, and how many there are of `length`.
    fn head(self, length: usize) -> (Self, usize) {
        match self {
            Self::GrevlexThenLast => (Self::Grevlex, length - 1),
            Self::GrlexThenLast => (Self::Grlex, length - 1),
            Self::EliminateFirstThenLast => (Self::EliminateFirst, length - 1),
            _ => (self, length),
        }
    }

    pub fn compare<E: Copy + Ord + Into<u64>>(self, a: &[E], b: &[E]) -> Ordering {
        let degree = |m: &[E]| m.iter().map(|&e| e.into()).sum::<u64>();
        match self {
            Self::Grevlex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Lex => a.cmp(b),
            Self::EliminateFirst => a.first().cmp(&b.first()).then_with(|| Self::Grevlex.compare(a, b)),
            _ => {
                let (head, length) = self.head(a.len());
                head.compare(&a[..length], &b[..length]).then(a[length].cmp(&b[length]))
            }
        }
    }

    /// An integer that never contradicts [`Self::compare`] on monomials of degree below 2^`bits`:
    /// it packs as many of the deciding numbers as fit.
    pub fn sort_key<E: Copy + Into<u64>>(self, monomial: &[E], bits: u32) -> u128 {
        fn pack(fields: impl Iterator<Item = u64>, bits: u32) -> u128 {
            fields.take((128 / bits) as usize).fold(0, |key, field| key << bits | u128::from(field))
        }
        let exponents = monomial.iter().map(|&e| e.into());
        let degree = std::iter::once(exponents.clone().sum::<u64>());
        let reversed = exponents.clone().rev().map(|e| (u64::MAX >> (64 - bits)) - e);
        match self {
            Self::Grevlex => pack(degree.chain(reversed), bits),
            Self::Grlex => pack(degree.chain(exponents), bits),
            Self::Lex => pack(exponents, bits),
            Self::EliminateFirst => pack(exponents.take(1).chain(degree).chain(reversed), bits),
            _ => {
                let (head, length) = self.head(monomial.len());
                head.sort_key(&monomial[..length], bits)
            }
        }
    }

    /// Sorts `items` by decreasing monomial. No monomial's degree may exceed `degree`.
    pub fn sort_decreasing<'a, E>(self, items: &mut [u32], degree: u64, monomial: impl Fn(u32) -> &'a [E] + Sync)
    where
        E: Copy + Ord + Into<u64> + 'a,
    {
        use rayon::prelude::*;
        let bits = (degree | 1).ilog2() + 1;
        let keyed = |&item: &u32| (self.sort_key(monomial(item), bits), item);
        let mut keys: Vec<(u128, u32)> = items.par_iter().with_min_len(4096).map(keyed).collect();
        keys.par_sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.compare(monomial(b.1), monomial(a.1))));
        items.iter_mut().zip(keys).for_each(|(item, key)| *item = key.1);
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::context::Context;

    #[test]
    fn orders_differ_on_the_textbook_monomials() {
        let (xz, yy, x) = ([1_u16, 0, 1], [0, 2, 0], [1, 0, 0]);
        assert!(Ranking::Grevlex.compare(&xz, &yy).is_lt());
        assert!(Ranking::Grlex.compare(&xz, &yy).is_gt());
        assert!(Ranking::Grlex.compare(&x, &yy).is_lt());
        assert!(Ranking::Lex.compare(&x, &yy).is_gt());
    }

    #[test]
    fn sorting_by_keys_agrees_with_comparison() {
        let mut random = Context::for_tests(5).random();
        for ranking in
            [Ranking::Grevlex, Ranking::Grlex, Ranking::Lex, Ranking::EliminateFirst, Ranking::GrevlexThenLast]
        {
            for variables in [1, 4, 40] {
                let monomial = |_| (0..variables).map(|_| random.random_range(0..30_u16).saturating_sub(26)).collect();
                let monomials: Vec<Vec<u16>> = (0..300).map(monomial).collect();
                let mut items: Vec<u32> = (0..300).collect();
                ranking.sort_decreasing(&mut items, 3 * variables, |i| &monomials[i as usize]);
                assert!(
                    items
                        .is_sorted_by(|&a, &b| ranking.compare(&monomials[a as usize], &monomials[b as usize]).is_ge())
                );
            }
        }
    }
}
