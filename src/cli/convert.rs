//! `eigenroot convert`.

use clap::Args;
use eigenroot::Report;

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub common: Common,
}

impl Run for Convert {
    fn holds(&self) -> Holds {
        Holds::Polynomials
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let system = job.system()?;
        job.emit(Report::System(&system))
    }
}
