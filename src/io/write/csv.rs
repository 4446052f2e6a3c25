//! Solutions and counts as tables for spreadsheets.

use std::io::{self, Write};

use super::{Report, exact_text, families, polynomial_text};
use crate::poly::System;
use crate::results::{Counts, Solution};

pub const COUNT_COLUMNS: [&str; 4] = ["degree", "count", "real_count", "certainty"];

/// The columns that describe one solution.
#[derive(Clone, Debug)]
pub struct SolutionColumns {
    /// What each variable has a column for.
    suffixes: &'static [&'static str],
    is_exact: bool,
}

impl SolutionColumns {
    /// `is_exact` adds minimal polynomials and closed forms.
    pub fn new(system: &System, is_exact: bool) -> Self {
        let suffixes: &[&str] = match (is_exact, system.field.is_finite()) {
            (_, true) => &[""],
            (true, _) => &["_re", "_im", "_radius", "_exact", "_minimal_polynomial", "_closed_form"],
            (false, _) => &["_re", "_im", "_radius", "_exact"],
        };
        Self { suffixes, is_exact }
    }

    pub fn names(&self, system: &System) -> Vec<String> {
        let columns =
            system.variables.iter().flat_map(|name| self.suffixes.iter().map(move |suffix| format!("{name}{suffix}")));
        let last = ["multiplicity"].into_iter().chain((!system.field.is_finite()).then_some("real"));
        columns.chain(last.map(String::from)).collect()
    }

    pub fn cells(&self, system: &System, solution: &Solution) -> Vec<String> {
        let mut cells = Vec::new();
        for (coordinate, name) in solution.coordinates.iter().zip(&system.variables) {
            let disc = coordinate.enclosure.iter().flat_map(|disc| [&disc.re, &disc.im, &disc.radius]);
            cells.extend(disc.map(ToString::to_string));
            cells.push(exact_text(system, coordinate).unwrap_or_default());
            if self.is_exact {
                let minimal =
                    coordinate.minimal_polynomial.as_ref().map(|f| polynomial_text(f, std::slice::from_ref(name)));
                cells.extend([minimal, coordinate.closed_form.clone()].map(Option::unwrap_or_default));
            }
        }
        cells.push(solution.known_multiplicity().map(|multiplicity| multiplicity.to_string()).unwrap_or_default());
        cells.extend(solution.real.map(|real| real.to_string()));
        cells
    }
}

/// The cells under [`COUNT_COLUMNS`].
pub fn count_cells(counts: &Counts) -> Vec<String> {
    let degree = if counts.is_real_only { String::new() } else { counts.degree.to_string() };
    let real = counts.real_count.map_or(String::new(), |real| real.to_string());
    vec![degree, counts.count.to_string(), real, counts.certainty.to_string()]
}

/// Writes one line.
pub fn write_cells(out: &mut dyn Write, cells: impl IntoIterator<Item = impl AsRef<str>>) -> io::Result<()> {
    let mut line = String::new();
    for (index, cell) in cells.into_iter().enumerate() {
        let cell = cell.as_ref();
        line.extend((index > 0).then_some(','));
        if cell.bytes().any(|byte| matches!(byte, b',' | b'"' | b'\n' | b'\r')) {
            line.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            line.push_str(cell);
        }
    }
    writeln!(out, "{line}")
}

/// Writes a table, with a first column for any label.
pub fn write_table(
    out: &mut dyn Write,
    label: Option<&str>,
    names: Vec<String>,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> io::Result<()> {
    write_cells(out, label.map(|_| "file".to_owned()).into_iter().chain(names))?;
    rows.into_iter().try_for_each(|cells| write_cells(out, label.map(String::from).into_iter().chain(cells)))
}

pub fn write(out: &mut dyn Write, report: Report<'_>, label: Option<&str>) -> io::Result<()> {
    let (answer, conditions) = report.parts();
    match answer {
        Report::Counts(system, counts) => {
            let names = COUNT_COLUMNS.into_iter().chain(conditions.map(|_| "conditions")).map(String::from);
            let mut cells = count_cells(counts);
            cells.extend(conditions.map(|conditions| families::in_parameters(system, conditions).join("; ")));
            write_table(out, label, names.collect(), [cells])
        }
        Report::Solutions(system, solutions) => {
            let mut coordinates = solutions.list.iter().flat_map(|solution| &solution.coordinates);
            let is_exact = coordinates.any(|z| z.minimal_polynomial.is_some() || z.closed_form.is_some());
            let columns = SolutionColumns::new(system, is_exact);
            let rows = solutions.list.iter().map(|solution| columns.cells(system, solution));
            write_table(out, label, columns.names(system), rows)
        }
        _ => Ok(()),
    }
}
