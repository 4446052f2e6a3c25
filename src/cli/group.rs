//! `eigenroot group`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use eigenroot::{Format, GroupReport, Permutation, PermutationGroup, Progress, read_group};

use super::args::{Common, Shared};
use super::failure::{Failure, Status};
use super::input::Source;
use super::output::Output;
use super::progress::Reporter;
use super::{memory, stop};

#[derive(Args)]
#[command(
    mut_arg("files", |arg| arg.help("Lists of generators, each giving one result; none, or -, reads standard input")),
    mut_arg("expressions", |arg| arg.value_name("PERM").help("A generator such as (1,2,3)(4,5), instead of a file; may be repeated"))
)]
pub struct Group {
    #[command(flatten)]
    common: Common,
    /// Give the orbit of this point
    #[arg(long, value_name = "N")]
    orbit: Option<usize>,
    /// Describe the subgroup that fixes this point, or each of a list such as 1,2
    #[arg(long, value_name = "N", value_delimiter = ',')]
    stabilizer: Vec<usize>,
    /// Ask whether this permutation is an element; status 1 means no
    #[arg(long, value_name = "PERM", value_parser = permutation)]
    contains: Option<Permutation>,
    /// Ask whether it is a subgroup of the group in this file, or of these generators
    #[arg(long, value_name = "GROUP", value_hint = ValueHint::FilePath)]
    subgroup_of: Option<PathBuf>,
    /// Ask whether it is a normal subgroup of the group in this file, or of these generators
    #[arg(long, value_name = "GROUP", value_hint = ValueHint::FilePath)]
    normal_in: Option<PathBuf>,
}

fn permutation(text: &str) -> Result<Permutation, String> {
    text.parse().map_err(|error: eigenroot::Error| match error.location() {
        Some(place) => format!("column {}: {}", place.column, error.message()),
        None => error.message().to_owned(),
    })
}

fn read(source: &Source<'_>, progress: &Reporter) -> Result<PermutationGroup, Failure> {
    let bytes = source.bytes(progress)?;
    progress.phase("stabilizer chain");
    Ok(read_group(&bytes)?)
}

/// The group that an option names. A failure is reported here, under the name of its source.
fn other_group(argument: &Path, shared: &Shared, kernel: &str) -> Result<PermutationGroup, Status> {
    let text = [argument.to_string_lossy().into_owned()];
    let source = match text[0].trim_start() {
        "-" => Source::StandardInput,
        inline if inline.starts_with('(') && !argument.exists() => Source::Expressions(&text),
        _ => Source::File(argument),
    };
    let outcome = read(&source, &Reporter::new(shared, kernel));
    outcome.map_err(|failure| failure.report(Some(&source.name())))
}

impl Group {
    pub fn run(&self, shared: &Shared) -> Result<Status, Failure> {
        stop::install(shared.timeout)?;
        memory::install(shared.max_memory);
        let (sources, format): (_, Format) = (Source::all(&self.common)?, shared.format.into());
        super::require_text_or_json(format, "a group")?;
        let (mut output, kernel) = (Output::open(shared.output.as_deref())?, eigenroot::kernel_name()?);
        let other =
            |argument: &Option<PathBuf>| argument.as_deref().map(|path| other_group(path, shared, kernel)).transpose();
        let others = match other(&self.subgroup_of).and_then(|first| Ok([first, other(&self.normal_in)?])) {
            Ok(others) => others,
            Err(status) => return Ok(status),
        };
        let mut worst = Status::Answered;
        for source in &sources {
            let (name, progress) = (source.name(), Reporter::new(shared, kernel));
            let outcome = read(source, &progress).and_then(|group| {
                let report = self.report(&group, &others)?;
                progress.start_output();
                output.write(|out| report.write(out, format, (sources.len() > 1).then_some(&name)))?;
                let is_no = [report.contains, report.subgroup, report.normal].contains(&Some(false));
                if is_no { Err(Failure::no()) } else { Ok(()) }
            });
            progress.finish();
            drop(progress);
            worst = worst.max(outcome.map_or_else(|failure| failure.report(Some(&name)), |()| Status::Answered));
            if output.is_broken() {
                return Ok(worst);
            }
        }
        if worst <= Status::No {
            output.commit()?;
        }
        Ok(worst)
    }

    fn report<'a>(
        &self,
        group: &'a PermutationGroup,
        [larger, normalising]: &[Option<PermutationGroup>; 2],
    ) -> Result<GroupReport<'a>, Failure> {
        let mut report = GroupReport::new(group);
        report.orbit = self.orbit.map(|point| group.orbit(point)).transpose()?;
        report.stabilizer = (!self.stabilizer.is_empty()).then(|| group.stabilizer(&self.stabilizer)).transpose()?;
        report.contains = self.contains.as_ref().map(|permutation| group.contains(permutation));
        report.subgroup = larger.as_ref().map(|other| group.is_subgroup_of(other));
        report.normal = normalising.as_ref().map(|other| group.is_normal_in(other));
        Ok(report)
    }
}
