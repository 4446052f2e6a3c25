//! Points as rows of a table, separated by commas, semicolons or tabs.

use super::document::Piece;
use super::lexer::is_blank;
use super::points::{Record, Sheet, inexact, is_name};
use crate::error::{Error, Result};

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    Coordinate,
    /// One that `roots` leaves empty unless it is rational.
    Exact,
    Conditions,
    Ignored,
}

/// The table that begins at `start`. A first row of names other than the `generator` is a heading.
pub fn read<'a>(text: &'a str, start: usize, generator: Option<&str>, mut sheet: Sheet<'a>) -> Result<Sheet<'a>> {
    let mut rows = rows(text, start)?.into_iter().peekable();
    let mut columns = Vec::new();
    if let Some(heading) =
        rows.next_if(|row| row.iter().all(|cell| is_name(&cell.text) && Some(&*cell.text) != generator))
    {
        let is_from_roots = heading.iter().any(|cell| cell.text.eq_ignore_ascii_case("multiplicity"));
        let has_decimals = is_from_roots && heading.iter().any(|cell| cell.text.ends_with("_exact"));
        let mut names = Vec::new();
        for cell in heading {
            let name = if has_decimals { cell.text.strip_suffix("_exact") } else { Some(&*cell.text) };
            columns.push(match (cell.text.to_lowercase().as_str(), name) {
                ("conditions", _) => Column::Conditions,
                ("multiplicity", _) | (_, None) => Column::Ignored,
                (_, Some(name)) => {
                    names.push(Piece { text: name.to_owned().into(), offset: cell.offset });
                    if has_decimals { Column::Exact } else { Column::Coordinate }
                }
            });
        }
        if sheet.variables.replace(names).is_some() {
            return Err(Error::input("the variables are given twice; keep the header or this heading").at(text, start));
        }
    }
    for row in rows {
        let mut record = Record { offset: row[0].offset, ..Record::default() };
        for (index, cell) in row.into_iter().enumerate() {
            match (columns.get(index).copied().unwrap_or(Column::Coordinate), cell.text.is_empty()) {
                (Column::Ignored, _) | (Column::Conditions, true) => {}
                (Column::Conditions, false) => record.operators.push(cell),
                (Column::Exact, true) => return Err(inexact().at(text, record.offset)),
                (_, true) => {
                    return Err(Error::input("this coordinate is empty; write 0 for zero").at(text, cell.offset));
                }
                (_, false) => record.coordinates.push(cell),
            }
        }
        sheet.records.push(record);
    }
    Ok(sheet)
}

/// A spreadsheet writes a failed formula as `#N/A`, `#DIV/0!` or the like, which would pass for a comment.
pub fn refuse_failed_cells(text: &str) -> Result<()> {
    const ENDS: [char; 4] = [',', ';', '\t', '"'];
    for (before, after) in text.lines().filter_map(|line| line.split_once('#')) {
        let before = before.trim_end_matches(' ');
        let code = after.split(ENDS).next().unwrap_or_default().trim_end();
        let is_code = code.contains(char::is_uppercase)
            && !code.contains(|c: char| c.is_lowercase() || c.is_whitespace())
            && (code.contains(['/', '!', '?']) || matches!(code, "NV" | "NA"));
        if is_code && (before.is_empty() || before.ends_with(ENDS)) {
            let message =
                format!("`#{code}` is a spreadsheet's error in place of a number; correct or remove this row");
            return Err(Error::input(message).at(text, Piece::of(text, after).offset - 1));
        }
    }
    Ok(())
}

/// Spreadsheets separate by semicolons where the decimal mark is a comma. A point then groups thousands.
fn read_decimal_commas(text: &str, rows: &mut [Vec<Piece<'_>>]) -> Result<()> {
    let is_number = |cell: &str| cell.replacen(',', ".", 1).parse::<f64>().is_ok();
    let pointed = rows.iter().flatten().find(|cell| cell.text.contains('.')).map(|cell| cell.offset);
    for cell in rows.iter_mut().flatten().filter(|cell| cell.text.contains(',') && is_number(&cell.text)) {
        if let Some(offset) = pointed {
            let message =
                format!("this has a point, and `{}` a comma; use one decimal mark, and group no digits", cell.text);
            return Err(Error::input(message).at(text, offset));
        }
        cell.text = cell.text.replace(',', ".").into();
    }
    Ok(())
}

/// In accounts, a number in brackets is negative.
fn refuse_bracketed_numbers(text: &str, cells: &[Piece<'_>]) -> Result<()> {
    for cell in cells {
        if let Some(digits) = cell.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))
            && digits.chars().all(|c| c.is_ascii_digit() || c == '.')
        {
            let message = format!("a number in brackets may be meant as negative; write {digits} or -{digits}");
            return Err(Error::input(message).at(text, cell.offset));
        }
    }
    Ok(())
}

/// The rows that are not blank, without empty cells at their ends, and without brackets around them.
fn rows(text: &str, start: usize) -> Result<Vec<Vec<Piece<'_>>>> {
    let first = text[start..].lines().next().unwrap_or_default().trim_end_matches(|c| is_blank(c) || c == ';');
    let is_inside =
        |separator: u8| first.split(char::from(separator)).rev().skip(1).any(|cell| !cell.trim_end().ends_with(','));
    let separator = [b';', b'\t'].into_iter().find(|&separator| is_inside(separator)).unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new();
    reader.delimiter(separator).comment(Some(b'#')).has_headers(false).flexible(true);
    let mut rows = Vec::new();
    for record in reader.from_reader(&text.as_bytes()[start..]).records() {
        let record = record.map_err(|error| Error::input(format!("this is not valid CSV: {error}")).at(text, start))?;
        let mut offset = start + record.position().map_or(0, |position| position.byte() as usize);
        let mut cells = Vec::new();
        for cell in &record {
            let (content, has_comment) = cell.split_once('#').map_or((cell, false), |parts| (parts.0, true));
            let content = content.trim_matches(|c| is_blank(c) || c == '"');
            offset += text[offset..].lines().next().and_then(|line| line.find(content)).unwrap_or(0);
            cells.push(Piece { text: content.to_owned().into(), offset });
            offset += if text[offset..].starts_with(content) { content.len() } else { 0 };
            if has_comment {
                break;
            }
        }
        cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
        if let [first, .., last] = &mut cells[..]
            && first.text.matches(['(', '[']).count() > first.text.matches([')', ']']).count()
            && let Some((head, tail)) = first.text.strip_prefix(['(', '[']).zip(last.text.strip_suffix([')', ']']))
        {
            first.text = head.to_owned().into();
            last.text = tail.to_owned().into();
        }
        if cells.len() > 1 {
            refuse_bracketed_numbers(text, &cells)?;
        }
        rows.extend(Some(cells).filter(|cells| !cells.is_empty()));
    }
    if separator == b';' {
        read_decimal_commas(text, &mut rows)?;
    }
    Ok(rows)
}
