//! Intervals that each hold one real root of a polynomial with integer coefficients.

use std::cmp::Ordering;

use rug::{Float, Integer, Rational};

use crate::context::Context;
use crate::error::Result;
use crate::univariate::integer::homogeneous_value;

/// The open interval around a simple root, or the root itself if the ends are equal.
#[derive(Clone, Debug)]
pub struct Bracket {
    pub low: Rational,
    pub high: Rational,
    /// The sign of the polynomial between `low` and the root.
    before: Ordering,
}

/// The value of `f`, times the denominator of `at` to the degree.
fn scaled_value(f: &[Integer], at: &Rational) -> Integer {
    if !at.denom().is_power_of_two() {
        return homogeneous_value(f, at);
    }
    let bits = at.denom().significant_bits() as usize - 1;
    f.iter().rev().enumerate().fold(Integer::new(), |sum, (k, c)| sum * at.numer() + Integer::from(c << (k * bits)))
}

impl Bracket {
    fn at(root: Rational) -> Self {
        Self { low: root.clone(), high: root, before: Ordering::Equal }
    }

    fn width(&self) -> Rational {
        Rational::from(&self.high - &self.low)
    }

    /// Keeps the side of `at` on which the root lies.
    pub fn cut(&mut self, f: &[Integer], at: Rational) {
        if self.low < at && at < self.high {
            match scaled_value(f, &at).cmp0() {
                Ordering::Equal => *self = Self::at(at),
                sign if sign == self.before => self.low = at,
                _ => self.high = at,
            }
        }
    }

    pub fn halve(&mut self, f: &[Integer]) {
        self.cut(f, Rational::from(&self.low + &self.high) >> 1_u32);
    }

    /// Narrows the bracket to 2^-`bits`, by Abbott's quadratic refinement: the secant guesses one of many
    /// parts, and each right guess squares their number. `f` has no rational root.
    pub fn narrow(&mut self, f: &[Integer], bits: u32, context: Context<'_>) -> Result<()> {
        let mut log_parts = 2_u32;
        loop {
            let width = self.width();
            let known = i64::from(width.denom().significant_bits()) - i64::from(width.numer().significant_bits());
            if known > i64::from(bits) {
                return Ok(());
            }
            context.spend(f.len() * f.len() * (known.max(0) as usize / 256 + 1).pow(2))?;
            log_parts = log_parts.min((i64::from(bits) - known).clamp(1, 1 << 30) as u32 + 1);
            let value = |at: &Rational| {
                let shift = (at.denom().significant_bits() as usize - 1) * (f.len() - 1);
                Rational::from(scaled_value(f, at)) >> shift
            };
            let [left, right] = [&self.low, &self.high].map(|end| Float::with_val(log_parts + 16, value(end)));
            let share = left.clone() / (left - right);
            let part = (share << log_parts).to_integer().unwrap_or_default();
            let step = width >> log_parts;
            let guess = Rational::from(&step * &part) + &self.low;
            self.cut(f, guess.clone());
            self.cut(f, if self.low == guess { guess + &step } else { guess - &step });
            if self.width() <= step {
                log_parts *= 2;
            } else {
                log_parts = (log_parts / 2).max(2);
                self.halve(f);
            }
        }
    }
}

/// Replaces f(x) by f(x + 1).
fn shift_by_one(f: &mut [Integer], context: Context<'_>) -> Result<()> {
    let words = f.iter().map(Integer::significant_bits).max().unwrap_or(0) as usize / 64;
    for start in 0..f.len() {
        context.spend((f.len() - start) * (words / 16 + 2))?;
        for k in (start + 1..f.len()).rev() {
            let (lower, upper) = f.split_at_mut(k);
            lower[k - 1] += &upper[0];
        }
    }
    Ok(())
}

/// Descartes's bound on the roots in (0, 1). It is their number if it is 0 or 1.
fn sign_changes(f: &[Integer], context: Context<'_>) -> Result<usize> {
    let mut moved: Vec<Integer> = f.iter().rev().cloned().collect();
    shift_by_one(&mut moved, context)?;
    let signs: Vec<Ordering> = moved.iter().map(Integer::cmp0).filter(|sign| sign.is_ne()).collect();
    Ok(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
}

/// Positive multiples of f(x/2) and f((x + 1)/2), which have the halves of (0, 1) as their own (0, 1).
fn halves(mut f: Vec<Integer>, context: Context<'_>) -> Result<[Vec<Integer>; 2]> {
    f.iter_mut().rev().enumerate().for_each(|(k, c)| *c <<= k);
    let twos = f.iter().filter_map(|c| c.find_one(0)).min().unwrap_or(0);
    f.iter_mut().for_each(|c| *c >>= twos);
    let mut right = f.clone();
    shift_by_one(&mut right, context)?;
    Ok([f, right])
}

/// Whether `f` may have a root in (0, 1), after at most `depth` bisections.
pub fn may_vanish_in_unit_interval(f: Vec<Integer>, depth: u32, context: Context<'_>) -> Result<bool> {
    match sign_changes(&f, context)? {
        0 => Ok(false),
        changes if changes % 2 == 1 || depth == 0 => Ok(true),
        _ => {
            let [left, right] = halves(f, context)?;
            Ok(right[0].is_zero()
                || may_vanish_in_unit_interval(left, depth - 1, context)?
                || may_vanish_in_unit_interval(right, depth - 1, context)?)
        }
    }
}

/// Every root is smaller than 2^this in size (Fujiwara).
fn log_root_bound(f: &[Integer]) -> usize {
    let leading = f[f.len() - 1].significant_bits() as usize;
    let bound = |(k, c): (usize, &Integer)| (c.significant_bits() as usize + 1).saturating_sub(leading).div_ceil(k);
    f.iter().rev().enumerate().skip(1).map(bound).max().unwrap_or(0) + 1
}

/// The real roots of a square-free polynomial in increasing order, by bisection with Descartes's rule of signs.
pub fn isolate(f: &[Integer], context: Context<'_>) -> Result<Vec<Bracket>> {
    match f {
        [] | [_] => return Ok(Vec::new()),
        [constant, leading] => return Ok(vec![Bracket::at(-Rational::from((constant, leading)))]),
        _ => {}
    }
    let mut found: Vec<Bracket> = f[0].is_zero().then(|| Bracket::at(Rational::new())).into_iter().collect();
    let log_bound = log_root_bound(f);
    for is_mirrored in [true, false] {
        let stretch = |(k, c): (usize, &Integer)| {
            Integer::from(c << (k * log_bound)) * if is_mirrored && k % 2 == 1 { -1 } else { 1 }
        };
        let end = Rational::from(if is_mirrored { -1 } else { 1 }) << log_bound;
        // Each polynomial has at 0 and at 1 the signs that f has at the two numbers.
        let mut pending = vec![(f.iter().enumerate().map(stretch).collect::<Vec<_>>(), Rational::new(), end)];
        while let Some((g, start, end)) = pending.pop() {
            match sign_changes(&g, context)? {
                0 => {}
                1 => {
                    let first = g.iter().map(Integer::cmp0).find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal);
                    found.push(match is_mirrored {
                        true => Bracket { low: end, high: start, before: first.reverse() },
                        false => Bracket { low: start, high: end, before: first },
                    });
                }
                _ => {
                    let middle = Rational::from(&start + &end) >> 1_u32;
                    let [near, far] = halves(g, context)?;
                    found.extend(far[0].is_zero().then(|| Bracket::at(middle.clone())));
                    pending.extend([(near, start, middle.clone()), (far, middle, end)]);
                }
            }
        }
    }
    found.sort_by(|a, b| (&a.low, &a.high).cmp(&(&b.low, &b.high)));
    Ok(found)
}

/// The fraction with the least denominator, and then the least size, in an open interval. `None` is an infinite end.
pub fn simplest_between(low: Option<&Rational>, high: Option<&Rational>) -> Rational {
    let Some(low) = low.filter(|low| !low.is_negative()) else {
        return match high.filter(|high| !high.is_positive()) {
            Some(high) => -simplest_between(Some(&-high.clone()), low.map(|low| -low.clone()).as_ref()),
            None => Rational::new(),
        };
    };
    // The continued fractions of the ends are followed for as long as they agree.
    let (mut low, mut high) = (low.clone(), high.cloned());
    let mut terms = Vec::new();
    loop {
        let (rest, whole) = low.fract_floor(Integer::new());
        let Some(top) = high.map(|high| high - &whole).filter(|top| *top <= 1) else {
            return terms
                .into_iter()
                .rev()
                .fold(Rational::from(whole + 1_u32), |tail, term: Integer| tail.recip() + term);
        };
        terms.push(whole);
        (low, high) = (top.recip(), (!rest.is_zero()).then(|| rest.recip()));
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::univariate::integer::multiply;

    #[test]
    fn planted_roots_are_isolated_in_order() {
        for seed in 0..40 {
            let context = Context::for_tests(seed);
            let mut random = context.random();
            let mut roots: Vec<Rational> =
                (0..7).map(|_| (random.random_range(-40..40), random.random_range(1..9)).into()).collect();
            roots.sort();
            roots.dedup();
            let no_real_root = vec![3.into(), 1.into(), 1.into()];
            let f = roots.iter().fold(no_real_root, |f, r| multiply(&f, &[-r.numer().clone(), r.denom().clone()]));
            let mut found = isolate(&f, context).unwrap();
            assert_eq!(found.len(), roots.len(), "seed {seed}");
            for (bracket, root) in found.iter_mut().zip(&roots) {
                (0..20).for_each(|_| bracket.halve(&f));
                assert!(bracket.low <= *root && *root <= bracket.high, "seed {seed}");
            }
        }
    }

    #[test]
    fn the_simplest_fraction_lies_strictly_inside() {
        for (low, high, expected) in [((1, 3), (1, 2), (2, 5)), ((-3, 1), (-2, 1), (-5, 2)), ((0, 1), (1, 9), (1, 10))]
        {
            assert_eq!(simplest_between(Some(&low.into()), Some(&high.into())), Rational::from(expected));
        }
        assert_eq!(simplest_between(None, Some(&0.into())), -1);
    }
}
