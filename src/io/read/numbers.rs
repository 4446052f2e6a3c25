//! Numbers with something stuck to them: the exponents of Fortran, Julia and Mathematica, and degrees.
//!
//! Since `2x` is a product, such a number may also be one. The variables decide, and where they
//! cannot, the input is refused.

use super::expression::Parser;
use super::lexer::{self, Kind, Token};
use super::names::Value;
use crate::error::Result;
use crate::program::Number;

/// The exponent that a text begins with, such as `-12`, and the rest.
fn exponent_in(text: &str) -> Option<(&str, &str)> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_whole = rest.len() < digits.len() && !rest.starts_with(|c: char| c == '.' || c == '_' || c.is_alphabetic());
    is_whole.then(|| text.split_at(text.len() - rest.len()))
}

/// Whether a number and the name that is stuck to it are one number in Python or Julia.
fn is_foreign_literal(number: &str, name: &str) -> bool {
    let has_digits = |prefix: char, radix| {
        name.strip_prefix(prefix).is_some_and(|rest| !rest.is_empty() && rest.chars().all(|c| c.is_digit(radix)))
    };
    matches!(name, "j" | "im") || (number == "0" && (has_digits('x', 16) || has_digits('o', 8) || has_digits('b', 2)))
}

impl<'a> Parser<'a, '_> {
    /// The value of a number that has just been passed.
    #[inline]
    pub fn number(&mut self, token: Token<'a>) -> Result<Value> {
        let is_plain = match self.token.kind {
            Kind::Times => !self.rest.starts_with('^'),
            kind => !matches!(kind, Kind::Name | Kind::Other),
        };
        match token.text.parse() {
            Ok(small) if is_plain => Ok(Value::Constant(Number::Small(small))),
            _ => self.any_number(token),
        }
    }

    fn any_number(&mut self, token: Token<'a>) -> Result<Value> {
        let start = token.text.find(['e', 'E']);
        if let Some(suffix) = start.filter(|_| !token.text.contains('.')).map(|start| &token.text[start..]) {
            let name = if suffix.as_bytes()[1].is_ascii_digit() { suffix } else { &suffix[..1] };
            let doubt =
                format!("this may be scientific notation or a product with `{name}`; write a decimal point, or `*`");
            self.scope.names.note_reading(name, self.offset(token), &doubt);
        }
        let exponent = if start.is_none() && !self.token.follows_space { self.foreign_exponent(token)? } else { None };
        let value = match exponent {
            Some(exponent) => self.scope.constants.literal(&format!("{}e{exponent}", token.text)),
            None => self.scope.constants.literal(token.text),
        };
        let value = Value::Constant(value.map_err(|error| self.place(error, token))?);
        if !(self.is_in_angle && self.token.text == "°") {
            return Ok(value);
        }
        self.advance();
        let half_turn = self.half_turn(token);
        let angle = self.product(&[(value, 1), (half_turn, 1)], token)?;
        self.quotient(angle, Value::Constant(Number::Small(180)), token)
    }

    /// Reads what is stuck to a number, if that is its exponent.
    fn foreign_exponent(&mut self, number: Token<'a>) -> Result<Option<&'a str>> {
        let mut after = self.text_after(number.text);
        if after.starts_with('`') {
            // Mathematica's mark of the precision.
            after = after.trim_start_matches('`').trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            self.resume_at(after);
        }
        if let Some((exponent, rest)) = after.strip_prefix("*^").and_then(exponent_in) {
            self.resume_at(rest);
            return Ok(Some(exponent));
        }
        let name = self.token;
        if name.kind != Kind::Name || name.follows_space {
            return Ok(None);
        }
        if self.scope.has_short_powers && lexer::token(self.rest).0.kind == Kind::Caret {
            return Err(self.error("Singular raises the number to this power too; write `*` after the number", number));
        }
        let names = &mut self.scope.names;
        if names.is_declared && names.has_meaning(name.text) {
            return Ok(None);
        }
        if name.text.starts_with('_') && !names.is_known(name.text) {
            return Err(self.error("`_` in a number must stand before a group of three digits", name));
        }
        let exponent = after.strip_prefix(['d', 'D', 'f']).and_then(exponent_in);
        let is_fortran = number.text.contains('.') && !after.starts_with('f');
        if let Some((exponent, rest)) = exponent.filter(|_| names.is_declared || is_fortran) {
            let doubt =
                format!("this may be a number with an exponent or a product with `{}`; write `e`, or `*`", name.text);
            self.scope.names.note_reading(name.text, self.offset(number), &doubt);
            self.resume_at(rest);
            return Ok(Some(exponent));
        }
        if exponent.is_some() || is_foreign_literal(number.text, name.text) {
            names.note_suffix(name.text);
        }
        Ok(None)
    }
}
