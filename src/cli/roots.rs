//! `eigenroot roots`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use eigenroot::{
    BifurcationDiagram, Counts, Options, Plot, Report, RootsMethod, System, count_roots, formulas, generic_count,
    generic_parametrization, parametrize, real_counts, roots,
};

use super::args::{Common, split_names};
use super::failure::Failure;
use super::output::Output;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// The fastest that applies
    Auto,
    /// Through a rational univariate representation
    Rur,
    /// From the eigenvectors of a multiplication matrix
    Eigen,
    /// The same with the matrix from Macaulay's, for a square system with no solution at infinity
    Macaulay,
    /// One equation at a time, never expanding them
    Kronecker,
    /// By following paths, and proving each end point
    Homotopy,
}

#[derive(Args)]
pub struct Roots {
    #[command(flatten)]
    pub common: Common,
    /// List only the real solutions
    #[arg(long, conflicts_with = "rur")]
    real: bool,
    /// Take only the solutions at which every variable is greater than 0
    #[arg(long, conflicts_with = "rur")]
    positive: bool,
    /// Take only the solutions that are components by themselves, even beside curves and surfaces
    #[arg(long)]
    isolated: bool,
    /// List only the solutions with coordinates in the field
    #[arg(long, conflicts_with = "rur")]
    in_field: bool,
    /// Also give each coordinate's minimal polynomial, and a closed form for quadratic ones
    #[arg(long, conflicts_with_all = ["rur", "count"])]
    exact: bool,
    /// The guaranteed significant digits of each coordinate
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MOST_DIGITS)))]
    digits: u32,
    /// Only count the solutions; with --real and one parameter, for each of its values
    #[arg(long, conflicts_with = "rur")]
    count: bool,
    /// Print the rational univariate representation instead of the solutions
    #[arg(long, conflicts_with = "plot")]
    rur: bool,
    /// Solve for each row of this table, which has a column for each parameter
    #[arg(long, value_name = "FILE.csv", value_hint = ValueHint::FilePath, conflicts_with_all = ["rur", "plot", "checkpoint"])]
    sweep: Option<PathBuf>,
    /// Also draw the solutions in this file; with one parameter, the bifurcation diagram
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    plot: Option<PathBuf>,
    /// What to draw: x for its complex plane, x,y for their real plane [default: the first two]
    #[arg(long, value_name = "NAMES", requires = "plot")]
    plot_vars: Option<String>,
    /// The values of the parameter that a bifurcation diagram shows [default: around the boundaries]
    #[arg(long, value_name = "LOW,HIGH", requires = "plot", value_parser = range, allow_hyphen_values = true)]
    plot_range: Option<[f64; 2]>,
    /// Over a number field, the root of its modulus that the generator stands for, as `roots` numbers them
    #[arg(long, value_name = "N", conflicts_with = "rur")]
    embedding: Option<usize>,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
}

fn range(text: &str) -> Result<[f64; 2], String> {
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    let ends = text.split_once(',').and_then(|(low, high)| Some([number(low)?, number(high)?]));
    ends.filter(|[low, high]| low < high).ok_or_else(|| "write two increasing numbers, such as 0,2.5".to_owned())
}

impl Run for Roots {
    fn holds(&self) -> Holds {
        if self.rur { Holds::Other("a parametrization") } else { Holds::Solutions }
    }

    fn check(&self, inputs: usize) -> Result<(), Failure> {
        let is_input = |path: &Path| path.as_os_str() == "-";
        if self.plot.is_some() && inputs > 1 {
            Err(Failure::usage("--plot draws one system; give one file"))
        } else if self.sweep.is_some() && inputs > 1 {
            Err(Failure::usage("--sweep solves one family; give one file"))
        } else if self.sweep.as_deref().is_some_and(is_input)
            && self.common.expressions.is_empty()
            && self.common.files.iter().all(|path| is_input(path))
        {
            Err(Failure::usage("the system and the table cannot both come from standard input; put one in a file"))
        } else {
            Ok(())
        }
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        job.options.roots_method = match self.method {
            Method::Auto => RootsMethod::Auto,
            Method::Rur => RootsMethod::Rur,
            Method::Eigen => RootsMethod::Eigen,
            Method::Macaulay => RootsMethod::Macaulay,
            Method::Kronecker => RootsMethod::Kronecker,
            Method::Homotopy => RootsMethod::Homotopy,
        };
        job.options.digits = self.digits;
        job.options.real_only = self.real;
        job.options.positive = self.positive;
        job.options.isolated = self.isolated;
        job.options.in_field = self.in_field;
        job.options.exact = self.exact;
        job.options.embedding = self.embedding;
        let (input, is_measured) = job.input(job.options.roots_method == RootsMethod::Kronecker)?;
        if let Some(table) = &self.sweep {
            return super::sweep::run(&input.expanded()?, table, !self.count, &mut job);
        }
        if !input.ring().parameters().is_empty() {
            return self.run_on_family(&input.expanded()?, job);
        }
        if self.plot.is_some() && (self.count || self.plot_range.is_some()) {
            return Err(Failure::usage(
                "--plot goes with --count or --plot-range only for a system with one parameter",
            ));
        }
        let progress = job.progress;
        let system = input.ring();
        let equations = input.equations();
        let hint = |counts: &Counts| {
            if is_measured && counts.count == 0 && counts.real_count.is_some() && !counts.is_real_only {
                progress.say("note: if the decimals are measured, `eigenroot radical --approximate` finds the points that nearly solve these equations");
            }
        };
        if self.count {
            return job.emit(Report::Counts(system, &count_roots(equations, &job.options, progress).inspect(hint)?));
        }
        if self.rur {
            return job.emit(Report::Parametrization(system, &parametrize(equations, &job.options, progress)?));
        }
        let axes = self.plot_vars.as_deref().map_or(Vec::new(), split_names);
        let picture = self
            .plot
            .as_deref()
            .map(|path| Ok::<_, Failure>((Plot::new(system, &axes)?, Output::open(Some(path))?)))
            .transpose()?;
        let solutions = roots(equations, &job.options, progress).inspect(|found| hint(&found.counts))?;
        if let Some((plot, mut file)) = picture {
            let svg = plot.svg(&solutions)?;
            file.write(|out| out.write_all(svg.as_bytes()))?;
            file.commit()?;
        }
        job.emit(Report::Solutions(system, &solutions))
    }
}

impl Roots {
    fn run_on_family(&self, family: &System, mut job: Job<'_>) -> Result<(), Failure> {
        let is_real = self.real || self.positive || family.is_real_problem();
        if (self.count && is_real) || self.plot.is_some() {
            return self.count_along_parameter(family, job);
        }
        if self.count {
            let found = generic_count(family, &job.options, job.progress)?;
            return job.emit_where(Report::Counts(family, &found.answer), &found.conditions);
        }
        if self.rur {
            let found = generic_parametrization(family, &job.options, job.progress)?;
            return job.emit_where(Report::Parametrization(family, &found.answer), &found.conditions);
        }
        let found = formulas(family, &job.options, job.progress)?;
        job.emit_where(Report::Formulas(family, &found.answer), &found.conditions)
    }

    fn count_along_parameter(&self, family: &System, mut job: Job<'_>) -> Result<(), Failure> {
        if self.isolated || self.in_field || self.exact {
            return Err(Failure::usage(
                "--isolated, --in-field and --exact work on one member of a family; give values with --at",
            ));
        }
        let diagram = BifurcationDiagram::new(family, &self.plot_vars.as_deref().map_or(Vec::new(), split_names))?;
        let diagram = self.plot_range.into_iter().fold(diagram, |diagram, [low, high]| diagram.range(low, high));
        let file = self.plot.as_deref().map(|path| Output::open(Some(path))).transpose()?;
        let found = real_counts(family, &job.options, job.progress)?;
        if let Some(mut file) = file {
            let svg = diagram.svg(&found, &job.options, job.progress)?;
            file.write(|out| out.write_all(svg.as_bytes()))?;
            file.commit()?;
        }
        job.emit(Report::RealCounts(&found))
    }
}
