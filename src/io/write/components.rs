//! Primary decompositions and clusters, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::algebra::rows;
use super::json::{Object, count};
use super::text::{matrix_text, write_header};
use super::{polynomial_text, texts};
use crate::decompose::{Cluster, Clusters, Component, Decomposition, LocalAlgebra};
use crate::poly::{Polynomial, System};
use crate::results::Basis;

fn generators(basis: &Basis) -> Vec<String> {
    texts(&basis.system.polynomials, &basis.system.names())
}

/// As a list that reads back, on one line if it is short.
fn ideal_text(basis: &Basis) -> String {
    const LONGEST_LINE: usize = 70;
    let items = generators(basis);
    if items.iter().map(|item| item.len() + 2).sum::<usize>() <= LONGEST_LINE {
        format!("[{}]", items.join(", "))
    } else {
        format!("[\n    {}]", items.join(",\n    "))
    }
}

fn constant_names(local: &LocalAlgebra) -> Vec<String> {
    local.residue_field.generator_name().map(String::from).into_iter().collect()
}

fn basis_texts(ring: &System, local: &LocalAlgebra) -> Vec<String> {
    let monomial = |exponents: &Vec<u32>| {
        Polynomial::from_terms(exponents.len(), &ring.field, std::iter::once((1.into(), exponents)))
    };
    local.basis.iter().map(|exponents| polynomial_text(&monomial(exponents), &ring.variables)).collect()
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn write_decomposition(
    out: &mut dyn Write,
    Decomposition { ring, components, certainty }: &Decomposition,
) -> io::Result<()> {
    writeln!(out, "# {} ({certainty})", plural(components.len(), "component"))?;
    write_header(out, ring)?;
    for (number, Component { primary, prime, multiplicity, is_embedded, local }) in (1..).zip(components) {
        let remark = if *is_embedded { ", embedded" } else { "" };
        writeln!(
            out,
            "\ncomponent {number}: dimension {}, degree {}, multiplicity {multiplicity}{remark}",
            prime.dimension, primary.degree
        )?;
        if primary.system != prime.system {
            writeln!(out, "  primary: {}", ideal_text(primary))?;
        }
        writeln!(out, "  prime: {}", ideal_text(prime))?;
        local.iter().try_for_each(|local| write_local(out, ring, local))?;
    }
    Ok(())
}

fn write_local(out: &mut dyn Write, ring: &System, local: &LocalAlgebra) -> io::Result<()> {
    let names = constant_names(local);
    let not = |is: bool| if is { "" } else { "not " };
    writeln!(out, "  residue field: {}\n  point: {}", local.residue_field, texts(&local.point, &names).join(", "))?;
    local.generator.iter().try_for_each(|value| writeln!(out, "  generator: {}", polynomial_text(value, &names)))?;
    writeln!(out, "  dual space: {}", texts(&local.dual_space.polynomials, &local.dual_space.names()).join(", "))?;
    writeln!(
        out,
        "  Hilbert function: {}",
        local.hilbert_function.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
    )?;
    writeln!(
        out,
        "  embedding dimension {}, {}curvilinear, {}Gorenstein",
        local.embedding_dimension,
        not(local.is_curvilinear),
        not(local.is_gorenstein)
    )?;
    if local.basis.len() > 1 {
        writeln!(out, "  basis, centred at the point: {}", basis_texts(ring, local).join(", "))?;
        for (name, matrix) in ring.variables.iter().zip(&local.matrices) {
            writeln!(out, "  matrix of {name}:\n    {}", matrix_text(&rows(matrix, &names), "    "))?;
        }
    }
    Ok(())
}

fn local_object(ring: &System, local: &LocalAlgebra) -> Value {
    let names = constant_names(local);
    let mut object = json!({
        "residue_field": local.residue_field.to_string(),
        "point": texts(&local.point, &names),
        "basis": basis_texts(ring, local),
        "matrices": local.matrices.iter().map(|matrix| rows(matrix, &names)).collect::<Value>(),
        "dual_space": texts(&local.dual_space.polynomials, &local.dual_space.names()),
        "hilbert_function": local.hilbert_function,
        "embedding_dimension": local.embedding_dimension,
        "curvilinear": local.is_curvilinear,
        "gorenstein": local.is_gorenstein,
    });
    local.generator.iter().for_each(|value| object["generator"] = polynomial_text(value, &names).into());
    object
}

pub fn put_decomposition(
    object: &mut Object<'_>,
    Decomposition { ring, components, certainty }: &Decomposition,
) -> io::Result<()> {
    let component = |Component { primary, prime, multiplicity, is_embedded, local }: &Component| {
        let mut object = json!({
            "primary": generators(primary),
            "prime": generators(prime),
            "dimension": prime.dimension,
            "degree": count(&primary.degree),
            "prime_degree": count(&prime.degree),
            "embedded": is_embedded,
        });
        if prime.dimension == 0 {
            object["multiplicity"] = count(multiplicity);
        }
        local.iter().for_each(|local| object["local"] = local_object(ring, local));
        object
    };
    object.put("order", ring.order.to_string())?;
    object.put("certainty", certainty.to_string())?;
    object.put("components", components.iter().map(component).collect::<Value>())
}

/// At most seven digits, counting a 0 before the point as one. The library has dropped those that do not hold.
fn decimal(x: f64) -> String {
    let decimals = if x.abs() < 1.0 { 5 } else { 6 };
    format!("{x:.decimals$e}").parse::<f64>().unwrap_or(x).to_string()
}

fn rough(x: f64) -> String {
    format!("{x:.1e}")
}

pub fn write_clusters(
    out: &mut dyn Write,
    Clusters { ring, degree, gap, commutator_norm, list, .. }: &Clusters,
) -> io::Result<()> {
    if list.is_empty() {
        return writeln!(out, "no cluster: the equations are far from having a solution (approximate)");
    }
    writeln!(out, "{} of {} (approximate)", plural(list.len(), "cluster"), plural(*degree, "solution"))?;
    let gap = gap.map_or("is full".to_owned(), |gap| format!("has a gap of {} in the singular values", rough(gap)));
    writeln!(out, "the rank {gap}; the commutator norm is {}", rough(*commutator_norm))?;
    let width = ring.variables.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for (number, Cluster { size, centre }) in (1..).zip(list) {
        writeln!(out, "\ncluster {number}: size {size}")?;
        for (name, &[re, im]) in ring.variables.iter().zip(centre) {
            let imaginary = Some(decimal(im.abs()))
                .filter(|size| size != "0")
                .map(|size| format!(" {} {size}i", if im < 0.0 { '-' } else { '+' }));
            writeln!(out, "  {name:width$} ≈ {}{}", decimal(re), imaginary.unwrap_or_default())?;
        }
    }
    Ok(())
}

pub fn put_clusters(object: &mut Object<'_>, found: &Clusters) -> io::Result<()> {
    let coordinate = |&[re, im]: &[f64; 2]| json!({"re": decimal(re), "im": decimal(im)});
    let cluster = |cluster: &Cluster| json!({"size": cluster.size, "coordinates": cluster.centre.iter().map(coordinate).collect::<Value>()});
    object.put("approximate", true)?;
    object.put("degree", found.degree)?;
    object.put("rank", found.list.len())?;
    object.put("singular_values", found.singular_values.iter().copied().map(rough).collect::<Value>())?;
    object.put("gap", found.gap.map(rough))?;
    object.put("commutator_norm", rough(found.commutator_norm))?;
    object.put("clusters", found.list.iter().map(cluster).collect::<Value>())
}
