//! Counts the real solutions at single values of the parameter, rational or not.

use rug::Rational;

use super::{ends, in_one_variable};
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::poly::conditions::Inequality;
use crate::poly::{Order, Polynomial, Sparse, System};
use crate::real::solve;
use crate::results::{Certainty, Solutions};

/// A number of solutions, or `None` for infinitely many.
type Count = Option<usize>;

pub struct Fibres<'a> {
    /// A problem over the real numbers with one parameter.
    pub family: &'a System,
    pub options: &'a Options,
    pub progress: &'a dyn Progress,
}

impl Fibres<'_> {
    /// The real solutions unless they are infinitely many, and how sure that is.
    fn solved(&self, system: &System) -> Result<(Option<Solutions>, Certainty)> {
        match solve(system.into(), true, self.options, self.progress) {
            Ok(found) if found.counts.embedding.as_ref().is_some_and(|root| !root.value.im.is_zero()) => {
                Err(Error::not_applicable(format!(
                    "real solutions are counted for real coefficients, and those in {} are not; give the parameter a value with `ReadOptions::at`",
                    system.field
                )))
            }
            Ok(found) => {
                let certainty = found.counts.certainty;
                Ok((Some(found), certainty))
            }
            Err(error) if error.message().starts_with("there are infinitely many real solutions") => {
                let is_proved = self.options.proving_if_small(&[system], &[])?.certify;
                match is_proved && !self.options.certify {
                    true => {
                        Fibres { options: &Options { certify: true, ..self.options.clone() }, ..*self }.solved(system)
                    }
                    false => Ok((None, if is_proved { Certainty::Proved } else { Certainty::Probable })),
                }
            }
            Err(error) => Err(error),
        }
    }

    fn count(&self, system: &System) -> Result<(Count, Certainty)> {
        if system.nonzero.iter().any(Polynomial::is_zero) {
            return Ok((Some(0), Certainty::Proved));
        }
        self.solved(system).map(|(found, certainty)| (found.map(|found| found.list.len()), certainty))
    }

    pub fn count_at(&self, value: &Rational) -> Result<(Count, Certainty)> {
        let name = &self.family.parameters()[0];
        self.count(&self.family.at([value])?).map_err(|error| {
            let message = format!("at {name} = {value}: {}", error.message());
            error.reworded(message)
        })
    }

    /// The counts at the real roots of an irreducible polynomial. Each is the only one between two given ends.
    pub fn counts_at_roots(
        &self,
        minimal: &Sparse<Rational>,
        intervals: &[&[Rational]],
    ) -> Result<(Vec<Count>, Certainty)> {
        let coefficients = minimal.to_dense(0);
        if let [constant, slope] = &coefficients[..] {
            return self
                .count_at(&-Rational::from(constant / slope))
                .map(|(count, certainty)| (vec![count], certainty));
        }
        // With the parameter as one more unknown, one system has the solutions at all the roots.
        let parameter = self.family.unknown_count();
        let mut system = self.family.with_parameters_as_variables(Order::default())?;
        system.polynomials.push(in_one_variable(&system, parameter, coefficients));
        if let (Some(found), certainty) = self.solved(&system)? {
            let values: Vec<_> = found.list.iter().map(|solution| ends(&solution.coordinates[parameter])).collect();
            let within = |interval: &&[Rational]| {
                values.iter().filter(|[low, high]| interval[0] < *low && *high < interval[1]).count()
            };
            let counts: Vec<usize> = intervals.iter().map(within).collect();
            if counts.iter().sum::<usize>() == values.len() {
                return Ok((counts.into_iter().map(Some).collect(), certainty));
            }
        }
        // At some root they are infinitely many, or the digits do not show which root a solution belongs to.
        let mut counts = Vec::new();
        let mut certainty = Certainty::Proved;
        for interval in intervals {
            let sides = [vec![-interval[0].clone(), 1.into()], vec![interval[1].clone(), (-1).into()]];
            let mut confined = system.clone();
            let side = |side| Inequality { positive: in_one_variable(&system, parameter, side), is_strict: false };
            confined.conditions.inequalities.extend(sides.map(side));
            let (count, own) = self.count(&confined)?;
            counts.push(count);
            certainty = certainty.and(own);
        }
        Ok((counts, certainty))
    }
}
