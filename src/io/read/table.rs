//! Tables as people type them and spreadsheets save them: finds the separator, the heading and the data.
//!
//! What the columns mean is left to the caller.

use super::cells::{self, BLANKS, Row};
use super::document::{Piece, content_lines};
use super::lexer::{self, Kind, is_blank};
use super::{ReadOptions, read_expressions};
use crate::error::{Error, Result};

/// The heading is looked for in so many rows. Instruments write the longest preambles, of a few dozen lines.
const MOST_TITLE_ROWS: usize = 64;

/// Whether a cell is a number of the field. Such a cell is never a name.
pub type IsValue<'t> = &'t dyn Fn(&str) -> bool;

pub struct Table<'a> {
    /// A name comes without its unit. Other cells, such as an empty one, are as they were written.
    pub heading: Option<Row<'a>>,
    /// Rows may differ in length, and have no empty cells at their ends.
    pub rows: Vec<Row<'a>>,
    /// Where a row was passed over, and what it was taken for.
    pub skipped: Vec<(usize, &'static str)>,
}

/// The table that begins on the line of byte `start`.
pub fn read<'a>(text: &'a str, start: usize, is_value: IsValue<'_>) -> Result<Table<'a>> {
    // A tab before the first cell that is not empty belongs to the table.
    let start = text[..start].rfind('\n').map_or(0, |end| end + 1);
    let (separator, start) = match declared_separator(&text[start..]) {
        Some((separator, length)) => (separator, start + length),
        None => (find_separator(text, start, is_value)?, start),
    };
    let mut rows = cells::rows(text, start, separator, usize::MAX)?;
    if separator == b'\t' && rows.iter().all(|row| row[0].text.is_empty()) {
        // Tabs that begin every line indent the table.
        for row in &mut rows {
            let indent = row.iter().take_while(|cell| cell.text.is_empty()).count();
            row.drain(..indent);
        }
    }
    let mut table = Table { heading: None, rows: Vec::new(), skipped: Vec::new() };
    if let Some(index) = find_heading(&rows, is_value) {
        let has_units = rows.get(index + 1).is_some_and(|row| is_row_of_units(row, is_value));
        let data = rows.split_off(index + 1 + usize::from(has_units));
        check_heading(text, &rows[..index], &rows[index], data.first(), is_value)?;
        table.skipped.extend(rows[..index].iter().map(|row| (row[0].offset, "a title")));
        table.skipped.extend(rows.get(index + 1).map(|row| (row[0].offset, "a row of units")));
        table.heading = Some(rows.swap_remove(index).into_iter().map(without_unit).collect());
        rows = data;
    } else {
        check_without_heading(text, &rows, separator, is_value)?;
    }
    cells::read_decimal_commas(text, &mut rows, separator)?;
    Ok(Table { rows, ..table })
}

/// The separator that a first line such as `sep=;` names for Excel, and the length of that line.
fn declared_separator(body: &str) -> Option<(u8, usize)> {
    let line = body.split_inclusive('\n').next()?;
    let (key, value) = line.trim_start_matches(|c| is_blank(c) || c == '"').split_once('=')?;
    let separator = *value.as_bytes().first().filter(|byte| b",;\t|: ".contains(byte))?;
    // Saving the file again pads that line with empty cells.
    let is_alone = value[1..].chars().all(|c| is_blank(c) || matches!(c, '"' | ',' | ';'));
    (key.eq_ignore_ascii_case("sep") && is_alone).then_some((separator, line.len()))
}

/// The separator that gives a heading above a row of several cells, or else that of the first line.
fn find_separator(text: &str, start: usize, is_value: IsValue<'_>) -> Result<u8> {
    for separator in [b';', b'\t', b'|', b',', BLANKS] {
        let rows = cells::rows(text, start, separator, MOST_TITLE_ROWS)?;
        let Some(index) = find_heading(&rows, is_value) else { continue };
        let first_data = rows[index + 1..].iter().find(|row| !is_row_of_units(row, is_value));
        let has_values = |row: &Row<'_>| match separator {
            BLANKS => row.len() == rows[index].len() && row.iter().any(|cell| holds_value(cell, is_value)),
            _ => row.len() > 1,
        };
        if rows[index].len() > 1 && first_data.is_some_and(has_values) {
            return Ok(separator);
        }
    }
    let first = content_lines(&text[start..]).next().map_or("", |line| line.0);
    let first = first.trim_end_matches(|c| is_blank(c) || c == ';');
    let is_inside =
        |separator: u8| first.split(char::from(separator)).rev().skip(1).any(|cell| !cell.trim_end().ends_with(','));
    let is_list_of_numbers = cells::words(first).count() > 1 && cells::words(first).all(cells::is_number);
    let fallback = if is_list_of_numbers { BLANKS } else { b',' };
    Ok([b';', b'\t', b'|'].into_iter().find(|&separator| is_inside(separator)).unwrap_or(fallback))
}

fn holds_value(cell: &Piece<'_>, is_value: IsValue<'_>) -> bool {
    cells::is_number(&cell.text.replacen(',', ".", 1)) || is_value(&cell.text)
}

/// Whether a cell is one name.
pub fn is_name(cell: &str) -> bool {
    let (token, rest) = lexer::token(cell);
    // `x(1)` is a name, but `sqrt(2)` is a number, even where the field lacks it.
    let is_variable = || read_expressions(&[cell], &ReadOptions::default()).is_ok_and(|read| read.variables.len() == 1);
    token.kind == Kind::Name && rest.is_empty() && (!cell.contains(['(', '[']) || is_variable())
}

/// `x (mm)` and `x [mm]` become `x`.
fn name_before_unit(cell: &str) -> Option<&str> {
    if is_name(cell) {
        return Some(cell);
    }
    let (name, unit) = cell.strip_suffix([')', ']'])?.split_once(['(', '['])?;
    // Without a blank, `sqrt(2)` or `exp(x)` would pass too.
    Some(name.trim_end_matches(is_blank)).filter(|short| is_name(short) && (short.len() < name.len() || is_unit(unit)))
}

fn without_unit(cell: Piece<'_>) -> Piece<'_> {
    Piece { text: name_before_unit(&cell.text).unwrap_or(&cell.text).to_owned().into(), offset: cell.offset }
}

/// How many names a row has, if it has no value.
fn count_names(row: &Row<'_>, is_value: IsValue<'_>) -> usize {
    let has_value = row.iter().any(|cell| holds_value(cell, is_value));
    if has_value { 0 } else { row.iter().filter(|cell| name_before_unit(&cell.text).is_some()).count() }
}

/// The first row with the most names, above any row that has only values.
fn find_heading(rows: &[Row<'_>], is_value: IsValue<'_>) -> Option<usize> {
    let is_data = |row: &Row<'_>| row.iter().all(|cell| holds_value(cell, is_value));
    let counts =
        rows.iter().take(MOST_TITLE_ROWS).take_while(|row| !is_data(row)).map(|row| count_names(row, is_value));
    let (index, _) =
        counts.enumerate().filter(|&(_, count)| count > 0).min_by_key(|&(_, count)| std::cmp::Reverse(count))?;
    Some(index)
}

/// A unit of the SI or in common use, or a product or quotient of them.
fn is_unit(word: &str) -> bool {
    const PREFIXES: [char; 11] = ['p', 'n', 'µ', 'μ', 'u', 'm', 'c', 'd', 'k', 'M', 'G'];
    const PREFIXED: &str = "m s g A K mol N Pa J W V Hz Ω l L rad eV bar";
    const OTHERS: &str = "% ° °C °F deg degrees radians in inch inches ft mi lb px pixels min h hr sec seconds \
                          meter meters metre metres unit units $ € £ USD EUR";
    let is_in = |list: &str, symbol: &str| list.split(' ').any(|unit| unit == symbol);
    word.split(['/', '*', '·', ' ']).all(|factor| {
        let symbol = factor.trim_end_matches(|c: char| c.is_numeric() || matches!(c, '^' | '-' | '⁻'));
        // `m1` is rather a name.
        let has_index = factor[symbol.len()..].starts_with(|c: char| c.is_ascii_digit());
        let bare = symbol.strip_prefix(PREFIXES).unwrap_or(symbol);
        !has_index
            && (is_in(OTHERS, &symbol.to_lowercase())
                || is_in(OTHERS, symbol)
                || is_in(PREFIXED, symbol)
                || is_in(PREFIXED, bare))
    })
}

fn is_row_of_units(row: &Row<'_>, is_value: IsValue<'_>) -> bool {
    let is_bracketed = |cell: &str| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
    let is_dimensionless = |cell: &str| matches!(cell, "" | "-");
    row.iter().all(|cell| {
        (is_dimensionless(&cell.text) || is_bracketed(&cell.text) || is_unit(&cell.text))
            && !holds_value(cell, is_value)
    })
}

/// Refuses a title that may be data, and a heading that may be a title.
fn check_heading(
    text: &str,
    titles: &[Row<'_>],
    heading: &Row<'_>,
    below: Option<&Row<'_>>,
    is_value: IsValue<'_>,
) -> Result<()> {
    let may_be_data = |row: &&Row<'_>| row.len() == heading.len() && row.iter().any(|cell| holds_value(cell, is_value));
    if let Some(row) = titles.iter().find(may_be_data) {
        let message = "this row may be a title or data, and a row of names follows; put `#` before a title, and remove rows with missing values";
        return Err(Error::input(message).at(text, row[0].offset));
    }
    if let Some(row) = below.filter(|row| count_names(row, is_value) >= count_names(heading, is_value)) {
        let message = "this is a second row of names; put `#` before a title or a row of units, and remove rows with missing values";
        return Err(Error::input(message).at(text, row[0].offset));
    }
    Ok(())
}

/// Without a heading, nothing confirms the number of columns.
fn check_without_heading(text: &str, rows: &[Row<'_>], separator: u8, is_value: IsValue<'_>) -> Result<()> {
    let Some(first) = rows.first() else { return Ok(()) };
    let is_call = |cell: &str| cell.ends_with([')', ']']) && !cell.contains(is_blank);
    let is_prose =
        |cell: &Piece<'_>| cell.text.starts_with(char::is_alphabetic) && !is_call(&cell.text) && !is_value(&cell.text);
    let may_be_grouped = |row: &Row<'_>| row.windows(2).all(|pair| cells::may_be_grouped(&pair[0].text, &pair[1].text));
    let may_be_several = |row: &&Row<'_>| {
        let words = || cells::words(&row[0].text);
        row.len() == 1 && words().count() > 1 && !words().all(cells::is_number) && words().all(is_value)
    };
    let (row, message) = if first.iter().all(is_prose) {
        (
            first,
            "this looks like a title, with no heading below; put `#` before it, or name the columns in the next row",
        )
    } else if separator == BLANKS && rows.iter().all(may_be_grouped) {
        (first, "these blanks may separate numbers or group digits; use commas, or name the columns in a first row")
    } else if let Some(row) = rows.iter().find(may_be_several) {
        (row, "this may be several numbers or one; use commas, or name the columns in a first row")
    } else {
        return Ok(());
    };
    Err(Error::input(message).at(text, row[0].offset))
}
