//! From the statements of a program to its problem: which equations are meant, and in which unknowns.

use std::collections::BTreeSet;

use super::rings::{option, order_name, refusal, rewritten};
use super::text::{call, conjuncts, inside, is_name, items, trimmed};
use super::{Named, Script, is_list_of_unknowns, list_body};
use crate::error::Result;
use crate::io::read::document::{Document, Piece};
use crate::io::read::lexer;

impl<'a> Script<'a> {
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
            let Some(group) = lexer::group(rest) else { break };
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

    /// Puts the problem into the document. What its headers say already stays.
    pub(super) fn fill(mut self, text: &str, body: &'a str, document: &mut Document<'a>) -> Result<()> {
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
        if document.parameters.is_none() && !ring.parameters.is_empty() {
            document.parameters = Some(ring.parameters.iter().map(|name| Piece::of(text, name)).collect());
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
        document.lists_all_names = document.variables.is_none() && self.problem.is_none() && ring.parameters.is_empty();
        document.variables = document.variables.take().or(Some(ring.variables).filter(|names| !names.is_empty()));
        document.field = document.field.take().or(ring.field);
        document.order = document.order.take().or(ring.order);
        Ok(())
    }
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
