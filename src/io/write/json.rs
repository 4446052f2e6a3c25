//! The JSON that `docs/result.schema.json` describes, on one line.

use std::io::{self, Write};

use serde::Serialize;

use super::polynomial::{Frame, Notation, Printer};
use super::{Report, parameter};
use crate::io::FORMAT_VERSION;
use crate::poly::Polynomial;
use crate::solve::{Coordinate, Counts, Solution};

#[derive(Serialize)]
struct SolutionObject {
    multiplicity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<bool>,
    coordinates: Vec<CoordinateObject>,
}

#[derive(Serialize)]
struct CoordinateObject {
    #[serde(flatten)]
    disc: Option<DiscObject>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
}

#[derive(Serialize)]
struct DiscObject {
    re: String,
    im: String,
    radius: String,
}

#[derive(Serialize)]
struct FactorObject {
    polynomial: String,
    multiplicity: usize,
}

#[derive(Serialize)]
struct ParametrizationObject {
    parameter: String,
    form: String,
    polynomial: String,
    denominator: String,
    numerators: Vec<String>,
    factors: Vec<FactorObject>,
}

fn solution_object(solution: &Solution) -> SolutionObject {
    let coordinate = |Coordinate { exact, enclosure }: &Coordinate| CoordinateObject {
        disc: enclosure.as_ref().map(|disc| DiscObject {
            re: disc.re.to_string(),
            im: disc.im.to_string(),
            radius: disc.radius.to_string(),
        }),
        exact: exact.as_ref().map(ToString::to_string),
    };
    SolutionObject {
        multiplicity: solution.multiplicity,
        real: solution.real,
        coordinates: solution.coordinates.iter().map(coordinate).collect(),
    }
}

/// An object that has been opened. Bases are streamed into it, for they can be huge.
struct Object<'a>(&'a mut dyn Write);

impl Object<'_> {
    fn put(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        write!(self.0, ",\"{key}\":")?;
        Ok(serde_json::to_writer(&mut *self.0, &value)?)
    }

    /// No name holds a character that JSON would escape.
    fn put_polynomials(&mut self, key: &str, printer: &Printer<'_>, polynomials: &[Polynomial]) -> io::Result<()> {
        write!(self.0, ",\"{key}\":[")?;
        printer.write_list(self.0, polynomials, Frame { before: "\"", after: "\"", between: "," })?;
        self.0.write_all(b"]")
    }

    fn put_counts(&mut self, counts: &Counts) -> io::Result<()> {
        self.put("certainty", counts.certainty.to_string())?;
        self.put("degree", counts.degree)?;
        self.put("count", counts.count)?;
        counts.real_count.map_or(Ok(()), |real| self.put("real_count", real))
    }
}

pub fn write(out: &mut dyn Write, report: Report<'_>, label: Option<&str>) -> io::Result<()> {
    write!(out, "{{\"format_version\":{FORMAT_VERSION}")?;
    let (mut object, system) = (Object(out), report.system());
    let printer = Printer { names: &system.variables, notation: Notation::Plain };
    label.map_or(Ok(()), |label| object.put("file", label))?;
    object.put("variables", &system.variables)?;
    object.put("field", system.field.to_string())?;
    match report {
        Report::System(_) | Report::Basis(_) => {
            object.put("order", system.order.to_string())?;
            if let Report::Basis(basis) = report {
                object.put("certainty", basis.certainty.to_string())?;
                object.put("dimension", basis.dimension)?;
                // Past 2^53, many readers would round a number.
                match basis.degree.to_u64().filter(|&degree| degree <= 1 << 53) {
                    Some(degree) => object.put("degree", degree)?,
                    None => object.put("degree", basis.degree.to_string())?,
                }
            }
            object.put_polynomials("polynomials", &printer, &system.polynomials)?;
            if !system.nonzero.is_empty() {
                object.put_polynomials("nonzero", &printer, &system.nonzero)?;
            }
        }
        Report::Counts(_, counts) => object.put_counts(counts)?,
        Report::Solutions(_, solutions) => {
            object.put_counts(&solutions.counts)?;
            object.put("solutions", solutions.list.iter().map(solution_object).collect::<Vec<_>>())?;
        }
        Report::Parametrization(_, found) => {
            let names = [parameter(system)];
            let in_t = |f: &Polynomial| Printer { names: &names, notation: Notation::Plain }.text(f);
            let parametrization = ParametrizationObject {
                parameter: names[0].clone(),
                form: printer.text(&found.form),
                polynomial: in_t(&found.polynomial),
                denominator: in_t(&found.denominator),
                numerators: found.numerators.iter().map(in_t).collect(),
                factors: found
                    .factors
                    .iter()
                    .map(|(factor, multiplicity)| FactorObject {
                        polynomial: in_t(factor),
                        multiplicity: *multiplicity,
                    })
                    .collect(),
            };
            object.put_counts(&found.counts)?;
            object.put("parametrization", parametrization)?;
        }
    }
    writeln!(out, "}}")
}
