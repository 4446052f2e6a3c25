//! The results of a sweep, written one row at a time.

use std::io::{self, Write};

use rug::{Integer, Rational};

use super::csv::{self, COUNT_COLUMNS, SolutionColumns};
use super::json::{self, Object};
use super::{Format, Report, text};
use crate::error::{Error, Result};
use crate::io::{FORMAT_VERSION, ValueRow};
use crate::options::Options;
use crate::poly::System;
use crate::results::{Certainty, Solutions};

/// Writes the results of [`sweep`](crate::sweep) as they come: [`Self::begin`], each [`Self::row`], and [`Self::end`].
#[derive(Clone, Debug)]
pub struct SweepWriter {
    family: System,
    /// The ring of a member.
    ring: System,
    format: Format,
    /// None if only the counts are written.
    columns: Option<SolutionColumns>,
    is_first: bool,
    certainty: Certainty,
}

/// A decimal if the number is one, since spreadsheets take `1/2` for a date.
fn value_text(value: &Rational) -> String {
    let twos = value.denom().find_one(0).unwrap_or(0);
    let (rest, fives) = Integer::from(value.denom() >> twos).remove_factor(&5.into());
    let places = twos.max(fives) as usize;
    if rest != 1 || places == 0 {
        return value.to_string();
    }
    let scaled = Integer::from(Integer::u_pow_u(10, places as u32)) * value.numer() / value.denom();
    let digits = scaled.as_abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{}{whole}.{fraction}", if value.is_negative() { "-" } else { "" })
}

impl SweepWriter {
    /// For a sweep of this family with these options. Without `lists` only the counts are written.
    ///
    /// # Errors
    /// If the format is not text, JSON or CSV.
    pub fn new(family: &System, options: &Options, lists: bool, format: Format) -> Result<Self> {
        if !matches!(format, Format::Text | Format::Json | Format::Csv) {
            return Err(Error::input("this format cannot hold the rows of a sweep; text, json and csv can"));
        }
        let ring = System::over(&family.field, family.variables().to_vec());
        let columns = lists.then(|| SolutionColumns::new(&ring, options.exact));
        Ok(Self {
            family: family.with_polynomials(Vec::new()),
            ring,
            format,
            columns,
            is_first: true,
            certainty: Certainty::Proved,
        })
    }

    /// Writes what comes before the rows.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Json => {
                write!(out, "{{\"format_version\":{FORMAT_VERSION}")?;
                Object(out).put_ring(&self.family)?;
                write!(out, ",\"rows\":[")
            }
            Format::Csv => {
                let mut names = vec!["row".to_owned()];
                names.extend_from_slice(self.family.parameters());
                names.extend(COUNT_COLUMNS.map(String::from));
                names.extend(self.columns.iter().flat_map(|columns| columns.names(&self.ring)));
                names.push("error".to_owned());
                csv::write_cells(out, &names)
            }
            _ => Ok(()),
        }
    }

    /// Writes a row with its solutions, or with the reason why it has none to show.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn row(&mut self, out: &mut dyn Write, row: &ValueRow, result: Result<&Solutions, &str>) -> io::Result<()> {
        let is_first = std::mem::take(&mut self.is_first);
        self.certainty = result.map_or(self.certainty, |found| self.certainty.and(found.counts.certainty));
        let values: Option<Vec<String>> =
            row.values.as_ref().ok().map(|values| values.iter().map(value_text).collect());
        match self.format {
            Format::Json => {
                write!(out, "{}{{\"row\":{},\"line\":{}", if is_first { "" } else { "," }, row.number, row.line)?;
                let mut object = Object(out);
                values.map_or(Ok(()), |values| object.put("values", values))?;
                match result {
                    Ok(found) => json::put_answer(&mut object, self.report(found))?,
                    Err(cause) => object.put("error", cause)?,
                }
                write!(out, "}}")
            }
            Format::Csv => self.csv_row(out, row.number, values, result),
            _ => {
                let named = self.family.parameters().iter().zip(values.iter().flatten());
                let values: String = named.map(|(name, value)| format!(", {name} = {value}")).collect();
                let gap = if is_first || self.columns.is_none() { "" } else { "\n" };
                write!(out, "{gap}row {}{values}: ", row.number)?;
                match result {
                    Ok(found) => text::write(out, self.report(found), None),
                    Err(cause) => writeln!(out, "error: {cause}"),
                }
            }
        }
    }

    /// Writes what comes after the rows.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn end(&mut self, out: &mut dyn Write) -> io::Result<()> {
        if self.format == Format::Json { writeln!(out, "],\"certainty\":\"{}\"}}", self.certainty) } else { Ok(()) }
    }

    fn report<'a>(&'a self, found: &'a Solutions) -> Report<'a> {
        if self.columns.is_some() {
            Report::Solutions(&self.ring, found)
        } else {
            Report::Counts(&self.ring, &found.counts)
        }
    }

    /// A line for each solution. A row with none has one line too, so that no row goes missing.
    fn csv_row(
        &self,
        out: &mut dyn Write,
        number: usize,
        values: Option<Vec<String>>,
        result: Result<&Solutions, &str>,
    ) -> io::Result<()> {
        let blanks = |count: usize| vec![String::new(); count];
        let mut shared = vec![number.to_string()];
        shared.extend(values.unwrap_or_else(|| blanks(self.family.parameter_count)));
        shared.extend(result.map_or_else(|_| blanks(COUNT_COLUMNS.len()), |found| csv::count_cells(&found.counts)));
        let cause = [result.err().unwrap_or_default().to_owned()];
        match (&self.columns, result) {
            (Some(columns), Ok(found)) if !found.list.is_empty() => found.list.iter().try_for_each(|solution| {
                csv::write_cells(out, shared.iter().chain(&columns.cells(&self.ring, solution)).chain(&cause))
            }),
            (columns, _) => {
                let unused = blanks(columns.as_ref().map_or(0, |columns| columns.names(&self.ring).len()));
                csv::write_cells(out, shared.iter().chain(&unused).chain(&cause))
            }
        }
    }
}
