//! The basis of a zero-dimensional ideal in another order, from its multiplication maps.
//!
//! The ideal is the annihilator of 1 in its algebra (Faugère, Gianni, Lazard and Mora, 1993). If the last
//! variable generates the algebra, the lex basis is in shape position and is read off a presentation
//! (Faugère and Mou, 2017).

use super::{Action, FiniteAlgebra, Scalar};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, Element};
use crate::poly::{Exponent, TermOrder, Terms, check_degree};
use crate::univariate::{LinearMap, unit_vector};

/// The part of the reduced basis that lacks the first `eliminated` variables.
pub fn convert<A: FiniteAlgebra>(
    algebra: &A,
    term_order: &TermOrder,
    eliminated: usize,
    context: Context<'_>,
) -> Result<Vec<Terms<Scalar<A>>>> {
    let field = algebra.field();
    let variables = eliminated..algebra.variables();
    if (*term_order == TermOrder::Lex || variables.len() == 1)
        && let Some(basis) = in_shape_position(algebra, variables.len(), context)?
    {
        return Ok(basis);
    }
    let maps = variables.clone().map(|index| algebra.variable_map(index, context)).collect::<Result<Vec<_>>>()?;
    let action = Action { field, variables, times: &|index, vector| maps[index - eliminated].times(vector) };
    action.annihilator(unit_vector(field, algebra.degree(), 0), term_order, context)
}

/// The first `count` polynomials of the lex basis, if the last variable generates the algebra.
fn in_shape_position<A: FiniteAlgebra>(
    algebra: &A,
    count: usize,
    context: Context<'_>,
) -> Result<Option<Vec<Terms<Scalar<A>>>>> {
    let field = algebra.field();
    let variables = algebra.variables();
    let Some(presentation) = algebra.present(&unit_vector(field, variables, variables - 1), context)? else {
        return Ok(None);
    };
    check_degree(algebra.degree() as u64)?;
    let power = |index: usize, k: usize| (0..variables).map(|i| if i == index { k as Exponent } else { 0 }).collect();
    let in_last = |f: Vec<Scalar<A>>| {
        f.into_iter().enumerate().rev().filter(|term| !term.1.vanishes()).map(|(k, c)| (power(variables - 1, k), c))
    };
    let linear =
        presentation.coordinates(field).into_iter().enumerate().rev().take(count).skip(1).map(|(index, coordinate)| {
            let tail = in_last(coordinate.iter().map(|c| field.negative(c)).collect());
            std::iter::once((power(index, 1), field.one())).chain(tail).collect()
        });
    Ok(Some(std::iter::once(in_last(presentation.modulus).collect()).chain(linear).collect()))
}
