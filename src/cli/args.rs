//! The one definition of the arguments. The help, `man/` and `completions/` come from it.

use std::path::PathBuf;
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Parser, Subcommand, ValueEnum, ValueHint};
use eigenroot::{Format, InputFormat};

use super::{
    algebra, convert, factor, galois, gb, gcd, group, points, primdec, prove, radical, reduce, resultant, roots, sample,
};

const AFTER_HELP: &str = "\
Example:
  eigenroot roots -e 'x^2 + y^2 = 5' -e 'x*y = 2'

Exit status:
  0    answered
  1    the answer to a yes-or-no question is no
  2    bad usage or unreadable input
  3    the request does not apply to this input
  4    a limit of time, memory or size was reached
  130  interrupted

Environment:
  EIGENROOT_KERNEL  avx512, avx2 or portable, instead of the best that the processor has
  NO_COLOR          turns colours off";

/// Solve polynomial systems exactly
#[derive(Parser)]
#[command(name = "eigenroot", version, after_help = AFTER_HELP, max_term_width = 100)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compute the reduced Gröbner basis, with the dimension and degree
    #[command(after_help = "Example:\n  eigenroot gb --order lex -e 'x^2 + y^2 = 5' -e 'x*y = 2'")]
    Gb(gb::Gb),
    /// Change the monomial order, for finitely many solutions
    #[command(after_help = "Example:\n  eigenroot fglm --to 'weights(3,1),lex' -e 'x^2 + y^2 = 5' -e 'x*y = 2'")]
    Fglm(gb::Fglm),
    /// Find every solution, with its multiplicity and guaranteed digits
    #[command(after_help = "Example:\n  eigenroot roots --real --digits 30 -e 'x^2 + y^2 = 4' -e 'y = x^3'")]
    Roots(roots::Roots),
    /// Find a point in every connected piece of the real solution set
    #[command(after_help = "Example:\n  eigenroot sample -e 'x*y > 1' -e 'x^2 + y^2 < 4'")]
    Sample(sample::Sample),
    /// Decompose into primary components
    #[command(after_help = "Example:\n  eigenroot primdec --local -e 'x^2 + y^2 = 1' -e 'y = 1 - x^2'")]
    Primdec(primdec::Primdec),
    /// Compute the radical, exactly or from measured coefficients
    #[command(after_help = "Example:\n  eigenroot radical -e 'x^2 + y^2 = 1' -e 'y = 1 - x^2'")]
    Radical(radical::Radical),
    /// Factor each polynomial into irreducible ones
    #[command(after_help = "Example:\n  eigenroot factor --field 'Q[a]/(a^2 - 2)' -e 'x^4 - 4*y^4'")]
    Factor(factor::Factor),
    /// Compute the greatest common divisor of the polynomials
    #[command(after_help = "Example:\n  eigenroot gcd --cofactors -e 'x^4 - 1' -e 'x^3 + 1'")]
    Gcd(gcd::Gcd),
    /// Eliminate variables by a resultant or a discriminant
    #[command(after_help = "Example:\n  eigenroot resultant --var t -e 'x = t^2 - 1' -e 'y = t^3 - t'")]
    Resultant(resultant::Resultant),
    /// Divide a polynomial by the system
    #[command(after_help = "Example:\n  eigenroot reduce --cofactors --poly 'x^4' -e 'x^2 + y^2 = 5' -e 'x*y = 2'")]
    Reduce(reduce::Reduce),
    /// Decide whether a claim follows from the equations
    #[command(after_help = "Example:\n  eigenroot prove --claim '(x + y)^2 = 9' -e 'x^2 + y^2 = 5' -e 'x*y = 2'")]
    Prove(prove::Prove),
    /// Show the quotient algebra: its basis, matrices and traces
    #[command(after_help = "Example:\n  eigenroot algebra --matrix x --traces -e 'x^2 + y^2 = 5' -e 'x*y = 2'")]
    Algebra(algebra::Algebra),
    /// Compute the ideal of given points and differential conditions
    #[command(after_help = "Example:\n  eigenroot points -e 'x, y, conditions' -e '0, 0, dx' -e '1, 2'")]
    Points(points::Points),
    /// Find the Galois group of each polynomial, acting on its numbered roots
    #[command(after_help = "Example:\n  eigenroot galois --splitting-field -e 'x^3 + x^2 - 2*x - 1'")]
    Galois(galois::Galois),
    /// Describe the permutation group with given generators, or answer a question about it
    #[command(after_help = "Example:\n  eigenroot group --stabilizer 1 -e '(1,2,3,4)(5,6,7,8)' -e '(2,5)(3,8)'")]
    Group(group::Group),
    /// Write a system in another format, expanded, without solving it
    #[command(after_help = "Example:\n  eigenroot convert --format singular -e '(x + y)^2 = 1/2'")]
    Convert(convert::Convert),
}

/// The input of a command.
#[derive(Args)]
pub struct Common {
    /// Systems to read, each giving one result; none, or -, reads standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// An equation, instead of a file; may be repeated
    #[arg(short = 'e', long = "expression", value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,
}

/// The options that mean the same for every command.
#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub struct Shared {
    /// The variables, the largest first, such as x,y,z
    #[arg(long, global = true, value_name = "NAMES")]
    pub vars: Option<String>,
    /// The names that stand for coefficients, such as a,b
    #[arg(long, global = true, value_name = "NAMES")]
    pub parameters: Option<String>,
    /// Values for some or all of the parameters, such as a=1,b=2/3; may be repeated
    #[arg(long, global = true, value_name = "VALUES")]
    pub at: Vec<String>,
    /// The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1), Q[a]/(a^3-2), or Q(k) for a parameter k
    #[arg(long, global = true)]
    pub field: Option<String>,
    /// The monomial order: grevlex (the default), grlex, lex, lex(1),grevlex(2) or weights(1,2,3),lex
    #[arg(long, global = true)]
    pub order: Option<String>,
    /// The format of the input, instead of recognising it
    #[arg(long, global = true, value_name = "FORMAT", ignore_case = true)]
    pub input_format: Option<InputFormatName>,
    /// The format of the result
    #[arg(long, global = true, default_value = "text", ignore_case = true)]
    pub format: FormatName,
    /// Write to this file, which is replaced only if the run succeeds
    #[arg(short, long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The number of threads [default: all cores]
    #[arg(short = 'j', long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// The seed of all random choices
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Give a proved result, or fail
    #[arg(long, global = true)]
    pub certify: bool,
    /// Keep each modular image in this folder, and resume from those that are there
    #[arg(long, global = true, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub checkpoint: Option<PathBuf>,
    /// Compute only share I of N of the images, for the same command without it to merge
    #[arg(long, global = true, value_name = "I/N", value_parser = shard, requires = "checkpoint")]
    pub shard: Option<(usize, usize)>,
    /// Stop with status 4 after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Stop with status 4 on needing more memory than this, such as 500M or 4G
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub max_memory: Option<usize>,
    /// Report the time of each phase
    #[arg(short, long, global = true, overrides_with = "quiet")]
    pub verbose: bool,
    /// Show no progress; errors are still reported
    #[arg(short, long, global = true, overrides_with = "verbose")]
    pub quiet: bool,
}

/// Declares the command-line names of the variants of a library enum.
macro_rules! names {
    ($name:ident for $target:ident: $($variant:ident),*) => {
        #[derive(Clone, Copy, ValueEnum)]
        pub enum $name {
            $($variant),*
        }

        impl From<$name> for $target {
            fn from(name: $name) -> Self {
                match name {
                    $($name::$variant => Self::$variant),*
                }
            }
        }
    };
}

names!(FormatName for Format: Text, Json, Csv, Toml, Msolve, Phcpack, Singular, Macaulay2, Sympy, Latex);
names!(InputFormatName for InputFormat: Plain, Msolve, Phcpack, Toml, Json);

/// Splits at the commas that are not inside an index such as `x[1,2]`.
pub fn split_names(list: &str) -> Vec<&str> {
    let mut in_index = false;
    let is_separator = |c: char| {
        in_index = matches!(c, '[' | '(') || (in_index && !matches!(c, ']' | ')'));
        c == ',' && !in_index
    };
    list.split(is_separator).collect()
}

/// The command, and the options given to it that change what is computed. Checkpoints are known by
/// this text, so an option that is added later must leave it as it is unless it is used.
pub fn request(matches: &ArgMatches) -> String {
    const DECISIVE: [&str; 32] = [
        "approximate",
        "as_given",
        "at",
        "cases",
        "certify",
        "charpoly",
        "claim",
        "cofactors",
        "count",
        "discriminant",
        "eliminate",
        "equal",
        "exact",
        "first",
        "in_ideal",
        "intersect",
        "isolated",
        "local",
        "macaulay",
        "matrix",
        "method",
        "minimal",
        "minpoly",
        "poly",
        "positive",
        "quotient",
        "saturate",
        "seed",
        "to",
        "traces",
        "u",
        "var",
    ];
    let Some((command, matches)) = matches.subcommand() else { return String::new() };
    let is_given = |id: &&str| {
        matches.ids().any(|known| known == id) && matches.value_source(id) == Some(ValueSource::CommandLine)
    };
    let values = |id: &'static str| {
        matches.get_raw(id).into_iter().flatten().map(move |value| format!("{id}={}\n", value.display()))
    };
    std::iter::once(format!("{command}\n")).chain(DECISIVE.into_iter().filter(is_given).flat_map(values)).collect()
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let parsed =
        text.split_once('/').and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    parsed
        .filter(|(index, count)| (1..=*count).contains(index))
        .ok_or_else(|| "write I/N with I from 1 to N, such as 3/16".to_owned())
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "write a positive number of seconds, such as 60 or 0.5".to_owned())
}

fn size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix);
    match (number.trim().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024_f64.powi(power as i32)).ceil() as usize),
        _ => Err("write a size such as 500M or 4G".to_owned()),
    }
}
