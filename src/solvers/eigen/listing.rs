//! From boxes around the solutions to the list that `roots` promises.

use std::collections::BTreeMap;
use std::f64::consts::LOG2_10;

use rayon::prelude::*;
use rug::{Float, Integer, Rational};

use super::{Enclosing, Spectrum};
use crate::context::Context;
use crate::error::Result;
use crate::numeric::Enclosure;
use crate::numeric::ball::{Ball, Point, log_of, log_sum};
use crate::numeric::precise::dot;
use crate::options::Options;
use crate::results::{Coordinate, Counts, Solution, Solutions};
use crate::solvers::listing::{exact_coordinate, in_order, overlapping, with_conjugate};
use crate::solvers::proximity::{Index, Key};
use crate::solvers::rur::fibre;
use crate::solvers::rur::rational_values::{real_interval, simple_fraction};
use crate::univariate::evaluator::Evaluator;

/// A rational coordinate is an eigenvalue of a matrix with nearly the denominator of the form's.
/// These bits beyond that show it, also if a small factor cancelled in the form.
const MARGIN_BITS: f64 = 96.0;

/// For each box, the one that holds the conjugate solution. `None` unless they are disjoint and that is clear.
pub(super) fn partners(boxes: &[Vec<Ball>]) -> Option<Vec<usize>> {
    let rough = |disc: &Ball| {
        let re = disc.centre.re.to_f64();
        let im = disc.centre.im.to_f64();
        [re, im, 1.01 * disc.log_radius.exp2() + 1e-14 * (re.abs() + im.abs()) + 1e-300]
    };
    let rough: Vec<Vec<[f64; 3]>> = boxes.iter().map(|discs| discs.iter().map(rough).collect()).collect();
    let keys: Vec<Key> = rough.iter().map(|discs| Key::of(discs.iter().copied())).collect();
    let mut index = Index::default();
    keys.iter().enumerate().for_each(|(number, &key)| index.insert(key, number));
    let only_one_met = |k: usize, sign: f64| {
        let is_far = |(a, b): (&[f64; 3], &[f64; 3])| (a[0] - b[0]).abs().max((sign * a[1] - b[1]).abs()) > a[2] + b[2];
        let is_apart = |(a, b): (&Ball, &Ball)| {
            let centre = if sign < 0.0 { a.centre.conjugate() } else { a.centre.clone() };
            centre.minus(&b.centre, 64).log() > log_sum(a.log_radius, b.log_radius) + 0.1
        };
        let mut met = index
            .candidates(keys[k])
            .filter(|&i| !rough[k].iter().zip(&rough[i]).any(is_far) && !boxes[k].iter().zip(&boxes[i]).any(is_apart));
        met.next().filter(|_| met.next().is_none())
    };
    (0..boxes.len()).into_par_iter().map(|k| only_one_met(k, 1.0).and(only_one_met(k, -1.0))).collect()
}

/// `None` if the approximations cannot be narrowed far enough.
pub(super) fn list(
    spectrum: &Spectrum<'_>,
    source: &mut dyn Enclosing,
    options: &Options,
    context: Context<'_>,
) -> Result<Option<Solutions>> {
    let count = spectrum.count();
    let scale = &spectrum.matrix.denominator;
    let mut bits = vec![f64::from(options.digits) * LOG2_10 + 32.0; count];
    let mut digits = vec![options.digits; count];
    let factors: Vec<(Evaluator, usize)> =
        spectrum.factors.iter().map(|(f, multiplicity)| (Evaluator::new(f), *multiplicity)).collect();
    loop {
        let Some(mut boxes) = source.boxes(&bits)? else { return Ok(None) };
        let Some(partners) = partners(&boxes) else {
            bits.iter_mut().for_each(|bits| *bits *= 2.0);
            continue;
        };
        let is_listed = |k: usize| partners[k] == k || (k < partners[k] && !options.real_only);
        let asked = bits.clone();
        for (k, discs) in boxes.iter_mut().enumerate() {
            if partners[k] == k {
                discs.iter_mut().for_each(|disc| disc.centre.im = Float::new(2));
            }
            let sizes =
                discs.iter().filter(|disc| disc.may_be_real()).map(|disc| disc.centre.log().max(0.0).ceil() + 1.0);
            let too_wide =
                discs.iter().any(|disc| disc.may_be_real() && disc.log_radius > -log_of(scale) - MARGIN_BITS);
            bits[k] = sizes.filter(|_| too_wide).map(|size| size + log_of(scale) + MARGIN_BITS).fold(bits[k], f64::max);
        }
        if bits != asked {
            continue;
        }
        let Some((exact, mut unsettled)) = rational_values(spectrum, &boxes, context)? else { return Ok(None) };
        let print = |k: usize| {
            let coordinate = |(j, disc): (usize, &Ball)| match exact.get(&(k, j)) {
                Some(value) => Some(exact_coordinate(value, digits[k])),
                None => Some(Coordinate::within(Enclosure::of_ball(disc, digits[k])?)),
            };
            let coordinates = boxes[k].iter().enumerate().map(coordinate).collect::<Option<_>>()?;
            Some(with_conjugate(multiplicity(&factors, &spectrum.form, &boxes[k])?, partners[k] == k, coordinates))
        };
        let printed: Vec<Option<Vec<Solution>>> =
            (0..count).into_par_iter().map(|k| if is_listed(k) { print(k) } else { Some(Vec::new()) }).collect();
        unsettled.extend((0..count).filter(|&k| printed[k].is_none()));
        unsettled.iter().for_each(|&k| bits[k] = 1.5 * asked[k]);
        if unsettled.is_empty() {
            let printed: Vec<Vec<Solution>> = printed.into_iter().flatten().collect();
            let crowded = overlapping(printed.iter().map(Vec::as_slice));
            if crowded.is_empty() {
                let real_count = Some((0..count).filter(|&k| partners[k] == k).count());
                let counts =
                    Counts { degree: spectrum.degree, count, real_count, ..Counts::of_factors(std::iter::empty()) };
                return Ok(Some(Solutions { counts, list: in_order(printed.concat()) }));
            }
            crowded.into_iter().for_each(|k| digits[k] += digits[k] / 2 + 1);
        }
        context.check_cancelled()?;
    }
}

/// Rational coordinates, by solution and variable.
type Exact = BTreeMap<(usize, usize), Rational>;

/// The rational coordinates, and the solutions at which one is in doubt. `None` if the prime that counts was unlucky.
///
/// A value is exact if as many solutions have it as there are boxes around it. A prime bounds their
/// number from above, and then they are computed and put into the equations.
fn rational_values(
    spectrum: &Spectrum<'_>,
    boxes: &[Vec<Ball>],
    context: Context<'_>,
) -> Result<Option<(Exact, Vec<usize>)>> {
    let scale = &spectrum.matrix.denominator;
    let mut exact = BTreeMap::new();
    let mut doubtful = Vec::new();
    let suggestion = |disc: &Ball| {
        let centre =
            Point::real(Float::with_val(disc.centre.re.prec() + scale.significant_bits(), &disc.centre.re * scale));
        Some(simple_fraction(&Ball { centre, log_radius: disc.log_radius + log_of(scale) + 0.1 })? / scale)
    };
    for variable in 0..spectrum.form.len() {
        let open: Vec<usize> = (0..boxes.len()).filter(|&k| boxes[k][variable].may_be_real()).collect();
        let values: std::collections::BTreeSet<Rational> =
            open.par_iter().filter_map(|&k| suggestion(&boxes[k][variable])).collect();
        let intervals: Vec<_> =
            open.iter().filter(|_| !values.is_empty()).map(|&k| (k, real_interval(&boxes[k][variable]))).collect();
        for value in values {
            let around: Vec<usize> =
                intervals.iter().filter(|(_, interval)| interval.contains(&value)).map(|entry| entry.0).collect();
            match spectrum.count_where(variable, &value) {
                Some(0) => {}
                Some(count) if count == around.len() && proved_count(spectrum, variable, &value, context)? == count => {
                    exact.extend(around.into_iter().map(|k| ((k, variable), value.clone())))
                }
                Some(count) if count > around.len() => return Ok(None),
                _ => doubtful.extend(around),
            }
        }
    }
    Ok(Some((exact, doubtful)))
}

/// That of the one factor that may vanish at the form's value.
fn multiplicity(factors: &[(Evaluator, usize)], form: &[i64], discs: &[Ball]) -> Option<usize> {
    if factors.len() <= 1 {
        return Some(factors.first().map_or(1, |factor| factor.1));
    }
    let weights: Vec<Point> = form.iter().map(|&c| Point::real(Float::with_val(64, c))).collect();
    let bits = discs.iter().map(|disc| disc.centre.re.prec().max(disc.centre.im.prec())).max()? + 64;
    let widest = discs
        .iter()
        .map(|disc| log_sum(disc.log_radius, disc.centre.log() + 16.0 - f64::from(bits)))
        .fold(f64::MIN, f64::max);
    let log_radius = widest + log_of(&form.iter().map(|c| c.abs()).sum::<Integer>()) + 0.1;
    let value = Ball { centre: dot(&weights, discs.iter().map(|disc| &disc.centre), bits), log_radius };
    let size = Some(value.centre.log().max(0.0)).filter(|size| log_radius + 20.0 < *size)?;
    let mut vanishing = factors.iter().filter(|(factor, _)| factor.within(&value, size).log_lower().is_none());
    vanishing.next().filter(|_| vanishing.next().is_none()).map(|factor| factor.1)
}

/// At least this many solutions have the value.
fn proved_count(spectrum: &Spectrum<'_>, variable: usize, value: &Rational, context: Context<'_>) -> Result<usize> {
    let mut values = vec![None; spectrum.form.len()];
    values[variable] = Some(value.clone());
    Ok(fibre::with_values(spectrum.source.ideal(), &[], &values, context)?.counts().count)
}
