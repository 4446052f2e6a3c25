//! Where a circle meets a cubic, through the library: `cargo run --example library`.

use eigenroot::{Format, Options, Report, Silent, System, groebner_basis, roots};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let system: System = "x^2 + y^2 = 2 \n y = x^3".parse()?;
    let mut options = Options::default();
    options.real_only = true;

    let basis = groebner_basis(&system, &options, &Silent)?;
    Report::Basis(&basis).write(&mut std::io::stdout(), Format::Text, None)?;

    for solution in roots(&system, &options, &Silent)?.list {
        let discs = solution.coordinates.iter().filter_map(|coordinate| coordinate.enclosure.as_ref());
        println!("{:?}", discs.map(|disc| disc.re.to_f64()).collect::<Vec<_>>());
    }
    Ok(())
}

#[test]
fn runs() {
    assert!(main().is_ok());
}
