//! `eigenroot convert`.

use clap::Args;
use eigenroot::{Format, Report};

use super::args::Common;
use super::failure::Failure;
use super::{Job, Run};

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub common: Common,
}

pub fn check_system_format(format: Format) -> Result<(), Failure> {
    if format == Format::Csv {
        Err(Failure::usage("--format csv is for solutions, not for polynomials; use text or json"))
    } else {
        Ok(())
    }
}

impl Run for Convert {
    fn check(&self, format: Format, _inputs: usize) -> Result<(), Failure> {
        check_system_format(format)
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.emit(Report::System(job.system))
    }
}
