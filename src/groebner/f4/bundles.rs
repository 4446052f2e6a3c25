//! Rows that share a list of columns, in an order in which they can be subtracted together.
//!
//! The multiples of a [family](super::families) by one monomial form a dense matrix, the bundle. Its product
//! with the multipliers needs no transposition, and touches each column of the work vector once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::matrix::{Matrix, Pages, Row, by_list, entries};
use crate::linalg::bundle::{Bundle, Member};
use crate::linalg::{Blocks, Kernel};
use crate::tuning;

/// Whether bundles subtract the rows from this many blocks sooner than panels do.
pub fn beat_panels<F: Blocks>(matrix: &Matrix, blocks: usize) -> bool {
    let all = entries(&matrix.reducers) + entries(&matrix.targets);
    let passes = blocks.max(1).saturating_mul(product_cost::<F>());
    cost(all, matrix.pages.listed().min(all))
        <= panel_entry_cost::<F>() * all + tuning::TRANSPOSITION_COST * all / passes
}

fn cost(entries: usize, columns: usize) -> usize {
    tuning::BUNDLE_ENTRY_COST * entries + tuning::BUNDLE_COLUMN_COST * columns
}

/// The time of a product, where that in vector registers modulo a small prime is 1.
fn product_cost<F: Blocks>() -> usize {
    F::PRODUCT_COST * if matches!(Kernel::active(), Kernel::Portable(_)) { tuning::PORTABLE_PRODUCT_COST } else { 1 }
}

/// Slow products hide the time in which a panel's scattered multipliers are read.
fn panel_entry_cost<F: Blocks>() -> usize {
    tuning::BUNDLE_ENTRY_COST + tuning::SCATTERED_READ_COST.div_ceil(product_cost::<F>())
}

#[derive(Default)]
pub struct Bundles {
    members: Vec<Member>,
    /// For each bundle its longest row, and where its members end.
    bundles: Vec<(Row, usize)>,
}

impl Bundles {
    /// Rows whose multipliers are known beforehand, and begin at slot `first`.
    pub fn of_targets(rows: &[Row], first: usize) -> Self {
        let mut bundles = Self::default();
        let order = by_list(rows);
        for bundle in order.chunk_by(|&a, &b| rows[a as usize].list == rows[b as usize].list) {
            bundles.push(rows, bundle, first);
        }
        bundles
    }

    /// The reducers, each after all that have an entry in its pivot column.
    pub fn of_reducers(matrix: &Matrix) -> Self {
        let rows = &matrix.reducers;
        let mut bundles = Self::default();
        if 100 * matrix.pages.listed() >= tuning::UNSCHEDULED_PERCENT * (entries(rows) + entries(&matrix.targets)) {
            (0..rows.len() as u32).for_each(|row| bundles.push(rows, &[row], 0));
            return bundles;
        }
        let mut schedule = Schedule::new(matrix);
        while let Some(ready) = schedule.next() {
            bundles.push(rows, ready, 0);
        }
        bundles
    }

    /// Whether they beat panels that are made once, and used for many primes.
    pub fn beat_kept_panels<F: Blocks>(&self) -> bool {
        let entries: usize = self.members.iter().map(|member| member.length as usize).sum();
        let columns: usize = self.bundles.iter().map(|bundle| bundle.0.length as usize).sum();
        cost(entries, columns) <= panel_entry_cost::<F>() * entries
    }

    /// Appends rows of one list, the longest first.
    fn push(&mut self, rows: &[Row], chosen: &[u32], first_slot: usize) {
        for chosen in chosen.chunks(Bundle::MOST_MEMBERS) {
            let member = |&index: &u32| {
                let Row { start, length, .. } = rows[index as usize];
                Member { slot: first_slot as u32 + index, length, end: start + length as usize }
            };
            self.members.extend(chosen.iter().map(member));
            self.bundles.push((rows[chosen[0] as usize], self.members.len()));
        }
    }

    /// Subtracts the rows' multiples from the work vector.
    pub fn apply<F: Blocks>(&self, pages: &Pages, x: &mut [F::Column], coefficients: &[F::Element], field: &F) {
        let mut start = 0;
        let mut bundles = self.bundles.iter().map(|&(longest, end)| Bundle {
            columns: pages.columns(longest),
            members: &self.members[std::mem::replace(&mut start, end)..end],
        });
        field.subtract_bundles(x, &mut bundles, coefficients);
    }
}

/// The reducers of one list that are still to be subtracted.
struct Group {
    /// Their places in [`Schedule::order`].
    pending: Range<usize>,
    /// How many of them wait for their multiplier.
    waiting: usize,
}

/// A topological sort (Kahn, 1962) that keeps groups whole where it can.
///
/// Where groups wait for each other, the first pending reducer is ready, because the matrix is triangular.
/// Its group is then split.
struct Schedule<'a> {
    matrix: &'a Matrix,
    order: Vec<u32>,
    groups: Vec<Group>,
    /// For each reducer its group, until it is subtracted.
    group_of: Vec<Option<u32>>,
    /// For each column, the number of groups that will still change it.
    writers: Vec<u32>,
    /// The groups in which no row waits, by their longest row. That keeps neighbouring columns in cache.
    ready: BinaryHeap<Reverse<u32>>,
    first_pending: usize,
}

impl<'a> Schedule<'a> {
    fn new(matrix: &'a Matrix) -> Self {
        let rows = &matrix.reducers;
        let order = by_list(rows);
        let mut writers = vec![0; matrix.width()];
        let mut group_of = vec![None; rows.len()];
        let mut groups = Vec::new();
        let mut start = 0;
        for members in order.chunk_by(|&a, &b| rows[a as usize].list == rows[b as usize].list) {
            matrix.pages.columns(rows[members[0] as usize]).iter().for_each(|&column| writers[column as usize] += 1);
            members.iter().for_each(|&row| group_of[row as usize] = Some(groups.len() as u32));
            groups.push(Group { pending: start..start + members.len(), waiting: 0 });
            start += members.len();
        }
        for group in &mut groups {
            group.waiting = order[group.pending.clone()].iter().filter(|&&row| writers[row as usize] > 0).count();
        }
        let ready = groups.iter().filter(|group| group.waiting == 0).map(|group| Reverse(order[group.pending.start]));
        Self { matrix, ready: ready.collect(), order, groups, group_of, writers, first_pending: 0 }
    }

    /// The next rows to subtract, the longest first.
    fn next(&mut self) -> Option<&[u32]> {
        let row = match self.ready.pop() {
            Some(Reverse(row)) => row as usize,
            None => {
                self.first_pending += self.group_of[self.first_pending..].iter().position(Option::is_some)?;
                self.first_pending
            }
        };
        let group = &mut self.groups[self.group_of[row].expect("a ready row is pending") as usize];
        let pending = &mut self.order[group.pending.clone()];
        let columns = self.matrix.pages.columns(self.matrix.reducers[pending[0] as usize]);
        if group.waiting > 0 {
            pending.sort_by_key(|&row| self.writers[row as usize] > 0);
        }
        let (ready, waiting) = pending.split_at(pending.len() - group.waiting);
        ready.iter().for_each(|&row| self.group_of[row as usize] = None);
        let taken = group.pending.start..group.pending.start + ready.len();
        group.pending.start = taken.end;
        let still_written = waiting.first().map_or(0, |&row| self.matrix.reducers[row as usize].length as usize);
        self.release(&columns[..columns.len() - still_written]);
        Some(&self.order[taken])
    }

    /// Notes that one group is done with these columns.
    fn release(&mut self, columns: &[u32]) {
        for column in columns.iter().map(|&column| column as usize) {
            self.writers[column] -= 1;
            if self.writers[column] == 0
                && let Some(&Some(group)) = self.group_of.get(column)
            {
                let group = &mut self.groups[group as usize];
                group.waiting -= 1;
                if group.waiting == 0 {
                    self.ready.push(Reverse(self.order[group.pending.start]));
                }
            }
        }
    }
}
