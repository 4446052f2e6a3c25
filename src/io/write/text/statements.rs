//! A problem over the real numbers as input again, with its roots, angles and inequalities.

use crate::io::write::polynomial_text;
use crate::poly::conditions::{Branch, Helper};
use crate::poly::{Polynomial, System};

/// A definition for each root and absolute value, then the equations, inequations and inequalities.
pub fn of(system: &System) -> Vec<String> {
    let ring = system.with_helpers(system.conditions.helpers.len());
    let variables = system.variables.len();
    let mut names = ring.names();
    let mut statements = Vec::new();
    let text = |f: &Polynomial, names: &[String]| {
        let mut f = f.clone();
        ring.attach([&mut f]);
        polynomial_text(&f, names)
    };
    for (index, helper) in system.conditions.helpers.iter().enumerate() {
        match helper {
            Helper::Sine(angle) => {
                names[*angle] = format!("cos({})", system.variables[*angle]);
                names[variables + index] = format!("sin({})", system.variables[*angle]);
            }
            Helper::Branch { function, numerator, denominator } => {
                let argument = match text(denominator, &names).as_str() {
                    "1" => text(numerator, &names),
                    denominator => format!("({})/({denominator})", text(numerator, &names)),
                };
                let value = match function {
                    Branch::Root(2) => format!("sqrt({argument})"),
                    Branch::Root(index) => format!("root({argument}, {index})"),
                    Branch::OddRoot(index) => format!("surd({argument}, {index})"),
                    Branch::Absolute => format!("abs({argument})"),
                };
                names[variables + index] = system.unused_name(&format!("helper_{}", statements.len() + 1));
                statements.push(format!("{} := {value}", names[variables + index]));
            }
        }
    }
    statements.extend(system.polynomials.iter().map(|f| format!("{} = 0", text(f, &names))));
    statements.extend(system.nonzero.iter().map(|f| format!("{} != 0", text(f, &names))));
    for inequality in &system.conditions.inequalities {
        let relation = if inequality.is_strict { ">" } else { ">=" };
        statements.push(format!("{} {relation} 0", text(&inequality.positive, &names)));
    }
    statements
}
