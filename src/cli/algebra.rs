//! `eigenroot algebra`.

use clap::Args;
use eigenroot::{AlgebraQuery, Report, algebra};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Algebra {
    #[command(flatten)]
    pub common: Common,
    /// The matrix of multiplication by this polynomial
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    matrix: Option<String>,
    /// The characteristic polynomial of this one
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    charpoly: Option<String>,
    /// The minimal polynomial of this one; of a variable, that is its eliminant
    #[arg(long, value_name = "F", allow_hyphen_values = true)]
    minpoly: Option<String>,
    /// The trace matrix, whose rank and signature count the complex and the real solutions
    #[arg(long)]
    traces: bool,
}

impl Run for Algebra {
    fn holds(&self) -> Holds {
        Holds::Other("an algebra")
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let elements: Vec<String> =
            [&self.matrix, &self.charpoly, &self.minpoly].into_iter().flatten().cloned().collect();
        let system = job.system_for(&elements)?;
        let mut query = AlgebraQuery::default();
        let element = |name: &str, text: &Option<String>| match job.polynomials(name, text.as_slice(), &system)? {
            list if list.len() == text.as_slice().len() => Ok(list.into_iter().next()),
            _ => Err(Failure::usage(format!("--{name} takes one polynomial"))),
        };
        query.matrix = element("matrix", &self.matrix)?;
        query.traces = self.traces;
        query.characteristic = element("charpoly", &self.charpoly)?;
        query.minimal = element("minpoly", &self.minpoly)?;
        job.emit(Report::Algebra(&algebra(&system, &query, &job.options, job.progress)?))
    }
}
