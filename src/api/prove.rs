//! The entry point for questions that are answered by yes or no.

use super::factor;
use super::sample::name_minimal_polynomials;
use crate::context::{Context, Progress, Silent};
use crate::error::Result;
use crate::ideal::Ideal;
use crate::options::Options;
use crate::poly::{Polynomial, System, TermOrder};
use crate::real::{Trial, trial};
use crate::results::{Certainty, Solution};

/// What [`prove`] decides. The polynomials are in the ring of the system.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'a> {
    /// Each vanishes at all solutions over the algebraic closure.
    Vanish(&'a [Polynomial]),
    /// Each is in the ideal.
    InIdeal(&'a [Polynomial]),
    /// This system has the same ideal.
    Equal(&'a System),
    /// Each real solution is a solution of this system, which may have inequalities and further variables.
    /// Where one of its denominators is zero or one of its roots has no value, it does not hold.
    Real(&'a System),
}

/// The answer to a [`Claim`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// A system with no equation, which has the variables and the field of the polynomials here.
    pub ring: System,
    /// Whether the whole claim is true.
    pub holds: bool,
    /// Whether there is no solution, so that every polynomial vanishes at all of them.
    pub is_vacuous: bool,
    /// The polynomials for which it is false. For two ideals, one that is in only one of them.
    pub failures: Vec<Refutation>,
    /// For a claim over the real numbers that is false, a solution at which it fails.
    pub counterexample: Option<Solution>,
    /// How far the answer can be trusted.
    pub certainty: Certainty,
}

/// A polynomial for which a claim is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refutation {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// If it vanishes on some components: it vanishes at each solution where this does not, and there are such.
    pub condition: Option<Polynomial>,
}

impl Verdict {
    fn new(ring: System, mut failures: Vec<Refutation>, is_vacuous: bool, certainty: Certainty) -> Self {
        for failure in &mut failures {
            ring.attach(failure.condition.iter_mut().chain([&mut failure.polynomial]));
        }
        Self { ring, holds: failures.is_empty(), is_vacuous, failures, counterexample: None, certainty }
    }
}

/// Decides a claim about the solutions or the ideal of a system.
///
/// ```
/// use eigenroot::{Claim, Options, Silent, System, prove};
///
/// let system: System = "x^2".parse()?;
/// let claim = [system.variable("x")?];
/// assert!(prove(&system, Claim::Vanish(&claim), &Options::default(), &Silent)?.holds);
/// assert!(!prove(&system, Claim::InIdeal(&claim), &Options::default(), &Silent)?.holds);
///
/// let positive: System = "x > 0".parse()?;
/// let verdict = prove(&positive, Claim::Real(&"x + 1/x > 2".parse()?), &Options::default(), &Silent)?;
/// assert_eq!(verdict.counterexample.unwrap().coordinates[0].exact, Some(1.into()));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If two systems differ in their field, if a limit is reached, or if `progress` cancels.
pub fn prove(system: &System, claim: Claim<'_>, options: &Options, progress: &dyn Progress) -> Result<Verdict> {
    let polynomials = match claim {
        Claim::Vanish(polynomials) | Claim::InIdeal(polynomials) => polynomials,
        Claim::Equal(other) => return equal(system.joined(other)?, options, progress),
        Claim::Real(other) => return over_the_reals(system, other, options, progress),
    };
    let options = &*options.proving_if_small(&[system], polynomials)?;
    let context = options.context(&(system, polynomials), progress)?;
    let polynomials = &system.all_adopted(polynomials)?[..];
    let ideal = Ideal::of(system, false, context)?;
    let mut failures = Vec::new();
    let is_member = ideal.has_members(&[polynomials, &[ideal.one()]].concat(), context)?;
    for (f, _) in polynomials.iter().zip(&is_member).filter(|pair| !pair.1) {
        if matches!(claim, Claim::InIdeal(_)) {
            failures.push(Refutation { polynomial: f.clone(), condition: None });
        } else if !ideal.has_power_of(f, context)? {
            failures.push(Refutation { polynomial: f.clone(), condition: condition(system, &ideal, f, context)? });
        }
    }
    let ring = system.with_polynomials(Vec::new());
    let is_vacuous = is_member[polynomials.len()];
    Ok(Verdict::new(ring, failures, is_vacuous, Certainty::of(&ideal, context)))
}

fn over_the_reals(system: &System, claim: &System, options: &Options, progress: &dyn Progress) -> Result<Verdict> {
    let Trial { names, mut counterexample, is_vacuous, certainty } = trial(system, claim, options, progress)?;
    let ring = system.with_variables(names);
    name_minimal_polynomials(&ring, counterexample.as_mut_slice());
    Ok(Verdict { ring, holds: counterexample.is_none(), is_vacuous, failures: Vec::new(), counterexample, certainty })
}

/// The simplest polynomial that vanishes on the components where `claim` fails, but not on all.
fn condition(system: &System, ideal: &Ideal, claim: &Polynomial, context: Context<'_>) -> Result<Option<Polynomial>> {
    let mut candidates = match ideal.as_graph(context)? {
        Some(graph) => graph.lifted(&graph.base.saturation(&graph.restricted(claim, context)?, context)?.generators),
        None => ideal.saturation(claim, context)?.generators,
    };
    candidates.sort_by_key(|g| (g.degree(), g.support.len()));
    for g in candidates {
        if !ideal.has_power_of(&g, context)? {
            let factors = factor(&system.with_polynomials(vec![system.reduced(&g)]), &Options::default(), &Silent)?
                .results
                .remove(0)
                .factors;
            return Ok(Some(
                system.reduced(&factors.iter().try_fold(ideal.one(), |product, (g, _)| ideal.product(&product, g))?),
            ));
        }
    }
    Ok(None)
}

fn equal(both: [System; 2], options: &Options, progress: &dyn Progress) -> Result<Verdict> {
    let options = &*options.proving_if_small(&both.each_ref(), &[])?;
    let context = options.context(&both, progress)?;
    let reduced = |system| Ideal::of(system, false, context)?.reduced(context);
    let ideals = [reduced(&both[0])?, reduced(&both[1])?];
    let mut failures = Vec::new();
    for [ideal, other] in [[&ideals[0], &ideals[1]], [&ideals[1], &ideals[0]]] {
        if failures.is_empty() && ideal.generators != other.generators {
            let basis = &ideal.generators;
            let outside =
                basis.iter().zip(other.divide(basis, &TermOrder::Grevlex, context)?).find(|pair| !pair.1.is_zero());
            failures.extend(outside.map(|(f, _)| Refutation { polynomial: both[0].reduced(f), condition: None }));
        }
    }
    let ring = both[0].with_polynomials(Vec::new());
    let certainty = Certainty::of(&ideals[0], context);
    Ok(Verdict::new(ring, failures, false, certainty))
}
