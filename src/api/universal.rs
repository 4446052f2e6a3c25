//! Bases that serve every monomial order.

use rug::Integer;

use super::groebner_basis;
use crate::context::Progress;
use crate::error::Result;
use crate::fan::union_of_bases;
use crate::options::Options;
use crate::poly::{Order, System};
use crate::results::Certainty;

/// The union of all reduced Gröbner bases of an ideal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UniversalBasis {
    /// Each polynomial once, monic and increasing in the order of the system that was given.
    pub system: System,
    /// The number of reduced bases with their leading terms, which is that of the initial ideals.
    pub cones: u64,
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub dimension: i64,
    /// The degree of the ideal, as for [`Basis`](crate::Basis) in grevlex.
    pub degree: Integer,
    /// That of the first basis. Every later step is exact.
    pub certainty: Certainty,
}

/// A Gröbner basis for every monomial order at once, of a system saturated by its inequations.
///
/// It takes one step for each cone of the Gröbner fan, and their number can be huge. `progress` is told the count.
///
/// ```
/// use eigenroot::{Options, Silent, universal_basis};
///
/// let found = universal_basis(&"x^2 + y^2 = 5, x*y = 2".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.cones, 4);
/// assert_eq!(found.system.polynomials()[4].to_string(), "y^4 - 5*y^2 + 4");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the system has parameters or inequalities, if a degree passes 65535, or if `progress` cancels.
pub fn universal_basis(system: &System, options: &Options, progress: &dyn Progress) -> Result<UniversalBasis> {
    system.require_algebraic()?;
    let start = groebner_basis(&system.clone().with_order(Order::Grevlex)?, options, progress)?;
    let (polynomials, cones) = union_of_bases(&start.system.polynomials, system, options.context(system, progress)?)?;
    let mut system = system.with_polynomials(polynomials);
    system.attach_own();
    Ok(UniversalBasis { system, cones, dimension: start.dimension, degree: start.degree, certainty: start.certainty })
}
