//! Keeps the digits that hold on every processor (after the perturbation method of La Porte and Vignes 1974).
//!
//! Processors round differently. So all is computed a second time, from matrices that were shaken by
//! far more than their rounding errors, and only the digits that this leaves alone are kept. The
//! shaking is the same everywhere, and so is the number of digits.

use ndarray_linalg::c64;

use super::algebra::Unit;
use super::centres::{Centre, Estimate};
use super::{Cluster, Clusters};
use crate::poly::System;

/// No number is trusted beyond this share of its natural size, however little it moved.
const FINEST: f64 = 3e-9;

pub struct Agreed {
    pub clusters: Clusters,
    /// The farthest that the shaking moved a centre, in the units of the variables, or a singular value.
    pub movement: f64,
}

/// The exponent of the least power of ten that exceeds an error.
fn place_above(error: f64) -> i32 {
    error.log10().ceil() as i32
}

/// The same in steps of a hundred, so that rounding errors even more rarely tip the choice.
fn even_place_above(error: f64) -> i32 {
    2 * place_above(error.sqrt())
}

/// The nearest multiple of 10^`place`.
fn rounded(x: f64, place: i32) -> f64 {
    // Reading it as a decimal gives the double that prints with no further digit. Adding 0 drops the sign of -0.
    format!("{}e{place}", (x / 10_f64.powi(place)).round()).parse().unwrap_or(x) + 0.0
}

/// The largest difference of two coordinates, in their units.
fn distance(a: &Centre, b: &Centre, units: &[Unit]) -> f64 {
    a.point.iter().zip(&b.point).zip(units).map(|((a, b), unit)| (a - b).norm() / unit.length).fold(0.0, f64::max)
}

/// `None` if the shaking moved the centre so far that it could be taken for another.
fn stable_cluster(index: usize, plain: &[Centre], shaken: &[Centre], units: &[Unit]) -> Option<Cluster> {
    /// Rounding to a power of ten may add ten times the movement.
    const MARGIN: f64 = 30.0;
    let centre = &plain[index];
    let away = |other: &Centre| distance(centre, other, units);
    let twin = shaken.iter().min_by(|a, b| away(a).total_cmp(&away(b)))?;
    let others = plain[..index].iter().chain(&plain[index + 1..]);
    if twin.size != centre.size || MARGIN * away(twin).max(FINEST) > others.map(away).fold(1.0, f64::min) {
        return None;
    }
    let coordinate = |((z, moved), unit): ((&c64, &c64), &Unit)| {
        let natural_size = z.norm().max(unit.length.min(unit.least_size));
        let place = place_above((z - moved).norm().max(FINEST * natural_size).max(f64::EPSILON * MARGIN * unit.length));
        [z.re, z.im].map(|part| rounded(part, place))
    };
    Some(Cluster {
        size: centre.size,
        centre: centre.point.iter().zip(&twin.point).zip(units).map(coordinate).collect(),
    })
}

/// What both estimates agree on. `None` if that does not tell the clusters apart.
pub fn agreed(ring: &System, plain: &Estimate, shaken: &Estimate, units: &[Unit]) -> Option<Agreed> {
    let rank = plain.centres.len();
    let stable = |index| stable_cluster(index, &plain.centres, &shaken.centres, units);
    let mut list: Vec<Cluster> = (0..rank).map(stable).collect::<Option<_>>()?;
    let is_complex = |cluster: &Cluster| cluster.centre.iter().any(|[_, im]| *im != 0.0);
    // Coordinates that are equal but for their last digits must not decide the order.
    let key = |cluster: &Cluster| {
        let coarse = |(parts, unit): (&[f64; 2], &Unit)| parts.map(|x| (x / unit.length * 1e6 + 0.37).floor() as i64);
        (is_complex(cluster), cluster.centre.iter().zip(units).map(coarse).collect::<Vec<_>>())
    };
    list.sort_by(|a, b| key(a).cmp(&key(b)).then(a.centre.partial_cmp(&b.centre).unwrap_or(std::cmp::Ordering::Equal)));

    // A singular value that should be 0 responds with the size of the shaking, so that bounds the errors of all.
    let moved = (&plain.singular_values - &shaken.singular_values).fold(FINEST, |most, x| most.max(x.abs()));
    let place = even_place_above(moved);
    let to_twin = |centre| shaken.centres.iter().map(|twin| distance(centre, twin, units)).fold(f64::MAX, f64::min);
    let movement = plain.centres.iter().map(to_twin).fold(moved, f64::max);
    let singular_values: Vec<f64> = plain.singular_values.iter().map(|&value| rounded(value, place)).collect();
    let gap = singular_values.get(rank).map(|next| (singular_values[rank - 1] / next.max(10_f64.powi(place))).max(1.0));

    let area = units.iter().map(|unit| unit.length).fold(0.0, f64::max).powi(2);
    let moved = (plain.commutator_norm - shaken.commutator_norm).abs().max(FINEST * area);
    let clusters = Clusters {
        ring: ring.clone(),
        degree: singular_values.len(),
        singular_values,
        gap,
        commutator_norm: rounded(plain.commutator_norm, even_place_above(moved)),
        list,
    };
    Some(Agreed { clusters, movement })
}
