//! Chooses the solver for a system with finitely many solutions.

use std::borrow::Cow;

use super::eigen::{self, Source};
use super::rur::complex::ComplexRoots;
use super::rur::{RationalParametrization, in_field};
use super::{embedding, infinitely_many, kronecker};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::options::{Options, RootsMethod};
use crate::poly::System;
use crate::program::{Circuit, Equations};
use crate::results::{Certainty, Parametrization, Solutions};
use crate::tuning::EIGEN_DEGREES;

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
            let context = options.context(&circuit.program, progress)?;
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

    fn finite_parametrization(&self, coordinates: bool, context: Context<'_>) -> Result<RationalParametrization> {
        let found = self
            .parametrization(coordinates, context)?
            .map_err(|dimension| infinitely_many(dimension, self.certainty(context)))?;
        context.end_shard().map(|()| found)
    }

    fn in_field<T>(&self, context: Context<'_>, ask: impl FnOnce(&dyn in_field::Solved) -> Result<T>) -> Result<T> {
        match self {
            Self::Ideal(system, ideal) => in_field::solve(system, ideal, context, ask),
            Self::Program(circuit) => kronecker::solve_in_field(circuit, context, ask),
        }
    }
}

fn prepare<'a>(
    equations: Equations<'a>,
    options: &'a Options,
    progress: &'a dyn Progress,
) -> Result<(Prepared<'a>, Context<'a>)> {
    let System { variables, field, .. } = equations.ring();
    let method = options.roots_method;
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    let is_numerical = matches!(method, RootsMethod::Eigen | RootsMethod::Macaulay);
    let refusal = if variables.is_empty() {
        "the system has no variable to solve for; declare one with `variables:` or `ReadOptions::variables`".to_owned()
    } else if options.embedding.is_some() && (field.is_finite() || field.generator().is_none()) {
        format!("{field} is no number field with a generator to embed; leave out `Options::embedding`")
    } else if options.real_only && field.is_finite() {
        format!("{field} has no real solutions to single out; leave out `Options::real_only`")
    } else if is_numerical && field.is_finite() {
        format!("eigenvalues are found among the complex numbers, not in {field}; leave out `Options::roots_method`")
    } else if is_numerical && options.certify {
        "the eigenvalue methods give no proof; leave out `Options::roots_method`".to_owned()
    } else {
        let by_kronecker = method == RootsMethod::Kronecker || (method == RootsMethod::Auto && !equations.can_expand());
        return Prepared::new(equations, by_kronecker, options, progress);
    };
    Err(Error::not_applicable(refusal))
}

pub(crate) fn solve(
    equations: Equations<'_>,
    lists: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Solutions> {
    let (prepared, context) = prepare(equations, options, progress)?;
    let field = &equations.ring().field;
    let mut solutions = if field.is_finite() {
        prepared.in_field(context, |found| {
            Ok(Solutions { counts: found.counts(), list: if lists { found.points(context)? } else { Vec::new() } })
        })?
    } else {
        in_characteristic_zero(&prepared, lists || field.generator().is_some(), options, context)?
    };
    solutions.counts.certainty = prepared.certainty(context);
    Ok(solutions)
}

fn in_characteristic_zero(
    prepared: &Prepared<'_>,
    lists: bool,
    options: &Options,
    context: Context<'_>,
) -> Result<Solutions> {
    let mut found = None;
    let method = options.roots_method;
    if let Prepared::Ideal(system, ideal) = prepared {
        if matches!(method, RootsMethod::Eigen | RootsMethod::Macaulay) {
            let source =
                if method == RootsMethod::Eigen { Source::Basis(ideal) } else { Source::macaulay(system, ideal)? };
            let spectrum = eigen::Spectrum::new(source, context)?;
            context.end_shard()?;
            return embedding::solve(system, ideal, &spectrum, options, context);
        }
        if method == RootsMethod::Auto && eigen::may_be_faster(system, ideal, options, context) {
            match RationalParametrization::unless_long(ideal, lists, EIGEN_DEGREES, context)? {
                None => {
                    if let Some(solutions) = eigen::if_quick(ideal, options, context)? {
                        return Ok(solutions);
                    }
                }
                Some(short) => {
                    found = Some(short.map_err(|dimension| infinitely_many(dimension, Certainty::Probable))?)
                }
            }
        }
    }
    let found = found.map_or_else(|| prepared.finite_parametrization(lists, context), Ok)?;
    match prepared {
        _ if !lists => Ok(Solutions { counts: ComplexRoots::new(&found, context)?.counts(), list: Vec::new() }),
        Prepared::Ideal(system, ideal) => embedding::solve(system, ideal, &found, options, context),
        Prepared::Program(_) => embedding::Listing::solutions(&found, options, context),
    }
}

pub(crate) fn parametrization(
    equations: Equations<'_>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Parametrization> {
    if matches!(options.roots_method, RootsMethod::Eigen | RootsMethod::Macaulay) {
        return Err(Error::input("the eigenvalue methods give no parametrization; leave out `Options::roots_method`"));
    }
    let (prepared, context) = prepare(equations, options, progress)?;
    let field = &equations.ring().field;
    let mut found = if field.is_finite() || field.generator().is_some() {
        prepared.in_field(context, |found| found.parametrization(context))?
    } else {
        prepared.finite_parametrization(true, context)?.parametrization()
    };
    found.counts.certainty = prepared.certainty(context);
    Ok(found)
}
