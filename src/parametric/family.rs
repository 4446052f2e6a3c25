//! Equations in unknowns, whose coefficients are polynomials in the parameters.

use std::collections::BTreeMap;

use super::Conditions;
use super::algebra::{Scalars, Value};
use super::coefficients::normalised;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::options::BasisMethod;
use crate::poly::{Criterion, Exponent, Polynomial, System, TermOrder, Terms, check_degree};

/// The exponents of a monomial are those of the unknowns, the parameters, and any generator.
#[derive(Clone)]
pub struct Family {
    /// The ring of the parameters.
    pub ring: System,
    pub unknowns: usize,
    /// Without the minimal polynomial of any generator.
    pub equations: Ideal,
    pub method: BasisMethod,
}

impl Family {
    /// The equations of a system, without its inequations.
    pub fn of(system: &System, method: BasisMethod, context: Context<'_>) -> Result<Self> {
        system.conditions.require_none()?;
        let ring = system.parameter_ring();
        let equations = Ideal::by(&ring, method, context)?.sibling(system.width(), system.polynomials.iter().cloned());
        Ok(Self { ring, unknowns: system.unknown_count(), equations, method })
    }

    /// The same parameters, with other unknowns and equations.
    pub fn with(&self, unknowns: usize, equations: impl IntoIterator<Item = Polynomial>) -> Self {
        let equations = self.equations.sibling(unknowns + self.ring.width(), equations);
        Self { ring: self.ring.clone(), unknowns, equations, method: self.method }
    }

    /// With a new first unknown for the inverse of each of these polynomials (Rabinowitsch).
    pub fn localised(&self, nonzero: &[Polynomial]) -> Result<Self> {
        let mut equations = self.equations.clone();
        for (earlier, g) in nonzero.iter().enumerate() {
            equations = equations.localised(&g.widened(earlier, self.equations.variables, 0))?;
        }
        Ok(self.with(self.unknowns + nonzero.len(), equations.generators))
    }

    /// The same for a generic answer, where a polynomial in the parameters alone is only a condition.
    pub fn generically_localised(
        &self,
        nonzero: &[Polynomial],
        conditions: &mut Conditions,
        context: Context<'_>,
    ) -> Result<Self> {
        let (plain, others): (Vec<_>, Vec<_>) =
            nonzero.iter().cloned().partition(|g| !g.is_zero() && self.is_coefficient(g));
        plain.iter().try_for_each(|g| conditions.add(&self.as_coefficient(g), context))?;
        self.localised(&others)
    }

    /// With these unknowns, in increasing order, moved to the front.
    pub fn with_first(&self, first: &[usize]) -> Self {
        let others = (0..self.equations.variables).filter(|i| !first.contains(i));
        let sources: Vec<usize> = first.iter().copied().chain(others).collect();
        self.with(self.unknowns, self.equations.permuted(&sources).generators)
    }

    /// The unknowns and the parameters as the variables of one ring, with ties in this order broken by grevlex.
    pub fn block_order(&self, term_order: &TermOrder) -> TermOrder {
        let mut criteria = term_order.criteria(self.unknowns);
        criteria.push(Criterion::Block(TermOrder::Grevlex, self.unknowns..self.unknowns + self.ring.variables.len()));
        TermOrder::Composite(criteria.into())
    }

    /// The ideal in that ring, over Q or the prime field.
    pub fn ideal(&self) -> Ideal {
        self.equations.plus(self.ring.minimal_polynomial().map(|f| self.lifted(&f)))
    }

    /// A ring with all the variables, for products and factors.
    pub fn whole_ring(&self) -> System {
        System::over(&self.ring.field, vec![String::new(); self.unknowns + self.ring.variables.len()])
    }

    pub fn is_coefficient(&self, f: &Polynomial) -> bool {
        f.exponents().all(|monomial| monomial[..self.unknowns].iter().all(|&e| e == 0))
    }

    /// A polynomial without unknowns, in the ring of the parameters.
    pub fn as_coefficient(&self, f: &Polynomial) -> Polynomial {
        normalised(&self.ring, f.permuted(&(self.unknowns..self.equations.variables).collect::<Vec<_>>()))
    }

    /// The way back.
    pub fn lifted(&self, coefficient: &Polynomial) -> Polynomial {
        coefficient.widened(self.unknowns, self.ring.width(), 0)
    }

    /// Each monomial in the unknowns with its coefficient, by increasing lex order.
    pub fn split(&self, f: &Polynomial) -> Result<Terms<Polynomial>> {
        check_degree(f.degree())?;
        let mut grouped: BTreeMap<Vec<Exponent>, Vec<_>> = BTreeMap::new();
        for (value, monomial) in f.terms() {
            let (unknowns, parameters) = monomial.split_at(self.unknowns);
            grouped.entry(unknowns.iter().map(|&e| e as Exponent).collect()).or_default().push((value, parameters));
        }
        let coefficient =
            |terms: Vec<_>| Polynomial::from_terms(self.ring.width(), &self.ring.field, terms.into_iter());
        Ok(grouped.into_iter().map(|(monomial, terms)| (monomial, coefficient(terms))).collect())
    }

    pub fn coefficients(&self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        Ok(self.split(f)?.into_iter().map(|term| term.1).collect())
    }

    /// The leading monomial and coefficient of a polynomial that is not zero.
    pub fn leading_term(&self, f: &Polynomial, term_order: &TermOrder) -> Result<(Vec<Exponent>, Polynomial)> {
        let terms = self.split(f)?.into_iter();
        Ok(terms.max_by(|a, b| term_order.compare(&a.0, &b.0)).expect("the polynomial has a term"))
    }

    /// The polynomial in `unknowns` unknowns with these terms. It is sorted if they are, and their coefficients.
    pub fn joined<'a>(
        &self,
        unknowns: usize,
        terms: impl Iterator<Item = (&'a [Exponent], &'a Polynomial)>,
    ) -> Polynomial {
        let spread = |(monomial, coefficient): (&'a [Exponent], &'a Polynomial)| {
            let whole = move |rest: &[u32]| monomial.iter().map(|&e| e.into()).chain(rest.iter().copied()).collect();
            coefficient.terms().map(move |(value, rest)| (value, whole(rest)))
        };
        Polynomial::from_terms::<Vec<u32>>(unknowns + self.ring.width(), &self.ring.field, terms.flat_map(spread))
    }

    /// A polynomial with its coefficients as scalars.
    pub fn terms(&self, f: &Polynomial, scalars: &mut dyn Scalars) -> Result<Terms<Value>> {
        let mut terms = Terms::new();
        for (monomial, coefficient) in self.split(f)? {
            let value = scalars.coefficient(&coefficient)?;
            terms.extend((!value.is_zero()).then_some((monomial, value)));
        }
        Ok(terms)
    }
}
