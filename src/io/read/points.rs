//! Points with differential conditions: CSV, the JSON of `roots`, and what `primdec --local` prints.

use serde_json::Value;

use super::document::{Document, Layout, Piece, content_lines, header_line};
use super::lexer::is_blank;
use super::parameters::Parameters;
use super::{ReadOptions, cells, columns, decode, names, table};
use crate::api::{Point, Points};
use crate::context::{Progress, Silent};
use crate::error::{Error, Location, Result};
use crate::field::Field;
use crate::poly::{Order, Polynomial, System};

/// A point as it is written.
#[derive(Default)]
pub struct Record<'a> {
    pub offset: usize,
    pub field: Option<Piece<'a>>,
    pub coordinates: Vec<Piece<'a>>,
    pub generator: Option<Piece<'a>>,
    pub operators: Vec<Piece<'a>>,
}

#[derive(Default)]
pub struct Sheet<'a> {
    pub variables: Option<Vec<Piece<'a>>>,
    pub field: Option<Piece<'a>>,
    pub order: Option<Piece<'a>>,
    pub records: Vec<Record<'a>>,
    /// What was passed over, each with its place.
    pub warnings: Vec<(usize, String)>,
}

/// Reads points from CSV, from the JSON or CSV of `roots`, or from the output of `primdec --local`.
///
/// # Errors
/// With the line and column, if the input is malformed or a coordinate is not known exactly.
pub fn read_points(bytes: &[u8], options: &ReadOptions) -> Result<Points> {
    Points::read(bytes, options, &Silent)
}

impl Points {
    /// Reads points as [`read_points`] does, and warns of each title, row of units and column that it skips.
    ///
    /// ```
    /// use eigenroot::{Options, Points, ReadOptions, Silent, ideal_of_points};
    ///
    /// let points = Points::read(b"label,x,y\nA,0,0\nB,1,2", &ReadOptions::default(), &Silent)?;
    /// assert_eq!(ideal_of_points(&points, &Options::default(), &Silent)?.degree, 2);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`read_points`].
    pub fn read(bytes: &[u8], options: &ReadOptions, progress: &dyn Progress) -> Result<Self> {
        read(&decode::decode(bytes)?, options, progress)
    }
}

fn read(text: &str, options: &ReadOptions, progress: &dyn Progress) -> Result<Points> {
    let parameters = Parameters::new(text, &Document::empty(Layout::Lines), options, Vec::new())?;
    System { parameter_count: parameters.free.len(), ..System::over(&Field::rationals(), parameters.free) }
        .require_no_parameters()?;
    cells::refuse_false_comments(text)?;
    let sheet = match content_lines(text).next() {
        Some((first, _)) if first.starts_with('{') => json(text, Piece::of(text, first).offset)?,
        Some(_) => lines(text, options)?,
        None => return Err(without_points(text)),
    };
    let field: Field = super::setting(text, options.field.as_ref(), sheet.field.as_ref())?;
    let order: Order = super::setting(text, options.order.as_ref(), sheet.order.as_ref())?;
    let written = sheet.variables.as_ref().map(|pieces| names::declared(text, pieces, "variable")).transpose()?;
    let wanted = super::given_variables(options)?;
    let count = sheet.records.first().map_or(0, |record| record.coordinates.len());
    let unnamed = || {
        if count <= 3 {
            ["x", "y", "z"][..count].iter().map(|&name| name.to_owned()).collect()
        } else {
            (1..=count).map(|i| format!("x{i}")).collect()
        }
    };
    let columns = System::over(&field, written.or(wanted.clone()).unwrap_or_else(unnamed));
    let ring = System { order, ..System::over(&field, wanted.unwrap_or_else(|| columns.variables.clone())) };
    let sources = columns.indices_of(&ring.variables)?;
    if sources.len() < columns.variables.len()
        || field.generator_name().is_some_and(|name| ring.variables.iter().any(|variable| variable == name))
    {
        return Err(Error::input(
            "the variables must be those of the columns, and differ from the generator of the field",
        ));
    }
    ring.order.check(&ring.variables)?;
    let mut line = (0, 1);
    let point = |record: &Record<'_>| {
        line = (record.offset.max(line.0), line.1 + text[line.0..record.offset.max(line.0)].matches('\n').count());
        point(text, &ring, &sources, record, line.1, options).map_err(|error| error.at(text, record.offset))
    };
    let list = sheet.records.iter().map(point).collect::<Result<_>>()?;
    for (offset, warning) in &sheet.warnings {
        progress.warn(format_args!("line {}: {warning}", Location::new(text, *offset).line));
    }
    Ok(Points { list, ring })
}

/// Variable i of `ring` is in column `sources[i]`.
fn point(
    text: &str,
    ring: &System,
    sources: &[usize],
    record: &Record<'_>,
    line: usize,
    options: &ReadOptions,
) -> Result<Point> {
    let field =
        record.field.as_ref().map_or(Ok(ring.field.clone()), |piece| super::setting(text, None, Some(piece)))?;
    let constants = System::over(&field, Vec::new());
    let derivatives = System::over(&field, ring.variables.iter().map(|name| format!("d{name}")).collect());
    let read = |piece: &Piece<'_>, ring: &System| {
        options.polynomials(&[piece.text.replace('∂', "d")], ring).map_err(|error| error.moved_to(text, piece.offset))
    };
    let constant = |piece: &Piece<'_>| match read(piece, &constants).map(<[Polynomial; 1]>::try_from) {
        Ok(Ok([value])) if !piece.text.contains('=') => Ok(value),
        Ok(_) => Err(Error::input("expected one number").at(text, piece.offset)),
        Err(_) if field.generator_name().is_none() && piece.text.starts_with(char::is_alphabetic) => {
            let advice = "head a column of text with `label`, put `#` before a title or a row of units, and remove rows with a missing value";
            Err(Error::input(format!("`{}` is not a rational number; {advice}", piece.text)).at(text, piece.offset))
        }
        Err(error) => Err(error),
    };
    for cell in &record.coordinates {
        cells::refuse_doubtful_number(text, cell, record.coordinates.len() == 1)?;
    }
    if record.coordinates.len() != sources.len() {
        // A title or a footnote is better named than counted.
        record.coordinates.iter().try_for_each(|cell| constant(cell).map(drop))?;
        return Err(Error::input(format!(
            "this point has {} coordinates, and there are {} variables",
            record.coordinates.len(),
            sources.len()
        )));
    }
    let mut coordinates: Vec<Polynomial> =
        sources.iter().map(|&i| constant(&record.coordinates[i])).collect::<Result<_>>()?;
    match (ring.field.generator_name(), &record.generator) {
        _ if field.characteristic() != ring.field.characteristic() => {
            return Err(Error::input(format!("{field} does not contain {}", ring.field)));
        }
        (None, _) => {}
        (Some(_), Some(value)) => coordinates.push(constant(value)?),
        (Some(name), None) if field == ring.field => {
            coordinates.push(constant(&Piece { text: name.into(), offset: record.offset })?)
        }
        (Some(name), None) => {
            return Err(Error::input(format!("this point needs a `generator:`, the value of {name} in its field")));
        }
    }
    let operators =
        record.operators.iter().map(|piece| read(piece, &derivatives)).collect::<Result<Vec<_>>>()?.concat();
    Ok(Point { field, coordinates, operators, line })
}

pub fn inexact() -> Error {
    Error::not_applicable(
        "this solution is not rational, so its decimals do not give its ideal; use `radical()`, or `primary_decomposition()` with `Options::local`",
    )
}

/// Header lines, and then a table or points of several lines each.
fn lines<'a>(text: &'a str, options: &ReadOptions) -> Result<Sheet<'a>> {
    let mut sheet = Sheet::default();
    let mut record = None::<Record<'a>>;
    let mut in_component = false;
    for (line, _) in content_lines(text) {
        let offset = Piece::of(text, line).offset;
        let (key, value) = header_line(line).unwrap_or_default();
        let piece = || Piece::of(text, value.trim_end_matches([';', ',']));
        let starts = line.starts_with("component ")
            || key == "residue field" && !in_component
            || key == "point" && !in_component && record.as_ref().is_none_or(|record| !record.coordinates.is_empty());
        if starts {
            in_component = line.starts_with("component ");
            sheet.records.extend(record.replace(Record { offset, ..Record::default() }));
        }
        let is_repeated = match (key.as_str(), &mut record) {
            ("variables" | "vars", None) => sheet.variables.replace(vec![piece()]).is_some(),
            ("field" | "characteristic", None) => sheet.field.replace(piece()).is_some(),
            ("order", None) => sheet.order.replace(piece()).is_some(),
            (_, None) => {
                return read_table(text, offset, options, sheet);
            }
            ("residue field", Some(record)) => record.field.replace(piece()).is_some(),
            ("generator", Some(record)) => record.generator.replace(piece()).is_some(),
            ("point", Some(record)) => {
                let cells = value.split(',').map(|cell| Piece::of(text, cell.trim_matches(is_blank)));
                !std::mem::replace(&mut record.coordinates, cells.collect()).is_empty()
            }
            ("dual space", Some(record)) => !std::mem::replace(&mut record.operators, vec![piece()]).is_empty(),
            _ if in_component => false,
            _ => {
                return Err(
                    Error::input("expected `point:`, `dual space:`, `residue field:` or `generator:`").at(text, offset)
                );
            }
        };
        if is_repeated {
            return Err(Error::input(format!("`{key}:` is given twice; keep one")).at(text, offset));
        }
    }
    sheet.records.extend(record);
    match sheet.records.iter().find(|record| record.coordinates.is_empty()) {
        Some(record) => Err(without_point().at(text, record.offset)),
        None => Ok(sheet),
    }
}

/// The table that begins at `start`, below the header lines that `sheet` has.
fn read_table<'a>(text: &'a str, start: usize, options: &ReadOptions, mut sheet: Sheet<'a>) -> Result<Sheet<'a>> {
    let field: Field = super::setting(text, options.field.as_ref(), sheet.field.as_ref())?;
    let constants = System::over(&field, Vec::new());
    let is_value = |cell: &str| {
        cells::is_number(cell) || options.polynomials(&[cell], &constants).is_ok_and(|values| values.len() == 1)
    };
    let wanted = super::given_variables(options)?;
    let setting =
        columns::Setting { is_value: &is_value, wanted: wanted.as_deref(), is_finite_field: field.is_finite() };
    columns::fill(text, table::read(text, start, &is_value)?, &setting, &mut sheet)?;
    if sheet.records.is_empty() && sheet.variables.is_none() {
        return Err(without_points(text));
    }
    Ok(sheet)
}

fn without_points(text: &str) -> Error {
    Error::input("there is no point; write one on each line, such as 1, 2").at(text, text.trim_end().len())
}

fn without_point() -> Error {
    Error::input("this component has no point; give `primary_decomposition()` the option `Options::local`")
}

fn json(text: &str, start: usize) -> Result<Sheet<'_>> {
    let body = text[start..].trim_end_matches(is_blank);
    let object: Value =
        serde_json::from_str(body).map_err(|error| super::structured::malformed_json(text, body, &error))?;
    let piece = |value: &Value| {
        let literal = value.as_str().map_or_else(|| value.to_string(), String::from);
        (value.is_string() || value.is_i64()).then(|| Piece { text: literal.into(), offset: start })
    };
    let malformed = |key: &str| {
        Error::input(format!("expected the JSON of `roots()` or `primary_decomposition()` with `Options::local`, but `{key}` is missing or malformed"))
            .at(text, start)
    };
    let optional =
        |object: &Value, key: &str| object.get(key).map(|value| piece(value).ok_or_else(|| malformed(key))).transpose();
    let list = |object: &Value, key: &str| {
        object[key]
            .as_array()
            .and_then(|items| items.iter().map(piece).collect::<Option<Vec<_>>>())
            .ok_or_else(|| malformed(key))
    };
    optional(&object, "format_version")?.map_or(Ok(()), |version| {
        super::structured::check_version(&version.text).map_err(|error| error.at(text, start))
    })?;
    let solution = |solution: &Value| {
        let exact = |coordinate: &Value| optional(coordinate, "exact")?.ok_or_else(inexact);
        let coordinates = solution["coordinates"]
            .as_array()
            .ok_or_else(|| malformed("coordinates"))?
            .iter()
            .map(exact)
            .collect::<Result<_>>()?;
        Ok(Record { offset: start, coordinates, ..Record::default() })
    };
    let component = |component: &Value| {
        let local = component.get("local").ok_or_else(without_point)?;
        let field = optional(local, "residue_field")?;
        let generator = optional(local, "generator")?;
        Ok(Record {
            offset: start,
            field,
            generator,
            coordinates: list(local, "point")?,
            operators: list(local, "dual_space")?,
        })
    };
    let records = match (object["solutions"].as_array(), object["components"].as_array()) {
        (Some(solutions), None) => solutions.iter().map(solution).collect::<Result<_>>(),
        (None, Some(components)) => components.iter().map(component).collect(),
        _ => Err(malformed("solutions")),
    };
    Ok(Sheet {
        variables: Some(list(&object, "variables")?),
        field: optional(&object, "field")?,
        order: optional(&object, "order")?,
        records: records?,
        warnings: Vec::new(),
    })
}
