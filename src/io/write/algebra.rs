//! Remainders, verdicts and the quotient algebra, as text and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::json::Object;
use super::text::{matrix_text, write_header};
use super::{polynomial_text, texts, with_generator};
use crate::api::{Division, QuotientAlgebra, Reduction, Refutation, Verdict};
use crate::poly::Polynomial;

pub fn reduction_remarks(Reduction { system, division, quotients, certainty }: &Reduction) -> Vec<String> {
    let (title, word) =
        if *division == Division::AsGiven { ("remainders", "quotient") } else { ("normal forms", "cofactor") };
    let mut remarks = vec![format!("{title} ({certainty})")];
    for (number, list) in (1..).zip(quotients) {
        let owner = if quotients.len() > 1 { format!("polynomial {number}, ") } else { String::new() };
        remarks.extend((1..).zip(texts(list, &system.names())).map(|(i, text)| format!("{owner}{word} {i}: {text}")));
    }
    remarks
}

pub fn put_quotients(
    object: &mut Object<'_>,
    Reduction { system, division, quotients, certainty }: &Reduction,
) -> io::Result<()> {
    object.put("certainty", certainty.to_string())?;
    match division {
        Division::NormalForm => Ok(()),
        Division::Cofactors => object.put("cofactors", rows(quotients, &system.names())),
        Division::AsGiven => object.put("quotients", rows(quotients, &system.names())),
    }
}

pub fn rows(matrix: &[Vec<Polynomial>], names: &[String]) -> Vec<Vec<String>> {
    matrix.iter().map(|row| texts(row, names)).collect()
}

pub fn write_verdict(
    out: &mut dyn Write,
    Verdict { ring, holds, is_vacuous, failures, counterexample, certainty }: &Verdict,
) -> io::Result<()> {
    writeln!(out, "{} ({certainty})", if *holds { "yes" } else { "no" })?;
    if *is_vacuous {
        writeln!(out, "the equations have no solution, so every claim follows")?;
    }
    if let Some(point) = counterexample {
        writeln!(out, "it fails at")?;
        super::sample::write_point(out, ring, point)?;
    }
    failures.iter().try_for_each(|Refutation { polynomial, condition }| {
        writeln!(out, "it fails for {}", polynomial_text(polynomial, &ring.names()))?;
        condition.iter().try_for_each(|g| {
            writeln!(out, "that holds under the condition {} != 0", polynomial_text(g, &ring.names()))
        })
    })
}

pub fn put_verdict(
    object: &mut Object<'_>,
    Verdict { ring, holds, is_vacuous, failures, counterexample, certainty }: &Verdict,
) -> io::Result<()> {
    let text = |f: &Polynomial| polynomial_text(f, &ring.names());
    let failure = |failure: &Refutation| json!({"polynomial": text(&failure.polynomial), "condition": failure.condition.as_ref().map(text)});
    object.put("certainty", certainty.to_string())?;
    object.put("holds", holds)?;
    object.put("vacuous", is_vacuous)?;
    if let Some(point) = counterexample {
        object.put("counterexample", super::json::solution_object(ring, point))?;
    }
    object.put("failures", failures.iter().map(failure).collect::<Value>())
}

fn polynomials(found: &QuotientAlgebra) -> impl Iterator<Item = ([&str; 2], String)> {
    let names = with_generator(&found.ring, Some(found.parameter.clone()));
    let both = [(["charpoly", "characteristic"], &found.characteristic), (["minpoly", "minimal"], &found.minimal)];
    both.into_iter().filter_map(move |(words, f)| Some((words, polynomial_text(f.as_ref()?, &names))))
}

/// With polynomials alone, the text is a system in their variable.
pub fn write_algebra(out: &mut dyn Write, found: &QuotientAlgebra) -> io::Result<()> {
    let names = found.ring.names();
    let mut polynomials = polynomials(found).peekable();
    writeln!(out, "# algebra of dimension {} ({})", found.monomials.len(), found.certainty)?;
    if polynomials.peek().is_none() || found.matrix.is_some() || found.traces.is_some() {
        writeln!(out, "standard monomials: {}", texts(&found.monomials, &names).join(", "))?;
    } else {
        write_header(out, &crate::poly::System::over(&found.ring.field, vec![found.parameter.clone()]))?;
    }
    found
        .matrix
        .iter()
        .try_for_each(|matrix| writeln!(out, "# multiplication matrix\n{}", matrix_text(&rows(matrix, &names), "")))?;
    found.traces.iter().try_for_each(|traces| {
        let signature = traces.signature.map_or(String::new(), |signature| format!(", signature {signature}"));
        writeln!(
            out,
            "# trace matrix: rank {}{signature}\n{}",
            traces.rank,
            matrix_text(&rows(&traces.matrix, &names), "")
        )
    })?;
    polynomials.try_for_each(|([_, word], text)| writeln!(out, "# {word} polynomial\n{text}"))
}

pub fn put_algebra(object: &mut Object<'_>, found: &QuotientAlgebra) -> io::Result<()> {
    let names = found.ring.names();
    object.put("order", found.ring.order.to_string())?;
    object.put("certainty", found.certainty.to_string())?;
    object.put("degree", found.monomials.len())?;
    object.put("monomials", texts(&found.monomials, &names))?;
    found.matrix.iter().try_for_each(|matrix| object.put("matrix", rows(matrix, &names)))?;
    polynomials(found).take(1).try_for_each(|_| object.put("parameter", &found.parameter))?;
    polynomials(found).try_for_each(|([key, _], text)| object.put(key, text))?;
    found.traces.iter().try_for_each(|traces| {
        object.put(
            "traces",
            json!({"matrix": rows(&traces.matrix, &names), "rank": traces.rank, "signature": traces.signature}),
        )
    })
}
