//! The one definition of the arguments. The help, `man/` and `completions/` come from it.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use eigenroot::{Format, InputFormat};

use super::{convert, factor, gb, gcd, resultant, roots};

const AFTER_HELP: &str = "\
Example:
  eigenroot roots -e 'x^2 + y^2 = 5' -e 'x*y = 2'

Exit status:
  0    answered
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
    /// Find every solution, with its multiplicity and guaranteed digits
    #[command(after_help = "Example:\n  eigenroot roots --real --digits 30 -e 'x^2 + y^2 = 4' -e 'y = x^3'")]
    Roots(roots::Roots),
    /// Factor each polynomial into irreducible ones
    #[command(after_help = "Example:\n  eigenroot factor --field 'Q[a]/(a^2 - 2)' -e 'x^4 - 4*y^4'")]
    Factor(factor::Factor),
    /// Compute the greatest common divisor of the polynomials
    #[command(after_help = "Example:\n  eigenroot gcd --cofactors -e 'x^4 - 1' -e 'x^3 + 1'")]
    Gcd(gcd::Gcd),
    /// Eliminate variables by a resultant or a discriminant
    #[command(after_help = "Example:\n  eigenroot resultant --var t -e 'x = t^2 - 1' -e 'y = t^3 - t'")]
    Resultant(resultant::Resultant),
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
    /// The field: Q, p, GF(p), GF(p^k), GF(p)[a]/(a^2+a+1) or Q[a]/(a^3-2)
    #[arg(long, global = true)]
    pub field: Option<String>,
    /// The monomial order: grevlex (the default), grlex or lex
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
