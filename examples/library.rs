//! Where a circle meets a cubic, through the library: `cargo run --example library`.

use eigenroot::{Field, Options, Order, Polynomial, Report, Silent, System, groebner_basis, roots};

fn main() -> eigenroot::Result<()> {
    let [x, y] = Polynomial::variables(["x", "y"], &Field::rationals())?;
    let circle = x.pow(2)? + y.pow(2)? - 3;
    let cubic = y - x.pow(3)?;
    let system = System::new([circle, cubic])?.with_order(Order::Lex)?;

    let basis = groebner_basis(&system, &Options::default(), &Silent)?;
    let eliminant = &basis.system.polynomials()[0];
    println!("y is a root of {eliminant}, whose derivative is {}", eliminant.derivative("y")?);

    let solutions = roots(&system, &Options::default().real_only(true).digits(30), &Silent)?;
    println!("{}", Report::Solutions(&system, &solutions));
    Ok(())
}

#[test]
fn runs() {
    assert_eq!(main(), Ok(()));
}
