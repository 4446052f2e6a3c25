//! The leading monomials on the other side of a facet.
//!
//! For a weight inside the facet, the initial forms of the basis generate the initial ideal. The terms of
//! each form differ by multiples of the normal, so it is a vector along a line of exponents. Behind the
//! facet the other end of each line leads, and Buchberger's algorithm needs no more of an order than that.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::facets::Normal;
use super::marked::Marked;
use super::scalars::{Scalars, Step};
use crate::context::Context;
use crate::error::Result;
use crate::field::Element;
use crate::poly::{Exponent, check_degree, degree, divides, lcm};
use crate::univariate::trimmed;

/// A member of the initial ideal's basis behind the facet.
pub struct Form<E> {
    pub lead: Vec<Exponent>,
    /// Of the lead plus each multiple of the normal. Empty if the form is one term of the old basis.
    pub coefficients: Vec<E>,
    /// The member of the old basis whose initial form it is, if any.
    pub origin: Option<usize>,
}

/// `start` plus a multiple of the normal, where that has no negative entry.
pub fn along(start: &[Exponent], normal: &[i32], steps: i64) -> Result<Vec<Exponent>> {
    let entries = || start.iter().zip(normal).map(|(&e, &v)| i64::from(e) + steps * i64::from(v));
    check_degree(entries().sum::<i64>() as u64)?;
    Ok(entries().map(|e| e as Exponent).collect())
}

fn initial_form<F: Scalars>(
    field: &F,
    g: &Marked<F::Element>,
    normal: &Normal,
    origin: usize,
) -> Result<Form<F::Element>> {
    // A facet of the whole cone is one of each polynomial that has two terms on it.
    let place = normal.iter().position(|&v| v != 0).filter(|_| g.walls.contains(normal));
    let Some(place) = place else {
        return Ok(Form { lead: g.lead().to_vec(), coefficients: Vec::new(), origin: Some(origin) });
    };
    let mut coefficients = Vec::new();
    for (monomial, value) in g.monomials().zip(&g.coefficients) {
        let gap = |i: usize| i64::from(g.lead()[i]) - i64::from(monomial[i]);
        let steps = gap(place) / i64::from(normal[place]);
        if normal.iter().enumerate().all(|(i, &v)| gap(i) == steps * i64::from(v)) {
            coefficients.resize(coefficients.len().max(steps as usize + 1), F::Element::default());
            coefficients[steps as usize] = value.clone();
        }
    }
    coefficients.reverse();
    field.normalise(&mut coefficients);
    Ok(Form { lead: along(g.lead(), normal, 1 - coefficients.len() as i64)?, coefficients, origin: Some(origin) })
}

/// A minimal basis of the facet's initial ideal, for the orders behind it, sorted by the leads.
pub fn flip<F: Scalars>(
    field: &F,
    basis: &[Arc<Marked<F::Element>>],
    normal: &Normal,
    context: Context<'_>,
) -> Result<Vec<Form<F::Element>>> {
    let forms = basis.iter().enumerate().map(|(origin, g)| initial_form(field, g, normal, origin));
    let mut forms: Vec<_> = forms.collect::<Result<_>>()?;
    // The old monomials come first, and have no pairs among themselves.
    forms.sort_by_key(|form| form.coefficients.len());
    let monomials = forms.partition_point(|form| form.coefficients.is_empty());
    let mut flip = Flip { field, normal, forms, pairs: BinaryHeap::new(), context };
    (monomials..basis.len()).for_each(|index| flip.add_pairs(index));
    while let Some(Reverse((_, common, first, second))) = flip.pairs.pop() {
        if let Some(form) = flip.remainder(&common, first, second)? {
            flip.forms.push(form);
            flip.add_pairs(flip.forms.len() - 1);
        }
    }
    let mut forms = flip.forms;
    // A divisor comes before its multiples, and an old form before a new one with its lead.
    forms.sort_by(|a, b| a.lead.cmp(&b.lead));
    let mut minimal: Vec<Form<F::Element>> = Vec::new();
    for form in forms {
        if !minimal.iter().any(|earlier| divides(&earlier.lead, &form.lead)) {
            minimal.push(form);
        }
    }
    Ok(minimal)
}

/// The degree of the lcm of two leads, that lcm, and the indices of the forms.
type Pair = (u32, Vec<Exponent>, usize, usize);

struct Flip<'a, F: Scalars> {
    field: &'a F,
    normal: &'a [i32],
    forms: Vec<Form<F::Element>>,
    pairs: BinaryHeap<Reverse<Pair>>,
    context: Context<'a>,
}

impl<F: Scalars> Flip<'_, F> {
    /// The pairs with earlier forms whose lcms are minimal generate all syzygies (Gebauer and Möller 1988).
    fn add_pairs(&mut self, index: usize) {
        let new = &self.forms[index];
        let pair = |(other, form): (usize, &Form<_>)| {
            let common = lcm(&form.lead, &new.lead);
            (degree(&common), common, other, index)
        };
        let mut pairs: Vec<Pair> = self.forms[..index].iter().enumerate().map(pair).collect();
        pairs.sort_by_key(|pair| pair.0);
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in pairs {
            if !minimal.iter().any(|earlier| divides(&earlier.1, &pair.1)) {
                minimal.push(pair);
            }
        }
        let is_needed = |&(common_degree, _, other, _): &Pair| {
            let other = &self.forms[other];
            let are_coprime = common_degree == degree(&other.lead) + degree(&new.lead);
            !are_coprime && other.coefficients.len().max(new.coefficients.len()) > 1
        };
        self.pairs.extend(minimal.into_iter().filter(is_needed).map(Reverse));
    }

    /// The remainder of the S-polynomial of two forms whose leads have the lcm `common`, unless it is zero.
    fn remainder(&self, common: &[Exponent], first: usize, second: usize) -> Result<Option<Form<F::Element>>> {
        let mut line = self.forms[second].coefficients.clone();
        self.cancel(&mut line, 0, &self.forms[first]);
        let mut position = 0;
        while let Some(skipped) = line[position + 1..].iter().position(|c| !c.vanishes()) {
            self.context.check_cancelled()?;
            position += 1 + skipped;
            let monomial = along(common, self.normal, position as i64)?;
            let reducers = self.forms.iter().filter(|form| divides(&form.lead, &monomial));
            if let Some(reducer) = reducers.min_by_key(|form| form.coefficients.len()) {
                self.cancel(&mut line, position, reducer);
            }
        }
        let Some(start) = line.iter().position(|c| !c.vanishes()) else { return Ok(None) };
        let mut coefficients = trimmed(line.split_off(start));
        self.field.normalise(&mut coefficients);
        Ok(Some(Form { lead: along(common, self.normal, start as i64)?, coefficients, origin: None }))
    }

    fn cancel(&self, line: &mut Vec<F::Element>, position: usize, reducer: &Form<F::Element>) {
        let value = std::mem::take(&mut line[position]);
        let [lead, tail @ ..] = &reducer.coefficients[..] else { return };
        if tail.is_empty() {
            return;
        }
        let Step { scale, factor } = self.field.step(&value, lead);
        if let Some(scale) = scale {
            line.iter_mut().filter(|c| !c.vanishes()).for_each(|c| self.field.scale(c, &scale));
        }
        line.resize(line.len().max(position + 1 + tail.len()), F::Element::default());
        for (sum, c) in line[position + 1..].iter_mut().zip(tail).filter(|pair| !pair.1.vanishes()) {
            self.field.add_product(sum, &factor, c);
        }
    }
}
