//! Chooses a generating linear form. Small coefficients keep the result over Q short.
//!
//! A form generates the algebra if its minimal polynomial has the algebra's dimension as its degree. In a
//! presentation that degree is cheap to find, by power projection (Shoup, 1999).

use super::Presentation;
use super::recurrence::shortest_recurrence;
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::{Element, Zp};
use crate::linalg::kernels::dot;
use crate::univariate::{CoefficientField, QuotientRing, minus, unit_vector};

/// The last variable, and then random forms that are not zero.
pub fn forms<F: CoefficientField>(
    field: &F,
    variables: usize,
    context: Context<'_>,
) -> impl Iterator<Item = Vec<F::Element>> {
    let mut random = context.random();
    let drawn = std::iter::repeat_with(move || (0..variables).map(|_| field.draw(&mut random)).collect::<Vec<_>>());
    std::iter::once(unit_vector(field, variables, variables - 1))
        .chain(drawn.filter(|form| !form.iter().all(Element::vanishes)))
}

/// Starts from the last variable. Each other variable joins with the first coefficient in
/// 1, -1, 2, -2, ... that does as well as a random one. All lucky primes make the same choice.
pub fn small_form(algebra: &Presentation<Zp>, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<i64>>> {
    let mut random = context.salted(zp.p).random();
    let dimension = algebra.modulus.len() - 1;
    let coordinates = algebra.coordinates(zp);
    let powers = PowerProjection::new(zp, &algebra.modulus, &mut random);
    let mut form: Vec<i64> = super::last_variable(coordinates.len());
    let mut element = coordinates[coordinates.len() - 1].clone();
    let mut degree = powers.minimal_degree(&element, dimension);
    // At multiple points a variable may help only once another has joined, so all get further turns.
    let mut turns = (0..form.len()).rev().cycle().skip(1);
    let mut idle = 0;
    while let Some(index) = turns.next().filter(|_| degree < dimension && idle < form.len()) {
        let joined = |factor: u32| minus(zp, element.clone(), zp.neg(factor), &coordinates[index]);
        let best = powers.minimal_degree(&joined(zp.random(&mut random)), dimension);
        let sizes = std::iter::successors(Some(1_i64), |size| Some(size + 1 + size / 4));
        let mut candidates = sizes.take_while(|&size| size < i64::from(zp.p)).flat_map(|size| [size, -size]);
        let mut chosen = 0;
        while degree < best {
            context.check_cancelled()?;
            let Some(candidate) = candidates.next() else { return Ok(None) };
            chosen = candidate;
            degree = powers.minimal_degree(&joined(zp.signed(candidate)), best);
        }
        element = joined(zp.signed(chosen));
        form[index] += chosen;
        idle = if chosen == 0 { idle + 1 } else { 0 };
    }
    Ok((degree == dimension).then_some(form))
}

/// How many values `element` takes at the roots of a monic square-free polynomial, or rarely fewer.
pub fn distinct_values(zp: &Zp, modulus: &[u32], element: &[u32], random: &mut Random) -> usize {
    PowerProjection::new(zp, modulus, random).minimal_degree(element, modulus.len() - 1)
}

/// The values of a random functional at the powers of an element, by baby and giant steps (Shoup).
struct PowerProjection<'a> {
    zp: &'a Zp,
    ring: QuotientRing<'a, Zp>,
    /// The functional at 1, t, ..., t^(2D - 1).
    moments: Vec<u32>,
}

impl<'a> PowerProjection<'a> {
    fn new(zp: &'a Zp, modulus: &'a [u32], random: &mut Random) -> Self {
        let dimension = modulus.len() - 1;
        let mut moments: Vec<u32> = (0..dimension).map(|_| zp.random(random)).collect();
        (0..dimension).for_each(|start| moments.push(zp.neg(dot(zp, modulus, &moments[start..]))));
        Self { zp, ring: QuotientRing::new(zp, modulus), moments }
    }

    /// The degree, at most `bound`, of the element's minimal polynomial.
    fn minimal_degree(&self, element: &[u32], bound: usize) -> usize {
        let zp = self.zp;
        let dimension = self.moments.len() / 2;
        let powers = std::iter::successors(Some(vec![1]), |power| Some(self.ring.multiply(power, element)));
        let mut babies: Vec<Vec<u32>> = powers.take((3 * bound).isqrt() + 1).collect();
        let stride = babies.pop().expect("at least two powers were taken");
        let mut giant = vec![1];
        let mut terms = Vec::new();
        while terms.len() < 2 * bound {
            let reversed: Vec<u32> = (0..dimension).rev().map(|k| giant.get(k).copied().unwrap_or(0)).collect();
            let shifted_functional = zp.convolution_part(&reversed, &self.moments, dimension - 1..2 * dimension - 1);
            terms.extend(babies.iter().map(|baby| dot(zp, baby, &shifted_functional)));
            giant = self.ring.multiply(&giant, &stride);
        }
        shortest_recurrence(zp, &[terms]).len() - 1
    }
}
