//! Lists of polynomials over a finite field, with the monomials kept apart from the coefficients.

use std::ops::Range;
use std::sync::Arc;

use super::FiniteField;
use crate::error::Result;
use crate::field::{Element, Zp};
use crate::poly::{Coefficients, Exponent, Monomials, Polynomial, TermOrder, Terms, check_degree, degree};
use crate::tuning;

/// The monomials of a list of polynomials, none of them zero. Images modulo different primes
/// share this, and differ only in one flat vector of coefficients.
#[derive(Clone)]
pub struct Supports {
    pub term_order: TermOrder,
    pub monomials: Monomials,
    /// Monomial ids, in decreasing order within each polynomial.
    terms: Vec<u32>,
    starts: Vec<usize>,
    degrees: Vec<u32>,
    /// For each polynomial its family, if it has one. Every tail in a family is an end of the longest.
    families: Vec<Option<u32>>,
    /// For each family, the polynomial with that longest tail.
    longest: Vec<u32>,
}

impl Supports {
    pub fn new(variables: usize, term_order: TermOrder) -> Self {
        Self {
            term_order,
            monomials: Monomials::new(variables),
            terms: Vec::new(),
            starts: vec![0],
            degrees: Vec::new(),
            families: Vec::new(),
            longest: Vec::new(),
        }
    }

    /// Of the polynomials that are not zero, whose terms decrease for `term_order`.
    pub fn of<'a>(
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
        variables: usize,
        term_order: &TermOrder,
    ) -> Result<Self> {
        let mut supports = Self::new(variables, term_order.clone());
        let mut narrow = Vec::new();
        for polynomial in polynomials.into_iter().filter(|f| !f.is_zero()) {
            check_degree(polynomial.degree())?;
            let intern = |exponents: &[u32]| {
                narrow.clear();
                narrow.extend(exponents.iter().map(|&e| e as Exponent));
                supports.monomials.insert(&narrow)
            };
            let terms: Vec<u32> = polynomial.exponents().map(intern).collect();
            supports.push(terms);
        }
        Ok(supports)
    }

    pub fn variables(&self) -> usize {
        self.monomials.variables()
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    pub fn indices(&self) -> Range<u32> {
        0..self.len() as u32
    }

    /// Where the polynomial's coefficients are.
    pub fn range(&self, polynomial: u32) -> Range<usize> {
        self.starts[polynomial as usize]..self.starts[polynomial as usize + 1]
    }

    pub fn lengths(&self) -> Vec<usize> {
        self.indices().map(|polynomial| self.range(polynomial).len()).collect()
    }

    pub fn terms(&self, polynomial: u32) -> &[u32] {
        &self.terms[self.range(polynomial)]
    }

    pub fn lead(&self, polynomial: u32) -> &[Exponent] {
        self.monomials.get(self.terms[self.starts[polynomial as usize]])
    }

    pub fn leads(&self) -> Vec<&[Exponent]> {
        self.indices().map(|polynomial| self.lead(polynomial)).collect()
    }

    pub fn degree(&self, polynomial: u32) -> u32 {
        self.degrees[polynomial as usize]
    }

    fn push(&mut self, terms: impl IntoIterator<Item = u32>) -> u32 {
        let start = self.terms.len();
        self.terms.extend(terms);
        let is_graded = matches!(self.term_order, TermOrder::Grevlex | TermOrder::Grlex);
        let candidates = &self.terms[start..if is_graded { start + 1 } else { self.terms.len() }];
        self.degrees.push(candidates.iter().map(|&id| degree(self.monomials.get(id))).max().unwrap_or(0));
        self.starts.push(self.terms.len());
        self.families.push(None);
        let polynomial = self.len() as u32 - 1;
        if polynomial > 0 && self.degree(polynomial - 1) == self.degree(polynomial) {
            self.relate(polynomial, polynomial - 1);
        }
        polynomial
    }

    /// The family of a polynomial, and the length of the longest tail there.
    pub fn family(&self, polynomial: u32) -> Option<(u32, usize)> {
        self.families[polynomial as usize].map(|family| (family, self.range(self.longest[family as usize]).len() - 1))
    }

    /// Puts a polynomial in the family of another, if their tails allow it.
    pub fn relate(&mut self, polynomial: u32, other: u32) {
        let family = self.families[other as usize];
        if family.is_some() && family == self.families[polynomial as usize] {
            return;
        }
        let mut pair = [polynomial, family.map_or(other, |family| self.longest[family as usize])];
        pair.sort_by_key(|&member| self.range(member).len());
        let [short, long] = pair.map(|member| &self.terms(member)[1..]);
        if short.len() >= tuning::SHORTEST_SHARED_TAIL && long.ends_with(short) {
            let family = family.unwrap_or(self.longest.len() as u32);
            self.longest.resize(self.longest.len().max(family as usize + 1), other);
            self.longest[family as usize] = pair[1];
            self.families[polynomial as usize] = Some(family);
            self.families[other as usize] = Some(family);
        }
    }

    /// The polynomials with these coefficients, one list for each.
    pub fn polynomials(&self, coefficients: impl IntoIterator<Item = Coefficients>) -> Vec<Polynomial> {
        let list = Arc::new(self.monomials.to_list());
        self.indices()
            .zip(coefficients)
            .map(|(i, values)| Polynomial::new(list.clone(), self.terms(i).to_vec(), values))
            .collect()
    }
}

impl PartialEq for Supports {
    fn eq(&self, other: &Self) -> bool {
        self.starts == other.starts
            && self.terms.iter().zip(&other.terms).all(|(&a, &b)| self.monomials.get(a) == other.monomials.get(b))
    }
}

/// Polynomials over a finite field.
#[derive(Clone)]
pub struct Generators<E = u32> {
    pub supports: Supports,
    pub coefficients: Vec<E>,
}

impl<E: Element + Copy> Generators<E> {
    pub fn new(variables: usize, term_order: TermOrder) -> Self {
        Self { supports: Supports::new(variables, term_order), coefficients: Vec::new() }
    }

    /// The images of polynomials whose terms decrease for `term_order`, without the zero ones.
    /// `None` if p divides the numerator or denominator of a coefficient.
    pub fn from_polynomials<F: FiniteField<Element = E>>(
        polynomials: &[Polynomial],
        variables: usize,
        term_order: &TermOrder,
        field: &F,
    ) -> Result<Option<Self>> {
        field.images(polynomials, variables, term_order)
    }

    pub fn from_terms(polynomials: Vec<Terms<E>>, variables: usize, term_order: &TermOrder) -> Self {
        let mut generators = Self::new(variables, term_order.clone());
        polynomials.into_iter().for_each(|f| generators.push_terms(f));
        generators
    }

    pub fn to_terms(&self) -> Vec<Terms<E>> {
        let monomials = |i: u32| self.supports.terms(i).iter().map(|&id| self.supports.monomials.get(id).to_vec());
        let terms =
            |i: u32| monomials(i).zip(self.values(i).iter().copied()).filter(|term| !term.1.vanishes()).collect();
        self.supports.indices().map(terms).collect()
    }

    pub fn values(&self, polynomial: u32) -> &[E] {
        &self.coefficients[self.supports.range(polynomial)]
    }

    /// Appends a polynomial given by monomial ids in decreasing order, and returns its index.
    pub fn push(&mut self, terms: impl IntoIterator<Item = u32>, values: &[E]) -> u32 {
        self.coefficients.extend_from_slice(values);
        self.supports.push(terms)
    }

    /// Appends a polynomial given by distinct monomials in any order, unless it is zero.
    pub fn push_terms<M: AsRef<[Exponent]>>(&mut self, terms: impl IntoIterator<Item = (M, E)>) {
        let monomials = &mut self.supports.monomials;
        let term_order = &self.supports.term_order;
        let mut terms: Vec<(u32, E)> = terms
            .into_iter()
            .filter(|term| !term.1.vanishes())
            .map(|(m, c)| (monomials.insert(m.as_ref()), c))
            .collect();
        terms.sort_by(|a, b| term_order.compare(monomials.get(b.0), monomials.get(a.0)));
        if !terms.is_empty() {
            let (ids, values): (Vec<u32>, Vec<E>) = terms.into_iter().unzip();
            self.push(ids, &values);
        }
    }

    /// The polynomials in another ring, each monomial rewritten with its polynomial's degree at hand.
    pub fn rewritten(
        &self,
        variables: usize,
        term_order: TermOrder,
        rewrite: impl Fn(&[Exponent], u32) -> Vec<Exponent>,
    ) -> Self {
        let mut result = Self::new(variables, term_order);
        let supports = &self.supports;
        for i in supports.indices() {
            let monomials = supports.terms(i).iter().map(|&id| rewrite(supports.monomials.get(id), supports.degree(i)));
            result.push_terms(monomials.zip(self.values(i).iter().copied()));
        }
        result
    }

    /// The chosen polynomials without their zero terms, with a table of their monomials alone.
    pub fn selected(&self, chosen: &[u32]) -> Self {
        let mut result = Self::new(self.supports.variables(), self.supports.term_order.clone());
        let mut renamed = vec![Monomials::ABSENT; self.supports.monomials.len()];
        let total = chosen.iter().map(|&i| self.values(i).len()).sum();
        result.coefficients.reserve_exact(total);
        result.supports.terms.reserve_exact(total);
        let mut terms = Vec::new();
        for &i in chosen {
            for (&id, value) in self.supports.terms(i).iter().zip(self.values(i)).filter(|term| !term.1.vanishes()) {
                if renamed[id as usize] == Monomials::ABSENT {
                    renamed[id as usize] = result.supports.monomials.insert(self.supports.monomials.get(id));
                }
                terms.push(renamed[id as usize]);
                result.coefficients.push(*value);
            }
            result.supports.push(terms.drain(..));
        }
        result
    }
}

impl Generators {
    /// The coefficients that [`Self::from_polynomials`] would give.
    pub fn residues(polynomials: &[Polynomial], zp: &Zp) -> Option<Vec<u32>> {
        Some(polynomials.iter().map(|f| f.residues(zp)).collect::<Option<Vec<_>>>()?.concat())
    }

    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.supports.polynomials(self.supports.indices().map(|i| Coefficients::Residues(self.values(i).to_vec())))
    }
}
