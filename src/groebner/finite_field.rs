//! The fields that F4 works in, and the way of polynomials into and out of each.

use std::sync::Arc;

use rug::integer::Order;
use rug::{Integer, Rational};

use super::{Generators, Supports};
use crate::error::Result;
use crate::field::{Arithmetic, Element, Zp};
use crate::linalg::{Kernels, Packed};
use crate::parallel;
use crate::poly::{Coefficients, MonomialList, Polynomial, TermOrder};
use crate::tuning;
use crate::univariate::CoefficientField;

/// In a [`Polynomial`], the exponent of the generator of an extension field follows those of the variables.
pub trait FiniteField: Kernels + CoefficientField {
    /// See [`Generators::from_polynomials`].
    fn images(
        &self,
        polynomials: &[Polynomial],
        variables: usize,
        term_order: &TermOrder,
    ) -> Result<Option<Generators<Self::Element>>>;

    fn polynomials(&self, generators: &Generators<Self::Element>) -> Vec<Polynomial>;

    /// What tells the random choices for one prime from those for another.
    fn salt(&self) -> u32 {
        self.characteristic().to_u32_wrapping()
    }
}

impl FiniteField for Zp {
    fn images(
        &self,
        polynomials: &[Polynomial],
        variables: usize,
        term_order: &TermOrder,
    ) -> Result<Option<Generators>> {
        let Some(coefficients) = Generators::residues(polynomials, self) else { return Ok(None) };
        Ok(Some(Generators { supports: Supports::of(polynomials, variables, term_order)?, coefficients }))
    }

    fn polynomials(&self, generators: &Generators) -> Vec<Polynomial> {
        generators.polynomials()
    }
}

impl<const N: usize> FiniteField for Packed<N>
where
    [u64; N]: Element,
{
    fn images(
        &self,
        polynomials: &[Polynomial],
        variables: usize,
        term_order: &TermOrder,
    ) -> Result<Option<Generators<[u64; N]>>> {
        let images = parallel::map(polynomials.len(), 1, &|i| polynomials[i].terms_in(self, variables));
        let images: Option<Vec<_>> = images.into_iter().collect::<Result<_>>()?;
        Ok(images.map(|images| Generators::from_terms(images, variables, term_order)))
    }

    fn polynomials(&self, generators: &Generators<[u64; N]>) -> Vec<Polynomial> {
        let supports = &generators.supports;
        let degree = self.degree();
        let list = Arc::new(with_powers(supports, degree));
        let has_small_prime = self.characteristic() < 1_u32 << 31;
        let polynomial = |index: usize| {
            let mut support = Vec::new();
            let mut coordinates = Vec::new();
            for (&id, value) in supports.terms(index as u32).iter().zip(generators.values(index as u32)) {
                for (power, words) in self.coordinate_words(value).enumerate().rev().filter(|term| !term.1.vanishes()) {
                    support.push(id * degree as u32 + power as u32);
                    coordinates.push(words);
                }
            }
            let number = |words: &[u64; N]| Rational::from(Integer::from_digits(words, Order::Lsf));
            let coefficients = if has_small_prime {
                Coefficients::Residues(coordinates.iter().map(|words| words[0] as u32).collect())
            } else {
                Coefficients::Rationals(coordinates.iter().map(number).collect())
            };
            Polynomial::new(list.clone(), support, coefficients)
        };
        parallel::map(supports.len(), tuning::TASK_ROWS, &polynomial)
    }
}

/// Each monomial of the table with each power of the generator below `degree`. A prime field has no generator.
fn with_powers(supports: &Supports, degree: usize) -> MonomialList {
    if degree == 1 {
        return supports.monomials.to_list();
    }
    let count = u32::try_from(supports.monomials.len() * degree).expect("memory ends before 2^32 monomials");
    let exponents = |id: u32| {
        let monomial = supports.monomials.get(id / degree as u32);
        monomial.iter().map(|&e| u32::from(e)).chain([id % degree as u32])
    };
    MonomialList::new(supports.variables() + 1, count as usize, (0..count).flat_map(exponents).collect())
}
