//! Tables of points as spreadsheets save them and as people type them.

use crate::support::{eigenroot, json, strings};

/// The basis of the points (1, -2) and (3, 1/2).
fn expected() -> String {
    eigenroot("points", "1,-2\n3,1/2").stdout
}

#[test]
fn separators_are_found() {
    for table in [
        "1 -2\n3 0.5",
        "  1   −2\n  3  +1/2 # aligned",
        "[1 -2]\n[3 1/2]",
        "x y\n1 -2\n3 1/2",
        "x y\n1 -2\n3 0,5",
        "sep=;\nx;y\n1;-2\n3;0,5",
        "\u{FEFF}\"sep=|\"\r\n1|-2\r\n3|.5",
        "sep=\t\n1\t-2\n3\t0,5",
        "\tx\ty\n\t1\t-2\n\t3\t0.5",
        "x,y\n1,-2\n3,\"0,5\"",
        "```csv\nx,y\n1,-2\n3,0.5\n```\n",
        "~~~\nvariables: x, y\n1,-2\n3,0.5\n~~~",
        "| x | y |\n|---|--:|\n| 1 | -2 |\n| 3 | 0.5 |",
        "x (mm),y [m/s]\n1,-2\n3,0.5",
    ] {
        let outcome = eigenroot("points", table);
        assert_eq!((outcome.stdout, outcome.stderr.as_str()), (expected(), ""), "{table}");
    }
}

#[test]
fn titles_units_and_labels_are_skipped_with_a_warning() {
    for (options, table, warning) in [
        ("", "Measured points\nx,y\n1,-2\n3,0.5", "line 1: this is taken for a title"),
        ("", "Points;\n;\nx;y\n1;-2\n3;0,5", "a title"),
        (
            "",
            "Points; second run, in May\nExported: 2024-05-01\n\nx,y\n1,-2\n3,0.5",
            "line 2: this is taken for a title",
        ),
        ("", "Here are the points:\n```\nx\ty\n1\t-2\n3\t0.5\n```", "a title"),
        ("", "x,y\nmm,m/s^2\n1,-2\n3,0.5", "line 2: this is taken for a row of units"),
        ("", "name,x,y\n,[furlong],(a.u.)\na,1,-2\nb,3,0.5", "a row of units"),
        ("", "x,y,comment\n1,-2,\"first, and best\"\n3,0.5", "column 3 is taken for labels"),
        ("", "x,y,Remarks\n-,-\n1,-2,checked\n3,0.5,checked", "a row of units"),
        ("", "A,1,-2\nB,3,0.5", "column 1 is taken for labels"),
        ("", "Measuring site;x;y\nSt. Ives;1;-2\nYork;3;0,5", "labels"),
        ("", ",x,y\n0,1,-2\n1,3,0.5", "labels"),
        ("", "\tx\ty\n0\t1\t-2\n1\t3\t0.5", "labels"),
        ("--vars x,y", "id,x,y\n1,1,-2\n2,3,0.5", "labels"),
        ("--vars x,y", "x,y,multiplicity\n1,-2,2\n3,0.5,1", "each point counts once"),
    ] {
        let outcome = eigenroot(&format!("points {options}"), table);
        assert!(outcome.stdout == expected() && outcome.stderr.contains(warning), "{table}: {}", outcome.stderr);
    }
}

#[test]
fn what_could_be_read_in_two_ways_is_refused_with_the_cause() {
    for (table, cause) in [
        ("x\n1 -2", "2:1: `1 -2` may be several numbers or one"),
        ("1 -2, 3", "1:1: `1 -2` may be several"),
        ("point: 1 -2", "1:8: `1 -2` may be several"),
        ("x;y\n1\u{A0}000;2", "may be several"),
        ("1 000\n12 500", "separate numbers or group digits"),
        ("field: Q[a]/(a^2 + 1)\na -1", "2:1: this may be several numbers or one"),
        ("x\ty\n1,000\t2", "2:1: this comma may be a decimal mark or group thousands"),
        ("x,y\n\n# May\n2024-05-01,2", "4:1: `2024-05-01` looks like a date"),
        ("x,y\n1/2/2024,2", "looks like a date"),
        ("My weights\n1,5\n2,5", "1:1: this looks like a title"),
        ("Points\nx\n1\n2", "2:1: this is a second row of names"),
        ("x,y\nNA,NA\n1,2", "second row of names"),
        ("A,1\nB,NA\nC,2", "1:1: this row may be a title or data"),
        ("x,y\na,1\nb,2", "head a column of text with `label`"),
        ("name,x\nA,1\nB,2\nTotal,3", "4:1: the row `Total` may sum up the others"),
        ("#,x,y\n1,0,0", "may head a column"),
        ("id,x\n1,5\n2,7", "1:1: the column `id` may hold a coordinate or labels"),
        ("x,multiplicity\n0,2", "1:3: the column `multiplicity` may hold a coordinate or multiplicities"),
        ("x,conditions\n0,2", "the column `conditions` may hold a coordinate"),
        ("x,y\n1,2\nSource: a survey", "3:1: `Source: a survey` is not a rational number"),
        ("sqrt(2)\n1", "1:1: `sqrt(2)` is not a rational number"),
        ("sep=;\n", "there is no point"),
    ] {
        let outcome = eigenroot("points", table);
        assert!(outcome.status == 2 && outcome.stderr.contains(cause), "{table}: {}", outcome.stderr);
    }
}

#[test]
fn a_column_that_is_named_as_a_variable_is_a_coordinate() {
    for name in ["multiplicity", "conditions", "id"] {
        let found = json(&format!("points --vars x,{name}"), &format!("x,{name}\n0,2"));
        assert_eq!(strings(&found["polynomials"]), [&format!("{name} - 2"), "x"]);
    }
}

#[test]
fn the_multiplicities_of_roots_are_not_dropped_in_silence() {
    for field in ["Q", "7"] {
        let solutions = eigenroot(&format!("roots --format csv --field {field}"), "x^2").stdout;
        let outcome = eigenroot(&format!("points --field {field}"), &solutions);
        assert!(outcome.stdout.ends_with("\nx\n") && outcome.stderr.contains("`multiplicity`"), "{}", outcome.stderr);
    }
}
