//! Times generic bases with their conditions, and Singular's `slimgb` over the same field beside them.

#[path = "common/timing.rs"]
mod timing;

use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

use clap::Parser;
use timing::{EIGENROOT, measure};

const SYSTEMS: [&str; 10] = [
    "katsura-4",
    "katsura-5",
    "noonburg-7",
    "noon-5",
    "noon-6",
    "quadrics-8",
    "power-5",
    "cyclic-6",
    "linear-6",
    "toeplitz-7",
];

#[derive(Parser)]
struct Arguments {
    /// Such as katsura-5 [default: a list of ten]
    systems: Vec<String>,
    /// The characteristic
    #[arg(long, default_value_t = 0)]
    prime: u32,
    /// Seconds for one run. A run of Singular that is stopped counts as this long
    #[arg(long, default_value_t = 300)]
    limit: u64,
    /// The program to time
    #[arg(long, default_value = EIGENROOT)]
    binary: PathBuf,
    /// Print the systems, and time nothing
    #[arg(long)]
    print: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

struct Family {
    parameters: Vec<String>,
    variables: Vec<String>,
    equations: Vec<String>,
}

fn sum(terms: impl Iterator<Item = String>) -> String {
    format!("({})", terms.collect::<Vec<_>>().join(" + "))
}

fn numbered(stem: &str, range: std::ops::Range<i32>) -> Vec<String> {
    range.map(|i| format!("{stem}{i}")).collect()
}

/// The equations of Katsura's spins, with a parameter in the first and two in the linear one.
fn katsura(n: i32) -> Vec<String> {
    let products = |m: i32| sum((m - n..=n).map(|i| format!("x{}*x{}", i.abs(), (m - i).abs())));
    let quadrics = (0..n).map(|m| format!("{} - x{m}{}", products(m), if m == 0 { " - b" } else { "" }));
    quadrics.chain([format!("b*x0 + 2*{} - a", sum((1..=n).map(|i| format!("x{i}"))))]).collect()
}

/// The angles of a ring of n buses, one of them fixed, with two loads and the lines between the others as parameters.
fn power_flow(n: i32) -> Vec<String> {
    let flow = |i: i32| {
        let lines = (0..n - 1).filter(|j| (i - j).abs() == 1).map(|j| format!("b*(x{i}*y{j} - y{i}*x{j})"));
        let to_fixed = if i == 0 || i == n - 2 { i + 1 } else { 0 };
        format!("{} + {to_fixed}*x{i} - {}", sum(lines), ["p", "q", "1"][i.min(2) as usize])
    };
    (0..n - 1).flat_map(|i| [flow(i), format!("x{i}^2 + y{i}^2 - 1")]).collect()
}

fn family(name: &str) -> Family {
    let (kind, size) = name.split_once('-').expect("a system is named as in katsura-5");
    let n: i32 = size.parse().expect("the size is a number");
    let x = |i: i32| format!("x{}", i % n);
    let each = |equation: &dyn Fn(i32) -> String| (0..n).map(equation).collect::<Vec<_>>();
    let other_squares = |i: i32| sum((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")));
    let letters = |names: &str| names.chars().map(String::from).collect::<Vec<_>>();
    let (parameters, equations) = match kind {
        "katsura" => (letters("ab"), katsura(n)),
        "power" => (letters("pqb"), power_flow(n)),
        "noonburg" => (letters("t"), each(&|i| format!("x{i}*{} - t*x{i} + 1", other_squares(i)))),
        "noon" => {
            let coupling = |i: i32| ["c", "b", "0"][i.min(2) as usize];
            (letters("abc"), each(&|i| format!("x{i}*(a*{} + {}*x{}^2 - b) + a", other_squares(i), coupling(i), n - 1)))
        }
        "quadrics" => {
            let weight = |i: i32| ["a", "b", "1"][i as usize % 3];
            (letters("ab"), each(&|i| format!("x{i}^2 + {}*{}*{} - {}", weight(i), x(i + 1), x(i + 2), weight(i + 2))))
        }
        "cyclic" => {
            let product = |start: i32, length: i32| (start..start + length).map(x).collect::<Vec<_>>().join("*");
            let equation = |i: i32| match i + 1 {
                1 => format!("{} - a", sum((0..n).map(x))),
                length if length == n => format!("{} - b", product(0, n)),
                length => sum((0..n).map(|start| product(start, length))),
            };
            (letters("ab"), each(&equation))
        }
        "linear" => {
            let entry = |i: i32, j: i32| format!("a{}*x{j}", i.max(j) * (i.max(j) + 1) / 2 + i.min(j));
            (numbered("a", 0..n * (n + 1) / 2), each(&|i| format!("{} - 1", sum((0..n).map(|j| entry(i, j))))))
        }
        "toeplitz" => {
            let row = |i: i32| sum((0..n).map(|j| format!("a{}*x{j}", (i - j).abs())));
            (numbered("a", 0..n), each(&|i| format!("{} - {i}", row(i))))
        }
        _ => panic!("there is no family {kind}"),
    };
    let variables = match kind {
        "power" => (0..n - 1).flat_map(|i| [format!("y{i}"), format!("x{i}")]).collect(),
        _ => numbered("x", 0..equations.len() as i32),
    };
    Family { parameters, variables, equations }
}

fn main() {
    let Arguments { mut systems, prime, limit, binary, print, .. } = Arguments::parse();
    if systems.is_empty() {
        systems = SYSTEMS.map(String::from).into();
    }
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let [input, script, output] = ["family.txt", "family.sing", "output"].map(|name| folder.path().join(name));
    let has_peer = !print && measure(Command::new("Singular").args(["-q", "-c", "quit;"]), &output, limit).is_some();
    let mut table = "| System | eigenroot | slimgb | Ratio |\n|---|---|---|---|\n".to_owned();
    let mut logarithms = Vec::new();
    for name in &systems {
        let Family { parameters, variables, equations } = family(name);
        let [parameters, variables, equations] = [parameters, variables, equations].map(|list| list.join(", "));
        let text = format!("parameters: {parameters}\nvariables: {variables}\nfield: {prime}\n{equations}\n");
        if print {
            print!("{text}");
            continue;
        }
        let ring = format!("ring ring_ = ({prime}, {parameters}), ({variables}), dp; option(redSB);");
        std::fs::write(&input, text).expect("the folder is writable");
        std::fs::write(&script, format!("{ring} ideal ideal_ = {equations}; slimgb(ideal_); quit;"))
            .expect("the folder is writable");
        let ours = measure(Command::new(&binary).args(["gb", "-j", "1"]).arg(&input), &output, limit);
        let theirs = has_peer.then(|| measure(Command::new("Singular").arg("-q").arg(&script), &output, limit));
        let their_seconds = theirs.map(|cost| cost.map_or(limit as f64, |cost| cost.seconds));
        let ratio = their_seconds.map(|seconds| ours.map_or(limit as f64, |cost| cost.seconds) / seconds);
        logarithms.extend(ratio.filter(|_| their_seconds > Some(1.0)).map(f64::ln));
        let [ours, theirs] = [ours, theirs.flatten()].map(|cost| cost.map_or("-".to_owned(), |cost| cost.to_string()));
        _ = writeln!(table, "| {name} | {ours} | {theirs} | {:.3} |", ratio.unwrap_or(f64::NAN));
        print!("{}", std::mem::take(&mut table));
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        println!("| geometric mean, where slimgb takes over 1 s | | | **{mean:.3}** |");
    }
}
