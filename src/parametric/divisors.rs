//! Generic factors and greatest common divisors.
//!
//! By Gauss's lemma they are those with the parameters as further variables, apart from factors in the
//! parameters alone. Resultants say where they stay coprime.

use rand::Rng;

use super::coefficients::{gcd, normalised, product, quotient};
use super::family::Family;
use super::ideals::Chain;
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::ideal::failed_check;
use crate::options::Options;
use crate::poly::{Order, Polynomial, Sparse, System};
use crate::resultant::{ResultantKind, resultant};
use crate::results::{Derived, Factorization, Factorizations};
use crate::tuning::WHOLE_RESULTANT_TERMS;

/// The polynomials of a system, and the means to compute with them.
pub struct Divisors<'a, 'b> {
    chain: &'a mut Chain<'b>,
    system: &'a System,
    family: Family,
    /// The same with the parameters as variables.
    plain: System,
    options: &'a Options,
    progress: &'a dyn Progress,
}

fn occurs(variable: usize, f: &Polynomial) -> bool {
    f.exponents().any(|monomial| monomial[variable] > 0)
}

impl<'a, 'b> Divisors<'a, 'b> {
    pub fn new(
        chain: &'a mut Chain<'b>,
        system: &'a System,
        options: &'a Options,
        progress: &'a dyn Progress,
    ) -> Result<Self> {
        let mut plain = system.with_parameters_as_variables(Order::default())?;
        plain.nonzero.retain(|g| g.is_zero() || !system.is_coefficient(g));
        plain.require_equations()?;
        let family = chain.family(system)?;
        Ok(Self { chain, system, family, plain, options, progress })
    }

    fn keep_lead(&mut self, f: &Polynomial) -> Result<()> {
        let (_, coefficient) = self.family.leading_term(f, &self.system.order.term_order(self.family.unknowns))?;
        self.chain.conditions.add(&coefficient, self.chain.context)
    }

    /// Adds a condition under which a polynomial does not vanish as a whole. It is false for zero.
    fn keep_nonzero(&mut self, f: &Polynomial) -> Result<bool> {
        let conditions = &mut self.chain.conditions;
        let rests = self.family.coefficients(f)?.into_iter().map(|c| conditions.unknown_part(&c));
        let Some(simplest) = rests.min_by_key(|c| (c.degree(), c.support.len())) else { return Ok(false) };
        conditions.add(&simplest, self.chain.context).map(|()| true)
    }

    /// Computes with rational coefficients and free powers of any generator, and brings the result into the field.
    fn rewritten(
        &self,
        f: &Polynomial,
        rewrite: impl Fn(Sparse<rug::Rational>) -> Sparse<rug::Rational>,
    ) -> Result<Polynomial> {
        let terms = rewrite(Sparse::from_polynomial(&Rationals, f, self.plain.width())).terms;
        self.plain.polynomial(terms.into_iter().map(|(monomial, c)| (c, monomial)))
    }

    fn resultant(&mut self, pair: Vec<Polynomial>, variable: usize) -> Result<Polynomial> {
        let name = [&self.plain.variables[variable]];
        let found = resultant(
            &self.plain.with_polynomials(pair),
            ResultantKind::Sylvester,
            &name,
            self.options,
            self.progress,
        )?;
        self.chain.certainty = self.chain.certainty.and(found.certainty);
        let restored = |monomial: &[u32], new: &mut Vec<u32>| {
            new.extend([&monomial[..variable], &[0], &monomial[variable..]].concat())
        };
        Ok(found.system.polynomials[0].with_exponents(self.plain.width(), restored))
    }

    /// Adds a condition under which two polynomials share no factor that has this variable. It is false if they
    /// share one anyway. Such a factor makes their resultant zero, also at any point that keeps their degrees.
    fn keep_coprime(&mut self, pair: [&Polynomial; 2], variable: usize) -> Result<bool> {
        /// After this many bad points the whole resultant is taken.
        const MOST_POINTS: usize = 4;
        let degree = |f: &Polynomial| f.exponents().map(|monomial| monomial[variable]).max();
        let others: Vec<usize> = (0..self.family.unknowns).filter(|&i| i != variable).collect();
        let is_long = !others.is_empty() && pair[0].support.len() * pair[1].support.len() >= WHOLE_RESULTANT_TERMS;
        let mut random = self.chain.context.salted(variable).random();
        for _ in (0..MOST_POINTS).filter(|_| is_long) {
            let point: Vec<(usize, i32)> = others.iter().map(|&i| (i, random.random_range(-9..10))).collect();
            let at_point =
                |f: Sparse<_>| point.iter().fold(f, |f, &(i, value)| f.substituted(&Rationals, i, &value.into()));
            let images = pair.iter().map(|f| self.rewritten(f, at_point)).collect::<Result<Vec<_>>>()?;
            if images.iter().map(degree).eq(pair.map(degree)) {
                let value = self.resultant(images, variable)?;
                if self.keep_nonzero(&value)? {
                    return Ok(true);
                }
            }
        }
        let value = self.resultant(pair.map(Polynomial::clone).into(), variable)?;
        self.keep_nonzero(&value)
    }

    /// Under the conditions the factors keep their leads, and stay coprime and, if separable, square-free.
    pub fn factorizations(&mut self) -> Result<Factorizations> {
        let found = crate::factor::factorizations(&self.plain, self.options, self.progress)?;
        self.chain.certainty = self.chain.certainty.and(found.certainty);
        let mut results = Vec::new();
        for Factorization { mut unit, factors: all, .. } in found.results {
            let mut factors: Vec<(Polynomial, usize)> = Vec::new();
            for (factor, multiplicity) in all {
                self.keep_lead(&factor)?;
                if self.family.is_coefficient(&factor) {
                    unit = (0..multiplicity).try_fold(unit, |unit, _| product(self.system, &unit, &factor))?;
                } else {
                    factors.push((factor.sorted(&self.system.term_order()), multiplicity));
                }
            }
            for (index, (f, _)) in factors.iter().enumerate() {
                for variable in (0..self.family.unknowns).filter(|&variable| occurs(variable, f)) {
                    let slope = self.rewritten(f, |f| f.derivative(&Rationals, variable))?;
                    let earlier = factors[..index].iter().map(|other| &other.0).filter(|g| occurs(variable, g));
                    for other in earlier.chain([&slope]).filter(|g| !g.is_zero()) {
                        self.keep_coprime([f, other], variable)?;
                    }
                }
            }
            results.push(Factorization { unit, factors, denominator: None });
        }
        Ok(Factorizations { results, certainty: self.chain.certainty })
    }

    /// Under the conditions the divisor keeps its lead, and the cofactors have no common factor.
    pub fn common_divisor(&mut self) -> Result<Derived> {
        if self.options.cofactors {
            return Err(Error::not_applicable(
                "with parameters there are no cofactors of a gcd; leave out `Options::cofactors`, or give values with `ReadOptions::at`",
            ));
        }
        let found = crate::factor::common_divisor(&self.plain, self.options, self.progress)?;
        self.chain.certainty = self.chain.certainty.and(found.certainty);
        let mut common = found.system.polynomials[0].clone();
        if !common.is_zero() {
            let content = gcd(&self.family.ring, &self.family.coefficients(&common)?, self.chain.context)?;
            let divided = |f: &Polynomial, g: &Polynomial| quotient(self.system, f, g).ok_or_else(failed_check);
            common = normalised(self.system, divided(&common, &self.family.lifted(&content))?);
            let cofactors =
                self.family.equations.generators.iter().map(|f| divided(f, &common)).collect::<Result<_>>()?;
            self.keep_lead(&common)?;
            self.keep_all_coprime(cofactors)?;
        }
        Ok(Derived {
            system: self.system.with_polynomials(vec![common]),
            cofactors: None,
            certainty: self.chain.certainty,
        })
    }

    /// A common factor divides the first polynomial and every combination of the others.
    fn keep_all_coprime(&mut self, mut polynomials: Vec<Polynomial>) -> Result<()> {
        /// A combination is bad only if a factor of the first divides it, which is rare but in a small field.
        const MOST_COMBINATIONS: u32 = 64;
        polynomials.sort_by_key(|f| (f.degree(), f.support.len()));
        let (first, others) = (&polynomials[0], &polynomials[1..]);
        self.keep_nonzero(first)?;
        let mut random = self.chain.context.random();
        'variables: for variable in (0..self.family.unknowns).filter(|&variable| occurs(variable, first)) {
            if let Some(free) = others.iter().find(|f| !occurs(variable, f)) {
                self.keep_nonzero(free)?;
                continue;
            }
            for attempt in 0..MOST_COMBINATIONS {
                let mut sum = others[0].clone();
                for f in others[1..].iter().filter(|_| attempt > 0) {
                    // Powers of the variable supply the weights that a small field lacks.
                    let mut monomial = vec![0; self.plain.variables.len()];
                    monomial[variable] = random.random_range(0..=attempt / 4);
                    let weight = self.plain.polynomial([(random.random_range(1..=attempt), monomial)])?;
                    sum = self.family.equations.combination(&sum, &1.into(), &product(&self.plain, &weight, f)?);
                }
                if self.keep_coprime([first, &sum], variable)? {
                    continue 'variables;
                }
            }
            return Err(failed_check());
        }
        Ok(())
    }
}
