//! What is written: it reads back, obeys the schema, and is valid in its target.

use eigenroot::{Format, Report};
use rand::Rng;
use serde_json::Value;

use crate::support::{ROOT, cases, eigenroot, pick, printed, random_polynomial, shell, system};

#[test]
fn printing_and_reading_back_is_the_identity() {
    for (seed, mut random) in cases(500) {
        let format = pick(&[Format::Text, Format::Json, Format::Toml, Format::Msolve, Format::Phcpack], &mut random);
        // The last two formats rename some variables, and lack orders and inequations.
        let is_native = !matches!(format, Format::Msolve | Format::Phcpack);
        let names: &[&str] = if is_native {
            &["z", "α", "x[1,2]", "x(3)", "e", "e1", "x_1", "x1", "sin", "field", "Eq", "ideal"]
        } else {
            &["z", "x_1", "x1", "a", "za"]
        };
        let names = &names[random.random_range(0..names.len())..];
        let field = if format == Format::Phcpack { 0 } else { pick(&[0, 0, 2, 32003], &mut random) };
        let order =
            if is_native { pick(&["grevlex", "grlex", "lex", "lex(1),grevlex"], &mut random) } else { "grevlex" };
        let mut equation = |_| {
            let relation = if is_native { pick(&["=", "=", "!="], &mut random) } else { "=" };
            format!(
                "({})*{} {relation} 0",
                random_polynomial(names, random.random_range(1..5), 4, &mut random),
                pick(&["1", "-1/3", "7^90/11^30"], &mut random)
            )
        };
        let equations: Vec<String> = (0..1 + seed % 3).map(&mut equation).collect();
        let original = system(&format!(
            "variables: {}\nfield: {field}\norder: {order}\n{}",
            names.join(", "),
            equations.join("\n")
        ));
        if format == Format::Msolve && original.polynomials().iter().all(|f| f.is_zero()) {
            assert!(Report::System(&original).check_format(format).is_err());
            continue;
        }
        let text = printed(Report::System(&original), format);
        assert_eq!(system(&text), original, "seed {seed}:\n{text}");
    }
}

#[test]
fn results_feed_the_next_command() {
    for input in ["x^2 + y^2 = 5, x*y = 2", "x*y - 1, x", "variables: x\n0", "field: 7\nx^2 = y", "1 = 2"] {
        let basis = eigenroot("gb", input).stdout;
        for format in ["text", "json", "toml"] {
            assert_eq!(eigenroot("gb", &eigenroot(&format!("gb --format {format}"), input).stdout).stdout, basis);
        }
    }
}

#[test]
fn json_obeys_the_schema() {
    let mut schemas = boon::Schemas::new();
    let mut compiler = boon::Compiler::new();
    let schema = compiler.compile(&format!("{ROOT}/docs/result.schema.json"), &mut schemas).unwrap();
    let general = [
        "gb",
        "fglm",
        "convert",
        "roots",
        "roots --count",
        "roots --rur",
        "factor",
        "gcd",
        "radical",
        "primdec",
        "primdec --local",
        "algebra --traces",
    ];
    let particular = [
        "resultant --u",
        "resultant --u --matrix macaulay",
        "gcd --cofactors",
        "reduce --poly x^3 --cofactors",
        "reduce --poly x^3 --as-given",
        "prove --claim x=1",
        "prove --claim x",
        "algebra --matrix x --charpoly x --minpoly x",
        "radical --approximate",
    ];
    let on_families = [
        "gb",
        "gb --cases",
        "reduce --poly x",
        "roots",
        "roots --rur",
        "roots --real --count --at v=1",
        "roots --sweep examples/parameters/signals.csv",
    ];
    for (command, files) in general
        .map(|command| (command, "examples/systems/[a-o]*"))
        .into_iter()
        .chain(particular.map(|command| (command, "-e x^3-x")))
        .chain(on_families.map(|command| (command, "--parameters s,v -e '(1 + s)*x = v'")))
    {
        let script = format!(
            "eigenroot {command} --format json {files}; eigenroot {command} --format json -e 'x^2 = a' --field 'Q[a]/(a^2 + 1)'"
        );
        let output = shell(&script, ROOT).stdout;
        assert!(!output.is_empty(), "{command}");
        for line in output.lines() {
            let mut value: Value = serde_json::from_str(line).unwrap();
            schemas.validate(&value, schema).unwrap_or_else(|error| panic!("{error:#}\n{line}"));
            value["surprise"] = 1.into();
            assert!(schemas.validate(&value, schema).is_err());
        }
    }
}

#[test]
fn names_stay_names_in_other_systems() {
    let input = "variables: x[1], x_1, λ, if, R\nx[1]^2 - x_1/2 + λ*if*R";
    for (format, expected) in [
        ("msolve", "x_10,x_1,lambda,if,R\n0\nlambda*if*R+x_10^2-1/2*x_1\n"),
        (
            "singular",
            "ring R0 = 0, (x_10, x_1, lambda_, if_, R), dp;\nideal I =\n  lambda_*if_*R + x_10^2 - 1/2*x_1;\n",
        ),
        ("macaulay2", "R0 = QQ[x1, x10, vlambdav, vifv, R, MonomialOrder => GRevLex];\n"),
        ("sympy", "    lambda_*if_*R + x_10**2 - sympy.Rational(1, 2)*x_1,\n"),
        ("latex", "  \\lambda \\mathit{if} R + x_{1}^{2} - \\frac{1}{2} {x_{1}'} &= 0\n"),
    ] {
        let output = eigenroot(&format!("convert --format {format}"), input).stdout;
        assert!(output.contains(expected), "{output}");
    }
    assert_eq!(eigenroot("convert --format msolve", "x*y, x != 0").status, 3);
}

#[test]
fn csv_quotes_names_and_lists_each_solution() {
    let expected =
        "\"x[1,2]_re\",\"x[1,2]_im\",\"x[1,2]_radius\",\"x[1,2]_exact\",multiplicity,real\n0.5,0,0,1/2,2,true\n";
    assert_eq!(eigenroot("roots --format csv", "(2x[1,2] - 1)^2").stdout, expected);
    assert_eq!(eigenroot("roots --format csv --field 5", "x^2 = 4").stdout, "x,multiplicity\n2,1\n3,1\n");
}

#[test]
fn plots_mark_solutions_multiplicities_and_curves() {
    let folder = tempfile::tempdir().unwrap();
    let plot = |arguments: &str| {
        shell(&format!("eigenroot roots {arguments} --plot p.svg >/dev/null && cat p.svg"), &folder).stdout
    };
    let plane = plot("-e '(z - 1)^3*(z^2 + 1)'");
    assert!(plane.matches("<circle").count() == 3 && plane.contains(">×3<") && plane.contains(">Im z<"));
    // The second curve is a square, so it never changes sign.
    let curves = plot("-e 'x^2 + y^2 = 2' -e '(x - y)^2'");
    assert!(
        curves.matches(">×2<").count() == 2
            && curves.lines().filter(|line| line.contains("clip-path=") && line.len() > 3000).count() == 2
    );
    assert!(plot("-e 'x^2 = 1, y = 2, z^2 = 4' --plot-vars z,y").contains(">2 pts<"));
    assert_eq!(shell("eigenroot roots -e x --plot p.svg --plot-vars w", &folder).status, 2);
}
