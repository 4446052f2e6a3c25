//! The Galois group of one polynomial over Q, from its factors to what is printed.

use rug::{Integer, Rational};

use super::conjugates::{Conjugates, Pool};
use super::frobenius::Frobenius;
use super::{GaloisFactor, GaloisGroup, Group, Job, NumberedRoot, algebra, irreducible, numbering, product, splitting};
use crate::error::Result;
use crate::field::Rationals;
use crate::group::{Chain, Permutation};
use crate::options::GaloisMethod;
use crate::poly::{Polynomial, Sparse};
use crate::results::Certainty;

/// The roots of a polynomial over Q, numbered as they are printed.
pub struct Roots {
    pub list: Vec<NumberedRoot>,
    factors: Vec<Conjugates>,
    multiplicities: Vec<usize>,
    /// Takes each number to its root, with the roots factor after factor.
    labels: Permutation,
}

impl Roots {
    fn new(mut factors: Vec<Conjugates>, multiplicities: Vec<usize>, job: Job<'_>) -> Result<Self> {
        let (list, labels) = numbering::number(&mut factors, &multiplicities, job.options.digits, job.context)?;
        Ok(Self { list, factors, multiplicities, labels })
    }

    /// The roots of a primitive polynomial.
    pub fn of(f: Vec<Integer>, job: Job<'_>) -> Result<Self> {
        let (sampled, multiplicities): (Vec<Frobenius>, _) = irreducible::factors(f, job.context)?.into_iter().unzip();
        Self::new(isolated(&sampled, job)?, multiplicities, job)
    }

    /// The same with the Galois group.
    pub fn with_group(f: Vec<Integer>, job: Job<'_>) -> Result<(Self, Group)> {
        let found = if f.len() < 2 { Vec::new() } else { irreducible::factors(f, job.context)? };
        let (sampled, multiplicities) = found.into_iter().unzip();
        let (mut group, factors) = on_factors(sampled, job)?;
        let roots = Self::new(factors, multiplicities, job)?;
        let numbers = roots.labels.inverse();
        group.generators = group.generators.iter().map(|g| g.renamed(&numbers)).filter(|g| !g.is_identity()).collect();
        /// The stabilizer chain of a larger group costs more than a shorter list of generators is worth.
        const THINNED_ORDER_BITS: u32 = 256;
        let is_product = roots.factors.iter().filter(|factor| factor.degree() > 1).count() > 1;
        if is_product && group.order.significant_bits() < THINNED_ORDER_BITS {
            // Each layer of a product has left generators, and some are redundant.
            let mut chain = Chain::new(roots.list.len(), []);
            group.generators.retain(|g| chain.add(g));
        }
        Ok((roots, group))
    }

    /// The place of each root is its number.
    pub fn pool<'a>(&'a mut self, job: Job<'a>) -> Pool<'a> {
        let mut pool = Pool::new(&mut self.factors, false, job.context);
        pool.labels = self.labels.clone();
        pool
    }

    /// Each irreducible factor with the numbers of its roots, counted from 0 and increasing.
    pub fn by_factor(&self) -> Vec<(&[Integer], Vec<usize>)> {
        let numbers = self.labels.inverse();
        let mut unlisted = numbers.images();
        let mut own = |count: usize| {
            let mut roots: Vec<usize> = unlisted.by_ref().take(count).collect();
            roots.sort_unstable();
            roots
        };
        self.factors.iter().map(|factor| (&factor.polynomial[..], own(factor.degree()))).collect()
    }
}

fn isolated(sampled: &[Frobenius], job: Job<'_>) -> Result<Vec<Conjugates>> {
    sampled.iter().map(|factor| Conjugates::new(&factor.polynomial, job.context)).collect()
}

/// The primitive multiple of a polynomial in which one variable occurs, from the constant up.
pub fn primitive(f: &Sparse<Rational>, variable: usize) -> Vec<Integer> {
    if f.is_constant() { vec![1.into()] } else { f.primitive().0.to_dense(variable) }
}

pub fn group(f: &Polynomial, variable: usize, job: Job<'_>) -> Result<GaloisGroup> {
    let variables = job.system.variables.len();
    let (mut roots, group) =
        Roots::with_group(primitive(&Sparse::from_polynomial(&Rationals, f, variables), variable), job)?;
    let describe = |((factor, numbers), &multiplicity): ((&[Integer], Vec<usize>), &usize)| {
        let sparse = Sparse::univariate(variables, variable, factor.iter().map(Rational::from).collect());
        GaloisFactor::new(sparse.to_polynomial(&Rationals, job.system), multiplicity, &numbers)
    };
    let factors = roots.by_factor().into_iter().zip(&roots.multiplicities).map(describe).collect();
    let field = job.options.splitting_field.then(|| splitting::field(&group, &mut roots.pool(job))).transpose()?;
    Ok(GaloisGroup { splitting_field: field, ..GaloisGroup::new(f, group, factors, roots.list) })
}

/// The group on the roots, factor after factor, and those roots.
fn on_factors(mut sampled: Vec<Frobenius>, job: Job<'_>) -> Result<(Group, Vec<Conjugates>)> {
    if sampled.is_empty() {
        let order = Integer::from(1);
        let name = "C1".to_owned();
        return Ok((
            Group { generators: Vec::new(), order, label: None, name, is_solvable: true, certainty: Certainty::Proved },
            Vec::new(),
        ));
    }
    if job.options.galois_method == GaloisMethod::SplittingAlgebra {
        algebra::check_degrees(sampled.iter().map(Frobenius::degree))?;
        let mut factors = isolated(&sampled, job)?;
        return Ok((algebra::group(&mut factors, job)?, factors));
    }
    let mut parts = Vec::new();
    let mut factors = Vec::new();
    for frobenius in &mut sampled {
        let (part, conjugates) = irreducible::transitive(frobenius, job)?;
        if job.options.splitting_field {
            splitting::check_order(&part.group().order)?;
        }
        parts.push(part);
        factors.push(conjugates);
    }
    Ok((product::group(&parts, &mut factors, job)?, factors))
}
