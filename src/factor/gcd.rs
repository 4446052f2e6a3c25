//! Greatest common divisors in several variables, by interpolating those in one (Brown 1971, Zippel 1979).
//!
//! An image in a field that keeps the leading coefficients can only overstate the gcd's degree. So a
//! common divisor that reaches the degree of an image is the gcd, however it was found.

use std::borrow::Cow;

use super::dense_gcd::scaled_gcd;
use super::domain::{Domain, Polynomials};
use super::support::{Bounds, Support};
use super::{Fault, Outcome};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Element;
use crate::parallel;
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
    let mut common = monomials.next().cloned().unwrap_or_default();
    while let Some(monomial) = monomials.next().filter(|_| common.iter().any(|&e| e > 0)) {
        common.iter_mut().zip(monomial).for_each(|(least, &e)| *least = e.min(*least));
    }
    common
}

pub fn without_monomial<E: Element>(f: &Sparse<E>) -> Cow<'_, Sparse<E>> {
    let common = monomial_content(f.terms.keys());
    if common.iter().all(|&e| e == 0) {
        return Cow::Borrowed(f);
    }
    Cow::Owned(f.with_monomials(f.variables, |monomial| monomial.iter().zip(&common).map(|(a, b)| a - b).collect()))
}

/// The monic gcd of a list that is not empty.
pub fn gcd_of_all<F: Domain>(
    field: &F,
    mut polynomials: Polynomials<F>,
    context: Context<'_>,
) -> Outcome<Sparse<F::Element>> {
    polynomials.sort_by_key(|f| f.terms.len());
    match &polynomials[polynomials.partition_point(Sparse::is_zero)..] {
        [first, second, rest @ ..] => {
            rest.iter().try_fold(gcd(field, first, second, context)?, |common, f| gcd(field, &common, f, context))
        }
        _ => Ok(polynomials[polynomials.len() - 1].monic(field)),
    }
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

/// The coefficient of the highest power of a variable.
fn leading_coefficient<E: Element>(f: &Sparse<E>, variable: usize) -> Sparse<E> {
    let degree = f.degree(variable);
    let lowered = |(monomial, value): (&Vec<u32>, &E)| {
        let mut rest = monomial.clone();
        rest[variable] = 0;
        (rest, value.clone())
    };
    Sparse::new(f.variables, f.terms.iter().filter(|term| term.0[variable] == degree).map(lowered))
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
        if let Some(found) = try_gcd(field, [&pair[0], &pair[1]], attempt == 0, context.salted(attempt))? {
            return Ok(if common.is_constant() { found } else { found.times(field, &common) });
        }
    }
    Err(Fault::Unlucky)
}

fn try_gcd<F: Domain>(
    field: &F,
    pair: [&Sparse<F::Element>; 2],
    is_first: bool,
    context: Context<'_>,
) -> Outcome<Option<Sparse<F::Element>>> {
    context.check_cancelled()?;
    let [small, large] = pair;
    let supports = pair.map(Support::of);
    let supports = supports.each_ref();
    let reduced = |image: F::Image| {
        Some((field.coefficient_images(&image, small)?, field.coefficient_images(&image, large)?, image))
    };
    let (f, g, image) = field.in_random_image(reduced, context)?;
    let Some(bounds) = Bounds::new(&image, supports, [&f, &g], &mut context.salted("bounds").random()) else {
        return Ok(None);
    };
    let positive = bounds.degrees.iter().copied().enumerate().filter(|bound| bound.1 > 0);
    let Some((main, degree)) = positive.rev().max_by_key(|bound| bound.1) else {
        return Ok(Some(Sparse::constant(small.variables, field.one())));
    };
    if bounds.degrees == supports[0].degrees && field.cofactor(large, small).is_some() {
        return Ok(Some(small.monic(field)));
    }
    let is_dense = supports.iter().all(|support| support.is_multivariate() && support.is_dense());
    let divides_both = |divisor: &Sparse<F::Element>| {
        let grain = if is_dense { 1 } else { usize::MAX };
        parallel::map(2, grain, &|i| field.cofactor(pair[i], divisor).is_some()) == [true; 2]
    };
    let content_of = |f: &Sparse<F::Element>| gcd_of_all(field, f.coefficients(main), context);
    let (multiple, contents) = if is_dense {
        let lead = common_lead(field, pair, main, context)?;
        let Some(multiple) = scaled_gcd(field, [small, large, &lead], supports, main, &bounds, is_first, context)?
        else {
            return Ok(None);
        };
        // With the degree of an image in every variable, it has no content to spare and lacks none.
        if Support::of(&multiple).degrees == bounds.degrees {
            return Ok(divides_both(&multiple).then(|| multiple.monic(field)));
        }
        (multiple, [content_of(small)?, content_of(large)?])
    } else {
        let [content, f] = split_content(field, small, main, context)?;
        let [other_content, g] = split_content(field, large, main, context)?;
        let lead = common_lead(field, [&f, &g], main, context)?;
        (sparse_multiple(field, [f, g, lead], main, context)?, [content, other_content])
    };
    let [_, found] = split_content(field, &multiple, main, context)?;
    if found.degree(main) != degree || !divides_both(&found) {
        return Ok(None);
    }
    Ok(Some(found.times(field, &gcd(field, &contents[0], &contents[1], context)?).monic(field)))
}

/// The gcd's leading coefficient divides this, so monic images times it are those of a polynomial.
fn common_lead<F: Domain>(
    field: &F,
    pair: [&Sparse<F::Element>; 2],
    main: usize,
    context: Context<'_>,
) -> Outcome<Sparse<F::Element>> {
    let [f, g] = pair.map(|f| leading_coefficient(f, main));
    gcd(field, &f, &g, context)
}

/// The multiple of the gcd of the first two polynomials that has the third as its leading coefficient.
fn sparse_multiple<F: Domain>(
    field: &F,
    inputs: [Sparse<F::Element>; 3],
    main: usize,
    context: Context<'_>,
) -> Outcome<Sparse<F::Element>> {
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
    field.lift(&solve, context)?.pop().ok_or(Fault::Unlucky)
}
