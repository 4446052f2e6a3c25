//! Lifts factors one variable at a time, on the monomials that the earlier ones showed (after
//! Monagan and Tuncer 2016).
//!
//! The earlier variables are set to the powers of a random point. At each power, one lifting along
//! the new variable gives the values of all its coefficients in the factors.

use super::domain::Polynomials;
use super::line::{Line, Series, Tree};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Element;
use crate::parallel;
use crate::poly::Sparse;
use crate::univariate::{self, CoefficientField, Poly, Vandermonde, divide_in_place, monic, powers, shifted, trimmed};

/// The monomials of a polynomial.
type Support = Vec<Vec<u32>>;

/// Some factors of `f`, each with the leading coefficient of `f` in the main variable, from their
/// `images` where the `others` are at `anchor`. `None` after bad luck, such as a term that vanishes there.
pub fn lift<F: CoefficientField>(
    field: &F,
    f: &Sparse<F::Element>,
    (main, others): (usize, &[usize]),
    anchor: &[F::Element],
    images: Vec<Poly<F>>,
    context: Context<'_>,
) -> Result<Option<Polynomials<F>>> {
    let mut restrictions = vec![f.clone()];
    for (&variable, value) in others.iter().zip(anchor).skip(1).rev() {
        restrictions.push(restrictions[restrictions.len() - 1].substituted(field, variable, value));
    }
    let mut factors: Polynomials<F> = images.into_iter().map(|g| Sparse::univariate(f.variables, main, g)).collect();
    let mut random = context.salted(1).random();
    for (index, f) in restrictions.iter().rev().enumerate() {
        context.check_cancelled()?;
        let stage = Stage { field, f, main, earlier: &others[..index], variable: others[index], at: &anchor[index] };
        let Some(lifted) = stage.lift(&factors, &mut random) else { return Ok(None) };
        factors = lifted;
    }
    Ok(Some(factors))
}

/// The step from `variable` = `at` to all its values. No later variable occurs in `f`.
struct Stage<'a, F: CoefficientField> {
    field: &'a F,
    f: &'a Sparse<F::Element>,
    main: usize,
    earlier: &'a [usize],
    variable: usize,
    at: &'a F::Element,
}

impl<F: CoefficientField> Stage<'_, F> {
    fn lift(&self, factors: &[Sparse<F::Element>], random: &mut Random) -> Option<Polynomials<F>> {
        /// After this many points at which two monomials have one value, the field is taken to be too small.
        const MOST_DRAWS: usize = 30;
        let field = self.field;
        let supports: Vec<Vec<Support>> = factors.iter().map(|g| self.supports(g)).collect();
        let draw = |_| {
            let table = |&i: &usize| powers(field, &field.draw(random), self.f.degree(i) as usize + 1);
            let point: Vec<Vec<F::Element>> = self.earlier.iter().map(table).collect();
            let system = |support: &Support| {
                Vandermonde::new(field, support.iter().map(|monomial| self.ratio(monomial, &point)).collect())
            };
            let systems: Option<Vec<Vec<_>>> = supports.iter().map(|each| each.iter().map(system).collect()).collect();
            Some((systems?, point))
        };
        let (systems, point) = (0..MOST_DRAWS).find_map(draw)?;
        // One sample more than is needed shows a term that the anchor hid.
        let count = supports.iter().flatten().map(Vec::len).max()? + usize::from(!self.earlier.is_empty());
        let wholes = self.samples(self.f, &point, count);
        let images: Vec<_> = factors.iter().map(|g| self.samples(g, &point, count)).collect();
        let lift_sample = |k: usize| self.lift_sample(&wholes[k], images.iter().map(|samples| &samples[k]));
        let lifted: Vec<Vec<Series<F>>> = parallel::map(count, 2, &lift_sample).into_iter().collect::<Option<_>>()?;

        let factor = |(index, (supports, systems)): (usize, (&Vec<Support>, Vec<Vandermonde<'_, F>>))| {
            let mut terms = Vec::new();
            for (power, (support, system)) in supports.iter().zip(systems).enumerate() {
                let sequence = |order: usize| {
                    lifted.iter().map(|sample| sample[index][order].get(power).cloned().unwrap_or_default()).collect()
                };
                let sequences: Vec<Vec<F::Element>> = (0..lifted[0][index].len()).map(sequence).collect();
                if !sequences.iter().all(|values| system.fits(values)) {
                    return None;
                }
                for (monomial, series) in support.iter().zip(system.solve(&sequences)) {
                    let coefficients = (0..).zip(shifted(field, trimmed(series), &field.negative(self.at)));
                    terms.extend(coefficients.filter(|term| !term.1.vanishes()).map(|(exponent, value)| {
                        let mut monomial = monomial.clone();
                        monomial[self.main] = power as u32;
                        monomial[self.variable] = exponent;
                        (monomial, value)
                    }));
                }
            }
            Some(Sparse::new(self.f.variables, terms))
        };
        supports.iter().zip(systems).enumerate().map(factor).collect()
    }

    /// The monomials of each coefficient in the main variable, with 1 for one that is zero.
    fn supports(&self, g: &Sparse<F::Element>) -> Vec<Support> {
        let support = |coefficient: Sparse<F::Element>| {
            if coefficient.is_zero() { vec![vec![0; g.variables]] } else { coefficient.terms.into_keys().collect() }
        };
        g.coefficients(self.main).into_iter().map(support).collect()
    }

    /// The value of the earlier variables of a monomial, given the powers of each.
    fn ratio(&self, monomial: &[u32], point: &[Vec<F::Element>]) -> F::Element {
        let present = self.earlier.iter().zip(point).filter(|(i, _)| monomial[**i] > 0);
        present.fold(self.field.one(), |value, (&i, powers)| {
            let exponent = monomial[i] as usize;
            // Only after bad luck has a factor a higher degree than the whole.
            powers.get(exponent).map_or_else(F::Element::default, |power| self.field.product(&value, power))
        })
    }

    /// At each of the first powers of the point, the coefficient of each power of the main variable.
    fn samples(&self, g: &Sparse<F::Element>, point: &[Vec<F::Element>], count: usize) -> Vec<Vec<Poly<F>>> {
        let [height, width] = [self.main, self.variable].map(|i| g.degree(i) as usize + 1);
        let start = |(monomial, value): (&Vec<u32>, &F::Element)| {
            ([self.main, self.variable].map(|i| monomial[i] as usize), value.clone(), self.ratio(monomial, point))
        };
        let mut terms: Vec<_> = g.terms.iter().map(start).collect();
        let next = |_| {
            let mut sums = vec![vec![F::Element::default(); width]; height];
            for ([row, column], value, ratio) in &mut terms {
                *value = self.field.product(value, ratio);
                sums[*row][*column] = self.field.sum(&sums[*row][*column], value);
            }
            sums
        };
        (0..count).map(next).collect()
    }

    /// The factors of one sample of `f`, as series in the distance from `at`.
    fn lift_sample<'s>(
        &self,
        whole: &[Poly<F>],
        images: impl Iterator<Item = &'s Vec<Poly<F>>>,
    ) -> Option<Vec<Series<F>>>
    where
        F::Element: 's,
    {
        let field = self.field;
        let start = |coefficients: &[Poly<F>]| {
            let values: Poly<F> = coefficients.iter().map(|c| c[0].clone()).collect();
            (!values.last()?.vanishes()).then(|| monic(field, values))
        };
        let line: Vec<Poly<F>> = whole.iter().map(|c| shifted(field, c.clone(), self.at)).collect();
        let mut factors: Vec<Poly<F>> = images.map(|image| start(image)).collect::<Option<_>>()?;
        let mut remainder = start(&line)?;
        let rest = divide_in_place(field, &mut remainder, &univariate::product(field, &factors));
        if !remainder.iter().all(Element::vanishes) || rest.len() < 2 {
            return None;
        }
        factors.push(rest);
        Some(Line::from_coefficients(field, line).scaled_factors(&Tree::new(field, &factors)?))
    }
}
