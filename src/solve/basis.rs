//! Reduced Gröbner bases over any field and in any order.

use std::borrow::Cow;

use rug::{Integer, Rational};

use super::{Basis, BasisMethod, Certainty, Options};
use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::field::{Arithmetic, Field, Zp};
use crate::groebner::buchberger::{Ring, Terms};
use crate::groebner::f4::{self, Trace};
use crate::groebner::hilbert::dimension_and_degree;
use crate::groebner::{Generators, Supports};
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::{Coefficients, Exponent, Polynomial, Ranking, System, check_degree, degree, with_base_field};
use crate::quotient::{Algebra, fglm};

/// The reduced Gröbner basis of a system, in the system's order, saturated by its inequations.
///
/// # Errors
/// If a degree passes 65535, F4 is asked for in a characteristic of 2^31 or more, or `progress` cancels.
pub fn groebner_basis(system: &System, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    let (context, method) = (options.context(system, progress)?, resolved(options.basis_method, &system.field)?);
    let ideal = Ideal::saturated(system, method, context)?;
    let (polynomials, (dimension, degree)) = ideal.basis_over_field((&system.order).into(), method, context)?;
    let certainty = if method == BasisMethod::Buchberger { Certainty::Proved } else { Certainty::Probable };
    Ok(Basis { system: system.with_polynomials(polynomials), dimension, degree, certainty })
}

fn resolved(method: BasisMethod, field: &Field) -> Result<BasisMethod> {
    match (method, field.is_finite() && field.small_prime().is_none()) {
        (BasisMethod::F4, true) => Err(Error::not_applicable(
            "F4 works modulo primes below 2^31; leave out --method, and Buchberger's algorithm is used",
        )),
        (BasisMethod::Buchberger, _) | (_, true) => Ok(BasisMethod::Buchberger),
        _ => Ok(BasisMethod::F4),
    }
}

/// The dimension and the degree.
type Size = (i64, Integer);

/// An ideal over Q or a prime field. The generator of an extension is its last variable, and
/// the minimal polynomial is among its generators.
pub(super) struct Ideal<'a> {
    pub variables: usize,
    pub field: &'a Field,
    /// With their terms in decreasing order for `ranking`.
    generators: Cow<'a, [Polynomial]>,
    ranking: Ranking,
}

impl<'a> Ideal<'a> {
    /// The ideal of the equations, without the components on which an inequation fails.
    pub fn saturated(system: &'a System, method: BasisMethod, context: Context<'_>) -> Result<Self> {
        let (variables, field) = (system.width(), &system.field);
        let mut ideal =
            Self { variables, field, generators: Cow::Borrowed(&system.polynomials), ranking: system.ranking() };
        system.minimal_polynomial().into_iter().for_each(|minimal| ideal.generators.to_mut().push(minimal));
        for nonzero in &system.nonzero {
            // Rabinowitsch: eliminate y from the ideal and y g - 1.
            let with_y = |f: &Polynomial, y: u32| {
                f.with_exponents(variables + 1, |monomial, new| new.extend([y].iter().chain(monomial)))
            };
            let minus_one = Rational::from(field.characteristic().clone() - 1);
            let (inverse, constant) = (with_y(nonzero, 1), vec![0; variables + 1]);
            let inverted =
                Polynomial::from_terms(variables + 1, field, inverse.terms().chain([(minus_one, &constant[..])]));
            let ranking = Ranking::EliminateFirst.over(field);
            let generators =
                ideal.generators.iter().map(|f| with_y(f, 0)).chain([inverted]).map(|f| f.sorted(ranking)).collect();
            let (mut basis, _) =
                Self { variables: variables + 1, field, generators, ranking }.basis(ranking, method, context)?;
            basis.retain(|f| f.exponents().all(|monomial| monomial[0] == 0));
            ideal.generators =
                basis.iter().map(|f| f.with_exponents(variables, |monomial, new| new.extend(&monomial[1..]))).collect();
            ideal.ranking = Ranking::Grevlex.over(field);
        }
        Ok(ideal)
    }

    pub fn generators(&self, ranking: Ranking) -> Cow<'_, [Polynomial]> {
        if ranking == self.ranking {
            Cow::Borrowed(&self.generators)
        } else {
            self.generators.iter().map(|f| f.sorted(ranking)).collect()
        }
    }

    /// The reduced basis of an ideal over a prime field.
    pub fn modular_basis(&self, ranking: Ranking, zp: &Zp, context: Context<'_>) -> Result<Generators> {
        context.phase("F4");
        let input = Generators::from_polynomials(&self.generators(ranking), self.variables, ranking, zp)?;
        f4::basis(input.expect("the coefficients are residues"), zp, context)
    }

    /// The reduced basis and the size of the ideal over the field itself. Since the minimal
    /// polynomial is irreducible, the other polynomials of the basis are monic over the field.
    pub fn basis_over_field(
        &self,
        ranking: Ranking,
        method: BasisMethod,
        context: Context<'_>,
    ) -> Result<(Vec<Polynomial>, Size)> {
        let (mut basis, (dimension, degree)) = self.basis(ranking.over(self.field), method, context)?;
        basis.drain(..usize::from(self.field.generator().is_some() && dimension >= 0));
        Ok((basis, (dimension, degree / self.field.degree() as u64)))
    }

    fn basis(&self, target: Ranking, method: BasisMethod, context: Context<'_>) -> Result<(Vec<Polynomial>, Size)> {
        // The degree needs an order that refines it, and F4 is far faster in one.
        let first = if target == Ranking::Lex { Ranking::Grevlex.over(self.field) } else { target };
        match (resolved(method, self.field)?, self.field.small_prime()) {
            (BasisMethod::F4, Some(zp)) => {
                let (basis, size) = finish(self.modular_basis(first, &zp, context)?, target, &zp, context)?;
                Ok((basis.polynomials(), size))
            }
            (BasisMethod::F4, None) => {
                let problem =
                    BasisProblem { generators: &self.generators(first), variables: self.variables, first, target };
                let ((supports, size), groups) = lift(&problem, &mut Primes::new(context.random()), context)?;
                Ok((supports.polynomials(groups.into_iter().map(Coefficients::Fractions)), size))
            }
            _ => {
                context.phase("Buchberger");
                let run = |ranking| {
                    with_base_field!(self.field, |field| self.buchberger(&Ring { field: &field, ranking, context }))
                };
                let (basis, size) = run(first)?;
                Ok((if first == target { basis } else { run(target)?.0 }, size))
            }
        }
    }

    fn buchberger<F: Arithmetic>(&self, ring: &Ring<'_, F>) -> Result<(Vec<Polynomial>, Size)>
    where
        F::Element: Into<Rational>,
    {
        let terms = |f: &Polynomial| -> Result<Terms<F::Element>> {
            check_degree(f.degree())?;
            Ok(f.terms()
                .map(|(c, monomial)| (monomial.iter().map(|&e| e as Exponent).collect(), ring.field.embed(&c)))
                .collect())
        };
        let basis = ring.basis(self.generators(ring.ranking).iter().map(terms).collect::<Result<_>>()?)?;
        let size = dimension_and_degree(self.variables, &basis.iter().map(|f| &f[0].0[..]).collect::<Vec<_>>());
        let polynomial = |f: Terms<F::Element>| {
            let terms =
                f.into_iter().map(|(monomial, c)| (c.into(), monomial.into_iter().map(u32::from).collect::<Vec<_>>()));
            Polynomial::from_terms(self.variables, self.field, terms)
        };
        Ok((basis.into_iter().map(polynomial).collect(), size))
    }
}

/// Measures a reduced basis and, if `target` is lex, changes its order.
fn finish(basis: Generators, target: Ranking, zp: &Zp, context: Context<'_>) -> Result<(Generators, Size)> {
    let variables = basis.supports.variables();
    let size = dimension_and_degree(variables, &basis.supports.leads());
    if basis.supports.ranking == target {
        return Ok((basis, size));
    }
    context.phase("change of order");
    if size.0 == 0 && variables > 0 && size.1 <= crate::tuning::FGLM_DEGREE {
        return Ok((fglm::to_lex(&Algebra::new(basis, zp)?, context)?, size));
    }
    // On homogeneous polynomials grlex is lex, and F4 advances degree by degree.
    let homogeneous = basis.rewritten(variables + 1, Ranking::Grlex, |monomial, total| {
        [monomial, &[(total - degree(monomial)) as Exponent]].concat()
    });
    let lex = f4::basis(homogeneous, zp, context)?
        .rewritten(variables, Ranking::Lex, |monomial, _| monomial[..variables].to_vec());
    Ok((f4::interreduce(lex, zp, context)?, size))
}

struct BasisProblem<'a> {
    generators: &'a [Polynomial],
    variables: usize,
    first: Ranking,
    target: Ranking,
}

impl BasisProblem<'_> {
    fn image(&self, basis: Generators, zp: &Zp, context: Context<'_>) -> Result<Image<(Supports, Size)>> {
        let (Generators { supports, coefficients }, size) = finish(basis, self.target, zp, context)?;
        Ok(Image { shape: (supports, size), values: coefficients })
    }
}

impl Problem for BasisProblem<'_> {
    type Shape = (Supports, Size);
    /// The trace, and the supports of its result if the order must still change.
    type Plan = (Trace, Option<Supports>);

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Self::Shape>>> {
        let Some(input) = Generators::from_polynomials(self.generators, self.variables, self.first, zp)? else {
            return Ok(None);
        };
        self.image(f4::basis(input, zp, context)?, zp, context).map(Some)
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Self::Shape>, Self::Plan)>> {
        let Some(input) = Generators::from_polynomials(self.generators, self.variables, self.first, zp)? else {
            return Ok(None);
        };
        let (basis, trace) = f4::learn(input, zp, context)?;
        let plan = (trace, (self.first != self.target).then(|| basis.supports.clone()));
        Ok(Some((self.image(basis, zp, context)?, plan)))
    }

    fn replay(
        &self,
        shape: &Self::Shape,
        (trace, supports): &Self::Plan,
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<Option<Vec<u32>>> {
        let Some(coefficients) = Generators::residues(self.generators, zp).and_then(|input| trace.replay(input, zp))
        else {
            return Ok(None);
        };
        let Some(supports) = supports.clone() else { return Ok(Some(coefficients)) };
        let image = self.image(Generators { supports, coefficients }, zp, context)?;
        Ok((image.shape == *shape).then_some(image.values))
    }

    fn groups(&self, (supports, _): &Self::Shape) -> Vec<usize> {
        supports.lengths()
    }
}
