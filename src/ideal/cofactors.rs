//! Writes members of an ideal in terms of its generators.
//!
//! New variables e_0, ..., e_s with products zero make a module, in which f e_0 reduces to the sum of
//! q_i e_i by the relations g_i e_0 = e_i (Möller and Mora, 1986). A whole basis of that module also holds
//! all syzygies, and may be far too large. Made homogeneous, it is needed only up to the least degree in
//! which f is a combination of the g_i (Lazard, 1983). The two ways take turns.

use super::choice::Goal;
use super::route::Route;
use super::{Ideal, failed_check};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::groebner::buchberger::Ring;
use crate::groebner::{Generators, f4};
use crate::poly::{Criterion, Polynomial, Sparse, TermOrder, check_degree};
use crate::tuning::EVEN_ODDS;
use crate::turns::{Rival, race};

/// The module of some generators, and the members times e_0. The tags are the first variables.
struct Module {
    relations: Ideal,
    term_order: TermOrder,
    members: Vec<Polynomial>,
    highest_degree: Option<u32>,
}

impl Module {
    /// Each generator is paired with the factor of its tag, which is 1 once any homogenising variable is.
    fn new(ring: &Ideal, generators: &[(Polynomial, Polynomial)], members: &[Polynomial]) -> Result<Self> {
        let tags = generators.len() + 1;
        let module = ring.sibling(tags + ring.variables, []);
        let tagged =
            |tag: usize, f: &Polynomial| module.product(&module.variable(tag), &f.widened(tags, ring.variables, 0));
        let mut relations = Vec::new();
        for i in 0..tags {
            for j in 0..=i {
                relations.push(module.product(&module.variable(i), &module.variable(j))?);
            }
            if let Some((g, factor)) = generators.get(i) {
                relations.push(module.combination(&tagged(0, g)?, &(-1).into(), &tagged(i + 1, factor)?));
            }
        }
        let criteria = [Criterion::Weights(vec![1]), Criterion::Block(TermOrder::Grevlex, tags..module.variables)];
        Ok(Self {
            relations: module.plus(relations),
            term_order: TermOrder::Composite(criteria.into()),
            members: members.iter().map(|f| tagged(0, f)).collect::<Result<_>>()?,
            highest_degree: None,
        })
    }

    fn route(&self) -> Route {
        self.relations.plain_route(&self.term_order, self.highest_degree)
    }

    fn remainders(&self, context: Context<'_>) -> Result<Vec<Polynomial>> {
        let Self { relations, term_order, members, .. } = self;
        if !relations.field.is_finite() || relations.field.small_prime().is_some() {
            return relations.remainders(self.route(), members, context);
        }
        let field = crate::field::BigModulus(relations.field.characteristic().clone());
        let basis = Ring { field: &field, term_order, context }
            .basis(relations.terms(&field, &relations.sorted(term_order))?)?;
        let basis = basis.iter().map(|f| Polynomial::from_terms_in(&field, &relations.field, f));
        relations.sibling(relations.variables, basis).divide(members, term_order, context)
    }
}

/// The polynomial with a new last variable that brings every term to this degree.
fn homogenised(f: &Polynomial, variables: usize, degree: u64) -> Polynomial {
    f.with_exponents(variables + 1, |monomial, new| {
        new.extend(monomial.iter().chain(&[degree as u32 - monomial.iter().sum::<u32>()]))
    })
}

impl Ideal {
    /// For each member of the ideal, a multiplier of each of `generators` such that the products add
    /// up to it. They generate the ideal, and the sums are checked by expanding.
    pub fn cofactors(
        &self,
        generators: &[Polynomial],
        members: &[Polynomial],
        context: Context<'_>,
    ) -> Result<Vec<Vec<Polynomial>>> {
        let context = context.certifying(false);
        let whole =
            Module::new(self, &generators.iter().map(|g| (g.clone(), self.one())).collect::<Vec<_>>(), members)?;
        let mut truncated = None;
        if self.works_modulo_small_primes() {
            // One prime decides, so that the choice does not depend on how threads share the others.
            let rivals = [Rival::new("a homogeneous module, up to the least degree", EVEN_ODDS, |context| {
                let module = self.truncated_module(generators, members, context)?;
                self.one_image(&module.route(), context).map(|_| Some(Some(module)))
            })];
            let favourite = |context: Context<'_>| self.one_image(&whole.route(), context).map(|_| None);
            truncated = race("the whole module of syzygies", favourite, &rivals, context)?;
        }
        let module = truncated.unwrap_or(whole);
        let tags = generators.len() + 1;
        let kept: Vec<usize> = (tags..tags + self.variables).collect();
        let split = |(sum, member): (&Polynomial, &Polynomial)| {
            let sum = module.relations.sparse(sum);
            let cofactor = |tag: usize| {
                let terms = sum.terms.iter().filter(|(monomial, _)| monomial[tag] > 0);
                let narrow = terms.map(|(monomial, c)| (kept.iter().map(|&i| monomial[i]).collect(), c.clone()));
                self.polynomial(&Sparse::new(self.variables, narrow))
            };
            let cofactors: Vec<Polynomial> = (1..tags).map(cofactor).collect();
            let rest = cofactors.iter().zip(generators).try_fold(member.clone(), |rest, (q, g)| {
                Ok::<_, Error>(self.combination(&rest, &(-1).into(), &self.product(q, g)?))
            })?;
            if rest.is_zero() { Ok(cofactors) } else { Err(failed_check()) }
        };
        module.remainders(context)?.iter().zip(members).map(split).collect()
    }

    fn plain_route(&self, term_order: &TermOrder, highest_degree: Option<u32>) -> Route {
        let goal = Goal { is_plain: true, highest_degree, ..Goal::default() };
        Route { generators: self.sorted(term_order), variables: self.variables, first: term_order.clone(), goal }
    }

    /// What a route gives in a small prime field, or over Q modulo one prime.
    pub(super) fn one_image(&self, route: &Route, context: Context<'_>) -> Result<(Zp, Generators)> {
        match self.field.small_prime() {
            Some(zp) => Ok((zp, route.follow(&zp, None, context)?.ok_or_else(failed_check)?.0)),
            None => route.sample(context).map(|(zp, basis, _)| (zp, basis)),
        }
    }

    /// The homogeneous module up to the least degree in which all members are combinations.
    fn truncated_module(
        &self,
        generators: &[Polynomial],
        members: &[Polynomial],
        context: Context<'_>,
    ) -> Result<Module> {
        let variables = self.variables;
        let with_factor = |g: &Polynomial| [g, &self.one()].map(|f| homogenised(f, variables, g.degree())).into();
        let generators: Vec<(Polynomial, Polynomial)> = generators.iter().map(with_factor).collect();
        let ring = self.sibling(variables + 1, generators.iter().map(|pair| pair.0.clone()));
        let mut degree = members.iter().map(Polynomial::degree).max().unwrap_or(0);
        loop {
            check_degree(degree + 1)?;
            let members: Vec<Polynomial> = members.iter().map(|f| homogenised(f, variables, degree)).collect();
            let (zp, basis) = ring.one_image(&ring.plain_route(&TermOrder::Grevlex, Some(degree as u32)), context)?;
            let images: Option<Vec<_>> =
                members.iter().map(|f| f.terms_in(&zp, variables + 1)).collect::<Result<_>>()?;
            if f4::remainders(basis, images.ok_or_else(failed_check)?, &zp, context)?.iter().all(Vec::is_empty) {
                // A tag adds one to the degree.
                return Ok(Module {
                    highest_degree: Some(degree as u32 + 1),
                    ..Module::new(&ring, &generators, &members)?
                });
            }
            degree += 1;
        }
    }
}
