//! The exact multiplication matrix of a generic form, on the algebra of the radical.

use rand::Rng;
use rug::{Integer, Rational};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::Factoring;
use crate::field::{Arithmetic, Fractions, Zp};
use crate::ideal::{Derivation, Ideal, Lifted, Table, failed_check, lift_table};
use crate::modular::Primes;
use crate::poly::System;
use crate::quotient::macaulay::{Found, Macaulay};
use crate::quotient::{FiniteAlgebra, MatrixAlgebra, ModularAlgebra, Presentation, Scalar};
use crate::results::Certainty;
use crate::solvers::infinitely_many;
use crate::univariate::{LinearMap, gcd, integer, is_square_free, minus, square_free_factors};

/// Where the algebra comes from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Basis(&'a Ideal),
    Macaulay { ideal: &'a Ideal, has_generator: bool },
}

/// What one prime says of the solutions.
pub(super) struct Survey {
    pub zp: Zp,
    degree: usize,
    form: Vec<i64>,
    /// The algebra of the radical, in terms of the form.
    pub reduced: Presentation<Zp>,
}

pub(crate) struct Spectrum<'a> {
    pub(super) source: Source<'a>,
    pub(super) degree: usize,
    pub(super) form: Vec<i64>,
    /// Row i is the form times standard monomial i. The first monomial is 1.
    pub(super) matrix: Fractions,
    /// Row j is variable j.
    pub(super) variables: Fractions,
    /// The factors of the characteristic polynomial by multiplicity, if a solution is multiple.
    pub(super) factors: Vec<(Vec<Integer>, usize)>,
    /// A prime, and modulo it the form's minimal polynomial and the variables in terms of the form.
    image: Option<(Zp, Vec<u32>, Vec<Vec<u32>>)>,
}

impl<'a> Source<'a> {
    pub fn macaulay(system: &System, ideal: &'a Ideal) -> Result<Self> {
        let equations = system.polynomials.iter().filter(|f| !f.is_zero()).count();
        let variables = system.variables.len();
        if equations != variables || !system.nonzero.is_empty() {
            return Err(Error::not_applicable(format!(
                "Macaulay's method needs as many equations as variables and no inequation; there are {equations}, {variables} and {}; try `RootsMethod::Eigen`",
                system.nonzero.len()
            )));
        }
        Ok(Self::Macaulay { ideal, has_generator: system.field.generator().is_some() })
    }

    pub(super) fn ideal(self) -> &'a Ideal {
        let (Self::Basis(ideal) | Self::Macaulay { ideal, .. }) = self;
        ideal
    }

    /// `None` if p divides a coefficient.
    fn by_macaulay<'z>(self, zp: &'z Zp, context: Context<'_>) -> Result<Option<Found<MatrixAlgebra<'z, Zp>>>> {
        let ideal = self.ideal();
        let has_generator = matches!(self, Self::Macaulay { has_generator: true, .. });
        let solve = |equations| Macaulay::new(zp, equations, ideal.variables, has_generator).square(context);
        ideal.images(zp)?.map(solve).transpose()
    }

    /// The survey, or the dimension if that is not 0. `None` for that stands for solutions at infinity.
    pub(super) fn survey(self, context: Context<'_>) -> Result<Result<Survey, Option<i64>>> {
        if let Self::Basis(ideal) = self {
            let (zp, basis, (dimension, _)) = ideal.sample(context)?;
            return Ok(if dimension == 0 {
                Ok(Survey::of(&ModularAlgebra::new(basis, &zp)?, context)?)
            } else {
                Err(Some(dimension))
            });
        }
        for zp in Primes::new(context.salted("survey").random()) {
            match self.by_macaulay(&zp, context)? {
                Some(Found::ModularAlgebra(algebra)) => return Ok(Ok(Survey::of(&algebra, context)?)),
                Some(Found::NoSolution) => return Ok(Err(Some(-1))),
                Some(Found::SolutionsAtInfinity) => return Ok(Err(None)),
                None => {}
            }
        }
        Err(failed_check())
    }

    fn lift(self, derivation: &Matrices<'_>, context: Context<'_>) -> Result<Lifted> {
        if let Self::Basis(ideal) = self {
            return Ok(ideal.derive(&ideal.cheapest_term_order(), derivation, context)?.1);
        }
        let solve = |zp: &Zp, context: Context<'_>| match self.by_macaulay(zp, context)? {
            Some(Found::ModularAlgebra(algebra)) => derivation.derive(&algebra, context),
            other => Ok(other.map(|_| Table::default())),
        };
        lift_table(&solve, context)
    }
}

/// Forms with ever larger random coefficients.
fn generic_forms(variables: usize, context: Context<'_>) -> impl Iterator<Item = Vec<i64>> {
    let mut random = context.salted("form").random();
    (10..28).step_by(2).map(move |bits| {
        (0..variables).map(|_| random.random_range(1..1 << bits) * if random.random() { 1 } else { -1 }).collect()
    })
}

impl Survey {
    /// With the first of `count` forms that separates the solutions, if they are simple.
    fn by_forms<A: FiniteAlgebra<Field = Zp>>(algebra: &A, count: usize, context: Context<'_>) -> Result<Option<Self>> {
        let zp = *algebra.field();
        for form in generic_forms(algebra.variables(), context).take(count) {
            if let Some(reduced) = algebra.present(&form.iter().map(|&c| zp.signed(c)).collect(), context)? {
                return Ok(is_square_free(&zp, &reduced.modulus).then(|| Self {
                    zp,
                    degree: algebra.degree(),
                    form,
                    reduced,
                }));
            }
        }
        Ok(None)
    }

    fn of<A: FiniteAlgebra<Field = Zp>>(algebra: &A, context: Context<'_>) -> Result<Self> {
        if let Some(survey) = Self::by_forms(algebra, 2, context)? {
            return Ok(survey);
        }
        let survey = Self::by_forms(&algebra.reduced(context)?, usize::MAX, context)?.ok_or_else(failed_check)?;
        Ok(Self { degree: algebra.degree(), ..survey })
    }
}

impl<'a> Spectrum<'a> {
    /// The survey's prime takes no part in the matrix, and the two must agree.
    pub fn new(source: Source<'a>, context: Context<'_>) -> Result<Self> {
        for context in (0..8_u8).map(|attempt| context.salted(attempt)) {
            context.phase("survey");
            let found = match source.survey(context)? {
                Ok(survey) => Self::from_survey(source, survey, context)?,
                Err(outcome) if source.survey(context.salted("again"))?.err() != Some(outcome) => None,
                Err(Some(..0)) => Some(Self::empty(source)),
                Err(Some(dimension)) => return Err(infinitely_many(dimension, Certainty::Probable)),
                Err(None) => {
                    return Err(Error::not_applicable(
                        "the system has solutions at infinity (probable), which Macaulay's method cannot handle; try `RootsMethod::Eigen`",
                    ));
                }
            };
            if let Some(spectrum) = found {
                return Ok(spectrum);
            }
        }
        Err(failed_check())
    }

    fn empty(source: Source<'a>) -> Self {
        let none = Fractions::of(&[]);
        Self {
            source,
            degree: 0,
            form: Vec::new(),
            matrix: none.clone(),
            variables: none,
            factors: Vec::new(),
            image: None,
        }
    }

    pub(super) fn from_survey(
        source: Source<'a>,
        Survey { zp, degree, form, reduced }: Survey,
        context: Context<'_>,
    ) -> Result<Option<Self>> {
        const MOST_SOLUTIONS: usize = 6000;
        let count = reduced.modulus.len() - 1;
        if count > MOST_SOLUTIONS {
            return Err(Error::limit(format!(
                "there are {count} solutions, and the limit for eigenvalues is {MOST_SOLUTIONS}; try `RootsMethod::Rur`"
            )));
        }
        let Lifted { tags, mut vectors, .. } =
            source.lift(&Matrices { form: &form, is_radical: count == degree }, context)?;
        if !tags.starts_with(&[degree, count]) {
            return Ok(None);
        }
        let factors = vectors
            .split_off(2)
            .into_iter()
            .map(|f| integer::primitive(f.numerators))
            .zip(tags[2..].iter().copied())
            .collect();
        let coordinates = reduced.coordinates(&zp);
        let variables = vectors.remove(0);
        let matrix = vectors.remove(0);
        Ok(Some(Self {
            source,
            degree,
            form,
            matrix,
            variables,
            factors,
            image: Some((zp, reduced.modulus, coordinates)),
        }))
    }

    /// The number of distinct solutions.
    pub(super) fn count(&self) -> usize {
        self.image.as_ref().map_or(0, |image| image.1.len() - 1)
    }

    /// At how many solutions the variable has this value, or rarely more.
    pub(super) fn count_where(&self, variable: usize, value: &Rational) -> Option<usize> {
        let (zp, modulus, coordinates) = self.image.as_ref()?;
        Some(gcd(zp, modulus.clone(), minus(zp, coordinates[variable].clone(), zp.rational(value)?, &[1])).len() - 1)
    }
}

struct Matrices<'a> {
    form: &'a [i64],
    is_radical: bool,
}

impl Derivation for Matrices<'_> {
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        let field = algebra.field();
        let mut factors = Vec::new();
        let form = self.form.iter().map(|&c| field.constant(c)).collect();
        let reduced = (!self.is_radical).then(|| algebra.reduced(context)).transpose()?;
        if reduced.is_some() {
            factors = square_free_factors(field, &algebra.map(&form, context)?.characteristic_polynomial(context)?);
        }
        let reduced = reduced.as_ref().unwrap_or(algebra);
        let map = reduced.map(&form, context)?;
        let mut table = Table::tagged(
            [algebra.degree(), reduced.degree()].into_iter().chain(factors.iter().map(|factor| factor.1)).collect(),
        );
        table.vectors =
            vec![reduced.variable_elements().concat(), (0..reduced.degree()).flat_map(|i| map.image(i)).collect()];
        table.vectors.extend(factors.into_iter().map(|factor| factor.0));
        Ok(Some(table))
    }
}
