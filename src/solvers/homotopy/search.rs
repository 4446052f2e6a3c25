//! Follows paths until the judge has as many solutions as there can be.
//!
//! The search goes in rounds. Each takes a new start system, and follows again with more care the
//! paths that were lost or that met another. Work is counted, never timed, so a run repeats exactly.

use num_complex::Complex64;
use rand::Rng;
use rustc_hash::FxHashMap;

use super::control::LEVELS;
use super::judge::{Judge, SolutionId};
use super::monodromy::{Monodromy, start_sizes};
use super::problem::Problem;
use super::stepper::Homotopy;
use super::total_degree::TotalDegree;
use super::tracker::{End, Follow, Outcome, Path, multiplications_per_step};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::tuning::{self, MOST_PATHS, PATHS_PER_BATCH};

/// The steps of a path at the first level, and of one that needs more care.
const USUAL_STEPS: f64 = 40.0;
const CAREFUL_STEPS: f64 = 120.0;
/// Each round may spend this many times as much on careful paths as the one before.
const ROUND_GROWTH: f64 = 4.0;
/// A small fibre is taken to be whole when this many further arcs in a row are idle.
const IDLE_ARCS: usize = 4;
/// An arc is idle if it adds less than one point in this many.
const IDLE_SHARE: usize = 256;
/// Each round of monodromy takes one more fibre than the one before, up to this many.
const MOST_FIBRES: i32 = 4;
/// Points of a fibre are kept in double precision, so arcs gain nothing from more than twice that.
const LAST_ARC_LEVEL: usize = 2;

/// The paths of one homotopy to the equations.
struct Run<'a> {
    homotopy: &'a Homotopy,
    start: &'a dyn Fn(usize) -> Vec<Complex64>,
}

/// The paths of a run that need another look.
#[derive(Default)]
struct Suspects {
    paths: Vec<usize>,
    /// The first path that reached each solution.
    first: FxHashMap<SolutionId, usize>,
    /// The t and the point at which a path was given up.
    stops: FxHashMap<usize, (f64, Vec<Complex64>)>,
}

/// An upper bound, which ends the search once it is reached.
#[derive(Clone, Copy)]
pub enum Goal {
    /// On the solutions of the square system.
    All(usize),
    /// On those that also solve an overdetermined input.
    Candidates(usize),
}

impl Goal {
    pub fn count(self) -> usize {
        let (Self::All(count) | Self::Candidates(count)) = self;
        count
    }
}

/// Says whether a solution is multiple, in which case the goal is out of reach.
pub struct MultiplicityTest<'a> {
    /// In nanoseconds.
    pub cost: f64,
    pub run: Box<dyn FnOnce() -> Result<bool> + 'a>,
}

pub struct Search<'a> {
    problem: &'a Problem,
    tracker: &'a dyn Follow,
    pub judge: Judge<'a>,
    pub goal: Goal,
    /// It is made at most once, when [`Self::consult`] finds it worth its cost.
    pub test: Option<MultiplicityTest<'a>>,
    pub has_multiple: bool,
    /// In nanoseconds of one core, as estimated from the sizes.
    pub spent: f64,
    pub budget: f64,
    step_cost: f64,
    pub paths: usize,
    pub steps: u64,
    random: Random,
    context: Context<'a>,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, tracker: &'a dyn Follow, context: Context<'a>) -> Self {
        let multiplications = multiplications_per_step(&problem.with_start_system);
        Self {
            problem,
            tracker,
            judge: Judge::new(problem),
            goal: Goal::All(problem.bezout()),
            test: None,
            has_multiple: false,
            spent: 0.0,
            budget: f64::INFINITY,
            step_cost: tuning::STEP_NANOSECONDS + multiplications * tuning::MULTIPLICATION_NANOSECONDS,
            paths: 0,
            steps: 0,
            random: context.salted("paths").random(),
            context,
        }
    }

    /// The solutions that count towards the goal.
    pub fn found(&self) -> usize {
        match self.goal {
            Goal::All(_) => self.judge.count,
            Goal::Candidates(_) => self.judge.candidate_count(),
        }
    }

    pub fn is_complete(&self) -> bool {
        self.found() >= self.goal.count()
    }

    /// What following this many paths should cost.
    pub fn cost_of(&self, paths: usize) -> f64 {
        paths as f64 * USUAL_STEPS * self.step_cost
    }

    fn has_total_degree(&self) -> bool {
        (1..=MOST_PATHS).contains(&self.problem.bezout())
            && self.problem.equations.degrees.iter().all(|&degree| degree <= u64::from(u16::MAX))
    }

    fn follow(&mut self, paths: &[Path<'_>], level: usize) -> Result<Vec<Outcome>> {
        let outcomes = self.tracker.follow(paths, level, self.context)?;
        let steps: u64 = outcomes.iter().map(|outcome| u64::from(outcome.steps)).sum();
        self.spent += steps as f64 * self.step_cost * LEVELS[level].cost;
        self.paths += paths.len();
        self.steps += steps;
        Ok(outcomes)
    }

    /// Follows the paths of the total degree if a sample of them all arrive, as then all of them may.
    pub fn try_bezout(&mut self) -> Result<()> {
        let count = self.problem.bezout();
        if !self.has_total_degree() {
            return Ok(());
        }
        self.context.phase("paths");
        let system = TotalDegree::new(&self.problem.equations.degrees, &mut self.random);
        if count > tuning::SAMPLED_PATHS {
            let path = |_| Path { homotopy: &system.homotopy, start: system.start(self.random.random_range(0..count)) };
            let sample: Vec<Path<'_>> = (0..tuning::SAMPLED_PATHS).map(path).collect();
            let lost = self.follow(&sample, 0)?.iter().filter(|outcome| !outcome.end.has_arrived()).count();
            if lost > tuning::LOST_IN_SAMPLE {
                return Ok(());
            }
        }
        // Little is spent on the suspects, for they may well go to infinity.
        self.by_total_degree(&system, self.cost_of(count).max(tuning::LEAST_ALLOWANCE) / 2.0)
    }

    /// Makes the test if it costs no more than this. A multiple solution ends the search, by leaving it no budget.
    fn consult(&mut self, most_cost: f64) -> Result<()> {
        if let Some(test) = self.test.take_if(|test| test.cost <= most_cost)
            && (test.run)()?
        {
            self.has_multiple = true;
            self.budget = f64::NEG_INFINITY;
        }
        Ok(())
    }

    /// One round, counted from 0.
    pub fn round(&mut self, round: i32) -> Result<()> {
        self.context.phase("paths");
        self.consult(tuning::CHEAP_TEST)?;
        if self.has_multiple {
            return Ok(());
        }
        let count = self.problem.bezout();
        let growth = ROUND_GROWTH.powi(round);
        let is_short = count <= tuning::FEW_PATHS.max(self.goal.count().saturating_mul(tuning::PATHS_PER_SOLUTION));
        // The start systems take turns, the likelier one first.
        let is_due = match (is_short, round % 2) {
            (true, turn) => turn == 0,
            (false, turn) => {
                turn == 1 && self.cost_of(count) <= (2.0 * self.spent).max(growth * tuning::LEAST_ALLOWANCE)
            }
        };
        if self.has_total_degree() && is_due && self.spent + self.cost_of(count) <= self.budget {
            let system = TotalDegree::new(&self.problem.equations.degrees, &mut self.random);
            return self.by_total_degree(&system, growth * self.allowance(count));
        }
        let fibres = MOST_FIBRES.min(round + 1);
        for _ in 0..fibres {
            if !self.is_complete() && self.spent <= self.budget {
                self.by_monodromy(round, growth / f64::from(fibres))?;
            }
        }
        Ok(())
    }

    /// What a first round may spend at each further level, on a run of this many paths.
    fn allowance(&self, paths: usize) -> f64 {
        (self.cost_of(paths) * CAREFUL_STEPS / USUAL_STEPS).max(tuning::LEAST_ALLOWANCE)
    }

    fn by_total_degree(&mut self, system: &TotalDegree, allowance: f64) -> Result<()> {
        let count = self.problem.bezout();
        self.context.note(format_args!("{count} paths of the total degree"));
        let run = Run { homotopy: &system.homotopy, start: &|index| system.start(index) };
        let mut suspects = Suspects::default();
        self.pass(&run, &(0..count).collect::<Vec<_>>(), 0, &mut suspects)?;
        self.deepen(&run, suspects, 1..LEVELS.len(), allowance).map(drop)
    }

    /// Finds one fibre, and follows its points to the equations.
    fn by_monodromy(&mut self, round: i32, growth: f64) -> Result<()> {
        let sizes = start_sizes(&self.judge.roots, self.problem.scales.len(), round, &mut self.random);
        let mut loops = Monodromy::new(&self.problem.equations, &sizes, &mut self.random);
        // Arcs are followed with more care in later rounds, in case their paths jumped.
        let level = (round as usize / 2).min(LAST_ARC_LEVEL);
        let homotopy = loops.to_target(&mut self.random);
        let mut suspects = Suspects::default();
        let mut sent = 0;
        let mut idle = 0;
        loop {
            self.close(&mut loops, level)?;
            let count = loops.points().len();
            let run = Run { homotopy: &homotopy, start: &|index| loops.points()[index].clone() };
            let mut lost = Suspects { first: std::mem::take(&mut suspects.first), ..Suspects::default() };
            self.pass(&run, &(sent..count).collect::<Vec<_>>(), 0, &mut lost)?;
            lost = self.deepen(&run, lost, 1..2, self.allowance(count))?;
            suspects.first = lost.first;
            suspects.paths.extend(lost.paths);
            suspects.stops.extend(lost.stops);
            idle = if (count - sent) * IDLE_SHARE < count { idle + 1 } else { 0 };
            sent = count;
            // Three arcs nearly always join a large fibre, and each further one costs a path for each point.
            let most_idle = if count <= tuning::FEW_PATHS { IDLE_ARCS } else { 1 };
            if self.is_complete() || self.spent > self.budget || idle >= most_idle {
                break;
            }
            loops.add_arc(&mut self.random);
        }
        self.context.note(format_args!("{sent} paths from a fibre that was found by monodromy"));
        let run = Run { homotopy: &homotopy, start: &|index| loops.points()[index].clone() };
        self.deepen(&run, suspects, 2..LEVELS.len(), growth * self.allowance(sent)).map(drop)
    }

    /// Follows arcs until they lead to no new point, or the budget is spent.
    fn close(&mut self, loops: &mut Monodromy, level: usize) -> Result<()> {
        // Points beyond Bézout's number can only be the same ones again, found inaccurately.
        while self.spent <= self.budget && loops.points().len() <= self.problem.bezout().min(MOST_PATHS) {
            let tasks = loops.tasks(PATHS_PER_BATCH);
            if tasks.is_empty() {
                break;
            }
            let mut outcomes = self.follow(&tasks.iter().map(|task| loops.path(task)).collect::<Vec<_>>(), level)?;
            if level == 0 {
                // The first level gives up on large points, which are those that few arcs lead to.
                let lost: Vec<usize> = (0..tasks.len()).filter(|&index| !outcomes[index].end.has_arrived()).collect();
                let again = self.follow(&lost.iter().map(|&index| loops.path(&tasks[index])).collect::<Vec<_>>(), 1)?;
                lost.into_iter().zip(again).for_each(|(index, outcome)| outcomes[index] = outcome);
            }
            loops.record(&tasks, outcomes);
            self.context.status(format_args!("{} paths done, {} start points found", self.paths, loops.points().len()));
        }
        Ok(())
    }

    /// Follows the suspects again at each level that the allowance pays for. Gives those that remain.
    fn deepen(
        &mut self,
        run: &Run<'_>,
        mut suspects: Suspects,
        levels: std::ops::Range<usize>,
        allowance: f64,
    ) -> Result<Suspects> {
        if !self.is_complete() {
            self.consult(
                (tuning::TEST_SHARE * self.spent).min(tuning::LONG_TEST.max(self.spent / tuning::TEST_SHARE)),
            )?;
        }
        for level in levels {
            suspects.paths.sort_unstable();
            suspects.paths.dedup();
            if suspects.paths.len() <= tuning::FEW_PATHS {
                // The trouble may have begun long before they stopped.
                suspects.stops.clear();
            }
            let steps = |path| if suspects.stops.contains_key(path) { USUAL_STEPS } else { CAREFUL_STEPS };
            let cost = suspects.paths.iter().map(steps).sum::<f64>() * self.step_cost * LEVELS[level].cost;
            if self.is_complete() || suspects.paths.is_empty() || cost > allowance.min(self.budget - self.spent) {
                break;
            }
            let paths = std::mem::take(&mut suspects.paths);
            self.context.note(format_args!(
                "{} of {} solutions; {} paths again, in {} bits",
                self.found(),
                self.goal.count(),
                paths.len(),
                LEVELS[level].precision
            ));
            suspects.first.retain(|_, path| paths.binary_search(path).is_err());
            self.pass(run, &paths, level, &mut suspects)?;
        }
        Ok(suspects)
    }

    /// Follows some paths of a run, and hands their ends to the judge.
    fn pass(&mut self, run: &Run<'_>, indices: &[usize], level: usize, suspects: &mut Suspects) -> Result<()> {
        let mut done = 0;
        for batch in indices.chunks(PATHS_PER_BATCH) {
            let stops: Vec<_> = batch.iter().map(|index| suspects.stops.remove(index)).collect();
            let rests: Vec<_> =
                stops.iter().map(|stop| stop.as_ref().map(|stop| run.homotopy.rest_from(stop.0))).collect();
            let path = |place: usize| match (&stops[place], &rests[place]) {
                (Some((_, point)), Some(homotopy)) => Path { homotopy, start: point.clone() },
                _ => Path { homotopy: run.homotopy, start: (run.start)(batch[place]) },
            };
            let outcomes = self.follow(&(0..batch.len()).map(path).collect::<Vec<_>>(), level)?;
            let solutions = self.judge.admit(&outcomes, level);
            for ((&index, stop), outcome) in batch.iter().zip(stops).zip(outcomes) {
                if let End::Stopped(t, point) = outcome.end {
                    suspects.stops.insert(index, (t * stop.map_or(1.0, |stop| stop.0), point));
                }
            }
            for (&index, solution) in batch.iter().zip(solutions) {
                match solution.map(|solution| *suspects.first.entry(solution).or_insert(index)) {
                    None => suspects.paths.push(index),
                    // Either of two paths with one end may have jumped.
                    Some(first) if first != index => suspects.paths.extend([first, index]),
                    Some(_) => {}
                }
            }
            done += batch.len();
            let found = self.found();
            self.context.status(format_args!("{done} of {} paths done, {found} solutions found", indices.len()));
            if self.is_complete() {
                break;
            }
        }
        Ok(())
    }
}
