//! Compiles equations and their Jacobian matrix into one list of products and linear combinations.
//!
//! Each monomial is computed once, from those already there. Variables and sums are scaled by powers
//! of two so that no coefficient of a sum exceeds 1, which is exact and keeps doubles in range.

use std::collections::BTreeMap;
use std::ops::Range;

use rug::Rational;
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::program::{Base, Program, Term};

/// The place of a value: first the constant 1, then the variables, then the result of each step.
pub type Slot = u32;

pub const ONE: Slot = 0;

/// A shift by more bits than this would make the coefficients themselves too long.
const LARGEST_SCALE: i64 = 1 << 24;

pub enum Step {
    Product(Slot, Slot),
    /// A range of the operands and their coefficients.
    Linear(Range<u32>),
}

/// The derivative of an output by a variable, unless that is zero.
pub struct Derivative {
    pub output: usize,
    pub variable: usize,
    pub slot: Slot,
}

#[derive(Default)]
pub struct Tape {
    pub variables: usize,
    pub steps: Vec<Step>,
    pub operands: Vec<Slot>,
    pub coefficients: Vec<Rational>,
    /// The outputs need only this many of the steps.
    pub value_steps: usize,
    pub outputs: Vec<Slot>,
    /// Each output is its sum of the program over 2 to this power.
    pub output_scales: Vec<i64>,
    /// A bound on the degree of each output, which saturates.
    pub degrees: Vec<u64>,
    /// By output, and then by variable.
    pub jacobian: Vec<Derivative>,
}

/// Powers of distinct slots, in increasing order.
type Monomial = Vec<(Slot, u32)>;

type Terms = Vec<(Rational, Monomial)>;

/// A variable or a sum of the program, as it stands on the tape.
#[derive(Clone, Copy, Default)]
struct Scaled {
    slot: Slot,
    scale: i64,
    degree: u64,
}

#[derive(Default)]
struct Compiler {
    tape: Tape,
    monomials: FxHashMap<Monomial, Slot>,
    /// The slot and the terms of each sum, in order.
    sums: Vec<(Slot, Terms)>,
}

/// About the base-2 logarithm of a number that is not zero.
pub fn bits_of(number: &Rational) -> i64 {
    i64::from(number.numer().significant_bits()) - i64::from(number.denom().significant_bits())
}

fn too_large() -> Error {
    Error::limit("the degrees or the constants of the input are too large for following paths")
}

fn multiplied(mut monomial: Monomial, slot: Slot, exponent: u32) -> Result<Monomial> {
    match monomial.binary_search_by_key(&slot, |power| power.0) {
        _ if slot == ONE || exponent == 0 => {}
        Ok(place) => monomial[place].1 = monomial[place].1.checked_add(exponent).ok_or_else(too_large)?,
        Err(place) => monomial.insert(place, (slot, exponent)),
    }
    Ok(monomial)
}

/// The monomial over its base at this place.
fn lowered(monomial: &[(Slot, u32)], place: usize) -> Monomial {
    let mut lowered = monomial.to_vec();
    lowered[place].1 -= 1;
    lowered.retain(|power| power.1 > 0);
    lowered
}

/// For each sum of the program, whether the outputs need it.
pub fn needed_sums(program: &Program, outputs: &[u32]) -> Vec<bool> {
    let mut is_needed = vec![false; program.sums.len()];
    outputs.iter().for_each(|&output| is_needed[output as usize] = true);
    for (index, sum) in program.sums.iter().enumerate().rev() {
        if is_needed[index] {
            for power in sum.terms.iter().flat_map(|term| program.powers(term)) {
                if let Base::Sum(inner) = power.base {
                    is_needed[inner as usize] = true;
                }
            }
        }
    }
    is_needed
}

impl Tape {
    /// The sums `outputs` of a program, where variable j is 2^`scales[j]` times that of the tape.
    pub fn values(program: &Program, outputs: &[u32], scales: &[i64]) -> Result<Self> {
        Ok(Compiler::with_values(program, outputs, scales)?.tape)
    }

    /// The same, with their derivatives.
    pub fn with_jacobian(program: &Program, outputs: &[u32], scales: &[i64]) -> Result<Self> {
        let mut compiler = Compiler::with_values(program, outputs, scales)?;
        compiler.differentiate()?;
        Ok(compiler.tape)
    }

    /// The slot of the result of the first step.
    pub fn first_result(&self) -> usize {
        1 + self.variables
    }

    pub fn slots(&self) -> usize {
        self.first_result() + self.steps.len()
    }

    #[inline(always)]
    pub fn terms<'a, C>(
        &'a self,
        range: &Range<u32>,
        coefficients: &'a [C],
    ) -> impl Iterator<Item = (&'a Slot, &'a C)> {
        let range = range.start as usize..range.end as usize;
        self.operands[range.clone()].iter().zip(&coefficients[range])
    }

    /// The real multiplications of the first `steps` on complex numbers.
    pub fn multiplications(&self, steps: usize) -> usize {
        let cost = |step: &Step| match step {
            Step::Product(..) => 4,
            Step::Linear(range) => 2 * range.len(),
        };
        self.steps[..steps].iter().map(cost).sum()
    }
}

impl Compiler {
    fn with_values(program: &Program, outputs: &[u32], scales: &[i64]) -> Result<Self> {
        let mut compiler = Self::default();
        compiler.tape.variables = scales.len();
        let variables: Vec<Scaled> =
            (1..).zip(scales).map(|(slot, &scale)| Scaled { slot, scale, degree: 1 }).collect();
        let mut sums = Vec::with_capacity(program.sums.len());
        for (sum, is_needed) in program.sums.iter().zip(needed_sums(program, outputs)) {
            let base = |base: Base| match base {
                Base::Variable(index) => variables[index as usize],
                Base::Sum(index) => sums[index as usize],
            };
            let scaled = if is_needed { compiler.sum(program, &sum.terms, &base)? } else { Scaled::default() };
            sums.push(scaled);
        }
        let tape = &mut compiler.tape;
        tape.value_steps = tape.steps.len();
        for output in outputs.iter().map(|&index| sums[index as usize]) {
            tape.outputs.push(output.slot);
            tape.output_scales.push(output.scale);
            tape.degrees.push(output.degree);
        }
        Ok(compiler)
    }

    fn sum(&mut self, program: &Program, given: &[Term], base: &dyn Fn(Base) -> Scaled) -> Result<Scaled> {
        let mut terms = Vec::with_capacity(given.len());
        let mut degree = 0;
        for term in given {
            let mut monomial = Monomial::new();
            let mut scale = 0;
            let mut term_degree = 0_u64;
            for power in program.powers(term) {
                let base = base(power.base);
                monomial = multiplied(monomial, base.slot, power.exponent)?;
                scale += base.scale * i64::from(power.exponent);
                term_degree = term_degree.saturating_add(base.degree.saturating_mul(power.exponent.into()));
                if scale.abs() > LARGEST_SCALE {
                    return Err(too_large());
                }
            }
            let coefficient = term.coefficient.clone().into_rational();
            if !coefficient.is_zero() {
                degree = degree.max(term_degree);
                terms.push((coefficient << scale as i32, monomial));
            }
        }
        let scale = terms.iter().map(|term| bits_of(&term.0)).max().unwrap_or(0);
        if scale.abs() > LARGEST_SCALE {
            return Err(too_large());
        }
        terms.iter_mut().for_each(|term| term.0 >>= scale as i32);
        // With the small monomials there first, each larger one is a single product.
        terms.sort_by_key(|term| term.1.iter().map(|power| u64::from(power.1)).sum::<u64>());
        let slot = self.linear(&terms);
        self.sums.push((slot, terms));
        Ok(Scaled { slot, scale, degree })
    }

    fn push(&mut self, step: Step) -> Slot {
        self.tape.steps.push(step);
        self.tape.slots() as Slot - 1
    }

    fn linear(&mut self, terms: &Terms) -> Slot {
        let operands: Vec<Slot> = terms.iter().map(|term| self.monomial(&term.1)).collect();
        let start = self.tape.operands.len() as u32;
        self.tape.operands.extend(operands);
        self.tape.coefficients.extend(terms.iter().map(|term| term.0.clone()));
        self.push(Step::Linear(start..self.tape.operands.len() as u32))
    }

    fn known(&self, monomial: &[(Slot, u32)]) -> Option<Slot> {
        match monomial {
            [] => Some(ONE),
            [(slot, 1)] => Some(*slot),
            _ => self.monomials.get(monomial).copied(),
        }
    }

    fn monomial(&mut self, monomial: &[(Slot, u32)]) -> Slot {
        /// Longer monomials are halved, since a search for a known divisor takes quadratic time.
        const SEARCHED_BASES: usize = 16;
        if let Some(slot) = self.known(monomial) {
            return slot;
        }
        let known_divisor = |place: usize| Some((self.known(&lowered(monomial, place))?, monomial[place].0));
        let searched = if monomial.len() <= SEARCHED_BASES { monomial.len() } else { 0 };
        let (left, right) = match ((0..searched).rev().find_map(known_divisor), monomial) {
            (Some(factors), _) => factors,
            (None, &[(base, exponent)]) => {
                (self.monomial(&[(base, exponent / 2)]), self.monomial(&[(base, exponent.div_ceil(2))]))
            }
            (None, _) => {
                let (head, tail) = monomial.split_at(monomial.len().div_ceil(2));
                (self.monomial(head), self.monomial(tail))
            }
        };
        let slot = self.push(Step::Product(left, right));
        self.monomials.insert(monomial.to_vec(), slot);
        slot
    }

    /// The chain rule, from the first sum to the last.
    fn differentiate(&mut self) -> Result<()> {
        let of_variable = |variable: usize| (variable as Slot + 1, vec![(variable, ONE)]);
        let mut gradients: FxHashMap<Slot, Vec<(usize, Slot)>> = (0..self.tape.variables).map(of_variable).collect();
        for (slot, terms) in std::mem::take(&mut self.sums) {
            let mut derivatives = BTreeMap::<usize, Terms>::new();
            for (coefficient, monomial) in &terms {
                for (place, &(base, exponent)) in monomial.iter().enumerate() {
                    for &(variable, inner) in &gradients[&base] {
                        let term = (coefficient.clone() * exponent, multiplied(lowered(monomial, place), inner, 1)?);
                        derivatives.entry(variable).or_default().push(term);
                    }
                }
            }
            let gradient = derivatives.into_iter().map(|(variable, terms)| (variable, self.linear(&terms))).collect();
            gradients.insert(slot, gradient);
        }
        for (output, slot) in self.tape.outputs.iter().enumerate() {
            let entries = gradients[slot].iter().map(|&(variable, slot)| Derivative { output, variable, slot });
            self.tape.jacobian.extend(entries);
        }
        Ok(())
    }
}
