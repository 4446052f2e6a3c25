//! An ideal as the [`Basis`] that the library returns.

use super::{Ideal, Size};
use crate::context::Context;
use crate::error::Result;
use crate::linalg::AnyPacked;
use crate::poly::{Polynomial, System};
use crate::results::{Basis, Certainty};

impl Certainty {
    /// That of what is computed from the bases of an ideal.
    pub(crate) fn of(ideal: &Ideal, context: Context<'_>) -> Self {
        if !context.certifies() && !ideal.is_exact() {
            return Self::Probable;
        }
        // A proof that was asked for and failed has been reported when the ideal was made.
        Self::of_field(&ideal.field, context).unwrap_or(Self::Probable)
    }
}

impl Basis {
    /// The basis of an ideal in the variables, field and order of `ring`.
    pub(crate) fn of(ring: &System, ideal: &Ideal, context: Context<'_>) -> Result<Self> {
        let (polynomials, size) = match ideal.over_packed(ring) {
            Some(packed) => {
                let found =
                    Self::of_packed(ring, &packed, context.certifying(context.certifies() || ideal.is_exact()))?;
                return Ok(Self { certainty: Certainty::of(ideal, context), ..found });
            }
            None => ideal.basis(&ring.term_order(), context)?,
        };
        Ok(Self::from_parts(ring, polynomials, size, Certainty::of(ideal, context)))
    }

    /// The same basis, which may be less certain than [`Certainty::of`] says, and is far faster for it.
    pub(crate) fn quickest(ring: &System, ideal: &Ideal, context: Context<'_>) -> Result<Self> {
        let Some(packed) = ideal.over_packed(ring) else { return Self::of(ring, ideal, context) };
        let (found, certainty) = ideal.proved_if_cheap(context, &|context| Self::of_packed(ring, &packed, context))?;
        Ok(Self { certainty, ..found })
    }

    /// From what [`Ideal::over_packed`] gives.
    fn of_packed(ring: &System, (field, ideal): &(AnyPacked, Ideal), context: Context<'_>) -> Result<Self> {
        let (polynomials, (dimension, degree)) =
            ideal.packed_basis(field, 0, &ring.order.term_order(ideal.variables), context)?;
        Ok(Self { system: ring.with_polynomials(polynomials), dimension, degree, certainty: Certainty::Probable })
    }

    /// The minimal polynomial of any generator comes first. It is irreducible, so the others are monic over the field.
    pub(crate) fn from_parts(
        ring: &System,
        mut polynomials: Vec<Polynomial>,
        (dimension, degree): Size,
        certainty: Certainty,
    ) -> Self {
        polynomials.drain(..usize::from(ring.field.generator().is_some() && dimension >= 0));
        Self {
            system: ring.with_polynomials(polynomials),
            dimension,
            degree: degree / ring.field.degree() as u64,
            certainty,
        }
    }
}
