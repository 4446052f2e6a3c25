//! The lex basis of a zero-dimensional ideal, from its multiplication maps.

use std::collections::BTreeMap;

use super::{Algebra, FiniteAlgebra, last_variable, variable};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Generators;
use crate::linalg::Span;
use crate::poly::{Exponent, LinearMap, Ranking, check_degree, degree, divides};

pub fn to_lex(algebra: &Algebra, context: Context<'_>) -> Result<Generators> {
    let (zp, variables) = (&algebra.zp, algebra.variables());
    let Some(presentation) = algebra.present(&last_variable(variables), context)? else {
        return by_elimination(algebra, context);
    };
    check_degree(algebra.degree() as u64)?;
    let power =
        |k: usize| last_variable::<Exponent>(variables).into_iter().map(|e| e * k as Exponent).collect::<Vec<_>>();
    let mut basis = Generators::new(variables, Ranking::Lex);
    basis.push_terms(presentation.modulus.iter().enumerate().map(|(k, &c)| (power(k), c)));
    for (index, coordinate) in presentation.coordinates(zp).iter().enumerate().rev().skip(1) {
        let tail = coordinate.iter().enumerate().map(|(k, &c)| (power(k), zp.neg(c)));
        basis.push_terms(tail.chain([(variable(variables, index), 1)]));
    }
    Ok(basis)
}

/// Faugère, Gianni, Lazard and Mora: visit monomials in increasing order, and turn each linear
/// dependence among their normal forms into a polynomial of the basis.
fn by_elimination(algebra: &Algebra, context: Context<'_>) -> Result<Generators> {
    let (zp, variables) = (&algebra.zp, algebra.variables());
    let maps = (0..variables).map(|index| algebra.variable_map(index, context)).collect::<Result<Vec<_>>>()?;
    let (mut basis, mut span) = (Generators::new(variables, Ranking::Lex), Span::new(zp));
    let mut standard: Vec<(Vec<Exponent>, Vec<u32>)> = Vec::new();
    // Each candidate is a variable times a standard monomial. Vectors compare as lex does.
    let mut candidates: BTreeMap<Vec<Exponent>, Option<(usize, usize)>> = BTreeMap::from([(vec![0; variables], None)]);
    while let Some((monomial, origin)) = candidates.pop_first() {
        context.check_cancelled()?;
        if basis.supports.indices().any(|i| divides(basis.supports.lead(i), &monomial)) {
            continue;
        }
        let element =
            origin.map_or_else(|| algebra.staircase.one(), |(index, parent)| maps[index].times(&standard[parent].1));
        if let Some(relation) = span.insert(&element) {
            let tail = standard.iter().zip(relation).map(|((monomial, _), c)| (monomial, zp.neg(c)));
            basis.push_terms(tail.chain([(&monomial, 1)]));
            continue;
        }
        check_degree(u64::from(degree(&monomial)) + 1)?;
        for index in 0..variables {
            let mut multiple = monomial.clone();
            multiple[index] += 1;
            candidates.insert(multiple, Some((index, standard.len())));
        }
        standard.push((monomial, element));
    }
    Ok(basis)
}
