//! Complex solutions over a number field: with the generator as one more unknown, they are those
//! over Q at which it takes the chosen value.

use rug::Integer;

use super::listing::{enclosures, meeting_pairs};
use super::rur::RationalParametrization;
use super::rur::complex::ComplexRoots;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Generator, Radicals, Zp};
use crate::ideal::{Ideal, failed_check};
use crate::modular::Primes;
use crate::numeric::{Decimal, Enclosure};
use crate::options::Options;
use crate::poly::{Sparse, System};
use crate::quotient::{Presentation, distinct_values};
use crate::results::{Counts, Embedding, Solution, Solutions};
use crate::univariate::{self, combination, derivative, integer, monic, trimmed};

/// The solutions of a system over Q, in a form from which they can be listed.
pub(super) trait Listing {
    fn solutions(&self, options: &Options, context: Context<'_>) -> Result<Solutions>;
    /// The algebra of the radical, which has a solution, modulo a random prime.
    fn image(&self, context: Context<'_>) -> Result<(Zp, Presentation<Zp>)>;
}

impl Listing for RationalParametrization {
    fn solutions(&self, options: &Options, context: Context<'_>) -> Result<Solutions> {
        let found = ComplexRoots::new(self, context)?;
        Ok(Solutions { counts: found.counts(), list: found.solutions(options, context)? })
    }

    fn image(&self, context: Context<'_>) -> Result<(Zp, Presentation<Zp>)> {
        let eliminant = self.eliminant();
        let modulo = |zp: Zp| {
            let modulus =
                Some(monic(&zp, integer::residues(&eliminant, &zp))).filter(|f| f.len() == eliminant.len())?;
            let numerators = self.numerators.iter().map(|f| f.residues(&zp).map(trimmed)).collect::<Option<_>>()?;
            Some((
                zp,
                Presentation {
                    scale: univariate::inverse(&zp, &derivative(&zp, &modulus), &modulus)?,
                    numerators,
                    modulus,
                },
            ))
        };
        Primes::new(context.random()).find_map(modulo).ok_or_else(failed_check)
    }
}

/// The roots of a square-free polynomial in disjoint discs, in the order of `roots`, each with whether it is real.
pub(crate) fn roots_of(f: &[Integer], digits: u32, context: Context<'_>) -> Result<Vec<(Enclosure, bool)>> {
    let options = Options { digits, ..Options::default() };
    let roots = RationalParametrization::of_roots(f.to_vec()).solutions(&options, context)?.list;
    Ok(roots.iter().map(|root| (root.coordinates[0].disc().clone(), root.real == Some(true))).collect())
}

fn values_of(generator: &Generator, digits: u32, context: Context<'_>) -> Result<Vec<(Enclosure, bool)>> {
    roots_of(&Sparse::univariate(1, 0, generator.minimal_polynomial.clone()).primitive().0.to_dense(0), digits, context)
}

/// Which of its values the generator stands for by default, unless that takes more digits: the one
/// that its radicals give, or else the largest real one, or else the last.
fn default_index(generator: &Generator, values: &[(Enclosure, bool)]) -> Option<usize> {
    let Some(Radicals { centre: [re, im], radius, .. }) = &generator.radicals else {
        return Some(values.iter().rposition(|value| value.1).unwrap_or(values.len() - 1));
    };
    let meets = |disc: &Enclosure| {
        let distance = (disc.re.to_rational() - re).square() + (disc.im.to_rational() - im).square();
        distance <= (disc.radius.to_rational() + radius).square()
    };
    let mut candidates = (0..values.len()).filter(|&i| meets(&values[i].0));
    candidates.next().filter(|_| candidates.next().is_none())
}

/// The number that the generator stands for by default, to at least these digits, and whether it is real.
pub(crate) fn generator_value(
    generator: &Generator,
    mut digits: u32,
    context: Context<'_>,
) -> Result<(Enclosure, bool)> {
    loop {
        let mut values = values_of(generator, digits, context)?;
        if let Some(index) = default_index(generator, &values) {
            return Ok(values.swap_remove(index));
        }
        digits *= 2;
    }
}

/// How many different points the solutions give without their last coordinate.
fn projected_count(ideal: &Ideal, found: &dyn Listing, context: Context<'_>) -> Result<usize> {
    let last = ideal.variables - 1;
    if context.certifies() {
        let projected =
            ideal.permuted(&std::iter::once(last).chain(0..last).collect::<Vec<_>>()).eliminated(1, context)?;
        return Ok(RationalParametrization::new(&projected, true, context)?
            .map_err(|_| failed_check())?
            .counts()
            .count);
    }
    // A prime or a form can only make points collide, and rarely does.
    (0..3_u8).map(|attempt| context.salted(attempt)).try_fold(0, |most, context| {
        let (zp, image) = found.image(context)?;
        let mut random = context.random();
        let form: Vec<u32> = (0..last).map(|_| zp.random(&mut random)).collect();
        let element = trimmed(combination(&zp, image.modulus.len(), &form, &image.coordinates(&zp)));
        Ok(most.max(distinct_values(&zp, &image.modulus, &element, &mut random)))
    })
}

/// Whether the discs meet only where the points are equal, given how many different ones there are.
fn tells_apart(points: &[Vec<&Enclosure>], count: usize) -> bool {
    let pairs = meeting_pairs(points);
    let mut first: Vec<usize> = (0..points.len()).collect();
    pairs.iter().for_each(|&[earlier, later]| first[later] = first[later].min(earlier));
    pairs.iter().all(|&[a, b]| first[a] == first[b]) && (0..points.len()).filter(|&i| first[i] == i).count() == count
}

/// The solutions over the field of the system, from those of its ideal over Q.
pub(super) fn solve(
    system: &System,
    ideal: &Ideal,
    found: &dyn Listing,
    options: &Options,
    context: Context<'_>,
) -> Result<Solutions> {
    let Some(generator) = system.field.generator() else { return found.solutions(options, context) };
    let variables = system.variables.len();
    let degree = system.field.degree();
    if options.embedding.is_some_and(|index| !(1..=degree).contains(&index)) {
        return Err(Error::input(format!(
            "the generator has {degree} values, so the embedding must be from 1 to {degree}"
        )));
    }
    let mut over_q = options.clone();
    loop {
        let values = values_of(generator, over_q.digits, context)?;
        let Some(index) = options.embedding.map(|index| index - 1).or_else(|| default_index(generator, &values)) else {
            over_q.digits *= 2;
            continue;
        };
        let is_real = values[index].1;
        // At a real value of the generator, a real solution is a real point of the ideal over Q.
        over_q.real_only = options.real_only && is_real;
        let Solutions { counts: all, mut list } = found.solutions(&over_q, context)?;
        let discs: Vec<&Enclosure> = values.iter().map(|value| &value.0).collect();
        let matches = |solution: &Solution| {
            (0..degree)
                .filter(|&i| enclosures(solution).last().is_some_and(|disc| !disc.is_disjoint_from(discs[i])))
                .collect::<Vec<_>>()
        };
        let matched: Vec<_> = list.iter().map(matches).collect();
        // Under a complex embedding, a point is real when it equals that of the conjugate solution.
        let points: Vec<Vec<&Enclosure>> =
            list.iter().map(|solution| enclosures(solution).take(variables).collect()).collect();
        if matched.iter().any(|roots| roots.len() != 1)
            || !(is_real || list.is_empty() || tells_apart(&points, projected_count(ideal, found, context)?))
        {
            over_q.digits *= 2;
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
        let real = list.iter().filter(|solution| solution.real == Some(true)).count();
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
