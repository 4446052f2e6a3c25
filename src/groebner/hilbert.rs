//! The Hilbert series of a monomial ideal, and the dimension and degree from it.
//!
//! Near t = 1 the series is degree / (1 - t)^dimension plus smaller terms. For a monomial m,
//! H(I) = H(I + m) + t^deg(m) H(I : m), and all leading coefficients are positive, so the leading
//! terms add without cancellation and those two never need the rest of the series.
//!
//! This recursion on a pivot m is that of Bigatti (1997).

use rug::Integer;

use super::Divisors;
use crate::poly::{Exponent, degree, divides};

type Monomial = Vec<Exponent>;

/// The dimension and degree of the quotient by these monomials: -1 and 0 if one of them is 1.
pub fn dimension_and_degree(variables: usize, monomials: &[&[Exponent]]) -> (i64, Integer) {
    if monomials.iter().any(|m| degree(m) == 0) {
        return (-1, Integer::new());
    }
    let ideal = minimal(monomials.iter().map(|m| m.to_vec()).collect());
    let (codimension, degree) =
        leading_term(ideal, variables).expect("the codimension is at most the number of variables");
    ((variables - codimension) as i64, degree)
}

/// The numerator of the Hilbert series over (1 - t)^variables, modulo 2^64. Where those of two nested
/// ideals first differ, the difference counts generators, so the modulus does not hide it.
pub fn numerator(monomials: &[&[Exponent]]) -> Vec<u64> {
    crate::univariate::trimmed(minimal_numerator(minimal(monomials.iter().map(|m| m.to_vec()).collect())))
}

/// The numerator after a generator of this degree that is no zero divisor: it is multiplied by 1 - t^degree.
pub fn with_regular(numerator: Vec<u64>, degree: usize) -> Vec<u64> {
    let mut product = numerator.clone();
    add_multiple(&mut product, degree, u64::MAX, &numerator);
    crate::univariate::trimmed(product)
}

/// The [`numerator`] of a growing ideal, by N(I + m) = N(I) - t^deg(m) N(I : m).
pub struct Numerator {
    ideal: Vec<Monomial>,
    coefficients: Vec<u64>,
}

impl Default for Numerator {
    fn default() -> Self {
        Self { ideal: Vec::new(), coefficients: vec![1] }
    }
}

impl Numerator {
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn coefficient(&self, power: usize) -> u64 {
        self.coefficients.get(power).copied().unwrap_or(0)
    }

    pub fn add(&mut self, new: &[Exponent]) {
        // Variables generate most of I : m. They dispose of nearly all other quotients.
        let mut variables: Vec<usize> = Vec::new();
        let mut others: Vec<Monomial> = Vec::new();
        for old in self.ideal.iter().rev() {
            if variables.iter().all(|&i| old[i] <= new[i]) {
                let quotient: Monomial = old.iter().zip(new).map(|(a, b)| a.saturating_sub(*b)).collect();
                if degree(&quotient) == 1 { variables.extend(support(&quotient)) } else { others.push(quotient) }
            }
        }
        others.retain(|quotient| variables.iter().all(|&i| quotient[i] == 0));
        let rest = if others.is_empty() { vec![1] } else { minimal_numerator(minimal(others)) };
        let quotient = variables.iter().fold(rest, |product, _| with_regular(product, 1));
        add_multiple(&mut self.coefficients, degree(new) as usize, u64::MAX, &quotient);
        self.ideal.push(new.to_vec());
    }
}

fn add_multiple(sum: &mut Vec<u64>, shift: usize, factor: u64, f: &[u64]) {
    sum.resize(sum.len().max(shift + f.len()), 0);
    sum[shift..].iter_mut().zip(f).for_each(|(sum, c)| *sum = sum.wrapping_add(factor.wrapping_mul(*c)));
}

fn minimal_numerator(mut ideal: Vec<Monomial>) -> Vec<u64> {
    let mut total = Vec::new();
    let mut shift = 0;
    if ideal.iter().any(|m| degree(m) == 0) {
        return total;
    }
    let mut groups = connected_groups(ideal);
    while groups.len() == 1 && groups[0].len() > 1 {
        let sum;
        (sum, ideal) = split(groups.remove(0));
        let pivot_degree = sum.last().map_or(0, |pivot| degree(pivot));
        add_multiple(&mut total, shift, 1, &minimal_numerator(sum));
        shift += pivot_degree as usize;
        groups = connected_groups(ideal);
    }
    let product = groups.into_iter().fold(vec![1], |product, group| {
        let terms: Vec<(usize, u64)> = match &group[..] {
            [monomial] => vec![(0, 1), (degree(monomial) as usize, u64::MAX)],
            _ => minimal_numerator(group).into_iter().enumerate().filter(|term| term.1 != 0).collect(),
        };
        let mut next = Vec::new();
        terms.into_iter().for_each(|(shift, factor)| add_multiple(&mut next, shift, factor, &product));
        next
    });
    add_multiple(&mut total, shift, 1, &product);
    total
}

fn minimal(mut ideal: Vec<Monomial>) -> Vec<Monomial> {
    /// For so few, an index costs more than it saves.
    const FEW: usize = 32;
    ideal.sort_by_cached_key(|m| degree(m));
    if ideal.len() <= FEW {
        return ideal.into_iter().fold(Vec::new(), |mut kept: Vec<Monomial>, m| {
            kept.extend((!kept.iter().any(|divisor| divides(divisor, &m))).then_some(m));
            kept
        });
    }
    let divisors =
        Divisors::new(ideal.first().map_or(0, Vec::len), &ideal.iter().map(Vec::as_slice).collect::<Vec<_>>());
    ideal.into_iter().enumerate().filter(|(i, m)| divisors.first(m) == Some(*i)).map(|kept| kept.1).collect()
}

fn support(monomial: &Monomial) -> impl Iterator<Item = usize> {
    (0..monomial.len()).filter(|&variable| monomial[variable] > 0)
}

/// The codimension and degree of a minimally generated ideal, unless the codimension exceeds `bound`.
fn leading_term(mut ideal: Vec<Monomial>, mut bound: usize) -> Option<(usize, Integer)> {
    let mut total: Option<(usize, Integer)> = None;
    // Each round settles I + m and goes on with I : m.
    loop {
        let disjoint = disjoint_count(&ideal);
        let groups = connected_groups(ideal);
        let is_last = groups.len() != 1 || groups[0].len() == 1;
        let term = if disjoint > bound {
            return total;
        } else if is_last {
            ideal = Vec::new();
            product_of_groups(groups, bound)
        } else {
            let sum;
            (sum, ideal) = split(groups.concat());
            leading_term(sum, bound)
        };
        if let Some((codimension, degree)) = term {
            let earlier = total.filter(|total| total.0 == codimension).map_or(Integer::new(), |total| total.1);
            bound = codimension;
            total = Some((codimension, degree + earlier));
        }
        if is_last {
            return total;
        }
    }
}

/// Ideals in disjoint variables multiply their series.
fn product_of_groups(groups: Vec<Vec<Monomial>>, bound: usize) -> Option<(usize, Integer)> {
    groups.into_iter().try_fold((0, Integer::from(1)), |(used, product), group| {
        let (codimension, degree) = match &group[..] {
            [monomial] => (1, degree(monomial).into()),
            _ => leading_term(group, bound - used)?,
        };
        (used + codimension <= bound).then(|| (used + codimension, product * degree))
    })
}

/// The size of a set of generators with no variable in common: a lower bound for the codimension.
fn disjoint_count(ideal: &[Monomial]) -> usize {
    let mut is_used = vec![false; ideal.first().map_or(0, Vec::len)];
    let mut by_size: Vec<&Monomial> = ideal.iter().collect();
    by_size.sort_by_cached_key(|m| support(m).count());
    by_size.retain(|m| {
        let is_new = support(m).all(|variable| !is_used[variable]);
        support(m).for_each(|variable| is_used[variable] |= is_new);
        is_new
    });
    by_size.len()
}

fn connected_groups(ideal: Vec<Monomial>) -> Vec<Vec<Monomial>> {
    let mut labels: Vec<usize> = (0..ideal.first().map_or(0, Vec::len)).collect();
    let first = |monomial: &Monomial| support(monomial).next().expect("the ideal is proper");
    for monomial in &ideal {
        let label = labels[first(monomial)];
        for variable in support(monomial) {
            let old = labels[variable];
            if old != label {
                labels.iter_mut().filter(|other| **other == old).for_each(|other| *other = label);
            }
        }
    }
    let mut groups = vec![Vec::new(); labels.len()];
    ideal.into_iter().for_each(|monomial| groups[labels[first(&monomial)]].push(monomial));
    groups.retain(|group| !group.is_empty());
    groups
}

/// I + m and I : m, for a power m of the commonest variable that is not in I.
fn split(ideal: Vec<Monomial>) -> (Vec<Monomial>, Vec<Monomial>) {
    let mixed: Vec<&Monomial> = ideal.iter().filter(|m| support(m).nth(1).is_some()).collect();
    let uses = |variable: &usize| mixed.iter().filter(|m| m[*variable] > 0).count();
    let variable = (0..ideal[0].len()).max_by_key(uses).expect("a connected ideal has a variable");
    let mut exponents: Vec<Exponent> = mixed.iter().map(|m| m[variable]).filter(|&e| e > 0).collect();
    exponents.sort_unstable();
    let mut pivot = vec![0; ideal[0].len()];
    pivot[variable] = exponents[exponents.len() / 2];
    let mut quotient = ideal.clone();
    quotient.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(pivot[variable]));
    let mut sum: Vec<Monomial> = ideal.into_iter().filter(|m| m[variable] < pivot[variable]).collect();
    sum.push(pivot);
    (sum, minimal(quotient))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measure<const N: usize>(ideal: &[[Exponent; N]]) -> (i64, u32) {
        let (dimension, degree) = dimension_and_degree(N, &ideal.iter().map(|m| &m[..]).collect::<Vec<_>>());
        (dimension, degree.to_u32().unwrap())
    }

    #[test]
    fn known_numerators() {
        let signed = |ideal: &[&[Exponent]]| numerator(ideal).into_iter().map(|c| c as i64).collect::<Vec<_>>();
        assert_eq!(signed(&[&[2, 0, 0], &[1, 1, 0], &[0, 2, 0]]), [1, 0, -3, 2]);
        assert_eq!(signed(&[&[2, 0], &[0, 3]]), [1, 0, -1, -1, 0, 1]);
        assert_eq!((signed(&[]), signed(&[&[0]])), (vec![1], vec![]));
    }

    #[test]
    fn a_growing_numerator_is_that_of_its_ideal() {
        use rand::Rng;
        let mut random = crate::context::Context::for_tests(3).random();
        for variables in 1..7 {
            let mut growing = Numerator::default();
            let mut ideal: Vec<Monomial> = Vec::new();
            for _ in 0..40 {
                ideal.push((0..variables).map(|_| random.random_range(0..5)).collect());
                growing.add(&ideal[ideal.len() - 1]);
                let expected = numerator(&ideal.iter().map(Vec::as_slice).collect::<Vec<_>>());
                assert_eq!(crate::univariate::trimmed(growing.coefficients.clone()), expected);
            }
        }
    }

    #[test]
    fn known_varieties() {
        assert_eq!(measure::<3>(&[]), (3, 1));
        assert_eq!(measure(&[[0, 0]]), (-1, 0));
        assert_eq!(measure(&[[2, 0], [1, 2], [0, 3]]), (0, 5));
        // The twisted cubic, three axes, and a plane with a line through it.
        assert_eq!(measure(&[[2, 0, 0], [1, 1, 0], [0, 2, 0]]), (1, 3));
        assert_eq!(measure(&[[1, 1, 0], [1, 0, 1], [0, 1, 1]]), (1, 3));
        assert_eq!(measure(&[[1, 0, 1], [0, 1, 1]]), (2, 1));
    }
}
