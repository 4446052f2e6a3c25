//! `eigenroot gb --universal`.

use eigenroot::{Basis, Certainty, Report, System, universal_basis};

use super::Job;
use super::failure::Failure;

pub fn run(system: &System, job: &mut Job<'_>) -> Result<(), Failure> {
    job.emit(Report::Universal(&universal_basis(system, &job.options, job.progress)?))
}

/// For the result of an operation on ideals, which is no more certain for having its fan walked.
pub fn run_after(basis: &Basis, job: &mut Job<'_>) -> Result<(), Failure> {
    let mut found = universal_basis(&basis.system, &job.options, job.progress)?;
    if basis.certainty != Certainty::Proved {
        found.certainty = basis.certainty;
    }
    job.emit(Report::Universal(&found))
}
