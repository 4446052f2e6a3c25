//! Reduces the targets themselves, sixteen at once.

use std::array::from_fn;

use rayon::prelude::*;

use super::matrix::{Matrix, Pages, Row};
use super::panels::{self, Panel, Values};
use crate::field::Zp;
use crate::linalg::kernels::{Entry, negated_sparse_sum, subtract_runs};
use crate::linalg::{Echelon, LANES, Lanes};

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
        let pivots = matrix.reducers.len();
        let width = matrix.width();
        let mut pages = Pages::default();
        let panels = panels::transpose(&matrix.pages, &panels::cut(&matrix.reducers, 0, width), width, values);
        let targets = pages.copy(&matrix.pages, &matrix.targets, |column| column);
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
                self.pages
                    .columns(row)
                    .iter()
                    .zip(row.values(coefficients))
                    .for_each(|(&column, &value)| x[column as usize].0[lane] = value);
            }
            (x.iter().take_while(|lanes| lanes.is_zero()).count(), x)
        };
        let mut blocks: Vec<(usize, Vec<Lanes>)> = groups.iter().map(load).collect();
        let earliest = blocks.iter().map(|block| block.0).min().unwrap_or(0);
        let mut looked_up = Vec::new();
        for panel in self.panels.iter().filter(|panel| panel.slots.end > earliest) {
            if self.holds_positions {
                looked_up.clear();
                looked_up.extend(
                    panel.entries.iter().map(|&entry| Entry { value: coefficients[entry.value as usize], ..entry }),
                );
            }
            let entries = if self.holds_positions { &looked_up } else { &panel.entries };
            for (first, x) in blocks.iter_mut().filter(|block| block.0 < panel.slots.end) {
                let untouched = panel.runs.partition_point(|run| run.column as usize <= *first);
                subtract_runs(zp, x, panel.slots.start, &panel.runs[untouched..], entries);
            }
        }
        blocks.into_iter().map(|(_, x)| x[self.pivots..].to_vec()).collect()
    }
}

/// Targets whose remainders are a basis of the span of all, given the pivots of that span.
///
/// The remainders' entries at those free columns decide independence. Running the reduction
/// backwards from each of them gives that entry for all targets at once.
pub fn spanning_targets(matrix: &Matrix, pivots: &[u32], coefficients: &[u32], zp: &Zp) -> Vec<usize> {
    let order = matrix.pages.latest_first(&matrix.targets);
    let entries_at = |pivots: &[u32]| {
        let mut weights = vec![Lanes::ZERO; matrix.width()];
        pivots
            .iter()
            .enumerate()
            .for_each(|(lane, &pivot)| weights[matrix.reducers.len() + pivot as usize].0[lane] = 1);
        let weigh = |weights: &[Lanes], &row: &Row| {
            negated_sparse_sum(zp, weights, matrix.pages.columns(row), row.values(coefficients))
        };
        for (column, row) in matrix.reducers.iter().enumerate().rev() {
            weights[column] = weigh(&weights, row);
        }
        matrix.targets.iter().map(|row| weigh(&weights, row)).collect()
    };
    let entries: Vec<Vec<Lanes>> = pivots.par_chunks(LANES).map(entries_at).collect();
    let mut echelon = Echelon::new(*zp);
    let mut chosen = Vec::new();
    for group in order.chunks(LANES) {
        if chosen.len() < pivots.len() {
            let column = |c: usize| {
                Lanes(from_fn(|lane| group.get(lane).map_or(0, |&target| entries[c / LANES][target].0[c % LANES])))
            };
            chosen.extend(
                echelon
                    .insert(&mut (0..pivots.len()).map(column).collect::<Vec<_>>())
                    .into_iter()
                    .map(|lane| group[lane]),
            );
        }
    }
    chosen
}
