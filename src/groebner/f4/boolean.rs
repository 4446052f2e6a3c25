//! The field equations of GF(2), applied to each monomial as a row is built.
//!
//! If the ideal has x^2 + x for every variable, then a product of monomials is the union of their variables.
//! That spares the columns with a square, and their reducers. Terms of a row may fall into one column, where
//! they cancel as the row is reduced. This is the Boolean ring of Brickenstein and Dreyer (2009).

use crate::groebner::Supports;
use crate::poly::{Exponent, degree};

/// The variables of a monomial, as bits.
pub fn variables_of(monomial: &[Exponent]) -> u64 {
    monomial.iter().rev().fold(0, |bits, &e| bits << 1 | u64::from(e > 0))
}

/// Whether polynomials over GF(2) include x^2 + x for each variable, and the variables fit in a word.
pub fn has_field_equations(supports: &Supports) -> bool {
    let variable_of = |polynomial: u32| {
        let [square, linear] =
            <[u32; 2]>::try_from(supports.terms(polynomial)).ok()?.map(|id| supports.monomials.get(id));
        let variable = variables_of(linear);
        (degree(square) == 2 && degree(linear) == 1 && variables_of(square) == variable).then_some(variable)
    };
    let count = supports.variables();
    count <= u64::BITS as usize
        && supports.indices().filter_map(variable_of).fold(0, |all, variable| all | variable).count_ones() as usize
            == count
}
