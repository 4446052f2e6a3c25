//! Universal Gröbner bases.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use eigenroot::{
    ErrorKind, Options, Polynomial, Progress, Silent, System, UniversalBasis, groebner_basis, universal_basis,
};
use rand::Rng;

use crate::support::{cases, eigenroot, json, lines, pick, random_polynomial, strings, system};

const STURMFELS: &str = "a^5 + b^3 + c^2 - 1, a^2 + b^2 + c - 1, a^6 + b^5 + c^3 - 1";

fn universal(input: &System) -> UniversalBasis {
    universal_basis(input, &Options::default(), &Silent).unwrap()
}

fn basis_for(input: &System, weights: &[u32]) -> Vec<Polynomial> {
    let weights: Vec<String> = weights.iter().map(u32::to_string).collect();
    let order = format!("weights({}), lex", weights.join(", ")).parse().unwrap();
    let ordered = input.clone().with_order(order).unwrap();
    groebner_basis(&ordered, &Options::default(), &Silent).unwrap().system.polynomials().to_vec()
}

/// The monomials without the field's generator. In a reduced basis they settle a polynomial up to a scalar.
fn support(f: &Polynomial, variables: usize) -> BTreeSet<Vec<u32>> {
    f.terms().map(|term| term.1[..variables].to_vec()).collect()
}

#[test]
fn it_lies_in_the_ideal_and_holds_the_reduced_basis_of_random_orders() {
    let fields = ["Q", "GF(2)", "GF(32003)", "Q[a]/(a^2 - 2)", "GF(3)[a]/(a^2 + 1)", "GF(18446744073709551629)"];
    for (seed, mut random) in cases(18) {
        let field = fields[seed as usize % fields.len()];
        let names = if field.contains('a') { &["x", "y", "z", "a"][..] } else { &["x", "y", "z"] };
        let count = pick(&[2, 2, 3], &mut random);
        let equations: Vec<String> = (0..count).map(|_| random_polynomial(names, 4, 2, &mut random)).collect();
        let text = format!("variables: x, y, z\nfield: {field}\n{}", equations.join("\n"));
        let input = system(&text);
        let found = universal(&input);
        let members = found.system.polynomials();
        let supports: BTreeSet<_> = members.iter().map(|f| support(f, 3)).collect();
        assert_eq!(supports.len(), members.len(), "{text}");
        assert_eq!(
            basis_for(&input.with_equations(members.to_vec()).unwrap(), &[1; 3]),
            basis_for(&input, &[1; 3]),
            "{text}"
        );
        for _ in 0..5 {
            let weights = [0; 3].map(|_| 1 << random.random_range(0..5) | random.random_range(0..2));
            let is_held = basis_for(&input, &weights).iter().all(|g| supports.contains(&support(g, 3)));
            assert!(is_held, "weights {weights:?} in {text}");
        }
    }
}

/// In two variables the cones are intervals of slopes, whose ends are fractions with small terms.
#[test]
fn in_the_plane_a_sweep_of_the_weights_finds_the_same_cones() {
    for text in ["x^2 + y^2 - 2, y - x^3", "x^3 + x*y^2 + y^4 + x^2*y^3 + 1", "x^2*y - y + 1, x*y^2 - x^2 + 3"] {
        let input = system(text);
        let slopes = (1..=9).flat_map(|a| (1..=2).flat_map(move |b| [[20 * a + 1, 20 * b], [20 * b, 20 * a + 1]]));
        let mut initial_ideals = BTreeSet::new();
        let mut supports = BTreeSet::new();
        for weights in slopes {
            let basis = basis_for(&input, &weights);
            initial_ideals.insert(basis.iter().map(|g| g.terms().next().unwrap().1.to_vec()).collect::<BTreeSet<_>>());
            supports.extend(basis.iter().map(|g| support(g, 2)));
        }
        let found = universal(&input);
        assert_eq!(found.cones, initial_ideals.len() as u64, "{text}");
        assert_eq!(
            found.system.polynomials().iter().map(|f| support(f, 2)).collect::<BTreeSet<_>>(),
            supports,
            "{text}"
        );
    }
}

#[test]
fn known_fans_have_their_sizes() {
    let minors = "a*f - b*e, a*g - c*e, a*h - d*e, b*g - c*f, b*h - d*f, c*h - d*g";
    for (text, cones, size) in [
        // The permutohedron: one cone for each order of the columns.
        (minors, 24, 6),
        ("w*y - x^2, w*z - x*y, x*z - y^2", 8, 5),
        // The bases and the circuits of a matroid: two of five general columns, and four of them.
        ("a + b + c + d + e, a + 2*b + 4*c + 8*d + 16*e - 1", 10, 5),
        ("x^300 - y^200", 2, 1),
        ("x*y, y^2", 1, 2),
        ("x, x - 1", 1, 1),
        ("variables: x\n0", 1, 0),
        ("3", 1, 1),
    ] {
        let found = universal(&system(text));
        assert_eq!((found.cones, found.system.polynomials().len()), (cones, size), "{text}");
    }
}

#[test]
fn the_order_decides_only_how_it_is_written() {
    let found = universal(&system("order: lex\ny - x^2, z - x^3"));
    let expected = ["y^3 - z^2", "x*z - y^2", "x*y - z", "x^2 - y", "x^3 - z"];
    assert_eq!(lines(&found.system), expected);
}

#[test]
fn the_command_gives_the_same_bytes_on_any_number_of_threads() {
    let input = "field: 5\nx^2 + 2*y*z + 1, y^2 + 3*x + z, z^2 + x*y";
    assert_eq!(json("gb --universal", input)["cones"], 37);
    assert_eq!(eigenroot("gb --universal -j 1", input).stdout, eigenroot("gb --universal -j 5", input).stdout);
    let curve = json("gb --universal --eliminate t", "x = t^2, y = t^3");
    assert_eq!((strings(&curve["polynomials"]), &curve["cones"]), (vec!["x^3 - y^2"], &2.into()));
    assert_eq!(strings(&json("gb --universal", "x*y = x, x != 0")["polynomials"]), ["y - 1"]);
}

#[test]
fn the_walk_reports_its_cones_and_can_be_stopped() {
    struct Impatient(AtomicUsize);
    impl Progress for Impatient {
        fn status(&self, status: std::fmt::Arguments<'_>) {
            self.0.fetch_add(usize::from(status.to_string().ends_with(" cones")), Ordering::Relaxed);
        }
        fn is_cancelled(&self) -> bool {
            self.0.load(Ordering::Relaxed) >= 5
        }
    }
    let stopped = universal_basis(&system(STURMFELS), &Options::default(), &Impatient(0.into()));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_degree_past_the_limit_is_an_error() {
    let outcome = eigenroot("gb --universal", "x - y^300, y - z^300");
    assert_eq!(outcome.status, 4);
    assert!(outcome.stderr.contains("the limit is 65535"), "{}", outcome.stderr);
}
