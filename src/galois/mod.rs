//! Galois groups and splitting fields. `docs/galois.md` names the theorems.

mod algebra;
mod binomial;
mod closure;
mod coefficients;
mod complements;
mod composition;
mod conjugates;
mod dependencies;
mod descent;
mod finite;
mod fixed;
mod frobenius;
mod general;
mod invariant;
mod irreducible;
mod lagrange;
mod layers;
mod levels;
mod monodromy;
mod number_field;
mod numbering;
mod orbitals;
mod parameters;
mod product;
mod rational;
mod relations;
mod resolvent;
mod results;
mod seeds;
mod splitting;
mod squares;
mod stauduhar;
mod tracker;
mod variables;

use rayon::prelude::*;
use rug::{Integer, Rational};

use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::group::{Permutation, PermutationGroup, TransitiveLabel, names, random};
use crate::options::{GaloisMethod, Options};
use crate::poly::{Polynomial, Sparse, System};
use crate::results::Certainty;

pub use results::{GaloisFactor, GaloisGroup, GaloisGroups, NumberedRoot, SplittingField};

#[derive(Clone, Copy)]
struct Job<'a> {
    system: &'a System,
    options: &'a Options,
    progress: &'a dyn Progress,
    context: Context<'a>,
}

impl Job<'_> {
    /// Whether a costly proof about so many roots may be cut short.
    fn may_trust(&self, degree: usize) -> bool {
        /// A proof needs bits in proportion to the index of a subgroup, and the indices grow with the degree.
        const ALWAYS_PROVED: usize = 11;
        degree > ALWAYS_PROVED && !self.options.certify
    }
}

/// A Galois group, on some numbering of the roots.
#[derive(Clone)]
struct Group {
    generators: Vec<Permutation>,
    order: Integer,
    label: Option<TransitiveLabel>,
    name: String,
    is_solvable: bool,
    certainty: Certainty,
}

impl Group {
    /// The description of a group that is known by generators alone.
    fn generated(degree: usize, generators: &[Permutation], certainty: Certainty, context: Context<'_>) -> Self {
        let group = PermutationGroup::on_points(degree, generators);
        let label = group.label();
        Self {
            generators: random::few_generators(group.generators().to_vec(), &group.order(), &mut context.random()),
            order: group.order(),
            name: label.and_then(|_| group.name()).unwrap_or_else(|| names::describe(&group, context)),
            label,
            is_solvable: group.is_solvable(),
            certainty,
        }
    }
}

/// The Galois group of each polynomial of a system.
pub(crate) fn galois(system: &System, options: &Options, progress: &dyn Progress) -> Result<GaloisGroups> {
    // A denominator in the parameters alone only adds a condition.
    let (denominators, nonzero): (Vec<_>, _) =
        system.nonzero.iter().cloned().partition(|f| system.parameter_count > 0 && system.is_coefficient(f));
    System { parameter_count: 0, nonzero, ..system.clone() }.require_equations()?;
    if !(1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)));
    }
    if options.certify && options.galois_method == GaloisMethod::SplittingAlgebra && !system.field.is_finite() {
        return Err(Error::not_applicable("the splitting algebra gives no proof; leave out `Options::galois_method`"));
    }
    let context = options.context(system, progress)?;
    let is_single = system.polynomials.len() == 1;
    context.phase("Galois group");
    let job = Job { system, options, progress, context: if is_single { context } else { context.nested() } };
    let numbered = |i: usize, error: Error| {
        if is_single { error } else { Error::new(error.kind(), format!("polynomial {}: {}", i + 1, error.message())) }
    };
    let variables =
        (0..).zip(&system.polynomials).map(|(i, f)| variable_of(f, system).map_err(|error| numbered(i, error)));
    let solve = |(i, variable): (usize, usize)| {
        let f = &system.polynomials[i];
        if options.splitting_field
            && f.exponents().all(|monomial| monomial[..system.variables.len()].iter().all(|&e| e == 0))
        {
            return Err(numbered(
                i,
                Error::not_applicable("a constant has no root to express; leave out `Options::splitting_field`"),
            ));
        }
        let found = match system.field.generator() {
            _ if system.parameter_count > 0 => parameters::group(f, variable, job),
            _ if system.field.is_finite() => finite::group(f, variable, job).map(|group| (group, Vec::new())),
            Some(generator) => number_field::group(f, variable, generator, job).map(|group| (group, Vec::new())),
            None => rational::group(f, variable, job).map(|group| (group, Vec::new())),
        };
        found.map_err(|error| numbered(i, error))
    };
    // The first failure is reported, whichever thread meets it.
    let outcomes: Vec<_> =
        variables.collect::<Result<Vec<_>>>()?.into_par_iter().enumerate().with_max_len(1).map(solve).collect();
    let (results, mut all): (Vec<GaloisGroup>, Vec<_>) = outcomes.into_iter().collect::<Result<_>>()?;
    for denominator in denominators.iter().filter(|_| !results.is_empty()) {
        let factors =
            parameters::factors(&Sparse::from_polynomial(&Rationals, denominator, system.variables.len()), job)?;
        all.push(factors.into_iter().map(|factor| factor.0).collect());
    }
    let mut conditions = Vec::new();
    let ring = system.parameter_ring();
    let in_parameters = |f: &Sparse<Rational>| {
        let monomials = |monomial: &[u32]| monomial[system.unknown_count()..].to_vec();
        f.with_monomials(system.parameter_count, monomials).to_polynomial(&Rationals, &ring)
    };
    for condition in all.iter().flatten().map(in_parameters) {
        conditions.extend(Some(condition).filter(|condition| !conditions.contains(condition)));
    }
    let is_proved = results.iter().all(|result| result.certainty == Certainty::Proved);
    Ok(GaloisGroups { results, conditions, certainty: if is_proved { Certainty::Proved } else { Certainty::Probable } })
}

/// The one variable of a polynomial, or 0 for a constant.
fn variable_of(f: &Polynomial, system: &System) -> Result<usize> {
    let degree = |variable: usize| f.exponents().map(|monomial| monomial[variable] as usize).max().unwrap_or(0);
    match (0..system.unknown_count()).filter(|&variable| degree(variable) > 0).collect::<Vec<_>>()[..] {
        [] if f.is_zero() => {
            Err(Error::not_applicable("the zero polynomial has no Galois group, since every number is a root"))
        }
        [] => Ok(0),
        [variable] if degree(variable) <= Permutation::MOST_POINTS => Ok(variable),
        [_] => Err(Error::limit(format!("the degree is past the limit of {}", Permutation::MOST_POINTS))),
        [first, second, ..] => Err(Error::not_applicable(format!(
            "a Galois group belongs to a polynomial in one variable, and this one has {} and {}; for a system, `parametrize()` gives such a polynomial",
            system.variables[first], system.variables[second]
        ))),
    }
}
