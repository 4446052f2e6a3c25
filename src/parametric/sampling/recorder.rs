//! Computes at one random point of a finite field, and writes the operations on a tape.
//!
//! What vanishes at that point is taken to be zero. A second recording at another point checks that.

use rug::Rational;
use rustc_hash::FxHashMap;

use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::field::Element;
use crate::groebner::FiniteField;
use crate::parametric::algebra::{Recording, Scalars, Value};
use crate::poly::{Exponent, Polynomial};
use crate::tuning::MOST_TAPE_PRODUCTS;

#[derive(Clone, PartialEq)]
pub enum Node {
    Constant(Box<Rational>),
    Random,
    Parameter(usize),
    /// Of the products in this range of the tape's pairs.
    Sum(std::ops::Range<usize>),
    Inverse(Value),
}

/// Node i gives value i. It does not depend on the field in which it was recorded.
#[derive(Default, PartialEq)]
pub struct Tape {
    pub nodes: Vec<Node>,
    pub pairs: Vec<[Value; 2]>,
}

pub struct Recorder<'a, F: FiniteField> {
    pub tape: Tape,
    field: &'a F,
    /// Each value at the point.
    samples: Vec<F::Element>,
    parameters: Vec<Value>,
    monomials: FxHashMap<Vec<Exponent>, Value>,
    random: Random,
    context: Context<'a>,
}

impl<'a, F: FiniteField> Recorder<'a, F> {
    pub fn new(field: &'a F, parameters: usize, context: Context<'a>) -> Self {
        let mut random = context.random();
        let constants = Value::FIRST.map(|c| (Node::Constant(Box::new(c.into())), field.constant(c)));
        let point = (0..parameters).map(|index| (Node::Parameter(index), field.draw(&mut random)));
        let (nodes, samples): (Vec<_>, Vec<_>) = constants.into_iter().chain(point).unzip();
        Self {
            parameters: (Value::FIRST.len() as u32..nodes.len() as u32).map(Value).collect(),
            tape: Tape { nodes, pairs: Vec::new() },
            field,
            samples,
            monomials: FxHashMap::default(),
            random,
            context,
        }
    }

    fn push(&mut self, node: Node, sample: F::Element) -> Result<Value> {
        if sample.vanishes() {
            return Ok(Value::ZERO);
        }
        self.context.check_cancelled()?;
        if self.tape.pairs.len() + self.tape.nodes.len() > MOST_TAPE_PRODUCTS {
            return Err(Error::limit(format!(
                "one member of the family takes more than the limit of {MOST_TAPE_PRODUCTS} products; give values with `ReadOptions::at`"
            )));
        }
        self.tape.nodes.push(node);
        self.samples.push(sample);
        Ok(Value(self.samples.len() as u32 - 1))
    }

    /// The denominator must not be zero in the field.
    fn constant(&mut self, number: Rational) -> Result<Value> {
        if let Some(index) = Value::FIRST.iter().position(|&c| number == c) {
            return Ok(Value(index as u32));
        }
        let sample = self.field.embed(&number);
        self.push(Node::Constant(Box::new(number)), sample)
    }
}

impl<F: FiniteField> Scalars for Recorder<'_, F> {
    fn integer(&mut self, integer: i64) -> Result<Value> {
        self.constant(integer.into())
    }

    fn coefficient(&mut self, f: &Polynomial) -> Result<Value> {
        let mut products = Vec::new();
        for (number, exponents) in f.terms() {
            let exponents: Vec<Exponent> = exponents.iter().map(|&e| e as Exponent).collect();
            let monomial = match self.monomials.get(&exponents) {
                Some(&known) => known,
                None => self.monomial(&self.parameters.clone(), &exponents)?,
            };
            self.monomials.insert(exponents, monomial);
            products.push([self.constant(number)?, monomial]);
        }
        self.sum(products)
    }

    fn add_products(&mut self, pairs: &[[Value; 2]]) -> Result<Value> {
        let [x, y] = [0, 1].map(|side| pairs.iter().map(|pair| self.samples[pair[side].index()]).collect::<Vec<_>>());
        let start = self.tape.pairs.len();
        let value = self.push(Node::Sum(start..start + pairs.len()), self.field.dot(&x, &y))?;
        if !value.is_zero() {
            self.tape.pairs.extend_from_slice(pairs);
        }
        Ok(value)
    }

    fn inverse(&mut self, value: Value) -> Result<Value> {
        self.push(Node::Inverse(value), self.field.reciprocal(&self.samples[value.index()]))
    }
}

impl<F: FiniteField> Recording for Recorder<'_, F> {
    fn random(&mut self) -> Result<Value> {
        let sample = self.field.draw(&mut self.random);
        self.push(Node::Random, sample)
    }

    fn products(&self) -> usize {
        self.tape.pairs.len()
    }

    fn mark(&self) -> usize {
        self.samples.len()
    }

    fn rewind(&mut self, mark: usize) {
        self.samples.truncate(mark);
        for node in self.tape.nodes.drain(mark..) {
            if let Node::Sum(range) = node {
                self.tape.pairs.truncate(range.start);
            }
        }
    }
}
