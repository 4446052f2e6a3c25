//! Results as text, JSON, and input for other systems.

mod algebra;
mod bifurcation;
mod components;
mod csv;
mod curves;
mod families;
mod foreign;
mod galois;
mod group;
mod json;
mod labels;
mod latex_names;
mod limits;
mod phcpack;
mod plot;
mod polynomial;
mod real_counts;
mod renaming;
mod sample;
mod sweep;
mod text;
mod universal;

use std::io::{self, Write};

use rayon::prelude::*;

use crate::api::{
    Cases, Formulas, GenericReduction, QuotientAlgebra, RealCounts, Reduction, Sample, UniversalBasis, Verdict,
};
use crate::decompose::{Clusters, Decomposition};
use crate::error::{Error, Result};
use crate::galois::GaloisGroups;
use crate::poly::{Polynomial, System};
use crate::results::{Basis, Counts, Derived, Factorizations, Matrix, Parametrization, Solutions};

pub use bifurcation::BifurcationDiagram;
pub use group::GroupReport;
pub use plot::Plot;
pub use sweep::SweepWriter;

/// A way to write a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. Systems are in the plain input format.
    Text,
    /// One object on one line.
    Json,
    /// A table of solutions or counts.
    Csv,
    /// A system with the keys that TOML input has.
    Toml,
    /// A system as input for msolve.
    Msolve,
    /// A system as input for PHCpack.
    Phcpack,
    /// A ring and an ideal for Singular.
    Singular,
    /// A ring and an ideal for Macaulay2.
    Macaulay2,
    /// Symbols and a list of polynomials for SymPy.
    Sympy,
    /// A system as a LaTeX display.
    Latex,
}

/// A result, with the system that it belongs to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Report<'a> {
    /// A system as it is.
    System(&'a System),
    /// The result of [`groebner_basis`](crate::groebner_basis), or any other basis.
    Basis(&'a Basis),
    /// The result of [`roots`](crate::roots).
    Solutions(&'a System, &'a Solutions),
    /// The result of [`count_roots`](crate::count_roots).
    Counts(&'a System, &'a Counts),
    /// The result of [`parametrize`](crate::parametrize).
    Parametrization(&'a System, &'a Parametrization),
    /// The result of [`factor`](crate::factor()).
    Factorizations(&'a System, &'a Factorizations),
    /// The result of [`gcd`](crate::gcd) or [`resultant`](crate::resultant()).
    Derived(&'a Derived),
    /// The result of [`resultant_matrix`](crate::resultant_matrix).
    Matrix(&'a Matrix),
    /// The result of [`reduce`](crate::reduce).
    Reduction(&'a Reduction),
    /// The result of [`prove`](crate::prove).
    Verdict(&'a Verdict),
    /// The result of [`algebra`](crate::algebra).
    Algebra(&'a QuotientAlgebra),
    /// The result of [`primary_decomposition`](crate::primary_decomposition).
    Decomposition(&'a Decomposition),
    /// The result of [`approximate_radical`](crate::approximate_radical).
    Clusters(&'a Clusters),
    /// The result of [`galois`](crate::galois()).
    Galois(&'a System, &'a GaloisGroups),
    /// The result of [`sample`](crate::sample).
    Sample(&'a Sample),
    /// The result of [`universal_basis`](crate::universal_basis).
    Universal(&'a UniversalBasis),
    /// A [`Generic`](crate::Generic) result: the report of its answer, and its conditions.
    Generic(&'a Report<'a>, &'a [Polynomial]),
    /// The answer of [`generic_reduce`](crate::generic_reduce).
    GenericReduction(&'a GenericReduction),
    /// The answer of [`formulas`](crate::formulas).
    Formulas(&'a System, &'a Formulas),
    /// The result of [`cases`](crate::cases).
    Cases(&'a Cases),
    /// The result of [`real_counts`](crate::real_counts).
    RealCounts(&'a RealCounts),
}

impl<'a> Report<'a> {
    fn system(self) -> &'a System {
        match self {
            Self::Generic(answer, _) => answer.system(),
            Self::GenericReduction(found) => &found.reduction.system,
            Self::Cases(Cases { ring, .. })
            | Self::RealCounts(RealCounts { ring, .. })
            | Self::Matrix(Matrix { ring, .. })
            | Self::Verdict(Verdict { ring, .. })
            | Self::Algebra(QuotientAlgebra { ring, .. })
            | Self::Decomposition(Decomposition { ring, .. })
            | Self::Sample(Sample { ring, .. })
            | Self::Clusters(Clusters { ring, .. }) => ring,
            Self::Basis(Basis { system, .. })
            | Self::Derived(Derived { system, .. })
            | Self::Reduction(Reduction { system, .. })
            | Self::Universal(UniversalBasis { system, .. })
            | Self::Factorizations(system, _)
            | Self::Galois(system, _)
            | Self::Formulas(system, _)
            | Self::System(system)
            | Self::Solutions(system, _)
            | Self::Counts(system, _)
            | Self::Parametrization(system, _) => system,
        }
    }

    /// The answer, and its conditions if it is a generic one.
    fn parts(self) -> (Self, Option<&'a [Polynomial]>) {
        match self {
            Self::Generic(answer, conditions) => (answer.parts().0, Some(conditions)),
            _ => (self, None),
        }
    }

    /// Whether the answer is a list of polynomials, which every format for systems can hold.
    fn is_system(self) -> bool {
        matches!(
            self.parts().0,
            Self::System(_)
                | Self::Basis(_)
                | Self::Derived(_)
                | Self::Reduction(_)
                | Self::GenericReduction(_)
                | Self::Universal(_)
        )
    }

    /// Whether `format` can hold this result.
    ///
    /// # Errors
    /// With the reason, if it cannot.
    pub fn check_format(self, format: Format) -> Result<()> {
        match (self.parts().0, format) {
            (_, Format::Text | Format::Json)
            | (Self::Solutions(..) | Self::Counts(..) | Self::RealCounts(_) | Self::Sample(_), Format::Csv) => Ok(()),
            _ if self.is_system() && format != Format::Csv => limits::check(self.system(), format),
            _ => Err(Error::input("this format cannot hold this kind of result; text and json hold all")),
        }
    }

    /// What a reader of the result should be told and `format` has no place for, such as a renaming.
    pub fn warnings(self, format: Format) -> Vec<String> {
        match format {
            Format::Msolve => renaming::remarks(self.system(), &renaming::renamed(self.system(), format), format),
            _ => Vec::new(),
        }
    }

    /// Writes the result. A `label`, such as a file name, tells several results apart.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if [`Self::check_format`] fails.
    pub fn write(self, out: &mut dyn Write, format: Format, label: Option<&str>) -> io::Result<()> {
        self.check_format(format).map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        match format {
            Format::Json => json::write(out, self, label),
            Format::Csv => match self {
                Self::Sample(found) => sample::write_csv(out, found, label),
                Self::RealCounts(found) => real_counts::write_csv(out, found, label),
                _ => csv::write(out, self, label),
            },
            Format::Text => text::write(out, self, label),
            _ => foreign::write(out, self, format, label),
        }
    }

    /// What the formats with comments say above a result.
    fn remarks(self, label: Option<&str>) -> Vec<String> {
        let mut remarks: Vec<String> =
            label.map(|label| format!("file: {}", label.replace(char::is_control, " "))).into_iter().collect();
        match self {
            Self::Generic(answer, _) => remarks.extend(answer.remarks(None)),
            Self::GenericReduction(found) => {
                remarks.extend(algebra::reduction_remarks(&found.reduction));
                remarks.extend(families::denominator_remarks(found));
            }
            Self::Basis(Basis { dimension, degree, certainty, .. }) => {
                remarks.push(format!("reduced basis: dimension {dimension}, degree {degree} ({certainty})"))
            }
            Self::Universal(found) => remarks.push(universal::remark(found)),
            Self::Reduction(found) => remarks.extend(algebra::reduction_remarks(found)),
            Self::Factorizations(_, found) => remarks.push(format!("irreducible factors ({})", found.certainty)),
            Self::Derived(Derived { system, cofactors, certainty }) => {
                remarks.push(format!("result ({certainty})"));
                remarks.extend(
                    (1..)
                        .zip(cofactors.iter().flatten())
                        .map(|(i, f)| format!("cofactor {i}: {}", polynomial_text(f, &system.names()))),
                );
            }
            _ => {}
        }
        remarks
    }
}

/// A name for the parameter of a parametrization that no variable has.
fn parameter(system: &System) -> String {
    system.unused_name("t")
}

/// The names of a polynomial in the parameter, or with none, of a constant.
fn with_generator(system: &System, parameter: Option<String>) -> Vec<String> {
    system.with_variables(parameter.into_iter().collect()).names()
}

/// The names of a polynomial of a parametrization: its own parameter, and those of the system.
fn parametrization_names(system: &System) -> Vec<String> {
    system.with_variables([&[parameter(system)], system.parameters()].concat()).names()
}

pub(super) fn polynomial_text(f: &Polynomial, names: &[String]) -> String {
    polynomial::Printer { names, notation: polynomial::Notation::Plain }.text(f)
}

fn texts(polynomials: &[Polynomial], names: &[String]) -> Vec<String> {
    polynomials.par_iter().map(|f| polynomial_text(f, names)).collect()
}

/// A coordinate that is known exactly.
fn exact_text(system: &System, coordinate: &crate::results::Coordinate) -> Option<String> {
    let element = || coordinate.element.as_ref().map(|element| polynomial_text(element, &with_generator(system, None)));
    coordinate.exact.as_ref().map(ToString::to_string).or_else(element)
}
