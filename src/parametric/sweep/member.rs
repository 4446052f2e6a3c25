//! Judges the ends of the paths to one row, on the exact equations of that row.
//!
//! Krawczyk's test gives disjoint boxes with one simple solution each. As many boxes as the general
//! member has solutions do not yet make a complete list, for a special member may have a whole curve
//! beside them. So the boxes must reach Bézout's number, or else the degree of the row's own ideal.

use num_complex::Complex64;
use rug::Rational;
use rug::ops::Pow;

use super::general::General;
use super::listing;
use crate::context::Context;
use crate::options::Options;
use crate::poly::{Polynomial, System};
use crate::program::{Base, Circuit, Power, Program, Sum, Term};
use crate::results::{Certainty, Counts, Solutions};
use crate::solvers::homotopy::census::Counter;
use crate::solvers::homotopy::digits;
use crate::solvers::homotopy::judge::Judge;
use crate::solvers::homotopy::krawczyk::{AnyPrecision, Root};
use crate::solvers::homotopy::problem::Problem;
use crate::solvers::homotopy::tape::Tape;
use crate::solvers::homotopy::tracker::{End, Outcome};

/// An end is taken for the conjugate of another if it lies this far below the real space, relative to its size.
const CLEARLY_COMPLEX: f64 = 1e-5;

/// A monomial in the unknowns, with its coefficient as a polynomial in the parameters.
struct FamilyTerm {
    powers: std::ops::Range<u32>,
    /// Each number with the parameters that it multiplies, by index and exponent.
    coefficient: Vec<(Rational, Vec<(usize, u32)>)>,
}

/// A family, made ready for many rows.
pub struct Members<'a> {
    options: &'a Options,
    /// The unknowns alone.
    ring: System,
    powers: Vec<Power>,
    equations: Vec<Vec<FamilyTerm>>,
    nonzero: Vec<Vec<FamilyTerm>>,
    /// What must be positive at a solution. Where one is zero, the row is special.
    signs: Vec<Vec<FamilyTerm>>,
}

/// The terms of a polynomial of the family, whose order keeps those with like unknowns together.
fn grouped(f: &Polynomial, unknowns: usize, powers: &mut Vec<Power>) -> Vec<FamilyTerm> {
    let used =
        |exponents: &[u32]| exponents.iter().copied().enumerate().filter(|power| power.1 > 0).collect::<Vec<_>>();
    let terms: Vec<(Rational, &[u32])> = f.terms().collect();
    let term = |like: &[(Rational, &[u32])]| {
        let start = powers.len() as u32;
        let power = |(index, exponent): (usize, u32)| Power { base: Base::Variable(index as u32), exponent };
        powers.extend(used(&like[0].1[..unknowns]).into_iter().map(power));
        let coefficient = like.iter().map(|(number, monomial)| (number.clone(), used(&monomial[unknowns..]))).collect();
        FamilyTerm { powers: start..powers.len() as u32, coefficient }
    };
    terms.chunk_by(|a, b| a.1[..unknowns] == b.1[..unknowns]).map(term).collect()
}

/// Appends the polynomials at a row to the program, and returns their indices.
fn push_at(program: &mut Program, polynomials: &[Vec<FamilyTerm>], row: &[Rational]) -> Vec<u32> {
    let product = |(number, powers): &(Rational, Vec<(usize, u32)>)| {
        powers.iter().fold(number.clone(), |product, &(index, exponent)| match exponent {
            1 => product * &row[index],
            _ => product * Rational::from((&row[index]).pow(exponent)),
        })
    };
    let term = |given: &FamilyTerm| {
        let value = given.coefficient.iter().map(product).reduce(|sum, next| sum + next)?;
        (!value.is_zero()).then(|| Term { coefficient: value.into(), powers: given.powers.clone() })
    };
    let first = program.sums.len() as u32;
    program.sums.extend(polynomials.iter().map(|f| Sum { terms: f.iter().filter_map(term).collect(), offset: 0 }));
    (first..program.sums.len() as u32).collect()
}

/// The end without the parameters, unless it is lost or its conjugate will stand for it.
fn representative(outcome: &Outcome, unknowns: usize) -> Option<Outcome> {
    let End::Double(point) = &outcome.end else { return None };
    let point = &point[..unknowns];
    // Any weights will do that no symmetry of the system is likely to cancel.
    let weighted =
        |part: fn(&Complex64) -> f64| (2..).zip(point).map(|(k, z)| f64::from(k).sqrt() * part(z)).sum::<f64>();
    let is_below = weighted(|z| z.im) < -CLEARLY_COMPLEX * weighted(|z| z.l1_norm());
    (!is_below).then(|| Outcome { end: End::Double(point.to_vec()), steps: outcome.steps })
}

/// Whether all outputs are positive at a real root. `None` if interval arithmetic leaves that open.
fn are_positive(signs: &AnyPrecision<'_>, root: &Root) -> Option<bool> {
    let tape = signs.doubles.tape;
    let discs = root.enclosure();
    // Where the value at the centre exceeds its error, it has the true sign.
    let is_sure = signs.are_nonzero(&discs, f64::MANTISSA_DIGITS);
    let mut slots = signs.doubles.slots(tape.value_steps);
    for (slot, disc) in slots[1..].iter_mut().zip(&discs) {
        *slot = disc.centre.re.to_f64().into();
    }
    signs.doubles.run(&mut slots);
    let fails = tape.outputs.iter().zip(&is_sure).any(|(&slot, &is_sure)| is_sure && slots[slot as usize].re < 0.0);
    (fails || !is_sure.contains(&false)).then_some(!fails)
}

impl<'a> Members<'a> {
    pub fn new(family: &System, options: &'a Options) -> Self {
        let unknowns = family.unknown_count();
        let mut powers = Vec::new();
        let mut all_grouped = |list: &[Polynomial]| list.iter().map(|f| grouped(f, unknowns, &mut powers)).collect();
        let equations = all_grouped(&family.polynomials);
        let nonzero = all_grouped(&family.nonzero);
        let mut signs = family.conditions.parts();
        signs.extend(
            family.variables().iter().filter(|_| options.positive).filter_map(|name| family.variable(name).ok()),
        );
        let signs = all_grouped(&signs);
        Self {
            options,
            ring: System::over(&family.field, family.variables().to_vec()),
            powers,
            equations,
            nonzero,
            signs,
        }
    }

    fn circuit(&self, row: &[Rational]) -> Circuit {
        let mut program = Program { sums: Vec::new(), powers: self.powers.clone() };
        let equations = push_at(&mut program, &self.equations, row);
        let mut nonzero = push_at(&mut program, &self.nonzero, row);
        let always_holds = |sum: &Sum| matches!(&sum.terms[..], [constant] if constant.powers.is_empty());
        nonzero.retain(|&index| !always_holds(&program.sums[index as usize]));
        Circuit { equations, nonzero, ..Circuit::new(self.ring.clone(), program) }
    }

    /// All solutions of a row, from the ends of its paths at a level of care. `None` if they do not show that.
    pub fn solutions(
        &self,
        row: &[Rational],
        general: &General,
        outcomes: &[Outcome],
        level: usize,
        lists: bool,
        context: Context<'_>,
    ) -> Option<Solutions> {
        if outcomes.iter().any(|outcome| !matches!(outcome.end, End::Double(_))) {
            return None;
        }
        let input = self.circuit(row);
        let scales = &general.scales[..general.unknowns];
        let problem = Problem {
            equations: Tape::with_jacobian(&input.program, &input.equations, scales).ok()?,
            inequations: Tape::values(&input.program, &input.nonzero, scales).ok()?,
            with_start_system: Tape::default(),
            surplus: None,
            scales: scales.to_vec(),
            square: input,
        };
        let input = &problem.square;
        let ends: Vec<Outcome> =
            outcomes.iter().filter_map(|outcome| representative(outcome, general.unknowns)).collect();
        let mut judge = Judge::new(&problem);
        judge.admit(&ends, level);
        let count = Some(judge.count).filter(|&count| count == general.count())?;
        let certainty = if count == problem.bezout() {
            Certainty::Proved
        } else {
            let census = Counter::new(input).ok()?.census(context.salted(input)).ok()?;
            let certainty = if context.certifies() { Certainty::Proved } else { Certainty::Probable };
            (census.dimension == 0 && census.degree == count).then_some(certainty)?
        };
        let is_real_only = !self.signs.is_empty();
        let roots = if is_real_only { self.feasible(row, scales, judge.roots)? } else { judge.roots };
        let counts = Counts {
            real_count: Some(roots.iter().filter(|root| root.is_real).count()),
            is_real_only,
            certainty,
            ..Counts::of_factors(std::iter::once((if is_real_only { roots.len() } else { count }, 1)))
        };
        if !lists {
            return Some(Solutions { counts, list: Vec::new() });
        }
        // With a term less, the equations may split into simpler ones.
        let has_all_terms =
            self.equations.iter().zip(&input.program.sums).all(|(all, own)| all.len() == own.terms.len());
        let quick = (has_all_terms && !general.has_fractions)
            .then(|| listing::if_irrational(&problem, &roots, row, self.options));
        let list = quick.flatten().or_else(|| digits::list(input, &problem, &roots, self.options, context).ok())?;
        Some(Solutions { counts, list })
    }

    /// The real roots with the right signs, unless one is too near a boundary to tell.
    fn feasible(&self, row: &[Rational], scales: &[i64], roots: Vec<Root>) -> Option<Vec<Root>> {
        let mut program = Program { sums: Vec::new(), powers: self.powers.clone() };
        let outputs = push_at(&mut program, &self.signs, row);
        let tape = Tape::values(&program, &outputs, scales).ok()?;
        let signs = AnyPrecision::new(&tape);
        let mut kept = Vec::new();
        for root in roots.into_iter().filter(|root| root.is_real) {
            if are_positive(&signs, &root)? {
                kept.push(root);
            }
        }
        Some(kept)
    }
}
