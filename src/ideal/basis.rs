//! Reduced Gröbner bases and remainders, by the engine that suits the field.

use super::choice::Goal;
use super::route::{Record, Route};
use super::{Form, Ideal, Lifted, Size, Table, proof, size_of};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::buchberger::Ring;
use crate::groebner::f4::{self, exact};
use crate::groebner::{FiniteField, Generators, Supports};
use crate::linalg::with_packed;
use crate::modular::{Image, Primes, Problem, lift};
use crate::options::BasisMethod;
use crate::poly::{Coefficients, Polynomial, TermOrder, Terms};
use crate::quotient::{MatrixAlgebra, fglm};
use crate::univariate::{CoefficientField, with_base_field};

pub(super) const IN_FIELD: &str = "the coefficients are in the field";

impl Ideal {
    /// The reduced basis, by increasing leading monomial, and the size.
    pub fn basis(&self, term_order: &TermOrder, context: Context<'_>) -> Result<(Vec<Polynomial>, Size)> {
        self.basis_without(0, term_order, context)
    }

    /// The reduced basis alone, which saves the search for the degree.
    pub fn basis_alone(&self, term_order: &TermOrder, context: Context<'_>) -> Result<Vec<Polynomial>> {
        if !self.works_modulo_small_primes() || context.certifies() {
            return Ok(self.basis(term_order, context)?.0);
        }
        let mut route = self.route(0, term_order);
        route.goal.needs_degree = false;
        Ok(match self.field.small_prime() {
            Some(zp) => route.follow(&zp, None, context)?.expect(IN_FIELD).0.polynomials(),
            None => route.lifted(context)?.0,
        })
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
            _ if self.is_exact() => self.exact_basis(eliminated, target, context),
            Some(zp) => {
                self.modular_basis(eliminated, target, &zp, context).map(|(basis, size)| (basis.polynomials(), size))
            }
            None if context.certifies() => proof::basis(self, target, context),
            None => self.route(eliminated, target).lifted(context),
        }?;
        basis.retain(|f| f.lead()[..eliminated].iter().all(|&e| e == 0));
        Ok((basis, size))
    }

    pub(super) fn route(&self, eliminated: usize, target: &TermOrder) -> Route {
        // The degree needs a graded order, and F4 is far faster in one.
        let first =
            if target.is_graded() && self.form == Form::Any { target.clone() } else { self.cheapest_term_order() };
        self.route_from(
            first,
            Goal { target: Some(target.clone()), eliminated, needs_degree: eliminated == 0, ..Goal::default() },
        )
    }

    /// The route to a basis in whatever order is reached first. It gives no degree in a positive dimension.
    pub fn any_route(&self) -> Route {
        self.route_from(self.cheapest_term_order(), Goal::default())
    }

    fn route_from(&self, first: TermOrder, goal: Goal) -> Route {
        let is_basis = self.form == Form::Reduced && self.field.is_finite();
        let goal = Goal { is_basis, by_f4_only: self.method == BasisMethod::F4, ..goal };
        Route { generators: self.sorted(&first), variables: self.variables, first, goal }
    }

    /// What [`Self::any_route`] gives over a finite field.
    pub fn any_basis<F: FiniteField>(&self, field: &F, context: Context<'_>) -> Result<(Generators<F::Element>, Size)> {
        context.phase("F4");
        Ok(self.any_route().follow(field, None, context)?.expect(IN_FIELD))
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

    /// A basis over a prime from 2^31, or by Buchberger's algorithm on request, with no random choice.
    fn exact_basis(
        &self,
        eliminated: usize,
        target: &TermOrder,
        context: Context<'_>,
    ) -> Result<(Vec<Polynomial>, Size)> {
        match self.kernel_of(&self.field) {
            Some(field) => self.packed_basis(&field, eliminated, target, context.certifying(true)),
            None => with_base_field!(&self.field, |field| self.by_buchberger(&field, target, context)),
        }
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
            0 if self.method != BasisMethod::Buchberger && self.variables > 0 => {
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
        if let Some(field) = self.kernel_of(&self.field) {
            return with_packed!(&field, |field| self.divide_by_f4(field, &sorted, term_order, context));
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
        self.divide_by_f4(&zp, &sorted, term_order, context)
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
        if !self.works_modulo_small_primes() || (context.certifies() && !self.field.is_finite()) {
            let basis = self.sibling(self.variables, self.basis(term_order, context)?.0);
            return basis.divide(polynomials, term_order, context);
        }
        let mut route = self.route(0, term_order);
        route.goal.needs_degree = false;
        self.remainders(route, polynomials, context)
    }

    /// Whether each polynomial is in the ideal. Any basis shows that.
    pub fn has_members(&self, polynomials: &[Polynomial], context: Context<'_>) -> Result<Vec<bool>> {
        if !self.works_modulo_small_primes() || (context.certifies() && !self.field.is_finite()) {
            let remainders = self.normal_forms(polynomials, &TermOrder::Grevlex, context)?;
            return Ok(remainders.iter().map(Polynomial::is_zero).collect());
        }
        let route = self.any_route();
        let lengths = |remainders: Vec<Terms<u32>>| Table::tagged(remainders.iter().map(|f| f.len().min(1)).collect());
        Ok(self
            .derive_from_remainders(route, polynomials, &lengths, context)?
            .tags
            .iter()
            .map(|&tag| tag == 0)
            .collect())
    }

    /// The remainders by the basis that a route gives, over Q or a small prime field.
    pub(super) fn remainders(
        &self,
        route: Route,
        polynomials: &[Polynomial],
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        Ok(self.derive_from_remainders(route, polynomials, &Table::of, context)?.polynomials)
    }

    fn derive_from_remainders(
        &self,
        route: Route,
        polynomials: &[Polynomial],
        derive: &(dyn Fn(Vec<Terms<u32>>) -> Table<u32> + Sync),
        context: Context<'_>,
    ) -> Result<Lifted> {
        let table = |basis: Generators, _: &Size, zp: &Zp, context: Context<'_>| {
            let images: Option<Vec<_>> =
                polynomials.iter().map(|f| f.terms_in(zp, self.variables)).collect::<Result<_>>()?;
            images.map(|images| Ok(derive(f4::remainders(basis, images, zp, context)?))).transpose()
        };
        let Some(zp) = self.field.small_prime() else {
            return Ok(super::derive::lift_from_basis(route, &table, context)?.1);
        };
        context.phase("F4");
        let (basis, size) = route.follow(&zp, None, context)?.expect(IN_FIELD);
        Lifted::from_attempts(&zp, &self.field, &|context| table(basis.clone(), &size, &zp, context), context)
    }
}

impl Route {
    /// The basis over Q, and the size.
    fn lifted(&self, context: Context<'_>) -> Result<(Vec<Polynomial>, Size)> {
        let ((supports, size), groups) = lift(self, &mut Primes::new(context.random()), context)?;
        Ok((supports.polynomials(groups.into_iter().map(Coefficients::Fractions)), size))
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
