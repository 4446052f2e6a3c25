//! Runs the examples of the docs, of each `--help`, and of `examples/`.

use std::fs;
use std::path::Path;

use crate::support::{ROOT, eigenroot, shell};

#[test]
fn console_blocks_show_the_true_output() {
    let pages = fs::read_dir(format!("{ROOT}/docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([Path::new(ROOT).join("README.md")]);
    let folder = tempfile::tempdir().unwrap();
    let mut count = 0;
    std::os::unix::fs::symlink(format!("{ROOT}/examples"), folder.path().join("examples")).unwrap();
    for page in pages.map(|path| fs::read_to_string(path).unwrap()) {
        for block in page.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0) {
            for example in block.split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                assert_eq!(
                    shell(&format!("exec 2>&1; {command}"), &folder).stdout.trim_end(),
                    expected.trim_end(),
                    "{command}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 5);
}

#[test]
fn each_help_has_an_example_that_works() {
    let overview = eigenroot("--help", "").stdout;
    let listed = overview.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help");
    for command in commands.chain([""]) {
        let help = eigenroot(&format!("{command} --help"), "").stdout;
        let outcome = shell(help.split("Example:\n").nth(1).unwrap().lines().next().unwrap(), ROOT);
        assert!(outcome.status == 0 && !outcome.stdout.is_empty(), "{command}: {}", outcome.stderr);
    }
}

#[test]
fn the_batch_job_solves_every_example() {
    // The counts are those that Singular and msolve give.
    let expected = [
        ("acetic-acid.txt", 3, 3),
        ("apollonius.txt", 2, 2),
        ("camera-pose.txt", 8, 8),
        ("colouring.txt", 2, 2),
        ("four-bar.txt", 4, 4),
        ("lorenz.json", 2, 2),
        ("nearest-point.ms", 4, 4),
        ("parallel-robot.txt", 6, 6),
        ("quadrature.phc", 2, 2),
        ("robot-arm.txt", 2, 2),
        ("tangency.txt", 2, 2),
        ("three-conics.txt", 184, 10),
        ("toggle-switch.toml", 5, 3),
        ("triangulation.txt", 6, 2),
    ];
    let results = tempfile::tempdir().unwrap();
    let outcome = shell(&format!("make -j2 -C examples RESULTS={}", results.path().display()), ROOT);
    assert_eq!((outcome.status, fs::read_dir(&results).unwrap().count()), (0, expected.len()), "{}", outcome.stderr);
    for (name, count, real) in expected {
        let result: serde_json::Value =
            serde_json::from_slice(&fs::read(results.path().join(format!("{name}.json"))).unwrap()).unwrap();
        assert_eq!(
            (&result["count"], result.get("real_count").unwrap_or(&result["count"])),
            (&count.into(), &real.into()),
            "{name}"
        );
    }
}
