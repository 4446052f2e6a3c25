//! Questions to a finite algebra that is given by a reduced basis.

use super::map::{MapPlan, MultiplicationMap};
use super::presentation::{Presentation, Univariate};
use super::staircase::Staircase;
use super::{krylov, variable};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::{Generators, f4};
use crate::linalg::Span;
use crate::poly::modular::{evaluate, multiply, prime_field_values, product_of, square_free_factors, trimmed};

pub struct Algebra {
    pub basis: Generators,
    pub staircase: Staircase,
    pub zp: Zp,
}

impl Algebra {
    /// The ideal must be proper and zero-dimensional.
    pub fn new(basis: Generators, zp: &Zp) -> Result<Self> {
        Ok(Self { staircase: Staircase::new(&basis.supports)?, basis, zp: *zp })
    }

    /// The number of solutions, with multiplicity.
    pub fn degree(&self) -> usize {
        self.staircase.len()
    }

    pub fn variables(&self) -> usize {
        self.basis.supports.variables()
    }

    pub(super) fn map(&self, form: &[u32], context: Context<'_>) -> Result<MultiplicationMap> {
        let plan = MapPlan::new(&self.basis, &self.staircase, form, &self.zp, context)?;
        Ok(plan.map(&self.basis.supports, &self.basis.coefficients, &self.staircase, &self.zp, context))
    }

    fn variable_elements(&self) -> Vec<Vec<u32>> {
        self.staircase.variables(&self.basis.supports, &self.basis.coefficients, &self.zp)
    }

    /// The algebra as polynomials in `form`. `None` if the form does not generate it, and by bad
    /// luck with a probability of about 1/p for each solution with coordinates in the field.
    pub fn present(&self, form: &[u32], context: Context<'_>) -> Result<Option<Presentation>> {
        krylov::present(&self.map(form, context)?, &self.variable_elements(), context)
    }

    /// Like [`Self::present`], but by elimination: slower, and free of luck.
    pub fn present_by_elimination(&self, form: &[u32], context: Context<'_>) -> Result<Option<Presentation>> {
        let mut powers = Span::new(self.zp);
        let modulus = self.map(form, context)?.extend_span(&mut powers, self.staircase.one(), context)?;
        if powers.rank() < self.degree() {
            return Ok(None);
        }
        let numerators =
            self.variable_elements().iter().filter_map(|element| powers.insert(element)).map(trimmed).collect();
        Ok(Some(Presentation { modulus, numerators, scale: vec![1] }))
    }

    /// The quotient by further elements, which must leave a solution.
    fn quotient(&self, elements: &[Vec<u32>], context: Context<'_>) -> Result<Self> {
        let mut generators = self.basis.clone();
        for element in elements {
            generators
                .push_terms(element.iter().enumerate().map(|(index, &value)| (self.staircase.monomial(index), value)));
        }
        let is_unchanged = generators.supports.len() == self.basis.supports.len();
        Self::new(if is_unchanged { generators } else { f4::basis(generators, &self.zp, context)? }, &self.zp)
    }

    /// The algebra of the radical. Over a perfect field, an ideal with a square-free polynomial
    /// in each variable is radical (Seidenberg).
    pub fn reduced(&self, context: Context<'_>) -> Result<Self> {
        let nilpotent = |index: usize| {
            let map = self.map(&variable(self.variables(), index), context)?;
            Ok(map.evaluate(&product_of(
                &self.zp,
                &square_free_factors(&self.zp, &map.characteristic_polynomial(context)?),
            )))
        };
        self.quotient(&(0..self.variables()).map(nilpotent).collect::<Result<Vec<_>>>()?, context)
    }

    /// The solutions in terms of `form`, unless it fails to separate them. Each multiplicity is
    /// that of a root of the form's characteristic polynomial (Stickelberger).
    pub fn univariate(&self, reduced: &Self, form: &[u32], context: Context<'_>) -> Result<Option<Univariate>> {
        let Some(presentation) = reduced.present_by_elimination(form, context)? else { return Ok(None) };
        let characteristic = self.map(form, context)?.characteristic_polynomial(context)?;
        Ok(Some(presentation.univariate(&self.zp, square_free_factors(&self.zp, &characteristic))))
    }

    /// The solutions with coordinates in the field, with their multiplicities. It fixes one
    /// variable after another, so it needs no separating form.
    pub fn field_points(&self, context: Context<'_>) -> Result<Vec<(Vec<u32>, usize)>> {
        let mut points = Vec::new();
        self.extend_point(&[], &mut points, context)?;
        Ok(points)
    }

    fn extend_point(&self, known: &[u32], points: &mut Vec<(Vec<u32>, usize)>, context: Context<'_>) -> Result<()> {
        let zp = &self.zp;
        if self.degree() == 1 || known.len() == self.variables() {
            let rest = self.variable_elements().into_iter().skip(known.len()).map(|constant| constant[0]);
            points.push((known.iter().copied().chain(rest).collect(), self.degree()));
            return Ok(());
        }
        let map = self.map(&variable(self.variables(), known.len()), context)?;
        let factors = square_free_factors(zp, &map.characteristic_polynomial(context)?);
        for (root, _) in prime_field_values(zp, &product_of(zp, &factors), &[0, 1], &mut context.random()) {
            // The quotient by this power is the generalised eigenspace, so multiplicities are kept.
            let multiplicity =
                factors.iter().find(|(factor, _)| evaluate(zp, factor, root) == 0).map_or(0, |factor| factor.1);
            let power = (0..multiplicity).fold(vec![1], |power, _| multiply(zp, &[zp.neg(root), 1], &power));
            self.quotient(&[map.evaluate(&power)], context)?.extend_point(
                &[known, &[root]].concat(),
                points,
                context,
            )?;
        }
        Ok(())
    }
}
