//! The algebra from the multiples of the equations up to one degree, with no Gröbner basis.
//!
//! Eliminating in that matrix writes each monomial in a few of them. Without solutions at infinity
//! those are of lower degree, so their products with the variables are among the columns.

use super::annihilator::lowered;
use super::{MatrixAlgebra, Multiplications};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Element;
use crate::linalg::Span;
use crate::poly::{Exponent, Monomials, TermOrder, Terms, degree};
use crate::univariate::{CoefficientField, unit_vector};

pub enum Found<A> {
    ModularAlgebra(A),
    NoSolution,
    /// The highest forms have a common zero.
    SolutionsAtInfinity,
}

/// The monomials of degree at most `top`, in increasing grevlex order.
pub fn monomials_up_to(variables: usize, top: u32, most: usize) -> Result<Monomials> {
    let count = (1..=variables).fold(1.0, |count, i| count * (f64::from(top) + i as f64) / i as f64);
    if count > most as f64 + 0.5 {
        return Err(Error::limit(format!(
            "Macaulay's matrix in degree {top} has {count:.0} columns, and the limit is {most}; try another method"
        )));
    }
    let mut all: Vec<Vec<Exponent>> = vec![vec![0; variables]];
    for variable in 0..variables {
        let powers = |monomial: Vec<Exponent>| {
            let room = (top - degree(&monomial)) as Exponent;
            (0..=room).map(move |e| [&monomial[..variable], &[e], &monomial[variable + 1..]].concat())
        };
        all = all.into_iter().flat_map(powers).collect();
    }
    all.sort_by(|a, b| TermOrder::Grevlex.compare(a, b));
    Ok(table(variables, all.iter().map(Vec::as_slice)))
}

fn table<'m>(variables: usize, monomials: impl Iterator<Item = &'m [Exponent]>) -> Monomials {
    let mut table = Monomials::new(variables);
    monomials.for_each(|monomial| _ = table.insert(monomial));
    table
}

pub fn total_degree<E>(f: &Terms<E>) -> u32 {
    f.iter().map(|term| degree(&term.0)).max().unwrap_or(0)
}

/// One more than the sum of d - 1 over the `count` highest degrees d (Macaulay, Lazard).
pub fn regularity<E>(equations: &[Terms<E>], count: usize) -> u32 {
    let mut degrees: Vec<u32> = equations.iter().map(total_degree).collect();
    degrees.sort_unstable();
    degrees.iter().rev().take(count).map(|d| d.saturating_sub(1)).sum::<u32>() + 1
}

/// The multiples of the equations that `columns` can hold, each as its columns and values.
pub fn multiples<'a, E>(
    equations: &'a [Terms<E>],
    columns: &'a Monomials,
) -> impl Iterator<Item = Vec<(usize, &'a E)>> {
    equations.iter().flat_map(move |f| {
        (0..columns.len() as u32).filter_map(move |id| {
            let product = |monomial: &[Exponent]| {
                columns.get(id).iter().zip(monomial).map(|(a, b)| a.checked_add(*b)).collect::<Option<Vec<_>>>()
            };
            f.iter().map(|(monomial, value)| Some((columns.find(&product(monomial)?)? as usize, value))).collect()
        })
    })
}

/// None of the equations is zero.
pub struct Macaulay<'a, F: CoefficientField> {
    pub field: &'a F,
    pub equations: Vec<Terms<F::Element>>,
    pub variables: usize,
}

impl<'a, F: CoefficientField> Macaulay<'a, F> {
    const MOST_COLUMNS: usize = 5000;

    /// Auzinger and Stetter's construction, for as many equations as variables. Their basis is of
    /// the monomials with each exponent below the degree of its equation; pivoting may choose another.
    pub fn square(&self, context: Context<'_>) -> Result<Found<MatrixAlgebra<'a, F>>> {
        let top = regularity(&self.equations, self.variables);
        let all = monomials_up_to(self.variables, top, Self::MOST_COLUMNS)?;
        let degrees = self.equations.iter().map(total_degree);
        let by_berlekamp = |monomial: &[Exponent]| monomial.iter().zip(degrees.clone()).all(|(&e, d)| u32::from(e) < d);
        let (classical, others): (Vec<_>, Vec<_>) =
            (0..all.len() as u32).map(|id| all.get(id)).partition(|m| by_berlekamp(m));
        let columns = table(self.variables, classical.iter().chain(&others).copied());
        match self.eliminate(&columns, top, context)? {
            Some(Found::ModularAlgebra(algebra))
                if (0..algebra.standard.len() as u32).all(|id| by_berlekamp(algebra.standard.get(id)))
                    && self.holds(&algebra, context)? =>
            {
                return Ok(Found::ModularAlgebra(algebra));
            }
            _ => context.note(format_args!("the classical block is singular, so pivoting chooses the basis")),
        }
        Ok(self.eliminate(&all, top, context)?.unwrap_or(Found::SolutionsAtInfinity))
    }

    /// For any number of equations. It raises the degree until the maps are those of the algebra.
    pub fn least(&self, context: Context<'_>) -> Result<Found<MatrixAlgebra<'a, F>>> {
        let mut top = self.equations.iter().map(total_degree).max().unwrap_or(0).max(1);
        let enough = regularity(&self.equations, self.variables);
        loop {
            context.status(format_args!("Macaulay's matrix in degree {top}"));
            match self.eliminate(&monomials_up_to(self.variables, top, Self::MOST_COLUMNS)?, top, context)? {
                Some(Found::ModularAlgebra(algebra)) if !self.holds(&algebra, context)? => {}
                Some(found) => return Ok(found),
                None if top >= enough => return Ok(Found::SolutionsAtInfinity),
                None => {}
            }
            top += 1;
        }
    }

    /// Maps that commute and send the equations to zero are those of the algebra (Mourrain).
    fn holds(&self, algebra: &MatrixAlgebra<'_, F>, context: Context<'_>) -> Result<bool> {
        let commute = |i: usize, j: usize| {
            algebra.products[i]
                .iter()
                .zip(&algebra.products[j])
                .all(|(a, b)| algebra.times(j, a) == algebra.times(i, b))
        };
        let maps = Multiplications::of(algebra, context)?;
        Ok((0..self.variables).all(|i| (0..i).all(|j| commute(i, j)))
            && self.equations.iter().all(|f| maps.element(f.clone()).iter().all(Element::vanishes)))
    }

    /// Later columns are eliminated first. `None` unless the rest are closed under division and below `top`.
    fn eliminate(
        &self,
        columns: &Monomials,
        top: u32,
        context: Context<'_>,
    ) -> Result<Option<Found<MatrixAlgebra<'a, F>>>> {
        let field = self.field;
        let width = columns.len();
        let mut span = Span::new(self.field);
        for entries in multiples(&self.equations, columns) {
            context.check_cancelled()?;
            let mut row = vec![F::Element::default(); width];
            entries.into_iter().for_each(|(column, value)| row[width - 1 - column] = value.clone());
            span.reduce(&mut row);
            if !row.iter().all(Element::vanishes) {
                span.insert(&row);
            }
        }
        let mut is_free = vec![true; width];
        span.pivots().for_each(|pivot| is_free[width - 1 - pivot] = false);
        if !is_free[0] {
            return Ok(Some(Found::NoSolution));
        }
        let free: Vec<usize> = (0..width).filter(|&column| is_free[column]).collect();
        let standard = table(self.variables, free.iter().map(|&column| columns.get(column as u32)));
        let is_connected = |id: u32| {
            let monomial = standard.get(id);
            let is_earlier =
                |i: usize| monomial[i] == 0 || standard.find(&lowered(monomial, i)).is_some_and(|lower| lower < id);
            degree(monomial) < top && (0..self.variables).all(is_earlier)
        };
        if !(0..standard.len() as u32).all(is_connected) {
            return Ok(None);
        }
        let product = |variable: usize, id: u32| {
            let mut monomial = standard.get(id).to_vec();
            monomial[variable] += 1;
            let mut row = unit_vector(
                field,
                width,
                width - 1 - columns.find(&monomial).expect("its degree is at most the top") as usize,
            );
            span.reduce(&mut row);
            free.iter().map(|&column| std::mem::take(&mut row[width - 1 - column])).collect()
        };
        let products = (0..self.variables)
            .map(|variable| (0..free.len() as u32).map(|id| product(variable, id)).collect())
            .collect();
        Ok(Some(Found::ModularAlgebra(MatrixAlgebra { field, standard, products })))
    }
}
