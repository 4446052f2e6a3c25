//! Rational numbers that share a denominator.

use rug::{Integer, Rational};

use super::Zp;

/// Fractions over one positive denominator, not in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

impl Fractions {
    pub fn of(values: &[Rational]) -> Self {
        let grow = |lcm: Integer, x: &Rational| if lcm.is_divisible(x.denom()) { lcm } else { lcm.lcm(x.denom()) };
        let denominator = values.iter().fold(Integer::from(1), grow);
        let numerator = |x: &Rational| Integer::from(denominator.div_exact_ref(x.denom())) * x.numer();
        Self { numerators: values.iter().map(numerator).collect(), denominator }
    }

    /// `None` if p divides the denominator.
    pub fn residues(&self, zp: &Zp) -> Option<Vec<u32>> {
        let inverse = zp.inverse(Some(zp.integer(&self.denominator)).filter(|&d| d != 0)?);
        Some(self.numerators.iter().map(|n| zp.mul(zp.integer(n), inverse)).collect())
    }

    /// The fractions in lowest terms.
    ///
    /// A gcd with the denominator is costly, and usually small. The gcd of a product of numerators
    /// with it is a multiple of each one's, so one costly gcd serves a whole batch.
    pub fn to_rationals(&self) -> Vec<Rational> {
        /// Up to this size a gcd with the denominator costs no more than the products that would save it.
        const SHORT_BITS: u32 = 128;
        const BATCH: usize = 32;
        let mut result = Vec::with_capacity(self.numerators.len());
        let denominator = &self.denominator;
        let is_trivial = |numerator: &Integer| *numerator == 0 || numerator == denominator;
        for batch in self.numerators.chunks(BATCH) {
            let shared = if denominator.significant_bits() <= SHORT_BITS {
                denominator.clone()
            } else {
                batch
                    .iter()
                    .filter(|n| !is_trivial(n))
                    .fold(Integer::from(1), |product, n| product * n % denominator)
                    .gcd(denominator)
            };
            result.extend(batch.iter().map(|numerator| {
                let common =
                    if is_trivial(numerator) { denominator.clone() } else { numerator.gcd_ref(&shared).into() };
                // SAFETY: `common` is the gcd of the two, and the denominator is positive.
                unsafe {
                    Rational::from_canonical(numerator.div_exact_ref(&common), denominator.div_exact_ref(&common))
                }
            }));
        }
        result
    }
}
