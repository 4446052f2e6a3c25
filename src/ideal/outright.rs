//! Variables that an equation gives outright, as in x = g(y, z).
//!
//! For grevlex the lead of such an equation is in g, which hides that x is known. If x weighs as much
//! as g does, and wins the tie, then x leads, and F4 substitutes it: equations with coprime leads are a
//! basis (Buchberger, 1979). Degrees may grow by that, so it is one route among others.

use super::blocks::variables_of;
use super::passage::Passage;
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{FiniteField, Supports};
use crate::poly::{Exponent, TermOrder, degree};

#[derive(Clone, Copy)]
pub struct Definition {
    pub variable: usize,
    pub polynomial: u32,
}

pub struct Outright {
    /// Each uses only free variables and those that are defined before it.
    pub definitions: Vec<Definition>,
    pub free: Vec<usize>,
    /// The polynomials that define nothing.
    pub conditions: Vec<u32>,
    /// The degree that each variable has in the free ones, at most.
    weights: Vec<Exponent>,
}

/// The variables that occur in a polynomial only as a term by themselves.
fn solvable_for(supports: &Supports, polynomial: u32) -> Vec<usize> {
    let monomials = || supports.terms(polynomial).iter().map(|&id| supports.monomials.get(id));
    let linear = monomials().filter(|m| degree(m) == 1).filter_map(|m| m.iter().position(|&e| e == 1));
    linear.filter(|&i| monomials().filter(|m| m[i] > 0).nth(1).is_none()).collect()
}

fn weighted_degree(supports: &Supports, polynomial: u32, weights: &[Exponent]) -> u64 {
    let weigh = |&id: &u32| {
        supports.monomials.get(id).iter().zip(weights).map(|(&e, &weight)| u64::from(e) * u64::from(weight)).sum()
    };
    supports.terms(polynomial).iter().map(weigh).max().unwrap_or(0)
}

/// Which variables the `roots` depend on, if `uses` lists those of each definition.
fn ancestors(roots: &[usize], uses: &[Option<Vec<usize>>]) -> Vec<bool> {
    let mut is_reached = vec![false; uses.len()];
    let mut pending = roots.to_vec();
    while let Some(variable) = pending.pop() {
        pending.extend(uses[variable].iter().flatten().filter(|&&i| !std::mem::replace(&mut is_reached[i], true)));
    }
    is_reached
}

impl Outright {
    /// `None` unless some definition is not linear, and all weights are exponents.
    pub fn find(supports: &Supports) -> Option<Self> {
        let variables = supports.variables();
        let is_nonlinear_definition = |i: u32| supports.degree(i) > 1 && !solvable_for(supports, i).is_empty();
        if !supports.indices().any(is_nonlinear_definition) {
            return None;
        }
        // The polynomials with the fewest choices choose first.
        let mut choices: Vec<(u32, Vec<usize>)> = supports.indices().map(|i| (i, solvable_for(supports, i))).collect();
        choices.sort_by_key(|(i, solvable)| (solvable.len(), supports.degree(*i)));
        let mut uses: Vec<Option<Vec<usize>>> = vec![None; variables];
        let mut pending = Vec::new();
        let mut conditions = Vec::new();
        for (polynomial, solvable) in choices {
            let mut occurring = variables_of(supports, polynomial);
            let makes_cycle = ancestors(&occurring, &uses);
            let Some(variable) = solvable.into_iter().find(|&i| uses[i].is_none() && !makes_cycle[i]) else {
                conditions.push(polynomial);
                continue;
            };
            occurring.retain(|&i| i != variable);
            uses[variable] = Some(occurring);
            pending.push(Definition { variable, polynomial });
        }
        let mut is_known: Vec<bool> = uses.iter().map(Option::is_none).collect();
        let free = (0..variables).filter(|&i| is_known[i]).collect();
        let mut found = Self { definitions: Vec::new(), free, conditions, weights: vec![1; variables] };
        while let Some(ready) =
            pending.iter().position(|next| uses[next.variable].iter().flatten().all(|&i| is_known[i]))
        {
            let next = pending.remove(ready);
            found.weights[next.variable] =
                weighted_degree(supports, next.polynomial, &found.weights).try_into().ok()?;
            is_known[next.variable] = true;
            found.definitions.push(next);
        }
        found.weights.iter().any(|&weight| weight > 1).then_some(found)
    }

    /// The variables from the largest on: each is above those of its definition.
    fn ranking(&self) -> Vec<(usize, Exponent)> {
        let defined = self.definitions.iter().rev().map(|definition| definition.variable);
        defined.chain(self.free.iter().copied()).map(|i| (i, self.weights[i])).collect()
    }

    /// The order in which each definition has its variable as its lead.
    pub fn term_order(&self) -> TermOrder {
        TermOrder::Ranked(self.ranking().into())
    }

    /// The reduced basis for [`Self::term_order`].
    pub fn basis<F: FiniteField>(&self, input: &Passage<F>, field: &F, context: Context<'_>) -> Result<Passage<F>> {
        let ranking = self.ranking();
        Ok(input.raised_basis(&ranking, field, context)?.lowered(&ranking, self.term_order()))
    }

    pub fn leaves_one_variable(&self) -> bool {
        self.free.len() == 1 && !self.conditions.is_empty()
    }
}
