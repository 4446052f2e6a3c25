//! The real binary among signals, descriptors, odd output files and the limits of `ulimit`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use tempfile::{TempDir, tempdir};

use crate::families;
use crate::support::{BINARY, Outcome, ROOT, shell};

fn run(script: &str) -> Outcome {
    shell(script, tempdir().unwrap())
}

/// A folder with a system that is quick, and one that never ends in a test's time.
fn folder() -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("quick"), "x").unwrap();
    fs::write(folder.path().join("slow"), families::system("cyclic", 11)).unwrap();
    folder
}

/// A run that started with this action for a signal. It has written one result to a temporary file, and
/// waits for its next input.
fn start(folder: &Path, signal: i32, action: libc::sighandler_t) -> Child {
    let mut command = Command::new(BINARY);
    command
        .args("gb quick - -v --timeout 60 -o out".split(' '))
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stderr(Stdio::piped());
    let prepare = move || {
        // SAFETY: both calls are async-signal-safe, and the pointer is to a live value.
        unsafe {
            libc::signal(signal, action);
            libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        }
        Ok(())
    };
    // SAFETY: as above.
    let mut child = unsafe { command.pre_exec(prepare) }.spawn().unwrap();
    let mut log = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().starts_with("total")));
    assert_eq!(fs::read_dir(folder).unwrap().count(), 3);
    child
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

#[test]
fn a_signal_kills_the_process_and_leaves_no_file() {
    use libc::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};
    for signal in [SIGINT, SIGHUP, SIGTERM, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM] {
        let folder = folder();
        let mut child = start(folder.path(), signal, libc::SIG_DFL);
        send(&child, signal);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2, "signal {signal}");
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    for signal in [libc::SIGINT, libc::SIGHUP, libc::SIGTERM, libc::SIGQUIT] {
        let folder = folder();
        let mut child = start(folder.path(), signal, libc::SIG_IGN);
        send(&child, signal);
        child.stdin.take().unwrap().write_all(b"y").unwrap();
        assert!(child.wait().unwrap().success(), "signal {signal}");
    }
}

#[test]
fn a_closed_pipe_keeps_the_answer() {
    let folder = folder();
    fs::write(folder.path().join("other"), "x - 1").unwrap();
    for (arguments, status) in [
        ("prove quick --claim x", 0),
        ("prove other --claim x", 1),
        ("prove quick other --claim x", 1),
        ("group -e (1,2,3) --contains (1,2)", 1),
        ("group -e (1,2) --subgroup-of (1,2,3)", 1),
        ("gb quick slow --timeout 60", 0),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let outcome =
            Command::new(BINARY).args(arguments.split(' ')).current_dir(&folder).stdout(writer).output().unwrap();
        assert_eq!((outcome.status.code(), &outcome.stderr[..]), (Some(status), &b""[..]), "{arguments}");
    }
}

#[test]
fn a_descriptor_is_written_to_and_its_file_is_kept() {
    let mut redirections = vec!["/dev/stderr 2>>log", "/dev/fd/1 >>log", "/dev/fd/7 7>>log", "link 7>>log"];
    if cfg!(target_os = "linux") {
        redirections.extend(["/proc/self/fd/7 7>>log", "/proc/$$/fd/8"]);
    }
    for redirection in redirections {
        let script = format!(
            "echo before > log; ln -s /dev/fd/7 link; exec 8>>log; eigenroot convert --format msolve -e x -o {redirection}
             echo after >&8; cat log"
        );
        assert_eq!(run(&script).stdout, "before\nx\n0\nx\nafter\n", "{redirection}");
    }
    let outcome = run("echo x > input; eigenroot gb -o /dev/stdin < input; echo $?; cat input");
    assert!(outcome.stdout == "2\nx\n" && outcome.stderr.contains("not open for writing"), "{}", outcome.stderr);
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_work() {
    let long_name = "n".repeat(300);
    for (preparation, path, cause) in [
        ("true", "results/", "names a folder"),
        ("true", "results/.", "names a folder"),
        ("mkdir results", "results", "names a folder"),
        ("true", "quick/out", "Not a directory"),
        ("true", long_name.as_str(), "too long"),
        ("ln -s loop loop", "loop", "symbolic link"),
        ("ln -s missing/out link", "link", "No such file"),
        ("chmod 444 quick", "quick", "read-only"),
    ] {
        let folder = folder();
        let outcome = shell(&format!("{preparation}; eigenroot gb slow --timeout 5 -o {path}"), &folder);
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{path}: {}", outcome.stderr);
        assert_eq!(fs::read_to_string(folder.path().join("quick")).unwrap(), "x");
    }
}

#[test]
fn a_dangling_link_gets_its_target() {
    let script =
        "mkdir a b; ln -s ../b/out a/link; eigenroot convert -e x -o a/link; test -L a/link && tail -n 1 b/out";
    assert_eq!(run(script).stdout, "x\n");
}

#[test]
fn the_output_file_keeps_its_owner() {
    const OWNER: u32 = 12345;
    const COLLEAGUE: u32 = 12346;
    let folder = folder();
    let path = folder.path().join("quick");
    if std::os::unix::fs::chown(&path, Some(OWNER), Some(OWNER)).is_err() {
        return eprintln!("skipped: only the superuser can give a file away");
    }
    // The colleague may not be allowed into the folder of the build.
    assert_eq!(shell(&format!("chmod 777 . && chmod 666 quick && cp '{BINARY}' program"), &folder).status, 0);
    for (user, polynomial) in [(0, "x + 1"), (COLLEAGUE, "x^2 + x + 1"), (COLLEAGUE, "x")] {
        let mut command = Command::new(folder.path().join("program"));
        command.args(["convert", "-e", polynomial, "-o", "quick"]).current_dir(&folder).uid(user).gid(user);
        assert!(command.status().unwrap().success());
        let metadata = fs::metadata(&path).unwrap();
        assert_eq!((metadata.uid(), metadata.gid(), metadata.mode() & 0o777), (OWNER, OWNER, 0o666));
        assert_eq!(
            fs::read_to_string(&path).unwrap(),
            format!("variables: x\nfield: Q\norder: grevlex\n{polynomial}\n")
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn under_a_limit_on_memory_it_answers_or_says_so() {
    for command in [
        "roots --method eigen -e 'x^2 + y^2 - 5' -e 'x*y^3 - 1'",
        "roots --method eigen -j 4 -e 'x^2 + y^2 - 5' -e 'x*y^3 - 1'",
        "roots --method macaulay -e 'x^2 + y^2 - 5' -e 'x*y - 1'",
        "radical --approximate -e 'x^2 - 1'",
        "gb -j 3 -e 'x^2 - y' -e 'x*y - 1'",
    ] {
        let expected = run(&format!("eigenroot {command}")).stdout;
        for limit in ["-v 100000", "-v 150000", "-v 220000", "-v 300000", "-d 100000", "-v 1000000"] {
            // The limit on processor time ends a run that spins.
            let outcome = run(&format!("ulimit -t 10; ulimit {limit}; eigenroot {command}; exit $?"));
            let has_answered = outcome.status == 0 && outcome.stdout == expected;
            let is_stopped = outcome.status == 4 && outcome.stderr.starts_with("error:") && limit != "-v 1000000";
            // A debug build may not even fit.
            let is_unloaded = cfg!(debug_assertions) && limit == "-v 100000" && outcome.status == 127;
            assert!(
                has_answered || is_stopped || is_unloaded,
                "ulimit {limit}; {command}: {} {}",
                outcome.status,
                outcome.stderr
            );
        }
    }
}

#[test]
fn a_small_stack_is_enough() {
    let nested = format!("{}x{}", "(1 + ".repeat(190), ")".repeat(190));
    assert!(run(&format!("ulimit -s 64; eigenroot gb -e '{nested}'; exit $?")).stdout.ends_with("\nx + 190\n"));
}

#[test]
fn slurm_is_asked_for_the_cores_that_are_used() {
    // This `sbatch` notes its arguments, and runs the job as the only one of its array.
    let script = format!(
        r#"printf '#!/bin/sh\necho "$@" >> asked; SLURM_ARRAY_TASK_ID=1 sh; echo 7\n' > sbatch
           printf '#!/bin/sh\necho "$@" >> used; exec "{BINARY}" "$@"\n' > eigenroot
           chmod +x sbatch eigenroot; echo 'x - 1' > input
           PATH=$PWD:$PATH sh '{ROOT}/examples/cluster/slurm.sh' 1 gb input 3 > /dev/null
           grep -c -e '--cpus-per-task 3' asked; grep -c -e '--threads 3' used; tail -n 1 input.result"#
    );
    assert_eq!(run(&script).stdout, "2\n2\nx - 1\n");
}
