//! What to say when there are infinitely many solutions.

use crate::error::Error;
use crate::field::IMAGINARY_NAMES;
use crate::program::Equations;
use crate::solvers::stated_dimension;

/// More names than this would hide the advice.
const MOST_NAMES: usize = 12;

/// Which solutions are known to be infinitely many.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// The complex ones, which were asked for.
    Complex,
    /// The real ones that meet the conditions.
    Real,
    /// The complex ones, although only real ones were asked for.
    Undecided,
}

/// What to do if this variable was meant as a constant.
fn advice_on(name: &str) -> Option<String> {
    match name {
        _ if IMAGINARY_NAMES.contains(&name) => {
            Some(format!("if `{name}` is the imaginary unit, say so with `field: Q({name})` or `ReadOptions::field`"))
        }
        "pi" | "Pi" | "PI" | "π" => {
            Some(format!("if `{name}` is the constant, give it digits, as in `{name} := 3.14159`"))
        }
        "e" | "E" => Some(format!("if `{name}` is the constant, give it digits, as in `{name} := 2.71828`")),
        _ => None,
    }
}

/// Adds the variables and the next step to the error for infinitely many solutions. Others stay as they are.
pub fn explained(error: Error, equations: Equations<'_>, cause: Cause) -> Error {
    let Some(dimension) = stated_dimension(&error) else { return error };
    let ring = equations.ring();
    let variables = &ring.variables;
    let mut names = variables.iter().take(MOST_NAMES).cloned().collect::<Vec<_>>().join(", ");
    if variables.len() > MOST_NAMES {
        names += &format!(" and {} more", variables.len() - MOST_NAMES);
    }
    let finding = match cause {
        Cause::Complex => format!("there are infinitely many solutions: {dimension}"),
        Cause::Real => "there are infinitely many real solutions".to_owned(),
        Cause::Undecided => format!(
            "there are infinitely many complex solutions, and it is open how many are real and meet the conditions: {dimension}"
        ),
    };
    let mut parts = vec![format!("{finding}, and the variables are {names}")];
    parts.extend(variables.iter().filter(|_| !ring.field.is_finite()).filter_map(|name| advice_on(name)));
    // By Krull's theorem, fewer equations than variables leave no isolated solution.
    let missing = variables.len().saturating_sub(equations.equation_count());
    let next_step = match missing {
        0 => "add equations, or list the isolated solutions with `Options::isolated`".to_owned(),
        1 => "add an equation, or give a variable a value".to_owned(),
        _ => format!("add {missing} equations, or give variables values"),
    };
    parts.push(if cause != Cause::Complex {
        format!("{next_step}; `sample()` gives a point in each connected piece of the real ones")
    } else {
        format!("{next_step}; `groebner_basis()` describes them all")
    });
    if ring.field.is_finite() {
        parts.push(format!("`Options::in_field` lists the points in {}, if it is small", ring.field));
    }
    Error::not_applicable(parts.join("; "))
}
