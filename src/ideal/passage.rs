//! Runs of F4 one after another, each on the result of the last in a new ring, and their replay.

use std::sync::Arc;

use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::f4::{self, Known, Trace};
use crate::groebner::{FiniteField, Generators, hilbert};
use crate::poly::{Exponent, TermOrder, check_degree, degree};
use crate::tuning::REWRITING_WORK;

/// One run of F4, as further primes repeat it.
pub struct Run {
    /// Where each coefficient of its input is among those before, counted from 1. Empty if none moves.
    places: Vec<u32>,
    trace: Trace,
}

/// Generators of the ideal, and the way to them from the input.
#[derive(Clone)]
pub struct Passage<F: FiniteField> {
    pub generators: Generators<F::Element>,
    /// `None` if the way is not recorded.
    pub runs: Option<Vec<Arc<Run>>>,
}

/// The coefficients after these runs. `None` if the prime departs from the record.
pub fn replay(runs: &[Arc<Run>], input: Vec<u32>, zp: &Zp) -> Option<Vec<u32>> {
    runs.iter().try_fold(input, |values, run| {
        let gathered = || run.places.iter().map(|&place| values[place as usize - 1]).collect();
        run.trace.replay(if run.places.is_empty() { values } else { gathered() }, zp)
    })
}

/// The monomial with a new last variable that brings it to this degree.
pub fn homogenise(monomial: &[Exponent], total: u32) -> Vec<Exponent> {
    [monomial, &[(total - degree(monomial)) as Exponent]].concat()
}

impl<F: FiniteField> Passage<F> {
    pub fn variables(&self) -> usize {
        self.generators.supports.variables()
    }

    fn then(
        &self,
        input: Generators<F::Element>,
        places: Vec<u32>,
        known: Known<'_>,
        field: &F,
        context: Context<'_>,
    ) -> Result<Self> {
        let mut runs = self.runs.clone();
        let mut trace = Trace::default();
        let generators = f4::run(input, known, runs.is_some().then_some(&mut trace), field, context)?;
        if let Some(runs) = &mut runs {
            runs.push(Arc::new(Run { places, trace }));
        }
        Ok(Self { generators, runs })
    }

    /// The reduced basis in the present order.
    pub fn basis(&self, known: Known<'_>, field: &F, context: Context<'_>) -> Result<Self> {
        self.then(self.generators.clone(), Vec::new(), known, field, context)
    }

    /// The reduced basis of what [`Generators::rewritten`] gives.
    pub fn rewritten_basis(
        &self,
        (variables, term_order): (usize, TermOrder),
        rewrite: &dyn Fn(&[Exponent], u32) -> Vec<Exponent>,
        known: Known<'_>,
        field: &F,
        context: Context<'_>,
    ) -> Result<Self> {
        let terms = self.generators.coefficients.len();
        context.spend(REWRITING_WORK * terms)?;
        let mut places = Vec::new();
        if self.runs.is_some() {
            let supports = self.generators.supports.clone();
            let numbered = Generators { supports, coefficients: (1..=terms as u32).collect() };
            places = numbered.rewritten(variables, term_order.clone(), rewrite).coefficients;
        }
        self.then(self.generators.rewritten(variables, term_order, rewrite), places, known, field, context)
    }

    /// The reduced basis for grevlex, with the variables in this sequence and each raised to its weight.
    /// So F4 takes its pairs by weighted degree.
    pub fn raised_basis(&self, ranking: &[(usize, Exponent)], field: &F, context: Context<'_>) -> Result<Self> {
        let monomials = &self.generators.supports.monomials;
        let weigh =
            |id: u32| ranking.iter().map(|&(i, weight)| u64::from(monomials.get(id)[i]) * u64::from(weight)).sum();
        (0..monomials.len() as u32).try_for_each(|id| check_degree(weigh(id)))?;
        let raise = |monomial: &[Exponent], _| ranking.iter().map(|&(i, weight)| monomial[i] * weight).collect();
        self.rewritten_basis((ranking.len(), TermOrder::Grevlex), &raise, Known::Nothing, field, context)
    }

    /// Undoes the raising. In `term_order` the terms must keep their places, so the record needs no further step.
    pub fn lowered(self, ranking: &[(usize, Exponent)], term_order: TermOrder) -> Self {
        let lower = |raised: &[Exponent], _| {
            let mut monomial = vec![0; ranking.len()];
            ranking.iter().zip(raised).for_each(|(&(i, weight), exponent)| monomial[i] = exponent / weight);
            monomial
        };
        Self { generators: self.generators.rewritten(ranking.len(), term_order, lower), runs: self.runs }
    }

    /// The reduced basis by F4 in another order.
    pub fn directly(&self, target: &TermOrder, field: &F, context: Context<'_>) -> Result<Self> {
        let ring = (self.variables(), target.clone());
        self.rewritten_basis(ring, &|monomial, _| monomial.to_vec(), Known::Nothing, field, context)
    }

    /// The numerator of the Hilbert series of the homogenised generators.
    pub fn homogenised_series(&self, field: &F, context: Context<'_>) -> Result<Vec<u64>> {
        let homogeneous = self.generators.rewritten(self.variables() + 1, TermOrder::Grevlex, homogenise);
        Ok(hilbert::numerator(&f4::basis(homogeneous, field, context)?.supports.leads()))
    }

    /// The reduced basis in another order, through homogeneous polynomials, which let F4 advance degree by
    /// degree. `known` is said of those.
    pub fn homogeneously(&self, target: &TermOrder, known: Known<'_>, field: &F, context: Context<'_>) -> Result<Self> {
        let variables = self.variables();
        let homogeneous =
            self.rewritten_basis((variables + 1, target.on_first(variables)), &homogenise, known, field, context)?;
        let dehomogenise = |monomial: &[Exponent], _| monomial[..variables].to_vec();
        homogeneous.rewritten_basis((variables, target.clone()), &dehomogenise, Known::Basis, field, context)
    }
}
