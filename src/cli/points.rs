//! `eigenroot points`.

use clap::Args;
use eigenroot::{Report, ideal_of_points};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
#[command(
    mut_arg("files", |arg| arg.help("Points as CSV, or the output of `roots` or `primdec --local`; none, or -, reads standard input")),
    mut_arg("expressions", |arg| arg.help("A line of CSV, instead of a file; may be repeated"))
)]
pub struct Points {
    #[command(flatten)]
    pub common: Common,
}

impl Run for Points {
    fn holds(&self) -> Holds {
        Holds::Polynomials
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let points = eigenroot::Points::read(&job.bytes()?, job.read_options, job.progress)?;
        job.emit(Report::Basis(&ideal_of_points(&points, &job.options, job.progress)?))
    }
}
