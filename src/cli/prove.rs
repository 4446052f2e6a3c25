//! `eigenroot prove`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use eigenroot::{Claim, Report, prove};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Prove {
    #[command(flatten)]
    pub common: Common,
    /// An equation that should hold at every solution; may be repeated
    #[arg(long, value_name = "F", required_unless_present = "equal", allow_hyphen_values = true)]
    claim: Vec<String>,
    /// Ask instead whether the claim lies in the ideal
    #[arg(long)]
    in_ideal: bool,
    /// Ask instead whether the system in this file has the same ideal
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["claim", "in_ideal"])]
    equal: Option<PathBuf>,
}

impl Run for Prove {
    fn holds(&self) -> Holds {
        Holds::Other("an answer")
    }

    fn is_question(&self) -> bool {
        true
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let system = job.system_for(&self.claim)?;
        let claims = job.polynomials("claim", &self.claim, &system)?;
        let other = self.equal.as_deref().map(|path| job.other_system(path, &system)).transpose()?;
        let claim = other
            .as_ref()
            .map_or(if self.in_ideal { Claim::InIdeal(&claims) } else { Claim::Vanish(&claims) }, Claim::Equal);
        let verdict = prove(&system, claim, &job.options, job.progress)?;
        job.emit(Report::Verdict(&verdict))?;
        if verdict.holds { Ok(()) } else { Err(Failure::no()) }
    }
}
