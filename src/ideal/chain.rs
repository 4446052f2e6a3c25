//! The basis of a system whose equations give all variables but one outright, as the rounds of a cipher do.
//!
//! Every variable is then a polynomial in the free one. So are the other equations, and Euclid's algorithm
//! finds their gcd. Dense polynomials in one variable do this far faster than F4's matrices.

use rustc_hash::FxHashMap;

use super::outright::{Definition, Outright};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{FiniteField, Generators};
use crate::poly::{Exponent, check_degree};
use crate::tuning::{GCD_PRODUCTS_PER_STEP, UNIVARIATE_PRODUCT_WORK};
use crate::univariate::{Poly, gcd, minus, monic, monomial, multiply, remainder, scaled};

impl Outright {
    /// The reduced basis for [`Self::term_order`], if one variable is free.
    pub fn basis_by_gcd<F: FiniteField>(
        &self,
        input: &Generators<F::Element>,
        field: &F,
        context: Context<'_>,
    ) -> Result<Generators<F::Element>> {
        let variables = input.supports.variables();
        let free = self.free[0];
        let mut values = Values { field, powers: FxHashMap::default(), context };
        values.powers.insert((free, 1), monomial(field, 1));
        let polynomials = input.to_terms();
        for &Definition { variable, polynomial } in &self.definitions {
            let (own, rest): (Vec<_>, Vec<_>) =
                polynomials[polynomial as usize].iter().partition(|term| term.0[variable] > 0);
            let value = scaled(field, values.of(rest)?, field.negative(&field.reciprocal(&own[0].1)));
            values.powers.insert((variable, 1), value);
        }
        let mut common = Vec::new();
        for &polynomial in &self.conditions {
            let value = values.of(&polynomials[polynomial as usize])?;
            context.spend(value.len() * common.len() / GCD_PRODUCTS_PER_STEP)?;
            common = gcd(field, common, value);
        }
        check_degree(common.len().saturating_sub(1) as u64)?;

        let power =
            |index: usize, k: usize| (0..variables).map(|i| if i == index { k as Exponent } else { 0 }).collect();
        let in_free = |f: Poly<F>| f.into_iter().enumerate().map(|(k, c)| (power(free, k), c));
        let mut basis: Vec<Vec<(Vec<Exponent>, _)>> = Vec::new();
        if common.len() != 1 {
            for &Definition { variable, .. } in &self.definitions {
                let value = values.power(variable, 1)?.clone();
                let value = if common.is_empty() { value } else { remainder(field, value, &common) };
                let tail = in_free(scaled(field, value, field.constant(-1)));
                basis.push(std::iter::once((power(variable, 1), field.one())).chain(tail).collect());
            }
        }
        if !common.is_empty() {
            basis.push(in_free(monic(field, common)).rev().collect());
        }
        let term_order = self.term_order();
        basis.sort_by(|f, g| term_order.compare(&f[0].0, &g[0].0));
        Ok(Generators::from_terms(basis, variables, &term_order))
    }
}

/// The variables as polynomials in the free one.
struct Values<'a, F: FiniteField> {
    field: &'a F,
    /// By variable and exponent. The first powers are given.
    powers: FxHashMap<(usize, Exponent), Poly<F>>,
    context: Context<'a>,
}

impl<F: FiniteField> Values<'_, F> {
    fn product(&self, f: &Poly<F>, g: &Poly<F>) -> Result<Poly<F>> {
        self.context.spend((f.len() + g.len()) * f.len().min(g.len()).min(UNIVARIATE_PRODUCT_WORK))?;
        Ok(multiply(self.field, f, g))
    }

    fn power(&mut self, variable: usize, exponent: Exponent) -> Result<&Poly<F>> {
        if !self.powers.contains_key(&(variable, exponent)) {
            let half = self.power(variable, exponent / 2)?.clone();
            let rest = self.power(variable, exponent.div_ceil(2))?.clone();
            self.powers.insert((variable, exponent), self.product(&half, &rest)?);
        }
        Ok(&self.powers[&(variable, exponent)])
    }

    fn of<'t>(&mut self, terms: impl IntoIterator<Item = &'t (Vec<Exponent>, F::Element)>) -> Result<Poly<F>>
    where
        F::Element: 't,
    {
        let mut sum = Vec::new();
        for (monomial, coefficient) in terms {
            let mut product = vec![self.field.one()];
            for (variable, &exponent) in monomial.iter().enumerate().filter(|power| *power.1 > 0) {
                let power = self.power(variable, exponent)?.clone();
                product = self.product(&product, &power)?;
            }
            sum = minus(self.field, sum, self.field.negative(coefficient), &product);
        }
        Ok(sum)
    }
}
