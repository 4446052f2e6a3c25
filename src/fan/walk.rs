//! The visit of every cone, on all threads.
//!
//! The straight way from a weight for grevlex to any cone crosses each hyperplane at most once. So only
//! the facets that lead away from grevlex are crossed. A cone is known by its leading monomials, which
//! cost far less than its basis, and the first thread to find them goes on there. The result is a set,
//! so it does not depend on which thread that is.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::Scope;
use rustc_hash::FxHashSet;

use super::facets::essential;
use super::flip::flip;
use super::lift::{Basis, lift};
use super::marked::Marked;
use super::scalars::Scalars;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::poly::Exponent;
use crate::tuning::SHOWN_COUNTS;

/// The members of all reduced bases, in no order, and the number of those bases.
pub fn walk<F: Scalars>(
    field: &F,
    start: Vec<Marked<F::Element>>,
    context: Context<'_>,
) -> Result<(Basis<F::Element>, u64)> {
    context.phase("walking the fan");
    let walk = Walk { field, cones: Mutex::default(), members: Mutex::default(), failure: OnceLock::new(), context };
    let start: Basis<F::Element> = start.into_iter().map(|g| walk.register(g)).collect::<Result<_>>()?;
    rayon::scope(|scope| walk.attempt(|| walk.visit(start, scope)));
    if let Some(error) = walk.failure.get() {
        return Err(error.clone());
    }
    // No step leads back to the first cone, so it is not in the set.
    let cones = locked(&walk.cones).len() as u64 + 1;
    let members = locked(&walk.members).drain().collect();
    Ok((members, cones))
}

struct Walk<'a, F: Scalars> {
    field: &'a F,
    /// The [`name`] of each cone that has been found.
    cones: Mutex<FxHashSet<Box<[u8]>>>,
    members: Mutex<FxHashSet<Arc<Marked<F::Element>>>>,
    failure: OnceLock<Error>,
    context: Context<'a>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether grevlex agrees with the present cone on the two terms that differ by this vector.
fn leads_away(normal: &[i32]) -> bool {
    let degree: i64 = normal.iter().map(|&v| i64::from(v)).sum();
    degree > 0 || (degree == 0 && normal.iter().rfind(|&&v| v != 0).is_some_and(|&v| v < 0))
}

/// Sorted leading monomials in few bytes, since this is all that stays of a cone. Each is its variables,
/// counted from 1, with their exponents, and then 0. A number has seven bits to a byte.
fn name<'a>(leads: impl Iterator<Item = &'a [Exponent]>) -> Box<[u8]> {
    let mut bytes = Vec::new();
    for lead in leads {
        let powers = (1..).zip(lead).filter(|power| *power.1 > 0).flat_map(|(i, &e)| [i, usize::from(e)]);
        for mut number in powers.chain([0]) {
            while number >= 0x80 {
                bytes.push(number as u8 | 0x80);
                number >>= 7;
            }
            bytes.push(number as u8);
        }
    }
    bytes.into()
}

impl<F: Scalars> Walk<'_, F> {
    /// Runs a task unless one has failed.
    fn attempt(&self, task: impl FnOnce() -> Result<()>) {
        if self.failure.get().is_none()
            && let Err(error) = task()
        {
            self.failure.get_or_init(|| error);
        }
    }

    fn register(&self, mut g: Marked<F::Element>) -> Result<Arc<Marked<F::Element>>> {
        if let Some(known) = locked(&self.members).get(&g) {
            return Ok(known.clone());
        }
        g.find_walls(self.context)?;
        let g = Arc::new(g);
        locked(&self.members).insert(g.clone());
        Ok(g)
    }

    /// Whether the cone is new.
    fn claim(&self, name: Box<[u8]>) -> bool {
        let mut cones = locked(&self.cones);
        let is_new = cones.insert(name);
        let count = cones.len() + 1;
        drop(cones);
        if is_new && count.is_multiple_of(1 + count / SHOWN_COUNTS) {
            self.context.status(format_args!("{count} cones"));
        }
        is_new
    }

    fn visit<'s>(&'s self, basis: Basis<F::Element>, scope: &Scope<'s>) -> Result<()> {
        let basis = Arc::new(basis);
        for normal in essential(basis.iter().flat_map(|g| &g.walls).collect(), &leads_away, self.context)? {
            let (basis, normal) = (basis.clone(), normal.clone());
            scope.spawn(move |scope| {
                self.attempt(|| {
                    self.context.check_cancelled()?;
                    let forms = flip(self.field, &basis, &normal, self.context)?;
                    if !self.claim(name(forms.iter().map(|form| &form.lead[..]))) {
                        return Ok(());
                    }
                    self.visit(lift(self.field, &basis, &normal, &forms, &|g| self.register(g), self.context)?, scope)
                })
            });
        }
        Ok(())
    }
}
