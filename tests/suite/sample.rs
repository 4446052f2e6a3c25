//! `sample`, `prove --real` and `roots --real`, on sets whose components are known.

use std::collections::BTreeSet;

use eigenroot::{Certainty, Claim, Options, Rational, Sample, SampleOptions, Silent, prove, sample};
use rand::Rng;

use crate::support::{Random, cases, eigenroot, json, options, pick, random_polynomial, shell, system};

const NAMES: [&str; 3] = ["x", "y", "z"];

fn sampled(text: &str, first: bool, options: &Options) -> Sample {
    let found = sample(&system(text), &SampleOptions::default().first(first), options, &Silent);
    found.unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

fn doubles(found: &Sample) -> Vec<Vec<f64>> {
    let value = |x: &eigenroot::Coordinate| x.enclosure.as_ref().unwrap().re.to_f64();
    found.points.iter().map(|point| point.coordinates.iter().map(value).collect()).collect()
}

/// An affine function with integer coefficients. The constant is last.
struct Form(Vec<i32>);

impl Form {
    fn text(&self) -> String {
        let (constant, slopes) = self.0.split_last().unwrap();
        slopes.iter().zip(NAMES).fold(format!("({constant}"), |sum, (c, name)| format!("{sum} + ({c})*{name}")) + ")"
    }

    fn at(&self, point: &[f64]) -> f64 {
        self.0.iter().zip(point.iter().chain(&[1.0])).map(|(&c, x)| f64::from(c) * x).sum()
    }
}

/// New coordinates: a product of shears, which is invertible, and a shift.
fn random_coordinates(count: usize, random: &mut Random) -> Vec<Form> {
    let mut rows: Vec<Vec<i32>> = (0..count).map(|i| (0..=count).map(|j| i32::from(i == j)).collect()).collect();
    for i in (0..count).chain(0..count) {
        let (other, factor) = (rows[(i + 1) % count].clone(), random.random_range(-1..=1));
        rows[i].iter_mut().zip(other).for_each(|(entry, more)| *entry += factor * more);
        rows[i][count] += random.random_range(-2..=2);
    }
    rows.into_iter().map(Form).collect()
}

/// The product of unit spheres in random coordinates has a point on or in each sphere.
fn assert_every_oval(variables: usize, ovals: usize, relation: &str, random: &mut Random) {
    let forms = random_coordinates(variables, random);
    let centre =
        |k: usize| (0..variables).map(|i| if i == 0 { 3 * k as i32 } else { random.random_range(-2..=2) }).collect();
    let centres: Vec<Vec<i32>> = (0..ovals).map(centre).collect();
    let oval = |centre: &Vec<i32>| {
        let squares: Vec<String> = forms.iter().zip(centre).map(|(u, c)| format!("({} - ({c}))^2", u.text())).collect();
        format!("({} - 1)", squares.join(" + "))
    };
    let text = centres.iter().map(oval).collect::<Vec<_>>().join("*") + relation;
    let owner = |point: &Vec<f64>| {
        let level = |centre: &Vec<i32>| {
            forms.iter().zip(centre).map(|(u, &c)| (u.at(point) - f64::from(c)).powi(2)).sum::<f64>()
        };
        let least = if relation == " = 0" { 0.999 } else { 0.0 };
        centres
            .iter()
            .position(|centre| (least..1.001).contains(&level(centre)))
            .unwrap_or_else(|| panic!("{point:?}\nin: {text}"))
    };
    let met: BTreeSet<usize> = doubles(&sampled(&text, false, &Options::default())).iter().map(owner).collect();
    assert_eq!(met.len(), ovals, "{text}");
}

#[test]
fn every_oval_of_a_product_is_met() {
    for (seed, mut random) in cases(8) {
        // The last is no product, and its ovals have moved a little.
        let relation = [" = 0", " < 0", " <= 0", " = -1/10000"][seed as usize % 4];
        assert_every_oval(2, 2 + seed as usize / 4 % 2, relation, &mut random);
    }
}

#[test]
fn every_ovoid_of_a_product_is_met() {
    for (seed, mut random) in cases(3) {
        assert_every_oval(3, 2, [" = 0", " < 0", " <= -1/10000"][seed as usize % 3], &mut random);
    }
}

/// The regions of an arrangement: each line adds one more than it has points in common with those before it.
fn region_count(lines: &[Form]) -> usize {
    let crossing = |Form(a): &Form, Form(b): &Form| {
        let minor = |i: usize, j: usize| a[i] * b[j] - a[j] * b[i];
        (minor(0, 1) != 0).then(|| [minor(1, 2), minor(2, 0)].map(|top| Rational::from((top, minor(0, 1)))))
    };
    let added =
        |k: usize| lines[..k].iter().filter_map(|line| crossing(line, &lines[k])).collect::<BTreeSet<_>>().len() + 1;
    (0..lines.len()).map(added).sum::<usize>() + 1
}

#[test]
fn each_region_of_an_arrangement_of_lines_has_exactly_one_point() {
    for (_, mut random) in cases(6) {
        // Small coefficients give parallel lines and triple points.
        let slopes = [[1, 0], [0, 1], [1, 1], [1, -1], [2, 1]];
        let distinct: BTreeSet<_> = (0..6).map(|_| (pick(&slopes, &mut random), random.random_range(-1..=1))).collect();
        let forms = random_coordinates(2, &mut random);
        let moved = |([a, b], c): ([i32; 2], i32)| {
            Form((0..3).map(|i| a * forms[0].0[i] + b * forms[1].0[i] + c * i32::from(i == 2)).collect())
        };
        let lines: Vec<Form> = distinct.into_iter().map(moved).collect();
        let text = lines.iter().map(Form::text).collect::<Vec<_>>().join("*") + " != 0";
        let points = doubles(&sampled(&format!("variables: x, y\n{text}"), false, &Options::default()));
        let sides = |point: &Vec<f64>| lines.iter().map(|line| line.at(point) > 0.0).collect::<Vec<_>>();
        let regions: BTreeSet<_> = points.iter().map(sides).collect();
        assert_eq!((regions.len(), points.len()), (region_count(&lines), region_count(&lines)), "{text}");
    }
}

/// The components of the set in u, v and w are told apart by the signs of some of those.
fn assert_components(text: &str, telling: &[usize], count: usize, random: &mut Random) {
    let forms = random_coordinates(if text.contains('w') { 3 } else { 2 }, random);
    let names: String =
        forms.iter().zip(["u", "v", "w"]).map(|(form, name)| format!("{name} := {}\n", form.text())).collect();
    let text = format!("variables: {}\n{names}{text}", NAMES[..forms.len()].join(", "));
    let sign = |x: f64| i32::from(x > 1e-9) - i32::from(x < -1e-9);
    let label = |point: &Vec<f64>| telling.iter().map(|&i| sign(forms[i].at(point))).collect::<Vec<_>>();
    let met: BTreeSet<_> = doubles(&sampled(&text, false, &Options::default())).iter().map(label).collect();
    assert_eq!(met.len(), count, "{text}");
}

#[test]
fn awkward_curves_and_regions_have_a_point_in_each_component() {
    for (_, mut random) in cases(1) {
        for (text, telling, count) in [
            // An isolated point beside a branch, and four of them.
            ("v^2 = u^2*(u - 1)", &[0][..], 2),
            ("(u^2 - 2)^2 + (v^2 - 3)^2 <= 0", &[0, 1], 4),
            // The infimum of the left side is 0, and is not reached.
            ("(u*v - 1)^2 + u^2 < 1/100", &[0], 2),
            ("(u*v - 1)^2 + u^2 <= 0", &[], 0),
            // The two loops of a lemniscate touch, and so do a parabola and a line.
            ("(u^2 + v^2)^2 < u^2 - v^2", &[0], 2),
            ("0 < v < u^2", &[0], 2),
            ("v >= u^2, v^3 + v <= 0", &[0, 1], 1),
            ("v^2 = u^3, v != 0", &[1], 2),
        ] {
            assert_components(text, telling, count, &mut random);
        }
    }
}

#[test]
fn awkward_sets_in_space_have_a_point_in_each_component() {
    for (_, mut random) in cases(1) {
        for (text, telling, count) in [
            // The handle of Whitney's umbrella, two circles as a sum of squares, and a cone without its apex.
            ("u^2 = v^2*w, w < -1", &[0, 1], 1),
            ("(u^2 + v^2 - 1)^2 + (w^2 - 2)^2 = 0", &[2, 2], 2),
            ("u^2 + v^2 = w^2, w != 0", &[2, 2], 2),
            // A twisted cubic has more equations than its codimension.
            ("u^2 = v, u*v = w, v^2 = u*w, v > 0", &[0, 0], 2),
            ("u^2 + v^2 + w^2 = 4, u^2 + v^2 = 1", &[2, 2], 2),
        ] {
            assert_components(text, telling, count, &mut random);
        }
    }
}

#[test]
fn one_point_is_found_exactly_if_there_are_any() {
    for (seed, mut random) in cases(20) {
        let constraint =
            |_| random_polynomial(&NAMES[..2], 4, 3, &mut random) + pick(&[" = 0", " > 0", " >= 0"], &mut random);
        let text = format!("variables: x, y\n{}", (0..3).map(constraint).collect::<Vec<_>>().join("\n"));
        let options = options(|options| options.seed = seed);
        let [all, first] = [false, true].map(|first| sampled(&text, first, &options).points.len());
        assert_eq!(first, all.min(1), "{text}");
    }
}

#[test]
fn one_impossible_constraint_among_hard_ones_is_noticed() {
    let text =
        "(y^2 - 3x*z - 2)^2 + (y + y*z)^2 != 0, 2x*y*z <= -1, 2y + 2x*z + x^2*y <= 0, (5z + 1)^2 + (x*y + z^2)^2 < 0";
    assert_eq!(sampled(text, false, &Options::default()).points, []);
}

#[test]
fn simple_sets_get_few_and_short_points() {
    let exact = |text: &str| {
        let value = |x: &eigenroot::Coordinate| x.exact.as_ref().map_or("?".to_owned(), ToString::to_string);
        let point = |point: &eigenroot::Solution| point.coordinates.iter().map(value).collect::<Vec<_>>().join(" ");
        sampled(text, false, &Options::default()).points.iter().map(point).collect::<Vec<_>>()
    };
    assert_eq!(exact("x^2 + y^2 + z^2 < 5"), ["0 0 0"]);
    assert_eq!(exact("x*y = 1"), ["-1 -1", "1 1"]);
    assert_eq!(exact("x^2*(x^2 - 2)*(3x - 7) >= 0"), ["0", "3"]);
    assert_eq!(exact("x + y <= 1, x - y >= 1, y >= 0"), ["1 0"]);
    assert_eq!(exact("x + y < 1, x - y >= 1, y >= 0"), [""; 0]);
    assert_eq!(exact("x^2 + 2y^2 + 3z^2 = 7").len(), 1);
}

#[test]
fn radicals_and_angles_leave_no_helper_in_a_point() {
    let points = doubles(&sampled("sqrt(x) + abs(y) = sqrt(2), y != 0", false, &Options::default()));
    assert!(points.iter().all(|p| p.len() == 2 && (p[0].sqrt() + p[1].abs() - 2_f64.sqrt()).abs() < 1e-12));
    assert!(points.iter().any(|p| p[1] < 0.0) && points.iter().any(|p| p[1] > 0.0));
    let angles = doubles(&sampled("sin(2t) > 1/2", false, &Options::default()));
    assert!(angles.len() == 2 && angles.iter().all(|t| (2.0 * t[0]).sin() > 0.5));
}

#[test]
fn a_linkage_has_a_point_for_each_assembly() {
    let points = doubles(&sampled(include_str!("../../examples/real/linkage.txt"), false, &Options::default()));
    assert!(points.iter().any(|angles| angles[1] < 0.0) && points.iter().any(|angles| angles[1] > 0.0));
}

#[test]
fn coordinates_from_different_fields_combine_exactly() {
    let found = json("sample --exact", "x^2 = 2, y^2 = 3, z = x*y - sqrt(6), x > 0");
    let z = |k: usize| found["solutions"][k]["coordinates"][2]["minimal_polynomial"].as_str().unwrap();
    assert_eq!([z(0), z(1)], ["z^2 - 24", "z"]);
}

#[test]
fn a_proof_is_made_on_request() {
    let text = "x^4 + y^4 + z^4 + x*y*z - 3x^2 + y = -1";
    assert_eq!(sampled(text, true, &Options::default()).certainty, Certainty::Proved);
    let found = sampled("x^3 + y^3 + x*y = 1", false, &options(|options| options.certify = true));
    assert_eq!(found.certainty, Certainty::Proved);
}

#[test]
fn a_false_claim_has_a_counterexample() {
    let verdict = |premises: &str, claim: &str| {
        let found = prove(&system(premises), Claim::Real(&system(claim)), &Options::default(), &Silent).unwrap();
        assert_eq!(found.holds, found.counterexample.is_none());
        found
            .counterexample
            .map(|point| point.coordinates.iter().map(|x| x.exact.clone().unwrap().to_f64()).collect::<Vec<_>>())
    };
    assert_eq!(verdict("a > 0, b > 0, c > 0", "a/(b + c) + b/(a + c) + c/(a + b) >= 3/2"), None);
    assert_eq!(verdict("a >= 0, b >= 0", "sqrt(a*b) <= (a + b)/2"), None);
    assert_eq!(verdict("x^2 + y^2 = 0", "x = y"), None);
    assert_eq!(verdict("cos(t) > 0", "abs(sin(t)) < 1"), None);
    assert_eq!(
        verdict("x > 0", "x^4*y^2 + x^2*y^4 + 1 > 3x^2*y^2, y^2 >= 0").map(|p| [p[0], p[1].abs()]),
        Some([1.0; 2])
    );
    // A claim fails where it has no value.
    assert_eq!(verdict("x < 1", "1/x^2 > 0"), Some(vec![0.0]));
    assert_eq!(verdict("x < 1", "sqrt(x) >= 0"), Some(vec![-1.0]));
}

#[test]
fn the_status_of_prove_is_the_answer() {
    assert_eq!(eigenroot("prove --real --claim x^2+y^2>=2*x*y", "").status, 0);
    assert_eq!(eigenroot("prove --real --claim x>=y", "x > 0").status, 1);
    assert_eq!(json("prove --real --claim x>5", "x^2 < 0")["vacuous"], true);
    assert_eq!(eigenroot("prove --real --claim t>0", "sin(t) > 0").status, 2);
    assert_eq!(eigenroot("sample --field Q(i)", "x = i*y").status, 3);
    assert_eq!(eigenroot("sample --field 7", "x = y").status, 3);
}

#[test]
fn finitely_many_real_solutions_are_listed_by_roots() {
    for (text, count) in [("x^2 + y^2", 1), ("x^2 + y^2 + 1", 0), ("(x^2 - 2)^2 + (y^2 - x)^2", 2)] {
        assert_eq!(json("roots --real", text)["solutions"].as_array().unwrap().len(), count, "{text}");
    }
    for text in ["x^2 + y^2 = 1", "(x - y)^2 + (z - x^2)^2"] {
        let outcome = eigenroot("roots --real", text);
        assert!(outcome.status == 3 && outcome.stderr.contains("`sample`"), "{text}: {}", outcome.stderr);
    }
}

#[test]
fn a_plot_has_the_set_and_the_points() {
    let folder = tempfile::tempdir().unwrap();
    let script = "eigenroot sample -e 'x*y > 1' -e 'x^2 + y^2 < 4' --plot set.svg > /dev/null && cat set.svg";
    let drawing = shell(script, &folder).stdout;
    assert_eq!(drawing.matches("<circle").count(), 2);
    assert!(drawing.contains("fill-opacity") && drawing.contains("x*y - 1 = 0"));
}

#[test]
fn a_problem_that_is_too_large_ends_at_its_timeout() {
    let names = ["a", "b", "c", "d", "e", "f", "g"];
    let text = random_polynomial(&names, 200, 7, &mut cases(1).next().unwrap().1);
    assert_eq!(eigenroot("sample --timeout 0.3", &text).status, 4);
}

#[test]
fn a_packing_with_no_room_to_spare_is_found() {
    let apart = "(a-c)^2 + (b-d)^2 >= 1, (a-e)^2 + (b-f)^2 >= 1, (c-e)^2 + (d-f)^2 >= 2";
    let text = ["a", "b", "c", "d", "e", "f"].map(|name| format!("0 <= {name} <= 1, ")).concat() + apart;
    let point = &doubles(&sampled(&text, true, &Options::default()))[0];
    assert_eq!((point[2] - point[4]).abs() + (point[3] - point[5]).abs(), 2.0);
}

#[test]
fn bounds_on_absolute_values_keep_their_meaning() {
    for (premises, claim, holds) in [
        ("abs(x - a) <= e, abs(y - b) <= e, abs(x) <= 1, abs(b) <= 1", "abs(x*y - a*b) <= 2*e", true),
        ("abs(x - a) <= e, abs(y - b) <= e, abs(x) <= 1, abs(b) <= 2", "abs(x*y - a*b) <= 2*e", false),
        ("abs(abs(x) - 2) < 1", "x^2 > 1", true),
        ("abs(x) + abs(y) <= 1", "abs(x) < 1", false),
        ("abs(x/2) <= 1, y = abs(x/2)", "y >= 0", true),
    ] {
        let verdict = prove(&system(premises), Claim::Real(&system(claim)), &Options::default(), &Silent).unwrap();
        assert_eq!((verdict.holds, verdict.is_vacuous), (holds, false), "{premises}");
    }
    assert_eq!(sampled("abs(abs(x) - 2) + abs(y) < 1", false, &Options::default()).points.len(), 2);
}

#[test]
fn several_isolated_real_points_are_not_taken_for_a_curve() {
    for (text, count) in [
        ("(x^3 + y^3 - 3*x*y - 1)^2 + (x^4 - y^2 + x - 2)^2", 4),
        ("a^2 + b^2 + c^2 + d^2 + e^2 + f^2 = 6, a + b + c + d + e + f = 6", 1),
    ] {
        assert_eq!(json("roots --real", text)["solutions"].as_array().unwrap().len(), count, "{text}");
    }
    assert!(eigenroot("roots --real", "x*y + y*z^3, x^2*z - y^5").stderr.contains("infinitely many real"));
}
