//! The command line: arguments in, results out, and an exit status.

mod algebra;
mod args;
mod blas;
mod convert;
mod destination;
mod factor;
mod failure;
mod galois;
mod gb;
mod gcd;
#[cfg(test)]
mod generated;
mod group;
mod input;
mod job;
mod joined_csv;
mod memory;
mod output;
mod points;
mod primdec;
mod progress;
mod prove;
mod radical;
mod reduce;
mod replacement;
mod resources;
mod resultant;
mod roots;
mod sample;
mod stop;
mod sweep;
mod universal;
mod wording;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use eigenroot::{Format, Options};

use args::{Arguments, Command, Common, Shared};
use failure::{Failure, Status};
use input::Source;
use job::Job;
use output::{Output, State};
use progress::Reporter;

pub use memory::Allocator;

/// What a result consists of, which decides the formats that can hold it beside text and JSON.
enum Holds {
    Polynomials,
    Solutions,
    Other(&'static str),
}

impl Holds {
    fn check(self, format: Format) -> Result<(), Failure> {
        Err(Failure::usage(match (self, format) {
            (_, Format::Text | Format::Json) | (Self::Solutions, Format::Csv) => return Ok(()),
            (Self::Polynomials, Format::Csv) => {
                "--format csv is for solutions, not for polynomials; use text or json".to_owned()
            }
            (Self::Polynomials, _) => return Ok(()),
            (Self::Solutions, _) => "this format holds polynomials, not solutions; use text, json or csv".to_owned(),
            (Self::Other(what), _) => format!("this format cannot hold {what}; use text or json"),
        }))
    }
}

trait Run {
    fn holds(&self) -> Holds;

    /// Refuses options that cannot go together, before any work is done.
    fn check(&self, _inputs: usize) -> Result<(), Failure> {
        Ok(())
    }

    /// Whether the exit status is an answer, which is wanted even if nobody reads the output.
    fn is_question(&self) -> bool {
        false
    }

    fn run(&self, job: Job<'_>) -> Result<(), Failure>;
}

pub fn run() -> ExitCode {
    ExitCode::from(resources::with_full_stack(parse_and_run) as u8)
}

fn parse_and_run() -> Status {
    let matches = Arguments::command().get_matches();
    let Arguments { command, shared } = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let (common, command): (&Common, &dyn Run) = match &command {
        Command::Gb(gb) => (&gb.common, gb),
        Command::Fglm(fglm) => (&fglm.common, fglm),
        Command::Roots(roots) => (&roots.common, roots),
        Command::Sample(sample) => (&sample.common, sample),
        Command::Primdec(primdec) => (&primdec.common, primdec),
        Command::Radical(radical) => (&radical.common, radical),
        Command::Factor(factor) => (&factor.common, factor),
        Command::Gcd(gcd) => (&gcd.common, gcd),
        Command::Resultant(resultant) => (&resultant.common, resultant),
        Command::Reduce(reduce) => (&reduce.common, reduce),
        Command::Prove(prove) => (&prove.common, prove),
        Command::Algebra(algebra) => (&algebra.common, algebra),
        Command::Points(points) => (&points.common, points),
        Command::Galois(galois) => (&galois.common, galois),
        Command::Group(group) => (&group.common, group),
        Command::Convert(convert) => (&convert.common, convert),
    };
    run_all(command, common, &shared, &args::request(&matches)).unwrap_or_else(|failure| failure.report(None))
}

/// Refuses a format in which the results of several inputs would run together, and warns where the
/// last would hide the others.
fn check_several(format: Format, is_quiet: bool) -> Result<(), Failure> {
    match format {
        Format::Toml | Format::Msolve | Format::Phcpack => Err(Failure::usage(
            "a document in this format holds one system; give one file at a time, or use --format json",
        )),
        Format::Singular | Format::Macaulay2 | Format::Sympy if !is_quiet => {
            // A closed standard error must not stop the work.
            let _ =
                writeln!(io::stderr(), "warning: the systems get the same names, so loading all keeps only the last");
            Ok(())
        }
        _ => Ok(()),
    }
}

fn run_all(command: &dyn Run, common: &Common, shared: &Shared, request: &str) -> Result<Status, Failure> {
    stop::install(shared.timeout)?;
    memory::install(shared.max_memory);
    blas::use_one_thread();
    let sources = Source::all(common)?;
    let format = shared.format.into();
    command.holds().check(format)?;
    if sources.len() > 1 {
        check_several(format, shared.quiet)?;
    }
    command.check(sources.len())?;
    if shared.checkpoint.is_some() && sources.len() > 1 {
        return Err(Failure::usage("a checkpoint belongs to one problem; give one file"));
    }
    // Reading the name of a field may factor its modulus, so the threads come first.
    resources::start_threads(shared.threads.map(usize::from))?;
    let kernel = eigenroot::kernel_name()?;
    let read_options = &input::read_options(shared)?;
    let mut options = Options::default();
    options.seed = shared.seed;
    options.certify = shared.certify;

    let mut output = Output::open(shared.output.as_deref().filter(|_| shared.shard.is_none()))?;
    if format == Format::Csv && sources.len() > 1 {
        output.join_tables();
    }
    let mut worst = Status::Answered;
    for source in &sources {
        let name = source.name();
        let progress = Reporter::new(shared, kernel);
        let label = (sources.len() > 1).then_some(name.as_str());
        let options = options.clone();
        let outcome = command.run(Job {
            source,
            shared,
            read_options,
            request,
            options,
            progress: &progress,
            output: &mut output,
            label,
        });
        progress.finish();
        drop(progress);
        match outcome {
            Ok(()) => {}
            Err(failure) if output.state() == State::Failed => return Ok(worst.max(failure.report(None))),
            Err(failure) => worst = worst.max(failure.report(Some(&name))),
        }
        if output.state() == State::Closed && !command.is_question() {
            break;
        }
    }
    if worst <= Status::No || output.is_kept() {
        output.commit()?;
    }
    Ok(if worst == Status::No && shared.shard.is_some() { Status::Answered } else { worst })
}
