//! The finite algebra over any field, on dense matrices.

use std::collections::BTreeMap;

use super::annihilator::lowered;
use super::staircase::standard_monomials;
use super::{Action, FiniteAlgebra};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Element};
use crate::linalg::Span;
use crate::poly::{Exponent, Monomials, TermOrder, Terms};
use crate::univariate::{CoefficientField, SquareMatrix, combination, unit_vector};

type Vector<F> = Vec<<F as Arithmetic>::Element>;

pub struct MatrixAlgebra<'a, F: CoefficientField> {
    pub(super) field: &'a F,
    pub(super) standard: Monomials,
    /// For each variable, its product with each standard monomial.
    pub(super) products: Vec<Vec<Vector<F>>>,
}

impl<'a, F: CoefficientField> MatrixAlgebra<'a, F> {
    /// Each variable then has a dense matrix of 16 million elements.
    const LARGEST_DEGREE: usize = 4096;

    /// The basis is reduced, with its terms in any order, and its ideal is proper and zero-dimensional.
    pub fn new(
        field: &'a F,
        basis: Vec<Terms<F::Element>>,
        variables: usize,
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Self> {
        let split = |mut f: Terms<F::Element>| {
            let lead = (0..f.len()).max_by(|&a, &b| term_order.compare(&f[a].0, &f[b].0))?;
            Some((f.swap_remove(lead).0, f))
        };
        let tails: BTreeMap<Vec<Exponent>, Terms<F::Element>> = basis.into_iter().filter_map(split).collect();
        let standard = standard_monomials(variables, &tails.keys().map(Vec::as_slice).collect::<Vec<_>>())?;
        let size = standard.len();
        if size > Self::LARGEST_DEGREE {
            return Err(Error::limit(format!(
                "there are {size} solutions, and the limit for this method and field is {}",
                Self::LARGEST_DEGREE
            )));
        }
        // Each product, with the variables and standard monomials that give it.
        let mut by_order = BTreeMap::<Vec<u64>, (Vec<Exponent>, Vec<(usize, usize)>)>::new();
        for (variable, id) in (0..variables).flat_map(|variable| (0..size).map(move |id| (variable, id))) {
            let mut monomial = standard.get(id as u32).to_vec();
            monomial[variable] += 1;
            by_order.entry(term_order.key(&monomial)).or_insert((monomial, Vec::new())).1.push((variable, id));
        }
        let mut products = vec![vec![Vec::new(); size]; variables];
        for (monomial, origins) in by_order.into_values() {
            context.check_cancelled()?;
            let element = if let Some(id) = standard.find(&monomial) {
                unit_vector(field, size, id as usize)
            } else if let Some(tail) = tails.get(&monomial) {
                let mut element = vec![F::Element::default(); size];
                for (monomial, value) in tail {
                    element[standard.find(monomial).expect("the basis is reduced") as usize] = field.negative(value);
                }
                element
            } else {
                // It is a variable times a smaller product, and all that this needs is smaller too.
                let (variable, id) = origins[0];
                let is_reducible = |&i: &usize| monomial[i] > 0 && standard.find(&lowered(&monomial, i)).is_none();
                let other = (0..variables).find(is_reducible).expect("only a leading monomial is minimal");
                let smaller = standard.find(&lowered(standard.get(id as u32), other)).expect("divisors are standard");
                combination(field, size, &products[variable][smaller as usize], &products[other])
            };
            origins.into_iter().for_each(|(variable, id)| products[variable][id] = element.clone());
        }
        Ok(Self { field, standard, products })
    }

    pub(super) fn times(&self, variable: usize, element: &[F::Element]) -> Vector<F> {
        combination(self.field, self.standard.len(), element, &self.products[variable])
    }
}

impl<'a, F: CoefficientField> FiniteAlgebra for MatrixAlgebra<'a, F> {
    type Field = F;
    type Map = SquareMatrix<'a, F>;

    fn field(&self) -> &F {
        self.field
    }

    fn monomials(&self) -> &Monomials {
        &self.standard
    }

    fn map(&self, form: &Vector<F>, _: Context<'_>) -> Result<Self::Map> {
        let mut images = vec![vec![F::Element::default(); self.degree()]; self.degree()];
        for (c, products) in form.iter().zip(&self.products).filter(|(c, _)| !c.vanishes()) {
            let negative = self.field.negative(c);
            images
                .iter_mut()
                .zip(products)
                .for_each(|(image, product)| self.field.subtract_multiple(image, &negative, product));
        }
        Ok(SquareMatrix { field: self.field, images })
    }

    fn variable_elements(&self) -> Vec<Vector<F>> {
        self.products.iter().map(|products| products[0].clone()).collect()
    }

    fn with_basis(&self, basis: Vec<Terms<F::Element>>, context: Context<'_>) -> Result<Self> {
        Self::new(self.field, basis, self.variables(), &TermOrder::Grevlex, context)
    }

    fn quotient(&self, elements: &[Vector<F>], context: Context<'_>) -> Result<Self> {
        let mut ideal = Span::new(self.field);
        let mut pending = elements.to_vec();
        let variables = 0..self.variables();
        while let Some(element) = pending.pop() {
            context.check_cancelled()?;
            if ideal.insert(&element).is_none() {
                pending.extend(variables.clone().map(|variable| self.times(variable, &element)));
            }
        }
        let action = Action { field: self.field, variables, times: &|variable, element| self.times(variable, element) };
        self.with_basis(
            action.annihilator_modulo(
                ideal,
                unit_vector(self.field, self.degree(), 0),
                &TermOrder::Grevlex,
                context,
            )?,
            context,
        )
    }
}
