//! `eigenroot roots --sweep`.

use std::path::Path;

use eigenroot::{ErrorKind, SweepWriter, System, read_values, sweep};

use super::Job;
use super::failure::{Failure, Status};
use super::input::Source;
use super::output::State;
use super::wording::for_the_shell;

/// After so many failed rows, the others are named in the output alone.
const MOST_REPORTED: usize = 20;

/// Writes the results in batches, as they come. A failed row is reported, and the others are kept.
pub fn run(family: &System, path: &Path, lists: bool, job: &mut Job<'_>) -> Result<(), Failure> {
    let progress = job.progress;
    let source = Source::of(path);
    let name = source.name();
    let read = || Ok(read_values(&source.bytes(progress)?, family, job.read_options, progress)?);
    let table = read().map_err(|failure: Failure| failure.in_source(name.clone()))?;
    let good_rows: Vec<_> = table.iter().filter_map(|row| row.values.clone().ok()).collect();
    let mut writer = SweepWriter::new(family, &job.options, lists, job.shared.format.into())?;
    let results = sweep(family, &good_rows, &job.options, progress)?;
    let mut results = if lists { results } else { results.counts_only() };

    let unwritten = |error| Failure::of_io("write the rows", &error);
    let mut pending = Vec::new();
    let mut failures = Vec::new();
    writer.begin(&mut pending).map_err(unwritten)?;
    for row in &table {
        let result = match &row.values {
            Ok(_) => results.next().expect("each row of values has a result"),
            Err(error) => Err(error.clone()),
        };
        match result {
            Ok(found) => writer.row(&mut pending, row, Ok(&found)).map_err(unwritten)?,
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error.into()),
            Err(error) => {
                writer.row(&mut pending, row, Err(&for_the_shell(error.message()))).map_err(unwritten)?;
                let failure = Failure::from(error).in_row(&name, row.number, row.line);
                let is_reported = failures.len() < MOST_REPORTED;
                failures.push(if is_reported { progress.aside(|| failure.report(None)) } else { failure.status() });
            }
        }
        if !results.is_ready() {
            progress.aside(|| job.output.write(|out| out.write_all(&std::mem::take(&mut pending))))?;
            progress.advance(row.number, table.len());
            if job.output.state() == State::Closed {
                return Ok(());
            }
        }
    }
    writer.end(&mut pending).map_err(unwritten)?;
    progress.aside(|| job.output.write(|out| out.write_all(&pending)))?;
    let Some(&worst) = failures.iter().max() else { return Ok(()) };
    job.output.keep();
    let message = format!("{} of {} rows failed; each is marked in the output", failures.len(), table.len());
    Err(Failure::new(worst.max(Status::Usage), message).in_source(name))
}
