//! `Display` for polynomials and results, with no line break at the end.
//!
//! A result that knows its ring is shown as its [`Report`] in [`Format::Text`]. Solutions and counts
//! do not, and are shown without the names of the variables.

use std::fmt::{self, Display, Formatter};

use super::write::polynomial_text;
use super::{Format, GroupReport, Report};
use crate::api::{Cases, QuotientAlgebra, RealCounts, Reduction, Refutation, Traces, UniversalBasis, Verdict};
use crate::decompose::{Cluster, Clusters, Component, Decomposition, LocalAlgebra};
use crate::galois::{GaloisFactor, GaloisGroup, GaloisGroups, NumberedRoot, SplittingField};
use crate::group::PermutationGroup;
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};
use crate::results::{
    Basis, Coordinate, Counts, Derived, Embedding, Factorization, Factorizations, Matrix, Parametrization, Solution,
    Solutions,
};

/// Implements `Display` by an expression, which may itself be anything that has it.
macro_rules! display {
    ($(|$value:ident: $kind:ty| $text:expr;)+) => {$(
        impl Display for $kind {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let $value = self;
                Display::fmt(&$text, f)
            }
        }
    )+};
}

display! {
    |report: Report<'_>| written(|out| report.write(out, Format::Text, None))?;
    |report: GroupReport<'_>| written(|out| report.write(out, Format::Text, None))?;

    |system: System| Report::System(system);
    |basis: Basis| Report::Basis(basis);
    |derived: Derived| Report::Derived(derived);
    |found: UniversalBasis| Report::Universal(found);
    |found: Cases| Report::Cases(found);
    |found: RealCounts| Report::RealCounts(found);
    |matrix: Matrix| Report::Matrix(matrix);
    |reduction: Reduction| Report::Reduction(reduction);
    |verdict: Verdict| Report::Verdict(verdict);
    |algebra: QuotientAlgebra| Report::Algebra(algebra);
    |decomposition: Decomposition| Report::Decomposition(decomposition);
    |clusters: Clusters| Report::Clusters(clusters);
    |group: PermutationGroup| GroupReport::new(group);
    |found: Parametrization| Report::Parametrization(&ring_of(&found.form), found);

    |f: Polynomial| polynomial_text(f, &ring_of(f).names());
    |disc: Enclosure| enclosure(disc);
    |coordinate: Coordinate| value_of(coordinate);
    |embedding: Embedding| format!("root {} of the modulus: {}", embedding.index, embedding.value);
    |counts: Counts| summary(counts);
    |solution: Solution| point(solution);
    |found: Solutions| [found.counts.to_string()].into_iter().chain(found.list.iter().map(point)).collect::<Vec<_>>().join("\n");

    |found: Factorization| product(found);
    |found: Factorizations| joined(&found.results, "\n");
    |failure: Refutation| refutation(failure);
    |traces: Traces| format!("{}, rank {}", list(traces.matrix.iter().map(list)), traces.rank);
    |component: Component| primary_and_prime(component);
    |local: LocalAlgebra| local_algebra(local);
    |cluster: Cluster| centre_and_size(cluster);

    |found: GaloisGroups| joined(&found.results, "\n\n");
    |group: GaloisGroup| galois_group(group);
    |factor: GaloisFactor| format!("{}, with roots {}", power(&factor.polynomial, factor.multiplicity), list(&factor.roots));
    |root: NumberedRoot| root.exact.as_ref().map_or_else(|| enclosure(&root.enclosure), ToString::to_string);
    |field: SplittingField| format!("t = {}, a root of {}", field.primitive_element, field.minimal_polynomial);
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Result<String, fmt::Error> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|_| fmt::Error)?;
    Ok(String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

/// A polynomial inside the library has no ring, and its variables are then called x1, x2 and so on.
fn ring_of(f: &Polynomial) -> System {
    f.ring().cloned().unwrap_or_else(|_| {
        let count = f.exponents().next().map_or(0, <[u32]>::len);
        System::over(&Default::default(), (1..=count).map(|number| format!("x{number}")).collect())
    })
}

fn joined(items: impl IntoIterator<Item = impl Display>, between: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(between)
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", joined(items, ", "))
}

fn enclosure(Enclosure { re, im, radius }: &Enclosure) -> String {
    let centre = match im.to_string().strip_prefix('-') {
        _ if im.is_zero() => re.to_string(),
        _ if re.is_zero() => format!("{im}i"),
        Some(size) => format!("{re} - {size}i"),
        None => format!("{re} + {im}i"),
    };
    format!("{centre} ± {radius}")
}

/// Exactly, if that is known.
fn value_of(coordinate: &Coordinate) -> String {
    match (&coordinate.exact, &coordinate.element, &coordinate.enclosure) {
        (Some(exact), ..) => exact.to_string(),
        (_, Some(element), _) => element.to_string(),
        (.., disc) => joined(disc, ""),
    }
}

fn point(solution: &Solution) -> String {
    let coordinates = joined(&solution.coordinates, ", ");
    match solution.multiplicity {
        1 => format!("({coordinates})"),
        multiplicity => format!("({coordinates}), multiplicity {multiplicity}"),
    }
}

fn summary(counts: &Counts) -> String {
    let mut parts = vec![match counts.count {
        0 => return format!("no solution ({})", counts.certainty),
        1 => "1 solution".to_owned(),
        count => format!("{count} solutions"),
    }];
    parts.extend(counts.real_count.map(|real| format!("{real} real")));
    if counts.degree != counts.count {
        parts.push(format!("{} with multiplicity", counts.degree));
    }
    format!("{} ({})", parts.join(", "), counts.certainty)
}

fn power(base: &Polynomial, exponent: usize) -> String {
    let base = if base.support.len() > 1 { format!("({base})") } else { base.to_string() };
    if exponent == 1 { base } else { format!("{base}^{exponent}") }
}

/// The last line of the report, which reads back as the polynomial.
fn product(found: &Factorization) -> String {
    let alone = Factorizations { results: vec![found.clone()], certainty: crate::results::Certainty::Probable };
    Report::Factorizations(&ring_of(&found.unit), &alone).to_string().lines().last().unwrap_or_default().to_owned()
}

fn refutation(Refutation { polynomial, condition }: &Refutation) -> String {
    match condition {
        Some(condition) => format!("fails for {polynomial}, but holds where {condition} != 0"),
        None => format!("fails for {polynomial}"),
    }
}

fn primary_and_prime(component: &Component) -> String {
    let primary = list(&component.primary.system.polynomials);
    let prime = list(&component.prime.system.polynomials);
    format!("primary {primary}, prime {prime}, dimension {}", component.prime.dimension)
}

fn local_algebra(local: &LocalAlgebra) -> String {
    let point = joined(&local.point, ", ");
    format!("at ({point}) over {}: dual space {}", local.residue_field, list(&local.dual_space.polynomials))
}

fn centre_and_size(cluster: &Cluster) -> String {
    let complex = |&[re, im]: &[f64; 2]| if im == 0.0 { re.to_string() } else { format!("{re}{im:+}i") };
    format!("near ({}), size {}", joined(cluster.centre.iter().map(complex), ", "), cluster.size)
}

fn galois_group(group: &GaloisGroup) -> String {
    let alone = GaloisGroups { results: vec![group.clone()], conditions: Vec::new(), certainty: group.certainty };
    Report::Galois(&ring_of(&group.polynomial), &alone).to_string()
}
