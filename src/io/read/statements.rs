//! Equations, inequations and definitions, and what separates them.

use super::constants::Constants;
use super::document::{Document, Layout, Piece, header_line};
use super::expression::{Continuation, Parser, Scope};
use super::lexer::{self, Kind, Token, spelling};
use super::lines::{LineBreaks, line_at, misread_line, title_error};
use super::names::Names;
use crate::error::{Error, ErrorKind, Result};
use crate::field::Field;
use crate::program::Program;

pub struct Parsed {
    pub program: Program,
    pub variables: Vec<String>,
    /// Indices of the program's sums.
    pub equations: Vec<u32>,
    pub nonzero: Vec<u32>,
    pub has_decimals: bool,
}

pub struct Reader<'a> {
    scope: Scope<'a>,
    found: Statements,
}

struct Statements {
    layout: Layout,
    /// Whether a comma between digits may be a decimal comma.
    suspects_commas: bool,
    equations: Vec<u32>,
    nonzero: Vec<u32>,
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
        let mut names = Names::new(declared);
        field.generator_name().into_iter().for_each(|name| names.add_generator(name));
        if field.generator_name() == Some("i") && matches!(layout, Layout::Phcpack { .. }) {
            names.add_generator("I");
        }
        let scope = Scope { text, names, constants: Constants::new(field, text.len()), program: Program::default() };
        // msolve has no decimals, so whoever names that format means separators.
        let suspects_commas = !(is_format_given && layout == Layout::Separated);
        Self {
            scope,
            found: Statements {
                layout,
                suspects_commas,
                equations: Vec::new(),
                nonzero: Vec::new(),
                has_list: layout == Layout::Items,
            },
        }
    }

    pub fn read(mut self, document: &Document<'_>) -> Result<Parsed> {
        let text = self.scope.text;
        let layout = self.found.layout;
        for piece in &document.equations {
            self.found
                .read_piece(Parser::new(&mut self.scope, piece), piece)
                .map_err(|error| title_error(text, layout, error))?;
        }
        for piece in &document.nonzero {
            let mut parser = Parser::new(&mut self.scope, piece);
            let mut terms = Vec::new();
            let start = parser.token;
            parser.sum(&mut terms, false, None)?;
            parser.expect(Kind::End, "an operator; each entry of `nonzero` is one expression")?;
            self.found.nonzero.push(parser.push_sum(terms, start));
        }
        let Scope { mut names, mut program, constants, .. } = self.scope;
        let Statements { equations, nonzero, has_list, .. } = self.found;
        if equations.is_empty() && nonzero.is_empty() && !(has_list && names.is_declared) {
            return Err(
                Error::input("there is no equation; write one, such as x^2 - 2").at(text, text.trim_end().len())
            );
        }
        let doubt = match layout {
            Layout::Phcpack { variables: Some(count), .. } if count != names.variables.len() && !names.is_declared => {
                Some((
                    format!(
                        "the first line announces {count} variables, but the equations have {}",
                        names.variables.len()
                    ),
                    0,
                ))
            }
            Layout::Phcpack { .. } => None,
            Layout::Lines if document.variables.is_none() => {
                misread_line(text, &document.equations[0], &names).or_else(|| names.find_ambiguity())
            }
            _ => names.find_ambiguity(),
        };
        if let Some((message, offset)) = doubt {
            return Err(Error::input(message).at(text, offset));
        }
        let count = names.variables.len() as u32;
        let is_sorted = !names.is_declared && !matches!(layout, Layout::Phcpack { .. });
        let places = if is_sorted { names.sort() } else { (0..count).collect() };
        program.rename_variables(|index| places.get(index as usize).copied().unwrap_or(count));
        Ok(Parsed { program, variables: names.variables, equations, nonzero, has_decimals: constants.has_decimals })
    }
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
        let end = close.map_or(Kind::End, Kind::Close);
        loop {
            while matches!(parser.token.kind, Kind::Comma | Kind::Semicolon) {
                parser.advance();
            }
            if parser.token.kind == end {
                return Ok(());
            }
            let offset = parser.offset(parser.token);
            let outcome = self
                .statement(&mut parser, breaks.as_mut())
                .and_then(|()| self.separator(&parser, end, breaks.as_mut()));
            outcome.map_err(|error| misplaced_header(parser.scope.text, offset, error))?;
        }
    }

    fn separator(&self, parser: &Parser<'_, '_>, end: Kind, breaks: Option<&mut LineBreaks<'_>>) -> Result<()> {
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
            (Kind::Equals | Kind::NotEquals, _) => Err(parser.error("an equation has one `=`; write a chain as several equations", parser.token)),
            (Kind::Close(bracket), _) => Err(parser.error(format!("this `{bracket}` closes no bracket"), parser.token)),
            _ => Err(parser.unexpected("an operator or a comma")),
        }
    }

    fn statement(&mut self, parser: &mut Parser<'_, '_>, mut breaks: Option<&mut LineBreaks<'_>>) -> Result<()> {
        let start = parser.token;
        let next = lexer::token(parser.rest).0;
        let mut terms = Vec::new();
        let mut sum = |parser: &mut Parser<'_, '_>, terms: &mut Vec<_>, negate| {
            parser.sum(terms, negate, breaks.as_mut().map(|breaks| &mut **breaks as &mut dyn Continuation))
        };
        let relation = match (start.kind, next.kind) {
            (Kind::Name, Kind::Define) => {
                parser.advance();
                parser.advance();
                sum(parser, &mut terms, false)?;
                let value = parser.value_of(terms, start)?;
                return parser
                    .scope
                    .names
                    .define(&spelling(start.text), value)
                    .map_err(|error| parser.place(error, start));
            }
            (Kind::Name, Kind::Open(')'))
                if matches!(start.text, "Eq" | "Ne") && !parser.scope.names.is_known(start.text) =>
            {
                parser.advance();
                for (before, expected, negate) in
                    [(Kind::Open(')'), "`(`", false), (Kind::Comma, "a comma between the two sides", true)]
                {
                    parser.expect(before, expected)?;
                    parser.sum(&mut terms, negate, None)?;
                }
                parser.expect(Kind::Close(')'), "`)` after the two sides")?;
                if start.text == "Eq" { Kind::Equals } else { Kind::NotEquals }
            }
            _ => {
                sum(parser, &mut terms, false)?;
                let relation = parser.token.kind;
                if matches!(relation, Kind::Equals | Kind::NotEquals) {
                    parser.advance();
                    sum(parser, &mut terms, true)?;
                }
                relation
            }
        };
        if relation == Kind::NotEquals { &mut self.nonzero } else { &mut self.equations }
            .push(parser.push_sum(terms, start));
        Ok(())
    }
}

/// Enters `[...]`, `{...}`, `(...)` or `ideal(...)` if it holds the whole piece, and returns its closing bracket.
fn open_list(parser: &mut Parser<'_, '_>) -> Option<char> {
    let is_named = parser.token.text.eq_ignore_ascii_case("ideal") && !parser.scope.names.is_known(parser.token.text);
    let (open, inside) = if is_named { lexer::token(parser.rest) } else { (parser.token, parser.rest) };
    let Kind::Open(close) = open.kind else { return None };
    let mut depth = 1;
    let mut in_comment = false;
    let end = inside.bytes().position(|byte| {
        in_comment = byte == b'#' || (in_comment && byte != b'\n');
        depth += i64::from(!in_comment)
            * (i64::from(matches!(byte, b'(' | b'[' | b'{')) - i64::from(matches!(byte, b')' | b']' | b'}')));
        depth == 0
    })?;
    let after = inside[end + 1..].trim_start().trim_start_matches([';', ':', ',', '.']);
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
            if error.kind() == ErrorKind::Input && ["variables", "field", "order"].contains(&word.as_str()) =>
        {
            Error::input(format!(
                "`{word}:` must come before the equations; if a title stands above it, put `#` before the title"
            ))
            .at(text, offset)
        }
        _ => error,
    }
}
