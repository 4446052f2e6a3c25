//! Times `gb --universal`, and `gfan _bases` beside it if that is installed.

#[path = "common/timing.rs"]
mod timing;

use std::fs::{self, File};
use std::process::Command;

use timing::{EIGENROOT, measure};

/// Seconds for one run.
const LIMIT: u64 = 120;
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

/// The 2 by 2 minors of a matrix whose entry in a row and a column is the letter with a given index.
fn minors(rows: usize, columns: usize, index: fn(usize, usize) -> usize) -> String {
    let pairs = |count: usize| (0..count).flat_map(move |high| (0..high).map(move |low| (low, high)));
    let entry = |row: usize, column: usize| &LETTERS[index(row, column)..][..1];
    let minor = |(i, j), (k, l)| format!("{}*{}-{}*{}", entry(i, k), entry(j, l), entry(i, l), entry(j, k));
    let all = pairs(rows).flat_map(|rows| pairs(columns).map(move |columns| minor(rows, columns)));
    all.collect::<Vec<_>>().join(",")
}

/// Each has a name, a characteristic and its generators.
fn ideals() -> Vec<(&'static str, u32, String)> {
    let sturmfels = "a^5+b^3+c^2-1,a^2+b^2+c-1,a^6+b^5+c^3-1";
    vec![
        ("sturmfels", 0, sturmfels.into()),
        ("sturmfels-p", 32003, sturmfels.into()),
        ("minors-2x6", 0, minors(2, 6, |row, column| 6 * row + column)),
        ("normal-curve-6", 0, minors(2, 6, |row, column| row + column)),
        ("space-curve", 0, "a^3+b^2*c-2*a*b+c,b^3+a*c^2-3*a+1".into()),
        ("two-cubics", 0, "a^3+2*b^2*c-d^3+a*b*d,b^3-a*c*d+3*c^3+a^2*d".into()),
    ]
}

/// The arguments, if there are any, name the ideals to run.
fn main() -> std::io::Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let folder = tempfile::tempdir()?;
    let [ours, theirs, output] = ["ours.ms", "theirs.txt", "output"].map(|name| folder.path().join(name));
    println!("| Ideal | Cones | eigenroot, one thread | Gfan | Ratio |\n|---|---|---|---|---|");
    for (name, p, generators) in ideals() {
        if !wanted.is_empty() && !wanted.iter().any(|wanted| wanted == name) {
            continue;
        }
        let letters: Vec<String> = LETTERS.chars().filter(|&c| generators.contains(c)).map(String::from).collect();
        let variables = letters.join(",");
        let field = if p == 0 { "Q".to_owned() } else { format!("Z/{p}Z") };
        fs::write(&ours, format!("{variables}\n{p}\n{generators}\n"))?;
        fs::write(&theirs, format!("{field}[{variables}]{{{generators}}}\n"))?;
        let mut command = Command::new(EIGENROOT);
        let own =
            measure(command.args(["gb", "--universal", "--format", "json", "-j", "1"]).arg(&ours), &output, LIMIT);
        let answer: serde_json::Value = serde_json::from_slice(&fs::read(&output)?).unwrap_or_default();
        let other = measure(Command::new("gfan").arg("_bases").stdin(File::open(&theirs)?), &output, LIMIT);
        if other.is_some() {
            // Gfan opens a brace for its list, and one for each basis.
            assert_eq!(answer["cones"], fs::read_to_string(&output)?.matches('{').count() - 1, "{name}");
        }
        let ratio = own.zip(other).map_or("-".to_owned(), |(own, other)| format!("{:.3}", own.seconds / other.seconds));
        let [own, other] = [own, other].map(|cost| cost.map_or("-".to_owned(), |cost| cost.to_string()));
        println!("| {name} | {} | {own} | {other} | {ratio} |", answer["cones"]);
    }
    Ok(())
}
