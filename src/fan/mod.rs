//! The Gröbner fan of an ideal, and the union of its reduced bases (Mora and Robbiano 1988).
//!
//! The positive weights that pick the leading terms of a reduced basis form an open cone. The closures
//! of these cones fill the positive orthant, and meet in common faces. [`walk`] goes from cone to cone
//! (Fukuda, Jensen and Thomas 2007): [`facets`] finds the walls, [`flip`] the leading monomials behind
//! one, and [`lift`] the basis there. No step is random or rounds.

mod facets;
mod flip;
mod lift;
mod marked;
mod scalars;
mod walk;

use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::error::Result;
use crate::ideal::failed_check;
use crate::poly::{Polynomial, System, TermOrder, Terms};
use crate::univariate::with_field;
use marked::Marked;
use scalars::Scalars;

/// The union of all reduced bases, and their number. `basis` is the reduced basis for grevlex.
/// The polynomials are monic and increasing in the order of `ring`.
pub(crate) fn union_of_bases(
    basis: &[Polynomial],
    ring: &System,
    context: Context<'_>,
) -> Result<(Vec<Polynomial>, u64)> {
    with_field!(&ring.field, |field| union_in(&field, basis, ring, context))
}

fn union_in<F: Scalars>(
    field: &F,
    basis: &[Polynomial],
    ring: &System,
    context: Context<'_>,
) -> Result<(Vec<Polynomial>, u64)> {
    let variables = ring.variables.len();
    let marked = |f: &Polynomial| {
        let mut terms = f.terms_in(field, variables)?.ok_or_else(failed_check)?;
        sort(&mut terms, &TermOrder::Grevlex);
        Ok(Marked::new(field, terms))
    };
    let start = basis.iter().map(marked).collect::<Result<_>>()?;
    let (members, cones) = walk::walk(field, start, context)?;

    context.phase("sorting the bases");
    let term_order = ring.order.term_order(variables);
    let mut supports = FxHashSet::default();
    let mut union = Vec::new();
    for member in members {
        context.check_cancelled()?;
        let mut terms = member.terms();
        sort(&mut terms, &term_order);
        // The ideal has only one polynomial with these monomials, up to a scalar: see `Marked`.
        if supports.insert(terms.iter().flat_map(|term| term.0.iter().copied()).collect::<Vec<_>>()) {
            union.push(terms);
        }
    }
    union.sort_by(|f, g| {
        let mut comparisons = f.iter().zip(g).map(|(a, b)| term_order.compare(&a.0, &b.0));
        comparisons.find(|order| order.is_ne()).unwrap_or(f.len().cmp(&g.len()))
    });
    let monic = |mut terms: Terms<F::Element>| {
        context.check_cancelled()?;
        let inverse = field.reciprocal(&terms[0].1);
        terms.iter_mut().for_each(|term| term.1 = field.product(&term.1, &inverse));
        Ok(Polynomial::from_terms_in(field, &ring.field, &terms))
    };
    Ok((crate::parallel::each(union, &monic).into_iter().collect::<Result<_>>()?, cones))
}

fn sort<E>(terms: &mut Terms<E>, term_order: &TermOrder) {
    terms.sort_by(|a, b| term_order.compare(&b.0, &a.0));
}
