//! `sample` against Z3, and on dense hypersurfaces. Further arguments are files or folders of systems to race on.

#[path = "common/timing.rs"]
mod timing;

use std::path::{Path, PathBuf};
use std::process::Command;

use eigenroot::{Format, Polynomial, Report, System};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// The seconds that one run may take.
const LIMIT: u64 = 10;

fn sum(count: usize, term: impl FnMut(usize) -> String) -> String {
    (0..count).map(term).collect::<Vec<_>>().join(" + ")
}

/// Every monomial up to a degree in the variables from x`first` on, with coefficients of two digits.
fn dense(first: usize, variables: usize, degree: usize, random: &mut Xoshiro256PlusPlus) -> String {
    if first == variables {
        return format!("({})", random.random_range(-99..=99));
    }
    sum(degree + 1, |k| format!("x{first}^{k}*({})", dense(first + 1, variables, degree - k, random)))
}

/// A system of a family, in `n` variables or with `n` parts.
fn member(family: &str, n: usize) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(n as u64);
    let squares = sum(n, |i| format!("x{i}^2"));
    let product = (0..n).map(|i| format!("x{i}")).collect::<Vec<_>>().join("*");
    let lines: Vec<String> = match family {
        // Hong's family: a point of the unit ball has a product below 1.
        "hong" => vec![format!("{squares} < 1"), format!("{product} > 1")],
        // So many unit spheres touch one in space, and do not overlap.
        "kissing" => {
            let spheres = (0..n).map(|i| sum(3, |k| format!("x{i}_{k}^2")) + " = 1");
            let pairs =
                (0..n).flat_map(|i| (0..i).map(move |j| sum(3, |k| format!("(x{i}_{k} - x{j}_{k})^2")) + " >= 1"));
            spheres.chain(pairs).collect()
        }
        // The arithmetic mean of squares is at least the geometric one, with equality on lines.
        "means" => vec![format!("({squares})^{n} < {}*({product})^2", n.pow(n as u32))],
        // Cauchy and Schwarz's inequality.
        "cauchy" => {
            vec![format!("({})^2 > ({squares})*({})", sum(n, |i| format!("x{i}*y{i}")), sum(n, |i| format!("y{i}^2")))]
        }
        // Two dense quadrics meet inside a third.
        "quadrics" => {
            ["= 0", "= 0", "> 0"].map(|relation| format!("{} {relation}", dense(0, n, 2, &mut random))).to_vec()
        }
        _ => vec![dense(0, n, 4, &mut random)],
    };
    lines.join("\n")
}

fn smt_polynomial(f: &Polynomial, names: &[String]) -> String {
    let term = |(c, monomial): (eigenroot::Rational, &[u32])| {
        let size = format!("(/ {} {})", c.numer().clone().abs(), c.denom());
        let factors: String =
            names.iter().zip(monomial).map(|(name, &e)| format!(" |{name}|").repeat(e as usize)).collect();
        format!(" (* 1 {}{factors})", if c < 0 { format!("(- {size})") } else { size })
    };
    format!("(+ 0 0{})", f.terms().map(term).collect::<String>())
}

/// The same question in SMT-LIB, for polynomial constraints over Q.
fn smt(text: &str) -> String {
    let system: System = text.parse().unwrap();
    let names = system.variables();
    let mut printed = Vec::new();
    Report::System(&system).write(&mut printed, Format::Text, None).unwrap();
    let mut script = "(set-logic QF_NRA)\n".to_owned();
    script.extend(names.iter().map(|name| format!("(declare-const |{name}| Real)\n")));
    for line in String::from_utf8(printed).unwrap().lines().skip(3) {
        let relations = [">=", "<=", "!=", ">", "<", "="].into_iter();
        let (relation, (left, right)) =
            relations.filter_map(|r| Some((r, line.split_once(r)?))).next().unwrap_or(("=", (line, "0")));
        let f = eigenroot::read_polynomials(&[format!("{left} - ({right})")], &ring(names)).unwrap().remove(0);
        script += &format!("(assert ({} {} 0))\n", relation.replace("!=", "distinct"), smt_polynomial(&f, names));
    }
    script + "(check-sat)\n"
}

fn ring(names: &[String]) -> System {
    format!("variables: {}\n0", names.join(", ")).parse().unwrap()
}

/// The best of three wall times, unless the first is long, and the output.
fn timed(command: &mut Command, folder: &Path) -> Option<(f64, String)> {
    let output = folder.join("output");
    let mut run = || timing::measure(command, &output, LIMIT).map(|cost| cost.seconds);
    let first = run()?;
    let best = (0..2).filter(|_| first < 0.3).filter_map(|_| run()).fold(first, f64::min);
    Some((best, std::fs::read_to_string(output).ok()?))
}

fn shown(seconds: Option<f64>) -> String {
    seconds.map_or(format!("none in {LIMIT} s"), |seconds| format!("{seconds:.3} s"))
}

/// Our time for one point and Z3's. The answers must agree.
fn race(name: &str, text: &str, folder: &Path) -> [Option<f64>; 2] {
    let [plain, script] = ["system.txt", "system.smt2"].map(|file| folder.join(file));
    std::fs::write(&plain, text).unwrap();
    std::fs::write(&script, smt(text)).unwrap();
    let ours = timed(Command::new(timing::EIGENROOT).args(["sample", "--first", "-j1"]).arg(plain), folder);
    let theirs = timed(Command::new("z3").arg(script), folder).filter(|(_, answer)| answer.trim().ends_with("sat"));
    if let (Some((_, ours)), Some((_, theirs))) = (&ours, &theirs) {
        assert_eq!(ours.starts_with("no "), theirs.starts_with("unsat"), "{name}");
    }
    let times = [ours, theirs].map(|run| run.map(|(seconds, _)| seconds));
    println!("| {name} | {} | {} |", shown(times[0]), shown(times[1]));
    times
}

fn race_files(paths: Vec<PathBuf>, folder: &Path) {
    let listed = |path: PathBuf| {
        path.read_dir().map_or(vec![path.clone()], |files| files.map(|file| file.unwrap().path()).collect())
    };
    let mut files: Vec<PathBuf> = paths.into_iter().flat_map(listed).collect();
    files.sort();
    let run = |file: &PathBuf| race(&file.display().to_string(), &std::fs::read_to_string(file).unwrap(), folder);
    let times: Vec<_> = files.iter().map(run).collect();
    let total = |side: usize| {
        let decided: Vec<f64> = times.iter().filter_map(|pair| pair[side]).collect();
        format!("{} decided, in {:.3} s", decided.len(), decided.iter().sum::<f64>())
    };
    println!("| all {} | {} | {} |", files.len(), total(0), total(1));
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let paths: Vec<PathBuf> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).map(PathBuf::from).collect();
    println!("| System | `sample --first` | Z3 |\n|---|---|---|");
    if !paths.is_empty() {
        return race_files(paths, folder.path());
    }
    for (family, sizes) in
        [("hong", [8, 20]), ("kissing", [6, 12]), ("quadrics", [4, 12]), ("means", [3, 4]), ("cauchy", [3, 4])]
    {
        for n in sizes {
            race(&format!("{family} {n}"), &member(family, n), folder.path());
        }
    }
    println!("\n| Dense quartic | `sample` |\n|---|---|");
    for n in 3..=6 {
        let mut command = Command::new(timing::EIGENROOT);
        let run = timed(command.args(["sample", "-j1", "-e", &member("quartic", n)]), folder.path());
        println!("| {n} variables | {} |", shown(run.map(|(seconds, _)| seconds)));
    }
}
