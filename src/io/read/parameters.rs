//! Which names are parameters, and which of those have been given a value.

use super::document::{Document, Piece};
use super::{ReadOptions, names, pasted, read_expressions};
use crate::error::{Error, Result};
use crate::field::{Field, IMAGINARY_NAMES};

/// A parameter with the expression that takes its place.
pub struct Assignment {
    pub name: String,
    pub value: String,
    /// Otherwise the value alone makes it a parameter, and it must occur.
    pub is_declared: bool,
}

#[derive(Default)]
pub struct Parameters {
    /// Those without a value.
    pub free: Vec<String>,
    pub assigned: Vec<Assignment>,
}

impl ReadOptions {
    /// Sets [`field`](field@Self::field) from a text that may also name parameters, such as `GF(7)(a, b)`.
    ///
    /// ```
    /// use eigenroot::{ReadOptions, read_system};
    ///
    /// let family = read_system(b"x^2 = k", &ReadOptions::default().field_with_parameters("Q(k)")?)?;
    /// assert_eq!(family.parameters(), ["k"]);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text names no field.
    pub fn field_with_parameters(self, text: &str) -> Result<Self> {
        let (field, further_parameters) = field_and_parameters(text)?;
        Ok(Self { field: Some(field), further_parameters, ..self })
    }
}

/// The field and the parameters of a text such as `Q(k)`, `Q(sqrt(2), k)` or `GF(7)(a, b)`.
pub fn field_and_parameters(text: &str) -> Result<(Field, Vec<String>)> {
    let text = text.trim();
    let last_brackets =
        text.match_indices('(').find_map(|(at, _)| Some((text[..at].trim(), pasted::inside(&text[at..])?)));
    // In `GF(q)` and in `Q[a]/(m)` the brackets hold something else.
    let adjoined = last_brackets.filter(|(base, _)| !base.eq_ignore_ascii_case("gf") && !base.ends_with('/'));
    let Some((base, list)) = adjoined else { return Ok((text.parse()?, Vec::new())) };
    let is_over_q = ["Q", "QQ", "ℚ"].contains(&base);
    let is_radical = |item: &str| is_over_q && (IMAGINARY_NAMES.contains(&item) || item.ends_with(')'));
    let (parameters, radicals): (Vec<&str>, Vec<&str>) =
        pasted::items(list).into_iter().partition(|item| pasted::is_name(item) && !is_radical(item));
    if parameters.is_empty() {
        return Ok((text.parse()?, Vec::new()));
    }
    let field = if radicals.is_empty() { base.parse() } else { format!("{base}({})", radicals.join(", ")).parse() };
    Ok((field?, listed(&parameters.join(","))?))
}

/// The names in a list that is no part of the input.
fn listed(list: &str) -> Result<Vec<String>> {
    names::declared(list, &[Piece::of(list, list)], "parameter")
        .map_err(|error| Error::new(error.kind(), format!("in the list of parameters `{list}`: {}", error.message())))
}

/// The names and the expressions of a text such as `a=1, b=2/3`.
pub fn assignments(text: Option<&str>) -> Result<Vec<(String, String)>> {
    let Some(text) = text else { return Ok(Vec::new()) };
    let refuse = |cause: String| Err(Error::input(format!("in the values `{text}`: {cause}")));
    let mut found: Vec<(String, String)> = Vec::new();
    for item in text.split(';').flat_map(pasted::items).filter(|item| !item.is_empty()) {
        let (name, value) = item.split_once('=').unwrap_or((item, ""));
        let (name, value) = (name.trim(), value.trim());
        if !pasted::is_name(name) {
            return refuse(format!("expected a name and its value, such as a=3/2 or a=1.5, but found `{item}`"));
        }
        if value.is_empty() {
            return refuse(format!("the value of `{name}` is missing; write it as in {name}=3/2"));
        }
        let name = super::lexer::spelling(name).into_owned();
        if found.iter().any(|known| known.0 == name) {
            return refuse(format!("`{name}` is given twice; keep one"));
        }
        found.push((name, value.to_owned()));
    }
    if found.is_empty() { refuse("there is none; write them as in a=1,b=2/3".to_owned()) } else { Ok(found) }
}

impl Parameters {
    /// Those that the input and the options name. `of_field` are those in the input's own field.
    pub fn new(text: &str, document: &Document<'_>, options: &ReadOptions, of_field: Vec<String>) -> Result<Self> {
        let mut free = match (&options.parameters, &document.parameters) {
            (Some(list), _) => listed(list)?,
            (None, Some(pieces)) => names::declared(text, pieces, "parameter")?,
            (None, None) => Vec::new(),
        };
        for name in of_field.into_iter().chain(options.further_parameters.iter().cloned()) {
            if !free.contains(&name) {
                free.push(name);
            }
        }
        let declared = free.clone();
        let mut assigned = Vec::new();
        for (written, value) in assignments(options.at.as_deref())? {
            let name = match names::spelled_like(&written, &declared) {
                Some(name) => name.clone(),
                None if declared.is_empty() => written,
                None => {
                    return Err(Error::input(format!(
                        "`{written}` is given a value, and is not among the parameters, which are: {}",
                        declared.join(", ")
                    )));
                }
            };
            free.retain(|other| *other != name);
            assigned.push(Assignment { name, value, is_declared: !declared.is_empty() });
        }
        Ok(Self { free, assigned })
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.free.iter().chain(self.assigned.iter().map(|assignment| &assignment.name))
    }

    /// Refuses a value that is not one expression in constants and the parameters that are left.
    pub fn check_values(&self, field: &Field) -> Result<()> {
        let options = ReadOptions::default().field(field.clone()).parameters(self.free.join(","));
        for Assignment { name, value, .. } in &self.assigned {
            let refuse =
                |error: Error| Error::new(error.kind(), format!("in the value `{name}={value}`: {}", error.message()));
            let read = read_expressions(&[value], &options).map_err(refuse)?;
            if let Some(stray) = read.variables().first() {
                return Err(refuse(Error::input(format!("`{stray}` is no number, and no parameter that is left"))));
            }
            if read.polynomials.len() != 1 || value.contains(['=', '<', '>', '≤', '≥', '≠']) {
                return Err(refuse(Error::input("expected one number; commas separate the values")));
            }
        }
        Ok(())
    }

    /// Adds the values to the message of a division by zero, which they may have caused.
    pub fn explain(&self, error: Error) -> Error {
        let is_division =
            ["division by zero", "denominator is zero"].iter().any(|cause| error.message().contains(cause));
        if self.assigned.is_empty() || !is_division {
            return error;
        }
        let message = format!("{}: a denominator vanishes at {}; choose other values", error.message(), self.values());
        error.reworded(message)
    }

    pub fn failed_condition(&self) -> Error {
        Error::input(format!(
            "this condition vanishes at {}, so the generic result may not hold there; put the values into the original system",
            self.values()
        ))
    }

    fn values(&self) -> String {
        self.assigned.iter().map(|given| format!("{} = {}", given.name, given.value)).collect::<Vec<_>>().join(", ")
    }
}
