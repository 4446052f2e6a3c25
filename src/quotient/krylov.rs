//! Writes the algebra as polynomials in one form, from the sequences l(a t^s) of a random
//! functional l (Wiedemann; Faugère and Mou).
//!
//! One sequence needs 2D terms to give a minimal polynomial of degree D. With n sequences,
//! D + D/n terms suffice, and each term costs a product with the matrix.

use super::map::MultiplicationMap;
use super::presentation::Presentation;
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::kernels::{dot, subtract_multiple};
use crate::poly::univariate::{inverse, trimmed};
use crate::poly::{Dense, LinearMap};
use crate::tuning;

/// `None` if the form does not generate the algebra or, rarely, if the functional was unlucky.
pub fn present(
    map: &MultiplicationMap,
    variables: &[Vec<u32>],
    context: Context<'_>,
) -> Result<Option<Presentation<Zp>>> {
    let (zp, dimension) = (&map.zp, map.dimension());
    let mut random = context.salted(zp.p).random();
    let mut random_element = || (0..dimension).map(|_| zp.random(&mut random)).collect::<Vec<u32>>();
    let projections: Vec<_> = (0..(map.dense_rows() / tuning::ROWS_PER_PROJECTION_SQUARED).isqrt().max(1))
        .map(|_| random_element())
        .collect();
    let checks: Vec<_> = (0..zp.draws_for(tuning::KRYLOV_CHECK_BITS)).map(|_| random_element()).collect();
    let length = dimension + (dimension + zp.draws_for(16)).div_ceil(projections.len());
    let one = super::variable(dimension, 0);
    let mut probes: Vec<Probe<'_>> =
        projections.iter().chain(&checks).chain([&one]).chain(variables).map(|element| Probe::new(element)).collect();

    let (mut functional, mut scratch) = (random_element(), Vec::new());
    for step in 0..length {
        if step % 256 == 0 {
            context.check_cancelled()?;
            context.status(format_args!("term {step} of {length}"));
        }
        let wanted = if step <= dimension { probes.len() } else { projections.len() };
        probes[..wanted].iter_mut().for_each(|probe| probe.record(zp, &functional));
        map.step_functional(&mut functional, &mut scratch);
    }

    let sequences: Vec<Vec<u32>> = probes.into_iter().map(|probe| probe.terms).collect();
    let (projections, rest) = sequences.split_at(projections.len());
    let (checks, wanted) = rest.split_at(checks.len());
    let modulus = shortest_recurrence(zp, projections);
    // No recurrence is shorter, so degree D proves that the form generates. A polynomial other
    // than its minimal one passes each check with probability 1/p.
    if modulus.len() != dimension + 1 || checks.iter().any(|terms| dot(zp, &modulus, terms) != 0) {
        return Ok(None);
    }
    let mut numerators = wanted.iter().map(|terms| numerator(zp, &modulus, terms));
    let inverse = numerators.next().and_then(|of_one| inverse(zp, &of_one, &modulus));
    let numerators = numerators.collect();
    Ok(inverse.map(|scale| Presentation { modulus, numerators, scale }))
}

/// Collects the values of functionals at one element.
struct Probe<'a> {
    element: &'a [u32],
    /// The index of the standard monomial that the element is, if it is one.
    monomial: Option<usize>,
    terms: Vec<u32>,
}

impl<'a> Probe<'a> {
    fn new(element: &'a [u32]) -> Self {
        let is_single = element.iter().filter(|&&value| value != 0).count() == 1;
        Self {
            element,
            monomial: element.iter().position(|&value| value == 1).filter(|_| is_single),
            terms: Vec::new(),
        }
    }

    fn record(&mut self, zp: &Zp, functional: &[u32]) {
        self.terms.push(self.monomial.map_or_else(|| dot(zp, self.element, functional), |index| functional[index]));
    }
}

/// The polynomial part of `modulus(T) * Σ terms[s] / T^(s+1)`.
fn numerator(zp: &Zp, modulus: &[u32], terms: &[u32]) -> Vec<u32> {
    let degree = modulus.len() - 1;
    let reversed: Vec<u32> = terms[..degree].iter().rev().copied().collect();
    trimmed(zp.convolution_part(&modulus[1..], &reversed, degree - 1..2 * degree - 1))
}

/// A monic polynomial of least degree that is a recurrence of all the sequences, which have one
/// length. This is Berlekamp-Massey for several sequences (Feng and Tzeng).
pub fn shortest_recurrence(zp: &Zp, sequences: &[Vec<u32>]) -> Vec<u32> {
    /// The recurrence as it was when it last had to grow for a sequence.
    #[derive(Clone, Default)]
    struct Failure {
        recurrence: Vec<u32>,
        /// How many windows of the sequence it had been tried on, the failing one included.
        windows: usize,
        inverse_discrepancy: u32,
    }
    let (mut recurrence, mut failures) = (vec![1], vec![Failure::default(); sequences.len()]);
    for seen in 1..=sequences.first().map_or(0, Vec::len) {
        for (terms, failure) in sequences.iter().zip(&mut failures) {
            let Some(start) = seen.checked_sub(recurrence.len()) else { break };
            let discrepancy = dot(zp, &recurrence, &terms[start..]);
            if discrepancy == 0 {
                continue;
            }
            let (factor, windows) = (zp.mul(discrepancy, failure.inverse_discrepancy), start + 1);
            if windows <= failure.windows {
                subtract_multiple(zp, &mut recurrence[failure.windows - windows..], factor, &failure.recurrence);
            } else {
                let mut longer = [&vec![0; windows - failure.windows][..], &recurrence].concat();
                subtract_multiple(zp, &mut longer, factor, &failure.recurrence);
                *failure = Failure {
                    recurrence: std::mem::replace(&mut recurrence, longer),
                    windows,
                    inverse_discrepancy: zp.inverse(discrepancy),
                };
            }
        }
    }
    recurrence
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn several_sequences_need_fewer_terms() {
        let (zp, degree) = (Zp::new(536_870_909), 60);
        let mut random = Context::for_tests(11).random();
        let expected = [zp.random_vector(degree, &mut random), vec![1]].concat();
        for count in 1..6 {
            let sequence = |_| {
                let mut terms = zp.random_vector(degree, &mut random);
                (0..degree / count).for_each(|start| terms.push(zp.neg(dot(&zp, &expected, &terms[start..]))));
                terms
            };
            assert_eq!(shortest_recurrence(&zp, &(0..count).map(sequence).collect::<Vec<_>>()), expected);
        }
    }
}
