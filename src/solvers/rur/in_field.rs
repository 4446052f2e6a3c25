//! Solving in the field itself, which may be too small to hold a separating form.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::finite::roots;
use crate::field::Arithmetic;
use crate::groebner::FiniteField;
use crate::ideal::{Ideal, matrix_algebra};
use crate::linalg::with_packed;
use crate::poly::{Order, Sparse, System, TermOrder};
use crate::quotient::{FieldParametrization, FiniteAlgebra, MatrixAlgebra, ModularAlgebra, Vector, forms};
use crate::results::{Basis, Certainty, Coordinate, Counts, Parametrization, Solution};
use crate::solvers::infinitely_many;
use crate::univariate::{
    CoefficientField, Poly, derivative, evaluate, product_of, square_free_factors, unit_vector, with_field,
};

/// The questions to a solved system, whatever its field.
pub trait Solved {
    fn counts(&self) -> Counts;
    /// The solutions with coordinates in the finite field, in increasing order.
    fn points(&self, context: Context<'_>) -> Result<Vec<Solution>>;
    fn parametrization(&self, context: Context<'_>) -> Result<Parametrization>;
}

/// The solved system, or the dimension if that is positive.
type Outcome<'a> = Result<Result<Box<dyn Solved + 'a>, i64>>;

/// Solves the system, and asks for a result with its certainty at hand.
pub fn solve<T>(
    system: &System,
    ideal: &Ideal,
    context: Context<'_>,
    ask: impl FnOnce(&dyn Solved, Certainty) -> Result<T>,
) -> Result<T> {
    let (outcome, certainty) = if let Some((field, view)) = ideal.over_packed(system) {
        ideal.proved_if_cheap(context, &|context| with_packed!(&field, |field| by_f4(system, &view, field, context)))?
    } else if let (Some(zp), None) = (system.field.small_prime(), system.field.generator()) {
        (by_f4(system, ideal, &zp, context)?, Certainty::of(ideal, context))
    } else {
        let basis =
            Basis::of(&System { order: Order::Grevlex, ..system.with_polynomials(Vec::new()) }, ideal, context)?;
        if basis.dimension > 0 {
            return Err(infinitely_many(basis.dimension, basis.certainty));
        }
        return with_field!(&system.field, |field| {
            let algebra = (basis.dimension == 0).then(|| {
                matrix_algebra(&field, &basis.system.polynomials, system.variables.len(), &TermOrder::Grevlex, context)
            });
            ask(&InField::new(system, Clone::clone(&field), algebra.transpose()?, context)?, basis.certainty)
        });
    };
    ask(&*outcome.map_err(|dimension| infinitely_many(dimension, certainty))?, certainty)
}

fn by_f4<'a, F: FiniteField + 'a>(system: &'a System, ideal: &Ideal, field: &F, context: Context<'_>) -> Outcome<'a> {
    let (basis, (dimension, _)) = ideal.any_basis(field, context)?;
    if dimension > 0 {
        return Ok(Err(dimension));
    }
    let algebra = (dimension == 0).then(|| ModularAlgebra::new(basis, field)).transpose()?;
    Ok(Ok(Box::new(InField::new(system, field.clone(), algebra, context)?)))
}

/// Points with their multiplicities, as solutions in increasing order.
pub fn solutions<F: Arithmetic>(
    system: &System,
    field: &F,
    mut points: Vec<(Vec<F::Element>, usize)>,
) -> Vec<Solution> {
    let constants = system.with_variables(Vec::new());
    let coordinate = |value: F::Element| {
        let coordinates = field.coordinates(&value);
        let exact = (coordinates.len() <= 1).then(|| coordinates.into_iter().next().unwrap_or_default());
        let element = exact.is_none().then(|| Sparse::constant(0, value).to_polynomial(field, &constants));
        Coordinate::in_finite_field(exact, element)
    };
    // The stored form of an element need not have the order of its coordinates.
    points.sort_by_cached_key(|(point, _)| point.iter().map(|x| field.coordinates(x)).collect::<Vec<_>>());
    let solution = |(point, multiplicity): (Vec<F::Element>, usize)| Solution {
        multiplicity,
        real: None,
        coordinates: point.into_iter().map(coordinate).collect(),
    };
    points.into_iter().map(solution).collect()
}

/// The solutions that are known in terms of a form.
pub fn parametrized<'a, F: CoefficientField + 'a>(
    system: &'a System,
    field: F,
    form: Vec<F::Element>,
    found: FieldParametrization<F>,
) -> impl Solved + 'a {
    InField::<MatrixAlgebra<'a, F>> { system, field, kind: Kind::Generated(form, found) }
}

struct InField<'a, A: FiniteAlgebra> {
    system: &'a System,
    field: A::Field,
    kind: Kind<A>,
}

enum Kind<A: FiniteAlgebra> {
    /// A generating form, and the solutions in terms of it.
    Generated(Vector<A>, FieldParametrization<A::Field>),
    /// The algebra, and that of the radical. If they were proved, so must be all that follows from them.
    General { algebras: [A; 2], certifies: bool },
}

impl<'a, A: FiniteAlgebra> InField<'a, A> {
    /// There is no algebra if there is no solution.
    fn new(system: &'a System, field: A::Field, algebra: Option<A>, context: Context<'_>) -> Result<Self> {
        let variables = system.variables.len();
        let Some(algebra) = algebra else {
            let kind = Kind::Generated(
                unit_vector(&field, variables, variables - 1),
                FieldParametrization { factors: Vec::new(), numerators: vec![Vec::new(); variables] },
            );
            return Ok(Self { system, field, kind });
        };
        context.phase("parametrization");
        if let Some((form, found)) = algebra.generated(context)? {
            let kind =
                Kind::Generated(form, found.parametrization(&field, square_free_factors(&field, &found.modulus)));
            return Ok(Self { system, field, kind });
        }
        context.phase("radical");
        let reduced = algebra.reduced(context)?;
        Ok(Self { system, field, kind: Kind::General { algebras: [algebra, reduced], certifies: context.certifies() } })
    }

    fn describe(
        &self,
        form: &Vector<A>,
        FieldParametrization { factors, numerators }: &FieldParametrization<A::Field>,
    ) -> Parametrization {
        let field = &self.field;
        let line = self.system.with_variables(vec!["t".to_owned()]);
        let variables = form.len();
        let in_t = |f: &Poly<A::Field>| Sparse::univariate(1, 0, f.clone()).to_polynomial(field, &line);
        let eliminant = product_of(field, factors);
        let monomials = (0..variables).map(|i| (0..variables).map(|j| u32::from(i == j)).collect());
        Parametrization {
            counts: self.counts(),
            form: Sparse::new(variables, monomials.zip(form.iter().cloned())).to_polynomial(field, self.system),
            polynomial: in_t(&eliminant),
            denominator: in_t(&derivative(field, &eliminant)),
            numerators: numerators.iter().map(in_t).collect(),
            factors: factors.iter().map(|(factor, multiplicity)| (in_t(factor), *multiplicity)).collect(),
        }
    }
}

impl<A: FiniteAlgebra> Solved for InField<'_, A> {
    fn counts(&self) -> Counts {
        match &self.kind {
            Kind::Generated(_, parametrization) => {
                Counts::of_factors(parametrization.factors.iter().map(|(factor, m)| (factor.len() - 1, *m)))
            }
            Kind::General { algebras: [algebra, reduced], .. } => {
                Counts { degree: algebra.degree(), count: reduced.degree(), ..Counts::of_factors(std::iter::empty()) }
            }
        }
    }

    fn parametrization(&self, context: Context<'_>) -> Result<Parametrization> {
        const MOST_FORMS: usize = 100;
        let ([algebra, reduced], context) = match &self.kind {
            Kind::Generated(form, parametrization) => return Ok(self.describe(form, parametrization)),
            Kind::General { algebras, certifies } => (algebras, context.certifying(*certifies)),
        };
        for form in forms(&self.field, algebra.variables(), context).take(MOST_FORMS) {
            if let Some(parametrization) = algebra.parametrization(reduced, &form, context)? {
                return Ok(self.describe(&form, &parametrization));
            }
        }
        Err(Error::not_applicable(format!(
            "none of {MOST_FORMS} linear forms over {} separates the {} solutions; the field is too small for `parametrize()`, but `roots()` alone lists its points",
            self.system.field,
            reduced.degree()
        )))
    }

    fn points(&self, context: Context<'_>) -> Result<Vec<Solution>> {
        context.phase("points");
        let field = &self.field;
        let points = match &self.kind {
            Kind::General { algebras: [algebra, _], certifies } => {
                algebra.field_points(Vec::new(), context.nested().certifying(*certifies))?
            }
            Kind::Generated(_, FieldParametrization { factors, numerators }) => {
                let slope = derivative(field, &product_of(field, factors));
                let mut points = Vec::new();
                for (factor, multiplicity) in factors {
                    for root in roots(field, factor, context)? {
                        let scale = field.reciprocal(&evaluate(field, &slope, root.clone()));
                        points.push((
                            numerators
                                .iter()
                                .map(|numerator| field.product(&evaluate(field, numerator, root.clone()), &scale))
                                .collect(),
                            *multiplicity,
                        ));
                    }
                }
                points
            }
        };
        Ok(solutions(self.system, field, points))
    }
}
