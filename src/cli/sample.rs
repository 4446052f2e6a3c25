//! `eigenroot sample`.

use clap::Args;

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub common: Common,
}

impl Run for Sample {
    fn holds(&self) -> Holds {
        Holds::Solutions
    }

    fn run(&self, _job: Job<'_>) -> Result<(), Failure> {
        Err(Failure::usage("this command is not available yet"))
    }
}
