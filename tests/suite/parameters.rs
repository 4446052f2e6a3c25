//! Families of systems: reading them, values for their parameters, real counts, and sweeps.

use eigenroot::{ErrorKind, Options, Rational, Silent, Solutions, System, count_roots, real_counts, roots, sweep};
use rand::Rng;
use serde_json::json;

use crate::support::{Outcome, cases, eigenroot, json, pick, random_polynomial, shell, strings, system};

fn assert_fails(arguments: &str, input: &str, status: i32, cause: &str) {
    let outcome = eigenroot(arguments, input);
    assert!(outcome.status == status && outcome.stderr.contains(cause), "{arguments}, {input}: {}", outcome.stderr);
}

/// Runs a script in a new folder with these files.
fn with_files(files: &[(&str, &str)], script: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    shell(script, &folder)
}

#[test]
fn parameters_are_declared_in_every_format() {
    for (options, input) in [
        ("", "parameters: k\nx^2 = k*y"),
        ("", "field: Q(k)\nvariables: x, y\nx^2 - ky"),
        ("", "parameters = ['k']\npolynomials = ['x^2 - k*y']"),
        ("", r#"{"parameters": ["k"], "polynomials": ["x^2 - k*y"]}"#),
        ("", "ring r = (0, k), (x, y), dp; ideal i = x2 - ky;"),
        ("--parameters k", "k,x,y\n0\nx^2 - k*y"),
        ("--field Q(k)", "x^2 - k*y"),
        ("--at c=1", "parameters: c, k\nc*x^2 - k*y"),
    ] {
        let read = json(&format!("convert {options}"), input);
        assert_eq!([&read["variables"], &read["parameters"]], [&json!(["x", "y"]), &json!(["k"])], "{input}");
        assert_eq!(strings(&read["polynomials"]), ["x^2 - y*k"], "{input}");
    }
    for (field, base) in [("GF(7)(a,b)", "GF(7)"), ("Q(a,sqrt(2),b)", "Q(sqrt(2))"), ("Q(i)(a,b)", "Q(i)")] {
        let read = json(&format!("convert --field {field}"), "a*x + b");
        assert_eq!([&read["field"], &read["parameters"]], [&json!(base), &json!(["a", "b"])]);
    }
}

#[test]
fn a_name_has_one_role_and_a_value_must_make_sense() {
    let family = "variables: x\nparameters: a, b\nx/(a - 1) = b";
    assert_fails("gb", "variables: x, a\nparameters: a\nx - a", 2, "2:13: `a` is both a variable and a parameter");
    assert_fails("gb --field Q[a]/(a^2-2)", family, 2, "both a parameter and the generator");
    assert_fails("roots --at a=2,b", family, 2, "the value of `b` is missing");
    assert_fails("roots --at a=2,a=3", family, 2, "`a` is given twice");
    assert_fails("roots --at a=2,c=3", family, 2, "not among the parameters, which are: a, b");
    assert_fails("roots --at a=2,b=x", family, 2, "`x` is no number");
    assert_fails("roots --at a=1,b=2", family, 2, "3:3: division by zero: a denominator vanishes at a = 1, b = 2");
    assert_fails("roots --at a=0", "1/(a*x + a) = 1", 2, "a denominator vanishes at a = 0");
    assert_fails("roots --at c=1", "x^2 = 2", 2, "`c` is given a value, and does not occur");
    assert_fails("roots --field 7 --at a=1/7", "x = a", 2, "zero in GF(7)");
    for command in ["primdec", "radical", "algebra", "sample", "gb --universal", "resultant", "prove --claim x"] {
        assert_fails(&format!("{command} --at a=2"), family, 3, "the parameter b has no value");
    }
    let error = roots(&system(family), &Options::default(), &Silent).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotApplicable);
}

#[test]
fn values_reach_options_and_second_files() {
    let files = [("f", "parameters: a\nx^2 = a^2"), ("g", "x + a"), ("points", "x\na\n2a")];
    let last_line = |command: &str| {
        let outcome = with_files(&files, &format!("eigenroot {command} --at a=3"));
        outcome.stdout.lines().last().unwrap_or_else(|| panic!("{command}: {}", outcome.stderr)).to_owned()
    };
    assert_eq!(last_line("gb f --saturate 'x - a'"), "x + 3");
    assert_eq!(last_line("gb f --quotient g"), "x - 3");
    assert_eq!(last_line("reduce f --poly 'x^3/a'"), "3*x");
    assert_eq!(last_line("points points"), "x^2 - 9*x + 18");
    assert_eq!(strings(&json("convert --at b=2*a", "parameters: a, b\nx = b")["polynomials"]), ["x - 2*a"]);
    assert_eq!(json("roots --at a=sqrt(2)", "x = a^2")["solutions"][0]["coordinates"][0]["exact"], "2");
}

#[test]
fn a_generic_result_is_input_again_and_keeps_its_conditions() {
    let family = "parameters: a, b\na*x + y = 1\nx + b*y = 2";
    let expected = json("gb --at a=2,b=3", family)["polynomials"].clone();
    for command in ["gb", "gb --format json", "gb --format toml", "fglm", "roots"] {
        let result = eigenroot(command, family).stdout;
        assert_eq!(json("gb --at a=2,b=3 --order grevlex", &result)["polynomials"], expected, "{result}");
        // Formulas have the condition as a denominator, which is read first.
        let cause = if command == "roots" { "a denominator vanishes" } else { "this condition vanishes" };
        assert_fails("gb --at a=2,b=1/2", &result, 2, cause);
    }
    let parametrization = eigenroot("roots --rur", "parameters: t\nx^2 = t, y = x + 1").stdout;
    assert_eq!(json("roots --at t=9", &parametrization)["real_count"], 2, "{parametrization}");
}

#[test]
fn a_remainder_keeps_the_denominator_of_its_polynomial() {
    let found = json("reduce --poly x^2/(a+1)", "parameters: a\nx^2 = a");
    assert_eq!([&found["polynomials"], &found["denominators"]], [&json!(["a"]), &json!(["a + 1"])]);
    assert!(strings(&found["conditions"]).contains(&"a + 1"));
}

#[test]
fn real_counts_change_at_exact_values() {
    for (options, equations, boundaries, counts) in [
        ("--real", "x^3 - 3x = t", &["t + 2", "t - 2"][..], json!([1, 2, 3, 2, 1])),
        ("--real", "x^2 + y^2 = 1, x + y = t", &["t^2 - 2"; 2], json!([0, 1, 2, 1, 0])),
        ("--real", "x^3 = (t^2 - 2)*x", &["t^2 - 2"; 2], json!([3, 1, 1, 1, 3])),
        ("--real", "(t^2 - 3)*x = 1", &["t^2 - 3"; 2], json!([1, 0, 1, 0, 1])),
        ("--real", "(t^2 - 2)*(x - 1) = 0", &["t^2 - 2"; 2], json!([1, null, 1, null, 1])),
        ("--real", "x^2 + t^2 = 0", &["t"], json!([0, 1, 0])),
        ("--real", "x^2 + y^2 = t", &["t"], json!([0, 1, null])),
        ("--real", "x = 1, x = t", &["t - 1"], json!([0, 1, 0])),
        ("--real", "(x - t)^2", &[], json!([1])),
        ("--real", "x/t = 1", &["t"], json!([1, 0, 1])),
        ("--real", "x^2 = t - sqrt(2)", &["t^2 - 2"], json!([0, 1, 2])),
        ("--positive", "x^2 - 2x + t", &["t", "t - 1"], json!([1, 1, 2, 1, 0])),
        ("", "x^2 - 2x + t, x >= 0", &["t", "t - 1"], json!([1, 2, 2, 1, 0])),
        ("", "sqrt(x) = x - t", &["4*t + 1", "t"], json!([0, 1, 2, 2, 1])),
        ("--positive", "cos(x) = t", &["t + 1", "t - 1"], json!([0, 1, 1, 0, 0])),
    ] {
        let found = json(&format!("roots --count --parameters t {options}"), equations);
        let minimal: Vec<_> =
            found["boundaries"].as_array().unwrap().iter().map(|z| &z["minimal_polynomial"]).collect();
        assert!(minimal == boundaries && found["real_counts"] == counts, "{equations}: {found}");
    }
    assert_fails("roots --real --count", "parameters: a, b\nx^2 = a*b", 3, "give values to all but one with --at");
}

#[test]
fn real_counts_agree_with_members_solved_from_scratch() {
    for (seed, mut random) in cases(6) {
        let mut equation = |lead: &str| format!("{lead} + {}", random_polynomial(&["x", "y", "t"], 4, 2, &mut random));
        let text = format!("variables: x, y\nparameters: t\n{}\n{}", equation("x^2"), equation("t*y^2"));
        let family = system(&format!("{text}\n{}", pick(&["1 > 0", "x > 0", "x + y >= t"], &mut random)));
        let found = real_counts(&family, &Options::default(), &Silent).unwrap();
        let centres: Vec<Rational> =
            found.boundaries.iter().map(|z| z.enclosure.as_ref().unwrap().re.to_rational()).collect();
        let beside = centres.iter().flat_map(|centre| [-1, 1].map(|side| Rational::from((side, 1_000_003)) + centre));
        let on = found.boundaries.iter().filter_map(|boundary| boundary.exact.clone());
        for value in beside.chain(on).chain((-3..=3).map(Rational::from)) {
            let place = centres.iter().filter(|centre| **centre < value).count();
            let exact_place = found.boundaries.iter().position(|boundary| boundary.exact.as_ref() == Some(&value));
            let expected = count_roots(&family.at([&value]).unwrap(), &Options::default(), &Silent).ok();
            let count = found.counts[exact_place.map_or(2 * place, |place| 2 * place + 1)];
            assert_eq!(count, expected.map(|counts| counts.count), "seed {seed}, t = {value} in {family}");
        }
    }
}

#[test]
fn the_diagram_has_a_curve_for_each_solution_between_boundaries() {
    let script = "eigenroot roots --parameters t -e 'x^3 - 3x = t' --plot d.svg >counts && cat d.svg";
    let svg = with_files(&[], script).stdout;
    assert_eq!((svg.matches("<polyline").count(), svg.matches("stroke-dasharray").count()), (5, 2), "{svg}");
    let narrow = with_files(&[], &script.replace("--plot", "--plot-range -1,1 --plot")).stdout;
    assert_eq!((narrow.matches("<polyline").count(), narrow.matches("stroke-dasharray").count()), (3, 0));
}

/// The counts and the first digits, which do not depend on the solver.
fn outline(found: &Solutions) -> impl PartialEq + std::fmt::Debug + use<> {
    let coordinate = |z: &eigenroot::Coordinate| {
        let disc = z.enclosure.as_ref().unwrap();
        (z.exact.clone(), [&disc.re, &disc.im].map(|part| (part.to_f64() * 1e8).round() as i64))
    };
    let mut list: Vec<_> = (found.list.iter())
        .map(|point| (point.multiplicity, point.real, point.coordinates.iter().map(coordinate).collect::<Vec<_>>()))
        .collect();
    list.sort();
    (found.counts.degree, found.counts.count, found.counts.real_count, list)
}

fn assert_sweep_agrees(family: &System, rows: &[Vec<Rational>], options: &Options) {
    for (row, found) in rows.iter().zip(sweep(family, rows, options, &Silent).unwrap()) {
        let alone = roots(&family.at(row).unwrap(), options, &Silent);
        assert_eq!(found.as_ref().map(outline), alone.as_ref().map(outline), "{row:?} in {family}");
    }
}

#[test]
fn a_sweep_agrees_with_solving_each_row() {
    for (seed, mut random) in cases(4) {
        let mut equation =
            |lead: &str| format!("{lead} + {}", random_polynomial(&["x", "y", "a", "b"], 4, 2, &mut random));
        let family =
            system(&format!("variables: x, y\nparameters: a, b\n{}\n{}", equation("a*x*y"), equation("x^2 + b")));
        // Small values make many rows special.
        let mut value = || Rational::from((random.random_range(-3..=3), random.random_range(1..=2)));
        let rows: Vec<Vec<Rational>> = (0..36).map(|_| vec![value(), value()]).collect();
        assert_sweep_agrees(&family, &rows, &Options::default().positive(seed % 2 == 1));
    }
}

#[test]
fn a_curve_beside_all_the_expected_solutions_is_noticed() {
    // At a = 0 the solution (1, 1) is simple, as in general, and the line x = 0 joins it.
    let family = system("parameters: a\nx*(x - 1), x*(y - 1) + a");
    let rows: Vec<Vec<Rational>> = (-20..20).map(|a| vec![a.into()]).collect();
    let options = Options::default();
    let failed: Vec<bool> = sweep(&family, &rows, &options, &Silent).unwrap().map(|found| found.is_err()).collect();
    assert_eq!(failed, (-20..20).map(|a| a == 0).collect::<Vec<_>>());
}

#[test]
fn a_bad_row_is_named_and_the_others_are_kept() {
    let table = "Trial\nid;b;a\nA;4;1\nB;#N/A;1\nC;1;\nD;0;0\nE;2,25;1\nF;1;2;3\nG;1;-1\n";
    let files = [("f", "parameters: a, b\na*x^2 = b/(a + 1)*2"), ("t.csv", table), ("out", "old")];
    let outcome = with_files(&files, "eigenroot roots f --sweep t.csv --format json -o out; echo $? >&2; cat out");
    for message in [
        "t.csv:4:3: row 2: the value of `b` is missing, or is a spreadsheet's error",
        "row 3: the value of `a` is missing",
        "t.csv:6: row 4: there are infinitely many solutions",
        "row 6: there are 4 cells",
        "row 7: a denominator",
        "5 of 7 rows failed; each is marked in the output\n3\n",
    ] {
        assert!(outcome.stderr.contains(message), "{message}: {}", outcome.stderr);
    }
    let rows = &serde_json::from_str::<serde_json::Value>(&outcome.stdout).unwrap()["rows"];
    let largest = |row: usize| &rows[row]["solutions"][1]["coordinates"][0]["exact"];
    assert_eq!([largest(0), largest(4)], ["2", "3/2"]);
    assert_eq!([&rows[4]["values"], &rows[4]["line"]], [&json!(["1", "2.25"]), &json!(7)]);
    assert!([1, 2, 3, 5, 6].iter().all(|&row| rows[row]["error"].is_string()));
}

#[test]
fn the_columns_of_a_table_are_found_by_name() {
    let counts = |table: &str, options: &str| {
        let files = [("f", "parameters: a, b\nx^2 = a - b"), ("t", table)];
        with_files(&files, &format!("eigenroot roots f --sweep t --count --format csv {options}"))
    };
    for table in ["a,b\n3,1", "B\tA\n1\t3", "# b a\n1 3", "3,1", "#,a (m),b\n1,3,1", "| b | a |\n|--|--|\n| 1 | 3 |"] {
        let outcome = counts(table, "");
        assert_eq!(outcome.stdout.lines().nth(1), Some("1,3,1,2,2,2,proved,"), "{table}: {}", outcome.stderr);
    }
    assert_eq!(counts("a\n3", "--at b=1").stdout.lines().nth(1), Some("1,3,2,2,2,proved,"));
    for (table, options, cause) in [
        ("a\n3", "", "no column has the values of `b`"),
        ("a,b,a\n3,1,2", "", "`a` has two columns"),
        ("a,b\n3,1", "--at b=1", "`b` has a column and a value from --at"),
        ("", "", "there is no row"),
    ] {
        let outcome = counts(table, options);
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{table}: {}", outcome.stderr);
    }
}

#[test]
fn a_sweep_gives_the_same_bytes_on_any_number_of_threads() {
    let table: String = (1..=40).map(|k| format!("1.{k:02},0.9,1.{},0.{k}7,2\n", 99 - k)).collect();
    let run =
        |threads: u32| eigenroot(&format!("roots examples/parameters/pose.txt --sweep - -v -j {threads}"), &table);
    let outcome = run(1);
    assert!(outcome.stderr.contains("40 of 40, 0 solved by themselves"), "{}", outcome.stderr);
    assert_eq!(outcome.stdout.matches("4 solutions").count(), 40);
    assert_eq!(outcome.stdout, run(3).stdout);
}

#[test]
fn marks_in_labels_cost_no_row() {
    let family = system("parameters: a \n x^2 = a");
    for table in ["id,a\n#1,1\nrun #2,4\n3,9", "a;note\n1;\"x\n# 2;skipped\n4;y\n9;z # 3"] {
        let rows = eigenroot::read_values(table.as_bytes(), &family, &Default::default(), &Silent).unwrap();
        let values: Vec<_> = rows.into_iter().map(|row| row.values.unwrap().remove(0)).collect();
        assert_eq!(values, [1, 4, 9], "{table}");
    }
}

#[test]
fn factors_keep_the_denominator_of_their_polynomial() {
    let arguments = "factor --parameters a -e (x^2-1)/a -e x^2/a-a/3 -e x^2";
    let text = eigenroot(arguments, "").stdout;
    assert!(text.ends_with("(x - 1)*(x + 1)/(a)\n1/3*(3*x^2 - a^2)/(a)\nx^2\n"), "{text}");
    let results = &json(arguments, "")["results"];
    assert_eq!((&results[0]["denominator"], results[2].get("denominator")), (&json!("a"), None));
}
