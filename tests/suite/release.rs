//! The binary still does what release 1 did. `tests/data/release-1` has the record.

use std::fs;
use std::path::{Path, PathBuf};

use rug::{Float, Rational};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{Outcome, ROOT, shell};

#[derive(Deserialize)]
struct Record {
    command: String,
    status: i32,
    /// Null if nothing was printed.
    output: Value,
    /// Where the command kept its checkpoint.
    folder: Option<String>,
}

fn release() -> PathBuf {
    Path::new(ROOT).join("tests/data/release-1")
}

fn records(name: &str) -> Vec<Record> {
    let text = fs::read_to_string(release().join(name)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// A decimal string, to far more digits than any record has.
fn number(text: &Value) -> Option<Rational> {
    Float::with_val(1024, Float::parse(text.as_str()?).ok()?).to_rational()
}

/// Whether the discs meet, as two around one number do, and the new one is no wider.
fn is_as_good_a_disc(old: &Value, new: &Value) -> Option<bool> {
    let squared_gap = |key: &str| Some((number(&old[key])? - number(&new[key])?).square());
    let old_radius = number(&old["radius"])?;
    let new_radius = number(&new["radius"])?;
    let is_narrow = new_radius <= old_radius;
    Some(is_narrow && squared_gap("re")? + squared_gap("im")? <= (old_radius + new_radius).square())
}

/// Whether a program that relied on `old` is content with `new`.
fn keeps_promise(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(keys), Value::Object(_)) => keys.iter().all(|(key, value)| match key.as_str() {
            "certainty" if new[key] == "proved" => true,
            "re" | "im" | "radius" => is_as_good_a_disc(old, new) == Some(true),
            _ => new.get(key).is_some_and(|new| keeps_promise(value, new)),
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps_promise(old, new))
        }
        _ => old == new,
    }
}

/// Runs the command in `folder`, and compares its answer with the record.
fn replay(record: &Record, folder: &Path) -> Outcome {
    let Record { command, status, output, .. } = record;
    let outcome = shell(command, folder);
    // A request that did not apply may be answered by now.
    if (*status, outcome.status) == (3, 0) && command.contains("--method") {
        return outcome;
    }
    assert_eq!(outcome.status, *status, "{command}: {}", outcome.stderr);
    let printed = if outcome.stdout.is_empty() { Value::Null } else { serde_json::from_str(&outcome.stdout).unwrap() };
    assert!(keeps_promise(output, &printed), "{command}\nwas: {output}\nis:  {printed}");
    outcome
}

/// A copy that the command may write to.
fn copy_of_checkpoint(record: &Record) -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    let target = copy.path().display();
    let folder = record.folder.as_ref().unwrap();
    let script = format!("mkdir {target}/checkpoints && cp -R inputs {target} && cp -R {folder} {target}/checkpoints");
    assert_eq!(shell(&script, release()).status, 0);
    copy
}

fn images(folder: &Path) -> Vec<PathBuf> {
    shell("find . -name '*.image' | sort", folder).stdout.lines().map(|name| folder.join(name)).collect()
}

#[test]
fn commands_keep_their_answers_and_stored_results_open() {
    for record in records("commands.jsonl") {
        let outcome = replay(&record, &release());
        assert!(outcome.status < 2 || !outcome.stderr.is_empty(), "{} fails without a word", record.command);
    }
}

#[test]
fn checkpoints_spare_their_work() {
    for record in records("checkpoints.jsonl") {
        let copy = copy_of_checkpoint(&record);
        let saved = images(copy.path()).len();
        assert_eq!(replay(&record, copy.path()).stderr, "");
        // A batch of primes may overshoot, but a run that started afresh would double the files.
        let added = images(copy.path()).len() - saved;
        assert!(4 * added < saved, "{}: {added} images joined the {saved} that were there", record.command);
    }
}

/// A run that ignored checkpoints would add no file either. So without sound images it must write its own.
#[test]
fn torn_checkpoints_do_not_spare_it() {
    for record in records("checkpoints.jsonl") {
        let copy = copy_of_checkpoint(&record);
        let saved = images(copy.path());
        for image in &saved {
            fs::write(image, "torn").unwrap();
        }
        replay(&record, copy.path());
        let written = images(copy.path()).iter().filter(|image| fs::read(image).unwrap() != b"torn").count();
        assert!(4 * written >= saved.len(), "{}: only {written} images were written", record.command);
    }
}

#[test]
fn the_comparison_allows_only_improvements() {
    let disc = |re: &str, radius: &str| json!({"re": re, "im": "0", "radius": radius});
    let probable = json!({"certainty": "probable", "count": 2});
    let proved = json!({"certainty": "proved", "count": 2});
    assert!(keeps_promise(&probable, &proved) && !keeps_promise(&proved, &probable));
    assert!(keeps_promise(&json!({"count": 2}), &proved) && !keeps_promise(&proved, &json!({"count": 2})));
    assert!(!keeps_promise(&json!([1]), &json!([1, 2])));
    assert!(keeps_promise(&disc("1.41", "1e-2"), &disc("1.414", "1e-3")));
    assert!(!keeps_promise(&disc("1.41", "1e-2"), &disc("1.44", "1e-2")));
    assert!(!keeps_promise(&disc("1.41", "1e-2"), &disc("1.4", "1e-1")));
}
