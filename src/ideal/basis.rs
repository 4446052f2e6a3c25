//! Reduced Gröbner bases and remainders, by the engine that suits the field.

use super::route::{Record, Route};
use super::{Form, Ideal, Size, proof, size_of};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::buchberger::Ring;
use crate::groebner::f4::{self, exact};
use crate::groebner::{Generators, Supports};
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::{Coefficients, Polynomial, TermOrder, Terms};
use crate::quotient::{MatrixAlgebra, fglm};
use crate::univariate::{CoefficientField, with_base_field};

const IN_FIELD: &str = "the coefficients are in the field";

impl Ideal {
    /// The reduced basis, by increasing leading monomial, and the size.
    pub fn basis(&self, term_order: &TermOrder, context: Context<'_>) -> Result<(Vec<Polynomial>, Size)> {
        self.basis_without(0, term_order, context)
    }

    /// The same ideal with its reduced basis for grevlex as generators.
    pub fn reduced(&self, context: Context<'_>) -> Result<Self> {
        Ok(self.with_basis(self.basis(&TermOrder::Grevlex, context)?.0))
    }

    /// The part of the basis without the first `eliminated` variables, which `target` eliminates.
    pub(super) fn basis_without(
        &self,
        eliminated: usize,
        target: &TermOrder,
        context: Context<'_>,
    ) -> Result<(Vec<Polynomial>, Size)> {
        if self.form == Form::Reduced && *target == TermOrder::Grevlex {
            return Ok((self.generators.clone(), self.size()));
        }
        let (mut basis, size) = match self.field.small_prime() {
            _ if self.is_exact() => with_base_field!(&self.field, |field| self.by_buchberger(&field, target, context)),
            Some(zp) => {
                self.modular_basis(eliminated, target, &zp, context).map(|(basis, size)| (basis.polynomials(), size))
            }
            None if context.certifies() => proof::basis(self, target, context),
            None => lift(&self.route(eliminated, target), &mut Primes::new(context.random()), context).map(
                |((supports, size), groups)| {
                    (supports.polynomials(groups.into_iter().map(Coefficients::Fractions)), size)
                },
            ),
        }?;
        basis.retain(|f| f.lead()[..eliminated].iter().all(|&e| e == 0));
        Ok((basis, size))
    }

    pub(super) fn route(&self, eliminated: usize, target: &TermOrder) -> Route {
        // The degree needs a graded order, and F4 is far faster in one.
        let first =
            if target.is_graded() && self.form == Form::Any { target.clone() } else { self.cheapest_term_order() };
        let is_basis = self.form == Form::Reduced && self.field.is_finite();
        Route {
            generators: self.sorted(&first),
            variables: self.variables,
            first,
            target: target.clone(),
            eliminated,
            is_basis,
        }
    }

    /// The basis of an ideal over a small prime field.
    pub fn modular_basis(
        &self,
        eliminated: usize,
        target: &TermOrder,
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<(Generators, Size)> {
        context.phase("F4");
        Ok(self.route(eliminated, target).follow(zp, None, context)?.expect(IN_FIELD))
    }

    fn by_buchberger<F: CoefficientField>(
        &self,
        field: &F,
        target: &TermOrder,
        context: Context<'_>,
    ) -> Result<(Vec<Polynomial>, Size)> {
        context.phase("Buchberger");
        let run = |term_order: &TermOrder| {
            Ring { field, term_order, context }.basis(self.terms(field, &self.sorted(term_order))?)
        };
        let polynomials = |basis: &[Terms<F::Element>]| {
            basis.iter().map(|f| Polynomial::from_terms_in(field, &self.field, f)).collect::<Vec<_>>()
        };
        let first = self.route(0, target).first;
        let basis = run(&first)?;
        let size = size_of(&polynomials(&basis), self.variables);
        let basis = match size.0 {
            _ if first == *target => basis,
            0 if !self.by_buchberger_only && self.variables > 0 => {
                fglm::convert(&MatrixAlgebra::new(field, basis, self.variables, &first, context)?, target, 0, context)?
            }
            _ => run(target)?,
        };
        Ok((polynomials(&basis), size))
    }

    pub fn terms<F: CoefficientField>(&self, field: &F, polynomials: &[Polynomial]) -> Result<Vec<Terms<F::Element>>> {
        polynomials.iter().map(|f| Ok(f.terms_in(field, self.variables)?.expect(IN_FIELD))).collect()
    }

    /// The remainders on division by the generators, which are a monic basis for `term_order`. It
    /// makes no random choice.
    pub fn divide(
        &self,
        polynomials: &[Polynomial],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        let sorted: Vec<Polynomial> = polynomials.iter().map(|f| f.sorted(term_order)).collect();
        if !self.field.is_finite() {
            return exact::remainders(&self.generators, &sorted, self.variables, term_order, context);
        }
        let Some(zp) = self.field.small_prime() else {
            let field = crate::field::BigModulus(self.field.characteristic().clone());
            let basis = self.terms(&field, &self.generators)?;
            let ring = Ring { field: &field, term_order, context };
            let remainder = |f| {
                Ok(Polynomial::from_terms_in(
                    &field,
                    &self.field,
                    &ring.remainder(f, &basis.iter().collect::<Vec<_>>())?,
                ))
            };
            return self.terms(&field, &sorted)?.into_iter().map(remainder).collect();
        };
        let basis = Generators::from_polynomials(&self.generators, self.variables, term_order, &zp)?.expect(IN_FIELD);
        let found = f4::remainders(basis, self.terms(&zp, &sorted)?, &zp, context)?;
        Ok(found.iter().map(|f| Polynomial::from_terms_in(&zp, &self.field, f)).collect())
    }

    /// The generators must be the reduced basis for grevlex.
    pub fn contains(&self, polynomials: &[Polynomial], context: Context<'_>) -> Result<bool> {
        debug_assert!(self.form == Form::Reduced);
        Ok(self.divide(polynomials, &TermOrder::Grevlex, context)?.iter().all(Polynomial::is_zero))
    }

    /// The normal forms modulo the ideal. Over Q only they are lifted, and not the basis.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial],
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        if self.field.is_finite() || context.certifies() {
            return self.sibling(self.variables, self.basis(term_order, context)?.0).divide(
                polynomials,
                term_order,
                context,
            );
        }
        self.lift_remainders(self.route(0, term_order), polynomials, context)
    }

    pub(super) fn lift_remainders(
        &self,
        route: Route,
        polynomials: &[Polynomial],
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        let remainders = |basis: Generators, _: &Size, zp: &Zp, context: Context<'_>| {
            let images: Option<Vec<_>> =
                polynomials.iter().map(|f| f.terms_in(zp, self.variables)).collect::<Result<_>>()?;
            images.map(|images| Ok(super::Table::of(f4::remainders(basis, images, zp, context)?))).transpose()
        };
        Ok(super::derive::lift_from_basis(route, &remainders, context)?.1.polynomials)
    }
}

impl Problem for Route {
    type Shape = (Supports, Size);
    type Plan = Record;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Self::Shape>>> {
        Ok(self.follow(zp, None, context)?.map(image))
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Self::Shape>, Record)>> {
        let mut record = Record::default();
        Ok(self.follow(zp, Some(&mut record), context)?.map(|found| (image(found), record)))
    }

    fn replay(&self, shape: &Self::Shape, record: &Record, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        self.replay_values(record, &shape.0, zp, context)
    }

    fn groups(&self, (supports, _): &Self::Shape) -> Vec<usize> {
        supports.lengths()
    }
}

fn image((Generators { supports, coefficients }, size): (Generators, Size)) -> Image<(Supports, Size)> {
    Image { shape: (supports, size), values: coefficients }
}
