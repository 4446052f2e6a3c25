//! `--certify` gives the same results, proved.

use crate::families;
use crate::known::irrational_points;
use crate::support::{cases, json, pick};

fn assert_proved(command: &str, input: &str) {
    let mut expected = json(command, input);
    let found = json(&format!("{command} --certify"), input);
    expected["certainty"] = "proved".into();
    assert_eq!(found, expected, "{command}:\n{input}");
}

#[test]
fn every_command_proves_finite_systems() {
    let commands = [
        "gb",
        "gb --order lex",
        "gb --eliminate x",
        "fglm",
        "roots",
        "roots --count",
        "primdec --local",
        "radical",
        "reduce --poly x^5*y",
        "prove --claim z=1",
        "algebra --minpoly x+y --traces",
    ];
    for (_, mut random) in cases(8) {
        let input = irrational_points(pick(&["Q", "Q", "32003", "2", "Q[a]/(a^2 + 1)"], &mut random), &mut random);
        commands.iter().for_each(|command| assert_proved(command, &input));
    }
    for input in [families::system("katsura", 5), families::system("cyclic", 3), "x*y - 1, x".to_owned()] {
        for command in [
            "gb --order lex",
            "roots --rur",
            "roots --method kronecker",
            "primdec",
            "primdec --method kronecker",
            "radical",
            "radical --method traces",
        ] {
            assert_proved(command, &input);
        }
    }
}

#[test]
fn the_other_results_are_proved() {
    for (command, input) in [
        ("gb --order lex", "x = t^2 - 1, y = t^3 - t"),
        ("primdec", "x^2*(y^2 - z), x*z*(y^2 - z), x*(x^2 - z)"),
        ("radical", &families::system("cyclic", 4)),
        ("radical --method moments", "x^2, (y^2 - 2)^2"),
        ("factor", "(x^4 - 10x^2 + 1)*(x^2 - y^3)*(x^8 + 1)"),
        ("resultant --var x", "a*x^2 + b*x + c, d*x^2 + f*x + g"),
        ("points", "1, 2\n1/3, 4"),
    ] {
        assert_proved(command, input);
    }
}
