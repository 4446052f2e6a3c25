//! Ideals over Q and prime fields: their bases in any order, and what is built on those.
//!
//! The generator of an extension field is one more variable, the last, and its minimal polynomial
//! is among the generators.

mod basis;
mod blocks;
mod chain;
mod choice;
mod cofactors;
mod count;
mod derive;
mod grading;
mod graph;
mod operations;
mod outright;
mod packed;
mod passage;
mod proof;
mod regular;
mod result;
mod route;
mod slices;

use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, BigModulus, Field, Rationals};
use crate::groebner::hilbert::dimension_and_degree;
use crate::options::BasisMethod;
use crate::poly::{Exponent, Polynomial, Sparse, System, TermOrder, Terms};

pub(crate) use derive::{Derivation, Lifted, Table, lift_table, matrix_algebra};
pub(crate) use operations::failed_check;
pub(crate) use route::{Record, Route};

/// The dimension and the degree.
pub(crate) type Size = (i64, Integer);

#[derive(Clone)]
pub(crate) struct Ideal {
    pub variables: usize,
    pub field: Field,
    /// None is zero. Their terms may be in any order.
    pub generators: Vec<Polynomial>,
    method: BasisMethod,
    form: Form,
}

/// What is known of the generators.
#[derive(Clone, PartialEq)]
enum Form {
    Any,
    /// They look like the basis of a zero-dimensional ideal in this order, which is not graded.
    Triangular(TermOrder),
    /// They are the reduced basis for grevlex.
    Reduced,
}

/// The size of the ideal with this basis, which is for a graded order or has finitely many solutions.
pub(crate) fn size_of(basis: &[Polynomial], variables: usize) -> Size {
    let leads: Vec<Vec<Exponent>> = basis.iter().map(|f| f.lead().iter().map(|&e| e as Exponent).collect()).collect();
    dimension_and_degree(variables, &leads.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

/// Whether each variable has a power that leads, and no lead divides another.
fn is_triangular(generators: &[Polynomial], variables: usize) -> bool {
    let leads = || generators.iter().map(Polynomial::lead);
    let has_power = |i: usize| leads().any(|lead| lead[i] > 0 && lead[i] == lead.iter().sum::<u32>());
    (0..variables).all(has_power)
        && leads().all(|lead| leads().filter(|other| other.iter().zip(lead).all(|(a, b)| a <= b)).count() == 1)
}

impl Ideal {
    pub fn new(field: &Field, variables: usize, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        let generators = generators.into_iter().filter(|f| !f.is_zero()).collect();
        Self { variables, field: field.base(), generators, method: BasisMethod::Auto, form: Form::Any }
    }

    /// The ideal of the equations, without the components on which an inequation fails.
    pub fn of(system: &System, by_buchberger_only: bool, context: Context<'_>) -> Result<Self> {
        Self::by(system, if by_buchberger_only { BasisMethod::Buchberger } else { BasisMethod::Auto }, context)
    }

    /// The same, with the method for all its bases.
    pub fn by(system: &System, method: BasisMethod, context: Context<'_>) -> Result<Self> {
        system.require_algebraic()?;
        if context.certifies() {
            // This fails if the characteristic cannot be proved prime.
            crate::results::Certainty::of_field(&system.field, context)?;
        }
        let generators = system.polynomials.iter().cloned().chain(system.minimal_polynomial());
        let mut ideal = Self { method, ..Self::new(&system.field, system.width(), generators) };
        let term_order = system.term_order();
        if !term_order.is_graded() && is_triangular(&ideal.generators, ideal.variables) {
            ideal.form = Form::Triangular(term_order);
        }
        system.nonzero.iter().try_fold(ideal, |ideal, g| ideal.saturation(g, context))
    }

    /// Another ideal over the same field, to be treated by the same method.
    pub fn sibling(&self, variables: usize, generators: impl IntoIterator<Item = Polynomial>) -> Self {
        Self { method: self.method, ..Self::new(&self.field, variables, generators) }
    }

    /// The ideal of the same ring with this reduced basis for grevlex.
    pub fn with_basis(&self, basis: Vec<Polynomial>) -> Self {
        Self { form: Form::Reduced, ..self.sibling(self.variables, basis) }
    }

    pub fn plus(&self, more: impl IntoIterator<Item = Polynomial>) -> Self {
        self.sibling(self.variables, self.generators.iter().cloned().chain(more))
    }

    pub fn sorted(&self, term_order: &TermOrder) -> Vec<Polynomial> {
        self.generators.iter().map(|f| f.sorted(term_order)).collect()
    }

    /// The order in which a basis is cheapest.
    pub fn cheapest_term_order(&self) -> TermOrder {
        if let Form::Triangular(term_order) = &self.form { term_order.clone() } else { TermOrder::Grevlex }
    }

    /// The generators must be the reduced basis for grevlex.
    pub fn size(&self) -> Size {
        debug_assert!(self.form == Form::Reduced);
        size_of(&self.generators, self.variables)
    }

    /// The generators in a field. `None` if that loses a term, or makes a denominator zero.
    pub fn images<F: Arithmetic>(&self, field: &F) -> Result<Option<Vec<Terms<F::Element>>>> {
        let image =
            |f: &Polynomial| Ok(f.terms_in(field, self.variables)?.filter(|terms| terms.len() == f.support.len()));
        self.generators.iter().map(image).collect()
    }

    /// The dimension, for choosing a method. Over Q it is that modulo one or two primes.
    pub fn likely_dimension(&self, context: Context<'_>) -> Result<i64> {
        let context = context.certifying(false);
        match self.field.small_prime() {
            _ if self.form == Form::Reduced => Ok(self.size().0),
            _ if self.form != Form::Any => Ok(0),
            Some(zp) => Ok(self.any_basis(&zp, context)?.1.0),
            None if self.field.is_finite() => Ok(self.reduced(context)?.size().0),
            None if self.sample_size(context)?.0 <= 0 => Ok(0),
            None => Ok(self.sample_size(context.salted("again"))?.0),
        }
    }

    /// Whether the computations on this ideal make no random choice.
    pub fn is_exact(&self) -> bool {
        self.method == BasisMethod::Buchberger || (self.field.is_finite() && self.field.small_prime().is_none())
    }

    /// Whether F4 runs modulo a small prime: the characteristic, or one of those that stand in for Q.
    fn works_modulo_small_primes(&self) -> bool {
        !self.is_exact() && (self.field.small_prime().is_some() || !self.field.is_finite())
    }

    pub fn sparse(&self, f: &Polynomial) -> Sparse<Rational> {
        Sparse::from_polynomial(&Rationals, f, self.variables)
    }

    /// A polynomial whose denominators are not zero in the field, with its terms in grevlex order.
    pub fn polynomial(&self, f: &Sparse<Rational>) -> Polynomial {
        let modulus = BigModulus(self.field.characteristic().clone());
        let term = |(monomial, c): (_, &Rational)| {
            (if self.field.is_finite() { modulus.embed(c).into() } else { c.clone() }, monomial)
        };
        Polynomial::from_terms(f.variables, &self.field, f.terms.iter().map(term)).sorted(&TermOrder::Grevlex)
    }

    pub fn product(&self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        crate::poly::check_degree(f.degree() + g.degree())?;
        Ok(self.polynomial(&self.sparse(f).times(&Rationals, &self.sparse(g))))
    }

    /// `f + factor * g`.
    pub fn combination(&self, f: &Polynomial, factor: &Rational, g: &Polynomial) -> Polynomial {
        let mut sum = self.sparse(f);
        sum.add_multiple(&Rationals, factor, &vec![0; self.variables], &self.sparse(g));
        self.polynomial(&sum)
    }

    pub fn one(&self) -> Polynomial {
        self.polynomial(&Sparse::constant(self.variables, 1.into()))
    }

    pub fn variable(&self, index: usize) -> Polynomial {
        self.polynomial(&Sparse::univariate(self.variables, index, vec![0.into(), 1.into()]))
    }
}
