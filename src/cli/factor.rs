//! `eigenroot factor`.

use clap::{Args, ValueEnum};
use eigenroot::{FactorMethod, Report, factor, generic_factor};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Distinct and equal degrees, and over Z a lattice
    Auto,
    /// The kernel of Frobenius, and over Z a search of subsets; -v shows the steps
    Berlekamp,
}

#[derive(Args)]
pub struct Factor {
    #[command(flatten)]
    pub common: Common,
    /// The algorithm in one variable
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
}

impl Run for Factor {
    fn holds(&self) -> Holds {
        Holds::Other("factors")
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.factor_method = match self.method {
            Method::Auto => FactorMethod::Auto,
            Method::Berlekamp => FactorMethod::Berlekamp,
        };
        let system = job.system()?;
        if !system.parameters().is_empty() {
            let found = generic_factor(&system, &job.options, job.progress)?;
            return job.emit_where(Report::Factorizations(&system, &found.answer), &found.conditions);
        }
        job.emit(Report::Factorizations(&system, &factor(&system, &job.options, job.progress)?))
    }
}
