//! What [`galois`](super::galois) returns.

use rug::{Integer, Rational};

use super::Group;
use crate::group::{Permutation, TransitiveLabel};
use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};
use crate::results::{Certainty, Embedding};

/// The Galois groups of the polynomials of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GaloisGroups {
    /// One for each polynomial.
    pub results: Vec<GaloisGroup>,
    /// With parameters, polynomials in them alone. Where none vanishes, the roots stay distinct, and each group over Q
    /// is a subgroup of the one given. By Hilbert's irreducibility theorem, it is the whole at most points.
    pub conditions: Vec<Polynomial>,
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
    /// In characteristic 0, the roots in their order: the real ones first, and then by real and imaginary part.
    pub roots: Vec<NumberedRoot>,
    /// Over a number field, the value of the generator that the roots belong to.
    pub embedding: Option<Embedding>,
    /// The values of the parameters that the roots belong to.
    pub point: Vec<Integer>,
    /// The splitting field, if [`Options::splitting_field`](crate::Options::splitting_field) asks for it.
    pub splitting_field: Option<SplittingField>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

impl GaloisGroup {
    /// The multiplicities of `roots` are taken from the factors.
    pub(super) fn new(
        f: &Polynomial,
        group: Group,
        mut factors: Vec<GaloisFactor>,
        mut roots: Vec<NumberedRoot>,
    ) -> Self {
        factors.sort_by_key(|factor| (factor.roots.len(), factor.roots[0]));
        for factor in &factors {
            factor.roots.iter().for_each(|&number| roots[number - 1].multiplicity = factor.multiplicity);
        }
        Self {
            polynomial: f.clone(),
            degree: roots.iter().map(|root| root.multiplicity).sum(),
            count: roots.len(),
            order: group.order,
            label: group.label,
            name: group.name,
            solvable: group.is_solvable,
            generators: group.generators,
            factors,
            roots,
            embedding: None,
            point: Vec::new(),
            splitting_field: None,
            certainty: group.certainty,
        }
    }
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

impl GaloisFactor {
    /// The roots are counted from 0.
    pub(super) fn new(polynomial: Polynomial, multiplicity: usize, roots: &[usize]) -> Self {
        Self { polynomial, multiplicity, roots: roots.iter().map(|root| root + 1).collect() }
    }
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
