//! `eigenroot reduce`.

use clap::Args;
use eigenroot::{Division, Report, generic_reduce, reduce};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Reduce {
    #[command(flatten)]
    pub common: Common,
    /// The polynomial to divide; may be repeated
    #[arg(long, value_name = "F", required = true, allow_hyphen_values = true)]
    poly: Vec<String>,
    /// Also write F minus its normal form in terms of the system's polynomials
    #[arg(long, conflicts_with = "as_given")]
    cofactors: bool,
    /// Divide by the system's polynomials as they stand, and give the quotients
    #[arg(long)]
    as_given: bool,
}

impl Run for Reduce {
    fn holds(&self) -> Holds {
        Holds::Polynomials
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let division = match self {
            Self { cofactors: true, .. } => Division::Cofactors,
            Self { as_given: true, .. } => Division::AsGiven,
            _ => Division::NormalForm,
        };
        let system = job.system_for(&self.poly)?;
        let (system, fractions) = job.fractions("poly", &self.poly, system)?;
        let (polynomials, denominators): (Vec<_>, Vec<_>) =
            fractions.into_iter().map(|[top, bottom]| (top, bottom)).unzip();
        if !system.parameters().is_empty() {
            let mut found = generic_reduce(&system, &polynomials, division, &job.options, job.progress)?;
            for (denominator, given) in found.answer.denominators.iter_mut().zip(denominators) {
                *denominator = given.checked_mul(denominator)?;
            }
            return job.emit_where(Report::GenericReduction(&found.answer), &found.conditions);
        }
        job.emit(Report::Reduction(&reduce(&system, &polynomials, division, &job.options, job.progress)?))
    }
}
