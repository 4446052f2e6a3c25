//! A member of a reduced basis, with its leading term marked in place of an order.

use std::hash::{Hash, Hasher};

use super::facets::{Normal, essential, primitive};
use super::scalars::Scalars;
use crate::context::Context;
use crate::error::Result;
use crate::field::Element;
use crate::poly::{Exponent, Terms};

/// The leading term comes first, and the others follow in increasing lex order.
///
/// Two are equal if their monomials are. In reduced bases of one ideal that settles the coefficients:
/// a combination without the leading term has only standard monomials, so it is zero.
pub struct Marked<E> {
    variables: usize,
    exponents: Vec<Exponent>,
    pub coefficients: Vec<E>,
    /// The facets of the cone of weights that pick the leading term, once [`Self::find_walls`] has run.
    pub walls: Vec<Normal>,
}

impl<E: Element> Marked<E> {
    /// The first term leads. No coefficient is zero.
    pub fn new<F: Scalars<Element = E>>(field: &F, mut terms: Terms<E>) -> Self {
        terms[1..].sort_unstable_by(|a, b| a.0.cmp(&b.0));
        let variables = terms[0].0.len();
        let exponents = terms.iter().flat_map(|term| &term.0).copied().collect();
        let mut coefficients: Vec<E> = terms.into_iter().map(|term| term.1).collect();
        field.normalise(&mut coefficients);
        Self { variables, exponents, coefficients, walls: Vec::new() }
    }

    pub fn lead(&self) -> &[Exponent] {
        &self.exponents[..self.variables]
    }

    pub fn monomials(&self) -> impl Iterator<Item = &[Exponent]> {
        (0..self.coefficients.len()).map(|i| &self.exponents[i * self.variables..][..self.variables])
    }

    pub fn terms(&self) -> Terms<E> {
        self.monomials().map(<[_]>::to_vec).zip(self.coefficients.iter().cloned()).collect()
    }

    pub fn find_walls(&mut self, context: Context<'_>) -> Result<()> {
        let difference = |monomial: &[Exponent]| {
            primitive(self.lead().iter().zip(monomial).map(|(&a, &b)| i32::from(a) - i32::from(b)).collect())
        };
        let normals: Vec<Normal> = self.monomials().skip(1).map(difference).collect();
        let walls = essential(normals.iter().collect(), &|_| true, context)?;
        self.walls = walls.into_iter().cloned().collect();
        Ok(())
    }
}

impl<E> PartialEq for Marked<E> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents
    }
}

impl<E> Eq for Marked<E> {}

impl<E> Hash for Marked<E> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exponents.hash(state);
    }
}
