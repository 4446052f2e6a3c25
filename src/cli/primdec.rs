//! `eigenroot primdec`.

use clap::{Args, ValueEnum};
use eigenroot::{DecompositionMethod, Report, primary_decomposition};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// From Gröbner bases, unless the system is too large to expand
    Auto,
    /// By evaluating the equations, never expanding them; for finitely many solutions
    Kronecker,
}

#[derive(Args)]
pub struct Primdec {
    #[command(flatten)]
    pub common: Common,
    /// Describe the local algebra and the dual space of each point
    #[arg(long, conflicts_with = "minimal")]
    local: bool,
    /// Give only the minimal primes
    #[arg(long)]
    minimal: bool,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
}

impl Run for Primdec {
    fn holds(&self) -> Holds {
        Holds::Other("components")
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let (input, _) = job.input(self.method == Method::Kronecker)?;
        job.options.local = self.local;
        job.options.minimal = self.minimal;
        job.options.decomposition_method = match self.method {
            Method::Auto => DecompositionMethod::Auto,
            Method::Kronecker => DecompositionMethod::Kronecker,
        };
        job.emit(Report::Decomposition(&primary_decomposition(input.equations(), &job.options, job.progress)?))
    }
}
