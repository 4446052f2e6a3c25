//! Programs pasted from other systems: finds their equations, their unknowns and their ring.
//!
//! Nothing is run. A statement is a declaration, gives a name to something, calls a solver, or
//! cannot change the problem. Anything else is taken as an equation, and refused if it is none.

mod problem;
mod rings;
mod text;

use std::collections::BTreeMap;

use super::document::Document;
use crate::error::Result;
use rings::{Ring, refusal};
use text::{SINGULAR_TYPES, assignment, call, conjuncts, has_relation, statements, trimmed};

pub use text::{inside, is_name, items, undecorated};

/// Their first argument holds the equations, and the others the unknowns.
const SOLVERS: [&str; 17] = [
    "solve",
    "Solve",
    "NSolve",
    "SolveValues",
    "NSolveValues",
    "Reduce",
    "fsolve",
    "vpasolve",
    "nonlinsolve",
    "linsolve",
    "solveset",
    "solve_poly_system",
    "groebner",
    "GroebnerBasis",
    "Basis",
    "std",
    "slimgb",
];
/// They make a list of equations from their arguments.
const COLLECTORS: [&str; 6] = ["ideal", "Ideal", "System", "And", "List", "Matrix"];
/// They show their argument.
const PRINTERS: [&str; 9] = ["print", "pprint", "println", "Print", "show", "display", "N", "evalf", "allvalues"];
/// They ask about what has a name, and leave it as it is.
const QUESTIONS: [&str; 14] = [
    "dim",
    "vdim",
    "degree",
    "mult",
    "size",
    "gb",
    "gens",
    "radical",
    "primdecGTZ",
    "minAssGTZ",
    "primaryDecomposition",
    "groebner_basis",
    "variety",
    "dimension",
];
/// The first words of statements that load libraries or set up a session.
const PREAMBLES: [&str; 13] = [
    "import",
    "from",
    "using",
    "LIB",
    "with",
    "option",
    "restart",
    "Clear",
    "ClearAll",
    "quit",
    "exit",
    "needsPackage",
    "short",
];

/// What a name was given to.
#[derive(Clone, Copy)]
enum Named<'a> {
    /// Equations, or unknowns, with commas between them.
    List(&'a str),
    Equation(&'a str),
    /// What a solver or a question gave.
    Answer,
}

#[derive(Default)]
struct Script<'a> {
    ring: Ring<'a>,
    named: BTreeMap<&'a str, Named<'a>>,
    /// The names of the lists and equations, in the order of the text.
    names: Vec<&'a str>,
    /// The arguments of the solver.
    problem: Option<&'a str>,
    /// Statements such as `f := x + 1`, with both sides.
    definitions: Vec<[&'a str; 3]>,
    /// Statements that are taken as equations.
    others: Vec<&'a str>,
    /// Whether a statement has been seen that a plain file does not have.
    is_program: bool,
}

/// Reads `body`, a part of `text`, into the document if it is a program, and says whether it was.
pub fn read<'a>(text: &str, body: &'a str, document: &mut Document<'a>) -> Result<bool> {
    let looks_pasted = |window| Script::new(text, window).map_or(true, |script| script.is_program);
    if !text::windows(body).any(looks_pasted) {
        return Ok(false);
    }
    let script = Script::new(text, body)?;
    if !script.is_program {
        return Ok(false);
    }
    script.fill(text, body, document).map(|()| true)
}

/// What is in a list, with or without the name of a function that collects it.
fn list_body(value: &str) -> Option<&str> {
    let collected = call(value).filter(|(name, _)| COLLECTORS.contains(name)).map(|(_, arguments)| arguments);
    // This is how Macaulay2 is given an ideal of a particular ring.
    let row = || Some(*items(call(value.strip_prefix("ideal ")?).filter(|called| called.0 == "matrix")?.1).last()?);
    collected.or_else(row).or_else(|| inside(value))
}

impl<'a> Script<'a> {
    fn new(text: &str, body: &'a str) -> Result<Self> {
        let mut script = Self::default();
        statements(body).into_iter().try_for_each(|statement| script.take(text, statement))?;
        Ok(script)
    }

    fn take(&mut self, text: &str, statement: &'a str) -> Result<()> {
        let word = statement.split([' ', '(', '[', '=']).next().unwrap_or_default();
        if PREAMBLES.contains(&word) && (word == "short" || !has_relation(statement)) && !statement.contains(['+', '^'])
        {
            self.is_program |= ["import", "using", "LIB"].contains(&word) || statement.contains(" import ");
            return Ok(());
        }
        if self.ring.declare(text, statement)? {
            self.is_program = true;
            return Ok(());
        }
        let Some((left, value)) = assignment(statement) else {
            if !self.is_command(text, statement)? {
                self.is_program |= statement.contains("Poly(");
                self.others.push(statement);
            }
            return Ok(());
        };
        let typed = left.split_once(' ').filter(|(kind, name)| SINGULAR_TYPES.contains(kind) && is_name(name.trim()));
        let name = typed.map_or(left, |(_, name)| name.trim());
        let named = match list_body(value) {
            _ if self.is_command(text, value)? => Named::Answer,
            _ if !is_name(name) => {
                self.others.push(statement);
                return Ok(());
            }
            _ if word == "ideal" && typed.is_some() => Named::List(value),
            // Singular prints an ideal as `_[1]=...`.
            _ if self.ring.is_singular && name.ends_with(']') => Named::Equation(value),
            Some(body) if is_list(name, value, body) => Named::List(body),
            _ if is_equation(statement, name, value) => Named::Equation(value),
            _ => {
                self.is_program |= typed.is_some();
                self.definitions.push([statement, name, value]);
                return Ok(());
            }
        };
        self.is_program = true;
        if let Some(Named::List(_) | Named::Equation(_)) = self.named.insert(name, named) {
            return Err(refusal(text, name, format!("`{name}` is assigned twice; keep one")));
        }
        self.names.extend((!matches!(named, Named::Answer)).then_some(name));
        Ok(())
    }

    /// Takes in a call of a solver, and says whether the expression is that or only asks or shows something.
    fn is_command(&mut self, text: &str, mut expression: &'a str) -> Result<bool> {
        let mut is_shown = false;
        loop {
            // Mathematica also writes N[x] as x // N, and Macaulay2 needs no brackets.
            let postfix = expression.rsplit_once("//").filter(|(_, last)| PRINTERS.contains(&last.trim()));
            let spaced = expression.split_once(' ').filter(|(first, _)| QUESTIONS.contains(first));
            let inner = match (call(expression), postfix.map(|parts| parts.0).or(spaced.map(|parts| parts.1))) {
                (Some((name, arguments)), _) if SOLVERS.contains(&name) => {
                    return self.solver(text, arguments).map(|()| true);
                }
                (Some((name, _)), _) if QUESTIONS.contains(&name) && expression.contains('.') => {
                    expression.split('.').next()
                }
                (Some((name, arguments)), _) if PRINTERS.contains(&name) || QUESTIONS.contains(&name) => {
                    Some(arguments)
                }
                (_, inner) => inner,
            };
            match inner.map(trimmed).filter(|inner| inner.len() < expression.len()) {
                Some(inner) => expression = inner,
                None => break,
            }
            is_shown = true;
        }
        let named = self.named.get(expression);
        Ok(matches!(named, Some(Named::Answer)) || (is_shown && named.is_some()))
    }

    fn solver(&mut self, text: &str, arguments: &'a str) -> Result<()> {
        self.is_program = true;
        let subject = |arguments: &'a str| items(arguments).first().copied().unwrap_or(arguments);
        let is_of_answer = matches!(self.named.get(subject(arguments)), Some(Named::Answer));
        match self.problem {
            Some(earlier) if is_of_answer || subject(earlier) == subject(arguments) => Ok(()),
            Some(_) => Err(refusal(text, arguments, "this is a second problem; give one at a time")),
            None => {
                self.problem = Some(arguments);
                Ok(())
            }
        }
    }
}

fn is_list_of_unknowns(name: &str) -> bool {
    ["var", "vars", "variables", "unknowns", "gens", "syms"].contains(&name.to_lowercase().as_str())
}

/// `y = {x + 1}` is an equation, unless its name says otherwise. With round brackets it always is.
fn is_list(name: &str, value: &str, body: &str) -> bool {
    let is_plural = ["eqs", "eqns", "equations", "polys", "polynomials", "sys", "system"].contains(&name);
    let is_named_so = (is_plural || is_list_of_unknowns(name)) && !value.starts_with('(');
    let has_several = body.contains(',') && (items(body).len() > 1 || body.ends_with(','));
    inside(value).is_none() || has_several || has_relation(body) || is_named_so
}

/// `x = y == 1` is a chain and no named equation, and `x = 1, y = 2` is two equations.
fn is_equation(statement: &str, name: &str, value: &str) -> bool {
    let is_called = call(value).is_some_and(|(function, _)| ["Eq", "Poly"].contains(&function));
    let is_one = conjuncts(value).len() == 1 && !value.contains("\\\\") && !value.contains(" and ");
    let is_label = name.len() > 1 || ["e", "f", "g", "h"].contains(&name);
    is_called || (is_one && has_relation(value) && (statement.contains(":=") || (is_label && value.contains("=="))))
}
