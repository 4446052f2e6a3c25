//! A system made ready for the exact solvers: as an ideal, or as a program for Kronecker's method.

use std::borrow::Cow;

use super::rur::{RationalParametrization, in_field};
use super::{infinitely_many, kronecker};
use crate::context::{Context, Progress};
use crate::error::Result;
use crate::ideal::Ideal;
use crate::options::Options;
use crate::poly::System;
use crate::program::{Circuit, Equations};
use crate::results::Certainty;

/// A system in the form that its method works on.
pub(crate) enum Prepared<'a> {
    Ideal(Cow<'a, System>, Ideal),
    Program(Cow<'a, Circuit>),
}

impl<'a> Prepared<'a> {
    pub fn new(
        equations: Equations<'a>,
        by_kronecker: bool,
        options: &'a Options,
        progress: &'a dyn Progress,
    ) -> Result<(Self, Context<'a>)> {
        if by_kronecker {
            let circuit = equations.circuit();
            let context = options.context(&*circuit, progress)?;
            kronecker::check(&circuit, context)?;
            return Ok((Self::Program(circuit), context));
        }
        let system = equations.system()?;
        let context = options.context(&system, progress)?;
        let ideal = Ideal::of(&system, false, context)?;
        Ok((Self::Ideal(system, ideal), context))
    }

    pub fn certainty(&self, context: Context<'_>) -> Certainty {
        match self {
            Self::Ideal(_, ideal) => Certainty::of(ideal, context),
            Self::Program(_) if context.certifies() => Certainty::Proved,
            Self::Program(_) => Certainty::Probable,
        }
    }

    /// The solutions over Q, or their dimension if that is positive.
    pub fn parametrization(
        &self,
        coordinates: bool,
        context: Context<'_>,
    ) -> Result<Result<RationalParametrization, i64>> {
        match self {
            Self::Ideal(_, ideal) => RationalParametrization::new(ideal, coordinates, context),
            Self::Program(circuit) if context.certifies() => {
                let ideal = Ideal::of(&Circuit::clone(circuit).expand()?, false, context)?;
                RationalParametrization::proved(
                    &ideal,
                    &|context| kronecker::parametrization(circuit, context),
                    context,
                )
            }
            Self::Program(circuit) => kronecker::parametrization(circuit, context),
        }
    }

    pub(super) fn finite_parametrization(
        &self,
        coordinates: bool,
        context: Context<'_>,
    ) -> Result<RationalParametrization> {
        let found = self
            .parametrization(coordinates, context)?
            .map_err(|dimension| infinitely_many(dimension, self.certainty(context)))?;
        context.end_shard().map(|()| found)
    }

    pub(super) fn in_field<T>(
        &self,
        context: Context<'_>,
        ask: impl FnOnce(&dyn in_field::Solved, Certainty) -> Result<T>,
    ) -> Result<T> {
        match self {
            Self::Ideal(system, ideal) => in_field::solve(system, ideal, context, ask),
            Self::Program(circuit) => {
                kronecker::solve_in_field(circuit, context, |found| ask(found, self.certainty(context)))
            }
        }
    }
}
