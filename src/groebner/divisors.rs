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
    /// With many variables, the first of the sets for each group of them and each choice of those that are absent.
    first_pattern: Option<usize>,
    /// Some exponent is past the levels, so the intersection only narrows the search.
    is_coarse: bool,
}

/// A chunk of candidates is 256 bits, which one vector instruction intersects.
const WORDS: usize = 4;
const CHUNK: usize = 64 * WORDS;
type Chunk = [u64; WORDS];
/// Most of many variables are absent from a monomial. One set then stands for all the absent ones of a group.
const GROUP: usize = 6;
const FEWEST_GROUPED_VARIABLES: usize = 3 * GROUP;
/// A search intersects no more sets than this, and tests what is left directly.
const MOST_SETS: usize = 32;

#[inline(always)]
fn intersection(a: Chunk, b: &Chunk) -> Chunk {
    [a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]]
}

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
        let first_pattern = (variables >= FEWEST_GROUPED_VARIABLES && candidates.len() > CHUNK).then_some(total);
        let all = total + first_pattern.map_or(0, |_| variables.div_ceil(GROUP) << GROUP);
        let mut sets = vec![[0; WORDS]; (all + 1) * candidates.len().div_ceil(CHUNK)];
        for (sets, members) in sets.chunks_mut(all + 1).zip(candidates.chunks(CHUNK)) {
            for (i, monomial) in members.iter().enumerate() {
                let passed = levels
                    .iter()
                    .zip(*monomial)
                    .flat_map(|(&(first, count), &e)| first + usize::from(e)..first + usize::from(count));
                passed.chain([all]).for_each(|set| sets[set][i / 64] |= 1 << (i % 64));
            }
            for (start, group) in (total..all).step_by(1 << GROUP).zip(levels.chunks(GROUP)) {
                sets[start] = sets[all];
                for absent in 1..1_usize << group.len() {
                    let (first, count) = group[absent.trailing_zeros() as usize];
                    let without = sets[if count > 0 { first } else { all }];
                    sets[start + absent] = intersection(sets[start + (absent & (absent - 1))], &without);
                }
            }
        }
        Self {
            variables,
            candidates: candidates.concat(),
            count: candidates.len(),
            levels,
            sets,
            sets_per_chunk: all + 1,
            first_pattern,
            is_coarse,
        }
    }

    /// The sets to intersect for a monomial in many variables, and their number.
    fn grouped_sets(&self, monomial: &[Exponent], first_pattern: usize) -> ([usize; MOST_SETS], usize) {
        let mut chosen = [0; MOST_SETS];
        let mut length = 0;
        let mut choose = |set: usize| {
            if length < MOST_SETS {
                chosen[length] = set;
                length += 1;
            }
        };
        for (group, (exponents, levels)) in monomial.chunks(GROUP).zip(self.levels.chunks(GROUP)).enumerate() {
            let mut absent = 0;
            for (i, (&e, &(first, count))) in exponents.iter().zip(levels).enumerate() {
                absent |= usize::from(e == 0) << i;
                if e > 0 && e < count {
                    choose(first + usize::from(e));
                }
            }
            choose(first_pattern + (group << GROUP) + absent);
        }
        (chosen, length)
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
        let grouped = self.first_pattern.map(|first_pattern| self.grouped_sets(monomial, first_pattern));
        let is_coarse = self.is_coarse || grouped.as_ref().is_some_and(|grouped| grouped.1 == MOST_SETS);
        for chunk in from / CHUNK..self.count.div_ceil(CHUNK) {
            let sets = &self.sets[chunk * self.sets_per_chunk..][..self.sets_per_chunk];
            let mut remaining = sets[all];
            if let Some((chosen, count)) = &grouped {
                remaining = chosen[..*count].iter().fold(remaining, |left, &set| intersection(left, &sets[set]));
            } else {
                for (&(first, count), &e) in self.levels.iter().zip(monomial) {
                    remaining = intersection(remaining, &sets[if e < count { first + usize::from(e) } else { all }]);
                }
            }
            for (index, mut word) in remaining.into_iter().enumerate() {
                while word != 0 {
                    let found = chunk * CHUNK + index * 64 + word.trailing_zeros() as usize;
                    let is_divisor =
                        !is_coarse || divides(&self.candidates[found * self.variables..][..self.variables], monomial);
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
        for (variables, bound, share) in [(5, 9, 1.0), (5, 1000, 1.0), (20, 3, 0.6), (200, 3, 0.02)] {
            let mut draw = |share: f64| -> Vec<Exponent> {
                (0..variables)
                    .map(|_| random.random_range(0..bound) * Exponent::from(random.random_bool(share)))
                    .collect()
            };
            let list: Vec<_> = (0..700).map(|_| draw(share)).collect();
            let mut monomial = || draw(share.max(0.5));
            let divisors = Divisors::new(variables, &list.iter().map(Vec::as_slice).collect::<Vec<_>>());
            for from in 0..700 {
                let m = monomial();
                assert_eq!(divisors.find_from(&m, from, |_| true), (from..700).find(|&i| divides(&list[i], &m)));
            }
        }
    }
}
