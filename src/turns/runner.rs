//! A computation on threads of its own, which stands still between its turns and so loses no work.
//!
//! Its meter blocks when the turn is over. A turn may begin early, beside the work of whoever gives it,
//! which changes nothing but the time. The pool is its own, because a blocked thread of a shared pool may be
//! the one that the others wait for.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, Scope, ScopedJoinHandle};

use rayon::ThreadPoolBuilder;

use super::turn_is_over;
use crate::context::{Context, Meter};
use crate::error::Result;
use crate::tuning::RIVAL_STACK_BYTES;

#[derive(Default)]
struct Account {
    spent: u64,
    limit: u64,
    has_ended: bool,
    is_dismissed: bool,
}

#[derive(Default)]
struct Gate {
    account: Mutex<Account>,
    changed: Condvar,
}

impl Gate {
    /// Makes a change that the other side may be waiting for.
    fn announce(&self, change: impl FnOnce(&mut Account)) -> MutexGuard<'_, Account> {
        let mut account = self.account.lock().unwrap_or_else(PoisonError::into_inner);
        change(&mut account);
        self.changed.notify_all();
        account
    }
}

impl Meter for Gate {
    fn spend(&self, work: u64) -> Result<()> {
        let mut account = self.account.lock().unwrap_or_else(PoisonError::into_inner);
        account.spent = account.spent.saturating_add(work);
        if account.spent > account.limit {
            self.changed.notify_all();
        }
        let must_wait = |account: &mut Account| account.spent > account.limit && !account.is_dismissed;
        let account = self.changed.wait_while(account, must_wait).unwrap_or_else(PoisonError::into_inner);
        if account.is_dismissed { Err(turn_is_over()) } else { Ok(()) }
    }
}

/// Announces the end of the job, also if it panics.
struct Ending(Arc<Gate>);

impl Drop for Ending {
    fn drop(&mut self) {
        drop(self.0.announce(|account| account.has_ended = true));
    }
}

/// Dropping it cancels the job.
pub struct Runner<'scope, T> {
    gate: Arc<Gate>,
    thread: Option<ScopedJoinHandle<'scope, Result<T>>>,
    /// The work that has been passed on.
    reported: u64,
}

impl<'scope, T: Send + 'scope> Runner<'scope, T> {
    /// `None` if the system has no further threads. The job must hold no lock of others when it spends.
    pub fn start(
        scope: &'scope Scope<'scope, '_>,
        job: &'scope (dyn Fn(Context<'_>) -> Result<T> + Sync),
        context: Context<'scope>,
    ) -> Option<Self> {
        let threads = rayon::current_num_threads();
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(RIVAL_STACK_BYTES).build().ok()?;
        let gate = Arc::<Gate>::default();
        let ending = Ending(gate.clone());
        let run = move || {
            let ending = ending;
            let context = context.metered(&*ending.0);
            // The first unit makes it wait for its first turn.
            pool.install(|| context.spend(1).and_then(|()| job(context)))
        };
        Some(Self { gate, thread: Some(Builder::new().spawn_scoped(scope, run).ok()?), reported: 0 })
    }

    /// Lets the job start on its next turn, which must then be given with the same `limit`.
    pub fn begin(&self, limit: u64) {
        drop(self.gate.announce(|account| account.limit = limit));
    }

    /// Lets the job go on until it has spent `limit` in all, and passes that work on to `outer`.
    /// Gives its result if it ends by then.
    pub fn advance(&mut self, limit: u64, outer: Context<'_>) -> Result<Option<T>> {
        let account = self.gate.announce(|account| account.limit = limit);
        let is_running = |account: &mut Account| account.spent <= account.limit && !account.has_ended;
        let account = self.gate.changed.wait_while(account, is_running).unwrap_or_else(PoisonError::into_inner);
        let work = account.spent.min(limit).saturating_sub(std::mem::replace(&mut self.reported, limit));
        let ended = self.thread.take_if(|_| account.has_ended);
        drop(account);
        outer.spend(work as usize)?;
        ended.map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))).transpose()
    }
}

impl<T> Drop for Runner<'_, T> {
    fn drop(&mut self) {
        drop(self.gate.announce(|account| account.is_dismissed = true));
    }
}
