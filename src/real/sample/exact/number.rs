//! A real algebraic number, as a quotient of two polynomials at a root of an irreducible one.
//!
//! The numbers of one solution share their root, so a polynomial in them is again such a quotient.

use std::sync::{Arc, Mutex, PoisonError};

use rug::{Integer, Rational};

use super::brackets::{Bracket, isolate};
use crate::context::Context;
use crate::error::Result;
use crate::ideal::failed_check;
use crate::real::interval::Interval;
use crate::real::sample::polynomials::{Poly, dense, factors, from_dense};
use crate::real::sample::projection::resultant;
use crate::univariate::integer::primitive;
use crate::univariate::{padded, trimmed};

pub type Point = Vec<Number>;

/// A real root of a primitive irreducible polynomial of degree 2 or more.
#[derive(Debug)]
pub struct Root {
    pub polynomial: Vec<Integer>,
    /// It narrows on demand.
    bracket: Mutex<Bracket>,
}

/// `scale * numerator(root) / denominator(root)`. Both are primitive, and of lower degree than the root.
#[derive(Debug)]
pub struct Irrational {
    pub root: Arc<Root>,
    pub scale: Rational,
    pub numerator: Vec<Integer>,
    pub denominator: Vec<Integer>,
    /// The narrowest interval that has been asked for.
    known: Mutex<Option<Interval>>,
}

#[derive(Clone, Debug)]
pub enum Number {
    Rational(Rational),
    Irrational(Arc<Irrational>),
}

impl Root {
    /// The real roots, in increasing order.
    pub fn all(polynomial: &[Integer], context: Context<'_>) -> Result<Vec<Arc<Self>>> {
        let root = |bracket| Arc::new(Self { polynomial: polynomial.to_vec(), bracket: Mutex::new(bracket) });
        Ok(isolate(polynomial, context)?.into_iter().map(root).collect())
    }

    /// An interval of width 2^-`bits` or less.
    pub fn interval(&self, bits: u32, context: Context<'_>) -> Result<Interval> {
        let mut bracket = self.bracket.lock().unwrap_or_else(PoisonError::into_inner);
        bracket.narrow(&self.polynomial, bits, context)?;
        Ok(Interval::spanning(&bracket.low, &bracket.high, bits + 64))
    }

    /// Whether another root of the polynomial is this one.
    pub fn is(&self, root: &Number, context: Context<'_>) -> Result<bool> {
        let bracket = self.bracket.lock().unwrap_or_else(PoisonError::into_inner).clone();
        Ok(root.exceeds(&bracket.low, context)? && !root.exceeds(&bracket.high, context)?)
    }

    /// The value of `f` here, as a factor times a primitive polynomial of lower degree with a positive lead.
    fn reduced(&self, f: &[Integer], context: Context<'_>) -> Result<(Rational, Vec<Integer>)> {
        let (lead, tail) = self.polynomial.split_last().ok_or_else(failed_check)?;
        let mut rest = f.to_vec();
        let mut divisor = Integer::from(1);
        while rest.len() > tail.len() {
            let top = rest.pop().unwrap_or_default();
            context.spend(rest.len() * (top.significant_bits() as usize / 256 + 4))?;
            let common = top.clone().gcd(lead);
            let (top, factor) = (top / &common, Integer::from(lead / &common));
            rest.iter_mut().for_each(|c| *c *= &factor);
            let shift = rest.len() - tail.len();
            rest[shift..].iter_mut().zip(tail).for_each(|(c, below)| *c -= &top * below);
            divisor *= factor;
        }
        let rest = trimmed(rest);
        let Some(last) = rest.last().cloned() else { return Ok((Rational::new(), rest)) };
        let rest = primitive(rest.into_iter().map(|c| c * last.cmp0() as i32).collect());
        Ok(((last, divisor * &rest[rest.len() - 1]).into(), rest))
    }
}

impl Irrational {
    fn interval(&self, bits: u32, context: Context<'_>) -> Result<Interval> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut working = bits + 32;
        loop {
            if let Some(interval) = known.as_ref().filter(|interval| interval.has_bits(bits)) {
                return Ok(interval.clone());
            }
            let root = self.root.interval(working, context)?;
            context.spend(self.root.polynomial.len() * (working as usize + 256))?;
            let quotient = root.substituted_in(&self.numerator).over(&root.substituted_in(&self.denominator));
            *known = quotient.map(|quotient| quotient.scaled(&self.scale));
            working = working.saturating_mul(2);
        }
    }
}

impl Number {
    pub fn zero() -> Self {
        Self::Rational(Rational::new())
    }

    /// `scale * numerator(root) / denominator(root)`, where the denominator is not zero.
    pub fn quotient(
        root: &Arc<Root>,
        scale: Rational,
        [numerator, denominator]: [&[Integer]; 2],
        context: Context<'_>,
    ) -> Result<Self> {
        let (above, numerator) = root.reduced(numerator, context)?;
        let (below, denominator) = root.reduced(denominator, context)?;
        if below.is_zero() {
            return Err(failed_check());
        }
        let scale = scale * above / below;
        // The powers of the root below its degree are linearly independent.
        if scale.is_zero() || numerator == denominator {
            return Ok(Self::Rational(scale));
        }
        let known = Mutex::new(None);
        Ok(Self::Irrational(Arc::new(Irrational { root: root.clone(), scale, numerator, denominator, known })))
    }

    /// The real roots of an irreducible polynomial, in increasing order.
    pub fn roots_of_irreducible(f: &[Integer], context: Context<'_>) -> Result<Vec<Self>> {
        if let [constant, leading] = f {
            return Ok(vec![Self::Rational(-Rational::from((constant, leading)))]);
        }
        let itself = |root| Self::quotient(root, 1.into(), [&[0.into(), 1.into()], &[1.into()]], context);
        Root::all(f, context)?.iter().map(itself).collect()
    }

    /// The real roots of a polynomial that is not zero, in which only this variable occurs.
    pub fn roots_of(f: &Poly, variable: usize, context: Context<'_>) -> Result<Vec<Self>> {
        let own = |(factor, _): (Poly, usize)| Self::roots_of_irreducible(&dense(&factor, variable), context);
        Ok(factors(f, context)?.into_iter().map(own).collect::<Result<Vec<_>>>()?.concat())
    }

    pub fn rational(&self) -> Option<&Rational> {
        if let Self::Rational(value) = self { Some(value) } else { None }
    }

    /// An interval around the number, whose width is at most about 2^-`bits` of its size.
    pub fn interval(&self, bits: u32, context: Context<'_>) -> Result<Interval> {
        match self {
            Self::Rational(value) => Ok(Interval::of(value, bits + 32)),
            Self::Irrational(number) => number.interval(bits, context),
        }
    }

    fn exceeds(&self, bound: &Rational, context: Context<'_>) -> Result<bool> {
        if let Some(value) = self.rational() {
            return Ok(value > bound);
        }
        let mut bits = 64;
        loop {
            if let Some(sign) = self.interval(bits, context)?.minus(&Interval::of(bound, bits)).sign() {
                return Ok(sign.is_gt());
            }
            bits = bits.saturating_mul(2);
        }
    }

    /// It is primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self, context: Context<'_>) -> Result<Vec<Integer>> {
        let Irrational { root, scale, numerator, denominator, .. } = match self {
            Self::Rational(value) => return Ok(vec![-value.numer().clone(), value.denom().clone()]),
            Self::Irrational(number) => &**number,
        };
        // The norm of z * denominator - scale * numerator is a power of it.
        let length = numerator.len().max(denominator.len());
        let pairs = padded(numerator.clone(), length).into_iter().zip(padded(denominator.clone(), length));
        let terms = (0..).zip(pairs).flat_map(|(k, (above, below))| {
            [(vec![k, 0], -Rational::from(above) * scale), (vec![k, 1], Rational::from(below))]
        });
        let norm = resultant(&from_dense(2, 0, &root.polynomial), &Poly::new(2, terms), 0, context)?;
        Ok(dense(&factors(&norm, context)?.pop().ok_or_else(failed_check)?.0, 1))
    }

    pub fn equals(&self, other: &Self, context: Context<'_>) -> Result<bool> {
        if self.rational().is_some() || other.rational().is_some() {
            return Ok(self.rational() == other.rational());
        }
        if !self.interval(64, context)?.minus(&other.interval(64, context)?).may_be_zero() {
            return Ok(false);
        }
        let minimal = self.minimal_polynomial(context)?;
        if minimal != other.minimal_polynomial(context)? {
            return Ok(false);
        }
        for root in Root::all(&minimal, context)? {
            if root.is(self, context)? {
                return root.is(other, context);
            }
        }
        Err(failed_check())
    }

    /// How long it is to write down: the degree over Q of its field, and the bits of a fraction.
    pub fn length(&self) -> (usize, u32) {
        match self {
            Self::Rational(value) => (1, value.numer().significant_bits() + value.denom().significant_bits()),
            Self::Irrational(number) => (number.root.polynomial.len() - 1, 0),
        }
    }
}
