//! Proofs that a basis over Q, which came from images modulo primes, is the right one.
//!
//! Exact division shows that the candidate is a Gröbner basis of an ideal that holds the generators. That
//! its ideal is no larger follows, for homogeneous generators, from the leading monomials modulo one prime
//! (Arnold, 2003). Other generators are homogenised first.

use super::{Form, Ideal, Size, failed_check, size_of};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Supports;
use crate::groebner::f4::{self, exact};
use crate::poly::{Polynomial, TermOrder};

/// The first of a few candidates that `attempt` accepts.
fn first_proved<T>(context: Context<'_>, attempt: impl Fn(Context<'_>) -> Result<Option<T>>) -> Result<T> {
    (0..4_u8)
        .find_map(|salt| attempt(context.salted(salt).certifying(false)).transpose())
        .unwrap_or_else(|| Err(failed_check()))
}

pub fn basis(ideal: &Ideal, target: &TermOrder, context: Context<'_>) -> Result<(Vec<Polynomial>, Size)> {
    let proved = if ideal.form == Form::Reduced { ideal.clone() } else { grevlex_basis(ideal, context)? };
    let size = proved.size();
    if *target == TermOrder::Grevlex {
        return Ok((proved.generators, size));
    }
    first_proved(context, |context| {
        let candidate = ideal.basis(target, context)?.0;
        Ok(proved.has_basis(&ideal.generators, &candidate, target, context)?.then(|| (candidate, size.clone())))
    })
}

/// A basis of the homogenised generators gives one of the ideal, for grevlex.
fn grevlex_basis(ideal: &Ideal, context: Context<'_>) -> Result<Ideal> {
    let variables = ideal.variables;
    let all: Vec<usize> = (0..ideal.variables).collect();
    let homogenised = |f: &Polynomial| {
        let total = f.degree() as u32;
        f.with_exponents(variables + 1, |monomial, new| {
            new.extend(monomial.iter().chain(&[total - monomial.iter().sum::<u32>()]))
        })
    };
    let homogeneous = ideal.sibling(variables + 1, ideal.generators.iter().map(homogenised));
    let basis = first_proved(context, |context| {
        let candidate = homogeneous.basis(&TermOrder::Grevlex, context)?.0;
        Ok(homogeneous.has_homogeneous_basis(&candidate, context)?.then_some(candidate))
    })?;
    let affine: Vec<Polynomial> = basis.iter().map(|f| f.permuted(&all)).collect();
    let minimal = f4::minimal(&Supports::of(&affine, variables, &TermOrder::Grevlex)?);
    let mut minimal: Vec<Polynomial> = minimal.into_iter().map(|i| affine[i as usize].clone()).collect();
    minimal.sort_by(|f, g| TermOrder::Grevlex.compare(f.lead(), g.lead()));
    let lead = |f: &Polynomial| Polynomial::from_terms(variables, &ideal.field, std::iter::once((1.into(), f.lead())));
    let leads: Vec<Polynomial> = minimal.iter().map(lead).collect();
    let tails = exact::remainders(&minimal, &leads, variables, &TermOrder::Grevlex, context)?;
    Ok(ideal
        .with_basis(leads.iter().zip(&tails).map(|(lead, tail)| ideal.combination(lead, &(-1).into(), tail)).collect()))
}

impl Ideal {
    /// Whether `candidate` is the reduced basis of an ideal that has these `members`.
    pub fn is_basis_above(
        &self,
        members: &[Polynomial],
        candidate: &[Polynomial],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<bool> {
        context.phase("proof");
        let leads: Vec<&[u32]> = candidate.iter().map(Polynomial::lead).collect();
        let is_standard = |monomial: &[u32]| !leads.iter().any(|lead| lead.iter().zip(monomial).all(|(a, b)| a <= b));
        let is_reduced = |f: &Polynomial| f.coefficients.rationals()[0] == 1 && f.exponents().skip(1).all(is_standard);
        Ok(candidate.iter().all(is_reduced)
            && self
                .sibling(self.variables, candidate.to_vec())
                .divide(members, term_order, context)?
                .iter()
                .all(Polynomial::is_zero)
            && exact::is_basis(candidate, self.variables, term_order, context)?)
    }

    /// Arnold's theorem. A rank can only fall modulo p, so the Hilbert function of a homogeneous
    /// ideal is at most that of its image, and a larger ideal with the image's leads is the same one.
    fn has_homogeneous_basis(&self, candidate: &[Polynomial], context: Context<'_>) -> Result<bool> {
        let (_, image, _) = self.sample(context.certifying(true).nested())?;
        Ok(image.polynomials().iter().map(Polynomial::lead).eq(candidate.iter().map(Polynomial::lead))
            && self.is_basis_above(&self.generators, candidate, &TermOrder::Grevlex, context)?)
    }

    /// Whether `candidate` is the basis in another order of this reduced ideal, which `generators` generate.
    pub fn has_basis(
        &self,
        generators: &[Polynomial],
        candidate: &[Polynomial],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<bool> {
        Ok(self.is_basis_above(generators, candidate, term_order, context)?
            && if self.size().0 <= 0 {
                size_of(candidate, self.variables) == self.size()
            } else {
                self.contains(candidate, context)?
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::System;

    fn ideal(text: &str) -> Ideal {
        let system: System = format!("variables: x, y, z\n{text}").parse().unwrap();
        Ideal::new(&system.field, 3, system.polynomials)
    }

    #[test]
    fn wrong_bases_are_rejected() {
        let context = Context::for_tests(1);
        let homogeneous = ideal("x*y - z^2, x^2 - 2*y*z");
        for (candidate, is_right) in [
            ("x*y - z^2, x^2 - 2*y*z, y^2*z - 1/2*x*z^2", true),
            ("x*y - z^2, x^2 - 2*y*z, y^2*z - 1/3*x*z^2", false),
            ("x*y - z^2, x^2 - 2*y*z", false),
            ("x*y, x^2, y^2*z", false),
            ("z, x", false),
            ("1", false),
        ] {
            assert_eq!(
                homogeneous.has_homogeneous_basis(&ideal(candidate).generators, context).unwrap(),
                is_right,
                "{candidate}"
            );
        }
        for (text, candidate, is_right) in [
            ("x - y^2, y^2 - z, z^2 - 2", "z^2 - 2, y^2 - z, x - z", true),
            ("x - y^2, y^2 - z, z^2 - 1", "z - 1, y^2 - 1, x - 1", false),
            ("x - y^2, y^2 - z", "y^2 - z, x - z", true),
            ("x - y^2, y^2 - z", "y^2 - z, x - y^2", false),
            ("x*y, z", "z, y", false),
        ] {
            let proved = grevlex_basis(&ideal(text), context).unwrap();
            let candidate = ideal(candidate).sorted(&TermOrder::Lex);
            assert_eq!(
                proved.has_basis(&proved.generators, &candidate, &TermOrder::Lex, context).unwrap(),
                is_right,
                "{text}"
            );
        }
    }
}
