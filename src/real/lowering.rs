//! From a problem as it was written to polynomials and conditions.
//!
//! Denominators are cleared, and each becomes an inequation. Radicals of constants become elements
//! of a number field. Roots and absolute values of expressions become helpers, and an angle becomes
//! its cosine and its sine, from which the addition theorem gives those of every combination.

use std::collections::BTreeMap;

use super::angles::{self, Angle};
use super::constants::Constants;
use super::products::{Product, Products, multiply};
use super::written::{Function, Operation, Written};
use crate::error::{Error, Result};
use crate::poly::System;
use crate::poly::conditions::{Branch, Conditions, Helper, Inequality};
use crate::program::{Base, Circuit, Sum};

/// As many as the input may have variables.
const MOST_HELPERS: usize = 2000;

/// The cosine and the sine of an angle.
type Rotation = [Product; 2];

struct Lowering<'a> {
    written: &'a Written,
    constants: &'a Constants,
    products: Products<'a>,
    variables: usize,
    /// The values of the written sums and operations so far.
    sums: Vec<Product>,
    operations: Vec<Product>,
    conditions: Conditions<u32>,
    branches: BTreeMap<(Branch, Product), Product>,
}

/// The problem in the variables and the order of `ring`, over its field with any radicals adjoined.
/// `text` is the input, for the places of errors.
pub fn lower(written: Written, ring: System, text: &str) -> Result<Circuit> {
    let has_decimals = written.has_decimals;
    let circuit = if written.operations.is_empty() && written.inequalities.is_empty() {
        Circuit { equations: written.equations, nonzero: written.nonzero, ..Circuit::new(ring, written.program) }
    } else {
        lower_operations(&written, ring, text)?
    };
    Ok(Circuit { has_decimals, ..circuit }.estimated(Some(text)))
}

fn lower_operations(written: &Written, ring: System, text: &str) -> Result<Circuit> {
    let is_needed = written.needed_sums();
    let angles = angles::of(written, &is_needed, &ring, text)?;
    let constants = Constants::of(written, &is_needed, &angles, &ring, text)?;
    let mut lowering = Lowering {
        written,
        constants: &constants,
        products: Products::new(&constants.tower),
        variables: ring.variables.len(),
        sums: Vec::new(),
        operations: Vec::new(),
        conditions: Conditions::default(),
        branches: BTreeMap::new(),
    };
    let mut operations = written.operations.iter().zip(&angles).peekable();
    for (index, sum) in written.program.sums.iter().enumerate() {
        let value = if is_needed[index] { lowering.sum(index, sum) } else { Ok(Product::new()) };
        lowering.sums.push(value.map_err(|error| error.at(text, sum.offset))?);
        while let Some((operation, angle)) = operations.next_if(|next| next.0.argument as usize == index) {
            let value = lowering.operation(operation, angle).map_err(|error| error.at(text, operation.offset))?;
            lowering.operations.push(value);
        }
    }
    lowering.finish(System { field: constants.tower.field().clone(), ..ring }, text)
}

fn variable(index: usize) -> Product {
    Product::from([(Base::Variable(index as u32), 1)])
}

impl Lowering<'_> {
    fn sum(&mut self, index: usize, sum: &Sum) -> Result<Product> {
        self.products.offset = sum.offset;
        if let Some(constant) = self.constants.get(Base::Sum(index as u32)) {
            return Ok(self.products.constant(constant));
        }
        let mut parts = Vec::new();
        for term in &sum.terms {
            let mut product = Product::new();
            for power in self.written.program.powers(term) {
                let factor = match (power.base, Operation::index_of(power.base), self.constants.get(power.base)) {
                    (_, Some(index), _) => &self.operations[index],
                    (Base::Sum(index), ..) => &self.sums[index as usize],
                    (.., Some(generator)) => &self.products.constant(generator),
                    (Base::Variable(index), ..) => &variable(index as usize),
                };
                multiply(&mut product, factor, power.exponent as i32)?;
            }
            parts.push((term.coefficient.clone().into_rational(), product));
        }
        self.products.sum(parts)
    }

    fn operation(&mut self, operation: &Operation, angle: &Angle) -> Result<Product> {
        self.products.offset = operation.offset;
        let index = self.operations.len();
        if let Some(constant) = self.constants.get(Base::Variable(Operation::FIRST_VARIABLE + index as u32)) {
            return Ok(self.products.constant(constant));
        }
        let argument = self.sums[operation.argument as usize].clone();
        match operation.function {
            Function::Reciprocal => self.products.reciprocal(&argument),
            Function::Root(index) => self.branch(Branch::Root(index), argument),
            Function::RadicalSign(index) if index % 2 == 0 => self.branch(Branch::Root(index), argument),
            Function::RealRoot(index) | Function::RadicalSign(index) => self.branch(Branch::OddRoot(index), argument),
            Function::Absolute => self.branch(Branch::Absolute, argument),
            // It stands only in angles, which are never taken as numbers.
            Function::Pi => Ok(Product::new()),
            Function::Cosine => self.rotation(index, angle).map(|[cosine, _]| cosine),
            Function::Sine => self.rotation(index, angle).map(|[_, sine]| sine),
        }
    }

    fn new_helper(&mut self, helper: Helper<u32>) -> Result<Product> {
        let count = self.conditions.helpers.len();
        if count == MOST_HELPERS {
            return Err(Error::limit(format!(
                "there are more roots, absolute values and angles than the limit of {MOST_HELPERS}"
            )));
        }
        self.conditions.helpers.push(helper);
        Ok(variable(self.variables + count))
    }

    fn branch(&mut self, function: Branch, argument: Product) -> Result<Product> {
        let key = (function, argument);
        if let Some(known) = self.branches.get(&key) {
            return Ok(known.clone());
        }
        let numerator = self.products.output(&key.1, numerator_exponent);
        let denominator = self.products.output(&key.1, denominator_exponent);
        let helper = self.new_helper(Helper::Branch { function, numerator, denominator })?;
        self.branches.insert(key, helper.clone());
        Ok(helper)
    }

    /// The addition theorem.
    fn composed(&mut self, [cos_a, sin_a]: &Rotation, [cos_b, sin_b]: &Rotation) -> Result<Rotation> {
        let part = |sign: i32, a: &Product, b: &Product| {
            let mut product = a.clone();
            multiply(&mut product, b, 1).map(|()| (sign.into(), product))
        };
        let cosine = self.products.sum(vec![part(1, cos_a, cos_b)?, part(-1, sin_a, sin_b)?])?;
        Ok([cosine, self.products.sum(vec![part(1, sin_a, cos_b)?, part(1, cos_a, sin_b)?])?])
    }

    /// That of the operation with this index.
    fn rotation(&mut self, index: usize, angle: &Angle) -> Result<Rotation> {
        let phase = self.constants.phases[index].as_ref().filter(|_| !angle.half_turns.is_zero());
        let mut total = phase.map(|phase| phase.each_ref().map(|part| self.products.constant(part)));
        for &(unknown, multiple) in &angle.multiples {
            let sine = match self.conditions.sine_of(unknown) {
                Some(helper) => variable(self.variables + helper),
                None => self.new_helper(Helper::Sine(unknown))?,
            };
            let step = [variable(unknown), self.products.sum(vec![(multiple.signum().into(), sine)])?];
            let mut power = step.clone();
            for bit in (0..multiple.unsigned_abs().ilog2()).rev() {
                power = self.composed(&power, &power)?;
                if multiple.unsigned_abs() >> bit & 1 == 1 {
                    power = self.composed(&power, &step)?;
                }
            }
            total = Some(match total {
                Some(so_far) => self.composed(&so_far, &power)?,
                None => power,
            });
        }
        Ok(total.expect("an angle without variables is a constant"))
    }

    fn output(&mut self, sum: u32, new_exponent: fn(i32) -> i32) -> u32 {
        self.products.offset = self.written.program.sums[sum as usize].offset;
        self.products.output(&self.sums[sum as usize], new_exponent)
    }

    fn finish(mut self, ring: System, text: &str) -> Result<Circuit> {
        let written = self.written;
        let equations = written.equations.iter().map(|&sum| self.output(sum, numerator_exponent)).collect();
        let divided = written.equations.iter().filter(|_| ring.parameter_count > 0);
        let denominators = divided.map(|&sum| self.output(sum, denominator_exponent)).collect();
        let mut nonzero: Vec<u32> = written.nonzero.iter().map(|&sum| self.output(sum, numerator_exponent)).collect();
        for divisor in std::mem::take(&mut self.products.divisors) {
            nonzero.push(self.products.output(&Product::from([(divisor, 1)]), numerator_exponent));
        }
        for &Inequality { positive, is_strict } in &written.inequalities {
            // Multiplying by an even power of a denominator keeps the sign.
            let positive = self.output(positive, |exponent| if exponent < 0 { exponent & 1 } else { exponent });
            self.conditions.inequalities.push(Inequality { positive, is_strict });
        }
        if let Some(sum) = self.products.find_complex(&self.conditions.parts())? {
            let message = "an inequality, a root or an absolute value with variables needs real coefficients";
            return Err(Error::input(message).at(text, self.products.program.sums[sum as usize].offset));
        }
        let mut program = self.products.program;
        let generator = (self.variables + self.conditions.helpers.len()) as u32;
        program.rename_variables(|index| if index == Products::GENERATOR { generator } else { index });
        Ok(Circuit { equations, nonzero, denominators, conditions: self.conditions, ..Circuit::new(ring, program) })
    }
}

fn numerator_exponent(exponent: i32) -> i32 {
    exponent.max(0)
}

fn denominator_exponent(exponent: i32) -> i32 {
    numerator_exponent(-exponent)
}
