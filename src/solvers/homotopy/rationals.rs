//! Proves that coordinates which look rational are so.
//!
//! Let r be the suggested values of k variables, in a zone of Krawczyk's test. Suppose that k
//! independent combinations of the equations vanish identically once r is put in. At the solution
//! x, those combinations are a k by k matrix times x - r, by the mean value theorem. That matrix is
//! a diagonal block of a block triangular one with entries from the Jacobian matrix in the zone. So
//! it is regular, and x has the values r. Where this does not apply, the solutions with those values
//! are computed exactly, and one of them must lie in the zone.

use std::collections::BTreeMap;

use rug::Rational;
use rug::ops::Pow;

use super::evaluate::exact_outputs;
use super::interpolation::{self, Boxes, boxes_of, is_in_zone};
use super::krawczyk::Root;
use super::problem::Problem;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::numeric::ball::Ball;
use crate::parallel;
use crate::poly::{Polynomial, System};
use crate::program::Circuit;
use crate::solvers::rur::fibre;
use crate::solvers::rur::rational_values::real_interval;
use crate::tuning;

/// For each variable, a value or none.
pub type Values = Vec<Option<Rational>>;

pub enum Proof {
    /// These of the values hold.
    Holds(Values),
    Refuted,
    /// [`Prover::study`] must look at the values first.
    Pending,
}

enum Knowledge {
    /// The values hold in every zone that has them.
    Forced,
    /// Boxes around the solutions that have the values, in the variables of the tapes.
    Solutions(Boxes),
}

pub struct Prover<'a> {
    input: &'a Circuit,
    problem: &'a Problem,
    known: BTreeMap<Values, Knowledge>,
}

/// The polynomial with the values put in, by its monomials in the other variables.
fn substituted(f: &Polynomial, values: &Values) -> BTreeMap<Vec<u32>, Rational> {
    let mut terms = BTreeMap::<Vec<u32>, Rational>::new();
    for (mut coefficient, monomial) in f.terms() {
        let mut rest = Vec::new();
        for (value, &exponent) in values.iter().zip(monomial) {
            match value {
                Some(value) if exponent > 0 => coefficient *= Rational::from(value.pow(exponent)),
                Some(_) => {}
                None => rest.push(exponent),
            }
        }
        *terms.entry(rest).or_default() += coefficient;
    }
    terms.retain(|_, coefficient| !coefficient.is_zero());
    terms
}

/// The dimension of the span of the polynomials, once the values are put in.
fn rank_with(polynomials: &[Polynomial], values: &Values) -> usize {
    let mut by_lead = BTreeMap::<Vec<u32>, BTreeMap<Vec<u32>, Rational>>::new();
    for mut f in polynomials.iter().map(|f| substituted(f, values)) {
        while let Some((lead, coefficient)) = f.last_key_value() {
            let Some(pivot) = by_lead.get(lead) else {
                by_lead.insert(lead.clone(), f);
                break;
            };
            let factor = Rational::from(coefficient / &pivot[lead]);
            for (monomial, c) in pivot {
                *f.entry(monomial.clone()).or_default() -= Rational::from(&factor * c);
            }
            f.retain(|_, coefficient| !coefficient.is_zero());
        }
    }
    by_lead.len()
}

impl<'a> Prover<'a> {
    pub fn new(input: &'a Circuit, problem: &'a Problem) -> Self {
        Self { input, problem, known: BTreeMap::new() }
    }

    /// The values of the equations that these decide alone.
    fn outputs(&self, values: &Values) -> Values {
        let scaled = |(value, &scale): (&Option<Rational>, &i64)| Some(value.clone()? >> scale as i32);
        exact_outputs(&self.problem.equations, &values.iter().zip(&self.problem.scales).map(scaled).collect::<Vec<_>>())
    }

    fn are_forced(outputs: &Values, values: &Values) -> bool {
        outputs.iter().flatten().filter(|output| output.is_zero()).count() >= values.iter().flatten().count()
    }

    /// The values lie in the root's zone.
    pub fn prove(&self, root: &Root, values: Values) -> Proof {
        if values.iter().all(Option::is_none) {
            return Proof::Holds(values);
        }
        let outputs = self.outputs(&values);
        match self.known.get(&values) {
            _ if outputs.iter().flatten().any(|output| !output.is_zero()) => Proof::Refuted,
            _ if Self::are_forced(&outputs, &values) => Proof::Holds(values),
            Some(Knowledge::Forced) => Proof::Holds(values),
            Some(Knowledge::Solutions(boxes)) if boxes.iter().any(|discs| is_in_zone(root, discs)) => {
                Proof::Holds(values)
            }
            Some(Knowledge::Solutions(_)) => Proof::Refuted,
            None if self.input.can_expand() => Proof::Pending,
            // Without the polynomials, a value is proved if an equation gives it alone.
            None => {
                let alone = |variable: usize| {
                    let mut single = vec![None; values.len()];
                    single[variable] = Some(values[variable].clone()?);
                    values[variable].clone().filter(|_| Self::are_forced(&self.outputs(&single), &single))
                };
                Proof::Holds((0..values.len()).map(alone).collect())
            }
        }
    }

    /// Settles where each list of values holds, among all the roots.
    pub fn study(&mut self, lists: Vec<Values>, roots: &[Root], context: Context<'_>) -> Result<()> {
        let square = self.problem.square.clone().expand()?;
        let input = self.input.clone().expand()?;
        let study = |index: usize| {
            context.check_cancelled()?;
            let values = &lists[index];
            let open = values.iter().filter(|value| value.is_none()).count();
            if rank_with(&square.polynomials, values) <= open {
                return Ok(Knowledge::Forced);
            }
            self.solutions_with(&input, values, roots, context).map(Knowledge::Solutions)
        };
        let knowledge: Vec<Knowledge> = parallel::map(lists.len(), 1, &study).into_iter().collect::<Result<_>>()?;
        self.known.extend(lists.into_iter().zip(knowledge));
        Ok(())
    }

    /// Boxes around exact solutions with these values: from the roots if they are few, or else from a Gröbner basis.
    fn solutions_with(&self, input: &System, values: &Values, roots: &[Root], context: Context<'_>) -> Result<Boxes> {
        let ideal = Ideal::new(&input.field, input.variables.len(), input.polynomials.clone());
        let may_have_values = |root: &&Root| {
            let is_near = |((zone, value), &scale): ((&Ball, &Option<Rational>), &i64)| {
                value.as_ref().is_none_or(|value| {
                    zone.may_be_real() && real_interval(zone).contains(&(value.clone() >> scale as i32))
                })
            };
            root.zone.iter().zip(values).zip(&self.problem.scales).all(is_near)
        };
        let roots: Vec<&Root> = roots.iter().filter(may_have_values).collect();
        let equations = fibre::restricted(&ideal, values).generators;
        let most_bits =
            tuning::INTERPOLATION_BITS / (roots.len() as u32).saturating_pow(2).max(tuning::INTERPOLATION_LEAST_SHARE);
        match interpolation::solve_exactly(&equations, self.problem, &roots, most_bits, context)? {
            Some(boxes) => Ok(boxes),
            None => {
                boxes_of(&fibre::with_values(&ideal, &input.nonzero, values, context)?, self.problem, &roots, context)
            }
        }
    }
}
