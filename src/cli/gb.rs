//! `eigenroot gb` and `eigenroot fglm`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use eigenroot::{
    BasisMethod, Operations, Report, cases, change_order, generic_basis, generic_change_order, groebner_basis,
    transform,
};

use super::args::{Common, split_names};
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Linear algebra modulo primes: fast, and probable without --certify
    F4,
    /// One pair at a time in the field itself: slow, and proved
    Buchberger,
}

#[derive(Args)]
pub struct Gb {
    #[command(flatten)]
    pub common: Common,
    /// Drop the components on which this polynomial vanishes; may be repeated
    #[arg(long, value_name = "G", allow_hyphen_values = true)]
    saturate: Vec<String>,
    /// Then take the quotient by the ideal in this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    quotient: Option<PathBuf>,
    /// Then intersect with the ideal in this file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    intersect: Option<PathBuf>,
    /// Then keep the polynomials without these variables
    #[arg(long, value_name = "NAMES")]
    eliminate: Vec<String>,
    /// Give a basis that serves every monomial order, and the number of reduced bases
    #[arg(long)]
    universal: bool,
    /// With parameters, give the basis for every value of them, case by case
    #[arg(long, conflicts_with = "universal")]
    cases: bool,
    /// The algorithm [default: f4, or buchberger modulo primes of more than 768 bits]
    #[arg(long, ignore_case = true)]
    method: Option<Method>,
}

impl Run for Gb {
    fn holds(&self) -> Holds {
        if self.cases { Holds::Other("cases") } else { Holds::Polynomials }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.basis_method = match self.method {
            Some(Method::Buchberger) => BasisMethod::Buchberger,
            Some(Method::F4) => BasisMethod::F4,
            None => BasisMethod::Auto,
        };
        let system = job.system_for(&self.saturate)?;
        let mut operations = Operations::default();
        let (system, fractions) = job.fractions("saturate", &self.saturate, system)?;
        operations.saturate = fractions.into_iter().map(|[numerator, _]| numerator).collect();
        operations.quotient = self.quotient.as_deref().map(|path| job.other_system(path, &system)).transpose()?;
        operations.intersect = self.intersect.as_deref().map(|path| job.other_system(path, &system)).transpose()?;
        operations.eliminate = self.eliminate.iter().flat_map(|list| split_names(list)).map(String::from).collect();
        if self.cases {
            return job.emit(Report::Cases(&cases(&system, &operations, &job.options, job.progress)?));
        }
        if !system.parameters().is_empty() && !self.universal {
            let found = generic_basis(&system, &operations, &job.options, job.progress)?;
            return job.emit_where(Report::Basis(&found.answer), &found.conditions);
        }
        if self.saturate.is_empty() && self.eliminate.is_empty() && self.quotient.is_none() && self.intersect.is_none()
        {
            if self.universal {
                return super::universal::run(&system, &mut job);
            }
            return job.emit(Report::Basis(&groebner_basis(&system, &job.options, job.progress)?));
        }
        let basis = transform(&system, &operations, &job.options, job.progress)?;
        if self.universal {
            return super::universal::run_after(&basis, &mut job);
        }
        job.emit(Report::Basis(&basis))
    }
}

#[derive(Args)]
pub struct Fglm {
    #[command(flatten)]
    pub common: Common,
    /// The order of the result; --order is that of the input
    #[arg(long, value_name = "ORDER", default_value = "lex")]
    to: String,
}

impl Run for Fglm {
    fn holds(&self) -> Holds {
        Holds::Polynomials
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let order = self.to.parse()?;
        let system = job.system()?;
        if !system.parameters().is_empty() {
            let found = generic_change_order(&system, order, &job.options, job.progress)?;
            return job.emit_where(Report::Basis(&found.answer), &found.conditions);
        }
        job.emit(Report::Basis(&change_order(&system, order, &job.options, job.progress)?))
    }
}
