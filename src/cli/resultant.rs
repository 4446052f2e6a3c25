//! `eigenroot resultant`.

use clap::{Args, ValueEnum};
use eigenroot::{MatrixKind, Report, ResultantKind, resultant, resultant_matrix};

use super::args::{Common, split_names};
use super::failure::Failure;
use super::{Holds, Job, Run};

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
    fn holds(&self) -> Holds {
        if self.matrix.is_some() { Holds::Other("a matrix") } else { Holds::Polynomials }
    }

    fn check(&self, _inputs: usize) -> Result<(), Failure> {
        if self.matrix.is_some_and(|name| name != MatrixName::Macaulay) && (self.macaulay || self.u) {
            return Err(Failure::usage("--macaulay and --u go with --matrix macaulay"));
        }
        Ok(())
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let system = job.system()?;
        let names: Vec<&str> = self.var.iter().flat_map(|list| split_names(list)).collect();
        if let Some(name) = self.matrix {
            let kind = match name {
                MatrixName::Sylvester => MatrixKind::Sylvester,
                MatrixName::Bezout => MatrixKind::Bezout,
                MatrixName::Macaulay if self.u => MatrixKind::U,
                MatrixName::Macaulay => MatrixKind::Macaulay,
            };
            return job.emit(Report::Matrix(&resultant_matrix(&system, kind, &names)?));
        }
        let kind = match self {
            Self { discriminant: true, .. } => ResultantKind::Discriminant,
            Self { u: true, .. } => ResultantKind::U,
            Self { macaulay: true, .. } => ResultantKind::Macaulay,
            _ => ResultantKind::Sylvester,
        };
        job.emit(Report::Derived(&resultant(&system, kind, &names, &job.options, job.progress)?))
    }
}
