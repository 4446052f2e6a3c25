//! Systems with parameters.
//!
//! The parameters are the last entries of `System::variables`, and the order is one on the others,
//! the unknowns. Denominators are cleared, and stay among the inequations. So the exponents of a
//! monomial are those of the unknowns, the parameters, any helpers, and any generator.

use rug::Rational;
use rug::ops::Pow;

use super::System;
use crate::error::{Error, Result};
use crate::field::{Field, Rationals};
use crate::poly::{Criterion, Order, Polynomial, Sparse, TermOrder};

impl System {
    /// The names of the parameters. In a monomial their exponents follow those of the variables.
    ///
    /// ```
    /// let family: eigenroot::System = "parameters: a \n x^2 = a".parse()?;
    /// assert_eq!(family.variables(), ["x"]);
    /// assert_eq!(family.parameters(), ["a"]);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn parameters(&self) -> &[String] {
        &self.variables[self.unknown_count()..]
    }

    /// The member of the family at which the parameters have these values, in their order.
    ///
    /// Where an inequation or a denominator in the parameters vanishes, the member has no solution.
    ///
    /// ```
    /// let family: eigenroot::System = "parameters: a, b \n a*x^2 = b".parse()?;
    /// assert_eq!(family.at([2, 3])?, "2x^2 = 3".parse()?);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the number of values is wrong, if one has no meaning in the field, or if a parameter is an angle.
    pub fn at(&self, values: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Self> {
        let values: Vec<Rational> = values.into_iter().map(Into::into).collect();
        if values.len() != self.parameter_count {
            let (given, wanted) = (values.len(), self.parameter_count);
            return Err(Error::input(format!("there are {given} values for {wanted} parameters")));
        }
        values.iter().try_for_each(|value| self.check_number(value))?;
        self.refuse_angles_as_parameters()?;
        let ring = Self { order: self.order.clone(), ..Self::over(&self.field, self.variables().to_vec()) };
        let with_helpers = ring.with_helpers(self.conditions.helpers.len());
        let mut member = self.converted(ring, |f| self.evaluated(f, &values, &with_helpers));
        member.nonzero.retain(|f| f.is_zero() || f.degree() > 0);
        member.attach_own();
        Ok(member)
    }

    /// The exponent of an angle belongs to its cosine, so a value cannot be put in.
    pub(crate) fn refuse_angles_as_parameters(&self) -> Result<()> {
        let angle = (self.unknown_count()..self.variables.len()).find(|&i| self.conditions.sine_of(i).is_some());
        angle.map_or(Ok(()), |index| {
            Err(Error::not_applicable(format!(
                "the parameter `{}` is an angle; take its cosine and its sine as parameters",
                self.variables[index]
            )))
        })
    }

    /// `f` with values for the parameters, in a `ring` that lacks them.
    fn evaluated(&self, f: &Polynomial, values: &[Rational], ring: &Self) -> Polynomial {
        let parameters = self.unknown_count()..self.variables.len();
        let mut sum = Sparse::new(ring.width(), []);
        for (coefficient, monomial) in f.terms() {
            let powers = values.iter().zip(&monomial[parameters.clone()]).filter(|power| *power.1 > 0);
            let factor: Rational = powers.map(|(value, &exponent)| Rational::from(value.pow(exponent))).product();
            let rest = [&monomial[..parameters.start], &monomial[parameters.end..]].concat();
            sum.add_product(&Rationals, rest, &coefficient, &factor);
        }
        let terms = sum.terms.into_iter().map(|(monomial, coefficient)| (coefficient, monomial));
        ring.reduced(&Polynomial::from_terms(ring.width(), &Field::rationals(), terms))
    }

    /// The number of variables that are no parameters.
    pub(crate) fn unknown_count(&self) -> usize {
        self.variables.len() - self.parameter_count
    }

    /// Whether no unknown and no helper occurs in `f`, which is then a coefficient.
    pub(crate) fn is_coefficient(&self, f: &Polynomial) -> bool {
        let helpers = self.variables.len()..self.variables.len() + self.conditions.helpers.len();
        f.exponents().all(|monomial| (0..self.unknown_count()).chain(helpers.clone()).all(|i| monomial[i] == 0))
    }

    /// The ring of the parameters alone, where they are variables in the order grevlex.
    pub(crate) fn parameter_ring(&self) -> Self {
        Self::over(&self.field, self.parameters().to_vec())
    }

    /// The same polynomials with the parameters as further variables, in an order on all of them.
    pub(crate) fn with_parameters_as_variables(&self, order: Order) -> Result<Self> {
        Self { parameter_count: 0, order: Order::default(), ..self.clone() }.with_order(order)
    }

    /// The system's order on the unknowns, with ties broken by grevlex on the parameters.
    pub(super) fn term_order_with_parameters(&self) -> TermOrder {
        let unknowns = self.unknown_count();
        let mut criteria = self.order.term_order(unknowns).criteria(unknowns);
        criteria.push(Criterion::Block(TermOrder::Grevlex, unknowns..self.variables.len()));
        TermOrder::Composite(criteria.into())
    }

    /// Refuses a single system, for an operation that takes a family.
    pub(crate) fn require_parameters(&self) -> Result<()> {
        if self.parameter_count > 0 {
            return Ok(());
        }
        Err(Error::input(
            "the system has no parameter without a value; name some in a `parameters:` line or with `ReadOptions::parameters`",
        ))
    }

    /// Refuses a family, for an operation that takes one member.
    pub(crate) fn require_no_parameters(&self) -> Result<()> {
        let subject = match self.parameters() {
            [] => return Ok(()),
            [name] => format!("the parameter {name} has"),
            names => format!("the parameters {} have", names.join(", ")),
        };
        Err(Error::not_applicable(format!(
            "{subject} no value, and this works on one member of a family; give values with `ReadOptions::at`"
        )))
    }
}
