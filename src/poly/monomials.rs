//! A hash table that gives each monomial a 32-bit id.
//!
//! A monomial's key is a linear form in its exponents, so the key of a product is one addition.
//! With few variables the form packs the exponents as digits of one word: while degrees stay
//! below the radix, equal keys mean equal monomials and exponents are never read.

use rand::Rng;
use rayon::prelude::*;

use super::{MonomialList, TermOrder};
use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::tuning;

pub type Exponent = u16;

pub fn degree(monomial: &[Exponent]) -> u32 {
    monomial.iter().map(|&e| u32::from(e)).sum()
}

pub fn divides(divisor: &[Exponent], monomial: &[Exponent]) -> bool {
    divisor.iter().zip(monomial).all(|(a, b)| a <= b)
}

pub fn lcm(a: &[Exponent], b: &[Exponent]) -> Vec<Exponent> {
    a.iter().zip(b).map(|(a, b)| *a.max(b)).collect()
}

/// Every monomial that is built passes this check first, so no exponent wraps.
pub fn check_degree(degree: u64) -> Result<()> {
    if degree > u64::from(Exponent::MAX) {
        return Err(Error::limit(format!("a monomial of degree {degree} is needed; the limit is {}", Exponent::MAX)));
    }
    Ok(())
}

/// A monomial with its key, as a factor of a product.
#[derive(Clone, Copy)]
pub struct Operand<'a> {
    pub exponents: &'a [Exponent],
    pub key: u64,
}

/// Multiplying by an odd number keeps keys distinct and mixes their digits into the top bits.
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Clone)]
pub struct Monomials {
    weights: Vec<u64>,
    /// Keys tell apart all monomials of degree below this.
    radix: u32,
    /// No monomial of the table has a higher degree.
    max_degree: u32,
    exponents: Vec<Exponent>,
    keys: Vec<u64>,
    /// The id in each slot, or [`Self::ABSENT`]. Without their keys, more of them stay in cache.
    slots: Vec<u32>,
    shift: u32,
}

impl Monomials {
    pub const ABSENT: u32 = u32::MAX;

    pub fn new(variables: usize) -> Self {
        /// With more, the radix would be below 8, and few degrees would stay under it.
        const MOST_PACKED_VARIABLES: usize = 20;
        /// The table starts with 2^this slots, and the top bits of a key choose one.
        const FIRST_SLOT_BITS: u32 = 6;
        let (radix, weights) = if variables <= MOST_PACKED_VARIABLES {
            // The power of the radix must stay below 2^64, despite rounding.
            let largest = (63.99 / variables.max(3) as f64).exp2() as u64;
            // An odd radix keeps the low bits of every weight in use.
            let radix = (largest - 1) | 1;
            (radix as u32, (0..variables as u32).map(|i| radix.pow(i).wrapping_mul(MIXER)).collect())
        } else {
            let mut random = Context::new(0, &Silent).random();
            (0, (0..variables).map(|_| random.random()).collect())
        };
        Self {
            weights,
            radix,
            max_degree: 0,
            exponents: Vec::new(),
            keys: Vec::new(),
            slots: vec![Self::ABSENT; 1 << FIRST_SLOT_BITS],
            shift: u64::BITS - FIRST_SLOT_BITS,
        }
    }

    /// A table for monomials in at most 64 variables with no exponent above 1. Their keys never collide.
    pub fn square_free(variables: usize) -> Self {
        let weights = (0..variables).map(|i| MIXER << i).collect();
        Self { weights, radix: u32::MAX, ..Self::new(0) }
    }

    /// The id in such a table of the product of the variables whose bits are set, or [`Self::ABSENT`].
    #[inline]
    pub fn find_square_free(&self, variables: u64) -> u32 {
        self.slots[self.probe(variables.wrapping_mul(MIXER), |_| true)]
    }

    pub fn insert_square_free(&mut self, variables: u64) -> u32 {
        let key = variables.wrapping_mul(MIXER);
        let exponents = (0..self.variables()).map(|i| (variables >> i) as Exponent & 1);
        self.occupy(self.probe(key, |_| true), key, variables.count_ones(), exponents)
    }

    pub fn variables(&self) -> usize {
        self.weights.len()
    }

    pub fn len(&self) -> usize {
        self.keys.len()
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[Exponent] {
        &self.exponents[id as usize * self.variables()..][..self.variables()]
    }

    #[inline]
    pub fn operand(&self, id: u32) -> Operand<'_> {
        Operand { exponents: self.get(id), key: self.keys[id as usize] }
    }

    pub fn keyed<'a>(&self, exponents: &'a [Exponent]) -> Operand<'a> {
        let key = exponents
            .iter()
            .zip(&self.weights)
            .fold(0_u64, |key, (&e, weight)| key.wrapping_add(weight.wrapping_mul(e.into())));
        Operand { exponents, key }
    }

    /// The slot of the monomial with this key that `matches`, or the vacant slot where it belongs.
    #[inline(always)]
    fn probe(&self, key: u64, matches: impl Fn(u32) -> bool) -> usize {
        let mut index = (key >> self.shift) as usize;
        loop {
            let id = self.slots[index];
            if id == Self::ABSENT || (self.keys[id as usize] == key && matches(id)) {
                return index;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    pub fn find(&self, exponents: &[Exponent]) -> Option<u32> {
        let id = self.slots[self.probe(self.keyed(exponents).key, |id| self.get(id) == exponents)];
        (id != Self::ABSENT).then_some(id)
    }

    /// Appends the ids of `factor` times the monomials `ids` of `source`, or [`Self::ABSENT`].
    /// No product's degree exceeds `degree`.
    pub fn find_products(&self, factor: Operand<'_>, source: &Self, ids: &[u32], degree: u32, found: &mut Vec<u32>) {
        let key = |id: u32| factor.key.wrapping_add(source.keys[id as usize]);
        let is_exact = degree.max(self.max_degree) < self.radix;
        let Some(last) = self.len().checked_sub(1) else { return found.resize(found.len() + ids.len(), Self::ABSENT) };
        // Most products are in their first slot. Reading those without a branch lets the cache misses overlap.
        for ids in ids.chunks(u64::BITS as usize) {
            let start = found.len();
            found.extend(ids.iter().map(|&id| self.slots[(key(id) >> self.shift) as usize]));
            let found = &mut found[start..];
            let mut unsettled = 0_u64;
            for (&id, &other) in ids.iter().zip(&*found).rev() {
                // A vacant slot stays absent, whatever key it is compared with.
                unsettled = 2 * unsettled + u64::from(self.keys[last.min(other as usize)] != key(id));
            }
            let is_product = |id: u32, other: u32| is_exact || self.is_product(other, factor.exponents, source.get(id));
            if !is_exact {
                for (index, (&id, &other)) in ids.iter().zip(&*found).enumerate() {
                    unsettled |= u64::from(!is_product(id, other)) << index;
                }
            }
            while unsettled != 0 {
                let index = unsettled.trailing_zeros() as usize;
                found[index] = self.slots[self.probe(key(ids[index]), |other| is_product(ids[index], other))];
                unsettled &= unsettled - 1;
            }
        }
    }

    #[inline(always)]
    fn is_product(&self, id: u32, a: &[Exponent], b: &[Exponent]) -> bool {
        id != Self::ABSENT
            && self
                .get(id)
                .iter()
                .zip(a)
                .zip(b)
                .fold(0, |differs, ((product, a), b)| differs | (product ^ a.wrapping_add(*b)))
                == 0
    }

    pub fn insert(&mut self, exponents: &[Exponent]) -> u32 {
        self.insert_keyed(self.keyed(exponents), degree(exponents))
    }

    /// The monomial's degree is at most `degree`.
    #[inline]
    pub fn insert_keyed(&mut self, monomial: Operand<'_>, degree: u32) -> u32 {
        let is_exact = degree.max(self.max_degree) < self.radix;
        let index = self.probe(monomial.key, |id| is_exact || self.get(id) == monomial.exponents);
        self.occupy(index, monomial.key, degree, monomial.exponents.iter().copied())
    }

    /// The product's degree, at most `degree`, must have passed [`check_degree`].
    pub fn insert_product(&mut self, a: Operand<'_>, b: Operand<'_>, degree: u32) -> u32 {
        let key = a.key.wrapping_add(b.key);
        let is_exact = degree.max(self.max_degree) < self.radix;
        let index = self.probe(key, |id| is_exact || self.is_product(id, a.exponents, b.exponents));
        self.occupy(index, key, degree, a.exponents.iter().zip(b.exponents).map(|(a, b)| a + b))
    }

    #[inline(always)]
    fn occupy(&mut self, index: usize, key: u64, degree: u32, exponents: impl Iterator<Item = Exponent>) -> u32 {
        if self.slots[index] != Self::ABSENT {
            return self.slots[index];
        }
        let id = u32::try_from(self.len() + 1).expect("memory ends before 2^32 monomials") - 1;
        self.slots[index] = id;
        self.keys.push(key);
        self.exponents.extend(exponents);
        self.max_degree = self.max_degree.max(degree);
        if self.len() * tuning::SLOTS_PER_MONOMIAL > self.slots.len() {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![Self::ABSENT; 2 * self.slots.len()];
        self.shift -= 1;
        for (id, &key) in (0..).zip(&self.keys) {
            let first = (key >> self.shift) as usize;
            let mut indices = (first..self.slots.len()).chain(0..first);
            let vacant = indices.find(|&index| self.slots[index] == Self::ABSENT).expect("most slots are vacant");
            self.slots[vacant] = id;
        }
    }

    pub fn sort_decreasing(&self, ids: &mut [u32], term_order: &TermOrder) {
        if *term_order != TermOrder::Grevlex {
            return term_order.sort_decreasing(ids, self.max_degree.into(), &|id| self.get(id));
        }
        // A key has as few bits for a variable as the largest exponent needs, so that even many of them fit.
        let bits = self.exponents.iter().fold(1, |any, &e| any | e).ilog2() + 1;
        let keyed = |&id: &u32| {
            let last = self.get(id).iter().rev().take(((u128::BITS - u32::BITS) / bits) as usize);
            (last.fold(u128::from(!degree(self.get(id))), |key, &e| key << bits | u128::from(e)), id)
        };
        let mut keys: Vec<(u128, u32)> = ids.par_iter().with_min_len(tuning::TASK_SORT_KEYS).map(keyed).collect();
        let backwards = |id: u32| self.get(id).iter().rev();
        keys.par_sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| backwards(a.1).cmp(backwards(b.1))));
        ids.iter_mut().zip(keys).for_each(|(id, key)| *id = key.1);
    }

    /// The exponent vectors, one after the other by id.
    pub fn into_exponents(self) -> Vec<Exponent> {
        self.exponents
    }

    /// The monomials under the same ids.
    pub fn to_list(&self) -> MonomialList {
        MonomialList::new(self.variables(), self.len(), self.exponents.iter().map(|&e| e.into()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_agrees_with_comparison() {
        let mut random = Context::for_tests(6).random();
        for (variables, bound) in [(3, 9), (30, 2), (120, 2), (20, 3000)] {
            let mut table = Monomials::new(variables);
            // Monomials that differ in their first variables alone have equal keys.
            let mut exponent = |i: usize| if i < 4 || i % 50 == 9 { random.random_range(0..bound) } else { 1 };
            (0..200).for_each(|_| _ = table.insert(&(0..variables).map(&mut exponent).collect::<Vec<_>>()));
            let mut ids: Vec<u32> = (0..table.len() as u32).collect();
            table.sort_decreasing(&mut ids, &TermOrder::Grevlex);
            assert!(ids.is_sorted_by(|&a, &b| TermOrder::Grevlex.compare(table.get(a), table.get(b)).is_gt()));
        }
    }

    #[test]
    fn monomials_with_one_key_get_different_ids() {
        let mut table = Monomials::new(16);
        let mut high = [0; 16];
        let mut next = [0; 16];
        high[0] = table.radix as Exponent;
        next[1] = 1;
        assert_eq!(table.keyed(&high).key, table.keyed(&next).key);
        let mut source = Monomials::new(16);
        let one = source.insert(&[0; 16]);
        let first = table.insert(&next);
        let mut found = Vec::new();
        table.find_products(table.keyed(&high), &source, &[one], table.radix, &mut found);
        let second = table.insert(&high);
        assert_ne!(first, second);
        table.find_products(table.keyed(&next), &source, &[one], 1, &mut found);
        assert_eq!(found, [Monomials::ABSENT, first]);
        assert_eq!(table.find(&high), Some(second));
    }
}
