//! The command line: arguments in, results out, and an exit status.

mod args;
mod convert;
mod factor;
mod failure;
mod gb;
mod gcd;
#[cfg(test)]
mod generated;
mod input;
mod memory;
mod output;
mod progress;
mod resultant;
mod roots;
mod stop;

use std::process::ExitCode;

use clap::Parser;
use eigenroot::{Certainty, Format, Options, Report, System};

use args::{Arguments, Command, Common, Shared};
use failure::{Failure, Status};
use input::Source;
use output::Output;
use progress::Reporter;

pub use memory::Allocator;

/// What a command needs to turn one system into one result.
struct Job<'a> {
    system: &'a System,
    options: Options,
    certify: bool,
    progress: &'a Reporter,
    output: &'a mut Output,
    format: Format,
    label: Option<&'a str>,
}

impl Job<'_> {
    /// Fails if a proof was asked for and there is none.
    fn require(&self, certainty: Certainty, remark: &str) -> Result<(), Failure> {
        if self.certify && certainty != Certainty::Proved {
            return Err(Failure::new(Status::NotApplicable, format!("the result is only probable; {remark}")));
        }
        Ok(())
    }

    fn emit(&mut self, report: Report<'_>) -> Result<(), Failure> {
        report.check_format(self.format)?;
        self.progress.start_output();
        self.output.write(|out| report.write(out, self.format, self.label))
    }
}

fn require_text_or_json(format: Format, what: &str) -> Result<(), Failure> {
    if matches!(format, Format::Text | Format::Json) {
        Ok(())
    } else {
        Err(Failure::usage(format!("this format cannot hold {what}; use text or json")))
    }
}

trait Run {
    /// Refuses options that cannot go together, before any work is done.
    fn check(&self, format: Format, inputs: usize) -> Result<(), Failure>;
    fn run(&self, job: Job<'_>) -> Result<(), Failure>;
}

pub fn run() -> ExitCode {
    let Arguments { command, shared } = Arguments::parse();
    let (common, command): (&Common, &dyn Run) = match &command {
        Command::Gb(gb) => (&gb.common, gb),
        Command::Roots(roots) => (&roots.common, roots),
        Command::Factor(factor) => (&factor.common, factor),
        Command::Gcd(gcd) => (&gcd.common, gcd),
        Command::Resultant(resultant) => (&resultant.common, resultant),
        Command::Convert(convert) => (&convert.common, convert),
    };
    let status = run_all(command, common, &shared).unwrap_or_else(|failure| failure.report(None));
    ExitCode::from(status as u8)
}

fn run_all(command: &dyn Run, common: &Common, shared: &Shared) -> Result<Status, Failure> {
    const STACK_BYTES: usize = 16 << 20;
    stop::install(shared.timeout)?;
    memory::install(shared.max_memory);
    let (sources, format) = (Source::all(common)?, shared.format.into());
    command.check(format, sources.len())?;
    let (read_options, kernel) = (input::read_options(shared)?, eigenroot::kernel_name()?);
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(shared.threads.map_or(0, usize::from)).stack_size(STACK_BYTES);
    threads
        .use_current_thread()
        .build_global()
        .map_err(|error| Failure::new(Status::Limit, format!("cannot start the threads: {error}; lower --threads")))?;
    let mut options = Options::default();
    options.seed = shared.seed;

    let (mut output, mut worst) = (Output::open(shared.output.as_deref())?, Status::Answered);
    for source in &sources {
        let (name, progress) = (source.name(), Reporter::new(shared, kernel));
        let outcome = source.read(&read_options, &progress).and_then(|system| {
            let label = (sources.len() > 1).then_some(name.as_str());
            let outcome = command.run(Job {
                system: &system,
                options: options.clone(),
                certify: shared.certify,
                progress: &progress,
                output: &mut output,
                format,
                label,
            });
            progress.finish();
            outcome
        });
        drop(progress);
        match outcome {
            Ok(()) => {}
            Err(failure) if output.is_broken() => return Ok(worst.max(failure.report(None))),
            Err(failure) => worst = worst.max(failure.report(Some(&name))),
        }
    }
    if worst == Status::Answered {
        output.commit()?;
    }
    Ok(worst)
}
