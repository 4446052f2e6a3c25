//! The way to a basis modulo one prime, and its record for further primes.
//!
//! A basis for grevlex is usually by far the cheapest. Other orders come from it: by FGLM in dimension 0,
//! and otherwise by a further run of F4.

use super::Size;
use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::groebner::f4::{self, Known, Trace};
use crate::groebner::{Generators, Supports, hilbert};
use crate::poly::{Exponent, Polynomial, TermOrder, degree};
use crate::quotient::{ModularAlgebra, fglm};

/// F4 in the order `first`, then a change to `target`, of whose basis the part without the first
/// `eliminated` variables is kept.
pub struct Route {
    /// With their terms in decreasing order for `first`.
    pub generators: Vec<Polynomial>,
    pub variables: usize,
    pub first: TermOrder,
    pub target: TermOrder,
    pub eliminated: usize,
    /// Whether the generators are monic, and a basis for `first` already.
    pub is_basis: bool,
}

#[derive(Default)]
pub struct Record {
    /// Runs of F4. Each after the first takes the coefficients of the one before, from these places.
    runs: Vec<(Vec<u32>, Trace)>,
    /// The supports of the last run's result, and whether FGLM follows.
    result: Option<(Supports, bool)>,
}

impl Route {
    /// The basis, and the size of the whole ideal. `None` if p divides a coefficient.
    pub fn follow(
        &self,
        zp: &Zp,
        mut record: Option<&mut Record>,
        context: Context<'_>,
    ) -> Result<Option<(Generators, Size)>> {
        let variables = self.variables;
        let Some(input) = Generators::from_polynomials(&self.generators, variables, &self.first, zp)? else {
            return Ok(None);
        };
        let mut run = |(input, places): (Generators, Vec<u32>), known: Known<'_>| {
            let trace = record.as_mut().and_then(|record| {
                record.runs.push((places, Trace::default()));
                record.runs.last_mut().map(|run| &mut run.1)
            });
            f4::run(input, known, trace, zp, context)
        };
        let mut basis = run((input, Vec::new()), if self.is_basis { Known::Basis } else { Known::Nothing })?;
        let size = hilbert::dimension_and_degree(variables, &basis.supports.leads());
        let is_done = self.first == self.target;
        let by_fglm = !is_done && size.0 == 0 && self.eliminated < variables && size.1 <= crate::tuning::FGLM_DEGREE;
        if !is_done {
            context.phase("change of order");
        }
        if !is_done && !by_fglm {
            // Homogeneous polynomials let F4 advance degree by degree in any order, and a basis for
            // grevlex stays one when it is made homogeneous, so the Hilbert series is known.
            let series = (self.first == TermOrder::Grevlex).then(|| hilbert::numerator(&basis.supports.leads()));
            let homogeneous = rewritten(basis, variables + 1, self.target.on_first(variables), |monomial, total| {
                [monomial, &[(total - degree(monomial)) as Exponent]].concat()
            });
            let converted = run(homogeneous, series.as_deref().map_or(Known::Nothing, Known::Series))?;
            basis = run(
                rewritten(converted, variables, self.target.clone(), |monomial, _| monomial[..variables].to_vec()),
                Known::Basis,
            )?;
        }
        if let Some(record) = record {
            record.result = Some((basis.supports.clone(), by_fglm));
        }
        Ok(Some((self.finish(basis, by_fglm, zp, context)?, size)))
    }

    /// The coefficients after the recorded runs of F4. `None` if the prime departs from the record.
    fn replayed(&self, record: &Record, zp: &Zp) -> Option<Vec<u32>> {
        record.runs.iter().try_fold(Generators::residues(&self.generators, zp)?, |values, (places, trace)| {
            trace.replay(if places.is_empty() { values } else { gathered(&values, places) }, zp)
        })
    }

    pub fn replay(&self, record: &Record, zp: &Zp, context: Context<'_>) -> Result<Option<Generators>> {
        let finish = |(coefficients, (supports, by_fglm)): (_, (Supports, bool))| {
            self.finish(Generators { supports, coefficients }, by_fglm, zp, context)
        };
        self.replayed(record, zp).zip(record.result.clone()).map(finish).transpose()
    }

    /// The coefficients of a basis with these supports.
    pub fn replay_values(
        &self,
        record: &Record,
        supports: &Supports,
        zp: &Zp,
        context: Context<'_>,
    ) -> Result<Option<Vec<u32>>> {
        if self.eliminated == 0 && matches!(record.result, Some((_, false))) {
            return Ok(self.replayed(record, zp));
        }
        Ok(self
            .replay(record, zp, context)?
            .filter(|basis| basis.supports == *supports)
            .map(|basis| basis.coefficients))
    }

    fn finish(&self, basis: Generators, by_fglm: bool, zp: &Zp, context: Context<'_>) -> Result<Generators> {
        if by_fglm {
            let converted = fglm::convert(&ModularAlgebra::new(basis, zp)?, &self.target, self.eliminated, context)?;
            return Ok(Generators::from_terms(converted, self.variables, &self.target));
        }
        let is_kept = |&i: &u32| basis.supports.lead(i)[..self.eliminated].iter().all(|&e| e == 0);
        Ok(if self.eliminated == 0 {
            basis
        } else {
            basis.selected(&basis.supports.indices().filter(is_kept).collect::<Vec<_>>())
        })
    }
}

fn gathered(values: &[u32], places: &[u32]) -> Vec<u32> {
    places.iter().map(|&place| values[place as usize - 1]).collect()
}

/// As [`Generators::rewritten`], with the place, counted from 1, that each coefficient came from.
fn rewritten(
    Generators { supports, coefficients }: Generators,
    variables: usize,
    term_order: TermOrder,
    rewrite: impl Fn(&[Exponent], u32) -> Vec<Exponent>,
) -> (Generators, Vec<u32>) {
    let numbered = Generators { supports, coefficients: (1..=coefficients.len() as u32).collect() };
    let Generators { supports, coefficients: places } = numbered.rewritten(variables, term_order, rewrite);
    (Generators { supports, coefficients: gathered(&coefficients, &places) }, places)
}
