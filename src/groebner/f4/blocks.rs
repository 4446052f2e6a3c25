//! Reduces the targets themselves, a block at once.

use super::bundles::{self, Bundles};
use super::matrix::{Matrix, Row};
use super::panels::{self, Panel, Values};
use crate::linalg::kernels::Entry;
use crate::linalg::{Blocks, Column, Echelon, Kernels};
use crate::parallel;

/// The reducers of a matrix, laid out for blocks.
pub enum BlockReducers {
    Bundles(Bundles),
    Panels { panels: Vec<Panel>, hold_positions: bool },
}

impl BlockReducers {
    pub fn new<F: Blocks>(matrix: &Matrix, values: Values<'_>) -> Self {
        if bundles::beat_panels::<F>(matrix, matrix.targets.len().div_ceil(F::Column::LANES)) {
            return Self::Bundles(Bundles::of_reducers(matrix));
        }
        Self::panels(matrix, values)
    }

    /// The layout for many primes, which repay any effort spent on it.
    pub fn lasting<F: Blocks>(matrix: &Matrix, values: Values<'_>) -> Self {
        let bundles = Bundles::of_reducers(matrix);
        if bundles.beat_kept_panels::<F>() { Self::Bundles(bundles) } else { Self::panels(matrix, values) }
    }

    fn panels(matrix: &Matrix, values: Values<'_>) -> Self {
        let width = matrix.width();
        let panels = panels::transpose(&matrix.pages, &panels::cut(&matrix.reducers, 0, width), width, values);
        Self::Panels { panels, hold_positions: matches!(values, Values::Positions) }
    }

    /// The blocks that one thread should reduce together.
    pub fn blocks_per_task<F: Blocks>(&self) -> usize {
        match self {
            Self::Bundles(_) => 1,
            Self::Panels { .. } => panels::blocks_per_read::<F>(),
        }
    }

    /// The remainders of groups of targets, over the free columns.
    pub fn remainders<F: Blocks>(
        &self,
        matrix: &Matrix,
        groups: &[Vec<usize>],
        coefficients: &[F::Element],
        field: &F,
    ) -> Vec<Vec<F::Column>> {
        let load = |group: &Vec<usize>| {
            let mut x = vec![F::Column::ZERO; matrix.width()];
            for (lane, &target) in group.iter().enumerate() {
                let terms = matrix.pages.terms(matrix.targets[target], coefficients);
                terms.for_each(|(column, &value)| F::enter(&mut x[column as usize], lane, value));
            }
            x
        };
        let mut blocks: Vec<Vec<F::Column>> = groups.iter().map(load).collect();
        match self {
            Self::Bundles(bundles) => {
                blocks.iter_mut().for_each(|x| bundles.apply(&matrix.pages, x, coefficients, field));
            }
            Self::Panels { panels, hold_positions } => {
                apply_panels(panels, *hold_positions, &mut blocks, coefficients, field);
            }
        }
        blocks.into_iter().map(|x| x[matrix.reducers.len()..].to_vec()).collect()
    }
}

/// Reads each panel once for all blocks, and skips what comes before a block's first entry.
fn apply_panels<F: Blocks>(
    panels: &[Panel],
    hold_positions: bool,
    blocks: &mut [Vec<F::Column>],
    coefficients: &[F::Element],
    field: &F,
) {
    let firsts: Vec<usize> = blocks.iter().map(|x| x.iter().take_while(|lanes| lanes.is_zero()).count()).collect();
    let earliest = firsts.iter().copied().min().unwrap_or(0);
    let to_look_up = F::as_entry_values(coefficients).filter(|_| hold_positions);
    let mut looked_up = Vec::new();
    for panel in panels.iter().filter(|panel| panel.slots.end > earliest) {
        if let Some(values) = to_look_up {
            looked_up.clear();
            looked_up.extend(panel.entries.iter().map(|&entry| Entry { value: values[entry.value as usize], ..entry }));
        }
        let entries = if to_look_up.is_some() { &looked_up } else { &panel.entries };
        for (&first, x) in firsts.iter().zip(&mut *blocks).filter(|block| *block.0 < panel.slots.end) {
            let untouched = panel.runs.partition_point(|run| run.column as usize <= first);
            field.subtract_runs(x, panel.slots.start, &panel.runs[untouched..], entries, coefficients);
        }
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
        let weigh_target = |row: &Row| {
            let mut weight = weigh(&weights, row);
            if let Some((column, &value)) = row.lead(coefficients) {
                field.subtract_column(&mut weight, value, &weights[column as usize]);
            }
            weight
        };
        matrix.targets.iter().map(weigh_target).collect()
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
