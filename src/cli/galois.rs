//! `eigenroot galois`.

use clap::{Args, ValueEnum};
use eigenroot::{GaloisMethod, Options, Report, galois};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Cycle types and a descent through maximal subgroups; -v shows the steps
    Auto,
    /// The stabilizer of a component of the splitting algebra, for up to 6 irrational roots
    SplittingAlgebra,
}

#[derive(Args)]
pub struct Galois {
    #[command(flatten)]
    pub common: Common,
    /// Also give a primitive element, the roots in terms of it, and their relations; for orders up to 400
    #[arg(long)]
    splitting_field: bool,
    /// The guaranteed significant digits of each root
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MOST_DIGITS)))]
    digits: u32,
    /// The algorithm over Q
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
}

impl Run for Galois {
    fn holds(&self) -> Holds {
        Holds::Other("a Galois group")
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.galois_method = match self.method {
            Method::Auto => GaloisMethod::Auto,
            Method::SplittingAlgebra => GaloisMethod::SplittingAlgebra,
        };
        job.options.splitting_field = self.splitting_field;
        job.options.digits = self.digits;
        let system = job.system()?;
        let found = galois(&system, &job.options, job.progress)?;
        let report = Report::Galois(&system, &found);
        if system.parameters().is_empty() { job.emit(report) } else { job.emit_where(report, &found.conditions) }
    }
}
