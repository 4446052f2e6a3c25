//! The factors and the common divisor of the polynomials of a system, in the form in which they are printed.

use rug::Rational;

use super::{Factoring, Job};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::Arithmetic;
use crate::options::{FactorMethod, Options};
use crate::poly::{Polynomial, Sparse, System};
use crate::results::{Certainty, Derived, Factorization, Factorizations};
use crate::univariate::{self, CoefficientField, Poly, difference, gcd_with_cofactor, multiply, quotient, with_field};

/// The multiple of a monic polynomial that is printed: over Q, the primitive one.
fn normalised<F: Arithmetic>(field: &F, system: &System, monic: Sparse<F::Element>) -> Sparse<F::Element> {
    if system.field.is_finite() || system.field.generator().is_some() || monic.is_zero() {
        return monic;
    }
    let content: Rational = monic.map(|c| field.coordinates(c).remove(0)).primitive().1;
    monic.scaled(field, &field.embed(&content.recip()))
}

/// The factorization of each polynomial of a system into irreducible ones.
pub(crate) fn factorizations(system: &System, options: &Options, progress: &dyn Progress) -> Result<Factorizations> {
    system.require_equations()?;
    let job = Job {
        context: options.context(system, progress)?,
        by_berlekamp: options.factor_method == FactorMethod::Berlekamp,
    };
    let of_field = Certainty::of_field(&system.field, job.context)?;
    job.context.phase("factoring");
    let results = system
        .polynomials
        .iter()
        .map(|f| with_field!(&system.field, |field| factorization(&field, system, f, job)))
        .collect::<Result<_>>()?;
    let certainty =
        if system.field.is_finite() || job.by_berlekamp || options.certify { of_field } else { Certainty::Probable };
    Ok(Factorizations { results, certainty })
}

fn factorization<F: Factoring>(field: &F, system: &System, f: &Polynomial, job: Job<'_>) -> Result<Factorization> {
    let f = Sparse::from_polynomial(field, f, system.variables.len());
    let all: Vec<usize> = (0..f.variables).collect();
    let found = if f.is_zero() { Vec::new() } else { field.factors(&f, job)? };
    let mut factors: Vec<_> =
        found.into_iter().map(|(g, multiplicity)| (normalised(field, system, g), multiplicity)).collect();
    // By degree, then with the first variables first, then by the coefficients from the top.
    factors.sort_by_cached_key(|(g, _)| {
        (
            g.degree_in(&all),
            std::cmp::Reverse(g.terms.keys().last().cloned()),
            g.terms.clone().into_iter().rev().collect::<Vec<_>>(),
        )
    });
    let leads = factors.iter().fold(field.one(), |product, (g, multiplicity)| {
        field.product(&product, &field.power(&g.lead(), &(*multiplicity).into()))
    });
    Ok(Factorization {
        unit: Sparse::constant(f.variables, field.product(&f.lead(), &field.reciprocal(&leads)))
            .to_polynomial(field, system),
        factors: factors.into_iter().map(|(g, multiplicity)| (g.to_polynomial(field, system), multiplicity)).collect(),
        denominator: None,
    })
}

/// The greatest common divisor of the polynomials of a system, normalised as a factor is.
pub(crate) fn common_divisor(system: &System, options: &Options, progress: &dyn Progress) -> Result<Derived> {
    system.require_equations()?;
    let context = options.context(system, progress)?;
    context.phase("gcd");
    with_field!(&system.field, |field| gcd_in(&field, system, options.cofactors, context))
}

fn gcd_in<F: Factoring>(field: &F, system: &System, wants_cofactors: bool, context: Context<'_>) -> Result<Derived> {
    let certainty = Certainty::of_field(&system.field, context)?;
    let variables = system.variables.len();
    let mut inputs: Vec<_> = system.polynomials.iter().map(|f| Sparse::from_polynomial(field, f, variables)).collect();
    let used: Vec<usize> = (0..variables).filter(|&i| inputs.iter().any(|f| f.degree(i) > 0)).collect();
    if wants_cofactors && used.len() > 1 {
        return Err(Error::not_applicable(
            "in several variables a gcd need not be a combination of the polynomials; leave out `Options::cofactors`",
        ));
    }
    let kept = if wants_cofactors { inputs.clone() } else { Vec::new() };
    inputs.push(Sparse::new(variables, []));
    let common = normalised(field, system, field.gcd(inputs, context)?);
    let cofactors = wants_cofactors.then(|| {
        let dense = |f: &Sparse<F::Element>| {
            used.first().map_or_else(|| univariate::trimmed(vec![f.lead()]), |&variable| f.to_dense(variable))
        };
        let sparse = |f| {
            Sparse::univariate(
                variables,
                used.first().copied().unwrap_or(0),
                univariate::scaled(field, f, common.lead()),
            )
            .to_polynomial(field, system)
        };
        bezout(field, kept.iter().map(dense)).into_iter().map(sparse).collect()
    });
    Ok(Derived { system: system.with_polynomials(vec![common.to_polynomial(field, system)]), cofactors, certainty })
}

/// Multipliers of the polynomials that add up to their monic gcd.
fn bezout<F: CoefficientField>(field: &F, polynomials: impl Iterator<Item = Poly<F>>) -> Vec<Poly<F>> {
    let mut common = Vec::new();
    let mut cofactors = Vec::<Poly<F>>::new();
    for f in polynomials {
        if f.is_empty() {
            cofactors.push(f);
            continue;
        }
        let [gcd, of_common] = gcd_with_cofactor(field, &f, &common);
        cofactors.iter_mut().for_each(|cofactor| *cofactor = multiply(field, cofactor, &of_common));
        cofactors.push(quotient(field, difference(field, gcd.clone(), &multiply(field, &of_common, &common)), &f));
        common = gcd;
    }
    cofactors
}
