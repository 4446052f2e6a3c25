//! Functions: roots, absolute values, sines and cosines, and the ways in which other systems write numbers.

use rug::Integer;

use super::expression::{Parser, Scope};
use super::lexer::{self, Kind, Token};
use super::names::{Value, stem_of};
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::program::{Base, Number, Power};
use crate::real::{Function, Operation};

/// What may stand before a name with a dot, as in `sympy.sqrt`.
const MODULES: [&str; 8] = ["sympy", "sp", "sym", "smp", "math", "np", "numpy", "fractions"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Plain(Function),
    /// Its second argument is the index.
    IndexedRoot {
        is_real: bool,
    },
    /// A quotient of a sine, a cosine and 1.
    Ratio {
        top: Option<Function>,
        bottom: Function,
    },
    /// A number, or the quotient of two.
    Fraction,
    Integer,
    /// It leaves the value as it is.
    Identity,
    /// The same, with further arguments that describe the ring.
    Polynomial,
    Determinant,
}

/// The function with this name, which is without any `\`.
pub fn callee(name: &str) -> Option<Callee> {
    use Function::{Absolute, Cosine, RadicalSign, RealRoot, Root, Sine};
    Some(match name {
        "Rational" | "Fraction" | "QQ" | "mpq" => Callee::Fraction,
        "Integer" | "ZZ" | "BigInt" | "Int" | "Int64" | "Int128" | "mpz" => Callee::Integer,
        "Float" | "Float64" | "BigFloat" | "RealNumber" | "RR" | "big" | "sympify" | "Decimal" => Callee::Identity,
        "Poly" | "poly" => Callee::Polynomial,
        _ => match name.to_ascii_lowercase().as_str() {
            "sqrt" => Callee::Plain(Root(2)),
            "cbrt" => Callee::Plain(RadicalSign(3)),
            "cuberoot" => Callee::Plain(RealRoot(3)),
            "root" => Callee::IndexedRoot { is_real: false },
            "surd" | "nthroot" | "real_root" => Callee::IndexedRoot { is_real: true },
            "abs" | "realabs" => Callee::Plain(Absolute),
            "sin" => Callee::Plain(Sine),
            "cos" => Callee::Plain(Cosine),
            "tan" => Callee::Ratio { top: Some(Sine), bottom: Cosine },
            "cot" => Callee::Ratio { top: Some(Cosine), bottom: Sine },
            "sec" => Callee::Ratio { top: None, bottom: Cosine },
            "csc" => Callee::Ratio { top: None, bottom: Sine },
            "expand" | "simplify" => Callee::Identity,
            "det" => Callee::Determinant,
            _ => return None,
        },
    })
}

impl Callee {
    fn is_trigonometric(self) -> bool {
        matches!(self, Self::Plain(Function::Sine | Function::Cosine) | Self::Ratio { .. })
    }
}

impl<'a> Parser<'a, '_> {
    /// A function of a value: folded if the result is rational, and otherwise left to [`crate::real::lower`].
    pub fn apply(&mut self, function: Function, value: Value, token: Token<'_>) -> Result<Value> {
        if let Value::Constant(number) = &value
            && let Some(folded) =
                self.scope.constants.fold(function, number).map_err(|error| self.place(error, token))?
        {
            return Ok(Value::Constant(folded));
        }
        let offset = self.offset(token);
        Ok(self.scope.push_operation(function, value, offset))
    }

    /// The index of a root.
    pub fn root_index(&self, index: &Integer, token: Token<'_>) -> Result<u32> {
        match index.to_u32().filter(|&index| index <= u32::from(Exponent::MAX)) {
            _ if *index < 1 => Err(self.error("the index of a root is a positive integer", token)),
            Some(index) => Ok(index),
            None => {
                Err(self.place(Error::limit(format!("the index of a root is limited to {}", Exponent::MAX)), token))
            }
        }
    }

    fn written_index(&self, value: Value, token: Token<'_>) -> Result<u32> {
        match value {
            Value::Constant(Number::Small(index)) => self.root_index(&index.into(), token),
            _ => self.root_index(&Integer::new(), token),
        }
    }

    /// Reads on from a name that is no variable, if it is that of a function. The name has been passed.
    pub fn call(&mut self, mut name: Token<'a>) -> Result<Option<Value>> {
        if MODULES.contains(&name.text) && self.token.text == "." && lexer::token(self.rest).0.kind == Kind::Name {
            self.advance();
            name = self.advance();
            if stem_of(name.text) != "S" && callee(stem_of(name.text)).is_none() {
                return self.pi(name).map(Some).ok_or_else(|| self.error("this is no function that can be read", name));
            }
        }
        let stem = stem_of(name.text);
        if self.scope.names.is_known(stem) || self.scope.names.lookup(&lexer::spelling(name.text)).is_some() {
            return Ok(None);
        }
        let after = self.text_after(stem);
        let callee = match callee(stem.trim_start_matches('\\')) {
            None if stem == "S" && self.is_sympy_number(name, after) => {
                let doubt = "this may be SymPy's number or have to do with the variable `S`; write the number alone";
                self.scope.names.note_reading("S", self.offset(name), doubt);
                Callee::Fraction
            }
            None => return Ok(self.pi(name)),
            Some(callee) => callee,
        };
        let is_latex = stem.starts_with('\\');
        // Square brackets call a function in Mathematica alone, whose names are capitalised.
        let is_called = match lexer::token(after).0.kind {
            Kind::Open(']') => is_latex || stem.starts_with(char::is_uppercase),
            Kind::Open(_) => true,
            _ => is_latex || ["sin", "cos", "tan", "cot"].contains(&stem),
        };
        if !is_called {
            return Ok(None);
        }
        self.resume_at(after);
        self.nested(|parser| parser.function(callee, name)).map(Some)
    }

    /// Whether `S` with this after it wraps a number. A lone `S(1)` could be a name, unless it is in a fraction.
    fn is_sympy_number(&self, name: Token<'_>, after: &str) -> bool {
        let Some(inside) = after.strip_prefix('(') else { return false };
        let rest = inside.trim_start_matches(|c: char| c.is_ascii_digit() || "./-'\"".contains(c));
        let Some(rest) = rest.strip_prefix(')') else { return false };
        let is_in_fraction = rest.trim_start().starts_with('/') || self.text_before(name).trim_end().ends_with('/');
        name.text == "S" || is_in_fraction || self.scope.names.is_declared
    }

    /// Inside a sine or a cosine, `pi` is the number unless it is a variable.
    fn pi(&mut self, name: Token<'_>) -> Option<Value> {
        let spelled = lexer::spelling(name.text);
        if !self.is_in_angle || !["pi", "Pi", "PI", "π"].contains(&&*spelled) {
            return None;
        }
        let doubt =
            "this is the number π, but the same name is a variable elsewhere, where π cannot be made polynomial";
        self.scope.names.note_reading(&spelled, self.offset(name), doubt);
        Some(self.half_turn(name))
    }

    pub fn half_turn(&mut self, token: Token<'_>) -> Value {
        let offset = self.offset(token);
        self.scope.push_operation(Function::Pi, Value::Constant(Number::Small(0)), offset)
    }

    fn function(&mut self, callee: Callee, name: Token<'a>) -> Result<Value> {
        if callee == Callee::Determinant {
            return self.determinant(name);
        }
        if callee.is_trigonometric() {
            return self.trigonometric(callee, name);
        }
        if name.text == "\\sqrt" && self.token.kind == Kind::Open(']') {
            let index = self.group()?;
            let index = self.written_index(index, name)?;
            let radicand = self.group()?;
            return self.apply(
                if index == 2 { Function::Root(2) } else { Function::RadicalSign(index) },
                radicand,
                name,
            );
        }
        let mut arguments = self.arguments(callee == Callee::Polynomial)?.into_iter();
        match (callee, arguments.next(), arguments.next(), arguments.next()) {
            (Callee::Plain(function), Some(value), None, _) => self.apply(function, value, name),
            (Callee::IndexedRoot { is_real }, Some(value), Some(index), None) => {
                let function = match self.written_index(index, name)? {
                    index if !is_real => Function::Root(index),
                    index if index % 2 == 1 => Function::RealRoot(index),
                    index => Function::RadicalSign(index),
                };
                self.apply(function, value, name)
            }
            (Callee::Fraction, Some(top @ Value::Constant(_)), Some(bottom @ Value::Constant(_)), None) => {
                self.quotient(top, bottom, name)
            }
            (Callee::Integer, Some(Value::Constant(number)), None, _)
                if number.clone().into_rational().is_integer() =>
            {
                Ok(Value::Constant(number))
            }
            (Callee::Fraction, Some(value @ Value::Constant(_)), None, _)
            | (Callee::Identity | Callee::Polynomial, Some(value), None, _) => Ok(value),
            _ => {
                let expected = match callee {
                    Callee::IndexedRoot { .. } => "an expression and the index of the root",
                    Callee::Fraction => "one or two numbers",
                    Callee::Integer => "one integer",
                    _ => "one argument",
                };
                Err(self.error(format!("`{}` takes {expected}", stem_of(name.text)), name))
            }
        }
    }

    /// The values in the brackets of a call, each perhaps in quotes. With `first_only`, the others are skipped.
    fn arguments(&mut self, first_only: bool) -> Result<Vec<Value>> {
        let Kind::Open(close) = self.token.kind else { return Err(self.unexpected("a bracket with the argument")) };
        let is_quote = |token: Token<'_>| matches!(token.text, "'" | "\"");
        let mut values = Vec::new();
        while values.is_empty() || self.token.kind == Kind::Comma {
            if first_only
                && !values.is_empty()
                && let Some(group) = lexer::group(self.rest)
            {
                self.resume_at(&self.rest[group.length..]);
                break;
            }
            self.advance();
            let is_quoted = is_quote(self.token);
            if is_quoted {
                self.advance();
            }
            values.push(self.enclosed(false)?);
            if is_quoted && is_quote(self.token) {
                self.advance();
            }
        }
        self.expect(Kind::Close(close), &format!("an operator or `{close}`")).map(|()| values)
    }

    /// Reads `(t)`, `^2(t)` or ` 2t` after the name.
    fn trigonometric(&mut self, callee: Callee, name: Token<'a>) -> Result<Value> {
        let mut exponent = 1;
        if matches!(self.token.kind, Kind::Caret | Kind::Superscript) {
            exponent = match self.exponent()? {
                (Number::Small(small), _) if (0..=Exponent::MAX.into()).contains(&small) => small as u32,
                (_, place) => return Err(self.error("an inverse function cannot be made polynomial", place)),
            };
        }
        let was_in_angle = std::mem::replace(&mut self.is_in_angle, true);
        let angle = if matches!(self.token.kind, Kind::Open(_)) { self.group() } else { self.bare_angle() }?;
        self.is_in_angle = was_in_angle;
        let value = match callee {
            Callee::Ratio { top, bottom } => {
                let top =
                    top.map_or(Ok(Value::Constant(Number::Small(1))), |top| self.apply(top, angle.clone(), name))?;
                let bottom = self.apply(bottom, angle, name)?;
                self.quotient(top, bottom, name)?
            }
            Callee::Plain(function) => self.apply(function, angle, name)?,
            _ => unreachable!("the function is trigonometric"),
        };
        self.product(&[(value, exponent)], name)
    }

    /// An angle without brackets: a name, perhaps after a number. Anything longer could end in several places.
    fn bare_angle(&mut self) -> Result<Value> {
        let start = self.token;
        let mut factors = Vec::new();
        for kind in [Kind::Number, Kind::Name] {
            if self.token.kind == kind && !self.token.starts_line && !self.is_at_function() {
                factors.push((self.atom()?, 1));
            }
        }
        let goes_on = matches!(self.token.kind, Kind::Caret | Kind::Superscript | Kind::Slash)
            || (self.starts_operand() && !self.token.starts_line && !self.is_at_function());
        if factors.is_empty() || goes_on {
            return Err(self.error("it is not clear where this angle ends; put it in brackets", start));
        }
        self.product(&factors, start)
    }

    fn is_at_function(&self) -> bool {
        self.token.kind == Kind::Name && callee(stem_of(self.token.text).trim_start_matches('\\')).is_some()
    }
}

impl Scope<'_> {
    pub fn push_operation(&mut self, function: Function, value: Value, offset: usize) -> Value {
        let (coefficient, power) = match value {
            Value::Constant(number) => (number.into_rational(), None),
            Value::Base(base) => (1.into(), Some(Power { base, exponent: 1 })),
        };
        let argument = self.program.push_sum(std::iter::once((coefficient, power.into_iter())), offset);
        let index = Operation::FIRST_VARIABLE + self.operations.len() as u32;
        self.operations.push(Operation { function, argument, offset });
        Value::Base(Base::Variable(index))
    }
}
