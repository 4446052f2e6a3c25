//! Gröbner bases: F4 against Buchberger's algorithm, and worked examples.

use eigenroot::{Basis, BasisMethod, Certainty, ErrorKind, Options, Progress, Silent, groebner_basis};
use rand::Rng;

use crate::families;
use crate::support::{cases, lines, pick, random_polynomial, system};

fn basis(text: &str, method: BasisMethod, seed: u64) -> Basis {
    let mut options = Options::default();
    options.basis_method = method;
    options.seed = seed;
    groebner_basis(&system(text), &options, &Silent).unwrap()
}

fn assert_methods_agree(text: &str, seed: u64) -> Basis {
    let fast = basis(text, BasisMethod::F4, seed);
    let reference = basis(text, BasisMethod::Buchberger, seed);
    assert_eq!(
        (lines(&fast.system), fast.dimension, &fast.degree),
        (lines(&reference.system), reference.dimension, &reference.degree),
        "seed {seed}:\n{text}"
    );
    assert_eq!(reference.certainty, Certainty::Proved);
    fast
}

#[test]
fn f4_agrees_with_buchberger_on_random_ideals() {
    for (seed, mut random) in cases(400) {
        let field = pick(&[0, 0, 2, 3, 7, 32003, 2_147_483_647], &mut random);
        let order = pick(&["grevlex", "grlex", "lex"], &mut random);
        let (names, degree) = if order == "lex" { (&["x", "y", "z"][..], 2) } else { (&["w", "x", "y", "z"][..], 3) };
        let equations: Vec<String> = (0..random.random_range(1..=names.len()))
            .map(|_| random_polynomial(names, 4, degree, &mut random))
            .collect();
        let inequation = if seed % 8 == 0 && order == "lex" { "x - y != 0" } else { "" };
        assert_methods_agree(
            &format!(
                "variables: {}\nfield: {field}\norder: {order}\n{}\n{inequation}",
                names.join(","),
                equations.join("\n")
            ),
            seed,
        );
    }
}

#[test]
fn families_have_their_known_degrees_in_every_field() {
    for (family, size, degree) in
        [("katsura", 6, 32), ("cyclic", 5, 70), ("eco", 7, 32), ("noon", 4, 73), ("reimer", 4, 36), ("cubic", 3, 27)]
    {
        for field in [2, 3, 32003, 1_073_741_827] {
            let found = assert_methods_agree(&format!("field: {field}\n{}", families::system(family, size)), 0);
            assert!(field < 5 || (found.dimension, found.degree) == (0, degree.into()), "{family} modulo {field}");
        }
        assert_eq!(basis(&families::system(family, size), BasisMethod::F4, 0).degree, degree);
    }
}

#[test]
fn worked_examples() {
    for (text, expected, dimension, degree) in [
        (
            "order: lex\nx = t^2 - 1, y = t^3 - t",
            &["x^3 + x^2 - y^2", "t*y - x^2 - x", "t*x - y", "t^2 - x - 1"][..],
            1,
            3,
        ),
        ("order: lex\nx^2 - y, y^2", &["y^2", "x^2 - y"], 0, 4),
        ("x*y - 1, x", &["1"], -1, 0),
        ("variables: x, y\n0", &["[]"], 2, 1),
        ("variables:\n3 = 3", &["[]"], 0, 1),
        ("x*y, x*z, x != 0", &["z", "y"], 1, 1),
        ("x - 1, x != 1", &["1"], -1, 0),
        ("x^60000 - y, y - 1", &["y - 1", "x^60000 - 1"], 0, 60000),
    ] {
        let found = assert_methods_agree(text, 0);
        assert_eq!(lines(&found.system), expected);
        assert_eq!((found.dimension, found.degree), (dimension, degree.into()), "{text}");
    }
}

#[test]
fn many_variables_and_huge_degrees_of_ideals() {
    let equations: Vec<String> = (0..70).map(|i| format!("x{i}^2 - x{}", (i + 1) % 70)).collect();
    assert_eq!(basis(&equations.join("\n"), BasisMethod::F4, 0).degree, eigenroot::Integer::from(1) << 70);
}

#[test]
fn an_exponent_never_wraps() {
    for text in ["x^40000*y - 1, x*y^40000 - 1", "order: lex\nx - y^300, y - z^300"] {
        for method in [BasisMethod::F4, BasisMethod::Buchberger] {
            let mut options = Options::default();
            options.basis_method = method;
            assert_eq!(groebner_basis(&system(text), &options, &Silent).unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}

#[test]
fn a_progress_handle_can_cancel() {
    struct Cancel;
    impl Progress for Cancel {
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    assert_eq!(
        groebner_basis(&system(&families::system("cyclic", 9)), &Options::default(), &Cancel).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
