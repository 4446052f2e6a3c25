//! The approximate radical. The three systems are the examples of Janovitz-Freireich, Szántó,
//! Mourrain and Rónyai, "Moment Matrices, Trace Matrices and the Radical of Ideals".

use eigenroot::{Clusters, RankChoice, Silent, approximate_radical};
use rand::Rng;

use crate::support::{ROOT, cases, eigenroot, json, options, pick, shell, strings, system};

const EXACT: &str = "3x^2 + 18x*y - 48x + 21y^2 - 114y + 156,
    x^3 - 259/4*x^2*y + 493/4*x^2 - 611/4*x*y^2 + 2423/4*x*y - 1175/2*x - 5y^3 + 6y^2 + y + 5,
    x^3 + 81/4*x^2*y - 163/4*x^2 + 21/4*x*y^2 + 87/4*x*y - 151/2*x - y^3 + 4y^2 + 2y + 3";
const CLUSTERED: &str = "3x^2 + 17.4x*y - 46.5x + 23.855y^2 - 127.977y + 171.933,
    x^3 - 72.943x^2*y + 139.617x^2 - 8.417x*y^2 - 124.161x*y + 295.0283x - 5y^3 + 6y^2 + y + 5,
    x^3 + 21.853x^2*y - 43.658x^2 - 27.011x*y^2 + 185.548x*y - 274.649x - y^3 + 4y^2 + 2y + 3";
const PERTURBED: &str = "3x^2 + 18x*y - 48x + 21.001y^2 - 113.999y + 156.001,
    1.001x^3 - 64.751x^2*y + 123.250x^2 - 152.750x*y^2 + 605.751x*y - 587.500x - 4.999y^3 + 6.0001y^2 + y + 5,
    x^3 + 20.249x^2*y - 40.750x^2 + 5.249x*y^2 + 21.749x*y - 75.5x - 1.001y^3 + 4y^2 + 2y + 3";

fn clusters(text: &str, choice: RankChoice, seed: u64) -> Clusters {
    approximate_radical(&system(text), choice, &options(|options| options.seed = seed), &Silent).unwrap()
}

fn assert_near(found: &Clusters, expected: &[(usize, &[f64])], tolerance: f64) {
    assert_eq!(found.list.len(), expected.len(), "{found:?}");
    for (cluster, (size, centre)) in found.list.iter().zip(expected) {
        assert!(
            cluster.size == *size
                && cluster.centre.iter().zip(*centre).all(|([re, im], x)| (re - x).hypot(*im) < tolerance),
            "{found:?}"
        );
    }
}

#[test]
fn the_exact_example_by_all_methods() {
    for method in ["eliminants", "traces", "moments"] {
        assert_eq!(
            strings(&json(&format!("radical --method {method}"), EXACT)["polynomials"]),
            ["x + 3*y - 8", "y^2 - 5*y + 6"]
        );
    }
}

#[test]
fn the_centres_are_found_under_any_seed() {
    let centres: [(usize, &[f64]); 2] = [(3, &[-1.0, 3.0]), (2, &[2.0, 2.0])];
    for (seed, _) in cases(30) {
        assert_near(&clusters(EXACT, RankChoice::Gap, seed), &centres, 1e-8);
        assert_near(&clusters(PERTURBED, RankChoice::Rank(2), seed), &centres, 0.02);
        assert_near(&clusters(CLUSTERED, RankChoice::Gap, seed), &[(3, &[-0.97, 3.0333]), (2, &[1.95, 2.0])], 0.05);
    }
}

#[test]
fn the_rank_follows_the_gap_or_the_user() {
    assert_near(&clusters("(x - 1)*(x - 1.001)*(x - 5)", RankChoice::Gap, 0), &[(2, &[1.0005]), (1, &[5.0])], 1e-4);
    assert_near(
        &clusters("(x - 1)*(x - 1.001)*(x - 5)", RankChoice::Tolerance(1e-12), 0),
        &[(1, &[1.0]), (1, &[1.001]), (1, &[5.0])],
        1e-4,
    );
    assert_near(&clusters("x^2 = 1, y = 2x", RankChoice::Gap, 0), &[(1, &[-1.0, -2.0]), (1, &[1.0, 2.0])], 1e-9);
    assert_near(&clusters("(x - 7)^2 = 0.00001, (y - 1)^2 = 0.00001", RankChoice::Gap, 0), &[(4, &[7.0, 1.0])], 1e-6);
    assert_near(&clusters("x + y = 3.001, x - y = 0.999, x = 2", RankChoice::Gap, 0), &[(1, &[2.0, 1.0])], 0.01);
    assert_near(&clusters("x = 1, x = -1", RankChoice::Gap, 0), &[], 0.0);
}

#[test]
fn the_command_says_what_it_is_and_when_it_fails() {
    assert!(
        eigenroot("radical --approximate", PERTURBED).stdout.starts_with("2 clusters of 5 solutions (approximate)")
    );
    assert!(
        eigenroot("roots", PERTURBED).stderr.contains("radical --approximate")
            && eigenroot("roots", "x, x - 1").stderr.is_empty()
    );
    for (arguments, input, cause) in [
        ("", "x^2, x*y, y^2", "Gorenstein"),
        ("", "x*y - 1, x*y + x - 3", "infinity"),
        ("--rank 9", "x^2", "from 1 to 2"),
        ("--rank 2", "x^3 - 1", "do not form 2"),
        ("--rank 3", "x^4 - 2", "do not form 3"),
        ("--rank 2", "(x - 1)^2", "do not form 2"),
        ("--field 7", "x", "over Q"),
    ] {
        let outcome = eigenroot(&format!("radical --approximate {arguments}"), input);
        assert!(outcome.status == 3 && outcome.stderr.contains(cause), "{input}: {}", outcome.stderr);
    }
}

#[test]
fn the_unit_of_a_variable_changes_nothing() {
    for unit in [1e-9, 1e-3, 1.0, 100.0, 1e12] {
        let assert_scaled = |text: &str, expected: &[(usize, &[f64])]| {
            let mut found = clusters(&text.replace('x', &format!("(x/{unit:e})")), RankChoice::Gap, 0);
            found.list.iter_mut().for_each(|cluster| cluster.centre[0] = cluster.centre[0].map(|part| part / unit));
            assert_near(&found, expected, 0.01);
        };
        assert_scaled("x - 1, x - 2", &[]);
        assert_scaled("(x - 1)*(x - 2), (x - 3)*(x - 4)", &[]);
        assert_scaled("x - 70, y - 70, x + y - 140", &[(1, &[70.0, 70.0])]);
        assert_scaled("x - 70, y - 70, x + y - 150", &[]);
        assert_scaled("(x - 1)*(x - 2)*(x - 3), (x - 1)*(x - 4)*(x - 5)", &[(1, &[1.0])]);
        assert_scaled("(x - 1)*(x - 2), (x - 1)*(x - 2.001)", &[(1, &[1.0]), (1, &[2.0])]);
        assert_scaled("(x - 1)*(x - 2)", &[(1, &[1.0]), (1, &[2.0])]);
        assert_scaled("(x - 1)*(x - 1.001)*(x - 5), y = 2x", &[(2, &[1.0, 2.0]), (1, &[5.0, 10.0])]);
        assert_scaled("x + y = 1.001, x - y = 0.999, y = 0", &[(1, &[1.0, 0.0])]);
    }
}

#[test]
fn a_centre_that_is_no_solution_is_not_printed() {
    let expected: [(usize, &[f64]); 3] = [(1, &[1.0]), (1, &[2.0]), (1, &[1000.0])];
    assert_near(&clusters("(x - 1)*(x - 2)*(x - 1000)", RankChoice::Gap, 0), &expected, 1e-4);
    assert_near(&clusters("(x - 1)*(x - 1000), (x - 2)*(x - 1000)", RankChoice::Gap, 0), &expected[2..], 1e-4);
    assert_near(&clusters("(x - 10)*(x - 11), (x - 10)*(x - 12)", RankChoice::Gap, 0), &[(1, &[10.0])], 1e-6);
}

#[test]
fn small_centres_keep_their_digits() {
    assert_eq!(json("radical --approximate", "3e9*x - 1")["clusters"][0]["coordinates"][0]["re"], "0.000000000333333");
}

/// OpenBLAS ignores the name of a processor for which it has no kernels.
#[test]
fn the_output_is_the_same_for_the_kernels_of_each_processor() {
    for input in [EXACT, CLUSTERED, PERTURBED, "(x - 1)^3*(x + 2), (y - x)^2", "x^2 + y^2 - 5, x*y - 2"] {
        let run = |kernels: &str| {
            shell(&format!("echo '{input}' | {kernels} eigenroot radical --approximate --format json"), ROOT).stdout
        };
        let native = run("");
        assert!(native.contains("coordinates"), "{input}");
        for processor in ["Prescott", "Nehalem"] {
            assert_eq!(run(&format!("OPENBLAS_CORETYPE={processor}")), native, "{input}");
        }
    }
}

#[test]
fn planted_common_roots_are_found_and_no_others() {
    for (_, mut random) in cases(40) {
        let unit = pick(&[1e-4, 0.01, 1.0, 30.0, 1e6], &mut random);
        let mut pool: Vec<i32> = (-9..=9).collect();
        let mut draw = || pool.remove(random.random_range(0..pool.len()));
        let [simple, double, a, b, c, d] = std::array::from_fn(|_| draw());
        let product = |roots: [i32; 5]| roots.map(|root| format!("(x/{unit} - ({root}))")).join("*");
        let text = [[a, b], [c, d]].map(|[r, s]| product([simple, double, double, r, s])).join(", ");
        let found = clusters(&text, RankChoice::Gap, 0).list;
        let found: Vec<_> =
            found.iter().map(|cluster| ((cluster.centre[0][0] / unit).round() as i32, cluster.size)).collect();
        let mut expected = [(simple, 1), (double, 2)];
        expected.sort_unstable();
        assert_eq!(found, expected, "{text}");
    }
}
