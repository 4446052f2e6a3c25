//! `eigenroot gcd`.

use clap::Args;
use eigenroot::{Report, gcd, generic_gcd};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Gcd {
    #[command(flatten)]
    pub common: Common,
    /// In one variable, also give multipliers of the polynomials that add up to the gcd
    #[arg(long)]
    cofactors: bool,
}

impl Run for Gcd {
    fn holds(&self) -> Holds {
        if self.cofactors { Holds::Other("cofactors") } else { Holds::Polynomials }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.cofactors = self.cofactors;
        let system = job.system()?;
        if !system.parameters().is_empty() {
            let found = generic_gcd(&system, &job.options, job.progress)?;
            return job.emit_where(Report::Derived(&found.answer), &found.conditions);
        }
        job.emit(Report::Derived(&gcd(&system, &job.options, job.progress)?))
    }
}
