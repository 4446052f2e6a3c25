//! Factors and greatest common divisors, over every kind of field.

use eigenroot::{FactorMethod, Factorization, Format, Options, Report, Silent, factor, gcd};
use rand::Rng;

use crate::support::{FIELDS, cases, eigenroot, json, lines, options, pick, printed, random_polynomial, system};

/// The factorization, and its text.
fn factored(text: &str, method: FactorMethod, seed: u64) -> (Factorization, String) {
    let input = system(text);
    let mut options = Options::default();
    options.factor_method = method;
    options.seed = seed;
    let found = factor(&input, &options, &Silent).unwrap_or_else(|error| panic!("{error}\nin: {text}"));
    let product = printed(Report::Factorizations(&input, &found), Format::Text);
    assert_eq!(system(&product), input, "seed {seed}: {text}\ngave {product}");
    (found.results[0].clone(), product.lines().last().unwrap().to_owned())
}

fn count(found: &Factorization) -> usize {
    found.factors.iter().map(|factor| factor.1).sum()
}

#[test]
fn factors_multiply_back_and_both_methods_agree() {
    for (seed, mut random) in cases(100) {
        let field = pick(&FIELDS, &mut random);
        let names = &["x", "y", "z", "w"][..pick(&[1, 1, 2, 3, 4], &mut random)];
        let header = format!("variables: {}\nfield: {field}\n", names.join(","));
        let letters = [names, &["a"][..usize::from(field.contains('['))]].concat();
        let degree = if names.len() == 1 { 7 } else { 3 };
        let parts: Vec<_> = (0..3)
            .map(|_| (random_polynomial(&letters, 4, degree, &mut random), pick(&[1, 1, 1, 2, 3], &mut random)))
            .collect();
        let text =
            header.clone() + &parts.iter().map(|(f, power)| format!("({f})^{power}")).collect::<Vec<_>>().join("*");
        let (found, _) = factored(&text, FactorMethod::Auto, seed);
        assert_eq!(found, factored(&text, FactorMethod::Berlekamp, seed + 1).0, "{text}");
        let separately = parts
            .iter()
            .map(|(f, power)| power * count(&factored(&format!("{header}{f}"), FactorMethod::Auto, seed).0));
        assert!(found.unit.is_zero() || count(&found) == separately.sum::<usize>(), "seed {seed}: {text}");
    }
}

#[test]
fn sparse_factors_in_many_variables_come_back() {
    const NAMES: [&str; 7] = ["t", "u", "v", "w", "x", "y", "z"];
    for (seed, mut random) in cases(8) {
        let header = format!("variables: {}\nfield: {}\n", NAMES.join(","), pick(&["Q", "2", "32003"], &mut random));
        let parts = [
            format!("t^2 + 1 + {}", random_polynomial(&NAMES, 12, 5, &mut random)),
            format!("t^3*u + v + {}", random_polynomial(&NAMES, 12, 5, &mut random)),
            format!("t^2 + x^2*y + (z - 1)*z*(z + 1)*u*t + {}", random_polynomial(&NAMES, 3, 2, &mut random)),
        ];
        let count_of = |f: &str| count(&factored(&format!("{header}{f}"), FactorMethod::Auto, seed).0);
        let separately: usize = parts.iter().map(|f| count_of(f)).sum();
        assert_eq!(count_of(&format!("({})", parts.join(")*("))), separately, "seed {seed}: {parts:?}");
    }
}

#[test]
fn worked_examples() {
    for (text, expected) in [
        ("0", "0"),
        ("-6/5", "-6/5"),
        ("2/3 - 2/3x^2", "-2/3*(x - 1)*(x + 1)"),
        ("x^4 + 4y^4", "(x^2 - 2*x*y + 2*y^2)*(x^2 + 2*x*y + 2*y^2)"),
        ("x^2 - 2y^2", "(x^2 - 2*y^2)"),
        ("field: 2\nx^4 + y^2 + 1", "(x^2 + y + 1)^2"),
        ("field: 2\nx^2 + x*y + y^2", "(x^2 + x*y + y^2)"),
        ("field: GF(4)\nx^2 + x*y + y^2", "(x + y*a)*(x + y*a + y)"),
        ("field: GF(9)\nx^3 - a", "(x + a)^3"),
        ("field: 3\n2x^9 + x^3", "2*x^3*(x + 1)^3*(x + 2)^3"),
        ("field: Q[i]/(i^2 + 1)\ni*x^2 + i", "i*(x - i)*(x + i)"),
        ("field: Q[a]/(a^3 - 2)\nx^3 - 2", "(x - a)*(x^2 + x*a + a^2)"),
    ] {
        assert_eq!(factored(text, FactorMethod::Auto, 0).1, expected);
    }
}

#[test]
fn many_modular_factors_cost_no_search() {
    // The minimal polynomial of a sum of square roots has factors of degree at most 2 modulo every prime.
    let mut sum = "x - 1".to_owned();
    for prime in [2, 3, 5, 7, 11, 13] {
        let resultant = eigenroot("resultant --var y", &format!("{}, y^2 - {prime}", sum.replace('x', "(x - y)")));
        sum = resultant.stdout.lines().last().unwrap().to_owned();
    }
    assert_eq!(count(&factored(&sum, FactorMethod::Auto, 0).0), 1);
    assert_eq!(count(&factored(&format!("({sum})*({})", sum.replace('x', "(3x + 1)")), FactorMethod::Auto, 0).0), 2);
    assert_eq!(count(&factored("(x + 1)^120 - 1", FactorMethod::Auto, 0).0), 16);
    assert_eq!(json("factor --certify", &sum)["certainty"], "proved");
}

#[test]
fn the_elements_of_a_finite_field_are_the_roots_of_one_polynomial() {
    // There are 2, 1, 3 and 30 irreducible polynomials of the degrees that divide 8 over GF(2).
    for (field, power, factors) in
        [("2", 256, 36), ("GF(16)", 256, 16 + 120), ("GF(3^4)", 81, 81), ("1009", 1009, 1009)]
    {
        assert_eq!(count(&factored(&format!("field: {field}\nx^{power} - x"), FactorMethod::Auto, 0).0), factors);
    }
}

#[test]
fn berlekamp_shows_its_steps() {
    let log = eigenroot("factor --method berlekamp -v", "x^6 - 1").stderr;
    assert!(
        ["modulo 5", "kernel of dimension 4", "Landau-Mignotte", "subset"].iter().all(|step| log.contains(step)),
        "{log}"
    );
}

#[test]
fn a_gcd_is_the_planted_factor() {
    for (seed, mut random) in cases(200) {
        let field = pick(&FIELDS, &mut random);
        let names = &["x", "y", "z", "u", "v"][..random.random_range(1..6)];
        let letters = [names, &["a"][..usize::from(field.contains('['))]].concat();
        let [common, f, g] = [(); 3].map(|()| random_polynomial(&letters, 4, 3, &mut random));
        let header = format!("variables: {}\nfield: {field}\n", names.join(","));
        let mut options = Options::default();
        options.seed = seed;
        options.cofactors = names.len() == 1;
        // The three multipliers have no common factor.
        let multiples =
            [format!("({common})*({f})*({g})"), format!("({common})*({f})"), format!("({common})*(({f})*({g}) + 1)")];
        let input = system(&format!("{header}{}", multiples.join(", ")));
        let found = gcd(&input, &options, &Silent).unwrap();
        assert_eq!(
            found.system,
            gcd(&system(&format!("{header}{common}")), &options, &Silent).unwrap().system,
            "seed {seed}: {multiples:?}"
        );
        if options.cofactors {
            let text = printed(Report::Derived(&found), Format::Text);
            let terms =
                text.lines().filter_map(|line| line.strip_prefix("# cofactor")?.split_once(':')).zip(&multiples);
            let sum: Vec<String> = terms.map(|((_, cofactor), f)| format!("({cofactor})*{f}")).collect();
            assert_eq!(lines(&system(&format!("{header}{}", sum.join(" + ")))), lines(&found.system));
        }
    }
}

/// A polynomial with all monomials up to a total degree, whose coefficients have up to so many digits.
fn dense_polynomial(names: &[&str], degree: usize, digits: u32, random: &mut impl Rng) -> String {
    let [name, rest @ ..] = names else { return random.random_range(1..10_u128.pow(digits)).to_string() };
    let term = |power: usize| format!("{name}^{power}*({})", dense_polynomial(rest, degree - power, digits, random));
    (0..=degree).map(term).collect::<Vec<_>>().join(" - ")
}

#[test]
fn a_dense_gcd_is_the_planted_factor() {
    const FIELDS: [&str; 8] = ["Q", "Q", "2", "53", "32003", "2305843009213693951", "GF(7^2)", "Q(i)"];
    for (seed, mut random) in cases(24) {
        let header = format!("variables: x, y, z\nfield: {}\n", FIELDS[seed as usize % FIELDS.len()]);
        let names = &["x", "y", "z"][..random.random_range(2..4)];
        let digits = pick(&[1, 1, 25], &mut random);
        let degrees = pick(&[[1, 4], [3, 2], [5, 1]], &mut random);
        let [common, f] = degrees.map(|degree| dense_polynomial(names, degree + 3 - names.len(), digits, &mut random));
        // Some have a content, a leading coefficient that is no constant, or cofactors that share theirs.
        let common = format!("({common})*({})", pick(&["1", "1", "y + 2", "x*y + 1"], &mut random));
        let shared = pick(&["1", "x*y - x + 3"], &mut random);
        let input = system(&format!("{header}{common}*({f})*({shared}), {common}*(({f})*({shared}) + 1)"));
        let gcd_of = |input| gcd(&input, &options(|options| options.seed = seed), &Silent).unwrap().system;
        assert_eq!(gcd_of(input), gcd_of(system(&format!("{header}{common}"))), "seed {seed}: {header}{common}");
    }
}

/// The lattice in the field itself is what `auto` takes, and the norm what `berlekamp` takes.
#[test]
fn many_factors_over_a_number_field_come_back() {
    for (modulus, text, factors) in [
        ("a^4 - a^2 + 1", "x^24 - 1", 18),
        ("a^4 - 10*a^2 + 1", "x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576", 4),
        ("a^5 - a - 1", "x^5 - x - 1", 2),
        ("3*a^3 - 5*a + 7", "(7*x^2 + a/3)*(x - 10^30*a^2)*(x^3 + a*x - 1/5)*(2*x + a)*(x^2 + a^2)", 5),
    ] {
        let text = format!("field: Q[a]/({modulus})\n{text}");
        let (found, _) = factored(&text, FactorMethod::Auto, 0);
        assert_eq!(count(&found), factors, "{text}");
        assert_eq!(json("factor --certify", &text)["results"], json("factor", &text)["results"]);
    }
}

#[test]
fn repeated_factors_over_a_packed_field_come_back() {
    let (found, _) = factored("field: GF(2^8)\n(x^17 - 1)^2*(x^5 - 1)*(x + a)^3", FactorMethod::Auto, 0);
    assert_eq!((found.factors.len(), count(&found)), (22, 42));
}
