//! Collects images and turns them into fractions, group by group.
//!
//! The values of a group, such as the coefficients of a polynomial, are expected to share most of
//! their denominator. A few random combinations of them, the witnesses, give it away; then each
//! value costs one Chinese remaindering and no Euclidean algorithm.

use std::cell::LazyCell;
use std::ops::Range;

use rand::Rng;
use rayon::prelude::*;
use rug::Integer;

use super::crt::Crt;
use super::lattice::DenominatorLattice;
use super::rational;
use crate::context::Random;
use crate::field::{Fractions, Zp};
use crate::linalg::kernels::dot;
use crate::tuning::{LATTICE_PRIMES, RECONSTRUCTION_MARGIN_BITS, WITNESSES};

pub struct Lifter {
    groups: Vec<Range<usize>>,
    primes: Vec<Zp>,
    images: Vec<Vec<u32>>,
    /// For each witness, the small weight of each position of a group.
    weights: Vec<Vec<u32>>,
    /// The groups from the last one down that have been lifted. The last is usually the hardest.
    lifted: Vec<Fractions>,
    /// The search for the next group's denominator, and how many primes it has seen.
    search: (DenominatorLattice, usize),
    /// How many primes there were when Euclid's algorithm last failed on that group.
    tried: usize,
}

impl Lifter {
    pub fn new(lengths: &[usize], random: &mut Random) -> Self {
        let ends = lengths.iter().scan(0, |end, length| {
            *end += length;
            Some(*end - length..*end)
        });
        let longest = lengths.iter().copied().max().unwrap_or(0);
        let weights = (0..WITNESSES).map(|_| (0..longest).map(|_| random.random_range(1..256)).collect()).collect();
        Self {
            groups: ends.collect(),
            primes: Vec::new(),
            images: Vec::new(),
            weights,
            lifted: Vec::new(),
            search: (DenominatorLattice::new(WITNESSES), 0),
            tried: 0,
        }
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn push(&mut self, zp: Zp, image: Vec<u32>) {
        self.primes.push(zp);
        self.images.push(image);
    }

    fn witness(&self, group: &Range<usize>, prime: usize, index: usize) -> u32 {
        dot(&self.primes[prime], &self.images[prime][group.clone()], &self.weights[index])
    }

    /// Lifts what the images so far allow. Returns all groups once none is left.
    pub fn advance(&mut self) -> Option<Vec<Fractions>> {
        let primes = self.primes.clone();
        let crt = LazyCell::new(|| Crt::new(&primes));
        let mut jobs: Vec<(Range<usize>, Integer)> = Vec::new();
        for group in self.groups.clone().into_iter().rev().skip(self.lifted.len()) {
            let previous = jobs.last().map(|job| &job.1).or(self.lifted.last().map(|done| &done.denominator));
            // The lattice finds any denominator soon after Euclid's algorithm would, so that is tried ever more rarely.
            let is_due = primes.len() > self.tried + self.tried.saturating_sub(LATTICE_PRIMES) / 4;
            self.tried = if is_due { primes.len() } else { self.tried };
            let found = is_due.then(|| self.denominator(&crt, &group, previous)).flatten().or_else(|| {
                let guess = self.search(&group)?;
                self.extend_denominator(&crt, &group, &guess)
            });
            let Some(denominator) = found else { break };
            jobs.push((group, denominator));
            self.restart_search();
        }
        for batch in jobs.chunks(jobs.len().div_ceil(8).max(rayon::current_num_threads())) {
            let crt = &*crt;
            let results: Vec<Option<Fractions>> = batch
                .par_iter()
                .map(|(group, denominator)| self.lift(crt, group.clone(), denominator.clone()))
                .collect();
            let expected = self.lifted.len() + batch.len();
            self.lifted.extend(results.into_iter().map_while(|result| result));
            if self.lifted.len() < expected {
                self.restart_search();
                return None;
            }
            // The residues take as much memory as the fractions that replace them.
            for image in &mut self.images {
                image.truncate(batch[batch.len() - 1].0.start);
                image.shrink_to_fit();
            }
        }
        (self.lifted.len() == self.groups.len()).then(|| self.lifted.drain(..).rev().collect())
    }

    fn restart_search(&mut self) {
        self.search = (DenominatorLattice::new(WITNESSES), 0);
        self.tried = 0;
    }

    /// A denominator of the group's first witness: a multiple of `known`, or else its own.
    fn denominator(&self, crt: &Crt<'_>, group: &Range<usize>, known: Option<&Integer>) -> Option<Integer> {
        let one = Integer::from(1);
        known
            .and_then(|known| self.extend_denominator(crt, group, known))
            .or_else(|| self.extend_denominator(crt, group, &one))
    }

    fn extend_denominator(&self, crt: &Crt<'_>, group: &Range<usize>, known: &Integer) -> Option<Integer> {
        const SPARE_BITS: u32 = 256;
        let residues: Vec<[u32; 1]> = (0..self.primes()).map(|prime| [self.witness(group, prime, 0)]).collect();
        let value = crt.combine(&crt.weights(known), 1, |prime| &residues[prime]).remove(0);
        let extra = rational::denominator(&value, crt.modulus())?;
        let numerator = symmetric(value * &extra, crt.modulus());
        let denominator = extra * known;
        // An inherited factor that this group does not need would only be cancelled again.
        let needless = numerator.gcd(&denominator);
        let is_worth_dropping = needless.significant_bits() > SPARE_BITS && *known != 1;
        Some(if is_worth_dropping { denominator.div_exact(&needless) } else { denominator })
    }

    fn search(&mut self, group: &Range<usize>) -> Option<Integer> {
        let with_witnesses =
            |prime: usize| (self.primes[prime], (0..WITNESSES).map(|i| self.witness(group, prime, i)).collect());
        let unseen: Vec<(Zp, Vec<u32>)> = (self.search.1..self.primes()).map(with_witnesses).collect();
        unseen.chunks(LATTICE_PRIMES).for_each(|primes| self.search.0.add_primes(primes));
        self.search.1 = self.primes();
        self.search.0.denominator()
    }

    /// The group over `denominator`, times any small factor that the witness happened to cancel.
    fn lift(&self, crt: &Crt<'_>, group: Range<usize>, mut denominator: Integer) -> Option<Fractions> {
        const CHUNK: usize = 64;
        let weights = crt.weights(&denominator);
        let modulus = crt.modulus();
        let combine = |start: usize| {
            crt.combine(&weights, CHUNK.min(group.end - start), |prime| &self.images[prime][start..group.end])
        };
        let mut numerators: Vec<Integer> =
            group.clone().into_par_iter().step_by(CHUNK).flat_map_iter(combine).collect();
        let is_large = |n: &&Integer| n.significant_bits() + RECONSTRUCTION_MARGIN_BITS >= modulus.significant_bits();
        while let Some(large) = numerators.iter().find(is_large) {
            let extra = rational::denominator(large, modulus).filter(|extra| *extra != 1)?;
            numerators.iter_mut().for_each(|n| *n = symmetric(std::mem::take(n) * &extra, modulus));
            denominator *= extra;
            if denominator.significant_bits() > 2 * modulus.significant_bits() {
                return None;
            }
        }
        Some(Fractions { numerators, denominator })
    }
}

fn symmetric(value: Integer, modulus: &Integer) -> Integer {
    value.div_rem_round(modulus.clone()).1
}
