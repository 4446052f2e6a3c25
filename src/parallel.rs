//! Parallel loops for code that is compiled for many fields. A loop of rayon's at each place
//! would be compiled anew for each of them, which takes minutes.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// The results for the indices below `count`. A thread takes at least `grain` of them at a time.
pub fn map<T: Send>(count: usize, grain: usize, compute: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if count / 2 < grain {
        return (0..count).map(compute).collect();
    }
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    for_each(count, grain, &|index| {
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(compute(index))
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner)).collect()
}

/// The result for each item. Each is a task of its own.
pub fn each<T: Send, R: Send>(items: impl IntoIterator<Item = T>, compute: &(dyn Fn(T) -> R + Sync)) -> Vec<R> {
    let mut items = items.into_iter().peekable();
    let Some(first) = items.next() else { return Vec::new() };
    if items.peek().is_none() {
        return vec![compute(first)];
    }
    let slots: Vec<_> = std::iter::once(first).chain(items).map(|item| Mutex::new((Some(item), None))).collect();
    for_each_alone(slots.len(), &|index| {
        let (item, result) = &mut *slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        *result = item.take().map(compute);
    });
    slots.into_iter().filter_map(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1).collect()
}

/// Runs `run` for each index below `count`, as a task of its own.
#[inline(never)]
pub fn for_each_alone(count: usize, run: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(run);
}

#[inline(never)]
fn for_each(count: usize, grain: usize, run: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_min_len(grain).for_each(run);
}
