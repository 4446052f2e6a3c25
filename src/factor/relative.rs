//! The factors of a square-free polynomial over a number field, by van Hoeij's method in the field itself
//! (Belabas 2004).
//!
//! A root of the field's polynomial modulo p embeds the field in the p-adic numbers. The polynomial is factored
//! there, and a [`knapsack`] finds which factors belong together. Their coefficients come back by an
//! [`IdealLattice`]. Unlike the norm, which has the factors of all conjugates, this sees only its own.

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::finite::{DistinctDegrees, roots};
use super::hensel::Lifting;
use super::ideal_lattice::IdealLattice;
use super::knapsack::{self, Recombination};
use super::order::{Coordinates, Order, Scaled};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, BigModulus, Rationals, Zp, is_prime};
use crate::numeric::ball::log_of;
use crate::tuning;
use crate::univariate::integer::{derivative, residues};
use crate::univariate::{self, Extension, Poly, evaluate, is_square_free, monic};

type NumberField = Extension<Rationals>;

/// A prime of degree 1, with the factors of the polynomial modulo it.
struct Place {
    zp: Zp,
    root: u32,
    factors: Vec<Vec<u32>>,
}

/// A place with few factors. `None` if their degrees show that `f` is irreducible.
fn good_place(order: &Order, f: &Scaled, context: Context<'_>) -> Result<Option<Place>> {
    let mut tried = Vec::new();
    let mut possible = (Integer::from(1) << f.numerators.len()) - 1_u32;
    for zp in (tuning::FIRST_PLACE_PRIME..).filter(|&p| is_prime(p)).map(Zp::new) {
        context.check_cancelled()?;
        let modulus = residues(&order.modulus, &zp);
        let Some(&root) = roots(&zp, &modulus, context)?.iter().min() else { continue };
        let image: Vec<u32> = f.numerators.iter().map(|c| evaluate(&zp, &residues(c, &zp), root)).collect();
        if zp.integer(&f.denominator) == 0 || !is_square_free(&zp, &modulus) || !is_square_free(&zp, &image) {
            continue;
        }
        let parts = DistinctDegrees::new(&zp, &monic(&zp, image), context.nested())?;
        possible &= parts.sums_of_degrees();
        if possible.count_ones() == Some(2) {
            return Ok(None);
        }
        tried.push((zp, root, parts));
        if tried.len() == tuning::FACTORING_PRIMES {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|found| found.2.degrees().count());
    best.map(|(zp, root, parts)| Ok(Place { zp, root, factors: parts.factors(&zp, context)? })).transpose()
}

/// The simple root modulo p^`exponent` above that of the place, by Newton's method.
fn lifted_root(modulus: &[Integer], place: &Place, exponent: u32) -> Integer {
    if exponent == 1 {
        return place.root.into();
    }
    let root = lifted_root(modulus, place, exponent.div_ceil(2));
    let ring = BigModulus(Integer::u_pow_u(place.zp.p, exponent).into());
    let slope = value_at(&derivative(modulus), &root, &ring);
    ring.difference(&root, &ring.product(&value_at(modulus, &root, &ring), &ring.reciprocal(&slope)))
}

fn value_at(f: &[Integer], root: &Integer, ring: &BigModulus) -> Integer {
    f.iter().rev().fold(Integer::new(), |value, c| ring.reduce(value * root + c))
}

/// The monic irreducible factors of a monic `f` with f(0) not zero. `None` if a lattice is beyond double precision.
pub fn factors(
    field: &NumberField,
    f: &[Vec<Rational>],
    context: Context<'_>,
) -> Result<Option<Vec<Poly<NumberField>>>> {
    let order = Order::new(field);
    let scaled = order.scaled(f);
    let Some(place) = good_place(&order, &scaled, context)? else { return Ok(Some(vec![f.to_vec()])) };
    let mut bounds = knapsack::coefficient_bits(&order.conjugate_bounds(&scaled.numerators));
    bounds.iter_mut().for_each(|bound| *bound += order.coordinate_bits());
    // The last coefficient of f g'/g is only the degree of g.
    bounds.pop();
    let mut columns: Vec<usize> = (0..bounds.len()).collect();
    columns.sort_by(|&a, &b| bounds[a].total_cmp(&bounds[b]));
    let mut lattice = IdealLattice::new(place.zp, order.degree());
    let mut recombination = Recombination::new(place.factors.len());
    // Of the modulus, for each coordinate.
    let mut bits = bounds[columns[columns.len().min(tuning::FIRST_RELATIVE_COLUMNS) - 1]] + tuning::FIRST_RELATIVE_BITS;
    let mut patience = tuning::FIRST_RELATIVE_PATIENCE;
    loop {
        let exponent = (bits * order.degree() as f64 / f64::from(place.zp.p).log2()).ceil() as u32;
        context.status(format_args!(
            "{} modular factors, to the power {exponent} of {}",
            place.factors.len(),
            place.zp.p
        ));
        let ring = BigModulus(Integer::u_pow_u(place.zp.p, exponent).into());
        let root = lifted_root(&order.modulus, &place, exponent);
        let powers = univariate::powers(&ring, &root, order.degree());
        if !lattice.reach(exponent, &ring, &powers, context)? {
            return Ok(None);
        }
        // The image of M'(b) times the numerator of f, whose factors then have coordinates in the integers.
        let slope = value_at(&derivative(&order.modulus), &root, &ring);
        let image: Vec<Integer> =
            scaled.numerators.iter().map(|c| ring.reduce(value_at(c, &root, &ring) * &slope)).collect();
        let mut lifting = Lifting::new(&image, &place.zp, &place.factors);
        lifting.reach_exponent(exponent);
        let derivatives = lifting.logarithmic_derivatives();
        let candidates = Candidates { order: &order, f: &scaled, lattice: &lattice, lifting: &lifting };
        recombination.quiet_columns = 0;
        recombination.offered = None;
        'round: for multiplier in lattice.multipliers() {
            let size: Integer =
                powers.iter().map(|power| ring.symmetric(Integer::from(power * multiplier)).abs()).sum();
            let room = log_of(&ring.0) - log_of(&size.max(1.into()));
            for &column in &columns {
                if !recombination.is_worth_feeding(room - bounds[column]) {
                    break;
                }
                let values: Vec<Integer> = derivatives.iter().map(|h| ring.product(&h[column], multiplier)).collect();
                recombination.feed(&values.iter().collect::<Vec<_>>(), &ring.0, room - bounds[column], context)?;
                if let Some(partition) = recombination.offer(columns.len() * order.degree())
                    && let Some(found) = candidates.confirmed(partition)
                {
                    return Ok(Some(found.iter().map(|g| order.in_field(g)).collect()));
                }
                // The partition may be right, with factors that need a higher power of p.
                if recombination.quiet_columns > patience {
                    break 'round;
                }
            }
        }
        bits *= tuning::RELATIVE_BITS_GROWTH;
        patience *= 2;
    }
}

/// The products of p-adic factors, as polynomials over the field.
struct Candidates<'a> {
    order: &'a Order,
    f: &'a Scaled,
    lattice: &'a IdealLattice,
    lifting: &'a Lifting<'a>,
}

impl Candidates<'_> {
    /// The factors of `f`, if each class gives one.
    fn confirmed(&self, mut classes: Vec<Vec<usize>>) -> Option<Vec<Scaled>> {
        let order = self.order;
        let lifted = self.lifting.factors();
        let ring = self.lifting.ring();
        // The largest factor is what the others leave.
        classes.sort_by_key(|class| class.iter().map(|&i| lifted[i].len() - 1).sum::<usize>());
        classes.pop();
        if classes.is_empty() {
            return Some(vec![Scaled {
                numerators: self.f.numerators.clone(),
                denominator: self.f.denominator.clone(),
            }]);
        }
        let multiple = |class: &Vec<usize>| {
            let product = univariate::product(&ring, &class.iter().map(|&i| lifted[i]).collect::<Vec<_>>());
            let element = |c: &Integer| self.lattice.short_element(&ring.product(c, self.lifting.lead()), &ring);
            product[..product.len() - 1].iter().map(element).collect::<Option<Vec<Coordinates>>>()
        };
        let multiples: Vec<Vec<Coordinates>> = classes.par_iter().map(multiple).collect::<Option<_>>()?;
        let slope = derivative(&order.modulus);
        let mut rest: Vec<Coordinates> = self.f.numerators.iter().map(|c| order.product(c, &slope)).collect();
        let lead = rest[rest.len() - 1].clone();
        let mut inverse_of_lead = order.inverse_of_derivative();
        inverse_of_lead.denominator *= &self.f.denominator;
        let mut found = Vec::new();
        for mut multiple in multiples {
            multiple.push(lead.clone());
            let factor = order.times_constant(&multiple, &inverse_of_lead);
            rest = order.exact_quotient(rest, &factor)?;
            found.push(factor);
        }
        found.push(order.times_constant(&rest, &inverse_of_lead));
        Some(found)
    }
}
