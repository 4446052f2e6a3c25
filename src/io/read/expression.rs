//! The expression grammar of every format. It builds a straight-line program and folds constants.
//!
//! ```text
//! sum     = term (("+" | "-") term)*
//! term    = factor (("*" | "/" | nothing) factor)*
//! factor  = ("+" | "-")* primary (("^" | "**") factor | superscript)?
//! primary = number | name | "(" sum ")" | "|" sum "|" | "√" primary | "\frac" "{" sum "}" "{" sum "}" | call
//! ```

use rug::{Integer, Rational};

use super::constants::Constants;
use super::document::Piece;
use super::lexer::{self, Kind, Token, superscript_digit};
use super::names::{Names, Value};
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::program::{Base, Number, Power, Program, Sum, Term};
use crate::real::{Function, Operation};

/// The parser recurses, and this many levels fit the stack of any thread.
const DEEPEST_NESTING: usize = 200;

/// What all pieces of one input share.
pub struct Scope<'a> {
    pub text: &'a str,
    pub names: Names,
    pub constants: Constants,
    pub program: Program,
    pub operations: Vec<Operation>,
    /// Whether `x2y` is x^2 y, as in Singular.
    pub has_short_powers: bool,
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
    pub is_in_angle: bool,
    /// Whether a `|` after an operand closes an absolute value.
    is_in_bars: bool,
    /// The powers of the terms that are being read, the innermost last.
    powers: Vec<Power>,
}

impl<'a, 's> Parser<'a, 's> {
    pub fn new(scope: &'a mut Scope<'s>, piece: &'a Piece<'a>) -> Self {
        let (token, rest) = lexer::token(&piece.text);
        Self {
            scope,
            piece,
            token,
            previous: Token { kind: Kind::End, ..token },
            rest,
            depth: 0,
            is_in_angle: false,
            is_in_bars: false,
            powers: Vec::new(),
        }
    }

    #[inline]
    pub fn advance(&mut self) -> Token<'a> {
        self.previous = self.token;
        (self.token, self.rest) = lexer::token(self.rest);
        self.previous
    }

    /// The piece from the end of a part of it on.
    pub fn text_after(&self, part: &str) -> &'a str {
        &self.piece.text[Piece::of(&self.piece.text, part).offset + part.len()..]
    }

    pub fn text_before(&self, token: Token<'_>) -> &'a str {
        &self.piece.text[..Piece::of(&self.piece.text, token.text).offset]
    }

    /// Goes on reading from another place in the piece.
    pub fn resume_at(&mut self, rest: &'a str) {
        (self.token, self.rest) = lexer::token(rest);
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
        match self.token.kind {
            Kind::Name => !self.is_at_conjunction(),
            Kind::Bar => !self.is_in_bars,
            kind => matches!(kind, Kind::Number | Kind::Open(_) | Kind::Fraction | Kind::Radical(_)),
        }
    }

    /// Whether the token is the word `and`.
    pub fn is_at_conjunction(&self) -> bool {
        self.token.text == "and" && !self.scope.names.is_known("and")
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
        Ok(self.finish_term(coefficient, start))
    }

    /// The term with the powers that have been read since there were `start`.
    #[inline]
    fn finish_term(&mut self, coefficient: Number, start: usize) -> Term {
        let all = &mut self.scope.program.powers;
        let first = all.len() as u32;
        all.extend(self.powers.drain(start..));
        Term { coefficient, powers: first..all.len() as u32 }
    }

    /// What `read` multiplies an empty term by, as one value.
    fn separately(
        &mut self,
        token: Token<'_>,
        read: impl FnOnce(&mut Self, &mut Number) -> Result<()>,
    ) -> Result<Value> {
        let start = self.powers.len();
        let mut coefficient = Number::Small(1);
        self.nested(|parser| read(parser, &mut coefficient))?;
        if self.powers.len() == start {
            return Ok(Value::Constant(coefficient));
        }
        let term = self.finish_term(coefficient, start);
        Ok(Value::Base(Base::Sum(self.push_sum(vec![term], token))))
    }

    /// The product of powers of values.
    pub fn product(&mut self, factors: &[(Value, u32)], token: Token<'_>) -> Result<Value> {
        self.separately(token, |parser, coefficient| {
            let mut factors = factors.iter().cloned();
            factors.try_for_each(|(value, exponent)| parser.raise(coefficient, value, exponent.into(), token, token))
        })
    }

    pub fn quotient(&mut self, top: Value, bottom: Value, token: Token<'_>) -> Result<Value> {
        let reciprocal = self.apply(Function::Reciprocal, bottom, token)?;
        self.product(&[(top, 1), (reciprocal, 1)], token)
    }

    /// A primary, without any exponent after it.
    pub fn atom(&mut self) -> Result<Value> {
        let token = self.token;
        self.separately(token, |parser, coefficient| {
            let value = parser.primary(coefficient)?;
            parser.multiply(coefficient, value, 1, token)
        })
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
        let divisor = self.separately(token, Self::factor)?;
        let is_stuck = self.starts_operand() && !self.token.follows_space;
        if is_stuck && matches!(divisor, Value::Base(_)) {
            return Err(self.error("this factor may be in the denominator or not; write brackets, or `*`", self.token));
        }
        let reciprocal = self.apply(Function::Reciprocal, divisor, token)?;
        self.multiply(coefficient, reciprocal, 1, token)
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
        let mut value = self.primary(coefficient)?;
        if !matches!(self.token.kind, Kind::Caret | Kind::Superscript) {
            return self.multiply(coefficient, value, 1, token);
        }
        let (exponent, place) = self.exponent()?;
        if let (Value::Base(_), Number::Small(small @ 0..=0xFFFF)) = (&value, &exponent) {
            return self.multiply(coefficient, value, *small as u32, token);
        }
        let (exponent, denominator): (Integer, Integer) = exponent.into_rational().into_numer_denom();
        if denominator != 1 {
            value = self.apply(Function::Root(self.root_index(&denominator, place)?), value, token)?;
        }
        self.raise(coefficient, value, exponent, token, place)
    }

    /// Multiplies the term being read by a power of the value at `token`. The exponent is at `place`.
    fn raise(
        &mut self,
        coefficient: &mut Number,
        value: Value,
        exponent: Integer,
        token: Token<'_>,
        place: Token<'_>,
    ) -> Result<()> {
        if let Value::Constant(base) = value {
            let power = if exponent == 1 { Ok(base) } else { self.scope.constants.power(base, &exponent) };
            let power = power.map_err(|error| self.place(error, token))?;
            return self.multiply(coefficient, Value::Constant(power), 1, token);
        }
        let Some(size) = exponent.as_abs().to_u16() else {
            let message = format!("this exponent is above the limit of {} for degrees", Exponent::MAX);
            return Err(self.place(Error::limit(message), place));
        };
        let base = if exponent < 0 { self.apply(Function::Reciprocal, value, token)? } else { value };
        self.multiply(coefficient, base, size.into(), token)
    }

    pub fn exponent(&mut self) -> Result<(Number, Token<'a>)> {
        let operator = self.advance();
        if operator.kind == Kind::Caret {
            let token = self.token;
            return match self.separately(token, Self::factor)? {
                Value::Constant(exponent) => Ok((exponent, token)),
                Value::Base(_) => {
                    Err(self.error("an exponent with variables or radicals cannot be made polynomial", token))
                }
            };
        }
        let digits: String = operator.text.chars().map(|c| superscript_digit(c).unwrap_or('-')).collect();
        Ok((digits.parse::<Rational>().map_err(|_| self.error("this is not an exponent", operator))?.into(), operator))
    }

    fn primary(&mut self, coefficient: &mut Number) -> Result<Value> {
        if !self.starts_operand() && self.token.kind != Kind::Bar {
            return Err(self.unexpected("a number, a variable or a bracket"));
        }
        if let Kind::Open(_) = self.token.kind {
            return self.group();
        }
        let token = self.advance();
        match token.kind {
            Kind::Number => self.number(token),
            Kind::Name => self.name(token, coefficient),
            Kind::Radical(index) => {
                let radicand = self.atom()?;
                self.apply(if index == 2 { Function::Root(2) } else { Function::RadicalSign(index) }, radicand, token)
            }
            Kind::Bar => {
                let value = self.enclosed(true)?;
                self.expect(Kind::Bar, "an operator or the closing `|`")?;
                self.apply(Function::Absolute, value, token)
            }
            _ => self.fraction(token),
        }
    }

    fn name(&mut self, token: Token<'a>, coefficient: &mut Number) -> Result<Value> {
        let is_call = matches!(self.token.kind, Kind::Open(')' | ']')) && !self.token.follows_space;
        if !is_call && let Some(base) = self.scope.names.known_variable(token.text) {
            return Ok(Value::Base(base));
        }
        if !self.scope.names.is_known(token.text) {
            if let Some(value) = self.call(token)? {
                return Ok(value);
            }
            if let Some(powers) = self.scope.names.short_powers(token.text).filter(|_| self.scope.has_short_powers) {
                if powers.len() > 1 && self.token.kind == Kind::Caret {
                    return Err(
                        self.error("Singular raises this whole monomial to the power; write `*`, or brackets", token)
                    );
                }
                return self.product(&powers, token);
            }
        }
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

    /// A sum that the caller has opened and will close.
    pub fn enclosed(&mut self, is_in_bars: bool) -> Result<Value> {
        let start = self.previous;
        let mut terms = Vec::new();
        let was_in_bars = std::mem::replace(&mut self.is_in_bars, is_in_bars);
        self.nested(|parser| parser.sum(&mut terms, false, None))?;
        self.is_in_bars = was_in_bars;
        self.value_of(terms, start)
    }

    /// A sum in brackets.
    pub fn group(&mut self) -> Result<Value> {
        let Kind::Open(close) = self.token.kind else { return Err(self.unexpected("a bracket")) };
        let open = self.advance();
        let value = self.enclosed(false)?;
        match self.token.kind {
            Kind::Close(found) if found == close => _ = self.advance(),
            Kind::End => return Err(self.error(format!("this bracket is never closed; add `{close}`"), open)),
            _ => return Err(self.unexpected(&format!("an operator or `{close}`"))),
        }
        Ok(value)
    }

    fn fraction(&mut self, command: Token<'_>) -> Result<Value> {
        let mut part = || match self.token.kind {
            Kind::Open('}') => self.group(),
            _ => Err(self.unexpected("`{` after \\frac")),
        };
        let top = part()?;
        let bottom = part()?;
        self.quotient(top, bottom, command)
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
