//! From bytes to a [`System`]: decode, recognise the format, parse, expand.

mod beside;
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
mod parameters;
mod pasted;
mod permutations;
mod points;
mod statements;
mod structured;
mod table;
mod values;
mod words;

use std::str::FromStr;

use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::{Order, Polynomial, System};
use crate::program::Circuit;
use crate::real::lower;
use document::{Document, Layout, Piece};
use parameters::{Parameters, field_and_parameters};
pub use permutations::read_group;
use statements::Reader;

pub use points::read_points;
pub use values::{ValueRow, read_values};

/// A way to write a system down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Optional `variables:`, `parameters:`, `field:` and `order:` lines, then equations.
    Plain,
    /// The variables, the characteristic, then polynomials separated by commas.
    Msolve,
    /// The number of equations, then equations that end in `;`.
    Phcpack,
    /// The keys `variables`, `parameters`, `field`, `order`, `polynomials` and `nonzero`.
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
    /// The parameters, separated by commas.
    pub parameters: Option<String>,
    /// Values for some or all of the parameters, such as `a=1, b=2/3`. Each takes the place of its name.
    pub at: Option<String>,
    /// Parameters beside those of the input: from the name of the field, or from a first input.
    pub(crate) further_parameters: Vec<String>,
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
    ReadOptions::default().polynomials(expressions, system)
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
    ReadOptions::default().widen_field(expressions, system)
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
    let mut declared = match given_variables(options)? {
        None => document.variables.as_ref().map(|pieces| names::declared(text, pieces, "variable")).transpose()?,
        given => given,
    };
    let (mut field, of_field) = field_of(text, &document, options)?;
    let parameters = Parameters::new(text, &document, options, of_field)?;
    if let Some(variables) = declared.as_mut().filter(|_| document.lists_all_names && options.variables.is_none()) {
        variables.retain(|variable| !parameters.names().any(|name| name == variable));
    }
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
    check_roles(text, &document, declared.as_deref().unwrap_or_default(), &parameters, &field)?;
    parameters.check_values(&field)?;
    let header = document.order.as_ref().filter(|_| options.order.is_none());
    let in_header = |error: Error| header.into_iter().fold(error, |error, piece| error.at(text, piece.offset));
    let order = setting(text, options.order.as_ref(), header)?;
    let reader = Reader::new(text, declared, &field, document.layout, options.format.is_some());
    let (written, variables) = reader.read(&document, &parameters).map_err(|error| parameters.explain(error))?;
    let ring = System { order, parameter_count: parameters.free.len(), ..System::over(&field, variables) };
    ring.order.check(ring.variables()).map_err(in_header)?;
    let inequations = written.nonzero.len();
    let circuit = lower(written, ring, text).map_err(|error| parameters.explain(error))?;
    if !parameters.assigned.is_empty() {
        let (written, denominators) = circuit.nonzero.split_at(inequations);
        if let Some(offset) = circuit.find_zero(&written[inequations - document.conditions.len()..]) {
            return Err(parameters.failed_condition().at(text, offset));
        }
        // Values may make a denominator vanish for all values of the variables, as they may `a*x + b`.
        if let Some(offset) = circuit.find_zero(denominators) {
            return Err(parameters.explain(Error::input("division by zero").at(text, offset)));
        }
    }
    Ok(circuit)
}

/// The field, where an option overrides the header, and the parameters that the header's field names.
fn field_of(text: &str, document: &Document<'_>, options: &ReadOptions) -> Result<(Field, Vec<String>)> {
    let of_header = document
        .field
        .as_ref()
        .map(|piece| field_and_parameters(&piece.text).map_err(|error| error.at(text, piece.offset)));
    match (&options.field, of_header) {
        (Some(field), of_header) => Ok((field.clone(), of_header.and_then(Result::ok).unwrap_or_default().1)),
        (None, Some(of_header)) => of_header,
        (None, None) => Ok((options.default_field.clone().unwrap_or_default(), Vec::new())),
    }
}

/// Refuses a name that is more than one of a variable, a parameter and a constant of the field.
fn check_roles(
    text: &str,
    document: &Document<'_>,
    variables: &[String],
    parameters: &Parameters,
    field: &Field,
) -> Result<()> {
    let place = |lists: &Option<Vec<Piece<'_>>>| lists.iter().flatten().next().map(|piece| piece.offset);
    let is_constant = |name: &&String| field.constant_names().contains(&name.as_str());
    if let Some(name) = variables.iter().find(is_constant) {
        let message = format!("`{name}` is both a variable and the generator of {field}; rename one of them");
        return Err(Error::input(message).at(text, place(&document.variables).unwrap_or(0)));
    }
    let message = if let Some(name) = parameters.names().find(is_constant) {
        format!("`{name}` is both a parameter and the generator of {field}; rename one of them")
    } else if let Some(name) = parameters.names().find(|name| variables.contains(name)) {
        format!("`{name}` is both a variable and a parameter; take it out of one list")
    } else {
        return Ok(());
    };
    let offset = place(&document.parameters).or(place(&document.variables));
    Err(offset.into_iter().fold(Error::input(message), |error, offset| error.at(text, offset)))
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
        names::declared(list, &[Piece::of(list, list)], "variable").map_err(|error| {
            Error::new(error.kind(), format!("in the list of variables `{list}`: {}", error.message()))
        })
    };
    options.variables.as_ref().map(read).transpose()
}
