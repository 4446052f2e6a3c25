//! Says what to install if the linker cannot find OpenBLAS.

use std::env;
use std::path::Path;
use std::process::Command;

fn has_openblas() -> Option<bool> {
    let folder = env::var_os("OUT_DIR")?;
    let source = Path::new(&folder).join("probe.c");
    std::fs::write(&source, "char dgeev_(void);\nint main(void) { return dgeev_(); }\n").ok()?;
    let mut link = Command::new(env::var_os("CC").unwrap_or_else(|| "cc".into()));
    Some(link.arg(&source).arg("-lopenblas").arg("-o").arg(source.with_extension("")).output().ok()?.status.success())
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if has_openblas() == Some(false) {
        println!(
            "cargo::warning=OpenBLAS was not found. Run `make setup`, or install libopenblas-dev (Debian, Ubuntu), \
             openblas-devel (Fedora, openSUSE), openblas-dev (Alpine) or openblas (Arch, Homebrew)."
        );
    }
}
