//! The eigenvalue and Kronecker solvers, against the parametrization.

use eigenroot::{
    DecompositionMethod, ErrorKind, ReadOptions, RootsMethod, Silent, Solutions, primary_decomposition, read_circuit,
    roots,
};
use rand::Rng;

use crate::families;
use crate::known::{ideal_of_points, irrational_points, outline};
use crate::support::{basis_lines, cases, eigenroot, json, lines, options, pick, random_polynomial, system};

fn solve(text: &str, method: RootsMethod, seed: u64) -> eigenroot::Result<Solutions> {
    roots(&system(text), &options(|options| (options.roots_method, options.seed) = (method, seed)), &Silent)
}

pub fn assert_agrees(text: &str, method: RootsMethod, seed: u64) {
    let [found, expected] = [method, RootsMethod::Rur].map(|method| solve(text, method, seed));
    let (Ok(found), Ok(expected)) = (&found, &expected) else {
        let cause =
            |outcome: eigenroot::Result<_>| outcome.map_err(|error| error.message().replace("proved", "probable"));
        // Two solvers that fail alike must not pass for two that agree.
        let expected = cause(expected);
        assert!(expected.as_ref().is_err_and(|message| message.contains("infinitely many")), "{found:?}\nin: {text}");
        return assert_eq!(cause(found), expected, "seed {seed}:\n{text}");
    };
    assert_eq!(
        (outline(found), found.counts.degree, found.counts.real_count),
        (outline(expected), expected.counts.degree, expected.counts.real_count),
        "seed {seed}:\n{text}"
    );
    let discs = |solutions: &Solutions| {
        solutions.list.iter().flat_map(|solution| solution.coordinates.clone()).map(|z| z.enclosure).collect::<Vec<_>>()
    };
    for (a, b) in discs(found).into_iter().zip(discs(expected)) {
        // There is no disc over a finite field, and one for every coordinate otherwise.
        assert_eq!([a.is_some(), b.is_some()], [expected.counts.real_count.is_some(); 2]);
        let Some((a, b)) = a.zip(b) else { continue };
        let distance =
            (a.re.to_rational() - b.re.to_rational()).square() + (a.im.to_rational() - b.im.to_rational()).square();
        assert!(distance <= (a.radius.to_rational() + b.radius.to_rational()).square(), "seed {seed}:\n{text}");
    }
}

#[test]
fn every_method_solves_the_families() {
    for (family, size) in [("katsura", 5), ("cyclic", 3), ("dense", 3), ("cubic", 2)] {
        for method in [RootsMethod::Eigen, RootsMethod::Macaulay, RootsMethod::Kronecker] {
            assert_agrees(&families::system(family, size), method, 0);
        }
    }
    assert_agrees(&families::system("noon", 3), RootsMethod::Kronecker, 0);
    assert_agrees(&families::system("noon", 4), RootsMethod::Eigen, 0);
}

#[test]
fn eigenvectors_survive_what_double_precision_does_not() {
    for text in [
        "(x - 1)*(x - 1 - 1/10^40), y = x^2",
        "(x^2 - 2)*(x^2 - 2 - 1/10^50), y = x + 1",
        "x^2 + 1/10^60, y = 1",
        "x^2 = 2*10^700, y*x = 1, y^3*10^700*2 = y",
        "x^20 = 2*(100*x - 1)^2",
        "(x^2 - 2)^2, (3y - 1)^2",
        "x^2 + 1, y = 3^99/7^99",
        "x, y",
        "x, x - 1",
        "x*y",
        "field: Q[a]/(a^2 + 1)\n(x - a)*(x^2 - 2), y^2 = a*x",
    ] {
        assert_agrees(text, RootsMethod::Eigen, 0);
    }
}

#[test]
fn eigenvectors_find_known_multiple_points() {
    for (seed, mut random) in cases(40) {
        let text = if seed % 2 == 0 {
            irrational_points("Q", &mut random)
        } else {
            ideal_of_points("variables: x, y, z\n", 3, &mut random).0
        };
        assert_agrees(&text, RootsMethod::Eigen, seed);
    }
}

#[test]
fn macaulay_pivots_and_refuses_solutions_at_infinity() {
    for text in ["y^2 - 1, x^2 - y", "x*y - 1, x^2 + y^2 - 2", "y - x^0, x^3 - y", "x^2, y^2"] {
        assert_agrees(text, RootsMethod::Macaulay, 0);
    }
    for (text, cause) in
        [("x*y - 1, x*y + x - 3", "at infinity"), ("x, y, x + y", "as many equations"), ("field: 7\nx", "complex")]
    {
        let error = solve(text, RootsMethod::Macaulay, 0).unwrap_err();
        assert!(error.kind() == ErrorKind::NotApplicable && error.message().contains(cause), "{error}");
    }
}

#[test]
fn kronecker_agrees_on_random_systems_with_inequations() {
    for (seed, mut random) in cases(120) {
        let names = &["x", "y", "z"][..random.random_range(1..4)];
        let field = pick(&["Q", "Q", "1073741827", "2305843009213693951"], &mut random);
        let mut polynomial = |terms| random_polynomial(names, terms, 2, &mut random);
        let shared = if seed % 3 == 0 { polynomial(2) } else { "1".to_owned() };
        let equations: Vec<String> =
            (0..names.len() + usize::from(seed % 5 == 0)).map(|_| format!("({shared})*({})", polynomial(4))).collect();
        let inequation = if seed % 9 == 0 { "1" } else { &shared };
        assert_agrees(
            &format!("variables: {}\nfield: {field}\n{},\n{inequation} != 0", names.join(","), equations.join(",\n")),
            RootsMethod::Kronecker,
            seed,
        );
    }
}

#[test]
fn kronecker_finds_the_local_algebras() {
    for (seed, mut random) in cases(12) {
        let field = pick(&["Q", "1073741827"], &mut random);
        let text = if seed % 4 > 0 {
            format!(
                "variables: x, y, z\nfield: {field}\n{}",
                basis_lines(&system(&irrational_points(field, &mut random))).join(",\n")
            )
        } else {
            format!("field: {field}\n(x^2 - 2)^2 + y^3, y^2*(x^2 - 2), x != 5")
        };
        assert_agrees(&text, RootsMethod::Kronecker, seed);
        let [found, expected] = [DecompositionMethod::Kronecker, DecompositionMethod::Auto].map(|method| {
            let options =
                options(|options| (options.decomposition_method, options.local, options.seed) = (method, true, seed));
            let components = primary_decomposition(&system(&text), &options, &Silent).unwrap().components;
            // The methods differ in what they prove unasked.
            components
                .into_iter()
                .map(|part| (part.primary.system, part.prime.system, part.multiplicity, part.local))
                .collect::<Vec<_>>()
        });
        assert_eq!(found, expected, "seed {seed}:\n{text}");
    }
}

#[test]
fn kronecker_says_when_it_does_not_apply() {
    for (input, cause) in [
        ("field: 7\nx^2 - y, y^2 - x", "too small"),
        ("x*y, x*(x - 1)", "dimension is 1"),
        ("field: Q[a]/(a^2 + 1)\nx - a", "prime fields"),
    ] {
        let outcome = eigenroot("roots --method kronecker", input);
        assert!(outcome.status == 3 && outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}

#[test]
fn determinants_have_their_known_values() {
    for size in [1, 2, 3, 5, 8, 9, 10] {
        // Vandermonde's matrix at x, 2, 3, and so on.
        let nodes: Vec<String> = std::iter::once("x".to_owned()).chain((2..=size).map(|k| k.to_string())).collect();
        let rows: Vec<String> = nodes
            .iter()
            .map(|node| format!("[{}]", (0..size).map(|k| format!("{node}^{k}")).collect::<Vec<_>>().join(", ")))
            .collect();
        let product: String = (0..size)
            .flat_map(|j| (0..j).map(move |i| (i, j)))
            .map(|(i, j)| format!("*({} - {})", nodes[j], nodes[i]))
            .collect();
        assert_eq!(lines(&system(&format!("det([{}]) = 1{product}", rows.join(",\n")))), ["0"]);
    }
    for (input, cause) in
        [("det([[x, 1]])", "square"), ("det(x)", "list of rows"), ("det([[x, 1], [2, 3]", "input ends")]
    {
        assert!(input.parse::<eigenroot::System>().unwrap_err().message().contains(cause), "{input}");
    }
}

#[test]
fn a_system_too_large_to_expand_is_solved() {
    let text = families::system("springs", 17);
    assert!(!read_circuit(text.as_bytes(), &ReadOptions::default()).unwrap().can_expand());
    let refusal = eigenroot("gb", &families::system("springs", 33));
    assert!(refusal.status == 4 && refusal.stderr.contains("--method kronecker"), "{}", refusal.stderr);
    assert_eq!(json("roots --count --field 1073741827", &text)["count"], 16 * 15);
    assert_agrees(&families::system("springs", 5), RootsMethod::Kronecker, 0);
}

#[test]
fn no_input_is_fitted_to_the_primes_or_exact_by_one_of_them() {
    let inconsistent = "x = 1, x = 538919681994664965169943236183263443";
    for method in ["auto", "eigen", "kronecker"] {
        assert_eq!(json(&format!("roots --method {method}"), inconsistent)["count"], 0, "{method}");
    }
    let found = json("roots --method eigen", "x^2 - 1e100*x + y - 1, y = 1666648572276322464352635091");
    assert_eq!(found["count"], 2);
    for solution in found["solutions"].as_array().unwrap() {
        assert!(solution["coordinates"][0].get("exact").is_none() && solution["coordinates"][1]["exact"].is_string());
    }
}

#[test]
fn a_long_fraction_beside_irrational_coordinates_is_exact() {
    for (text, rational) in [("(x - 1)*(x - 1 - 1e-30), y^2 = x + 2", 4), ("(x - 1 - 1e-90)*(x^2 - 2), y^2 = x + 2", 2)]
    {
        let list = solve(text, RootsMethod::Rur, 0).unwrap().list;
        assert_eq!(list.iter().filter(|solution| solution.coordinates[0].exact.is_some()).count(), rational, "{text}");
    }
}
