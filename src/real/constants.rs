//! Evaluates the parts of the input that have no variable, and so finds the field of its coefficients.

use std::cmp::Ordering;

use rug::Rational;

use super::angles::Angle;
use super::tower::{Constant, Tower};
use super::written::{Function, Operation, Written};
use crate::error::{Error, Result};
use crate::poly::System;
use crate::program::{Base, Sum};

pub struct Constants {
    pub tower: Tower,
    /// The index and the value of the generator of the field that was given.
    generator: Option<(u32, Constant)>,
    sums: Vec<Option<Constant>>,
    operations: Vec<Option<Constant>>,
    /// For each sine or cosine of an unknown angle, the cosine and the sine of its constant part.
    pub phases: Vec<Option<[Constant; 2]>>,
}

impl Constants {
    pub fn of(written: &Written, is_needed: &[bool], angles: &[Angle], ring: &System, text: &str) -> Result<Self> {
        let generator =
            ring.field.generator().map(|_| (ring.variables.len() as u32, Tower::first_generator(&ring.field)));
        let tower = Tower::new(&ring.field);
        let mut found = Self { tower, generator, sums: Vec::new(), operations: Vec::new(), phases: Vec::new() };
        let mut operations = written.operations.iter().zip(angles).peekable();
        for (index, sum) in written.program.sums.iter().enumerate() {
            let value = if is_needed[index] { found.sum(written, sum) } else { Ok(None) };
            found.sums.push(value.map_err(|error| error.at(text, sum.offset))?);
            while let Some((operation, angle)) = operations.next_if(|next| next.0.argument as usize == index) {
                found.push_operation(operation, angle).map_err(|error| error.at(text, operation.offset))?;
            }
        }
        Ok(found)
    }

    pub fn get(&self, base: Base) -> Option<&Constant> {
        match (base, Operation::index_of(base)) {
            (_, Some(index)) => self.operations[index].as_ref(),
            (Base::Sum(index), _) => self.sums[index as usize].as_ref(),
            (Base::Variable(index), _) => self.generator.as_ref().filter(|pair| pair.0 == index).map(|pair| &pair.1),
        }
    }

    fn sum(&self, written: &Written, sum: &Sum) -> Result<Option<Constant>> {
        let powers = |term| written.program.powers(term);
        if sum.terms.iter().flat_map(powers).any(|power| self.get(power.base).is_none()) {
            return Ok(None);
        }
        let mut total = Constant::rational(Rational::new());
        for term in &sum.terms {
            let mut product = Constant::rational(term.coefficient.clone().into_rational());
            for (base, exponent) in
                powers(term).iter().filter_map(|power| Some((self.get(power.base)?, power.exponent)))
            {
                product = self.tower.product(&product, &self.tower.power(base, exponent)?)?;
            }
            total = self.tower.sum(&total, &product)?;
        }
        Ok(Some(total))
    }

    fn push_operation(&mut self, operation: &Operation, angle: &Angle) -> Result<()> {
        let function = operation.function;
        if self.tower.field().is_finite() && function != Function::Reciprocal {
            return Err(Error::input(format!(
                "roots, absolute values and angles have no meaning in {}; use a new variable and an equation for it",
                self.tower.field()
            )));
        }
        let complement = Rational::from((1, 2)) - &angle.half_turns;
        let mut phase = None;
        let value = match (function, self.sums[operation.argument as usize].clone()) {
            (Function::Sine | Function::Cosine, _) if !angle.multiples.is_empty() => {
                phase = Some([self.tower.cosine(&angle.half_turns)?, self.tower.cosine(&complement)?]);
                None
            }
            (Function::Cosine, _) => Some(self.tower.cosine(&angle.half_turns)?),
            (Function::Sine, _) => Some(self.tower.cosine(&complement)?),
            (Function::Pi, _) | (_, None) => None,
            (Function::Reciprocal, Some(argument)) => Some(self.tower.reciprocal(&argument)?),
            (Function::Root(index), Some(argument)) => Some(self.tower.root(&argument, index)?),
            (_, Some(argument)) => Some(self.by_sign(function, &argument)?),
        };
        self.operations.push(value);
        self.phases.push(phase);
        Ok(())
    }

    /// A function that depends on the sign of its argument.
    fn by_sign(&mut self, function: Function, argument: &Constant) -> Result<Constant> {
        let tower = &mut self.tower;
        match (function, tower.sign(argument)?) {
            (Function::RadicalSign(index), Some(Ordering::Less)) => Err(Error::input(format!(
                "systems differ on this root of a negative number; write `c^(1/{index})` for the principal one{}",
                if index % 2 == 1 { format!(", or `surd(c, {index})` for the real one") } else { String::new() }
            ))),
            (Function::RadicalSign(index), _)
            | (Function::RealRoot(index), Some(Ordering::Equal | Ordering::Greater)) => tower.root(argument, index),
            (_, None) => Err(Error::input("this function takes a real number, and its argument is not real")),
            (Function::RealRoot(index), _) => {
                let opposite = tower.scaled(argument, -1)?;
                let root = tower.root(&opposite, index)?;
                tower.scaled(&root, -1)
            }
            (_, Some(sign)) => tower.scaled(argument, sign as i32),
        }
    }
}
