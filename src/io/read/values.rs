//! Tables with a column for each parameter. A bad row is kept as its error, and the others are read.

use rug::Rational;

use super::cells::{self, Row};
use super::constants::Constants;
use super::document::{Piece, content_lines};
use super::names::spelled_like;
use super::{ReadOptions, decode, lexer, pasted, read_expressions, table};
use crate::context::Progress;
use crate::error::{Error, Location, Result};
use crate::field::Field;
use crate::parallel;
use crate::poly::System;

/// A row takes a few microseconds to read.
const ROWS_PER_TASK: usize = 256;

/// One row of a table of values.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ValueRow {
    /// Its place among the rows of data, counted from 1.
    pub number: usize,
    /// Its line in the input, counted from 1.
    pub line: usize,
    /// The value of each parameter, or what is wrong with the row.
    pub values: Result<Vec<Rational>>,
}

/// Reads a table of values for the parameters of a family that was read with `options`, for [`sweep`](crate::sweep).
///
/// Columns are found by their headings. It warns of each title, row of units and column that it skips.
///
/// ```
/// use eigenroot::{ReadOptions, Silent, System, read_values};
///
/// let family: System = "parameters: a, b \n a*x = b".parse()?;
/// let rows = read_values(b"b;a\n1,5;2\n?;3", &family, &ReadOptions::default(), &Silent)?;
/// assert_eq!(rows[0].values, Ok(vec![2.into(), (3, 2).into()]));
/// assert!(rows[1].values.is_err());
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// With the line and column, if a parameter has no column or the table as a whole could be read in two ways.
pub fn read_values(
    bytes: &[u8],
    family: &System,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Vec<ValueRow>> {
    family.require_parameters()?;
    let decoded = decode::decode(bytes)?;
    let text =
        &with_plain_labels(&uncommented(&pasted::undecorated(&decoded), family.parameters()), family.parameters());
    let no_row = || Error::input("there is no row; name the parameters in a first row, and put their values below");
    let start = Piece::of(text, content_lines(text).next().ok_or_else(no_row)?.0).offset;
    let is_value = |cell: &str| cells::is_number(cell) || constant(cell).is_some();
    let table = table::read(text, start, &is_value)?;
    let warn = |offset: usize, warning: &str| {
        progress.warn(format_args!("line {} of the table: {warning}", Location::new(text, offset).line));
    };
    table.skipped.iter().for_each(|(offset, what)| warn(*offset, &format!("this is taken for {what}, and skipped")));
    let first = table.heading.as_ref().or(table.rows.first()).ok_or_else(no_row)?;
    let names = family.parameters();
    let columns = match &table.heading {
        Some(heading) => by_heading(text, heading, names, &options.beside(family)?.further_parameters)?,
        None if first.len() == names.len() => (0..names.len()).collect(),
        None => {
            let message = format!("the table has no heading; name the parameters {} in a first row", names.join(", "));
            return Err(Error::input(message).at(text, first[0].offset));
        }
    };
    if table.heading.is_none() && names.len() > 1 {
        warn(first[0].offset, &format!("there is no heading, so the columns are taken for {}", names.join(", ")));
    }
    for (index, cell) in first.iter().enumerate().filter(|(index, _)| !columns.contains(index)) {
        warn(cell.offset, &format!("column {} names no parameter, and is skipped", index + 1));
    }
    let layout = Layout { names, columns, width: first.len() };
    let values = parallel::map(table.rows.len(), ROWS_PER_TASK, &|index| layout.values(&table.rows[index]));
    // Errors are placed within their line, since counting lines anew for each would take quadratic time.
    let (mut line, mut line_start) = (1, 0);
    let read = |((number, row), values): ((usize, &Row<'_>), Result<_, (String, usize)>)| {
        let skipped = &text[line_start..row[0].offset.max(line_start)];
        line += skipped.matches('\n').count();
        line_start += skipped.rfind('\n').map_or(0, |end| end + 1);
        let values = values.map_err(|(cause, offset)| {
            Error::input(cause).at(&text[line_start..], offset.saturating_sub(line_start)).lowered(line - 1)
        });
        ValueRow { number, line, values }
    };
    Ok((1..).zip(&table.rows).zip(values).map(read).collect())
}

/// The text without each `#` that starts no comment: that of a failed formula, and that before a heading
/// as NumPy writes it. Every byte keeps its place.
fn uncommented(text: &str, parameters: &[String]) -> String {
    let mut changed = text.to_owned();
    for (offset, _) in cells::false_comments(text) {
        changed.replace_range(offset..=offset, "?");
    }
    let names_all = |line: &str| {
        let words = || line.split([',', ';', '\t', ' ', '"', '|']).filter(|word| !word.is_empty());
        words().all(table::is_name) && parameters.iter().all(|name| words().any(|word| word == name))
    };
    let first =
        content_lines(&changed).next().map(|line| line.0).filter(|line| line.starts_with(|c: char| !c.is_alphabetic()));
    let above = first.filter(|line| !names_all(line)).map_or("", |line| &changed[..Piece::of(&changed, line).offset]);
    let heading = above.lines().rfind(|line| !line.trim().is_empty()).and_then(|line| line.strip_prefix('#'));
    if let Some(offset) = heading.filter(|line| names_all(line)).map(|line| Piece::of(&changed, line).offset - 1) {
        changed.replace_range(offset..=offset, " ");
    }
    changed
}

/// The text without the marks in labels that would cost rows: a `#` under a heading that names no parameter, as in
/// `run #1`, and a quote that is never closed. Every byte keeps its place.
fn with_plain_labels(text: &str, parameters: &[String]) -> String {
    let offset_of = |part: &str| Piece::of(text, part).offset;
    let has_odd_quotes = |part: &&str| part.matches('"').count() % 2 == 1;
    let unclosed = text.lines().find(has_odd_quotes).filter(|_| has_odd_quotes(&text));
    let mut marks: Vec<usize> =
        unclosed.and_then(|line| Some(offset_of(line) + line.rfind('"')?)).into_iter().collect();

    let is_parameter = |cell: &str| {
        cell.split([' ', '"', '(', '[']).any(|word| parameters.iter().any(|p| p.eq_ignore_ascii_case(word)))
    };
    let heading = content_lines(text).find_map(|(line, _)| {
        let separates = |&mark: &char| line.contains(mark) && line.split(mark).any(is_parameter);
        Some((line, [';', '\t', ','].into_iter().find(separates)?))
    });
    if let Some((heading, separator)) = heading {
        let is_row = |line: &&str| line.split(separator).count() == heading.split(separator).count();
        for line in text[offset_of(heading)..].lines().skip(1).filter(is_row).filter(|line| !line.starts_with("# ")) {
            let labels = line.split(separator).zip(heading.split(separator)).filter(|pair| !is_parameter(pair.1));
            marks.extend(labels.flat_map(|(cell, _)| cell.matches('#')).map(offset_of));
        }
    }
    let mut changed = text.to_owned();
    marks.into_iter().for_each(|offset| changed.replace_range(offset..=offset, "?"));
    changed
}

/// The column of each parameter. `all` has the parameters that were given a value too.
fn by_heading(text: &str, heading: &Row<'_>, parameters: &[String], all: &[String]) -> Result<Vec<usize>> {
    let refuse = |message: String, column: usize| Err(Error::input(message).at(text, heading[column].offset));
    let spelled: Vec<String> = heading.iter().map(|cell| lexer::spelling(&cell.text).into_owned()).collect();
    let mut meant: Vec<Option<&String>> = spelled.iter().map(|name| spelled_like(name, all)).collect();
    // The letter case may differ where that leaves no doubt.
    for (column, written) in spelled.iter().enumerate() {
        let mut alike = all.iter().filter(|name| name.to_lowercase() == written.to_lowercase());
        let only = alike.next().filter(|name| alike.next().is_none() && !meant.contains(&Some(name)));
        meant[column] = meant[column].or(only);
    }
    for (column, name) in meant.iter().enumerate().filter_map(|(column, name)| Some((column, (*name)?))) {
        if !parameters.contains(name) {
            return refuse(format!("`{name}` has a column and a value from `ReadOptions::at`; keep one"), column);
        }
        if meant[..column].contains(&Some(name)) {
            return refuse(format!("`{name}` has two columns; keep one"), column);
        }
    }
    let column_of = |name: &String| {
        let message =
            || format!("no column has the values of `{name}`; add one, or give a value with `ReadOptions::at`");
        let column = meant.iter().position(|other| *other == Some(name));
        column.ok_or_else(|| Error::input(message()).at(text, heading[0].offset))
    };
    parameters.iter().map(column_of).collect()
}

/// The value of a cell such as `-1.5e3` or `(1 + 2)/7`, if it is rational.
fn constant(cell: &str) -> Option<Rational> {
    let (is_negative, size) = cell.strip_prefix('-').map_or((false, cell), |size| (true, size));
    // Nearly every cell is one plain number, which needs no parser.
    if matches!(lexer::token(size), (token, "") if token.kind == lexer::Kind::Number) {
        let size = Constants::new(&Field::rationals(), cell.len()).literal(size).ok()?;
        return Some(if is_negative { size.negated() } else { size }.into_rational());
    }
    let read = read_expressions(&[cell], &ReadOptions::default()).ok()?;
    let is_number =
        read.width() == 0 && read.nonzero.is_empty() && read.conditions.is_empty() && !cell.contains(['=', ',', ';']);
    let [value] = &read.polynomials[..] else { return None };
    is_number.then(|| value.terms().next().map(|term| term.0).unwrap_or_default())
}

struct Layout<'a> {
    names: &'a [String],
    /// The column of each parameter.
    columns: Vec<usize>,
    width: usize,
}

impl Layout<'_> {
    /// The values of a row, or else a cause and its place.
    fn values(&self, row: &Row<'_>) -> Result<Vec<Rational>, (String, usize)> {
        if let Some(extra) = row.get(self.width) {
            return Err((
                format!("there are {} cells, and the table has {} columns", row.len(), self.width),
                extra.offset,
            ));
        }
        let value = |(name, &column): (&String, &usize)| {
            let Some(cell) = row.get(column).filter(|cell| !cell.text.is_empty()) else {
                return Err((format!("the value of `{name}` is missing"), row[column.min(row.len() - 1)].offset));
            };
            let shown: String = cell.text.lines().next().unwrap_or_default().chars().take(40).collect();
            match cells::doubt_of_number(&cell.text, self.width == 1) {
                Some(doubt) => Err((doubt, cell.offset)),
                None if cell.text.starts_with('?') => {
                    Err((format!("the value of `{name}` is missing, or is a spreadsheet's error"), cell.offset))
                }
                None => constant(&cell.text)
                    .ok_or_else(|| (format!("the value of `{name}`, `{shown}`, is no rational number"), cell.offset)),
            }
        };
        self.names.iter().zip(&self.columns).map(value).collect()
    }
}
