//! What linear algebra on its multiplication maps says about a finite algebra, over any field.
//!
//! The eigenvalues of multiplication by f are the values of f at the solutions, each as often as its
//! multiplicity (Stickelberger's theorem). So characteristic and minimal polynomials give parametrizations,
//! and their square-free parts the radical (Seidenberg, 1974).

use super::presentation::{FieldParametrization, Presentation};
use crate::context::Context;
use crate::error::Result;
use crate::factor::finite::roots;
use crate::field::{Arithmetic, Element};
use crate::linalg::Span;
use crate::poly::{Monomials, TermOrder, Terms};
use crate::univariate::{
    CoefficientField, LinearMap, evaluate, product, product_of, square_free_factors, trimmed, unit_vector,
};

pub type Scalar<A> = <<A as FiniteAlgebra>::Field as Arithmetic>::Element;
/// An element of the algebra, a linear form or a point.
pub type Vector<A> = Vec<Scalar<A>>;

type Generated<A> = (Vector<A>, Presentation<<A as FiniteAlgebra>::Field>);

/// The first basis element is 1.
pub trait FiniteAlgebra: Sized {
    type Field: CoefficientField;
    type Map: LinearMap<Self::Field>;

    fn field(&self) -> &Self::Field;
    /// The basis. Each monomial comes after its divisors.
    fn monomials(&self) -> &Monomials;
    /// Multiplication by a linear form that is not zero.
    fn map(&self, form: &Vector<Self>, context: Context<'_>) -> Result<Self::Map>;
    fn variable_elements(&self) -> Vec<Vector<Self>>;
    /// The quotient by further elements, which must leave a solution.
    fn quotient(&self, elements: &[Vector<Self>], context: Context<'_>) -> Result<Self>;

    /// The algebra of another ideal of the same ring, from its reduced basis for grevlex.
    fn with_basis(&self, basis: Vec<Terms<Scalar<Self>>>, context: Context<'_>) -> Result<Self>;

    /// The number of solutions, with multiplicity.
    fn degree(&self) -> usize {
        self.monomials().len()
    }

    fn variables(&self) -> usize {
        self.monomials().variables()
    }

    /// The reduced basis of the ideal.
    fn basis(&self, term_order: &TermOrder, context: Context<'_>) -> Result<Vec<Terms<Scalar<Self>>>> {
        super::fglm::convert(self, term_order, 0, context)
    }

    /// A form that generates the algebra, with the presentation, if the last variable or a random form does.
    fn generated(&self, context: Context<'_>) -> Result<Option<Generated<Self>>> {
        let presented = |form| Ok(self.present(&form, context)?.map(|found| (form, found)));
        super::forms(self.field(), self.variables(), context)
            .take(2)
            .find_map(|form| presented(form).transpose())
            .transpose()
    }

    /// The algebra as polynomials in `form`. `None` if the form does not generate it, and perhaps by bad luck.
    fn present(&self, form: &Vector<Self>, context: Context<'_>) -> Result<Option<Presentation<Self::Field>>> {
        self.present_by_elimination(form, context)
    }

    /// Like [`Self::present`], but free of luck.
    fn present_by_elimination(
        &self,
        form: &Vector<Self>,
        context: Context<'_>,
    ) -> Result<Option<Presentation<Self::Field>>> {
        let field = self.field();
        let mut powers = Span::new(self.field());
        let modulus =
            self.map(form, context)?.extend_span(&mut powers, unit_vector(field, self.degree(), 0), context)?;
        if powers.rank() < self.degree() {
            return Ok(None);
        }
        let numerators =
            self.variable_elements().iter().filter_map(|element| powers.insert(element)).map(trimmed).collect();
        Ok(Some(Presentation { modulus, numerators, scale: vec![field.one()] }))
    }

    fn variable_map(&self, index: usize, context: Context<'_>) -> Result<Self::Map> {
        self.map(&unit_vector(self.field(), self.variables(), index), context)
    }

    /// The algebra of the radical. Over a perfect field, an ideal with a square-free polynomial
    /// in each variable is radical (Seidenberg).
    fn reduced(&self, context: Context<'_>) -> Result<Self> {
        let nilpotent = |index: usize| {
            let field = self.field();
            let map = self.variable_map(index, context)?;
            Ok(map.evaluate(&product_of(field, &square_free_factors(field, &map.characteristic_polynomial(context)?))))
        };
        self.quotient(&(0..self.variables()).map(nilpotent).collect::<Result<Vec<_>>>()?, context)
    }

    /// The solutions in terms of `form`, unless it fails to separate them. Each multiplicity is
    /// that of a root of the form's characteristic polynomial (Stickelberger).
    fn parametrization(
        &self,
        reduced: &Self,
        form: &Vector<Self>,
        context: Context<'_>,
    ) -> Result<Option<FieldParametrization<Self::Field>>> {
        let Some(presentation) = reduced.present_by_elimination(form, context)? else { return Ok(None) };
        let characteristic = self.map(form, context)?.characteristic_polynomial(context)?;
        Ok(Some(presentation.parametrization(self.field(), square_free_factors(self.field(), &characteristic))))
    }

    /// The solutions in a finite field that begin with `known`, with their multiplicities. It fixes
    /// one variable after another, so it needs no separating form.
    fn field_points(&self, known: Vector<Self>, context: Context<'_>) -> Result<Vec<(Vector<Self>, usize)>> {
        let field = self.field();
        if self.degree() == 1 || known.len() == self.variables() {
            let rest = self.variable_elements().into_iter().skip(known.len()).map(|mut constant| constant.remove(0));
            return Ok(vec![(known.into_iter().chain(rest).collect(), self.degree())]);
        }
        let map = self.variable_map(known.len(), context)?;
        let mut points = Vec::new();
        let factors = square_free_factors(field, &map.characteristic_polynomial(context)?);
        for root in roots(field, &product_of(field, &factors), context)? {
            // The quotient by this power is the generalised eigenspace, so multiplicities are kept.
            let multiplicity = factors
                .iter()
                .find(|(factor, _)| evaluate(field, factor, root.clone()).vanishes())
                .map_or(0, |factor| factor.1);
            let power = product(field, &vec![[field.negative(&root), field.one()]; multiplicity]);
            points.extend(
                self.quotient(&[map.evaluate(&power)], context)?
                    .field_points([known.clone(), vec![root]].concat(), context)?,
            );
        }
        Ok(points)
    }
}
