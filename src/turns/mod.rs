//! Budgets of counted work, and computations that take turns until one of them has the answer.
//!
//! Nobody can tell from a system which way to its basis is the quick one. So the likeliest way runs
//! without a break, and whenever its work has grown by a constant factor, each rival gets a share of that
//! work. In its first turns a rival starts afresh (after Luby, Sinclair and Zuckerman, 1993). Once threads
//! of its own are worth their cost, it goes on where it stopped. The total is within a constant factor of
//! the best way's. No clock is read, so the winner is the same on every machine.

mod runner;

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::Scope;

use runner::Runner;

use crate::context::{Context, Meter};
use crate::error::{Error, ErrorKind, Result};
use crate::tuning::{FIRST_TURN, LONGEST_FRESH_TURN, ROUNDS_PER_GROWTH, TURN_GROWTH};

fn turn_is_over() -> Error {
    Error::new(ErrorKind::Cancelled, "the turn is over")
}

struct Budget<'a> {
    limit: u64,
    spent: AtomicU64,
    outer: Context<'a>,
}

impl Meter for Budget<'_> {
    fn spend(&self, work: u64) -> Result<()> {
        if self.spent.fetch_add(work, Ordering::Relaxed).saturating_add(work) > self.limit {
            return Err(turn_is_over());
        }
        self.outer.spend(work as usize)
    }
}

/// The result of `job`, or `None` if it [spends](Context::spend) more than `limit`.
pub fn within<T>(limit: u64, context: Context<'_>, job: impl FnOnce(Context<'_>) -> Result<T>) -> Result<Option<T>> {
    let budget = Budget { limit, spent: AtomicU64::new(0), outer: context };
    match job(context.metered(&budget)) {
        Err(error) if error.kind() == ErrorKind::Cancelled && budget.spent.into_inner() > limit => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The result of `job`, and the work that it spends.
pub fn counted<T>(context: Context<'_>, job: impl FnOnce(Context<'_>) -> Result<T>) -> Result<(T, u64)> {
    let budget = Budget { limit: u64::MAX, spent: AtomicU64::new(0), outer: context };
    Ok((job(context.metered(&budget))?, budget.spent.into_inner()))
}

type Attempt<'a, T> = Box<dyn Fn(Context<'_>) -> Result<Option<T>> + Sync + 'a>;

/// Another way to the favourite's result.
pub struct Rival<'a, T> {
    /// What it does, as a note says it.
    pub name: &'static str,
    /// It gets one part of work for this many of the favourite's.
    odds: u64,
    attempt: Attempt<'a, T>,
}

impl<'a, T> Rival<'a, T> {
    /// An attempt that gives `None`, or reaches a limit of size, withdraws from the race.
    /// It must hold no lock of others when it spends, since it may stand still there.
    pub fn new(name: &'static str, odds: u64, attempt: impl Fn(Context<'_>) -> Result<Option<T>> + Sync + 'a) -> Self {
        Self { name, odds, attempt: Box::new(attempt) }
    }

    /// The result from a fresh start, if this much work is enough.
    pub fn attempt_within(&self, limit: u64, context: Context<'_>) -> Result<Option<Option<T>>> {
        within(limit, context.nested(), &self.attempt)
    }
}

/// How a rival takes its next turn.
enum Lane<'scope, T> {
    /// From the start, once its share has reached this.
    Afresh(u64),
    Resumed(Runner<'scope, Option<T>>),
    Withdrawn,
}

/// The meter of the favourite, which holds the rivals' turns while the favourite waits.
struct Race<'scope, 'env, T> {
    rivals: &'scope [Rival<'env, T>],
    spent: AtomicU64,
    state: Mutex<Standing<'scope, T>>,
    scope: &'scope Scope<'scope, 'env>,
    has_threads: bool,
    outer: Context<'scope>,
}

struct Standing<'scope, T> {
    /// The favourite's work at which the next round is due.
    next_round: u64,
    lanes: Vec<Lane<'scope, T>>,
    winner: Option<(&'static str, T)>,
}

impl<'scope, T: Send> Race<'scope, '_, T> {
    /// The rival's result, if its share of this much work is enough.
    fn turn(&self, rival: &'scope Rival<'_, T>, lane: &mut Lane<'scope, T>, round: u64) -> Result<Option<T>> {
        let share = round / rival.odds;
        if matches!(lane, Lane::Afresh(due) if share >= *due)
            && share > LONGEST_FRESH_TURN
            && let Some(runner) = Runner::start(self.scope, &rival.attempt, self.outer.nested())
        {
            *lane = Lane::Resumed(runner);
        }
        let outcome = match lane {
            Lane::Resumed(runner) => runner.advance(share, self.outer),
            Lane::Afresh(due) if share >= *due => {
                *due = share.saturating_mul(TURN_GROWTH);
                rival.attempt_within(share, self.outer)
            }
            _ => Ok(None),
        };
        match outcome {
            Ok(None) => return Ok(None),
            Ok(Some(Some(found))) => return Ok(Some(found)),
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => *lane = Lane::Withdrawn,
        }
        Ok(None)
    }
}

impl<T: Send> Meter for Race<'_, '_, T> {
    fn spend(&self, work: u64) -> Result<()> {
        let spent = self.spent.fetch_add(work, Ordering::Relaxed).saturating_add(work);
        // Another thread of the favourite may be holding a round. To wait for it could stall the pool.
        if let Ok(mut state) = self.state.try_lock() {
            let Standing { next_round, lanes, winner } = &mut *state;
            while winner.is_none() && *next_round <= spent {
                let round = *next_round;
                *next_round = round.saturating_add(round / ROUNDS_PER_GROWTH);
                for (rival, lane) in self.rivals.iter().zip(&mut *lanes) {
                    if let Some(found) = self.turn(rival, lane, round)? {
                        *winner = Some((rival.name, found));
                        break;
                    }
                }
                // Sparse computations seldom fill all threads, so the next turns run beside the favourite.
                for (rival, lane) in self.rivals.iter().zip(&*lanes).filter(|_| self.has_threads && winner.is_none()) {
                    if let Lane::Resumed(runner) = lane {
                        runner.begin(*next_round / rival.odds);
                    }
                }
            }
            if winner.is_some() {
                return Err(turn_is_over());
            }
        }
        self.outer.spend(work as usize)
    }
}

/// The result of the favourite, or of the first rival to finish within its turn.
pub fn race<T: Send>(
    name: &str,
    favourite: impl FnOnce(Context<'_>) -> Result<T>,
    rivals: &[Rival<'_, T>],
    context: Context<'_>,
) -> Result<T> {
    if rivals.is_empty() {
        context.explain(format_args!("{name}, since the input suggests no other"));
        return favourite(context);
    }
    let (outcome, spent, winner) = std::thread::scope(|scope| {
        let lanes = rivals.iter().map(|_| Lane::Afresh(0)).collect();
        let state = Mutex::new(Standing { next_round: FIRST_TURN, lanes, winner: None });
        let has_threads = rayon::current_num_threads() > 1;
        let race = Race { rivals, spent: AtomicU64::new(0), state, scope, has_threads, outer: context };
        let outcome = favourite(context.metered(&race));
        (outcome, race.spent.into_inner(), race.state.into_inner().ok().and_then(|state| state.winner))
    });
    match winner {
        Some((winner, found)) => {
            context.explain(format_args!("{winner}, since {name} was not done after {spent} steps"));
            Ok(found)
        }
        None => {
            if outcome.is_ok() {
                context.explain(format_args!("{name}, which was done in {spent} steps, before any other route"));
            }
            outcome
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Spends `work` in small steps, and adds what it could spend to `total`.
    fn toil(work: u64, total: &AtomicU64, context: Context<'_>) -> Result<()> {
        (0..work / 1024).try_for_each(|_| context.spend(1024).map(|()| _ = total.fetch_add(1024, Ordering::Relaxed)))
    }

    #[test]
    fn the_cheaper_way_wins_at_a_bounded_cost() {
        let little = 40 * LONGEST_FRESH_TURN;
        for (first, second, winner) in [(little, u64::MAX, 1), (u64::MAX, little, 2)] {
            let total = AtomicU64::new(0);
            let rivals = [
                Rival::new("one that withdraws", 1, |_| Ok(None)),
                Rival::new("one that is too large", 1, |_| Err(Error::limit("too large"))),
                Rival::new("second", 1, |context| toil(second, &total, context).map(|()| Some(2))),
            ];
            let favourite = |context: Context<'_>| toil(first, &total, context).map(|()| 1);
            assert_eq!(race("first", favourite, &rivals, Context::for_tests(0)), Ok(winner));
            // No work is done twice, except in the first short turns.
            assert!(total.load(Ordering::Relaxed) < little * 5 / 2);
        }
    }

    #[test]
    fn an_outer_budget_ends_a_race_within_a_race() {
        let total = AtomicU64::new(0);
        let endless = |context: Context<'_>| toil(u64::MAX, &total, context);
        let inner = |context: Context<'_>| race("a", endless, &[Rival::new("b", 1, |c| endless(c).map(Some))], context);
        let outer = |context: Context<'_>| race("c", inner, &[Rival::new("d", 1, |c| inner(c).map(Some))], context);
        let limit = 100 * LONGEST_FRESH_TURN;
        assert_eq!(within(limit, Context::for_tests(0), outer), Ok(None));
        assert!((limit / 2..2 * limit).contains(&total.load(Ordering::Relaxed)));
    }

    #[test]
    fn a_rival_that_spends_on_many_threads_can_stand_still() {
        let total = AtomicU64::new(0);
        let work = 4 * LONGEST_FRESH_TURN;
        let parallel = |context: Context<'_>| {
            crate::parallel::each(0..4, &|_| toil(work, &total, context)).into_iter().collect::<Result<()>>()
        };
        let rivals = [Rival::new("many", 1, |context| parallel(context).map(|()| Some(2)))];
        for (first, winner) in [(3 * work, 1), (5 * work, 2)] {
            let favourite = |context: Context<'_>| toil(first, &total, context).map(|()| 1);
            assert_eq!(race("one", favourite, &rivals, Context::for_tests(0)), Ok(winner));
        }
    }

    #[test]
    fn an_outer_budget_ends_an_inner_one() {
        let total = AtomicU64::new(0);
        let inner = |context: Context<'_>| within(1 << 20, context, |context| toil(1 << 16, &total, context));
        assert_eq!(within(1 << 12, Context::for_tests(0), inner), Ok(None));
        assert_eq!(within(1 << 18, Context::for_tests(0), inner), Ok(Some(Some(()))));
    }
}
