//! Writes the algebra as polynomials in one form, from the sequences l(a t^s) of a random
//! functional l (Wiedemann, 1986; Faugère and Mou, 2017).
//!
//! One sequence needs 2D terms to give a minimal polynomial of degree D. With n sequences,
//! D + D/n terms suffice, and each term costs a product with the matrix. A matrix that is too large
//! for the cache takes several functionals in each pass instead (Coppersmith, 1994).

use super::map::MultiplicationMap;
use super::presentation::Presentation;
use super::recurrence::{Continuation, shortest_recurrence, shortest_recurrences};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Element;
use crate::groebner::FiniteField;
use crate::parallel;
use crate::tuning;
use crate::univariate::{LinearMap, inverse, trimmed, unit_vector};

/// Sequences get this many bits more than the least that can determine the recurrence, so that an
/// accidental shorter one is rare. The result is checked in any case.
const SPARE_BITS: u32 = 16;
/// A step on a small matrix is too short to be worth a report of its own.
const STEPS_PER_REPORT: usize = 256;

/// `None` if the form does not generate the algebra or, rarely, if the functional was unlucky.
pub fn present<F: FiniteField>(
    map: &MultiplicationMap<F>,
    variables: &[Vec<F::Element>],
    context: Context<'_>,
) -> Result<Option<Presentation<F>>> {
    let is_large = map.dense_rows() * map.dimension() >= tuning::KRYLOV_BLOCK_ENTRIES && !context.certifies();
    present_by(if is_large { tuning::KRYLOV_BLOCK } else { 1 }, map, variables, context)
}

/// The same, with `width` functionals at a time.
fn present_by<F: FiniteField>(
    width: usize,
    map: &MultiplicationMap<F>,
    variables: &[Vec<F::Element>],
    context: Context<'_>,
) -> Result<Option<Presentation<F>>> {
    let field = &map.field;
    let dimension = map.dimension();
    let mut random = context.salted(field.salt()).random();
    let count = match width {
        // The recurrence of one sequence of 2D terms is the true one, so a proof needs no check.
        _ if context.certifies() => 1,
        1 => (map.dense_rows() / tuning::ROWS_PER_PROJECTION_SQUARED).isqrt().max(1),
        _ => 2,
    };
    let projections = random_elements(map, count, &mut random);
    let checks = random_elements(map, field.draws(tuning::KRYLOV_CHECK_BITS), &mut random);
    let length = dimension + (dimension + field.draws(SPARE_BITS)).div_ceil(count);
    context.spend((length * dimension / tuning::DENSE_PRODUCTS_PER_WORK).saturating_mul(map.dense_rows() + count))?;
    let one = unit_vector(field, dimension, 0);
    let others = checks.iter().chain([&one]).chain(variables).map(|element| Probe::new(field, element, dimension + 1));
    let probes = projections.iter().map(|element| Probe::new(field, element, length)).chain(others).collect();
    let sequences = if width > 1 {
        by_blocks(width, map, probes, &mut random, context)?
    } else {
        Some(walk(1, map, probes, &mut random, context)?)
    };
    let Some(sequences) = sequences else { return Ok(None) };

    let (projections, rest) = sequences.split_at(projections.len());
    let (checks, wanted) = rest.split_at(checks.len());
    let modulus = shortest_recurrence(field, projections);
    // No recurrence is shorter, so degree D proves that the form generates. A polynomial other
    // than its minimal one passes each check with probability 1/q in GF(q).
    if modulus.len() != dimension + 1 || checks.iter().any(|terms| !field.dot(&modulus, terms).vanishes()) {
        return Ok(None);
    }
    let mut numerators = wanted.iter().map(|terms| numerator(field, &modulus, terms));
    let inverse = numerators.next().and_then(|of_one| inverse(field, &of_one, &modulus));
    let numerators = numerators.collect();
    Ok(inverse.map(|scale| Presentation { modulus, numerators, scale }))
}

fn random_elements<F: FiniteField>(
    map: &MultiplicationMap<F>,
    count: usize,
    random: &mut Random,
) -> Vec<Vec<F::Element>> {
    (0..count).map(|_| (0..map.dimension()).map(|_| map.field.draw(random)).collect()).collect()
}

/// The sequence of each probe, as vectors with an entry for each of `width` random functionals.
fn walk<F: FiniteField>(
    width: usize,
    map: &MultiplicationMap<F>,
    mut probes: Vec<Probe<'_, F>>,
    random: &mut Random,
    context: Context<'_>,
) -> Result<Vec<Vec<F::Element>>> {
    let mut functionals = random_elements(map, width, random);
    let length = probes.iter().map(|probe| probe.length).max();
    for step in 0..length.unwrap_or(0) {
        if step % STEPS_PER_REPORT == 0 {
            context.check_cancelled()?;
            context.status(format_args!("term {step} of {}", length.unwrap_or(0)));
        }
        let mut record = || {
            for probe in probes.iter_mut().filter(|probe| step < probe.length) {
                functionals.iter().for_each(|functional| probe.record(&map.field, functional));
            }
        };
        functionals = if map.in_parallel {
            rayon::join(|| map.step_functionals(&functionals), record).0
        } else {
            record();
            map.step_functionals(&functionals)
        };
    }
    Ok(probes.into_iter().map(|probe| probe.terms).collect())
}

/// The sequences of one functional, from a walk of `width` of them that is that much shorter. The
/// relations among them and their products with the form then continue every sequence.
fn by_blocks<F: FiniteField>(
    width: usize,
    map: &MultiplicationMap<F>,
    probes: Vec<Probe<'_, F>>,
    random: &mut Random,
    context: Context<'_>,
) -> Result<Option<Vec<Vec<F::Element>>>> {
    let field = &map.field;
    let dimension = map.dimension();
    let count = tuning::KRYLOV_BLOCK_PROJECTIONS;
    let projections = random_elements(map, count, random);
    let checks = random_elements(map, field.draws(tuning::KRYLOV_CHECK_BITS), random);
    let length = dimension.div_ceil(width) + dimension.div_ceil(count) + field.draws(SPARE_BITS) + 1;
    let elements = projections.iter().chain(&checks).map(Vec::as_slice).chain(probes.iter().map(|probe| probe.element));
    let mut sequences =
        walk(width, map, elements.map(|element| Probe::new(field, element, length)).collect(), random, context)?;
    let wanted = sequences.split_off(count + checks.len());
    let recurrences = shortest_recurrences(field, &sequences[..count], width);
    // A false relation passes each check with probability 1/q in GF(q).
    let holds = |relation: &Vec<F::Element>| {
        sequences[count..].iter().all(|terms| relation.len() <= terms.len() && field.dot(relation, terms).vanishes())
    };
    let Some(continuation) = Continuation::new(field, &recurrences).filter(|_| recurrences.iter().all(holds)) else {
        return Ok(None);
    };
    let continued = |(terms, probe): (Vec<F::Element>, &Probe<'_, F>)| continuation.first_entries(terms, probe.length);
    Ok(Some(parallel::each(wanted.into_iter().zip(&probes), &continued)))
}

/// Collects the values of functionals at one element, for `length` steps.
struct Probe<'a, F: FiniteField> {
    length: usize,
    element: &'a [F::Element],
    /// The index of the standard monomial that the element is, if it is one.
    monomial: Option<usize>,
    terms: Vec<F::Element>,
}

impl<'a, F: FiniteField> Probe<'a, F> {
    fn new(field: &F, element: &'a [F::Element], length: usize) -> Self {
        let one = field.one();
        let is_single = element.iter().filter(|value| !value.vanishes()).count() == 1;
        Self {
            length,
            element,
            monomial: element.iter().position(|&value| value == one).filter(|_| is_single),
            terms: Vec::new(),
        }
    }

    fn record(&mut self, field: &F, functional: &[F::Element]) {
        self.terms.push(self.monomial.map_or_else(|| field.dot(self.element, functional), |index| functional[index]));
    }
}

/// The polynomial part of `modulus(T) * Σ terms[s] / T^(s+1)`.
fn numerator<F: FiniteField>(field: &F, modulus: &[F::Element], terms: &[F::Element]) -> Vec<F::Element> {
    let degree = modulus.len() - 1;
    let reversed: Vec<F::Element> = terms[..degree].iter().rev().copied().collect();
    trimmed(field.convolution_part(&modulus[1..], &reversed, degree - 1..2 * degree - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Zp;
    use crate::groebner::{Generators, f4};
    use crate::poly::{System, TermOrder};
    use crate::quotient::{MapPlan, ModularAlgebra};

    #[test]
    fn blocks_give_the_presentation_of_single_steps() {
        let context = Context::for_tests(13);
        for (last, p, generates) in
            [("z^5 + x*y + 3", 32_003, true), ("z^5 + x + 1", 536_870_909, true), ("z^5 + 2", 32_003, false)]
        {
            let system: System = format!("x^4 + y*z^2 + 7*y + 2, y^3 + x^2 + 5*x*z + 1, {last}").parse().unwrap();
            let zp = Zp::new(p);
            let input =
                Generators::from_polynomials(&system.polynomials, 3, &TermOrder::Grevlex, &zp).unwrap().unwrap();
            let ModularAlgebra { basis, staircase, .. } =
                ModularAlgebra::new(f4::basis(input, &zp, context).unwrap(), &zp).unwrap();
            let plan = MapPlan::new(&basis, &staircase, &[0, 0, 1], &zp, context).unwrap();
            let map = plan.map(&basis.supports, &basis.coefficients, &staircase, &zp, context);
            let variables = staircase.variables(&basis.supports, &basis.coefficients, &zp);
            let [single, block] = [1, tuning::KRYLOV_BLOCK].map(|width| {
                let found = present_by(width, &map, &variables, context).unwrap();
                found.map(|found| (found.coordinates(&zp), found.modulus))
            });
            assert_eq!((block.is_some(), block), (generates, single));
        }
    }
}
