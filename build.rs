//! Links the system's OpenBLAS, or says what to install.

use std::env;
use std::path::Path;
use std::process::Command;

/// Whether a program that calls LAPACK links with these flags. `None` if there is no C compiler to ask.
fn links(flags: &[&str]) -> Option<bool> {
    let source = Path::new(&env::var_os("OUT_DIR")?).join("probe.c");
    std::fs::write(&source, "char dgeev_(void);\nint main(void) { return dgeev_(); }\n").ok()?;
    let mut link = Command::new(env::var_os("CC").unwrap_or_else(|| "cc".into()));
    Some(link.arg(&source).args(flags).arg("-o").arg(source.with_extension("")).output().ok()?.status.success())
}

fn main() -> Result<(), &'static str> {
    println!("cargo::rerun-if-changed=build.rs");
    // Loading the shared library would double the time of a small run.
    if links(&["-l:libopenblas.a", "-l:libgfortran.so.5", "-lm", "-lpthread"]) == Some(true) {
        println!(
            "cargo::rustc-link-lib=static:-bundle=openblas\ncargo::rustc-link-lib=dylib:+verbatim=libgfortran.so.5"
        );
        return Ok(());
    }
    let kegs = ["/opt/homebrew/opt/openblas/lib", "/usr/local/opt/openblas/lib"];
    if let Some(keg) = kegs.into_iter().find(|keg| Path::new(keg).exists()) {
        println!("cargo::rustc-link-search=native={keg}");
    } else if links(&["-lopenblas"]) == Some(false) {
        return Err("OpenBLAS was not found. Run `make setup`, or install libopenblas-dev (Debian, Ubuntu), \
                    openblas-devel (Fedora, openSUSE), openblas-dev (Alpine) or openblas (Arch, Homebrew).");
    }
    println!("cargo::rustc-link-lib=openblas");
    Ok(())
}
