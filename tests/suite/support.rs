//! Helpers that the tests share.

use std::io::Write;
use std::process::{Command, Stdio};

use eigenroot::{Format, Options, Report, Silent, System, groebner_basis};
use rand::{Rng, SeedableRng};

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

pub const BINARY: &str = env!("CARGO_BIN_EXE_eigenroot");
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// One of each kind of field. Those in brackets have the generator `a`.
pub const FIELDS: [&str; 12] = [
    "Q",
    "Q",
    "2",
    "3",
    "101",
    "32003",
    "2305843009213693951",
    "170141183460469231731687303715884105727",
    "GF(2)[a]/(a^2 + a + 1)",
    "GF(32003)[a]/(a^2 + 1)",
    "Q[a]/(a^2 + 1)",
    "Q[a]/(2a^3 - 3)",
];

/// `count` seeds, each with its generator.
pub fn cases(count: u64) -> impl Iterator<Item = (u64, Random)> {
    let scale = std::env::var("EIGENROOT_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    (0..count * scale).map(|seed| (seed, Random::seed_from_u64(seed)))
}

pub fn pick<T: Clone>(items: &[T], random: &mut Random) -> T {
    items[random.random_range(0..items.len())].clone()
}

pub fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

pub fn printed(report: Report<'_>, format: Format) -> String {
    let mut bytes = Vec::new();
    report.write(&mut bytes, format, None).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The reduced basis of a system, as text.
pub fn basis_lines(system: &System) -> Vec<String> {
    lines(&groebner_basis(system, &Options::default(), &Silent).unwrap().system)
}

pub fn options(adjust: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    adjust(&mut options);
    options
}

/// The JSON that the binary prints.
pub fn json(arguments: &str, input: &str) -> serde_json::Value {
    let outcome = eigenroot(&format!("{arguments} --format json"), input);
    serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{arguments}: {}\nin: {input}", outcome.stderr))
}

/// The strings of a JSON list.
pub fn strings(list: &serde_json::Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

/// The polynomials as text.
pub fn lines(system: &System) -> Vec<String> {
    printed(Report::System(system), Format::Text).lines().skip(3).map(String::from).collect()
}

/// A sum of `terms` random terms of degree at most `degree`.
pub fn random_polynomial(names: &[&str], terms: usize, degree: usize, random: &mut Random) -> String {
    let term = |_| {
        (0..random.random_range(0..=degree))
            .fold(random.random_range(-9..10).to_string(), |term, _| term + "*" + pick(names, random))
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn finish(command: &mut Command, input: &str) -> Outcome {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A program that refuses its arguments reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs the binary in the project's root, with arguments separated by blanks.
pub fn eigenroot(arguments: &str, input: &str) -> Outcome {
    finish(Command::new(BINARY).args(arguments.split_whitespace()).current_dir(ROOT), input)
}

/// Runs a shell command in `folder`, with the binary on the path.
pub fn shell(script: &str, folder: impl AsRef<std::path::Path>) -> Outcome {
    let path =
        format!("{}:{}", std::path::Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    finish(Command::new("sh").args(["-c", script]).env("PATH", path).current_dir(folder.as_ref()), "")
}
