//! The Galois group of one polynomial over a number field Q(a).
//!
//! Its roots are among those of its norm, which is a polynomial over Q. The group is the stabilizer of a in
//! the group over Q of the norm times the minimal polynomial of a.

use rug::{Integer, Rational};

use super::frobenius::{cycle_type, primes, single_cycles};
use super::rational::{Roots, primitive};
use super::{GaloisGroup, Group, Job, NumberedRoot, coefficients};
use crate::error::Result;
use crate::factor::finite;
use crate::field::Generator;
use crate::group::giant::Giant;
use crate::group::{PermutationGroup, blocks};
use crate::poly::{Polynomial, Sparse};
use crate::results::{Certainty, Embedding};
use crate::solvers::generator_value;
use crate::tuning;
use crate::univariate::integer::{multiply, residues};
use crate::univariate::{evaluate, is_square_free, monic};

pub fn group(f: &Polynomial, variable: usize, generator: &Generator, job: Job<'_>) -> Result<GaloisGroup> {
    coefficients::refuse_options(job)?;
    let factors = coefficients::factors(f.clone(), job.system, job)?;
    // The variables of these are x and a.
    let last = job.system.variables.len();
    let in_two = |g: &Polynomial| Sparse::new(2, g.terms().map(|(c, e)| (vec![e[variable], e[last]], c)));
    let parts: Vec<Sparse<Rational>> = factors.iter().map(|(g, _)| in_two(g)).collect();
    let modulus = Sparse::univariate(2, 1, generator.minimal_polynomial.clone());
    let minimal = primitive(&modulus, 1);
    let mut product = minimal.clone();
    for part in &parts {
        let norm = if part.degree(1) == 0 { part.clone() } else { coefficients::eliminate(&[&modulus, part], 1, job)? };
        product = multiply(&product, &primitive(&norm, 0));
    }
    let parts: Vec<Sparse<Integer>> = parts.iter().map(|part| part.primitive().0).collect();
    let (mut roots, over_q) = match &parts[..] {
        [] => (Roots::of(product, job)?, None),
        [part] if is_symmetric(part, &minimal, job)? => (Roots::of(product, job)?, None),
        _ => Roots::with_group(product, job).map(|(roots, group)| (roots, Some(group)))?,
    };

    let values = roots.by_factor().into_iter().find(|factor| factor.0 == minimal).unwrap_or_default().1;
    let index = embedding(generator, &values, &roots.list, job)?;
    let mut pool = roots.pool(job);
    let places = parts.iter().map(|part| coefficients::roots_in(part, values[index], 0..pool.degree(), &mut pool));
    let (factors, places) = coefficients::renumbered(factors, &places.collect::<Result<Vec<_>>>()?);
    let count = places.len();
    let (generators, certainty) = match over_q {
        None if count < 2 => (Vec::new(), Certainty::Proved),
        None => (Giant { degree: count, is_alternating: false }.generators(), Certainty::Proved),
        Some(group) => {
            let whole = PermutationGroup::on_points(roots.list.len(), &group.generators);
            let points: Vec<Vec<usize>> = places.iter().map(|&place| vec![place]).collect();
            (blocks::action(whole.stabilizer(&[values[index] + 1])?.generators(), &points), group.certainty)
        }
    };
    let list: Vec<NumberedRoot> = places.iter().map(|&place| roots.list[place].clone()).collect();
    let embedding = Embedding { index: index + 1, value: roots.list[values[index]].enclosure.clone() };
    let group = Group::generated(count, &generators, certainty, job.context);
    Ok(GaloisGroup { embedding: Some(embedding), ..GaloisGroup::new(f, group, factors, list) })
}

/// Which of its `values`, the numbers of some of `roots`, the generator stands for.
fn embedding(generator: &Generator, values: &[usize], roots: &[NumberedRoot], job: Job<'_>) -> Result<usize> {
    let mut digits = job.options.digits;
    loop {
        let (disc, _) = generator_value(generator, digits, job.context.nested())?;
        let mut meeting = (0..values.len()).filter(|&i| !roots[values[i]].enclosure.is_disjoint_from(&disc));
        if let (Some(index), None) = (meeting.next(), meeting.next()) {
            return Ok(index);
        }
        digits *= 2;
    }
}

/// Whether primes of degree 1 prove that an irreducible g(x, a) has the symmetric group, which spares the work
/// on its norm. A long cycle of prime length makes the group primitive, and a transposition then symmetric.
fn is_symmetric(g: &Sparse<Integer>, minimal: &[Integer], job: Job<'_>) -> Result<bool> {
    let context = job.context.nested();
    let degree = g.degree(0) as usize;
    let in_a: Vec<Vec<Integer>> = g.coefficients(0).iter().map(|c| c.to_dense(1)).collect();
    let [mut is_primitive, mut has_transposition] = [degree < 2; 2];
    for zp in primes(context).take(tuning::GALOIS_LEVEL_PRIMES) {
        let modulus = monic(&zp, residues(minimal, &zp));
        if is_primitive && has_transposition || modulus.len() < minimal.len() || !is_square_free(&zp, &modulus) {
            continue;
        }
        for a in finite::roots(&zp, &modulus, context)? {
            let image: Vec<Integer> = in_a.iter().map(|c| evaluate(&zp, &residues(c, &zp), a).into()).collect();
            for length in single_cycles(&cycle_type(&image, &zp, context)?.unwrap_or_default()) {
                is_primitive |= 2 * length > degree;
                has_transposition |= length == 2;
            }
        }
    }
    Ok(is_primitive && has_transposition)
}
