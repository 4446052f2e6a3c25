//! The echelon form of the remainders, from random combinations of all targets (Monagan and Pearce, 2017).
//!
//! The remainders of the combinations are uniform in the span. While the span is not reached, each
//! is dependent with probability at most 1/q in GF(q), so enough dependent ones in a row end the search.
//!
//! The first combinations take only the targets with the least leading monomials, which reach fewer reducers
//! and often give much of the rank. Those never count towards the end.

use std::cmp::Reverse;

use rand::SeedableRng;

use super::bundles;
use super::matrix::Matrix;
use super::sweep::Sweep;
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
        let mut echelon = Echelon::new(field);
        let mut dependent = 0;
        let enough = field.draws(tuning::RANK_ERROR_BITS);
        let expected = (count as f64 * self.rank_share * tuning::RANK_SHARE_DECAY) as usize + enough;
        let mut sweep = Sweep::new::<F>(matrix, expected.div_ceil(lanes), coefficients)?;
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|&target| Reverse(matrix.targets[target].lead));
        // Only bundles skip the rows that are not reached.
        let mut takes_few = matches!(sweep, Sweep::Bundles(_)) && expected > 2 * lanes;
        let mut work = Vec::new();
        while dependent < enough && echelon.rank() < count.min(matrix.free) {
            let rank = echelon.rank();
            let useful = (count - rank + if work.is_empty() { 0 } else { enough }).div_ceil(lanes);
            // Once the guess is passed, the rank may still grow by a quarter in each round.
            let wanted = expected.saturating_sub(rank).max(rank / 4 + 1).div_ceil(lanes);
            if matches!(sweep, Sweep::Bundles(_)) && !bundles::beat_panels::<F>(matrix, wanted) {
                sweep = Sweep::new::<F>(matrix, wanted, coefficients)?;
                takes_few = false;
            }
            work.resize(sweep.blocks_per_round::<F>(matrix, wanted).min(useful), Vec::new());
            let few = |block: usize| count.min(tuning::TARGETS_PER_RANK * (rank + block * lanes));
            let chosen: Vec<&[usize]> =
                (1..=work.len()).map(|block| &order[..if takes_few { few(block) } else { count }]).collect();
            self.draw(&mut work, &chosen, matrix, coefficients, field);
            sweep.run(matrix, &mut work, coefficients, field);
            for (x, chosen) in work.iter_mut().zip(chosen) {
                if dependent >= enough {
                    break;
                }
                // The independent lanes are the first that can be, as if added one by one.
                let independent = echelon.insert(&mut x[matrix.reducers.len()..matrix.width()]);
                takes_few &= independent.len() == lanes;
                if chosen.len() == count {
                    dependent = independent.into_iter().max().map_or(dependent + lanes, |last| lanes - 1 - last);
                }
            }
        }
        self.rank_share = echelon.rank() as f64 / count as f64;
        Ok(echelon)
    }

    /// Gives each work vector random multipliers for its chosen targets, and subtracts their leading terms.
    fn draw<F: Blocks>(
        &mut self,
        work: &mut [Vec<F::Column>],
        chosen: &[&[usize]],
        matrix: &Matrix,
        coefficients: &[F::Element],
        field: &F,
    ) {
        let seeds: Vec<Random> = work.iter().map(|_| Random::from_rng(&mut self.random)).collect();
        parallel::each(work.iter_mut().zip(seeds).zip(chosen), &|((x, mut random), &chosen)| {
            x.clear();
            x.resize(matrix.width() + matrix.targets.len(), F::Column::ZERO);
            for &target in chosen {
                let multiplier = field.draw_column(&mut random);
                if let Some((column, &value)) = matrix.targets[target].lead(coefficients) {
                    field.subtract_column(&mut x[column as usize], value, &multiplier);
                }
                x[matrix.width() + target] = multiplier;
            }
        });
    }
}
