//! Solutions over a prime field, which may be too small to hold a separating form.

use super::basis::Ideal;
use super::parametrize::infinitely_many;
use super::{Coordinate, Counts, Solution};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::groebner::hilbert::dimension_and_degree;
use crate::poly::Ranking;
use crate::poly::modular::{derivative, evaluate, prime_field_values, product_of, square_free_factors};
use crate::quotient::{Algebra, Univariate, last_variable};

pub(super) struct FiniteSolutions {
    zp: Zp,
    kind: Kind,
}

enum Kind {
    /// A generating form, and the solutions in terms of it.
    Generated(Vec<u32>, Univariate),
    /// The algebra, and that of the radical.
    General(Box<[Algebra; 2]>),
}

impl FiniteSolutions {
    pub fn new(ideal: &Ideal<'_>, zp: Zp, context: Context<'_>) -> Result<Self> {
        let basis = ideal.modular_basis(Ranking::Grevlex, &zp, context)?;
        match dimension_and_degree(ideal.variables, &basis.supports.leads()).0 {
            0 => {}
            -1 => {
                let none = Univariate { factors: Vec::new(), numerators: vec![Vec::new(); ideal.variables] };
                return Ok(Self { zp, kind: Kind::Generated(last_variable(ideal.variables), none) });
            }
            dimension => return Err(infinitely_many(dimension)),
        }
        context.phase("parametrization");
        let algebra = Algebra::new(basis, &zp)?;
        for form in forms(&algebra, context).take(2) {
            if let Some(found) = algebra.present(&form, context)? {
                return Ok(Self {
                    zp,
                    kind: Kind::Generated(form, found.univariate(&zp, square_free_factors(&zp, &found.modulus))),
                });
            }
        }
        context.phase("radical");
        let reduced = algebra.reduced(context)?;
        Ok(Self { zp, kind: Kind::General(Box::new([algebra, reduced])) })
    }

    pub fn counts(&self) -> Counts {
        match &self.kind {
            Kind::Generated(_, univariate) => {
                Counts::of_factors(univariate.factors.iter().map(|(factor, m)| (factor.len() - 1, *m)))
            }
            Kind::General(algebras) => Counts {
                degree: algebras[0].degree(),
                count: algebras[1].degree(),
                ..Counts::of_factors(std::iter::empty())
            },
        }
    }

    /// A separating form, and the solutions in terms of it.
    pub fn univariate(self, context: Context<'_>) -> Result<(Vec<u32>, Univariate)> {
        const MOST_FORMS: usize = 100;
        let [algebra, reduced] = match self.kind {
            Kind::Generated(form, univariate) => return Ok((form, univariate)),
            Kind::General(algebras) => *algebras,
        };
        for form in forms(&algebra, context).take(MOST_FORMS) {
            if let Some(univariate) = algebra.univariate(&reduced, &form, context)? {
                return Ok((form, univariate));
            }
        }
        Err(Error::not_applicable(format!(
            "none of {MOST_FORMS} linear forms over GF({}) separates the {} solutions; the field is too small for --rur, but `roots` alone lists its points",
            self.zp.p,
            reduced.degree()
        )))
    }

    /// The solutions with coordinates in the field, in increasing order.
    pub fn points(&self, context: Context<'_>) -> Result<Vec<Solution>> {
        context.phase("points");
        let zp = &self.zp;
        let mut points = match &self.kind {
            Kind::General(algebras) => algebras[0].field_points(context.nested())?,
            Kind::Generated(_, Univariate { factors, numerators }) => {
                let (slope, mut points) = (derivative(zp, &product_of(zp, factors)), Vec::new());
                for (factor, multiplicity) in factors {
                    for (root, _) in prime_field_values(zp, factor, &[0, 1], &mut context.random()) {
                        let scale = zp.inverse(evaluate(zp, &slope, root));
                        points.push((
                            numerators.iter().map(|numerator| zp.mul(evaluate(zp, numerator, root), scale)).collect(),
                            *multiplicity,
                        ));
                    }
                }
                points
            }
        };
        points.sort_unstable();
        let coordinate = |value: u32| Coordinate { exact: Some(value.into()), enclosure: None };
        Ok(points
            .into_iter()
            .map(|(point, multiplicity)| Solution {
                multiplicity,
                real: None,
                coordinates: point.into_iter().map(coordinate).collect(),
            })
            .collect())
    }
}

/// The last variable, and then random forms that are not zero.
fn forms(algebra: &Algebra, context: Context<'_>) -> impl Iterator<Item = Vec<u32>> {
    let mut random = context.random();
    let drawn = std::iter::repeat_with(move || {
        (0..algebra.variables()).map(|_| algebra.zp.random(&mut random)).collect::<Vec<u32>>()
    });
    std::iter::once(last_variable(algebra.variables())).chain(drawn.filter(|form| form.iter().any(|&c| c != 0)))
}
