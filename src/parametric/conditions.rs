//! The polynomials in the parameters that must not vanish.

use super::coefficients::{factors, is_constant, product, quotient};
use crate::context::Context;
use crate::error::Result;
use crate::poly::{Polynomial, System};

/// Distinct irreducible polynomials.
#[derive(Clone)]
pub struct Conditions {
    ring: System,
    list: Vec<Polynomial>,
}

impl Conditions {
    /// None yet, in the parameters of a system.
    pub fn new(system: &System) -> Self {
        Self { ring: system.parameter_ring(), list: Vec::new() }
    }

    pub fn list(&self) -> &[Polynomial] {
        &self.list
    }

    /// What is left of a polynomial that is not zero, without the factors that are known.
    pub fn unknown_part(&self, f: &Polynomial) -> Polynomial {
        let mut rest = f.clone();
        for factor in &self.list {
            while let Some(smaller) = quotient(&self.ring, &rest, factor) {
                rest = smaller;
            }
        }
        rest
    }

    /// Whether `f`, which is not zero, vanishes nowhere under these conditions.
    pub fn imply(&self, f: &Polynomial) -> bool {
        is_constant(&self.ring, &self.unknown_part(f))
    }

    /// `f` is not zero.
    pub fn add(&mut self, f: &Polynomial, context: Context<'_>) -> Result<()> {
        if !is_constant(&self.ring, f) {
            self.list.extend(factors(&self.ring, &self.unknown_part(f), context)?);
        }
        Ok(())
    }

    /// The short ones come first, since their factors tend to divide the long ones.
    pub fn add_all<'a>(&mut self, all: impl IntoIterator<Item = &'a Polynomial>, context: Context<'_>) -> Result<()> {
        let mut distinct: Vec<&Polynomial> = all.into_iter().collect();
        distinct.sort_by_key(|f| f.support.len());
        distinct.dedup();
        distinct.into_iter().try_for_each(|f| self.add(f, context))
    }

    pub fn product(&self) -> Result<Polynomial> {
        self.list.iter().try_fold(self.ring.constant(1)?, |all, f| product(&self.ring, &all, f))
    }

    /// As users get them: the simplest first, and with their ring.
    pub fn into_list(mut self) -> Vec<Polynomial> {
        self.list.sort_by_cached_key(|f| {
            let exponents: Vec<Vec<u32>> = f.exponents().map(<[u32]>::to_vec).collect();
            (f.degree(), f.support.len(), std::cmp::Reverse(exponents), f.coefficients.rationals().into_owned())
        });
        self.ring.attach(&mut self.list);
        self.list
    }
}
