//! The solutions of the general member: their number, their parametrization, or their formulas.

use rug::Rational;

use super::algebra::Question;
use super::coefficients::{factors, gcd, normalise, normalised, product, quotient};
use super::family::Family;
use super::ideals::Chain;
use super::task::{Solved, Task};
use crate::error::{Error, Result};
use crate::ideal::failed_check;
use crate::poly::{Polynomial, System, TermOrder, check_degree};
use crate::results::{Counts, Parametrization};

/// Whether Hermite's form may have missed a solution, since the characteristic divides its multiplicity.
fn may_miss(family: &Family, rank: usize, degree: usize) -> bool {
    rank < degree && family.ring.field.is_finite() && *family.ring.field.characteristic() <= degree
}

impl Chain<'_> {
    /// The answer from the basis for grevlex, and the number of solutions with multiplicity.
    fn ask(&mut self, family: &Family, question: Question<'_>) -> Result<(Solved, usize)> {
        let solved = self.solve(&Task { family, term_order: TermOrder::Grevlex, question, is_finite: true })?;
        let degree = solved.size(family.unknowns).1.to_usize().unwrap_or(usize::MAX);
        Ok((solved, degree))
    }

    fn counts(&self, degree: usize, count: usize) -> Counts {
        Counts { degree, count, certainty: self.certainty, ..Counts::of_factors(std::iter::empty()) }
    }

    pub fn count(&mut self, system: &System) -> Result<Counts> {
        let family = self.family(system)?;
        let (mut solved, degree) = self.ask(&family, Question::Count)?;
        if may_miss(&family, solved.answer.rank, degree) {
            let radical = self.separable_radical(&family)?;
            solved = self.ask(&radical, Question::Count)?.0;
        }
        Ok(self.counts(degree, solved.answer.rank))
    }

    /// A family with as many solutions, all simple, in characteristic p.
    ///
    /// It has a square-free eliminant for each unknown (Seidenberg). An irreducible factor may be a polynomial in
    /// x^q, for a power q of p. It becomes a q-th power when each parameter is replaced by its own q-th power.
    /// That permutes the points, and over a prime field it keeps the zeros of each condition.
    fn separable_radical(&mut self, family: &Family) -> Result<Family> {
        let p = family.ring.field.characteristic().to_u32_wrapping();
        let mut eliminants = Vec::new();
        for variable in 0..family.unknowns {
            let others: Vec<usize> = (0..family.unknowns).filter(|&i| i != variable).collect();
            let line = self.reduced(&family.with_first(&others), 1)?;
            let inseparability = |f: Polynomial| {
                let divides_all = |q: &u32| f.exponents().all(|monomial| monomial[0].is_multiple_of(*q));
                (
                    std::iter::successors(Some(1), |q: &u32| q.checked_mul(p))
                        .take_while(divides_all)
                        .last()
                        .unwrap_or(1),
                    f,
                )
            };
            let found = factors(&line.whole_ring(), &line.equations.generators[0], self.context)?;
            eliminants.push(found.into_iter().map(inseparability).collect::<Vec<_>>());
        }
        let twist = eliminants.iter().flatten().map(|factor| factor.0).max().unwrap_or(1);
        if twist > 1 && family.ring.field.generator().is_some() {
            return Err(Error::not_applicable(
                "the solutions are inseparable over the parameters, which needs a prime field; give values with `ReadOptions::at`",
            ));
        }
        let width = family.equations.variables;
        let twisted = |f: &Polynomial, power: u32| {
            check_degree(f.degree() * u64::from(power))?;
            let raised = |(i, &e): (usize, &u32)| if i < family.unknowns { e } else { e * power };
            Ok(f.with_exponents(width, |monomial, new| new.extend(monomial.iter().enumerate().map(raised))))
        };
        let mut equations =
            family.equations.generators.iter().map(|f| twisted(f, twist)).collect::<Result<Vec<_>>>()?;
        for (variable, factors) in eliminants.iter().enumerate() {
            let mut square_free = family.equations.one();
            for (q, factor) in factors {
                let root = factor.with_exponents(width, |monomial, new| {
                    new.extend((0..family.unknowns).map(|i| if i == variable { monomial[0] / q } else { 0 }));
                    new.extend(&monomial[1..]);
                });
                square_free = product(&family.whole_ring(), &square_free, &twisted(&root, twist / q)?)?;
            }
            equations.push(square_free);
        }
        Ok(family.with(family.unknowns, equations))
    }

    /// The parametrization, and the ring of its polynomials: one variable, and the parameters.
    pub fn parametrization(&mut self, system: &System) -> Result<(Parametrization, System)> {
        let family = self.family(system)?;
        let unknowns = system.unknown_count();
        let (solved, degree) = self.ask(&family, Question::Parametrization { helpers: family.unknowns - unknowns })?;
        let count = solved.answer.rank;
        if may_miss(&family, count, degree) || solved.cleared.is_empty() {
            return Err(Error::not_applicable(
                "the characteristic is too small to separate the solutions or to tell their multiplicities; `count_roots()` counts them",
            ));
        }
        let names = [&[system.unused_name("t")], system.parameters()].concat();
        let ring = System { parameter_count: system.parameter_count, ..System::over(&system.field, names) };
        let part = |index: usize| {
            let terms = solved.terms(0).filter(|term| usize::from(term.0[0]) == index);
            family.joined(1, terms.map(|(monomial, c)| (&monomial[1..], c)))
        };
        let mut parts: Vec<Polynomial> = (0..unknowns + 2).map(part).collect();
        normalise(&mut parts.iter_mut().map(|f| (&ring, f)).collect::<Vec<_>>());
        let numerators = parts.split_off(2);
        let lowered = parts[0].terms().filter(|term| term.1[0] > 0);
        let denominator = ring.polynomial(lowered.map(|(c, m)| (c * m[0], [&[m[0] - 1], &m[1..]].concat())))?;
        let line = family.with(1, []);
        let content = line.lifted(&gcd(&family.ring, &line.coefficients(&parts[0])?, self.context)?);
        let polynomial = normalised(&ring, quotient(&ring, &parts[0], &content).ok_or_else(failed_check)?);

        let mut factors = Vec::new();
        let mut missing = count;
        for multiplicity in 1..=degree {
            let factor = match missing {
                0 => break,
                _ if count == degree => polynomial.clone(),
                _ => {
                    let others = line.equations.combination(&parts[1], &-Rational::from(multiplicity), &denominator);
                    gcd(&ring, &[polynomial.clone(), others], self.context)?
                }
            };
            missing -= factor.lead()[0] as usize;
            factors.extend((factor.lead()[0] > 0).then_some((factor, multiplicity)));
        }
        let unit = |i: usize| (0..system.variables.len()).map(|j| u32::from(i == j)).collect::<Vec<_>>();
        let form = system.polynomial(solved.answer.form.iter().enumerate().map(|(i, &c)| (c, unit(i))))?;
        let counts = self.counts(degree, count);
        Ok((Parametrization { counts, form, polynomial, denominator, numerators, factors }, ring))
    }

    /// A numerator and a denominator for each unknown, unless there is no solution.
    pub fn formulas(&mut self, system: &System) -> Result<(Counts, Vec<[Polynomial; 2]>)> {
        let family = self.family(system)?;
        let (solved, degree) = self.ask(&family, Question::Basis { eliminated: 0 })?;
        if degree > 1 {
            return Err(Error::not_applicable(format!(
                "the general member has {degree} solutions with multiplicity, which no fractions give; use `parametrize()` or `count_roots()`, or give values with `ReadOptions::at`"
            )));
        }
        // The basis is `-denominator * x + numerator` for each unknown, from the last.
        let ring = &family.ring;
        let formula = |list: usize| {
            let mut denominator = solved.cleared[list].denominator.clone();
            let mut numerator = solved.cleared[list].numerators.get(1).cloned().map_or_else(|| ring.constant(0), Ok)?;
            normalise(&mut [(ring, &mut denominator), (ring, &mut numerator)]);
            Ok([numerator, denominator])
        };
        let values = (0..degree * system.unknown_count()).rev().map(formula).collect::<Result<_>>()?;
        Ok((self.counts(degree, degree), values))
    }
}
