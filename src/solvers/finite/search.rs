//! The points of an ideal in a finite field, from its Gröbner basis.
//!
//! If a linear form generates the algebra, they come from the roots in the field of its minimal polynomial.
//! Otherwise one variable is given each value that it can take, and the search goes on with a smaller
//! ideal. With infinitely many solutions in the closure, those are all the elements of the field: this
//! is the hybrid approach of Bettale, Faugère and Perret (2009).

use std::sync::atomic::{AtomicUsize, Ordering};

use rug::Integer;
use rug::ops::Pow;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::finite::roots;
use crate::field::{Element, Field};
use crate::groebner::{FiniteField, Generators, f4, hilbert};
use crate::parallel;
use crate::poly::{Exponent, degree};
use crate::quotient::{FiniteAlgebra, ModularAlgebra, Presentation};
use crate::tuning::MOST_FIELD_POINTS;
use crate::univariate::{LinearMap, evaluate};

type Point<F> = Vec<<F as crate::field::Arithmetic>::Element>;

pub struct Search<'a, F> {
    field: &'a F,
    name: &'a Field,
    /// Whether the ideal has x^q - x for each variable.
    has_field_equations: bool,
    found: AtomicUsize,
}

impl<'a, F: FiniteField> Search<'a, F> {
    pub fn new(field: &'a F, name: &'a Field, has_field_equations: bool) -> Self {
        Self { field, name, has_field_equations, found: AtomicUsize::new(0) }
    }

    /// Refuses an ideal of this dimension and degree if its points are too many to visit.
    pub fn check_size(&self, dimension: i64, degree: &Integer) -> Result<()> {
        if dimension > 0 && self.field.size().pow(dimension.min(64) as u32) > MOST_FIELD_POINTS {
            return Err(Error::limit(format!(
                "the dimension is {dimension}, so a search of {} would try more than the limit of {MOST_FIELD_POINTS} values; \
                 add equations, or give variables values",
                self.name
            )));
        }
        if self.has_field_equations && *degree > MOST_FIELD_POINTS {
            return Err(Error::limit(format!(
                "there are {degree} solutions in {}, and at most {MOST_FIELD_POINTS} are listed",
                self.name
            )));
        }
        Ok(())
    }

    /// The basis is reduced.
    pub fn points(&self, basis: Generators<F::Element>, context: Context<'_>) -> Result<Vec<Point<F>>> {
        let field = self.field;
        let variables = basis.supports.variables();
        let leads = basis.supports.leads();
        let (dimension, solutions) = hilbert::dimension_and_degree(variables, &leads);
        if dimension < 0 {
            return Ok(Vec::new());
        }
        if dimension > 0 || (self.has_field_equations && solutions > 1) {
            // No power of a free variable leads. In dimension 0, a variable that does not lead is not constant.
            let has_power = |i: usize| {
                leads.iter().any(|lead| u32::from(lead[i]) == degree(lead) && (dimension > 0 || lead[i] == 1))
            };
            let variable = (0..variables).rfind(|&i| !has_power(i)).expect("the solutions are not one simple point");
            return self.branch(&basis, variable, &self.elements(), context);
        }
        let algebra = ModularAlgebra::new(basis, field)?;
        let coordinates = algebra.variable_elements();
        let Some(variable) = coordinates.iter().rposition(|element| !element[1..].iter().all(Element::vanishes)) else {
            return self.counted(vec![coordinates.iter().map(|element| element[0]).collect()]);
        };
        if let Some((_, presentation)) = algebra.generated(context)? {
            return self.counted(self.at_roots(&presentation, context)?);
        }
        let values = roots(field, &algebra.variable_map(variable, context)?.minimal_polynomial(context)?, context)?;
        self.branch(&algebra.basis, variable, &values, context)
    }

    fn at_roots(
        &self,
        Presentation { modulus, numerators, scale }: &Presentation<F>,
        context: Context<'_>,
    ) -> Result<Vec<Point<F>>> {
        let field = self.field;
        let point = |root: F::Element| {
            let scale = evaluate(field, scale, root);
            numerators.iter().map(|numerator| field.product(&evaluate(field, numerator, root), &scale)).collect()
        };
        Ok(roots(field, modulus, context)?.into_iter().map(point).collect())
    }

    /// The points at which the variable has one of these values.
    fn branch(
        &self,
        basis: &Generators<F::Element>,
        variable: usize,
        values: &[F::Element],
        context: Context<'_>,
    ) -> Result<Vec<Point<F>>> {
        // There may be a million branches, so none of them is allowed a chance of error.
        let context = context.nested().certifying(true);
        let one: Vec<Exponent> = vec![0; basis.supports.variables()];
        let mut linear = one.clone();
        linear[variable] = 1;
        let fibre = |index: usize| {
            self.counted(Vec::new())?;
            let mut generators = basis.clone();
            generators.push_terms([(&linear, self.field.one()), (&one, self.field.negative(&values[index]))]);
            self.points(f4::basis(generators, self.field, context)?, context)
        };
        Ok(parallel::map(values.len(), 1, &fibre).into_iter().collect::<Result<Vec<_>>>()?.concat())
    }

    /// All elements of the field, which [`Self::check_size`] has found small.
    fn elements(&self) -> Vec<F::Element> {
        let field = self.field;
        let digits: Vec<F::Element> =
            (0..field.characteristic().to_i64_wrapping()).map(|digit| field.constant(digit)).collect();
        let generator = field.generator();
        let with_digit = |higher: &F::Element| {
            let shifted = field.product(higher, &generator);
            digits.iter().map(move |digit| field.sum(&shifted, digit))
        };
        (1..field.degree()).fold(digits.clone(), |elements, _| elements.iter().flat_map(with_digit).collect())
    }

    /// The same points, unless all so far are too many.
    fn counted(&self, points: Vec<Point<F>>) -> Result<Vec<Point<F>>> {
        if self.found.fetch_add(points.len(), Ordering::Relaxed) + points.len() > MOST_FIELD_POINTS {
            return Err(Error::limit(format!(
                "there are more than the limit of {MOST_FIELD_POINTS} solutions in {}",
                self.name
            )));
        }
        Ok(points)
    }
}
