//! `eigenroot roots`.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use eigenroot::{Format, Options, Plot, Report, count_roots, parametrize, roots};

use super::args::{Common, split_names};
use super::failure::{Failure, Status};
use super::output::Output;
use super::{Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// The fastest method, which is rur
    Auto,
    /// Through a rational univariate representation
    Rur,
}

#[derive(Args)]
pub struct Roots {
    #[command(flatten)]
    pub common: Common,
    /// List only the real solutions
    #[arg(long, conflicts_with = "rur")]
    real: bool,
    /// The guaranteed significant digits of each coordinate
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MOST_DIGITS)))]
    digits: u32,
    /// Only count the solutions
    #[arg(long, conflicts_with_all = ["rur", "plot"])]
    count: bool,
    /// Print the rational univariate representation instead of the solutions
    #[arg(long, conflicts_with = "plot")]
    rur: bool,
    /// Also draw the solutions in this file
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
    /// What to draw: x for its complex plane, x,y for their real plane [default: the first two]
    #[arg(long, value_name = "NAMES", requires = "plot")]
    plot_vars: Option<String>,
    /// Over a number field, the root of its modulus that the generator stands for, as `roots` numbers them
    #[arg(long, value_name = "N", conflicts_with = "rur")]
    embedding: Option<usize>,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
}

impl Run for Roots {
    fn check(&self, format: Format, inputs: usize) -> Result<(), Failure> {
        match format {
            _ if self.plot.is_some() && inputs > 1 => Err(Failure::usage("--plot draws one system; give one file")),
            Format::Text | Format::Json => Ok(()),
            Format::Csv if !self.rur => Ok(()),
            _ if self.rur => Err(Failure::usage(
                "--rur writes text or json; pipe the text into `eigenroot convert` for other formats",
            )),
            _ => Err(Failure::usage("this format holds polynomials, not solutions; use text, json or csv")),
        }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        if job.certify {
            return Err(Failure::new(
                Status::NotApplicable,
                "`roots` cannot prove its result; without --certify it is confirmed modulo a further prime",
            ));
        }
        let (system, Method::Auto | Method::Rur) = (job.system, self.method);
        (job.options.digits, job.options.real_only, job.options.embedding) = (self.digits, self.real, self.embedding);
        if self.count {
            return job.emit(Report::Counts(system, &count_roots(system, &job.options, job.progress)?));
        }
        if self.rur {
            return job.emit(Report::Parametrization(system, &parametrize(system, &job.options, job.progress)?));
        }
        let axes = self.plot_vars.as_deref().map_or(Vec::new(), split_names);
        let picture = self
            .plot
            .as_deref()
            .map(|path| Ok::<_, Failure>((Plot::new(system, &axes)?, Output::open(Some(path))?)))
            .transpose()?;
        let solutions = roots(system, &job.options, job.progress)?;
        if let Some((plot, mut file)) = picture {
            let svg = plot.svg(&solutions)?;
            file.write(|out| out.write_all(svg.as_bytes()))?;
            file.commit()?;
        }
        job.emit(Report::Solutions(system, &solutions))
    }
}
