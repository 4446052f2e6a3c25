//! The number of solutions modulo a prime, with no more work than counting needs.
//!
//! Any order will do. And where k + 1 equations have k variables to themselves, as the point of contact
//! in a condition of tangency, those variables can be eliminated from them alone. That leaves a system
//! in the shared variables. It has as many solutions, with the same multiplicities, if at each of them
//! every eliminated variable is given by an equation that is linear in it. This is checked.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::blocks::variables_of;
use super::choice::Goal;
use super::{Ideal, Size};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::groebner::{Generators, Supports};
use crate::modular::Primes;
use crate::poly::{Exponent, TermOrder, Terms, degree};
use crate::quotient::{FiniteAlgebra, ModularAlgebra};
use crate::tuning::{LONG_ODDS, QUICK_WORK};
use crate::turns::{Rival, race, within};
use crate::univariate::{Poly, QuotientRing, gcd, minus};

/// Variables, and the equations in which they occur. There is one more of those.
struct Group {
    variables: Vec<usize>,
    equations: Vec<u32>,
}

/// Groups with no equation in common. They count only if they are several, and hold most variables.
fn private_groups(supports: &Supports) -> Option<Vec<Group>> {
    let mut equations_of = vec![Vec::new(); supports.variables()];
    for equation in supports.indices() {
        variables_of(supports, equation).into_iter().for_each(|variable| equations_of[variable].push(equation));
    }
    let mut alike = BTreeMap::<Vec<u32>, Vec<usize>>::new();
    for (variable, equations) in equations_of.into_iter().enumerate() {
        alike.entry(equations).or_default().push(variable);
    }
    let mut groups: Vec<Group> = Vec::new();
    for (equations, variables) in alike {
        let is_apart = groups.iter().flat_map(|group| &group.equations).all(|taken| !equations.contains(taken));
        if is_apart && equations.len() == variables.len() + 1 {
            groups.push(Group { variables, equations });
        }
    }
    let private: usize = groups.iter().map(|group| group.variables.len()).sum();
    (groups.len() > 1 && 2 * private > supports.variables() && private < supports.variables()).then_some(groups)
}

/// A system in the shared variables.
struct Projection {
    generators: Generators,
    /// For each eliminated variable, its coefficients in the equations that are linear in it.
    coefficients: Vec<Vec<Terms<u32>>>,
}

impl Projection {
    fn new(input: &Generators, groups: &[Group], zp: &Zp, context: Context<'_>) -> Result<Self> {
        let is_shared = |i: &usize| groups.iter().all(|group| !group.variables.contains(i));
        let shared: Vec<usize> = (0..input.supports.variables()).filter(is_shared).collect();
        let part = |equations: &[u32], variables: &[usize]| {
            let narrow = |monomial: &[Exponent], _| variables.iter().map(|&i| monomial[i]).collect();
            input.selected(equations).rewritten(variables.len(), TermOrder::Grevlex, narrow)
        };
        let is_common = |i: &u32| groups.iter().all(|group| !group.equations.contains(i));
        let mut generators = part(&input.supports.indices().filter(is_common).collect::<Vec<_>>(), &shared);
        let mut coefficients = Vec::new();
        for group in groups {
            let count = group.variables.len();
            let goal =
                Goal { target: Some(TermOrder::Grevlex.after_eliminating(count, shared.len())), ..Goal::default() };
            let (basis, _) =
                goal.reach(part(&group.equations, &[&group.variables[..], &shared].concat()), zp, context)?;
            let mut own = vec![Vec::new(); count];
            for f in basis.to_terms().iter().filter(|f| degree(&f[0].0[..count]) <= 1) {
                let private = &f[0].0[..count];
                let leading = f.iter().filter(|term| term.0[..count] == *private);
                let coefficient: Terms<u32> = leading.map(|(monomial, c)| (monomial[count..].to_vec(), *c)).collect();
                match private.iter().position(|&e| e == 1) {
                    Some(variable) => own[variable].push(coefficient),
                    None => generators.push_terms(coefficient),
                }
            }
            coefficients.extend(own);
        }
        Ok(Self { generators, coefficients })
    }

    /// The size of the whole system, unless the check fails.
    fn size(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Size>> {
        let (basis, size) = Goal::default().reach(self.generators.clone(), zp, context)?;
        if size.0 != 0 {
            return Ok((size.0 < 0).then_some(size));
        }
        let Some((_, presentation)) = ModularAlgebra::new(basis, zp)?.generated(context)? else { return Ok(None) };
        let ring = QuotientRing::new(zp, &presentation.modulus);
        let mut monomials = Monomials { ring, coordinates: presentation.coordinates(zp), known: FxHashMap::default() };
        for coefficients in &self.coefficients {
            // Its roots are the solutions at which all coefficients so far vanish.
            let mut common = presentation.modulus.clone();
            for coefficient in coefficients {
                context.check_cancelled()?;
                if common.len() > 1 {
                    let add = |sum, (monomial, c): &(Vec<Exponent>, u32)| minus(zp, sum, *c, monomials.value(monomial));
                    common = gcd(zp, common, coefficient.iter().fold(Vec::new(), add));
                }
            }
            if common.len() > 1 {
                return Ok(None);
            }
        }
        Ok(Some(size))
    }
}

/// The values of monomials in a presented algebra.
struct Monomials<'a> {
    ring: QuotientRing<'a, Zp>,
    coordinates: Vec<Poly<Zp>>,
    known: FxHashMap<Vec<Exponent>, Poly<Zp>>,
}

impl Monomials<'_> {
    fn value(&mut self, monomial: &[Exponent]) -> &Poly<Zp> {
        let mut divisor = vec![0; monomial.len()];
        self.known.entry(divisor.clone()).or_insert_with(|| vec![1]);
        for variable in (0..monomial.len()).flat_map(|i| std::iter::repeat_n(i, monomial[i].into())) {
            let before = divisor.clone();
            divisor[variable] += 1;
            if !self.known.contains_key(&divisor) {
                self.known
                    .insert(divisor.clone(), self.ring.multiply(&self.known[&before], &self.coordinates[variable]));
            }
        }
        &self.known[monomial]
    }
}

fn size(input: &Generators, zp: &Zp, context: Context<'_>) -> Result<Size> {
    let whole = |context: Context<'_>| Goal::default().reach(input.clone(), zp, context).map(|found| found.1);
    let Some(groups) = private_groups(&input.supports) else { return whole(context) };
    if let Some(size) = within(QUICK_WORK, context, whole)? {
        return Ok(size);
    }
    let project = |context: Context<'_>| Projection::new(input, &groups, zp, context);
    let Some(projection) = within(QUICK_WORK * groups.len() as u64, context.nested(), project)? else {
        return whole(context);
    };
    let rivals =
        [Rival::new("F4 on the whole system", LONG_ODDS, |context| whole(context).map(|size| Some(Some(size))))];
    let name = "counting without the variables that few equations have";
    race(name, |context| projection.size(zp, context), &rivals, context)?.map_or_else(|| whole(context), Ok)
}

impl Ideal {
    /// The size modulo one random prime, of an ideal over Q. In a positive dimension the degree is given as 0.
    pub fn sample_size(&self, context: Context<'_>) -> Result<Size> {
        let first = self.cheapest_term_order();
        let generators = self.sorted(&first);
        for zp in Primes::new(context.salted("sample").random()) {
            if let Some(input) = Generators::from_polynomials(&generators, self.variables, &first, &zp)? {
                return size(&input, &zp, context);
            }
        }
        Err(Error::limit("every prime divides a coefficient"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::System;

    fn projected_size(text: &str) -> Option<Size> {
        let system: System = text.parse().unwrap();
        let zp = Zp::new(536_870_909);
        let context = Context::for_tests(2);
        let input = Generators::from_polynomials(&system.polynomials, system.width(), &TermOrder::Grevlex, &zp);
        let input = input.unwrap().unwrap();
        let projection = Projection::new(&input, &private_groups(&input.supports).unwrap(), &zp, context).unwrap();
        projection.size(&zp, context).unwrap()
    }

    #[test]
    fn two_conics_have_four_common_tangents() {
        let first = "v = a*u + b, u^2 + 2*v^2 = 3, u + 2*v*a";
        let second = "y = a*x + b, (x - 5)^2 + x*y + y^2 = 2, 2*(x - 5) + y + (x + 2*y)*a";
        assert_eq!(projected_size(&format!("{first}, {second}")), Some((0, 4.into())));
    }

    #[test]
    fn a_projection_that_joins_solutions_is_refused() {
        assert_eq!(projected_size("u^2 + v = a + 1, v = 3*u^2, u^2*v = b, x + y = a, x - y = b, x*y = 7"), None);
    }
}
