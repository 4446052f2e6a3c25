//! The ideal of the polynomials that send a vector to zero, where the variables act by commuting maps.
//!
//! This is the algorithm of Möller and Buchberger (1982), and of Faugère, Gianni, Lazard and Mora (1993):
//! visit monomials in increasing order, and turn each linear dependence into a polynomial of the basis.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, Element};
use crate::linalg::Span;
use crate::poly::{Exponent, Monomials, TermOrder, Terms, check_degree, degree};
use crate::univariate::CoefficientField;

type Vector<F> = Vec<<F as Arithmetic>::Element>;
/// The product of a variable, given by its index, and a vector.
type Multiplication<'a, E> = &'a dyn Fn(usize, &[E]) -> Vec<E>;

pub struct Action<'a, F: CoefficientField> {
    pub field: &'a F,
    /// The variables that act. Earlier ones are eliminated, and there is no later one.
    pub variables: Range<usize>,
    pub times: Multiplication<'a, F::Element>,
}

impl<F: CoefficientField> Action<'_, F> {
    /// The reduced basis, by increasing leading monomial.
    pub fn annihilator(
        &self,
        start: Vector<F>,
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Terms<F::Element>>> {
        self.annihilator_modulo(Span::new(self.field), start, term_order, context)
    }

    /// The same in the quotient by an invariant span.
    pub fn annihilator_modulo(
        &self,
        mut span: Span<'_, F>,
        start: Vector<F>,
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Terms<F::Element>>> {
        let field = self.field;
        let known = span.rank();
        let one = vec![0; self.variables.end];
        let mut standard = Monomials::new(one.len());
        let mut vectors = Vec::<Vector<F>>::new();
        let mut basis = Vec::new();
        // Each candidate is a variable times a standard monomial.
        let mut candidates = BTreeMap::from([(term_order.key(&one), (one, None::<(usize, usize)>))]);
        while let Some((_, (mut monomial, origin))) = candidates.pop_first() {
            context.check_cancelled()?;
            if self.variables.clone().any(|i| monomial[i] > 0 && standard.find(&lowered(&monomial, i)).is_none()) {
                continue;
            }
            let vector =
                origin.map_or_else(|| start.clone(), |(variable, parent)| (self.times)(variable, &vectors[parent]));
            context.spend(vector.len() * vector.len() / crate::tuning::DENSE_PRODUCTS_PER_WORK)?;
            if let Some(relation) = span.insert(&vector) {
                let tail = relation[known..].iter().enumerate().rev().filter(|term| !term.1.vanishes());
                let tail = tail.map(|(id, c)| (standard.get(id as u32).to_vec(), field.negative(c)));
                basis.push(std::iter::once((monomial, field.one())).chain(tail).collect());
                continue;
            }
            check_degree(u64::from(degree(&monomial)) + 1)?;
            standard.insert(&monomial);
            for variable in self.variables.clone() {
                monomial[variable] += 1;
                candidates
                    .entry(term_order.key(&monomial))
                    .or_insert_with(|| (monomial.clone(), Some((variable, vectors.len()))));
                monomial[variable] -= 1;
            }
            vectors.push(vector);
        }
        Ok(basis)
    }
}

/// The monomial over a variable that divides it.
pub fn lowered(monomial: &[Exponent], variable: usize) -> Vec<Exponent> {
    let mut lower = monomial.to_vec();
    lower[variable] -= 1;
    lower
}
