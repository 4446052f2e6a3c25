//! The homotopy solver, against the parametrization and against planted solutions.

use eigenroot::{Certainty, ErrorKind, Options, Rational, RootsMethod, Silent, Solutions, roots};
use rand::Rng;

use crate::families;
use crate::known::outline;
use crate::solvers::assert_agrees;
use crate::support::{cases, eigenroot, json, random_polynomial, shell, system};

fn by_paths() -> Options {
    Options::default().roots_method(RootsMethod::Homotopy)
}

fn solve(text: &str, options: &Options) -> Solutions {
    roots(&system(text), options, &Silent).unwrap_or_else(|error| panic!("{error}\nin: {text}"))
}

#[test]
fn paths_solve_the_families() {
    for (family, size) in [("katsura", 5), ("cyclic", 5), ("noon", 3), ("eco", 6), ("reimer", 4), ("cubic", 2)] {
        assert_agrees(&families::system(family, size), RootsMethod::Homotopy, 0);
    }
}

#[test]
fn paths_take_awkward_systems() {
    for text in [
        // Close, huge and tiny solutions.
        "(x - 1)*(x - 1 - 1/10^12), y^2 = x + 1",
        "(x^2 - 2)*(x^2 - 2 - 1/10^25), y = x + 1",
        "x^2 + 1/10^60, y = 1",
        "x^2 = 2*10^700, y*x = 1",
        "x*y = 1e-30, x^2 + y^2 = 1e20",
        // Rational coordinates beside irrational ones, and one that only looks rational.
        "x^2 + 1, y = 3^99/7^99",
        "x*y + y^2 = 2, x*(y^2 - 3)",
        "x + y + z = 1, x*y + y*z + z*x = -2, x*y*z = -2",
        "x^2 - 1e100*x + y - 1, y = 1666648572276322464352635091",
        // More equations than variables, and inequations.
        "x^2 + y^2 = 5, x*y = 2, x + y = 3",
        "x^2 = 2, y^2 = 2, x*y = 2, x^3 = 2*y",
        "x^2 = 2, y^2 = 2, (x - y)*(x + y + 1/10^40)",
        "x*(x^2 - 2), x*(y^2 - x), x != 0",
        "x^2 = 1, y^2 = x, y != 1",
        // None, and infinitely many.
        "x*y = 1, x*y = 2",
        "x, x - 1, y",
        "x*y, x*(y - 1)",
        "x*y",
        "field: Q[a]/(a^2 + 1)\n(x - a)*(x^2 - 2), y^2 = a*x",
        "field: Q[a]/(a^3 - 2)\nx^2 = a, x*y = a + 1",
    ] {
        assert_agrees(text, RootsMethod::Homotopy, 0);
    }
}

#[test]
fn a_planted_rational_solution_is_listed_exactly() {
    for (seed, mut random) in cases(6) {
        let point: [Rational; 2] = std::array::from_fn(|_| (random.random::<i64>(), random.random::<u32>() | 1).into());
        let mut equation = |own: &str, other: &str| {
            let [a, b] = [0, 1].map(|_| random_polynomial(&["x", "y"], 3, 1, &mut random));
            format!("({a} + 11*{own})*({own} - s{own}) + ({b})*({other} - s{other})")
        };
        let text = format!("sx := {}\nsy := {}\n{}\n{}", point[0], point[1], equation("x", "y"), equation("y", "x"));
        let listed = outline(&solve(&text, &by_paths().seed(seed)));
        assert!(listed.contains(&(format!("{} {}", point[0], point[1]), 1)), "{text}");
    }
}

#[test]
fn only_bezout_or_a_proved_count_makes_a_proof() {
    let long = "123456789012345678901234567890".repeat(9);
    let certainty = |text: &str, certify: bool| solve(text, &by_paths().certify(certify)).counts.certainty;
    assert_eq!(certainty(&format!("x^2 + y^2 = {long}, x*y = 2"), false), Certainty::Proved);
    let deficient = format!("x*y + x = {long}, x*y^2 + y = 3");
    assert_eq!(certainty(&deficient, false), Certainty::Probable);
    assert_eq!(certainty(&deficient, true), Certainty::Proved);
}

#[test]
fn a_thousand_digits_are_right() {
    let found = solve("x^2 = 2, y^2 = x + 3", &by_paths().digits(1000).real_only(true));
    assert_eq!(found.list.len(), 4);
    for solution in found.list {
        let [x, y] = [0, 1].map(|index| solution.coordinates[index].enclosure.clone().unwrap());
        let bound = y.radius.to_rational() * Rational::from(8);
        assert!(y.radius.to_string().ends_with("e-1000"));
        assert!((y.re.to_rational().square() - x.re.to_rational() - Rational::from(3)).abs() <= bound);
        assert!((x.re.to_rational().square() - Rational::from(2)).abs() <= bound);
    }
}

#[test]
fn multiple_solutions_are_left_to_the_parametrization() {
    let text = "(x^3 - 2)^2*(x - 5), y^7 - x*y - 1";
    let refusal = roots(&system(text), &by_paths(), &Silent).unwrap_err();
    assert!(refusal.kind() == ErrorKind::NotApplicable && refusal.message().contains("multiple"));
    let found = solve(text, &Options::default());
    assert_eq!((found.counts.degree, found.counts.count), (49, 28));
    assert_eq!(eigenroot("roots --method homotopy --field 7", "x^2 - 2").status, 3);
}

#[test]
fn a_program_is_solved_without_expanding() {
    // The inequation could never be expanded.
    let text = "p := (x + y + z + w + 1)^4\nx^2 + y^2 = 5\nx*y = 2\nz = 1\nw^2 = x\np^100 + 1 != 0";
    assert_eq!(eigenroot("convert", text).status, 4);
    let found = json("roots --method homotopy", text);
    assert_eq!((found["count"].as_u64(), found["certainty"].as_str()), (Some(8), Some("proved")));
    assert!(found["solutions"].as_array().unwrap().iter().all(|point| point["coordinates"][3]["exact"] == "1"));
}

#[test]
fn threads_and_kernels_give_the_same_bytes() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("system"), families::system("eco", 6)).unwrap();
    let run = |prefix: &str, threads: u8| {
        shell(&format!("{prefix} eigenroot roots --method homotopy -j {threads} system"), &folder).stdout
    };
    let expected = run("EIGENROOT_KERNEL=portable", 1);
    assert!(expected.starts_with("16 solutions") && run("", 3) == expected);
}

#[test]
fn paths_are_saved_shared_and_resumed() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("system"), families::system("katsura", 7)).unwrap();
    let command = "eigenroot roots system";
    let expected = shell(command, &folder).stdout;
    let shard = shell(&format!("{command} --checkpoint saved --shard 2/3"), &folder);
    assert_eq!((shard.status, shard.stdout + &shard.stderr), (0, String::new()));
    let listing = || shell("ls -l --full-time saved/*/paths-*/*.image", &folder).stdout;
    let saved = listing();
    assert!(!saved.is_empty() && shell(&format!("{command} --checkpoint saved"), &folder).stdout == expected);
    assert_eq!(listing(), saved);
    let damaged = shell(&format!("truncate -s 100 saved/*/paths-*/0.image; {command} --checkpoint saved"), &folder);
    assert!(damaged.stdout == expected && damaged.stderr.contains("is damaged"));
}

#[test]
fn an_inequation_that_barely_holds_needs_no_huge_reciprocal() {
    let found =
        crate::support::json("roots --count --method homotopy", "x^3 = 2, y^3 = 3, z^3 = 5, x^3 - 2 != 1/10^100");
    assert_eq!((&found["count"], &found["real_count"]), (&27.into(), &1.into()));
}
