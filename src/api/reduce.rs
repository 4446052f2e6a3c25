//! The entry point for division and normal forms.

use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::groebner::buchberger::Ring;
use crate::ideal::Ideal;
use crate::options::Options;
use crate::poly::{Polynomial, System, Terms};
use crate::results::Certainty;
use crate::univariate::{CoefficientField, with_field};

/// What [`reduce`] divides by, and what it says about the quotients.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Division {
    /// By the Gröbner basis, which gives the normal form.
    NormalForm,
    /// The same, with what was taken away written in the system's own polynomials.
    Cofactors,
    /// By the system's polynomials as they stand, each time by the first that fits.
    AsGiven,
}

/// The remainders of some polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// One remainder for each polynomial.
    pub system: System,
    /// What was asked for.
    pub division: Division,
    /// Unless only normal forms were asked for, a list for each polynomial: it is its remainder plus
    /// the sum of each of these times that polynomial of the system.
    pub quotients: Vec<Vec<Polynomial>>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

impl Reduction {
    fn attached(mut self) -> Self {
        self.system.attach_own();
        self.system.attach(self.quotients.iter_mut().flatten());
        self
    }
}

/// Divides polynomials in the ring of a system by that system, in its order.
///
/// ```
/// use eigenroot::{Division, Options, Silent, System, reduce};
///
/// let system: System = "x^2 = 2".parse()?;
/// let cube = system.variable("x")?.pow(3)?;
/// let found = reduce(&system, &[cube.clone()], Division::Cofactors, &Options::default(), &Silent)?;
/// let remainder = &found.system.polynomials()[0];
/// assert_eq!(remainder.to_string(), "2*x");
/// assert_eq!(&found.quotients[0][0] * &system.polynomials()[0] + remainder, cube);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If quotients are asked for and the system has an inequation, if a limit is reached, or if `progress` cancels.
pub fn reduce(
    system: &System,
    polynomials: &[Polynomial],
    division: Division,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Reduction> {
    system.require_algebraic()?;
    let options = &*options.proving_if_small(&[system], polynomials)?;
    let context = options.context(&(system, polynomials), progress)?;
    let polynomials = &system.all_adopted(polynomials)?[..];
    if division != Division::NormalForm && !system.nonzero.is_empty() {
        return Err(Error::not_applicable(
            "an inequation changes the ideal, so there are no quotients by the equations; start from the result of `groebner_basis()`",
        ));
    }
    if division == Division::AsGiven {
        let divide = |f| with_field!(&system.field, |field| as_given(&field, system, f, context));
        let (remainders, quotients) = polynomials.iter().map(divide).collect::<Result<_>>()?;
        return Ok(Reduction {
            system: system.with_polynomials(remainders),
            division,
            quotients,
            certainty: Certainty::Proved,
        }
        .attached());
    }
    let ideal = Ideal::of(system, false, context)?;
    let remainders = ideal.normal_forms(polynomials, &system.term_order(), context)?;
    let mut quotients = Vec::new();
    if division == Division::Cofactors {
        let members: Vec<Polynomial> =
            polynomials.iter().zip(&remainders).map(|(f, r)| ideal.combination(f, &(-1).into(), r)).collect();
        let generators: Vec<Polynomial> =
            system.polynomials.iter().cloned().chain(system.minimal_polynomial()).collect();
        let in_field =
            |list: &Vec<Polynomial>| list[..system.polynomials.len()].iter().map(|q| system.reduced(q)).collect();
        quotients = ideal.cofactors(&generators, &members, context)?.iter().map(in_field).collect();
    }
    // Cofactors that were expanded prove a remainder of zero.
    let is_checked = division == Division::Cofactors && remainders.iter().all(Polynomial::is_zero);
    let certainty = if is_checked { Certainty::Proved } else { Certainty::of(&ideal, context) };
    Ok(Reduction { system: system.with_polynomials(remainders), division, quotients, certainty }.attached())
}

fn as_given<F: CoefficientField>(
    field: &F,
    system: &System,
    f: &Polynomial,
    context: Context<'_>,
) -> Result<(Polynomial, Vec<Polynomial>)> {
    let term_order = &system.order.term_order(system.variables.len());
    let terms = |f: &Polynomial| {
        let mut terms = f.terms_in(field, system.variables.len())?.unwrap_or_default();
        terms.sort_by(|a, b| term_order.compare(&b.0, &a.0));
        Ok::<_, Error>(terms)
    };
    let mut divisors = Vec::new();
    let mut scales = Vec::new();
    for (index, g) in system.polynomials.iter().enumerate().filter(|g| !g.1.is_zero()) {
        let g = terms(g)?;
        let scale = field.reciprocal(&g[0].1);
        divisors.push(g.into_iter().map(|(monomial, c)| (monomial, field.product(&c, &scale))).collect::<Terms<_>>());
        scales.push((index, scale));
    }
    let mut quotients = vec![Terms::new(); system.polynomials.len()];
    let remainder = Ring { field, term_order, context }.divide(
        terms(f)?,
        &divisors.iter().collect::<Vec<_>>(),
        |i, monomial, c| {
            let shift = monomial.iter().zip(&divisors[i][0].0).map(|(a, b)| a - b).collect();
            quotients[scales[i].0].push((shift, field.product(&c, &scales[i].1)));
        },
    )?;
    let polynomial = |f: &Terms<F::Element>| Polynomial::from_terms_in(field, &system.field, f);
    Ok((polynomial(&remainder), quotients.iter().map(polynomial).collect()))
}
