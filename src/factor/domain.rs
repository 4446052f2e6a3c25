//! What factoring needs of a field: factors in one variable, and a way to work modulo primes.
//!
//! The modulus of a number field may split modulo p, and its quotient then has zero divisors. So the
//! work is done in one residue field for each of its factors, where every theorem about fields holds,
//! and the Chinese remainder theorem joins the results.

use rug::Rational;

use super::division::Division;
use super::finite::DistinctDegrees;
use super::{Fault, Job, Outcome, berlekamp, integers, number_field, packed, short_lift};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, BigModulus, Element, Logarithms, Rationals, WordPrime, Zp};
use crate::modular::{Image, Primes, lift_each};
use crate::poly::Sparse;
use crate::univariate::{
    CoefficientField, Extension, Poly, inverse, is_square_free, monic, padded, quotient, square_free_factors, trimmed,
};

pub type Polynomials<F> = Vec<Sparse<<F as Arithmetic>::Element>>;

/// Factors in one variable, each with its multiplicity.
pub type Powers<F> = Vec<(Poly<F>, usize)>;

/// Computes polynomials in an image of a field. `None` means bad luck.
pub type Solver<'a, F> = &'a (dyn Fn(&F, Context<'_>) -> Result<Option<Polynomials<F>>> + Sync);

pub trait Domain: CoefficientField {
    /// The field itself if it is finite, and otherwise a residue field of its integers.
    type Image: CoefficientField;

    /// The residue fields above p, by increasing size. There is none if p is unsuitable.
    fn residue_fields(&self, zp: &Zp, context: Context<'_>) -> Result<Vec<Self::Image>>;
    /// `None` if a denominator vanishes.
    fn image(&self, field: &Self::Image, element: &Self::Element) -> Option<<Self::Image as Arithmetic>::Element>;
    /// The polynomials whose images `solve` gives.
    fn lift(&self, solve: Solver<'_, Self::Image>, context: Context<'_>) -> Outcome<Polynomials<Self>>;
    /// The monic irreducible factors of a monic square-free polynomial.
    fn irreducible_factors(&self, f: &[Self::Element], job: Job<'_>) -> Outcome<Vec<Poly<Self>>>;

    /// A quick guess at a common divisor of `multiples` from its images, where the field has a way to one.
    fn guess_divisor(
        &self,
        _solve: Solver<'_, Self::Image>,
        _multiples: &[&Sparse<Self::Element>],
        _context: Context<'_>,
    ) -> Result<Option<Sparse<Self::Element>>> {
        Ok(None)
    }

    /// The monic irreducible factors of any monic polynomial. `None` in characteristic 0, where Euclid's
    /// algorithm is too slow for the repeated ones.
    fn dense_factors(&self, _f: &[Self::Element], _job: Job<'_>) -> Result<Option<Powers<Self>>> {
        Ok(None)
    }

    /// The quotient of `f` by `g`, up to a constant factor, if there is one.
    fn cofactor(&self, f: &Sparse<Self::Element>, g: &Sparse<Self::Element>) -> Option<Sparse<Self::Element>> {
        quotient_in(self, f, g)
    }

    /// In the order of the terms. `None` if one of them or a denominator vanishes.
    fn coefficient_images(&self, field: &Self::Image, f: &Sparse<Self::Element>) -> Option<Poly<Self::Image>> {
        f.terms.values().map(|c| self.image(field, c).filter(|image| !image.vanishes())).collect()
    }

    /// `None` if a term would be lost, or a denominator vanishes.
    fn images(&self, field: &Self::Image, polynomials: &[Sparse<Self::Element>]) -> Option<Polynomials<Self::Image>> {
        let image = |f: &Sparse<Self::Element>| {
            Some(f.map(|c| self.image(field, c).unwrap_or_default())).filter(|image| image.terms.len() == f.terms.len())
        };
        polynomials.iter().map(image).collect()
    }

    /// What `attempt` gives in the first of some random residue fields that suits it.
    fn in_random_image<T>(&self, attempt: impl Fn(Self::Image) -> Option<T>, context: Context<'_>) -> Outcome<T> {
        for zp in Primes::new(context.random()) {
            if let Some(found) = self.residue_fields(&zp, context)?.into_iter().next().and_then(&attempt) {
                return Ok(found);
            }
        }
        Err(Fault::Unlucky)
    }

    /// A random residue field in which the polynomials keep all their terms, and their images there.
    fn random_images(
        &self,
        polynomials: &[Sparse<Self::Element>],
        context: Context<'_>,
    ) -> Outcome<(Self::Image, Polynomials<Self::Image>)> {
        self.in_random_image(|field| self.images(&field, polynomials).map(|images| (field, images)), context)
    }
}

fn quotient_in<F: CoefficientField>(
    field: &F,
    f: &Sparse<F::Element>,
    g: &Sparse<F::Element>,
) -> Option<Sparse<F::Element>> {
    match Division::new(f, g, size_of::<F::Element>()) {
        Some(division) => division.quotient(field, f, g),
        None => f.over(field, g),
    }
}

/// Marks the finite fields.
pub trait Finite: CoefficientField {
    fn split(&self, f: &[Self::Element], job: Job<'_>) -> Result<Vec<Poly<Self>>> {
        split(self, f, job)
    }

    /// The monic irreducible factors of a monic polynomial.
    fn split_powers(&self, f: &[Self::Element], job: Job<'_>) -> Result<Powers<Self>> {
        split_powers(self, f, job)
    }

    fn exact_quotient(&self, f: &Sparse<Self::Element>, g: &Sparse<Self::Element>) -> Option<Sparse<Self::Element>> {
        quotient_in(self, f, g)
    }
}

fn split_powers<F: Finite>(field: &F, f: &[F::Element], job: Job<'_>) -> Result<Powers<F>> {
    let mut found = Vec::new();
    for (part, multiplicity) in square_free_factors(field, f) {
        found.extend(field.split(&part, job)?.into_iter().map(|g| (g, multiplicity)));
    }
    Ok(found)
}

pub fn split<F: CoefficientField>(field: &F, f: &[F::Element], job: Job<'_>) -> Result<Vec<Poly<F>>> {
    if job.by_berlekamp {
        berlekamp::factors(field, f, job.context)
    } else {
        DistinctDegrees::new(field, f, job.context)?.factors(field, job.context)
    }
}

impl Finite for Logarithms {}
impl Finite for WordPrime {}

impl Finite for Zp {
    fn exact_quotient(&self, f: &Sparse<u32>, g: &Sparse<u32>) -> Option<Sparse<u32>> {
        match Division::new(f, g, size_of::<u64>()) {
            Some(division) => division.modular_quotient(self, f, g),
            None => f.over(self, g),
        }
    }
}

impl<F: Finite> Finite for Extension<F> {
    fn split_powers(&self, f: &[Poly<F>], job: Job<'_>) -> Result<Powers<Self>> {
        packed::factors(self, f, job)?.map_or_else(|| split_powers(self, f, job), Ok)
    }
}

impl Finite for BigModulus {
    fn split(&self, f: &[Self::Element], job: Job<'_>) -> Result<Vec<Poly<Self>>> {
        let Some(p) = self.0.to_i64() else { return split(self, f, job) };
        let factors =
            split(&WordPrime(p as u64), &f.iter().map(rug::Integer::to_u64_wrapping).collect::<Vec<_>>(), job)?;
        Ok(factors.into_iter().map(|factor| factor.into_iter().map(Into::into).collect()).collect())
    }
}

impl<F: Finite> Domain for F {
    type Image = F;

    fn residue_fields(&self, _: &Zp, _: Context<'_>) -> Result<Vec<F>> {
        Ok(vec![self.clone()])
    }

    fn image(&self, _: &F, element: &F::Element) -> Option<F::Element> {
        Some(element.clone())
    }

    fn lift(&self, solve: Solver<'_, F>, context: Context<'_>) -> Outcome<Polynomials<F>> {
        /// More bad luck than this calls for a larger field.
        const ATTEMPTS: u64 = 3;
        Ok((0..ATTEMPTS)
            .find_map(|attempt| solve(self, context.salted(attempt)).transpose())
            .ok_or(Fault::Unlucky)??)
    }

    fn irreducible_factors(&self, f: &[F::Element], job: Job<'_>) -> Outcome<Vec<Poly<F>>> {
        Ok(self.split(f, job)?)
    }

    fn dense_factors(&self, f: &[F::Element], job: Job<'_>) -> Result<Option<Powers<F>>> {
        self.split_powers(f, job).map(Some)
    }

    fn cofactor(&self, f: &Sparse<F::Element>, g: &Sparse<F::Element>) -> Option<Sparse<F::Element>> {
        self.exact_quotient(f, g)
    }
}

/// Polynomials modulo p whose coefficients are lists of coordinates. `None` means bad luck.
type Coordinates = Option<Vec<Sparse<Vec<u32>>>>;

/// Lifts through the multi-modular driver. `element` builds an element from its coordinates.
fn lift_coordinates<F: Domain>(
    field: &F,
    solve: impl Fn(&Zp, Context<'_>) -> Result<Coordinates> + Sync,
    element: impl Fn(&[Rational]) -> F::Element,
    context: Context<'_>,
) -> Outcome<Polynomials<F>> {
    let image = |zp: &Zp| {
        Ok(solve(zp, context.salted(zp.p).nested())?.map(|found| {
            let coefficients = found.iter().flat_map(|f| f.terms.values());
            let values = coefficients.flat_map(|c| padded(c.clone(), field.degree())).collect();
            Image { shape: found.iter().map(|f| f.map(|_| 1_u32)).collect::<Vec<_>>(), values }
        }))
    };
    let lengths = |supports: &Vec<Sparse<u32>>| supports.iter().map(|f| f.terms.len() * field.degree()).collect();
    let (supports, groups) = lift_each(image, lengths, &mut Primes::new(context.random()), context.nested())?;
    let polynomial = |(support, group): (Sparse<u32>, crate::field::Fractions)| {
        Sparse::new(
            support.variables,
            support.terms.into_keys().zip(group.to_rationals().chunks(field.degree()).map(&element)),
        )
    };
    Ok(supports.into_iter().zip(groups).map(polynomial).collect())
}

impl Domain for Rationals {
    type Image = Zp;

    fn residue_fields(&self, zp: &Zp, _: Context<'_>) -> Result<Vec<Zp>> {
        Ok(vec![*zp])
    }

    fn image(&self, zp: &Zp, element: &Rational) -> Option<u32> {
        match element.numer().to_i32().filter(|_| element.is_integer()) {
            Some(short) => Some(zp.signed(short.into())),
            None if element.is_integer() => Some(zp.integer(element.numer())),
            None => zp.rational(element),
        }
    }

    fn guess_divisor(
        &self,
        solve: Solver<'_, Zp>,
        multiples: &[&Sparse<Rational>],
        context: Context<'_>,
    ) -> Result<Option<Sparse<Rational>>> {
        short_lift::guess(solve, multiples, context)
    }

    fn lift(&self, solve: Solver<'_, Zp>, context: Context<'_>) -> Outcome<Polynomials<Self>> {
        let as_lists = |zp: &Zp, context: Context<'_>| {
            Ok(solve(zp, context)?.map(|found| found.iter().map(|f| f.map(|&c| vec![c])).collect()))
        };
        lift_coordinates(self, as_lists, |coordinates| coordinates[0].clone(), context)
    }

    /// By Gauss's lemma, primitive polynomials keep the division among the integers.
    fn cofactor(&self, f: &Sparse<Rational>, g: &Sparse<Rational>) -> Option<Sparse<Rational>> {
        if let Some(division) = Division::new(f, g, size_of::<i128>()) {
            return division.rational_cofactor(f, g);
        }
        let [f, g] = [f, g].map(|f| f.primitive().0.map(|c| Rational::from(c)));
        f.over(self, &g)
    }

    fn irreducible_factors(&self, f: &[Rational], job: Job<'_>) -> Outcome<Vec<Vec<Rational>>> {
        let factors = integers::factors(&Sparse::univariate(1, 0, f.to_vec()).primitive().0.to_dense(0), job)?;
        Ok(factors.into_iter().map(|factor| monic(self, factor.into_iter().map(Rational::from).collect())).collect())
    }
}

impl Domain for Extension<Rationals> {
    type Image = Extension<Zp>;

    fn residue_fields(&self, zp: &Zp, context: Context<'_>) -> Result<Vec<Extension<Zp>>> {
        let modulus: Option<Vec<u32>> = self.modulus.iter().map(|c| zp.rational(c)).collect();
        let Some(modulus) = modulus.filter(|modulus| is_square_free(zp, modulus)) else { return Ok(Vec::new()) };
        let mut factors = DistinctDegrees::new(zp, &modulus, context.nested())?.factors(zp, context)?;
        factors.sort_by_key(Vec::len);
        Ok(factors.into_iter().map(|modulus| Extension { base: *zp, modulus }).collect())
    }

    fn image(&self, field: &Extension<Zp>, element: &Vec<Rational>) -> Option<Vec<u32>> {
        Some(field.reduce(element.iter().map(|c| field.base.rational(c)).collect::<Option<_>>()?))
    }

    fn lift(&self, solve: Solver<'_, Extension<Zp>>, context: Context<'_>) -> Outcome<Polynomials<Self>> {
        let joined = |zp: &Zp, context: Context<'_>| solve_in_each(&self.residue_fields(zp, context)?, solve, context);
        lift_coordinates(self, joined, |coordinates| trimmed(coordinates.to_vec()), context)
    }

    fn irreducible_factors(&self, f: &[Vec<Rational>], job: Job<'_>) -> Outcome<Vec<Poly<Self>>> {
        number_field::factors(self, f, job)
    }
}

/// The polynomials over the product of the residue fields that `solve` gives in each of them.
fn solve_in_each(
    fields: &[Extension<Zp>],
    solve: Solver<'_, Extension<Zp>>,
    context: Context<'_>,
) -> Result<Coordinates> {
    let Some(zp) = fields.first().map(|field| field.base) else { return Ok(None) };
    let moduli: Vec<&Vec<u32>> = fields.iter().map(|field| &field.modulus).collect();
    let ring = Extension { base: zp, modulus: crate::univariate::product(&zp, &moduli) };
    let mut sums: Coordinates = None;
    for field in fields {
        let Some(found) = solve(field, context)? else { return Ok(None) };
        // The idempotent is 1 in this field, and 0 in the others.
        let others = quotient(&zp, ring.modulus.clone(), &field.modulus);
        let scale = inverse(&zp, &others, &field.modulus).expect("the moduli are coprime");
        let idempotent = ring.product(&others, &scale);
        let sums = sums.get_or_insert_with(|| found.iter().map(|f| Sparse::new(f.variables, [])).collect());
        for (sum, f) in sums.iter_mut().zip(&found) {
            sum.add_multiple(&ring, &idempotent, &vec![0; f.variables], f);
        }
    }
    Ok(sums)
}
