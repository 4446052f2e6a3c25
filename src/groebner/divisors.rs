//! Finds the divisors of a monomial in a fixed list, sixty-four candidates at a time.

use crate::poly::{Exponent, divides};

/// For each variable and exponent, the set of candidates whose exponent is no larger. The
/// divisors of a monomial are the intersection of one set for each variable.
pub struct Divisors {
    variables: usize,
    candidates: Vec<Exponent>,
    count: usize,
    /// For each variable: its first set, and how many it has. Past them, all candidates pass.
    levels: Vec<(usize, Exponent)>,
    /// Chunk by chunk, every set. The last set of a chunk holds all its candidates.
    sets: Vec<Chunk>,
    sets_per_chunk: usize,
    /// Some exponent is past the levels, so the intersection only narrows the search.
    is_coarse: bool,
}

/// A chunk of candidates is 256 bits, which one vector instruction intersects.
const WORDS: usize = 4;
const CHUNK: usize = 64 * WORDS;
type Chunk = [u64; WORDS];

impl Divisors {
    pub fn new(variables: usize, candidates: &[&[Exponent]]) -> Self {
        /// Each exponent of a variable costs a set, so the rare larger ones are compared directly.
        const MOST_LEVELS: Exponent = 128;
        let mut levels = Vec::new();
        let mut total = 0;
        let mut is_coarse = false;
        for variable in 0..variables {
            let largest = candidates.iter().map(|m| m[variable]).max().unwrap_or(0);
            is_coarse |= largest > MOST_LEVELS;
            levels.push((total, largest.min(MOST_LEVELS)));
            total += usize::from(largest.min(MOST_LEVELS));
        }
        let mut sets = vec![[0; WORDS]; (total + 1) * candidates.len().div_ceil(CHUNK)];
        for (sets, members) in sets.chunks_mut(total + 1).zip(candidates.chunks(CHUNK)) {
            for (i, monomial) in members.iter().enumerate() {
                let passed = levels
                    .iter()
                    .zip(*monomial)
                    .flat_map(|(&(first, count), &e)| first + usize::from(e)..first + usize::from(count));
                passed.chain([total]).for_each(|set| sets[set][i / 64] |= 1 << (i % 64));
            }
        }
        Self {
            variables,
            candidates: candidates.concat(),
            count: candidates.len(),
            levels,
            sets,
            sets_per_chunk: total + 1,
            is_coarse,
        }
    }

    /// The first divisor, from position `from` on, that `accept` takes.
    #[inline]
    pub fn find_from(
        &self,
        monomial: &[Exponent],
        from: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let all = self.sets_per_chunk - 1;
        for chunk in from / CHUNK..self.count.div_ceil(CHUNK) {
            let sets = &self.sets[chunk * self.sets_per_chunk..][..self.sets_per_chunk];
            let mut remaining = sets[all];
            for (&(first, count), &e) in self.levels.iter().zip(monomial) {
                let set = &sets[if e < count { first + usize::from(e) } else { all }];
                remaining.iter_mut().zip(set).for_each(|(word, set)| *word &= set);
            }
            for (index, mut word) in remaining.into_iter().enumerate() {
                while word != 0 {
                    let found = chunk * CHUNK + index * 64 + word.trailing_zeros() as usize;
                    let is_divisor = !self.is_coarse
                        || divides(&self.candidates[found * self.variables..][..self.variables], monomial);
                    if found >= from && is_divisor && accept(found) {
                        return Some(found);
                    }
                    word &= word - 1;
                }
            }
        }
        None
    }

    pub fn first(&self, monomial: &[Exponent]) -> Option<usize> {
        self.find_from(monomial, 0, |_| true)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::context::Context;

    #[test]
    fn agrees_with_a_linear_search() {
        let mut random = Context::for_tests(9).random();
        for bound in [9, 1000] {
            let mut monomial = || -> Vec<Exponent> { (0..5).map(|_| random.random_range(0..bound)).collect() };
            let list: Vec<_> = (0..700).map(|_| monomial()).collect();
            let divisors = Divisors::new(5, &list.iter().map(Vec::as_slice).collect::<Vec<_>>());
            for from in 0..700 {
                let m = monomial();
                assert_eq!(divisors.find_from(&m, from, |_| true), (from..700).find(|&i| divides(&list[i], &m)));
            }
        }
    }
}
