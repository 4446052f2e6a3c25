//! Files as people write them: read rightly, or refused with the place and the cause.

use eigenroot::{ErrorKind, InputFormat, ReadOptions, System, read_system};

use crate::support::{lines, system};

const CLEAN: &str = "variables: x1, y\nfield: Q\nx1^2 - 2*x1*y - 1/2\n-y^3 + 3\n";

#[test]
fn encodings_and_line_ends_do_not_matter() {
    for text in ["# Größe\nx1, y\n0\nx1² - 2·x1×y - 0.5,\n-y³ + 3\n", CLEAN] {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            text.chars().map(|c| c as u8).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \n\n\t").replace(' ', "\u{A0}").into_bytes(),
            text.trim_end().into(),
        ] {
            assert_eq!(
                read_system(&bytes, &ReadOptions::default()),
                Ok(system(CLEAN)),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
}

#[test]
fn spellings_of_one_system() {
    for text in [
        "# a comment\nVARIABLES : x1 y\nField: qq\nOrder: GrevLex\nx1^2 - 2x1 y = 1/2;\ny**3*-1 == -3;",
        "x₁² − 2·x₁·y − 0.5, 3 − y³",
        "variables: x1, y\nx_{1}^{2} - 2 x[1] \\cdot y - \\frac{1}{2}\n3 - y^(1 + 2)",
        "variables: x1, y\nx(1)^2 - 2x_1y - 5e-1, 3 - yy^2",
        "[x1^2 - 2*x1*y\n - 1/2,\n 3 - y^3]",
        "{x1*(x1 - 2y) == 2^-1, 3 == y^3}",
        "[Eq(x1**2 - 2*x1*y, 1/2), Eq(3, y**3)]",
        "ideal(x1^2-2*x1*y-1/2, -y^3+3);",
        "s := x1 - y\nhalf := .5\ns^2 - y^2 -\n half\n3 - y^3",
        "x1^2\n  - 2*x1*y\n  - 1/2,\n3 - y^3",
        "x1,y,\n0\nx1^2-x1*y\n-x1*y-1/2,\n\n-y^3+3,\n",
        " 2\n x1**2 - 2*x1*y\n - 5.0E-01;\n 3 - y**3;\nTITLE : anything (at all\n",
        "#Reduced Groebner basis data\n#---\n#field characteristic: 0\n#variable order:       x1, y\n#---\n[1*x1^2-2*x1^1*y^1-1/2, \n-y^3+3]:",
        "# TOML\nfield = 0\npolynomials = [\n  'x1^2 - 2*x1*y = 1/2',\n  \"3 \\u2212 y^3\",\n]",
        r#"{"Variables": "x1, y", "field": "Q", "order": null, "polynomials": ["x1^2 - 2*x1*y - 1\/2", "3 - y^3"]}"#,
    ] {
        assert_eq!(system(text), system(CLEAN), "{text}");
    }
}

#[test]
fn precedence_and_fields() {
    for (text, expected) in [
        ("-x^2 + 2^3^2", "-x^2 + 512"),
        ("1/2x - x/3/4", "5/12*x"),
        ("(x + 1)(x - 1) - x(x + 2)", "-2*x - 1"),
        ("x^0 + (x - x)^0 + 0^0", "3"),
        ("123456789012345678901234567890.5x", "246913578024691357802469135781/2*x"),
        ("field: GF(7)\nx/2 - 100000000000000000000", "4*x + 5"),
        ("#field characteristic: 7\n#variable order: x\n[1*x^1+8]:", "x + 1"),
    ] {
        assert_eq!(lines(&system(text)), [expected], "{text}");
    }
}

#[test]
fn undeclared_variables_have_a_known_order() {
    assert_eq!(system("x10 + x2 + α + b + x[3]").variables(), ["b", "x2", "x10", "x[3]", "α"]);
    assert_eq!(system("1 2\nz + a;").variables(), ["z", "a"]);
}

#[test]
fn options_override_the_header() {
    let mut options = ReadOptions::default();
    options.variables = Some("y, x".into());
    options.field = "GF(5)".parse().ok();
    options.order = "lex".parse().ok();
    options.format = Some(InputFormat::Msolve);
    assert_eq!(
        read_system(b"x,y\n4\nx^2+y-1,2*x", &options),
        Ok(system("variables: y, x\nfield: 5\norder: lex\ny + x^2 + 4, 2x"))
    );
}

#[test]
fn faults_are_refused_with_their_place_and_cause() {
    for (text, line, column, cause) in [
        ("x,y\n0\nx^2-2\ny-1", 3, 6, "comma is missing"),
        ("[x^2 - 2\n y - 1]", 1, 9, "comma is missing"),
        ("x,y\n0\nx + z", 3, 5, "not a declared variable"),
        ("variables: a, ab, bb, b\nabb", 2, 1, "several ways"),
        ("x + y + xy", 1, 9, "product x*y"),
        ("x1 + x_1", 1, 6, "one variable or two"),
        ("x + x(2)", 1, 5, "multiple of `x`"),
        ("variables: x, x2\nx(2)", 2, 1, "not a declared variable"),
        ("e + 2e-1", 1, 5, "scientific notation"),
        ("1/x(x + 1)", 1, 4, "in the denominator or not"),
        ("2^x", 1, 3, "exponent with variables"),
        ("x + log(x)", 1, 5, "function"),
        ("x + f(x)", 1, 5, "function"),
        ("x\n91\nx", 2, 1, "not prime"),
        ("field: R\nx", 1, 8, "not a field"),
        ("x\n5\nx/10", 3, 3, "zero in GF(5)"),
        ("x\n5\nx - 0.1", 3, 5, "zero in GF(5)"),
        ("x/(2 - 2)", 1, 3, "division by zero"),
        ("x,y,x\n0\nx", 1, 5, "declared twice"),
        ("", 1, 1, "no equation"),
        ("x,y\n0\n", 2, 2, "no equation"),
        ("x - 1,5*y", 1, 6, "decimal comma"),
        ("x,y\n0\n0,25*x - y", 3, 2, "decimal comma"),
        ("My system\nx - 1", 1, 1, "title"),
        ("Cyclic-3\nx - 1", 1, 1, "title"),
        ("Table 1\nx,y\n0\nx", 1, 1, "title"),
        ("K3\nx,y\n0\nx", 2, 1, "title"),
        ("Example\nvariables: x\nx", 2, 1, "title"),
        ("x,y\nx^2 - y,\ny - 1", 1, 1, "list of variables"),
        ("x^2\n + y\ny - 1", 2, 2, "may continue"),
        ("x + 1 000", 1, 7, "operator or a comma is missing"),
        ("(x + 1", 1, 1, "never closed"),
        ("x + 1)", 1, 6, "closes no bracket"),
        ("x +", 1, 4, "input ends"),
        ("x = y = 1", 1, 7, "one `=`"),
        ("field: 7\nx < 1", 2, 3, "inequalities"),
        ("x + 1\nx := 2", 2, 1, "is a variable"),
        ("3\nx; y;", 2, 6, "equation 3 of the 3"),
        ("{\"polynomials\": [\"x\"], \"feild\": 7}", 1, 25, "not a key"),
        ("{\"polynomials\": [\"x\"],\n \"polynomials\": []}", 2, 3, "given twice"),
        ("{\"format_version\": 2, \"polynomials\": [\"x\"]}", 1, 3, "format version 2"),
        ("polynomials = [\n  \"x + 1/0\",\n]", 2, 10, "division"),
        ("polynomials = [\"x\"", 1, 19, "not valid TOML"),
        ("x + \0 + y + z + w", 1, 5, "NUL"),
    ] {
        let error = text.parse::<System>().expect_err(text);
        let place = error.location().map(|place| (place.line, place.column));
        assert!(
            error.kind() == ErrorKind::Input && place == Some((line, column)) && error.message().contains(cause),
            "{text}\ngave: {error}"
        );
    }
}

#[test]
fn limits_refuse_before_the_work() {
    let squarings: String = (0..60).map(|i| format!("a{} := a{i}*a{i}\n", i + 1)).collect();
    for text in [
        "(a+b+c+d+e)^100000".to_owned(),
        "(a+b+c+d+e)^1000".to_owned(),
        "(x + 1)^60000".to_owned(),
        "x - 9^9^9^9".to_owned(),
        "x - 1e999999999999".to_owned(),
        "x^40000*x^40000".to_owned(),
        "(".repeat(100_000),
        format!("x{}", "^1".repeat(100_000)),
        format!("a0 := 3\n{squarings}x - a60"),
        format!("a0 := x + 1\n{squarings}a60"),
        (0..3000).map(|i| format!("x{i}\n")).collect(),
        "x".repeat(100_000),
    ] {
        let error = text.parse::<System>().unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.location().is_some(), "{error}");
    }
}
