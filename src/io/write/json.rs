//! The JSON that `docs/result.schema.json` describes, on one line.

use std::io::{self, Write};

use serde::Serialize;

use super::polynomial::{Frame, Notation, Printer};
use super::{Report, algebra, components, exact_text, families, parametrization_names, polynomial_text};
use crate::io::FORMAT_VERSION;
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};
use crate::results::{Coordinate, Counts, Factorization, Solution};

#[derive(Serialize)]
pub struct SolutionObject {
    #[serde(skip_serializing_if = "Option::is_none")]
    multiplicity: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<bool>,
    coordinates: Vec<CoordinateObject>,
}

#[derive(Serialize)]
pub struct CoordinateObject {
    #[serde(flatten)]
    disc: Option<DiscObject>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minimal_polynomial: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    closed_form: Option<String>,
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

#[derive(Serialize)]
struct FactorizationObject {
    unit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    denominator: Option<String>,
    factors: Vec<FactorObject>,
}

#[derive(Serialize)]
struct EmbeddingObject {
    index: usize,
    #[serde(flatten)]
    disc: DiscObject,
}

/// Past 2^53, many readers would round a number, so it is a string.
pub fn count(count: &rug::Integer) -> serde_json::Value {
    count.to_u64().filter(|&count| count <= 1 << 53).map_or_else(|| count.to_string().into(), Into::into)
}

fn disc_object(disc: &Enclosure) -> DiscObject {
    DiscObject { re: disc.re.to_string(), im: disc.im.to_string(), radius: disc.radius.to_string() }
}

fn factor_objects(factors: &[(Polynomial, usize)], names: &[String]) -> Vec<FactorObject> {
    factors
        .iter()
        .map(|(factor, multiplicity)| FactorObject {
            polynomial: polynomial_text(factor, names),
            multiplicity: *multiplicity,
        })
        .collect()
}

pub fn coordinate_object(system: &System, name: &String, z: &Coordinate) -> CoordinateObject {
    CoordinateObject {
        disc: z.enclosure.as_ref().map(disc_object),
        exact: exact_text(system, z),
        minimal_polynomial: z.minimal_polynomial.as_ref().map(|f| polynomial_text(f, std::slice::from_ref(name))),
        closed_form: z.closed_form.clone(),
    }
}

pub fn solution_object(system: &System, solution: &Solution) -> SolutionObject {
    let coordinate = |(z, name)| coordinate_object(system, name, z);
    SolutionObject {
        multiplicity: solution.known_multiplicity(),
        real: solution.real,
        coordinates: solution.coordinates.iter().zip(&system.variables).map(coordinate).collect(),
    }
}

/// An object that has been opened. Bases are streamed into it, for they can be huge.
pub struct Object<'a>(pub &'a mut dyn Write);

impl Object<'_> {
    pub fn put(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        write!(self.0, ",\"{key}\":")?;
        Ok(serde_json::to_writer(&mut *self.0, &value)?)
    }

    /// No name holds a character that JSON would escape.
    fn put_polynomials(&mut self, key: &str, printer: &Printer<'_>, polynomials: &[Polynomial]) -> io::Result<()> {
        write!(self.0, ",\"{key}\":[")?;
        printer.write_list(self.0, polynomials, Frame { before: "\"", after: "\"", between: "," })?;
        self.0.write_all(b"]")
    }

    pub fn put_ring(&mut self, system: &System) -> io::Result<()> {
        self.put("variables", system.variables())?;
        if system.parameter_count > 0 {
            self.put("parameters", system.parameters())?;
        }
        self.put("field", system.field.to_string())
    }

    pub fn put_counts(&mut self, counts: &Counts) -> io::Result<()> {
        self.put("certainty", counts.certainty.to_string())?;
        if !counts.is_real_only && !counts.in_field {
            self.put("degree", counts.degree)?;
        }
        self.put(if counts.in_field { "field_count" } else { "count" }, counts.count)?;
        if counts.is_isolated_only {
            self.put("isolated", true)?;
        }
        counts.embedding.iter().try_for_each(|chosen| {
            self.put("embedding", EmbeddingObject { index: chosen.index, disc: disc_object(&chosen.value) })
        })?;
        counts.real_count.map_or(Ok(()), |real| self.put("real_count", real))
    }
}

pub fn write(out: &mut dyn Write, report: Report<'_>, label: Option<&str>) -> io::Result<()> {
    write!(out, "{{\"format_version\":{FORMAT_VERSION}")?;
    let mut object = Object(out);
    label.map_or(Ok(()), |label| object.put("file", label))?;
    object.put_ring(report.system())?;
    put_answer(&mut object, report)?;
    writeln!(out, "}}")
}

pub fn put_answer(object: &mut Object<'_>, report: Report<'_>) -> io::Result<()> {
    let system = report.system();
    let printer = Printer { names: &system.names(), notation: Notation::Plain };
    match report {
        Report::Generic(answer, conditions) => {
            object.put("conditions", families::in_parameters(system, conditions))?;
            put_answer(object, *answer)?;
        }
        Report::GenericReduction(found) => {
            put_answer(object, Report::Reduction(&found.reduction))?;
            object.put("denominators", families::in_parameters(system, &found.denominators))?;
        }
        Report::Formulas(_, found) => families::put_formulas(object, system, found)?,
        Report::RealCounts(found) => super::real_counts::put(object, found)?,
        Report::Cases(found) => families::put_cases(object, found)?,
        Report::System(_) if !system.conditions.is_empty() => {
            object.put("order", system.order.to_string())?;
            object.put("polynomials", super::text::statements::of(system))?;
        }
        Report::System(_) | Report::Basis(_) | Report::Derived(_) | Report::Reduction(_) | Report::Universal(_) => {
            object.put("order", system.order.to_string())?;
            if let Report::Basis(basis) = report {
                object.put("certainty", basis.certainty.to_string())?;
                object.put("dimension", basis.dimension)?;
                object.put("degree", count(&basis.degree))?;
            }
            if let Report::Universal(found) = report {
                super::universal::put(object, found)?;
            }
            if let Report::Reduction(found) = report {
                algebra::put_quotients(object, found)?;
            }
            if let Report::Derived(derived) = report {
                object.put("certainty", derived.certainty.to_string())?;
                derived
                    .cofactors
                    .iter()
                    .try_for_each(|cofactors| object.put_polynomials("cofactors", &printer, cofactors))?;
            }
            object.put_polynomials("polynomials", &printer, &system.polynomials)?;
            if !system.nonzero.is_empty() {
                object.put_polynomials("nonzero", &printer, &system.nonzero)?;
            }
        }
        Report::Factorizations(_, found) => {
            let result = |Factorization { unit, factors, denominator }: &Factorization| FactorizationObject {
                unit: printer.text(unit),
                denominator: denominator.as_ref().map(|f| printer.text(f)),
                factors: factor_objects(factors, printer.names),
            };
            object.put("certainty", found.certainty.to_string())?;
            object.put("results", found.results.iter().map(result).collect::<Vec<_>>())?;
        }
        Report::Matrix(matrix) => object.put("matrix", algebra::rows(&matrix.rows, printer.names))?,
        Report::Verdict(verdict) => algebra::put_verdict(object, verdict)?,
        Report::Algebra(found) => algebra::put_algebra(object, found)?,
        Report::Decomposition(found) => components::put_decomposition(object, found)?,
        Report::Clusters(found) => components::put_clusters(object, found)?,
        Report::Galois(_, found) => {
            object.put("certainty", found.certainty.to_string())?;
            object.put("results", super::galois::objects(system, found))?;
        }
        Report::Sample(found) => super::sample::put(object, found)?,
        Report::Counts(_, counts) => object.put_counts(counts)?,
        Report::Solutions(_, solutions) => {
            object.put_counts(&solutions.counts)?;
            object.put(
                "solutions",
                solutions.list.iter().map(|solution| solution_object(system, solution)).collect::<Vec<_>>(),
            )?;
        }
        Report::Parametrization(_, found) => {
            let names = parametrization_names(system);
            let in_t = |f: &Polynomial| polynomial_text(f, &names);
            let parametrization = ParametrizationObject {
                parameter: names[0].clone(),
                form: printer.text(&found.form),
                polynomial: in_t(&found.polynomial),
                denominator: in_t(&found.denominator),
                numerators: found.numerators.iter().map(in_t).collect(),
                factors: factor_objects(&found.factors, &names),
            };
            object.put_counts(&found.counts)?;
            object.put("parametrization", parametrization)?;
        }
    }
    Ok(())
}
