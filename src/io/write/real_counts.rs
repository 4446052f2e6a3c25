//! The numbers of real solutions along a parameter.

use std::io::{self, Write};

use super::json::{self, Object};
use super::{csv, polynomial_text};
use crate::api::RealCounts;
use crate::results::Coordinate;

/// A name for each boundary: its value if that is rational, and otherwise the parameter with a number.
fn names(found: &RealCounts) -> Vec<String> {
    let parameter = &found.ring.parameters()[0];
    let name = |(number, boundary): (usize, &Coordinate)| {
        boundary.exact.as_ref().map_or_else(|| format!("{parameter}_{number}"), ToString::to_string)
    };
    (1..).zip(&found.boundaries).map(name).collect()
}

/// The boundaries below and above the place of a count, which are one for a count at a boundary.
fn sides<T>(boundaries: &[T], place: usize) -> [Option<&T>; 2] {
    [place.checked_sub(1).map(|before| &boundaries[before / 2]), boundaries.get(place / 2)]
}

fn count_text(count: Option<usize>) -> String {
    count.map_or("infinitely many".to_owned(), |count| count.to_string())
}

pub fn write_text(out: &mut dyn Write, found: &RealCounts) -> io::Result<()> {
    let parameter = &found.ring.parameters()[0];
    let names = names(found);
    let range = |place: usize| match sides(&names, place) {
        [Some(value), _] if place % 2 == 1 => format!("{parameter} = {value}"),
        [Some(low), Some(high)] => format!("{low} < {parameter} < {high}"),
        [Some(low), None] => format!("{parameter} > {low}"),
        [None, Some(high)] => format!("{parameter} < {high}"),
        [None, None] => format!("every {parameter}"),
    };
    let ranges: Vec<String> = (0..found.counts.len()).map(range).collect();
    let width = ranges.iter().map(|range| range.chars().count()).max().unwrap_or(0);
    writeln!(out, "real solutions for each value of {parameter} ({})", found.certainty)?;
    for (range, &count) in ranges.iter().zip(&found.counts) {
        writeln!(out, "  {range:width$}  {}", count_text(count))?;
    }
    let irrational = names.iter().zip(&found.boundaries).filter(|(_, boundary)| boundary.exact.is_none());
    for (index, (name, boundary)) in irrational.enumerate() {
        let value = super::text::coordinate_text(&found.ring, parameter, boundary);
        writeln!(out, "{}{name} = {value}", if index == 0 { "\n" } else { "" })?;
    }
    Ok(())
}

pub fn put(object: &mut Object<'_>, found: &RealCounts) -> io::Result<()> {
    let boundary = |value| json::coordinate_object(&found.ring, &found.ring.parameters()[0], value);
    object.put("certainty", found.certainty.to_string())?;
    object.put("boundaries", found.boundaries.iter().map(boundary).collect::<Vec<_>>())?;
    object.put("real_counts", &found.counts)
}

/// A line for each interval and each boundary. An end at infinity is left empty.
pub fn write_csv(out: &mut dyn Write, found: &RealCounts, label: Option<&str>) -> io::Result<()> {
    let line = |(place, count): (usize, &Option<usize>)| {
        let sides = sides(&found.boundaries, place);
        let [low, high] = sides.map(|side| side.map(|value| value.disc().re.to_string()).unwrap_or_default());
        let minimal = sides[0].filter(|_| place % 2 == 1).and_then(|value| value.minimal_polynomial.as_ref());
        let minimal = minimal.map(|f| polynomial_text(f, found.ring.parameters())).unwrap_or_default();
        let count = count.map_or("inf".to_owned(), |count| count.to_string());
        vec![low, high, count, minimal, found.certainty.to_string()]
    };
    let names = ["from", "to", "real_count", "minimal_polynomial", "certainty"].map(String::from);
    csv::write_table(out, label, names.to_vec(), found.counts.iter().enumerate().map(line))
}
