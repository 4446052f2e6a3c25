//! A system as the parser gives it, before anything is expanded.

use std::borrow::Cow;

use super::expand::expand;
use super::{Program, estimate};
use crate::error::{Error, Result};
use crate::poly::conditions::Conditions;
use crate::poly::{Polynomial, System};

/// A system as a straight-line program. Read one with [`read_circuit`](crate::read_circuit).
#[derive(Clone, Debug)]
pub struct Circuit {
    pub(crate) ring: System,
    pub(crate) program: Program,
    /// Indices of the program's sums.
    pub(crate) equations: Vec<u32>,
    pub(crate) nonzero: Vec<u32>,
    /// With parameters, what each equation was multiplied by. Otherwise, or if nothing divides, it is empty.
    pub(crate) denominators: Vec<u32>,
    pub(crate) conditions: Conditions<u32>,
    pub(crate) has_decimals: bool,
    /// The limit that an expansion would pass.
    pub(crate) refusal: Option<Error>,
}

impl Circuit {
    /// With no equation yet.
    pub(crate) fn new(ring: System, program: Program) -> Self {
        let conditions = Conditions::default();
        Self {
            ring,
            program,
            equations: Vec::new(),
            nonzero: Vec::new(),
            denominators: Vec::new(),
            conditions,
            has_decimals: false,
            refusal: None,
        }
    }

    /// Notes whether an expansion would pass a limit, with the place if the input is at hand.
    pub(crate) fn estimated(self, text: Option<&str>) -> Self {
        let width = self.ring.width() + self.conditions.helpers.len();
        let refusal = estimate::check(&self.program, width, !self.ring.field.is_finite()).err();
        let placed =
            |(error, offset): (Error, usize)| text.into_iter().fold(error, |error, text| error.at(text, offset));
        Self { refusal: refusal.map(placed), ..self }
    }

    /// The sums that make the system: equations, inequations, and those of the conditions.
    fn outputs(&self) -> Vec<u32> {
        [&self.equations[..], &self.nonzero, &self.conditions.parts()].concat()
    }

    /// With the sums emptied that the system does not use.
    pub(crate) fn pruned(mut self) -> Self {
        let is_used = self.program.reachable(self.outputs());
        self.program.sums.iter_mut().zip(is_used).filter(|sum| !sum.1).for_each(|(sum, _)| sum.terms.clear());
        self
    }

    /// The place in the input of the first of these sums that is the zero polynomial, if they can be expanded.
    pub(crate) fn find_zero(&self, sums: &[u32]) -> Option<usize> {
        if sums.is_empty() {
            return None;
        }
        let alone = Self { equations: Vec::new(), nonzero: sums.to_vec(), ..self.clone() }.pruned().estimated(None);
        let index = alone.expand().ok()?.nonzero.iter().position(Polynomial::is_zero)?;
        Some(self.program.sums[sums[index] as usize].offset)
    }

    /// The variables, field and order, as a system with no equation.
    pub fn ring(&self) -> &System {
        &self.ring
    }

    /// The number of equations.
    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// For each equation of a system with parameters, the denominator that was cleared from it, unless that is 1.
    ///
    /// ```
    /// let circuit = eigenroot::read_circuit(b"parameters: a \n x/a + 1, x^2", &Default::default())?;
    /// let [first, second] = &circuit.denominators()?[..] else { unreachable!() };
    /// assert_eq!((first.as_ref().unwrap().to_string().as_str(), second), ("a", &None));
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::expand`].
    pub fn denominators(&self) -> Result<Vec<Option<Polynomial>>> {
        if self.denominators.is_empty() {
            return Ok(vec![None; self.equations.len()]);
        }
        let alone = Self { equations: self.denominators.clone(), ..self.clone() }.pruned().expand()?;
        let one = alone.constant(1)?;
        Ok(alone.polynomials.into_iter().map(|f| (f != one).then_some(f)).collect())
    }

    /// Whether a number was written with a decimal point or an exponent, as measured ones are.
    pub fn has_decimals(&self) -> bool {
        self.has_decimals
    }

    /// Whether the sizes show beforehand that [`Self::expand`] succeeds. Otherwise it does only if much cancels.
    pub fn can_expand(&self) -> bool {
        self.refusal.is_none()
    }

    /// The same system with its polynomials multiplied out.
    ///
    /// # Errors
    /// With the place in the input, if that would pass a limit.
    pub fn expand(self) -> Result<System> {
        let wanted = self.outputs();
        let unknowns = self.ring.with_helpers(self.conditions.helpers.len());
        let term_order = unknowns.term_order();
        let found =
            expand(self.program, &wanted, unknowns.width(), &unknowns.field, &term_order, self.refusal.is_some());
        let mut polynomials = found.ok_or_else(|| self.refusal.expect("only a trial fails"))?;
        if unknowns.field.generator().is_some() {
            polynomials = polynomials.iter().map(|f| unknowns.reduced(f)).collect();
        }
        let mut rest = polynomials.split_off(self.equations.len()).into_iter();
        let nonzero = rest.by_ref().take(self.nonzero.len()).collect();
        let conditions = self.conditions.map(|_| rest.next().expect("each part has been expanded"));
        let mut system = System { polynomials, nonzero, conditions, ..self.ring };
        system.attach_own();
        Ok(system)
    }
}

impl From<&System> for Circuit {
    fn from(system: &System) -> Self {
        let mut program = Program::default();
        let equations = system.polynomials.iter().map(|f| program.push_polynomial(f)).collect();
        let nonzero = system.nonzero.iter().map(|f| program.push_polynomial(f)).collect();
        let conditions = system.conditions.map(|f| program.push_polynomial(f));
        Self { equations, nonzero, conditions, ..Self::new(system.with_polynomials(Vec::new()), program) }
    }
}

/// A system in either form, for the operations that can do without expanding.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Equations<'a> {
    /// Multiplied out.
    Expanded(&'a System),
    /// As a program.
    Unexpanded(&'a Circuit),
}

impl<'a> From<&'a System> for Equations<'a> {
    fn from(system: &'a System) -> Self {
        Self::Expanded(system)
    }
}

impl<'a> From<&'a Circuit> for Equations<'a> {
    fn from(circuit: &'a Circuit) -> Self {
        Self::Unexpanded(circuit)
    }
}

impl<'a> Equations<'a> {
    /// A system with the variables, field and order, whatever its equations.
    pub(crate) fn ring(self) -> &'a System {
        match self {
            Self::Expanded(system) => system,
            Self::Unexpanded(circuit) => &circuit.ring,
        }
    }

    pub(crate) fn equation_count(self) -> usize {
        match self {
            Self::Expanded(system) => system.polynomials.len(),
            Self::Unexpanded(circuit) => circuit.equations.len(),
        }
    }

    pub(crate) fn has_inequations(self) -> bool {
        match self {
            Self::Expanded(system) => !system.nonzero.is_empty(),
            Self::Unexpanded(circuit) => !circuit.nonzero.is_empty(),
        }
    }

    /// Refuses a problem that only has a meaning over the real numbers, and one with parameters.
    pub(crate) fn require_algebraic(self) -> Result<()> {
        match self {
            Self::Expanded(system) => system.conditions.require_none()?,
            Self::Unexpanded(circuit) => circuit.conditions.require_none()?,
        }
        self.ring().require_no_parameters()
    }

    pub(crate) fn can_expand(self) -> bool {
        !matches!(self, Self::Unexpanded(circuit) if !circuit.can_expand())
    }

    pub(crate) fn system(self) -> Result<Cow<'a, System>> {
        Ok(match self {
            Self::Expanded(system) => Cow::Borrowed(system),
            Self::Unexpanded(circuit) => Cow::Owned(circuit.clone().expand()?),
        })
    }

    pub(crate) fn circuit(self) -> Cow<'a, Circuit> {
        match self {
            Self::Expanded(system) => Cow::Owned(system.into()),
            Self::Unexpanded(circuit) => Cow::Borrowed(circuit),
        }
    }
}

impl std::hash::Hash for Circuit {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (&self.ring, &self.program, &self.equations, &self.nonzero).hash(state);
    }
}
