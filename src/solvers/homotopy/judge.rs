//! Keeps the solutions that are proved, each once. Whatever the paths did, it never counts too many.

use super::control::LEVELS;
use super::krawczyk::{AnyPrecision, LOG_ENCLOSURE, Root, solutions_of};
use super::problem::{Problem, height};
use super::tracker::{End, Outcome};
use crate::numeric::ball::{Ball, log_sum, precision};
use crate::parallel;
use crate::solvers::proximity::{Index, Key};

/// A proof in double precision takes some ten microseconds, and longer ones are handed out singly.
const ROOTS_PER_TASK: usize = 1 << (LEVELS.len() - 1);

/// A solution: a root, and whether it is that root's conjugate.
pub type SolutionId = (usize, bool);

pub struct Judge<'a> {
    system: AnyPrecision<'a>,
    inequations: AnyPrecision<'a>,
    /// Their enclosures and those of their conjugates are pairwise disjoint.
    pub roots: Vec<Root>,
    index: Index,
    /// The solutions that the roots stand for.
    pub count: usize,
    /// The equations of an overdetermined input, and the bits by which a root is sharpened to test them.
    surplus: Option<(AnyPrecision<'a>, f64)>,
    /// The indices of the roots at which none of those was shown not to vanish.
    candidates: Vec<usize>,
}

fn key_of(root: &Root) -> Key {
    Key::of(root.zone.iter().map(Ball::rough))
}

/// Whether the enclosure of `a` may meet that of `b`, or of its conjugate.
fn may_meet(a: &Root, b: &Root, is_mirrored: bool) -> bool {
    a.zone.iter().zip(&b.zone).all(|(a, b)| {
        let centre = if is_mirrored { b.centre.conjugate() } else { b.centre.clone() };
        a.centre.minus(&centre, f64::MANTISSA_DIGITS).log() <= log_sum(a.log_radius, b.log_radius) + LOG_ENCLOSURE + 0.1
    })
}

/// For each output of `tape`, whether it is shown not to vanish at a root, once that is `gain` bits sharper.
pub fn are_nonzero(system: &AnyPrecision<'_>, tape: &AnyPrecision<'_>, root: &Root, gain: f64) -> Option<Vec<bool>> {
    if gain == 0.0 {
        return Some(tape.are_nonzero(&root.enclosure(), f64::MANTISSA_DIGITS));
    }
    let discs = system.refine(root, &root.zone.iter().map(|disc| disc.log_radius - gain).collect::<Vec<_>>())?;
    let longest = discs.iter().map(|disc| disc.centre.re.prec()).max()?;
    Some(tape.are_nonzero(&discs, precision(f64::from(longest) + gain)))
}

impl<'a> Judge<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            system: AnyPrecision::new(&problem.equations),
            inequations: AnyPrecision::new(&problem.inequations),
            roots: Vec::new(),
            index: Index::default(),
            count: 0,
            surplus: problem.surplus.as_ref().map(|tape| (AnyPrecision::new(tape), 2.0 * height(&problem.square))),
            candidates: Vec::new(),
        }
    }

    /// The solution at each end, of paths that were followed at this level. Those that are new are kept.
    pub fn admit(&mut self, outcomes: &[Outcome], level: usize) -> Vec<Option<SolutionId>> {
        let roots =
            parallel::map(outcomes.len(), ROOTS_PER_TASK >> level, &|index| self.proved(&outcomes[index].end, level));
        let known = self.roots.len();
        let solutions = roots.into_iter().map(|root| root.map(|root| self.identify(root))).collect();
        if let Some((equations, gain)) = &self.surplus {
            let may_solve = |root: &Root, gain: f64| {
                are_nonzero(&self.system, equations, root, gain).is_none_or(|nonzero| !nonzero.contains(&true))
            };
            let is_candidate =
                |new: usize| [0.0, *gain].into_iter().all(|gain| may_solve(&self.roots[known + new], gain));
            let verdicts = parallel::map(self.roots.len() - known, ROOTS_PER_TASK, &is_candidate);
            self.candidates.extend((known..).zip(verdicts).filter(|pair| pair.1).map(|pair| pair.0));
        }
        solutions
    }

    /// The roots that may solve an overdetermined input.
    pub fn candidates(&self) -> Vec<Root> {
        self.candidates.iter().map(|&index| self.roots[index].clone()).collect()
    }

    pub fn candidate_count(&self) -> usize {
        solutions_of(self.candidates.iter().map(|&index| &self.roots[index]))
    }

    /// The root at an end, if no inequation fails there.
    fn proved(&self, end: &End, level: usize) -> Option<Root> {
        let own = LEVELS[level].precision;
        let longer = precision(2.0 * f64::from(own));
        let root = match end {
            End::Lost | End::Stopped(..) => None,
            // Most such ends that doubles cannot prove are singular, so more bits wait for the next level.
            End::Double(_) if level == 0 => self.system.certify(end, own),
            End::Double(_) => self.system.certify(end, own).or_else(|| self.system.certify(end, longer)),
            End::Precise(_) => self.system.certify(end, longer),
        }?;
        let holds_with = |gain: f64| {
            are_nonzero(&self.system, &self.inequations, &root, gain).is_some_and(|nonzero| !nonzero.contains(&false))
        };
        let holds = self.inequations.doubles.tape.outputs.is_empty()
            || holds_with(0.0)
            || (level > 0 && holds_with(4.0 * f64::from(own)));
        holds.then_some(root)
    }

    /// A root whose enclosure meets a known one is taken to be that. If it is not, the count falls short.
    fn identify(&mut self, root: Root) -> SolutionId {
        let key = key_of(&root);
        let mut candidates = self.index.candidates(key).flat_map(|known| [(known, false), (known, true)]);
        let known = candidates.find(|&(known, is_mirrored)| may_meet(&root, &self.roots[known], is_mirrored));
        drop(candidates);
        known.unwrap_or_else(|| {
            self.count += if root.is_real { 1 } else { 2 };
            self.index.insert(key, self.roots.len());
            self.roots.push(root);
            (self.roots.len() - 1, false)
        })
    }
}
