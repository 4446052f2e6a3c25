//! Monomial orders as the engines use them.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TermOrder {
    Grevlex,
    Grlex,
    Lex,
    /// By the first criterion that tells the monomials apart, and at last by lex. So a variable that
    /// no criterion covers, such as the generator of a field, only breaks ties.
    Composite(Arc<[Criterion]>),
    /// Grevlex on all variables in this sequence, each with a positive weight. Only routes choose it.
    Ranked(Arc<[(usize, super::Exponent)]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// Of the first variables, each below 2^31 in size.
    Weights(Vec<i64>),
    /// One of the three simple orders, on some of the variables.
    Block(TermOrder, Range<usize>),
}

fn weighted<E: Copy + Into<u64>>(weights: &[i64], monomial: &[E]) -> i64 {
    weights.iter().zip(monomial).map(|(weight, &e)| weight * e.into() as i64).sum()
}

fn ranked_degree<E: Copy + Into<u64>>(ranking: &[(usize, super::Exponent)], monomial: &[E]) -> u64 {
    ranking.iter().map(|&(i, weight)| u64::from(weight) * monomial[i].into()).sum()
}

impl TermOrder {
    pub fn criteria(&self, variables: usize) -> Vec<Criterion> {
        match self {
            Self::Composite(criteria) => criteria.to_vec(),
            _ => vec![Criterion::Block(self.clone(), 0..variables)],
        }
    }

    /// This order on the first `variables`, with any further ones only breaking ties.
    pub fn on_first(&self, variables: usize) -> Self {
        if *self == Self::Lex { Self::Lex } else { Self::Composite(self.criteria(variables).into()) }
    }

    /// The order that eliminates `count` new first variables, and is this one on the `variables` after them.
    pub fn after_eliminating(&self, count: usize, variables: usize) -> Self {
        let shifted = self.criteria(variables).into_iter().map(|criterion| match criterion {
            Criterion::Weights(weights) => Criterion::Weights([vec![0; count], weights].concat()),
            Criterion::Block(simple, range) => Criterion::Block(simple, range.start + count..range.end + count),
        });
        Self::Composite(std::iter::once(Criterion::Block(Self::Grevlex, 0..count)).chain(shifted).collect())
    }

    /// The same order on some of the variables, which are listed in increasing order.
    pub fn restricted(&self, kept: &[usize]) -> Self {
        let place = |variable: usize| kept.partition_point(|&i| i < variable);
        let restrict = |criterion: &Criterion| match criterion {
            Criterion::Weights(weights) => {
                Criterion::Weights(kept.iter().filter_map(|&i| weights.get(i).copied()).collect())
            }
            Criterion::Block(simple, range) => Criterion::Block(simple.clone(), place(range.start)..place(range.end)),
        };
        match self {
            Self::Composite(criteria) => Self::Composite(criteria.iter().map(restrict).collect()),
            Self::Ranked(ranking) => {
                let remaining = ranking.iter().filter(|(i, _)| kept.contains(i));
                Self::Ranked(remaining.map(|&(i, weight)| (place(i), weight)).collect())
            }
            _ => self.clone(),
        }
    }

    /// The order that compares monomials as this one does, after each variable is raised to its power.
    /// `None` if that takes too large weights.
    pub fn on_powers(&self, powers: &[super::Exponent]) -> Option<Self> {
        let mut common: super::Exponent = 1;
        for &power in powers {
            common = (1..=power).map_while(|k| common.checked_mul(k)).find(|multiple| multiple % power == 0)?;
        }
        let unit = |i: usize| common / powers[i];
        let mut criteria = Vec::new();
        for criterion in self.criteria(powers.len()) {
            match criterion {
                Criterion::Weights(weights) => {
                    let scaled =
                        |(i, weight): (usize, i64)| i32::try_from(weight * i64::from(unit(i))).ok().map(i64::from);
                    criteria
                        .push(Criterion::Weights(weights.into_iter().enumerate().map(scaled).collect::<Option<_>>()?));
                }
                Criterion::Block(Self::Grevlex, range) => {
                    let ranking = range.clone().map(unit).enumerate().collect();
                    criteria.push(Criterion::Block(Self::Ranked(ranking), range));
                }
                Criterion::Block(Self::Grlex, range) => {
                    let weights = (0..range.end).map(|i| if i < range.start { 0 } else { unit(i).into() }).collect();
                    criteria.extend([Criterion::Weights(weights), Criterion::Block(Self::Lex, range)]);
                }
                Criterion::Block(Self::Lex, _) => criteria.push(criterion),
                Criterion::Block(..) => return None,
            }
        }
        Some(if *self == Self::Lex { Self::Lex } else { Self::Composite(criteria.into()) })
    }

    /// Whether the degree comes first, apart from variables that only break ties.
    pub fn is_graded(&self) -> bool {
        match self {
            Self::Composite(criteria) => matches!(&criteria[..], [Criterion::Block(simple, _)] if simple.is_graded()),
            _ => matches!(self, Self::Grevlex | Self::Grlex),
        }
    }

    pub fn compare<E: Copy + Ord + Into<u64>>(&self, a: &[E], b: &[E]) -> Ordering {
        let degree = |m: &[E]| m.iter().map(|&e| e.into()).sum::<u64>();
        let by_criterion = |criterion: &Criterion| match criterion {
            Criterion::Weights(weights) => weighted(weights, a).cmp(&weighted(weights, b)),
            Criterion::Block(simple, range) => simple.compare(&a[range.clone()], &b[range.clone()]),
        };
        match self {
            Self::Grevlex => degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev())),
            Self::Grlex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Lex => a.cmp(b),
            Self::Ranked(ranking) => ranked_degree(ranking, a).cmp(&ranked_degree(ranking, b)).then_with(|| {
                let last_difference = ranking.iter().rfind(|&&(i, _)| a[i] != b[i]);
                last_difference.map_or(Ordering::Equal, |&(i, _)| b[i].cmp(&a[i]))
            }),
            Self::Composite(criteria) => {
                criteria.iter().map(by_criterion).find(|order| order.is_ne()).unwrap_or_else(|| a.cmp(b))
            }
        }
    }

    /// Emits the numbers that decide the order, each with its width, for degrees below 2^`bits`.
    #[inline]
    fn emit<E: Copy + Into<u64>>(&self, monomial: &[E], bits: u32, field: &mut impl FnMut(u64, u32)) {
        let exponents = monomial.iter().map(|&e| e.into());
        match self {
            Self::Grevlex | Self::Grlex => field(exponents.clone().sum(), bits),
            Self::Lex => {}
            Self::Ranked(ranking) => field(ranked_degree(ranking, monomial), bits + super::Exponent::BITS),
            Self::Composite(criteria) => criteria.iter().for_each(|criterion| match criterion {
                Criterion::Weights(weights) => {
                    let width = bits + weights.iter().fold(1, |any, weight| any | weight.unsigned_abs()).ilog2() + 1;
                    field((weighted(weights, monomial) + (1 << width)) as u64, width + 1);
                }
                Criterion::Block(simple, range) => simple.emit(&monomial[range.clone()], bits, field),
            }),
        }
        match self {
            Self::Grevlex => exponents.rev().for_each(|e| field((u64::MAX >> (64 - bits)) - e, bits)),
            Self::Ranked(ranking) => {
                ranking.iter().rev().for_each(|&(i, _)| field((u64::MAX >> (64 - bits)) - monomial[i].into(), bits))
            }
            _ => exponents.for_each(|e| field(e, bits)),
        }
    }

    /// Numbers whose lexicographic order is this order.
    pub fn key(&self, monomial: &[super::Exponent]) -> Vec<u64> {
        let mut key = Vec::with_capacity(monomial.len() + 1);
        self.emit(monomial, super::Exponent::BITS, &mut |value, _| key.push(value));
        key
    }

    /// An integer that never contradicts [`Self::compare`] on monomials of degree below 2^`bits`:
    /// it packs as many of the deciding numbers as fit.
    fn sort_key<E: Copy + Into<u64>>(&self, monomial: &[E], bits: u32) -> u128 {
        let mut key = 0;
        let mut used = 0;
        self.emit(monomial, bits, &mut |value, width| {
            used += width;
            if used <= u128::BITS {
                key = key << width | u128::from(value);
            }
        });
        key
    }

    /// Sorts `items` by decreasing monomial. No monomial's degree may exceed `degree`.
    pub fn sort_decreasing<'a, E>(&self, items: &mut [u32], degree: u64, monomial: &(dyn Fn(u32) -> &'a [E] + Sync))
    where
        E: Copy + Ord + Into<u64> + 'a,
    {
        use rayon::prelude::*;
        let bits = (degree | 1).ilog2() + 1;
        let keyed = |&item: &u32| (self.sort_key(monomial(item), bits), item);
        let mut keys: Vec<(u128, u32)> =
            items.par_iter().with_min_len(crate::tuning::TASK_SORT_KEYS).map(keyed).collect();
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
        let xz = [1_u16, 0, 1];
        let yy = [0, 2, 0];
        let x = [1, 0, 0];
        assert!(TermOrder::Grevlex.compare(&xz, &yy).is_lt());
        assert!(TermOrder::Grlex.compare(&xz, &yy).is_gt());
        assert!(TermOrder::Grlex.compare(&x, &yy).is_lt());
        assert!(TermOrder::Lex.compare(&x, &yy).is_gt());
    }

    #[test]
    fn sorting_by_keys_agrees_with_comparison() {
        let mut random = Context::for_tests(5).random();
        for variables in [2, 4, 40] {
            let weights = [vec![3, 0], vec![-7, 1 << 30]].map(Criterion::Weights);
            for term_order in [
                TermOrder::Grevlex,
                TermOrder::Grlex,
                TermOrder::Lex,
                TermOrder::Grevlex.on_first(variables - 1),
                TermOrder::Grlex.after_eliminating(1, variables - 1),
                TermOrder::Composite(weights.into()),
            ] {
                let monomial = |_| (0..variables).map(|_| random.random_range(0..30_u16).saturating_sub(26)).collect();
                let monomials: Vec<Vec<u16>> = (0..300).map(monomial).collect();
                let mut items: Vec<u32> = (0..300).collect();
                term_order.sort_decreasing(&mut items, 3 * variables as u64, &|i| &monomials[i as usize]);
                for [a, b] in items.windows(2).map(|pair| [0, 1].map(|i| &monomials[pair[i] as usize])) {
                    assert!(
                        term_order.compare(a, b).is_ge()
                            && term_order.key(a).cmp(&term_order.key(b)) == term_order.compare(a, b)
                    );
                }
            }
        }
    }
}
