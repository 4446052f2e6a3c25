//! Greatest common divisors in several variables, by interpolating those in one (Brown 1971, Zippel 1979).
//!
//! An image in a field that keeps the leading coefficients can only overstate the gcd's degree. So a
//! common divisor that reaches the degree of an image is the gcd, however it was found.

use super::domain::{Domain, Polynomials};
use super::{Fault, Outcome};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Element;
use crate::poly::interpolate::{BlackBox, Evaluation};
use crate::poly::{Family, Sparse};
use crate::univariate::{self, CoefficientField, Poly, scaled};

/// Polynomials as polynomials in one main variable, at points of the others.
pub struct Slices<'a, F: CoefficientField> {
    pub field: &'a F,
    pub main: usize,
    pub others: Vec<usize>,
    families: Vec<Family<F::Element>>,
}

/// The variables but `main` that occur in any of the polynomials.
pub fn other_variables<E: Element>(polynomials: &[Sparse<E>], main: usize) -> Vec<usize> {
    let supports: Vec<Vec<usize>> = polynomials.iter().map(Sparse::support).collect();
    (0..polynomials[0].variables).filter(|i| *i != main && supports.iter().any(|support| support.contains(i))).collect()
}

impl<'a, F: CoefficientField> Slices<'a, F> {
    pub fn new(field: &'a F, polynomials: &[Sparse<F::Element>], main: usize) -> Self {
        let others = other_variables(polynomials, main);
        Self {
            field,
            main,
            families: polynomials.iter().map(|f| Family::new(&f.coefficients(main), &others)).collect(),
            others,
        }
    }

    pub fn draw_point(&self, random: &mut Random) -> Vec<F::Element> {
        self.others.iter().map(|_| self.field.draw(random)).collect()
    }

    /// All coefficients of one polynomial, also if the last vanishes.
    pub fn coefficients(&self, index: usize, point: &[F::Element]) -> Vec<F::Element> {
        self.families[index].at(self.field, point)
    }

    /// One polynomial, if it keeps its degree.
    pub fn at(&self, index: usize, point: &[F::Element]) -> Option<Poly<F>> {
        Some(self.coefficients(index, point)).filter(|f| f.last().is_some_and(|lead| !lead.vanishes()))
    }

    /// Polynomials with `lengths` coefficients in the main variable, which `values` gives one after
    /// the other. Their degrees in the other variables are at most those of `like`.
    pub fn interpolate(
        &self,
        like: &Sparse<F::Element>,
        lengths: &[usize],
        values: Evaluation<'_, F::Element>,
        context: Context<'_>,
    ) -> Result<Option<Polynomials<F>>> {
        let degrees = self.others.iter().map(|&i| like.degree(i)).collect();
        let black_box =
            BlackBox { field: self.field, degrees, total_degree: like.degree_in(&self.others), values, context };
        let mut random = context.salted(1).random();
        let found = if self.others.len() <= 1 { black_box.dense(&mut random) } else { black_box.sparse(&mut random) }?;
        let Some(found) = found.filter(|found| found.len() == lengths.iter().sum::<usize>()) else { return Ok(None) };
        let place = |power: u32, monomial: &[u32]| {
            let mut placed = vec![0; like.variables];
            self.others.iter().zip(monomial).chain([(&self.main, &power)]).for_each(|(&i, &e)| placed[i] = e);
            placed
        };
        let mut coefficients = found.into_iter();
        let polynomial = |&length: &usize| {
            let terms = (0..length as u32).zip(&mut coefficients).flat_map(|(power, c)| {
                c.terms.into_iter().map(move |(monomial, value)| (place(power, &monomial), value))
            });
            Sparse::new(like.variables, terms)
        };
        Ok(Some(lengths.iter().map(polynomial).collect()))
    }
}

/// The largest monomial that divides all terms.
pub fn monomial_content<'a>(mut monomials: impl Iterator<Item = &'a Vec<u32>>) -> Vec<u32> {
    let first = monomials.next().cloned().unwrap_or_default();
    monomials.fold(first, |common, monomial| common.iter().zip(monomial).map(|(a, b)| *a.min(b)).collect())
}

pub fn without_monomial<E: Element>(f: &Sparse<E>) -> Sparse<E> {
    let common = monomial_content(f.terms.keys());
    f.with_monomials(f.variables, |monomial| monomial.iter().zip(&common).map(|(a, b)| a - b).collect())
}

/// The monic gcd of a list that is not empty.
pub fn gcd_of_all<F: Domain>(
    field: &F,
    mut polynomials: Polynomials<F>,
    context: Context<'_>,
) -> Outcome<Sparse<F::Element>> {
    polynomials.sort_by_key(|f| f.terms.len());
    polynomials[1..].iter().try_fold(polynomials[0].monic(field), |common, f| gcd(field, &common, f, context))
}

/// The content with respect to one variable, and the polynomial without it, up to a constant.
pub fn split_content<F: Domain>(
    field: &F,
    f: &Sparse<F::Element>,
    variable: usize,
    context: Context<'_>,
) -> Outcome<[Sparse<F::Element>; 2]> {
    let content = gcd_of_all(field, f.coefficients(variable), context)?;
    let rest = if content.is_constant() { f.clone() } else { field.cofactor(f, &content).ok_or(Fault::Unlucky)? };
    Ok([content, rest])
}

/// A bound on the gcd's degree in one variable, from its image at a random point.
fn degree_bound<F: Domain>(
    field: &F,
    pair: &[Sparse<F::Element>],
    variable: usize,
    context: Context<'_>,
) -> Outcome<usize> {
    /// After this many points at which a leading coefficient vanishes, the field is taken to be too small.
    const MOST_POINTS: usize = 10;
    let (image, pair) = field.random_images(pair, context)?;
    let slices = Slices::new(&image, &pair, variable);
    let mut random = context.salted(variable).random();
    let at_random_point = |_| {
        let point = slices.draw_point(&mut random);
        Some(univariate::gcd(&image, slices.at(0, &point)?, slices.at(1, &point)?).len() - 1)
    };
    (0..MOST_POINTS).find_map(at_random_point).ok_or(Fault::Unlucky)
}

/// The monic gcd.
pub fn gcd<F: Domain>(
    field: &F,
    f: &Sparse<F::Element>,
    g: &Sparse<F::Element>,
    context: Context<'_>,
) -> Outcome<Sparse<F::Element>> {
    // Bad luck in a finite field is answered by a larger field. In characteristic 0 it takes a prime
    // that divides a resultant, and there is no other field to turn to.
    let attempts: u64 = if field.characteristic() == 0 { 64 } else { 3 };
    if f.is_zero() || g.is_zero() {
        return Ok(if f.is_zero() { g } else { f }.monic(field));
    }
    let common = Sparse::new(f.variables, [(monomial_content(f.terms.keys().chain(g.terms.keys())), field.one())]);
    if f.terms.len() == 1 || g.terms.len() == 1 {
        return Ok(common);
    }
    let mut pair = [f, g].map(without_monomial);
    pair.sort_by_key(|f| f.terms.len());
    for attempt in 0..attempts {
        if let Some(found) = try_gcd(field, &pair, context.salted(attempt))? {
            return Ok(found.times(field, &common));
        }
    }
    Err(Fault::Unlucky)
}

fn try_gcd<F: Domain>(
    field: &F,
    pair: &[Sparse<F::Element>; 2],
    context: Context<'_>,
) -> Outcome<Option<Sparse<F::Element>>> {
    context.check_cancelled()?;
    let [small, large] = pair;
    let variables = pair[0].variables;
    let in_large = large.support();
    let shared = small.support().into_iter().filter(|i| in_large.contains(i));
    let bounds: Vec<(usize, usize)> =
        shared.map(|i| Ok((i, degree_bound(field, pair, i, context)?))).collect::<Outcome<_>>()?;
    let Some(&(main, degree)) = bounds.iter().filter(|bound| bound.1 > 0).max_by_key(|bound| bound.1) else {
        return Ok(Some(Sparse::constant(variables, field.one())));
    };
    if degree == small.degree(main) as usize && field.cofactor(large, small).is_some() {
        return Ok(Some(small.monic(field)));
    }
    let [content, f] = split_content(field, small, main, context)?;
    let [other_content, g] = split_content(field, large, main, context)?;
    // The gcd's leading coefficient divides this, so the scaled monic images are those of a polynomial.
    let lead = gcd_of_all(field, [&f, &g].iter().filter_map(|f| f.coefficients(main).pop()).collect(), context)?;
    let inputs = [f, g, lead];
    let solve = |image: &F::Image, context: Context<'_>| {
        let Some(images) = field.images(image, &inputs) else { return Ok(None) };
        let slices = Slices::new(image, &images, main);
        let values = |point: &[_]| {
            Some(scaled(
                image,
                univariate::gcd(image, slices.at(0, point)?, slices.at(1, point)?),
                slices.at(2, point)?.remove(0),
            ))
        };
        let Some(first) = values(&slices.draw_point(&mut context.random())) else { return Ok(None) };
        slices.interpolate(&images[0], &[first.len()], &values, context)
    };
    let [_, found] = split_content(field, &field.lift(&solve, context)?[0], main, context)?;
    if found.degree(main) as usize != degree || inputs[..2].iter().any(|f| field.cofactor(f, &found).is_none()) {
        return Ok(None);
    }
    Ok(Some(found.times(field, &gcd(field, &content, &other_content, context)?).monic(field)))
}
