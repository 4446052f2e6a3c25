//! Keeps `man/` and `completions/` equal to what the definition of the arguments gives.

use std::fs;
use std::path::{Path, PathBuf};

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Arguments;

fn contents(folder: &Path) -> Vec<(PathBuf, String)> {
    let read = |entry: std::io::Result<fs::DirEntry>| {
        entry.map(|entry| (entry.file_name().into(), fs::read_to_string(entry.path()).unwrap())).unwrap()
    };
    let mut files: Vec<_> = fs::read_dir(folder).unwrap().map(read).collect();
    files.sort();
    files
}

fn check(name: &str, generate: impl Fn(&Path)) {
    let kept = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    let fresh = tempfile::tempdir().unwrap();
    if std::env::var_os("EIGENROOT_GENERATE").is_some() {
        generate(&kept);
    }
    generate(fresh.path());
    assert!(contents(&kept) == contents(fresh.path()), "{name}/ is stale; run `make generate`");
}

#[test]
fn manual_pages_are_current() {
    check("man", |folder| clap_mangen::generate_to(Arguments::command(), folder).unwrap());
}

#[test]
fn completions_are_current() {
    check("completions", |folder| {
        for shell in [Shell::Bash, Shell::Zsh, Shell::Fish] {
            clap_complete::generate_to(shell, &mut Arguments::command(), "eigenroot", folder).unwrap();
        }
    });
}
