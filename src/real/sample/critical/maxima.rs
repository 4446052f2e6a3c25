//! Finitely many points, among which are all local maxima of the potential on the real zeros of some polynomials.
//!
//! Where the gradients are independent, a maximum solves Lagrange's equations. A maximum that lies in a smaller set,
//! such as that of the singular points, is also one on that set. So the search goes on there, through the prime
//! ideals of lower and lower dimension (Aubry, Rouillier and Safey El Din, 2002). Each system is checked to
//! have finitely many solutions, and nothing else is assumed.

use super::potential::Potential;
use crate::context::Context;
use crate::decompose::minimal_primes;
use crate::error::Result;
use crate::field::Rationals;
use crate::ideal::{Ideal, failed_check};
use crate::poly::{Polynomial, TermOrder};
use crate::real::sample::exact::{Finite, Point, Trust, is_small};
use crate::real::sample::polynomials::{Poly, degree, gradient, ideal_of, maximal_minors};
use crate::real::sample::set::Set;
use crate::results::Certainty;

/// What the zeros have turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// The points are all of them.
    Finite,
    /// A complete intersection with finitely many singular points.
    Smooth,
    /// Anything else. Points that an earlier call has given are left out.
    Decomposed,
    /// Anything else, where no decomposition was wanted. Points are missing.
    Irregular,
    /// Some smooth part has infinitely many critical points. Points are missing.
    BadCentre,
}

pub struct Maxima<'a> {
    set: &'a Set,
    potential: &'a Potential,
    /// The bases of the prime ideals that have been searched.
    seen: Vec<Vec<Polynomial>>,
    points: Vec<Point>,
    pub certainty: Certainty,
    context: Context<'a>,
}

impl<'a> Maxima<'a> {
    pub fn new(set: &'a Set, potential: &'a Potential, context: Context<'a>) -> Self {
        Self { set, potential, seen: Vec::new(), points: Vec::new(), certainty: Certainty::Proved, context }
    }

    pub fn on(&mut self, equations: &[Poly], may_decompose: bool) -> Result<(Vec<Point>, Extent)> {
        let variables = self.set.variables;
        let extent = match self.directly(equations)? {
            None if equations.len() >= variables => Extent::Finite,
            None => Extent::Smooth,
            Some(_) if equations.is_empty() => Extent::BadCentre,
            Some(_) if !may_decompose => Extent::Irregular,
            Some(rest) if self.by_primes(&rest)? => Extent::Decomposed,
            Some(_) => Extent::BadCentre,
        };
        Ok((std::mem::take(&mut self.points), extent))
    }

    /// Adds the real solutions of a system whose last unknowns are the variables, if they are finitely many.
    fn add_solutions(&mut self, unknowns: usize, system: &[Poly]) -> Result<bool> {
        let found = Finite::solve(unknowns, system, self.set.variables, Trust::List, self.context)?;
        let Some(Finite { points, certainty }) = found else { return Ok(false) };
        self.points.extend(points);
        self.certainty = self.certainty.and(certainty);
        Ok(true)
    }

    fn add_critical_points(&mut self, equations: &[Poly], normals: &[Poly], unit: Option<&Poly>) -> Result<bool> {
        let (unknowns, system) = self.potential.critical_system(equations, normals, unit);
        self.add_solutions(unknowns, &system)
    }

    /// Takes the equations as they are, and gives those of any set that is still to be searched.
    fn directly(&mut self, equations: &[Poly]) -> Result<Option<Vec<Poly>>> {
        let variables = self.set.variables;
        let mut rest = equations.to_vec();
        if equations.len() < variables {
            if !self.add_critical_points(equations, equations, None)? {
                return Ok(Some(rest));
            }
            let rows: Vec<Vec<Poly>> = equations.iter().map(gradient).collect();
            rest.extend(maximal_minors(&rows, variables, self.context)?);
        }
        Ok((!self.add_solutions(variables, &rest)?).then_some(rest))
    }

    /// False if the centre is a bad one.
    fn by_primes(&mut self, equations: &[Poly]) -> Result<bool> {
        let variables = self.set.variables;
        let is_proved = self.context.certifies() || is_small(variables, equations);
        let context = self.context.certifying(is_proved);
        self.certainty = self.certainty.and(if is_proved { Certainty::Proved } else { Certainty::Probable });
        let ideal = ideal_of(variables, equations).reduced(context)?;
        if ideal.size().0 <= 0 {
            return self.add_solutions(variables, equations);
        }
        for prime in minimal_primes(&ideal, equations.len(), context)? {
            if !self.seen.contains(&prime.generators) {
                self.seen.push(prime.generators.clone());
                if !self.on_prime(&prime, context)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn on_prime(&mut self, prime: &Ideal, context: Context<'_>) -> Result<bool> {
        let variables = self.set.variables;
        let generators: Vec<Poly> = prime.generators.iter().map(|f| prime.sparse(f)).collect();
        let remainders = |polynomials: Vec<Poly>| -> Result<Vec<Poly>> {
            let dividends: Vec<Polynomial> = polynomials.iter().map(|f| prime.polynomial(f)).collect();
            Ok(prime.divide(&dividends, &TermOrder::Grevlex, context)?.iter().map(|f| prime.sparse(f)).collect())
        };
        let dimension = prime.size().0 as usize;
        if dimension == 0 {
            return self.add_solutions(variables, &generators);
        }
        // Where a strict constraint vanishes throughout, or q, there is no point that this stratum is searched for.
        let strict = self.set.constraints.iter().filter(|own| own.relation.is_strict()).map(|own| own.f.clone());
        if remainders(strict.chain([self.potential.distance().clone()]).collect())?.iter().any(Poly::is_zero) {
            return Ok(true);
        }
        // Generators with independent gradients cut out the set wherever one of their minors is not zero.
        let mut normals: Vec<Poly> = Vec::new();
        let mut minors = remainders(maximal_minors(&[], variables, context)?)?;
        for generator in &generators {
            if normals.len() + dimension < variables {
                let rows: Vec<Vec<Poly>> = normals.iter().chain([generator]).map(gradient).collect();
                let mut larger = remainders(maximal_minors(&rows, variables, context)?)?;
                larger.retain(|minor| !minor.is_zero());
                if !larger.is_empty() {
                    minors = larger;
                    normals.push(generator.clone());
                }
            }
        }
        if !self.add_critical_points(&generators, &normals, None)? {
            minors = vec![minors.into_iter().min_by_key(degree).ok_or_else(failed_check)?];
            let unit = minors[0].times(&Rationals, self.potential.distance());
            if !self.add_critical_points(&generators, &normals, Some(&unit))? {
                return Ok(false);
            }
        }
        let singular = [generators, minors].concat();
        Ok(self.add_solutions(variables, &singular)? || self.by_primes(&singular)?)
    }
}
