//! The polynomial that the library takes and returns.

use std::borrow::Cow;
use std::sync::Arc;

use rug::{Integer, Rational};

use super::{Exponent, Sparse, System, TermOrder, Terms, check_degree};
use crate::error::Result;
use crate::field::{Arithmetic, Element, Field, Fractions, Zp};

/// Exponent vectors, numbered. The polynomials of one result share a list.
#[derive(Debug)]
pub struct MonomialList {
    variables: usize,
    count: usize,
    exponents: Vec<u32>,
}

impl MonomialList {
    pub fn new(variables: usize, count: usize, exponents: Vec<u32>) -> Self {
        debug_assert_eq!(exponents.len(), variables * count);
        Self { variables, count, exponents }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn get(&self, id: u32) -> &[u32] {
        &self.exponents[id as usize * self.variables..][..self.variables]
    }

    pub fn degree(&self, id: u32) -> u64 {
        self.get(id).iter().map(|&e| u64::from(e)).sum()
    }
}

#[derive(Clone, Debug)]
pub enum Coefficients {
    Residues(Vec<u32>),
    Rationals(Vec<Rational>),
    /// As the multi-modular driver gives them, in half the memory of lowest terms.
    Fractions(Fractions),
}

impl Coefficients {
    fn len(&self) -> usize {
        match self {
            Self::Residues(values) => values.len(),
            Self::Rationals(values) => values.len(),
            Self::Fractions(values) => values.numerators.len(),
        }
    }

    /// Over a common denominator. Residues become integers.
    pub fn fractions(&self) -> Fractions {
        if let Self::Fractions(values) = self { values.clone() } else { Fractions::of(&self.rationals()) }
    }

    /// In lowest terms. Residues become integers.
    pub fn rationals(&self) -> Cow<'_, [Rational]> {
        match self {
            Self::Residues(values) => values.iter().map(|&value| value.into()).collect(),
            Self::Rationals(values) => values.into(),
            Self::Fractions(values) => values.to_rationals().into(),
        }
    }
}

/// A polynomial with its terms in decreasing order. It knows its variables, its field and its order.
///
/// ```
/// use eigenroot::{Field, Polynomial};
///
/// let [x, y] = Polynomial::variables(["x", "y"], &Field::prime(7)?)?;
/// let f = (&x + 3 * &y) * (&x - 1);
/// assert_eq!(f.to_string(), "x^2 + 3*x*y + 6*x + 4*y");
/// assert_eq!(f.evaluate([2, 2])?, 1);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// `+`, `-` and `*` take polynomials, `i64` and [`Rational`]. They match variables by name, and the
/// result has the order of the left operand. `==` compares the [terms](Self::terms) alone.
///
/// # Panics
/// An operator panics where [`checked_add`](Self::checked_add), [`checked_sub`](Self::checked_sub),
/// [`checked_mul`](Self::checked_mul) or [`System::constant`] returns an error, as for two different fields.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub(crate) monomials: Arc<MonomialList>,
    pub(crate) support: Vec<u32>,
    /// None is zero.
    pub(crate) coefficients: Coefficients,
    /// Set by [`System::attach`] when the polynomial leaves the library. The engines never read it.
    pub(super) ring: Option<Arc<System>>,
}

impl Polynomial {
    /// Drops the terms whose coefficient is zero. The others keep their order.
    pub(crate) fn new(monomials: Arc<MonomialList>, mut support: Vec<u32>, mut coefficients: Coefficients) -> Self {
        fn drop_zeros<C>(support: &mut Vec<u32>, values: &mut Vec<C>, is_zero: impl Fn(&C) -> bool) {
            if values.iter().any(&is_zero) {
                let mut remaining = values.iter();
                support.retain(|_| !remaining.next().is_some_and(&is_zero));
                values.retain(|value| !is_zero(value));
            }
        }
        match &mut coefficients {
            Coefficients::Residues(values) => drop_zeros(&mut support, values, |&value| value == 0),
            Coefficients::Rationals(values) => drop_zeros(&mut support, values, Rational::is_zero),
            Coefficients::Fractions(values) => drop_zeros(&mut support, &mut values.numerators, Integer::is_zero),
        }
        Self { monomials, support, coefficients, ring: None }
    }

    /// The polynomial with these exponent vectors, one after the other, as its terms.
    pub(crate) fn from_exponents(variables: usize, exponents: Vec<u32>, coefficients: Coefficients) -> Self {
        let count = coefficients.len();
        Self::new(Arc::new(MonomialList::new(variables, count, exponents)), (0..count as u32).collect(), coefficients)
    }

    /// The polynomial with these terms, in this order. Modulo p, the coefficients are integers.
    pub(crate) fn from_terms<M: AsRef<[u32]>>(
        variables: usize,
        field: &Field,
        terms: impl Iterator<Item = (Rational, M)>,
    ) -> Self {
        let mut exponents = Vec::new();
        let values = terms.map(|(value, monomial)| {
            exponents.extend_from_slice(monomial.as_ref());
            value
        });
        let coefficients = match field.small_prime() {
            Some(zp) => Coefficients::Residues(values.map(|value| zp.integer(value.numer())).collect()),
            None => Coefficients::Rationals(values.collect()),
        };
        Self::from_exponents(variables, exponents, coefficients)
    }

    /// Whether the polynomial has no term.
    pub fn is_zero(&self) -> bool {
        self.support.is_empty()
    }

    /// The terms: a coefficient, and the exponent of each variable. In characteristic p the
    /// coefficients are integers from 1 to p - 1. Over an extension field, the generator counts as a last variable.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Rational, &[u32])> {
        self.coefficients.rationals().into_owned().into_iter().zip(self.exponents())
    }

    pub(crate) fn exponents(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.support.iter().map(|&id| self.monomials.get(id))
    }

    /// The coefficients modulo p, or `None` if p divides a numerator or a denominator.
    pub(crate) fn residues(&self, zp: &Zp) -> Option<Vec<u32>> {
        match &self.coefficients {
            Coefficients::Residues(values) => Some(values.clone()),
            Coefficients::Rationals(values) => {
                values.iter().map(|value| zp.rational(value).filter(|&r| r != 0)).collect()
            }
            Coefficients::Fractions(values) => values.residues(zp).filter(|residues| !residues.contains(&0)),
        }
    }

    /// The polynomial must not be zero.
    pub(crate) fn lead(&self) -> &[u32] {
        self.monomials.get(self.support[0])
    }

    pub(crate) fn degree(&self) -> u64 {
        self.support.iter().map(|&id| self.monomials.degree(id)).max().unwrap_or(0)
    }

    /// The polynomial in `variables` variables whose exponent vectors `rewrite` makes from these.
    pub(crate) fn with_exponents(&self, variables: usize, rewrite: impl Fn(&[u32], &mut Vec<u32>)) -> Self {
        let mut exponents = Vec::with_capacity(variables * self.support.len());
        self.exponents().for_each(|monomial| rewrite(monomial, &mut exponents));
        Self::from_exponents(variables, exponents, self.coefficients.clone())
    }

    /// The polynomial in `before` new first variables, its own `variables`, and `after` new last ones.
    pub(crate) fn widened(&self, before: usize, variables: usize, after: usize) -> Self {
        self.with_exponents(before + variables + after, |monomial, new| {
            new.extend(
                std::iter::repeat_n(0, before).chain(monomial.iter().copied()).chain(std::iter::repeat_n(0, after)),
            );
        })
    }

    /// The polynomial whose variable i is the present `sources[i]`. No other may occur.
    pub(crate) fn permuted(&self, sources: &[usize]) -> Self {
        self.with_exponents(sources.len(), |monomial, new| {
            new.extend(sources.iter().map(|&i| monomial.get(i).unwrap_or(&0)))
        })
    }

    /// The terms in `field`, in the first `variables`, by decreasing lex order if a generator follows them.
    /// `None` if a denominator is zero there.
    pub(crate) fn terms_in<F: Arithmetic>(&self, field: &F, variables: usize) -> Result<Option<Terms<F::Element>>> {
        check_degree(self.degree())?;
        let p = field.characteristic();
        let narrow = |monomial: &[u32]| monomial.iter().map(|&e| e as Exponent).collect();
        let values = self.coefficients.rationals();
        if values.iter().any(|value| value.denom().is_divisible(&p)) {
            return Ok(None);
        }
        if self.monomials.variables > variables {
            let terms = Sparse::from_polynomial(field, self, variables).terms.into_iter().rev();
            return Ok(Some(terms.map(|(monomial, value)| (narrow(&monomial), value)).collect()));
        }
        let terms = self.exponents().zip(values.iter()).map(|(monomial, value)| (narrow(monomial), field.embed(value)));
        Ok(Some(terms.filter(|term| !term.1.vanishes()).collect()))
    }

    /// The polynomial with these terms, where `arithmetic` is that of `field`.
    pub(crate) fn from_terms_in<F: Arithmetic>(arithmetic: &F, field: &Field, terms: &Terms<F::Element>) -> Self {
        let generator = usize::from(field.generator().is_some());
        let spread = |(monomial, value): &(Vec<Exponent>, F::Element)| {
            let exponents: Vec<u32> = monomial.iter().map(|&e| e.into()).collect();
            let with_power = move |(k, c): (usize, Rational)| (c, [&exponents[..], &[k as u32][..generator]].concat());
            arithmetic.coordinates(value).into_iter().enumerate().rev().map(with_power)
        };
        Self::from_terms(terms.first().map_or(0, |term| term.0.len()) + generator, field, terms.iter().flat_map(spread))
    }

    /// The same polynomial with its terms in decreasing order for `term_order`.
    pub(crate) fn sorted(&self, term_order: &TermOrder) -> Self {
        fn permuted<T: Clone>(items: &[T], order: &[u32]) -> Vec<T> {
            order.iter().map(|&i| items[i as usize].clone()).collect()
        }
        if self.exponents().is_sorted_by(|a, b| term_order.compare(a, b).is_gt()) {
            return self.clone();
        }
        let mut order: Vec<u32> = (0..self.support.len() as u32).collect();
        term_order.sort_decreasing(&mut order, self.degree(), &|i| self.monomials.get(self.support[i as usize]));
        let coefficients = match &self.coefficients {
            Coefficients::Residues(values) => Coefficients::Residues(permuted(values, &order)),
            other => Coefficients::Rationals(permuted(&other.rationals(), &order)),
        };
        Self { monomials: self.monomials.clone(), support: permuted(&self.support, &order), coefficients, ring: None }
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients.rationals() == other.coefficients.rationals() && self.exponents().eq(other.exponents())
    }
}

impl Eq for Polynomial {}

impl std::hash::Hash for Polynomial {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.coefficients.rationals().hash(state);
        self.exponents().for_each(|monomial| monomial.hash(state));
    }
}
