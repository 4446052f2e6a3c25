//! Chooses the solver for a system with finitely many solutions, from facts about the input, and runs it.

use super::Prepared;
use super::eigen::{self, Source};
use super::embedding::{self, Listing};
use super::finite;
use super::homotopy::{self, Effort, Shortfall};
use super::rur::RationalParametrization;
use super::rur::complex::ComplexRoots;
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::options::{Options, RootsMethod};
use crate::poly::System;
use crate::program::Equations;
use crate::results::{Certainty, Counts, Parametrization, Solutions};
use crate::tuning;

/// What the automatic choice looks at.
struct Facts {
    is_over_finite_field: bool,
    can_expand: bool,
    /// The variables, and any generator of the field.
    unknowns: usize,
    /// Bézout's number for the largest degrees, which saturates. It is unknown without the expansion.
    bezout: Option<u64>,
    /// Whether the checkpoint holds work on a parametrization.
    resumes_primes: bool,
}

impl Facts {
    fn of(equations: Equations<'_>, options: &Options) -> Result<Self> {
        let ring = equations.ring();
        Ok(Self {
            is_over_finite_field: ring.field.is_finite(),
            can_expand: equations.can_expand(),
            unknowns: ring.width(),
            bezout: if let Equations::Expanded(system) = equations {
                Some(super::small::bezout(&[system]))
            } else {
                None
            },
            resumes_primes: options.checkpoint.as_ref().map_or(Ok(false), |checkpoint| checkpoint.has_primes())?,
        })
    }

    /// Why paths are not even tried.
    fn against_paths(&self) -> Option<&'static str> {
        if self.is_over_finite_field {
            Some("the field is finite")
        } else if self.unknowns == 1 {
            Some("there is one variable")
        } else if self.unknowns > tuning::MOST_PATH_VARIABLES {
            Some("there are many variables")
        } else if self.bezout.is_some_and(|bezout| bezout <= tuning::FEW_SOLUTIONS) {
            Some("there are few solutions")
        } else if self.resumes_primes {
            Some("the checkpoint has begun so")
        } else {
            None
        }
    }

    /// The method that takes whatever paths do not.
    fn exact_method(&self) -> RootsMethod {
        if self.can_expand { RootsMethod::Rur } else { RootsMethod::Kronecker }
    }
}

/// Refuses options that do not fit the system.
fn check(ring: &System, options: &Options) -> Result<()> {
    let System { variables, field, .. } = ring;
    let method = options.roots_method;
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    let by_eigenvalues = matches!(method, RootsMethod::Eigen | RootsMethod::Macaulay);
    let refusal = if variables.is_empty() {
        "the system has no variable to solve for; declare one with `variables:` or `ReadOptions::variables`".to_owned()
    } else if options.embedding.is_some() && (field.is_finite() || field.generator().is_none()) {
        format!("{field} is no number field with a generator to embed; leave out `Options::embedding`")
    } else if options.real_only && field.is_finite() {
        format!("{field} has no real solutions to single out; leave out `Options::real_only`")
    } else if by_eigenvalues && field.is_finite() {
        format!("eigenvalues are found among the complex numbers, not in {field}; leave out `Options::roots_method`")
    } else if method == RootsMethod::Homotopy && field.is_finite() {
        format!("paths run among the complex numbers, not in {field}; leave out `Options::roots_method`")
    } else if by_eigenvalues && options.certify {
        "the eigenvalue methods give no proof; leave out `Options::roots_method`".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::not_applicable(refusal))
}

/// Expands a program where the method needs that, and asks for a proof if the system is small.
fn with_proof_if_cheap<T>(
    equations: Equations<'_>,
    options: &Options,
    operation: impl Fn(Equations<'_>, &Options) -> Result<T>,
) -> Result<T> {
    check(equations.ring(), options)?;
    let can_prove = matches!(options.roots_method, RootsMethod::Auto | RootsMethod::Rur | RootsMethod::Homotopy);
    if !can_prove || !equations.can_expand() {
        return operation(equations, options);
    }
    let system = equations.system()?;
    operation((&*system).into(), &*options.proving_if_small(&[&system], &[])?)
}

/// The counts of the solutions, and their list if `lists` asks for it.
pub(crate) fn solve(
    equations: Equations<'_>,
    lists: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Solutions> {
    // Over a number field, only the list shows which solutions belong to the chosen embedding.
    let field = &equations.ring().field;
    let lists = lists || (field.generator().is_some() && !field.is_finite());
    with_proof_if_cheap(equations, options, |equations, options| match options.roots_method {
        RootsMethod::Auto => automatically(equations, lists, options, progress),
        RootsMethod::Homotopy => {
            by_paths(equations, Effort::Full, lists, options, progress)?.map_err(Shortfall::into_error)
        }
        method => exactly(equations, method, lists, options, progress),
    })
}

fn automatically(
    equations: Equations<'_>,
    lists: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Solutions> {
    let facts = Facts::of(equations, options)?;
    if let Equations::Expanded(system) = equations
        && let Some(solutions) = by_isolation(system, lists, options, progress)?
    {
        return Ok(solutions);
    }
    let reason = match facts.against_paths() {
        Some(reason) => reason.to_owned(),
        None => match by_paths(equations, Effort::Competing, lists, options, progress)? {
            Ok(solutions) => return Ok(solutions),
            Err(shortfall) => shortfall.to_string(),
        },
    };
    let name = if facts.can_expand { "a parametrization" } else { "Kronecker's method" };
    progress.note(format_args!("route: {name} and not paths, since {reason}"));
    exactly(equations, facts.exact_method(), lists, options, progress)
}

fn unlisted(counts: Counts) -> Solutions {
    Solutions { counts, list: Vec::new() }
}

/// One square-free polynomial over Q is its own parametrization, which needs no proof.
fn by_isolation(system: &System, lists: bool, options: &Options, progress: &dyn Progress) -> Result<Option<Solutions>> {
    let [f] = &system.polynomials[..] else { return Ok(None) };
    if system.width() > 1 || system.field.is_finite() || !system.nonzero.is_empty() || f.degree() == 0 {
        return Ok(None);
    }
    let context = options.context(system, progress)?;
    let Some(found) = RationalParametrization::if_square_free(f, context) else { return Ok(None) };
    context.end_shard()?;
    let mut solutions =
        if lists { found.solutions(options, context)? } else { unlisted(ComplexRoots::new(&found, context)?.counts()) };
    solutions.counts.certainty = Certainty::Proved;
    Ok(Some(solutions))
}

fn by_paths(
    equations: Equations<'_>,
    effort: Effort,
    lists: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Result<Solutions, Shortfall>> {
    let circuit = equations.circuit();
    let context = options.context(&*circuit, progress)?;
    let solved = match homotopy::solve(circuit.into_owned(), effort, context)? {
        Ok(solved) => solved,
        Err(shortfall) => return Ok(Err(shortfall)),
    };
    let ring = equations.ring();
    Ok(Ok(if !lists {
        unlisted(solved.counts())
    } else if ring.field.generator().is_none() {
        solved.solutions(options, context)?
    } else {
        // Only a proof looks at the equations of this ideal.
        let ideal = match context.certifies() {
            true => Ideal::of(&*equations.system()?, false, context)?,
            false => Ideal::new(&ring.field, ring.width(), []),
        };
        let mut solutions = embedding::solve(ring, &ideal, &solved, options, context)?;
        if !context.certifies() && !solutions.counts.embedding.as_ref().is_some_and(|root| root.value.im.is_zero()) {
            // Which solutions are real under a complex embedding rests on a count modulo primes.
            solutions.counts.certainty = Certainty::Probable;
        }
        solutions
    }))
}

fn exactly(
    equations: Equations<'_>,
    method: RootsMethod,
    lists: bool,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Solutions> {
    let (prepared, context) = Prepared::new(equations, method == RootsMethod::Kronecker, options, progress)?;
    if equations.ring().field.is_finite() {
        return finite::solve(&prepared, lists, options.in_field, context);
    }
    let mut solutions = match (&prepared, method) {
        (Prepared::Ideal(system, ideal), RootsMethod::Eigen | RootsMethod::Macaulay) => {
            let source =
                if method == RootsMethod::Eigen { Source::Basis(ideal) } else { Source::macaulay(system, ideal)? };
            let spectrum = eigen::Spectrum::new(source, context)?;
            context.end_shard()?;
            embedding::solve(system, ideal, &spectrum, options, context)?
        }
        _ => {
            let found = prepared.finite_parametrization(lists, context)?;
            match &prepared {
                _ if !lists => unlisted(ComplexRoots::new(&found, context)?.counts()),
                Prepared::Ideal(system, ideal) => embedding::solve(system, ideal, &found, options, context)?,
                Prepared::Program(_) => found.solutions(options, context)?,
            }
        }
    };
    solutions.counts.certainty = prepared.certainty(context);
    Ok(solutions)
}

pub(crate) fn parametrization(
    equations: Equations<'_>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Parametrization> {
    let method = match options.roots_method {
        RootsMethod::Auto => Facts::of(equations, options)?.exact_method(),
        method @ (RootsMethod::Rur | RootsMethod::Kronecker) => method,
        _ => {
            return Err(Error::input(
                "the numerical methods give no parametrization; leave out `Options::roots_method`",
            ));
        }
    };
    with_proof_if_cheap(equations, options, |equations, options| {
        let (prepared, context) = Prepared::new(equations, method == RootsMethod::Kronecker, options, progress)?;
        let field = &equations.ring().field;
        let (mut found, certainty) = if field.is_finite() || field.generator().is_some() {
            prepared.in_field(context, |found, certainty| Ok((found.parametrization(context)?, certainty)))?
        } else {
            (prepared.finite_parametrization(true, context)?.parametrization(), prepared.certainty(context))
        };
        found.counts.certainty = certainty;
        Ok(found)
    })
}
