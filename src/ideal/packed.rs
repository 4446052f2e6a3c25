//! Bases over primes from 2^31 and over extension fields, by F4 on their own kernels.
//!
//! Over such a prime, what [`Ideal::is_exact`] promises holds: F4 reduces every row, and makes no random
//! choice. Only the callers of [`Ideal::proved_if_cheap`] let it, since they report how certain they are.

use super::basis::IN_FIELD;
use super::{Form, Ideal, Size};
use crate::context::Context;
use crate::error::Result;
use crate::field::Field;
use crate::groebner::{FiniteField, Generators, f4};
use crate::linalg::{AnyPacked, with_packed};
use crate::options::BasisMethod;
use crate::poly::{Polynomial, System, TermOrder, Terms};
use crate::results::Certainty;
use crate::tuning::UNASKED_PROOF_WORK;
use crate::turns::within;

impl Ideal {
    /// The kernel of `field`, if it has one and F4 may be used.
    pub(super) fn kernel_of(&self, field: &Field) -> Option<AnyPacked> {
        AnyPacked::of(field).filter(|_| self.method != BasisMethod::Buchberger)
    }

    /// The kernel of the ring's field, and this ideal with the generator as a number and not a variable.
    /// The exponent of the generator stays in the polynomials, so only bases may be asked of that ideal.
    pub fn over_packed(&self, ring: &System) -> Option<(AnyPacked, Self)> {
        let field = self.kernel_of(&ring.field)?;
        let variables = ring.variables.len();
        let form = match &self.form {
            form if variables == self.variables => form.clone(),
            Form::Triangular(term_order) if *term_order == ring.term_order() => {
                Form::Triangular(ring.order.term_order(variables))
            }
            _ => Form::Any,
        };
        Some((field, Self { variables, form, ..self.clone() }))
    }

    /// The part of the basis without the first `eliminated` variables. Random choices are up to the context.
    pub(super) fn packed_basis(
        &self,
        field: &AnyPacked,
        eliminated: usize,
        target: &TermOrder,
        context: Context<'_>,
    ) -> Result<(Vec<Polynomial>, Size)> {
        context.phase("F4");
        let route = self.route(eliminated, target);
        with_packed!(field, |field| {
            let (basis, size) = route.follow(field, None, context)?.expect(IN_FIELD);
            Ok((field.polynomials(&basis), size))
        })
    }

    /// As [`Self::divide`], for polynomials whose terms are sorted.
    pub(super) fn divide_by_f4<F: FiniteField>(
        &self,
        field: &F,
        polynomials: &[Polynomial],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        let basis = Generators::from_polynomials(&self.generators, self.variables, term_order, field)?.expect(IN_FIELD);
        let found: Vec<Terms<F::Element>> = f4::remainders(basis, self.terms(field, polynomials)?, field, context)?;
        Ok(found.iter().map(|f| Polynomial::from_terms_in(field, &self.field, f)).collect())
    }

    /// The result of a job on this ideal, which is free of random choices if its context certifies.
    /// Where small results are promised to be proved, it is first tried in that way, with a budget.
    pub fn proved_if_cheap<T>(
        &self,
        context: Context<'_>,
        job: &dyn Fn(Context<'_>) -> Result<T>,
    ) -> Result<(T, Certainty)> {
        if context.certifies() || !self.is_exact() {
            return Ok((job(context)?, Certainty::of(self, context)));
        }
        match within(UNASKED_PROOF_WORK, context.certifying(true), job)? {
            Some(found) => Ok((found, Certainty::of(self, context))),
            None => Ok((job(context)?, Certainty::Probable)),
        }
    }
}
