//! Inputs on which the usual route to a basis is hopeless, and another is quick.

use crate::support::{eigenroot, json, strings};

/// The first moments of a mixture of two normal distributions. They are a lex basis as they stand.
const MOMENTS: &str = "m1 = p*a + (1-p)*b
m2 = p*(a^2+s) + (1-p)*(b^2+t)
m3 = p*(a^3+3*a*s) + (1-p)*(b^3+3*b*t)
m4 = p*(a^4+6*a^2*s+3*s^2) + (1-p)*(b^4+6*b^2*t+3*t^2)
m5 = p*(a^5+10*a^3*s+15*a*s^2) + (1-p)*(b^5+10*b^3*t+15*b*t^2)";
const LEX: &str = "--vars m5,m4,m3,m2,m1,p,a,b,s,t --order lex";

/// The lines of `-v` that name a route.
fn routes(arguments: &str, input: &str) -> Vec<String> {
    let outcome = eigenroot(&format!("{arguments} -v"), input);
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
    let without_work = |line: &str| line.split([',', ';']).next().unwrap().to_owned();
    outcome.stderr.lines().filter_map(|line| line.strip_prefix("route: ")).map(without_work).collect()
}

#[test]
fn a_basis_is_taken_as_it_stands() {
    let basis = json(&format!("gb {LEX} --field 2147483647"), MOMENTS);
    assert_eq!(strings(&basis["polynomials"]).len(), 5);
    assert_eq!(basis["dimension"], 5);
    assert_eq!(basis["degree"].to_string().trim_matches('"'), "84");
    let remainder = json(&format!("reduce {LEX} --poly m1+p*b"), MOMENTS);
    assert_eq!(strings(&remainder["polynomials"]), ["p*a + b"]);
}

#[test]
fn the_same_route_wins_on_any_number_of_threads() {
    for threads in [1, 3] {
        assert_eq!(routes(&format!("reduce {LEX} --poly m5 -j {threads}"), MOMENTS), ["F4 in the order asked for"]);
    }
    assert_eq!(routes("gb --field 101 --method f4", "x^2 + y^2 = 5, x*y = 2"), ["F4 for a graded order"]);
}

#[test]
fn claims_need_no_order_in_particular() {
    let variance = "m2-m1^2-p*s-(1-p)*t";
    assert_eq!(eigenroot(&format!("prove --claim {variance}-p*(1-p)*(a-b)^2"), MOMENTS).status, 0);
    assert_eq!(eigenroot(&format!("prove --claim {variance}"), MOMENTS).status, 1);
    let conditional = eigenroot(&format!("prove --claim {variance}"), &format!("{MOMENTS}\np*(s - 1)"));
    assert!(conditional.stdout.contains("under the condition s - 1 != 0"), "{}", conditional.stdout);
}

#[test]
fn components_are_found_in_the_free_variables() {
    let arguments = format!("{LEX} --field 536870909");
    let input = format!("{MOMENTS}\np^2*(p - 1)");
    let radical = json(&format!("radical {arguments}"), &input);
    assert_eq!(radical["polynomials"], json(&format!("gb {arguments}"), &format!("{MOMENTS}\np^2 - p"))["polynomials"]);
    let found = json(&format!("primdec {arguments}"), &input);
    let mut firsts: Vec<&str> =
        found["components"].as_array().unwrap().iter().map(|c| strings(&c["primary"])[0]).collect();
    firsts.sort_unstable();
    assert_eq!(firsts, ["p + 536870908", "p^2"]);
}

/// Rounds of x -> (x + k + c)^5 from two starts, with the ends that the key 77 gives.
fn cipher(p: u128, rounds: u128) -> String {
    let mut lines = vec![format!("field: {p}")];
    for (name, start) in [("x", 1_u128), ("y", 2)] {
        let mut value = start;
        let mut state = start.to_string();
        for round in 1..=rounds {
            value = (0..5).fold(1, |power, _| power * (value + 77 + round) % p);
            let next = if round == rounds { value.to_string() } else { format!("{name}{round}") };
            lines.push(format!("({state} + k + {round})^5 = {next}"));
            state = next;
        }
    }
    lines.join("\n")
}

#[test]
fn rounds_of_a_cipher_are_substituted() {
    let input = cipher(1_000_003, 5);
    assert!(strings(&json("gb", &input)["polynomials"]).contains(&"k + 999926"));
    assert_eq!(routes("gb", &input), ["substitution and a gcd in the one free variable"]);
    let small = cipher(1_000_003, 3);
    assert!(routes("gb --method f4", &small).iter().all(|route| route.starts_with("F4")));
    assert_eq!(json("gb --method f4", &small)["polynomials"], json("gb", &small)["polynomials"]);
}

#[test]
fn cofactors_need_not_all_syzygies() {
    // Runge and Kutta's conditions of order four imply that the last node is 1.
    let conditions = "b1+b2+b3+b4 = 1, b2*c2+b3*c3+b4*c4 = 1/2, b2*c2^2+b3*c3^2+b4*c4^2 = 1/3,
        b3*a32*c2+b4*(a42*c2+a43*c3) = 1/6, b2*c2^3+b3*c3^3+b4*c4^3 = 1/4, b3*c3*a32*c2+b4*c4*(a42*c2+a43*c3) = 1/8,
        b3*a32*c2^2+b4*(a42*c2^2+a43*c3^2) = 1/12, b4*a43*a32*c2 = 1/24";
    for field in ["Q", "32003"] {
        // Only cofactors that were multiplied out give a proof.
        let found = json(&format!("reduce --cofactors --poly c4-1 --field {field}"), conditions);
        assert_eq!((strings(&found["polynomials"]), &found["certainty"]), (vec!["0"], &"proved".into()));
    }
}

#[test]
fn points_that_no_form_generates_are_counted_by_traces() {
    // Each of the two equations has two double roots and a simple one, in a skew pair of coordinates.
    let input = "((x + y)^2 - 2)^2*(x + y - 1), ((x - 2*y)^2 + 3)^2*(x - 2*y - 5)";
    let found = json("roots --method rur", input);
    let mut multiplicities: Vec<u64> =
        found["solutions"].as_array().unwrap().iter().map(|point| point["multiplicity"].as_u64().unwrap()).collect();
    multiplicities.sort_unstable();
    assert_eq!(multiplicities, [1, 2, 2, 2, 2, 4, 4, 4, 4]);
    assert_eq!(found["real_count"].to_string().trim_matches('"'), "3");
}

#[test]
fn a_u_resultant_is_the_resultant_with_a_linear_form() {
    // These have simple and multiple solutions, some at infinity, and infinitely many.
    for equations in
        ["x^2 + 3*y^2 = 5, 2*x^2*y = y + 7/3", "x^2, (x - y)^2", "x*y = 1, x*y^2 + y = 3", "x*(y - 1), x*(x + y)"]
    {
        for field in ["Q", "3", "101"] {
            let equations = equations.replace("/3", if field == "3" { "" } else { "/3" });
            let general = format!("variables: x, y, u0, u1, u2\n{equations}, u0 + u1*x + u2*y");
            let expected = json(&format!("resultant --macaulay --var x,y --field {field}"), &general);
            let found = json(&format!("resultant --u --field {field}"), &equations);
            assert_eq!(found["polynomials"], expected["polynomials"], "{equations} over {field}");
        }
    }
}

#[test]
fn an_expansion_in_which_much_cancels_is_not_refused() {
    // Every s is x + y, and the bound on its terms grows with each.
    let step =
        |i: usize| format!("s{i} := (s{0} + 1)*(t{0} - 1) - s{0}*t{0} + 2*s{0} - t{0} + 1\nt{i} := s{i} + z", i - 1);
    let steps: Vec<String> = (1..=10).map(step).collect();
    let input = format!("s0 := x + y\nt0 := s0 + z\n{}\ns10", steps.join("\n"));
    assert!(!eigenroot::read_circuit(input.as_bytes(), &Default::default()).unwrap().can_expand());
    assert_eq!(strings(&json("gb", &input)["polynomials"]), ["x + y"]);
}
