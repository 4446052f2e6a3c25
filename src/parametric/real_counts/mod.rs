//! The number of real solutions as a function of one parameter.
//!
//! Finitely many candidates cut the line into intervals on which the number is constant. It is then
//! counted exactly at one rational point of each interval, and at each candidate. A candidate at
//! which nothing changes is dropped.

pub mod branches;
mod candidates;
mod fibres;
mod projection;

use rug::{Integer, Rational};

use super::sweep::Quiet;
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::field::{Field, Rationals};
use crate::options::Options;
use crate::parallel;
use crate::poly::conditions::Inequality;
use crate::poly::{Polynomial, Sparse, System};
use crate::real::solve;
use crate::results::{Certainty, Coordinate};
use candidates::Candidate;
pub use candidates::Generics;
use fibres::Fibres;

/// How many real solutions a family has for each real value of its one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealCounts {
    /// A system with no equation, which has the variables, the parameter and the field.
    pub ring: System,
    /// The k values at which the number changes, in increasing order, each with its minimal polynomial.
    pub boundaries: Vec<Coordinate>,
    /// The 2k + 1 numbers of distinct real solutions: below the first boundary, at it, up to the next,
    /// and so on. `None` stands for infinitely many.
    pub counts: Vec<Option<usize>>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// A polynomial in one variable of a system and its helpers, from its coefficients.
fn in_one_variable(system: &System, variable: usize, coefficients: Vec<Rational>) -> Polynomial {
    let ring = system.with_helpers(system.conditions.helpers.len());
    Sparse::univariate(ring.variables.len(), variable, coefficients).to_polynomial(&Rationals, &ring)
}

/// The family as a problem over the real numbers, with [`Options::positive`] written as inequalities.
pub fn over_the_reals(family: &System, options: &Options) -> System {
    let mut posed = family.clone();
    let linear = |variable: usize, constant: i32| in_one_variable(family, variable, vec![constant.into(), 1.into()]);
    for variable in (0..family.unknown_count()).filter(|_| options.positive) {
        let sine = family.conditions.sine_of(variable).map(|helper| family.variables.len() + helper);
        // An angle is positive if its sine is not negative and its cosine is not 1.
        posed.nonzero.extend(sine.map(|_| linear(variable, -1)));
        let positive = linear(sine.unwrap_or(variable), 0);
        posed.conditions.inequalities.push(Inequality { positive, is_strict: sine.is_none() });
    }
    if posed.conditions.is_empty() {
        // One that always holds tells the solver that curves of complex solutions do not matter.
        let positive = in_one_variable(family, 0, vec![1.into()]);
        posed.conditions.inequalities.push(Inequality { positive, is_strict: false });
    }
    posed
}

/// The fraction with the smallest denominator that is above `low` and below `high`.
fn simplest_between(low: &Rational, high: &Rational) -> Rational {
    let next = Rational::from(low.floor_ref()) + 1_u32;
    if *low < 0 && *high > 0 {
        return Rational::new();
    }
    if *high <= 0 {
        return -simplest_between(&-high.clone(), &-low.clone());
    }
    if next < *high {
        return next;
    }
    // Both ends have one integer part, and the rest of the continued fraction is between their reciprocals.
    let whole = next - 1_u32;
    let below = Rational::from(high - &whole).recip();
    let rest = Rational::from(low - &whole);
    let above = if rest.is_zero() { below.clone() + 2_u32 } else { rest.recip() };
    whole + simplest_between(&below, &above).recip()
}

/// The ends of the interval that holds a real coordinate.
fn ends(value: &Coordinate) -> [Rational; 2] {
    let (centre, radius) = (value.disc().re.to_rational(), value.disc().radius.to_rational());
    [centre.clone() - &radius, centre + radius]
}

/// A rational number in each of the intervals that the values leave. Their discs are disjoint.
fn points_between(values: &[Coordinate]) -> Vec<Rational> {
    let (Some(first), Some(last)) = (values.first(), values.last()) else { return vec![Rational::new()] };
    let beyond = |end: &Rational| Integer::from(end.clone().abs().ceil_ref()) + 2_u32;
    let [lowest, highest] = [&ends(first)[0], &ends(last)[1]].map(Rational::clone);
    let mut cuts = vec![Rational::from(-beyond(&lowest))];
    cuts.extend(values.iter().flat_map(ends));
    cuts.push(beyond(&highest).into());
    cuts.chunks_exact(2).map(|gap| simplest_between(&gap[0], &gap[1])).collect()
}

/// The real roots of the candidates in increasing order, each with the index of its candidate.
fn real_roots(
    candidates: &[Candidate],
    name: &str,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Vec<(Coordinate, usize)>> {
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let ring = System::over(&Field::rationals(), vec![name.to_owned()]);
    let product = candidates
        .iter()
        .fold(Sparse::constant(1, 1.into()), |product, next| product.times(&Rationals, &next.polynomial));
    let system = ring.with_polynomials(vec![product.to_polynomial(&Rationals, &ring)]);
    let options = Options { real_only: true, exact: true, digits: options.digits, ..plain(options) };
    let identify = |mut root: Coordinate| {
        ring.attach(&mut root.minimal_polynomial);
        let minimal = root.minimal_polynomial.as_ref().map(|f| Sparse::from_polynomial(&Rationals, f, 1));
        let index = candidates.iter().position(|candidate| Some(&candidate.polynomial) == minimal.as_ref());
        Ok((root, index.ok_or_else(crate::ideal::failed_check)?))
    };
    solve((&system).into(), true, &options, progress)?
        .list
        .into_iter()
        .flat_map(|root| root.coordinates)
        .map(identify)
        .collect()
}

/// The options for a step on the way.
fn plain(options: &Options) -> Options {
    Options { seed: options.seed, certify: options.certify, ..Options::default() }
}

fn check(family: &System) -> Result<()> {
    family.require_parameters()?;
    family.refuse_angles_as_parameters()?;
    let refusal = if family.parameter_count > 1 {
        format!(
            "real solutions are counted along one parameter, and there are {}; give values to all but one with `ReadOptions::at`",
            family.parameters().join(", ")
        )
    } else if family.field.is_finite() {
        format!("{} has no real solutions to single out; leave out `Options::real_only`", family.field)
    } else if family.variables().is_empty() {
        "the system has no variable to solve for, but only its parameter".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::not_applicable(refusal))
}

pub fn real_counts(
    family: &System,
    generics: &dyn Generics,
    options: &Options,
    progress: &dyn Progress,
) -> Result<RealCounts> {
    check(family)?;
    let quiet = Quiet(progress);
    let posed = over_the_reals(family, options);
    progress.phase("boundaries");
    let (candidates, mut certainty) = candidates::of(&posed, generics, &plain(options), &quiet)?;
    let (roots, owners): (Vec<Coordinate>, Vec<usize>) =
        real_roots(&candidates, &family.parameters()[0], options, &quiet)?.into_iter().unzip();

    progress.phase("counts");
    progress.status(format_args!("at and between {} candidates", roots.len()));
    let points = points_between(&roots);
    let solving = Options { roots_method: options.roots_method, embedding: options.embedding, ..plain(options) };
    let fibres = Fibres { family: &posed, options: &solving, progress: &quiet };
    let mut counts = vec![None; 2 * roots.len() + 1];
    for (place, found) in parallel::each(&points, &|point| fibres.count_at(point)).into_iter().enumerate() {
        let (count, own) = found?;
        counts[2 * place] = count;
        certainty = certainty.and(own);
    }
    let at_roots = |(index, candidate): (usize, &Candidate)| {
        let places: Vec<usize> = (0..roots.len()).filter(|&place| owners[place] == index).collect();
        let (found, certainty) = match places[..] {
            [] => (Vec::new(), Certainty::Proved),
            // Two solutions meet, and are real on one side.
            _ if candidate.is_fold => {
                let mean = |&place: &usize| Some((counts[2 * place]? + counts[2 * place + 2]?) / 2);
                (places.iter().map(mean).collect(), Certainty::Proved)
            }
            _ => fibres.counts_at_roots(
                &candidate.polynomial,
                &places.iter().map(|&place| &points[place..place + 2]).collect::<Vec<_>>(),
            )?,
        };
        Ok((places, found, certainty))
    };
    for found in parallel::each(candidates.iter().enumerate(), &at_roots) {
        let (places, found, own) = found?;
        places.into_iter().zip(found).for_each(|(place, count)| counts[2 * place + 1] = count);
        certainty = certainty.and(own);
    }

    let ring = family.with_polynomials(Vec::new());
    let mut result = RealCounts { ring, boundaries: Vec::new(), counts: vec![counts[0]], certainty };
    for (root, around) in roots.into_iter().zip(counts.windows(3).step_by(2)) {
        if around.iter().any(|&count| count != around[0]) {
            result.boundaries.push(root);
            result.counts.extend(&around[1..]);
        }
    }
    Ok(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_simplest_fraction_is_strictly_inside() {
        for (low, high, expected) in
            [("-3", "5", "0"), ("0", "1", "1/2"), ("1/3", "1/2", "2/5"), ("-7/2", "-3", "-10/3"), ("2", "9", "3")]
        {
            let [low, high] = [low, high].map(|text| text.parse().unwrap());
            assert_eq!(simplest_between(&low, &high).to_string(), expected);
        }
    }
}
