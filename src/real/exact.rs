//! The minimal polynomial of each coordinate, and a closed form where there is a short one.
//!
//! A coordinate is a root of its variable's eliminant, so of exactly one irreducible factor of that.
//! It is the only factor with a root in the coordinate's disc, once the discs are small enough.

use std::f64::consts::PI;

use rug::{Integer, Rational};

use super::algebraic::{chebyshev, dense, irreducible_factors, primitive};
use super::interval::{Rectangle, bits_for};
use crate::context::Progress;
use crate::error::Result;
use crate::field::{Field, sum_text};
use crate::ideal::Ideal;
use crate::numeric::Enclosure;
use crate::options::Options;
use crate::poly::{Polynomial, System};
use crate::results::{Certainty, Coordinate};
use crate::solvers::listing::exact_coordinate;
use crate::solvers::roots_of;
use crate::univariate::integer::exact_quotient;

/// The digits that a cosine and a sine have beyond those of their angle. Rounding needs one.
pub const GUARD_DIGITS: u32 = 3;
/// Squares of primes up to this leave a radicand. Larger ones would need factoring, and only make it longer.
const LARGEST_TRIAL_DIVISOR: u32 = 10_000;
/// An angle that is a whole number of these parts of a turn is written as a multiple of π.
const PARTS_OF_A_TURN: u32 = 720;

/// The irreducible factors over Q of a variable's eliminant, in a system with finitely many solutions.
pub fn eliminant_factors(
    system: &System,
    variable: usize,
    options: &Options,
    progress: &dyn Progress,
) -> Result<(Vec<Vec<Integer>>, Certainty)> {
    let context = options.context(&(system, variable), progress)?;
    let ideal = Ideal::of(system, false, context)?;
    let sources: Vec<usize> = (0..ideal.variables).filter(|&i| i != variable).chain([variable]).collect();
    let eliminant = ideal.permuted(&sources).eliminated(ideal.variables - 1, context)?.generators.remove(0);
    let (factors, certainty) = irreducible_factors(eliminant, &Field::rationals(), options.certify, progress)?;
    let factors = factors.iter().map(|factor| primitive(&dense(factor))).collect();
    Ok((factors, certainty.and(Certainty::of(&ideal, context))))
}

/// The minimal polynomial of each value of one variable, unless that takes more digits.
/// Those that are not marked exact are roots of `factors`. They may still be long fractions.
pub fn minimal_polynomials(
    values: &[&Coordinate],
    factors: &[Vec<Integer>],
    options: &Options,
    progress: &dyn Progress,
) -> Result<Option<Vec<Vec<Integer>>>> {
    let context = options.context(&factors, progress)?.nested();
    let may_be_needed = |factor: &&Vec<Integer>| {
        let Some(root) = rational_root(factor) else { return true };
        let root = exact_coordinate(&root, options.digits);
        values.iter().any(|value| value.exact.is_none() && !root.disc().is_disjoint_from(value.disc()))
    };
    let possible: Vec<&Vec<Integer>> = factors.iter().filter(may_be_needed).collect();
    let rivals = if possible.len() > 1 { &possible[..] } else { &[] };
    let roots = rivals.iter().map(|factor| roots_of(factor, options.digits, context)).collect::<Result<Vec<_>>>()?;
    let minimal = |value: &&Coordinate| {
        if let Some(rational) = &value.exact {
            return Some(vec![-rational.numer().clone(), rational.denom().clone()]);
        }
        let may_hold =
            |i: &usize| roots.get(*i).is_none_or(|own| own.iter().any(|root| !root.0.is_disjoint_from(value.disc())));
        let mut candidates = (0..possible.len()).filter(may_hold);
        candidates.next().filter(|_| candidates.next().is_none()).map(|i| possible[i].clone())
    };
    Ok(values.iter().map(minimal).collect())
}

/// The root of a polynomial of degree 1.
pub fn rational_root(factor: &[Integer]) -> Option<Rational> {
    let [constant, leading] = factor else { return None };
    Some(-Rational::from((constant, leading)))
}

/// A coordinate with its minimal polynomial and any closed form, unless that takes more digits.
fn described(coordinate: Coordinate, minimal: &[Integer]) -> Option<Coordinate> {
    let closed_form = if let [c, b, a] = minimal { Some(quadratic([a, b, c], coordinate.disc())?) } else { None };
    let terms = minimal.iter().enumerate().rev().map(|(k, c)| (Rational::from(c), [k as u32]));
    let minimal_polynomial = Some(Polynomial::from_terms(1, &Field::rationals(), terms));
    Some(Coordinate { minimal_polynomial, closed_form, ..coordinate })
}

/// The value of a variable to `digits`, from that of its unknown to `known_digits`, unless that takes more digits.
/// The unknown of an angle is its cosine, and comes with the `sine`. `minimal` is the unknown's polynomial.
pub fn shown(
    own: &Coordinate,
    sine: Option<&Coordinate>,
    minimal: Option<&[Integer]>,
    digits: u32,
    known_digits: u32,
) -> Option<Coordinate> {
    let value = |coordinate| Rectangle::of_coordinate(coordinate, true, bits_for(known_digits));
    let with_forms = |coordinate| match minimal {
        Some(minimal) => described(coordinate, minimal),
        None => Some(coordinate),
    };
    let Some(sine) = sine else {
        return with_forms(match &own.exact {
            _ if digits == known_digits => own.clone(),
            Some(rational) => exact_coordinate(rational, digits),
            None => Coordinate::within(value(own).enclosure(digits)?),
        });
    };
    if own.exact.as_ref().is_some_and(|cosine| *cosine == 1) {
        let zero = exact_coordinate(&0.into(), digits);
        return if minimal.is_some() { described(zero, &[0.into(), 1.into()]) } else { Some(zero) };
    }
    // Any other angle with an algebraic cosine is transcendental, by Lindemann's theorem.
    let direction = Rectangle { re: value(own).re, im: value(sine).re };
    let angle = Rectangle::real(direction.argument()?).enclosure(digits)?;
    let cosine = with_forms(own.clone())?;
    let closed_form = minimal.and_then(|minimal| angle_form(&angle, &cosine, minimal));
    Some(Coordinate { closed_form, ..Coordinate::within(angle) })
}

/// The root of a x^2 + b x + c in the disc, unless the disc does not tell which it is.
fn quadratic([a, b, c]: [&Integer; 3], disc: &Enclosure) -> Option<String> {
    let mut radicand = Integer::from(b * b) - Integer::from(a * c) * 4_u32;
    let middle = -Rational::from((b, Integer::from(a * 2_u32)));
    let offset = if radicand > 0 { disc.re.to_rational() - middle } else { disc.im.to_rational() };
    if *offset.as_abs() <= disc.radius.to_rational() {
        return None;
    }
    let mut multiple = Integer::from(1);
    // The discriminant is a^2 times the square of the gap, so large squares often come from a.
    for divisor in [a.clone()].into_iter().chain((2..=LARGEST_TRIAL_DIVISOR).map(Integer::from)).filter(|d| *d > 1) {
        let square = divisor.clone().square();
        while radicand.is_divisible(&square) {
            radicand /= &square;
            multiple *= &divisor;
        }
    }
    if radicand.as_abs().is_perfect_square() {
        multiple *= radicand.clone().abs().sqrt();
        radicand.signum_mut();
    }
    let common = multiple.clone().gcd(b).gcd(&Integer::from(a * 2_u32));
    let denominator = Integer::from(a * 2_u32) / &common;
    let terms =
        [(vec![0], -Rational::from((b, &common))), (vec![1], Rational::from((multiple, common)) * offset.signum())];
    let numerator = sum_text(terms.into_iter().filter(|term| !term.1.is_zero()), &[format!("sqrt({radicand})")]);
    Some(match (denominator == 1, b.is_zero()) {
        (true, _) => numerator,
        (false, true) => format!("{numerator}/{denominator}"),
        (false, false) => format!("({numerator})/{denominator}"),
    })
}

/// An angle that is not zero, as a multiple of π or by its cosine, which has been described.
fn angle_form(angle: &Enclosure, cosine: &Coordinate, minimal: &[Integer]) -> Option<String> {
    // T_n(cos t) = 1 exactly where t is a multiple of 2π/n. Those are far apart, so a double tells which.
    let mut whole_parts = chebyshev(PARTS_OF_A_TURN);
    whole_parts[0] -= 1;
    let parts_in = |x: f64| x / (2.0 * PI) * f64::from(PARTS_OF_A_TURN);
    if parts_in(angle.radius.to_f64()) < 0.25 && exact_quotient(&whole_parts, minimal).is_some() {
        let (top, bottom) =
            Rational::from((parts_in(angle.re.to_f64()).round() as i32, PARTS_OF_A_TURN / 2)).into_numer_denom();
        let multiple = sum_text([(vec![1], top.into())], &["pi".to_owned()]);
        return Some(if bottom == 1 { multiple } else { format!("{multiple}/{bottom}") });
    }
    let cosine = cosine.exact.as_ref().map(ToString::to_string).or_else(|| cosine.closed_form.clone())?;
    Some(format!("{}acos({cosine})", if angle.re.to_rational() < 0 { "-" } else { "" }))
}
