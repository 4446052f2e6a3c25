//! Lazard's projection, for families whose general member has infinitely many complex solutions.
//!
//! It keeps the leading and trailing coefficients, the discriminants and the resultants of irreducible
//! polynomials. Over an interval where none of the last vanishes, space falls into the same cylindrical
//! cells with the same signs (McCallum, Parusiński and Paunescu 2019), so the number of solutions is constant.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};

use rug::Rational;

use crate::context::Progress;
use crate::error::{Error, Result};
use crate::factor::{common_divisor, factorizations};
use crate::field::{Field, Rationals};
use crate::options::Options;
use crate::poly::{Sparse, System};
use crate::resultant::{ResultantKind, resultant};
use crate::results::Certainty;

/// The degrees are squared with each variable. Past this sum of them, the next step would take very long.
const MOST_TOTAL_DEGREE: u32 = 120;

/// Operations on polynomials over Q, which notes whether all their results were proved.
pub struct Algebra<'a> {
    pub options: &'a Options,
    pub progress: &'a dyn Progress,
    is_proved: AtomicBool,
}

fn system_of(polynomials: &[&Sparse<Rational>]) -> System {
    let names = (0..polynomials[0].variables).map(|index| format!("#{index}")).collect();
    let ring = System::over(&Field::rationals(), names);
    ring.with_polynomials(polynomials.iter().map(|f| f.to_polynomial(&Rationals, &ring)).collect())
}

impl<'a> Algebra<'a> {
    pub fn new(options: &'a Options, progress: &'a dyn Progress) -> Self {
        Self { options, progress, is_proved: AtomicBool::new(true) }
    }

    pub fn rely_on(&self, certainty: Certainty) {
        self.is_proved.fetch_and(certainty == Certainty::Proved, Ordering::Relaxed);
    }

    pub fn certainty(&self) -> Certainty {
        if self.is_proved.load(Ordering::Relaxed) { Certainty::Proved } else { Certainty::Probable }
    }

    /// The irreducible factors, which are primitive, with their multiplicities.
    pub fn factors(&self, f: &Sparse<Rational>) -> Result<Vec<(Sparse<Rational>, usize)>> {
        if f.is_constant() {
            return Ok(Vec::new());
        }
        let system = system_of(&[f]);
        let found = factorizations(&system, &*self.options.proving_if_small(&[&system], &[])?, self.progress)?;
        self.rely_on(found.certainty);
        let factors = found.results.iter().flat_map(|result| &result.factors);
        Ok(factors.map(|(factor, times)| (Sparse::from_polynomial(&Rationals, factor, f.variables), *times)).collect())
    }

    pub fn gcd(&self, polynomials: &[Sparse<Rational>]) -> Result<Sparse<Rational>> {
        let found = common_divisor(&system_of(&polynomials.iter().collect::<Vec<_>>()), self.options, self.progress)?;
        self.rely_on(found.certainty);
        Ok(Sparse::from_polynomial(&Rationals, &found.system.polynomials[0], polynomials[0].variables))
    }

    /// With respect to the first variable, which the result lacks.
    pub fn discriminant(&self, f: &Sparse<Rational>) -> Result<Sparse<Rational>> {
        if f.degree(0) < 2 {
            return Ok(Sparse::constant(f.variables - 1, 1.into()));
        }
        self.eliminated(&[f], ResultantKind::Discriminant)
    }

    fn eliminated(&self, polynomials: &[&Sparse<Rational>], kind: ResultantKind) -> Result<Sparse<Rational>> {
        let system = system_of(polynomials);
        let found = resultant(&system, kind, &system.variables[..1], self.options, self.progress)?;
        self.rely_on(found.certainty);
        Ok(Sparse::from_polynomial(&Rationals, &found.system.polynomials[0], system.variables.len() - 1))
    }
}

/// The lowest and the highest coefficient that is not zero, for the first variable, which they lack.
pub fn outer_coefficients(f: &Sparse<Rational>) -> [Sparse<Rational>; 2] {
    let mut coefficients = f.coefficients(0);
    coefficients.retain(|coefficient| !coefficient.is_zero());
    [0, coefficients.len() - 1].map(|index| coefficients[index].with_monomials(f.variables - 1, |m| m[1..].to_vec()))
}

/// Polynomials in the last variable alone.
pub fn onto_last(mut polynomials: Vec<Sparse<Rational>>, algebra: &Algebra<'_>) -> Result<Vec<Sparse<Rational>>> {
    while polynomials.first().is_some_and(|f| f.variables > 1) {
        let mut irreducible = BTreeSet::new();
        for f in std::mem::take(&mut polynomials) {
            irreducible.extend(algebra.factors(&f)?.into_iter().map(|factor| factor.0));
        }
        let involved: Vec<_> = irreducible.iter().filter(|f| f.degree(0) > 0).collect();
        if involved.iter().map(|f| f.degree_in(&f.support())).sum::<u32>() > MOST_TOTAL_DEGREE {
            return Err(Error::not_applicable(
                "a general member has infinitely many complex solutions, too intricate to tell where the real ones change; add equations, or give the parameter a value with `ReadOptions::at`",
            ));
        }
        polynomials.extend(irreducible.iter().flat_map(outer_coefficients));
        for (index, f) in involved.iter().enumerate() {
            polynomials.push(algebra.discriminant(f)?);
            for g in &involved[..index] {
                polynomials.push(algebra.eliminated(&[f, g], ResultantKind::Sylvester)?);
            }
        }
    }
    Ok(polynomials)
}
