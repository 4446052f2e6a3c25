//! Where the coordinates of an element lie in its words.

use rug::Integer;
use rug::integer::Order;

use super::kernel::Plane;
use crate::linalg::LANES;

/// The words of a number that fits and is not negative, from the lowest on.
pub fn words_of<const N: usize>(number: &Integer) -> [u64; N] {
    let mut words = [0; N];
    number.write_digits(&mut words, Order::Lsf);
    words
}

/// One word of an element, or that word of the element in each lane.
pub trait Word: Copy {
    const ZERO: Self;

    fn with(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self;
}

impl Word for u64 {
    const ZERO: Self = 0;

    #[inline(always)]
    fn with(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        operation(*self, *other)
    }
}

impl Word for Plane {
    const ZERO: Self = Self([0; LANES]);

    #[inline(always)]
    fn with(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = Self::ZERO;
        for lane in 0..LANES {
            result.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        result
    }
}

/// Short coordinates share a word, and long ones begin in a word of their own.
#[derive(Clone)]
pub struct Layout {
    /// The word and the bit where each coordinate begins.
    places: Vec<(usize, usize)>,
    pub words_per_coordinate: usize,
    /// The bits of a coordinate in each of its words.
    mask: u64,
}

impl Layout {
    pub fn new(p: &Integer, degree: usize) -> Self {
        let bits = Integer::from(p - 1).significant_bits() as usize;
        let words_per_coordinate = bits.div_ceil(64);
        let per_word = (64 / bits).max(1);
        let place = |index: usize| (index / per_word * words_per_coordinate, index % per_word * bits);
        Self { places: (0..degree).map(place).collect(), words_per_coordinate, mask: u64::MAX >> (64 - bits.min(64)) }
    }

    pub fn degree(&self) -> usize {
        self.places.len()
    }

    /// The words that an element takes.
    pub fn words(&self) -> usize {
        self.places.last().map_or(0, |place| place.0 + self.words_per_coordinate)
    }

    #[inline(always)]
    pub fn coordinate<W: Word, const M: usize>(&self, element: &[W], index: usize) -> [W; M] {
        let (first, shift) = self.places[index];
        let mut coordinate = [W::ZERO; M];
        let mask = self.mask;
        for part in 0..M {
            if part == 0 || part < self.words_per_coordinate {
                let word = &element[first + part];
                coordinate[part] = word.with(word, |word, _| (word >> shift) & mask);
            }
        }
        coordinate
    }

    #[inline(always)]
    pub fn set_coordinate<W: Word>(&self, element: &mut [W], index: usize, coordinate: &[W]) {
        let (first, shift) = self.places[index];
        for (word, part) in element[first..first + self.words_per_coordinate].iter_mut().zip(coordinate) {
            *word = word.with(part, |word, part| (word & !(self.mask << shift)) | (part << shift));
        }
    }
}
