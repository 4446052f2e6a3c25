//! The quotient by a basis with finitely many solutions, as a vector space with its multiplications.

use rustc_hash::FxHashMap;

use super::{Rewriter, Scalars, Value};
use crate::error::{Error, Result};
use crate::poly::{Exponent, divides};
use crate::tuning::MOST_GENERIC_SOLUTIONS;

/// Vectors are coordinates in the standard monomials, of which 1 is the first.
pub struct FiniteQuotient<'a> {
    rewriter: &'a mut Rewriter,
    staircase: Vec<Vec<Exponent>>,
    places: FxHashMap<u32, usize>,
    /// For each standard monomial but the first: an earlier one, and the variable that leads on from it.
    pub parents: Vec<(usize, usize)>,
    /// The normal form of a standard monomial times a variable, once it has been needed.
    products: FxHashMap<(usize, usize), Vec<(usize, Value)>>,
}

pub fn times_variable(monomial: &[Exponent], variable: usize) -> Vec<Exponent> {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}

impl<'a> FiniteQuotient<'a> {
    pub fn new(rewriter: &'a mut Rewriter) -> Result<Self> {
        let leads = rewriter.leads();
        let is_standard = |monomial: &Vec<Exponent>| !leads.iter().any(|lead| divides(lead, monomial));
        let mut staircase: Vec<_> = Some(vec![0; rewriter.unknowns()]).into_iter().filter(is_standard).collect();
        let mut parents = Vec::new();
        let mut parent = 0;
        while let Some(monomial) = staircase.get(parent).cloned() {
            // Only variables from the last that occurs, so that each monomial is reached once.
            for variable in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..monomial.len() {
                if let Some(child) = Some(times_variable(&monomial, variable)).filter(is_standard) {
                    staircase.push(child);
                    parents.push((parent, variable));
                }
            }
            if staircase.len() > MOST_GENERIC_SOLUTIONS {
                return Err(Error::limit(format!(
                    "the general member has more than the limit of {MOST_GENERIC_SOLUTIONS} solutions; give values with `ReadOptions::at`"
                )));
            }
            parent += 1;
        }
        let places = staircase.iter().map(|monomial| rewriter.id(monomial)).zip(0..).collect();
        Ok(Self { rewriter, staircase, places, parents, products: FxHashMap::default() })
    }

    pub fn degree(&self) -> usize {
        self.staircase.len()
    }

    pub fn unknowns(&self) -> usize {
        self.rewriter.unknowns()
    }

    pub fn unit_vector(&self, place: usize) -> Vec<Value> {
        (0..self.degree()).map(|i| if i == place { Value::ONE } else { Value::ZERO }).collect()
    }

    fn product(&mut self, place: usize, variable: usize, scalars: &mut dyn Scalars) -> Result<&[(usize, Value)]> {
        if !self.products.contains_key(&(place, variable)) {
            let monomial = self.rewriter.id(&times_variable(&self.staircase[place], variable));
            let (remainder, _) = self.rewriter.reduce(&[(Value::ONE, &[(monomial, Value::ONE)])], scalars)?;
            let entries = remainder.into_iter().map(|(id, value)| (self.places[&id], value)).collect();
            self.products.insert((place, variable), entries);
        }
        Ok(&self.products[&(place, variable)])
    }

    /// An element times a linear form, which is given by its variables and their coefficients.
    pub fn times(
        &mut self,
        vector: &[Value],
        form: &[(usize, Value)],
        scalars: &mut dyn Scalars,
    ) -> Result<Vec<Value>> {
        let mut sums = vec![Vec::new(); self.degree()];
        for (place, &coordinate) in vector.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
            for &(variable, weight) in form {
                let factor = scalars.product(coordinate, weight)?;
                for &(row, value) in self.product(place, variable, scalars)? {
                    sums[row].push([factor, value]);
                }
            }
        }
        sums.into_iter().map(|products| scalars.sum(products)).collect()
    }

    /// The functional that multiplies by a variable, and then applies this one.
    pub fn after(&mut self, functional: &[Value], variable: usize, scalars: &mut dyn Scalars) -> Result<Vec<Value>> {
        let value_at = |place: usize| {
            let product = self.product(place, variable, scalars)?;
            scalars.sum(product.iter().map(|&(row, value)| [functional[row], value]).collect())
        };
        (0..functional.len()).map(value_at).collect()
    }
}
