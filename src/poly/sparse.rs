//! Sparse polynomials in several variables over any field, with their terms in lex order.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BinaryHeap};

use rug::{Integer, Rational};
use rustc_hash::FxHashMap;

use super::{Polynomial, System};
use crate::field::{Arithmetic, Element};
use crate::univariate::{powers, trimmed};

/// No coefficient is zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sparse<E> {
    pub variables: usize,
    pub terms: BTreeMap<Vec<u32>, E>,
}

impl<E: Element> Sparse<E> {
    /// The monomials must be distinct.
    pub fn new(variables: usize, terms: impl IntoIterator<Item = (Vec<u32>, E)>) -> Self {
        Self::from_list(variables, terms.into_iter().collect())
    }

    /// Building the map sorts, and one copy of that is enough for all callers.
    #[inline(never)]
    fn from_list(variables: usize, terms: Vec<(Vec<u32>, E)>) -> Self {
        Self { variables, terms: terms.into_iter().filter(|term| !term.1.vanishes()).collect() }
    }

    pub fn constant(variables: usize, value: E) -> Self {
        Self::new(variables, [(vec![0; variables], value)])
    }

    pub fn univariate(variables: usize, variable: usize, coefficients: Vec<E>) -> Self {
        let power = |k: u32| (0..variables).map(|i| if i == variable { k } else { 0 }).collect();
        Self::new(variables, (0..).map(power).zip(coefficients))
    }

    /// The generator of an extension field, if there is one, follows the `variables`.
    pub fn from_polynomial<F: Arithmetic<Element = E>>(field: &F, polynomial: &Polynomial, variables: usize) -> Self {
        if polynomial.exponents().next().is_some_and(|monomial| monomial.len() == variables) {
            let values = polynomial.coefficients.rationals();
            let terms = polynomial.exponents().zip(values.iter()).map(|(m, value)| (m.to_vec(), field.embed(value)));
            return Self::new(variables, terms);
        }
        let mut result = Self::new(variables, []);
        let mut powers = BTreeMap::new();
        for (coefficient, exponents) in polynomial.terms() {
            let exponent = exponents.get(variables).copied().unwrap_or(0);
            let power = powers.entry(exponent).or_insert_with(|| field.power(&field.generator(), &exponent.into()));
            result.add_product(field, exponents[..variables].to_vec(), &field.embed(&coefficient), power);
        }
        result
    }

    /// As a polynomial in the variables, field and order of `system`.
    pub fn to_polynomial<F: Arithmetic<Element = E>>(&self, field: &F, system: &System) -> Polynomial {
        let spread = |(monomial, value): (&Vec<u32>, &E)| {
            let with_power = |(k, c): (u32, Rational)| {
                (c, monomial.iter().copied().chain(system.field.generator().map(|_| k)).collect::<Vec<u32>>())
            };
            (0..).zip(field.coordinates(value)).map(with_power).collect::<Vec<_>>()
        };
        Polynomial::from_terms(system.width(), &system.field, self.terms.iter().flat_map(spread))
            .sorted(&system.term_order())
    }

    pub fn map<T: Element>(&self, convert: impl Fn(&E) -> T) -> Sparse<T> {
        Sparse::new(self.variables, self.terms.iter().map(|(monomial, value)| (monomial.clone(), convert(value))))
    }

    /// The polynomial with each monomial rewritten. They must stay distinct.
    pub fn with_monomials(&self, variables: usize, rewrite: impl Fn(&[u32]) -> Vec<u32>) -> Self {
        Self::new(variables, self.terms.iter().map(|(monomial, value)| (rewrite(monomial), value.clone())))
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.last_key_value().is_none_or(|(lead, _)| lead.iter().all(|&e| e == 0))
    }

    pub fn lead(&self) -> E {
        self.terms.last_key_value().map(|term| term.1.clone()).unwrap_or_default()
    }

    pub fn degree(&self, variable: usize) -> u32 {
        self.degree_in(&[variable])
    }

    /// The total degree in some of the variables.
    pub fn degree_in(&self, variables: &[usize]) -> u32 {
        self.terms.keys().map(|monomial| variables.iter().map(|&i| monomial[i]).sum()).max().unwrap_or(0)
    }

    /// The variables that occur.
    pub fn support(&self) -> Vec<usize> {
        (0..self.variables).filter(|&i| self.terms.keys().any(|monomial| monomial[i] > 0)).collect()
    }

    /// The coefficients of the powers of one variable.
    pub fn coefficients(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = vec![Self::new(self.variables, []); self.degree(variable) as usize + 1];
        for (monomial, value) in &self.terms {
            let mut rest = monomial.clone();
            coefficients[std::mem::take(&mut rest[variable]) as usize].terms.insert(rest, value.clone());
        }
        coefficients
    }

    /// The coefficients, if no other variable occurs.
    pub fn to_dense(&self, variable: usize) -> Vec<E> {
        trimmed(self.coefficients(variable).iter().map(Self::lead).collect())
    }

    pub fn add_product<F: Arithmetic<Element = E>>(&mut self, field: &F, monomial: Vec<u32>, a: &E, b: &E) {
        match self.terms.entry(monomial) {
            Entry::Vacant(entry) => {
                _ = Some(field.product(a, b)).filter(|value| !value.vanishes()).map(|value| entry.insert(value))
            }
            Entry::Occupied(mut entry) => {
                field.add_product(entry.get_mut(), a, b);
                if entry.get().vanishes() {
                    entry.remove();
                }
            }
        }
    }

    /// Adds `factor * shift * other`.
    pub fn add_multiple<F: Arithmetic<Element = E>>(&mut self, field: &F, factor: &E, shift: &[u32], other: &Self) {
        for (monomial, value) in &other.terms {
            self.add_product(field, monomial.iter().zip(shift).map(|(a, b)| a + b).collect(), factor, value);
        }
    }

    pub fn times<F: Arithmetic<Element = E>>(&self, field: &F, other: &Self) -> Self {
        Self::sum_of_products(field, self.variables, &[(self, other)])
    }

    pub fn sum_of_products<F: Arithmetic<Element = E>>(field: &F, variables: usize, pairs: &[(&Self, &Self)]) -> Self {
        let mut sums = FxHashMap::default();
        for (f, g) in pairs {
            let terms: Vec<_> = g.terms.iter().collect();
            f.terms
                .iter()
                .for_each(|(shift, factor)| accumulate(field, &mut sums, (shift, factor), &terms, &mut |_| ()));
        }
        Self::new(variables, sums)
    }

    /// The polynomial with a value for one variable.
    pub fn substituted<F: Arithmetic<Element = E>>(&self, field: &F, variable: usize, value: &E) -> Self {
        let powers = powers(field, value, self.degree(variable) as usize + 1);
        let mut sums = FxHashMap::default();
        for (monomial, coefficient) in &self.terms {
            let mut rest = monomial.clone();
            let power = &powers[std::mem::take(&mut rest[variable]) as usize];
            field.add_product(sums.entry(rest).or_default(), coefficient, power);
        }
        Self::new(self.variables, sums)
    }

    pub fn scaled<F: Arithmetic<Element = E>>(&self, field: &F, factor: &E) -> Self {
        self.map(|value| field.product(value, factor))
    }

    pub fn monic<F: Arithmetic<Element = E>>(&self, field: &F) -> Self {
        if self.is_zero() { self.clone() } else { self.scaled(field, &field.reciprocal(&self.lead())) }
    }

    pub fn derivative<F: Arithmetic<Element = E>>(&self, field: &F, variable: usize) -> Self {
        let differentiate = |(monomial, value): (&Vec<u32>, &E)| {
            let mut lower = monomial.clone();
            lower[variable] = monomial[variable].checked_sub(1)?;
            Some((lower, field.product(value, &field.constant(monomial[variable].into()))))
        };
        Self::new(self.variables, self.terms.iter().filter_map(differentiate))
    }

    /// The quotient, if `divisor`, which is not zero, divides this polynomial.
    pub fn over<F: Arithmetic<Element = E>>(&self, field: &F, divisor: &Self) -> Option<Self> {
        let mut tail: Vec<_> = divisor.terms.iter().collect();
        let (lead, inverse) = tail.pop().map(|(lead, value)| (lead, field.reciprocal(value)))?;
        // The degrees of the quotient are known, which ends a failing division early.
        let room: Vec<u32> = (0..self.variables).map(|i| self.degree(i).saturating_sub(divisor.degree(i))).collect();
        let mut rest: FxHashMap<Vec<u32>, E> = self.terms.clone().into_iter().collect();
        let mut queue: BinaryHeap<_> = self.terms.keys().cloned().collect();
        let mut quotient = Vec::new();
        while let Some(monomial) = queue.pop() {
            let Some(value) = rest.remove(&monomial).filter(|value| !value.vanishes()) else { continue };
            let shift: Vec<u32> = (0..self.variables)
                .map(|i| monomial[i].checked_sub(lead[i]).filter(|&e| e <= room[i]))
                .collect::<Option<_>>()?;
            let factor = field.product(&value, &inverse);
            accumulate(field, &mut rest, (&shift, &field.negative(&factor)), &tail, &mut |new| {
                queue.push(new.to_vec())
            });
            quotient.push((shift, factor));
        }
        Some(Self::new(self.variables, quotient))
    }
}

/// Adds a term times `terms` to `sums`, and reports each monomial that is new there.
fn accumulate<F: Arithmetic>(
    field: &F,
    sums: &mut FxHashMap<Vec<u32>, F::Element>,
    (shift, factor): (&[u32], &F::Element),
    terms: &[(&Vec<u32>, &F::Element)],
    on_new: &mut dyn FnMut(&[u32]),
) {
    let mut product = shift.to_vec();
    for (monomial, value) in terms {
        product.iter_mut().zip(monomial.iter().zip(shift)).for_each(|(sum, (a, b))| *sum = a + b);
        if let Some(sum) = sums.get_mut(&product) {
            field.add_product(sum, factor, value);
        } else {
            on_new(&product);
            sums.insert(product.clone(), field.product(factor, value));
        }
    }
}

impl Sparse<Rational> {
    /// Coprime integer coefficients, the first of them positive, and the number that they were divided by.
    pub fn primitive(&self) -> (Sparse<Integer>, Rational) {
        let content =
            |(top, bottom): (Integer, Integer), value: &Rational| (top.gcd(value.numer()), bottom.lcm(value.denom()));
        let (top, bottom) = self.terms.values().fold((Integer::new(), Integer::from(1)), content);
        let top = if self.lead().is_negative() { -top } else { top };
        (
            self.map(|value| {
                Integer::from(value.numer().div_exact_ref(&top)) * Integer::from(bottom.div_exact_ref(value.denom()))
            }),
            (top, bottom).into(),
        )
    }
}

/// A list of polynomials, made ready for evaluation at many points.
pub struct Family<E> {
    size: usize,
    degrees: Vec<u32>,
    /// For each term: its polynomial, its coefficient, and the first variable whose exponent
    /// differs from the term before. The exponents from there on are in `exponents`.
    terms: Vec<(usize, E, usize)>,
    exponents: Vec<u32>,
}

impl<E: Element> Family<E> {
    /// A point gives the values of `variables`, and no other variable occurs.
    pub fn new(polynomials: &[Sparse<E>], variables: &[usize]) -> Self {
        let project = |monomial: &Vec<u32>| variables.iter().map(|&i| monomial[i]).collect::<Vec<u32>>();
        let mut all: Vec<_> = polynomials
            .iter()
            .enumerate()
            .flat_map(|(i, f)| f.terms.iter().map(move |(monomial, value)| (project(monomial), i, value)))
            .collect();
        all.sort_by(|a, b| a.0.cmp(&b.0));
        let degrees = (0..variables.len()).map(|i| all.iter().map(|term| term.0[i]).max().unwrap_or(0)).collect();
        let mut family = Self { size: polynomials.len(), degrees, terms: Vec::new(), exponents: Vec::new() };
        let mut previous = &[][..];
        for (monomial, index, value) in &all {
            let shared = monomial.iter().zip(previous).take_while(|(a, b)| a == b).count();
            family.terms.push((*index, (*value).clone(), shared));
            family.exponents.extend(&monomial[shared..]);
            previous = monomial;
        }
        family
    }

    pub fn at<F: Arithmetic<Element = E>>(&self, field: &F, point: &[E]) -> Vec<E> {
        let powers: Vec<Vec<E>> =
            point.iter().zip(&self.degrees).map(|(x, &degree)| powers(field, x, degree as usize + 1)).collect();
        let mut values = vec![E::default(); self.size];
        let mut prefixes = vec![field.one(); point.len() + 1];
        let mut exponents = self.exponents.iter();
        for (index, coefficient, shared) in &self.terms {
            for (i, &exponent) in (*shared..point.len()).zip(&mut exponents) {
                prefixes[i + 1] = if exponent == 0 {
                    prefixes[i].clone()
                } else {
                    field.product(&prefixes[i], &powers[i][exponent as usize])
                };
            }
            field.add_product(&mut values[*index], coefficient, &prefixes[point.len()]);
        }
        values
    }
}
