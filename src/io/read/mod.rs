//! From bytes to a [`System`]: decode, recognise the format, parse, expand.

mod constants;
mod decode;
mod document;
mod expression;
mod field;
mod lexer;
mod lines;
mod names;
mod statements;
mod structured;

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::expand::expand;
use crate::poly::{Order, System};
use document::{Document, Layout, Piece};
use statements::Reader;

/// A way to write a system down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Optional `variables:`, `field:` and `order:` lines, then equations.
    Plain,
    /// The variables, the characteristic, then polynomials separated by commas.
    Msolve,
    /// The number of equations, then equations that end in `;`.
    Phcpack,
    /// The keys `variables`, `field`, `order`, `polynomials` and `nonzero`.
    Toml,
    /// The same keys as TOML.
    Json,
}

/// What overrides the input's own header. Start from the default and assign to the fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, instead of recognising it from the content.
    pub format: Option<InputFormat>,
    /// The variables, separated by commas, the largest first.
    pub variables: Option<String>,
    /// The field of the coefficients.
    pub field: Option<Field>,
    /// The monomial order.
    pub order: Option<Order>,
}

impl ReadOptions {
    /// The size of the largest input.
    pub const MOST_BYTES: usize = 512 << 20;
}

/// Reads a system in any supported format and text encoding.
///
/// # Errors
/// With the line and column, if the input is malformed, ambiguous or past a limit.
pub fn read_system(bytes: &[u8], options: &ReadOptions) -> Result<System> {
    let text = decode::decode(bytes)?;
    read(&text, Document::new(&text, options.format)?, options)
}

/// Reads a system from expressions or equations, with no header. In errors, each is a line.
///
/// # Errors
/// As for [`read_system`].
pub fn read_expressions<S: AsRef<str>>(expressions: &[S], options: &ReadOptions) -> Result<System> {
    let lines = expressions.iter().map(|line| decode::decode(line.as_ref().as_bytes())).collect::<Result<Vec<_>>>()?;
    let (text, mut document, mut start) = (lines.join("\n"), Document::empty(Layout::Items), 0);
    for line in &lines {
        document.equations.push(Piece::of(&text, &text[start..start + line.len()]));
        start += line.len() + 1;
    }
    read(&text, document, options)
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_system(text.as_bytes(), &ReadOptions::default())
    }
}

fn read(text: &str, document: Document<'_>, options: &ReadOptions) -> Result<System> {
    fn setting<T: FromStr<Err = Error> + Clone + Default>(
        text: &str,
        option: Option<&T>,
        header: Option<&Piece<'_>>,
    ) -> Result<T> {
        match (option, header) {
            (Some(value), _) => Ok(value.clone()),
            (None, Some(piece)) => piece.text.parse().map_err(|error: Error| error.at(text, piece.offset)),
            (None, None) => Ok(T::default()),
        }
    }
    let declared = match &options.variables {
        Some(list) => Some(names::declared(list, &[Piece::of(list, list)]).map_err(|error| {
            Error::new(error.kind(), format!("in the list of variables `{list}`: {}", error.message()))
        })?),
        None => document.variables.as_ref().map(|pieces| names::declared(text, pieces)).transpose()?,
    };
    let mut field: Field = setting(text, options.field.as_ref(), document.field.as_ref())?;
    if let (Layout::Phcpack { equations, .. }, None) = (document.layout, field.generator())
        && let Some(offset) = document.equations[0].imaginary_unit(equations)
    {
        if field.is_finite() {
            return Err(Error::input(format!(
                "the imaginary unit is not in {field}; use a field with the generator i"
            ))
            .at(text, offset));
        }
        field = "Q[i]/(i^2 + 1)".parse()?;
    }
    if let Some(name) =
        field.generator_name().filter(|&name| declared.iter().flatten().any(|variable| variable == name))
    {
        let message = format!("`{name}` is both a variable and the generator of {field}; rename one of them");
        return Err(
            Error::input(message).at(text, document.variables.iter().flatten().next().map_or(0, |piece| piece.offset))
        );
    }
    let order: Order = setting(text, options.order.as_ref(), document.order.as_ref())?;
    let parsed = Reader::new(text, declared, &field, document.layout, options.format.is_some()).read(&document)?;
    let wanted = [&parsed.equations[..], &parsed.nonzero].concat();
    let mut system = System { order, ..System::over(&field, parsed.variables) };
    system.polynomials = expand(parsed.program, &wanted, system.width(), &field, system.ranking())
        .map_err(|(error, offset)| error.at(text, offset))?;
    if field.generator().is_some() {
        system.polynomials = system.polynomials.iter().map(|f| system.reduced(f)).collect();
    }
    system.nonzero = system.polynomials.split_off(parsed.equations.len());
    Ok(system)
}
