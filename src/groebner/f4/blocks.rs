//! Reduces the targets themselves, a block at once.

use super::matrix::{Matrix, Pages, Row};
use super::panels::{self, Panel, Values};
use crate::linalg::kernels::Entry;
use crate::linalg::{Blocks, Column, Echelon, Kernels};
use crate::parallel;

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

    /// The targets in groups of `lanes` that begin near each other, the shortest way first.
    pub fn target_groups(&self, lanes: usize) -> Vec<Vec<usize>> {
        self.pages.latest_first(&self.targets).chunks(lanes).map(<[usize]>::to_vec).collect()
    }

    /// The remainders of groups of targets, over the free columns.
    pub fn remainders<F: Blocks>(
        &self,
        groups: &[Vec<usize>],
        coefficients: &[F::Element],
        field: &F,
    ) -> Vec<Vec<F::Column>> {
        let load = |group: &Vec<usize>| {
            let mut x = vec![F::Column::ZERO; self.width];
            for (lane, row) in group.iter().map(|&i| self.targets[i]).enumerate() {
                self.pages
                    .columns(row)
                    .iter()
                    .zip(row.values(coefficients))
                    .for_each(|(&column, &value)| F::enter(&mut x[column as usize], lane, value));
            }
            (x.iter().take_while(|lanes| lanes.is_zero()).count(), x)
        };
        let mut blocks: Vec<(usize, Vec<F::Column>)> = groups.iter().map(load).collect();
        let earliest = blocks.iter().map(|block| block.0).min().unwrap_or(0);
        let to_look_up = F::as_entry_values(coefficients).filter(|_| self.holds_positions);
        let mut looked_up = Vec::new();
        for panel in self.panels.iter().filter(|panel| panel.slots.end > earliest) {
            if let Some(values) = to_look_up {
                looked_up.clear();
                looked_up
                    .extend(panel.entries.iter().map(|&entry| Entry { value: values[entry.value as usize], ..entry }));
            }
            let entries = if to_look_up.is_some() { &looked_up } else { &panel.entries };
            for (first, x) in blocks.iter_mut().filter(|block| block.0 < panel.slots.end) {
                let untouched = panel.runs.partition_point(|run| run.column as usize <= *first);
                field.subtract_runs(x, panel.slots.start, &panel.runs[untouched..], entries, coefficients);
            }
        }
        blocks.into_iter().map(|(_, x)| x[self.pivots..].to_vec()).collect()
    }
}

/// Targets whose remainders are a basis of the span of all, given the pivots of that span.
///
/// The remainders' entries at those free columns decide independence. Running the reduction
/// backwards from each of them gives that entry for all targets at once.
pub fn spanning_targets<F: Kernels>(
    matrix: &Matrix,
    pivots: &[u32],
    coefficients: &[F::Element],
    field: &F,
) -> Vec<usize> {
    let lanes = F::Column::LANES;
    let order = matrix.pages.latest_first(&matrix.targets);
    let entries_at = |pivots: &[u32]| {
        let mut weights = vec![F::Column::ZERO; matrix.width()];
        for (lane, &pivot) in pivots.iter().enumerate() {
            weights[matrix.reducers.len() + pivot as usize].set_lane(lane, field.one());
        }
        let weigh = |weights: &[F::Column], &row: &Row| {
            field.negated_sparse_sum(weights, matrix.pages.columns(row), row.values(coefficients))
        };
        for (column, row) in matrix.reducers.iter().enumerate().rev() {
            weights[column] = weigh(&weights, row);
        }
        matrix.targets.iter().map(|row| weigh(&weights, row)).collect()
    };
    let entries: Vec<Vec<F::Column>> = parallel::each(pivots.chunks(lanes), &entries_at);
    let mut echelon = Echelon::new(field);
    let mut chosen = Vec::new();
    for group in order.chunks(lanes) {
        if chosen.len() < pivots.len() {
            let entry = |c: usize, &target: &usize| entries[c / lanes][target].lane(c % lanes);
            let column =
                |c: usize| F::Column::from_lanes(|lane| group.get(lane).map(|t| entry(c, t)).unwrap_or_default());
            let independent = echelon.insert(&mut (0..pivots.len()).map(column).collect::<Vec<_>>());
            chosen.extend(independent.into_iter().map(|lane| group[lane]));
        }
    }
    chosen
}
