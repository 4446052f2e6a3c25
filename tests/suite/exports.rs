//! Exports, loaded in the programs that they are for. A test whose program is not installed says so and passes.
//!
//! `SINGULAR`, `MSOLVE`, `PHC` and `PYTHON` name a program that is not on the path.

use std::io::Write;
use std::process::Command;

use crate::support::{Outcome, eigenroot, json, shell, strings};

/// The program that `variable` names, or else `name`, if it runs with these arguments.
fn installed(variable: &str, name: &str, trial: &[&str]) -> Option<String> {
    let program = std::env::var(variable).unwrap_or_else(|_| name.to_owned());
    if Command::new(&program).args(trial).output().is_ok_and(|output| output.status.success()) {
        return Some(program);
    }
    // The test harness would hide what `eprintln!` writes.
    let mut log = std::io::stderr();
    writeln!(log, "skipped: `{program} {}` does not run; install it, or set {variable}", trial.join(" ")).unwrap();
    None
}

fn export(format: &str, input: &str) -> String {
    let outcome = eigenroot(&format!("convert --format {format}"), input);
    assert_eq!(outcome.status, 0, "{input}: {}", outcome.stderr);
    outcome.stdout
}

/// Runs a script beside a file `export` with this content.
fn beside(content: &str, script: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("export"), content).unwrap();
    shell(script, &folder)
}

/// Another program's basis, read below `header`, must be our basis of the input.
fn assert_same_ideal(input: &str, header: &str, theirs: &str) {
    let found = json("gb", &format!("{header}\n{theirs}"));
    assert_eq!(found["polynomials"], json("gb", input)["polynomials"], "{input}");
}

#[test]
fn singular_finds_the_same_ideal() {
    let Some(singular) = installed("SINGULAR", "Singular", &["--dump-versiontuple"]) else { return };
    for (header, equations) in [
        ("variables: x, y", "x^2/3 - 10^40*y + 1/7^30, x*y - 2"),
        ("variables: x, y", "0"),
        ("variables: x, y, z, w", "x^40000 - y, z^20000*w^20000 - 1"),
        ("variables: x, y, z, w\norder: weights(1,2,3,4),lex(1),grevlex", "x^65535, y - z, w"),
        ("variables: x, y\nfield: 2147483647", "x^2 - y/3, x*y - 2"),
        ("variables: x, y\nfield: GF(536870909)[a]/(a^2 + 2)", "(a - 12345)*x^2 - y, x*y - a"),
        ("variables: x, y\nfield: Q[a]/(2a^3 - 3)", "a*x^2 - y/2, x*y - a^2"),
    ] {
        let input = format!("{header}\n{equations}");
        let script = export("singular", &input) + "short = 0; string(std(I)); quit;";
        assert_same_ideal(
            &input,
            header,
            &beside(&script, &format!("'{singular}' -q export")).stdout.replace(',', ", "),
        );
    }
    let script = export("singular", "variables: λ, ideal, x[1], R, std, I\nλ*ideal + x[1]*R - std + I")
        + "nvars(basering), size(I0[1]); quit;";
    assert_eq!(beside(&script, &format!("'{singular}' -q export")).stdout, "6 4\n");
}

#[test]
fn msolve_finds_the_same_ideal() {
    let Some(msolve) = installed("MSOLVE", "msolve", &["-h"]) else { return };
    for input in [
        "x^2/3 - 10^40*y + 1/7^30, x*y - 2",
        "field: 2147483647\n-x^2 - y/3, 0, x*y - 2",
        "variables: x, x1, x_1\nfield: 2\nx1^2 + x + 1, x*x1 + x_1, x_1^2",
        "x - 10^49980*y, x, y",
        "variables: x\n3",
    ] {
        let basis = beside(&export("msolve", input), &format!("'{msolve}' -f export -g 2")).stdout;
        assert_same_ideal(input, "", &basis);
    }
    let system = export("msolve", "field: 101\nx^2 + y*z - 1, y^2 - x, z^2 - x*y");
    let output = |options: &str| beside(&system, &format!("'{msolve}' -f export {options}")).stdout;
    assert_eq!(json("convert", &output("-g 2 -e 2"))["order"], "grevlex(2),grevlex");
    assert!(eigenroot("gb", &output("-g 1")).stderr.contains("leading monomials"));
}

#[test]
fn phcpack_finds_the_same_solution() {
    let Some(phc) = installed("PHC", "phc", &["--version"]) else { return };
    for (input, expected) in [
        ("x - 12345678901234567890123, y - 1/3", [[1.234_567_890_123_456_8e22, 0.0], [1.0 / 3.0, 0.0]]),
        ("y/10^20 - 1/(3*10^19), x - (10^400 + 1)/(7*10^399)", [[10.0 / 7.0, 0.0], [10.0 / 3.0, 0.0]]),
        ("field: Q[j]/(j^2 + 1)\nj*e - 2, (1 + j)*i - 10^20*j", [[0.0, -2.0], [5e19, 5e19]]),
    ] {
        let output = beside(&export("phcpack", input), &format!("'{phc}' -b export out < /dev/null; cat out")).stdout;
        let lines = output.lines().skip_while(|line| !line.starts_with("the solution for t")).skip(1);
        let found: Vec<Vec<f64>> = lines
            .take(2)
            .map(|line| line.split_whitespace().skip(2).map(|word| word.parse().unwrap()).collect())
            .collect();
        assert_eq!(found.len(), 2, "{input}: {output}");
        for (found, [re, im]) in found.iter().zip(expected) {
            assert!((found[0] - re).hypot(found[1] - im) < 1e-12 * re.hypot(im), "{input}: {output}");
        }
    }
}

#[test]
fn sympy_finds_the_same_ideal() {
    let Some(python) = installed("PYTHON", "python3", &["-c", "import sympy"]) else { return };
    let cases = [
        ("variables: x, y", "x^2/3 - 10^40*y + 1/7^30, x*y - 2"),
        ("variables: x, y\nfield: 170141183460469231731687303715884105727\norder: lex", "x^2 - y/3, x*y - 2"),
        ("variables: x, y\nfield: Q[a]/(2a^3 - 3)", "a*x^2 - y/2, (a + 1)*x*y - a^2"),
        ("variables: x, y\nfield: GF(2)[a]/(a^2 + a + 1)", "a*x^2 + y + 1, (a + 1)*x*y - 1"),
        ("variables: x, y\nfield: Q[i]/(i^2 + 1)", "i*x^2 - y/2, (i + 1)*x*y - 3"),
        ("variables: x, y\nfield: Q(2^(1/5))", "2^(1/5)*x - y, y - 1"),
        ("variables: x, y\nfield: Q(i)", "i*x^2 - y/2, (i + 1)*x*y - 3"),
        ("variables: x, a\nfield: Q(sqrt(2))", "sqrt(2)*x^2 - a, x*a - sqrt(2) - 1"),
        ("variables: x, y\nfield: Q(sqrt(2), sqrt(3))", "sqrt(2)*x - y, sqrt(3)*y - 1"),
    ];
    let solve =
        "print(str(sympy.groebner(polynomials, *variables, domain=domain, order=order).exprs).replace('I', 'i'))\n";
    let inputs = cases.map(|(header, equations)| format!("{header}\n{equations}"));
    let script: String = inputs.iter().map(|input| export("sympy", input) + solve).collect();
    let outcome = beside(&script, &format!("'{python}' export"));
    assert_eq!(outcome.stdout.lines().count(), cases.len(), "{}", outcome.stderr);
    for (((header, _), input), basis) in cases.iter().zip(&inputs).zip(outcome.stdout.lines()) {
        assert_same_ideal(input, header, basis);
    }
}

#[test]
fn what_a_program_cannot_hold_is_refused() {
    for (format, input, cause) in [
        ("singular", "1 = 2", "needs a variable"),
        ("singular", "field: GF(2305843009213693951)[a]/(a^2 + 1)\nx", "below 2^31"),
        ("singular", "field: GF(2147483647)[a]/(a^2 + 1)\nx", "below 2^29"),
        ("msolve", "variables: x\n0", "zero ideal"),
        ("msolve", "variables: x\n[]", "zero ideal"),
        ("msolve", "x - 10^50000", "50000 characters"),
        ("msolve", "x - 3^60000/2^90000", "50000 characters"),
        ("macaulay2", "field: 170141183460469231731687303715884105727\nx", "below 2^63"),
        ("macaulay2", "order: weights(2000000000,1),lex\nx^2 - y", "weighted degrees"),
        ("phcpack", "x - sqrt(2)", "no number field but Q(i)"),
        ("msolve", "x - sqrt(2)", "no extension fields"),
        ("singular", "1/x = 2", "no inequations"),
        ("singular", "x^2 = 2, x > 0", "an inequality"),
        ("sympy", "sqrt(x) = 2", "real numbers"),
        ("toml", "sin(t) = 0", "real numbers"),
        ("phcpack", "x - 10^309", "doubles"),
        ("phcpack", "x - 1/10^309", "doubles"),
        ("phcpack", "field: Q[a]/(a^2 - 2)\nx - a", "no number field but Q(i)"),
        ("phcpack", "field: GF(7)[i]/(i^2 + 1)\nx - i", "complex numbers only"),
    ] {
        let outcome = eigenroot(&format!("convert --format {format}"), input);
        assert!(outcome.status == 3 && outcome.stderr.contains(cause), "{format}, {input}: {}", outcome.stderr);
    }
}

#[test]
fn phcpack_gets_long_numbers_exactly_and_the_imaginary_unit_first() {
    let input = "field: Q[i]/(i^2 + 1)\n(10^20 + 1)*i*x - 1/(3*10^18 + 1)";
    let text = export("phcpack", input);
    assert_eq!(text, "1\n 1.00000000000000000001E+20*i*x - 1.0E-18/3.000000000000000001E+0;\n");
    assert_eq!(strings(&json("convert", &text)["polynomials"]), strings(&json("convert", input)["polynomials"]));
    assert_eq!(export("phcpack", "e - 1"), "1\n ve - 1;\n\nve stands for e\n");
}

#[test]
fn a_renaming_for_msolve_is_a_warning() {
    let outcome = eigenroot("convert --format msolve", "α^2 - x");
    assert_eq!(outcome.stdout.lines().next(), Some("x,alpha"));
    assert!(outcome.stderr.contains("warning: alpha stands for α"), "{}", outcome.stderr);
}

#[test]
fn latex_keeps_letters_and_says_what_it_renames() {
    let text = export("latex", "variables: µ, ϕ, φ, ℓ, Δx, x_α, ж\nµ + ϕ + φ + ℓ + Δx^2 + x_α + ж");
    let sum = r"\mathit{\Delta x}^{2} + \mu + \phi + {\phi'} + \ell + x_{\alpha} + \mathit{u436} &= 0";
    for part in [sum, "% \\mu stands for µ", "% {\\phi'} stands for φ", "% \\mathit{u436} stands for ж"] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn a_radical_keeps_its_value_or_gets_a_name() {
    assert!(export("latex", "x = sqrt(2)*y + cbrt(3)").contains(r"x - y \sqrt{2} - \sqrt[3]{3} &= 0"));
    assert!(export("latex", "x = 2^(2/5)").contains(r"x - \sqrt[5]{2}^{2} &= 0"));
    assert!(export("macaulay2", "x = 2^(1/5)").contains("QQ[a]/(a^5 - 2)"));
    assert!(
        export("singular", "a = sqrt(2)")
            .starts_with("// a0 stands for sqrt(2)\nring R = (0, a0), (a), dp;\nminpoly = a0^2 - 2;")
    );
    assert_eq!(export("phcpack", "x = 2*sqrt(-1)").lines().nth(1), Some(" x - 2*i;"));
}

#[test]
fn several_inputs_give_one_table_or_are_refused() {
    let run = |arguments: &str| {
        let files = "echo 'x - 1, y - 2' > a; printf 'variables: y, x\\nx - 3, y - 4' > b; echo z > c";
        beside("", &format!("{files}; eigenroot {arguments} --field 7"))
    };
    assert_eq!(run("roots --format csv a a b").stdout, "file,x,y,multiplicity\na,1,2,1\na,1,2,1\nb,3,4,1\n");
    assert_eq!(run("roots --count --format csv a c").stdout.lines().count(), 3);
    let mixed = run("roots --format csv a c");
    assert!(mixed.status == 3 && mixed.stderr.contains("c: its column `z`") && mixed.stdout.lines().count() == 2);
    for format in ["toml", "msolve", "phcpack"] {
        let outcome = run(&format!("gb a b --format {format}"));
        assert!(outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains("one system"));
    }
    assert!(run("gb a b --format sympy").stderr.contains("only the last"));
}

/// The ranges that the upright texts of a picture cover, at 8 pixels for each character.
fn text_boxes(svg: &str) -> Vec<(&str, [[f64; 2]; 2])> {
    let upright = svg.lines().filter(|line| line.starts_with("<text") && !line.contains("rotate"));
    upright
        .map(|line| {
            let attributes: Vec<&str> = line.split('"').collect();
            let [x, y] = [1, 3].map(|index| attributes[index].parse::<f64>().unwrap());
            let content = line.split(['<', '>']).nth(2).unwrap();
            let width = 8.0 * content.chars().count() as f64;
            let left = x - [("\"middle\"", 0.5), ("\"end\"", 1.0)]
                .iter()
                .find(|anchor| line.contains(anchor.0))
                .map_or(0.0, |anchor| anchor.1 * width);
            (content, [[left, left + width], [y - 10.0, y + 2.0]])
        })
        .collect()
}

#[test]
fn the_labels_of_close_solutions_do_not_overlap() {
    for (equations, labels) in [
        ("x^2*(x - 0.02)^3*(x - 0.04)^4*(x - 0.06)^5*(x - 0.08)^6*(x - 9)", &["×2", "×3", "×4", "×5", "×6"][..]),
        ("(x - 1000.00001)*(x - 1000.00002)", &["Re x − 1000"][..]),
        ("(x + 1.2345671)*(x + 1.2345672), y = x", &[][..]),
    ] {
        let svg = beside(equations, "eigenroot roots export --plot p.svg > /dev/null; cat p.svg").stdout;
        let boxes = text_boxes(&svg);
        assert!(
            boxes.len() >= 8 && labels.iter().all(|label| boxes.iter().any(|found| found.0.starts_with(label))),
            "{boxes:?}"
        );
        for (index, (text, area)) in boxes.iter().enumerate() {
            assert!(area[0][0] >= 0.0, "{text} leaves the picture");
            for (other, its) in &boxes[..index] {
                let is_apart = (0..2).any(|axis| area[axis][1] <= its[axis][0] || its[axis][1] <= area[axis][0]);
                assert!(is_apart, "{equations}: {text} covers {other}");
            }
        }
    }
}
