//! Trackers that go wrong on purpose can cost time or the answer, but never shorten the list.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::krawczyk::AnyPrecision;
use super::tracker::{End, Outcome, Path};
use super::*;
use crate::io::{ReadOptions, read_circuit};
use crate::linalg::Kernel;

/// The first reaches Bézout's number, and the others need the count.
const SYSTEMS: [(&str, usize); 3] =
    [("x^2 + y^2 - 5, x*y - 2", 4), ("x*y - 3*x + 1, x*y^2 + 2*y - 7", 2), ("x^3 - 2*y, y^2 - x - 1, x^4 - 2*x*y", 6)];

struct Faulty<'a> {
    inner: &'a dyn Follow,
    spoil: fn(&mut [Outcome]),
    /// How many more lists of paths are spoilt.
    remaining: AtomicUsize,
}

impl Follow for Faulty<'_> {
    fn follow(&self, paths: &[Path<'_>], _: usize, context: Context<'_>) -> Result<Vec<Outcome>> {
        // The careful levels would only be slower.
        let mut outcomes = self.inner.follow(paths, 0, context)?;
        if self.remaining.fetch_update(Ordering::Relaxed, Ordering::Relaxed, |left| left.checked_sub(1)).is_ok() {
            (self.spoil)(&mut outcomes);
        }
        Ok(outcomes)
    }
}

fn all_jump_to_the_first(outcomes: &mut [Outcome]) {
    if let Some((first, others)) = outcomes.split_first_mut() {
        others.iter_mut().for_each(|outcome| outcome.end = first.end.clone());
    }
}

fn drop_those_to_the_right(outcomes: &mut [Outcome]) {
    for outcome in outcomes {
        if matches!(&outcome.end, End::Double(point) if point[0].re > 0.0) {
            outcome.end = End::Lost;
        }
    }
}

fn invent_ends(outcomes: &mut [Outcome]) {
    for (index, outcome) in outcomes.iter_mut().enumerate() {
        outcome.end = End::Double(vec![num_complex::Complex64::new(index as f64, 0.5); 2]);
    }
}

fn circuit(text: &str) -> Circuit {
    read_circuit(text.as_bytes(), &ReadOptions::default()).unwrap()
}

fn count_with(text: &str, spoil: fn(&mut [Outcome]), faults: usize) -> Option<usize> {
    let wrap: Wrap<'_> = &|inner| Box::new(Faulty { inner, spoil, remaining: faults.into() });
    solve_with(circuit(text), Effort::Full, wrap, Context::for_tests(1))
        .unwrap()
        .ok()
        .map(|solved| solved.counts().count)
}

#[test]
fn a_faulty_tracker_never_gives_a_short_list() {
    for (text, expected) in SYSTEMS {
        for spoil in [all_jump_to_the_first, drop_those_to_the_right, invent_ends] {
            assert_eq!(count_with(text, spoil, 2), Some(expected), "{text}");
        }
        assert!(count_with(text, all_jump_to_the_first, usize::MAX).is_none_or(|count| count == expected), "{text}");
        assert_eq!(count_with(text, drop_those_to_the_right, usize::MAX), None, "{text}");
    }
}

/// Each of the paths of the total degree, at one level.
fn ends(text: &str, level: usize) -> (Problem, Vec<Outcome>) {
    let context = Context::for_tests(2);
    let problem = Problem::new(&circuit(text), context).unwrap();
    let system = total_degree::TotalDegree::new(&problem.equations.degrees, &mut context.random());
    let tracker = Tracker::new(&problem.with_start_system);
    // One path at a time stays on this thread, whose kernel the test has chosen.
    let path = |index| [Path { homotopy: &system.homotopy, start: system.start(index) }];
    let outcomes =
        (0..problem.bezout()).flat_map(|index| tracker.follow(&path(index), level, context).unwrap()).collect();
    (problem, outcomes)
}

#[test]
fn every_kernel_follows_paths_to_the_same_bits() {
    for level in [0, 2] {
        let mut results = Vec::new();
        Kernel::with_each(|| results.push(ends("x^2 + 3*y - 1, x*y - 2*x + 5*y^2 - 4", level).1));
        assert!(results[0].iter().all(|outcome| outcome.end.has_arrived()));
        assert!(results.iter().all(|result| *result == results[0]));
    }
}

#[test]
fn a_path_that_was_given_up_goes_on_from_there() {
    // One solution is too large for the first level, and no scaling helps both.
    let context = Context::for_tests(2);
    let problem = Problem::new(&circuit("x^2 - 10^16*x + 1, y - x"), context).unwrap();
    let system = total_degree::TotalDegree::new(&problem.equations.degrees, &mut context.random());
    let tracker = Tracker::new(&problem.with_start_system);
    let follow =
        |homotopy, start, level| tracker.follow(&[Path { homotopy, start }], level, context).unwrap().remove(0);
    let stopped = (0..2).find_map(|index| match follow(&system.homotopy, system.start(index), 0).end {
        End::Stopped(t, point) => Some((index, system.homotopy.rest_from(t), point)),
        _ => None,
    });
    let (index, rest, point) = stopped.unwrap();
    let resumed = follow(&rest, point, 2);
    let whole = follow(&system.homotopy, system.start(index), 2);
    assert!(resumed.steps < whole.steps);
    let [resumed, whole] = [resumed, whole].map(|outcome| outcome.end.into_doubles().unwrap()[0]);
    assert!((resumed - whole).norm() < 1e-12 * whole.norm());
}

#[test]
fn monodromy_reaches_solutions_of_extreme_sizes() {
    let context = Context::for_tests(3);
    let problem = Problem::new(&circuit("(x - 100)*(x - 1)*(100*x - 1), x*y = 1"), context).unwrap();
    let tracker = Tracker::new(&problem.with_start_system);
    let mut search = Search::new(&problem, &tracker, context);
    search.goal = Goal::All(3);
    // With so few paths, the odd rounds are those of monodromy.
    [1, 3].into_iter().for_each(|round| search.round(round).unwrap());
    assert_eq!(search.found(), 3);
}

#[test]
fn boxes_hold_the_true_solution_at_every_precision() {
    for level in [0, 2, 3] {
        let (problem, outcomes) = ends("x^2 - 2, 3*y - x", level);
        let system = AnyPrecision::new(&problem.equations);
        for outcome in outcomes {
            let root = system.certify(&outcome.end, control::LEVELS[level].precision).unwrap();
            for bits in [60.0, 500.0, 9000.0] {
                let disc = system.refine(&root, &[-bits; 2]).unwrap().remove(0).shifted(problem.scales[0] as i32);
                let error = rug::Float::with_val(20_000, 2).sqrt() - disc.centre.re.clone().abs();
                assert!(root.is_real && disc.log_radius <= -bits + problem.scales[0] as f64);
                assert!(error.abs().log2() <= disc.log_radius);
            }
        }
    }
}

#[test]
fn a_double_solution_is_never_certified() {
    let (problem, _) = ends("x^2 - 2*x + 1, y - x", 0);
    let system = AnyPrecision::new(&problem.equations);
    for offset in [0.0, 1e-12, 1e-8, 1e-3] {
        for precision in [53, 256] {
            assert!(system.certify(&End::Double(vec![(1.0 + offset).into(); 2]), precision).is_none());
        }
    }
}
