//! Subtracts the targets and then the reducers from work vectors.
//!
//! A work vector holds the columns of the matrix, and after them a multiplier for each target.

use super::bundles::{self, Bundles};
use super::matrix::{Matrix, entries};
use super::panels::{self, Cut, Panel, Values};
use super::pipeline;
use crate::error::Result;
use crate::linalg::Blocks;
use crate::parallel;
use crate::tuning;

pub enum Sweep<'a> {
    Bundles([Bundles; 2]),
    Panels(Vec<Panel>),
    /// Large matrices keep no panels, which would more than double their memory. They make up
    /// for transposing in each round by taking as many blocks as the rank is expected to need.
    Streamed(Vec<Cut<'a>>, Values<'a>),
}

impl<'a> Sweep<'a> {
    /// The fastest way for about this many blocks.
    pub fn new<F: Blocks>(matrix: &'a Matrix, blocks: usize, coefficients: &'a [F::Element]) -> Result<Self> {
        let width = matrix.width();
        let values = Values::of::<F>(coefficients)?;
        if bundles::beat_panels::<F>(matrix, blocks) {
            return Ok(Self::Bundles([Bundles::of_targets(&matrix.targets, width), Bundles::of_reducers(matrix)]));
        }
        let cuts = [panels::cut(&matrix.targets, width, width), panels::cut(&matrix.reducers, 0, width)].concat();
        Ok(if entries(&matrix.targets) + matrix.reducer_entries() <= tuning::STREAMED_ENTRIES {
            Self::Panels(panels::transpose(&matrix.pages, &cuts, width, values))
        } else {
            Self::Streamed(cuts, values)
        })
    }

    /// How many work vectors to take at once, when `wanted` more are expected.
    pub fn blocks_per_round<F: Blocks>(&self, matrix: &Matrix, wanted: usize) -> usize {
        let threads = rayon::current_num_threads();
        if !matches!(self, Self::Streamed(..)) {
            // A second one costs no time, and often saves a round.
            return threads.min(wanted.max(2));
        }
        // The work vectors may take half as much memory as the matrix.
        let affordable = matrix.pages.listed() * size_of::<u32>() / (2 * size_of::<F::Column>() * matrix.width());
        wanted.min(affordable.max(panels::blocks_per_read::<F>()).max(threads))
    }

    pub fn run<F: Blocks>(&self, matrix: &Matrix, work: &mut [Vec<F::Column>], coefficients: &[F::Element], field: &F) {
        let pages = &matrix.pages;
        match self {
            Self::Bundles(parts) => {
                parallel::each(work, &|x| parts.iter().for_each(|part| part.apply(pages, x, coefficients, field)));
            }
            Self::Panels(panels) => {
                parallel::each(work, &|x| panels.iter().for_each(|panel| panel.apply(x, coefficients, field)));
            }
            Self::Streamed(cuts, values) => {
                let make = |index: usize| panels::transpose_one(pages, cuts[index], matrix.width(), *values);
                pipeline::run(cuts.len(), make, work, |panel, x| panel.apply(x, coefficients, field));
            }
        }
    }
}
