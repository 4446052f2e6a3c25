//! Bases and solutions over large prime fields and extension fields.

use eigenroot::{BasisMethod, ErrorKind, Field, Options, Silent, groebner_basis, roots};

use crate::support::{cases, eigenroot, lines, pick, random_polynomial, system};

#[test]
fn fields_print_their_modulus() {
    for (text, name) in [
        ("gf(2^4)", "GF(2)[a]/(a^4 + a + 1)"),
        ("GF(9)", "GF(3)[a]/(a^2 + 1)"),
        ("QQ[θ] / (3/2 - θ²)", "Q[θ]/(2*θ^2 - 3)"),
        ("GF(7^1)", "GF(7)"),
    ] {
        let field: Field = text.parse().unwrap();
        assert_eq!((field.to_string().as_str(), name.parse()), (name, Ok(field)));
    }
}

#[test]
fn a_ring_that_is_no_field_is_refused() {
    for (text, cause) in [
        ("Q[a]/(a^4 + 4)", "factor a^2 - 2*a + 2"),
        ("GF(2)[a]/(a^2 + 1)", "factor a + 1"),
        ("GF(6^2)", "not prime"),
        ("Q[a]/(3)", "constant"),
        ("Q[a]/(b)", "`b`"),
    ] {
        let error = text.parse::<Field>().unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains(cause), "{error}");
    }
}

#[test]
fn both_methods_agree_over_extensions() {
    for (seed, mut random) in cases(60) {
        let field = pick(&["Q[a]/(a^2 + 1)", "Q[a]/(2a^3 - 3)", "GF(8)", "GF(101^2)"], &mut random);
        let order = pick(&["grevlex", "grlex", "lex"], &mut random);
        let equations: Vec<String> =
            (0..1 + seed % 2).map(|_| random_polynomial(&["x", "y", "a"], 4, 3, &mut random)).collect();
        let input = system(&format!(
            "variables: x, y\nfield: {field}\norder: {order}\n{}\n{}",
            equations.join(", "),
            if seed % 5 == 0 { "x != a" } else { "" }
        ));
        let [fast, reference] = [BasisMethod::F4, BasisMethod::Buchberger].map(|method| {
            let mut options = Options::default();
            options.basis_method = method;
            groebner_basis(&input, &options, &Silent).unwrap()
        });
        assert_eq!(
            (lines(&fast.system), fast.dimension, fast.degree),
            (lines(&reference.system), reference.dimension, reference.degree),
            "seed {seed}"
        );
    }
}

#[test]
fn a_basis_is_monic_over_the_field() {
    let basis =
        groebner_basis(&system("field: Q[a]/(a^2 - 2)\na*x = y, (a + 1)*y^2 = 1"), &Options::default(), &Silent)
            .unwrap();
    assert_eq!(
        (lines(&basis.system), basis.dimension, basis.degree),
        (vec!["x - 1/2*y*a".to_owned(), "y^2 - a + 1".to_owned()], 0, 2.into())
    );
}

#[test]
fn points_over_finite_fields() {
    for (field, input, expected) in [
        ("GF(4)", "x^2 + x + 1, y^2 = a", "x,y,multiplicity\na,a + 1,2\na + 1,a + 1,2\n"),
        ("GF(9)", "(x - a)^2, (y - 1)^2, (x - a)(y - 1)", "x,y,multiplicity\na,1,3\n"),
        (
            "2305843009213693951",
            "x^2 = 4, (2y - x)^2",
            "x,y,multiplicity\n2,1,2\n2305843009213693949,2305843009213693950,2\n",
        ),
        ("GF(2305843009213693951^2)", "x^2 + 1", "x,multiplicity\na,1\n2305843009213693950*a,1\n"),
        ("GF(4)", "x - a, x", "x,multiplicity\n"),
    ] {
        assert_eq!(eigenroot(&format!("roots --format csv --field {field}"), input).stdout, expected);
    }
}

/// The real and imaginary part of the first coordinate, and whether the solution is real.
fn first_coordinates(text: &str, embedding: Option<usize>) -> Vec<(String, bool)> {
    let mut options = Options::default();
    options.embedding = embedding;
    let describe = |solution: &eigenroot::Solution| {
        let disc = solution.coordinates[0].enclosure.as_ref().unwrap();
        (format!("{:.3} {:.3}", disc.re.to_f64(), disc.im.to_f64()), solution.real == Some(true))
    };
    roots(&system(text), &options, &Silent).unwrap().list.iter().map(describe).collect()
}

#[test]
fn a_number_field_is_embedded_as_asked() {
    for (text, embedding, expected) in [
        (
            "1\n(x - 2*I)*(x**2 - 2)*i;",
            None,
            &[("-1.414 0.000", true), ("1.414 0.000", true), ("0.000 2.000", false)][..],
        ),
        ("1\nx - 1 - i/10**40;", None, &[("1.000 0.000", false)]),
        ("field: Q[a]/(a^2 - 2)\nx^2 = a", None, &[("-1.189 0.000", true), ("1.189 0.000", true)]),
        ("field: Q[a]/(a^2 - 2)\nx^2 = a", Some(1), &[("0.000 -1.189", false), ("0.000 1.189", false)]),
        ("field: Q[a]/(a^4 + 1)\nx = a - a^3", None, &[("1.414 0.000", true)]),
        ("field: Q[a]/(a^2 + 1)\nx = a, x = 1", None, &[]),
    ] {
        assert_eq!(
            first_coordinates(text, embedding),
            expected.iter().map(|&(z, real)| (z.to_owned(), real)).collect::<Vec<_>>(),
            "{text}"
        );
    }
}

#[test]
fn a_parametrization_over_a_number_field() {
    let text = eigenroot("roots --rur", "field: Q[a]/(a^2 - 2)\nx = a*y, y^2 = a").stdout;
    assert!(text.ends_with("t^2 - a = 0\ndenominator := 2*t\ndenominator*x = 4\ndenominator*y = 2*a\n"), "{text}");
}
