//! `eigenroot gcd`.

use clap::Args;
use eigenroot::{Format, Report, gcd};

use super::args::Common;
use super::failure::Failure;
use super::{Job, Run};

#[derive(Args)]
pub struct Gcd {
    #[command(flatten)]
    pub common: Common,
    /// In one variable, also give multipliers of the polynomials that add up to the gcd
    #[arg(long)]
    cofactors: bool,
}

impl Run for Gcd {
    fn check(&self, format: Format, _inputs: usize) -> Result<(), Failure> {
        if self.cofactors {
            super::require_text_or_json(format, "cofactors")
        } else {
            super::convert::check_system_format(format)
        }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.cofactors = self.cofactors;
        job.emit(Report::Derived(&gcd(job.system, &job.options, job.progress)?))
    }
}
