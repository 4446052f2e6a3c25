//! `eigenroot factor`.

use clap::{Args, ValueEnum};
use eigenroot::{FactorMethod, Format, Report, factor};

use super::args::Common;
use super::failure::Failure;
use super::{Job, Run};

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
    fn check(&self, format: Format, _inputs: usize) -> Result<(), Failure> {
        super::require_text_or_json(format, "factors")
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.factor_method = match self.method {
            Method::Auto => FactorMethod::Auto,
            Method::Berlekamp => FactorMethod::Berlekamp,
        };
        let found = factor(job.system, &job.options, job.progress)?;
        job.require(found.certainty, "--method berlekamp proves it")?;
        job.emit(Report::Factorizations(job.system, &found))
    }
}
