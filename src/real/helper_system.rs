//! The polynomial system behind a problem, in which each helper is an unknown with an equation.

use std::cmp::Ordering;

use rug::Rational;

use super::interval::Rectangle;
use crate::poly::conditions::{Branch, Conditions, Helper, Inequality};
use crate::program::{Base, Circuit, Power, Program};

pub struct HelperSystem {
    /// Its variables are those of the problem, then the helpers. It has no conditions.
    pub circuit: Circuit,
    /// The inequalities of the problem, and those that choose the branch of each helper.
    pub signs: Vec<Inequality<u32>>,
}

fn power(base: Base, exponent: u32) -> Power {
    Power { base, exponent }
}

fn push_sum(program: &mut Program, terms: &[(i32, &[Power])]) -> u32 {
    program.push_sum(terms.iter().map(|&(coefficient, powers)| (coefficient.into(), powers.iter().copied())), 0)
}

impl HelperSystem {
    pub fn new(problem: &Circuit) -> Self {
        let Conditions { helpers, inequalities } = &problem.conditions;
        let ring = problem.ring.with_helpers(helpers.len());
        let mut circuit = Circuit { ring, conditions: Conditions::default(), ..problem.clone() };
        let mut signs = inequalities.clone();
        for (index, helper) in (problem.ring.variables.len() as u32..).zip(helpers) {
            let own = Base::Variable(index);
            let program = &mut circuit.program;
            circuit.equations.push(match *helper {
                Helper::Sine(angle) => {
                    let cosine = Base::Variable(angle as u32);
                    push_sum(program, &[(1, &[power(cosine, 2)]), (1, &[power(own, 2)]), (-1, &[])])
                }
                Helper::Branch { function, numerator, denominator } => {
                    if !matches!(function, Branch::OddRoot(_)) {
                        signs.push(Inequality {
                            positive: push_sum(program, &[(1, &[power(own, 1)])]),
                            is_strict: false,
                        });
                    }
                    let [own_exponent, exponent] = match function {
                        Branch::Root(index) | Branch::OddRoot(index) => [index, 1],
                        Branch::Absolute => [2, 2],
                    };
                    let left = [power(own, own_exponent), power(Base::Sum(denominator), exponent)];
                    push_sum(program, &[(1, &left), (-1, &[power(Base::Sum(numerator), exponent)])])
                }
            });
        }
        Self { circuit, signs }
    }

    /// Asks that a variable be positive, or only not negative.
    pub fn require_sign(&mut self, variable: usize, is_strict: bool) {
        let positive = push_sum(&mut self.circuit.program, &[(1, &[power(Base::Variable(variable as u32), 1)])]);
        self.signs.push(Inequality { positive, is_strict });
    }

    /// Makes each strict inequality an inequation too, which drops the components on its boundary.
    pub fn exclude_boundaries(&mut self) {
        for sign in self.signs.iter().filter(|sign| sign.is_strict) {
            let copy = push_sum(&mut self.circuit.program, &[(1, &[power(Base::Sum(sign.positive), 1)])]);
            self.circuit.nonzero.push(copy);
        }
    }

    /// The system to solve. Its first unknowns are new: the values of the signs `watched`, then, if
    /// `inverts`, the reciprocal of each inequation (Rabinowitsch). They change no multiplicity.
    pub fn to_solve(&self, watched: &[usize], inverts: bool) -> Circuit {
        let mut circuit = self.circuit.clone();
        let inverted = if inverts { std::mem::take(&mut circuit.nonzero) } else { Vec::new() };
        let added = watched.len() + inverted.len();
        circuit.ring = circuit.ring.with_helpers(added);
        circuit.ring.variables.rotate_right(added);
        let program = &mut circuit.program;
        program.rename_variables(|index| index + added as u32);
        let mut unknowns = (0..).map(|index| power(Base::Variable(index), 1));
        for (&sign, unknown) in watched.iter().zip(&mut unknowns) {
            let value = power(Base::Sum(self.signs[sign].positive), 1);
            circuit.equations.push(push_sum(program, &[(1, &[unknown]), (-1, &[value])]));
        }
        for (&sum, unknown) in inverted.iter().zip(&mut unknowns) {
            circuit.equations.push(push_sum(program, &[(1, &[unknown, power(Base::Sum(sum), 1)]), (-1, &[])]));
        }
        circuit.pruned().estimated(None)
    }

    /// The same with its signs as inequalities, ready to be expanded.
    pub fn with_inequalities(&self) -> Circuit {
        let mut circuit = self.circuit.clone();
        let signs = Conditions { helpers: Vec::new(), inequalities: self.signs.clone() };
        circuit.conditions = signs.map(|&sum| push_sum(&mut circuit.program, &[(1, &[power(Base::Sum(sum), 1)])]));
        circuit.pruned().estimated(None)
    }

    /// The signs at a point, where intervals can tell.
    pub fn signs_at(&self, point: &[Rectangle], bits: u32) -> Vec<Option<Ordering>> {
        let sums: Vec<u32> = self.signs.iter().map(|sign| sign.positive).collect();
        let sign = |value: &Rectangle| value.re.sign().filter(|_| value.im.may_be_zero());
        self.values_at(&sums, point, bits).iter().map(sign).collect()
    }

    /// The values of some sums at a point. Any generator has the last coordinate.
    pub fn values_at(&self, sums: &[u32], point: &[Rectangle], bits: u32) -> Vec<Rectangle> {
        let program = &self.circuit.program;
        let zero = Rectangle::of(&Rational::new(), bits);
        let mut values: Vec<Rectangle> = Vec::new();
        for (sum, is_needed) in program.sums.iter().zip(program.reachable(sums.iter().copied())) {
            let mut total = zero.clone();
            for term in sum.terms.iter().filter(|_| is_needed) {
                let coefficient = Rectangle::of(&term.coefficient.clone().into_rational(), bits);
                total = total.plus(&program.powers(term).iter().fold(coefficient, |product, power| {
                    let base = match power.base {
                        Base::Variable(index) => &point[index as usize],
                        Base::Sum(index) => &values[index as usize],
                    };
                    product.times(&base.power(power.exponent))
                }));
            }
            values.push(total);
        }
        sums.iter().map(|&sum| values[sum as usize].clone()).collect()
    }
}
