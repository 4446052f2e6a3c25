//! The part of a tape that some values need, run at sixteen points at once.

use std::ops::Range;

use rug::Rational;

use super::recorder::{Node, Tape};
use crate::context::Random;
use crate::field::{Element, Zp};
use crate::groebner::FiniteField;
use crate::linalg::{LANES, Packed, dispatch};
use crate::parametric::algebra::Value;
use crate::univariate::invert_all;

/// One value at each of the points.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Register<E>([E; LANES]);

/// A field in which programs run.
pub trait Machine: FiniteField {
    /// The sum of the products of these registers, point by point.
    fn sum_of_products(&self, registers: &[Register<Self::Element>], pairs: &[[u32; 2]]) -> Register<Self::Element> {
        let mut sides = [Vec::new(), Vec::new()];
        Register(std::array::from_fn(|lane| {
            for (side, factors) in sides.iter_mut().enumerate() {
                factors.clear();
                factors.extend(pairs.iter().map(|pair| registers[pair[side] as usize].0[lane]));
            }
            self.dot(&sides[0], &sides[1])
        }))
    }
}

dispatch! {
    fn sum_of_residues[simd](zp: &Zp, registers: &[Register<u32>], pairs: &[[u32; 2]]) -> Register<u32> {
        let mut sums = simd.zero();
        let mut room = zp.budget;
        for &[a, b] in pairs {
            if room == 0 {
                sums = simd.fold(sums, zp);
                room = zp.budget;
            }
            sums = simd.add_products(sums, &registers[a as usize].0, &registers[b as usize].0);
            room -= 1;
        }
        Register(simd.reduce(sums, zp))
    }
}

impl Machine for Zp {
    fn sum_of_products(&self, registers: &[Register<u32>], pairs: &[[u32; 2]]) -> Register<u32> {
        sum_of_residues(self, registers, pairs)
    }
}

impl<const N: usize> Machine for Packed<N> where [u64; N]: Element {}

enum Operation {
    Parameter(usize),
    Sum(Range<usize>),
    Inverse(u32),
}

pub struct Program {
    /// The first registers, which never change. `None` is a random number.
    constants: Vec<Option<Rational>>,
    /// Each with the register for its result.
    operations: Vec<(Operation, u32)>,
    pairs: Vec<[u32; 2]>,
    outputs: Vec<u32>,
    registers: usize,
}

impl Tape {
    fn operands(&self, node: usize) -> &[Value] {
        match &self.nodes[node] {
            Node::Sum(range) => self.pairs[range.clone()].as_flattened(),
            Node::Inverse(value) => std::slice::from_ref(value),
            _ => &[],
        }
    }

    /// For each node that the outputs need, the last node that reads it. Outputs are read after all nodes.
    fn last_uses(&self, outputs: &[Value]) -> Vec<Option<usize>> {
        let mut last_uses = vec![None; self.nodes.len()];
        outputs.iter().for_each(|output| last_uses[output.index()] = Some(usize::MAX));
        for node in (0..self.nodes.len()).rev() {
            if last_uses[node].is_some() {
                self.operands(node).iter().for_each(|operand| _ = last_uses[operand.index()].get_or_insert(node));
            }
        }
        last_uses
    }
}

impl Program {
    /// A register is used again once its value is no longer read, so that the registers stay in the cache.
    pub fn new(tape: &Tape, outputs: &[Value]) -> Self {
        let mut last_uses = tape.last_uses(outputs);
        let needed: Vec<usize> = (0..tape.nodes.len()).filter(|&node| last_uses[node].is_some()).collect();
        let mut homes = vec![0; tape.nodes.len()];
        let mut constants = Vec::new();
        for &node in &needed {
            match &tape.nodes[node] {
                Node::Constant(number) => constants.push(Some((**number).clone())),
                Node::Random => constants.push(None),
                _ => continue,
            }
            homes[node] = constants.len() as u32 - 1;
            last_uses[node] = None;
        }
        let mut registers = constants.len();
        let mut free = Vec::new();
        let mut operations = Vec::new();
        let mut pairs = Vec::new();
        for node in needed {
            let operation = match &tape.nodes[node] {
                Node::Constant(_) | Node::Random => continue,
                Node::Parameter(index) => Operation::Parameter(*index),
                Node::Inverse(value) => Operation::Inverse(homes[value.index()]),
                Node::Sum(range) => {
                    pairs.extend(tape.pairs[range.clone()].iter().map(|pair| pair.map(|value| homes[value.index()])));
                    Operation::Sum(pairs.len() - range.len()..pairs.len())
                }
            };
            for operand in tape.operands(node) {
                if last_uses[operand.index()].take_if(|last| *last == node).is_some() {
                    free.push(homes[operand.index()]);
                }
            }
            homes[node] = free.pop().unwrap_or(registers as u32);
            registers = registers.max(homes[node] as usize + 1);
            operations.push((operation, homes[node]));
        }
        let outputs = outputs.iter().map(|output| homes[output.index()]).collect();
        Self { constants, operations, pairs, outputs, registers }
    }

    /// The constants in a field, unless a denominator is zero there.
    pub fn constants<F: Machine>(&self, field: &F, random: &mut Random) -> Option<Vec<F::Element>> {
        let p = field.characteristic();
        let image = |constant: &Option<Rational>| match constant {
            Some(number) => (!number.denom().is_divisible(&p)).then(|| field.embed(number)),
            None => Some(field.draw(random)),
        };
        self.constants.iter().map(image).collect()
    }

    /// Each output at each point. `None` if a divisor vanishes at one of them.
    pub fn run<F: Machine>(
        &self,
        field: &F,
        constants: &[F::Element],
        points: &[Vec<F::Element>],
    ) -> Option<Vec<Vec<F::Element>>> {
        let mut registers: Vec<_> = constants.iter().map(|&constant| Register([constant; LANES])).collect();
        registers.resize(self.registers, Register([F::Element::default(); LANES]));
        let mut values: Vec<_> = self.outputs.iter().map(|_| Vec::with_capacity(points.len())).collect();
        for batch in points.chunks(LANES) {
            for (operation, target) in &self.operations {
                registers[*target as usize] = match operation {
                    Operation::Sum(range) => field.sum_of_products(&registers, &self.pairs[range.clone()]),
                    Operation::Parameter(index) => {
                        Register(std::array::from_fn(|lane| batch[lane % batch.len()][*index]))
                    }
                    Operation::Inverse(source) => {
                        let mut register = registers[*source as usize];
                        invert_all(field, &mut register.0)?;
                        register
                    }
                };
            }
            for (values, &output) in values.iter_mut().zip(&self.outputs) {
                values.extend_from_slice(&registers[output as usize].0[..batch.len()]);
            }
        }
        Some(values)
    }
}
