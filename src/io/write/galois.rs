//! Galois groups as text and as JSON.

use std::io::{self, Write};

use rayon::prelude::*;
use serde::Serialize;

use super::group::{cycle_texts, generator_list, point_list, yes_or_no};
use super::polynomial_text;
use super::text::disc_text;
use crate::galois::{GaloisFactor, GaloisGroup, GaloisGroups, NumberedRoot, SplittingField};
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};

#[derive(Serialize)]
pub struct GroupObject<'a> {
    polynomial: String,
    certainty: String,
    degree: usize,
    count: usize,
    order: String,
    label: Option<String>,
    name: &'a str,
    solvable: bool,
    generators: Vec<String>,
    factors: Vec<FactorObject<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    roots: Option<Vec<RootObject>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    embedding: Option<EmbeddingObject>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    point: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    splitting_field: Option<FieldObject<'a>>,
}

#[derive(Serialize)]
struct FactorObject<'a> {
    polynomial: String,
    multiplicity: usize,
    roots: &'a [usize],
}

#[derive(Serialize)]
struct RootObject {
    re: String,
    im: String,
    radius: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    exact: Option<String>,
    real: bool,
    multiplicity: usize,
}

#[derive(Serialize)]
struct EmbeddingObject {
    index: usize,
    re: String,
    im: String,
    radius: String,
}

#[derive(Serialize)]
struct FieldObject<'a> {
    parameter: &'a str,
    primitive_element: String,
    minimal_polynomial: String,
    roots: Vec<String>,
    relations: IdealObject<'a>,
}

/// It is valid input.
#[derive(Serialize)]
struct IdealObject<'a> {
    variables: &'a [String],
    field: String,
    order: String,
    polynomials: Vec<String>,
}

const PARAMETER: &str = "t";

fn field_object(field: &SplittingField) -> FieldObject<'_> {
    let ideal = &field.relations;
    let parameter = [PARAMETER.to_owned()];
    let in_t = |f: &Polynomial| polynomial_text(f, &parameter);
    let in_roots = |f: &Polynomial| polynomial_text(f, &ideal.names());
    FieldObject {
        parameter: PARAMETER,
        primitive_element: in_roots(&field.primitive_element),
        minimal_polynomial: in_t(&field.minimal_polynomial),
        roots: field.roots.par_iter().map(in_t).collect(),
        relations: IdealObject {
            variables: &ideal.variables,
            field: ideal.field.to_string(),
            order: ideal.order.to_string(),
            polynomials: ideal.polynomials.iter().map(in_roots).collect(),
        },
    }
}

fn parts(disc: &Enclosure) -> [String; 3] {
    [&disc.re, &disc.im, &disc.radius].map(ToString::to_string)
}

fn root_object(root: &NumberedRoot) -> RootObject {
    let [re, im, radius] = parts(&root.enclosure);
    RootObject {
        re,
        im,
        radius,
        exact: root.exact.as_ref().map(ToString::to_string),
        real: root.real,
        multiplicity: root.multiplicity,
    }
}

pub fn objects<'a>(system: &System, found: &'a GaloisGroups) -> Vec<GroupObject<'a>> {
    let names = system.names();
    let factor = |GaloisFactor { polynomial, multiplicity, roots }: &'a GaloisFactor| FactorObject {
        polynomial: polynomial_text(polynomial, &names),
        multiplicity: *multiplicity,
        roots,
    };
    let object = |group: &'a GaloisGroup| GroupObject {
        polynomial: polynomial_text(&group.polynomial, &names),
        certainty: group.certainty.to_string(),
        degree: group.degree,
        count: group.count,
        order: group.order.to_string(),
        label: group.label.map(|label| label.to_string()),
        name: &group.name,
        solvable: group.solvable,
        generators: cycle_texts(&group.generators),
        factors: group.factors.iter().map(factor).collect(),
        roots: (!system.field.is_finite()).then(|| group.roots.iter().map(root_object).collect()),
        embedding: group.embedding.as_ref().map(|chosen| {
            let [re, im, radius] = parts(&chosen.value);
            EmbeddingObject { index: chosen.index, re, im, radius }
        }),
        point: group.point.iter().map(ToString::to_string).collect(),
        splitting_field: group.splitting_field.as_ref().map(field_object),
    };
    found.results.iter().map(object).collect()
}

pub fn write_text(out: &mut dyn Write, system: &System, found: &GaloisGroups) -> io::Result<()> {
    for (i, (object, group)) in objects(system, found).iter().zip(&found.results).enumerate() {
        writeln!(out, "{}polynomial: {}", if i > 0 { "\n" } else { "" }, object.polynomial)?;
        writeln!(out, "group: {} ({})\norder: {}", object.name, object.certainty, object.order)?;
        object.label.iter().try_for_each(|label| writeln!(out, "label: {label}"))?;
        let property = if system.field.is_finite() { "solvable" } else { "solvable by radicals" };
        writeln!(
            out,
            "{property}: {}\ngenerators: {}",
            yes_or_no(object.solvable),
            generator_list(&object.generators)
        )?;
        if system.field.is_finite() || object.factors.len() > 1 || object.count < object.degree {
            for FactorObject { polynomial, multiplicity, roots } in &object.factors {
                let power =
                    if *multiplicity > 1 { format!("({polynomial})^{multiplicity}") } else { polynomial.clone() };
                writeln!(
                    out,
                    "factor: {power}, with root{} {}",
                    if roots.len() > 1 { "s" } else { "" },
                    point_list(roots)
                )?;
            }
        }
        // Radicals have their principal values, so there is no choice to report.
        let generator = system.field.generator_name().filter(|_| system.field.radicals().is_none());
        let generator = generator
            .zip(group.embedding.as_ref())
            .map(|(name, chosen)| format!("{name} = {}", disc_text(&chosen.value)));
        let parameters = system.parameters().iter().zip(&object.point).map(|(name, value)| format!("{name} = {value}"));
        let values: Vec<String> = generator.into_iter().chain(parameters).collect();
        if !values.is_empty() && !group.roots.is_empty() {
            writeln!(out, "roots at: {}", values.join(", "))?;
        }
        for (number, root) in (1..).zip(&group.roots) {
            writeln!(
                out,
                "root {number}: {}",
                root.exact.as_ref().map_or_else(|| disc_text(&root.enclosure), ToString::to_string)
            )?;
        }
        object.splitting_field.iter().try_for_each(|field| write_field(out, field))?;
    }
    Ok(())
}

fn write_field(out: &mut dyn Write, field: &FieldObject<'_>) -> io::Result<()> {
    let ideal = &field.relations;
    writeln!(
        out,
        "primitive element: {PARAMETER} = {}\nminimal polynomial: {}",
        field.primitive_element, field.minimal_polynomial
    )?;
    ideal.variables.iter().zip(&field.roots).try_for_each(|(name, root)| writeln!(out, "{name} = {root}"))?;
    writeln!(
        out,
        "# relations\nvariables: {}\nfield: {}\norder: {}",
        ideal.variables.join(", "),
        ideal.field,
        ideal.order
    )?;
    ideal.polynomials.iter().try_for_each(|relation| writeln!(out, "{relation}"))
}
