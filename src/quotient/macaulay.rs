//! The algebra from the multiples of the equations up to one degree, with no Gröbner basis
//! (Macaulay 1902; Lazard 1981; Auzinger and Stetter 1988).
//!
//! Eliminating in that matrix writes each monomial in a few of them. Without solutions at infinity
//! those are of lower degree, so their products with the variables are among the columns.
//!
//! The generator of an extension field is a coefficient, and has no degree. The matrix is over the
//! base field, with one column for each monomial and each power of the generator.

use std::collections::BTreeMap;

use super::{MatrixAlgebra, Multiplications, lowered};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Element};
use crate::linalg::Span;
use crate::poly::{Exponent, Monomials, TermOrder, Terms, degree};
use crate::univariate::{CoefficientField, Extension, Poly, monomial, sum};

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

pub struct Macaulay<'a, F: CoefficientField> {
    field: &'a F,
    /// The coefficients. Without a generator, this has degree 1.
    extension: Extension<F>,
    has_generator: bool,
    /// The number of variables, without the generator.
    unknowns: usize,
    /// The equations with the generator as a last variable.
    flat: Vec<Terms<F::Element>>,
    /// The equations with the generator in their coefficients.
    equations: Vec<Terms<Poly<F>>>,
}

/// The outcome of the elimination in one degree.
enum Elimination<A> {
    Done(Found<A>),
    /// A monomial of the highest degree is not written in lower ones.
    TopRemains,
    /// The monomials that remain are not closed under division.
    Disconnected,
}

impl<'a, F: CoefficientField> Macaulay<'a, F> {
    /// The dense elimination takes some seconds at this size.
    const MOST_COLUMNS: usize = 5000;

    /// None of the equations is zero. A generator is the last of the variables, and its monic minimal
    /// polynomial is the last of the equations.
    pub fn new(field: &'a F, flat: Vec<Terms<F::Element>>, variables: usize, has_generator: bool) -> Self {
        let unknowns = variables - usize::from(has_generator);
        let gathered = |f: &Terms<F::Element>| {
            let mut terms = BTreeMap::<Vec<Exponent>, Poly<F>>::new();
            for (exponents, value) in f {
                let mut term = vec![F::Element::default(); exponents.get(unknowns).map_or(0, |&e| e.into())];
                term.push(value.clone());
                let coefficient = terms.entry(exponents[..unknowns].to_vec()).or_default();
                *coefficient = sum(field, term, coefficient);
            }
            terms.into_iter().collect::<Terms<_>>()
        };
        let mut equations: Vec<_> = flat.iter().map(gathered).collect();
        let modulus = equations.pop_if(|_| has_generator).map_or_else(|| monomial(field, 1), |mut f| f.remove(0).1);
        let extension = Extension { base: field.clone(), modulus };
        Self { field, extension, has_generator, unknowns, flat, equations }
    }

    /// The number of columns for each monomial.
    fn block(&self) -> usize {
        self.extension.modulus.len() - 1
    }

    fn monomials_up_to(&self, top: u32) -> Result<Monomials> {
        monomials_up_to(self.unknowns, top, Self::MOST_COLUMNS / self.block())
    }

    /// Auzinger and Stetter's construction, for as many equations as variables. Their basis is of
    /// the monomials with each exponent below the degree of its equation; pivoting may choose another.
    pub fn square(&self, context: Context<'_>) -> Result<Found<MatrixAlgebra<'a, F>>> {
        let top = regularity(&self.equations, self.unknowns);
        let all = self.monomials_up_to(top)?;
        let degrees = self.equations.iter().map(total_degree);
        let is_classical = |monomial: &[Exponent]| monomial.iter().zip(degrees.clone()).all(|(&e, d)| u32::from(e) < d);
        let (classical, others): (Vec<_>, Vec<_>) =
            (0..all.len() as u32).map(|id| all.get(id)).partition(|m| is_classical(m));
        let columns = table(self.unknowns, classical.iter().chain(&others).copied());
        match self.eliminate(&columns, top, context)? {
            Elimination::Done(Found::ModularAlgebra(algebra))
                if (0..algebra.standard.len() as u32).all(|id| is_classical(algebra.standard.get(id)))
                    && self.holds(&algebra, context)? =>
            {
                return Ok(Found::ModularAlgebra(algebra));
            }
            _ => context.note(format_args!("the classical block is singular, so pivoting chooses the basis")),
        }
        Ok(match self.eliminate(&all, top, context)? {
            Elimination::Done(found) => found,
            Elimination::TopRemains | Elimination::Disconnected => Found::SolutionsAtInfinity,
        })
    }

    /// For any number of equations. It raises the degree until the maps are those of the algebra.
    ///
    /// From Macaulay's bound on, the highest forms span all monomials of their degree unless they
    /// have a common zero. If they have none, the multiples fill the ideal in some degree (Lazard).
    pub fn least(&self, context: Context<'_>) -> Result<Found<MatrixAlgebra<'a, F>>> {
        let mut top = self.equations.iter().map(total_degree).max().unwrap_or(0).max(1);
        let macaulay_bound = regularity(&self.equations, self.unknowns);
        loop {
            context.status(format_args!("Macaulay's matrix in degree {top}"));
            match self.eliminate(&self.monomials_up_to(top)?, top, context)? {
                Elimination::Done(Found::ModularAlgebra(algebra)) if !self.holds(&algebra, context)? => {}
                Elimination::Done(found) => return Ok(found),
                Elimination::TopRemains if top >= macaulay_bound => return Ok(Found::SolutionsAtInfinity),
                Elimination::TopRemains | Elimination::Disconnected => {}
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
        Ok((0..algebra.products.len()).all(|i| (0..i).all(|j| commute(i, j)))
            && self.flat.iter().all(|f| maps.element(f.clone()).iter().all(Element::vanishes)))
    }

    /// The row of a polynomial times a power of the generator. It runs from the last column to the
    /// first, so that later columns are eliminated first.
    fn row(&self, columns: &Monomials, terms: &[(usize, &Poly<F>)], power: usize) -> Vec<F::Element> {
        let mut row = vec![F::Element::default(); columns.len() * self.block()];
        let factor = monomial(self.field, power);
        for &(column, value) in terms {
            let coordinates = self.extension.product(value, &factor);
            row[column * self.block()..][..coordinates.len()].clone_from_slice(&coordinates);
        }
        row.reverse();
        row
    }

    fn eliminate(
        &self,
        columns: &Monomials,
        top: u32,
        context: Context<'_>,
    ) -> Result<Elimination<MatrixAlgebra<'a, F>>> {
        let block = self.block();
        let width = columns.len() * block;
        let mut span = Span::new(self.field);
        for terms in multiples(&self.equations, columns) {
            context.check_cancelled()?;
            for power in 0..block {
                let mut row = self.row(columns, &terms, power);
                span.reduce(&mut row);
                if !row.iter().all(Element::vanishes) {
                    span.insert(&row);
                }
            }
        }
        let mut is_free = vec![true; width];
        span.pivots().for_each(|pivot| is_free[width - 1 - pivot] = false);
        if !is_free[0] {
            return Ok(Elimination::Done(Found::NoSolution));
        }
        let free: Vec<usize> = (0..width).filter(|&column| is_free[column]).collect();
        let monomial_of = |column: usize| columns.get((column / block) as u32);
        if free.iter().any(|&column| degree(monomial_of(column)) == top) {
            return Ok(Elimination::TopRemains);
        }
        let variables = self.unknowns + usize::from(self.has_generator);
        let mut standard = Monomials::new(variables);
        for &column in &free {
            let exponents = &[monomial_of(column), &[(column % block) as Exponent]].concat()[..variables];
            if (0..variables).any(|i| exponents[i] > 0 && standard.find(&lowered(exponents, i)).is_none()) {
                return Ok(Elimination::Disconnected);
            }
            standard.insert(exponents);
        }
        let one = self.extension.one();
        let product = |variable: usize, column: usize| {
            let mut exponents = monomial_of(column).to_vec();
            let mut power = column % block;
            match exponents.get_mut(variable) {
                Some(exponent) => *exponent += 1,
                None => power += 1,
            }
            let place = columns.find(&exponents).expect("its degree is at most the top") as usize;
            let mut row = self.row(columns, &[(place, &one)], power);
            span.reduce(&mut row);
            free.iter().map(|&column| std::mem::take(&mut row[width - 1 - column])).collect()
        };
        let products =
            (0..variables).map(|variable| free.iter().map(|&column| product(variable, column)).collect()).collect();
        Ok(Elimination::Done(Found::ModularAlgebra(MatrixAlgebra { field: self.field, standard, products })))
    }
}
