//! The parametrization over Q, through the multi-modular driver.

use rug::{Integer, Rational};

use super::traces::Traces;
use super::verify;
use crate::context::Context;
use crate::error::Result;
use crate::field::{Field, Fractions, Zp};
use crate::groebner::{Supports, hilbert};
use crate::ideal::{self, Ideal, Record, failed_check};
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::Polynomial;
use crate::quotient::{
    self, FieldParametrization, FiniteAlgebra, MapPlan, ModularAlgebra, Presentation, Staircase, last_variable,
    small_form,
};
use crate::results::{Counts, Parametrization};
use crate::tuning::{EXTENDED_BASIS_FACTOR, FIRST_TURN};
use crate::turns::{counted, within};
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
        let variables = ideal.variables;
        let wanted = if coordinates { variables } else { 0 };
        let problem = ParametrizationProblem { ideal, to_basis: ideal.any_route(), variables, wanted };
        let (shape, groups) = lift(&problem, &mut Primes::new(context.random()), context)?;
        Ok(Self::from_groups(shape, groups))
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
    ideal: &'a Ideal,
    to_basis: ideal::Route,
    variables: usize,
    /// How many numerators are lifted.
    wanted: usize,
}

#[derive(PartialEq)]
pub struct Shape {
    dimension: i64,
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
        Image { shape: Self { dimension: 0, form, factors }, values }
    }

    /// The image if the solutions are none or infinitely many.
    pub fn degenerate(dimension: i64, variables: usize) -> Image<Self> {
        Image { shape: Self { dimension, form: last_variable(variables), factors: Vec::new() }, values: Vec::new() }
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
    /// No form generates the algebra. This one separates the distinct solutions, which are `count`.
    Radical { form: Vec<i64>, count: usize },
}

enum Plan {
    Nothing,
    /// The last variable of the ideal is the form, which keeps its matrix sparse.
    Generated {
        /// If the form is a further variable, the route for that ideal.
        extended: Option<Box<ideal::Route>>,
        record: Record,
        supports: Box<Supports>,
        staircase: Box<Staircase>,
        map: Box<MapPlan>,
    },
    /// Each prime makes the form's matrix from the basis of the ideal itself.
    Form(Record),
    Radical(Record),
}

fn residues(form: &[i64], zp: &Zp) -> Vec<u32> {
    form.iter().map(|&c| zp.signed(c)).collect()
}

fn route(algebra: &ModularAlgebra, context: Context<'_>) -> Result<Option<Route>> {
    let zp = &algebra.field;
    let mut random = context.salted(algebra.field.p).random();
    if let Some(presentation) = algebra.present(&last_variable(algebra.variables()), context)? {
        return Ok(Some(Route::LastVariable(presentation)));
    }
    let generic: Vec<u32> = (0..algebra.variables()).map(|_| zp.random(&mut random).max(1)).collect();
    if let Some(presentation) = algebra.present(&generic, context)? {
        return Ok(small_form(&presentation, zp, context)?.map(Route::Form));
    }
    let Some(found) = Traces::new(algebra, context)?.separate(&generic, algebra.degree(), context)? else {
        return Ok(None);
    };
    let count = found.presentation.modulus.len() - 1;
    Ok(small_form(&found.presentation, zp, context)?.map(|form| Route::Radical { form, count }))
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
        let zp = &algebra.field;
        Ok(match route {
            Route::LastVariable(presentation) => {
                Some(self.presented_image(last_variable(self.variables), &presentation, zp))
            }
            Route::Form(form) => algebra
                .present(&residues(&form, zp), context)?
                .map(|presentation| self.presented_image(form, &presentation, zp)),
            Route::Radical { form, count } => Traces::new(algebra, context)?
                .separate(&residues(&form, zp), count, context)?
                .and_then(|found| found.parametrization(algebra.degree(), zp))
                .map(|found| self.image(form, found)),
        })
    }

    /// The image and the plan from the ideal with a new last variable that equals the form.
    fn learn_extended(&self, form: &[i64], zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Plan)>> {
        let widened = self.ideal.generators.iter().map(|f| f.widened(0, self.variables, 1));
        let definition = linear_form(form.iter().copied().chain([-1]), self.variables + 1);
        let extended = Box::new(self.ideal.sibling(self.variables + 1, widened.chain([definition])).any_route());
        let mut record = Record::default();
        let Some((basis, (0, _))) = extended.follow(zp, Some(&mut record), context)? else { return Ok(None) };
        let algebra = ModularAlgebra::new(basis, zp)?;
        let Some(presentation) = algebra.present(&last_variable(self.variables + 1), context)? else { return Ok(None) };
        let image = self.presented_image(form.to_vec(), &presentation, zp);
        Ok(Some((image, generated_plan(Some(extended), record, algebra, context)?)))
    }
}

fn generated_plan(
    extended: Option<Box<ideal::Route>>,
    record: Record,
    algebra: ModularAlgebra,
    context: Context<'_>,
) -> Result<Plan> {
    let map = Box::new(MapPlan::new(
        &algebra.basis,
        &algebra.staircase,
        &last_variable(algebra.variables()),
        &algebra.field,
        context,
    )?);
    Ok(Plan::Generated {
        extended,
        record,
        supports: Box::new(algebra.basis.supports),
        staircase: Box::new(algebra.staircase),
        map,
    })
}

impl Problem for ParametrizationProblem<'_> {
    type Shape = Shape;
    type Plan = Plan;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Shape>>> {
        let Some((basis, (dimension, _))) = self.to_basis.follow(zp, None, context)? else { return Ok(None) };
        if dimension != 0 {
            return Ok(Some(Shape::degenerate(dimension, self.variables)));
        }
        let algebra = ModularAlgebra::new(basis, zp)?;
        route(&algebra, context)?.map_or(Ok(None), |route| self.direct_image(&algebra, route, context))
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Shape>, Plan)>> {
        let mut record = Record::default();
        let (found, work) = counted(context, |context| self.to_basis.follow(zp, Some(&mut record), context))?;
        let Some((basis, (dimension, _))) = found else { return Ok(None) };
        if dimension != 0 {
            return Ok(Some((Shape::degenerate(dimension, self.variables), Plan::Nothing)));
        }
        let algebra = ModularAlgebra::new(basis, zp)?;
        let (image, plan) = match route(&algebra, context)? {
            None => return Ok(None),
            Some(route @ Route::LastVariable(_)) => {
                (self.direct_image(&algebra, route, context)?, generated_plan(None, record, algebra, context)?)
            }
            Some(route @ Route::Radical { .. }) => {
                (self.direct_image(&algebra, route, context)?, Plan::Radical(record))
            }
            Some(Route::Form(form)) => {
                // As a last variable the form has a sparse matrix, but it may fill in sparse equations.
                let budget = EXTENDED_BASIS_FACTOR * (work + (algebra.degree() as u64).pow(3) / 256) + FIRST_TURN;
                match within(budget, context, |context| self.learn_extended(&form, zp, context))? {
                    Some(lesson) => return Ok(lesson),
                    None => (self.direct_image(&algebra, Route::Form(form), context)?, Plan::Form(record)),
                }
            }
        };
        Ok(image.map(|image| (image, plan)))
    }

    fn replay(&self, shape: &Shape, plan: &Plan, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        let form = shape.form.clone();
        let image = match plan {
            Plan::Nothing => return Ok(Some(Vec::new())),
            Plan::Form(record) | Plan::Radical(record) => {
                let Some(basis) = self.to_basis.replay(record, zp, context)? else { return Ok(None) };
                if hilbert::dimension_and_degree(self.variables, &basis.supports.leads()).0 != 0 {
                    return Ok(None);
                }
                let count = shape.factors.iter().map(|factor| factor.0).sum();
                let route =
                    if matches!(plan, Plan::Form(_)) { Route::Form(form) } else { Route::Radical { form, count } };
                self.direct_image(&ModularAlgebra::new(basis, zp)?, route, context)?
            }
            Plan::Generated { extended, record, supports, staircase, map } => {
                let to_basis = extended.as_deref().unwrap_or(&self.to_basis);
                let Some(coefficients) = to_basis.replay_values(record, supports, zp, context)? else {
                    return Ok(None);
                };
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
