//! The Galois group of one polynomial over a field of rational functions Q(t).
//!
//! At a rational point where the roots stay distinct, the group over Q is a subgroup that acts on the constants
//! of the splitting field as the whole group does. The elements that fix those constants are the
//! [monodromy](super::monodromy) group. So the two generate the Galois group, and no point is unlucky.

use rand::Rng;
use rug::{Integer, Rational};

use super::monodromy::Family;
use super::rational::{Roots, primitive};
use super::{GaloisGroup, Group, Job, coefficients};
use crate::context::Random;
use crate::error::{Error, Result};
use crate::field::{Rationals, Zp};
use crate::group::PermutationGroup;
use crate::poly::{Polynomial, Sparse};
use crate::univariate::integer::residues;
use crate::univariate::{is_square_free, monic};

type Poly = Sparse<Rational>;

/// The group, and the irreducible polynomials in the parameters at whose zeros roots meet or are lost.
pub fn group(f: &Polynomial, variable: usize, job: Job<'_>) -> Result<(GaloisGroup, Vec<Poly>)> {
    if job.system.field.is_finite() || job.system.field.generator().is_some() {
        return Err(Error::not_applicable(format!(
            "Galois groups with parameters are computed over Q, not over {}; give the parameters values",
            job.system.field
        )));
    }
    coefficients::refuse_options(job)?;
    let count = job.system.variables.len();
    let whole = Sparse::from_polynomial(&Rationals, f, count);
    let mut parts = factors(&whole, job)?;
    parts.retain(|(part, _)| job.system.unknown_count() > 0 && part.degree(variable) > 0);
    let one = Sparse::constant(count, Rational::from(1));
    let distinct = parts.iter().fold(one.clone(), |product, (part, _)| product.times(&Rationals, part));
    let degree = distinct.degree(variable);
    let discriminant = if degree > 1 { coefficients::eliminate(&[&distinct], variable, job)? } else { one.clone() };
    let in_discriminant = factors(&discriminant, job)?;
    let lead = if degree > 0 { whole.coefficients(variable).pop().unwrap_or(one) } else { whole };
    let mut conditions: Vec<Poly> = in_discriminant.iter().map(|factor| factor.0.clone()).collect();
    for (factor, _) in factors(&lead, job)? {
        conditions.extend(Some(factor).filter(|factor| !conditions.contains(factor)));
    }

    let line = Line::new(&conditions, variable, job);
    let family = line.restrict(&distinct);
    let (mut roots, special) = Roots::with_group(primitive(&at_origin(&family), 0), job)?;
    let mut pool = roots.pool(job);
    let own_roots = |(part, _): &(Poly, usize)| {
        coefficients::roots_in(&at_origin(&line.restrict(part)).primitive().0, 0, 0..pool.degree(), &mut pool)
    };
    let places = parts.iter().map(own_roots).collect::<Result<Vec<_>>>()?;

    // The group lies in the product of the symmetric groups. If the discriminant is a constant times a square,
    // the monodromy is even, and adds nothing to a group that has all even elements of that product.
    let most: Integer = places.iter().map(|own| Integer::from(Integer::factorial(own.len() as u32))).product();
    let is_even = in_discriminant.iter().all(|factor| factor.1.is_multiple_of(2));
    let is_complete = |group: &PermutationGroup| {
        let has_odd = group.generators().iter().any(|g| crate::group::is_odd(&g.cycle_lengths()));
        group.order() << u32::from(is_even && !has_odd) >= most
    };
    let mut group = PermutationGroup::on_points(degree as usize, &special.generators);
    if !is_complete(&group) {
        let branches = conditions.iter().map(|condition| primitive(&line.restrict(condition), 1)).collect::<Vec<_>>();
        let on_line = parts.iter().map(|part| line.restrict(&part.0).primitive().0);
        let placed: Vec<_> = on_line.zip(places.iter().map(Vec::as_slice)).collect();
        for element in Family::new(&placed, &branches, &mut pool)? {
            let element = element?;
            if !group.contains(&element) {
                group = PermutationGroup::on_points(group.degree(), &[group.generators(), &[element]].concat());
            }
            if is_complete(&group) {
                break;
            }
        }
    }
    let group = match group.order() == special.order && parts.len() == roots.by_factor().len() {
        true => special,
        false => Group::generated(group.degree(), group.generators(), special.certainty, job.context),
    };
    let parts = parts.into_iter().map(|(part, exponent)| (part.to_polynomial(&Rationals, job.system), exponent));
    let (factors, _) = coefficients::renumbered(parts.collect(), &places);
    Ok((GaloisGroup { point: line.origin, ..GaloisGroup::new(f, group, factors, roots.list) }, conditions))
}

/// The irreducible factors, in which the parameters count as variables.
pub fn factors(f: &Poly, job: Job<'_>) -> Result<Vec<(Poly, usize)>> {
    let ring = coefficients::ring(f.variables);
    let found = coefficients::factors(f.to_polynomial(&Rationals, &ring), &ring, job)?;
    Ok(found.iter().map(|(g, exponent)| (Sparse::from_polynomial(&Rationals, g, f.variables), *exponent)).collect())
}

fn at_origin(f: &Poly) -> Poly {
    f.substituted(&Rationals, 1, &Rational::new())
}

/// The parameters as `origin` + u `direction`.
struct Line {
    variable: usize,
    origin: Vec<Integer>,
    direction: Vec<Integer>,
}

impl Line {
    /// A line that starts where no condition vanishes, and that meets their zeros in as many distinct points as
    /// their degrees allow. By Zariski's theorem, its loops give the whole monodromy group.
    fn new(conditions: &[Poly], variable: usize, job: Job<'_>) -> Self {
        let count = job.system.parameter_count;
        let mut random = job.context.random();
        let draw = |size: i64, random: &mut Random| (0..count).map(|_| random.random_range(1..=size).into()).collect();
        // Small numbers keep the roots short. Each failure doubles their range, so the loop soon ends.
        let mut size = 8;
        loop {
            let direction = draw(if count == 1 { 1 } else { size }, &mut random);
            let line = Self { variable, origin: draw(size, &mut random), direction };
            if line.is_transversal(conditions, &mut random) {
                return line;
            }
            size = i64::saturating_mul(size, 2);
        }
    }

    /// A prime can only make points meet, so a yes is a proof.
    fn is_transversal(&self, conditions: &[Poly], random: &mut Random) -> bool {
        let prime = (random.random_range(1 << 29..1 << 30)..).find(|&p| crate::field::is_prime(p));
        let zp = Zp::new(prime.expect("the primes have no end"));
        let mut product = vec![1];
        for condition in conditions {
            let on_line = self.restrict(condition);
            let image = if on_line.is_zero() { Vec::new() } else { monic(&zp, residues(&primitive(&on_line, 1), &zp)) };
            let degree = condition.degree_in(&(0..condition.variables).collect::<Vec<_>>());
            if image.len() != degree as usize + 1 || image[0] == 0 {
                return false;
            }
            product = crate::univariate::multiply(&zp, &product, &image);
        }
        is_square_free(&zp, &product)
    }

    /// The polynomial in x and u.
    fn restrict(&self, f: &Poly) -> Poly {
        let first = f.variables - self.origin.len();
        let linear = |(a, b): (&Integer, &Integer)| Sparse::univariate(2, 1, vec![a.into(), b.into()]);
        let values: Vec<Poly> = self.origin.iter().zip(&self.direction).map(linear).collect();
        let mut powers = vec![vec![Sparse::constant(2, Rational::from(1))]; values.len()];
        let mut sum = Sparse::new(2, []);
        for (monomial, coefficient) in &f.terms {
            let mut term = Sparse::constant(2, Rational::from(1));
            for ((powers, value), &exponent) in powers.iter_mut().zip(&values).zip(&monomial[first..]) {
                while powers.len() <= exponent as usize {
                    powers.push(powers[powers.len() - 1].times(&Rationals, value));
                }
                term = term.times(&Rationals, &powers[exponent as usize]);
            }
            let exponent = monomial[..first].get(self.variable).copied().unwrap_or(0);
            sum.add_multiple(&Rationals, coefficient, &[exponent, 0], &term);
        }
        sum
    }
}
