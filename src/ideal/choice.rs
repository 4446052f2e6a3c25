//! Chooses the route to a basis modulo one prime.
//!
//! A basis for grevlex is usually by far the cheapest, and other orders come from it: by FGLM in
//! dimension 0, and otherwise by F4 on the homogenised basis, led by the Hilbert series (Traverso, 1996).
//! Each of those two steps can also be hopeless where another route takes a moment. So the input is
//! searched for such routes, and they take turns with the usual one. A reduced basis is unique, so the
//! winner does not show in the result.

#[cfg(test)]
mod tests;

use rug::Integer;

use super::outright::Outright;
use super::passage::Passage;
use super::route::Record;
use super::{Size, blocks, grading, slices};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::f4::Known;
use crate::groebner::{FiniteField, Generators, Supports, hilbert};
use crate::poly::{TermOrder, degree};
use crate::quotient::{ModularAlgebra, fglm};
use crate::tuning::{self, EVEN_ODDS, FAIR_ODDS, LONG_ODDS};
use crate::turns::{Rival, race};

/// What is asked for, and what may be used.
#[derive(Clone, Default)]
pub struct Goal {
    /// `None` accepts a basis in any order.
    pub target: Option<TermOrder>,
    /// Only the part of the basis without so many first variables is kept. The target eliminates them.
    pub eliminated: usize,
    /// Otherwise the degree of an ideal of positive dimension is given as 0.
    pub needs_degree: bool,
    /// Whether the generators are monic, and a basis in their order already.
    pub is_basis: bool,
    /// Whether a route must do without substitution and the Euclidean algorithm.
    pub by_f4_only: bool,
    /// Whether F4 runs once, in the order of the generators, with no rival. The size is then left as 0.
    pub is_plain: bool,
    /// For homogeneous generators and a plain route: the degree at which F4 stops.
    pub highest_degree: Option<u32>,
}

/// The end of a route.
pub struct Arrival<F: FiniteField> {
    pub basis: Generators<F::Element>,
    /// Of the whole ideal.
    pub size: Size,
    pub record: Record,
}

/// How far a route has come.
enum Stage<F: FiniteField> {
    /// A basis in the input's order.
    First(Passage<F>),
    Done(Arrival<F>),
}

pub struct Trip<'a, F: FiniteField> {
    pub input: &'a Passage<F>,
    pub goal: &'a Goal,
    pub field: &'a F,
}

impl Goal {
    /// The wanted part of the basis, from a basis in the target order or from one that FGLM converts.
    pub fn finish<F: FiniteField>(
        &self,
        basis: Generators<F::Element>,
        by_fglm: bool,
        field: &F,
        context: Context<'_>,
    ) -> Result<Generators<F::Element>> {
        if let (Some(target), true) = (&self.target, by_fglm) {
            let variables = basis.supports.variables();
            let converted = fglm::convert(&ModularAlgebra::new(basis, field)?, target, self.eliminated, context)?;
            return Ok(Generators::from_terms(converted, variables, target));
        }
        if self.eliminated == 0 {
            return Ok(basis);
        }
        let is_kept = |&i: &u32| basis.supports.lead(i)[..self.eliminated].iter().all(|&e| e == 0);
        Ok(basis.selected(&basis.supports.indices().filter(is_kept).collect::<Vec<_>>()))
    }

    /// The basis and the size of a smaller problem that a route meets. Its way is not recorded.
    pub fn reach<F: FiniteField>(
        &self,
        generators: Generators<F::Element>,
        field: &F,
        context: Context<'_>,
    ) -> Result<(Generators<F::Element>, Size)> {
        let arrival = Trip { input: &Passage { generators, runs: None }, goal: self, field }.arrive(context)?;
        Ok((arrival.basis, arrival.size))
    }
}

/// The dimension is right in any order. The degree is right in dimension 0, and if [`shows_degree`].
fn size_of_leads(basis: &Supports) -> Size {
    hilbert::dimension_and_degree(basis.variables(), &basis.leads())
}

/// If no term has a higher degree than its lead, the basis is also one for a graded order.
fn shows_degree(basis: &Supports) -> bool {
    basis.indices().all(|i| degree(basis.lead(i)) == basis.degree(i))
}

fn is_homogeneous(supports: &Supports) -> bool {
    let has_top_degree = |i: u32, id: u32| degree(supports.monomials.get(id)) == supports.degree(i);
    supports.indices().all(|i| supports.terms(i).iter().all(|&id| has_top_degree(i, id)))
}

const USUAL: &str = "F4 for a graded order";
const DIRECT: &str = "F4 in the order asked for";
const HOMOGENISED: &str = "F4 in the order asked for, on homogenised equations";

impl<F: FiniteField> Trip<'_, F> {
    pub fn arrive(&self, context: Context<'_>) -> Result<Arrival<F>> {
        if self.goal.is_plain {
            let known = self.goal.highest_degree.map_or(Known::Nothing, Known::UpTo);
            return self.arrival(self.input.basis(known, self.field, context)?, Size::default(), false, context);
        }
        let supports = &self.input.generators.supports;
        let other_order = self.goal.target.as_ref().filter(|&target| *target != supports.term_order);
        let is_usual = supports.term_order.is_graded();
        let outright = if self.goal.is_basis || !is_usual { None } else { Outright::find(supports) };
        let mut rivals = Vec::new();
        if let (Some(target), false) = (other_order, self.goal.is_basis) {
            self.add_direct_routes(target, &mut rivals);
        }
        if let Some(outright) = &outright {
            self.add_substitutions(outright, &mut rivals);
        }
        let known = if self.goal.is_basis { Known::Basis } else { Known::Nothing };
        let favourite = |context: Context<'_>| self.input.basis(known, self.field, context).map(Stage::First);
        let name = if is_usual { USUAL } else { "F4 in the order of the input, which looks like a basis" };
        let mut arrival = match race(name, favourite, &rivals, context)? {
            Stage::Done(arrival) => arrival,
            Stage::First(first) => {
                let size = size_of_leads(&first.generators.supports);
                match other_order {
                    Some(target) => self.change_order(&first, size, target, context)?,
                    None => self.arrival(first, size, false, context)?,
                }
            }
        };
        if arrival.size.0 > 0 && !self.goal.needs_degree {
            // Primes that took different routes must still agree.
            arrival.size.1 = Integer::new();
        }
        Ok(arrival)
    }

    /// With finitely many solutions a direct route seldom wins. Fewer equations than variables rule those out.
    fn add_direct_routes<'r>(&'r self, target: &'r TermOrder, rivals: &mut Vec<Rival<'r, Stage<F>>>) {
        let supports = &self.input.generators.supports;
        let odds = if supports.len() < supports.variables() { EVEN_ODDS } else { LONG_ODDS };
        rivals.push(Rival::new(DIRECT, odds, move |context| {
            self.measured(self.input.directly(target, self.field, context)?, context)
        }));
        if !is_homogeneous(supports) {
            rivals.push(Rival::new(HOMOGENISED, 4 * odds, move |context| {
                self.measured(self.input.homogeneously(target, Known::Nothing, self.field, context)?, context)
            }));
        }
    }

    fn add_substitutions<'r>(&'r self, outright: &'r Outright, rivals: &mut Vec<Rival<'r, Stage<F>>>) {
        if outright.leaves_one_variable() && !self.goal.by_f4_only {
            rivals.push(Rival::new("substitution and a gcd in the one free variable", EVEN_ODDS, move |context| {
                let generators = outright.basis_by_gcd(&self.input.generators, self.field, context)?;
                self.converted(Passage { generators, runs: None }, context)
            }));
            return;
        }
        let odds = if self.goal.target.is_none() { 4 * FAIR_ODDS } else { LONG_ODDS };
        rivals.push(Rival::new("F4 with weights for the variables that are given outright", odds, move |context| {
            self.converted(outright.basis(self.input, self.field, context)?, context)
        }));
    }

    /// The end of a route that has found a basis in an order of its own.
    fn converted(&self, found: Passage<F>, context: Context<'_>) -> Result<Option<Stage<F>>> {
        let Some(target) = &self.goal.target else { return self.measured(found, context) };
        let size = size_of_leads(&found.generators.supports);
        let Some(solutions) = self.fglm_degree(&size) else {
            return self.measured(found.directly(target, self.field, context)?, context);
        };
        // The maps of such a basis are dense, and the new basis takes an elimination.
        context.spend((found.variables() * solutions.pow(2)).saturating_mul(solutions / 64 + 4))?;
        Ok(Some(Stage::Done(self.arrival(found, size, true, context)?)))
    }

    /// The end of a route that has found the basis, but has seen none for a graded order.
    fn measured(&self, found: Passage<F>, context: Context<'_>) -> Result<Option<Stage<F>>> {
        let supports = &found.generators.supports;
        let mut size = size_of_leads(supports);
        if self.goal.needs_degree && size.0 > 0 && !shows_degree(supports) {
            let Some(degree) = slices::degree(self, size.0 as usize, context)? else { return Ok(None) };
            size.1 = degree;
        }
        Ok(Some(Stage::Done(self.arrival(found, size, false, context)?)))
    }

    /// The number of solutions, if FGLM applies.
    fn fglm_degree(&self, size: &Size) -> Option<usize> {
        let applies = size.0 == 0 && self.goal.eliminated < self.input.variables();
        size.1.to_usize().filter(|&degree| applies && degree <= tuning::FGLM_DEGREE)
    }

    fn change_order(
        &self,
        first: &Passage<F>,
        size: Size,
        target: &TermOrder,
        context: Context<'_>,
    ) -> Result<Arrival<F>> {
        context.phase("change of order");
        let supports = &first.generators.supports;
        let solutions = self.fglm_degree(&size);
        let arrival = |found: Passage<F>, context: Context<'_>| self.arrival(found, size.clone(), false, context);
        let mut rivals = Vec::new();
        if let Some(blocks) = blocks::Blocks::find(supports) {
            let size = &size;
            rivals.push(Rival::new("a change of order in each independent block", EVEN_ODDS, move |context| {
                let basis = blocks.change_order(&first.generators, target, self.goal, self.field, context)?;
                Ok(Some(Arrival { basis, size: size.clone(), record: Record::Nothing }))
            }));
        }
        // On homogeneous polynomials the favourite is F4 in the order asked for, with more knowledge.
        if !is_homogeneous(supports) {
            let odds = if solutions.is_some() { LONG_ODDS } else { FAIR_ODDS };
            if solutions.is_none() {
                rivals.push(Rival::new("F4 with weights that make the equations homogeneous", EVEN_ODDS, |context| {
                    let found = grading::basis(self.input, target, self.field, context)?;
                    found.map(|found| arrival(found, context)).transpose()
                }));
            }
            if solutions.is_none() && !self.goal.is_basis {
                rivals.push(Rival::new(HOMOGENISED, FAIR_ODDS, |context| {
                    let series = self.input.homogenised_series(self.field, context)?;
                    let found = self.input.homogeneously(target, Known::Series(&series), self.field, context)?;
                    arrival(found, context).map(Some)
                }));
            }
            rivals.push(Rival::new(DIRECT, odds, |context| {
                arrival(self.input.directly(target, self.field, context)?, context).map(Some)
            }));
        }
        if let Some(solutions) = solutions {
            let favourite = |context: Context<'_>| {
                // The rivals get their turns beforehand, by the least that FGLM can cost.
                context.spend(solutions.pow(2) * supports.len().div_ceil(64))?;
                self.arrival(first.clone(), size.clone(), true, context)
            };
            return race("FGLM", favourite, &rivals, context);
        }
        let favourite = |context: Context<'_>| {
            // A basis for grevlex stays one when it is made homogeneous, so the Hilbert series is known.
            let series = (supports.term_order == TermOrder::Grevlex).then(|| hilbert::numerator(&supports.leads()));
            let known = series.as_deref().map_or(Known::Nothing, Known::Series);
            arrival(first.homogeneously(target, known, self.field, context)?, context)
        };
        race("F4 on the homogenised basis", favourite, &rivals, context)
    }

    fn arrival(&self, found: Passage<F>, size: Size, by_fglm: bool, context: Context<'_>) -> Result<Arrival<F>> {
        let record = found.runs.map_or(Record::Nothing, |runs| Record::Runs {
            runs,
            supports: Box::new(found.generators.supports.clone()),
            by_fglm,
        });
        Ok(Arrival { basis: self.goal.finish(found.generators, by_fglm, self.field, context)?, size, record })
    }
}
