//! Results with parameters: the conditions of a generic answer, formulas, and cases.

use std::io::{self, Write};

use serde::Serialize;

use super::json::{self, Object};
use super::text::{summary, write_header};
use super::{polynomial_text, texts};
use crate::api::{Case, Cases, Formulas, GenericReduction};
use crate::poly::{Polynomial, System};

#[derive(Serialize)]
struct FormulaObject {
    exact: String,
    numerator: String,
    denominator: String,
}

#[derive(Serialize)]
struct FormulasObject {
    multiplicity: usize,
    coordinates: Vec<FormulaObject>,
}

#[derive(Serialize)]
struct CaseObject {
    zero: Vec<String>,
    nonzero: Vec<String>,
    dimension: i64,
    degree: serde_json::Value,
    polynomials: Vec<String>,
}

/// The texts of polynomials in the parameters alone.
pub fn in_parameters(system: &System, polynomials: &[Polynomial]) -> Vec<String> {
    texts(polynomials, &system.parameter_ring().names())
}

/// Says where a generic answer holds. Unless `lists`, the conditions themselves follow.
pub fn validity(system: &System, conditions: &[Polynomial], lists: bool) -> String {
    match conditions {
        [] => "no conditions: holds for all values of the parameters".to_owned(),
        _ if lists => format!("conditions that must not vanish: {}", in_parameters(system, conditions).join(", ")),
        _ => "holds where none of the conditions vanishes".to_owned(),
    }
}

pub fn denominator_remarks(found: &GenericReduction) -> Vec<String> {
    let denominators = (1..).zip(in_parameters(&found.reduction.system, &found.denominators));
    let remark = |(number, text)| format!("polynomial {number} is to be divided by {text}");
    denominators.filter(|denominator| denominator.1 != "1").map(remark).collect()
}

/// The numerator, the denominator, and their quotient with only the brackets that it needs.
fn formula(system: &System, [numerator, denominator]: &[Polynomial; 2]) -> FormulaObject {
    let names = system.parameter_ring().names();
    let [numerator, denominator] = [numerator, denominator].map(|f| polynomial_text(f, &names));
    let bracketed =
        |text: &str, marks: &[char]| if text.contains(marks) { format!("({text})") } else { text.to_owned() };
    let exact = match denominator.as_str() {
        "1" => numerator.clone(),
        _ => format!("{}/{}", bracketed(&numerator, &[' ', '/']), bracketed(&denominator, &[' ', '*', '/'])),
    };
    FormulaObject { exact, numerator, denominator }
}

/// As a system with the same solution.
pub fn write_formulas(
    out: &mut dyn Write,
    system: &System,
    found: &Formulas,
    conditions: &[Polynomial],
) -> io::Result<()> {
    writeln!(out, "# {}", summary(system, &found.counts))?;
    write_header_where(out, system, conditions)?;
    if found.counts.count == 0 {
        writeln!(out, "1 = 0")?;
    }
    let mut values = system.variables().iter().zip(&found.values);
    values.try_for_each(|(name, value)| writeln!(out, "{name} = {}", formula(system, value).exact))
}

pub fn put_formulas(object: &mut Object<'_>, system: &System, found: &Formulas) -> io::Result<()> {
    let solution = (found.counts.count > 0).then(|| FormulasObject {
        multiplicity: found.counts.degree,
        coordinates: found.values.iter().map(|value| formula(system, value)).collect(),
    });
    object.put_counts(&found.counts)?;
    object.put("solutions", solution.as_slice())
}

/// The header of a system, with the line that the reader takes conditions from.
pub fn write_header_where(out: &mut dyn Write, system: &System, conditions: &[Polynomial]) -> io::Result<()> {
    write_header(out, system)?;
    write_conditions(out, system, conditions)
}

pub fn write_conditions(out: &mut dyn Write, system: &System, conditions: &[Polynomial]) -> io::Result<()> {
    if conditions.is_empty() {
        return Ok(());
    }
    writeln!(out, "conditions: {}", in_parameters(system, conditions).join(", "))
}

pub fn write_cases(out: &mut dyn Write, Cases { ring, cases, certainty }: &Cases) -> io::Result<()> {
    writeln!(out, "# {} {} ({certainty})", cases.len(), if cases.len() == 1 { "case" } else { "cases" })?;
    write_header(out, ring)?;
    for (number, case) in (1..).zip(cases) {
        let zero = in_parameters(ring, &case.zero).into_iter().map(|f| f + " = 0");
        let nonzero = in_parameters(ring, &case.nonzero).into_iter().map(|f| f + " != 0");
        let relations: Vec<String> = zero.chain(nonzero).collect();
        let place = if relations.is_empty() { "all values".to_owned() } else { relations.join(", ") };
        writeln!(out, "\ncase {number}: {place}")?;
        match case.dimension {
            ..0 => writeln!(out, "  # no solution")?,
            dimension => writeln!(out, "  # dimension {dimension}, degree {}", case.degree)?,
        }
        if case.system.polynomials.is_empty() {
            writeln!(out, "  []")?;
        }
        texts(&case.system.polynomials, &ring.names()).iter().try_for_each(|f| writeln!(out, "  {f}"))?;
    }
    Ok(())
}

pub fn put_cases(object: &mut Object<'_>, Cases { ring, cases, certainty }: &Cases) -> io::Result<()> {
    let case_object = |case: &Case| CaseObject {
        zero: in_parameters(ring, &case.zero),
        nonzero: in_parameters(ring, &case.nonzero),
        dimension: case.dimension,
        degree: json::count(&case.degree),
        polynomials: texts(&case.system.polynomials, &ring.names()),
    };
    object.put("order", ring.order.to_string())?;
    object.put("certainty", certainty.to_string())?;
    object.put("cases", cases.iter().map(case_object).collect::<Vec<_>>())
}
