//! A basis over a finite field as a task, and the record of the way to it for further primes.

use std::sync::Arc;

use super::Size;
use super::choice::{Arrival, Goal, Trip};
use super::passage::{self, Passage, Run};
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::{FiniteField, Generators, Supports};
use crate::poly::{Polynomial, TermOrder};

pub struct Route {
    /// With their terms in decreasing order for `first`.
    pub generators: Vec<Polynomial>,
    pub variables: usize,
    /// The order in which F4 is likeliest to be quick.
    pub first: TermOrder,
    pub goal: Goal,
}

/// What further primes repeat.
#[derive(Default)]
pub enum Record {
    /// The route has steps that leave no trace, so each prime follows it anew.
    #[default]
    Nothing,
    Runs {
        runs: Vec<Arc<Run>>,
        /// Of the last run's result.
        supports: Box<Supports>,
        /// Whether FGLM follows.
        by_fglm: bool,
    },
}

impl Route {
    /// The basis, and the size of the whole ideal. `None` if p divides a coefficient.
    pub fn follow<F: FiniteField>(
        &self,
        field: &F,
        record: Option<&mut Record>,
        context: Context<'_>,
    ) -> Result<Option<(Generators<F::Element>, Size)>> {
        let Some(generators) = Generators::from_polynomials(&self.generators, self.variables, &self.first, field)?
        else {
            return Ok(None);
        };
        let input = Passage { generators, runs: record.is_some().then(Vec::new) };
        let Arrival { basis, size, record: found } = Trip { input: &input, goal: &self.goal, field }.arrive(context)?;
        if let Some(record) = record {
            *record = found;
        }
        Ok(Some((basis, size)))
    }

    /// The basis modulo a further prime. `None` if that departs from the record.
    pub fn replay(&self, record: &Record, zp: &Zp, context: Context<'_>) -> Result<Option<Generators>> {
        let Record::Runs { runs, supports, by_fglm } = record else {
            return Ok(self.follow(zp, None, context)?.map(|found| found.0));
        };
        let finish = |coefficients| {
            self.goal.finish(Generators { supports: (**supports).clone(), coefficients }, *by_fglm, zp, context)
        };
        self.replayed(runs, zp).map(finish).transpose()
    }

    /// The coefficients of a basis with these supports.
    pub fn replay_values(
        &self,
        record: &Record,
        supports: &Supports,
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<Option<Vec<u32>>> {
        if let (Record::Runs { runs, by_fglm: false, .. }, 0) = (record, self.goal.eliminated) {
            return Ok(self.replayed(runs, zp));
        }
        let basis = self.replay(record, zp, context)?;
        Ok(basis.filter(|basis| basis.supports == *supports).map(|basis| basis.coefficients))
    }

    fn replayed(&self, runs: &[Arc<Run>], zp: &Zp) -> Option<Vec<u32>> {
        passage::replay(runs, Generators::residues(&self.generators, zp)?, zp)
    }
}
