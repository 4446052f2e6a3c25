//! `eigenroot resultant`.

use clap::{Args, ValueEnum};
use eigenroot::{Format, MatrixKind, Report, ResultantKind, resultant, resultant_matrix};

use super::args::{Common, split_names};
use super::failure::Failure;
use super::{Job, Run};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum MatrixName {
    Sylvester,
    Bezout,
    Macaulay,
}

#[derive(Args)]
pub struct Resultant {
    #[command(flatten)]
    pub common: Common,
    /// The variable to eliminate, or several for --macaulay and --u [default: all]
    #[arg(long, value_name = "NAMES")]
    var: Vec<String>,
    /// The discriminant of each polynomial
    #[arg(long, conflicts_with_all = ["macaulay", "u", "matrix"])]
    discriminant: bool,
    /// Macaulay's resultant of n forms, or n + 1 polynomials, in n variables
    #[arg(long)]
    macaulay: bool,
    /// The U-resultant of n polynomials in n variables
    #[arg(long)]
    u: bool,
    /// Print this matrix instead of the resultant
    #[arg(long, ignore_case = true)]
    matrix: Option<MatrixName>,
}

impl Run for Resultant {
    fn check(&self, format: Format, _inputs: usize) -> Result<(), Failure> {
        match self.matrix {
            Some(name) if name != MatrixName::Macaulay && (self.macaulay || self.u) => {
                Err(Failure::usage("--macaulay and --u go with --matrix macaulay"))
            }
            Some(_) => super::require_text_or_json(format, "a matrix"),
            None => super::convert::check_system_format(format),
        }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let names: Vec<&str> = self.var.iter().flat_map(|list| split_names(list)).collect();
        if let Some(name) = self.matrix {
            let kind = match name {
                MatrixName::Sylvester => MatrixKind::Sylvester,
                MatrixName::Bezout => MatrixKind::Bezout,
                MatrixName::Macaulay if self.u => MatrixKind::U,
                MatrixName::Macaulay => MatrixKind::Macaulay,
            };
            return job.emit(Report::Matrix(&resultant_matrix(job.system, kind, &names)?));
        }
        let kind = match self {
            Self { discriminant: true, .. } => ResultantKind::Discriminant,
            Self { u: true, .. } => ResultantKind::U,
            Self { macaulay: true, .. } => ResultantKind::Macaulay,
            _ => ResultantKind::Sylvester,
        };
        let found = resultant(job.system, kind, &names, &job.options, job.progress)?;
        job.require(found.certainty, "it has too many parameters for dense interpolation")?;
        job.emit(Report::Derived(&found))
    }
}
