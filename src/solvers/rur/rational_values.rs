//! Finds the rational coordinates of solutions that are not wholly rational.
//!
//! An enclosure suggests a fraction r. The roots at which the variable equals r are those of a gcd
//! with the eliminant, so r is exact wherever the cofactor of that gcd does not vanish.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::enclose::{Approximation, CoordinateMap, Value};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::ideal::failed_check;
use crate::modular::{Image, Primes, lift_each};
use crate::numeric::ball::{Ball, log_of};
use crate::univariate::evaluator::Evaluator;
use crate::univariate::{self, QuotientRing, integer};

/// A fraction is tried when a random enclosure this narrow would hold one as simple with
/// probability about 2^-this.
const SURPRISE_BITS: f64 = 16.0;

/// The solutions at the roots of `eliminant`, which has no rational root.
pub struct Recogniser<'a> {
    pub map: &'a CoordinateMap<'a>,
    pub eliminant: &'a [Integer],
    pub context: Context<'a>,
}

impl Recogniser<'_> {
    /// Marks the rational coordinates as exact.
    pub fn run(&self, solutions: &mut [Approximation<'_>]) -> Result<()> {
        let variables = self.map.numerators.len();
        let mut known = vec![BTreeSet::new(); variables];
        self.recognise(solutions, &vec![-3.0 * SURPRISE_BITS; variables], &mut known)?;
        let radius = |variable: usize| {
            let is_open = solutions.iter().any(|solution| open_ball(solution, variable).is_some());
            if is_open { self.deciding_radius(variable, &known[variable]) } else { f64::INFINITY }
        };
        let radii: Vec<f64> = (0..variables).into_par_iter().map(radius).collect();
        self.recognise(solutions, &radii, &mut known)
    }

    /// Narrows the enclosures that may be real to `log_radii`, and settles the fractions they suggest.
    fn recognise(
        &self,
        solutions: &mut [Approximation<'_>],
        log_radii: &[f64],
        known: &mut [BTreeSet<Rational>],
    ) -> Result<()> {
        solutions.par_iter_mut().try_for_each(|solution| {
            let excess = |solution: &Approximation<'_>| {
                (0..log_radii.len())
                    .filter_map(|i| Some(open_ball(solution, i)?.log_radius - log_radii[i]))
                    .fold(0.0, f64::max)
            };
            while excess(solution) > 0.0 {
                self.context.check_cancelled()?;
                solution.sharpen(self.map, excess(solution) + 8.0)?;
            }
            Ok(())
        })?;
        for (variable, known) in known.iter_mut().enumerate().filter(|(i, _)| log_radii[*i].is_finite()) {
            loop {
                let suggested: BTreeSet<Rational> = solutions
                    .par_iter()
                    .filter_map(|solution| simple_fraction(open_ball(solution, variable)?))
                    .collect();
                // A ball may have suggested a wrong fraction, and suggest the right one once narrowed.
                if suggested.is_subset(known) {
                    break;
                }
                for value in suggested {
                    if known.insert(value.clone()) {
                        self.settle(solutions, variable, &value)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Decides for each solution whether the variable equals `value`.
    fn settle(&self, solutions: &mut [Approximation<'_>], variable: usize, value: &Rational) -> Result<()> {
        let fibre = |zp: &Zp| {
            let gcd = |([eliminant, numerator, slope], value): ([Vec<u32>; 3], u32)| {
                univariate::gcd(zp, eliminant, univariate::minus(zp, numerator, value, &slope))
            };
            Ok(self
                .images(variable, zp)
                .zip(zp.rational(value))
                .map(gcd)
                .map(|values| Image { shape: values.len(), values }))
        };
        let (_, mut groups) =
            lift_each(fibre, |&length| vec![length], &mut Primes::new(self.context.random()), self.context.nested())?;
        let factor = integer::primitive(groups.remove(0).numerators);
        let numerator = &self.map.numerators[variable];
        let scales =
            [Integer::from(&self.map.lead * value.denom()), Integer::from(&numerator.denominator * value.numer())];
        let difference = numerator
            .numerators
            .iter()
            .zip(&self.map.slope)
            .map(|(a, b)| Integer::from(a * &scales[0]) - b * &scales[1]);
        let divides = integer::exact_quotient(&difference.collect::<Vec<_>>(), &factor).is_some();
        let cofactor = Evaluator::new(
            &integer::exact_quotient(self.eliminant, &factor).filter(|_| divides).ok_or_else(failed_check)?,
        );
        solutions.par_iter_mut().try_for_each(|solution| {
            while open_ball(solution, variable).is_some_and(|ball| (real_interval(ball)).contains(value)) {
                self.context.check_cancelled()?;
                match cofactor.on(&solution.root.ball).log_lower() {
                    Some(_) => solution.values[variable] = Value::Exact(value.clone()),
                    None => solution.sharpen_further(self.map)?,
                }
            }
            Ok(())
        })
    }

    /// The monic eliminant modulo p, and the variable's numerator and denominator.
    fn images(&self, variable: usize, zp: &Zp) -> Option<[Vec<u32>; 3]> {
        let lead = Some(zp.integer(&self.map.lead)).filter(|&lead| lead != 0)?;
        let numerator = univariate::scaled(zp, univariate::trimmed(self.map.numerators[variable].residues(zp)?), lead);
        Some([
            univariate::monic(zp, integer::residues(self.eliminant, zp)),
            numerator,
            integer::residues(&self.map.slope, zp),
        ])
    }

    /// The radius at which enclosures show any rational value beyond the `known` ones.
    ///
    /// Such a value is shared by m >= 2 conjugate solutions, and so is its residue modulo any
    /// prime. Usually some prime has no such residue. Otherwise the value's denominator is sought up to
    /// the size of the parametrization, times what the variable's denominator has beyond the eliminant's.
    fn deciding_radius(&self, variable: usize, known: &BTreeSet<Rational>) -> f64 {
        const MOST_PRIMES: usize = 8;
        const CHEAP_BITS: f64 = 1024.0;
        let numerator = &self.map.numerators[variable];
        let height = numerator
            .numerators
            .iter()
            .chain([&numerator.denominator])
            .chain(&self.map.slope)
            .map(log_of)
            .fold(0.0, f64::max);
        let excess = log_of(&numerator.denominator) - log_of(&numerator.denominator.gcd_ref(&self.map.lead).into());
        // A fraction shows in twice the bits of its denominator.
        let bits = 2.0 * height;
        let mut random = self.context.salted(variable).random();
        for zp in Primes::new(random.clone()).take(MOST_PRIMES) {
            if bits + 2.0 * excess <= CHEAP_BITS {
                break;
            }
            let Some([eliminant, numerator, slope]) = self.images(variable, &zp) else { continue };
            let ring = QuotientRing::new(&zp, &eliminant);
            let Some(inverse) = ring.inverse(&univariate::remainder(&zp, slope, &eliminant)) else { continue };
            let coordinate = ring.multiply(&univariate::remainder(&zp, numerator, &eliminant), &inverse);
            let is_new = |&(residue, count): &(u32, usize)| {
                count > 1 && known.iter().all(|value| zp.rational(value) != Some(residue))
            };
            if !univariate::prime_field_values(&zp, &eliminant, &coordinate, &mut random).iter().any(is_new) {
                return f64::INFINITY;
            }
        }
        -bits - 2.0 * excess - 4.0 * SURPRISE_BITS
    }
}

/// The enclosure of a coordinate that may yet be rational.
fn open_ball<'a>(solution: &'a Approximation<'_>, variable: usize) -> Option<&'a Ball> {
    match &solution.values[variable] {
        Value::Within(ball) if ball.may_be_real() => Some(ball),
        _ => None,
    }
}

pub fn real_interval(ball: &Ball) -> std::ops::RangeInclusive<Rational> {
    let centre = ball.centre.re.to_rational().unwrap_or_default();
    let radius = Rational::from(1) << ball.log_radius.ceil() as i32;
    centre.clone() - &radius..=centre + radius
}

/// The convergent of the centre that is in the ball, if it is surprisingly simple.
pub fn simple_fraction(ball: &Ball) -> Option<Rational> {
    let (mut top, mut bottom) = ball.centre.re.to_rational()?.into_numer_denom();
    let scale = log_of(&bottom);
    let mut previous = [Integer::new(), Integer::from(1)];
    let mut current = [Integer::from(1), Integer::new()];
    loop {
        let (quotient, rest) = top.div_rem_floor(bottom.clone());
        previous.iter_mut().zip(&current).for_each(|(old, new)| *old += &quotient * new);
        std::mem::swap(&mut previous, &mut current);
        if 2.0 * log_of(&current[1]) + ball.log_radius > -SURPRISE_BITS {
            return None;
        }
        if log_of(&rest) - scale - log_of(&current[1]) <= ball.log_radius {
            let [numerator, denominator] = current;
            return Some((numerator, denominator).into());
        }
        top = bottom;
        bottom = rest;
    }
}
