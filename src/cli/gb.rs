//! `eigenroot gb`.

use clap::{Args, ValueEnum};
use eigenroot::{BasisMethod, Format, Report, groebner_basis};

use super::args::Common;
use super::failure::{Failure, Status};
use super::{Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Linear algebra modulo primes: fast, and probable
    F4,
    /// One pair at a time in the field itself: slow, and proved
    Buchberger,
}

#[derive(Args)]
pub struct Gb {
    #[command(flatten)]
    pub common: Common,
    /// The algorithm [default: f4, or buchberger with --certify or modulo primes from 2^31]
    #[arg(long, ignore_case = true)]
    method: Option<Method>,
}

impl Run for Gb {
    fn check(&self, format: Format, _inputs: usize) -> Result<(), Failure> {
        super::convert::check_system_format(format)
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.basis_method = match (self.method, job.certify) {
            (Some(Method::F4), true) => {
                return Err(Failure::new(
                    Status::NotApplicable,
                    "F4 gives no proof; leave out --method, and --certify uses buchberger",
                ));
            }
            (Some(Method::Buchberger), _) | (None, true) => BasisMethod::Buchberger,
            (Some(Method::F4), _) => BasisMethod::F4,
            (None, _) => BasisMethod::Auto,
        };
        let basis = groebner_basis(job.system, &job.options, job.progress)?;
        job.emit(Report::Basis(&basis))
    }
}
