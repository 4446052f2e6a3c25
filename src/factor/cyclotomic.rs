//! The ring Z[ζ] modulo n, for a root of unity ζ whose order is a power of a prime.

use rug::Integer;

/// The coefficients of the powers of ζ below the degree, each from 0 to n - 1.
pub type Cyclotomic = Vec<Integer>;

pub struct CyclotomicRing<'a> {
    modulus: &'a Integer,
    /// The order of ζ.
    pub order: usize,
    /// The order over its prime. The minimal polynomial is the sum of the powers of ζ^this.
    stride: usize,
}

impl<'a> CyclotomicRing<'a> {
    pub fn new(modulus: &'a Integer, prime: usize, order: usize) -> Self {
        Self { modulus, order, stride: order / prime }
    }

    /// The element with these coefficients, one for each power of ζ below its order.
    pub fn element(&self, mut coefficients: Vec<Integer>) -> Cyclotomic {
        let high = coefficients.split_off(self.order - self.stride);
        for (c, high) in coefficients.iter_mut().zip(high.iter().cycle()) {
            *c -= high;
            c.modulo_mut(self.modulus);
        }
        coefficients
    }

    /// `factor` times ζ^`exponent`.
    pub fn term(&self, factor: u32, exponent: usize) -> Cyclotomic {
        self.element((0..self.order).map(|i| if i == exponent { factor } else { 0 }.into()).collect())
    }

    /// The image under the automorphism that sends ζ^`x` to ζ.
    pub fn conjugate(&self, a: &Cyclotomic, x: usize) -> Cyclotomic {
        self.element((0..self.order).map(|i| a.get(i * x % self.order).cloned().unwrap_or_default()).collect())
    }

    /// Zeros with room for sums of products.
    fn accumulators(&self) -> Vec<Integer> {
        let bits = 2 * (self.modulus.significant_bits() as usize + 128);
        (0..self.order).map(|_| Integer::with_capacity(bits)).collect()
    }

    pub fn product(&self, a: &Cyclotomic, b: &Cyclotomic) -> Cyclotomic {
        let mut sums = self.accumulators();
        for (i, a) in a.iter().enumerate() {
            b.iter().enumerate().for_each(|(j, b)| sums[(i + j) % self.order] += a * b);
        }
        self.element(sums)
    }

    /// With half the products, since each mixed one comes twice.
    pub fn square(&self, a: &Cyclotomic) -> Cyclotomic {
        let mut sums = self.accumulators();
        for (i, c) in a.iter().enumerate() {
            a[..i].iter().enumerate().for_each(|(j, earlier)| sums[(i + j) % self.order] += c * earlier);
        }
        sums.iter_mut().for_each(|sum| *sum <<= 1);
        a.iter().enumerate().for_each(|(i, c)| sums[2 * i % self.order] += c * c);
        self.element(sums)
    }

    /// By the hexadecimal digits of the exponent.
    pub fn power(&self, a: &Cyclotomic, exponent: &Integer) -> Cyclotomic {
        const WINDOW: u32 = 4;
        let one = self.term(1, 0);
        let table: Vec<Cyclotomic> =
            std::iter::successors(Some(one.clone()), |power| Some(self.product(power, a))).take(1 << WINDOW).collect();
        (0..exponent.significant_bits().div_ceil(WINDOW)).rev().fold(one, |power, place| {
            let digit =
                (0..WINDOW).map(|bit| usize::from(exponent.get_bit(place * WINDOW + bit)) << bit).sum::<usize>();
            self.product(&(0..WINDOW).fold(power, |power, _| self.square(&power)), &table[digit])
        })
    }

    /// The k for which the element is ζ^k, if there is one.
    pub fn logarithm(&self, a: &Cyclotomic) -> Option<usize> {
        (0..self.order).find(|&k| self.term(1, k) == *a)
    }
}
