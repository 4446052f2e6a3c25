//! The Galois group of one polynomial over Q, from its factors to what is printed.

use rug::{Integer, Rational};

use super::conjugates::{Conjugates, Pool};
use super::frobenius::Frobenius;
use super::{GaloisFactor, GaloisGroup, Group, Job, algebra, irreducible, numbering, product, splitting};
use crate::error::Result;
use crate::field::Rationals;
use crate::group::Chain;
use crate::options::GaloisMethod;
use crate::poly::{Polynomial, Sparse};
use crate::results::Certainty;

pub fn group(f: &Polynomial, variable: usize, job: Job<'_>) -> Result<GaloisGroup> {
    let variables = job.system.variables.len();
    let context = job.context;
    let sparse = Sparse::from_polynomial(&Rationals, f, variables);
    let found = if sparse.is_constant() {
        Vec::new()
    } else {
        irreducible::factors(sparse.primitive().0.to_dense(variable), context)?
    };
    let (sampled, multiplicities): (Vec<Frobenius>, Vec<usize>) = found.into_iter().unzip();
    let (mut group, mut factors) = on_factors(sampled, job)?;

    let (roots, labels) = numbering::number(&mut factors, &multiplicities, job.options.digits, context)?;
    let numbers = labels.inverse();
    group.generators = group.generators.iter().map(|g| g.renamed(&numbers)).filter(|g| !g.is_identity()).collect();
    /// The stabilizer chain of a larger group costs more than a shorter list of generators is worth.
    const THINNED_ORDER_BITS: u32 = 256;
    let is_product = factors.iter().filter(|factor| factor.degree() > 1).count() > 1;
    if is_product && group.order.significant_bits() < THINNED_ORDER_BITS {
        // Each layer of a product has left generators, and some are redundant.
        let mut chain = Chain::new(roots.len(), []);
        group.generators.retain(|g| chain.add(g));
    }
    let mut unlisted = numbers.images();
    let describe = |(factor, &multiplicity): (&Conjugates, &usize)| {
        let mut roots: Vec<usize> = unlisted.by_ref().take(factor.degree()).map(|number| number + 1).collect();
        roots.sort_unstable();
        let sparse = Sparse::univariate(variables, variable, factor.polynomial.iter().map(Rational::from).collect());
        GaloisFactor { polynomial: sparse.to_polynomial(&Rationals, job.system), multiplicity, roots }
    };
    let mut described: Vec<GaloisFactor> = factors.iter().zip(&multiplicities).map(describe).collect();
    described.sort_by_key(|factor| (factor.roots.len(), factor.roots[0]));

    let mut pool = Pool::new(&mut factors, false, context);
    pool.labels = labels;
    Ok(GaloisGroup {
        splitting_field: job.options.splitting_field.then(|| splitting::field(&group, &mut pool)).transpose()?,
        polynomial: f.clone(),
        degree: roots.iter().map(|root| root.multiplicity).sum(),
        count: roots.len(),
        order: group.order,
        label: group.label,
        name: group.name,
        solvable: group.is_solvable,
        generators: group.generators,
        factors: described,
        roots,
        certainty: group.certainty,
    })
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
        let mut factors: Vec<Conjugates> =
            sampled.iter().map(|factor| Conjugates::new(&factor.polynomial, job.context)).collect::<Result<_>>()?;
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
