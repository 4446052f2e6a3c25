//! Rows transposed in panels, so that each column of a reduction is one dot product that stays in
//! registers, over multipliers that stay in cache.

use std::ops::Range;

use rayon::prelude::*;

use super::matrix::{Pages, Row};
use crate::error::{Error, Result};
use crate::linalg::kernels::{Entry, Run};
use crate::linalg::{Blocks, Lanes};
use crate::tuning;

/// What the entries of a panel hold.
#[derive(Clone, Copy)]
pub enum Values<'a> {
    Coefficients(&'a [u32]),
    /// Positions in the store's coefficients: for wide elements, or to be looked up for each prime.
    Positions,
}

impl<'a> Values<'a> {
    /// The coefficients if they fit in an entry, and otherwise their positions.
    pub fn of<F: Blocks>(coefficients: &'a [F::Element]) -> Result<Self> {
        F::as_entry_values(coefficients)
            .map_or_else(|| Self::positions(coefficients.len()), |all| Ok(Self::Coefficients(all)))
    }

    /// Positions among `count` coefficients.
    pub fn positions(count: usize) -> Result<Self> {
        if count >= u32::MAX as usize {
            return Err(Error::limit("the basis has more than 2^32 terms"));
        }
        Ok(Self::Positions)
    }
}

/// Consecutive rows, by columns.
pub struct Panel {
    /// The slots of the work vector that hold the rows' multipliers.
    pub slots: Range<usize>,
    pub runs: Vec<Run>,
    pub entries: Vec<Entry>,
}

impl Panel {
    /// Subtracts the rows' multiples from the work vector. The panel holds what [`Values::of`] gives.
    pub fn apply<F: Blocks>(&self, x: &mut [F::Column], coefficients: &[F::Element], field: &F) {
        field.subtract_runs(x, self.slots.start, &self.runs, &self.entries, coefficients);
    }
}

/// The rows of one panel, after the slot of the first one's multiplier.
pub type Cut<'a> = (usize, &'a [Row]);

/// Cuts rows of a matrix with `width` columns into panels. Their multipliers begin at slot `first`.
pub fn cut(mut rows: &[Row], mut first: usize, width: usize) -> Vec<Cut<'_>> {
    /// It keeps the places within a panel far below 2^32.
    const MOST_ENTRIES: usize = 1 << 30;
    let wanted = (width * tuning::PANEL_ENTRIES_PER_COLUMN).clamp(tuning::PANEL_ENTRIES, MOST_ENTRIES);
    let mut cuts = Vec::new();
    while !rows.is_empty() {
        let mut entries = 0;
        let has_room = |row: &&Row| {
            entries += row.length as usize;
            entries < wanted + row.length as usize
        };
        let count = rows.iter().take(1 << u16::BITS).take_while(has_room).count();
        cuts.push((first, &rows[..count]));
        rows = &rows[count..];
        first += count;
    }
    cuts
}

pub fn transpose(pages: &Pages, cuts: &[Cut<'_>], width: usize, values: Values<'_>) -> Vec<Panel> {
    cuts.par_iter().with_max_len(1).map(|&cut| transpose_one(pages, cut, width, values)).collect()
}

pub fn transpose_one(pages: &Pages, (first, rows): Cut<'_>, width: usize, values: Values<'_>) -> Panel {
    let mut cursors = vec![0_u32; width];
    rows.iter().for_each(|&row| pages.columns(row).iter().for_each(|&column| cursors[column as usize] += 1));
    let mut runs = Vec::new();
    let mut start = 0;
    for (column, cursor) in (0..).zip(&mut cursors).filter(|(_, count)| **count > 0) {
        let end = start + *cursor;
        runs.push(Run { column, start, end });
        *cursor = start;
        start = end;
    }
    let mut entries = vec![Entry::default(); start as usize];
    for (source, &row) in (0..=u16::MAX).zip(rows) {
        let cursors = &mut cursors[..];
        let entries = &mut entries[..];
        let file = move |(&column, value): (&u32, u32)| {
            let cursor = &mut cursors[column as usize];
            entries[*cursor as usize] = Entry { value, source };
            *cursor += 1;
        };
        match values {
            Values::Coefficients(all) => pages.columns(row).iter().zip(row.values(all).iter().copied()).for_each(file),
            Values::Positions => pages.columns(row).iter().zip(row.start as u32..).for_each(file),
        }
    }
    Panel { slots: first..first + rows.len(), runs, entries }
}

/// The blocks that share one reading of a panel. Wider ones take longer, so fewer repay it.
pub fn blocks_per_read<F: Blocks>() -> usize {
    (tuning::BLOCKS_PER_PANEL_READ * size_of::<Lanes>() / size_of::<F::Column>()).max(1)
}
