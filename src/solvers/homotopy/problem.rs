//! The input as a square system over Q, in variables of moderate size.

use rand::Rng;
use rug::{Integer, Rational};

use super::evaluate::exact_outputs;
use super::scaling::variable_scales;
use super::tape::{Tape, bits_of, needed_sums};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Field, Rationals};
use crate::linalg::Span;
use crate::poly::System;
use crate::program::{Base, Circuit, Power, Program, Sum, Term};

/// The bits of the random factors that combine equations.
const MIXING_BITS: u32 = 20;

fn add_sum(program: &mut Program, terms: impl IntoIterator<Item = (Rational, Base, u32)>) -> u32 {
    let term = |(coefficient, base, exponent): (Rational, Base, u32)| {
        let start = program.powers.len() as u32;
        program.powers.extend((exponent > 0).then_some(Power { base, exponent }));
        Term { coefficient: coefficient.into(), powers: start..program.powers.len() as u32 }
    };
    let terms = terms.into_iter().map(term).collect();
    program.sums.push(Sum { terms, offset: 0 });
    program.sums.len() as u32 - 1
}

/// The same system over Q, where any generator of the field is the last variable and has its own equation.
pub fn over_rationals(mut circuit: Circuit) -> Circuit {
    circuit.equations.retain(|&index| !circuit.program.sums[index as usize].terms.is_empty());
    if let Some(generator) = circuit.ring.field.generator() {
        let root = Base::Variable(circuit.ring.variables.len() as u32);
        let terms = generator.minimal_polynomial.iter().zip(0..).map(|(c, exponent)| (c.clone(), root, exponent));
        circuit.equations.push(add_sum(&mut circuit.program, terms.filter(|term| !term.0.is_zero())));
    }
    circuit.ring = System::over(&Field::rationals(), circuit.ring.names());
    circuit
}

/// About the bits of the equations' coefficients once they are integers, summed over the equations.
/// By Cramer's rule, that bounds the numerators and denominators that a linear system can have.
pub fn height(circuit: &Circuit) -> f64 {
    let height = |sum: &Sum| {
        let coefficients = sum.terms.iter().map(|term| term.coefficient.clone().into_rational());
        let denominator = coefficients.clone().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
        let largest = coefficients.filter(|c| !c.is_zero()).map(|c| bits_of(&c)).max().unwrap_or(0);
        (largest + i64::from(denominator.significant_bits()) + i64::from((sum.terms.len() + 1).ilog2())) as f64
    };
    let needed = needed_sums(&circuit.program, &circuit.equations);
    circuit.program.sums.iter().zip(needed).filter(|pair| pair.1).map(|pair| height(pair.0)).sum()
}

/// All that the search and the judge evaluate.
pub struct Problem {
    /// As many equations as variables, and the inequations. It has all the solutions of the input.
    pub square: Circuit,
    /// Variable j of the input is 2^`scales[j]` times that of the tapes.
    pub scales: Vec<i64>,
    /// The square system.
    pub equations: Tape,
    /// The square system, and then each variable to the degree of its equation.
    pub with_start_system: Tape,
    pub inequations: Tape,
    /// The equations of the input, if the square system has other solutions too.
    pub surplus: Option<Tape>,
}

impl Problem {
    /// The input is over Q, and has no fewer equations than variables.
    pub fn new(input: &Circuit, context: Context<'_>) -> Result<Self> {
        let scales = variable_scales(input);
        let mut square = input.clone();
        let mut surplus = None;
        if input.equations.len() > scales.len() {
            let all = Tape::values(&input.program, &input.equations, &scales)?;
            square.equations = squared(&mut square.program, &input.equations, &all, context);
            surplus = Some(all);
        }
        let equations = Tape::with_jacobian(&square.program, &square.equations, &scales)?;
        let mut outputs = square.equations.clone();
        for (variable, &degree) in equations.degrees.iter().enumerate() {
            // A degree beyond this range has too many paths for that start system to be used.
            let exponent = u32::try_from(degree).ok().filter(|&degree| degree <= u32::from(u16::MAX)).unwrap_or(1);
            outputs.push(add_sum(&mut square.program, [(1.into(), Base::Variable(variable as u32), exponent)]));
        }
        Ok(Self {
            with_start_system: Tape::with_jacobian(&square.program, &outputs, &scales)?,
            inequations: Tape::values(&input.program, &input.nonzero, &scales)?,
            square,
            scales,
            equations,
            surplus,
        })
    }

    /// Bézout's number, which saturates.
    pub fn bezout(&self) -> usize {
        let degrees = self.equations.degrees.iter().map(|&degree| usize::try_from(degree).unwrap_or(usize::MAX));
        degrees.fold(1, usize::saturating_mul)
    }
}

/// As many equations as variables: independent linear ones, and random combinations of the others.
/// By Bertini's theorem, the solutions that this adds are simple, and simple ones stay so.
fn squared(program: &mut Program, equations: &[u32], tape: &Tape, context: Context<'_>) -> Vec<u32> {
    let size = tape.variables;
    let value_at = |unit: usize| {
        exact_outputs(tape, &(0..size).map(|variable| Some(u8::from(variable == unit).into())).collect::<Vec<_>>())
    };
    // The last is the origin.
    let values: Vec<_> = if tape.degrees.contains(&1) { (0..=size).map(value_at).collect() } else { Vec::new() };
    let mut span = Span::new(&Rationals);
    let is_independent_linear = |&index: &usize| {
        let slope = |unit: usize| Some(values[unit][index].clone()? - values[size][index].as_ref()?);
        tape.degrees[index] == 1
            && (0..size).map(slope).collect::<Option<Vec<_>>>().is_some_and(|slopes| span.insert(&slopes).is_none())
    };
    let (linear, mut others): (Vec<usize>, Vec<usize>) = (0..equations.len()).partition(is_independent_linear);
    // Equations of low degree are added to those of high degree, which keeps Bézout's number down.
    others.sort_by_key(|&index| std::cmp::Reverse(tape.degrees[index]));
    let (leading, added) = others.split_at(size - linear.len());
    let mut random = context.salted("squaring").random();
    let mut square: Vec<u32> = linear.iter().map(|&index| equations[index]).collect();
    for &lead in leading {
        let term = |index: usize, factor: i64| {
            let coefficient = Rational::from(factor) >> tape.output_scales[index] as i32;
            (coefficient, Base::Sum(equations[index]), 1)
        };
        let largest = 1 << MIXING_BITS;
        let mixed = added.iter().map(|&index| term(index, random.random_range(-largest..=largest)));
        square.push(add_sum(program, mixed.chain([term(lead, largest)])));
    }
    square
}
