//! The parametrization over Q, through the multi-modular driver.

use std::ops::Range;

use rug::{Integer, Rational};

use super::verify;
use crate::context::Context;
use crate::error::Result;
use crate::field::{Field, Fractions, Zp};
use crate::groebner::f4::{self, Trace};
use crate::groebner::hilbert::dimension_and_degree;
use crate::groebner::{Generators, Supports};
use crate::ideal::{Ideal, failed_check};
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::{Polynomial, TermOrder};
use crate::quotient::{
    self, FieldParametrization, FiniteAlgebra, MapPlan, ModularAlgebra, Presentation, Staircase, last_variable,
    small_form,
};
use crate::results::{Counts, Parametrization};
use crate::univariate::{integer, padded, square_free_factors};

/// With f the monic product of the factors, the solutions are `numerators(t) / f'(t)` at its roots.
pub(crate) struct RationalParametrization {
    pub form: Vec<i64>,
    /// Primitive, each with the multiplicity of its solutions.
    pub factors: Vec<(Vec<Integer>, usize)>,
    /// Each has as many coefficients as f has roots.
    pub numerators: Vec<Fractions>,
}

impl RationalParametrization {
    /// The solutions, or their dimension if that is positive. Without `coordinates`, the numerators may be left out.
    pub fn new(ideal: &Ideal, coordinates: bool, context: Context<'_>) -> Result<Result<Self, i64>> {
        if context.certifies() {
            return Self::proved(ideal, &|context| Self::new(ideal, true, context), context);
        }
        let (shape, groups) = Self::lift(ideal, coordinates, 0..0, context)?;
        Ok(Self::from_groups(shape, groups))
    }

    /// The same with no proof. It is `None` if the number of solutions is among `degrees` and the last
    /// variable does not separate them, which makes the coefficients far longer.
    pub fn unless_long(
        ideal: &Ideal,
        coordinates: bool,
        degrees: Range<usize>,
        context: Context<'_>,
    ) -> Result<Option<Result<Self, i64>>> {
        let (shape, groups) = Self::lift(ideal, coordinates, degrees, context)?;
        Ok((!shape.is_abandoned).then(|| Self::from_groups(shape, groups)))
    }

    fn lift(
        ideal: &Ideal,
        coordinates: bool,
        degrees: Range<usize>,
        context: Context<'_>,
    ) -> Result<(Shape, Vec<Fractions>)> {
        let term_order = ideal.cheapest_term_order();
        let variables = ideal.variables;
        let generators = &ideal.sorted(&term_order);
        let wanted = if coordinates { variables } else { 0 };
        let problem = ParametrizationProblem { generators, term_order, variables, wanted, abandoned_degrees: degrees };
        lift(&problem, &mut Primes::new(context.random()), context)
    }

    /// What `solve` gives, once it is proved right for `ideal`.
    pub fn proved(
        ideal: &Ideal,
        solve: &dyn Fn(Context<'_>) -> Result<Result<Self, i64>>,
        context: Context<'_>,
    ) -> Result<Result<Self, i64>> {
        let proved = ideal.reduced(context)?;
        if let dimension @ 1.. = proved.size().0 {
            return Ok(Err(dimension));
        }
        for attempt in 0..4_u8 {
            if let Ok(found) = solve(context.salted(attempt).certifying(false))?
                && verify::has_solutions(ideal, &proved, &found, context)?
            {
                return Ok(Ok(found));
            }
        }
        Err(failed_check())
    }

    pub fn from_groups(shape: Shape, mut groups: Vec<Fractions>) -> Result<Self, i64> {
        if shape.dimension > 0 {
            return Err(shape.dimension);
        }
        let factors = groups.split_off(groups.len() - shape.factors.len()).into_iter().zip(shape.factors);
        let factors = factors.map(|(factor, (_, multiplicity))| (integer::primitive(factor.numerators), multiplicity));
        Ok(Self { form: shape.form, factors: factors.collect(), numerators: groups })
    }

    pub fn parametrization(&self) -> Parametrization {
        let field = &Field::rationals();
        let variables = self.form.len();
        let eliminant = self.eliminant();
        let in_t = |f: &Fractions| {
            Polynomial::from_terms(
                1,
                field,
                f.to_rationals().into_iter().enumerate().rev().map(|(k, c)| (c, [k as u32])),
            )
        };
        let over_lead = |f: &[Integer], of: &[Integer]| {
            in_t(&Fractions { numerators: f.to_vec(), denominator: of[of.len() - 1].clone() })
        };
        Parametrization {
            counts: self.counts(),
            form: linear_form(self.form.iter().copied(), variables),
            polynomial: over_lead(&eliminant, &eliminant),
            denominator: over_lead(&integer::derivative(&eliminant), &eliminant),
            factors: self
                .factors
                .iter()
                .map(|(factor, multiplicity)| (over_lead(factor, factor), *multiplicity))
                .collect(),
            numerators: self.numerators.iter().map(in_t).collect(),
        }
    }

    /// The parametrization of the roots themselves: t is t f'(t) / f'(t), reduced modulo f.
    pub fn of_roots(f: Vec<Integer>) -> Self {
        let degree = f.len() - 1;
        let numerators = (0..degree).map(|k| Integer::from(&f[k] * (k as i64 - degree as i64))).collect();
        Self {
            form: vec![1],
            numerators: vec![Fractions { numerators, denominator: f[degree].clone() }],
            factors: vec![(f, 1)],
        }
    }

    pub fn counts(&self) -> Counts {
        Counts::of_factors(self.factors.iter().map(|(factor, multiplicity)| (factor.len() - 1, *multiplicity)))
    }

    /// f, scaled to be primitive.
    pub fn eliminant(&self) -> Vec<Integer> {
        self.factors.iter().fold(vec![Integer::from(1)], |product, (factor, _)| integer::multiply(&product, factor))
    }
}

pub fn linear_form(coefficients: impl Iterator<Item = i64>, variables: usize) -> Polynomial {
    let term =
        |(i, c): (usize, i64)| (Rational::from(c), (0..variables).map(|j| u32::from(i == j)).collect::<Vec<_>>());
    Polynomial::from_terms(variables, &Field::rationals(), coefficients.enumerate().map(term))
}

struct ParametrizationProblem<'a> {
    generators: &'a [Polynomial],
    term_order: TermOrder,
    variables: usize,
    /// How many numerators are lifted.
    wanted: usize,
    abandoned_degrees: Range<usize>,
}

#[derive(PartialEq)]
pub struct Shape {
    dimension: i64,
    /// Whether the work stopped because the last variable does not separate the solutions.
    is_abandoned: bool,
    form: Vec<i64>,
    /// The degree and multiplicity of each factor.
    factors: Vec<(usize, usize)>,
}

impl Shape {
    /// The image with the first `wanted` numerators.
    pub fn image(form: Vec<i64>, parametrization: FieldParametrization<Zp>, wanted: usize) -> Image<Self> {
        let factors: Vec<(usize, usize)> =
            parametrization.factors.iter().map(|(factor, multiplicity)| (factor.len() - 1, *multiplicity)).collect();
        let count = factors.iter().map(|factor| factor.0).sum();
        let numerators =
            parametrization.numerators.into_iter().take(wanted).flat_map(|numerator| padded(numerator, count));
        let values = numerators.chain(parametrization.factors.into_iter().flat_map(|factor| factor.0)).collect();
        Image { shape: Self { dimension: 0, is_abandoned: false, form, factors }, values }
    }

    /// The image if the solutions are none or infinitely many.
    pub fn degenerate(dimension: i64, variables: usize) -> Image<Self> {
        Image {
            shape: Self { dimension, is_abandoned: false, form: last_variable(variables), factors: Vec::new() },
            values: Vec::new(),
        }
    }

    fn abandoned(variables: usize) -> Image<Self> {
        let mut image = Self::degenerate(0, variables);
        image.shape.is_abandoned = true;
        image
    }

    pub fn groups(&self, wanted: usize) -> Vec<usize> {
        let count = self.factors.iter().map(|factor| factor.0).sum();
        std::iter::repeat_n(count, wanted).chain(self.factors.iter().map(|factor| factor.0 + 1)).collect()
    }
}

/// What one prime's algebra says about the way to its solutions.
enum Route {
    /// The last variable generates the algebra.
    LastVariable(Presentation<Zp>),
    /// This form generates the algebra.
    Form(Vec<i64>),
    /// No form generates the algebra. This one generates that of the radical.
    Radical(Vec<i64>),
    /// The caller wants to know that the last variable does not generate it.
    Abandon,
}

enum Plan {
    Nothing,
    /// The last variable of these generators is the form, which keeps its matrix sparse.
    Generated {
        generators: Vec<Polynomial>,
        trace: Trace,
        supports: Supports,
        staircase: Box<Staircase>,
        map: Box<MapPlan>,
    },
    Radical {
        trace: Trace,
        supports: Supports,
    },
}

fn residues(form: &[i64], zp: &Zp) -> Vec<u32> {
    form.iter().map(|&c| zp.signed(c)).collect()
}

fn route(algebra: &ModularAlgebra, abandoned_degrees: &Range<usize>, context: Context<'_>) -> Result<Option<Route>> {
    let zp = &algebra.zp;
    let mut random = context.salted(algebra.zp.p).random();
    if let Some(presentation) = algebra.present(&last_variable(algebra.variables()), context)? {
        return Ok(Some(Route::LastVariable(presentation)));
    }
    if abandoned_degrees.contains(&algebra.degree()) {
        return Ok(Some(Route::Abandon));
    }
    let generic: Vec<u32> = (0..algebra.variables()).map(|_| zp.random(&mut random).max(1)).collect();
    if let Some(presentation) = algebra.present(&generic, context)? {
        return Ok(small_form(&presentation, zp, context)?.map(Route::Form));
    }
    let Some(presentation) = algebra.reduced(context)?.present(&generic, context)? else { return Ok(None) };
    Ok(small_form(&presentation, zp, context)?.map(Route::Radical))
}

impl ParametrizationProblem<'_> {
    fn image(&self, form: Vec<i64>, parametrization: FieldParametrization<Zp>) -> Image<Shape> {
        Shape::image(form, parametrization, self.wanted)
    }

    fn presented_image(&self, form: Vec<i64>, presentation: &Presentation<Zp>, zp: &Zp) -> Image<Shape> {
        self.image(form, presentation.parametrization(zp, square_free_factors(zp, &presentation.modulus)))
    }

    /// The image from the basis at hand, with no further run of F4 on the input.
    fn direct_image(
        &self,
        algebra: &ModularAlgebra,
        route: Route,
        context: Context<'_>,
    ) -> Result<Option<Image<Shape>>> {
        let zp = &algebra.zp;
        Ok(match route {
            Route::Abandon => Some(Shape::abandoned(self.variables)),
            Route::LastVariable(presentation) => {
                Some(self.presented_image(last_variable(self.variables), &presentation, zp))
            }
            Route::Form(form) => algebra
                .present(&residues(&form, zp), context)?
                .map(|presentation| self.presented_image(form, &presentation, zp)),
            Route::Radical(form) => algebra
                .parametrization(&algebra.reduced(context)?, &residues(&form, zp), context)?
                .map(|found| self.image(form, found)),
        })
    }

    fn degenerate_image(&self, basis: &Generators) -> Option<Image<Shape>> {
        let dimension = dimension_and_degree(self.variables, &basis.supports.leads()).0;
        (dimension != 0).then(|| Shape::degenerate(dimension, self.variables))
    }

    /// The generators with a new last variable that equals the form.
    fn extended(&self, form: &[i64]) -> Vec<Polynomial> {
        let widened = self.generators.iter().map(|f| f.widened(0, self.variables, 1).sorted(&TermOrder::Grevlex));
        widened.chain([linear_form(form.iter().copied().chain([-1]), self.variables + 1)]).collect()
    }
}

fn learn_basis(
    generators: &[Polynomial],
    variables: usize,
    term_order: &TermOrder,
    zp: &Zp,
    context: Context<'_>,
) -> Result<Option<(Generators, Trace)>> {
    Generators::from_polynomials(generators, variables, term_order, zp)?
        .map(|input| f4::learn(input, zp, context))
        .transpose()
}

fn generated_plan(
    generators: Vec<Polynomial>,
    trace: Trace,
    algebra: ModularAlgebra,
    context: Context<'_>,
) -> Result<Plan> {
    let map = Box::new(MapPlan::new(
        &algebra.basis,
        &algebra.staircase,
        &last_variable(algebra.variables()),
        &algebra.zp,
        context,
    )?);
    Ok(Plan::Generated {
        generators,
        trace,
        supports: algebra.basis.supports,
        staircase: Box::new(algebra.staircase),
        map,
    })
}

impl Problem for ParametrizationProblem<'_> {
    type Shape = Shape;
    type Plan = Plan;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        let Some(input) = Generators::from_polynomials(self.generators, self.variables, &self.term_order, zp)? else {
            return Ok(None);
        };
        let basis = f4::basis(input, zp, context)?;
        if let Some(image) = self.degenerate_image(&basis) {
            return Ok(Some(image));
        }
        let algebra = ModularAlgebra::new(basis, zp)?;
        route(&algebra, &self.abandoned_degrees, context)?
            .map_or(Ok(None), |route| self.direct_image(&algebra, route, context))
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Plan)>> {
        let Some((basis, trace)) = learn_basis(self.generators, self.variables, &self.term_order, zp, context)? else {
            return Ok(None);
        };
        if let Some(image) = self.degenerate_image(&basis) {
            return Ok(Some((image, Plan::Nothing)));
        }
        let algebra = ModularAlgebra::new(basis, zp)?;
        let (image, plan) = match route(&algebra, &self.abandoned_degrees, context)? {
            None => return Ok(None),
            Some(Route::Abandon) => (self.direct_image(&algebra, Route::Abandon, context)?, Plan::Nothing),
            Some(route @ Route::LastVariable(_)) => (
                self.direct_image(&algebra, route, context)?,
                generated_plan(self.generators.to_vec(), trace, algebra, context)?,
            ),
            Some(route @ Route::Radical(_)) => (
                self.direct_image(&algebra, route, context)?,
                Plan::Radical { trace, supports: algebra.basis.supports },
            ),
            Some(Route::Form(form)) => {
                drop((trace, algebra));
                let generators = self.extended(&form);
                let Some((basis, trace)) =
                    learn_basis(&generators, self.variables + 1, &TermOrder::Grevlex, zp, context)?
                else {
                    return Ok(None);
                };
                let algebra = ModularAlgebra::new(basis, zp)?;
                let presentation = algebra.present(&last_variable(self.variables + 1), context)?;
                (
                    presentation.map(|found| self.presented_image(form, &found, zp)),
                    generated_plan(generators, trace, algebra, context)?,
                )
            }
        };
        Ok(image.map(|image| (image, plan)))
    }

    fn replay(&self, shape: &Shape, plan: &Plan, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        let replayed =
            |generators: &[Polynomial], trace: &Trace| trace.replay(Generators::residues(generators, zp)?, zp);
        let form = shape.form.clone();
        let image = match plan {
            Plan::Nothing => return Ok(Some(Vec::new())),
            Plan::Radical { trace, supports } => {
                let Some(coefficients) = replayed(self.generators, trace) else { return Ok(None) };
                self.direct_image(
                    &ModularAlgebra::new(Generators { supports: supports.clone(), coefficients }, zp)?,
                    Route::Radical(form),
                    context,
                )?
            }
            Plan::Generated { generators, trace, supports, staircase, map } => {
                let Some(coefficients) = replayed(generators, trace) else { return Ok(None) };
                let map = map.map(supports, &coefficients, staircase, zp, context);
                let variables = staircase.variables(supports, &coefficients, zp);
                quotient::present(&map, &variables[..self.wanted], context)?.map(|found| match shape.factors[..] {
                    // A square-free eliminant and its numerators reduce correctly modulo any prime.
                    [(_, 1)] => self.image(form, found.parametrization(zp, vec![(found.modulus.clone(), 1)])),
                    _ => self.presented_image(form, &found, zp),
                })
            }
        };
        Ok(image.filter(|image| image.shape == *shape).map(|image| image.values))
    }

    fn groups(&self, shape: &Shape) -> Vec<usize> {
        shape.groups(self.wanted)
    }
}
