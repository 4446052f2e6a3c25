//! The exact values and signs of polynomials at real algebraic points.

use std::cmp::Ordering;
use std::sync::Arc;

use rug::{Integer, Rational};

use super::finite::{Finite, Trust};
use super::number::{Irrational, Number, Point, Root};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Fractions, Rationals};
use crate::ideal::failed_check;
use crate::real::interval::Interval;
use crate::real::sample::polynomials::{Poly, degree, from_dense};
use crate::univariate::integer::{exact_quotient, multiply};
use crate::univariate::trimmed;

/// `f` with the rational coordinates put in.
fn specialized(f: &Poly, point: &[Number], context: Context<'_>) -> Result<Poly> {
    let mut rest = f.clone();
    for i in f.support() {
        context.spend(32 * rest.terms.len())?;
        if let Some(value) = point[i].rational() {
            rest = rest.substituted(&Rationals, i, value);
        }
    }
    Ok(rest)
}

/// The values of a polynomial on a box.
pub fn value_on(f: &Poly, region: &[Interval]) -> Interval {
    let bits = region.iter().map(Interval::bits).max().unwrap_or(64);
    let term = |(monomial, c): (&Vec<u32>, &Rational)| {
        let powers = region.iter().zip(monomial).filter(|power| *power.1 > 0);
        powers.fold(Interval::of(c, bits), |product, (x, &exponent)| product.times(&x.power(exponent)))
    };
    f.terms.iter().map(term).fold(Interval::zero(bits), |sum, term| sum.plus(&term))
}

/// The sign of a polynomial at a point. Intervals decide it, once it is known not to be zero.
pub fn sign_at(f: &Poly, point: &[Number], context: Context<'_>) -> Result<Ordering> {
    const FIRST_BITS: u32 = 64;
    let f = specialized(f, point, context)?;
    if f.is_constant() {
        return Ok(f.lead().cmp0());
    }
    let support = f.support();
    let mut bits = FIRST_BITS;
    loop {
        context.spend(f.terms.len() * (bits as usize + 256))?;
        let side = |(i, x): (usize, &Number)| match support.contains(&i) {
            true => x.interval(bits, context),
            false => Ok(Interval::zero(bits + 32)),
        };
        if let Some(sign) = value_on(&f, &point.iter().enumerate().map(side).collect::<Result<Vec<_>>>()?).sign() {
            return Ok(sign);
        }
        if bits == 2 * FIRST_BITS {
            let field = Shared::new(&support, point, context)?;
            let (_, value) = field.homogeneous_value(&f, degree(&f), context)?;
            if exact_quotient(&value, &field.root.polynomial).is_some() {
                return Ok(Ordering::Equal);
            }
        }
        bits = bits.saturating_mul(2);
    }
}

/// The quotient of two polynomials at a point where the second is not zero.
pub fn quotient_at(parts: [&Poly; 2], point: &[Number], context: Context<'_>) -> Result<Number> {
    let [above, below] = [specialized(parts[0], point, context)?, specialized(parts[1], point, context)?];
    let mut support = [above.support(), below.support()].concat();
    support.sort_unstable();
    support.dedup();
    if support.is_empty() {
        return if below.is_zero() { Err(failed_check()) } else { Ok(Number::Rational(above.lead() / below.lead())) };
    }
    let field = Shared::new(&support, point, context)?;
    let total = degree(&above).max(degree(&below));
    let (top, numerator) = field.homogeneous_value(&above, total, context)?;
    let (bottom, denominator) = field.homogeneous_value(&below, total, context)?;
    Number::quotient(&field.root, (bottom, top).into(), [&numerator, &denominator], context)
}

/// Irrational coordinates as polynomials in one root, over one denominator.
struct Shared {
    root: Arc<Root>,
    /// Each with the index of its variable.
    numerators: Vec<(usize, Vec<Integer>)>,
    denominator: Vec<Integer>,
}

fn irrational(number: &Number) -> Result<&Irrational> {
    if let Number::Irrational(number) = number { Ok(number) } else { Err(failed_check()) }
}

fn scaled(f: &[Integer], factor: &Integer) -> Vec<Integer> {
    f.iter().map(|c| Integer::from(c * factor)).collect()
}

impl Shared {
    fn new(support: &[usize], point: &[Number], context: Context<'_>) -> Result<Self> {
        let numbers = in_one_field(support.iter().map(|&i| point[i].clone()).collect(), context)?;
        let numbers = numbers.iter().map(irrational).collect::<Result<Vec<_>>>()?;
        let mut denominators: Vec<&Vec<Integer>> = numbers.iter().map(|number| &number.denominator).collect();
        denominators.sort_unstable();
        denominators.dedup();
        let times_all_but = |f: Vec<Integer>, own: Option<&Vec<Integer>>| {
            denominators.iter().filter(|other| Some(**other) != own).fold(f, |product, g| multiply(&product, g))
        };
        let scales = Fractions::of(&numbers.iter().map(|number| number.scale.clone()).collect::<Vec<_>>());
        let numerator = |(number, scale): (&&Irrational, &Integer)| {
            times_all_but(scaled(&number.numerator, scale), Some(&number.denominator))
        };
        Ok(Self {
            root: numbers[0].root.clone(),
            numerators: support.iter().copied().zip(numbers.iter().zip(&scales.numerators).map(numerator)).collect(),
            denominator: times_all_but(vec![scales.denominator.clone()], None),
        })
    }

    /// An integer, and the polynomial in the root that is `f` times it times the denominator to the power `total`.
    fn homogeneous_value(&self, f: &Poly, total: u32, context: Context<'_>) -> Result<(Integer, Vec<Integer>)> {
        let multiple = f.terms.values().fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
        let mut powers = vec![vec![Integer::from(1)]];
        for _ in 0..total {
            powers.push(times(&powers[powers.len() - 1], &self.denominator, context)?);
        }
        let value = horner(&f.map(|c| c.clone() * &multiple), &self.numerators, &powers, context)?;
        Ok((multiple, trimmed(value)))
    }
}

fn times(f: &[Integer], g: &[Integer], context: Context<'_>) -> Result<Vec<Integer>> {
    context.spend(f.iter().chain(g).map(|c| c.significant_bits() as usize / 4 + 16).sum())?;
    Ok(if f.is_empty() { Vec::new() } else { multiply(f, g) })
}

/// `f` has integer coefficients. Each term is filled up to the degree of the last of the denominator's `powers`.
fn horner(
    f: &Poly,
    numerators: &[(usize, Vec<Integer>)],
    powers: &[Vec<Integer>],
    context: Context<'_>,
) -> Result<Vec<Integer>> {
    let Some(((variable, numerator), later)) = numerators.split_first() else {
        return Ok(scaled(&powers[powers.len() - 1], f.lead().numer()));
    };
    let mut sum = Vec::new();
    for (k, coefficient) in f.coefficients(*variable).iter().enumerate().rev() {
        sum = times(&sum, numerator, context)?;
        if !coefficient.is_zero() {
            let term = horner(coefficient, later, &powers[..powers.len() - k], context)?;
            sum.resize(sum.len().max(term.len()), Integer::new());
            sum.iter_mut().zip(term).for_each(|(c, more)| *c += more);
        }
    }
    Ok(sum)
}

/// The same irrational numbers, written with one root: a primitive element of the field that their roots generate.
fn in_one_field(mut numbers: Point, context: Context<'_>) -> Result<Point> {
    loop {
        let roots = numbers.iter().map(|number| Ok(irrational(number)?.root.clone())).collect::<Result<Vec<_>>>()?;
        let Some(other) = roots.iter().find(|root| !Arc::ptr_eq(root, &roots[0])) else { return Ok(numbers) };
        let pair = [&roots[0], other];
        let images = joined(pair, context)?;
        for (number, root) in numbers.iter_mut().zip(&roots) {
            if let Some(side) = pair.iter().position(|own| Arc::ptr_eq(own, root)) {
                let Irrational { scale, numerator, denominator, .. } = irrational(number)?;
                let above = from_dense(2, side, numerator).map(|c| c.clone() * scale);
                *number = quotient_at([&above, &from_dense(2, side, denominator)], &images, context)?;
            }
        }
    }
}

/// Two roots as the coordinates of one solution of their two polynomials.
fn joined(pair: [&Arc<Root>; 2], context: Context<'_>) -> Result<Point> {
    let equations = [0, 1].map(|side| from_dense(2, side, &pair[side].polynomial));
    let found = Finite::solve(2, &equations, 2, Trust::Points, context)?.ok_or_else(failed_check)?;
    for point in found.points {
        if pair[0].is(&point[0], context)? && pair[1].is(&point[1], context)? {
            return Ok(point);
        }
    }
    Err(failed_check())
}
