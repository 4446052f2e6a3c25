//! Sample points and counterexamples.

use std::io::{self, Write};

use super::json::{Object, solution_object};
use super::text::coordinate_text;
use super::{Report, csv};
use crate::api::Sample;
use crate::poly::System;
use crate::results::{Counts, Solution, Solutions};

pub fn put(object: &mut Object<'_>, found: &Sample) -> io::Result<()> {
    object.put("certainty", found.certainty.to_string())?;
    object.put("first", found.is_first_only)?;
    object.put("solutions", found.points.iter().map(|point| solution_object(&found.ring, point)).collect::<Vec<_>>())
}

pub fn write_point(out: &mut dyn Write, ring: &System, point: &Solution) -> io::Result<()> {
    let width = ring.variables.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let mut named = ring.variables.iter().zip(&point.coordinates);
    named.try_for_each(|(name, value)| writeln!(out, "  {name:width$} = {}", coordinate_text(ring, name, value)))
}

/// What the points are, in a few words.
pub fn summary(found: &Sample) -> String {
    match found.points.len() {
        0 => "no real solution".to_owned(),
        _ if found.is_first_only => "a real solution".to_owned(),
        1 => "1 point, in the only connected component".to_owned(),
        count => format!("{count} points, at least one in each connected component"),
    }
}

pub fn write_text(out: &mut dyn Write, found: &Sample) -> io::Result<()> {
    writeln!(out, "{} ({})", summary(found), found.certainty)?;
    for (number, point) in (1..).zip(&found.points) {
        writeln!(out, "\npoint {number}:")?;
        write_point(out, &found.ring, point)?;
    }
    Ok(())
}

/// The table has the columns of `roots`, and shows no counts.
pub fn write_csv(out: &mut dyn Write, found: &Sample, label: Option<&str>) -> io::Result<()> {
    let solutions = Solutions { counts: Counts::of_factors(std::iter::empty()), list: found.points.clone() };
    csv::write(out, Report::Solutions(&found.ring, &solutions), label)
}
