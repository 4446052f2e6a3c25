//! What each column of a table of points holds.

use rustc_hash::FxHashSet;

use super::cells::Row;
use super::document::Piece;
use super::points::{Record, Sheet, inexact};
use super::table::{IsValue, Table, is_name};
use crate::error::{Error, Result};

/// Headings that say that a column tells the rows apart, or remarks on them.
const LABEL_HEADINGS: &str =
    "label labels name names point id index no nr row file comment comments note notes remark remarks description";
/// Words that stand for a number, or for the lack of one.
const NO_LABELS: &str = "na nan null none missing inf infinity pi true false";
/// The last words of the labels of rows that sum the others up.
const SUMMARIES: &str = "total totals subtotal sum mean average median count";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Coordinate,
    /// A coordinate that `roots` leaves empty unless it is rational.
    Exact,
    Conditions,
    Labels,
    Multiplicities,
    /// One of the further columns of `roots`.
    Ignored,
}

/// What is known of the points beside their table.
pub struct Setting<'t> {
    pub is_value: IsValue<'t>,
    /// The variables that an option names.
    pub wanted: Option<&'t [String]>,
    pub is_finite_field: bool,
}

struct Column<'t, 'a> {
    index: usize,
    heading: Option<&'t Piece<'a>>,
    rows: &'t [Row<'a>],
}

impl Column<'_, '_> {
    fn cells(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().map(|row| row.get(self.index).map_or("", |cell| &*cell.text))
    }

    /// Whether the cells are distinct words. A small letter alone is rather a generator that was not declared.
    fn has_labels(&self, is_value: IsValue<'_>) -> bool {
        let is_label = |cell: &str| {
            cell.starts_with(char::is_alphabetic)
                && (cell.chars().count() > 1 || cell.starts_with(char::is_uppercase))
                && !cell.contains(['+', '*', '^', '(', '/', '−'])
                && !is_among(NO_LABELS, cell)
                && !is_value(cell)
        };
        let mut seen = FxHashSet::default();
        self.rows.len() > 1 && self.cells().all(|cell| is_label(cell) && seen.insert(cell))
    }

    /// The role in a table that `roots` did not write over Q or a number field.
    fn role(&self, text: &str, setting: &Setting<'_>) -> Result<Role> {
        let Some(heading) = self.heading else {
            return Ok(if self.index == 0 && self.has_labels(setting.is_value) {
                Role::Labels
            } else {
                Role::Coordinate
            });
        };
        let name = &*heading.text;
        let word = name.trim_end_matches('.').to_lowercase();
        let is_wanted = setting.wanted.map(|names| names.iter().any(|wanted| wanted == name));
        let has_only_values = || !self.rows.is_empty() && self.cells().all(setting.is_value);
        let has_no_value = || !self.rows.is_empty() && !self.cells().any(setting.is_value);
        let doubt = |other: &str| {
            let message = format!(
                "the column `{name}` may hold a coordinate or {other}; name the coordinates with `ReadOptions::variables`, or remove or rename the column"
            );
            Err(Error::input(message).at(text, heading.offset))
        };
        match word.as_str() {
            _ if is_wanted == Some(true) => Ok(Role::Coordinate),
            "conditions" if is_wanted.is_none() && has_only_values() && self.cells().any(|cell| cell != "1") => {
                doubt("operators such as dx")
            }
            "conditions" => Ok(Role::Conditions),
            // Over a finite field, `roots` writes this column after the bare coordinates.
            "multiplicity" if is_wanted.is_some() || setting.is_finite_field => Ok(Role::Multiplicities),
            "multiplicity" => doubt("multiplicities, which do not determine an ideal as `conditions` do"),
            // Data frames write their row names below an empty cell.
            "" if self.index == 0 => Ok(Role::Labels),
            "" if self.cells().all(str::is_empty) => Ok(Role::Ignored),
            word if is_among(LABEL_HEADINGS, word) => {
                if is_wanted.is_none() && has_only_values() {
                    doubt("labels")
                } else {
                    Ok(Role::Labels)
                }
            }
            _ if is_wanted.is_some() && has_no_value() => Ok(Role::Labels),
            // Coordinates are mostly called by a letter and an index.
            _ if word.matches(char::is_alphabetic).count() > 2 && self.has_labels(setting.is_value) => Ok(Role::Labels),
            _ if !is_name(name) => {
                let message = format!("`{name}` is not the name of a variable; head a column of text with `label`");
                Err(Error::input(message).at(text, heading.offset))
            }
            _ => Ok(Role::Coordinate),
        }
    }
}

/// The roles in what `roots` writes in characteristic 0, if this is its heading.
fn roles_from_roots(heading: &Row<'_>) -> Option<Vec<Role>> {
    let role = |cell: &Piece<'_>| match &*cell.text.to_lowercase() {
        _ if cell.text.ends_with("_exact") => Role::Exact,
        "multiplicity" => Role::Multiplicities,
        "conditions" => Role::Conditions,
        _ => Role::Ignored,
    };
    let roles: Vec<Role> = heading.iter().map(role).collect();
    (roles.contains(&Role::Exact) && roles.contains(&Role::Multiplicities)).then_some(roles)
}

/// Adds the variables and the points of a table to the sheet.
pub fn fill<'a>(text: &str, table: Table<'a>, setting: &Setting<'_>, sheet: &mut Sheet<'a>) -> Result<()> {
    let Table { heading, rows, skipped } = table;
    let column = |index: usize| Column { index, heading: heading.as_ref().map(|row| &row[index]), rows: &rows };
    let width = heading.as_ref().or(rows.first()).map_or(0, Vec::len);
    let roles = match heading.as_ref().and_then(roles_from_roots) {
        Some(roles) => roles,
        None => (0..width).map(|index| column(index).role(text, setting)).collect::<Result<_>>()?,
    };
    sheet
        .warnings
        .extend(skipped.iter().map(|(offset, what)| (*offset, format!("this is taken for {what}, and skipped"))));
    let Some(top) = heading.as_ref().or(rows.first()) else { return Ok(()) };
    let mut names = Vec::new();
    for (index, (role, cell)) in roles.iter().zip(top).enumerate() {
        let is_simple = || roles.contains(&Role::Exact) && column(index).cells().all(|cell| cell == "1");
        match role {
            Role::Coordinate => names.push(Piece { text: cell.text.clone(), offset: cell.offset }),
            Role::Exact => {
                let name = cell.text.strip_suffix("_exact").unwrap_or_default();
                names.push(Piece { text: name.to_owned().into(), offset: cell.offset });
            }
            Role::Labels => {
                sheet.warnings.push((cell.offset, format!("column {} is taken for labels, and skipped", index + 1)));
            }
            Role::Multiplicities if !is_simple() => {
                let warning = "the column `multiplicity` is no coordinate, and is skipped: each point counts once";
                sheet.warnings.push((cell.offset, warning.to_owned()));
            }
            _ => {}
        }
    }
    if names.is_empty() {
        return Err(Error::input("no column holds a coordinate").at(text, top[0].offset));
    }
    if heading.is_some() && sheet.variables.replace(names).is_some() {
        return Err(
            Error::input("the variables are given twice; keep the header or this heading").at(text, top[0].offset)
        );
    }
    for row in rows {
        sheet.records.push(record(text, row, &roles)?);
    }
    Ok(())
}

fn is_summary(label: &str) -> bool {
    label.trim_end_matches(':').rsplit(' ').next().is_some_and(|word| is_among(SUMMARIES, word))
}

fn record<'a>(text: &str, row: Row<'a>, roles: &[Role]) -> Result<Record<'a>> {
    let mut record = Record { offset: row[0].offset, ..Record::default() };
    for (index, cell) in row.into_iter().enumerate() {
        match (roles.get(index).copied().unwrap_or(Role::Coordinate), cell.text.is_empty()) {
            (Role::Labels, _) if is_summary(&cell.text) => {
                let message =
                    format!("the row `{}` may sum up the others; remove it, or label it otherwise", cell.text);
                return Err(Error::input(message).at(text, cell.offset));
            }
            (Role::Labels | Role::Multiplicities | Role::Ignored, _) | (Role::Conditions, true) => {}
            (Role::Conditions, false) => record.operators.push(cell),
            (Role::Exact, true) => return Err(inexact().at(text, record.offset)),
            (_, true) => return Err(Error::input("this coordinate is empty; write 0 for zero").at(text, cell.offset)),
            (_, false) => record.coordinates.push(cell),
        }
    }
    Ok(record)
}
