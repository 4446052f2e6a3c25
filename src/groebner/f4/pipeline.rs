//! Applies panels to work vectors in order, making each panel shortly before and dropping it after.
//!
//! Each thread takes whichever step is ready, so none waits for the others between two panels.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

struct State<'a, P, W> {
    /// The panels from `first` on that have been begun, and are `None` until they are made.
    window: VecDeque<Option<Arc<P>>>,
    first: usize,
    /// For each work vector: how many panels it has had, and itself unless a thread has it.
    work: Vec<(usize, Option<&'a mut W>)>,
}

enum Step<'a, P, W> {
    Make(usize),
    Apply(Arc<P>, usize, &'a mut W),
    Wait,
    Done,
}

impl<'a, P, W> State<'a, P, W> {
    fn next_step(&mut self, count: usize, ahead: usize) -> Step<'a, P, W> {
        let least = self.work.iter().map(|work| work.0).min().unwrap_or(count);
        if least == count {
            return Step::Done;
        }
        self.window.drain(..least - self.first);
        self.first = least;
        let next = self.first + self.window.len();
        if next < count && self.window.len() < ahead {
            self.window.push_back(None);
            return Step::Make(next);
        }
        let ready = self.work.iter_mut().enumerate().filter_map(|(index, (had, vector))| {
            let panel = self.window.get(*had - least)?.as_ref().filter(|_| vector.is_some())?;
            Some((*had, panel, index, vector))
        });
        let earliest = ready.min_by_key(|step| step.0);
        earliest
            .and_then(|(_, panel, index, vector)| Some(Step::Apply(panel.clone(), index, vector.take()?)))
            .unwrap_or(Step::Wait)
    }
}

/// Calls `apply` with each of `count` panels in turn on each of `work`. Neither function may use the thread pool.
pub fn run<P: Send + Sync, W: Send>(
    count: usize,
    make: impl Fn(usize) -> P + Sync,
    work: &mut [W],
    apply: impl Fn(&P, &mut W) + Sync,
) {
    // Making a panel takes about as long as applying it this often, so further threads would only wait.
    const MAKERS: usize = 4;
    let threads = rayon::current_num_threads().min(work.len() + MAKERS);
    let work = work.iter_mut().map(|vector| (0, Some(vector))).collect();
    let state = Mutex::new(State { window: VecDeque::new(), first: 0, work });
    let locked = || state.lock().unwrap_or_else(PoisonError::into_inner);
    // A thread waits only while another is within a step, so one thread alone can finish.
    let take_steps = |_| {
        loop {
            let step = locked().next_step(count, 2 * threads - 1);
            match step {
                Step::Make(index) => {
                    let panel = Arc::new(make(index));
                    let state = &mut *locked();
                    state.window[index - state.first] = Some(panel);
                }
                Step::Apply(panel, index, vector) => {
                    apply(&panel, vector);
                    let work = &mut locked().work[index];
                    *work = (work.0 + 1, Some(vector));
                }
                Step::Wait => std::thread::yield_now(),
                Step::Done => return,
            }
        }
    };
    crate::parallel::for_each_alone(threads, &take_steps);
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_vector_has_every_panel_in_order() {
        for (threads, count, vectors) in [(1, 9, 3), (2, 0, 2), (3, 50, 1), (4, 200, 7), (2, 5, 0)] {
            let mut work = vec![Vec::new(); vectors];
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| super::run(count, |index| index, &mut work, |&panel, seen| seen.push(panel)));
            assert_eq!(work, vec![(0..count).collect::<Vec<_>>(); vectors]);
        }
    }
}
