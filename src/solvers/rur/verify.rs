//! Proofs, in exact arithmetic over Q, that solutions and components are right and that none is missing.

use rayon::prelude::*;
use rug::{Integer, Rational};
use rustc_hash::FxHashMap;

use super::RationalParametrization;
use super::components::{Orbits, Part};
use super::lifting::linear_form;
use crate::context::Context;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::modular::Primes;
use crate::poly::{Polynomial, TermOrder};
use crate::univariate::{integer, is_square_free, trimmed};

/// Whether the parametrization has exactly the solutions of `ideal`, whose proved basis is `proved`.
pub(crate) fn has_solutions(
    ideal: &Ideal,
    proved: &Ideal,
    found: &RationalParametrization,
    context: Context<'_>,
) -> Result<bool> {
    let counts = found.counts();
    if proved.size().1 != counts.degree || !solves(&ideal.generators, found, context)? {
        return Ok(false);
    }
    // As many distinct solutions as the degree leave no room for another, or for a multiple one.
    Ok(counts.count == counts.degree || proved_parts(ideal, proved, &Orbits::new(found, context)?, context)?.is_some())
}

/// The components from the algebra, if they are right.
pub(crate) fn proved_parts(
    ideal: &Ideal,
    proved: &Ideal,
    orbits: &Orbits<'_>,
    context: Context<'_>,
) -> Result<Option<Vec<Part>>> {
    let parts = orbits.parts(ideal, orbits.multiple_parts(ideal, context)?, context)?;
    Ok(has_parts(ideal, proved, orbits, &parts, context)?.then_some(parts))
}

/// Whether the roots of the eliminant give distinct points, and each satisfies the equations.
pub(crate) fn solves(equations: &[Polynomial], found: &RationalParametrization, context: Context<'_>) -> Result<bool> {
    context.phase("proof");
    let eliminant = found.eliminant();
    let [_, .., lead] = &eliminant[..] else { return Ok(true) };
    let stays_square_free = |zp| {
        Some(integer::residues(&eliminant, &zp)).is_some_and(|f| f.len() == eliminant.len() && is_square_free(&zp, &f))
    };
    let denominator = found.numerators.iter().fold(Integer::from(1), |lcm, numerator| lcm.lcm(&numerator.denominator));
    // The variables are the first of these over the last.
    let scaled = |f: &[Integer], factor: Integer| f.iter().map(|c| (c * &factor).into()).collect::<Vec<Integer>>();
    let mut point: Vec<Vec<Integer>> =
        found.numerators.iter().map(|x| scaled(&x.numerators, denominator.clone() / &x.denominator * lead)).collect();
    point.push(scaled(&integer::derivative(&eliminant), denominator));
    let is_multiple = |f: Vec<Integer>| integer::exact_quotient(&trimmed(f), &eliminant).is_some();
    let mut form = [vec![Integer::new()], scaled(&point[point.len() - 1], (-1).into())].concat();
    found.form.iter().zip(&point).for_each(|(&c, x)| add_multiple(&mut form, &c.into(), x));
    let vanishes = |f: &Polynomial| homogeneous_value(f, &point, context).map(is_multiple);
    Ok(Primes::new(context.random()).take(20).any(stays_square_free)
        && is_multiple(form)
        && !equations.par_iter().map(vanishes).collect::<Result<Vec<bool>>>()?.contains(&false))
}

fn add_multiple(sum: &mut Vec<Integer>, factor: &Integer, f: &[Integer]) {
    sum.resize(sum.len().max(f.len()), Integer::new());
    sum.iter_mut().zip(f).for_each(|(sum, c)| *sum += factor * c);
}

/// A multiple of the homogenised polynomial at a point whose coordinates are polynomials, by Horner's rule.
fn homogeneous_value(f: &Polynomial, point: &[Vec<Integer>], context: Context<'_>) -> Result<Vec<Integer>> {
    let total = f.degree() as u32;
    let homogenised = f.exponents().map(|monomial| [monomial, &[total - monomial.iter().sum::<u32>()]].concat());
    let mut level: FxHashMap<Vec<u32>, Vec<Integer>> =
        homogenised.zip(f.coefficients.fractions().numerators).map(|(m, c)| (m, vec![c])).collect();
    for _ in 0..total {
        for (mut monomial, value) in std::mem::take(&mut level) {
            context.check_cancelled()?;
            let variable = monomial.iter().rposition(|&e| e > 0).expect("the degree is positive");
            monomial[variable] -= 1;
            add_multiple(level.entry(monomial).or_default(), &1.into(), &integer::multiply(&value, &point[variable]));
        }
    }
    Ok(level.into_values().next().unwrap_or_default())
}

/// Whether these are the components of `ideal`, one for each factor, which is proved irreducible.
///
/// An algebra in which the form is a root of an irreducible polynomial of the full degree is a
/// field. Primary ideals with distinct such primes whose degrees add up leave nothing of the ideal out.
pub(crate) fn has_parts(
    ideal: &Ideal,
    proved: &Ideal,
    orbits: &Orbits<'_>,
    parts: &[Part],
    context: Context<'_>,
) -> Result<bool> {
    context.phase("proof");
    let context = context.nested();
    let form = linear_form(orbits.found.form.iter().copied(), ideal.variables);
    let reduced_product = |modulus: &Ideal, f: &Polynomial, g: &Polynomial| {
        Ok(modulus.divide(&[ideal.product(f, g)?], &TermOrder::Grevlex, context)?.remove(0))
    };
    let is_right =
        |(Part { primary, prime }, (factor, multiplicity)): (&Part, &(Vec<Rational>, usize))| -> Result<bool> {
            let degree = factor.len() - 1;
            let is_above = |part: &Ideal, degree: usize| {
                Ok(part.size() == (0, degree.into())
                    && part.is_basis_above(&ideal.generators, &part.generators, &TermOrder::Grevlex, context)?)
            };
            let horner = |value: Polynomial, c: &Rational| {
                Ok(ideal.combination(&reduced_product(prime, &value, &form)?, c, &ideal.one()))
            };
            if !is_above(prime, degree)? || !factor.iter().rev().skip(1).try_fold(ideal.one(), horner)?.is_zero() {
                return Ok(false);
            }
            if *multiplicity == 1 {
                return Ok(primary.generators == prime.generators);
            }
            let high_power = |g: &Polynomial| {
                (0..=multiplicity.ilog2()).try_fold(g.clone(), |power, _| reduced_product(primary, &power, &power))
            };
            Ok(is_above(primary, degree * multiplicity)?
                && prime.generators.iter().map(high_power).collect::<Result<Vec<_>>>()?.iter().all(Polynomial::is_zero))
        };
    let factors = &orbits.factors;
    Ok(parts.len() == factors.len()
        && proved.size().1
            == factors.iter().map(|(factor, multiplicity)| (factor.len() - 1) * multiplicity).sum::<usize>()
        && (0..factors.len()).all(|i| factors[..i].iter().all(|earlier| earlier.0 != factors[i].0))
        && !parts.par_iter().zip(factors).map(is_right).collect::<Result<Vec<bool>>>()?.contains(&false))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::System;

    fn ideal(text: &str) -> Ideal {
        let system: System = format!("variables: x, y\n{text}").parse().unwrap();
        Ideal::new(&system.field, 2, system.polynomials)
    }

    #[test]
    fn wrong_solutions_are_rejected() {
        let context = Context::for_tests(1);
        for (text, solved, is_right) in [
            ("x^2 - 2, y - x", "x^2 - 2, y - x", true),
            ("x^2 - 2, y - x", "x^2 - 2, y + x", false),
            ("x^2 - 1, y - x", "x - 1, y - x", false),
            ("x^2 - 1, y - x", "(x - 1)^2, y - x", false),
            ("x^2 - 1, y - x", "1", false),
            ("x^2*(x - 1)^3, y - x", "x^2*(x - 1)^3, y - x", true),
            ("x^2*(x - 1)^3, y - x", "x^3*(x - 1)^2, y - x", false),
            ("x*(x - 1), y^2", "x^2, y^2", false),
        ] {
            let found = RationalParametrization::new(&ideal(solved), true, context).unwrap().unwrap();
            let ideal = ideal(text);
            let verdict = has_solutions(&ideal, &ideal.reduced(context).unwrap(), &found, context.certifying(true));
            assert_eq!(verdict.unwrap(), is_right, "{text} by {solved}");
        }
    }

    #[test]
    fn wrong_components_are_rejected() {
        let context = Context::for_tests(2);
        let whole = ideal("x^2, y^2 - 2");
        let proved = whole.reduced(context).unwrap();
        let found = RationalParametrization::new(&whole, true, context).unwrap().unwrap();
        for (primary, prime, is_right) in [
            ("x^2, y^2 - 2", "x, y^2 - 2", true),
            ("x, y^2 - 2", "x, y^2 - 2", false),
            ("x^2, y^2 - 2", "x^2, y^2 - 2", false),
            ("x^2 - x, y^2 - 2", "x, y^2 - 2", false),
            ("x^2, y^2 - 2", "x, y^2 - 3", false),
        ] {
            let [primary, prime] = [primary, prime].map(|text| ideal(text).reduced(context).unwrap());
            let orbits = Orbits::new(&found, context).unwrap();
            assert_eq!(has_parts(&whole, &proved, &orbits, &[Part { primary, prime }], context).unwrap(), is_right);
        }
    }
}
