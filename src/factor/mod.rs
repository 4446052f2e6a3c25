//! Factoring and greatest common divisors, over every field.

mod berlekamp;
mod cyclotomic;
mod dense_gcd;
mod division;
mod domain;
mod enlarge;
pub(crate) mod finite;
mod gcd;
mod hensel;
mod ideal_lattice;
pub(crate) mod integers;
mod jacobi_sums;
mod knapsack;
mod line;
mod multivariate;
mod nest;
mod number_field;
mod order;
mod packed;
#[cfg(test)]
mod planted;
mod primality;
mod relative;
mod short_lift;
mod stages;
mod support;
mod systems;

use crate::context::Context;
use crate::error::Error;

pub(crate) use enlarge::{Factoring, first_irreducible};
pub(crate) use systems::{common_divisor, factorizations};

/// Each factor with its multiplicity.
pub(crate) type Factors<E> = Vec<(crate::poly::Sparse<E>, usize)>;

#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub context: Context<'a>,
    /// Whether polynomials in one variable are factored by Berlekamp's algorithm and a search of subsets.
    pub by_berlekamp: bool,
}

pub(crate) enum Fault {
    /// Random points failed too often: the field is too small.
    Unlucky,
    Error(Error),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Outcome<T> = Result<T, Fault>;

/// Partitions `items` into the smallest subsets that `accept` takes; the last is what remains.
fn partition_by_subsets<T>(
    mut items: Vec<T>,
    context: Context<'_>,
    mut accept: impl FnMut(&[&T]) -> bool,
) -> crate::error::Result<Vec<Vec<T>>> {
    let mut groups = Vec::new();
    let mut chosen = vec![0];
    while 2 * chosen.len() <= items.len() {
        context.check_cancelled()?;
        let size = chosen.len();
        let (position, first) = if accept(&chosen.iter().map(|&i| &items[i]).collect::<Vec<_>>()) {
            groups.push(chosen.iter().rev().map(|&i| items.remove(i)).collect());
            (0, chosen[0])
        } else {
            let position = (0..size).rfind(|&i| chosen[i] + size - i < items.len()).unwrap_or(0);
            (position, chosen[position] + 1)
        };
        chosen.splice(position.., first..first + size - position);
        if chosen[size - 1] >= items.len() {
            chosen = (0..=size).collect();
        }
    }
    groups.push(items);
    Ok(groups)
}

/// The indices below `count`, grouped by their keys, in the order of first appearance.
fn classes<K: PartialEq>(count: usize, key: impl Fn(usize) -> K) -> Vec<Vec<usize>> {
    let mut classes: Vec<(K, Vec<usize>)> = Vec::new();
    for (i, key) in (0..count).map(key).enumerate() {
        match classes.iter_mut().find(|class| class.0 == key) {
            Some(class) => class.1.push(i),
            None => classes.push((key, vec![i])),
        }
    }
    classes.into_iter().map(|class| class.1).collect()
}
