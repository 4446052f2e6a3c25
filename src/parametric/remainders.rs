//! Generic remainders and quotients.

use super::algebra::{Question, Rewriter, Value};
use super::coefficients::normalise;
use super::family::Family;
use super::fractions::{Exact, with_fractions};
use super::ideals::Chain;
use super::task::Task;
use crate::error::Result;
use crate::poly::{Polynomial, System, Terms};

/// A remainder and then any quotients, all to be divided by a polynomial in the parameters.
pub struct Divided {
    pub numerators: Vec<Polynomial>,
    pub denominator: Polynomial,
}

impl Divided {
    fn new(system: &System, mut numerators: Vec<Polynomial>, mut denominator: Polynomial) -> Self {
        let ring = system.parameter_ring();
        let mut all = vec![(&ring, &mut denominator)];
        all.extend(numerators.iter_mut().map(|f| (system, f)));
        normalise(&mut all);
        Self { numerators, denominator }
    }
}

impl Chain<'_> {
    /// The normal forms modulo the ideal of a system.
    pub fn normal_forms(&mut self, system: &System, polynomials: &[Polynomial]) -> Result<Vec<Divided>> {
        let unknowns = system.unknown_count();
        let family = self.family(system)?;
        let family = &self.eliminated(&family, unknowns)?;
        let question = Question::Remainders(polynomials);
        let solved =
            self.solve(&Task { family, term_order: system.order.term_order(unknowns), question, is_finite: false })?;
        let divided = |list: usize| {
            Divided::new(
                system,
                vec![family.joined(unknowns, solved.terms(list))],
                solved.cleared[list].denominator.clone(),
            )
        };
        Ok((0..polynomials.len()).map(divided).collect())
    }

    /// Divides by the polynomials of a system as they stand. Each must keep its lead.
    pub fn divided_as_given(&mut self, system: &System, polynomials: &[Polynomial]) -> Result<Vec<Divided>> {
        let family = &self.family(system)?;
        let term_order = system.order.term_order(family.unknowns);
        for g in &family.equations.generators {
            self.conditions.add(&family.leading_term(g, &term_order)?.1, self.context)?;
        }
        with_fractions(&family.ring, usize::MAX, self.context, &mut |fractions| {
            let mut rewriter = Rewriter::new(family.unknowns, term_order.clone());
            for g in &family.equations.generators {
                rewriter.add_given(&family.terms(g, fractions)?, fractions)?;
            }
            rewriter.activate((0..rewriter.rules.len()).collect());
            polynomials.iter().map(|f| divide(system, family, f, &mut rewriter, fractions)).collect()
        })
    }
}

/// The rules are those polynomials of the system that are not zero.
fn divide(
    system: &System,
    family: &Family,
    f: &Polynomial,
    rewriter: &mut Rewriter,
    fractions: &mut dyn Exact,
) -> Result<Divided> {
    let row = rewriter.row(&family.terms(f, fractions)?);
    let (remainder, steps) = rewriter.reduce(&[(Value::ONE, &row)], fractions)?;
    let places: Vec<usize> = (0..system.polynomials.len()).filter(|&i| !system.polynomials[i].is_zero()).collect();
    let mut parts = vec![Terms::new(); 1 + system.polynomials.len()];
    parts[0] = rewriter.terms(&remainder);
    for step in steps {
        // A step adds a multiple of a rule, where a quotient takes one away.
        let added = fractions.product(step.factor, rewriter.rules[step.rule].scale)?;
        let term = (rewriter.monomials.get(step.shift).to_vec(), fractions.product(added, Value::MINUS_ONE)?);
        parts[1 + places[step.rule]].push(term);
    }
    let cleared = fractions.cleared(&parts.iter().flatten().map(|term| term.1).collect::<Vec<_>>())?;
    let mut numerators = cleared.numerators.iter();
    let joined = parts
        .iter()
        .map(|part| family.joined(family.unknowns, part.iter().map(|term| &term.0[..]).zip(&mut numerators)));
    Ok(Divided::new(system, joined.collect(), cleared.denominator.clone()))
}
