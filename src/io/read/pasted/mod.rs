//! Programs pasted from other systems: finds their equations, their unknowns and their ring.
//!
//! Nothing is run. A statement is a declaration, gives a name to something, calls a solver, or
//! cannot change the problem. Anything else is taken as an equation, and refused if it is none.

mod rings;
mod text;

use std::collections::{BTreeMap, BTreeSet};

use super::document::{Document, Piece};
use crate::error::Result;
use rings::{Ring, option, order_name, refusal, rewritten};
use text::{SINGULAR_TYPES, assignment, call, conjuncts, has_relation, is_name, statements, trimmed};

pub use text::{inside, items, undecorated};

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

    /// The equations that an expression stands for. Each name in `used` has been expanded, and is not again.
    fn equations(&self, expression: &'a str, used: &mut BTreeSet<&'a str>) -> Vec<&'a str> {
        /// Lists are opened to this depth, and the parser takes the rest.
        const DEEPEST: usize = 16;
        let mut found = Vec::new();
        let mut pending = vec![(expression, 0)];
        while let Some((expression, depth)) = pending.pop() {
            let parts = match (self.named.get(expression), conjuncts(expression)) {
                (Some(&(Named::List(body) | Named::Equation(body))), _) => {
                    if used.insert(expression) {
                        vec![body]
                    } else {
                        Vec::new()
                    }
                }
                (_, parts) if parts != [expression] => parts,
                (_, parts) => match list_body(parts[0]).filter(|_| depth < DEEPEST) {
                    Some(body) => vec![body],
                    None => {
                        found.push(parts[0]);
                        continue;
                    }
                },
            };
            pending.extend(parts.into_iter().rev().map(|part| (part, depth + 1)));
        }
        found
    }

    /// The equations of the solver's call. Its unknowns and options go to the ring.
    fn solved(&mut self, text: &str, arguments: &'a str) -> Result<Vec<&'a str>> {
        let arguments = items(arguments);
        let mut used = BTreeSet::new();
        let mut equations = arguments.first().map(|first| self.equations(first, &mut used)).unwrap_or_default();
        let mut unknowns = Vec::new();
        self.ring.set_options(text, arguments.get(1..).unwrap_or_default())?;
        for &argument in arguments.iter().skip(1).filter(|argument| option(argument).is_none()) {
            let last_word = argument.rsplit('.').next().unwrap_or(argument);
            let (names, is_list) = match (self.named.get(argument.trim_start_matches('*')), call(argument)) {
                _ if ["Reals", "Complexes"].contains(&last_word) || argument.parse::<u32>().is_ok() => {
                    self.ring.is_real |= last_word == "Reals";
                    continue;
                }
                (Some(&Named::List(names)), _) => (names, true),
                (_, Some((order @ ("plex" | "tdeg" | "grlex"), names))) => {
                    self.ring.order = Some(rewritten(text, order, order_name(order).to_owned()));
                    (names, true)
                }
                (named, _) if named.is_some() || argument.contains("==") => {
                    equations.extend(self.equations(argument, &mut used));
                    continue;
                }
                _ => (inside(argument).unwrap_or(argument), inside(argument).is_some()),
            };
            if (is_list && !unknowns.is_empty()) || ["Integers", "Rationals"].contains(&last_word) {
                return Err(refusal(text, argument, "after the unknowns only `Reals` or `Complexes` can be read"));
            }
            unknowns.push(names);
        }
        if !unknowns.is_empty() {
            let names: Vec<&str> = unknowns.iter().flat_map(|names| items(names)).collect();
            self.ring.assumptions.retain(|(name, _)| names.contains(name));
            self.ring.variables = unknowns.into_iter().map(|names| Piece::of(text, names)).collect();
        }
        Ok(equations)
    }

    /// Without a solver's call, the equations are those of the list, and the named ones that no list has.
    fn listed(&mut self, text: &str) -> Result<Vec<&'a str>> {
        let mut used = BTreeSet::new();
        let mut groups = Vec::new();
        let mut has_list = false;
        for &name in self.names.iter().rev() {
            match self.named[name] {
                Named::List(body) if is_list_of_unknowns(name) => self.ring.variables = vec![Piece::of(text, body)],
                Named::List(_) if !used.contains(name) && std::mem::replace(&mut has_list, true) => {
                    return Err(refusal(
                        text,
                        name,
                        "there are several lists of equations; keep one, or add the call that solves it",
                    ));
                }
                _ => groups.push(self.equations(name, &mut used)),
            }
        }
        Ok(groups.into_iter().rev().flatten().collect())
    }

    /// The generators and options in SymPy's `Poly(f, x, y, modulus=7)`.
    fn take_generators(&mut self, text: &str, body: &'a str) -> Result<()> {
        let mut names: Vec<&str> = Vec::new();
        for (at, opening) in body.match_indices("Poly(") {
            let rest = &body[at + opening.len()..];
            let Some(group) = super::lexer::group(rest) else { break };
            let arguments = items(&rest[..group.length]);
            let further = arguments.get(1..).unwrap_or_default();
            self.ring.set_options(text, further)?;
            for name in further.iter().flat_map(|list| items(inside(list).unwrap_or(list))).filter(|name| is_name(name))
            {
                names.extend((!names.contains(&name)).then_some(name));
            }
        }
        if self.ring.variables.is_empty() {
            self.ring.variables = names.into_iter().map(|name| Piece::of(text, name)).collect();
        }
        Ok(())
    }

    fn fill(mut self, text: &str, body: &'a str, document: &mut Document<'a>) -> Result<()> {
        self.take_generators(text, body)?;
        // Where nothing collects the equations, `y = x^2` is one.
        let has_collection = self.problem.is_some() || self.named.values().any(|named| matches!(named, Named::List(_)));
        let (definitions, plain): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.definitions).into_iter().partition(|[statement, name, _]| {
                has_collection || statement.contains(":=") || !statement.starts_with(name)
            });
        self.others.extend(plain.into_iter().map(|[statement, ..]| statement));
        let is_shown = |statement: &&str| {
            self.named.contains_key(statement) || definitions.iter().any(|parts| parts[1] == *statement)
        };
        self.others.retain(|statement| !(has_collection && is_shown(statement)));
        self.others.sort_by_key(|statement| statement.as_ptr());

        let mut equations = match (self.problem, self.others.first()) {
            (Some(_), Some(stray)) => {
                return Err(refusal(text, stray, "this is no part of what is solved, and cannot be read; remove it"));
            }
            (Some(arguments), None) => self.solved(text, arguments)?,
            (None, _) => self.listed(text)?,
        };
        if equations.is_empty() && self.others.is_empty() && self.ring.is_singular {
            equations.extend(definitions.iter().filter(|parts| parts[0].starts_with("poly")).map(|parts| parts[1]));
        }
        let ring = self.ring;
        if let Some(parameter) = ring.parameter {
            return Err(refusal(text, parameter, "a parameter of the ring needs a `minpoly`; or make it a variable"));
        }
        let assumed =
            ring.assumptions.iter().map(|(name, relation)| rewritten(text, name, format!("{name} {relation}")));
        // An inequality that always holds asks for the real solutions.
        let real = ring.is_real.then(|| rewritten(text, body, "1 > 0".to_owned()));
        document.items =
            equations.into_iter().map(|equation| Piece::of(text, equation)).chain(assumed).chain(real).collect();
        document.equations = runs(text, body, &self.others);
        document.definitions =
            definitions.iter().map(|parts| [parts[1], parts[2]].map(|part| Piece::of(text, part))).collect();
        document.reserved = self.named.into_keys().collect();
        document.has_short_powers = ring.is_singular;
        document.variables = document.variables.take().or(Some(ring.variables).filter(|names| !names.is_empty()));
        document.field = document.field.take().or(ring.field);
        document.order = document.order.take().or(ring.order);
        Ok(())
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

/// The statements, with those that follow each other in one piece, so that line breaks mean what they do in a plain file.
fn runs<'a>(text: &str, body: &'a str, statements: &[&'a str]) -> Vec<Piece<'a>> {
    let mut ranges: Vec<std::ops::Range<usize>> = Vec::new();
    for statement in statements {
        let start = Piece::of(body, statement).offset;
        match ranges.last_mut() {
            Some(last) if trimmed(&body[last.end..start]).is_empty() => last.end = start + statement.len(),
            _ => ranges.push(start..start + statement.len()),
        }
    }
    ranges.into_iter().map(|range| Piece::of(text, &body[range])).collect()
}
