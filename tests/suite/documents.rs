//! Files that were once read as another system without a word: line ends, strings, and the output of msolve.

use crate::support::{eigenroot, json, strings};

fn assert_reads(input: &str, expected: &[&str]) {
    assert_eq!(strings(&json("convert", input)["polynomials"]), expected, "{input}");
}

fn assert_refused(input: &str, cause: &str) {
    let outcome = eigenroot("convert", input);
    assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{input}: {}", outcome.stderr);
}

#[test]
fn the_lines_of_a_string_are_equations() {
    for input in [
        "polynomials = \"\"\"\nx^2 - 1\n-y + 2\n\"\"\"",
        "polynomials = '''x^2 - 1 # first\n\n2 - y'''",
        "polynomials = ['''x^2 = 1\n- y = -2''']",
        r#"{"polynomials": "x^2 - 1\r\n-y + 2"}"#,
        r#"{"polynomials": "x^2 - 1 # first\u2028-y + 2"}"#,
        "{\"title\": \"a\u{2028}b\", \"polynomials\": \"x^2 - 1\u{2028}-y + 2\"}",
        "polynomials = ['''x^2 -\n1''', '''-y\n+ 2''']",
        "polynomials = ['''(x^2\n- 1),\n-y + 2''']",
    ] {
        assert_reads(input, &["x^2 - 1", "-y + 2"]);
    }
    assert_eq!(strings(&json("convert", "polynomials = 'x'\nnonzero = '''x\n-y'''")["nonzero"]), ["x", "-y"]);
    assert_refused("polynomials = ['''\nx^2 - 1\n-y + 2''']", "3:1: a line of this string begins with a minus sign");
    assert_refused(r#"{"polynomials": "x^2\n- 1"}"#, "may continue the one before");
}

#[test]
fn every_line_end_of_unicode_ends_a_comment_and_an_equation() {
    for end in ['\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'] {
        for lines in ["x # Euler's|-y", "x|-y", "variables: x, y|x|-y", "x,y|0|x,|-y", "# 1|polynomials = [|'x', '-y']"]
        {
            assert_reads(&lines.replace('|', &end.to_string()), &["x", "-y"]);
        }
        assert_eq!(json("points", &format!("1 # one{end}2{end}-3"))["degree"], 3);
        assert_eq!(json("group", &format!("(1,2) # a swap{end}(1,2,3)"))["order"], "6");
    }
}

#[test]
fn a_markdown_fence_is_passed_over_in_every_format() {
    for block in ["x - 1", "x\n0\nx - 1", "1\nx - 1;", "polynomials = ['x - 1']", r#"{"polynomials": ["x - 1"]}"#] {
        assert_reads(&format!("```text\n{block}\n```\n"), &["x - 1"]);
    }
}

#[test]
fn toml_is_recognised_however_it_starts() {
    for input in [
        "'polynomials' = ['x + 8']\nfield = 7",
        "field = 7\nformat_version = 1\npolynomials = ['x + 8']",
        "\"field\" = 7\ndegree = 1\n\"polynomials\" = [\n'x + 8']",
        "field = 7\n'variables' = [\n'x']\npolynomials = 'x + 8'",
    ] {
        assert_reads(input, &["x + 1"]);
    }
    assert_reads("x = 7\ny = 1\nz = [x + y]", &["x - 7", "y - 1", "-x - y + z"]);
}

#[test]
fn the_header_of_msolve_is_obeyed() {
    let output = |title: &str, order: &str| {
        format!(
            "#{title} data\n#---\n#field characteristic: 101\n#variable order:       x, y, z\n\
             #monomial order:       {order}graded reverse lexicographical\n#---\n[1*x^1+100*y^2,\n1*y^1+1*z^2]:\n"
        )
    };
    let basis = "Reduced Groebner basis";
    assert_reads(&output(basis, ""), &["100*y^2 + x", "z^2 + y"]);
    assert_reads(&output(basis, "eliminating first variable, blocks: "), &["x + 100*y^2", "z^2 + y"]);
    assert_reads(&output(basis, "eliminating first 2 variables, blocks: "), &["100*y^2 + x", "y + z^2"]);
    assert_refused(&output(basis, "weighted "), "is not a known order");
    assert_refused(&output("Leading ideal", ""), "1:2: this lists only the leading monomials");
    assert_refused(&output("Truncated reduced Groebner basis", ""), "a truncated basis");
}
