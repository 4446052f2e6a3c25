//! The one multi-modular driver: it owns the primes, the threads, bad luck and stopping.
//!
//! Two primes are solved from scratch. The first also teaches a plan that later primes replay.
//! The second takes no part in the reconstruction, and must agree with its result.

use rayon::prelude::*;

use super::lifter::Lifter;
use super::stage::Stage;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Fractions, Zp};
use crate::tuning;
use crate::turns::counted;

/// A result modulo one prime.
pub struct Image<Shape> {
    /// All that is not a number of the field. It is the same for all lucky primes.
    pub shape: Shape,
    pub values: Vec<u32>,
}

pub type Lesson<P> = (Image<<P as Problem>::Shape>, <P as Problem>::Plan);

/// A computation over Q that can be done modulo primes. `None` rejects a prime as unlucky.
pub trait Problem: Sync {
    type Shape: PartialEq + Send + Sync;
    type Plan: Send + Sync;

    /// Solves from scratch.
    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Self::Shape>>>;

    /// Solves from scratch, and keeps what makes later primes cheaper.
    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Lesson<Self>>>;

    /// The values modulo a later prime.
    fn replay(&self, shape: &Self::Shape, plan: &Self::Plan, zp: &Zp, context: Context<'_>)
    -> Result<Option<Vec<u32>>>;

    /// The lengths of the runs of values that tend to share a denominator.
    fn groups(&self, shape: &Self::Shape) -> Vec<usize>;
}

/// Each attempt fails with a small probability, so this many failures mean a fault.
const MOST_ATTEMPTS: usize = 64;

fn out_of_primes() -> Error {
    Error::limit("no lucky primes are left; the coefficients may be too large, or try another `Options::seed`")
}

/// The shape and the groups of values over Q, confirmed modulo a further prime.
pub fn lift<P: Problem>(
    problem: &P,
    primes: &mut impl Iterator<Item = Zp>,
    context: Context<'_>,
) -> Result<(P::Shape, Vec<Fractions>)> {
    for attempt in 0..MOST_ATTEMPTS {
        context.phase("first primes");
        let (teacher, judge) = primes.next().zip(primes.next()).ok_or_else(out_of_primes)?;
        let solve = || counted(context.nested(), |context| problem.solve(&judge, context));
        let (learned, reference) = rayon::join(|| problem.learn(&teacher, context), solve);
        let (Some((first, plan)), (Some(reference), work)) = (learned?, reference?) else { continue };
        if first.shape != reference.shape {
            continue;
        }
        let shape = first.shape;
        let reference = reference.values;
        context.phase("further primes");
        let mut lifter = Lifter::new(&problem.groups(&shape), &mut context.random());
        let mut stage = Stage::new(&[(teacher.p, &first.values), (judge.p, &reference)], context);
        lifter.push(teacher, first.values);
        // Frozen matrices count no work of their own.
        let replay_work = (work / tuning::SOLVE_OVER_REPLAY) as usize + reference.len() * tuning::RATIONAL_WORK;
        let replay =
            |zp: &Zp| context.spend(replay_work).and_then(|()| problem.replay(&shape, &plan, zp, context.nested()));
        // If the result fails its check, the next attempt must not rest on the same images.
        let inherited = if attempt == 0 { stage.inherit(reference.len(), &replay)? } else { Vec::new() };
        let Some(groups) = gather(lifter, stage, inherited, primes, replay, context)? else { continue };
        let residues: Option<Vec<Vec<u32>>> = groups.par_iter().map(|group| group.residues(&judge)).collect();
        if residues.is_some_and(|residues| residues.iter().flatten().eq(&reference)) {
            return Ok((shape, groups));
        }
    }
    Err(out_of_primes())
}

/// Like [`lift`], for a problem whose primes have nothing to learn from each other.
pub fn lift_each<Shape: PartialEq + Send + Sync>(
    solve: impl Fn(&Zp) -> Result<Option<Image<Shape>>> + Sync,
    groups: impl Fn(&Shape) -> Vec<usize> + Sync,
    primes: &mut impl Iterator<Item = Zp>,
    context: Context<'_>,
) -> Result<(Shape, Vec<Fractions>)> {
    lift(&Planless(&solve, &groups), primes, context)
}

type Solve<'a, Shape> = &'a (dyn Fn(&Zp) -> Result<Option<Image<Shape>>> + Sync);

struct Planless<'a, Shape>(Solve<'a, Shape>, &'a (dyn Fn(&Shape) -> Vec<usize> + Sync));

impl<Shape: PartialEq + Send + Sync> Problem for Planless<'_, Shape> {
    type Shape = Shape;
    type Plan = ();

    fn solve(&self, zp: &Zp, _: Context<'_>) -> Result<Option<Image<Shape>>> {
        self.0(zp)
    }

    fn learn(&self, zp: &Zp, _: Context<'_>) -> Result<Option<Lesson<Self>>> {
        Ok(self.0(zp)?.map(|image| (image, ())))
    }

    fn replay(&self, shape: &Shape, (): &(), zp: &Zp, _: Context<'_>) -> Result<Option<Vec<u32>>> {
        Ok(self.0(zp)?.filter(|image| image.shape == *shape).map(|image| image.values))
    }

    fn groups(&self, shape: &Shape) -> Vec<usize> {
        self.1(shape)
    }
}

/// Adds images until all groups lift. `None` if most primes reject the plan, which is then the unlucky one.
fn gather(
    mut lifter: Lifter,
    mut stage: Stage<'_>,
    mut inherited: Vec<(u32, Vec<u32>)>,
    primes: &mut impl Iterator<Item = Zp>,
    replay: impl Fn(&Zp) -> Result<Option<Vec<u32>>> + Sync,
    context: Context<'_>,
) -> Result<Option<Vec<Fractions>>> {
    // Where work is counted, the number of primes must not depend on the threads.
    let threads = if context.is_metered() { 2 } else { rayon::current_num_threads() };
    let mut rejected = 0;
    let mut primes = primes.enumerate();
    while rejected <= lifter.primes() + 2 {
        context.check_cancelled()?;
        let share = (lifter.primes() / tuning::BATCH_GROWTH / stage.shard().1 + 1).next_multiple_of(threads);
        let mut saved = stage.load()?;
        saved.append(&mut inherited);
        if !saved.is_empty() {
            saved.into_iter().for_each(|(p, image)| lifter.push(Zp::new(p), image));
            context.status(format_args!("{} primes", lifter.primes()));
            if let groups @ Some(_) = lifter.advance() {
                return Ok(groups);
            }
        }
        let batch: Vec<Zp> =
            primes.by_ref().filter(|(place, zp)| stage.claim(*place, zp.p)).map(|next| next.1).take(share).collect();
        if batch.is_empty() {
            return Err(out_of_primes());
        }
        let compute = |zp: &Zp| replay(zp)?.map(|image| stage.save(zp.p, &image).map(|()| image)).transpose();
        let images: Vec<Option<Vec<u32>>> = batch.par_iter().with_max_len(1).map(compute).collect::<Result<_>>()?;
        for (zp, image) in batch.into_iter().zip(images) {
            match image {
                Some(image) => lifter.push(zp, image),
                None => rejected += 1,
            }
        }
        let groups = lifter.advance();
        context.status(format_args!("{} primes", lifter.primes()));
        if groups.is_some() {
            return Ok(groups);
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use rug::ops::Pow;
    use rug::{Integer, Rational};

    use super::*;
    use crate::modular::Primes;

    fn primes() -> Primes {
        Primes::new(Context::for_tests(10).random())
    }

    /// Lifts known fractions, whose images are off modulo the primes at the positions `lying`.
    /// Returns how many primes it took.
    fn check(groups: Vec<Vec<Rational>>, lying: &[usize]) -> usize {
        let lying: Vec<u32> = lying.iter().map(|&i| primes().nth(i).unwrap().p).collect();
        let count = AtomicUsize::new(0);
        let image = |zp: &Zp| {
            count.fetch_add(1, Ordering::Relaxed);
            let values: Option<Vec<u32>> =
                groups.iter().flatten().map(|x| Some(zp.add(zp.rational(x)?, lying.contains(&zp.p).into()))).collect();
            Ok(values.map(|values| Image { shape: (), values }))
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let ((), lifted) = pool
            .install(|| {
                lift_each(image, |()| groups.iter().map(Vec::len).collect(), &mut primes(), Context::for_tests(0))
            })
            .unwrap();
        assert_eq!(lifted.iter().map(Fractions::to_rationals).collect::<Vec<_>>(), groups);
        count.into_inner()
    }

    fn fractions(bits: u32, base: u32) -> Vec<Rational> {
        let power = |base: u32| Integer::from(base).pow((f64::from(bits) / f64::from(base).log2()) as u32);
        (2..60).map(|top| Rational::from((power(top) * (1 - 2 * (top as i32 % 2)), power(base)))).collect()
    }

    #[test]
    fn lifts_groups_of_every_kind() {
        check(
            vec![
                vec![],
                vec![Rational::new(); 3],
                fractions(900, 6),
                fractions(40, 7),
                vec![Integer::from(5).pow(999).into()],
                fractions(300, 6),
            ],
            &[],
        );
    }

    #[test]
    fn survives_a_run_of_primes_with_the_wrong_shape() {
        let value = Rational::from((Integer::from(3).pow(200), 7));
        for unlucky in [0..1, 1..2, 0..2, 0..5, 2..12] {
            let wrong: Vec<u32> = primes().take(unlucky.end).skip(unlucky.start).map(|zp| zp.p).collect();
            let image = |zp: &Zp| {
                let is_lucky = !wrong.contains(&zp.p);
                let residue = if is_lucky { zp.rational(&value) } else { Some(zp.p / 3) };
                Ok(residue.map(|residue| Image { shape: is_lucky, values: vec![residue] }))
            };
            let (is_lucky, lifted) = lift_each(image, |_| vec![1], &mut primes(), Context::for_tests(0)).unwrap();
            assert_eq!((is_lucky, lifted[0].to_rationals()), (true, vec![value.clone()]), "{unlucky:?}");
        }
    }

    #[test]
    fn a_common_denominator_saves_primes() {
        assert!(check(vec![fractions(100 * tuning::PRIME_BITS, 61)], &[]) < 135);
    }

    #[test]
    fn survives_primes_that_lie_or_divide_a_denominator() {
        for lying in [&[0][..], &[1], &[0, 1], &[2, 3, 4, 9], &[0, 1, 2, 3, 4, 5, 6]] {
            check(vec![fractions(500, 61)], lying);
        }
        let product: Integer = primes().take(7).map(|zp| zp.p).product();
        check(vec![vec![Rational::from((1, product))]], &[]);
    }
}
