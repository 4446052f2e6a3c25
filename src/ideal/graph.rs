//! An ideal as a graph over an ideal in fewer variables.
//!
//! If equations give some variables outright, then substituting them is an isomorphism onto the quotient
//! by the remaining equations. So radicals, components and saturations can be found there, and need
//! only the definitions added.

use super::Ideal;
use super::outright::{Definition, Outright};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Supports;
use crate::poly::{Polynomial, Sparse, TermOrder};

pub struct Graph {
    /// In the free variables.
    pub base: Ideal,
    /// Monic, and a basis for `term_order`.
    definitions: Ideal,
    term_order: TermOrder,
    free: Vec<usize>,
}

impl Ideal {
    /// The ideal as a graph, if substitution gets to a basis before F4 for grevlex does.
    pub fn as_graph(&self, context: Context<'_>) -> Result<Option<Graph>> {
        if !self.works_modulo_small_primes() {
            return Ok(None);
        }
        let route = self.any_route();
        let supports = Supports::of(&route.generators, self.variables, &route.first)?;
        let Some(outright) = Outright::find(&supports) else { return Ok(None) };
        let term_order = outright.term_order();
        if self.one_image(&route, context.certifying(false).nested())?.1.supports.term_order != term_order {
            return Ok(None);
        }
        context.explain(format_args!("substitution for the variables that are given outright"));
        let zero = self.polynomial(&Sparse::new(self.variables, []));
        let monic = |&Definition { polynomial, .. }: &Definition| {
            let f = self.generators[polynomial as usize].sorted(&term_order);
            self.combination(&zero, &f.coefficients.rationals()[0].clone().recip(), &f).sorted(&term_order)
        };
        let definitions = self.sibling(self.variables, outright.definitions.iter().map(monic));
        let base = self.sibling(outright.free.len(), []);
        let graph = Graph { base, definitions, term_order, free: outright.free };
        let conditions = outright.conditions.iter().map(|&i| graph.restricted(&self.generators[i as usize], context));
        Ok(Some(Graph { base: graph.base.plus(conditions.collect::<Result<Vec<_>>>()?), ..graph }))
    }
}

impl Graph {
    /// The polynomial with the definitions substituted, in the free variables.
    pub fn restricted(&self, f: &Polynomial, context: Context<'_>) -> Result<Polynomial> {
        let remainders = self.definitions.divide(std::slice::from_ref(f), &self.term_order, context)?;
        Ok(remainders[0].permuted(&self.free).sorted(&TermOrder::Grevlex))
    }

    /// Polynomials in the free variables as polynomials in all.
    pub fn lifted(&self, polynomials: &[Polynomial]) -> Vec<Polynomial> {
        let source = |i: usize| self.free.binary_search(&i).unwrap_or(usize::MAX);
        let sources: Vec<usize> = (0..self.definitions.variables).map(source).collect();
        polynomials.iter().map(|f| f.permuted(&sources)).collect()
    }

    /// The graph over another ideal in the free variables.
    pub fn over(&self, base: &Ideal) -> Ideal {
        self.definitions.plus(self.lifted(&base.generators))
    }
}
