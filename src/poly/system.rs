//! Equations and inequations, with their variables, field and order.

pub(crate) mod conditions;

use std::hash::{Hash, Hasher};

use super::{Coefficients, Order, Polynomial, Sparse, TermOrder};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::univariate::with_field;
use conditions::Conditions;

/// `wanted`, or that with a number, so that it is none of `taken`.
pub(crate) fn unused_name(wanted: &str, taken: &[String]) -> String {
    let mut candidates = std::iter::once(wanted.to_owned()).chain((0..).map(|number| format!("{wanted}{number}")));
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// A polynomial system. Read one with [`str::parse`] or [`read_system`](crate::read_system).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub(crate) variables: Vec<String>,
    pub(crate) field: Field,
    pub(crate) order: Order,
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    pub(crate) conditions: Conditions<Polynomial>,
}

/// The hash seeds the primes that name saved images, so conditions enter it only where there are any.
impl Hash for System {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.variables, &self.field, &self.order, &self.polynomials, &self.nonzero).hash(state);
        if !self.conditions.is_empty() {
            self.conditions.hash(state);
        }
    }
}

impl System {
    /// The names of the variables, the largest first.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The order of the terms, and of a Gröbner basis of this system.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The polynomials that vanish at a solution.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The polynomials that do not vanish at a solution.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// The system with no equation.
    pub(crate) fn over(field: &Field, variables: Vec<String>) -> Self {
        Self {
            variables,
            field: field.clone(),
            order: Order::default(),
            polynomials: Vec::new(),
            nonzero: Vec::new(),
            conditions: Conditions::default(),
        }
    }

    /// The same field with other variables, and no equation. Blocks and weights fit only as many variables.
    pub(crate) fn with_variables(&self, variables: Vec<String>) -> Self {
        let fits = variables.len() == self.variables.len() || !matches!(self.order, Order::Composite(_));
        Self { order: if fits { self.order.clone() } else { Order::default() }, ..Self::over(&self.field, variables) }
    }

    /// The same system in another monomial order.
    ///
    /// # Errors
    /// If that is no monomial order on the variables.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        order.check(&self.variables)?;
        Ok(self.moved_to(Self { order, ..Self::over(&self.field, self.variables.clone()) }))
    }

    /// This system in a ring that has the same field and all its variables.
    fn moved_to(&self, ring: Self) -> Self {
        let names = self.names();
        let term_order = ring.term_order();
        let source = |name: &String| names.iter().position(|own| own == name).unwrap_or(usize::MAX);
        let sources: Vec<usize> = ring.names().iter().map(source).collect();
        let moved = |list: &[Polynomial]| list.iter().map(|f| f.permuted(&sources).sorted(&term_order)).collect();
        Self { polynomials: moved(&self.polynomials), nonzero: moved(&self.nonzero), ..ring }
    }

    /// Both systems in the order and the variables of this one, followed by any that only the other has.
    pub(crate) fn joined(&self, other: &Self) -> Result<[Self; 2]> {
        if self.field != other.field {
            return Err(Error::input(format!(
                "one system is over {} and the other over {}; give both one field with `ReadOptions::field`",
                self.field, other.field
            )));
        }
        let added = other.variables.iter().filter(|name| !self.variables.contains(name));
        let ring = Self {
            order: self.order.clone(),
            ..Self::over(&self.field, self.variables.iter().chain(added).cloned().collect())
        };
        ring.order.check(&ring.variables)?;
        Ok([self, other].map(|system| system.moved_to(ring.clone())))
    }

    /// The name of each exponent of a monomial: the variables, and any generator.
    pub(crate) fn names(&self) -> Vec<String> {
        self.variables.iter().cloned().chain(self.field.generator_name().map(String::from)).collect()
    }

    /// The number of exponents of a monomial.
    pub(crate) fn width(&self) -> usize {
        self.variables.len() + usize::from(self.field.generator().is_some())
    }

    pub(crate) fn term_order(&self) -> TermOrder {
        self.over_field(self.order.term_order(self.variables.len()))
    }

    /// An order on the variables, for monomials that end in the exponent of any generator.
    pub(crate) fn over_field(&self, term_order: TermOrder) -> TermOrder {
        if self.field.generator().is_some() { term_order.on_first(self.variables.len()) } else { term_order }
    }

    /// That of the generator, as a polynomial of this system.
    pub(crate) fn minimal_polynomial(&self) -> Option<Polynomial> {
        let term =
            |(k, c): (usize, &rug::Rational)| (c.clone(), [vec![0; self.variables.len()], vec![k as u32]].concat());
        Some(Polynomial::from_terms(
            self.width(),
            &self.field,
            self.field.generator()?.minimal_polynomial.iter().enumerate().rev().map(term),
        ))
    }

    /// A polynomial with rational coefficients and any powers of the generator, brought into the field.
    pub(crate) fn reduced(&self, f: &Polynomial) -> Polynomial {
        with_field!(&self.field, |field| Sparse::from_polynomial(&field, f, self.variables.len())
            .to_polynomial(&field, self))
    }

    /// The indices of distinct variables.
    pub(crate) fn indices_of<S: AsRef<str>>(&self, names: &[S]) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for name in names.iter().map(|name| name.as_ref().trim()) {
            match self.variables.iter().position(|variable| variable == name) {
                Some(index) if !indices.contains(&index) => indices.push(index),
                Some(_) => return Err(Error::input(format!("`{name}` is named twice"))),
                None => {
                    return Err(Error::input(format!(
                        "`{name}` is not among the variables, which are: {}",
                        self.variables.join(", ")
                    )));
                }
            }
        }
        Ok(indices)
    }

    /// `wanted`, or that with a number, so that it is no name of this ring.
    pub(crate) fn unused_name(&self, wanted: &str) -> String {
        unused_name(wanted, &self.names())
    }

    /// Refuses polynomials that were read for another ring.
    pub(crate) fn check_members(&self, polynomials: &[Polynomial]) -> Result<()> {
        let is_residue = |c: &rug::Rational| c.is_integer() && c.is_positive() && c < self.field.characteristic();
        let fits = |f: &Polynomial| {
            f.exponents().all(|monomial| monomial.len() == self.width())
                && if self.field.is_finite() {
                    f.coefficients.rationals().iter().all(is_residue)
                } else {
                    !matches!(f.coefficients, Coefficients::Residues(_))
                }
        };
        if polynomials.iter().all(fits) {
            Ok(())
        } else {
            Err(Error::input("a polynomial has other variables or another field than the system"))
        }
    }

    /// Refuses a problem that only has a meaning over the real numbers, and so has no ideal.
    pub(crate) fn require_algebraic(&self) -> Result<()> {
        let cause = if !self.conditions.helpers.is_empty() {
            "a root, an absolute value or an angle that depends on the variables"
        } else if !self.conditions.inequalities.is_empty() {
            "an inequality"
        } else {
            return Ok(());
        };
        Err(Error::not_applicable(format!(
            "the input has {cause}, so it is a problem over the real numbers, which only `roots()` solves"
        )))
    }

    pub(crate) fn require_equations(&self) -> Result<()> {
        self.require_algebraic()?;
        if self.nonzero.is_empty() {
            Ok(())
        } else {
            Err(Error::not_applicable(
                "this works on polynomials, and the input has an inequation or a variable in a denominator; remove it",
            ))
        }
    }

    /// Other equations in the same ring, with no inequation.
    pub(crate) fn with_polynomials(&self, polynomials: Vec<Polynomial>) -> Self {
        Self { polynomials, ..self.with_variables(self.variables.clone()) }
    }
}
