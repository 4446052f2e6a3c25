//! Budgets of counted work, and computations that take turns until one of them has the answer.
//!
//! Nobody can tell from a system which way to its basis is the quick one. So the likeliest way runs
//! without a break, and whenever its work has grown by a constant factor, each rival starts afresh with
//! a share of that work as its budget (after Luby, Sinclair and Zuckerman, 1993). The total is then within
//! a constant factor of the best way's. No clock is read, so the winner is the same on every machine.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::context::{Context, Meter};
use crate::error::{Error, ErrorKind, Result};
use crate::tuning::{FIRST_TURN, TURN_GROWTH};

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
    has_withdrawn: AtomicBool,
}

impl<'a, T> Rival<'a, T> {
    /// An attempt that gives `None`, or reaches a limit of size, withdraws from the race.
    pub fn new(name: &'static str, odds: u64, attempt: impl Fn(Context<'_>) -> Result<Option<T>> + Sync + 'a) -> Self {
        Self { name, odds, attempt: Box::new(attempt), has_withdrawn: AtomicBool::new(false) }
    }

    /// The result, if the rival's share of this much work is enough.
    pub fn take_turn(&self, round: u64, context: Context<'_>) -> Result<Option<T>> {
        if self.has_withdrawn.load(Ordering::Relaxed) {
            return Ok(None);
        }
        match within(round / self.odds, context.nested(), &self.attempt) {
            Ok(None) => return Ok(None),
            Ok(Some(Some(found))) => return Ok(Some(found)),
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            _ => self.has_withdrawn.store(true, Ordering::Relaxed),
        }
        Ok(None)
    }
}

/// The meter of the favourite, which holds the rivals' turns while the favourite waits.
struct Race<'a, T> {
    rivals: &'a [Rival<'a, T>],
    spent: AtomicU64,
    state: Mutex<Standing<'a, T>>,
    outer: Context<'a>,
}

struct Standing<'a, T> {
    /// The favourite's work at which the next round is due.
    next_round: u64,
    winner: Option<(&'a str, T)>,
}

impl<T: Send> Meter for Race<'_, T> {
    fn spend(&self, work: u64) -> Result<()> {
        let spent = self.spent.fetch_add(work, Ordering::Relaxed).saturating_add(work);
        // Another thread of the favourite may be holding a round. To wait for it could stall the pool.
        if let Ok(mut state) = self.state.try_lock() {
            while state.winner.is_none() && state.next_round <= spent {
                let round = state.next_round;
                state.next_round = round.saturating_mul(TURN_GROWTH);
                for rival in self.rivals {
                    if let Some(found) = rival.take_turn(round, self.outer)? {
                        state.winner = Some((rival.name, found));
                        break;
                    }
                }
            }
            if state.winner.is_some() {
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
    let state = Mutex::new(Standing { next_round: FIRST_TURN, winner: None });
    let race = Race { rivals, spent: AtomicU64::new(0), state, outer: context };
    let outcome = favourite(context.metered(&race));
    let spent = race.spent.into_inner();
    match race.state.into_inner().ok().and_then(|state| state.winner) {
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
        let little = 10 * FIRST_TURN;
        for (first, second, winner) in [(little, u64::MAX, 1), (u64::MAX, little, 2)] {
            let total = AtomicU64::new(0);
            let rivals = [
                Rival::new("one that withdraws", 1, |_| Ok(None)),
                Rival::new("one that is too large", 1, |_| Err(Error::limit("too large"))),
                Rival::new("second", 1, |context| toil(second, &total, context).map(|()| Some(2))),
            ];
            let favourite = |context: Context<'_>| toil(first, &total, context).map(|()| 1);
            assert_eq!(race("first", favourite, &rivals, Context::for_tests(0)), Ok(winner));
            assert!(total.load(Ordering::Relaxed) < 2 * TURN_GROWTH * little);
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
