//! `eigenroot group`.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use eigenroot::{GroupReport, Permutation, PermutationGroup, Progress, read_group};

use super::args::Common;
use super::failure::Failure;
use super::input::Source;
use super::progress::Reporter;
use super::{Holds, Job, Run};

#[derive(Args)]
#[command(
    mut_arg("files", |arg| arg.help("Lists of generators, each giving one result; none, or -, reads standard input")),
    mut_arg("expressions", |arg| arg.value_name("PERM").help("A generator such as (1,2,3)(4,5), instead of a file; may be repeated"))
)]
pub struct Group {
    #[command(flatten)]
    pub common: Common,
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
    /// The groups of the last two options. They are read once, since they may come from a pipe.
    #[arg(skip)]
    others: OnceCell<Box<[Option<PermutationGroup>; 2]>>,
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

/// The group that an option names.
fn other_group(argument: &Path, progress: &Reporter) -> Result<PermutationGroup, Failure> {
    let text = [argument.to_string_lossy().into_owned()];
    let source = match text[0].trim_start() {
        "-" => Source::StandardInput,
        inline if inline.starts_with('(') && !argument.exists() => Source::Expressions(&text),
        _ => Source::File(argument),
    };
    read(&source, progress).map_err(|failure| failure.in_source(source.name()))
}

impl Run for Group {
    fn holds(&self) -> Holds {
        Holds::Other("a group")
    }

    fn is_question(&self) -> bool {
        self.contains.is_some() || self.subgroup_of.is_some() || self.normal_in.is_some()
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let others = self.others(job.progress)?;
        let group = read(job.source, job.progress)?;
        let report = self.report(&group, others)?;
        job.write(|out, format, label| report.write(out, format, label))?;
        let is_no = [report.contains, report.subgroup, report.normal].contains(&Some(false));
        if is_no { Err(Failure::no()) } else { Ok(()) }
    }
}

impl Group {
    fn others(&self, progress: &Reporter) -> Result<&[Option<PermutationGroup>; 2], Failure> {
        if let Some(others) = self.others.get() {
            return Ok(others);
        }
        let other =
            |argument: &Option<PathBuf>| argument.as_deref().map(|path| other_group(path, progress)).transpose();
        let others = [other(&self.subgroup_of)?, other(&self.normal_in)?];
        Ok(self.others.get_or_init(|| Box::new(others)))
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
