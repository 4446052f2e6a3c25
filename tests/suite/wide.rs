//! F4 over wide primes and extension fields, and the points in a finite field.

use eigenroot::{BasisMethod, Certainty, ErrorKind, Options, Silent, count_roots, groebner_basis, roots};
use rug::Integer;

use crate::support::{basis_lines, cases, eigenroot, json, lines, pick, random_polynomial, system};

const GOLDILOCKS: &str = "18446744069414584321";

/// The primes on both sides of each size at which the kernel changes.
fn boundary_primes() -> impl Iterator<Item = String> {
    let powers = [31_u32, 32, 52, 64, 128, 256, 384, 546, 768].map(|bits| Integer::from(1) << bits);
    powers
        .into_iter()
        .flat_map(|power: Integer| [power.clone().prev_prime(), power.next_prime()])
        .map(|p| p.to_string())
}

const EXTENSIONS: [&str; 7] = [
    "GF(2)[a]/(a^2 + a + 1)",
    "GF(2)[a]/(a^64 + a^4 + a^3 + a + 1)",
    "GF(2)[a]/(a^128 + a^7 + a^2 + a + 1)",
    "GF(3)[a]/(a^5 + 2a + 1)",
    "GF(32003)[a]/(a^2 + 1)",
    "GF(18446744069414584321)[a]/(a^2 - 7)",
    "GF(170141183460469231731687303715884105727)[a]/(a^2 + 1)",
];

#[test]
fn f4_agrees_with_buchberger_in_every_kind_of_field() {
    let fields: Vec<String> = boundary_primes().chain(EXTENSIONS.map(String::from)).chain(["2".to_owned()]).collect();
    for (seed, mut random) in cases(fields.len() as u64) {
        let field = &fields[seed as usize % fields.len()];
        let names: &[&str] = if field.contains('a') { &["x", "y", "z", "a"] } else { &["x", "y", "z"] };
        let equations: Vec<String> =
            (0..pick(&[2, 3, 3], &mut random)).map(|_| random_polynomial(names, 7, 2, &mut random)).collect();
        let order = pick(&["grevlex", "lex"], &mut random);
        let text = format!("variables: x, y, z\nfield: {field}\norder: {order}\n{}", equations.join("\n"));
        let [by_default, by_buchberger] = [BasisMethod::default(), BasisMethod::Buchberger].map(|method| {
            let basis = groebner_basis(&system(&text), &Options::default().basis_method(method), &Silent).unwrap();
            (lines(&basis.system), basis.dimension, basis.degree)
        });
        assert_eq!(by_default, by_buchberger, "{text}");
    }
}

/// Quadrics with all their terms, which have the solution (1, 2, 3, ...).
fn planted_quadrics(variables: usize, field: &str) -> String {
    let (_, mut random) = cases(1).next().unwrap();
    let shifted: Vec<String> = (1..=variables).map(|i| format!("(x{i} - {i})")).collect();
    let names: Vec<&str> = shifted.iter().map(String::as_str).collect();
    let mut quadric =
        |name: &&str| format!("{name} + {name}^2 + {name}*({})", random_polynomial(&names, 12, 1, &mut random));
    let mixed: Vec<String> = names.iter().map(&mut quadric).collect();
    format!("field: {field}\n{}", mixed.join("\n"))
}

#[test]
fn every_kernel_prints_the_same_solutions() {
    for field in [GOLDILOCKS, "170141183460469231731687303715884105727", "GF(32003)[a]/(a^2 + 1)"] {
        let input = planted_quadrics(4, field);
        let found = json("roots", &input);
        let is_planted = |solution: &serde_json::Value| {
            (0..4).all(|i| solution["coordinates"][i]["exact"] == ["1", "2", "3", "4"][i])
        };
        assert_eq!(found["degree"], 16);
        assert!(found["solutions"].as_array().unwrap().iter().any(is_planted));
        let mut portable = std::process::Command::new(crate::support::BINARY);
        portable.args(["roots", "--format", "json"]).env("EIGENROOT_KERNEL", "portable");
        assert_eq!(
            serde_json::from_str::<serde_json::Value>(&crate::support::finish(&mut portable, &input).stdout).unwrap(),
            found
        );
    }
}

#[test]
fn small_results_are_proved_and_large_ones_on_request() {
    let small = system(&planted_quadrics(3, GOLDILOCKS));
    assert_eq!(groebner_basis(&small, &Options::default(), &Silent).unwrap().certainty, Certainty::Proved);
    assert_eq!(roots(&small, &Options::default(), &Silent).unwrap().counts.certainty, Certainty::Proved);
    // Each degree has a matrix of its own, and so many of them are past the budget.
    let staircase: Vec<String> = (0..=600).map(|k| format!("x^{k}*y^{}", 1200 - 2 * k)).collect();
    let large = system(&format!("field: {GOLDILOCKS}\n{}", staircase.join("\n")));
    for (certify, certainty) in [(false, Certainty::Probable), (true, Certainty::Proved)] {
        let basis = groebner_basis(&large, &Options::default().certify(certify), &Silent).unwrap();
        assert_eq!((basis.degree, basis.certainty), ((600 * 601).into(), certainty));
    }
}

#[test]
fn the_field_equations_of_two_elements_change_no_basis() {
    let names = ["s", "t", "u", "v", "w", "x", "y", "z"];
    for (_, mut random) in cases(12) {
        let count = pick(&[2, 4, 7], &mut random);
        let equations = (0..count).map(|_| random_polynomial(&names, pick(&[3, 40], &mut random), 3, &mut random));
        let equations: Vec<String> = equations.chain(names.map(|name| format!("{name}^2 + {name}"))).collect();
        let text = format!("variables: {}\nfield: 2\n{}", names.join(", "), equations.join("\n"));
        // With one field equation added to another the ideal is the same, but F4 does not see that it is Boolean.
        let hidden = format!("{text} + y^2 + y");
        assert_eq!(basis_lines(&system(&text)), basis_lines(&system(&hidden)), "{text}");
    }
}

/// The points that `--in-field` lists.
fn points_in_field(input: &str) -> Vec<Vec<u64>> {
    let found = json("roots --in-field", input);
    let coordinate = |value: &serde_json::Value| value["exact"].as_str().unwrap().parse().unwrap();
    let point =
        |solution: &serde_json::Value| solution["coordinates"].as_array().unwrap().iter().map(coordinate).collect();
    let points: Vec<Vec<u64>> = found["solutions"].as_array().unwrap().iter().map(point).collect();
    assert_eq!(found["field_count"], points.len());
    points
}

#[test]
fn the_points_in_a_small_field_are_those_of_a_full_search() {
    for (seed, mut random) in cases(24) {
        let p = [2, 3, 5, 7][seed as usize % 4];
        let equations: Vec<String> =
            (0..=seed % 3).map(|_| random_polynomial(&["x", "y", "z"], 5, 3, &mut random)).collect();
        let text = format!("variables: x, y, z\nfield: {p}\n{}", equations.join("\n"));
        let read = system(&text);
        let all = (0..p * p * p).map(|index: u64| vec![index / (p * p), index / p % p, index % p]);
        let is_solution = |point: &Vec<u64>| read.polynomials().iter().all(|f| f.evaluate(point.clone()).unwrap() == 0);
        let expected: Vec<Vec<u64>> = all.filter(is_solution).collect();
        assert_eq!(points_in_field(&text), expected, "{text}");
        assert_eq!(
            count_roots(&read, &Options::default().in_field(true), &Silent).unwrap().count,
            expected.len(),
            "{text}"
        );
    }
}

#[test]
fn points_are_found_beside_multiple_ones_and_in_extensions() {
    let no_generating_form = format!("field: {GOLDILOCKS}\nx^2 (x - 5), y^2 (y^2 - 7)");
    assert_eq!(points_in_field(&no_generating_form), [[0, 0], [5, 0]]);
    assert_eq!(points_in_field("field: 7\nx^2 + y^2 + z^2, x != 0").len(), 48);
    // The Hermitian curve over GF(q^2) has q^3 affine points.
    assert_eq!(json("roots --in-field", "field: GF(4)\ny^2 + y = x^3")["field_count"], 8);
    assert_eq!(json("roots --in-field", "field: GF(9)\ny^3 + y = x^4")["field_count"], 27);
}

#[test]
fn a_search_that_is_too_long_is_refused() {
    let curve = system(&format!("field: {GOLDILOCKS}\nx^2 + y^2 = 1"));
    assert_eq!(roots(&curve, &Options::default().in_field(true), &Silent).unwrap_err().kind(), ErrorKind::Limit);
    let names: Vec<String> = (1..=40).map(|i| format!("x{i}")).collect();
    let hyperplane = format!("field: 2\n{}", names.join(" + "));
    assert_eq!(json("roots --in-field --count", &hyperplane)["field_count"], 1_u64 << 39);
    assert_eq!(eigenroot("roots --in-field", &hyperplane).status, 4);
}
