//! What can be asked of a reduced basis, and the answers as lists of rational functions.

use super::finite::FiniteQuotient;
use super::traces::Hermite;
use super::{Rewriter, Scalars, Value};
use crate::error::{Error, Result};
use crate::groebner::hilbert::dimension_and_degree;
use crate::parametric::family::Family;
use crate::poly::{Exponent, Polynomial, Terms, degree};
use crate::tuning::MOST_SEPARATING_FORMS;

#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// Only the leading monomials.
    Leads,
    /// The members that lack the first `eliminated` unknowns, a list for each.
    Basis { eliminated: usize },
    /// A list for the normal form of each of these.
    Remainders(&'a [Polynomial]),
    /// The rank of Hermite's form.
    Count,
    /// One list, in which the monomial [i, k] stands for t^k in polynomial i. Those are the eliminant, the
    /// numerator of the multiplicity, and the numerators of the unknowns after the first `helpers`.
    /// There is no list if no separating form is found.
    Parametrization { helpers: usize },
}

/// Rational functions that are given over one denominator, each with its monomial. None is zero.
pub type List = Terms<Value>;

#[derive(Default, PartialEq)]
pub struct Answer {
    /// The leading monomials of the whole basis.
    pub leads: Vec<Vec<Exponent>>,
    pub lists: Vec<List>,
    /// Further functions that must have no pole, in groups that tend to share a denominator.
    pub poles: Vec<Vec<Value>>,
    /// The rank of Hermite's form, if it was needed.
    pub rank: usize,
    /// The coefficients of the separating form.
    pub form: Vec<i64>,
}

pub fn require_finite(rewriter: &Rewriter) -> Result<()> {
    match dimension_and_degree(rewriter.unknowns(), &rewriter.leads()).0 {
        ..=0 => Ok(()),
        dimension => Err(Error::not_applicable(format!(
            "the general member has infinitely many solutions, in dimension {dimension}; `groebner_basis()` describes them"
        ))),
    }
}

impl Answer {
    /// The coefficients of these polynomials must have no pole.
    pub fn require_defined(&mut self, polynomials: &[Terms<Value>]) {
        for alike in polynomials.chunk_by(|f, g| degree(&f[0].0) == degree(&g[0].0)) {
            self.poles.push(alike.iter().flat_map(|f| &f[1..]).map(|term| term.1).collect());
        }
    }
}

/// Each variable from the last, and then the forms with the coefficients 1, c, c², … for c = 1, -1, 2, -2, …
fn candidate_forms(variables: usize) -> impl Iterator<Item = Vec<i64>> {
    /// Powers are taken modulo this, to keep the coefficients of a form in many variables short.
    const MODULUS: i64 = 1009;
    let single = (0..variables).rev().map(move |chosen| (0..variables).map(|i| i64::from(i == chosen)).collect());
    let geometric =
        move |c: i64| std::iter::successors(Some(1), |power| Some(power * c % MODULUS)).take(variables).collect();
    single.chain((1..).flat_map(|c| [c, -c]).map(geometric).take(MOST_SEPARATING_FORMS))
}

impl Question<'_> {
    /// The active rules of `rewriter` are the reduced basis of the family.
    pub fn answer(self, family: &Family, rewriter: &mut Rewriter, scalars: &mut dyn Scalars) -> Result<Answer> {
        let mut basis = rewriter.basis();
        let mut answer = Answer { leads: basis.iter().map(|f| f[0].0.clone()).collect(), ..Answer::default() };
        if let Self::Basis { eliminated } = self {
            answer.lists = basis.extract_if(.., |f| degree(&f[0].0[..eliminated]) == 0).collect();
        }
        answer.require_defined(&basis);
        match self {
            Self::Leads | Self::Basis { .. } => {}
            Self::Remainders(polynomials) => {
                for f in polynomials {
                    let row = rewriter.row(&family.terms(f, scalars)?);
                    let (remainder, _) = rewriter.reduce(&[(Value::ONE, &row)], scalars)?;
                    answer.lists.push(rewriter.terms(&remainder));
                }
            }
            Self::Count | Self::Parametrization { .. } => {
                let mut quotient = FiniteQuotient::new(rewriter)?;
                let hermite = Hermite::of(&mut quotient, scalars)?;
                answer.rank = hermite.rank;
                answer.poles.push(vec![hermite.inverse_minor]);
                if let Self::Parametrization { helpers } = self {
                    parametrize(&hermite, &mut quotient, helpers, &mut answer, scalars)?;
                }
            }
        }
        Ok(answer)
    }
}

fn parametrize(
    hermite: &Hermite,
    quotient: &mut FiniteQuotient<'_>,
    helpers: usize,
    answer: &mut Answer,
    scalars: &mut dyn Scalars,
) -> Result<()> {
    let variables = helpers..quotient.unknowns();
    for form in candidate_forms(variables.len()) {
        let used = variables.clone().zip(&form).filter(|term| *term.1 != 0);
        let weights = used.map(|(variable, &c)| Ok((variable, scalars.integer(c)?))).collect::<Result<Vec<_>>>()?;
        let Some(found) = hermite.univariate(quotient, &weights, variables.clone(), scalars)? else { continue };
        let polynomials = [found.polynomial, found.multiplicity].into_iter().chain(found.numerators);
        let terms = (0..).zip(polynomials).flat_map(|(i, f)| (0..).zip(f).map(move |(k, c)| (vec![i, k], c)));
        answer.lists.push(terms.filter(|term| !term.1.is_zero()).collect());
        answer.poles.push(vec![found.inverse_minor]);
        answer.form = form;
        break;
    }
    Ok(())
}
