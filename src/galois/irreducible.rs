//! The irreducible factors of a polynomial over Q, and the group of each.

use std::slice;

use rug::{Integer, Rational};

use super::conjugates::{Conjugates, Pool};
use super::descent::descend;
use super::frobenius::Frobenius;
use super::general::{self, General, Start};
use super::{Group, Job, binomial, composition, orbitals};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::factor::{self, Factoring, integers};
use crate::field::Rationals;
use crate::group::giant::Giant;
use crate::group::series::prime_divisors;
use crate::group::table::{self, Entry, Table};
use crate::group::{Chain, Permutation, is_odd};
use crate::poly::{Sparse, System};
use crate::resultant::{ResultantKind, resultant};
use crate::results::Certainty;
use crate::tuning;

/// The irreducible factors of a primitive polynomial with their multiplicities, the largest first.
/// Each is proved irreducible.
pub fn factors(f: Vec<Integer>, context: Context<'_>) -> Result<Vec<(Frobenius, usize)>> {
    let sampled = |f: Vec<Integer>| {
        let mut frobenius = Frobenius::new(f, context);
        for _ in 0..tuning::GALOIS_PRIMES {
            if !frobenius.proves_irreducible() {
                frobenius.sample(context)?;
            }
        }
        Ok::<_, Error>(frobenius)
    };
    let job = |by_berlekamp| factor::Job { context: context.nested().certifying(true), by_berlekamp };
    let whole = sampled(f)?;
    let mut pieces = Vec::new();
    if whole.proves_irreducible() || (whole.count > 0 && whole.degree() <= table::last_degree()) {
        pieces.push((whole, 1));
    } else {
        let sparse = Sparse::univariate(1, 0, whole.polynomial.into_iter().map(Rational::from).collect());
        for (piece, multiplicity) in Rationals.factors(&sparse, job(false))? {
            pieces.push((sampled(piece.primitive().0.to_dense(0))?, multiplicity));
        }
    }
    let mut found = Vec::new();
    for (piece, multiplicity) in pieces {
        let is_settled = piece.proves_irreducible() || piece.degree() > table::last_degree();
        match if is_settled { Vec::new() } else { integers::factors(&piece.polynomial, job(true))? } {
            parts if parts.len() < 2 => found.push((piece, multiplicity)),
            parts => found.extend(parts.into_iter().map(|part| (Frobenius::new(part, context), multiplicity))),
        }
    }
    found.sort_by(|(a, _), (b, _)| {
        b.degree().cmp(&a.degree()).then_with(|| a.polynomial.iter().rev().cmp(b.polynomial.iter().rev()))
    });
    Ok(found)
}

/// A step of a chief series, with the generators that it has beyond the later steps.
pub struct Layer {
    pub generators: Vec<Permutation>,
    pub order: Integer,
}

/// The group of an irreducible polynomial, on the roots of its [`Conjugates`].
pub enum Transitive {
    /// With the root of each point of the entry.
    Tabled(&'static Entry, Permutation, Certainty),
    Giant(Giant, Certainty),
    General(General),
}

impl Transitive {
    pub fn group(&self) -> Group {
        match self {
            Self::Tabled(entry, labels, certainty) => Group {
                generators: entry.generators.iter().map(|g| g.renamed(labels)).collect(),
                order: entry.order.clone(),
                label: Some(entry.label),
                name: entry.name.to_owned(),
                is_solvable: entry.is_solvable,
                certainty: *certainty,
            },
            Self::Giant(giant, certainty) => Group {
                generators: giant.generators(),
                order: giant.order(),
                label: None,
                name: giant.name(),
                is_solvable: false,
                certainty: *certainty,
            },
            Self::General(general) => general.group.clone(),
        }
    }

    /// The orders of the chief factors that are not abelian.
    pub fn nonabelian(&self, context: Context<'_>) -> Result<Vec<Integer>> {
        if let Self::General(general) = self {
            return Ok(general.nonabelian.clone());
        }
        let orders = self.layers(context)?.into_iter().map(|layer| layer.order);
        Ok(orders.filter(|order| prime_divisors(order, table::last_degree()).count() > 1).collect())
    }

    /// A chief series, from the top.
    pub fn layers(&self, context: Context<'_>) -> Result<Vec<Layer>> {
        Ok(match self {
            Self::General(general) => general.layers(context)?,
            Self::Tabled(entry, labels, _) => {
                let mut chain = Chain::new(labels.degree(), []);
                let generators = self.group().generators;
                let layer = |element: &Permutation| {
                    let below = chain.order();
                    let generators = chain.add_conjugates([element.renamed(labels)], &generators);
                    Layer { generators, order: chain.order() / below }
                };
                let mut layers: Vec<Layer> = entry.chief_elements.iter().rev().map(layer).collect();
                layers.reverse();
                layers
            }
            Self::Giant(giant, _) => {
                let even = Giant { is_alternating: true, ..*giant };
                let sign = Layer { generators: vec![Permutation::cycle(giant.degree, &[0, 1])], order: 2.into() };
                let layers = [sign, Layer { generators: even.generators(), order: even.order() }];
                layers.into_iter().skip(usize::from(giant.is_alternating)).collect()
            }
        })
    }
}

/// The group of a factor, and its roots.
pub fn transitive(frobenius: &mut Frobenius, job: Job<'_>) -> Result<(Transitive, Conjugates)> {
    let Some(table) = Table::of_degree(frobenius.degree()) else {
        return past_the_table(frobenius, job);
    };
    let mut conjugates = Conjugates::new(&frobenius.polynomial, job.context)?;
    let mut pool = Pool::new(slice::from_mut(&mut conjugates), job.may_trust(frobenius.degree()), job.context);
    let entry = descend(table, frobenius, &mut pool)?;
    let certainty = if pool.has_trusted { Certainty::Probable } else { Certainty::Proved };
    Ok((Transitive::Tabled(entry, pool.labels, certainty), conjugates))
}

fn past_the_table(frobenius: &mut Frobenius, job: Job<'_>) -> Result<(Transitive, Conjugates)> {
    let degree = frobenius.degree();
    let binomial = binomial::exponent(&frobenius.polynomial);
    if binomial.is_none()
        && let Some((general, conjugates)) = composition::group(frobenius, job)?
    {
        return Ok((Transitive::General(general), conjugates));
    }
    let giant = if binomial.is_some() { None } else { giant(frobenius, job)? };
    if giant.is_none() && binomial.is_none() && degree * (degree - 1) / 2 > tuning::GALOIS_LARGEST_RESOLVENT {
        let reason = "it is almost surely neither symmetric nor alternating, and its resolvents are out of reach";
        return Err(general::unsettled(frobenius, &[], None, reason));
    }
    let mut conjugates = Conjugates::new(&frobenius.polynomial, job.context)?;
    if let Some(giant) = giant {
        return Ok((giant, conjugates));
    }
    let mut pool = Pool::new(slice::from_mut(&mut conjugates), job.may_trust(degree), job.context);
    frobenius.sample_until(tuning::GALOIS_GENERAL_PRIMES, job.context)?;
    let start = match binomial {
        Some(exponent) => Start::Binomial(exponent),
        None => Start::Pairs(orbitals::find(frobenius, &mut pool, job)?),
    };
    Ok((Transitive::General(general::group(frobenius, &mut pool, start)?), conjugates))
}

/// Jordan's theorem may show that the group holds the alternating one, and then the discriminant decides.
fn giant(frobenius: &mut Frobenius, job: Job<'_>) -> Result<Option<Transitive>> {
    let degree = frobenius.degree();
    let has_witness = |frobenius: &Frobenius| frobenius.types.iter().any(|lengths| Giant::is_witness(degree, lengths));
    let has_odd = |frobenius: &Frobenius| frobenius.types.iter().any(|lengths| is_odd(lengths));
    let most = if has_evident_symmetry(&frobenius.polynomial) {
        tuning::GALOIS_PRIMES
    } else {
        Giant::draws_for(degree, tuning::GALOIS_GIANT_ERROR_BITS)
    };
    while !has_witness(frobenius) {
        if frobenius.count >= most {
            return Ok(None);
        }
        job.context.status(format_args!("{} primes", frobenius.count));
        frobenius.sample(job.context)?;
    }
    while !has_odd(frobenius) && frobenius.count < tuning::GALOIS_PRIMES {
        frobenius.sample(job.context)?;
    }
    if has_odd(frobenius) {
        return Ok(Some(Transitive::Giant(Giant { degree, is_alternating: false }, Certainty::Proved)));
    }
    let ring = System::over(&job.system.field, vec!["x".to_owned()]);
    let f = Sparse::univariate(1, 0, frobenius.polynomial.iter().map(Rational::from).collect())
        .to_polynomial(&Rationals, &ring);
    let found =
        resultant(&ring.with_polynomials(vec![f]), ResultantKind::Discriminant, &["x"], job.options, job.progress)?;
    let is_alternating = found.system.polynomials[0].terms().all(|(value, _)| value.numer().is_perfect_square());
    Ok(Some(Transitive::Giant(Giant { degree, is_alternating }, found.certainty)))
}

/// Whether the roots are stable under inversion or a root of unity, which no giant allows.
fn has_evident_symmetry(f: &[Integer]) -> bool {
    let exponents = (0..).zip(f).filter(|(_, c)| **c != 0);
    f.iter().eq(f.iter().rev()) || exponents.fold(Integer::new(), |step, (exponent, _)| step.gcd_u(exponent)) > 1
}
