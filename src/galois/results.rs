//! What [`galois`](super::galois) returns.

use rug::{Integer, Rational};

use crate::group::{Permutation, TransitiveLabel};
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};
use crate::results::Certainty;

/// The Galois groups of the polynomials of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GaloisGroups {
    /// One for each polynomial.
    pub results: Vec<GaloisGroup>,
    /// Proved if all of them are.
    pub certainty: Certainty,
}

/// The Galois group of a polynomial, as permutations of its distinct roots, numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GaloisGroup {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// Its degree.
    pub degree: usize,
    /// The number of distinct roots.
    pub count: usize,
    /// The number of elements.
    pub order: Integer,
    /// The label, if the group is transitive and its degree is in the table.
    pub label: Option<TransitiveLabel>,
    /// A common name, for people. `Dn` has order 2n.
    pub name: String,
    /// Whether the group is solvable. Over Q, that is whether radicals solve the equation.
    pub solvable: bool,
    /// Generators, without the identity.
    pub generators: Vec<Permutation>,
    /// The irreducible factors. Their roots are the orbits.
    pub factors: Vec<GaloisFactor>,
    /// Over Q, the roots in their order: the real ones first, and then by real and imaginary part.
    pub roots: Vec<NumberedRoot>,
    /// The splitting field, if [`Options::splitting_field`](crate::Options::splitting_field) asks for it.
    pub splitting_field: Option<SplittingField>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// An irreducible factor, normalised as [`factor`](crate::factor()) does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GaloisFactor {
    /// The factor.
    pub polynomial: Polynomial,
    /// Its exponent.
    pub multiplicity: usize,
    /// The numbers of its roots. Over a field of q elements, each is the q-th power of the one before.
    pub roots: Vec<usize>,
}

/// A complex root.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumberedRoot {
    /// A disc that holds this root and no other.
    pub enclosure: Enclosure,
    /// The value, if it is rational.
    pub exact: Option<Rational>,
    /// Whether it is real.
    pub real: bool,
    /// Its multiplicity.
    pub multiplicity: usize,
}

/// The field that the roots generate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SplittingField {
    /// An element t that generates it, as a polynomial in the variables of `relations`.
    pub primitive_element: Polynomial,
    /// The minimal polynomial of t, which is monic.
    pub minimal_polynomial: Polynomial,
    /// Each root as a polynomial in t of lower degree.
    pub roots: Vec<Polynomial>,
    /// The polynomials in x1, x2, ... that vanish at the numbered roots, as a reduced basis in lex order.
    pub relations: System,
}

impl SplittingField {
    /// The largest degree of a splitting field that is computed.
    pub const MOST_DEGREE: usize = 400;
}
