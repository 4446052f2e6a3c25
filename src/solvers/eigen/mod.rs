//! Solving by eigenvectors: the values of the standard monomials at a solution are a left
//! eigenvector of every multiplication matrix (Stickelberger; Auzinger and Stetter 1988).

mod exact;
mod listing;
mod newton;
mod pairs;

use ndarray::{Array1, Array2};
use ndarray_linalg::c64;

use super::embedding::Listing;
use crate::context::Context;
use crate::error::Result;
use crate::field::{Fractions, Zp};
use crate::numeric::ball::Ball;
use crate::numeric::lapack;
use crate::options::Options;
use crate::quotient::Presentation;
use crate::results::{Counts, Solutions};
use crate::tuning;
use newton::Newton;
use pairs::Pairs;

pub(super) use exact::{Source, Spectrum};

/// Approximations that can be narrowed.
trait Enclosing {
    /// For each solution, a disc for each coordinate, of radius at most 2^-`bits[k]` times the larger of
    /// 1 and its size. Once they are disjoint, each holds its own solution. `None` if this way fails.
    fn boxes(&mut self, bits: &[f64]) -> Result<Option<Vec<Vec<Ball>>>>;
}

type Doubles = (Array1<c64>, Array2<c64>);

fn to_doubles(values: &Fractions, width: usize) -> Option<Array2<f64>> {
    let (bottom, scale) = values.denominator.to_f64_exp();
    let double = |numerator: &rug::Integer| {
        let (top, exponent) = numerator.to_f64_exp();
        top / bottom * (f64::from(exponent) - f64::from(scale)).exp2()
    };
    Array2::from_shape_vec((values.numerators.len() / width, width), values.numerators.iter().map(double).collect())
        .ok()
}

impl Spectrum<'_> {
    fn in_double_precision(&self, context: Context<'_>) -> Option<Doubles> {
        context.phase("eigenvectors");
        lapack::eigen(&to_doubles(&self.matrix, self.count())?)
    }

    /// Newton's method on the equations, which needs a square system with simple solutions.
    fn by_newton(
        &self,
        (values, vectors): &Doubles,
        options: &Options,
        context: Context<'_>,
    ) -> Result<Option<Solutions>> {
        let ideal = self.source.ideal();
        let size = self.count();
        let applies =
            ideal.generators.len() == ideal.variables && self.degree == size && options.digits <= tuning::EIGEN_DIGITS;
        let Some(variables) = to_doubles(&self.variables, size).filter(|_| applies) else { return Ok(None) };
        // A variable need not be a standard monomial, but it is a combination of them.
        let point = |k: usize| {
            let value = |element: ndarray::ArrayView1<'_, f64>| {
                element.iter().zip(vectors.column(k)).map(|(c, z)| c * z).sum::<c64>()
            };
            variables.rows().into_iter().map(|element| value(element) / vectors[[0, k]]).collect()
        };
        let starts = (0..size).filter(|&k| values[k].im >= 0.0).map(|k| (point(k), values[k].im > 0.0)).collect();
        context.phase("refinement");
        Newton::new(ideal, starts, context)
            .map_or(Ok(None), |mut newton| listing::list(self, &mut newton, options, context))
    }
}

impl Listing for Spectrum<'_> {
    fn solutions(&self, options: &Options, context: Context<'_>) -> Result<Solutions> {
        if self.count() == 0 {
            return Ok(Solutions {
                counts: Counts { real_count: Some(0), ..Counts::of_factors(std::iter::empty()) },
                list: Vec::new(),
            });
        }
        let doubles = self.in_double_precision(context);
        if let Some(found) =
            doubles.as_ref().map(|doubles| self.by_newton(doubles, options, context)).transpose()?.flatten()
        {
            return Ok(found);
        }
        context.phase("multiple precision");
        listing::list(self, &mut Pairs::new(self, doubles, context), options, context)?
            .ok_or_else(crate::ideal::failed_check)
    }

    fn image(&self, context: Context<'_>) -> Result<(Zp, Presentation<Zp>)> {
        let survey = self.source.survey(context)?.map_err(|_| crate::ideal::failed_check())?;
        Ok((survey.zp, survey.reduced))
    }
}
