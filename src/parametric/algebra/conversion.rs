//! From the basis for grevlex to that for another order.

use std::collections::BTreeMap;

use super::echelon::Echelon;
use super::f4::{self, Rows};
use super::finite::{FiniteQuotient, times_variable};
use super::{Recording, Rewriter, Scalars, Value};
use crate::error::Result;
use crate::groebner::hilbert::dimension_and_degree;
use crate::poly::{Exponent, TermOrder, Terms, degree, divides};

/// The active rules of `graded` are the reduced basis for grevlex.
pub fn converted(graded: &mut Rewriter, target: &TermOrder, recorder: &mut dyn Recording) -> Result<Rewriter> {
    let unknowns = graded.unknowns();
    let basis = if dimension_and_degree(unknowns, &graded.leads()).0 <= 0 {
        by_fglm(&mut FiniteQuotient::new(graded)?, target, recorder)?
    } else {
        by_homogenising(graded, target, recorder)?
    };
    Rewriter::of_basis(unknowns, target, basis, recorder)
}

/// The first relations among the monomials in increasing order (Faugère, Gianni, Lazard and Mora, 1993).
fn by_fglm(
    quotient: &mut FiniteQuotient<'_>,
    target: &TermOrder,
    scalars: &mut dyn Scalars,
) -> Result<Vec<Terms<Value>>> {
    let one = vec![0; quotient.unknowns()];
    let mut candidates = BTreeMap::from([(target.key(&one), (one, None::<(usize, usize)>))]);
    let mut echelon = Echelon::default();
    let mut standard: Vec<(Vec<Exponent>, Vec<Value>)> = Vec::new();
    let mut basis: Vec<Terms<Value>> = Vec::new();
    while let Some((_, (monomial, origin))) = candidates.pop_first() {
        if basis.iter().any(|f| divides(&f[0].0, &monomial)) {
            continue;
        }
        let vector = match origin {
            Some((parent, variable)) => quotient.times(&standard[parent].1, &[(variable, Value::ONE)], scalars)?,
            None => quotient.unit_vector(0),
        };
        if let Some(coefficients) = echelon.insert(&vector, scalars)? {
            let tail = standard.iter().map(|known| known.0.clone()).zip(coefficients);
            basis.push(std::iter::once((monomial, Value::ONE)).chain(tail).filter(|term| !term.1.is_zero()).collect());
            continue;
        }
        for variable in 0..monomial.len() {
            let next = times_variable(&monomial, variable);
            candidates.entry(target.key(&next)).or_insert((next, Some((standard.len(), variable))));
        }
        standard.push((monomial, vector));
    }
    Ok(basis)
}

/// With a new last variable that makes the basis homogeneous, F4 goes degree by degree in any order.
fn by_homogenising(graded: &Rewriter, target: &TermOrder, recorder: &mut dyn Recording) -> Result<Vec<Terms<Value>>> {
    let unknowns = graded.unknowns();
    let mut generators = graded.basis();
    for f in &mut generators {
        let total = degree(&f[0].0);
        f.iter_mut().for_each(|(monomial, _)| monomial.push((total - degree(monomial)) as Exponent));
    }
    let mut basis = f4::basis(&generators, unknowns + 1, &target.on_first(unknowns), Rows::Single, recorder)?.basis();
    basis.iter_mut().flatten().for_each(|(monomial, _)| monomial.truncate(unknowns));
    Ok(basis)
}
