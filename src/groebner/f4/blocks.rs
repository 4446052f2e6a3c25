//! Reduces sixteen rows at once.
//!
//! The reducers are transposed, so that each column of the result is one dot product that stays
//! in registers. They are cut into panels of consecutive rows, whose multipliers stay in cache.

use std::array::from_fn;
use std::ops::Range;

use rayon::prelude::*;

use super::matrix::{Matrix, Pages, Row};
use crate::context::Random;
use crate::field::Zp;
use crate::linalg::kernels::{Entry, Run, negated_sparse_sum, subtract_runs};
use crate::linalg::{Echelon, LANES, Lanes};
use crate::tuning;

/// Consecutive rows, by columns. The multiplier of row i is in slot i of the work vector.
struct Panel {
    rows: Range<usize>,
    runs: Vec<Run>,
    entries: Vec<Entry>,
}

impl Panel {
    fn new(first: usize, pages: &Pages, rows: &[Row], width: usize, values: Values<'_>) -> Self {
        let mut cursors = vec![0_u32; width];
        rows.iter().for_each(|&row| pages.columns(row).iter().for_each(|&column| cursors[column as usize] += 1));
        let (mut runs, mut start) = (Vec::new(), 0);
        for (column, cursor) in (0..).zip(&mut cursors).filter(|(_, count)| **count > 0) {
            let end = start + *cursor;
            runs.push(Run { column, start, end });
            (*cursor, start) = (start, end);
        }
        let mut entries = vec![Entry::default(); start as usize];
        for (source, &row) in (0..=u16::MAX).zip(rows) {
            let file = |(&column, value): (&u32, u32)| {
                let cursor = &mut cursors[column as usize];
                entries[*cursor as usize] = Entry { value, source };
                *cursor += 1;
            };
            match values {
                Values::Coefficients(all) => pages.columns(row).iter().zip(row.values(all).iter().copied()).for_each(file),
                Values::Positions => pages.columns(row).iter().zip(row.start as u32..).for_each(file),
            }
        }
        Self { rows: first..first + rows.len(), runs, entries }
    }
}

/// What the entries of the panels hold.
#[derive(Clone, Copy)]
pub enum Values<'a> {
    Coefficients(&'a [u32]),
    /// Positions in the store's coefficients, to be looked up for each prime.
    Positions,
}

/// Transposes the rows, whose multipliers begin at slot `first`.
fn panels(pages: &Pages, rows: &[Row], first: usize, width: usize, values: Values<'_>) -> Vec<Panel> {
    let wanted = (width * tuning::PANEL_ENTRIES_PER_COLUMN).clamp(tuning::PANEL_ENTRIES, 1 << 30);
    let wanted = std::env::var("PE").map_or(wanted, |v| (width * v.parse::<usize>().unwrap()).max(tuning::PANEL_ENTRIES)); // DEBUG
    let (mut pieces, mut rest, mut first) = (Vec::new(), rows, first);
    while !rest.is_empty() {
        let mut entries = 0;
        let has_room = |row: &&Row| {
            entries += row.length as usize;
            entries < wanted + row.length as usize
        };
        let count = rest.iter().take(1 << 16).take_while(has_room).count();
        let piece;
        (piece, rest) = rest.split_at(count);
        pieces.push((first, piece));
        first += count;
    }
    pieces.into_par_iter().with_max_len(1).map(|(first, rows)| Panel::new(first, pages, rows, width, values)).collect()
}

pub struct BlockMatrix {
    pivots: usize,
    width: usize,
    panels: Vec<Panel>,
    holds_positions: bool,
    pages: Pages,
    targets: Vec<Row>,
}

impl BlockMatrix {
    pub fn new(matrix: &Matrix, values: Values<'_>) -> Self {
        let (pivots, width, mut pages) = (matrix.reducers.len(), matrix.width(), Pages::default());
        let (panels, targets) = (panels(&matrix.pages, &matrix.reducers, 0, width, values), pages.copy(&matrix.pages, &matrix.targets, |column| column));
        Self { pivots, width, panels, holds_positions: matches!(values, Values::Positions), pages, targets }
    }

    /// The targets in groups of sixteen that begin near each other, the shortest way first.
    pub fn target_groups(&self) -> Vec<Vec<usize>> {
        self.pages.latest_first(&self.targets).chunks(LANES).map(<[usize]>::to_vec).collect()
    }

    /// The remainders of groups of targets, over the free columns.
    pub fn remainders(&self, groups: &[Vec<usize>], coefficients: &[u32], zp: &Zp) -> Vec<Vec<Lanes>> {
        let load = |group: &Vec<usize>| {
            let mut x = vec![Lanes::ZERO; self.width];
            for (lane, row) in group.iter().map(|&i| self.targets[i]).enumerate() {
                self.pages.columns(row).iter().zip(row.values(coefficients)).for_each(|(&column, &value)| x[column as usize].0[lane] = value);
            }
            (x.iter().take_while(|lanes| lanes.is_zero()).count(), x)
        };
        let mut blocks: Vec<(usize, Vec<Lanes>)> = groups.iter().map(load).collect();
        let (earliest, mut looked_up) = (blocks.iter().map(|block| block.0).min().unwrap_or(0), Vec::new());
        for panel in self.panels.iter().filter(|panel| panel.rows.end > earliest) {
            if self.holds_positions {
                looked_up.clear();
                looked_up.extend(panel.entries.iter().map(|&entry| Entry { value: coefficients[entry.value as usize], ..entry }));
            }
            let entries = if self.holds_positions { &looked_up } else { &panel.entries };
            for (first, x) in blocks.iter_mut().filter(|block| block.0 < panel.rows.end) {
                let untouched = panel.runs.partition_point(|run| run.column as usize <= *first);
                subtract_runs(zp, x, panel.rows.start, &panel.runs[untouched..], entries);
            }
        }
        blocks.into_iter().map(|(_, x)| x[self.pivots..].to_vec()).collect()
    }

}

/// The echelon form of the remainders, from random combinations of all targets.
///
/// The remainders of the combinations are uniform in the span. While the span is not reached,
/// each is dependent with probability at most 1/p, so enough dependent ones in a row end the search.
pub fn echelon_of_combinations(matrix: &Matrix, coefficients: &[u32], zp: &Zp, random: &mut Random) -> Echelon {
    let (count, width, values) = (matrix.targets.len(), matrix.width(), Values::Coefficients(coefficients));
    let (of_targets, of_reducers) = rayon::join(|| panels(&matrix.pages, &matrix.targets, width, width, values), || panels(&matrix.pages, &matrix.reducers, 0, width, values));
    let (mut echelon, mut dependent, enough) = (Echelon::new(*zp), 0, zp.draws_for(tuning::RANK_ERROR_BITS));
    let mut work = vec![Vec::new(); rayon::current_num_threads().min(count.div_ceil(LANES))];
    while dependent < enough && echelon.rank() < count.min(matrix.free) {
        let seeds: Vec<Random> = work.iter().map(|_| rand::SeedableRng::from_rng(random)).collect();
        let combine = |(x, mut random): (&mut Vec<Lanes>, Random)| {
            x.clear();
            x.reserve_exact(width + count);
            x.resize(width, Lanes::ZERO);
            x.extend((0..count).map(|_| Lanes(from_fn(|_| zp.random(&mut random)))));
            for panel in of_targets.iter().chain(&of_reducers) {
                subtract_runs(zp, x, panel.rows.start, &panel.runs, &panel.entries);
            }
            x[matrix.reducers.len()..width].to_vec()
        };
        let blocks: Vec<Vec<Lanes>> = work.par_iter_mut().zip(seeds).map(combine).collect();
        for block in blocks {
            if dependent < enough {
                // The independent lanes are the first that can be, as if added one by one.
                dependent = echelon.insert(block).into_iter().max().map_or(dependent + LANES, |last| LANES - 1 - last);
            }
        }
    }
    echelon
}

/// Targets whose remainders are a basis of the span of all, given the pivots of that span.
///
/// The remainders' entries at those free columns decide independence. Running the reduction
/// backwards from each of them gives that entry for all targets at once.
pub fn spanning_targets(matrix: &Matrix, pivots: &[u32], coefficients: &[u32], zp: &Zp) -> Vec<usize> {
    let order = matrix.pages.latest_first(&matrix.targets);
    let entries_at = |pivots: &[u32]| {
        let mut weights = vec![Lanes::ZERO; matrix.width()];
        pivots.iter().enumerate().for_each(|(lane, &pivot)| weights[matrix.reducers.len() + pivot as usize].0[lane] = 1);
        let weigh = |weights: &[Lanes], &row: &Row| negated_sparse_sum(zp, weights, matrix.pages.columns(row), row.values(coefficients));
        for (column, row) in matrix.reducers.iter().enumerate().rev() {
            weights[column] = weigh(&weights, row);
        }
        matrix.targets.iter().map(|row| weigh(&weights, row)).collect()
    };
    let entries: Vec<Vec<Lanes>> = pivots.par_chunks(LANES).map(entries_at).collect();
    let (mut echelon, mut chosen) = (Echelon::new(*zp), Vec::new());
    for group in order.chunks(LANES) {
        if chosen.len() < pivots.len() {
            let column = |c: usize| Lanes(from_fn(|lane| group.get(lane).map_or(0, |&target| entries[c / LANES][target].0[c % LANES])));
            chosen.extend(echelon.insert((0..pivots.len()).map(column).collect()).into_iter().map(|lane| group[lane]));
        }
    }
    chosen
}
