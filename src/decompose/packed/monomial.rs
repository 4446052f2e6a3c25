//! Monomials with one byte for each exponent, so that a few words hold them (Bachmann and Schönemann 1998).
//!
//! The order is grevlex on a first block of variables, and then grevlex on the rest. Each block has a
//! byte for its degree, followed by its variables from the last to the first. The top bit of every byte
//! is clear, so sums and differences of words never carry from one byte into the next.

use std::hash::{Hash, Hasher};

const TOP_BITS: u64 = 0x8080_8080_8080_8080;
const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const LARGEST_DEGREE: u64 = 127;

/// The derived order is that of the monomials only for the results of [`Layout::key`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Hash for Monomial<WORDS> {
    /// Most words differ only in their high bytes, so both halves of each product are kept.
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        const MIXER: u128 = 0x9E37_79B9_7F4A_7C15;
        let mix = |hash: u64, word: &u64| {
            let product = u128::from(hash ^ word) * MIXER;
            product as u64 ^ (product >> 64) as u64
        };
        state.write_u64(self.0.iter().fold(0, mix));
    }
}

impl<const WORDS: usize> Monomial<WORDS> {
    pub const ONE: Self = Self([0; WORDS]);

    #[inline]
    fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| combine(self.0[i], other.0[i])))
    }

    #[inline]
    fn byte(&self, place: usize) -> u32 {
        u32::from((self.0[place / 8] >> (56 - 8 * (place % 8))) as u8)
    }

    #[inline]
    fn add_to_byte(&mut self, place: usize, value: u32) {
        self.0[place / 8] += u64::from(value) << (56 - 8 * (place % 8));
    }

    /// The product is exact, but it takes part in nothing further unless it [fits](Self::fits).
    #[inline]
    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    #[inline]
    pub fn fits(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) & TOP_BITS == 0
    }

    #[inline]
    pub fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, |a, b| a - b)
    }

    /// A byte of the difference borrows its top bit exactly if the exponent here is the larger.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(TOP_BITS, |all, (a, b)| all & ((b | TOP_BITS) - a)) == TOP_BITS
    }
}

/// Where the variables are in a monomial.
pub struct Layout<const WORDS: usize> {
    variables: usize,
    /// The number of variables in the first block.
    split: usize,
    /// Full bytes at the variables of each block.
    blocks: [Monomial<WORDS>; 2],
}

/// The bytes that a monomial in so many variables takes.
pub fn bytes_for(variables: usize) -> usize {
    variables + 2
}

impl<const WORDS: usize> Layout<WORDS> {
    pub fn new(variables: usize, split: usize) -> Self {
        let mut layout = Self { variables, split, blocks: [Monomial::ONE; 2] };
        for variable in 0..variables {
            let place = layout.place(variable);
            layout.blocks[usize::from(variable >= split)].add_to_byte(place, u8::MAX.into());
        }
        layout
    }

    #[inline]
    fn place(&self, variable: usize) -> usize {
        if variable < self.split { self.split - variable } else { self.split + 1 + self.variables - variable }
    }

    /// Fills in the degrees, which must be below 256.
    #[inline]
    fn with_degrees(&self, exponents: Monomial<WORDS>) -> Monomial<WORDS> {
        let mut monomial = exponents;
        for (block, place) in self.blocks.iter().zip([0, self.split + 1]) {
            let columns: u64 = exponents.zip(block, |a, mask| a & mask).0.iter().sum();
            monomial.add_to_byte(place, (columns.wrapping_mul(LOW_BITS) >> 56) as u32);
        }
        monomial
    }

    /// The monomial with these exponents from the variable `first` on, unless its degree is too high.
    pub fn pack(&self, first: usize, exponents: &[u32]) -> Option<Monomial<WORDS>> {
        if exponents.iter().map(|&e| u64::from(e)).sum::<u64>() > LARGEST_DEGREE {
            return None;
        }
        let mut monomial = Monomial::ONE;
        for (variable, &exponent) in (first..).zip(exponents).filter(|pair| *pair.1 > 0) {
            monomial.add_to_byte(self.place(variable), exponent);
        }
        Some(self.with_degrees(monomial))
    }

    /// The exponents from the variable `first` on.
    pub fn unpack(&self, first: usize, monomial: Monomial<WORDS>) -> impl Iterator<Item = u32> {
        (first..self.variables).map(move |variable| monomial.byte(self.place(variable)))
    }

    /// What compares as the monomial does: in a block of equal degree, the smaller last exponent wins.
    #[inline]
    pub fn key(&self, monomial: &Monomial<WORDS>) -> Monomial<WORDS> {
        monomial.zip(&self.variable_bytes(), |a, mask| a ^ mask)
    }

    #[inline]
    fn variable_bytes(&self) -> Monomial<WORDS> {
        self.blocks[0].zip(&self.blocks[1], |a, b| a | b)
    }

    #[inline]
    pub fn first_degree(&self, monomial: &Monomial<WORDS>) -> u32 {
        monomial.byte(0)
    }

    #[inline]
    pub fn degree(&self, monomial: &Monomial<WORDS>) -> u32 {
        monomial.byte(0) + monomial.byte(self.split + 1)
    }

    /// Like a product, it may not fit.
    #[inline]
    pub fn lcm(&self, a: &Monomial<WORDS>, b: &Monomial<WORDS>) -> Monomial<WORDS> {
        let larger = |a: u64, b: u64| {
            let is_first = ((a | TOP_BITS) - b) & TOP_BITS;
            let mask = is_first - (is_first >> 7);
            (a & mask) | (b & !mask)
        };
        self.with_degrees(a.zip(b, larger).zip(&self.variable_bytes(), |a, mask| a & mask))
    }
}
