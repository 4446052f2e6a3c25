//! The finite algebra over any field, on dense matrices and Buchberger's algorithm.

use super::FiniteAlgebra;
use super::staircase::standard_monomials;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Element;
use crate::groebner::buchberger::{Ring, Terms};
use crate::poly::{Dense, Exponent, Monomials, Ranking, SquareMatrix};

pub struct PlainAlgebra<'a, F: Dense> {
    field: &'a F,
    basis: Vec<Terms<F::Element>>,
    standard: Monomials,
    /// For each variable, its product with each standard monomial.
    products: Vec<Vec<Vec<F::Element>>>,
}

fn sorted<E>(mut terms: Terms<E>) -> Terms<E> {
    terms.sort_by(|a, b| Ranking::Grevlex.compare(&b.0, &a.0));
    terms
}

impl<'a, F: Dense> PlainAlgebra<'a, F> {
    const LARGEST_DEGREE: usize = 4096;

    /// The basis is reduced for grevlex, with its terms in any order, and its ideal is proper and zero-dimensional.
    pub fn new(field: &'a F, basis: Vec<Terms<F::Element>>, variables: usize, context: Context<'_>) -> Result<Self> {
        let basis: Vec<_> = basis.into_iter().map(sorted).collect();
        let standard = standard_monomials(variables, &basis.iter().map(|f| &f[0].0[..]).collect::<Vec<_>>())?;
        if standard.len() > Self::LARGEST_DEGREE {
            return Err(Error::limit(format!(
                "there are {} solutions, and the limit over this field is {}",
                standard.len(),
                Self::LARGEST_DEGREE
            )));
        }
        let (ring, divisors) = (Ring { field, ranking: Ranking::Grevlex, context }, basis.iter().collect::<Vec<_>>());
        let product = |variable: usize, id: u32| {
            let (mut monomial, mut element) = (standard.get(id).to_vec(), vec![F::Element::default(); standard.len()]);
            monomial[variable] += 1;
            for (monomial, value) in ring.remainder(vec![(monomial, field.one())], &divisors)? {
                element[standard.find(&monomial).expect("a remainder has standard monomials") as usize] = value;
            }
            Ok(element)
        };
        let products = (0..variables)
            .map(|variable| (0..standard.len() as u32).map(|id| product(variable, id)).collect())
            .collect::<Result<_>>()?;
        Ok(Self { field, basis, standard, products })
    }
}

impl<'a, F: Dense> FiniteAlgebra for PlainAlgebra<'a, F> {
    type Field = F;
    type Map = SquareMatrix<'a, F>;

    fn field(&self) -> &F {
        self.field
    }

    fn degree(&self) -> usize {
        self.standard.len()
    }

    fn variables(&self) -> usize {
        self.products.len()
    }

    fn map(&self, form: &Vec<F::Element>, _: Context<'_>) -> Result<Self::Map> {
        let mut images = vec![vec![F::Element::default(); self.degree()]; self.degree()];
        for (c, products) in form.iter().zip(&self.products).filter(|(c, _)| !c.vanishes()) {
            images
                .iter_mut()
                .zip(products)
                .for_each(|(image, product)| self.field.subtract_multiple(image, &self.field.negative(c), product));
        }
        Ok(SquareMatrix { field: self.field, images })
    }

    fn variable_elements(&self) -> Vec<Vec<F::Element>> {
        self.products.iter().map(|products| products[0].clone()).collect()
    }

    fn quotient(&self, elements: &[Vec<F::Element>], context: Context<'_>) -> Result<Self> {
        let monomials = || (0..).map(|id| -> Vec<Exponent> { self.standard.get(id).to_vec() });
        let terms = |element: &Vec<F::Element>| {
            sorted(
                element
                    .iter()
                    .cloned()
                    .zip(monomials())
                    .filter(|term| !term.0.vanishes())
                    .map(|(c, m)| (m, c))
                    .collect(),
            )
        };
        let generators = self.basis.iter().cloned().chain(elements.iter().map(terms)).collect();
        Self::new(
            self.field,
            Ring { field: self.field, ranking: Ranking::Grevlex, context }.basis(generators)?,
            self.variables(),
            context,
        )
    }
}
