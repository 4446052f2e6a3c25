//! The function that has a maximum on each component, and the equations of its critical points.

use rand::Rng;

use crate::context::Context;
use crate::field::Rationals;
use crate::real::sample::polynomials::{Poly, combination, constant, degree, variable, widened};
use crate::real::sample::set::Set;

/// The coordinates of the first centre are integers up to this size. Each further centre has four times the room.
const FIRST_REACH: i32 = 30;

/// The product of the barriers' sizes over a power of q = c + |x - a|^2, which makes it tend to zero at infinity.
pub struct Potential {
    /// The polynomials with their exponents. The last is q.
    pub logarithms: Vec<(Poly, i32)>,
}

impl Potential {
    pub fn new(set: &Set, barriers: &[usize], attempt: u32, context: Context<'_>) -> Self {
        let variables = set.variables;
        let mut random = context.salted(attempt).random();
        let reach = FIRST_REACH << (2 * attempt);
        let mut distance = constant(variables, random.random_range(1..=reach));
        for i in 0..variables {
            let offset =
                combination(&variable(variables, i), random.random_range(-reach..=reach), &constant(variables, 1));
            distance = combination(&distance, 1, &offset.times(&Rationals, &offset));
        }
        let mut logarithms: Vec<(Poly, i32)> = barriers.iter().map(|&i| (set.constraints[i].f.clone(), 1)).collect();
        let decay = logarithms.iter().map(|(f, _)| degree(f) as i32).sum::<i32>() / 2 + 1;
        logarithms.push((distance, -decay));
        Self { logarithms }
    }

    pub fn distance(&self) -> &Poly {
        &self.logarithms[self.logarithms.len() - 1].0
    }

    /// The number of unknowns, and the equations which say that the gradient of the logarithm is a combination of
    /// those of `normals` (Lagrange). After the variables come q over each barrier, the multipliers, and the
    /// reciprocal of any `unit`.
    pub fn critical_system(&self, equations: &[Poly], normals: &[Poly], unit: Option<&Poly>) -> (usize, Vec<Poly>) {
        let variables = self.distance().variables;
        let barriers = &self.logarithms[..self.logarithms.len() - 1];
        let width = variables + barriers.len() + normals.len() + usize::from(unit.is_some());
        let times_unknown = |f: &Poly, index: usize| widened(f, width).times(&Rationals, &variable(width, index));
        let distance = widened(self.distance(), width);
        let mut system: Vec<Poly> = equations.iter().map(|f| widened(f, width)).collect();
        let mut lagrangian = combination(&constant(width, 0), self.logarithms[barriers.len()].1, &distance);
        for (index, f) in (variables..).zip(barriers.iter().map(|barrier| &barrier.0).chain(normals)) {
            let term = times_unknown(f, index);
            system.extend((index < variables + barriers.len()).then(|| combination(&term, -1, &distance)));
            lagrangian = combination(&lagrangian, 1, &term);
        }
        system.extend((0..variables).map(|i| lagrangian.derivative(&Rationals, i)));
        system.extend(unit.map(|f| combination(&times_unknown(f, width - 1), -1, &constant(width, 1))));
        // The added unknowns come first in the order, which leaves a variable to separate the solutions.
        let rotated = |f: &Poly| f.with_monomials(width, |own| [&own[variables..], &own[..variables]].concat());
        (width, system.iter().map(rotated).collect())
    }
}
