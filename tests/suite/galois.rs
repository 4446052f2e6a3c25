//! Galois groups and splitting fields.

use eigenroot::{
    Certainty, ErrorKind, Format, GaloisGroup, GaloisMethod, Integer, Options, Polynomial, Rational, Report,
    ResultantKind, Silent, galois, groebner_basis, resultant, roots,
};
use rand::Rng;

use crate::groups::elements;
use crate::support::{Random, cases, eigenroot, lines, pick, printed, system};

const SUM_DIGITS: u32 = 320;

/// Each label with a polynomial that has it.
fn labelled() -> impl Iterator<Item = (&'static str, &'static str)> {
    let rows = include_str!("galois-groups.txt").lines().filter(|line| !line.starts_with('#'));
    rows.map(|row| (row.split_once('|').unwrap().0, row.rsplit_once('|').unwrap().1))
}

fn degree_of(label: &str) -> usize {
    label.split_once('T').unwrap().0.parse().unwrap()
}

fn group_with(text: &str, change: impl Fn(&mut Options)) -> GaloisGroup {
    let mut options = Options::default();
    change(&mut options);
    galois(&system(text), &options, &Silent).unwrap_or_else(|error| panic!("{error}\nin: {text}")).results.remove(0)
}

fn group(text: &str) -> GaloisGroup {
    group_with(text, |_| {})
}

fn label(group: &GaloisGroup) -> String {
    group.label.unwrap().to_string()
}

fn text_of(f: &Polynomial, names: &[String]) -> String {
    let term = |(c, exponents): (Rational, &[u32])| {
        names.iter().zip(exponents).fold(format!("({c})"), |term, (name, e)| format!("{term}*{name}^{e}"))
    };
    f.terms().map(term).chain(["0".to_owned()]).collect::<Vec<_>>().join(" + ")
}

/// The characteristic polynomial of a random element of the field of `f`.
fn transformed(f: &str, random: &mut Random) -> String {
    let [a, b, c] = [1..4, -9..10, -9..10].map(|range| random.random_range(range));
    let pair = system(&format!("{}, x - ({a}*y^3 + ({b})*y^2 + y/3 + ({c}))", f.replace('x', "y")));
    lines(&resultant(&pair, ResultantKind::Sylvester, &["y"], &Options::default(), &Silent).unwrap().system).remove(0)
}

/// A function of the roots is rational if its sum over the group is, so the printed roots and
/// generators fit each other only if these sums are integers. The polynomial is monic, and its roots
/// have [`SUM_DIGITS`].
fn assert_sums_are_integers(found: &GaloisGroup, text: &str, random: &mut Random) {
    let roots: Vec<[Rational; 2]> = found
        .roots
        .iter()
        .map(|root| [&root.enclosure.re, &root.enclosure.im].map(|part| part.to_rational()))
        .collect();
    let scale = Rational::from(Integer::from(1) << 1000);
    let roots: Vec<[Integer; 2]> =
        roots.into_iter().map(|parts| parts.map(|part| (part * &scale).round().into_numer_denom().0)).collect();
    let places: Vec<usize> = (0..7).map(|_| random.random_range(0..found.count)).collect();
    let mut sum = [Integer::new(), Integer::new()];
    for g in elements(&found.generators, found.count) {
        let times =
            |[a, b]: [Integer; 2], [c, d]: [Integer; 2]| [(a.clone() * &c - &b * &d) >> 1000, (a * d + b * c) >> 1000];
        let [re, im] = places.iter().map(|&place| roots[g[place] - 1].clone()).reduce(times).unwrap();
        sum = [re + &sum[0], im + &sum[1]];
    }
    let fraction = |part: Integer| part.div_rem_round(Integer::from(1) << 1000).1.significant_bits();
    assert!(sum.map(fraction).iter().all(|&bits| bits < 900), "{text}");
}

#[test]
fn labels_agree_with_pari_and_gap() {
    assert!(labelled().filter(|row| degree_of(row.0) > 11).count() >= 60);
    for ((expected, f), (_, mut random)) in labelled().zip(cases(1000)) {
        let found = group_with(f, |options| (options.certify, options.digits) = (true, SUM_DIGITS));
        assert_eq!((label(&found), found.certainty), (expected.to_owned(), Certainty::Proved), "{f}");
        if found.order < 3000 {
            assert_eq!(found.order, elements(&found.generators, found.count).len(), "{f}");
            assert_sums_are_integers(&found, f, &mut random);
        }
    }
}

#[test]
fn answers_survive_tschirnhaus_transformations() {
    let rows: Vec<_> = labelled().filter(|row| degree_of(row.0) < 13).collect();
    for (seed, mut random) in cases(60) {
        let (expected, f) = pick(&rows, &mut random);
        let other = transformed(f, &mut random);
        let found = group_with(&other, |options| options.seed = seed);
        assert!(
            found.count < found.degree || label(&found) == expected,
            "{other} has {}, not {expected}",
            label(&found)
        );
    }
}

#[test]
fn the_splitting_algebra_gives_the_same_permutations() {
    let reducible = [
        "(x^2 + 3)*(x^3 - 2)",
        "(2x^2 - 1)*(x^2 - 2)*(x - 4)",
        "(3x^2 - 1)*(x^2 + x + 5)^2",
        "x*(x - 1)",
        "2x^4 - 3/5",
    ];
    for f in labelled().filter(|row| degree_of(row.0) < 6).map(|row| row.1).chain(reducible) {
        let [a, b] = [group(f), group_with(f, |options| options.galois_method = GaloisMethod::SplittingAlgebra)];
        assert_eq!(elements(&a.generators, a.count), elements(&b.generators, b.count), "{f}");
        assert_eq!((a.label, a.solvable, a.roots), (b.label, b.solvable, b.roots), "{f}");
    }
}

#[test]
fn reducible_polynomials_get_their_true_group() {
    let quadratics = (2..=24).map(|k| format!("(x^2 - {k})")).collect::<Vec<_>>().join("*");
    let seventh = "x^7 - x - 1";
    for ((f, order), (_, mut random)) in [
        ("(x^3 - 2)*(x^2 + x + 1)", 6),
        ("(x^3 - 2)*(x^3 - 3)*(x^3 - 12)", 18),
        ("(x^4 - 2)*(x^4 - 18)*x^2", 16),
        ("(x^4 + x + 1)*(x^3 - 4x - 1)", 24),
        ("(x^5 - 2)*(x^5 - 3)*(x^5 - 6)", 100),
        ("(x^3 - 3x + 1)*(x^3 + x^2 - 2x - 1)", 9),
        ("x^36 - 1", 12),
        ("(x^5 - x - 1)*(x^2 - 2869)", 120),
        ("(x^5 - x - 1)*(x^5 - x - 3)", 14400),
        // Two fields with the same zeta function, and so the same closure.
        ("(x^7 - 7x + 3)*(x^7 + 14x^4 - 42x^2 - 21x + 9)", 168),
        (&format!("({seventh})*({})", seventh.replace('x', "(x + 1)")), 5040),
        // There are nine primes up to 24.
        (&quadratics, 512),
    ]
    .into_iter()
    .zip(cases(100))
    {
        let found = group_with(f, |options| options.digits = SUM_DIGITS);
        assert_eq!((found.label, found.certainty), (None, Certainty::Proved), "{f}");
        assert_eq!((&found.order, elements(&found.generators, found.count).len()), (&order.into(), order), "{f}");
        assert_sums_are_integers(&found, f, &mut random);
    }
}

#[test]
fn a_resolvent_adds_nothing_to_the_splitting_field() {
    for (_, f) in labelled().filter(|row| (3..6).contains(&degree_of(row.0))) {
        let pair = system(&format!("{}, {}", f.replace('x', "y"), f.replace('x', "(x - y)")));
        let sums =
            lines(&resultant(&pair, ResultantKind::Sylvester, &["y"], &Options::default(), &Silent).unwrap().system)
                .remove(0);
        assert_eq!(group(&format!("({f})*({sums})")).order, group(f).order, "{f}");
    }
}

#[test]
fn giants_are_proved_in_any_degree() {
    let factorial = |n| Integer::from(Integer::factorial(n));
    // Osada, and Schur for the exponential series.
    let series = (0..=20).map(|k| format!("x^{k}/{}", factorial(k))).collect::<Vec<_>>().join(" + ");
    for (f, name, order) in [
        ("x^61 - x - 1", "S61", factorial(61)),
        (&series, "A20", factorial(20) / 2),
        ("(x^17 - x - 1)*(x^2 + 1)", "S17 x C2", factorial(17) * 2),
        ("(x^17 - x - 1)*(x^2 - 17^17 + 16^16)", "S17", factorial(17)),
        ("(x^16 - x - 1)*((x + 2)^16 - x - 3)", "S16", factorial(16)),
    ] {
        let found = group(f);
        assert_eq!(eigenroot::PermutationGroup::new(&found.generators).order(), order, "{f}");
        assert_eq!(
            (found.name.as_str(), found.order, found.solvable, found.certainty),
            (name, order, false, Certainty::Proved)
        );
    }
}

#[test]
fn roots_that_are_nearly_integers_or_nearly_equal_mislead_nothing() {
    for (f, expected) in [
        ("(x^2 - 10^80)*(x^2 - 4*10^80) + 1", "4T3"),
        ("x^4 - 2*(10^40*x - 1)^2", "4T3"),
        ("(x - 10^60)^6 - 3", "6T3"),
        ("(10^30*x + 7)^5 - 2", "5T3"),
        ("x^3 - 10^50*x^2 - (10^50 + 3)*x - 1", "3T1"),
    ] {
        assert_eq!(label(&group(f)), expected, "{f}");
    }
}

#[test]
fn roots_are_numbered_as_the_roots_command_lists_them() {
    for f in ["x^7 - 2", "(x^4 + 1)*(3x - 1)^2*(x^2 - 2)", "x^6 + 5x^4 + 6x^2 + 1"] {
        let listed = roots(&system(f), &Options::default(), &Silent).unwrap().list;
        let listed: Vec<_> =
            listed.iter().map(|s| (s.coordinates[0].enclosure.clone().unwrap(), s.multiplicity)).collect();
        assert_eq!(
            group(f).roots.into_iter().map(|root| (root.enclosure, root.multiplicity)).collect::<Vec<_>>(),
            listed,
            "{f}"
        );
    }
}

#[test]
fn splitting_fields_hold_the_roots_and_their_relations() {
    let over_q = [
        "x^3 + x^2 - 2x - 1",
        "2x^3 - 3/7",
        "x^4 - 2",
        "x^4 + 8x + 12",
        "x^5 - 2",
        "(x^2 - 2)*(3x^2 - 2)*(2x - 1)",
        "x^2 - 1",
    ];
    let modular = [
        ("2", "(x^2 + x + 1)*(x^3 + x + 1)*x"),
        ("7", "x^7 - x - 1"),
        ("5", "x^2 - 1"),
        ("2305843009213693951", "x^8 - 1"),
    ];
    for (name, f) in over_q.map(|f| ("Q", f)).into_iter().chain(modular) {
        let header = format!("field: {name}\n");
        let found = group_with(&format!("{header}{f}"), |options| options.splitting_field = true);
        let field = found.splitting_field.unwrap();
        let t = ["t".to_owned()];
        let names = field.relations.variables();
        let minimal = text_of(&field.minimal_polynomial, &t);
        assert_eq!(found.order, field.minimal_polynomial.terms().next().unwrap().1[0], "{f}");
        let basis = groebner_basis(&field.relations, &Options::default(), &Silent).unwrap();
        assert_eq!((&basis.system, &basis.degree), (&field.relations, &found.order), "{f}");

        // All that should vanish is a multiple of the minimal polynomial.
        let definitions: String =
            names.iter().zip(&field.roots).map(|(name, root)| format!("{name} := {}\n", text_of(root, &t))).collect();
        let claims =
            lines(&field.relations).into_iter().chain(names.iter().map(|name| f.replace('x', &format!(" {name}"))));
        let claims: Vec<String> =
            claims.chain([format!("t = {}", text_of(&field.primitive_element, names)), minimal.clone()]).collect();
        let ideal = |text: &str| {
            lines(
                &groebner_basis(&system(&format!("{header}variables: t\n{text}")), &Options::default(), &Silent)
                    .unwrap()
                    .system,
            )
        };
        assert_eq!(ideal(&format!("{definitions}{}", claims.join("\n"))), ideal(&minimal), "{f}");

        if name != "Q" {
            continue;
        }
        // The numbered roots are a point of the ideal.
        let discs: Vec<_> = found.roots.iter().map(|root| Some(root.enclosure.clone())).collect();
        let points = roots(&field.relations, &Options::default(), &Silent).unwrap().list;
        assert!(points.iter().any(|point| point.coordinates.iter().map(|z| &z.enclosure).eq(&discs)), "{f}");
    }
}

#[test]
fn over_a_finite_field_frobenius_generates() {
    for (text, order, generators, label) in [
        ("field: GF(2)\n(x^2 + x + 1)^2*(x^3 + x + 1)*x", 6, "(2,3)(4,5,6)", None),
        ("field: 7\nx^7 - x - 1", 7, "(1,2,3,4,5,6,7)", Some("7T1")),
        ("field: GF(2)[a]/(a^2 + a + 1)\nx^4 + x + 1", 2, "(1,2)(3,4)", None),
    ] {
        let found = group(text);
        assert_eq!((&found.order, found.generators[0].to_string().as_str()), (&order.into(), generators), "{text}");
        assert_eq!(found.label.map(|label| label.to_string()).as_deref(), label);
    }
}

#[test]
fn what_is_out_of_reach_is_refused_with_the_reason() {
    for (arguments, input, status, reason) in [
        ("", "x^102 + x^51 + 3", 3, "is not settled"),
        ("", "x - 1, x*y - 1", 3, "polynomial 2: a Galois group belongs to a polynomial in one variable"),
        ("", "x - x", 3, "zero polynomial"),
        ("--splitting-field", "field: Q[a]/(a^2+1)\nx^2 - 2", 3, "over Q and prime fields"),
        ("", "x^1000000 - 2", 4, "limit"),
        ("--splitting-field", "x^9 - x - 1", 4, "362880"),
        ("--method splitting-algebra --field 5", "x^3 - 2", 3, "over Q only"),
        ("--method splitting-algebra", "x^7 - 2", 4, "--method auto"),
        ("--method splitting-algebra --certify", "x^3 - 2", 3, "gives no proof"),
    ] {
        let outcome = eigenroot(&format!("galois {arguments}"), input);
        assert!(outcome.status == status && outcome.stderr.contains(reason), "{input}: {}", outcome.stderr);
    }
    assert_eq!(
        galois(&system("x^2 = 2, x != 1"), &Options::default(), &Silent).unwrap_err().kind(),
        ErrorKind::NotApplicable
    );
    assert_eq!((group("7").order, group("7").count), (1.into(), 0));
}

#[test]
fn json_obeys_the_schema_whatever_the_threads() {
    let mut schemas = boon::Schemas::new();
    let mut compiler = boon::Compiler::new();
    let schema = compiler.compile(&format!("{}/docs/result.schema.json", crate::support::ROOT), &mut schemas).unwrap();
    let input = "x^4 - 2, (2x - 1)^2*(x^3 - 2), 5";
    for (arguments, input) in [
        ("galois", input),
        ("galois --field 7", input),
        ("galois --splitting-field", "x^3 - 2, x - 1"),
        ("group", "(1,2)(3,4)"),
        ("group --orbit 1 --stabilizer 2 --contains (1,2) --normal-in (1,2,3,4),(1,3)", "(1,2,3,4)"),
    ] {
        let [one, three] =
            [1, 3].map(|threads| eigenroot(&format!("{arguments} --format json -j {threads}"), input).stdout);
        assert_eq!(one, three);
        schemas
            .validate(&serde_json::from_str(&one).unwrap(), schema)
            .unwrap_or_else(|error| panic!("{arguments}: {error:#}"));
    }
    let cubic = system("x^3 + x^2 - 2x - 1");
    let json = printed(Report::Galois(&cubic, &galois(&cubic, &Options::default(), &Silent).unwrap()), Format::Json);
    assert!(json.contains(r#""order":"3","label":"3T1","name":"C3","solvable":true"#), "{json}");
}
