//! The echelon form of the remainders, from random combinations of all targets (Monagan and Pearce, 2017).
//!
//! The remainders of the combinations are uniform in the span. While the span is not reached, each
//! is dependent with probability at most 1/q in GF(q), so enough dependent ones in a row end the search.

use rand::SeedableRng;

use super::matrix::Matrix;
use super::panels::{self, Values};
use super::pipeline;
use crate::context::Random;
use crate::error::Result;
use crate::linalg::{Blocks, Column, Echelon};
use crate::parallel;
use crate::tuning;

pub struct Combiner {
    random: Random,
    /// A proof reduces every row instead.
    pub is_allowed: bool,
    /// The rank of the last matrix over its number of targets: a guess for the next.
    rank_share: f64,
}

impl Combiner {
    pub fn new(random: Random, is_allowed: bool) -> Self {
        Self { random, is_allowed, rank_share: 1.0 }
    }

    pub fn echelon<'a, F: Blocks>(
        &mut self,
        matrix: &Matrix,
        coefficients: &[F::Element],
        field: &'a F,
    ) -> Result<Echelon<'a, F>> {
        let lanes = F::Column::LANES;
        let count = matrix.targets.len();
        let width = matrix.width();
        let threads = rayon::current_num_threads();
        let cuts = [panels::cut(&matrix.targets, width, width), panels::cut(&matrix.reducers, 0, width)].concat();
        let values = Values::of::<F>(coefficients)?;
        let mut echelon = Echelon::new(field);
        let mut dependent = 0;
        let enough = field.draws(tuning::RANK_ERROR_BITS);
        // Large matrices keep no panels, which would more than double their memory. They make up
        // for transposing in each pass by taking as many blocks as the rank is expected to need.
        let entries: usize = cuts.iter().flat_map(|cut| cut.1).map(|row| row.length as usize).sum();
        let kept =
            (entries <= tuning::STREAMED_ENTRIES).then(|| panels::transpose(&matrix.pages, &cuts, width, values));
        let expected = (count as f64 * self.rank_share * tuning::RANK_SHARE_DECAY) as usize + enough;
        // The work vectors may take half as much memory as the matrix.
        let affordable = entries * size_of::<u32>() / (2 * size_of::<F::Column>() * width).max(1);
        let most_blocks = affordable.max(panels::blocks_per_read::<F>());
        let mut work = Vec::new();
        while dependent < enough && echelon.rank() < count.min(matrix.free) {
            let useful = (count - echelon.rank() + if work.is_empty() { 0 } else { enough }).div_ceil(lanes);
            let wanted = if kept.is_some() {
                threads
            } else {
                // Once the guess is passed, the rank may still grow by a quarter in each round.
                expected.saturating_sub(echelon.rank()).max(echelon.rank() / 4 + 1).div_ceil(lanes)
            };
            work.resize(wanted.min(most_blocks.max(threads)).min(useful), Vec::new());
            self.draw(&mut work, width, count, field);
            if let Some(panels) = &kept {
                parallel::each(&mut work, &|x| panels.iter().for_each(|panel| panel.apply(x, coefficients, field)));
            } else {
                let make = |index: usize| panels::transpose_one(&matrix.pages, cuts[index], width, values);
                pipeline::run(cuts.len(), make, &mut work, |panel, x| panel.apply(x, coefficients, field));
            }
            for x in &mut work {
                if dependent < enough {
                    // The independent lanes are the first that can be, as if added one by one.
                    let independent = echelon.insert(&mut x[matrix.reducers.len()..width]);
                    dependent = independent.into_iter().max().map_or(dependent + lanes, |last| lanes - 1 - last);
                }
            }
        }
        self.rank_share = echelon.rank() as f64 / count as f64;
        Ok(echelon)
    }

    /// Makes each work vector zero in the columns, followed by random multipliers of the targets.
    fn draw<F: Blocks>(&mut self, work: &mut [Vec<F::Column>], width: usize, count: usize, field: &F) {
        let seeds: Vec<Random> = work.iter().map(|_| Random::from_rng(&mut self.random)).collect();
        parallel::each(work.iter_mut().zip(seeds), &|(x, mut random)| {
            x.clear();
            x.reserve_exact(width + count);
            x.resize(width, F::Column::ZERO);
            x.extend((0..count).map(|_| field.draw_column(&mut random)));
        });
    }
}
