//! The primary components of a zero-dimensional ideal, from the factors of a characteristic polynomial.

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::RationalParametrization;
use crate::context::Context;
use crate::error::Result;
use crate::factor::{Factoring, Job};
use crate::field::{Arithmetic, Rationals, Zp};
use crate::ideal::{Derivation, Ideal, Table, failed_check, lift_table};
use crate::poly::{Sparse, TermOrder, Terms};
use crate::quotient::{FiniteAlgebra, Multiplications, Presentation, Scalar, Side, forms};
use crate::univariate::{
    self, CoefficientField, LinearMap, Poly, combination, derivative, integer, monic, product, quotient, remainder,
    trimmed,
};

/// The generators of both ideals are reduced bases for grevlex.
#[derive(Clone)]
pub(crate) struct Part {
    pub primary: Ideal,
    pub prime: Ideal,
}

/// A monic factor of the eliminant, and the multiplicity of its solutions.
pub(crate) type Factor<F> = (Poly<F>, usize);

/// The monic irreducible factors of a monic polynomial, with their multiplicities.
pub(crate) fn irreducible_factors<F: Factoring>(
    field: &F,
    f: &[F::Element],
    context: Context<'_>,
) -> Result<Vec<Factor<F>>> {
    let factors = field.factors(&Sparse::univariate(1, 0, f.to_vec()), Job { context, by_berlekamp: false })?;
    Ok(factors.into_iter().map(|(g, multiplicity)| (g.to_dense(0), multiplicity)).collect())
}

pub(crate) fn power<F: CoefficientField>(field: &F, (factor, multiplicity): &Factor<F>) -> Poly<F> {
    product(field, &vec![factor; *multiplicity])
}

/// For each of the `wanted` factors of the characteristic polynomial of `map`, the ideal that also has
/// its full power. The product of the others is a unit there and zero elsewhere.
fn split<F: CoefficientField>(
    maps: &Multiplications<'_, F>,
    map: &dyn LinearMap<F>,
    factors: &[Factor<F>],
    wanted: impl Fn(&Factor<F>) -> bool,
    context: Context<'_>,
) -> Result<Vec<Vec<Terms<F::Element>>>> {
    let field = maps.field;
    let size = maps.degree();
    let powers: Vec<_> = std::iter::successors(Some(maps.one()), |vector| Some(map.times(vector))).take(size).collect();
    let whole = product(field, &factors.iter().map(|factor| power(field, factor)).collect::<Vec<_>>());
    let ideal = |factor| {
        let others = combination(field, size, &quotient(field, whole.clone(), &power(field, factor)), &powers);
        maps.annihilator(Side::Elements, others, &TermOrder::Grevlex, context)
    };
    factors.iter().filter(|factor| wanted(factor)).map(ideal).collect()
}

/// Over a finite field: the primary ideal and the prime of each component, in turn.
pub(crate) struct FiniteComponents;

impl Derivation for FiniteComponents {
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        Ok(Some(Table::of_bases(finite_components(algebra, context)?)))
    }
}

/// Where no form generates the algebra, random elements split it until one generates each residue field.
fn finite_components<A: FiniteAlgebra<Field: Factoring>>(
    algebra: &A,
    context: Context<'_>,
) -> Result<Vec<Vec<Terms<Scalar<A>>>>> {
    let field = algebra.field();
    let term_order = &TermOrder::Grevlex;
    let mut bases = Vec::new();
    if let Some((_, found)) = algebra.generated(context)? {
        for factor in irreducible_factors(field, &found.modulus, context)? {
            let prime = found.ideal(field, &factor.0, term_order, context)?;
            bases.extend([
                if factor.1 == 1 {
                    prime.clone()
                } else {
                    found.ideal(field, &power(field, &factor), term_order, context)?
                },
                prime,
            ]);
        }
        return Ok(bases);
    }
    let maps = Multiplications::of(algebra, context)?;
    let mut random = context.salted(algebra.degree()).random();
    let mut reduced = None;
    let linear = forms(field, algebra.variables(), context)
        .nth(1)
        .map(|form| combination(field, algebra.degree(), &form, &algebra.variable_elements()));
    let dense = std::iter::repeat_with(|| (0..algebra.degree()).map(|_| field.draw(&mut random)).collect());
    for map in linear.into_iter().chain(dense).map(|element| maps.matrix(element)) {
        let factors = irreducible_factors(field, &map.characteristic_polynomial(context)?, context)?;
        if factors.len() > 1 {
            for basis in split(&maps, &map, &factors, |_| true, context)? {
                bases.extend(finite_components(&algebra.with_basis(basis, context)?, context.salted(bases.len()))?);
            }
            break;
        }
        let reduced = match &reduced {
            Some(known) => known,
            None => reduced.insert(algebra.reduced(context)?),
        };
        if reduced.degree() + 1 == factors[0].0.len() {
            return Ok(vec![algebra.basis(term_order, context)?, reduced.basis(term_order, context)?]);
        }
    }
    Ok(bases)
}

/// The solutions over Q, with the eliminant in irreducible factors.
pub(crate) struct Orbits<'a> {
    pub found: &'a RationalParametrization,
    pub factors: Vec<Factor<Rationals>>,
}

impl<'a> Orbits<'a> {
    pub fn new(found: &'a RationalParametrization, context: Context<'_>) -> Result<Self> {
        context.phase("factoring");
        let mut factors = Vec::new();
        for (f, multiplicity) in &found.factors {
            let f = monic(&Rationals, f.iter().map(Rational::from).collect());
            factors.extend(
                irreducible_factors(&Rationals, &f, context.nested())?.into_iter().map(|(g, _)| (g, *multiplicity)),
            );
        }
        Ok(Self { found, factors })
    }

    pub fn form_in<F: CoefficientField>(&self, field: &F) -> Vec<F::Element> {
        self.found.form.iter().map(|&c| field.constant(c)).collect()
    }

    /// `None` if a denominator is zero in the field.
    pub fn factors_in<F: CoefficientField>(&self, field: &F) -> Option<Vec<Factor<F>>> {
        let p = field.characteristic();
        let embedded = |c: &Rational| (!c.denom().is_divisible(&p)).then(|| field.embed(c));
        self.factors
            .iter()
            .map(|(f, multiplicity)| Some((f.iter().map(embedded).collect::<Option<_>>()?, *multiplicity)))
            .collect()
    }

    /// The components in the ring of `ring`. `multiple` has the primary ideals that are not prime, in order.
    pub fn parts(&self, ring: &Ideal, multiple: Vec<Ideal>, context: Context<'_>) -> Result<Vec<Part>> {
        context.phase("primes");
        let eliminant = self.found.eliminant();
        let prime = |(factor, _): &Factor<Rationals>| {
            let found = lift_table(
                &|zp, context| self.prime_modulo(&eliminant, factor, zp, context),
                context.nested().certifying(false),
            )?;
            Ok(ring.with_basis(found.polynomials))
        };
        let primes = self.factors.par_iter().map(prime).collect::<Result<Vec<_>>>()?;
        let mut multiple = multiple.into_iter();
        let part = |(prime, factor): (Ideal, &Factor<Rationals>)| {
            Some(Part { primary: if factor.1 > 1 { multiple.next()? } else { prime.clone() }, prime })
        };
        primes.into_iter().zip(&self.factors).map(part).collect::<Option<_>>().ok_or_else(failed_check)
    }

    fn prime_modulo(
        &self,
        eliminant: &[Integer],
        factor: &[Rational],
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<Option<Table<u32>>> {
        let presentation = || {
            let modulus: Vec<u32> = factor.iter().map(|c| zp.rational(c)).collect::<Option<_>>()?;
            let whole = monic(zp, Some(integer::residues(eliminant, zp)).filter(|f| f.len() == eliminant.len())?);
            let scale = univariate::inverse(zp, &remainder(zp, derivative(zp, &whole), &modulus), &modulus)?;
            let numerators = self
                .found
                .numerators
                .iter()
                .map(|numerator| numerator.residues(zp).map(trimmed))
                .collect::<Option<_>>()?;
            Some(Presentation::<Zp> { modulus, numerators, scale })
        };
        presentation()
            .map(|found| found.ideal(zp, &found.modulus, &TermOrder::Grevlex, context).map(Table::of))
            .transpose()
    }

    /// The primary ideals that are not prime, from the algebra of `ideal`.
    pub fn multiple_parts(&self, ideal: &Ideal, context: Context<'_>) -> Result<Vec<Ideal>> {
        if self.factors.iter().all(|factor| factor.1 == 1) {
            return Ok(Vec::new());
        }
        let (_, found) = ideal.derive(&ideal.cheapest_term_order(), self, context.certifying(false))?;
        Ok(found.bases().into_iter().map(|basis| ideal.with_basis(basis)).collect())
    }
}

impl Derivation for Orbits<'_> {
    fn derive<A: FiniteAlgebra<Field: Factoring>>(
        &self,
        algebra: &A,
        context: Context<'_>,
    ) -> Result<Option<Table<Scalar<A>>>> {
        let Some(factors) = self.factors_in(algebra.field()) else { return Ok(None) };
        let maps = Multiplications::of(algebra, context)?;
        let map = algebra.map(&self.form_in(algebra.field()), context)?;
        Ok(Some(Table::of_bases(split(&maps, &map, &factors, |factor| factor.1 > 1, context)?)))
    }
}
