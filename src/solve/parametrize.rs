//! The rational univariate representation over Q, through the multi-modular driver.

use rug::{Integer, Rational};

use super::Counts;
use super::basis::Ideal;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Field, Fractions, Zp};
use crate::groebner::f4::{self, Trace};
use crate::groebner::hilbert::dimension_and_degree;
use crate::groebner::{Generators, Supports};
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::univariate::square_free_factors;
use crate::poly::{Polynomial, Ranking, integer};
use crate::quotient::{
    self, Algebra, FiniteAlgebra, MapPlan, Presentation, Staircase, Univariate, last_variable, small_form,
};

pub(super) fn infinitely_many(dimension: i64) -> Error {
    Error::not_applicable(format!(
        "there are infinitely many solutions: the dimension is {dimension} (probable); add equations, or use `gb` to describe them"
    ))
}

/// With f the monic product of the factors, the solutions are `numerators(t) / f'(t)` at its roots.
pub(super) struct Representation {
    pub form: Vec<i64>,
    /// Primitive, each with the multiplicity of its solutions.
    pub factors: Vec<(Vec<Integer>, usize)>,
    /// Each has as many coefficients as f has roots.
    pub numerators: Vec<Fractions>,
}

impl Representation {
    /// Without `coordinates`, the numerators are left out.
    pub fn new(ideal: &Ideal<'_>, coordinates: bool, context: Context<'_>) -> Result<Self> {
        let generators = ideal.generators(Ranking::Grevlex);
        let problem = RepresentationProblem {
            generators: &generators,
            variables: ideal.variables,
            wanted: if coordinates { ideal.variables } else { 0 },
        };
        let (shape, mut groups) = lift(&problem, &mut Primes::new(context.random()), context)?;
        if shape.dimension > 0 {
            return Err(infinitely_many(shape.dimension));
        }
        let factors = groups.split_off(groups.len() - shape.factors.len());
        let factors = factors
            .into_iter()
            .zip(shape.factors)
            .map(|(factor, (_, multiplicity))| (integer::primitive(factor.numerators), multiplicity));
        Ok(Self { form: shape.form, factors: factors.collect(), numerators: groups })
    }

    /// The representation of the roots themselves: t is t f'(t) / f'(t), reduced modulo f.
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

struct RepresentationProblem<'a> {
    generators: &'a [Polynomial],
    variables: usize,
    /// How many numerators are lifted.
    wanted: usize,
}

#[derive(PartialEq)]
struct Shape {
    dimension: i64,
    form: Vec<i64>,
    /// The degree and multiplicity of each factor.
    factors: Vec<(usize, usize)>,
}

/// What one prime's algebra says about the way to its solutions.
enum Route {
    /// The last variable generates the algebra.
    LastVariable(Presentation<Zp>),
    /// This form generates the algebra.
    Form(Vec<i64>),
    /// No form generates the algebra. This one generates that of the radical.
    Radical(Vec<i64>),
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

fn route(algebra: &Algebra, context: Context<'_>) -> Result<Option<Route>> {
    let (zp, mut random) = (&algebra.zp, context.salted(algebra.zp.p).random());
    if let Some(presentation) = algebra.present(&last_variable(algebra.variables()), context)? {
        return Ok(Some(Route::LastVariable(presentation)));
    }
    let generic: Vec<u32> = (0..algebra.variables()).map(|_| zp.random(&mut random).max(1)).collect();
    if let Some(presentation) = algebra.present(&generic, context)? {
        return Ok(small_form(&presentation, zp, context)?.map(Route::Form));
    }
    let Some(presentation) = algebra.reduced(context)?.present(&generic, context)? else { return Ok(None) };
    Ok(small_form(&presentation, zp, context)?.map(Route::Radical))
}

impl RepresentationProblem<'_> {
    fn image(&self, form: Vec<i64>, univariate: Univariate<Zp>) -> Image<Shape> {
        let factors: Vec<(usize, usize)> =
            univariate.factors.iter().map(|(factor, multiplicity)| (factor.len() - 1, *multiplicity)).collect();
        let (count, mut values) = (factors.iter().map(|factor| factor.0).sum(), Vec::new());
        for mut numerator in univariate.numerators.into_iter().take(self.wanted) {
            numerator.resize(count, 0);
            values.extend(numerator);
        }
        values.extend(univariate.factors.into_iter().flat_map(|factor| factor.0));
        Image { shape: Shape { dimension: 0, form, factors }, values }
    }

    fn presented_image(&self, form: Vec<i64>, presentation: &Presentation<Zp>, zp: &Zp) -> Image<Shape> {
        self.image(form, presentation.univariate(zp, square_free_factors(zp, &presentation.modulus)))
    }

    /// The image from the basis at hand, with no further run of F4 on the input.
    fn direct_image(&self, algebra: &Algebra, route: Route, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        let zp = &algebra.zp;
        Ok(match route {
            Route::LastVariable(presentation) => {
                Some(self.presented_image(last_variable(self.variables), &presentation, zp))
            }
            Route::Form(form) => algebra
                .present(&residues(&form, zp), context)?
                .map(|presentation| self.presented_image(form, &presentation, zp)),
            Route::Radical(form) => algebra
                .univariate(&algebra.reduced(context)?, &residues(&form, zp), context)?
                .map(|found| self.image(form, found)),
        })
    }

    /// The image if the solutions are none or infinitely many.
    fn degenerate_image(&self, basis: &Generators) -> Option<Image<Shape>> {
        let dimension = dimension_and_degree(self.variables, &basis.supports.leads()).0;
        let shape = Shape { dimension, form: last_variable(self.variables), factors: Vec::new() };
        (dimension != 0).then_some(Image { shape, values: Vec::new() })
    }

    /// The generators with a new last variable that equals the form.
    fn extended(&self, form: &[i64]) -> Vec<Polynomial> {
        let variables = self.variables + 1;
        let terms = form
            .iter()
            .chain(&[-1])
            .enumerate()
            .map(|(i, &c)| (Rational::from(c), (0..variables).map(|j| u32::from(i == j)).collect::<Vec<_>>()));
        let widened = self
            .generators
            .iter()
            .map(|f| f.with_exponents(variables, |monomial, new| new.extend(monomial.iter().chain(&[0]))));
        widened.chain([Polynomial::from_terms(variables, &Field::rationals(), terms)]).collect()
    }
}

fn learn_basis(
    generators: &[Polynomial],
    variables: usize,
    zp: &Zp,
    context: Context<'_>,
) -> Result<Option<(Generators, Trace)>> {
    Generators::from_polynomials(generators, variables, Ranking::Grevlex, zp)?
        .map(|input| f4::learn(input, zp, context))
        .transpose()
}

fn generated_plan(generators: Vec<Polynomial>, trace: Trace, algebra: Algebra, context: Context<'_>) -> Result<Plan> {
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

impl Problem for RepresentationProblem<'_> {
    type Shape = Shape;
    type Plan = Plan;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        let Some(input) = Generators::from_polynomials(self.generators, self.variables, Ranking::Grevlex, zp)? else {
            return Ok(None);
        };
        let basis = f4::basis(input, zp, context)?;
        if let Some(image) = self.degenerate_image(&basis) {
            return Ok(Some(image));
        }
        let algebra = Algebra::new(basis, zp)?;
        route(&algebra, context)?.map_or(Ok(None), |route| self.direct_image(&algebra, route, context))
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Plan)>> {
        let Some((basis, trace)) = learn_basis(self.generators, self.variables, zp, context)? else { return Ok(None) };
        if let Some(image) = self.degenerate_image(&basis) {
            return Ok(Some((image, Plan::Nothing)));
        }
        let algebra = Algebra::new(basis, zp)?;
        let (image, plan) = match route(&algebra, context)? {
            None => return Ok(None),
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
                let Some((basis, trace)) = learn_basis(&generators, self.variables + 1, zp, context)? else {
                    return Ok(None);
                };
                let algebra = Algebra::new(basis, zp)?;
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
                    &Algebra::new(Generators { supports: supports.clone(), coefficients }, zp)?,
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
                    [(_, 1)] => self.image(form, found.univariate(zp, vec![(found.modulus.clone(), 1)])),
                    _ => self.presented_image(form, &found, zp),
                })
            }
        };
        Ok(image.filter(|image| image.shape == *shape).map(|image| image.values))
    }

    fn groups(&self, shape: &Shape) -> Vec<usize> {
        let count = shape.factors.iter().map(|factor| factor.0).sum();
        std::iter::repeat_n(count, self.wanted).chain(shape.factors.iter().map(|factor| factor.0 + 1)).collect()
    }
}
