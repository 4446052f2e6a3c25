//! Solves a problem through its helper system, and gives the solutions in the user's terms.
//!
//! Intervals decide most signs. Where they cannot, the value in question becomes one more unknown.
//! The solver then gives it exactly if it is zero, and with its leading digits if not, so a sign is
//! decided however near the boundary a solution lies.

mod answer;
mod sets;

pub use sets::{sample, trial};

use std::cmp::Ordering;
use std::collections::BTreeMap;

use rug::Integer;

use super::algebraic::within_limit;
use super::dead_end::{self, Cause};
use super::exact::GUARD_DIGITS;
use super::helper_system::HelperSystem;
use super::interval::{Rectangle, bits_for};
use super::isolated;
use super::sample::{Census, census};
use crate::context::Progress;
use crate::error::{Error, ErrorKind, Result};
use crate::options::{Options, RootsMethod};
use crate::poly::conditions::{Conditions, Helper, Inequality};
use crate::program::{Circuit, Equations};
use crate::results::{Certainty, Parametrization, Solution, Solutions};
use crate::solvers::{self, stated_dimension};
use crate::tuning;

/// The solutions of a problem. Without `lists` only the counts are wanted.
pub fn solve(equations: Equations<'_>, lists: bool, options: &Options, progress: &dyn Progress) -> Result<Solutions> {
    check(equations, options)?;
    let is_real = options.positive || equations.require_algebraic().is_err();
    let is_plain =
        !(is_real || options.isolated || options.exact || (equations.has_inequations() && inverts(equations, options)));
    let mut search = (!is_plain).then(|| Search::new(equations, is_real, options, progress));
    let mut found = match &mut search {
        None => solvers::solve(equations, lists, options, progress),
        Some(search) => search.run(lists, search.remedies()),
    };
    // Infinitely many complex solutions may have only finitely many real ones among them.
    let is_infinite = found.as_ref().is_err_and(|error| stated_dimension(error).is_some());
    if is_infinite && options.real_only && !is_real && !options.isolated {
        let search = search.insert(Search::new(equations, true, options, progress));
        search.system.circuit.nonzero.append(&mut search.deferred);
        search.cut_down()?;
        if search.is_cut_down {
            found = search.run(lists, Vec::new());
        }
    }
    found.map_err(|error| dead_end::explained(error, equations, search.map_or(Cause::Complex, |search| search.cause)))
}

/// The parametrization of the solutions, or of the isolated ones.
pub fn parametrization(
    equations: Equations<'_>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Parametrization> {
    if options.positive || equations.require_algebraic().is_err() {
        return Err(Error::not_applicable(
            "a parametrization holds all complex solutions, and cannot single out signs or angles; `roots()` lists them",
        ));
    }
    let mut found = match solvers::parametrization(equations, options, progress) {
        Err(error) if options.isolated && stated_dimension(&error).is_some() => {
            let mut system = equations.system()?.into_owned();
            let (separators, certainty) = isolated::separators(&system, options, progress)?;
            system.nonzero.extend(separators);
            let mut found = solvers::parametrization((&system).into(), options, progress)?;
            found.counts.certainty = found.counts.certainty.and(certainty);
            found
        }
        found => found.map_err(|error| dead_end::explained(error, equations, Cause::Complex))?,
    };
    found.counts.is_isolated_only = options.isolated;
    Ok(found)
}

fn check_digits(options: &Options) -> Result<()> {
    if (1..=Options::MOST_DIGITS).contains(&options.digits) {
        return Ok(());
    }
    Err(Error::input(format!("the digits must be from 1 to {}", Options::MOST_DIGITS)))
}

fn check(equations: Equations<'_>, options: &Options) -> Result<()> {
    let field = &equations.ring().field;
    check_digits(options)?;
    let refusal = if options.positive && field.is_finite() {
        format!("{field} has no positive numbers; leave out `Options::positive`")
    } else if options.exact && field.is_finite() {
        format!("over {field} every coordinate is exact already; leave out `Options::exact`")
    } else if options.in_field && !field.is_finite() && field.generator().is_some() {
        format!("points are singled out in Q and in finite fields, not in {field}; leave out `Options::in_field`")
    } else if options.in_field && options.isolated && field.is_finite() {
        format!("the points in {field} are finitely many anyway; leave out `Options::isolated` or `Options::in_field`")
    } else if options.embedding.is_some() && field.radicals().is_some() {
        format!("the radicals of {field} have their principal values; leave out `Options::embedding`")
    } else {
        return Ok(());
    };
    Err(Error::not_applicable(refusal))
}

/// Whether inequations become equations for their reciprocals. That spares an elimination for each.
/// Paths, Kronecker's and Macaulay's methods take them as they are, and saved images belong to the eliminations.
fn inverts(equations: Equations<'_>, options: &Options) -> bool {
    !matches!(options.roots_method, RootsMethod::Homotopy | RootsMethod::Kronecker | RootsMethod::Macaulay)
        && options.checkpoint.is_none()
        && equations.can_expand()
        && !equations.ring().field.is_finite()
        && !equations.ring().variables.is_empty()
}

/// Whether to ask for a proof. The last `added` equations of `circuit` each give the value of a new
/// unknown. They add no solution, so they do not multiply the size by which a proof is made unasked.
fn is_proved(circuit: &Circuit, added: usize, options: &Options) -> Result<bool> {
    let can_prove = matches!(options.roots_method, RootsMethod::Auto | RootsMethod::Rur | RootsMethod::Homotopy);
    if added == 0 || !can_prove || circuit.ring.variables.len() > tuning::SMALL_VARIABLES || !circuit.can_expand() {
        return Ok(options.certify);
    }
    let mut system = circuit.clone().expand()?;
    let values = system.polynomials.split_off(system.polynomials.len().saturating_sub(added));
    Ok(options.proving_if_small(&[&system], &values)?.certify)
}

struct Search<'a> {
    variables: usize,
    conditions: Conditions<u32>,
    system: HelperSystem,
    is_real: bool,
    inverts: bool,
    /// Inequations that are left out of the helper system, and checked at its solutions.
    deferred: Vec<u32>,
    options: &'a Options,
    progress: &'a dyn Progress,
    /// That of the steps beside the solver's own.
    certainty: Certainty,
    /// The factors of the eliminants that have been needed, by variable.
    eliminants: BTreeMap<usize, Vec<Vec<Integer>>>,
    /// Whether the helper system has been cut down to points, which leaves it without multiplicities.
    is_cut_down: bool,
    /// What infinitely many solutions of the helper system would mean.
    cause: Cause,
}

/// A way on from infinitely many complex solutions.
enum Remedy {
    /// Drop the components on which a strict inequality is an equation.
    Boundaries,
    /// Show that finitely many are real and feasible.
    Signs,
    Isolation,
}

/// One of the solutions `found` without its first `added` coordinates, and with the value of any generator.
fn point(solution: &Solution, added: usize, found: &Solutions, bits: u32) -> Vec<Rectangle> {
    let value = |coordinate| Rectangle::of_coordinate(coordinate, solution.real == Some(true), bits);
    let generator = found.counts.embedding.as_ref().map(|chosen| Rectangle::of_disc(&chosen.value, false, bits));
    solution.coordinates[added..].iter().map(value).chain(generator).collect()
}

impl<'a> Search<'a> {
    fn new(equations: Equations<'_>, is_real: bool, options: &'a Options, progress: &'a dyn Progress) -> Self {
        let problem = equations.circuit();
        let variables = problem.ring.variables.len();
        let mut system = HelperSystem::new(&problem);
        for variable in (0..variables).filter(|_| options.positive) {
            // A positive angle has a sine that is not negative. The angle 0 is dropped at the end.
            match problem.conditions.sine_of(variable) {
                Some(helper) => system.require_sign(variables + helper, false),
                None => system.require_sign(variable, true),
            }
        }
        // An unknown for each of many denominators costs far more than a look at each solution.
        let inverts = inverts(equations, options);
        let are_many = inverts && system.circuit.nonzero.len() > system.circuit.ring.variables.len();
        let deferred = if are_many { std::mem::take(&mut system.circuit.nonzero) } else { Vec::new() };
        Self {
            variables,
            conditions: problem.conditions.clone(),
            system,
            is_real,
            inverts,
            deferred,
            options,
            progress,
            certainty: Certainty::Proved,
            eliminants: BTreeMap::new(),
            is_cut_down: false,
            cause: if is_real { Cause::Undecided } else { Cause::Complex },
        }
    }

    /// Those that apply, in the order to try them.
    fn remedies(&self) -> Vec<Remedy> {
        // A curve on a wrong branch may pass through a solution that is isolated in the problem itself.
        let has_branches = self.conditions.helpers.iter().any(|helper| matches!(helper, Helper::Branch { .. }));
        let candidates = [
            (Remedy::Boundaries, self.system.signs.iter().any(|sign| sign.is_strict)),
            (Remedy::Signs, self.is_real && (has_branches || !self.options.isolated)),
            (Remedy::Isolation, self.options.isolated),
        ];
        candidates.into_iter().filter_map(|(remedy, applies)| applies.then_some(remedy)).collect()
    }

    fn run(&mut self, lists: bool, remedies: Vec<Remedy>) -> Result<Solutions> {
        let has_angles = (0..self.variables).any(|variable| self.conditions.sine_of(variable).is_some());
        let guard = if has_angles { GUARD_DIGITS } else { 0 };
        let mut digits = self.options.digits;
        let mut watched = Vec::new();
        let mut remedies = remedies.into_iter();
        loop {
            let circuit = self.system.to_solve(&watched, self.inverts);
            // A pole among the complex solutions would change the counts, so all of them must be looked at.
            let needs_all = !self.deferred.is_empty();
            let real_only = self.is_real || (self.options.real_only && !needs_all);
            let options = Options { digits: within_limit(digits + guard)?, real_only, ..self.options.clone() };
            let lists = lists || self.is_real || needs_all;
            let added = circuit.ring.variables.len() - self.system.circuit.ring.variables.len();
            let solving = Options { certify: is_proved(&circuit, added, &options)?, ..options.clone() };
            let mut found = match solvers::solve((&circuit).into(), lists, &solving, self.progress) {
                Err(error) if stated_dimension(&error).is_some() => {
                    if self.deferred.is_empty() {
                        self.narrow(remedies.next().ok_or(error)?)?;
                    }
                    self.system.circuit.nonzero.append(&mut self.deferred);
                    continue;
                }
                found => found?,
            };
            if self.restores_inequations(&found, added, bits_for(options.digits)) {
                continue;
            }
            found.list.retain(|solution| !self.options.real_only || solution.real == Some(true));
            match self.feasible(&found, &watched, added, bits_for(options.digits)) {
                Ok(list) => {
                    if let Some(list) = self.in_users_terms(list, &found.counts, digits, &options)? {
                        return Ok(Solutions { counts: self.counts(found.counts, &list), list });
                    }
                }
                Err(open) if open.iter().any(|sign| !watched.contains(sign)) => {
                    watched.extend(open);
                    watched.sort_unstable();
                    watched.dedup();
                    continue;
                }
                Err(_) => {}
            }
            digits *= 2;
        }
    }

    /// Puts back the deferred inequations that may fail at a solution, and says whether there were any.
    fn restores_inequations(&mut self, found: &Solutions, added: usize, bits: u32) -> bool {
        let known = self.system.circuit.nonzero.len();
        for solution in &found.list {
            if self.deferred.is_empty() {
                break;
            }
            let values = self.system.values_at(&self.deferred, &point(solution, added, found, bits), bits);
            for (index, _) in values.iter().enumerate().rev().filter(|(_, value)| value.may_be_zero()) {
                self.system.circuit.nonzero.push(self.deferred.remove(index));
            }
        }
        self.system.circuit.nonzero.len() > known
    }

    /// Removes solutions that are not asked for, in the hope of leaving finitely many.
    fn narrow(&mut self, remedy: Remedy) -> Result<()> {
        match remedy {
            Remedy::Boundaries => self.system.exclude_boundaries(),
            Remedy::Signs => self.cut_down()?,
            Remedy::Isolation => {
                let system = self.system.to_solve(&[], false).expand()?;
                let (separators, certainty) = isolated::separators(&system, self.options, self.progress)?;
                let Circuit { program, nonzero, .. } = &mut self.system.circuit;
                nonzero.extend(separators.iter().map(|f| program.push_polynomial(f)));
                self.certainty = self.certainty.and(certainty);
            }
        }
        Ok(())
    }

    /// Adds equations that leave finitely many solutions and all the feasible ones, if there are such.
    fn cut_down(&mut self) -> Result<()> {
        let Ok(system) = self.system.with_inequalities().expand() else { return Ok(()) };
        let outcome = match census(&system, self.options.context(&system, self.progress)?) {
            Err(error) if matches!(error.kind(), ErrorKind::NotApplicable | ErrorKind::Limit) => Census::Undecided,
            _ if self.options.embedding.is_some() => Census::Undecided,
            outcome => outcome?,
        };
        match outcome {
            Census::Finite(points, certainty) => {
                let Circuit { program, equations, .. } = &mut self.system.circuit;
                equations.extend(points.iter().map(|f| program.push_polynomial(f)));
                self.certainty = self.certainty.and(certainty);
                self.is_cut_down = true;
            }
            Census::Infinite => self.cause = Cause::Real,
            Census::Undecided => {}
        }
        Ok(())
    }

    /// The solutions with the right signs, without their first `added` coordinates; or else the signs that are in doubt.
    fn feasible(
        &self,
        found: &Solutions,
        watched: &[usize],
        added: usize,
        bits: u32,
    ) -> Result<Vec<Solution>, Vec<usize>> {
        let mut list = Vec::new();
        let mut open = Vec::new();
        for solution in &found.list {
            let kept = Solution { coordinates: solution.coordinates[added..].to_vec(), ..solution.clone() };
            if self.system.signs.is_empty() {
                list.push(kept);
                continue;
            }
            let mut signs = self.system.signs_at(&point(solution, added, found, bits), bits);
            for (&sign, coordinate) in watched.iter().zip(&solution.coordinates) {
                signs[sign] = Rectangle::of_coordinate(coordinate, true, bits).re.sign();
            }
            let fails = |(sign, wanted): (&Option<Ordering>, &Inequality<u32>)| {
                sign.is_some_and(|sign| sign.is_lt() || (sign.is_eq() && wanted.is_strict))
            };
            if !signs.iter().zip(&self.system.signs).any(fails) {
                open.extend((0..signs.len()).filter(|&i| signs[i].is_none()));
                list.push(kept);
            }
        }
        if open.is_empty() { Ok(list) } else { Err(open) }
    }
}
