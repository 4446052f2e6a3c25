//! Orders, operations on ideals, division, and claims.

use eigenroot::{
    BasisMethod, Claim, Division, Operations, Options, Order, Silent, System, change_order, groebner_basis, prove,
    read_polynomials, reduce, transform,
};
use rand::Rng;

use crate::families;
use crate::support::{
    FIELDS, Random, basis_lines, cases, eigenroot, json, lines, options, pick, random_polynomial, shell, strings,
    system,
};

const NAMES: [&str; 3] = ["x", "y", "z"];
const ORDERS: [&str; 7] = [
    "lex",
    "grlex",
    "lex(1),grevlex",
    "grevlex(2),grlex(1)",
    "weights(1/2,3,1),lex",
    "weights(1,0,2)",
    "weights(1,1,1),weights(-1,2,0),lex",
];

fn random_system(field: &str, order: &str, count: usize, random: &mut Random) -> System {
    let equations: Vec<String> = (0..count).map(|_| random_polynomial(&NAMES, 3, 2, random)).collect();
    system(&format!("variables: x, y, z\nfield: {field}\norder: {order}\n{}", equations.join(",\n")))
}

fn with_equations(like: &System, equations: &[String]) -> System {
    system(&format!(
        "variables: {}\nfield: {}\norder: {}\n[{}]",
        like.variables().join(","),
        like.field(),
        like.order(),
        equations.join(",\n")
    ))
}

fn transformed(input: &System, adjust: impl FnOnce(&mut Operations)) -> System {
    let mut operations = Operations::default();
    adjust(&mut operations);
    transform(input, &operations, &Options::default(), &Silent).unwrap().system
}

fn contains(ideal: &System, polynomials: &[String]) -> bool {
    prove(ideal, Claim::InIdeal(&read_polynomials(polynomials, ideal).unwrap()), &Options::default(), &Silent)
        .unwrap()
        .holds
}

fn products(first: &System, second: &System) -> Vec<String> {
    let nonzero = |system: &System| lines(system).into_iter().filter(|line| line != "[]").collect::<Vec<_>>();
    nonzero(first).iter().flat_map(|f| nonzero(second).into_iter().map(move |g| format!("({f})*({g})"))).collect()
}

#[test]
fn every_order_agrees_with_buchberger() {
    for (seed, mut random) in cases(250) {
        let input = random_system(
            pick(&FIELDS, &mut random),
            pick(&ORDERS, &mut random),
            random.random_range(1..4),
            &mut random,
        );
        let reference =
            groebner_basis(&input, &options(|options| options.basis_method = BasisMethod::Buchberger), &Silent)
                .unwrap();
        assert_eq!(basis_lines(&input), lines(&reference.system), "seed {seed}");
    }
}

#[test]
fn a_change_of_order_and_back_is_the_identity() {
    for (family, field) in [("katsura", "Q"), ("cyclic", "Q"), ("cyclic", "32003"), ("noon", "2305843009213693951")] {
        let graded =
            system(&format!("field: {field}\n{}", families::system(family, if family == "noon" { 3 } else { 5 })));
        for order in ["lex", "lex(2),grlex"].map(|order| order.parse::<Order>().unwrap()) {
            let there = change_order(&graded, order, &Options::default(), &Silent).unwrap();
            let back = change_order(&there.system, Order::Grevlex, &Options::default(), &Silent).unwrap();
            assert_eq!(lines(&back.system), basis_lines(&graded), "{family} over {field}");
        }
    }
}

#[test]
fn what_is_no_monomial_order_is_refused() {
    for (order, cause) in [
        ("weights(1,-1)", "puts y below 1"),
        ("weights(1,0),weights(0,-1)", "puts y below 1"),
        ("weights(1,2,3)", "for 3 variables"),
        ("lex(1)", "for 1 variables"),
        ("lex,grevlex(1)", "only the last"),
        ("weights(1,1/0)", "not a weight"),
        ("lex(1),weights(1,2)", "before"),
        ("lex(2", "never closed"),
        ("revlex", "not a known order"),
    ] {
        let outcome = eigenroot(&format!("gb --order {order}"), "x + y");
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{order}: {}", outcome.stderr);
    }
}

#[test]
fn worked_operations() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("other"), "x, y").unwrap();
    for (arguments, expected) in [
        ("--eliminate t -e 'x = t^2-1' -e 'y = t^3-t'", "x^3 + x^2 - y^2\n"),
        ("--eliminate x -e 'x*y = 1'", "[]\n"),
        ("--eliminate x,y -e 'x*y = 1, x'", "1\n"),
        ("--eliminate y --order 'weights(1,1,5)' -e 'y = x^2, z = y^2'", "z - x^4\n"),
        ("--eliminate x --field 'Q[a]/(a^2-2)' -e 'x = a*y, x^2 = a'", "y^2 - 1/2*a\n"),
        ("--saturate x -e 'x^3*y, x*z^2'", "y\nz^2\n"),
        ("--quotient other -e 'x^2, x*y'", "x\n"),
        ("--intersect other --field 7 -e z", "z*y\nz*x\n"),
    ] {
        assert_eq!(shell(&format!("eigenroot gb {arguments} | tail -n +5"), &folder).stdout, expected, "{arguments}");
    }
}

#[test]
fn intersections_and_quotients_obey_their_definitions() {
    for (seed, mut random) in cases(60) {
        let field = pick(&FIELDS[..10], &mut random);
        let [first, second] =
            [2, 1 + seed as usize % 2].map(|count| random_system(field, "grevlex", count, &mut random));
        let meet = transformed(&first, |operations| operations.intersect = Some(second.clone()));
        assert!(
            contains(&first, &lines(&meet))
                && contains(&second, &lines(&meet))
                && contains(&meet, &products(&first, &second)),
            "seed {seed}"
        );
        let [quotient, of_meet] =
            [&first, &meet].map(|ideal| transformed(ideal, |operations| operations.quotient = Some(second.clone())));
        assert!(
            quotient == of_meet
                && contains(&first, &products(&quotient, &second))
                && contains(&quotient, &lines(&first)),
            "seed {seed}"
        );
    }
}

#[test]
fn quotients_and_remainders_add_up() {
    for (seed, mut random) in cases(120) {
        let input = random_system(
            pick(&FIELDS, &mut random),
            pick(&["grevlex", "lex"], &mut random),
            1 + seed as usize % 3,
            &mut random,
        );
        let f = random_polynomial(&NAMES, 5, 4, &mut random);
        let divide = |division| {
            reduce(&input, &read_polynomials(&[&f], &input).unwrap(), division, &Options::default(), &Silent).unwrap()
        };
        assert_eq!(divide(Division::Cofactors).system, divide(Division::NormalForm).system);
        for found in [Division::Cofactors, Division::AsGiven].map(divide) {
            let sum: String = found.quotients[0]
                .iter()
                .zip(lines(&input))
                .map(|(q, g)| format!(" + ({})*({g})", text_of(q, &input)))
                .collect();
            let rest = with_equations(&input, &[format!("{}{sum} = {f}", lines(&found.system)[0])]);
            assert!(rest.polynomials()[0].is_zero(), "seed {seed}");
        }
    }
}

fn text_of(f: &eigenroot::Polynomial, ring: &System) -> String {
    let names = || ring.variables().iter().map(String::as_str).chain(ring.field().generator_name());
    f.terms()
        .map(|(c, monomial)| {
            names().zip(monomial).fold(format!(" + ({c})"), |term, (name, e)| format!("{term}*{name}^{e}"))
        })
        .fold("0".to_owned(), |sum, term| sum + &term)
}

#[test]
fn division_as_given_depends_on_the_list() {
    for (list, remainder, quotients) in
        [("x*y - 1, y^2 - 1", "x + y + 1", ["x + y", "1"]), ("y^2 - 1, x*y - 1", "2*x + 1", ["x + 1", "x"])]
    {
        let found = json("reduce --as-given --order lex --poly x^2*y+x*y^2+y^2", list);
        assert_eq!(
            (strings(&found["polynomials"]), strings(&found["quotients"][0])),
            (vec![remainder], quotients.to_vec())
        );
    }
}

#[test]
fn the_circle_theorem_of_apollonius_needs_a_condition() {
    let question = "prove --claim p^2-x*p+q^2-y*q";
    let hypotheses = "y*q-p*x, y*p+x*q-2*x*y";
    let outcome = eigenroot(question, hypotheses);
    assert_eq!((outcome.status, outcome.stdout.lines().last()), (1, Some("that holds under the condition y != 0")));
    assert_eq!(eigenroot(question, &format!("{hypotheses}, y != 0")).status, 0);
}

#[test]
fn claims_get_yes_or_no() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("other"), "x + y, x - y").unwrap();
    for (arguments, status, says) in [
        ("--claim x -e x^2", 0, "yes"),
        ("--claim x --in-ideal -e x^2", 1, "fails for x"),
        ("--claim x -e 'x^2 + 1'", 1, "fails for x\n"),
        ("--claim x=5 -e 'x, x - 1'", 0, "no solution"),
        ("--equal other -e x -e y", 0, "yes"),
        ("--equal other -e x -e y --field 2", 1, "fails for y"),
        ("--equal other -e x", 1, "fails for y"),
    ] {
        let outcome = shell(&format!("eigenroot prove {arguments}"), &folder);
        assert!(
            outcome.status == status && outcome.stdout.contains(says) && outcome.stderr.is_empty(),
            "{arguments}: {}{}",
            outcome.stdout,
            outcome.stderr
        );
    }
}
