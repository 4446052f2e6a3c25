//! What the operations return.

use std::fmt;

use rug::{Integer, Rational};

use crate::numeric::Enclosure;
use crate::poly::{Polynomial, System};

/// How far a result can be trusted. `docs/certainty.md` has the theorems and the odds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// It follows from a theorem, with no random choice.
    Proved,
    /// It rests on random choices that were checked, and is wrong with a tiny probability.
    Probable,
}

impl Certainty {
    /// That of a result which rests on both.
    pub(crate) fn and(self, other: Self) -> Self {
        if self == Self::Proved { other } else { self }
    }
}

impl fmt::Display for Certainty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Proved { "proved" } else { "probable" })
    }
}

/// A reduced Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Basis {
    /// The basis as a system: monic, by increasing leading monomial.
    pub system: System,
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub dimension: i64,
    /// The degree of the ideal. In dimension 0 it counts the solutions with multiplicity.
    pub degree: Integer,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// How many solutions a system has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The solutions over the algebraic closure, with multiplicity.
    pub degree: usize,
    /// The distinct solutions over the algebraic closure.
    pub count: usize,
    /// The distinct real solutions, in characteristic 0, unless only a parametrization was asked for.
    pub real_count: Option<usize>,
    /// Over a number field, the value of the generator for which solutions are real or listed.
    pub embedding: Option<Embedding>,
    /// Whether the problem is one over the real numbers: it has inequalities, angles, or roots or absolute
    /// values of expressions, or [`Options::positive`](crate::Options::positive) is set. Then all three
    /// numbers count its own solutions alone, and `degree` takes one with no multiplicity once.
    pub is_real_only: bool,
    /// Whether only the isolated solutions are counted.
    pub is_isolated_only: bool,
    /// Whether the counts are of the points in the finite field alone. They are then those of the system
    /// with x^q = x for each variable, so every multiplicity is 1.
    pub in_field: bool,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

impl Counts {
    /// From the degree of each factor of the eliminant, and the multiplicity of its solutions.
    pub(crate) fn of_factors(factors: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let degree = factors.clone().map(|(degree, multiplicity)| degree * multiplicity).sum();
        Self {
            degree,
            count: factors.map(|factor| factor.0).sum(),
            real_count: None,
            embedding: None,
            is_real_only: false,
            is_isolated_only: false,
            in_field: false,
            certainty: Certainty::Probable,
        }
    }
}

/// The solutions of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions {
    /// The numbers of all solutions, listed or not.
    pub counts: Counts,
    /// In characteristic 0, the real solutions in increasing order and then the others. Over a finite field,
    /// those with coordinates in the field, in increasing order.
    pub list: Vec<Solution>,
}

/// One solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The dimension of the local algebra. It is 0 where it has no meaning: where a root or an absolute
    /// value in the input is zero, and among real solutions that were picked from infinitely many complex ones.
    pub multiplicity: usize,
    /// Whether all coordinates are real, in characteristic 0.
    pub real: Option<bool>,
    /// One for each variable.
    pub coordinates: Vec<Coordinate>,
}

impl Solution {
    pub(crate) fn known_multiplicity(&self) -> Option<usize> {
        Some(self.multiplicity).filter(|&multiplicity| multiplicity > 0)
    }
}

/// The value of one variable at a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coordinate {
    /// The value if it is rational, or the residue in a prime field.
    pub exact: Option<Rational>,
    /// In a finite field, a value outside the prime field, as a polynomial in the generator alone.
    pub element: Option<Polynomial>,
    /// A disc around the value, in characteristic 0.
    pub enclosure: Option<Enclosure>,
    /// With [`Options::exact`](crate::Options::exact), the minimal polynomial over Q, in one variable: primitive,
    /// with a positive leading coefficient. An angle other than 0 is transcendental, and has none.
    pub minimal_polynomial: Option<Polynomial>,
    /// With the same option, a text such as `(3 + sqrt(5))/2` for a quadratic number, or `pi/6` for an angle.
    pub closed_form: Option<String>,
}

impl Coordinate {
    /// A rational number in characteristic 0, with a disc around it.
    pub(crate) fn rational(value: Rational, enclosure: Enclosure) -> Self {
        Self { exact: Some(value), ..Self::within(enclosure) }
    }

    /// An irrational number.
    pub(crate) fn within(enclosure: Enclosure) -> Self {
        Self { enclosure: Some(enclosure), ..Self::in_finite_field(None, None) }
    }

    /// A residue, or else a polynomial in the generator.
    pub(crate) fn in_finite_field(exact: Option<Rational>, element: Option<Polynomial>) -> Self {
        Self { exact, element, enclosure: None, minimal_polynomial: None, closed_form: None }
    }

    /// The disc of a coordinate in characteristic 0.
    pub(crate) fn disc(&self) -> &Enclosure {
        self.enclosure.as_ref().expect("each coordinate in characteristic 0 has a disc")
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.exact.as_ref().is_some_and(Rational::is_zero)
    }
}

/// A rational univariate representation: the solutions are the points `numerators(t) /
/// denominator(t)` at the roots t of `polynomial`. All but `form` are polynomials in t alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parametrization {
    /// The numbers of solutions.
    pub counts: Counts,
    /// The linear form in the variables that t stands for. It differs at any two solutions.
    pub form: Polynomial,
    /// Monic and square-free.
    pub polynomial: Polynomial,
    /// The derivative of `polynomial`.
    pub denominator: Polynomial,
    /// One for each variable.
    pub numerators: Vec<Polynomial>,
    /// The monic factors of `polynomial` whose roots give the solutions of each multiplicity.
    pub factors: Vec<(Polynomial, usize)>,
}

/// The complex number that the generator of a number field stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Embedding {
    /// Its place among the roots of the modulus, counted from 1.
    pub index: usize,
    /// A disc around it.
    pub value: Enclosure,
}

/// A polynomial as a constant times powers of irreducible ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization {
    /// The constant, which is zero for the zero polynomial.
    pub unit: Polynomial,
    /// The factors with their multiplicities, by increasing degree. Over Q they have coprime
    /// integer coefficients, the first in lex order positive. Over other fields that one is 1.
    pub factors: Vec<(Polynomial, usize)>,
    /// A polynomial in the parameters that the product is to be divided by. A [`System`] holds numerators
    /// only, so this is left for the caller to take from [`Circuit::denominators`](crate::Circuit::denominators).
    pub denominator: Option<Polynomial>,
}

/// The factorizations of the polynomials of a system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorizations {
    /// One for each polynomial.
    pub results: Vec<Factorization>,
    /// How far it can be trusted that the factors are irreducible.
    pub certainty: Certainty,
}

/// Polynomials that were computed from a system: a gcd, a resultant, or discriminants.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Derived {
    /// The polynomials, in the variables that are left.
    pub system: System,
    /// For a gcd, if asked for: a multiplier of each input, such that the products add up to it.
    pub cofactors: Option<Vec<Polynomial>>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// A matrix of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matrix {
    /// A system with no equation, which has the variables and the field of the entries.
    pub ring: System,
    /// The entries, row by row.
    pub rows: Vec<Vec<Polynomial>>,
}
