//! The reduced basis behind a facet, from the basis of its initial ideal.
//!
//! A form minus its remainder by the old basis is in the ideal, and has that form as its initial one. So
//! these differences are a basis behind the facet (Collart, Kalkbrener and Mall 1997). Their tails are
//! then reduced by one another.
//!
//! Division needs no order, only the marks: a search from the dividend's monomials finds all that can
//! occur, and lists each before those that its reducer brings in.

use std::sync::Arc;

use super::flip::{Form, along};
use super::marked::Marked;
use super::scalars::{Scalars, Step};
use crate::context::Context;
use crate::error::Result;
use crate::field::Element;
use crate::ideal::failed_check;
use crate::poly::{Exponent, Monomials, Terms, check_degree, degree, divides};

pub type Basis<E> = Vec<Arc<Marked<E>>>;

/// Takes a new member of a reduced basis, and returns the copy that all bases share.
pub type Register<'a, E> = &'a dyn Fn(Marked<E>) -> Result<Arc<Marked<E>>>;

/// The reduced basis with the leads of `forms`.
pub fn lift<F: Scalars>(
    field: &F,
    old: &[Arc<Marked<F::Element>>],
    normal: &[i32],
    forms: &[Form<F::Element>],
    register: Register<'_, F::Element>,
    context: Context<'_>,
) -> Result<Basis<F::Element>> {
    let leads: Vec<&[Exponent]> = forms.iter().map(|form| &form.lead[..]).collect();
    // The old tails have no old lead as a divisor.
    let new_leads: Vec<&[Exponent]> =
        forms.iter().filter(|form| !form.coefficients.is_empty()).map(|form| &form.lead[..]).collect();
    let is_unchanged = |form: &Form<_>, g: &Marked<_>| {
        form.coefficients.is_empty() && !g.monomials().any(|m| new_leads.iter().any(|lead| divides(lead, m)))
    };
    let unchanged = |form: &Form<_>| form.origin.map(|i| &old[i]).filter(|g| is_unchanged(form, g)).cloned();
    let mut by_new = Divider::new(field, leads, forms.iter().map(unchanged).collect(), context);
    let old_leads = old.iter().map(|g| g.lead()).collect();
    let mut by_old = Divider::new(field, old_leads, old.iter().cloned().map(Some).collect(), context);

    // A tail is reduced only by finished members, which keeps the numbers small. Those that it needs have
    // lower leads, so the stack never holds one twice.
    for first in 0..forms.len() {
        let mut stack = Vec::new();
        let mut needed = Some(first).filter(|&first| by_new.members[first].is_none());
        while needed.is_some() || !stack.is_empty() {
            if let Some(index) = needed.take() {
                let mut terms = match forms[index].origin {
                    Some(origin) => old[origin].terms(),
                    None => by_old.completed(&forms[index], normal)?,
                };
                let lead = terms.iter().position(|term| term.0 == forms[index].lead);
                terms.swap(0, lead.filter(|_| stack.len() < forms.len()).ok_or_else(failed_check)?);
                stack.push((index, terms));
            }
            let Some((index, terms)) = stack.last_mut() else { break };
            match by_new.plan(&terms[1..])? {
                Plan::Needs(other) => needed = Some(other),
                Plan::Ready(schedule) => {
                    let mut tail = terms.split_off(1);
                    tail = by_new.remainder(tail, &schedule, terms)?;
                    terms.append(&mut tail);
                    by_new.members[*index] = Some(register(Marked::new(field, std::mem::take(terms)))?);
                    stack.pop();
                }
            }
        }
    }
    Ok(by_new.members.into_iter().flatten().collect())
}

/// What division does with a monomial.
#[derive(Clone, Default)]
enum Rule {
    #[default]
    Unknown,
    Standard,
    /// The index of its reducer, and the other monomials of that multiple of it.
    Reducer(usize, Vec<u32>),
}

enum Plan {
    /// The monomials that can occur. Each comes before those that it is rewritten to.
    Ready(Vec<u32>),
    /// A monomial has only reducers that are not finished, such as this one.
    Needs(usize),
}

struct Divider<'a, F: Scalars> {
    field: &'a F,
    leads: Vec<&'a [Exponent]>,
    /// The polynomial with each lead, once it is finished.
    members: Vec<Option<Arc<Marked<F::Element>>>>,
    table: Monomials,
    rules: Vec<Rule>,
    context: Context<'a>,
}

impl<'a, F: Scalars> Divider<'a, F> {
    fn new(
        field: &'a F,
        leads: Vec<&'a [Exponent]>,
        members: Vec<Option<Arc<Marked<F::Element>>>>,
        context: Context<'a>,
    ) -> Self {
        let table = Monomials::new(leads.first().map_or(0, |lead| lead.len()));
        Self { field, leads, members, table, rules: Vec::new(), context }
    }

    /// The form minus its remainder. All members are finished.
    fn completed(&mut self, form: &Form<F::Element>, normal: &[i32]) -> Result<Terms<F::Element>> {
        let nonzero = (0..).zip(&form.coefficients).filter(|term| !term.1.vanishes());
        let mut terms: Terms<F::Element> =
            nonzero.map(|(steps, c)| Ok((along(&form.lead, normal, steps)?, c.clone()))).collect::<Result<_>>()?;
        let negated: Terms<F::Element> = terms.iter().map(|(m, c)| (m.clone(), self.field.negative(c))).collect();
        let Plan::Ready(schedule) = self.plan(&negated)? else { return Err(failed_check()) };
        // The remainder has a lower weight on the facet than the form, so they share no monomial.
        let remainder = self.remainder(negated, &schedule, &mut terms)?;
        terms.extend(remainder);
        Ok(Marked::new(self.field, terms).terms())
    }

    /// Finds the rule for a monomial, or returns an unfinished member that it needs.
    fn find_rule(&mut self, id: u32) -> Result<Option<usize>> {
        self.context.check_cancelled()?;
        let monomial = self.table.get(id);
        let length = |&index: &usize| self.members[index].as_ref().map_or(usize::MAX, |g| g.coefficients.len());
        let shortest = (0..self.leads.len()).filter(|&index| divides(self.leads[index], monomial)).min_by_key(length);
        let Some(index) = shortest else {
            self.rules[id as usize] = Rule::Standard;
            return Ok(None);
        };
        let Some(reducer) = &self.members[index] else { return Ok(Some(index)) };
        let shift: Vec<Exponent> = monomial.iter().zip(reducer.lead()).map(|(a, b)| a - b).collect();
        let shift_degree = degree(&shift);
        let shift = self.table.keyed(&shift);
        let product = |monomial: &[Exponent]| {
            let product_degree = shift_degree + degree(monomial);
            check_degree(product_degree.into())?;
            Ok(self.table.insert_product(shift, self.table.keyed(monomial), product_degree))
        };
        let tail = reducer.monomials().skip(1).map(product).collect::<Result<_>>()?;
        self.rules.resize(self.table.len(), Rule::Unknown);
        self.rules[id as usize] = Rule::Reducer(index, tail);
        Ok(None)
    }

    /// A search in depth leaves each monomial after all that it is rewritten to.
    fn plan(&mut self, terms: &[(Vec<Exponent>, F::Element)]) -> Result<Plan> {
        let roots: Vec<u32> = terms.iter().map(|term| self.table.insert(&term.0)).collect();
        self.rules.resize(self.table.len(), Rule::Unknown);
        let mut is_seen = Vec::new();
        let mut schedule = Vec::new();
        // Each monomial of the path, with the number of its successors that have been taken.
        let mut path: Vec<(u32, usize)> = Vec::new();
        let mut roots = roots.into_iter();
        loop {
            let next = match path.last_mut() {
                None => roots.next(),
                Some((id, taken)) => {
                    *taken += 1;
                    if let Rule::Reducer(_, tail) = &self.rules[*id as usize] {
                        tail.get(*taken - 1).copied()
                    } else {
                        None
                    }
                }
            };
            let Some(id) = next else {
                let Some((left, _)) = path.pop() else { break };
                schedule.push(left);
                continue;
            };
            is_seen.resize(self.table.len(), false);
            if std::mem::replace(&mut is_seen[id as usize], true) {
                continue;
            }
            if matches!(self.rules[id as usize], Rule::Unknown)
                && let Some(index) = self.find_rule(id)?
            {
                return Ok(Plan::Needs(index));
            }
            path.push((id, 0));
        }
        schedule.reverse();
        Ok(Plan::Ready(schedule))
    }

    /// A multiple of the remainder of `terms`. The terms `beside` them are multiplied by the same scalar.
    fn remainder(
        &mut self,
        terms: Terms<F::Element>,
        schedule: &[u32],
        beside: &mut Terms<F::Element>,
    ) -> Result<Terms<F::Element>> {
        let field = self.field;
        let mut sums = vec![F::Element::default(); self.table.len()];
        terms.into_iter().for_each(|(monomial, value)| sums[self.table.insert(&monomial) as usize] = value);
        for &id in schedule {
            let Rule::Reducer(index, tail) = &self.rules[id as usize] else { continue };
            let value = std::mem::take(&mut sums[id as usize]);
            let Some(reducer) = self.members[*index].as_ref().filter(|_| !value.vanishes()) else { continue };
            self.context.check_cancelled()?;
            let Step { scale, factor } = field.step(&value, &reducer.coefficients[0]);
            if let Some(scale) = scale {
                let all = sums.iter_mut().chain(beside.iter_mut().map(|term| &mut term.1));
                all.filter(|c| !c.vanishes()).for_each(|c| field.scale(c, &scale));
            }
            for (&target, c) in tail.iter().zip(&reducer.coefficients[1..]) {
                field.add_product(&mut sums[target as usize], &factor, c);
            }
        }
        let left = (0..).zip(sums).filter(|term| !term.1.vanishes());
        Ok(left.map(|(id, value)| (self.table.get(id).to_vec(), value)).collect())
    }
}
