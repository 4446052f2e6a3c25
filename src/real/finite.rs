//! Problems with infinitely many complex solutions, of which perhaps finitely many are real and feasible.
//!
//! That is common with absolute values: `abs(x) + abs(2x) = x` holds for all x on a wrong branch.
//!
//! On an irreducible set of positive dimension, let h be the product of the inequalities that do
//! not vanish on it and of polynomials that vanish at its singular points. Where h is not zero, the
//! real points form a manifold, and each sign is constant on each connected piece. The function
//! h / (1 + |x - a|^2)^k tends to zero at the edge of a piece and at infinity, so it has a critical
//! point in each (Hong, 2010). If one of those is feasible, so are infinitely many points. If none
//! is, the search goes on where a factor of h vanishes, in a lower dimension.

use rand::Rng;
use rug::Rational;

use crate::context::{Context, Progress};
use crate::decompose::decompose;
use crate::error::Result;
use crate::field::Rationals;
use crate::ideal::Ideal;
use crate::options::Options;
use crate::poly::conditions::Conditions;
use crate::poly::{Polynomial, Sparse, System};
use crate::results::{Basis, Certainty};
use crate::solvers::stated_dimension;

/// The search is made only where it takes seconds at most, since the alternative is a prompt refusal.
/// These bound the unknowns, the product of the degrees of the equations, and the sets that are looked at.
const MOST_UNKNOWNS: usize = 10;
const LARGEST_BEZOUT_NUMBER: u64 = 256;
const MOST_COMPONENTS: usize = 200;
/// The same for a rough count of the critical points on one set.
const MOST_CRITICAL_POINTS: f64 = 300.0;
/// The centre a has integer coordinates up to this size. A bad one is noticed, for it gives infinitely many critical points.
const LARGEST_CENTRE: i32 = 20;

pub enum Outcome {
    /// These equations have finitely many solutions, among which are all the feasible ones.
    Finite(Vec<Polynomial>, Certainty),
    Infinite,
    Undecided,
}

/// Whether a system with finitely many complex solutions has a feasible one, and how sure that is.
pub type Decide<'a> = &'a dyn Fn(&System) -> Result<(bool, Certainty)>;

/// `system` has inequalities and no helpers.
pub fn feasible_set(
    system: &System,
    decide: Decide<'_>,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Outcome> {
    let bezout = system.polynomials.iter().fold(1_u64, |product, f| product.saturating_mul(f.degree().max(1)));
    let is_real_field =
        system.field.generator().is_none() || system.field.radicals().is_some_and(|radicals| radicals.is_real);
    if system.variables.len() > MOST_UNKNOWNS || bezout > LARGEST_BEZOUT_NUMBER || !is_real_field {
        return Ok(Outcome::Undecided);
    }
    let options = &*options.proving_if_small(&[system], &[])?;
    let context = options.context(system, progress)?.nested();
    let for_primes = Options { minimal: true, certify: options.certify, seed: options.seed, ..Options::default() };
    let mut pending = vec![system.polynomials.clone()];
    let mut seen: Vec<Vec<Polynomial>> = Vec::new();
    let mut points = Vec::new();
    let mut certainty = Certainty::Proved;
    while let Some(polynomials) = pending.pop() {
        let part = System { polynomials, conditions: Conditions::default(), ..system.clone() };
        let found = decompose((&part).into(), &for_primes, progress)?;
        certainty = certainty.and(found.certainty);
        for prime in found.components.into_iter().map(|component| component.prime) {
            if seen.contains(&prime.system.polynomials) {
                continue;
            }
            seen.push(prime.system.polynomials.clone());
            let component = Component::new(&prime, context);
            if prime.dimension == 0 {
                points.push(component.ideal);
                continue;
            }
            let (normals, factors) = component.normals_and_factors(system)?;
            if seen.len() > MOST_COMPONENTS || component.critical_count(&factors) > MOST_CRITICAL_POINTS {
                return Ok(Outcome::Undecided);
            }
            match decide(&component.critical_points(system, &normals, &factors)) {
                Ok((true, _)) => return Ok(Outcome::Infinite),
                Ok((false, sureness)) => certainty = certainty.and(sureness),
                Err(error) if stated_dimension(&error).is_some() => return Ok(Outcome::Undecided),
                Err(error) => return Err(error),
            }
            pending.extend(factors.into_iter().map(|factor| [&prime.system.polynomials[..], &[factor]].concat()));
        }
    }
    // The bases are exact, so a proof of their intersection is all that a proved result lacks.
    let context = context.certifying(certainty == Certainty::Proved);
    let union = Ideal::new(&system.field, system.width(), []).intersection_of(&points, context)?;
    Ok(Outcome::Finite(union.generators.iter().map(|f| system.reduced(f)).collect(), certainty))
}

/// An irreducible set.
struct Component<'a> {
    prime: &'a Basis,
    /// Its generators are a basis in the order of `prime`.
    ideal: Ideal,
    context: Context<'a>,
}

impl<'a> Component<'a> {
    fn new(prime: &'a Basis, context: Context<'a>) -> Self {
        let system = &prime.system;
        let generators = system.minimal_polynomial().into_iter().chain(system.polynomials.iter().cloned());
        Self { prime, ideal: Ideal::new(&system.field, system.width(), generators), context }
    }

    fn remainders(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        self.ideal.divide(polynomials, &self.prime.system.term_order(), self.context)
    }

    /// The rows of an echelon form of the Jacobian matrix, and the factors of h: the pivots and the inequalities.
    /// Where no pivot vanishes, the set is smooth and the rows span its normal space.
    fn normals_and_factors(&self, system: &System) -> Result<(Vec<Vec<Polynomial>>, Vec<Polynomial>)> {
        let ideal = &self.ideal;
        let gradient = |f: &Polynomial| -> Vec<Polynomial> {
            (0..system.variables.len()).map(|i| ideal.polynomial(&ideal.sparse(f).derivative(&Rationals, i))).collect()
        };
        let mut rows =
            self.prime.system.polynomials.iter().map(|f| self.remainders(&gradient(f))).collect::<Result<Vec<_>>>()?;
        let mut normals = Vec::new();
        let mut factors = self.remainders(&system.conditions.parts())?;
        let degree_in_variables =
            |f: &Polynomial| ideal.sparse(f).degree_in(&(0..system.variables.len()).collect::<Vec<_>>());
        loop {
            let places = (0..rows.len()).flat_map(|i| (0..system.variables.len()).map(move |j| (i, j)));
            let simplest =
                places.filter(|&(i, j)| !rows[i][j].is_zero()).min_by_key(|&(i, j)| degree_in_variables(&rows[i][j]));
            let Some((i, j)) = simplest else { break };
            let normal = rows.swap_remove(i);
            for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
                let cleared = |(own, above): (&Polynomial, &Polynomial)| {
                    Ok(ideal.combination(
                        &ideal.product(own, &normal[j])?,
                        &(-1).into(),
                        &ideal.product(above, &row[j])?,
                    ))
                };
                *row = self.remainders(&row.iter().zip(&normal).map(cleared).collect::<Result<Vec<_>>>()?)?;
            }
            factors.push(normal[j].clone());
            normals.push(normal);
        }
        let mut distinct = Vec::new();
        for factor in factors.iter().filter(|factor| degree_in_variables(factor) > 0) {
            let monic = system.reduced(&ideal.polynomial(&ideal.sparse(factor).monic(&Rationals)));
            distinct.extend((!distinct.contains(&monic)).then_some(monic));
        }
        Ok((normals, distinct))
    }

    fn critical_count(&self, factors: &[Polynomial]) -> f64 {
        let degree = self.prime.degree.to_f64();
        let along_a_line = factors.iter().map(|factor| factor.degree() as f64).sum::<f64>() + 2.0;
        degree * along_a_line.powi(self.prime.dimension as i32) * self.prime.system.field.degree() as f64
    }

    /// The points of the set at which the gradient of log h - k log q is normal to it, with q = 1 + |x - a|^2.
    /// The further unknowns are the reciprocals of the factors of h and of q, and a multiplier for each normal.
    fn critical_points(&self, system: &System, normals: &[Vec<Polynomial>], factors: &[Polynomial]) -> System {
        let variables = system.variables.len();
        let added = factors.len() + 1 + normals.len();
        let ring = System::over(&system.field, system.with_helpers(added).variables);
        let width = ring.width();
        let wide = |f: &Polynomial| {
            let spread = |monomial: &[u32]| [&monomial[..variables], &vec![0; added], &monomial[variables..]].concat();
            self.ideal.sparse(f).with_monomials(width, spread)
        };
        let unit = |index: usize| (0..width).map(|i| u32::from(i == index)).collect::<Vec<_>>();
        let mut random = self.context.random();
        let mut distance = Sparse::constant(width, Rational::from(1));
        for i in 0..variables {
            let offset = Sparse::univariate(
                width,
                i,
                vec![random.random_range(-LARGEST_CENTRE..=LARGEST_CENTRE).into(), 1.into()],
            );
            distance.add_multiple(&Rationals, &1.into(), &vec![0; width], &offset.times(&Rationals, &offset));
        }
        let decay = factors.iter().map(Polynomial::degree).sum::<u64>() / 2 + 1;
        let powers =
            factors.iter().map(|factor| (wide(factor), Rational::from(1))).chain([(distance, -Rational::from(decay))]);

        let mut equations: Vec<_> = self.prime.system.polynomials.iter().map(wide).collect();
        let mut gradient = vec![Sparse::new(width, []); variables];
        for (reciprocal, (factor, exponent)) in (variables..).map(unit).zip(powers) {
            let mut inverted = Sparse::constant(width, Rational::from(-1));
            inverted.add_multiple(&Rationals, &1.into(), &reciprocal, &factor);
            equations.push(inverted);
            for (i, entry) in gradient.iter_mut().enumerate() {
                entry.add_multiple(&Rationals, &exponent, &reciprocal, &factor.derivative(&Rationals, i));
            }
        }
        for (multiplier, normal) in (variables + factors.len() + 1..).map(unit).zip(normals) {
            for (entry, part) in gradient.iter_mut().zip(normal) {
                entry.add_multiple(&Rationals, &1.into(), &multiplier, &wide(part));
            }
        }
        let in_ring = |f: &Sparse<Rational>| ring.reduced(&self.ideal.polynomial(f));
        let polynomials = equations.iter().chain(&gradient).map(in_ring).collect();
        System { polynomials, conditions: system.conditions.map(|f| in_ring(&wide(f))), ..ring.clone() }
    }
}
