//! What number fields and parameters share: a polynomial's factors over such a field, and which roots are theirs.

use std::ops::Range;

use rug::Integer;
use rug::ops::Pow;

use super::conjugates::{Pool, accuracies, inseparable};
use super::fixed::Fixed;
use super::{GaloisFactor, Job};
use crate::error::{Error, Result};
use crate::factor::factorizations;
use crate::field::{Field, Rationals};
use crate::options::{GaloisMethod, Options};
use crate::poly::{Polynomial, Sparse, System};
use crate::resultant::{ResultantKind, resultant};

/// The methods for these fields start from the group over Q, and go no further than the group.
pub fn refuse_options(job: Job<'_>) -> Result<()> {
    if job.options.splitting_field {
        return Err(Error::not_applicable(
            "`Options::splitting_field` works over Q and prime fields, with no parameters",
        ));
    }
    if job.options.galois_method == GaloisMethod::SplittingAlgebra {
        return Err(Error::not_applicable("the splitting algebra is decomposed over Q only; use `GaloisMethod::Auto`"));
    }
    Ok(())
}

/// Passes on the cancellation of a computation, and nothing that would print.
struct Quiet<'a>(Job<'a>);

impl crate::context::Progress for Quiet<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.progress.is_cancelled()
    }
}

fn certifying(job: Job<'_>) -> Options {
    Options { certify: true, seed: job.options.seed, ..Options::default() }
}

/// A ring over Q with so many variables.
pub fn ring(count: usize) -> System {
    System::over(&Field::rationals(), (0..count).map(|i| format!("x{i}")).collect())
}

/// The factors of `f` in a ring with no parameters, proved irreducible, with their multiplicities.
pub fn factors(f: Polynomial, ring: &System, job: Job<'_>) -> Result<Vec<(Polynomial, usize)>> {
    let found = factorizations(&ring.with_polynomials(vec![f]), &certifying(job), &Quiet(job))?;
    Ok(found.results.into_iter().flat_map(|result| result.factors).collect())
}

/// The proved resultant of two polynomials over Q, or the discriminant of one. The variable keeps its place.
pub fn eliminate(
    polynomials: &[&Sparse<rug::Rational>],
    variable: usize,
    job: Job<'_>,
) -> Result<Sparse<rug::Rational>> {
    let count = polynomials[0].variables;
    let ring = ring(count);
    let system = ring.with_polynomials(polynomials.iter().map(|f| f.to_polynomial(&Rationals, &ring)).collect());
    let kind = if polynomials.len() == 1 { ResultantKind::Discriminant } else { ResultantKind::Sylvester };
    let found = resultant(&system, kind, &[&ring.variables[variable]], &certifying(job), &Quiet(job))?.system;
    let places = ring.indices_of(&found.variables)?;
    let widened = |monomial: &[u32]| {
        let mut exponents = vec![0; count];
        places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
        exponents
    };
    Ok(Sparse::from_polynomial(&Rationals, &found.polynomials[0], places.len()).with_monomials(count, widened))
}

/// The places of the roots of g(x, a), which are all simple and all `among` some places. The second variable of `g` is
/// a, which is the root at the place `generator`.
pub fn roots_in(g: &Sparse<Integer>, generator: usize, among: Range<usize>, pool: &mut Pool<'_>) -> Result<Vec<usize>> {
    let scales = pool.scales();
    let degrees = [g.degree(0), g.degree(1)];
    let in_x = g.coefficients(0);
    // The pool has the roots times their scales, so the value is taken times powers of those.
    let values = |roots: &[Fixed]| {
        let bits = roots[0].bits;
        let powers = |place: usize, degree: u32| -> Vec<Fixed> {
            let powers = std::iter::successors(Some(Fixed::integer(1, bits)), |power| Some(power.times(&roots[place])));
            (0..=degree).rev().zip(powers).map(|(rest, power)| power.scaled(&scales[place].clone().pow(rest))).collect()
        };
        let of_a = powers(generator, degrees[1]);
        let at_a = |c: &Sparse<Integer>| Fixed::sum(c.terms.iter().map(|(e, c)| of_a[e[1] as usize].scaled(c)), bits);
        let coefficients: Vec<Fixed> = in_x.iter().map(at_a).collect();
        let value = |place: usize| {
            Fixed::sum(powers(place, degrees[0]).iter().zip(&coefficients).map(|(power, c)| power.times(c)), bits)
        };
        among.clone().map(value).collect()
    };
    for accuracy in accuracies() {
        let values = pool.evaluate(accuracy, &values)?;
        let may_vanish = |z: &Fixed| z.is_small(&z.re, 0.0) && z.is_small(&z.im, 0.0);
        let places: Vec<usize> = among.clone().filter(|&place| may_vanish(&values[place - among.start])).collect();
        if places.len() == degrees[0] as usize {
            return Ok(places);
        }
    }
    Err(inseparable())
}

/// The factors with their roots, numbered among those of all factors, and the places of those in order.
pub fn renumbered(factors: Vec<(Polynomial, usize)>, places: &[Vec<usize>]) -> (Vec<GaloisFactor>, Vec<usize>) {
    let mut all = places.concat();
    all.sort_unstable();
    let describe = |((polynomial, multiplicity), own): ((Polynomial, usize), &Vec<usize>)| {
        let numbers: Vec<usize> = own.iter().map(|place| all.partition_point(|other| other < place)).collect();
        GaloisFactor::new(polynomial, multiplicity, &numbers)
    };
    (factors.into_iter().zip(places).map(describe).collect(), all)
}
