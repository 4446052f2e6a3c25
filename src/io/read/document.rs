//! Recognises the format, and cuts the text into header fields and equations.

use std::borrow::Cow;

use super::lexer::{self, Kind, is_blank};
use super::{InputFormat, msolve, pasted, structured};
use crate::error::{Error, Result};

/// A part of the input.
pub struct Piece<'a> {
    /// Owned if it differs from the input, as a string with escapes does.
    pub text: Cow<'a, str>,
    pub offset: usize,
}

impl<'a> Piece<'a> {
    /// `part` is a slice of `text`.
    pub fn of(text: &str, part: &'a str) -> Self {
        Self { text: part.into(), offset: part.as_ptr() as usize - text.as_ptr() as usize }
    }

    /// Where the first `equations` of a PHCpack file have `i` or `I`.
    pub fn imaginary_unit(&self, mut equations: usize) -> Option<usize> {
        let tokens = std::iter::successors(Some(lexer::token(&self.text)), |(token, rest)| {
            (token.kind != Kind::End).then(|| lexer::token(rest))
        });
        let is_within = |token: &lexer::Token<'_>| {
            equations -= usize::from(token.kind == Kind::Semicolon);
            equations > 0
        };
        tokens
            .map(|lexed| lexed.0)
            .take_while(is_within)
            .find(|token| matches!(token.text, "i" | "I"))
            .map(|token| self.offset_of(token.text))
    }

    /// The offset in the input of a slice of this piece, or of the piece if it has escapes.
    pub fn offset_of(&self, part: &str) -> usize {
        match &self.text {
            Cow::Borrowed(text) => self.offset + (part.as_ptr() as usize - text.as_ptr() as usize),
            Cow::Owned(_) => self.offset,
        }
    }
}

/// What ends an equation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// A separator or a line break.
    Lines,
    /// A separator.
    Separated,
    /// A separator or the end of its piece.
    Items,
    /// A semicolon.
    Phcpack { equations: usize, variables: Option<usize> },
}

pub struct Document<'a> {
    pub layout: Layout,
    pub variables: Option<Vec<Piece<'a>>>,
    /// Whether that list has every name, for the format has no place for parameters.
    pub lists_all_names: bool,
    pub parameters: Option<Vec<Piece<'a>>>,
    pub field: Option<Piece<'a>>,
    pub order: Option<Piece<'a>>,
    pub equations: Vec<Piece<'a>>,
    pub nonzero: Vec<Piece<'a>>,
    /// Polynomials in the parameters, where a generic result that is read again may fail.
    pub conditions: Vec<Piece<'a>>,
    /// Of a pasted program: names with their expressions, which come before everything else.
    pub definitions: Vec<[Piece<'a>; 2]>,
    /// Its equations, in which a line break is a blank.
    pub items: Vec<Piece<'a>>,
    /// The names of its lists and equations, which are no variables.
    pub reserved: Vec<&'a str>,
    /// Whether `x2y` is x^2 y, as in Singular.
    pub has_short_powers: bool,
}

/// The lines that are not blank, without their comments, each with the text that follows it.
pub fn content_lines(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = text;
    let lines = std::iter::from_fn(move || {
        let line;
        (line, rest) = rest.split_at(rest.find('\n').map_or(rest.len(), |end| end + 1));
        (!line.is_empty()).then(|| (line[..line.find('#').unwrap_or(line.len())].trim_matches(is_blank), rest))
    });
    lines.filter(|line| !line.0.is_empty())
}

/// Whether the line has only names and commas.
pub fn is_name_list(line: &str) -> bool {
    let mut rest = line;
    let kinds = std::iter::from_fn(|| {
        let token;
        (token, rest) = lexer::token(rest);
        (token.kind != Kind::End).then_some(token.kind)
    });
    kinds.enumerate().all(|(i, kind)| kind == Kind::Name || (i > 0 && matches!(kind, Kind::Comma | Kind::Semicolon)))
}

/// A line that can only be meant as msolve's characteristic, without a trailing separator.
pub fn characteristic(line: &str) -> Option<&str> {
    let number = line.trim_end_matches([',', ';']).trim_end_matches(is_blank);
    let digits = number.strip_prefix('-').unwrap_or(number);
    (!digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit())).then_some(number)
}

fn phcpack_counts(line: &str) -> Option<Layout> {
    let counts: Vec<usize> = line
        .split_whitespace()
        .take(3)
        .map(|word| word.parse().ok().filter(|_| !word.starts_with('+')))
        .collect::<Option<_>>()?;
    (counts.len() <= 2 && *counts.first()? > 0)
        .then(|| Layout::Phcpack { equations: counts[0], variables: counts.get(1).copied() })
}

/// The word and the value of a line such as `field: Q`.
pub fn header_line(line: &str) -> Option<(String, &str)> {
    /// No header is longer, and a line of a large system is not searched to its end.
    const LONGEST_WORD: usize = 64;
    let (word, value) = line.split_at(line.bytes().take(LONGEST_WORD).position(|b| b == b':')?);
    let is_word =
        word.chars().all(|c| c.is_alphabetic() || is_blank(c)) && !word.is_empty() && !value.starts_with(":=");
    is_word.then(|| {
        (word.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase(), value[1..].trim_matches(is_blank))
    })
}

fn recognise(text: &str) -> InputFormat {
    let mut lines = content_lines(text).map(|line| line.0);
    let first = lines.next().unwrap_or_default();
    let second = lines.next();
    let lines_start = if first.is_empty() { text } else { first };
    if text[Piece::of(text, lines_start).offset..]
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
    {
        InputFormat::Json
    } else if structured::is_toml(text) {
        InputFormat::Toml
    } else if second.and_then(characteristic).is_some() && is_name_list(first) {
        InputFormat::Msolve
    } else if phcpack_counts(first).is_some() && second.is_some() {
        InputFormat::Phcpack
    } else {
        InputFormat::Plain
    }
}

impl<'a> Document<'a> {
    pub fn empty(layout: Layout) -> Self {
        Self {
            layout,
            variables: None,
            lists_all_names: false,
            parameters: None,
            field: None,
            order: None,
            equations: Vec::new(),
            nonzero: Vec::new(),
            conditions: Vec::new(),
            definitions: Vec::new(),
            items: Vec::new(),
            reserved: Vec::new(),
            has_short_powers: false,
        }
    }

    pub fn new(text: &'a str, format: Option<InputFormat>) -> Result<Self> {
        let mut lines = content_lines(text);
        let mut next_line = || lines.next().unwrap_or((&text[text.len()..], &text[text.len()..]));
        let expected =
            |what: &str, line: &str| Error::input(format!("expected {what}")).at(text, Piece::of(text, line).offset);
        if let Some(basis) = msolve::basis(text)? {
            return Ok(basis);
        }
        match format.unwrap_or_else(|| recognise(text)) {
            InputFormat::Json => structured::json(text),
            InputFormat::Toml => structured::toml(text),
            InputFormat::Plain => Self::plain(text),
            InputFormat::Msolve => {
                let (variables, _) = next_line();
                let (second, body) = next_line();
                let field = characteristic(second).ok_or_else(|| {
                    expected("the characteristic, 0 or a prime, on the second line of an msolve file", second)
                })?;
                let variables = Some(vec![Piece::of(text, variables)]);
                let field = Some(Piece::of(text, field));
                let equations = vec![Piece::of(text, body)];
                Ok(Self { variables, lists_all_names: true, field, equations, ..Self::empty(Layout::Separated) })
            }
            InputFormat::Phcpack => {
                let (first, body) = next_line();
                let layout = phcpack_counts(first)
                    .ok_or_else(|| expected("the number of equations on the first line of a PHCpack file", first))?;
                Ok(Self { equations: vec![Piece::of(text, body)], ..Self::empty(layout) })
            }
        }
    }

    fn plain(text: &'a str) -> Result<Self> {
        let mut document = Self::empty(Layout::Lines);
        let mut body = text;
        for (line, rest) in content_lines(text) {
            let Some((word, value)) = header_line(line) else { break };
            let piece = Piece::of(text, value.trim_end_matches([';', ',']));
            let refuse = |message: String| Err(Error::input(message).at(text, Piece::of(text, line).offset));
            let is_repeated = match word.as_str() {
                "variables" | "vars" => document.variables.replace(vec![piece]).is_some(),
                "parameters" | "parameter" | "params" => document.parameters.replace(vec![piece]).is_some(),
                "field" | "characteristic" => document.field.replace(piece).is_some(),
                "conditions" => {
                    let listed = pasted::items(value).into_iter().filter(|item| !item.is_empty());
                    !std::mem::replace(&mut document.conditions, listed.map(|item| Piece::of(text, item)).collect())
                        .is_empty()
                }
                "order" => document.order.replace(piece).is_some(),
                _ => {
                    return refuse(format!(
                        "`{word}:` is not a header; write `variables:`, `parameters:`, `field:` or `order:`, and put `#` before a title"
                    ));
                }
            };
            if is_repeated {
                return refuse(format!("the header `{word}:` is given twice; keep one"));
            }
            body = rest;
        }
        if !pasted::read(text, body, &mut document)? {
            document.equations.push(Piece::of(text, body));
        }
        Ok(document)
    }
}
