//! The real binary in a shell: statuses, limits, signals, pipes and files.

use std::fs;
use std::io::Read;
use std::os::fd::{FromRawFd, OwnedFd};
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::families;
use crate::support::{BINARY, eigenroot, finish, shell};

/// A folder with a system that never ends in a test's time, one with a long basis, and an old result.
fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in [
        ("slow", families::system("cyclic", 11)),
        ("long", families::system("katsura", 8)),
        ("old", "old result".to_owned()),
    ] {
        fs::write(folder.path().join(name), content).unwrap();
    }
    folder
}

fn assert_untouched(folder: &Path) {
    assert_eq!(fs::read_to_string(folder.join("old")).unwrap(), "old result");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 3);
}

#[test]
fn each_kind_of_outcome_has_its_status() {
    for (arguments, input, status) in [
        ("roots", "x, x - 1", 0),
        ("--format json roots - -j 1", "x", 0),
        ("gb --certify", "x", 0),
        ("gb --no-such-option", "x", 2),
        ("gb no-such-file", "", 2),
        ("gb src", "", 2),
        ("gb --field 6", "x", 2),
        ("gb --vars x,x", "x", 2),
        ("gb --format csv", "x", 2),
        ("gb -o no-such-folder/out", "x", 2),
        ("roots --digits 0", "x", 2),
        ("gb", "x +", 2),
        ("roots", "x*y", 3),
        ("roots --real --field 7", "x", 3),
        ("roots --certify --method eigen", "x", 3),
        ("fglm", "x*y", 3),
        ("algebra", "x*y", 3),
        ("primdec --local", "x*y", 3),
        ("reduce --poly z", "x*y", 2),
        ("gb --eliminate z", "x*y", 2),
        ("gb --shard 1/2", "x", 2),
        ("gb", "x^99999", 4),
    ] {
        let outcome = eigenroot(arguments, input);
        assert_eq!(
            (outcome.status, outcome.stdout.is_empty(), outcome.stderr.is_empty()),
            (status, status != 0, status == 0),
            "{arguments}: {}",
            outcome.stderr
        );
    }
}

#[test]
fn an_error_shows_the_line_and_a_caret() {
    let expected = "error: <stdin>:2:9: an exponent with variables or radicals cannot be made polynomial\n 2 | α + 2*x^y\n   |         ^\n";
    assert_eq!(eigenroot("gb", "x\u{A0}= 1\nα + 2*x^y").stderr, expected);
}

#[test]
fn a_failed_run_leaves_the_output_file_alone() {
    let folder = folder();
    for (script, status, cause) in [
        ("eigenroot gb slow -o old --timeout 0.2", 4, "time limit"),
        ("eigenroot gb slow -o old --max-memory 20M", 4, "memory limit"),
        ("eigenroot roots -e 'x^2 - 2' --digits 1000000 -o old --max-memory 2M", 4, "memory limit"),
        ("ulimit -f 8; eigenroot gb long -o old", 4, "cannot write old"),
        ("eigenroot gb long missing -o old", 2, "missing"),
        ("eigenroot roots -e 'x*y' --plot old", 3, "infinitely many"),
    ] {
        let outcome = shell(script, &folder);
        assert!(outcome.status == status && outcome.stderr.contains(cause), "{script}: {}", outcome.stderr);
        assert_untouched(folder.path());
    }
}

#[test]
fn the_output_file_keeps_its_link_and_mode_and_may_be_the_input() {
    let script = "echo 'x*x' > a; chmod 600 a; ln -s a link; eigenroot convert link -o link; test -L link && ls -l a | cut -c1-10 && tail -n 1 a";
    assert_eq!(shell(script, folder()).stdout, "-rw-------\nx^2\n");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let outcome = shell("(eigenroot gb long; echo \"status $?\" >&2) | head -c 9", folder());
    assert_eq!((outcome.stdout.as_str(), outcome.stderr.as_str()), ("# reduced", "status 0\n"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    for script in ["eigenroot gb -e x > /dev/full", "eigenroot gb -e x -o /dev/full"] {
        let outcome = shell(script, folder());
        assert!(outcome.status == 4 && outcome.stderr.contains("No space left"), "{}", outcome.stderr);
    }
}

#[test]
fn a_bad_file_does_not_stop_the_rest() {
    let outcome =
        shell("echo 'x - 1' > a; echo 'x +' > b; echo 'x - 3' > c; eigenroot roots --format json a b c", folder());
    let results: Vec<serde_json::Value> =
        outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(results.iter().map(|result| result["file"].as_str().unwrap()).collect::<Vec<_>>(), ["a", "c"]);
    assert!(outcome.status == 2 && outcome.stderr.starts_with("error: b:1:4:"));
}

/// What the binary writes when standard error is a terminal.
fn on_terminal(arguments: &str, no_color: &str) -> String {
    let mut master = 0;
    let mut slave = 0;
    // SAFETY: the two pointers are to live locals, and on success both descriptors are ours alone.
    let (mut master, slave) = unsafe {
        assert_eq!(
            libc::openpty(&mut master, &mut slave, std::ptr::null_mut(), std::ptr::null_mut(), std::ptr::null_mut()),
            0
        );
        libc::fcntl(slave, libc::F_SETFD, libc::FD_CLOEXEC);
        (fs::File::from_raw_fd(master), OwnedFd::from_raw_fd(slave))
    };
    let folder = folder();
    let mut bytes = Vec::new();
    let mut child = Command::new(BINARY)
        .args(arguments.split(' '))
        .envs([("NO_COLOR", no_color), ("TERM", "xterm")])
        .current_dir(&folder)
        .stdout(Stdio::null())
        .stderr(slave)
        .spawn()
        .unwrap();
    // The end of a terminal's output reads as an error.
    let _ = master.read_to_end(&mut bytes);
    child.wait().unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

#[test]
fn colour_and_progress_are_for_terminals_that_want_them() {
    assert!(on_terminal("gb -e x^y", "").contains("\x1b[1;31m"));
    assert!(!on_terminal("gb -e x^y", "1").contains('\x1b'));
    assert!(on_terminal("gb slow -j 1 --timeout 3", "1").contains("first primes"));
    assert!(on_terminal("gb slow -j 1 --timeout 1.5 -q", "1").starts_with("error:"));
}

#[test]
fn verbose_reports_the_phases() {
    let log = eigenroot("roots -v", "x^2 - 2, y - x").stderr;
    assert!(
        ["kernel", "reading", "first primes", "root isolation", "total"].iter().all(|phase| log.contains(phase)),
        "{log}"
    );
}

/// The kernels that this processor can run, found without asking the binary.
fn kernels() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    let wider = [
        ("avx2", is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")),
        ("avx512", is_x86_feature_detected!("avx512f")),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let wider = [];
    [("portable", true)].into_iter().chain(wider).filter(|kernel| kernel.1).map(|kernel| kernel.0).collect()
}

#[test]
fn threads_and_kernels_do_not_change_the_bytes() {
    let run = |arguments: &str, kernel: &str, input: &str| {
        finish(Command::new(BINARY).args(arguments.split(' ')).env("EIGENROOT_KERNEL", kernel), input)
    };
    let kernels = kernels();
    for (command, family, size) in [
        ("gb --field 2147483647", "katsura", 9),
        ("gb", "cyclic", 6),
        ("roots", "noon", 4),
        ("roots --rur --field 32003", "eco", 9),
    ] {
        let input = families::system(family, size);
        // The log shows that each run had the kernel and the threads that it was given.
        let result = |threads: usize, kernel: &str| {
            let outcome = run(&format!("{command} -v -j {threads}"), kernel, &input);
            let setting = format!("kernel {kernel}, threads {threads}\n");
            assert!(outcome.status == 0 && outcome.stderr.contains(&setting), "{command}: {}", outcome.stderr);
            outcome.stdout
        };
        let expected = result(1, "portable");
        assert!(expected.len() > 1000);
        // Every count of threads runs on every processor, and so does each of its kernels.
        for (threads, kernel) in [2, 5, 3].into_iter().zip(kernels.iter().cycle()) {
            assert!(result(threads, kernel) == expected, "{command} on {kernel} with {threads} threads");
        }
    }
    assert_eq!(run("gb", "abacus", "x").status, 2);
}
