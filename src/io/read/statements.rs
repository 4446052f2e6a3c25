//! Equations, inequations, inequalities and definitions, and what separates them.

use super::constants::Constants;
use super::document::{Document, Layout, Piece, header_line};
use super::expression::{Continuation, Parser, Scope};
use super::lexer::{self, Kind, Token, spelling};
use super::lines::{LineBreaks, line_at, misread_line, title_error};
use super::names::{Names, Value, check_limits, stem_of};
use super::parameters::Parameters;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Field;
use crate::poly::conditions::Inequality;
use crate::program::{Base, Number, Program, Term};
use crate::real::{Function, Operation, Written};

pub struct Reader<'a> {
    scope: Scope<'a>,
    found: Statements,
}

struct Statements {
    layout: Layout,
    /// Whether a comma between digits may be a decimal comma.
    suspects_commas: bool,
    /// Whether the field has an order that inequalities could refer to.
    has_signs: bool,
    written: Written,
    /// An empty list was written, which is the zero ideal.
    has_list: bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        text: &'a str,
        declared: Option<Vec<String>>,
        field: &Field,
        layout: Layout,
        is_format_given: bool,
    ) -> Self {
        let mut scope = Scope {
            text,
            names: Names::new(declared),
            constants: Constants::new(field, text.len()),
            program: Program::default(),
            operations: Vec::new(),
            has_short_powers: false,
        };
        for name in field.constant_names() {
            let is_generator = field.generator_name() == Some(name);
            // Among several radicals, the only one with a name is the imaginary unit.
            let unit =
                (!is_generator).then(|| scope.push_operation(Function::Root(2), Value::Constant(Number::Small(-1)), 0));
            scope.names.add_constant(name, unit.clone());
            if name == "i" && matches!(layout, Layout::Phcpack { .. }) {
                scope.names.add_constant("I", unit);
            }
        }
        let found = Statements {
            layout,
            // msolve has no decimals, so whoever names that format means separators.
            suspects_commas: !(is_format_given && layout == Layout::Separated),
            has_signs: !field.is_finite(),
            written: Written::default(),
            has_list: layout == Layout::Items,
        };
        Self { scope, found }
    }

    /// Makes the parameters known. One with a value is a name for that expression.
    fn declare(&mut self, parameters: &Parameters) -> Result<()> {
        for (index, name) in (Names::FIRST_PARAMETER..).zip(&parameters.free) {
            self.scope.names.declare(name, Value::Base(Base::Variable(index)));
        }
        for given in &parameters.assigned {
            let piece = Piece { text: given.value.clone().into(), offset: 0 };
            let mut parser = Parser::new(&mut self.scope, &piece);
            let value = parser.enclosed(false)?;
            parser.expect(Kind::End, &format!("an operator in the value of `{}`", given.name))?;
            self.scope.names.declare(&given.name, value);
            self.scope.names.awaited.extend((!given.is_declared).then(|| given.name.clone()));
        }
        Ok(())
    }

    /// The problem, and its variables followed by the parameters that have no value.
    pub fn read(mut self, document: &Document<'_>, parameters: &Parameters) -> Result<(Written, Vec<String>)> {
        let text = self.scope.text;
        let layout = self.found.layout;
        self.declare(parameters)?;
        self.scope.has_short_powers = document.has_short_powers;
        for [name, piece] in &document.definitions {
            let mut parser = Parser::new(&mut self.scope, piece);
            let value = parser.enclosed(false)?;
            parser.expect(Kind::End, "an operator")?;
            self.scope.names.define(&spelling(&name.text), value).map_err(|error| error.at(text, name.offset))?;
        }
        for piece in &document.equations {
            self.found
                .read_piece(Parser::new(&mut self.scope, piece), piece)
                .map_err(|error| title_error(text, layout, error))?;
        }
        for piece in &document.items {
            self.found.list(&mut Parser::new(&mut self.scope, piece), Kind::End, None)?;
        }
        for piece in document.nonzero.iter().chain(&document.conditions) {
            let mut parser = Parser::new(&mut self.scope, piece);
            let mut terms = Vec::new();
            let start = parser.token;
            parser.sum(&mut terms, false, None)?;
            parser.expect(Kind::End, "an operator; each entry of `nonzero` or `conditions` is one expression")?;
            self.found.written.nonzero.push(parser.push_sum(terms, start));
        }
        let Scope { mut names, mut program, constants, operations, .. } = self.scope;
        let Statements { written, has_list, .. } = self.found;
        let is_empty = written.equations.is_empty() && written.nonzero.is_empty() && written.inequalities.is_empty();
        if is_empty && !(has_list && names.is_declared) {
            return Err(
                Error::input("there is no equation; write one, such as x^2 - 2").at(text, text.trim_end().len())
            );
        }
        if let Some((message, offset)) = doubt(text, document, &names) {
            return Err(Error::input(message).at(text, offset));
        }
        if let Some(name) = names.awaited.first() {
            return Err(Error::input(format!("`{name}` is given a value, and does not occur in the input")));
        }
        let count = names.variables.len() as u32;
        let is_sorted = !names.is_declared && !matches!(layout, Layout::Phcpack { .. });
        let places = if is_sorted { names.sort() } else { (0..count).collect() };
        for name in &parameters.free {
            check_limits(name, names.variables.len())?;
            names.variables.push(name.clone());
        }
        program.rename_variables(|index| match index {
            Operation::FIRST_VARIABLE.. => index,
            Names::FIRST_PARAMETER.. => count + index - Names::FIRST_PARAMETER,
            Names::GENERATOR => names.variables.len() as u32,
            _ => places[index as usize],
        });
        Ok((Written { program, operations, has_decimals: constants.has_decimals, ..written }, names.variables))
    }
}

/// What has been read but was hardly meant so, with its place.
fn doubt(text: &str, document: &Document<'_>, names: &Names) -> Option<(String, usize)> {
    let mut undeclared = names.variables.iter().zip(&names.usage);
    if let Some((name, usage)) = undeclared.find(|(name, _)| document.reserved.contains(&stem_of(name))) {
        return Some((
            format!("`{name}` names equations or a result, and cannot stand in an expression"),
            usage.offset,
        ));
    }
    let found = names.variables.len();
    match (document.layout, document.equations.first()) {
        (Layout::Phcpack { variables, .. }, _) => names.find_false_variable().or_else(|| {
            let count = variables.filter(|&count| count != found && !names.is_declared)?;
            Some((format!("the first line announces {count} variables, but the equations have {found}"), 0))
        }),
        (Layout::Lines, Some(body)) if document.variables.is_none() => {
            names.find_false_variable().or_else(|| misread_line(text, body, names)).or_else(|| names.find_ambiguity())
        }
        _ => names.find_ambiguity(),
    }
}

/// The relation that SymPy writes as a function.
fn relation_named(name: &str) -> Option<Kind> {
    match name {
        "Eq" | "Equal" => Some(Kind::Equals),
        "Ne" | "Unequal" => Some(Kind::NotEquals),
        "Lt" | "Le" | "Gt" | "Ge" => {
            Some(Kind::Compare { is_less: name.starts_with('L'), is_strict: name.ends_with('t') })
        }
        _ => None,
    }
}

fn negated(terms: &[Term]) -> impl Iterator<Item = Term> {
    terms.iter().map(|term| Term { coefficient: term.coefficient.clone().negated(), powers: term.powers.clone() })
}

impl Statements {
    fn read_piece(&mut self, mut parser: Parser<'_, '_>, piece: &Piece<'_>) -> Result<()> {
        if let Layout::Phcpack { equations, .. } = self.layout {
            return (1..=equations).try_for_each(|number| {
                if parser.token.kind == Kind::End {
                    return Err(parser
                        .unexpected(&format!("equation {number} of the {equations} that the first line announces")));
                }
                self.statement(&mut parser, None)?;
                parser.expect(Kind::Semicolon, "an operator, or the `;` that ends an equation in a PHCpack file")
            });
        }
        let close = open_list(&mut parser);
        self.has_list |= close.is_some();
        let mut breaks =
            (self.layout == Layout::Lines && close.is_none()).then(|| LineBreaks::new(parser.scope.text, &piece.text));
        self.list(&mut parser, close.map_or(Kind::End, Kind::Close), breaks.as_mut())
    }

    /// Reads statements up to `end`.
    fn list(&mut self, parser: &mut Parser<'_, '_>, end: Kind, mut breaks: Option<&mut LineBreaks<'_>>) -> Result<()> {
        loop {
            while matches!(parser.token.kind, Kind::Comma | Kind::Semicolon) {
                parser.advance();
            }
            if parser.token.kind == end {
                return Ok(());
            }
            let offset = parser.offset(parser.token);
            let outcome = self
                .statement(parser, breaks.as_deref_mut())
                .and_then(|()| self.separator(parser, end, breaks.as_deref_mut()));
            outcome.map_err(|error| misplaced_header(parser.scope.text, offset, error))?;
        }
    }

    fn separator(&self, parser: &mut Parser<'_, '_>, end: Kind, breaks: Option<&mut LineBreaks<'_>>) -> Result<()> {
        // SymPy joins relations by `&`, and needs brackets around them.
        if parser.is_at_conjunction() || (parser.token.text == "&" && parser.previous.kind == Kind::Close(')')) {
            parser.advance();
            return Ok(());
        }
        match (parser.token.kind, breaks) {
            (Kind::Comma, _) if self.suspects_commas && is_decimal_comma(parser) => Err(parser.error(
                "this may be a decimal comma; write a decimal point, or put a blank after the comma if it separates equations",
                parser.token,
            )),
            (Kind::Comma | Kind::Semicolon, _) => Ok(()),
            (kind, _) if kind == end => Ok(()),
            (_, Some(breaks)) if parser.token.starts_line => breaks.separates(),
            _ if parser.token.starts_line && parser.starts_operand() => {
                let after_previous = Token { text: &parser.previous.text[parser.previous.text.len()..], ..parser.previous };
                Err(parser.error("a comma is missing here, between two equations; a product across lines needs `*`", after_previous))
            }
            (Kind::Equals | Kind::NotEquals | Kind::Compare { .. }, _) => Err(parser.error("an equation has one `=`; write a chain as several equations", parser.token)),
            (Kind::Close(bracket), _) => Err(parser.error(format!("this `{bracket}` closes no bracket"), parser.token)),
            _ => Err(parser.unexpected("an operator or a comma")),
        }
    }

    fn statement(&mut self, parser: &mut Parser<'_, '_>, mut breaks: Option<&mut LineBreaks<'_>>) -> Result<()> {
        if ["sympy", "sp"].contains(&parser.token.text)
            && let Some(rest) = parser.rest.strip_prefix('.')
            && relation_named(lexer::token(rest).0.text).is_some()
        {
            parser.resume_at(rest);
        }
        let start = parser.token;
        let next = lexer::token(parser.rest).0;
        let is_free_name = start.kind == Kind::Name && !parser.scope.names.is_known(start.text);
        let mut terms = Vec::new();
        let mut sum = |parser: &mut Parser<'_, '_>, terms: &mut Vec<_>, negate| {
            parser.sum(terms, negate, breaks.as_mut().map(|breaks| &mut **breaks as &mut dyn Continuation))
        };
        match (start.kind, next.kind, relation_named(start.text)) {
            (Kind::Name, Kind::Define, _) => {
                parser.advance();
                parser.advance();
                sum(parser, &mut terms, false)?;
                let value = parser.value_of(terms, start)?;
                parser.scope.names.define(&spelling(start.text), value).map_err(|error| parser.place(error, start))
            }
            (_, Kind::Open(close), Some(relation)) if is_free_name => {
                parser.advance();
                parser.advance();
                parser.sum(&mut terms, false, None)?;
                parser.expect(Kind::Comma, "a comma between the two sides")?;
                parser.sum(&mut terms, true, None)?;
                parser.expect(Kind::Close(close), &format!("`{close}` after the two sides"))?;
                self.push(parser, relation, terms, start)
            }
            (_, Kind::Open(close), _) if is_free_name && start.text == "And" => {
                parser.advance();
                self.inner_list(parser, close)
            }
            (Kind::Open(close), ..) if lexer::group(parser.rest).is_some_and(|group| group.is_list) => {
                self.inner_list(parser, close)
            }
            _ => {
                sum(parser, &mut terms, false)?;
                let relation = parser.token.kind;
                if matches!(relation, Kind::Equals | Kind::NotEquals) {
                    parser.advance();
                    sum(parser, &mut terms, true)?;
                } else if matches!(relation, Kind::Compare { .. }) {
                    // In a chain each side is compared with the next.
                    while let relation @ Kind::Compare { .. } = parser.token.kind {
                        let sign = parser.advance();
                        let mut right = Vec::new();
                        sum(parser, &mut right, false)?;
                        terms.extend(negated(&right));
                        self.push(parser, relation, std::mem::replace(&mut terms, right), sign)?;
                    }
                    return Ok(());
                }
                self.push(parser, relation, terms, start)
            }
        }
    }

    fn inner_list(&mut self, parser: &mut Parser<'_, '_>, close: char) -> Result<()> {
        parser.advance();
        parser.nested(|parser| self.list(parser, Kind::Close(close), None))?;
        parser.advance();
        Ok(())
    }

    /// `terms` are the left side minus the right. Without a relation they are an equation.
    fn push(&mut self, parser: &mut Parser<'_, '_>, relation: Kind, terms: Vec<Term>, start: Token<'_>) -> Result<()> {
        match relation {
            Kind::Compare { .. } if !self.has_signs => {
                return Err(
                    parser.error("inequalities have no meaning in a finite field; only `=` and `!=` have", start)
                );
            }
            Kind::Compare { is_less, is_strict } => {
                let terms = if is_less { negated(&terms).collect() } else { terms };
                self.written.inequalities.push(Inequality { positive: parser.push_sum(terms, start), is_strict });
            }
            Kind::NotEquals => self.written.nonzero.push(parser.push_sum(terms, start)),
            _ => self.written.equations.push(parser.push_sum(terms, start)),
        }
        Ok(())
    }
}

/// Enters `[...]`, `{...}`, `(...)` or `ideal(...)` if it holds the whole piece, and returns its closing bracket.
fn open_list(parser: &mut Parser<'_, '_>) -> Option<char> {
    let is_named = parser.token.text.eq_ignore_ascii_case("ideal") && !parser.scope.names.is_known(parser.token.text);
    let (open, inside) = if is_named { lexer::token(parser.rest) } else { (parser.token, parser.rest) };
    let Kind::Open(close) = open.kind else { return None };
    let after = inside[lexer::group(inside)?.length + 1..].trim_start().trim_start_matches([';', ':', ',', '.']);
    (lexer::token(after).0.kind == Kind::End).then(|| {
        for _ in 0..=usize::from(is_named) {
            parser.advance();
        }
        close
    })
}

/// Whether the current comma stands between the digits of what could be one number.
fn is_decimal_comma(parser: &Parser<'_, '_>) -> bool {
    let number = parser.previous;
    let text = parser.scope.text;
    let is_between_digits = number.kind == Kind::Number
        && parser.token.text == ","
        && !parser.token.follows_space
        && parser.rest.starts_with(|c: char| c.is_ascii_digit());
    let is_exponent = || {
        let before = text[..parser.offset(number)].trim_end();
        before.ends_with('^') || before.ends_with("**")
    };
    let has_point = |token: Token<'_>| token.text.contains('.');
    is_between_digits && !has_point(number) && !has_point(lexer::token(parser.rest).0) && !is_exponent()
}

fn misplaced_header(text: &str, offset: usize, error: Error) -> Error {
    match header_line(line_at(text, offset)) {
        Some((word, _))
            if error.kind() == ErrorKind::Input
                && ["variables", "parameters", "field", "order"].contains(&word.as_str()) =>
        {
            Error::input(format!(
                "`{word}:` must come before the equations; if a title stands above it, put `#` before the title"
            ))
            .at(text, offset)
        }
        _ => error,
    }
}
