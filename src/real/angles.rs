//! The arguments of sines and cosines, as integer combinations of angles plus a multiple of π.

use std::collections::{BTreeMap, BTreeSet};

use rug::Rational;

use super::written::{Function, Operation, Written};
use crate::error::{Error, Result};
use crate::poly::{Exponent, System};
use crate::program::{Base, Sum};

#[derive(Default)]
pub struct Angle {
    /// Variables with their multiples, none of which is zero.
    pub multiples: Vec<(usize, i32)>,
    /// The multiple of π.
    pub half_turns: Rational,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Unit {
    One,
    Pi,
    Variable(usize),
}

type LinearForm = BTreeMap<Unit, Rational>;

/// The sum as a linear form, if it is written as one. `earlier` has the sums before it.
fn linear_form(written: &Written, sum: &Sum, variables: usize, earlier: &[Option<LinearForm>]) -> Option<LinearForm> {
    let mut form = LinearForm::new();
    for term in &sum.terms {
        let single = |unit| LinearForm::from([(unit, 1.into())]);
        let part = match written.program.powers(term) {
            [] => single(Unit::One),
            [power] if power.exponent == 1 => match (power.base, Operation::index_of(power.base)) {
                (_, Some(index)) if written.operations[index].function == Function::Pi => single(Unit::Pi),
                (Base::Variable(index), None) if (index as usize) < variables => single(Unit::Variable(index as usize)),
                (Base::Sum(index), _) => earlier[index as usize].clone()?,
                _ => return None,
            },
            _ => return None,
        };
        let coefficient = term.coefficient.clone().into_rational();
        part.into_iter().for_each(|(unit, multiple)| *form.entry(unit).or_default() += multiple * &coefficient);
    }
    form.retain(|_, multiple| !multiple.is_zero());
    Some(form)
}

fn angle(form: Option<&LinearForm>, ring: &System) -> Result<Angle> {
    let form = form.ok_or_else(|| {
        Error::input(
            "this cannot be made polynomial: a sine or cosine takes an integer combination of angles, such as 2a - b",
        )
    })?;
    let mut angle = Angle::default();
    for (unit, multiple) in form {
        match *unit {
            Unit::Pi => angle.half_turns = multiple.clone(),
            Unit::One => {
                return Err(Error::input(format!(
                    "this cannot be made polynomial: the sine and cosine of {multiple} are transcendental; a constant angle must be a rational multiple of pi, such as pi/6 or 30°"
                )));
            }
            Unit::Variable(index) if !multiple.is_integer() => {
                let name = &ring.variables[index];
                return Err(Error::input(format!(
                    "{multiple} is not an integer multiple of the angle `{name}`; take {name}/{} as the unknown",
                    multiple.denom()
                )));
            }
            Unit::Variable(index) => {
                let fits = |multiple: &i32| multiple.unsigned_abs() <= u32::from(Exponent::MAX);
                let too_large =
                    || Error::limit(format!("this multiple of an angle is above the limit of {}", Exponent::MAX));
                angle.multiples.push((index, multiple.numer().to_i32().filter(fits).ok_or_else(too_large)?));
            }
        }
    }
    Ok(angle)
}

/// The angle of each operation, which is zero unless that is a sine or a cosine.
/// `is_needed` marks the sums that are used as numbers, in which no angle may stand.
pub fn of(written: &Written, is_needed: &[bool], ring: &System, text: &str) -> Result<Vec<Angle>> {
    let program = &written.program;
    let trigonometric = written.operations.iter().filter(|operation| operation.is_trigonometric());
    let is_in_angle = program.reachable(trigonometric.map(|operation| operation.argument));
    let mut forms = Vec::new();
    for (sum, is_in_angle) in program.sums.iter().zip(is_in_angle) {
        forms.push(is_in_angle.then(|| linear_form(written, sum, ring.variables.len(), &forms)).flatten());
    }
    let of_operation = |operation: &Operation| match operation.is_trigonometric() {
        true => {
            angle(forms[operation.argument as usize].as_ref(), ring).map_err(|error| error.at(text, operation.offset))
        }
        false => Ok(Angle::default()),
    };
    let angles: Vec<Angle> = written.operations.iter().map(of_operation).collect::<Result<_>>()?;

    let variables: BTreeSet<u32> = angles.iter().flat_map(|angle| &angle.multiples).map(|part| part.0 as u32).collect();
    for (sum, _) in program.sums.iter().zip(is_needed).filter(|sum| *sum.1) {
        for power in sum.terms.iter().flat_map(|term| program.powers(term)) {
            if let Base::Variable(index) = power.base
                && variables.contains(&index)
            {
                let message = format!(
                    "the angle `{}` also stands outside sin, cos and tan here, so this cannot be made polynomial; to bound an angle, bound its sine or cosine",
                    ring.variables[index as usize]
                );
                return Err(Error::input(message).at(text, sum.offset));
            }
        }
    }
    Ok(angles)
}
