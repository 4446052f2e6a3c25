//! The irreducible factors of the polynomials that a decomposition meets. Most show them at a glance.

use super::packed::gcd;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Factoring, Job};
use crate::ideal::Ideal;
use crate::poly::{Polynomial, Sparse, System, TermOrder};
use crate::univariate::with_base_field;

#[derive(Clone)]
pub(super) struct Factors {
    /// Monic for grevlex, with their terms in that order. The simplest comes first.
    pub distinct: Vec<Polynomial>,
    /// Whether the polynomial is irreducible or constant.
    pub is_trivial: bool,
}

fn monic(ring: &Ideal, f: &Polynomial) -> Polynomial {
    let f = f.sorted(&TermOrder::Grevlex);
    let lead = f.coefficients.rationals()[0].clone();
    if lead == 1 { f } else { ring.combination(&ring.polynomial(&Sparse::new(ring.variables, [])), &lead.recip(), &f) }
}

/// Whether the shape of a polynomial that no variable divides shows it to be irreducible.
fn is_plainly_irreducible(f: &Polynomial) -> bool {
    let terms = f.support.len();
    // A factor of a x + b without x divides both a and b, so neither can be a monomial.
    let is_linear_with_monomial = |variable: usize| {
        let exponents = || f.exponents().map(|monomial| monomial[variable]);
        exponents().all(|e| e <= 1) && [1, terms - 1].contains(&(exponents().sum::<u32>() as usize))
    };
    // The Newton polytope of a product is the sum of those of the factors (Ostrowski 1921).
    let is_primitive_segment =
        || f.exponents().flatten().filter(|&&e| e > 0).fold(0, |common, &e| gcd(common, e.into())) == 1;
    (0..f.lead().len()).any(is_linear_with_monomial) || (terms == 2 && is_primitive_segment())
}

impl Factors {
    fn new(mut distinct: Vec<Polynomial>, f: &Polynomial) -> Self {
        distinct.sort_by_key(|g| (g.degree(), g.support.len()));
        Self { is_trivial: distinct.first().is_none_or(|g| g.degree() == f.degree()), distinct }
    }

    /// The variables that divide `f`, which is not zero, and what they leave. The flag says whether
    /// that is known to be irreducible.
    pub fn at_a_glance(ring: &Ideal, f: &Polynomial) -> (Self, bool) {
        let mut content = f.lead().to_vec();
        for monomial in f.exponents() {
            content.iter_mut().zip(monomial).for_each(|(common, &e)| *common = e.min(*common));
        }
        let mut found: Vec<Polynomial> =
            (0..ring.variables).filter(|&i| content[i] > 0).map(|i| ring.variable(i)).collect();
        if f.support.len() == 1 {
            return (Self::new(found, f), true);
        }
        let rest = f.with_exponents(ring.variables, |monomial, new| {
            new.extend(monomial.iter().zip(&content).map(|(e, common)| e - common));
        });
        let is_complete = is_plainly_irreducible(&rest);
        found.push(monic(ring, &rest));
        (Self::new(found, f), is_complete)
    }

    /// `f` is not zero.
    pub fn of(ring: &Ideal, f: &Polynomial, context: Context<'_>) -> Result<Self> {
        if let (found, true) = Self::at_a_glance(ring, f) {
            return Ok(found);
        }
        let system = System::over(&ring.field, vec![String::new(); ring.variables]);
        let found = with_base_field!(&ring.field, |field| {
            let job = Job { context, by_berlekamp: false };
            let found = field.factors(&Sparse::from_polynomial(&field, f, ring.variables), job)?;
            found.iter().map(|factor| monic(ring, &factor.0.to_polynomial(&field, &system))).collect()
        });
        Ok(Self::new(found, f))
    }
}
