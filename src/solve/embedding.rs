//! Complex solutions over a number field: with the generator as one more unknown, they are those
//! over Q at which it takes the chosen value.

use super::basis::Ideal;
use super::complex::{ComplexRoots, enclosures, meeting_pairs};
use super::parametrize::Representation;
use super::{Counts, Decimal, Embedding, Enclosure, Options, Solution, Solutions};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::modular::Primes;
use crate::poly::univariate::{QuotientRing, minus, monic};
use crate::poly::{Sparse, System, integer};
use crate::quotient::distinct_values;

/// How many different points the solutions give without their last coordinate.
fn projected_count(found: &Representation, context: Context<'_>) -> usize {
    const PRIMES: usize = 3;
    let (eliminant, mut random) = (found.eliminant(), context.random());
    // A prime or a form can only make points collide, and rarely does.
    let modulo = |zp| {
        let f = Some(monic(&zp, integer::residues(&eliminant, &zp))).filter(|f| f.len() == eliminant.len())?;
        let ring = QuotientRing::new(&zp, &f);
        let mut numerators = found.numerators[..found.numerators.len() - 1].iter();
        let form = numerators.try_fold(Vec::new(), |sum, numerator| {
            Some(minus(&zp, sum, zp.random(&mut random), &numerator.residues(&zp)?))
        })?;
        Some(distinct_values(
            &zp,
            &f,
            &ring.multiply(&form, &ring.inverse(&crate::poly::univariate::derivative(&zp, &f))?),
            &mut random,
        ))
    };
    Primes::new(context.random()).filter_map(modulo).take(PRIMES).max().unwrap_or(0)
}

/// Whether the discs meet only where the points are equal, given how many different ones there are.
fn tells_apart(points: &[Vec<&Enclosure>], count: usize) -> bool {
    let (pairs, mut first): (_, Vec<usize>) = (meeting_pairs(points), (0..points.len()).collect());
    pairs.iter().for_each(|&[earlier, later]| first[later] = first[later].min(earlier));
    pairs.iter().all(|&[a, b]| first[a] == first[b]) && (0..points.len()).filter(|&i| first[i] == i).count() == count
}

pub(super) fn solve(system: &System, ideal: &Ideal<'_>, options: &Options, context: Context<'_>) -> Result<Solutions> {
    let (variables, degree) = (system.variables.len(), system.field.degree());
    if options.embedding.is_some_and(|index| !(1..=degree).contains(&index)) {
        return Err(Error::input(format!(
            "the generator has {degree} values, so the embedding must be from 1 to {degree}"
        )));
    }
    let minimal = Sparse::from_polynomial(
        &Rationals,
        &system.minimal_polynomial().expect("the field is an extension"),
        variables + 1,
    );
    let (generator, found) = (
        Representation::of_roots(minimal.primitive().0.to_dense(variables)),
        Representation::new(ideal, true, context)?,
    );
    let mut all_complex = options.clone();
    all_complex.real_only = false;
    loop {
        let listed = |representation| ComplexRoots::new(representation, context)?.solutions(&all_complex, context);
        let (values, mut list) = (listed(&generator)?, listed(&found)?);
        let index = options.embedding.map_or_else(
            || values.iter().rposition(|value| value.real == Some(true)).unwrap_or(degree - 1),
            |index| index - 1,
        );
        let discs: Vec<&Enclosure> = values.iter().flat_map(enclosures).collect();
        let matches = |solution: &Solution| {
            (0..degree)
                .filter(|&i| enclosures(solution).last().is_some_and(|disc| !disc.is_disjoint_from(discs[i])))
                .collect::<Vec<_>>()
        };
        let (matched, is_real): (Vec<_>, _) = (list.iter().map(matches).collect(), values[index].real == Some(true));
        // Under a complex embedding, a point is real when it equals that of the conjugate solution.
        let points: Vec<Vec<&Enclosure>> =
            list.iter().map(|solution| enclosures(solution).take(variables).collect()).collect();
        if matched.iter().any(|roots| roots.len() != 1)
            || !(is_real || list.is_empty() || tells_apart(&points, projected_count(&found, context)))
        {
            all_complex.digits *= 2;
            continue;
        }
        let mut matched = matched.into_iter();
        list.retain(|_| matched.next() == Some(vec![index]));
        for solution in &mut list {
            solution.coordinates.truncate(variables);
            if !is_real && enclosures(solution).all(|disc| !disc.is_disjoint_from(&disc.conjugate())) {
                solution.real = Some(true);
                solution
                    .coordinates
                    .iter_mut()
                    .filter_map(|z| z.enclosure.as_mut())
                    .for_each(|disc| disc.im = Decimal::default());
            }
        }
        list.sort_by_key(|solution| solution.real != Some(true));
        let (real, all) = (list.iter().filter(|solution| solution.real == Some(true)).count(), found.counts());
        list.truncate(if options.real_only { real } else { list.len() });
        let embedding = Some(Embedding { index: index + 1, value: discs[index].clone() });
        return Ok(Solutions {
            counts: Counts {
                degree: all.degree / degree,
                count: all.count / degree,
                real_count: Some(real),
                embedding,
                ..all
            },
            list,
        });
    }
}
