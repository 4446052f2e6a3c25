//! Equations and inequations, with their variables, field and order.

pub(crate) mod conditions;
mod parameters;

use std::hash::{Hash, Hasher};

use super::{Coefficients, Order, Polynomial, Sparse, TermOrder};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Field, Rationals};
use crate::univariate::{Extension, powers, with_field};
use conditions::Conditions;

/// `wanted`, or that with a number, so that it is none of `taken`.
pub(crate) fn unused_name(wanted: &str, taken: &[String]) -> String {
    let mut candidates = std::iter::once(wanted.to_owned()).chain((0..).map(|number| format!("{wanted}{number}")));
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}

/// A polynomial system. Read one with [`str::parse`] or [`read_system`](crate::read_system).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    /// The unknowns, and then the parameters.
    pub(crate) variables: Vec<String>,
    pub(crate) parameter_count: usize,
    pub(crate) field: Field,
    /// On the unknowns alone.
    pub(crate) order: Order,
    pub(crate) polynomials: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    pub(crate) conditions: Conditions<Polynomial>,
}

/// The hash seeds the primes that name saved images, so conditions and parameters enter it only where there are any.
impl Hash for System {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.variables, &self.field, &self.order, &self.polynomials, &self.nonzero).hash(state);
        if !self.conditions.is_empty() {
            self.conditions.hash(state);
        }
        if self.parameter_count > 0 {
            self.parameter_count.hash(state);
        }
    }
}

impl System {
    /// The names of the variables, the largest first. [Parameters](Self::parameters) are not among them.
    pub fn variables(&self) -> &[String] {
        &self.variables[..self.unknown_count()]
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The order of the terms, and of a Gröbner basis of this system.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The polynomials that vanish at a solution. Denominators are cleared, and are among [`Self::nonzero`].
    ///
    /// If the input has angles, or roots or absolute values of expressions, a monomial has an exponent
    /// for each of those after the variables, and the exponent of an angle belongs to its cosine.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The polynomials that do not vanish at a solution.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// Whether it has inequalities, angles, or roots or absolute values of expressions, and so only real solutions.
    pub fn is_real_problem(&self) -> bool {
        !self.conditions.is_empty()
    }

    /// The system with no equation.
    pub(crate) fn over(field: &Field, variables: Vec<String>) -> Self {
        Self {
            variables,
            parameter_count: 0,
            field: field.clone(),
            order: Order::default(),
            polynomials: Vec::new(),
            nonzero: Vec::new(),
            conditions: Conditions::default(),
        }
    }

    /// The same field with other variables, and no equation. Blocks and weights fit only as many variables.
    /// Parameters stay such only if the names are the same.
    pub(crate) fn with_variables(&self, variables: Vec<String>) -> Self {
        if variables == self.variables {
            let order = self.order.clone();
            return Self { order, parameter_count: self.parameter_count, ..Self::over(&self.field, variables) };
        }
        let fits = variables.len() == self.unknown_count() || !matches!(self.order, Order::Composite(_));
        Self { order: if fits { self.order.clone() } else { Order::default() }, ..Self::over(&self.field, variables) }
    }

    /// The same system in another monomial order.
    ///
    /// # Errors
    /// If that is no monomial order on the variables.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        order.check(self.variables())?;
        let ring = Self { order, ..self.with_polynomials(Vec::new()) };
        let term_order = ring.with_helpers(self.conditions.helpers.len()).term_order();
        let mut sorted = self.converted(ring, |f| f.sorted(&term_order));
        sorted.attach_own();
        Ok(sorted)
    }

    /// The ring with `count` more variables after its own, and no equation.
    pub(crate) fn with_helpers(&self, count: usize) -> Self {
        // No input can have such a name.
        let helpers = (self.variables.len()..).take(count).map(|index| format!("#{index}"));
        self.with_variables(self.variables.iter().cloned().chain(helpers).collect())
    }

    fn converted(&self, ring: Self, convert: impl Fn(&Polynomial) -> Polynomial) -> Self {
        let polynomials = self.polynomials.iter().map(&convert).collect();
        let nonzero = self.nonzero.iter().map(&convert).collect();
        Self { polynomials, nonzero, conditions: self.conditions.map(convert), ..ring }
    }

    /// The same system over `field`, if that is its own, or has its radicals and more.
    pub(crate) fn over_extension(&self, field: &Field) -> Option<Self> {
        if self.field == *field {
            return Some(self.clone());
        }
        let image = self.field.generator_in(field)?;
        let ring = Self { field: field.clone(), ..self.with_variables(self.variables.clone()) };
        let unknowns = ring.with_helpers(self.conditions.helpers.len());
        let count = unknowns.variables.len();
        let arithmetic = Extension::of(Rationals, field);
        let images = powers(&arithmetic, &image, self.field.degree());
        Some(self.converted(ring, |f| {
            let mut lifted = Sparse::new(count, []);
            for (coefficient, monomial) in f.terms() {
                let power = &images[monomial.get(count).map_or(0, |&k| k as usize)];
                lifted.add_product(&arithmetic, monomial[..count].to_vec(), &arithmetic.embed(&coefficient), power);
            }
            lifted.to_polynomial(&arithmetic, &unknowns)
        }))
    }

    /// This system in a ring that has the same field and all its variables.
    fn moved_to(&self, ring: Self) -> Self {
        let names = self.names();
        let term_order = ring.term_order();
        let source = |name: &String| names.iter().position(|own| own == name).unwrap_or(usize::MAX);
        let sources: Vec<usize> = ring.names().iter().map(source).collect();
        self.converted(ring, |f| f.permuted(&sources).sorted(&term_order))
    }

    /// Both systems in the order and the variables of this one, followed by any that only the other has.
    /// So it is with the parameters.
    pub(crate) fn joined(&self, other: &Self) -> Result<[Self; 2]> {
        self.conditions.require_none()?;
        other.conditions.require_none()?;
        if self.field != other.field {
            if let Some(lifted) = self.over_extension(&other.field) {
                return lifted.joined(other);
            }
            if let Some(lifted) = other.over_extension(&self.field) {
                return self.joined(&lifted);
            }
            return Err(Error::input(format!(
                "one system is over {} and the other over {}; give both one field with `ReadOptions::field`",
                self.field, other.field
            )));
        }
        let union = |own: &[String], others: &[String]| -> Vec<String> {
            own.iter().chain(others.iter().filter(|name| !own.contains(name))).cloned().collect()
        };
        let unknowns = union(self.variables(), other.variables());
        let parameters = union(self.parameters(), other.parameters());
        if let Some(name) = parameters.iter().find(|name| unknowns.contains(name)) {
            return Err(Error::input(format!("`{name}` is a variable in one system and a parameter in the other")));
        }
        self.order.check(&unknowns)?;
        let ring = Self {
            order: self.order.clone(),
            parameter_count: parameters.len(),
            ..Self::over(&self.field, [unknowns, parameters].concat())
        };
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
        if self.parameter_count > 0 {
            return self.term_order_with_parameters();
        }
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
    /// It refuses parameters too, so that no engine takes them for variables.
    pub(crate) fn require_algebraic(&self) -> Result<()> {
        self.conditions.require_none()?;
        self.require_no_parameters()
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
