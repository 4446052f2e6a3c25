//! The standard monomials: a basis of the quotient as a vector space.
//!
//! They are the monomials that no leading monomial of the Gröbner basis divides.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::groebner::{Divisors, FiniteField, Supports};
use crate::poly::{Exponent, Monomials, check_degree, degree};

/// Where a monomial stands with respect to a reduced basis.
pub enum Place {
    Standard(u32),
    /// It leads this polynomial of the basis.
    Lead(u32),
    Beyond,
}

/// The finitely many monomials that none of `leads` divides, from 1 on.
pub fn standard_monomials(variables: usize, leads: &[&[Exponent]]) -> Result<Monomials> {
    /// Linear algebra on the algebra is at least quadratic in their number.
    const MOST_MONOMIALS: usize = 1 << 18;
    let divisors = Divisors::new(variables, leads);
    let mut monomials = Monomials::new(variables);
    let mut next = 0;
    monomials.insert(&vec![0; variables]);
    while next < monomials.len() {
        if monomials.len() > MOST_MONOMIALS {
            return Err(Error::limit(format!(
                "there are more than {} solutions, counted with multiplicity; `groebner_basis()` gives their number",
                MOST_MONOMIALS
            )));
        }
        let mut monomial = monomials.get(next as u32).to_vec();
        check_degree(u64::from(degree(&monomial)) + 1)?;
        for variable in 0..monomial.len() {
            monomial[variable] += 1;
            if divisors.first(&monomial).is_none() {
                monomials.insert(&monomial);
            }
            monomial[variable] -= 1;
        }
        next += 1;
    }
    Ok(monomials)
}

pub struct Staircase {
    /// The id of a standard monomial is its index. The monomial 1 comes first.
    pub monomials: Monomials,
    /// The index of each monomial of the basis's table that is standard.
    index_of_id: Vec<u32>,
    polynomial_of_lead: FxHashMap<u32, u32>,
}

impl Staircase {
    /// `basis` is reduced, and its ideal is proper and zero-dimensional.
    pub fn new(basis: &Supports) -> Result<Self> {
        let monomials = standard_monomials(basis.variables(), &basis.leads())?;
        let index_of_id = (0..basis.monomials.len() as u32)
            .map(|id| monomials.find(basis.monomials.get(id)).unwrap_or(Monomials::ABSENT))
            .collect();
        Ok(Self {
            monomials,
            index_of_id,
            polynomial_of_lead: basis.indices().map(|i| (basis.terms(i)[0], i)).collect(),
        })
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn monomial(&self, index: usize) -> &[Exponent] {
        self.monomials.get(index as u32)
    }

    pub fn index(&self, monomial: &[Exponent]) -> Option<u32> {
        self.monomials.find(monomial)
    }

    pub fn place(&self, basis: &Supports, monomial: &[Exponent]) -> Place {
        let lead = || self.polynomial_of_lead.get(&basis.monomials.find(monomial)?).map(|&i| Place::Lead(i));
        self.index(monomial).map(Place::Standard).or_else(lead).unwrap_or(Place::Beyond)
    }

    /// The normal form of a polynomial's leading monomial, as indices and values.
    pub fn lead_normal_form<F: FiniteField>(
        &self,
        basis: &Supports,
        coefficients: &[F::Element],
        polynomial: u32,
        field: &F,
    ) -> impl Iterator<Item = (usize, F::Element)> {
        let terms = basis.terms(polynomial).iter().zip(&coefficients[basis.range(polynomial)]).skip(1);
        terms.map(|(&id, value)| (self.index_of_id[id as usize] as usize, field.negative(value)))
    }

    /// Each variable as an element of the algebra.
    pub fn variables<F: FiniteField>(
        &self,
        basis: &Supports,
        coefficients: &[F::Element],
        field: &F,
    ) -> Vec<Vec<F::Element>> {
        let element = |variable: usize| {
            let mut element = vec![F::Element::default(); self.len()];
            match self.place(basis, &super::variable(basis.variables(), variable)) {
                Place::Standard(index) => element[index as usize] = field.one(),
                Place::Lead(i) => self
                    .lead_normal_form(basis, coefficients, i, field)
                    .for_each(|(index, value)| element[index] = value),
                Place::Beyond => unreachable!("the only proper divisor of a variable is 1, which is standard"),
            }
            element
        };
        (0..basis.variables()).map(element).collect()
    }
}
