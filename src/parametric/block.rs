//! The basis in a block order, with the parameters as the last variables.
//!
//! It is a basis over the rational functions too. It stays one at every point where, for each minimal leading
//! monomial in the unknowns, some member with that lead keeps its leading coefficient (Kalkbrener, 1997).

use super::Conditions;
use super::algebra::{Rewriter, Scalars};
use super::coefficients::gcd;
use super::family::Family;
use crate::context::Context;
use crate::error::{ErrorKind, Result};
use crate::field::Field;
use crate::ideal::{Ideal, failed_check};
use crate::modular::Primes;
use crate::poly::{Coefficients, Exponent, Polynomial, TermOrder, divides};
use crate::tuning::{BLOCK_BASIS_TERMS, BLOCK_BASIS_WORK, SAMPLING_BITS, SMALL_FIELD_PATIENCE};
use crate::turns::within;

/// The members of a basis that share a minimal lead, from the smallest leading coefficient on.
pub struct Corner {
    pub lead: Vec<Exponent>,
    pub members: Vec<Polynomial>,
    pub coefficients: Vec<Polynomial>,
}

impl Corner {
    /// The member whose leading coefficient adds the least to the conditions.
    pub fn simplest(&self, conditions: &Conditions) -> usize {
        let cost = |&index: &usize| {
            let new = conditions.unknown_part(&self.coefficients[index]);
            (new.degree(), new.support.len())
        };
        (0..self.members.len()).min_by_key(cost).unwrap_or(0)
    }
}

/// The reduced basis, without the minimal polynomial of any generator.
pub fn basis(family: &Family, term_order: &TermOrder, context: Context<'_>) -> Result<Vec<Polynomial>> {
    let (mut basis, (dimension, _)) = family.ideal().basis(&family.block_order(term_order), context)?;
    basis.drain(..usize::from(family.ring.field.generator().is_some() && dimension >= 0));
    Ok(basis)
}

/// Those of some members of a basis, which come by increasing lead.
pub fn corners(family: &Family, members: &[Polynomial], term_order: &TermOrder) -> Result<Vec<Corner>> {
    let mut corners: Vec<Corner> = Vec::new();
    for f in members {
        let (lead, coefficient) = family.leading_term(f, term_order)?;
        if !corners.iter().any(|corner| divides(&corner.lead, &lead)) {
            corners.push(Corner { lead: lead.clone(), members: Vec::new(), coefficients: Vec::new() });
        }
        if let Some(corner) = corners.last_mut().filter(|corner| corner.lead == lead) {
            corner.members.push(f.clone());
            corner.coefficients.push(coefficient);
        }
    }
    Ok(corners)
}

/// The reduced basis over the rational functions, from a basis there.
pub fn reduced<'a>(
    family: &Family,
    members: impl Iterator<Item = &'a Polynomial>,
    term_order: &TermOrder,
    scalars: &mut dyn Scalars,
) -> Result<Rewriter> {
    let members = members.map(|f| family.terms(f, scalars)).collect::<Result<_>>()?;
    Rewriter::of_basis(family.unknowns, term_order, members, scalars)
}

/// Adds conditions until the leading coefficients of no corner have a common zero under them.
pub fn cover(family: &Family, corners: &[Corner], conditions: &mut Conditions, context: Context<'_>) -> Result<()> {
    let context = context.nested();
    for corner in corners {
        conditions.add(&gcd(&family.ring, &corner.coefficients, context)?, context)?;
    }
    for corner in corners {
        if corner.coefficients.iter().any(|c| conditions.imply(c)) {
            continue;
        }
        let rests = corner.coefficients.iter().map(|c| conditions.unknown_part(c));
        let common_zeros = family.with(0, rests).ideal();
        if conditions.list().is_empty() || !common_zeros.has_power_of(&conditions.product()?, context)? {
            conditions.add(&corner.coefficients[corner.simplest(conditions)], context)?;
        }
    }
    Ok(())
}

/// How many times its usual work the exact route may take unasked.
pub fn patience(field: &Field) -> usize {
    let has_few_points = field.small_prime().is_some_and(|zp| zp.p >> SAMPLING_BITS == 0);
    if has_few_points { SMALL_FIELD_PATIENCE } else { 1 }
}

/// Whether the basis and its proof are cheap. Over Q that is judged modulo one prime.
pub fn is_cheap(family: &Family, term_order: &TermOrder, context: Context<'_>) -> Result<bool> {
    let ideal = family.ideal();
    let block_order = family.block_order(term_order);
    let terms = |context: Context<'_>| {
        let count = |ideal: &Ideal, term_order: &TermOrder| -> Result<usize> {
            Ok(ideal.basis(term_order, context)?.0.iter().map(|f| f.support.len()).sum())
        };
        if ideal.field.is_finite() {
            return count(&ideal, &block_order);
        }
        let image = modulo_a_prime(&ideal, context)?;
        let bits = |f: &Polynomial| f.coefficients.fractions().numerators.iter().map(|c| c.significant_bits()).max();
        let words = ideal.generators.iter().filter_map(bits).max().unwrap_or(0) as usize / 32 + 1;
        // The proof over Q goes through the homogenised equations.
        Ok(words * count(&homogenised(&image), &TermOrder::Grevlex)?.max(count(&image, &block_order)?))
    };
    let patience = patience(&ideal.field);
    match within(BLOCK_BASIS_WORK * patience as u64, context.nested().certifying(true), terms) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(false),
        outcome => Ok(outcome?.is_some_and(|terms| terms <= BLOCK_BASIS_TERMS * patience)),
    }
}

fn modulo_a_prime(ideal: &Ideal, context: Context<'_>) -> Result<Ideal> {
    for zp in Primes::new(context.random()) {
        let image = |f: &Polynomial| {
            Some(Polynomial::new(f.monomials.clone(), f.support.clone(), Coefficients::Residues(f.residues(&zp)?)))
        };
        if let Some(images) = ideal.generators.iter().map(image).collect::<Option<Vec<_>>>() {
            return Ok(Ideal::new(&Field::prime(zp.p)?, ideal.variables, images));
        }
    }
    Err(failed_check())
}

fn homogenised(ideal: &Ideal) -> Ideal {
    let form = |f: &Polynomial| {
        let total = f.degree() as u32;
        let missing = |monomial: &[u32]| total - monomial.iter().sum::<u32>();
        f.with_exponents(ideal.variables + 1, |monomial, new| new.extend(monomial.iter().chain(&[missing(monomial)])))
    };
    ideal.sibling(ideal.variables + 1, ideal.generators.iter().map(form))
}
