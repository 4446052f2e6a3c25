//! A system as the parser gives it, before anything is expanded.

use std::borrow::Cow;

use super::expand::expand;
use super::{Base, Power, Program, Sum, Term};
use crate::error::{Error, Result};
use crate::poly::{Polynomial, System};

/// A system as a straight-line program. Read one with [`read_circuit`](crate::read_circuit).
#[derive(Clone, Debug)]
pub struct Circuit {
    pub(crate) ring: System,
    pub(crate) program: Program,
    /// Indices of the program's sums.
    pub(crate) equations: Vec<u32>,
    pub(crate) nonzero: Vec<u32>,
    pub(crate) has_decimals: bool,
    /// The limit that an expansion would pass.
    pub(crate) refusal: Option<Error>,
}

impl Circuit {
    /// The variables, field and order, as a system with no equation.
    pub fn ring(&self) -> &System {
        &self.ring
    }

    /// The number of equations.
    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// Whether a number was written with a decimal point or an exponent, as measured ones are.
    pub fn has_decimals(&self) -> bool {
        self.has_decimals
    }

    /// Whether [`Self::expand`] succeeds.
    pub fn can_expand(&self) -> bool {
        self.refusal.is_none()
    }

    /// The same system with its polynomials multiplied out.
    ///
    /// # Errors
    /// With the place in the input, if that would pass a limit.
    pub fn expand(self) -> Result<System> {
        let Self { ring: mut system, program, equations, nonzero, refusal, .. } = self;
        refusal.map_or(Ok(()), Err)?;
        let wanted = [&equations[..], &nonzero].concat();
        system.polynomials = expand(program, &wanted, system.width(), &system.field, &system.term_order());
        if system.field.generator().is_some() {
            system.polynomials = system.polynomials.iter().map(|f| system.reduced(f)).collect();
        }
        system.nonzero = system.polynomials.split_off(equations.len());
        Ok(system)
    }
}

impl From<&System> for Circuit {
    fn from(system: &System) -> Self {
        let mut program = Program::default();
        let mut add = |f: &Polynomial| {
            let term = |(coefficient, monomial): (rug::Rational, &[u32])| {
                let start = program.powers.len() as u32;
                let used = (0..).zip(monomial).filter(|power| *power.1 > 0);
                program.powers.extend(used.map(|(i, &exponent)| Power { base: Base::Variable(i), exponent }));
                Term { coefficient: coefficient.into(), powers: start..program.powers.len() as u32 }
            };
            let terms = f.terms().map(term).collect();
            program.sums.push(Sum { terms, offset: 0 });
            program.sums.len() as u32 - 1
        };
        let [equations, nonzero] =
            [&system.polynomials, &system.nonzero].map(|list| list.iter().map(&mut add).collect());
        Self {
            ring: system.with_polynomials(Vec::new()),
            program,
            equations,
            nonzero,
            has_decimals: false,
            refusal: None,
        }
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
