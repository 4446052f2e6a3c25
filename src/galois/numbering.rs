//! The roots as they are printed: disjoint discs, in the order of `roots`.

use std::collections::BTreeSet;
use std::f64::consts::LOG2_10;

use super::NumberedRoot;
use super::conjugates::Conjugates;
use crate::context::Context;
use crate::error::Result;
use crate::group::Permutation;
use crate::numeric::Enclosure;
use crate::solvers::listing::meeting_pairs;

/// The roots of a factor. `digits` has an entry for each.
fn enclose(factor: &mut Conjugates, multiplicity: usize, digits: &[u32]) -> Result<Vec<NumberedRoot>> {
    /// A ball must be somewhat smaller than its printed disc, whose centre is rounded.
    const GUARD_BITS: f64 = 16.0;
    let root = |enclosure, real, exact| NumberedRoot { enclosure, exact, real, multiplicity };
    let rational = factor.rational_root().map(|x| root(Enclosure::of_rational(&x, digits[0]), true, Some(x)));
    let mut list: Vec<NumberedRoot> = rational.into_iter().collect();
    for isolated in &mut factor.roots {
        let digits = digits[list.len()].max(digits[list.len() + usize::from(!isolated.is_real)]);
        let mut bits = f64::from(digits) * LOG2_10;
        let disc = loop {
            bits += GUARD_BITS;
            isolated.refine(&factor.factor, bits)?;
            if let Some(disc) = Enclosure::of_ball(&isolated.ball, digits) {
                break disc;
            }
        };
        let conjugate = (!isolated.is_real).then(|| disc.conjugate());
        list.extend([disc].into_iter().chain(conjugate).map(|disc| root(disc, isolated.is_real, None)));
    }
    Ok(list)
}

/// The roots in their printed order, and the map from there to their order factor after factor.
pub fn number(
    factors: &mut [Conjugates],
    multiplicities: &[usize],
    digits: u32,
    context: Context<'_>,
) -> Result<(Vec<NumberedRoot>, Permutation)> {
    let mut digits = vec![digits; factors.iter().map(Conjugates::degree).sum()];
    loop {
        context.check_cancelled()?;
        let mut list = Vec::new();
        for (factor, &multiplicity) in factors.iter_mut().zip(multiplicities) {
            list.extend(enclose(factor, multiplicity, &digits[list.len()..])?);
        }
        let discs: Vec<Vec<&Enclosure>> = list.iter().map(|root| vec![&root.enclosure]).collect();
        let crowded: BTreeSet<usize> = meeting_pairs(&discs).into_iter().flatten().collect();
        if crowded.is_empty() {
            let mut order: Vec<usize> = (0..list.len()).collect();
            order.sort_by_key(|&i| (!list[i].real, &list[i].enclosure.re, &list[i].enclosure.im));
            return Ok((order.iter().map(|&i| list[i].clone()).collect(), Permutation::from_images(order)));
        }
        crowded.into_iter().for_each(|i| digits[i] += digits[i] / 2 + 1);
    }
}
