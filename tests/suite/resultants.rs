//! Resultants: identities, determinants of their matrices, and worked examples.

use eigenroot::{Format, MatrixKind, Options, Report, ResultantKind, Silent, resultant, resultant_matrix};
use rand::Rng;

use crate::support::{FIELDS, ROOT, Random, cases, eigenroot, lines, pick, printed, random_polynomial, shell, system};

fn value(text: &str, kind: ResultantKind, unknowns: &[&str]) -> String {
    lines(
        &resultant(&system(text), kind, unknowns, &Options::default(), &Silent)
            .unwrap_or_else(|error| panic!("{error}\nin: {text}"))
            .system,
    )
    .remove(0)
}

/// An expression for the determinant, by the first row.
fn laplace(rows: &[Vec<String>]) -> String {
    let Some((first, rest)) = rows.split_first() else { return "1".to_owned() };
    let minor = |j: usize| rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect::<Vec<_>>();
    first
        .iter()
        .enumerate()
        .map(|(j, entry)| format!("(-1)^{j}*({entry})*({})", laplace(&minor(j))))
        .collect::<Vec<_>>()
        .join(" + ")
}

fn determinant(text: &str, kind: MatrixKind) -> String {
    let json = printed(Report::Matrix(&resultant_matrix(&system(text), kind, &["x"]).unwrap()), Format::Json);
    laplace(
        &serde_json::from_value::<Vec<Vec<String>>>(
            serde_json::from_str::<serde_json::Value>(&json).unwrap()["matrix"].take(),
        )
        .unwrap(),
    )
}

/// Of exactly this degree in x.
fn in_x(degree: usize, letters: &[&str], random: &mut Random) -> String {
    (0..degree).fold(format!("(y^2 + z/11)*x^{degree}"), |f, k| {
        format!("{f} + ({})*x^{k}", random_polynomial(letters, 2, 1, random))
    })
}

#[test]
fn expansion_by_minors_agrees_with_interpolation() {
    let generic = |letter: char, degree: usize| {
        (0..=degree).map(|k| format!("({letter}{k} + 1/3)*x^{k}")).collect::<Vec<_>>().join(" + ")
    };
    for (m, n) in [(0, 2), (1, 1), (1, 2), (1, 3), (3, 1), (2, 2), (3, 2), (2, 3), (3, 0)] {
        let pair = format!("{}, {}", generic('a', m), generic('b', n));
        assert_eq!(value(&pair, ResultantKind::Sylvester, &["x"]), value(&pair, ResultantKind::Macaulay, &["x"]));
    }
    assert_eq!(value("a*x^2 + b*x + c", ResultantKind::Discriminant, &["x"]), "b^2 - 4*a*c");
    for (degree, terms) in [(3, 5), (4, 16), (5, 59), (6, 246)] {
        let f = generic('a', degree).replace(" + 1/3", "");
        assert_eq!(
            value(&f, ResultantKind::Discriminant, &["x"]).split(['+', '-']).filter(|t| !t.is_empty()).count(),
            terms
        );
    }
}

#[test]
fn resultants_are_multiplicative_and_equal_their_determinants() {
    for (seed, mut random) in cases(40) {
        let field = pick(&FIELDS, &mut random);
        let header = format!("variables: x, y, z\nfield: {field}\n");
        let letters = &["y", "z", "a"][..2 + usize::from(field.contains('['))];
        let [m, n] = [(); 2].map(|()| random.random_range(0..=3));
        let [f, g, h, other] = [m, n, 5 - m - n.min(2), m].map(|degree| in_x(degree.min(3), letters, &mut random));
        let of = |f: &str, g: &str| value(&format!("{header}{f}, {g}"), ResultantKind::Sylvester, &["x"]);
        let assert_equal = |a: String, b: String| {
            assert_eq!(lines(&system(&format!("{header}{a} = {b}"))), ["0"], "seed {seed}: {f}, {g}")
        };
        assert_equal(of(&f, &g), determinant(&format!("{header}{f}, {g}"), MatrixKind::Sylvester));
        assert_equal(of(&f, &format!("({g})*({h})")), format!("({})*({})", of(&f, &g), of(&f, &h)));
        assert_equal(
            of(&f, &other),
            format!(
                "(-1)^{}*({})",
                m * m.saturating_sub(1) / 2,
                determinant(&format!("{header}{f}, {other}"), MatrixKind::Bezout)
            ),
        );
        assert_equal(of(&f, &g), value(&format!("{header}{f}, {g}"), ResultantKind::Macaulay, &["x"]));
        if m > 0 && n > 0 {
            let discriminant = |f: &str| value(&format!("{header}{f}"), ResultantKind::Discriminant, &["x"]);
            assert_equal(
                discriminant(&format!("({f})*({g})")),
                format!("({})*({})*({})^2", discriminant(&f), discriminant(&g), of(&f, &g)),
            );
        }
    }
}

#[test]
fn macaulay_resultants_are_multiplicative_also_when_the_minor_vanishes() {
    for (seed, mut random) in cases(60) {
        let mut linear = || {
            format!(
                "(({}*t + 1)*{} + {}*{})",
                random.random_range(0..2),
                pick(&["x", "y", "z"], &mut random),
                random.random_range(0..4),
                pick(&["x", "y", "z"], &mut random)
            )
        };
        let f = linear();
        let g = linear();
        let h = format!("{}*{} + y*z", linear(), linear());
        let k = format!("{}*{} + x*y", linear(), linear());
        let of = |first: &str| {
            value(&format!("variables: x, y, z, t\n{first}, {h}, {k}"), ResultantKind::Macaulay, &["x", "y", "z"])
        };
        assert_eq!(
            lines(&system(&format!("variables: t\n{} = ({})*({})", of(&format!("{f}*{g}")), of(&f), of(&g)))),
            ["0"],
            "seed {seed}"
        );
    }
}

#[test]
fn worked_examples() {
    for (text, kind, unknowns, expected) in [
        ("x^2, y^3, z", ResultantKind::Macaulay, &[][..], "1"),
        ("y, x", ResultantKind::Macaulay, &[], "-1"),
        ("x - 1, y - 2, x*y - t", ResultantKind::Macaulay, &["x", "y"], "-t + 2"),
        ("0, x", ResultantKind::Sylvester, &[], "0"),
        ("a*x^2 + b*x + c", ResultantKind::Discriminant, &["x"], "b^2 - 4*a*c"),
        ("field: 3\nx^3 + p*x + q", ResultantKind::Discriminant, &["x"], "2*p^3"),
        ("x - 2, y - 3", ResultantKind::U, &[], "u0 + 2*u1 + 3*u2"),
    ] {
        assert_eq!(value(text, kind, unknowns), expected);
    }
}

#[test]
fn the_generic_discriminant_of_degree_seven_has_its_known_size() {
    let generic: Vec<String> = (0..=7).map(|k| format!("c{k}*x^{k}")).collect();
    let found =
        resultant(&system(&generic.join(" + ")), ResultantKind::Discriminant, &["x"], &Options::default(), &Silent)
            .unwrap();
    assert_eq!(found.system.polynomials()[0].terms().len(), 1103);
}

#[test]
fn resultants_pipe_into_factor() {
    let pair = "(5-10x+5x^2)y^2 + (-14+42x-24x^2)y + 5-28x+19x^2\n(5-10x+5x^2)y^2 + (-16+46x-26x^2)y + 19-36x+21x^2";
    assert!(
        eigenroot("factor", &eigenroot("resultant --var y", pair).stdout)
            .stdout
            .ends_with("\n160*(x - 1)^4*(4*x^3 - 15*x^2 + 4*x + 19)\n")
    );
    let linear_forms =
        shell("eigenroot resultant --u --format json -e 'x^2 + y^2 = 5' -e 'x*y = 2' | eigenroot factor", ROOT).stdout;
    assert!(
        ["(u0 + u1 + 2*u2)", "(u0 + 2*u1 + u2)", "(u0 - u1 - 2*u2)", "(u0 - 2*u1 - u2)"]
            .iter()
            .all(|form| linear_forms.contains(form)),
        "{linear_forms}"
    );
}
