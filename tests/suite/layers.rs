//! The folders of `src` import in one direction only.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::ROOT;

/// The names in the first column of the manual's table of the layout, from the top.
fn layers() -> Vec<String> {
    let manual = fs::read_to_string(Path::new(ROOT).join("docs/development.md")).unwrap();
    let section = manual.split("\n## ").find(|section| section.starts_with("Layout")).unwrap();
    let first_cells = section.lines().filter_map(|line| line.strip_prefix("| `")?.split('|').next());
    first_cells.flat_map(|cell| cell.split('`').step_by(2)).map(String::from).filter(|name| name != " ").collect()
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => vec![path],
        Err(_) => Vec::new(),
    }
}

/// The first name of each path from the crate's root. Comments and unit tests may name anything.
fn imports(source: &str) -> Vec<&str> {
    let product = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code = product.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    paths.map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()).collect()
}

#[test]
fn no_folder_imports_from_one_below_it() {
    let layers = layers();
    let place = |name: &str| layers.iter().position(|layer| layer == name);
    let mut faults = Vec::new();
    for entry in fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if name == "lib" || name == "main" {
            continue;
        }
        let own = place(&name).unwrap_or_else(|| panic!("docs/development.md does not list `{name}`"));
        for file in sources(path).into_iter().filter(|file| !file.ends_with("tests.rs")) {
            let source = fs::read_to_string(&file).unwrap();
            // A name that is no layer is a public export, which would hide where it comes from.
            let upward = imports(&source).into_iter().filter(|import| place(import).is_none_or(|other| other > own));
            faults.extend(upward.map(|import| format!("{} imports crate::{import}", file.display())));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn imports_are_found_in_code_alone() {
    let source = "use crate::io::Report;\n/// [`crate::roots`]\nfn f() { crate::api::g() }\n#[cfg(test)]\nmod tests { use crate::cli; }";
    assert_eq!(imports(source), ["io", "api"]);
}

#[test]
fn only_the_command_line_names_flags() {
    let library =
        sources(Path::new(ROOT).join("src")).into_iter().filter(|file| !file.parent().unwrap().ends_with("cli"));
    for file in library {
        let source = fs::read_to_string(&file).unwrap();
        let strings = source.lines().filter(|line| !line.trim_start().starts_with("//") && line.contains('"'));
        for line in strings {
            let names_a_flag = line.split(" --").skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
            assert!(!names_a_flag, "{}: {line}", file.display());
        }
    }
}
