//! The Kronecker solver, which evaluates the equations and never expands them (Giusti, Lecerf and
//! Salvy 2001). The solutions of the first equations are lifted to a curve, which the next equation cuts in points.

mod curve;
mod lattice;
mod lifting;
mod local;
mod rationals;
mod run;
mod scheme;
mod setting;

use super::infinitely_many;
use super::rur::components::{Part, irreducible_factors};
use super::rur::in_field::{Solved, parametrized};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::{BigModulus, Zp};
use crate::ideal::{Ideal, failed_check};
use crate::modular::Primes;
use crate::numeric::ball::log_of;
use crate::poly::{Polynomial, TermOrder};
use crate::program::Circuit;
use crate::quotient::{FieldParametrization, Presentation, forms};
use crate::results::Certainty;
use run::{Outcome, Risk, Run};
use setting::Space;

pub(crate) use rationals::{multiple_parts, parametrization};

pub(super) fn check(circuit: &Circuit, context: Context<'_>) -> Result<()> {
    let field = &circuit.ring.field;
    let refusal = if field.generator().is_some() {
        format!(
            "Kronecker's method works over Q and prime fields, not over {field}; make the generator a variable, with its equation"
        )
    } else if context.certifies() && (field.is_finite() || !circuit.can_expand()) {
        "the result of Kronecker's method is proved only over Q, and from the expanded equations; leave out `Options::roots_method` or `Options::certify`".to_owned()
    } else if circuit.ring.variables.is_empty() {
        "the system has no variable to solve for; declare one with `variables:` or `ReadOptions::variables`".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::not_applicable(refusal))
}

/// Evaluates `$body` with `$arithmetic` bound to the arithmetic of a prime field.
macro_rules! with_prime_field {
    ($field:expr, |$arithmetic:ident| $body:expr) => {
        if let Some($arithmetic) = $field.small_prime() {
            $body
        } else {
            let $arithmetic = BigModulus($field.characteristic().clone());
            $body
        }
    };
}

/// The solutions in the circuit's own prime field, if there is any. Independent runs must agree
/// until the chance that all of them lost the same number of solutions is under 2^-40.
fn agreed<F: Factoring>(
    field: &F,
    circuit: &Circuit,
    with_algebras: bool,
    context: Context<'_>,
) -> Result<Option<Box<Run<F>>>> {
    const MOST_RUNS: u64 = 200;
    let Some(space) = Space::new(circuit) else { return Ok(None) };
    let mut summaries = Vec::new();
    let mut worst = 1.0_f64;
    context.phase("Kronecker");
    for attempt in 0..MOST_RUNS {
        let mut risk = Risk::default();
        let outcome = run::run(field, circuit, &space, with_algebras, &mut risk, context.salted(attempt))?;
        worst = worst.max(risk.0);
        // The factor 4 pays for the ways in which wrong runs can come before right ones.
        let bits_per_run = log_of(&field.size()) - (4.0 * worst).log2();
        let summary = match &outcome {
            _ if bits_per_run < 2.0 || (attempt == 30 && summaries.is_empty()) => break,
            Outcome::Unlucky => continue,
            Outcome::Dimension(dimension) => (*dimension, Vec::new()),
            Outcome::Points(run) => {
                (0, run.fibre.factors.iter().map(|(f, multiplicity)| (f.len(), *multiplicity)).collect())
            }
        };
        summaries.push(summary);
        if summaries.iter().filter(|&other| Some(other) == summaries.last()).count() as f64 * bits_per_run >= 40.0 {
            return match outcome {
                Outcome::Points(run) => Ok(Some(run)),
                Outcome::Dimension(dimension @ 1..) => Err(infinitely_many(dimension, Certainty::Probable)),
                _ => Ok(None),
            };
        }
    }
    Err(too_small(circuit))
}

fn too_small(circuit: &Circuit) -> Error {
    Error::not_applicable(format!(
        "{} is too small for the random choices of Kronecker's method on this system; leave out `Options::roots_method`",
        circuit.ring.field
    ))
}

pub(super) fn solve_in_field<T>(
    circuit: &Circuit,
    context: Context<'_>,
    ask: impl FnOnce(&dyn Solved) -> Result<T>,
) -> Result<T> {
    with_prime_field!(circuit.ring.field, |field| {
        let (form, found) = parametrization_in(&field, circuit, context)?;
        ask(&parametrized(&circuit.ring, field, form, found))
    })
}

fn parametrization_in<F: Factoring>(
    field: &F,
    circuit: &Circuit,
    context: Context<'_>,
) -> Result<(Vec<F::Element>, FieldParametrization<F>)> {
    let run = agreed(field, circuit, false, context)?;
    let variables = circuit.ring.variables.len();
    for form in forms(field, variables, context).take(100) {
        let Some(run) = &run else {
            return Ok((form, FieldParametrization { factors: Vec::new(), numerators: vec![Vec::new(); variables] }));
        };
        if let Some((found, _)) = run.parametrization(field, &form, context)? {
            return Ok((form, found));
        }
    }
    Err(too_small(circuit))
}

/// The components over a prime field, as ideals of `ring`.
pub(crate) fn finite_parts(circuit: &Circuit, ring: &Ideal, context: Context<'_>) -> Result<Vec<Part>> {
    with_prime_field!(circuit.ring.field, |field| parts_in(&field, circuit, ring, context))
}

fn parts_in<F: Factoring>(field: &F, circuit: &Circuit, ring: &Ideal, context: Context<'_>) -> Result<Vec<Part>> {
    let Some(run) = agreed(field, circuit, true, context)? else { return Ok(Vec::new()) };
    let ideal = |basis: Vec<_>| {
        ring.with_basis(basis.iter().map(|f| Polynomial::from_terms_in(field, &ring.field, f)).collect())
    };
    let presentation = run.presentation(field, false);
    let mut parts = Vec::new();
    for (f, multiplicity) in &run.fibre.factors {
        for (f, _) in irreducible_factors(field, f, context)? {
            let prime = ideal(presentation.ideal(field, &f, &TermOrder::Grevlex, context)?);
            let primary = if *multiplicity == 1 {
                prime.clone()
            } else {
                ideal(run.primary_ideal(field, &f, context)?.ok_or_else(failed_check)?)
            };
            parts.push(Part { primary, prime });
        }
    }
    Ok(parts)
}

/// The solutions of a system over Q modulo one prime.
pub(super) struct Sample {
    pub zp: Zp,
    /// Their number with multiplicity.
    pub degree: usize,
    /// The algebra of the radical.
    pub reduced: Presentation<Zp>,
}

/// The solutions modulo a random prime, or their dimension if that is not 0.
pub(super) fn sample(circuit: &Circuit, context: Context<'_>) -> Result<Result<Sample, i64>> {
    const MOST_RUNS: usize = 30;
    let Some(space) = Space::new(circuit) else { return Ok(Err(-1)) };
    for zp in Primes::new(context.random()).take(MOST_RUNS) {
        match run::run(&zp, circuit, &space, false, &mut Risk::default(), context.salted(zp.p))? {
            Outcome::Unlucky => {}
            Outcome::Dimension(dimension) => return Ok(Err(dimension)),
            Outcome::Points(run) => {
                let degree = run.fibre.factors.iter().map(|(f, multiplicity)| (f.len() - 1) * multiplicity).sum();
                return Ok(Ok(Sample { zp, degree, reduced: run.presentation(&zp, false) }));
            }
        }
    }
    Err(failed_check())
}
