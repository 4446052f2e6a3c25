//! Compositions f = g(h), where h is a polynomial or x + 1/x, whose group is as large as it can be.
//!
//! The roots at which h has one value are a block, and the group of g permutes the blocks. If cycle types show
//! all permutations of one block, the group is the wreath product, and no resolvent is needed.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::conjugates::{Conjugates, Pool};
use super::frobenius::{Frobenius, single_cycles};
use super::general::General;
use super::rational::primitive;
use super::{Group, Job, coefficients, irreducible};
use crate::error::Result;
use crate::field::{Rationals, Zp, is_prime};
use crate::group::giant::Giant;
use crate::group::{Permutation, names};
use crate::poly::Sparse;
use crate::tuning;
use crate::univariate::integer::residues;
use crate::univariate::{CoefficientField, Poly, divide_in_place, monic, trimmed};

/// The outer polynomial g, and a relation between a root x of f and the root y of g that it gives.
struct Composition {
    outer: Vec<Rational>,
    relation: Sparse<Integer>,
}

/// The polynomials g and h with f = g(h), where h is monic of this degree and has no constant term. The top
/// coefficients of the monic f are those of a power of h, which gives h (Kozen and Landau, 1989).
fn decomposition<F: CoefficientField>(field: &F, f: &[F::Element], size: usize) -> Option<[Poly<F>; 2]> {
    let count = (f.len() - 1) / size;
    let top = |k: usize| &f[f.len() - 1 - k];
    let mut inner = vec![field.one()];
    for k in 1..size {
        // The reverses satisfy count * f * h' = f' * h.
        let term = |j: usize| {
            field.product(&field.product(top(k - j), &inner[j]), &field.constant(k as i64 - (j * (count + 1)) as i64))
        };
        let sum = (0..k).fold(F::Element::default(), |sum, j| field.sum(&sum, &term(j)));
        inner.push(field.product(&sum, &field.reciprocal(&field.constant((count * k) as i64))));
    }
    inner.push(F::Element::default());
    inner.reverse();
    let mut outer = Vec::new();
    let mut rest = f.to_vec();
    while !rest.is_empty() {
        let quotient = divide_in_place(field, &mut rest, &inner);
        let digit = Some(trimmed(std::mem::replace(&mut rest, quotient))).filter(|digit| digit.len() < 2)?;
        outer.push(digit.into_iter().next().unwrap_or_default());
    }
    Some([outer, inner])
}

impl Composition {
    /// One whose inner map has the least degree.
    fn of(f: &[Integer]) -> Option<Self> {
        let degree = f.len() - 1;
        if degree.is_multiple_of(2) && f.iter().eq(f.iter().rev()) {
            return Some(Self::palindromic(f));
        }
        // A prime spares the long fractions of a decomposition that fails.
        let zp = Zp::new((1 << 31) - 1);
        let image = Some(monic(&zp, residues(f, &zp))).filter(|image| image.len() == f.len())?;
        let sizes = (2..=degree / 2).filter(|&size| degree.is_multiple_of(size));
        let mut likely = sizes.filter(|&size| decomposition(&zp, &image, size).is_some());
        let [outer, inner] = likely.find_map(|size| {
            decomposition(&Rationals, &monic(&Rationals, f.iter().map(Rational::from).collect()), size)
        })?;
        let terms = Sparse::univariate(2, 0, inner).terms.into_iter().chain([(vec![0, 1], Rational::from(-1))]);
        Some(Self { outer, relation: Sparse::new(2, terms).primitive().0 })
    }

    /// The coefficients of g are peeled off from the top, with the binomial expansion of (x + 1/x)^k.
    fn palindromic(f: &[Integer]) -> Self {
        let mut outer = f[f.len() / 2..].to_vec();
        for k in (0..outer.len()).rev() {
            for j in 1..=k / 2 {
                let share = Integer::from(k).binomial(j as u32) * &outer[k];
                outer[k - 2 * j] -= share;
            }
        }
        let terms = [([2, 0], 1), ([1, 1], -1), ([0, 0], 1)].map(|(monomial, c)| (monomial.to_vec(), Integer::from(c)));
        Self { outer: outer.into_iter().map(Rational::from).collect(), relation: Sparse::new(2, terms) }
    }
}

/// Whether cycle types prove that the group has all permutations of a block of this size that fix the other roots.
///
/// A single cycle of prime length lies within a block. The conjugates of a transposition generate the symmetric
/// groups of smaller blocks. A long cycle cannot move those, so it lies in one, which is then the whole block.
fn has_whole_blocks(frobenius: &Frobenius, size: usize) -> bool {
    let cycles = || frobenius.types.iter().flat_map(|lengths| single_cycles(lengths));
    let has_no_smaller_blocks = is_prime(size as u32) || cycles().any(|p| 2 * p > size);
    has_no_smaller_blocks && cycles().any(|p| p == 2)
}

/// The group and the roots, if the polynomial is such a composition.
pub fn group(frobenius: &mut Frobenius, job: Job<'_>) -> Result<Option<(General, Conjugates)>> {
    let context = job.context;
    let degree = frobenius.degree();
    let Some(Composition { outer, relation }) = Composition::of(&frobenius.polynomial) else { return Ok(None) };
    let size = relation.degree(0) as usize;
    while !has_whole_blocks(frobenius, size) {
        if frobenius.count >= tuning::GALOIS_COMPOSITION_PRIMES {
            return Ok(None);
        }
        frobenius.sample(context)?;
    }
    context.note(format_args!("a composition with all permutations of each block of {size} roots"));
    let outer = primitive(&Sparse::univariate(1, 0, outer), 0);
    let (top, of_outer) = irreducible::transitive(&mut Frobenius::new(outer, context), job)?;
    let mut factors = [Conjugates::new(&frobenius.polynomial, context)?, of_outer];
    let pool = &mut Pool::new(&mut factors, false, context);
    let block = |value: usize| coefficients::roots_in(&relation, degree + value, 0..degree, pool);
    let roots = Permutation::from_images((0..degree / size).map(block).collect::<Result<Vec<_>>>()?.concat());

    let on_blocks = top.group();
    let local = Giant { degree: size, is_alternating: false };
    let lifted =
        |g: &Permutation| Permutation::from_images(g.images().flat_map(|block| block * size..(block + 1) * size));
    let mut generators: Vec<Permutation> = local.generators().iter().map(|g| g.shifted(0, degree)).collect();
    generators.dedup();
    generators.extend(on_blocks.generators.iter().map(lifted));
    let power = |order: Integer| order.pow((degree / size) as u32);
    let mut nonabelian = top.nonabelian(context)?;
    nonabelian.extend((size >= Giant::LEAST_DEGREE).then(|| power(local.order() / 2)));
    let group = Group {
        generators: generators.iter().map(|g| g.renamed(&roots)).collect(),
        order: power(local.order()) * on_blocks.order,
        label: None,
        name: names::wreath(&if size == 2 { "C2".to_owned() } else { local.name() }, &on_blocks.name),
        is_solvable: nonabelian.is_empty(),
        certainty: on_blocks.certainty,
    };
    let [conjugates, _] = factors;
    Ok(Some((General { group, nonabelian }, conjugates)))
}
