//! Checkpoints and shards, with the real binary and real kills.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use rand::Rng;
use tempfile::TempDir;

use crate::support::{BINARY, ROOT, cases, shell};

/// A folder with the file `system`, and what `gb` prints for it.
fn job() -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("system"), "7^300*x^2 + 3^200*x*y + 5^90*y + 1, 11^100*y^2 + 2^400*x*y + x + 13^70")
        .unwrap();
    let expected = shell("eigenroot gb system", &folder).stdout;
    (folder, expected)
}

fn images(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut found: Vec<PathBuf> =
        entries.flat_map(|path| if path.is_dir() { images(&path) } else { vec![path] }).collect();
    found.retain(|path| path.extension().is_some_and(|extension| extension == "image"));
    found.sort();
    found
}

#[test]
fn a_run_resumes_after_kills_at_random_moments() {
    let (folder, expected) = job();
    let mut kills = 0;
    let saved = folder.path().join("saved");
    let command = || {
        Command::new(BINARY)
            .args(["gb", "system", "--checkpoint", "saved"])
            .current_dir(&folder)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    };
    for (_, mut random) in cases(2000) {
        // The moment is a random time after the folder has grown by a random number of images.
        let goal = images(&saved).len() + random.random_range(0..8);
        let mut child = command();
        let stdout = child.stdout.take().unwrap();
        let reader = std::thread::spawn(|| std::io::read_to_string(stdout).unwrap());
        while images(&saved).len() < goal && child.try_wait().unwrap().is_none() {}
        std::thread::sleep(std::time::Duration::from_micros(random.random_range(0..3000)));
        child.kill().unwrap();
        let outcome = child.wait_with_output().unwrap();
        let stdout = reader.join().unwrap();
        assert!(outcome.stderr.is_empty(), "{}", String::from_utf8_lossy(&outcome.stderr));
        if outcome.status.success() {
            assert!(stdout == expected);
            fs::remove_dir_all(&saved).unwrap();
        }
        kills += usize::from(!outcome.status.success());
        if kills == 120 {
            break;
        }
    }
    assert!(kills == 120 && shell("eigenroot gb system --checkpoint saved", &folder).stdout == expected);
}

#[test]
fn saved_images_are_used_and_damaged_ones_recomputed() {
    let (folder, expected) = job();
    assert!(shell("eigenroot gb system --checkpoint saved", &folder).stdout == expected);
    let saved = images(folder.path());
    let contents: Vec<Vec<u8>> = saved.iter().map(|path| fs::read(path).unwrap()).collect();
    let times = || saved.iter().map(|path| fs::metadata(path).unwrap().modified().unwrap()).collect::<Vec<_>>();
    let before = times();
    assert!(shell("eigenroot gb system --checkpoint saved -j 1", &folder).stdout == expected);
    // The search for a denominator depends on how the images arrive, and may ask for one more.
    assert!(images(folder.path()).len() <= saved.len() + 2 && times() == before);
    let mut flipped = contents[0].clone();
    flipped[60] ^= 1;
    for (path, bytes) in saved.iter().zip([&flipped[..], &contents[1][..64], &[], &contents[4]]) {
        fs::write(path, bytes).unwrap();
    }
    let outcome = shell("eigenroot gb system --checkpoint saved", &folder);
    assert!(outcome.stdout == expected && outcome.stderr.matches("is damaged").count() == 4, "{}", outcome.stderr);
    assert!((0..4).any(|i| fs::read(&saved[i]).unwrap() == contents[i]));
}

#[test]
fn a_full_disk_stops_the_run_and_loses_nothing() {
    let (folder, expected) = job();
    let outcome = shell("ulimit -f 0; eigenroot gb system --checkpoint saved", &folder);
    assert!(outcome.status == 4 && outcome.stderr.contains("the same command resumes"), "{}", outcome.stderr);
    assert!(shell("eigenroot gb system --checkpoint saved", &folder).stdout == expected);
}

#[test]
fn another_problem_is_refused_and_left_untouched() {
    let (folder, _) = job();
    let listing = || shell("ls -lR --full-time saved", &folder).stdout;
    assert_eq!(shell("eigenroot gb system --checkpoint saved", &folder).status, 0);
    let before = listing();
    for other in ["gb -e x", "roots system", "gb system --order grlex", "gb system --seed 1", "gb system --eliminate x"]
    {
        let outcome = shell(&format!("eigenroot {other} --checkpoint saved"), &folder);
        assert!(outcome.status == 2 && outcome.stderr.contains("another problem") && listing() == before, "{other}");
    }
}

#[test]
fn lost_repeated_and_late_shards_do_no_harm() {
    let (folder, _) = job();
    for (index, command) in [
        "gb system",
        "roots system",
        "primdec system",
        "resultant --var x -e '(x*y + 7^40)^5 + x' -e '(x + 3^40*y)^4 + 1'",
    ]
    .into_iter()
    .enumerate()
    {
        let shard = |share: &str| format!("eigenroot {command} --checkpoint saved{index} --shard {share}");
        let shards =
            shell(&format!("{} & {} & {} & wait; {}", shard("1/3"), shard("3/3"), shard("3/3"), shard("2/7")), &folder);
        let saved = images(folder.path());
        assert_eq!((shards.status, shards.stdout + &shards.stderr), (0, String::new()));
        let [merged, plain] = [format!("--checkpoint saved{index}"), String::new()]
            .map(|option| shell(&format!("eigenroot {command} {option}"), &folder).stdout);
        assert!(
            merged == plain
                && !images(&folder.path().join(format!("saved{index}"))).is_empty()
                && images(folder.path()) == saved,
            "{command}"
        );
    }
}

#[test]
fn the_cluster_examples_work() {
    let (folder, expected) = job();
    for script in [
        format!("make -j3 -f {ROOT}/examples/cluster/Makefile SYSTEM=system COMMAND=gb SHARDS=3"),
        format!("sh {ROOT}/examples/cluster/parallel.sh 3 gb system"),
    ] {
        let outcome = shell(&format!("rm -rf system.*; {script} >&2 && cat system.result"), &folder);
        assert!(outcome.stdout == expected, "{}", outcome.stderr);
    }
}

/// Every later release must find and use the images of `tests/data/checkpoint-v1`.
#[test]
fn a_checkpoint_of_format_1_is_resumed() {
    let folder = tempfile::tempdir().unwrap();
    let outcome = shell(
        &format!("cp -R {ROOT}/tests/data/checkpoint-v1 saved && eigenroot gb -e '3^30*x = 2^50*y' --checkpoint saved"),
        &folder,
    );
    assert_eq!(
        (outcome.stdout.lines().last(), outcome.stderr.as_str()),
        (Some("x - 1125899906842624/205891132094649*y"), "")
    );
    assert_eq!(images(folder.path()).len(), images(&Path::new(ROOT).join("tests/data/checkpoint-v1")).len());
}
