//! Bases that serve every monomial order.

use crate::poly::System;

/// The union of all reduced Gröbner bases of an ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct UniversalBasis {
    /// The polynomials.
    pub system: System,
}
