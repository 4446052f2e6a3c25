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
        let circuit = job.circuit()?;
        let denominators = circuit.denominators()?;
        let system = job.expanded(circuit)?;
        if !system.parameters().is_empty() {
            let mut found = generic_factor(&system, &job.options, job.progress)?;
            for (result, denominator) in found.answer.results.iter_mut().zip(denominators) {
                result.denominator = denominator;
            }
            return job.emit_where(Report::Factorizations(&system, &found.answer), &found.conditions);
        }
        job.emit(Report::Factorizations(&system, &factor(&system, &job.options, job.progress)?))
    }
}
