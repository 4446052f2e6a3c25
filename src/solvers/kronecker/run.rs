//! One run over a finite field: the equations one at a time, each cutting a curve down to points.
//!
//! In random coordinates, the first k equations have finitely many simple solutions once all but k
//! variables are fixed. Each step frees one more variable and adds one more equation.

use super::curve::{Curve, Fibre};
use super::local::{self, LocalAlgebra};
use super::setting::{Setting, Space};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::Element;
use crate::poly::{TermOrder, Terms};
use crate::program::Circuit;
use crate::quotient::{Action, FieldParametrization, Presentation};
use crate::solvers::rur::components::irreducible_factors;
use crate::univariate::{CoefficientField, Poly, combination, gcd, monomial, product, product_of, quotient, remainder};

pub enum Outcome<F: CoefficientField> {
    /// A random choice was found out.
    Unlucky,
    /// There is no solution, or there are infinitely many.
    Dimension(i64),
    Points(Box<Run<F>>),
}

pub struct Run<F: CoefficientField> {
    pub setting: Setting,
    pub fibre: Fibre<F>,
    /// The algebra at each irreducible factor that is multiple for the equations that were intersected.
    pub algebras: Vec<(Poly<F>, LocalAlgebra<F::Element>)>,
    /// Whether the Jacobian matrix of those equations is invertible at every point.
    pub is_regular: bool,
}

/// The sum over the steps of the number of points times the degrees that they meet. A random
/// choice loses a solution unnoticed with a probability of about this over the size of the field.
#[derive(Default)]
pub struct Risk(pub f64);

/// The local algebras are left out unless they are `wanted`, or needed for the multiplicities.
pub fn run<F: Factoring>(
    field: &F,
    circuit: &Circuit,
    space: &Space,
    wanted: bool,
    risk: &mut Risk,
    context: Context<'_>,
) -> Result<Outcome<F>> {
    const MOST_POINTS: u64 = 1 << 15;
    let setting = Setting::new(circuit, space, context);
    let Setting { scheme, equations, nonzero, .. } = &setting;
    let unknowns = setting.inputs.len();
    if !scheme.is_defined_modulo(&field.characteristic()) {
        return Ok(Outcome::Unlucky);
    }
    let mut fibre = Fibre::<F> { factors: vec![(monomial(field, 1), 1)], unknowns: Vec::new() };
    let mut curve = None;
    for done in 0..=unknowns {
        context.status(format_args!("{done} of {unknowns} equations, {} points", fibre.count()));
        if !fibre.values(field, &setting, &equations[..done]).iter().all(Element::vanishes) {
            return Ok(Outcome::Unlucky);
        }
        for g in fibre.values(field, &setting, nonzero) {
            fibre.keep(field, |f| quotient(field, f.clone(), &gcd(field, f.clone(), g.clone())));
        }
        let next = &equations[done..if done == unknowns { equations.len() } else { done + 1 }];
        let vanishing = fibre
            .values(field, &setting, next)
            .into_iter()
            .fold(product_of(field, &fibre.factors), |f, g| gcd(field, f, g));
        if done == unknowns {
            fibre.keep(field, |f| gcd(field, f.clone(), vanishing.clone()));
        } else if vanishing.len() > 1 {
            return Ok(Outcome::Dimension((unknowns - done) as i64));
        }
        if fibre.factors.is_empty() {
            return Ok(Outcome::Dimension(-1));
        }
        if done == unknowns {
            break;
        }
        let points = scheme.degree(equations[done]).saturating_mul(fibre.count() as u64);
        if points > MOST_POINTS {
            return Err(Error::limit(format!(
                "equation {} may cut out {points} points, and the limit of Kronecker's method is {MOST_POINTS}",
                done + 1
            )));
        }
        risk.0 += points as f64
            * nonzero
                .iter()
                .chain(equations.get(done + 1))
                .map(|&g| scheme.degree(g) as f64)
                .fold(2.0, |sum, degree| sum + degree);
        let lifted = if fibre.factors.iter().all(|factor| factor.1 == 1) {
            Curve::through(field, &setting, &fibre, context)?
        } else {
            None
        };
        let Some(cut) =
            lifted.as_ref().map(|curve| curve.intersect(field, &setting, context.salted(done))).transpose()?.flatten()
        else {
            return Ok(Outcome::Unlucky);
        };
        fibre = cut;
        curve = lifted;
    }

    let is_regular = fibre.factors.iter().all(|factor| factor.1 == 1);
    let mut algebras = Vec::new();
    if let Some(curve) = curve.filter(|_| wanted || equations.len() > unknowns) {
        let mut factors = Vec::new();
        let root = fibre.unknowns.iter().rev().nth(1).cloned().unwrap_or_default();
        for (f, multiplicity) in std::mem::take(&mut fibre.factors) {
            if multiplicity == 1 {
                factors.push((f, 1));
                continue;
            }
            for (prime, _) in irreducible_factors(field, &f, context.nested())? {
                context.check_cancelled()?;
                let Some(algebra) = local::algebra(
                    field,
                    &setting,
                    &curve,
                    (&prime, multiplicity),
                    &remainder(field, root.clone(), &prime),
                ) else {
                    return Ok(Outcome::Unlucky);
                };
                factors.push((prime.clone(), algebra.one.len() / (prime.len() - 1)));
                algebras.push((prime, algebra));
            }
        }
        factors.sort_by_key(|factor| factor.1);
        fibre.factors = factors.chunk_by(|a, b| a.1 == b.1).map(|like| (product_of(field, like), like[0].1)).collect();
    }
    Ok(Outcome::Points(Box::new(Run { setting, fibre, algebras, is_regular })))
}

impl<F: CoefficientField> Run<F> {
    /// The variables, and after them the unknowns if asked, in terms of the last unknown.
    pub fn presentation(&self, field: &F, with_unknowns: bool) -> Presentation<F> {
        let mut numerators = self.fibre.values(field, &self.setting, &self.setting.variables);
        numerators.extend(self.fibre.unknowns.iter().filter(|_| with_unknowns).cloned());
        Presentation { modulus: product_of(field, &self.fibre.factors), numerators, scale: vec![field.one()] }
    }

    /// The solutions in terms of a form, if it separates them, with the presentation of that.
    pub fn parametrization(
        &self,
        field: &F,
        form: &[F::Element],
        context: Context<'_>,
    ) -> Result<Option<(FieldParametrization<F>, Presentation<F>)>> {
        let own = self.presentation(field, true);
        let Some(found) = own.in_terms_of(field, &own.modulus, form, context)? else { return Ok(None) };
        let converted = |(f, multiplicity): &(Poly<F>, usize)| {
            let modulus = if *f == own.modulus {
                Some(found.modulus.clone())
            } else {
                own.in_terms_of(field, f, form, context)?.map(|part| part.modulus)
            };
            Ok(modulus.map(|modulus| (modulus, *multiplicity)))
        };
        let factors: Option<Vec<_>> = self.fibre.factors.iter().map(converted).collect::<Result<_>>()?;
        Ok(factors.map(|factors| {
            let mut parametrization = found.parametrization(field, factors);
            parametrization.numerators.truncate(self.setting.variables.len());
            (parametrization, found)
        }))
    }

    /// The reduced basis of the ideal of the local algebras at the roots of `f`, a polynomial in the last unknown.
    pub fn primary_ideal(
        &self,
        field: &F,
        f: &[F::Element],
        context: Context<'_>,
    ) -> Result<Option<Vec<Terms<F::Element>>>> {
        let chosen: Vec<_> =
            self.algebras.iter().filter(|(prime, _)| remainder(field, f.to_vec(), prime).is_empty()).collect();
        if product(field, &chosen.iter().map(|chosen| &chosen.0).collect::<Vec<_>>()) != f {
            return Ok(None);
        }
        let times = |variable: usize, mut vector: &[F::Element]| {
            let part = |(_, algebra): &&(_, LocalAlgebra<F::Element>)| {
                combination(
                    field,
                    algebra.one.len(),
                    vector.split_off(..algebra.one.len()).unwrap_or_default(),
                    &algebra.products[variable],
                )
            };
            chosen.iter().flat_map(part).collect()
        };
        let one = chosen.iter().flat_map(|chosen| chosen.1.one.iter().cloned()).collect();
        Action { field, variables: 0..self.setting.variables.len(), times: &times }
            .annihilator(one, &TermOrder::Grevlex, context)
            .map(Some)
    }
}
