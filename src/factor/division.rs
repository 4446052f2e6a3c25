//! Exact division of polynomials that fill most of their degrees.
//!
//! The exponents are the digits of an index into one array (Kronecker's substitution), so the product of two
//! terms goes to the sum of their indices, with no search.

use rug::{Integer, Rational};

use super::support::Support;
use crate::field::{Element, Zp};
use crate::poly::Sparse;
use crate::poly::interpolate::grid_size;
use crate::tuning::{FEWEST_DENSE_TERMS, LARGEST_DIVISION_BYTES, PRODUCTS_PER_TRANSFORMED_TERM};
use crate::univariate::{CoefficientField, divide_in_place};

/// The places of the terms of a dividend and a divisor.
pub struct Division {
    dividend: Support,
    divisor: Support,
    strides: Vec<usize>,
    length: usize,
    /// The degrees of the quotient, if there is one. They keep every product within those of the dividend.
    room: Vec<u32>,
    total_room: u32,
}

impl Division {
    /// `None` if `f` is too sparse, its array of sums of `bytes` each is too large, or `g` has a higher degree.
    pub fn new<E>(f: &Sparse<E>, g: &Sparse<E>, bytes: usize) -> Option<Self> {
        if f.terms.len() < FEWEST_DENSE_TERMS || g.terms.is_empty() {
            return None;
        }
        let dividend = Some(Support::of(f)).filter(Support::is_dense)?;
        let divisor = Support::of(g);
        let mut strides = vec![0; f.variables];
        let mut length = 1_usize;
        for (stride, &degree) in strides.iter_mut().zip(&dividend.degrees).rev() {
            *stride = length;
            length =
                length.checked_mul(degree as usize + 1).filter(|&length| length <= LARGEST_DIVISION_BYTES / bytes)?;
        }
        let room =
            dividend.degrees.iter().zip(&divisor.degrees).map(|(a, &b)| a.checked_sub(b)).collect::<Option<_>>()?;
        let total_room = dividend.total_degree.checked_sub(divisor.total_degree)?;
        Some(Self { dividend, divisor, strides, length, room, total_room })
    }

    fn index(&self, monomial: &[u32]) -> usize {
        monomial.iter().zip(&self.strides).map(|(&e, stride)| e as usize * stride).sum()
    }

    fn has_room_for(&self, monomial: &[u32]) -> bool {
        monomial.iter().zip(&self.room).all(|(e, room)| e <= room) && monomial.iter().sum::<u32>() <= self.total_room
    }

    /// Raises the exponents from `first` on as far as the degrees of the dividend allow.
    fn fill(&self, monomial: &mut [u32], first: usize) {
        let mut left = self.dividend.total_degree - monomial[..first].iter().sum::<u32>();
        for (exponent, &degree) in monomial.iter_mut().zip(&self.dividend.degrees).skip(first) {
            *exponent = degree.min(left);
            left -= *exponent;
        }
    }

    /// Long division. `digit` takes a sum to its quotient by the leading coefficient, or fails.
    fn divide<Sum: Clone + Default, Digit: Element>(
        &self,
        dividend: impl Iterator<Item = Sum>,
        divisor: &[Digit],
        mut digit: impl FnMut(Sum) -> Option<Digit>,
        subtract_product: impl Fn(&mut Sum, &Digit, &Digit),
    ) -> Option<Vec<(Vec<u32>, Digit)>> {
        let lead = self.divisor.monomial(divisor.len() - 1);
        let tail: Vec<usize> = self.divisor.monomials().take(divisor.len() - 1).map(|m| self.index(m)).collect();
        let mut array = vec![Sum::default(); self.length];
        self.dividend.monomials().zip(dividend).for_each(|(monomial, sum)| array[self.index(monomial)] = sum);
        let mut quotient = Vec::new();
        let mut monomial = vec![0; lead.len()];
        self.fill(&mut monomial, 0);
        loop {
            let factor = digit(std::mem::take(&mut array[self.index(&monomial)]))?;
            if !factor.vanishes() {
                let shift: Option<Vec<u32>> = monomial.iter().zip(lead).map(|(a, &b)| a.checked_sub(b)).collect();
                let shift = shift.filter(|shift| self.has_room_for(shift))?;
                let window = &mut array[self.index(&shift)..];
                tail.iter()
                    .zip(divisor)
                    .for_each(|(&index, value)| subtract_product(&mut window[index], &factor, value));
                quotient.push((shift, factor));
            }
            let Some(last) = monomial.iter().rposition(|&e| e > 0) else { return Some(quotient) };
            monomial[last] -= 1;
            self.fill(&mut monomial, last + 1);
        }
    }

    /// Whether one division of the arrays as polynomials in one variable beats long division.
    fn suits_transforms<F: CoefficientField>(&self) -> bool {
        let products = grid_size(&self.room, self.total_room) * self.divisor.terms as f64;
        F::FAST_DIVISION < usize::MAX && products > PRODUCTS_PER_TRANSFORMED_TERM * self.length as f64
    }

    pub fn quotient<F: CoefficientField>(
        &self,
        field: &F,
        f: &Sparse<F::Element>,
        g: &Sparse<F::Element>,
    ) -> Option<Sparse<F::Element>> {
        if !self.suits_transforms::<F>() {
            let inverse = field.reciprocal(&g.lead());
            let negated: Vec<F::Element> = g.terms.values().map(|c| field.negative(c)).collect();
            let digit = |sum: F::Element| Some(if sum.vanishes() { sum } else { field.product(&sum, &inverse) });
            let terms =
                self.divide(f.terms.values().cloned(), &negated, digit, |sum, a, b| field.add_product(sum, a, b))?;
            return Some(Sparse::new(f.variables, terms));
        }
        let spread = |f: &Sparse<F::Element>| {
            let mut array = vec![F::Element::default(); f.terms.keys().last().map_or(0, |lead| self.index(lead) + 1)];
            f.terms.iter().for_each(|(monomial, c)| array[self.index(monomial)] = c.clone());
            array
        };
        let mut rest = spread(f);
        let digits = divide_in_place(field, &mut rest, &spread(g));
        let term = |(index, c): (usize, F::Element)| {
            let exponent = |(stride, &degree): (&usize, &u32)| (index / stride % (degree as usize + 1)) as u32;
            let monomial: Vec<u32> = self.strides.iter().zip(&self.dividend.degrees).map(exponent).collect();
            self.has_room_for(&monomial).then_some((monomial, c))
        };
        let terms: Option<Vec<_>> =
            digits.into_iter().enumerate().filter(|term| !term.1.vanishes()).map(term).collect();
        Some(Sparse::new(f.variables, terms.filter(|_| rest.is_empty())?))
    }

    /// The same modulo a small prime, where a sum is reduced only once.
    pub fn modular_quotient(&self, zp: &Zp, f: &Sparse<u32>, g: &Sparse<u32>) -> Option<Sparse<u32>> {
        if self.suits_transforms::<Zp>() {
            return self.quotient(zp, f, g);
        }
        let inverse = zp.inverse(g.lead());
        let negated: Vec<u32> = g.terms.values().map(|&c| zp.neg(c)).collect();
        // Taking off this multiple of p keeps a sum below it, since a product is.
        let wrap = (1 << 62) / u64::from(zp.p) * u64::from(zp.p);
        let add = |sum: &mut u64, &a: &u32, &b: &u32| {
            let new = *sum + u64::from(a) * u64::from(b);
            *sum = new.min(new.wrapping_sub(wrap));
        };
        let digit = |sum: u64| Some(zp.mul(zp.reduce(sum), inverse));
        Some(Sparse::new(f.variables, self.divide(f.terms.values().map(|&c| c.into()), &negated, digit, add)?))
    }

    /// The quotient up to a constant. By Gauss's lemma, a primitive divisor keeps it among the integers.
    pub fn rational_cofactor(&self, f: &Sparse<Rational>, g: &Sparse<Rational>) -> Option<Sparse<Rational>> {
        let cleared;
        let dividend: Vec<&Integer> = if f.terms.values().all(Rational::is_integer) {
            f.terms.values().map(Rational::numer).collect()
        } else {
            cleared = f.primitive().0;
            cleared.terms.values().collect()
        };
        let divisor: Vec<Integer> = g.primitive().0.terms.into_values().collect();
        if let Some(outcome) = self.in_words(&dividend, &divisor) {
            return outcome;
        }
        let lead = divisor.last()?;
        let digit = |sum: Integer| sum.is_divisible(lead).then(|| sum.div_exact(lead));
        let terms = self.divide(dividend.into_iter().cloned(), &divisor, digit, |sum, a, b| *sum -= a * b)?;
        Some(Sparse::new(f.variables, terms.into_iter().map(|(monomial, c)| (monomial, c.into()))))
    }

    /// The outcome of the division, unless a sum could pass 127 bits. Words are in two's complement.
    fn in_words(&self, dividend: &[&Integer], divisor: &[Integer]) -> Option<Option<Sparse<Rational>>> {
        const HALF_RANGE: u128 = 1 << 126;
        let short = |c: &&Integer| c.to_i128().filter(|c| c.unsigned_abs() < HALF_RANGE);
        let sums: Vec<i128> = dividend.iter().map(short).collect::<Option<_>>()?;
        let words: Vec<u64> = divisor.iter().map(|c| Some(c.to_i64()? as u64)).collect::<Option<_>>()?;
        let largest_digit = HALF_RANGE / words.iter().map(|&c| u128::from((c as i64).unsigned_abs())).sum::<u128>();
        let lead = i128::from(*words.last()? as i64);
        let mut fits = true;
        let digit = |sum: i128| {
            if sum == 0 {
                return Some(0);
            }
            let digit = Some(sum / lead).filter(|digit| digit * lead == sum)?;
            let word = i64::try_from(digit).ok().filter(|_| digit.unsigned_abs() < largest_digit);
            fits = word.is_some();
            word.map(|word| word as u64)
        };
        let subtract = |sum: &mut i128, &a: &u64, &b: &u64| *sum -= i128::from(a as i64) * i128::from(b as i64);
        let outcome = self.divide(sums.into_iter(), &words, digit, subtract);
        let signed = |(monomial, c): (Vec<u32>, u64)| (monomial, Rational::from(c as i64));
        fits.then(|| outcome.map(|terms| Sparse::new(self.strides.len(), terms.into_iter().map(signed))))
    }
}
