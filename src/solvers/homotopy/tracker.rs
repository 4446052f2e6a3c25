//! Follows many paths: one to a lane, each lane refilled when its path ends, and on all threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use num_complex::{Complex, Complex64};
use rug::Float;

use super::control::{Care, Control, LEVELS, Verdict};
use super::evaluate::Rounded;
use super::stepper::{Homotopy, ORDER, Stepper, Steps};
use super::tape::Tape;
use crate::context::Context;
use crate::error::Result;
use crate::numeric::lanes::{DoubleDoubles, Doubles};
use crate::numeric::real::{MOST_LANES, Real};
use crate::parallel;

pub struct Path<'a> {
    pub homotopy: &'a Homotopy,
    pub start: Vec<Complex64>,
}

/// Where a path ended.
#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Lost,
    /// It was given up at this t and this point, from where more care may take it further.
    Stopped(f64, Vec<Complex64>),
    Double(Vec<Complex64>),
    Precise(Vec<Complex<Float>>),
}

impl End {
    pub fn has_arrived(&self) -> bool {
        matches!(self, Self::Double(_) | Self::Precise(_))
    }

    pub fn into_doubles(self) -> Option<Vec<Complex64>> {
        match self {
            Self::Lost | Self::Stopped(..) => None,
            Self::Double(point) => Some(point),
            Self::Precise(point) => Some(point.iter().map(|z| Complex::new(z.re.to_f64(), z.im.to_f64())).collect()),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub end: End,
    pub steps: u32,
}

/// Anything that follows paths. Nothing that it returns is trusted.
pub trait Follow: Sync {
    /// The outcome of each path, at the care of `LEVELS[level]`.
    fn follow(&self, paths: &[Path<'_>], level: usize, context: Context<'_>) -> Result<Vec<Outcome>>;
}

pub struct Tracker<'a> {
    /// Its outputs are the equations, and then the start system.
    doubles: Rounded<'a, Doubles>,
}

/// The real multiplications of one step of one path.
pub fn multiplications_per_step(tape: &Tape) -> f64 {
    let size = tape.variables as f64;
    let entries = tape.jacobian.len() as f64;
    let correction = tape.multiplications(tape.steps.len()) as f64 + 4.0 * (entries + size.powi(3) / 3.0 + size * size);
    let coefficient = tape.multiplications(tape.value_steps) as f64 + 4.0 * (entries + size * size);
    2.0 * correction + ORDER as f64 * coefficient
}

impl<'a> Tracker<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        Self { doubles: Rounded::new(tape, f64::MANTISSA_DIGITS) }
    }
}

impl Follow for Tracker<'_> {
    fn follow(&self, paths: &[Path<'_>], level: usize, context: Context<'_>) -> Result<Vec<Outcome>> {
        let care = &LEVELS[level];
        let tape = self.doubles.tape;
        match care.precision {
            ..=f64::MANTISSA_DIGITS => on_all_threads(&self.doubles, paths, care, context),
            DoubleDoubles::PRECISION => {
                on_all_threads(&Rounded::<DoubleDoubles>::new(tape, care.precision), paths, care, context)
            }
            _ => on_all_threads(&Rounded::<Float>::new(tape, care.precision), paths, care, context),
        }
    }
}

fn on_all_threads<R: Steps>(
    tape: &Rounded<'_, R>,
    paths: &[Path<'_>],
    care: &Care,
    context: Context<'_>,
) -> Result<Vec<Outcome>> {
    let next = AtomicUsize::new(0);
    let workers = rayon::current_num_threads().min(paths.len().div_ceil(R::LANES));
    let mut outcomes = Vec::with_capacity(paths.len());
    for share in parallel::map(workers, 1, &|_| work(tape, paths, &next, care, context)) {
        outcomes.extend(share?);
    }
    outcomes.sort_unstable_by_key(|outcome| outcome.0);
    Ok(outcomes.into_iter().map(|outcome| outcome.1).collect())
}

/// Takes paths until none is left, and gives each one's index and outcome.
fn work<R: Steps>(
    tape: &Rounded<'_, R>,
    paths: &[Path<'_>],
    next: &AtomicUsize,
    care: &Care,
    context: Context<'_>,
) -> Result<Vec<(usize, Outcome)>> {
    let mut stepper = Stepper::new(tape, care.least_weight);
    let mut lanes: Vec<Option<(usize, Control)>> = (0..R::LANES).map(|_| None).collect();
    let mut accepted = [0; MOST_LANES];
    let mut lengths = [0.0; MOST_LANES];
    let mut outcomes = Vec::new();
    let mut is_exhausted = false;
    loop {
        context.check_cancelled()?;
        for (lane, occupant) in lanes.iter_mut().enumerate() {
            if occupant.is_none() && !is_exhausted {
                let index = next.fetch_add(1, Ordering::Relaxed);
                is_exhausted = index >= paths.len();
                if let Some(path) = paths.get(index) {
                    stepper.begin(lane, path.homotopy, &path.start);
                    *occupant = Some((index, Control::new(care)));
                }
            }
            lengths[lane] = occupant.as_ref().map_or(0.0, |(_, control)| control.length);
        }
        if lanes.iter().all(Option::is_none) {
            return Ok(outcomes);
        }
        let report = R::step(&mut stepper, &accepted, &lengths);
        for (lane, occupant) in lanes.iter_mut().enumerate() {
            let Some((index, control)) = occupant else { continue };
            let verdict = control.judge(care, &report, lane);
            accepted[lane] = if verdict == Verdict::Accepted { u64::MAX } else { 0 };
            let end = match verdict {
                Verdict::Accepted | Verdict::Rejected => continue,
                // Doubles could not hold a point that needed more bits.
                Verdict::Lost if care.precision > f64::MANTISSA_DIGITS => End::Lost,
                Verdict::Lost => {
                    let (t, point) = stepper.last_accepted();
                    End::Stopped(t.to_doubles()[lane], doubles_of(point, lane))
                }
                Verdict::Arrived => end_of(stepper.point(), lane, care),
            };
            outcomes.push((*index, Outcome { end, steps: control.steps }));
            *occupant = None;
        }
    }
}

fn doubles_of<R: Real>(point: &[Complex<R>], lane: usize) -> Vec<Complex64> {
    point.iter().map(|z| Complex::new(z.re.to_doubles()[lane], z.im.to_doubles()[lane])).collect()
}

fn end_of<R: Real>(point: &[Complex<R>], lane: usize, care: &Care) -> End {
    if care.precision <= f64::MANTISSA_DIGITS {
        End::Double(doubles_of(point, lane))
    } else {
        End::Precise(point.iter().map(|z| Complex::new(z.re.to_float(lane), z.im.to_float(lane))).collect())
    }
}
