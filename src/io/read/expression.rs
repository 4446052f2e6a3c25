//! The expression grammar of every format. It builds a straight-line program and folds constants.
//!
//! ```text
//! sum     = term (("+" | "-") term)*
//! term    = factor (("*" | "/" | nothing) factor)*
//! factor  = ("+" | "-")* primary (("^" | "**") factor | superscript)?
//! primary = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}" | "det" "(" matrix ")"
//! ```

use rug::{Integer, Rational};

use super::constants::Constants;
use super::document::Piece;
use super::lexer::{self, Kind, Token, superscript_digit};
use super::names::{Names, Value};
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::program::{Base, Number, Power, Program, Sum, Term};

const DEEPEST_NESTING: usize = 200;

/// What all pieces of one input share.
pub struct Scope<'a> {
    pub text: &'a str,
    pub names: Names,
    pub constants: Constants,
    pub program: Program,
}

/// Decides whether a sign at the start of a line continues the sum on the line before.
pub trait Continuation {
    fn continues(&mut self, sign_offset: usize) -> Result<bool>;
}

pub struct Parser<'a, 's> {
    pub scope: &'a mut Scope<'s>,
    piece: &'a Piece<'a>,
    pub token: Token<'a>,
    pub previous: Token<'a>,
    pub rest: &'a str,
    depth: usize,
    /// The powers of the terms that are being read, the innermost last.
    powers: Vec<Power>,
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(scope: &'a mut Scope<'s>, piece: &'a Piece<'a>) -> Self {
        let (token, rest) = lexer::token(&piece.text);
        Self { scope, piece, token, previous: Token { kind: Kind::End, ..token }, rest, depth: 0, powers: Vec::new() }
    }

    #[inline]
    pub fn advance(&mut self) -> Token<'a> {
        self.previous = self.token;
        (self.token, self.rest) = lexer::token(self.rest);
        self.previous
    }

    pub fn offset(&self, token: Token<'_>) -> usize {
        self.piece.offset_of(token.text)
    }

    pub fn place(&self, error: Error, token: Token<'_>) -> Error {
        // The end of the input is shown right after the last token.
        let is_past_end = token.kind == Kind::End && self.previous.kind != Kind::End;
        let text = if is_past_end { &self.previous.text[self.previous.text.len()..] } else { token.text };
        error.at(self.scope.text, self.piece.offset_of(text))
    }

    pub fn error(&self, message: impl Into<String>, token: Token<'_>) -> Error {
        self.place(Error::input(message), token)
    }

    /// The error for a token that does not fit where `expected` would.
    pub fn unexpected(&self, expected: &str) -> Error {
        let shown: String = self
            .token
            .text
            .chars()
            .take(20)
            .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
            .collect();
        let message = match self.token.kind {
            Kind::End => format!("expected {expected}, but the input ends"),
            Kind::Other if "<>≤≥".contains(&shown) => {
                "inequalities cannot be solved; only `=` and `!=` are read".to_owned()
            }
            Kind::Other if shown == "√" => {
                "`√` is not a polynomial operation; use a new variable and an equation for it".to_owned()
            }
            _ => format!("expected {expected}, but found `{shown}`"),
        };
        self.error(message, self.token)
    }

    pub fn expect(&mut self, kind: Kind, expected: &str) -> Result<()> {
        if self.token.kind != kind {
            return Err(self.unexpected(expected));
        }
        self.advance();
        Ok(())
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.token.kind, Kind::Name | Kind::Number | Kind::Open(_) | Kind::Fraction)
    }

    /// Appends the terms of a sum, negated if asked. Without `lines`, line breaks are blanks.
    pub fn sum(&mut self, terms: &mut Vec<Term>, negate: bool, mut lines: Option<&mut dyn Continuation>) -> Result<()> {
        loop {
            terms.push(self.term(negate)?);
            if !matches!(self.token.kind, Kind::Plus | Kind::Minus) {
                return Ok(());
            }
            if let Some(lines) = lines.as_mut().filter(|_| self.token.starts_line)
                && !lines.continues(self.offset(self.token))?
            {
                return Ok(());
            }
        }
    }

    fn term(&mut self, negate: bool) -> Result<Term> {
        let start = self.powers.len();
        let mut coefficient = Number::Small(if negate { -1 } else { 1 });
        self.factor(&mut coefficient)?;
        loop {
            match self.token.kind {
                Kind::Times => _ = self.advance(),
                Kind::Slash => {
                    self.advance();
                    self.divide(&mut coefficient)?;
                    continue;
                }
                Kind::Number if !self.token.starts_line => {
                    return Err(self.error("an operator or a comma is missing before this number", self.token));
                }
                _ if self.starts_operand() && !self.token.starts_line => {}
                _ => break,
            }
            if !self.plain_power() {
                self.factor(&mut coefficient)?;
            }
        }
        let all = &mut self.scope.program.powers;
        let first = all.len() as u32;
        all.extend(self.powers.drain(start..));
        Ok(Term { coefficient, powers: first..all.len() as u32 })
    }

    /// Reads a factor such as `x^2`, of which large files consist, faster than [`Self::factor`] would.
    #[inline]
    fn plain_power(&mut self) -> bool {
        if self.token.kind == Kind::Name
            && let Some((exponent, rest)) = lexer::short_exponent(self.rest)
            && let Some(base) = self.scope.names.known_variable(self.token.text)
        {
            self.powers.push(Power { base, exponent });
            self.rest = rest;
            self.advance();
            return true;
        }
        false
    }

    fn divide(&mut self, coefficient: &mut Number) -> Result<()> {
        let token = self.token;
        let divisor = self.constant("division by an expression with variables is not a polynomial; multiply through, and add `... != 0` for the divisor")?;
        let reciprocal = self.scope.constants.reciprocal(divisor).map_err(|error| self.place(error, token))?;
        self.multiply(coefficient, Value::Constant(reciprocal), 1, token)
    }

    /// A factor without variables.
    fn constant(&mut self, otherwise: &str) -> Result<Number> {
        let token = self.token;
        let start = self.powers.len();
        let mut value = Number::Small(1);
        self.nested(|parser| parser.factor(&mut value))?;
        if self.powers.len() > start { Err(self.error(otherwise, token)) } else { Ok(value) }
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == DEEPEST_NESTING {
            return Err(self.place(
                Error::limit(format!(
                    "the nesting is deeper than the limit of {DEEPEST_NESTING}; name subexpressions with `:=`"
                )),
                self.token,
            ));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    #[inline]
    fn multiply(&mut self, coefficient: &mut Number, value: Value, exponent: u32, token: Token<'_>) -> Result<()> {
        match value {
            Value::Base(base) => self.powers.push(Power { base, exponent }),
            Value::Constant(number) => {
                let so_far = std::mem::replace(coefficient, Number::Small(1));
                *coefficient =
                    self.scope.constants.product(so_far, number).map_err(|error| self.place(error, token))?;
            }
        }
        Ok(())
    }

    /// Multiplies the term being read by one factor.
    fn factor(&mut self, coefficient: &mut Number) -> Result<()> {
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            if self.advance().kind == Kind::Minus {
                *coefficient = std::mem::replace(coefficient, Number::Small(1)).negated();
            }
        }
        let token = self.token;
        let value = self.primary(coefficient)?;
        if !matches!(self.token.kind, Kind::Caret | Kind::Superscript) {
            return self.multiply(coefficient, value, 1, token);
        }
        let (exponent, place) = self.exponent()?;
        if let (Value::Base(_), Number::Small(small @ 0..=0xFFFF)) = (&value, &exponent) {
            return self.multiply(coefficient, value, *small as u32, token);
        }
        let (exponent, denominator): (Integer, Integer) = exponent.into_rational().into_numer_denom();
        match value {
            _ if denominator != 1 => Err(self.error(
                "a fractional exponent is not a polynomial; use a new variable and an equation for the root",
                place,
            )),
            Value::Base(_) if exponent < 0 => {
                Err(self.error("a negative exponent is not a polynomial; multiply through by the power", place))
            }
            Value::Base(_) => Err(self.place(
                Error::limit(format!("this exponent is above the limit of {} for degrees", Exponent::MAX)),
                place,
            )),
            Value::Constant(base) => {
                let power = self.scope.constants.power(base, &exponent).map_err(|error| self.place(error, token))?;
                self.multiply(coefficient, Value::Constant(power), 1, token)
            }
        }
    }

    fn exponent(&mut self) -> Result<(Number, Token<'a>)> {
        let operator = self.advance();
        if operator.kind == Kind::Caret {
            let token = self.token;
            return Ok((self.constant("an exponent with variables is not a polynomial")?, token));
        }
        let digits: String = operator.text.chars().map(|c| superscript_digit(c).unwrap_or('-')).collect();
        Ok((digits.parse::<Rational>().map_err(|_| self.error("this is not an exponent", operator))?.into(), operator))
    }

    fn primary(&mut self, coefficient: &mut Number) -> Result<Value> {
        if !self.starts_operand() {
            return Err(self.unexpected("a number, a variable or a bracket"));
        }
        let token = self.advance();
        match token.kind {
            Kind::Number => {
                if let Some(start) = token
                    .text
                    .bytes()
                    .position(|b| !b.is_ascii_digit())
                    .filter(|&start| token.text.as_bytes()[start] != b'.')
                {
                    self.scope.names.note_exponent(&token.text[start..], self.piece.offset_of(token.text));
                }
                self.scope.constants.literal(token.text).map(Value::Constant).map_err(|error| self.place(error, token))
            }
            Kind::Name
                if self.token.kind == Kind::Open(')')
                    && token.text.eq_ignore_ascii_case("det")
                    && !self.scope.names.is_known(token.text) =>
            {
                self.determinant(token)
            }
            Kind::Name => self.name(token, coefficient),
            Kind::Open(close) => self.bracket(token, close),
            _ => self.fraction(token),
        }
    }

    fn name(&mut self, token: Token<'_>, coefficient: &mut Number) -> Result<Value> {
        let is_call = self.token.kind == Kind::Open(')') && !self.token.follows_space;
        let mut leading = Vec::new();
        let value = self
            .scope
            .names
            .resolve(token.text, is_call, self.piece.offset_of(token.text), &mut leading)
            .map_err(|error| self.place(error, token))?;
        if let Value::Constant(number) = &value {
            self.scope.constants.copy(number).map_err(|error| self.place(error, token))?;
        }
        leading.into_iter().try_for_each(|part| self.multiply(coefficient, part, 1, token))?;
        Ok(value)
    }

    fn bracket(&mut self, open: Token<'_>, close: char) -> Result<Value> {
        let mut terms = Vec::new();
        self.nested(|parser| parser.sum(&mut terms, false, None))?;
        match self.token.kind {
            Kind::Close(found) if found == close => _ = self.advance(),
            Kind::End => return Err(self.error(format!("this bracket is never closed; add `{close}`"), open)),
            _ => return Err(self.unexpected(&format!("an operator or `{close}`"))),
        }
        self.value_of(terms, open)
    }

    fn fraction(&mut self, command: Token<'_>) -> Result<Value> {
        let mut part = || {
            let open = self.token;
            self.expect(Kind::Open('}'), "`{` after \\frac")?;
            self.bracket(open, '}')
        };
        let (top, Value::Constant(bottom)) = (part()?, part()?) else {
            return Err(
                self.error("division by an expression with variables is not a polynomial; multiply through", command)
            );
        };
        let mut coefficient = self.scope.constants.reciprocal(bottom).map_err(|error| self.place(error, command))?;
        let start = self.powers.len();
        let first = self.scope.program.powers.len() as u32;
        self.multiply(&mut coefficient, top, 1, command)?;
        self.scope.program.powers.extend(self.powers.drain(start..));
        self.value_of(vec![Term { coefficient, powers: first..self.scope.program.powers.len() as u32 }], command)
    }

    /// A sum as an operand: folded if it is constant.
    pub fn value_of(&mut self, terms: Vec<Term>, start: Token<'_>) -> Result<Value> {
        if terms.iter().any(|term| !term.powers.is_empty()) {
            return Ok(Value::Base(Base::Sum(self.push_sum(terms, start))));
        }
        let total =
            terms.into_iter().try_fold(Number::Small(0), |sum, term| self.scope.constants.sum(sum, term.coefficient));
        total.map(Value::Constant).map_err(|error| self.place(error, start))
    }

    pub fn push_sum(&mut self, terms: Vec<Term>, start: Token<'_>) -> u32 {
        let offset = self.offset(start);
        self.scope.program.sums.push(Sum { terms, offset });
        self.scope.program.sums.len() as u32 - 1
    }
}
