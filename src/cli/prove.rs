//! `eigenroot prove`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use eigenroot::{Claim, Error, ReadOptions, Report, Verdict, prove, read_expressions};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Prove {
    #[command(flatten)]
    pub common: Common,
    /// An equation that should hold at every solution, or with --real any statement; may be repeated
    #[arg(long, value_name = "F", required_unless_present = "equal", allow_hyphen_values = true)]
    claim: Vec<String>,
    /// Look only at the real solutions, so that inequalities may be assumed and claimed
    #[arg(long, conflicts_with_all = ["in_ideal", "equal"])]
    real: bool,
    /// Ask instead whether the claim lies in the ideal
    #[arg(long)]
    in_ideal: bool,
    /// Ask instead whether the system in this file has the same ideal
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with_all = ["claim", "in_ideal"])]
    equal: Option<PathBuf>,
}

impl Prove {
    fn over_the_closure(&self, job: &mut Job<'_>) -> Result<Verdict, Failure> {
        let system = job.system_for(&self.claim)?;
        let claims = job.polynomials("claim", &self.claim, &system)?;
        let other = self.equal.as_deref().map(|path| job.other_system(path, &system)).transpose()?;
        let claim = other
            .as_ref()
            .map_or(if self.in_ideal { Claim::InIdeal(&claims) } else { Claim::Vanish(&claims) }, Claim::Equal);
        Ok(prove(&system, claim, &job.options, job.progress)?)
    }

    fn over_the_reals(&self, job: &mut Job<'_>) -> Result<Verdict, Failure> {
        let in_claim = |error: Error| Failure::from(error).in_source("<--claim>".to_owned());
        let bytes = job.source.bytes(job.progress)?;
        if bytes.trim_ascii().is_empty() {
            let claim = read_expressions(&self.claim, job.read_options).map_err(in_claim)?;
            let nothing = read_expressions(&["0"], &ReadOptions::default())?;
            return Ok(prove(&nothing, Claim::Real(&claim), &job.options, job.progress)?);
        }
        let system = job.source.circuit(&bytes, job.read_options)?.expand()?;
        let open = job.read_options.beside(&system)?.field(system.field().clone());
        let declared = open.clone().variables(system.variables().join(","));
        // A claim may also speak of variables on which nothing is assumed.
        let claim = read_expressions(&self.claim, &declared).or_else(|_| read_expressions(&self.claim, &open));
        let claim = claim.map_err(in_claim)?;
        Ok(prove(&system, Claim::Real(&claim), &job.options, job.progress)?)
    }
}

impl Run for Prove {
    fn holds(&self) -> Holds {
        Holds::Other("an answer")
    }

    fn is_question(&self) -> bool {
        true
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let verdict = if self.real { self.over_the_reals(&mut job)? } else { self.over_the_closure(&mut job)? };
        job.emit(Report::Verdict(&verdict))?;
        if verdict.holds { Ok(()) } else { Err(Failure::no()) }
    }
}
