//! Radicals, primary decompositions and local algebras.

use eigenroot::{
    Decomposition, ErrorKind, Operations, Options, RadicalMethod, Silent, System, primary_decomposition, radical,
    transform,
};
use rand::Rng;

use crate::families;
use crate::known::{ideal_of_points, irrational_points};
use crate::support::{FIELDS, basis_lines, cases, json, lines, options, pick, random_polynomial, strings, system};

fn decompose(input: &System) -> Decomposition {
    primary_decomposition(input, &Options::default(), &Silent)
        .unwrap_or_else(|error| panic!("{error}\nin: {:?}", lines(input)))
}

fn intersection<'a>(ideals: impl Iterator<Item = &'a System>) -> Vec<String> {
    let meet = |first: System, second: System| {
        let mut operations = Operations::default();
        operations.intersect = Some(second);
        transform(&first, &operations, &Options::default(), &Silent).unwrap().system
    };
    ideals.cloned().reduce(meet).map_or(vec!["1".to_owned()], |meet| lines(&meet))
}

/// The components give the ideal back, none is redundant, and each decomposes no further.
fn assert_decomposes(text: &str) -> Decomposition {
    let input = system(text);
    let found = decompose(&system(text));
    let without = |skipped: usize| {
        intersection(
            found.components.iter().enumerate().filter(|entry| entry.0 != skipped).map(|entry| &entry.1.primary.system),
        )
    };
    assert_eq!(without(usize::MAX), basis_lines(&input), "{text}");
    assert_eq!(
        intersection(found.components.iter().map(|component| &component.prime.system)),
        lines(&radical(&input, &Options::default(), &Silent).unwrap().system),
        "{text}"
    );
    for (index, component) in found.components.iter().enumerate() {
        let again = decompose(&component.primary.system).components;
        assert!(
            again.len() == 1
                && again[0].prime.system == component.prime.system
                && (!component.is_embedded || without(index) != basis_lines(&input)),
            "{text}"
        );
    }
    found
}

#[test]
fn known_points_are_the_components() {
    for (_, mut random) in cases(50) {
        let (field, side) = pick(&[(0, 3), (2, 2), (3, 3), (32003, 3)], &mut random);
        let (text, points) = ideal_of_points(&format!("variables: x, y, z\nfield: {field}\n"), side, &mut random);
        let mut found: Vec<usize> = assert_decomposes(&text)
            .components
            .iter()
            .map(|component| component.multiplicity.to_usize().unwrap())
            .collect();
        let mut expected: Vec<usize> = points.into_values().collect();
        [&mut found, &mut expected].into_iter().for_each(|list| list.sort_unstable());
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn conjugate_points_decompose_in_every_field() {
    for (_, mut random) in cases(40) {
        assert_decomposes(&irrational_points(pick(&FIELDS, &mut random), &mut random));
    }
    for (text, count) in [
        ("field: 2\nx^2 + x + 1, y^2 + y + 1, z^4 + z", 8),
        ("field: Q[a]/(a^2 - 2)\nx^2 - 2, y^2 - x", 2),
        ("x^2 - 2, y^2 - 2", 2),
        ("x, x - 1", 0),
    ] {
        assert_eq!(assert_decomposes(text).components.len(), count, "{text}");
    }
    assert_eq!(decompose(&system(&families::system("cyclic", 5))).components.len(), 20);
}

#[test]
fn random_ideals_of_any_dimension_decompose() {
    for (_, mut random) in cases(100) {
        let field = pick(&["Q", "Q", "3", "32003"], &mut random);
        let count = random.random_range(1..4);
        let mut factor = |terms| random_polynomial(&["x", "y", "z"], terms, 2, &mut random);
        let equations: Vec<String> = (0..count).map(|_| format!("({})*({})", factor(1), factor(2))).collect();
        assert_decomposes(&format!("variables: x, y, z\nfield: {field}\n{}", equations.join(",\n")));
    }
}

/// Each width of packed monomial, and then too many variables, too high a degree and too wide a prime for any.
#[test]
fn components_do_not_depend_on_how_monomials_are_packed() {
    for (field, unused, power) in
        [("Q", 0, 2), ("7", 12, 2), ("Q", 30, 2), ("32003", 70, 2), ("32003", 0, 130), ("4294967311", 0, 2)]
    {
        let names: String = (0..unused).map(|i| format!("u{i}, ")).collect();
        let plane = "(3*y - 12345678901234567891*z)";
        let text = format!("variables: x, {names}y, z\nfield: {field}\nx^{power}*{plane}, x*z*{plane}^2");
        assert_eq!(assert_decomposes(&text).components.len(), 4, "{text}");
    }
}

/// The adjacent minors of a 2 by n matrix have a Fibonacci number of components (Diaconis, Eisenbud and
/// Sturmfels 1998). Squaring one keeps a complete intersection, which is no longer radical.
#[test]
fn complete_intersections_have_no_embedded_component() {
    for power in [1, 2] {
        let text = format!("(a1*b2 - a2*b1)^{power}, a2*b3 - a3*b2, a3*b4 - a4*b3, a4*b5 - a5*b4");
        let found = assert_decomposes(&text).components;
        assert_eq!(found.len(), 5);
        assert!(found.iter().all(|component| component.multiplicity == power && !component.is_embedded));
    }
}

#[test]
fn curves_that_no_factor_of_the_basis_parts_are_parted() {
    // The two curves have 2 and 3 points over each z, and the fibres modulo p split further.
    for field in ["Q", "101", "32003"] {
        let curve = |equations: &str| system(&format!("variables: x, y, z\nfield: {field}\n{equations}"));
        let curves = [curve("y^2 = z + 3, x = y*z + 2"), curve("y^3 = y + 2*z, x = y^2 - z")];
        let union = intersection(curves.iter()).join("\n");
        let found = decompose(&curve(&union));
        let mut primes: Vec<_> = found.components.iter().map(|component| lines(&component.prime.system)).collect();
        let mut expected = curves.each_ref().map(basis_lines);
        primes.sort();
        expected.sort();
        assert_eq!(primes, expected, "{field}");
    }
}

#[test]
fn embedded_components_are_marked() {
    for (text, expected) in [
        ("x^2, x*y", &[("x", false), ("y x", true)][..]),
        ("x*y, x*z, y*z", &[("z y", false), ("z x", false), ("y x", false)]),
        ("x^3, x^2*y, x*y*z", &[("x", false), ("z x", true), ("y x", true)]),
        ("x^2 - t, y^2 - t", &[("x - y y^2 - t", false), ("x + y y^2 - t", false)]),
        ("variables: x, y\n0", &[("[]", false)]),
    ] {
        let found = assert_decomposes(text).components;
        let primes: Vec<(String, bool)> =
            found.iter().map(|component| (lines(&component.prime.system).join(" "), component.is_embedded)).collect();
        assert_eq!(
            primes,
            expected.iter().map(|&(prime, is_embedded)| (prime.to_owned(), is_embedded)).collect::<Vec<_>>()
        );
    }
    assert_eq!(json("primdec --minimal", "x^2, x*y")["components"].as_array().unwrap().len(), 1);
}

#[test]
fn inseparable_components_give_the_ideal_back() {
    assert_eq!(
        lines(&assert_decomposes("field: 2\nx^2 - t, y^2 - t").components[0].prime.system),
        ["x + y", "y^2 + t"]
    );
    assert_eq!(assert_decomposes("field: 2\nx^2 - s, y^2 - t").components.len(), 1);
    assert!(assert_decomposes("field: 2\nx^2 - s, (y^2 - t)*x, (y^2 - t)^2").components[0].prime.dimension == 2);
}

#[test]
fn dual_spaces_of_worked_examples() {
    let found = json("primdec --local", "x^2+2*y^2-2*y, x*y^2-x*y, y^3-2*y^2+y");
    let duals = [0, 1]
        .map(|i| &found["components"][i]["local"])
        .map(|local| (strings(&local["point"]), strings(&local["dual_space"])));
    assert_eq!(duals, [(vec!["0", "0"], vec!["1", "dx"]), (vec!["0", "1"], vec!["1", "dx", "dx^2 - dy"])]);
    for (input, hilbert_function, is_curvilinear, is_gorenstein) in [
        ("x^2, x*y, y^2", &[1, 2][..], false, false),
        ("x^2, y^2", &[1, 2, 1], false, true),
        ("(x^2 + 1)^3, y - x", &[1, 1, 1], true, true),
    ] {
        let local = primary_decomposition(&system(input), &options(|options| options.local = true), &Silent)
            .unwrap()
            .components
            .remove(0)
            .local
            .unwrap();
        assert_eq!(
            (&local.hilbert_function[..], local.is_curvilinear, local.is_gorenstein),
            (hilbert_function, is_curvilinear, is_gorenstein)
        );
    }
    let matrices = &json("primdec --local", "(x^2 + 1)^2")["components"][0]["local"]["matrices"];
    assert_eq!(*matrices, serde_json::json!([[["a", "0"], ["1", "a"]]]));
}

#[test]
fn the_methods_for_the_radical_agree() {
    let mut by_moments = 0;
    let methods = [RadicalMethod::Eliminants, RadicalMethod::Traces, RadicalMethod::Moments];
    for (seed, mut random) in cases(50) {
        let field = pick(&["Q", "32003", "2305843009213693951", "Q[a]/(a^2 + 1)"], &mut random);
        let text = if seed % 2 == 0 {
            irrational_points(field, &mut random)
        } else {
            ideal_of_points(&format!("variables: x, y, z\nfield: {field}\n"), 2, &mut random).0
        };
        let input = eigenroot::groebner_basis(&system(&text), &Options::default(), &Silent).unwrap().system;
        let expected = radical(&input, &Options::default(), &Silent).unwrap();
        let components =
            primary_decomposition(&input, &options(|options| options.local = true), &Silent).unwrap().components;
        for method in methods {
            match radical(&input, &options(|options| options.radical_method = method), &Silent) {
                Ok(found) => assert_eq!(found.system, expected.system, "{text}"),
                Err(error) => assert!(
                    error.message().contains("Gorenstein")
                        && components.iter().any(|component| !component.local.as_ref().unwrap().is_gorenstein),
                    "{error}"
                ),
            }
        }
        by_moments += usize::from(components.iter().all(|component| component.local.as_ref().unwrap().is_gorenstein));
    }
    assert!(by_moments > 10);
}

#[test]
fn each_method_says_when_it_does_not_apply() {
    for (method, text, cause) in [
        (RadicalMethod::Traces, "field: 3\nx^3", "characteristic"),
        (RadicalMethod::Moments, "x^2, x*y, y^2", "not Gorenstein"),
        (RadicalMethod::Moments, "x*y - 1, x*y + x - 3", "at infinity"),
        (RadicalMethod::Eliminants, "x*y", "finitely many"),
    ] {
        let error = radical(&system(text), &options(|options| options.radical_method = method), &Silent).unwrap_err();
        assert!(error.kind() == ErrorKind::NotApplicable && error.message().contains(cause), "{error}");
    }
}
