//! The entry points. A field with too few points to evaluate at is extended, and the result is
//! brought back as products of conjugates.

use super::domain::{Domain, Finite, Polynomials};
use super::finite::DistinctDegrees;
use super::gcd::gcd_of_all;
use super::support::Support;
use super::{Factors, Fault, Job, Outcome, multivariate};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Arithmetic, BigModulus, Logarithms, Rationals, WordPrime, Zp};
use crate::numeric::ball::log_of;
use crate::poly::Sparse;
use crate::tuning;
use crate::univariate::{CoefficientField, Extension, Poly, is_square_free, trimmed};

#[derive(Clone, Copy)]
pub enum Task {
    Factor,
    Gcd,
}

impl Task {
    /// A gcd comes as a list of one.
    fn run<F: Domain>(self, field: &F, inputs: Polynomials<F>, job: Job<'_>) -> Outcome<Factors<F::Element>> {
        match self {
            Self::Factor => multivariate::factors(field, &inputs[0], job),
            Self::Gcd => Ok(vec![(gcd_of_all(field, inputs, job.context)?, 1)]),
        }
    }
}

pub trait Factoring: Domain {
    fn run(&self, task: Task, inputs: Polynomials<Self>, job: Job<'_>) -> Outcome<Factors<Self::Element>> {
        task.run(self, inputs, job)
    }

    /// The monic irreducible factors of a polynomial that is not zero.
    fn factors(&self, f: &Sparse<Self::Element>, job: Job<'_>) -> Result<Factors<Self::Element>> {
        self.run(Task::Factor, vec![f.clone()], job).map_err(explain)
    }

    /// The monic gcd of a list that is not empty.
    fn gcd(&self, polynomials: Polynomials<Self>, context: Context<'_>) -> Result<Sparse<Self::Element>> {
        Ok(self.run(Task::Gcd, polynomials, Job { context, by_berlekamp: false }).map_err(explain)?.remove(0).0)
    }
}

fn explain(fault: Fault) -> Error {
    match fault {
        Fault::Error(error) => error,
        Fault::Unlucky => Error::limit(
            "all random points were unlucky; the polynomials may have too many terms, or try another `Options::seed`",
        ),
    }
}

impl Factoring for Rationals {}
impl Factoring for Extension<Rationals> {}
impl Factoring for Extension<BigModulus> {}

impl Factoring for BigModulus {
    fn run(&self, task: Task, inputs: Polynomials<Self>, job: Job<'_>) -> Outcome<Factors<Self::Element>> {
        let (Task::Gcd, Some(p)) = (task, self.0.to_i64()) else { return task.run(self, inputs, job) };
        let words = inputs.iter().map(|f| f.map(rug::Integer::to_u64_wrapping)).collect();
        Ok(vec![(gcd_of_all(&WordPrime(p as u64), words, job.context)?.map(|&c| c.into()), 1)])
    }
}

impl Factoring for Zp {
    fn run(&self, task: Task, inputs: Polynomials<Self>, job: Job<'_>) -> Outcome<Factors<u32>> {
        run_in_extensions(self, task, inputs, job)
    }
}

impl Factoring for Extension<Zp> {
    fn run(&self, task: Task, inputs: Polynomials<Self>, job: Job<'_>) -> Outcome<Factors<Vec<u32>>> {
        run_in_extensions(self, task, inputs, job)
    }
}

/// The first of `candidates`, which are monic, that is irreducible over a finite field.
pub fn first_irreducible<F: CoefficientField>(
    field: &F,
    candidates: impl Iterator<Item = Poly<F>>,
    context: Context<'_>,
) -> Result<Poly<F>> {
    for f in candidates.filter(|f| is_square_free(field, f)) {
        if DistinctDegrees::new(field, &f, context.nested())?.degrees().count() == 1 {
            return Ok(f);
        }
    }
    Err(Error::limit("no irreducible polynomial was found"))
}

fn run_in_extensions<F: Finite>(
    field: &F,
    task: Task,
    inputs: Polynomials<F>,
    job: Job<'_>,
) -> Outcome<Factors<F::Element>> {
    let bits = log_of(&field.size());
    let mut random = job.context.random();
    let is_univariate = (0..inputs[0].variables).filter(|&i| inputs.iter().any(|f| f.degree(i) > 0)).count() <= 1;
    let mut degrees = tuning::EVALUATION_FIELD_BITS.map(|wanted| (wanted / bits).ceil() as usize).to_vec();
    // A grid needs only enough values for each variable, where a sparse search needs one for each term.
    let fits_grid = |f: &Sparse<F::Element>| {
        let support = Support::of(f);
        f.is_zero() || (support.is_dense() && field.size() / tuning::POINTS_PER_DENSE_DEGREE >= support.total_degree)
    };
    let suffices = is_univariate || (degrees[0] > 1 && matches!(task, Task::Gcd) && inputs.iter().all(fits_grid));
    degrees.splice(..0, suffices.then_some(1));
    degrees.dedup();
    for degree in degrees {
        let outcome = if degree == 1 {
            task.run(field, inputs.clone(), job)
        } else {
            let candidates =
                std::iter::repeat_with(|| (0..degree).map(|_| field.draw(&mut random)).chain([field.one()]).collect());
            let larger = Extension { base: field.clone(), modulus: first_irreducible(field, candidates, job.context)? };
            job.context.note(format_args!("evaluating in the extension of degree {degree}"));
            let embedded = inputs.iter().map(|f| f.map(|c| trimmed(vec![c.clone()]))).collect();
            run_with_tables(&larger, task, embedded, job).map(|factors| descend(&larger, factors))
        };
        if !matches!(outcome, Err(Fault::Unlucky)) {
            return outcome;
        }
    }
    Err(Fault::Unlucky)
}

fn run_with_tables<F: Finite>(
    field: &F,
    task: Task,
    inputs: Polynomials<F>,
    job: Job<'_>,
) -> Outcome<Factors<F::Element>> {
    if field.size() > tuning::LARGEST_TABLED_FIELD {
        return task.run(field, inputs, job);
    }
    let (tabled, elements, index) = Logarithms::new(field, &mut job.context.random());
    let factors = task.run(&tabled, inputs.iter().map(|f| f.map(|c| index[c])).collect(), job)?;
    Ok(factors.into_iter().map(|(f, multiplicity)| (f.map(|&c| elements[c as usize].clone()), multiplicity)).collect())
}

/// The product of each orbit of Frobenius on the monic factors.
fn descend<F: CoefficientField>(larger: &Extension<F>, mut factors: Factors<Poly<F>>) -> Factors<F::Element> {
    let size = larger.base.size();
    let mut found = Vec::new();
    while let Some((first, multiplicity)) = factors.pop() {
        let conjugates = std::iter::successors(Some(first.clone()), |f| {
            Some(f.map(|c| larger.power(c, &size))).filter(|next| *next != first)
        });
        let product = conjugates.skip(1).fold(first.clone(), |product, conjugate| {
            factors.retain(|other| other.0 != conjugate);
            product.times(larger, &conjugate)
        });
        debug_assert!(product.terms.values().all(|c| c.len() == 1));
        found.push((product.map(|c| c[0].clone()), multiplicity));
    }
    found
}
