//! Inputs on which a shortcut would give a wrong answer, a wrong `proved`, or a wrong refusal.

use rug::Integer;

use crate::support::{eigenroot, json, strings};

const GAUSSIAN: &str = "field: Q[a]/(a^2 + 1)\n";

/// The order of the group of the curve BN254, and the characteristic of the curve BLS12-381.
const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
const BLS12_381: &str = "4002409555221667393417789825735904156556882819939007885332058136124031650490837864442687629129015664037894272559787";

fn assert_basis(arguments: &str, input: &str, expected: &[&str]) {
    assert_eq!(strings(&json(arguments, input)["polynomials"]), expected, "{arguments}\n{input}");
}

/// The basis and the multiplicity of each prime.
fn components(input: &str) -> Vec<(String, u64)> {
    let component = |found: &serde_json::Value| {
        let [degree, prime_degree] = ["degree", "prime_degree"].map(|key| found[key].as_u64().unwrap());
        (strings(&found["prime"]).join(", "), degree / prime_degree)
    };
    json("primdec", input)["components"].as_array().unwrap().iter().map(component).collect()
}

/// Each constant has a norm that is a prime of the size that is drawn. `src/factor/planted.rs`
/// fits such constants to the very primes of a run.
#[test]
fn zero_divisors_modulo_a_prime_do_no_harm() {
    assert_basis("gcd --certify", &format!("{GAUSSIAN}x^2 - 1, (12019 + 19696*a)*(x + 1)"), &["x + 1"]);
    for (input, expected) in [
        ("(21835 + 3796*a)*(x^2 - y^2)", &[("x - y", 1), ("x + y", 1)][..]),
        ("(11984 + 18341*a)*(x + 1)^2", &[("x + 1", 2)]),
    ] {
        let found = json("factor --certify", &format!("{GAUSSIAN}{input}"));
        let factors = found["results"][0]["factors"].as_array().unwrap().iter();
        let factors = factors.map(|f| (f["polynomial"].as_str().unwrap(), f["multiplicity"].as_u64().unwrap()));
        assert_eq!(factors.collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_modulus_that_splits_modulo_every_prime() {
    // The generator is √2 + √3.
    let found = json("factor --certify", "field: Q[a]/(a^4 - 10a^2 + 1)\n(x^2 - 2y^2)*(x^2 - 3)*(x^2 - 5y^2)");
    assert_eq!(found["results"][0]["factors"].as_array().unwrap().len(), 5);
}

#[test]
fn small_factorizations_and_tables_are_proved_unasked() {
    assert_eq!(json("factor", "x^4 - y^4")["certainty"], "proved");
    assert_eq!(json("factor", &format!("{GAUSSIAN}x^2 + y^2"))["certainty"], "proved");
    assert_eq!(json("factor", "x^40 - 2")["certainty"], "probable");

    assert_eq!(json("points", "x, y\n0, 1/2\n3, 4")["certainty"], "proved");
    assert_eq!(json("points", "x, y\n0, 1e4000\n3, 4")["certainty"], "probable");
    let many: Vec<String> = (0..40).map(|x| x.to_string()).collect();
    assert_eq!(json("points", &format!("x\n{}", many.join("\n")))["certainty"], "probable");
}

#[test]
fn the_fields_of_cryptography_are_proved() {
    let mersenne = ((Integer::from(1) << 521_u32) - 1_u32).to_string();
    for p in [BN254, BLS12_381, &mersenne] {
        assert_eq!(json(&format!("gb --field {p}"), "x^2 - y, x*y - 1")["certainty"], "proved");
    }
}

#[test]
fn a_characteristic_without_a_proof_gives_no_proved_result() {
    let p = (Integer::from(1) << 650_u32).next_prime();
    for command in ["gb", "roots", "factor", "gcd", "radical", "primdec", "galois", "prove --claim x^4-1"] {
        assert_eq!(json(&format!("{command} --field {p}"), "x^2 - 1")["certainty"], "probable", "{command}");
    }
    assert_eq!(json(&format!("points --field {p}"), "x\n1\n2")["certainty"], "probable");
    let mersenne = (Integer::from(1) << 1279_u32) - 1_u32;
    assert_eq!(json(&format!("gb --certify --field {mersenne}"), "x^2 - 1")["certainty"], "proved");
}

#[test]
fn moments_raise_the_degree_past_macaulays_bound() {
    assert_basis("radical --method moments", "x^3 - 1, x^3 - x", &["x - 1"]);
    assert_basis("radical --method moments", "x^5 - 1, x^5 - x^2, y^2 - x", &["x - 1", "y^2 - 1"]);
    assert_basis("radical --method moments", "x^3 - 2, x^3 - x", &["1"]);
}

#[test]
fn moments_form_a_moment_matrix_for_a_square_system() {
    let outcome = eigenroot("radical --method moments -v --field 101", "x^2, y^2 - 1");
    assert!(outcome.stderr.contains("moment matrix of size 4"), "{}", outcome.stderr);
}

#[test]
fn the_generator_of_a_field_is_no_variable() {
    for (input, degree) in [("a*x - 1", 1), ("a*x^2 - y, (1 + a)*y^2 - x*y + a", 4), ("(a*x - 1)^2, a*y - x", 2)] {
        let input = format!("{GAUSSIAN}{input}");
        let found = json("roots --method macaulay", &input);
        assert_eq!(found["degree"], degree, "{input}");
        assert_eq!(found["count"], json("roots", &input)["count"], "{input}");
        assert_eq!(json("radical --method moments", &input), json("radical", &input), "{input}");
    }
    let outcome = eigenroot("roots --method macaulay", &format!("{GAUSSIAN}x + a*y - 1, a*x^2 - x*y - 3"));
    assert!(outcome.status == 3 && outcome.stderr.contains("at infinity"), "{}", outcome.stderr);
    for method in ["traces", "moments"] {
        let arguments = format!("radical --method {method}");
        assert_basis(&arguments, "field: GF(3)[a]/(a^2 + 1)\n(a*x - 1)^2", &["x + a"]);
        assert!(eigenroot(&arguments, "field: GF(9)\nx^3").stderr.contains("which is 3 with multiplicity"));
    }
}

#[test]
fn inseparable_ideals_have_a_radical() {
    assert_basis("radical --field 2", "x^2 + y, z^2 + w", &["z^2 + w", "x^2 + y"]);
    // The nilpotent is z + x + y, although each unknown has an irreducible polynomial.
    let header = "variables: x, y, z, s, t\nfield: 2\n";
    let input = format!("{header}x^2 + s, y^2 + t, z^2 + s + t");
    assert_eq!(json("radical", &input), json("gb", &format!("{input}, x + y + z")));
}

#[test]
fn inseparable_ideals_decompose() {
    assert_eq!(components("field: 3\nx^3 - y, z^3 - w"), [("z^3 + 2*w, x^3 + 2*y".to_owned(), 1)]);
    for (input, multiplicities) in [
        ("field: 2\nx^4 + s, y^2 + t, z^2 + u", &[1][..]),
        ("field: GF(4)\nx^2 + s, y^2 + a*t", &[1]),
        ("field: 2\nx^2 + s, y^2 + t, z^2 + s*t", &[2]),
        ("field: 3\nx^3 - s, y^3 - t, z^3 - s^2 - t", &[3]),
        ("field: 2\nx^2 + s, y^2 + t, z^2 + z + s, w^2 + w + x", &[1, 1]),
        ("field: 2\nx^2 + x + s, y^2 + y + t, z^2 + z + u", &[1]),
    ] {
        let found: Vec<u64> = components(input).into_iter().map(|component| component.1).collect();
        assert_eq!(found, multiplicities, "{input}");
    }
}
