//! The maps of all variables together, which give products, traces and annihilators.

use super::annihilator::lowered;
use super::{Action, FiniteAlgebra};
use crate::context::Context;
use crate::error::Result;
use crate::field::Arithmetic;
use crate::poly::{Exponent, Monomials, TermOrder, Terms};
use crate::univariate::{CoefficientField, LinearMap, SquareMatrix, unit_vector};

type Vector<F> = Vec<<F as Arithmetic>::Element>;

/// What a polynomial multiplies.
#[derive(Clone, Copy)]
pub enum Side {
    Elements,
    /// The product of a with the functional l is b -> l(a b).
    Functionals,
}

pub struct Multiplications<'a, F: CoefficientField> {
    pub field: &'a F,
    /// The monomials of the basis, from 1 on.
    pub monomials: &'a Monomials,
    /// For each but the first: a variable, and the earlier monomial that it multiplies.
    parents: Vec<(usize, usize)>,
    maps: Vec<Box<dyn LinearMap<F> + 'a>>,
}

impl<'a, F: CoefficientField> Multiplications<'a, F> {
    pub fn of<A: FiniteAlgebra<Field = F>>(algebra: &'a A, context: Context<'_>) -> Result<Self> {
        let map = |index| Ok(Box::new(algebra.variable_map(index, context)?) as Box<dyn LinearMap<F>>);
        let monomials = algebra.monomials();
        let parent = |id: u32| {
            let variable = monomials.get(id).iter().rposition(|&e| e > 0)?;
            Some((variable, monomials.find(&lowered(monomials.get(id), variable))? as usize))
        };
        let parents =
            (1..monomials.len() as u32).map(parent).collect::<Option<_>>().expect("divisors are in the basis");
        Ok(Self {
            field: algebra.field(),
            monomials,
            parents,
            maps: (0..algebra.variables()).map(map).collect::<Result<_>>()?,
        })
    }

    pub fn degree(&self) -> usize {
        self.monomials.len()
    }

    pub fn one(&self) -> Vector<F> {
        unit_vector(self.field, self.degree(), 0)
    }

    pub fn times(&self, side: Side, variable: usize, vector: &[F::Element]) -> Vector<F> {
        match side {
            Side::Elements => self.maps[variable].times(vector),
            Side::Functionals => self.maps[variable].transposed_times(vector),
        }
    }

    /// The product of `start` with each monomial of the basis.
    pub fn orbit(&self, side: Side, start: Vector<F>) -> Vec<Vector<F>> {
        self.parents.iter().fold(vec![start], |mut orbit, &(variable, parent)| {
            orbit.push(self.times(side, variable, &orbit[parent]));
            orbit
        })
    }

    /// The sum of the products of each monomial of the basis with its item.
    pub fn gather(&self, side: Side, mut items: Vec<Vector<F>>) -> Vector<F> {
        for (child, &(variable, parent)) in self.parents.iter().enumerate().rev() {
            let product = self.times(side, variable, &std::mem::take(&mut items[child + 1]));
            self.field.subtract_multiple(&mut items[parent], &self.field.constant(-1), &product);
        }
        items.swap_remove(0)
    }

    /// Multiplication by an element.
    pub fn matrix(&self, element: Vector<F>) -> SquareMatrix<'a, F> {
        SquareMatrix { field: self.field, images: self.orbit(Side::Elements, element) }
    }

    /// The functional that gives the trace of multiplication by an element.
    pub fn trace(&self) -> Vector<F> {
        self.gather(Side::Functionals, (0..self.degree()).map(|i| unit_vector(self.field, self.degree(), i)).collect())
    }

    /// The class of a polynomial whose terms are in any order.
    pub fn element(&self, mut terms: Terms<F::Element>) -> Vector<F> {
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        self.horner(&terms, 0)
    }

    /// The terms decrease in lex order, and their exponents before `first` are ignored.
    fn horner(&self, terms: &[(Vec<Exponent>, F::Element)], first: usize) -> Vector<F> {
        let mut sum = vec![F::Element::default(); self.degree()];
        let Some(variable) = (first..self.maps.len()).find(|&i| terms.iter().any(|term| term.0[i] > 0)) else {
            sum[0] = terms.first().map(|term| term.1.clone()).unwrap_or_default();
            return sum;
        };
        let mut groups = terms.chunk_by(|a, b| a.0[variable] == b.0[variable]).peekable();
        while let Some(group) = groups.next() {
            self.field.subtract_multiple(&mut sum, &self.field.constant(-1), &self.horner(group, variable + 1));
            for _ in groups.peek().map_or(0, |next| next[0].0[variable])..group[0].0[variable] {
                sum = self.maps[variable].times(&sum);
            }
        }
        sum
    }

    pub fn annihilator(
        &self,
        side: Side,
        start: Vector<F>,
        term_order: &TermOrder,
        context: Context<'_>,
    ) -> Result<Vec<Terms<F::Element>>> {
        let times = |variable: usize, vector: &[F::Element]| self.times(side, variable, vector);
        Action { field: self.field, variables: 0..self.maps.len(), times: &times }
            .annihilator(start, term_order, context)
    }
}
