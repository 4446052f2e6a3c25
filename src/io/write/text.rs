//! Results for people.

pub(super) mod statements;

use std::io::{self, Write};

use super::polynomial::{Frame, Notation, Printer};
use super::{Report, algebra, components, exact_text, families, parametrization_names, polynomial_text};
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};
use crate::results::{Coordinate, Counts, Factorization, Matrix, Parametrization, Solutions};

pub fn write(out: &mut dyn Write, report: Report<'_>, label: Option<&str>) -> io::Result<()> {
    report.remarks(label).iter().try_for_each(|remark| writeln!(out, "# {remark}"))?;
    let (answer, Some(conditions)) = report.parts() else { return write_answer(out, report, &[]) };
    // Where the text is input again, the conditions are a line of its header.
    if answer.is_system()
        || matches!(answer, Report::Factorizations(..) | Report::Formulas(..) | Report::Parametrization(..))
    {
        writeln!(out, "# {}", families::validity(answer.system(), conditions, false))?;
        return write_answer(out, answer, conditions);
    }
    write_answer(out, answer, &[])?;
    writeln!(out, "{}", families::validity(answer.system(), conditions, true))
}

fn write_answer(out: &mut dyn Write, report: Report<'_>, conditions: &[Polynomial]) -> io::Result<()> {
    match report {
        Report::System(_)
        | Report::Basis(_)
        | Report::Derived(_)
        | Report::Reduction(_)
        | Report::GenericReduction(_)
        | Report::Universal(_) => {
            families::write_header_where(out, report.system(), conditions)?;
            write_statements(out, report.system())
        }
        Report::Generic(..) => write(out, report, None),
        Report::Formulas(system, found) => families::write_formulas(out, system, found, conditions),
        Report::RealCounts(found) => super::real_counts::write_text(out, found),
        Report::Cases(found) => families::write_cases(out, found),
        Report::Verdict(verdict) => algebra::write_verdict(out, verdict),
        Report::Algebra(found) => algebra::write_algebra(out, found),
        Report::Decomposition(found) => components::write_decomposition(out, found),
        Report::Clusters(found) => components::write_clusters(out, found),
        Report::Factorizations(system, found) => {
            families::write_header_where(out, system, conditions)?;
            found.results.iter().try_for_each(|result| writeln!(out, "{}", factored(system, result)))
        }
        Report::Matrix(Matrix { ring, rows }) => {
            writeln!(out, "{}", matrix_text(&algebra::rows(rows, &ring.names()), ""))
        }
        Report::Galois(system, found) => super::galois::write_text(out, system, found),
        Report::Sample(found) => super::sample::write_text(out, found),
        Report::Counts(system, counts) => writeln!(out, "{}", summary(system, counts)),
        Report::Solutions(system, solutions) => write_solutions(out, system, solutions),
        Report::Parametrization(system, parametrization) => {
            write_parametrization(out, system, parametrization, conditions)
        }
    }
}

pub fn write_header(out: &mut dyn Write, system: &System) -> io::Result<()> {
    writeln!(out, "variables: {}", system.variables().join(", "))?;
    write_parameters(out, system)?;
    writeln!(out, "field: {}\norder: {}", system.field, system.order)
}

fn write_parameters(out: &mut dyn Write, system: &System) -> io::Result<()> {
    match system.parameters() {
        [] => Ok(()),
        names => writeln!(out, "parameters: {}", names.join(", ")),
    }
}

/// As a product that reads back as the polynomial.
fn factored(system: &System, Factorization { unit, factors, denominator }: &Factorization) -> String {
    let names = system.names();
    let bracketed = |f: &Polynomial| {
        if f.support.len() > 1 { format!("({})", polynomial_text(f, &names)) } else { polynomial_text(f, &names) }
    };
    let power = |(factor, multiplicity): &(_, usize)| {
        if *multiplicity > 1 { format!("{}^{multiplicity}", bracketed(factor)) } else { bracketed(factor) }
    };
    let product = factors.iter().map(power).collect::<Vec<_>>().join("*");
    let numerator = match bracketed(unit).as_str() {
        unit if factors.is_empty() => unit.to_owned(),
        "1" => product,
        "-1" => format!("-{product}"),
        unit => format!("{unit}*{product}"),
    };
    match denominator {
        Some(denominator) => format!("{numerator}/({})", polynomial_text(denominator, &names)),
        None => numerator,
    }
}

/// A list of rows, in aligned columns.
pub fn matrix_text(cells: &[Vec<String>], margin: &str) -> String {
    let widths: Vec<usize> =
        (0..cells.len()).map(|j| cells.iter().map(|row| row[j].chars().count()).max().unwrap_or(0)).collect();
    let line = |row: &Vec<String>| {
        format!(
            "[{}]",
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect::<Vec<_>>().join(", ")
        )
    };
    format!("[{}]", cells.iter().map(line).collect::<Vec<_>>().join(&format!(",\n {margin}")))
}

fn write_statements(out: &mut dyn Write, system: &System) -> io::Result<()> {
    if !system.conditions.is_empty() {
        return statements::of(system).iter().try_for_each(|statement| writeln!(out, "{statement}"));
    }
    let printer = Printer { names: &system.names(), notation: Notation::Plain };
    if system.polynomials.is_empty() && system.nonzero.is_empty() {
        writeln!(out, "[]")?;
    }
    printer.write_list(out, &system.polynomials, Frame { before: "", after: "\n", between: "" })?;
    printer.write_list(out, &system.nonzero, Frame { before: "", after: " != 0\n", between: "" })
}

pub fn summary(system: &System, counts: &Counts) -> String {
    let Counts { degree, count, certainty, .. } = counts;
    let isolated = if counts.is_isolated_only { "isolated " } else { "" };
    let noun = format!("{isolated}{}solution", if counts.is_real_only { "real " } else { "" });
    let mut text = match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    };
    if counts.in_field {
        text += &format!(" in {}", system.field);
    }
    if *count == 0 {
        return format!("{text} ({certainty})");
    }
    if system.field.is_finite() && !counts.in_field {
        text += &format!(" over the closure of {}", system.field);
    }
    if let Some(real) = counts.real_count.filter(|_| !counts.is_real_only) {
        text += &format!(", {real} real");
    }
    if degree != count && !counts.is_real_only {
        text += &format!(", {degree} with multiplicity");
    }
    // Radicals have their principal values, so there is no choice to report.
    let generator =
        counts.embedding.as_ref().zip(system.field.generator_name()).filter(|_| system.field.radicals().is_none());
    let choice = generator.map(|(choice, name)| {
        format!("\nwith {name} = {}, root {} of {}", disc_text(&choice.value), choice.index, system.field.degree())
    });
    format!("{text} ({certainty}){}", choice.unwrap_or_default())
}

/// The exact value, or else the disc with what else is known.
pub fn coordinate_text(system: &System, name: &str, coordinate: &Coordinate) -> String {
    if let Some(exact) = exact_text(system, coordinate) {
        return exact;
    }
    let disc = coordinate.enclosure.as_ref().map(disc_text).unwrap_or_default();
    let form = coordinate.closed_form.as_ref().map(|form| format!("{form} = "));
    let minimal = coordinate
        .minimal_polynomial
        .as_ref()
        .map(|f| format!(", a root of {}", polynomial_text(f, &[name.to_owned()])));
    form.unwrap_or_default() + &disc + &minimal.unwrap_or_default()
}

pub(super) fn disc_text(disc: &Enclosure) -> String {
    let im = disc.im.to_string();
    let centre = match im.strip_prefix('-') {
        _ if disc.im.is_zero() => disc.re.to_string(),
        _ if disc.re.is_zero() => format!("{im}i"),
        Some(size) => format!("{} - {size}i", disc.re),
        None => format!("{} + {im}i", disc.re),
    };
    format!("{centre} ± {}", disc.radius)
}

fn write_solutions(out: &mut dyn Write, system: &System, Solutions { counts, list }: &Solutions) -> io::Result<()> {
    writeln!(out, "{}", summary(system, counts))?;
    if system.field.is_finite() && counts.count > 0 && !counts.in_field {
        writeln!(out, "{} with coordinates in {}", list.len(), system.field)?;
    }
    let width = system.variables.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for (number, solution) in (1..).zip(list) {
        let kind = solution.real.map(|is_real| if is_real { "real" } else { "complex" }.to_owned());
        let multiplicity = solution.known_multiplicity().map(|multiplicity| format!("multiplicity {multiplicity}"));
        writeln!(out, "\nsolution {number}: {}", kind.into_iter().chain(multiplicity).collect::<Vec<_>>().join(", "))?;
        for (name, coordinate) in system.variables.iter().zip(&solution.coordinates) {
            writeln!(out, "  {name:width$} = {}", coordinate_text(system, name, coordinate))?;
        }
    }
    Ok(())
}

/// As a system in the variables and the parameter, which has the same solutions, all simple.
fn write_parametrization(
    out: &mut dyn Write,
    system: &System,
    found: &Parametrization,
    conditions: &[Polynomial],
) -> io::Result<()> {
    let names = parametrization_names(system);
    let t = &names[0];
    let in_t = Printer { names: &names, notation: Notation::Plain };
    let denominator = system.unused_name("denominator");
    writeln!(out, "# {}", summary(system, &found.counts))?;
    writeln!(out, "# {t} = {}", polynomial_text(&found.form, &system.names()))?;
    if found.counts.degree != found.counts.count {
        found.factors.iter().try_for_each(|(factor, multiplicity)| {
            writeln!(out, "# multiplicity {multiplicity} where {} = 0", in_t.text(factor))
        })?;
    }
    writeln!(out, "variables: {}, {t}", system.variables().join(", "))?;
    write_parameters(out, system)?;
    writeln!(out, "field: {}", system.field)?;
    families::write_conditions(out, system, conditions)?;
    writeln!(out, "{} = 0\n{denominator} := {}", in_t.text(&found.polynomial), in_t.text(&found.denominator))?;
    system
        .variables
        .iter()
        .zip(&found.numerators)
        .try_for_each(|(name, numerator)| writeln!(out, "{denominator}*{name} = {}", in_t.text(numerator)))
}
