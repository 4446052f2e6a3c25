//! Times the real binary on the standard families, and msolve beside it if that is installed.

#[path = "common/families.rs"]
mod families;
#[path = "common/timing.rs"]
mod timing;

use std::path::Path;
use std::process::Command;

use clap::Parser;
use timing::{Cost, EIGENROOT, measure};

const PRIME: u32 = 1_073_741_827;

struct Suite {
    name: &'static str,
    is_modular: bool,
    ours: &'static str,
    /// `-l 44` is msolve's fastest setting modulo p.
    theirs: &'static str,
    systems: &'static [(&'static str, i32)],
}

const SOLVED: &[(&str, i32)] = &[("katsura", 10), ("cyclic", 6), ("eco", 11), ("noon", 6), ("reimer", 5), ("dense", 8)];

#[rustfmt::skip]
const SUITES: [Suite; 5] = [
    Suite { name: "gb-p", is_modular: true, ours: "gb", theirs: "-g 2 -l 44",
        systems: &[("katsura", 12), ("cyclic", 8), ("eco", 13), ("noon", 9), ("reimer", 7), ("dense", 11)] },
    Suite { name: "gb-q", is_modular: false, ours: "gb", theirs: "-g 2",
        systems: &[("katsura", 10), ("cyclic", 7), ("eco", 11), ("noon", 7), ("reimer", 6), ("dense", 7)] },
    Suite { name: "param-p", is_modular: true, ours: "roots --rur", theirs: "-l 44",
        systems: &[("katsura", 12), ("eco", 12), ("dense", 11), ("cubic", 7)] },
    Suite { name: "real", is_modular: false, ours: "roots --real", theirs: "", systems: SOLVED },
    Suite { name: "complex", is_modular: false, ours: "roots", theirs: "", systems: SOLVED },
];

/// Set MSOLVE to the path of msolve if it is not on the PATH.
#[derive(Parser)]
struct Arguments {
    /// The suites to run [default: all]
    #[arg(value_parser = SUITES.map(|suite| suite.name))]
    suites: Vec<String>,
    /// One more variable in every system
    #[arg(long)]
    large: bool,
    /// Compare with our own run on one thread, instead of msolve
    #[arg(long, conflicts_with = "against_prime")]
    against_one_thread: bool,
    /// Compare with our own run modulo this prime, instead of msolve
    #[arg(long)]
    against_prime: Option<u32>,
    #[arg(long, default_value_t = 2)]
    threads: usize,
    /// Run each side this often, in turn, and keep its best time
    #[arg(long, default_value_t = 1)]
    repeat: usize,
    /// Seconds for one run
    #[arg(long, default_value_t = 900)]
    limit: u64,
    /// Print this system, such as katsura-8, and time nothing
    #[arg(long, value_name = "SYSTEM")]
    print: Option<String>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn ours(suite: &Suite, input: &Path, threads: usize) -> Command {
    let mut command = Command::new(EIGENROOT);
    command.args(suite.ours.split(' ')).args(["--format", "json", "-j", &threads.to_string()]).arg(input);
    command
}

/// Our cost and the other side's on one system.
fn compare(arguments: &Arguments, suite: &Suite, system: &str, folder: &Path) -> [Option<Cost>; 2] {
    let source = folder.join("system.txt");
    let input = folder.join("system.ms");
    std::fs::write(&source, system).expect("the folder is writable");
    let field = if suite.is_modular { PRIME } else { 0 }.to_string();
    let converted = Command::new(EIGENROOT)
        .args(["convert", "--format", "msolve", "--field", &field, "-o"])
        .args([&input, &source])
        .status();
    assert!(converted.is_ok_and(|status| status.success()));
    let mut other = Command::new(std::env::var_os("MSOLVE").unwrap_or_else(|| "msolve".into()));
    other.args(suite.theirs.split_whitespace()).args(["-t", &arguments.threads.to_string(), "-f"]).arg(&input);
    if arguments.against_one_thread {
        other = ours(suite, &input, 1);
    } else if let Some(prime) = arguments.against_prime {
        other = ours(suite, &source, arguments.threads);
        other.args(["--field", &prime.to_string()]);
    }
    let mut commands = [ours(suite, &input, arguments.threads), other];
    let runs: Vec<_> = (0..arguments.repeat)
        .map(|_| commands.each_mut().map(|command| measure(command, &folder.join("output"), arguments.limit)))
        .collect();
    [0, 1].map(|side| runs.iter().filter_map(|run| run[side]).min_by(|a, b| a.seconds.total_cmp(&b.seconds)))
}

fn main() {
    let arguments = Arguments::parse();
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    if let Some(name) = &arguments.print {
        let (family, size) = name.split_once('-').expect("a system is named as in katsura-8");
        return print!("{}", families::system(family, size.parse().expect("the size is a number")));
    }
    println!("| Suite | System | eigenroot | Other | Ratio |\n|---|---|---|---|---|");
    for suite in SUITES
        .iter()
        .filter(|suite| arguments.suites.is_empty() || arguments.suites.iter().any(|name| name == suite.name))
    {
        let mut logarithms = Vec::new();
        for &(family, size) in suite.systems {
            let size = size + i32::from(arguments.large);
            let [ours, other] = compare(&arguments, suite, &families::system(family, size), folder.path());
            let ratio = ours.zip(other).map(|(ours, other)| ours.seconds / other.seconds);
            logarithms.extend(ratio.map(f64::ln));
            let [ours, other] = [ours, other].map(|cost| cost.map_or("-".to_owned(), |cost| cost.to_string()));
            println!(
                "| {} | {family}-{size} | {ours} | {other} | {} |",
                suite.name,
                ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"))
            );
        }
        if !logarithms.is_empty() {
            println!(
                "| {} | geometric mean | | | **{:.2}** |",
                suite.name,
                (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
            );
        }
    }
}
