//! Polynomials over Q, in the few operations that sampling needs.

use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::Result;
use crate::factor::{Factoring, Job};
use crate::field::{Field, Rationals};
use crate::ideal::Ideal;
use crate::poly::Sparse;

pub type Poly = Sparse<Rational>;

pub fn constant(variables: usize, value: impl Into<Rational>) -> Poly {
    Sparse::constant(variables, value.into())
}

pub fn variable(variables: usize, index: usize) -> Poly {
    Sparse::univariate(variables, index, vec![0.into(), 1.into()])
}

/// `f + factor * g`.
pub fn combination(f: &Poly, factor: impl Into<Rational>, g: &Poly) -> Poly {
    let mut sum = f.clone();
    sum.add_multiple(&Rationals, &factor.into(), &vec![0; f.variables], g);
    sum
}

pub fn negated(f: &Poly) -> Poly {
    f.map(|c| -c.clone())
}

pub fn product<'a>(variables: usize, factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
    factors.into_iter().fold(constant(variables, 1), |so_far, f| so_far.times(&Rationals, f))
}

/// The total degree.
pub fn degree(f: &Poly) -> u32 {
    f.terms.keys().map(|monomial| monomial.iter().sum()).max().unwrap_or(0)
}

/// The bits of the longest numerator.
pub fn height(f: &Poly) -> u32 {
    f.terms.values().map(|c| c.numer().significant_bits()).max().unwrap_or(0)
}

/// The multiple with coprime integer coefficients, of which the leading one is positive.
pub fn primitive(f: &Poly) -> Poly {
    if f.is_zero() { f.clone() } else { f.primitive().0.map(|c| Rational::from(c)) }
}

/// The coefficients of that multiple, from the constant up, if only this variable occurs.
pub fn dense(f: &Poly, variable: usize) -> Vec<Integer> {
    if f.is_zero() { Vec::new() } else { f.primitive().0.to_dense(variable) }
}

pub fn from_dense(variables: usize, variable: usize, f: &[Integer]) -> Poly {
    Sparse::univariate(variables, variable, f.iter().map(Rational::from).collect())
}

/// The same polynomial with further variables after its own.
pub fn widened(f: &Poly, variables: usize) -> Poly {
    f.with_monomials(variables, |monomial| (0..variables).map(|i| monomial.get(i).copied().unwrap_or(0)).collect())
}

/// `f` with a polynomial in the place of a variable, by Horner's rule.
pub fn composed(f: &Poly, variable: usize, value: &Poly) -> Poly {
    let step = |sum: Poly, c: &Poly| combination(&sum.times(&Rationals, value), 1, c);
    f.coefficients(variable).iter().rev().fold(constant(f.variables, 0), step)
}

/// The irreducible factors of a polynomial that is not zero, each primitive and with its multiplicity.
pub fn factors(f: &Poly, context: Context<'_>) -> Result<Vec<(Poly, usize)>> {
    if degree(f) <= 1 {
        return Ok((!f.is_constant()).then(|| (primitive(f), 1)).into_iter().collect());
    }
    context.spend(f.terms.len() * (degree(f) as usize + 16) * (height(f) as usize / 256 + 8))?;
    let job = Job { context: context.nested().certifying(true), by_berlekamp: false };
    let mut found: Vec<_> = Rationals.factors(f, job)?.into_iter().map(|(g, power)| (primitive(&g), power)).collect();
    found.sort_by_cached_key(|(g, _)| (degree(g), g.clone()));
    Ok(found)
}

pub fn ideal_of(variables: usize, generators: &[Poly]) -> Ideal {
    let ring = Ideal::new(&Field::rationals(), variables, []);
    ring.plus(generators.iter().map(|f| ring.polynomial(f)))
}

pub fn gradient(f: &Poly) -> Vec<Poly> {
    (0..f.variables).map(|i| f.derivative(&Rationals, i)).collect()
}

/// The minors that take all the rows and are not zero. Each is expanded along its last row.
pub fn maximal_minors(rows: &[Vec<Poly>], variables: usize, context: Context<'_>) -> Result<Vec<Poly>> {
    let mut minors = std::collections::BTreeMap::from([(Vec::<usize>::new(), constant(variables, 1))]);
    for row in rows {
        for (columns, minor) in std::mem::take(&mut minors) {
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else { continue };
                context.spend(16 * minor.terms.len() * entry.terms.len())?;
                let sign = if (columns.len() - place) % 2 == 0 { 1 } else { -1 };
                let larger = [&columns[..place], &[column], &columns[place..]].concat();
                let sum = minors.entry(larger).or_insert_with(|| constant(variables, 0));
                *sum = combination(sum, sign, &minor.times(&Rationals, entry));
            }
        }
        minors.retain(|_, minor| !minor.is_zero());
    }
    Ok(minors.into_values().collect())
}
