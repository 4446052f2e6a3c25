//! Kronecker's method over Q: modulo a prime, then p-adically or by further primes.
//!
//! Simple solutions are lifted by Newton's method, and multiple ones go through the driver.

use rug::Integer;

use super::lifting::{Adic, Lifting};
use super::run::{self, Outcome, Risk, Run};
use super::setting::Space;
use crate::context::Context;
use crate::error::Result;
use crate::field::{BigModulus, Fractions, Zp};
use crate::ideal::{Ideal, Table, failed_check, lift_table};
use crate::modular::{Image, Primes, lift_each, rational};
use crate::program::Circuit;
use crate::quotient::{Presentation, small_form};
use crate::solvers::rur::RationalParametrization;
use crate::solvers::rur::components::Orbits;
use crate::solvers::rur::lifting::Shape;
use crate::univariate::{QuotientRing, combination, gcd, padded, sum, trimmed};

/// The solutions modulo a prime. With a form, they are simple and can be lifted p-adically.
struct Modular {
    image: Image<Shape>,
    regular: Option<Regular>,
}

/// The run that found simple solutions, a small form that separates them, and their presentation by it.
type Regular = (Box<Run<Zp>>, Vec<i64>, Presentation<Zp>);

fn modular(circuit: &Circuit, space: &Space, zp: &Zp, context: Context<'_>) -> Result<Option<Modular>> {
    let variables = circuit.ring.variables.len();
    let context = context.salted(zp.p);
    let run = match run::run(zp, circuit, space, false, &mut Risk::default(), context)? {
        Outcome::Unlucky => return Ok(None),
        Outcome::Dimension(dimension) => {
            return Ok(Some(Modular { image: Shape::degenerate(dimension, variables), regular: None }));
        }
        Outcome::Points(run) => run,
    };
    let Some(form) = small_form(&run.presentation(zp, false), zp, context)? else { return Ok(None) };
    let found = run.parametrization(zp, &form.iter().map(|&c| zp.signed(c)).collect::<Vec<_>>(), context)?;
    Ok(found.map(|(parametrization, presentation)| Modular {
        image: Shape::image(form.clone(), parametrization, variables),
        regular: (run.is_regular && !run.setting.inputs.is_empty()).then_some((run, form, presentation)),
    }))
}

/// The solutions, or their dimension if that is positive.
pub(crate) fn parametrization(circuit: &Circuit, context: Context<'_>) -> Result<Result<RationalParametrization, i64>> {
    let variables = circuit.ring.variables.len();
    let Some(space) = Space::new(circuit) else {
        let shape = Shape::degenerate(-1, variables).shape;
        let groups = vec![Fractions::of(&[]); variables];
        return Ok(RationalParametrization::from_groups(shape, groups));
    };
    let mut primes = Primes::new(context.random());
    context.phase("Kronecker");
    let (teacher, judge) = primes.next().zip(primes.next()).ok_or_else(failed_check)?;
    let (first, second) = rayon::join(
        || modular(circuit, &space, &teacher, context),
        || modular(circuit, &space, &judge, context.nested()),
    );
    if let (Some(Modular { image, regular: Some((run, form, presentation)) }), Some(Modular { image: reference, .. })) =
        (first?, second?)
        && image.shape == reference.shape
        && let Some(groups) = lift_adically(*run, &form, &presentation, &teacher, (&judge, &reference.values), context)?
    {
        return Ok(RationalParametrization::from_groups(image.shape, groups));
    }
    let solve = |zp: &Zp| Ok(modular(circuit, &space, zp, context.nested())?.map(|found| found.image));
    lift_each(solve, |shape| shape.groups(variables), &mut primes, context)
        .map(|(shape, groups)| RationalParametrization::from_groups(shape, groups))
}

/// Doubles the digits until the fractions equal the `reference`, on which the program was
/// evaluated modulo another prime.
fn lift_adically(
    Run { mut setting, .. }: Run<Zp>,
    form: &[i64],
    presentation: &Presentation<Zp>,
    zp: &Zp,
    (judge, reference): (&Zp, &[u32]),
    context: Context<'_>,
) -> Result<Option<Vec<Fractions>>> {
    const MOST_DIGITS: usize = 1 << 22;
    context.phase("p-adic lifting");
    let primitive = setting
        .scheme
        .linear(0.into(), setting.variables.iter().zip(form).map(|(&x, &c)| (x, c.into())).collect::<Vec<_>>());
    let integers = |f: &Vec<u32>| f.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>();
    let modulus = integers(&presentation.modulus);
    let unknowns = presentation.numerators[form.len()..].iter().map(integers).collect();
    let mut lifting = Lifting {
        adic: zp,
        setting: &setting,
        primitive,
        precision: 1,
        modulus,
        unknowns,
        parameter: None,
        inverses: Vec::new(),
    };
    while lifting.precision < MOST_DIGITS && lifting.step(2 * lifting.precision).is_some() {
        context.check_cancelled()?;
        context.status(format_args!("{} digits", lifting.precision));
        let ring = zp.ring(lifting.precision);
        let count = lifting.modulus.len() - 1;
        let Some(eliminant) = fractions(&lifting.modulus, Integer::from(1), &ring) else { continue };
        let numerator = |f: Vec<Integer>| fractions(&padded(f, count), eliminant.denominator.clone(), &ring);
        let Some(mut groups) =
            lifting.numerators(&setting.variables).into_iter().map(numerator).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        groups.push(eliminant);
        match groups.iter().map(|group| group.residues(judge)).collect::<Option<Vec<_>>>() {
            Some(residues) if residues.concat() == reference => return Ok(Some(groups)),
            _ => break,
        }
    }
    Ok(None)
}

/// The residues as fractions over a multiple of `denominator`, if they are short.
fn fractions(values: &[Integer], mut denominator: Integer, ring: &BigModulus) -> Option<Fractions> {
    let numerator = |value: &Integer, denominator: &Integer| ring.symmetric((value * denominator).into());
    let most_bits = ring.0.significant_bits().saturating_sub(crate::tuning::RECONSTRUCTION_MARGIN_BITS);
    for value in values {
        if numerator(value, &denominator).significant_bits() >= most_bits {
            denominator *= rational::denominator(&numerator(value, &denominator), &ring.0)?;
        }
    }
    let numerators: Vec<Integer> = values.iter().map(|value| numerator(value, &denominator)).collect();
    numerators
        .iter()
        .all(|numerator| numerator.significant_bits() < most_bits)
        .then_some(Fractions { numerators, denominator })
}

/// The primary ideals that are not prime, as ideals of `ring`, from the local algebras modulo primes.
pub(crate) fn multiple_parts(
    circuit: &Circuit,
    orbits: &Orbits<'_>,
    ring: &Ideal,
    context: Context<'_>,
) -> Result<Vec<Ideal>> {
    let Some(space) = Space::new(circuit).filter(|_| orbits.factors.iter().any(|factor| factor.1 > 1)) else {
        return Ok(Vec::new());
    };
    let solve = |zp: &Zp, context: Context<'_>| {
        let outcome = run::run(zp, circuit, &space, true, &mut Risk::default(), context)?;
        let (Outcome::Points(run), Some(factors)) = (outcome, orbits.factors_in(zp)) else { return Ok(None) };
        let Presentation { modulus, numerators, .. } = run.presentation(zp, false);
        let points = QuotientRing::new(zp, &modulus);
        let form = trimmed(combination(zp, modulus.len(), &orbits.form_in(zp), &numerators));
        let primary = |(factor, _): &(Vec<u32>, usize)| {
            let value = factor.iter().rev().fold(Vec::new(), |value, &c| sum(zp, points.multiply(&value, &form), &[c]));
            run.primary_ideal(zp, &gcd(zp, modulus.clone(), value), context)
        };
        Ok(factors
            .iter()
            .filter(|factor| factor.1 > 1)
            .map(primary)
            .collect::<Result<Option<_>>>()?
            .map(Table::of_bases))
    };
    Ok(lift_table(&solve, context.certifying(false))?.bases().into_iter().map(|basis| ring.with_basis(basis)).collect())
}
