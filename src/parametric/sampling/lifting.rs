//! The polynomials that a program computes, over the field of the family.

use super::program::{Machine, Program};
use super::zippel::{Degrees, Group, Interpolants, Interpolation};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Fractions, Zp};
use crate::ideal::failed_check;
use crate::modular::{Image, Primes, Problem, lift};
use crate::poly::{Coefficients, Polynomial, Sparse, System};

/// Results have, for each group, its denominator and then its numerators.
pub struct Functions<'a> {
    pub program: Program,
    pub groups: Vec<Group>,
    /// The ring of the parameters.
    pub ring: &'a System,
    /// Irreducible polynomials that are not sought again.
    pub known: &'a [Polynomial],
}

/// The exponents of each polynomial of each group.
type Supports = Vec<Vec<Vec<u32>>>;

fn separated<E>(found: Interpolants<E>) -> (Supports, Vec<E>) {
    let mut values = Vec::new();
    let mut supports = Supports::new();
    for group in found {
        let (exponents, coefficients): (_, Vec<_>) = group.into_iter().map(|f| (f.exponents, f.coefficients)).unzip();
        supports.push(exponents);
        values.extend(coefficients.into_iter().flatten());
    }
    (supports, values)
}

impl Functions<'_> {
    /// The image in one field, and its degrees if they were not given.
    #[expect(clippy::type_complexity, reason = "two results of one pass")]
    fn image<F: Machine>(
        &self,
        field: &F,
        given: Option<&Degrees>,
        context: Context<'_>,
    ) -> Result<Option<((Supports, Vec<F::Element>), Degrees)>> {
        let parameters = self.ring.variables.len();
        let random = &mut context.salted(field.salt()).random();
        let Some(constants) = self.program.constants(field, random) else { return Ok(None) };
        let interpolation = Interpolation {
            field,
            program: &self.program,
            constants,
            groups: &self.groups,
            known: self.known.iter().map(|f| Sparse::from_polynomial(field, f, parameters)).collect(),
            anchor: (0..parameters).map(|_| field.draw(random)).collect(),
            context,
        };
        let degrees = if given.is_some() { Some(Degrees::new()) } else { interpolation.degrees(random)? };
        let Some(degrees) = degrees else { return Ok(None) };
        Ok(interpolation.run(given.unwrap_or(&degrees), random)?.map(|found| (separated(found), degrees)))
    }

    /// Over Q, with integer coefficients.
    pub fn over_rationals(&self, context: Context<'_>) -> Result<Vec<Vec<Polynomial>>> {
        let parameters = self.ring.variables.len();
        let (supports, groups) = lift(self, &mut Primes::new(context.random()), context)?;
        let polynomials = |(supports, values): (Vec<Vec<u32>>, Fractions)| {
            let mut integers = values.numerators.into_iter();
            let polynomial = |exponents: Vec<u32>| {
                let coefficients = integers.by_ref().take(exponents.len() / parameters).map(Into::into).collect();
                Polynomial::from_exponents(parameters, exponents, Coefficients::Rationals(coefficients))
            };
            supports.into_iter().map(polynomial).collect()
        };
        Ok(supports.into_iter().zip(groups).map(polynomials).collect())
    }

    /// Over a prime field, from points of that field or of an extension. Two independent runs must agree.
    pub fn over_prime_field<F: Machine>(&self, field: &F, context: Context<'_>) -> Result<Vec<Vec<Polynomial>>> {
        /// Each fails with a small probability, so this many failures mean a fault.
        const MOST_ATTEMPTS: usize = 32;
        let parameters = self.ring.variables.len();
        for attempt in 0..MOST_ATTEMPTS {
            let run = |salt: usize, context: Context<'_>| self.image(field, None, context.salted((attempt, salt)));
            let (first, second) = rayon::join(|| run(0, context), || run(1, context.nested()));
            let Some(((found, _), _)) = first?.zip(second?).filter(|(first, second)| first.0 == second.0) else {
                continue;
            };
            let mut values = found.1.iter().map(|value| field.coordinates(value).swap_remove(0));
            let mut polynomial = |exponents: &Vec<u32>| {
                let terms = exponents.chunks(parameters).zip(&mut values).map(|(monomial, value)| (value, monomial));
                Polynomial::from_terms(parameters, &self.ring.field, terms)
            };
            return Ok(found.0.iter().map(|group| group.iter().map(&mut polynomial).collect()).collect());
        }
        Err(failed_check())
    }
}

impl Problem for Functions<'_> {
    type Shape = Supports;
    type Plan = Degrees;

    fn solve(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Image<Supports>>> {
        Ok(self.learn(zp, context)?.map(|lesson| lesson.0))
    }

    fn learn(&self, zp: &Zp, context: Context<'_>) -> Result<Option<(Image<Supports>, Degrees)>> {
        Ok(self.image(zp, None, context)?.map(|((shape, values), degrees)| (Image { shape, values }, degrees)))
    }

    fn replay(&self, shape: &Supports, degrees: &Degrees, zp: &Zp, context: Context<'_>) -> Result<Option<Vec<u32>>> {
        let found = self.image(zp, Some(degrees), context)?;
        Ok(found.and_then(|((supports, values), _)| (supports == *shape).then_some(values)))
    }

    fn groups(&self, shape: &Supports) -> Vec<usize> {
        shape.iter().map(|group| group.iter().map(Vec::len).sum::<usize>() / self.ring.variables.len()).collect()
    }
}
