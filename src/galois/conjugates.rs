//! The complex roots of the irreducible factors, as algebraic integers of any precision.

use rand::Rng;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::fixed::Fixed;
use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::group::Permutation;
use crate::isolate::isolate;
use crate::isolate::refine::{Factor, Root};
use crate::numeric::ball::log_of;

/// The roots of one irreducible polynomial. Each that is not real is followed by its conjugate.
pub struct Conjugates {
    pub polynomial: Vec<Integer>,
    /// The roots times this are algebraic integers.
    pub scale: Integer,
    pub factor: Factor,
    /// The irrational real roots, and one of each pair.
    pub roots: Vec<Root>,
    /// A Tschirnhaus transformation of the scaled roots, from the top, or nothing.
    transformation: Vec<i64>,
    changes: usize,
}

impl Conjugates {
    pub fn new(polynomial: &[Integer], context: Context<'_>) -> Result<Self> {
        let lead = &polynomial[polynomial.len() - 1];
        let factor = Factor::new(polynomial);
        let roots = if polynomial.len() > 2 { isolate(&factor.value, lead, context.nested())? } else { Vec::new() };
        // The least scale would need factoring. This one divides the leading coefficient.
        let widen = |scale: Integer, (k, c): (u32, &Integer)| {
            let power = scale.clone().pow_mod(&k.into(), lead).unwrap_or_default();
            let missing = lead / (power * c).gcd(lead);
            let root = missing.clone().root(k);
            scale * if root.clone().pow(k) == missing { root } else { missing }
        };
        let scale = (0..).zip(polynomial.iter().rev()).skip(1).fold(Integer::from(1), widen);
        Ok(Self { polynomial: polynomial.to_vec(), scale, factor, roots, transformation: Vec::new(), changes: 0 })
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    pub fn rational_root(&self) -> Option<Rational> {
        (self.degree() == 1).then(|| -Rational::from((&self.polynomial[0], &self.polynomial[1])))
    }

    fn push_values(&mut self, bits: u32, values: &mut Vec<Fixed>) -> Result<()> {
        values.extend(self.rational_root().map(|root| Fixed::integer((root * &self.scale).into_numer_denom().0, bits)));
        for root in &mut self.roots {
            let wanted = f64::from(bits) + log_of(&self.scale) + root.ball.centre.log();
            if root.ball.log_radius > root.ball.centre.log() - wanted {
                // Some more than is wanted saves the next call.
                root.refine(&self.factor, wanted.max(0.0) + 64.0)?;
            }
            let scaled = Fixed::of_ball(&root.ball, &self.scale, bits);
            let coefficients = self.transformation.iter().map(|&c| Fixed::integer(c, bits));
            let value = coefficients.reduce(|value, c| value.times(&scaled).plus(&c)).unwrap_or(scaled);
            let conjugate = (!root.is_real).then(|| value.conjugate());
            values.extend([value].into_iter().chain(conjugate));
        }
        Ok(())
    }
}

/// The roots of some factors, in the places that a group acts on.
pub struct Pool<'a> {
    factors: &'a mut [Conjugates],
    /// Takes each place to its root, with the roots numbered factor after factor.
    pub labels: Permutation,
    pub context: Context<'a>,
    pub random: Random,
    /// Whether a costly proof may be cut short, and whether one was.
    pub may_trust: bool,
    pub has_trusted: bool,
}

impl<'a> Pool<'a> {
    /// The values start as the scaled roots.
    pub fn new(factors: &'a mut [Conjugates], may_trust: bool, context: Context<'a>) -> Self {
        let labels = Permutation::identity(factors.iter().map(Conjugates::degree).sum());
        let mut pool = Self { factors, labels, context, random: context.random(), may_trust, has_trusted: false };
        pool.reset();
        pool
    }

    /// Undoes every [transformation](Self::transform).
    pub fn reset(&mut self) {
        self.factors.iter_mut().for_each(|factor| (factor.transformation, factor.changes) = (Vec::new(), 0));
    }

    pub fn degree(&self) -> usize {
        self.labels.degree()
    }

    /// About the mean length of the scaled roots, and at least 1.
    pub fn root_bits(&self) -> usize {
        let lengths = self
            .factors
            .iter()
            .flat_map(|factor| factor.roots.iter().map(|root| root.ball.centre.log() + log_of(&factor.scale)));
        let (sum, count) = lengths.fold((1.0, 1.0), |(sum, count), length| (sum + length.max(1.0), count + 1.0));
        (sum / count) as usize
    }

    /// The scale of the root in each place.
    pub fn scales(&self) -> Vec<Integer> {
        let by_root: Vec<&Integer> =
            self.factors.iter().flat_map(|factor| vec![&factor.scale; factor.degree()]).collect();
        self.labels.images().map(|root| by_root[root].clone()).collect()
    }

    /// Replaces the values by a random integer polynomial in the roots, to part values that coincide.
    /// The Galois group permutes the new values as it does the roots.
    pub fn transform(&mut self) {
        for factor in self.factors.iter_mut() {
            factor.changes += 1;
            // Sums over a block of k roots may agree in all powers below the k-th, so the degree soon doubles.
            let degree = (factor.changes + 1).max(1 << (factor.changes - 1).min(16)).min(factor.degree() - 1);
            let size = (factor.changes as i64 + 1).pow(2);
            let lead = self.random.random_range(1..=factor.changes as i64);
            let lower =
                (0..degree).map(|_| self.random.random_range(1..=size) * if self.random.random() { 1 } else { -1 });
            factor.transformation = [lead].into_iter().chain(lower).collect();
        }
    }

    /// A function of the values, with errors of at most 2^-`accuracy`.
    pub fn evaluate(&mut self, accuracy: f64, function: &dyn Fn(&[Fixed]) -> Vec<Fixed>) -> Result<Vec<Fixed>> {
        /// Each number then takes 50 MB.
        const MOST_BITS: f64 = 2e8;
        /// Room for what a typical function loses, so that one pass often suffices.
        const GUARD_BITS: f64 = 56.0;
        /// The loss varies a little with the precision.
        const RETRY_BITS: f64 = 8.0;
        // A first pass at low precision measures how many bits are lost.
        let mut bits = accuracy.clamp(64.0, 128.0) + GUARD_BITS;
        while bits < MOST_BITS {
            self.context.check_cancelled()?;
            let mut by_root = Vec::with_capacity(self.degree());
            self.factors.iter_mut().try_for_each(|factor| factor.push_values(bits as u32, &mut by_root))?;
            let results = function(&self.labels.images().map(|root| by_root[root].clone()).collect::<Vec<_>>());
            let deficit = results.iter().map(|result| result.log_error + accuracy).fold(0.0, f64::max);
            if deficit <= 0.0 {
                return Ok(results);
            }
            bits += deficit.ceil() + RETRY_BITS;
        }
        Err(Error::limit(format!("the roots are needed to more than the limit of {MOST_BITS} bits")))
    }

    /// A function of the values whose results are known to be integers.
    pub fn integers(&mut self, function: &dyn Fn(&[Fixed]) -> Vec<Fixed>) -> Result<Vec<Integer>> {
        /// An error of 1/16 leaves no doubt about the nearest integer.
        const ROUNDING_BITS: f64 = 4.0;
        Ok(self.evaluate(ROUNDING_BITS, function)?.iter().map(Fixed::rounded).collect())
    }
}

/// The accuracy for each try at telling numbers apart. It grows, since they may be close and not equal.
pub fn accuracies() -> impl Iterator<Item = f64> {
    (0..40).map(|attempt| 72.0 * 1.5_f64.powi(attempt))
}

pub fn inseparable() -> Error {
    Error::limit("no Tschirnhaus transformation parted the values of a resolvent; try another `Options::seed`")
}
