//! Absolute resolvents: the exact polynomial whose roots are a Galois-stable list of algebraic
//! integers, and which of them are roots of each of its factors.
//!
//! The coefficients are integers, so rounding finds them once the error is small. The factors are the
//! orbits of the Galois group on the list (Soicher and McKay, 1985).

use rayon::prelude::*;
use rug::Integer;

use super::conjugates::{Pool, accuracies, inseparable};
use super::fixed::Fixed;
use crate::error::Result;
use crate::factor::{Job, integers};
use crate::numeric::ball::{Ball, log_sum};
use crate::univariate::evaluator::Evaluator;
use crate::univariate::integer::multiply;

/// The list as a function of the roots.
pub type Values<'a> = &'a dyn Fn(&[Fixed]) -> Vec<Fixed>;

/// Whether the numbers are further apart than 16 times the largest error.
pub fn are_apart(values: &[Fixed]) -> bool {
    let Some(worst) = values.iter().max_by(|a, b| a.log_error.total_cmp(&b.log_error)) else { return true };
    let is_close = |a: &Integer, b: &Integer| worst.is_small(&(a - b).into(), 4.0);
    let mut sorted: Vec<&Fixed> = values.iter().collect();
    sorted.sort_by(|a, b| a.re.cmp(&b.re));
    sorted
        .iter()
        .enumerate()
        .all(|(i, a)| sorted[i + 1..].iter().take_while(|b| is_close(&a.re, &b.re)).all(|b| !is_close(&a.im, &b.im)))
}

/// The monic polynomial with these roots, of which `rough` has values that [`are_apart`].
///
/// With N roots of error e, each of the fewer than 2N factors and products adds at most (N + 4) e
/// to the error, relative to the product of the 1 + |root|.
pub fn polynomial(values: Values<'_>, rough: &[Fixed], pool: &mut Pool<'_>) -> Result<Vec<Integer>> {
    let log_norm: f64 = rough.iter().map(|value| log_sum(value.log_size(), 0.0)).sum();
    let sharp = pool.evaluate(log_norm + 2.0 * (rough.len() as f64).log2() + 10.0, values)?;
    let bits = sharp[0].bits;
    let one = || Integer::from(1) << bits;
    // The conjugate of a value is in the list too, so one that may be real is real.
    let real_factor = |(rough, z): (&Fixed, &Fixed)| match rough.im.is_positive() {
        _ if rough.is_small(&rough.im, 0.0) => Some(vec![-z.re.clone(), one()]),
        true => Some(vec![(z.re.clone().square() + &z.im * &z.im) >> bits, z.re.clone() * -2, one()]),
        false => None,
    };
    let factors: Vec<Vec<Integer>> = rough.iter().zip(&sharp).filter_map(real_factor).collect();
    Ok(product(&factors, bits).into_iter().map(|c| ((c >> (bits - 1)) + 1_u32) >> 1_u32).collect())
}

fn product(factors: &[Vec<Integer>], bits: u32) -> Vec<Integer> {
    if let [only] = factors {
        return only.clone();
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    let (left, right) = rayon::join(|| product(left, bits), || product(right, bits));
    multiply(&left, &right).into_iter().map(|c| c >> bits).collect()
}

/// Values of each list that [`are_apart`], after as many transformations of the roots as that takes.
pub fn separated<const N: usize>(lists: [Values<'_>; N], pool: &mut Pool<'_>) -> Result<[Vec<Fixed>; N]> {
    for accuracy in accuracies() {
        let mut rough = [const { Vec::new() }; N];
        for (rough, values) in rough.iter_mut().zip(lists) {
            *rough = pool.evaluate(accuracy, values)?;
        }
        if rough.iter().all(|values| are_apart(values)) {
            return Ok(rough);
        }
        pool.transform();
    }
    Err(inseparable())
}

/// A partition of the indices of the list into unions of Galois orbits. That the classes are
/// single orbits is only probable, unless `is_proved`.
pub fn orbits(values: Values<'_>, is_proved: bool, pool: &mut Pool<'_>) -> Result<Vec<Vec<usize>>> {
    let [rough] = separated([values], pool)?;
    let resolvent = polynomial(values, &rough, pool)?;
    let context = pool.context.nested().certifying(is_proved);
    let factors = integers::factors(&resolvent, Job { context, by_berlekamp: false })?;
    roots_of_each(values, factors, pool)
}

/// The indices of the roots of each factor of the polynomial of a list of distinct numbers.
pub fn roots_of_each(
    values: Values<'_>,
    mut factors: Vec<Vec<Integer>>,
    pool: &mut Pool<'_>,
) -> Result<Vec<Vec<usize>>> {
    factors.sort_by_key(Vec::len);
    let mut rest: Vec<usize> = (0..factors.iter().map(|factor| factor.len() - 1).sum()).collect();
    let mut classes = Vec::new();
    let mut accuracy = 32.0;
    let mut balls = Vec::new();
    // The largest factor has what the others leave.
    for factor in &factors[..factors.len() - 1] {
        let evaluator = Evaluator::new(factor);
        let mut class = rest.clone();
        let mut is_stale = balls.is_empty();
        while class.len() >= factor.len() {
            if std::mem::replace(&mut is_stale, true) {
                accuracy *= 2.0;
                balls = pool.evaluate(accuracy, values)?.iter().map(Fixed::to_ball).collect();
            }
            class =
                class.into_par_iter().with_min_len(64).filter(|&i| may_vanish(factor, &evaluator, &balls[i])).collect();
        }
        rest.retain(|i| class.binary_search(i).is_err());
        classes.push(class);
    }
    classes.push(rest);
    Ok(classes)
}

fn may_vanish(f: &[Integer], evaluator: &Evaluator, ball: &Ball) -> bool {
    if ball.log_radius + (f.len() as f64).log2() < ball.centre.log() {
        return evaluator.on(ball).log_lower().is_none();
    }
    // Near zero, the other terms cannot cancel a constant term.
    f[0] == 0 || ball.log_upper() + evaluator.log_majorant(0.0) >= 0.0
}
