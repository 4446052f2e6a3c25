//! Blocks of polynomials that share no variable.
//!
//! Their leading monomials are coprime in any order, so the union of their bases is a basis (Buchberger,
//! 1979). The numbers of solutions multiply, so a change of order is far cheaper in each block alone.

use super::choice::Goal;
use crate::context::Context;
use crate::error::Result;
use crate::groebner::{FiniteField, Generators, Supports};
use crate::poly::{Exponent, TermOrder};

struct Block {
    /// In increasing order.
    variables: Vec<usize>,
    polynomials: Vec<u32>,
}

pub struct Blocks(Vec<Block>);

/// The variables that occur in a polynomial, in increasing order.
pub fn variables_of(supports: &Supports, polynomial: u32) -> Vec<usize> {
    let occurs = |&i: &usize| supports.terms(polynomial).iter().any(|&id| supports.monomials.get(id)[i] > 0);
    (0..supports.variables()).filter(occurs).collect()
}

impl Blocks {
    /// `None` if one block has all the variables, or a polynomial has none.
    pub fn find(supports: &Supports) -> Option<Self> {
        let mut blocks: Vec<Block> = Vec::new();
        for polynomial in supports.indices() {
            let own = variables_of(supports, polynomial);
            let mut joined = Block { variables: own.clone(), polynomials: vec![polynomial] };
            for block in blocks.extract_if(.., |block| own.iter().any(|i| block.variables.binary_search(i).is_ok())) {
                joined.variables.extend(block.variables);
                joined.polynomials.extend(block.polynomials);
            }
            joined.variables.sort_unstable();
            joined.variables.dedup();
            if own.is_empty() || joined.variables.len() == supports.variables() {
                return None;
            }
            blocks.push(joined);
        }
        Some(Self(blocks))
    }

    /// What `goal` asks for, from the reduced basis that has these blocks.
    pub fn change_order<F: FiniteField>(
        &self,
        basis: &Generators<F::Element>,
        target: &TermOrder,
        goal: &Goal,
        field: &F,
        context: Context<'_>,
    ) -> Result<Generators<F::Element>> {
        let width = basis.supports.variables();
        let mut union = Generators::new(width, target.clone());
        for Block { variables, polynomials } in &self.0 {
            let eliminated = variables.partition_point(|&i| i < goal.eliminated);
            if eliminated == variables.len() {
                continue;
            }
            let narrow = |monomial: &[Exponent], _| variables.iter().map(|&i| monomial[i]).collect();
            let term_order = basis.supports.term_order.restricted(variables);
            let part = basis.selected(polynomials).rewritten(variables.len(), term_order, narrow);
            let goal = Goal { target: Some(target.restricted(variables)), eliminated, is_basis: true, ..goal.clone() };
            let widen = |monomial: Vec<Exponent>| {
                let mut wide = vec![0; width];
                variables.iter().zip(monomial).for_each(|(&i, exponent)| wide[i] = exponent);
                wide
            };
            for f in goal.reach(part, field, context)?.0.to_terms() {
                union.push_terms(f.into_iter().map(|(monomial, value)| (widen(monomial), value)));
            }
        }
        let mut by_lead: Vec<u32> = union.supports.indices().collect();
        by_lead.sort_by(|&a, &b| target.compare(union.supports.lead(a), union.supports.lead(b)));
        Ok(union.selected(&by_lead))
    }
}
