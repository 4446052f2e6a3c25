//! `eigenroot radical`.

use clap::{Args, ValueEnum};
use eigenroot::{RadicalMethod, RankChoice, Report, approximate_radical, radical};

use super::args::Common;
use super::failure::Failure;
use super::{Holds, Job, Run};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// The fastest for finitely many solutions, and otherwise an intersection of primes
    Auto,
    /// Add the square-free part of each eliminant
    Eliminants,
    /// The kernel of the trace matrix
    Traces,
    /// From Macaulay's matrix and a moment matrix, with no Gröbner basis
    Moments,
}

#[derive(Args)]
pub struct Radical {
    #[command(flatten)]
    pub common: Common,
    /// The algorithm
    #[arg(long, default_value = "auto", ignore_case = true)]
    method: Method,
    /// For measured coefficients: one point for each cluster, by moments in floating point
    #[arg(long)]
    approximate: bool,
    /// Count the singular values above this share of the largest, instead of finding a gap
    #[arg(long, value_name = "T", requires = "approximate", conflicts_with = "rank")]
    tolerance: Option<f64>,
    /// The number of clusters, instead of finding a gap
    #[arg(long, value_name = "R", requires = "approximate")]
    rank: Option<usize>,
}

impl Run for Radical {
    fn holds(&self) -> Holds {
        if self.approximate { Holds::Other("clusters") } else { Holds::Polynomials }
    }

    fn check(&self, _inputs: usize) -> Result<(), Failure> {
        if self.approximate && matches!(self.method, Method::Eliminants | Method::Traces) {
            return Err(Failure::usage("--approximate is the method of moments; leave out --method"));
        }
        Ok(())
    }

    fn run(&self, mut job: Job<'_>) -> Result<(), Failure> {
        let system = job.system()?;
        if self.approximate {
            let choice =
                self.rank.map(RankChoice::Rank).or(self.tolerance.map(RankChoice::Tolerance)).unwrap_or_default();
            return job.emit(Report::Clusters(&approximate_radical(&system, choice, &job.options, job.progress)?));
        }
        job.options.radical_method = match self.method {
            Method::Auto => RadicalMethod::Auto,
            Method::Eliminants => RadicalMethod::Eliminants,
            Method::Traces => RadicalMethod::Traces,
            Method::Moments => RadicalMethod::Moments,
        };
        job.emit(Report::Basis(&radical(&system, &job.options, job.progress)?))
    }
}
