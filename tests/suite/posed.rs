//! Problems with denominators, radicals, angles and inequalities: planted solutions, and worked examples.

use std::f64::consts::PI;

use eigenroot::{Certainty, ErrorKind, Format, Options, Report, Silent, Solutions, System, roots};
use rand::Rng;

use crate::support::{Random, basis_lines, cases, eigenroot, json, lines, options, pick, printed, strings, system};

fn solved(text: &str, options: &Options) -> Solutions {
    roots(&system(text), options, &Silent).unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

/// The real and imaginary part of each coordinate of each solution.
fn points(text: &str, options: &Options) -> Vec<Vec<[f64; 2]>> {
    let centre =
        |z: &eigenroot::Coordinate| z.enclosure.as_ref().map(|disc| [disc.re.to_f64(), disc.im.to_f64()]).unwrap();
    solved(text, options).list.iter().map(|solution| solution.coordinates.iter().map(centre).collect()).collect()
}

fn is_at(point: &[[f64; 2]], expected: &[f64]) -> bool {
    point.len() == expected.len() && point.iter().zip(expected).all(|([re, im], x)| (re - x).hypot(*im) < 1e-9)
}

fn assert_has(text: &str, planted: &[f64]) -> Vec<Vec<[f64; 2]>> {
    let found = points(text, &Options::default());
    assert!(found.iter().any(|point| is_at(point, planted)), "{planted:?} is not among {found:?}\nin: {text}");
    found
}

fn assert_real_solutions(text: &str, options: &Options, expected: &[&[f64]]) {
    let found = points(text, options);
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(|(point, x)| is_at(point, x));
    assert!(agree, "found {found:?}, expected {expected:?}\nin: {text}");
}

fn small(random: &mut Random) -> i32 {
    pick(&[-4, -3, -2, -1, 1, 2, 3, 4], random)
}

#[test]
fn a_planted_solution_of_quotients_is_found_and_a_planted_pole_is_not() {
    for (_, mut random) in cases(12) {
        let [x, y, a, b] = [(); 4].map(|()| small(&mut random));
        let pole = x + small(&mut random);
        let left = format!("({a})/(X - ({pole})) + ({b})/(1 + 1/Y^2)");
        let value = left.replace('X', &format!("({x})")).replace('Y', &format!("({y})"));
        // Multiplying by the denominator again would let the pole in, if it cancelled.
        let text = format!("({left} - ({value}))*(X - ({pole}))^2 = 0\nX*Y^-1 = ({x})/({y})");
        let found = assert_has(&text, &[x.into(), y.into()]);
        assert!(!found.iter().any(|point| is_at(&point[..1], &[pole.into()])), "{text}");
    }
}

#[test]
fn many_denominators_leave_the_counts_without_the_poles() {
    let secular: String = (1..=12).map(|k| format!("1/(x - {k}) + ")).collect();
    let real = options(|options| options.real_only = true);
    let found = solved(&format!("({secular} 1)*(x^2 + 1)^2*(x^2 + 2)/(x^2 + 1) + 0/(x - 1)"), &real);
    assert_eq!((found.counts.degree, found.counts.count, found.list.len()), (14, 14, 12));
    assert_real_solutions("1/x + 1/y + 1/z = 1, x/(y + 1) = y/(x + 1), z = 3, x*y > 0", &real, &[&[3.0, 3.0, 3.0]]);
}

#[test]
fn planted_radicals_have_their_principal_values() {
    for (_, mut random) in cases(8) {
        let [a, b] = [(); 2].map(|()| random.random_range(2..13));
        let c = small(&mut random);
        let [root_a, root_b] = [a, b].map(|n| f64::from(n).sqrt());
        let text = format!(
            "x*(sqrt({a}) + sqrt({b})) = ({c})*sqrt({a} + {b} + 2sqrt({a}*{b}))*√{a}\ny = x*sqrt(-{a})*Sqrt[-{b}]"
        );
        let x = f64::from(c) * root_a;
        assert_real_solutions(&text, &Options::default(), &[&[x, -x * root_a * root_b]]);
    }
}

#[test]
fn principal_roots_of_complex_numbers_are_those_of_the_polar_form() {
    for (_, mut random) in cases(8) {
        let [re, im] = [small(&mut random), pick(&[-2, 0, 0, 1], &mut random)];
        let index = random.random_range(2..5);
        let text = format!("x = ({re} + ({im})*sqrt(-1))^(1/{index})");
        let size = f64::from(re).hypot(im.into()).powf(1.0 / f64::from(index));
        let angle = f64::from(im).atan2(re.into()) / f64::from(index);
        let [x, y] = points(&text, &Options::default())[0][0];
        assert!((x - size * angle.cos()).hypot(y - size * angle.sin()) < 1e-9, "{text}");
    }
}

#[test]
fn planted_roots_and_absolute_values_are_found_and_nothing_false() {
    for (_, mut random) in cases(12) {
        let [x, kink] = [(); 2].map(|()| small(&mut random));
        let root = random.random_range(0..4);
        let shift = root * root - x;
        let value = 3 * root + (x - kink).abs() - 2 * x;
        let text = format!("3sqrt(x + ({shift})) + |x - ({kink})| = 2x + ({value})");
        for point in assert_has(&text, &[x.into()]) {
            let x = point[0][0];
            let rest = 3.0 * (x + f64::from(shift)).sqrt() + (x - f64::from(kink)).abs() - 2.0 * x - f64::from(value);
            assert!(rest.abs() < 1e-6, "{x} in {text}");
        }
    }
}

#[test]
fn planted_angles_are_found_once_each() {
    for (_, mut random) in cases(6) {
        // In sixths of a half turn, with an arm that is not stretched or folded onto its base.
        let [a, b] = [(); 2].map(|()| random.random_range(-5..=6));
        let hand = |f: &str, a: &str, b: &str| format!("2{f}({a}) + {f}({a} + {b})");
        let equation =
            |f| format!("{} = {}", hand(f, "a", "b"), hand(f, &format!("({a})*pi/6"), &format!("({b})*pi/6")));
        let text = format!("{}\n{}", equation("cos"), equation("sin"));
        let found = assert_has(&text, &[a, b].map(|k| f64::from(k) * PI / 6.0));
        assert_eq!(found.len(), if b % 6 == 0 { 1 } else { 2 }, "{text}");
    }
}

#[test]
fn inequalities_are_decided_on_and_next_to_the_boundary() {
    for (_, mut random) in cases(6) {
        let [a, b] = [(); 2].map(|()| pick(&[2, 3, 5, 6, 7], &mut random));
        let gap = format!("1e-{}", random.random_range(20..200));
        for (condition, count) in [
            (format!("x*y >= sqrt({a}*{b})"), 2),
            (format!("x*y > sqrt({a}*{b})"), 0),
            (format!("1/(x*y)^2 <= 1/({a}*{b})"), 4),
            (format!("{a}*{b} - {gap} < x^2*y^2 < {a}*{b} + {gap}"), 4),
            (format!("x^2*y^2 ≥ {a}*{b} + {gap}"), 0),
        ] {
            let text = format!("x^2 = {a}\ny^2 = {b}\n{condition}");
            assert_eq!(solved(&text, &Options::default()).counts.count, count, "{text}");
        }
    }
}

#[test]
fn planted_points_are_isolated_beside_a_curve_unless_they_lie_on_it() {
    for (_, mut random) in cases(8) {
        let [x, y, slope] = [(); 3].map(|()| small(&mut random));
        let multiplicity = random.random_range(1..4);
        let field = pick(&["Q", "Q(sqrt(2))", "GF(101)"], &mut random);
        let text = format!("field: {field}\nc := y - ({slope})*x\nc*(x - ({x}))^{multiplicity}\nc*(y - ({y}))");
        let found = solved(&text, &options(|options| options.isolated = true));
        let multiplicities: Vec<usize> = found.list.iter().map(|solution| solution.multiplicity).collect();
        assert_eq!(multiplicities, vec![multiplicity; usize::from(y != slope * x)], "{text}");
    }
    let in_small_field = "field: 2\nz*x*(x + 1), z*y*(y + 1), z*(z + 1)*(x + y + z), z*(z + 1)*(x + y + z + 1)";
    assert_eq!(solved(in_small_field, &options(|options| options.isolated = true)).list.len(), 4);
}

#[test]
fn closed_forms_read_back_as_the_coordinate() {
    for (_, mut random) in cases(10) {
        let [a, b, c] = [(); 3].map(|()| small(&mut random));
        let text = format!("(({a})*x^2 + ({b})*x + 6*({c}))*(x^3 - 2)");
        for solution in solved(&text, &options(|options| options.exact = true)).list {
            let z = &solution.coordinates[0];
            let minimal = z.minimal_polynomial.as_ref().unwrap().to_string();
            match &z.closed_form {
                Some(form) => {
                    let again = solved(&format!("x = {form}\n{minimal}"), &Options::default());
                    assert_eq!(again.list[0].coordinates[0].enclosure, z.enclosure, "{form} in {text}");
                }
                None => assert!(z.exact.is_some() || minimal == "x^3 - 2", "{minimal} in {text}"),
            }
        }
    }
}

#[test]
fn worked_examples() {
    let examples: [(&str, &[&[f64]]); 12] = [
        ("(x^2 - 1)/(x - 1) = 2", &[]),
        ("1/(1/x) = x^2", &[&[1.0]]),
        ("sqrt(x + 3) = x - 3", &[&[6.0]]),
        ("sqrt(x + sqrt(x + 11)) + sqrt(x - sqrt(x + 11)) = 4", &[&[5.0]]),
        ("cbrt(x) = -2, y^(2/3) = 4", &[&[-8.0, 8.0]]),
        ("||x| - 2| = 1, 1/x < 1", &[&[-3.0], &[-1.0], &[3.0]]),
        ("tan(t)*cos(t) = 1", &[]),
        ("sin^2(t) = 0", &[&[0.0], &[PI]]),
        ("cos(t - 30°) = 1", &[&[PI / 6.0]]),
        // These have infinitely many complex solutions.
        ("abs(x) + abs(2x) = x", &[&[0.0]]),
        ("abs(x) + abs(x - 2) = -2", &[]),
        ("sqrt((x - 1)^2 + y^2) + abs(y) = 0", &[&[1.0, 0.0]]),
    ];
    for (text, expected) in examples {
        assert_real_solutions(text, &Options::default(), expected);
    }
    let positive = options(|options| options.positive = true);
    assert_real_solutions("x*(x + y - 3), x*(x - 2y)", &positive, &[&[2.0, 1.0]]);
    assert_real_solutions("sin(t)", &positive, &[&[PI]]);
}

#[test]
fn an_inequality_too_large_to_expand_is_evaluated() {
    let outcome = eigenroot("roots --count", "x^2 = 2, y = 1, z = -2, w = 0\n(x + y + z + w)^1001 > 0");
    assert!(outcome.stdout.starts_with("1 real solution"), "{}", outcome.stderr);
}

#[test]
fn counts_describe_the_problem_and_not_its_helpers() {
    let found = json("roots", "sqrt(x) = x");
    assert_eq!((&found["count"], &found["real_count"], found.get("degree")), (&2.into(), &2.into(), None));
    assert_eq!(strings(&found["variables"]), ["x"]);
    assert_eq!([0, 1].map(|i| found["solutions"][i].get("multiplicity").cloned()), [None, Some(1.into())]);
    let found = json("roots", "(x - sqrt(2))^2/x");
    assert_eq!((&found["degree"], &found["count"], &found["field"]), (&2.into(), &1.into(), &"Q(sqrt(2))".into()));
}

#[test]
fn what_is_printed_is_input_again() {
    for text in [
        "x^2 = sqrt(1 + sqrt(2)) + 2^(1/3)",
        "field: Q(i)\nx = 1/(i + sqrt(3))",
        "field: Q(sqrt(3), sqrt(-3), i)\nx = i",
        "x = cos(pi/7), y/x = 2^(1/5)",
        "sqrt(x/(y + 1)) = 2sin(t + pi/3), |y - 4| = 4, x = 9, 0 < cbrt(y) <= x, y != 1",
    ] {
        for format in [Format::Text, Format::Json] {
            let first = printed(Report::System(&system(text)), format);
            assert_eq!(system(&first).field(), system(text).field(), "{first}");
            let expected = points(text, &Options::default());
            assert!(!expected.is_empty() && points(&first, &Options::default()) == expected, "{first}");
        }
    }
}

#[test]
fn other_commands_work_over_the_field_of_the_radicals() {
    assert_eq!(basis_lines(&system("(x^2 - 2)/(x - sqrt(2)) = y")), ["x - y + sqrt(2)"]);
    assert_eq!(lines(&system("x*(sqrt(2)*sqrt(3) - sqrt(6)) + y/sqrt(3)")), ["1/3*y*sqrt(3)"]);
    let factors = json("factor --field Q(sqrt(2),sqrt(3))", "x^4 - 10x^2 + 1");
    assert_eq!(factors["results"][0]["factors"].as_array().unwrap().len(), 4);
    assert_eq!(eigenroot("prove --claim (x-sqrt(2))*(x+sqrt(8)/2)", "x^2 = 2").status, 0);
    for command in ["gb", "factor", "primdec", "primdec --method kronecker", "radical", "roots --rur"] {
        assert_eq!(eigenroot(command, "x^2 = 2, x > 0").status, 3, "{command}");
    }
}

#[test]
fn what_cannot_be_made_polynomial_is_refused_with_its_place() {
    for (text, column, cause) in [
        ("x + 2 = exp(x)", 9, "cannot be made polynomial"),
        ("sin(t) = t/2", 1, "also stands outside"),
        ("1 = sin(t/2)", 5, "not an integer multiple"),
        ("x = cos(t^2)", 5, "integer combination"),
        ("x = sin(1)", 5, "transcendental"),
        ("x = cbrt(-8)", 5, "systems differ"),
        ("x = 1/(sqrt(8) - 2sqrt(2))", 7, "division by zero"),
        ("sqrt(-1)*x > 0", 12, "real coefficients"),
        ("x = 2^sqrt(2)", 7, "exponent"),
    ] {
        let error = text.parse::<System>().expect_err(text);
        let is_placed = error.location().is_some_and(|place| place.column == column);
        assert!(error.kind() == ErrorKind::Input && is_placed && error.message().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_dead_end_names_the_variables_and_the_next_step() {
    for (text, advice) in [
        ("z^2 = I", "the variables are I, z; if `I` is the imaginary unit, say so with `field: Q(I)`"),
        ("a = pi*4", "`pi := 3.14159`"),
        ("x*y, x*(x - 1)", "--isolated"),
        ("abs(x) = x", "infinitely many real solutions"),
    ] {
        let outcome = eigenroot("roots", text);
        assert!(outcome.status == 3 && outcome.stderr.contains(advice), "{text}: {}", outcome.stderr);
    }
}

#[test]
fn unknowns_for_reciprocals_and_signs_leave_a_small_problem_proved() {
    for text in ["u = 3/(1 + v^2), v = 3/(1 + u^2)", "x^3 = 2, y^3 = 4, x*y >= 2, x^2 >= y"] {
        assert_eq!(solved(text, &Options::default()).counts.certainty, Certainty::Proved, "{text}");
    }
}

#[test]
fn a_long_fraction_has_a_linear_minimal_polynomial() {
    let long = format!("1{}1/1{}", "0".repeat(89), "0".repeat(90));
    for (other, count) in [("x^2 - 2", 6), ("x - 3", 4), ("(x^2 - 2)*(x^2 - 3)", 10)] {
        let found = solved(&format!("(x - 1 - 1e-90)*({other}), y^2 = x + 2"), &Options::default().exact(true));
        let values = found.list.iter().filter_map(|solution| solution.coordinates[0].exact.as_ref());
        assert_eq!((found.list.len(), values.filter(|x| x.to_string() == long).count()), (count, 2), "{other}");
    }
}

#[test]
fn a_long_fraction_under_a_root_is_a_point_in_the_field() {
    let options = options(|options| options.in_field = true);
    let found = solved("(x - 1 - 1e-90)*(x^2 - 2) = 0, sqrt(x + 2) > 0", &options);
    assert_eq!((found.counts.count, found.list.len()), (3, 1));
}
