//! Exact rational functions. Denominators stay factored, so that lowest terms need only trial divisions.

use std::collections::BTreeMap;

use super::algebra::{Scalars, Value};
use super::task::Cleared;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::{Factoring, Job};
use crate::poly::{Polynomial, Sparse, System, check_degree};
use crate::univariate::with_field;

pub trait Exact: Scalars {
    /// Values over their least common denominator.
    fn cleared(&mut self, values: &[Value]) -> Result<Cleared>;
    /// The irreducible factors of that denominator.
    fn poles(&self, values: &[Value]) -> Vec<Polynomial>;
}

/// Runs a job on the fractions of a ring. They give an error of the kind `Limit` after `budget` products of terms.
pub fn with_fractions<T>(
    ring: &System,
    budget: usize,
    context: Context<'_>,
    job: &mut dyn FnMut(&mut dyn Exact) -> Result<T>,
) -> Result<T> {
    with_field!(&ring.field, |field| {
        let mut fractions = Fractions { field, ring, values: Vec::new(), factors: Vec::new(), budget, context };
        fractions.values = Value::FIRST.map(|c| Fraction::whole(fractions.constant(c))).into();
        job(&mut fractions)
    })
}

/// The exponent of each factor in a denominator. Those at the end that are 0 may be missing.
type Powers = Vec<u32>;

fn merged(a: &[u32], b: &[u32], combine: fn(u32, u32) -> u32) -> Powers {
    let at = |powers: &[u32], i: usize| powers.get(i).copied().unwrap_or(0);
    (0..a.len().max(b.len())).map(|i| combine(at(a, i), at(b, i))).collect()
}

/// In lowest terms.
#[derive(Clone)]
struct Fraction<E> {
    numerator: Sparse<E>,
    powers: Powers,
}

impl<E> Fraction<E> {
    fn whole(numerator: Sparse<E>) -> Self {
        Self { numerator, powers: Vec::new() }
    }
}

struct Fractions<'a, F: Factoring> {
    field: F,
    ring: &'a System,
    values: Vec<Fraction<F::Element>>,
    /// Monic, irreducible and distinct.
    factors: Vec<Sparse<F::Element>>,
    budget: usize,
    context: Context<'a>,
}

impl<F: Factoring> Fractions<'_, F> {
    fn constant(&self, integer: i64) -> Sparse<F::Element> {
        Sparse::constant(self.ring.variables.len(), self.field.constant(integer))
    }

    fn spend(&mut self, products: usize) -> Result<()> {
        self.budget = self.budget.checked_sub(products).ok_or_else(|| Error::limit("the fractions are too long"))?;
        self.context.check_cancelled()
    }

    fn push(&mut self, fraction: Fraction<F::Element>) -> Result<Value> {
        if fraction.numerator.is_zero() {
            return Ok(Value::ZERO);
        }
        check_degree(fraction.numerator.degree_in(&fraction.numerator.support()).into())?;
        let value = u32::try_from(self.values.len()).map_err(|_| Error::limit("there are too many fractions"))?;
        self.values.push(fraction);
        Ok(Value(value))
    }

    /// `f` times the factors that the denominator `wanted` has beyond `present`.
    fn widened(&mut self, mut f: Sparse<F::Element>, present: &[u32], wanted: &[u32]) -> Result<Sparse<F::Element>> {
        for (index, missing) in merged(wanted, present, u32::saturating_sub).into_iter().enumerate() {
            for _ in 0..missing {
                self.spend(f.terms.len() * self.factors[index].terms.len())?;
                f = f.times(&self.field, &self.factors[index]);
            }
        }
        Ok(f)
    }

    /// Divides `f`, which is not zero, by a factor up to `most` times, and returns how often it could.
    fn divide_out(&mut self, f: &mut Sparse<F::Element>, index: usize, most: u32) -> Result<u32> {
        for done in 0..most {
            self.spend(f.terms.len())?;
            let Some(quotient) = f.over(&self.field, &self.factors[index]) else { return Ok(done) };
            self.spend(quotient.terms.len() * self.factors[index].terms.len())?;
            *f = quotient;
        }
        Ok(most)
    }

    fn common_denominator(&self, values: &[Value]) -> Powers {
        values.iter().fold(Vec::new(), |common, value| merged(&common, &self.values[value.index()].powers, u32::max))
    }
}

impl<F: Factoring> Scalars for Fractions<'_, F> {
    fn integer(&mut self, integer: i64) -> Result<Value> {
        self.push(Fraction::whole(self.constant(integer)))
    }

    fn coefficient(&mut self, f: &Polynomial) -> Result<Value> {
        self.push(Fraction::whole(Sparse::from_polynomial(&self.field, f, self.ring.variables.len())))
    }

    fn add_products(&mut self, pairs: &[[Value; 2]]) -> Result<Value> {
        let parameters = self.ring.variables.len();
        let terms = |value: Value| self.values[value.index()].numerator.terms.len();
        self.spend(pairs.iter().map(|&[a, b]| terms(a) * terms(b)).sum())?;
        let mut by_denominator: BTreeMap<Powers, Vec<_>> = BTreeMap::new();
        for [a, b] in pairs.iter().map(|pair| pair.map(|value| &self.values[value.index()])) {
            let powers = merged(&a.powers, &b.powers, u32::saturating_add);
            by_denominator.entry(powers).or_default().push((&a.numerator, &b.numerator));
        }
        let add_up =
            |(powers, pairs): (Powers, Vec<_>)| (powers, Sparse::sum_of_products(&self.field, parameters, &pairs));
        let parts: Vec<_> = by_denominator.into_iter().map(add_up).collect();
        let mut powers = parts.iter().fold(Vec::new(), |common, part| merged(&common, &part.0, u32::max));
        let mut numerator = Sparse::new(parameters, []);
        for (present, part) in parts {
            let part = self.widened(part, &present, &powers)?;
            numerator.add_multiple(&self.field, &self.field.one(), &vec![0; parameters], &part);
        }
        if numerator.is_zero() {
            return Ok(Value::ZERO);
        }
        for (index, power) in powers.iter_mut().enumerate() {
            *power -= self.divide_out(&mut numerator, index, *power)?;
        }
        self.push(Fraction { numerator, powers })
    }

    fn inverse(&mut self, value: Value) -> Result<Value> {
        /// To factor costs about this many products for each term.
        const FACTORING_PRODUCTS: usize = 100;
        let Fraction { numerator: mut rest, powers: old } = self.values[value.index()].clone();
        let known = 0..self.factors.len();
        let mut powers = known.map(|index| self.divide_out(&mut rest, index, u32::MAX)).collect::<Result<Powers>>()?;
        if !rest.is_constant() {
            self.spend(FACTORING_PRODUCTS * rest.terms.len())?;
            let job = Job { context: self.context.nested(), by_berlekamp: false };
            for (factor, multiplicity) in self.field.factors(&rest, job)? {
                self.factors.push(factor);
                powers.push(multiplicity as u32);
            }
        }
        let scale = Sparse::constant(rest.variables, self.field.reciprocal(&rest.lead()));
        let numerator = self.widened(scale, &[], &old)?;
        self.push(Fraction { numerator, powers })
    }
}

impl<F: Factoring> Exact for Fractions<'_, F> {
    fn cleared(&mut self, values: &[Value]) -> Result<Cleared> {
        let common = self.common_denominator(values);
        let mut numerator = |value: &Value| {
            let Fraction { numerator, powers } = self.values[value.index()].clone();
            Ok(self.widened(numerator, &powers, &common)?.to_polynomial(&self.field, self.ring))
        };
        Ok(Cleared {
            denominator: numerator(&Value::ONE)?,
            numerators: values.iter().map(numerator).collect::<Result<_>>()?,
        })
    }

    fn poles(&self, values: &[Value]) -> Vec<Polynomial> {
        let used = self.factors.iter().zip(self.common_denominator(values)).filter(|factor| factor.1 > 0);
        used.map(|(factor, _)| factor.to_polynomial(&self.field, self.ring)).collect()
    }
}
