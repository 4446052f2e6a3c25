//! Quotients of polynomials, built as a program and kept as products of powers.
//!
//! Nothing is expanded. Sums that are written alike become one factor, so a common denominator
//! has each of them once.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use super::tower::{Constant, Tower};
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::program::{Base, Power, Program};

/// A common denominator of n different ones makes n^2 factors. This many take some hundred megabytes.
const MOST_FACTORS: usize = 1 << 23;

/// Factors with their exponents. None is zero, and those of constants are positive.
pub type Product = BTreeMap<Base, i32>;

/// A coefficient for each monomial in the factors.
type Terms = BTreeMap<Vec<(Base, i32)>, Rational>;

pub struct Products<'a> {
    tower: &'a Tower,
    pub program: Program,
    /// The place in the input that new sums belong to.
    pub offset: usize,
    sums: BTreeMap<Terms, Base>,
    constants: BTreeMap<Base, Constant>,
    /// The factors that have been divided by.
    pub divisors: BTreeSet<Base>,
}

/// Multiplies `product` by a power of `factor`.
pub fn multiply(product: &mut Product, factor: &Product, exponent: i32) -> Result<()> {
    for (&base, &own) in factor {
        let total = i64::from(own) * i64::from(exponent) + i64::from(product.remove(&base).unwrap_or(0));
        if total.unsigned_abs() > u64::from(Exponent::MAX) {
            return Err(Error::limit(format!("this expression has an exponent above the limit of {}", Exponent::MAX)));
        }
        product.extend((total != 0).then_some((base, total as i32)));
    }
    Ok(())
}

impl<'a> Products<'a> {
    /// The index of the field's generator, until the helpers are counted.
    pub const GENERATOR: u32 = u32::MAX;

    pub fn new(tower: &'a Tower) -> Self {
        let program = Program::default();
        Self { tower, program, offset: 0, sums: BTreeMap::new(), constants: BTreeMap::new(), divisors: BTreeSet::new() }
    }

    fn push(&mut self, terms: &Terms) -> u32 {
        let power = |&(base, exponent): &(Base, i32)| Power { base, exponent: exponent.unsigned_abs() };
        let terms = terms.iter().map(|(monomial, coefficient)| (coefficient.clone(), monomial.iter().map(power)));
        self.program.push_sum(terms, self.offset)
    }

    fn factor(&mut self, terms: Terms) -> Base {
        if let Some(&base) = self.sums.get(&terms) {
            return base;
        }
        let base = Base::Sum(self.push(&terms));
        self.sums.insert(terms, base);
        base
    }

    pub fn constant(&mut self, constant: &Constant) -> Product {
        let coordinates = self.tower.coordinates(constant);
        if coordinates == [1] {
            return Product::new();
        }
        let monomial = |k: i32| if k == 0 { Vec::new() } else { vec![(Base::Variable(Self::GENERATOR), k)] };
        let base = self.factor((0..).map(monomial).zip(coordinates).filter(|term| !term.1.is_zero()).collect());
        self.constants.entry(base).or_insert_with(|| constant.clone());
        Product::from([(base, 1)])
    }

    /// The sum of multiples of quotients, over their least common denominator.
    pub fn sum(&mut self, mut parts: Vec<(Rational, Product)>) -> Result<Product> {
        if let [(coefficient, product)] = &mut parts[..] {
            multiply(product, &self.constant(&Constant::rational(coefficient.clone())), 1)?;
            return Ok(std::mem::take(product));
        }
        let mut common = Product::new();
        for (&base, &exponent) in parts.iter().flat_map(|part| &part.1).filter(|power| *power.1 < 0) {
            let lowest = common.entry(base).or_default();
            *lowest = exponent.min(*lowest);
        }
        if !common.is_empty() && self.program.powers.len() + common.len() * parts.len() > MOST_FACTORS {
            return Err(Error::limit(format!(
                "clearing the denominators up to here takes more than the limit of {MOST_FACTORS} factors"
            )));
        }
        let mut terms = Terms::new();
        for (coefficient, mut product) in parts {
            multiply(&mut product, &common, -1)?;
            *terms.entry(product.into_iter().collect()).or_default() += coefficient;
        }
        terms.retain(|_, coefficient| !coefficient.is_zero());
        multiply(&mut common, &Product::from([(self.factor(terms), 1)]), 1)?;
        Ok(common)
    }

    /// Notes that the factors of the numerator must not vanish.
    pub fn reciprocal(&mut self, product: &Product) -> Result<Product> {
        let mut reciprocal = Product::new();
        for (&base, &exponent) in product {
            let inverse = match self.constants.get(&base) {
                Some(constant) => self.constant(&self.tower.reciprocal(constant)?),
                None => {
                    self.divisors.insert(base);
                    Product::from([(base, -1)])
                }
            };
            multiply(&mut reciprocal, &inverse, exponent)?;
        }
        Ok(reciprocal)
    }

    /// A new sum, which no other uses: the product with each exponent replaced by one that is not negative.
    pub fn output(&mut self, product: &Product, new_exponent: fn(i32) -> i32) -> u32 {
        let powers = product.iter().map(|(&base, &exponent)| (base, new_exponent(exponent)));
        self.push(&Terms::from([(powers.filter(|power| power.1 > 0).collect(), 1.into())]))
    }

    /// The index of one of these sums that has a coefficient that is not real.
    pub fn find_complex(&self, sums: &[u32]) -> Result<Option<u32>> {
        let is_used = self.program.reachable(sums.iter().copied());
        for (&base, constant) in &self.constants {
            if let Base::Sum(index) = base
                && is_used[index as usize]
                && !self.tower.is_real(constant)?
            {
                return Ok(sums.iter().copied().find(|&sum| self.program.reachable([sum])[index as usize]));
            }
        }
        Ok(None)
    }
}
