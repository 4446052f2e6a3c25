//! From bytes to a [`System`]: decode, recognise the format, parse, expand.

mod cells;
mod columns;
mod constants;
mod decode;
mod determinant;
mod document;
mod expression;
mod field;
mod functions;
mod lexer;
mod lines;
mod msolve;
mod multiline;
mod names;
mod numbers;
mod pasted;
mod permutations;
mod points;
mod statements;
mod structured;
mod table;
mod words;

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::{Order, Polynomial, System};
use crate::program::Circuit;
use crate::real::lower;
use document::{Document, Layout, Piece};
pub use permutations::read_group;
use statements::Reader;

pub use points::read_points;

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
    /// The field if neither `field` nor the input names one, instead of Q.
    pub default_field: Option<Field>,
}

impl ReadOptions {
    /// The size of the largest input.
    pub const MOST_BYTES: usize = 512 << 20;
}

/// Reads a system in any supported format and text encoding.
///
/// ```
/// use eigenroot::{ReadOptions, read_system};
///
/// let system = read_system(b"Solve[{y == 1/x, x + y == 3}, {y, x}]", &ReadOptions::default())?;
/// assert_eq!(system.variables(), ["y", "x"]);
/// assert_eq!(system.polynomials()[0].to_string(), "y*x - 1");
/// assert_eq!(system.nonzero()[0].to_string(), "x");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// With the line and column, if the input is malformed, ambiguous or past a limit.
pub fn read_system(bytes: &[u8], options: &ReadOptions) -> Result<System> {
    read_circuit(bytes, options)?.expand()
}

/// Reads a system as [`read_system`] does, but leaves it unexpanded.
///
/// ```
/// use eigenroot::{ReadOptions, read_circuit};
///
/// let circuit = read_circuit(b"(a + b + c + d + e)^1000 = 1", &ReadOptions::default())?;
/// assert!(!circuit.can_expand());
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// With the line and column, if the input is malformed, ambiguous or past a limit.
pub fn read_circuit(bytes: &[u8], options: &ReadOptions) -> Result<Circuit> {
    let text = decode::decode(bytes)?;
    let text = pasted::undecorated(&text);
    read(&text, Document::new(&text, options.format)?, options)
}

/// Reads a system from expressions or equations, with no header. In errors, each is a line.
///
/// ```
/// use eigenroot::{ReadOptions, read_expressions};
///
/// let error = read_expressions(&["x^2 = 2", "y = exp(x)"], &ReadOptions::default()).unwrap_err();
/// assert_eq!(error.location().map(|place| (place.line, place.column)), Some((2, 5)));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`read_system`].
pub fn read_expressions<S: AsRef<str>>(expressions: &[S], options: &ReadOptions) -> Result<System> {
    read_circuit_expressions(expressions, options)?.expand()
}

/// Reads expressions or equations in the variables and the field of a system.
///
/// ```
/// use eigenroot::{System, read_polynomials};
///
/// let system: System = "y = sqrt(2)*x".parse()?;
/// let polynomials = read_polynomials(&["x/sqrt(8)"], &system)?;
/// assert_eq!(polynomials[0].to_string(), "1/4*x*sqrt(2)");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`read_system`], and if one is no polynomial over that field; [`widen_field`] makes room for radicals.
pub fn read_polynomials<S: AsRef<str>>(expressions: &[S], system: &System) -> Result<Vec<Polynomial>> {
    let read = read_beside(expressions, system)?;
    if !read.nonzero.is_empty() || !read.conditions.is_empty() {
        Err(Error::input(
            "expected a polynomial or an equation, with no inequation, inequality, function or denominator in the variables",
        ))
    } else if read.field != system.field {
        Err(Error::input(format!(
            "this is not over {}; give the field {} with `ReadOptions::field`",
            system.field, read.field
        )))
    } else {
        Ok(read.polynomials)
    }
}

fn read_beside<S: AsRef<str>>(expressions: &[S], system: &System) -> Result<System> {
    let field = Some(system.field.clone());
    let order = Some(system.order.clone());
    let options = ReadOptions { variables: Some(system.variables.join(",")), field, order, ..ReadOptions::default() };
    read_expressions(expressions, &options)
}

/// The same system over a field that also has the radicals of some expressions in its variables.
///
/// ```
/// use eigenroot::{System, widen_field};
///
/// let system: System = "x^2 = sqrt(2)".parse()?;
/// assert_eq!(widen_field(&["x - sqrt(3)"], system)?.field().to_string(), "Q(sqrt(2), sqrt(3))");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`read_system`].
pub fn widen_field<S: AsRef<str>>(expressions: &[S], system: System) -> Result<System> {
    let field = read_beside(expressions, &system)?.field;
    let Some(mut wider) = (field != system.field).then(|| system.over_extension(&field)).flatten() else {
        return Ok(system);
    };
    wider.attach_own();
    Ok(wider)
}

/// Reads expressions as [`read_expressions`] does, but leaves them unexpanded.
///
/// ```
/// use eigenroot::{ReadOptions, read_circuit_expressions};
///
/// let circuit = read_circuit_expressions(&["s := x + y", "s^2 = 4", "x = y"], &ReadOptions::default())?;
/// assert_eq!(circuit.equation_count(), 2);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`read_system`].
pub fn read_circuit_expressions<S: AsRef<str>>(expressions: &[S], options: &ReadOptions) -> Result<Circuit> {
    let lines = expressions.iter().map(|line| decode::decode(line.as_ref().as_bytes())).collect::<Result<Vec<_>>>()?;
    let text = lines.join("\n");
    let text = pasted::undecorated(&text);
    let mut document = Document::empty(Layout::Lines);
    if !pasted::read(&text, &text, &mut document)? {
        document.layout = Layout::Items;
        let mut start = 0;
        for line in &lines {
            document.equations.push(Piece::of(&text, &text[start..start + line.len()]));
            start += line.len() + 1;
        }
        document.equations = multiline::split(&text, document.equations, expressions.len() > 1)?;
    }
    read(&text, document, options)
}

impl FromStr for System {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_system(text.as_bytes(), &ReadOptions::default())
    }
}

fn read(text: &str, document: Document<'_>, options: &ReadOptions) -> Result<Circuit> {
    let declared = match given_variables(options)? {
        None => document.variables.as_ref().map(|pieces| names::declared(text, pieces)).transpose()?,
        given => given,
    };
    let default_field = options.default_field.as_ref().filter(|_| document.field.is_none());
    let mut field: Field = setting(text, options.field.as_ref().or(default_field), document.field.as_ref())?;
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
        field.constant_names().into_iter().find(|&name| declared.iter().flatten().any(|variable| variable == name))
    {
        let message = format!("`{name}` is both a variable and the generator of {field}; rename one of them");
        return Err(
            Error::input(message).at(text, document.variables.iter().flatten().next().map_or(0, |piece| piece.offset))
        );
    }
    let order: Order = setting(text, options.order.as_ref(), document.order.as_ref())?;
    let (written, variables) =
        Reader::new(text, declared, &field, document.layout, options.format.is_some()).read(&document)?;
    let header = document.order.as_ref().filter(|_| options.order.is_none());
    order
        .check(&variables)
        .map_err(|error| header.into_iter().fold(error, |error, piece| error.at(text, piece.offset)))?;
    lower(written, System { order, ..System::over(&field, variables) }, text)
}

/// An option overrides the header.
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

fn given_variables(options: &ReadOptions) -> Result<Option<Vec<String>>> {
    let read = |list: &String| {
        names::declared(list, &[Piece::of(list, list)]).map_err(|error| {
            Error::new(error.kind(), format!("in the list of variables `{list}`: {}", error.message()))
        })
    };
    options.variables.as_ref().map(read).transpose()
}
