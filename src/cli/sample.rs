//! `eigenroot sample`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use eigenroot::{Options, Plot, Report, SampleOptions, sample};

use super::args::{Common, split_names};
use super::failure::Failure;
use super::output::Output;
use super::{Holds, Job, Run};

#[derive(Args)]
pub struct Sample {
    #[command(flatten)]
    pub common: Common,
    /// Stop at one point
    #[arg(long)]
    first: bool,
    /// Also give the minimal polynomial of each coordinate, and a closed form where it is quadratic
    #[arg(long)]
    exact: bool,
    /// The guaranteed significant digits of a coordinate that is not rational
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MOST_DIGITS)))]
    digits: u32,
    /// Also draw the points in this file, and with two variables the set
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
    /// The two variables to draw [default: the first two]
    #[arg(long, value_name = "NAMES", requires = "plot")]
    plot_vars: Option<String>,
}

impl Run for Sample {
    fn holds(&self) -> Holds {
        Holds::Solutions
    }

    fn check(&self, inputs: usize) -> Result<(), Failure> {
        match self.plot {
            Some(_) if inputs > 1 => Err(Failure::usage("--plot draws one set; give one file")),
            _ => Ok(()),
        }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.digits = self.digits;
        job.options.exact = self.exact;
        let system = job.system()?;
        // A bad axis or a file that cannot be written is reported before the work begins.
        let mut picture = None;
        if let Some(path) = &self.plot {
            let axes = self.plot_vars.as_deref().map(split_names).unwrap_or_default();
            picture = Some((Plot::new(&system, &axes)?, Output::open(Some(path))?));
        }
        let found = sample(&system, &SampleOptions::default().first(self.first), &job.options, job.progress)?;
        if let Some((plot, mut file)) = picture {
            let drawing = plot.sample_svg(&found)?;
            file.write(|out| out.write_all(drawing.as_bytes()))?;
            file.commit()?;
        }
        job.emit(Report::Sample(&found))
    }
}
