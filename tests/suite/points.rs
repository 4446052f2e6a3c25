//! Ideals of points, and their way back from the output of other commands.

use crate::known::{ideal_of_points, irrational_points};
use crate::support::{FIELDS, cases, eigenroot, json, pick, strings};

#[test]
fn tables_in_many_spellings_give_one_ideal() {
    for table in [
        "0,0\n1,0\n0,1",
        "\u{FEFF}x, y\r\n0, 0\r\n\r\n1, 0 # a comment\r\n0, 1,\r\n0, 0\r\n",
        "x;y\n0;0\n1,0;0\n0;1,00",
        "x\ty\n0\t0\n1\t0\n0\t2/2",
        "(0, 0)\n(1, 0)\n(0, 1)",
        "# three points\nvariables: x, y\n\"0\",\"0\"\n1,0\n0,1",
        "#X,Y\n0,0\n#5,5\n1,0 #TODO!\n0,1",
        "point: 0, 0\npoint: 1, 0\npoint: 0, 1",
    ] {
        assert_eq!(strings(&json("points", table)["polynomials"]), ["y^2 - y", "x*y", "x^2 - x"], "{table}");
    }
}

#[test]
fn conditions_give_multiple_points() {
    let found = json("points", "x, y, conditions\n0, 0, dx\n0, 1, ∂x; ∂x² − ∂y");
    assert_eq!(strings(&found["polynomials"]), ["x^2 + 2*y^2 - 2*y", "y^3 - 2*y^2 + y", "x*y^2 - x*y"]);
    assert_eq!(strings(&json("points --field 2", "x, conditions\n1, dx; dx^2")["polynomials"]), ["x^3 + x^2 + x + 1"]);
}

#[test]
fn bad_points_are_refused() {
    for (table, status, cause) in [
        ("x, conditions\n0, dx^2", 3, "line 2 give no ideal: they are not closed under deflation"),
        ("x, y, conditions\n0, 0, dx*dy + dx", 3, "deflation"),
        ("1, 2\n3", 2, "2:1: this point has 1 coordinates"),
        ("1, 2\n3, q", 2, "2:4: `q`"),
        ("1,,2", 2, "empty"),
        ("x,y\n#DIV/0!,0\n1,2", 2, "2:1: `#DIV/0!` is a spreadsheet's error"),
        ("#N/A;1\n1;2", 2, "1:1: `#N/A`"),
        ("x,conditions\n1,\"#WERT!\"", 2, "2:4: `#WERT!`"),
        ("x;y\n1,5;0\n2;1.000", 2, "3:3: this has a point, and `1,5` a comma"),
        ("1,2\n(3),4", 2, "2:1: a number in brackets"),
        ("x,y\nn/a,0", 2, "2:1: `n/a` is not a rational number"),
        ("x, conditions\n0, dy", 2, "`dy`"),
        ("", 2, "no point"),
        (&eigenroot("roots --format json", "x^2 - 2").stdout, 3, "not rational"),
        (&eigenroot("roots --format csv", "x^2 - 2").stdout, 3, "not rational"),
        (&eigenroot("primdec", "x^2").stdout, 2, "--local"),
    ] {
        let outcome = eigenroot("points", table);
        assert!(outcome.status == status && outcome.stderr.contains(cause), "{table}: {}", outcome.stderr);
    }
}

#[test]
fn the_points_of_roots_give_the_radical() {
    for (seed, mut random) in cases(16) {
        let field = pick(&["Q", "7"], &mut random);
        let format = ["json", "csv"][seed as usize % 2];
        let (input, _) = ideal_of_points(&format!("variables: x, y, z\nfield: {field}\n"), 3, &mut random);
        let solutions = eigenroot(&format!("roots --format {format}"), &input).stdout;
        assert_eq!(
            json(&format!("points --field {field}"), &solutions)["polynomials"],
            json("radical", &input)["polynomials"],
            "{input}"
        );
    }
}

#[test]
fn local_algebras_give_the_ideal_back() {
    for (seed, mut random) in cases(60) {
        let input = irrational_points(pick(&FIELDS, &mut random), &mut random);
        let format = ["json", "text"][seed as usize % 2];
        let components = eigenroot(&format!("primdec --local --format {format}"), &input);
        assert_eq!(json("points", &components.stdout)["polynomials"], json("gb", &input)["polynomials"], "{input}");
    }
}
