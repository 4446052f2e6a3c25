//! Radicals, primary decompositions and local algebras.

mod approximate;
mod factors;
mod frobenius;
mod generic;
mod local;
mod moments;
mod operations;
mod packed;
mod primary;
mod primes;
mod radical;

use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::ideal::{Ideal, failed_check};
use crate::options::{DecompositionMethod, Options};
use crate::poly::System;
use crate::program::{Circuit, Equations};
use crate::results::{Basis, Certainty};
use crate::solvers::rur::components::{FiniteComponents, Orbits, Part};
use crate::solvers::rur::{RationalParametrization, verify};
use crate::solvers::{Prepared, infinitely_many, kronecker};

pub(crate) use approximate::approximate_radical;
pub use approximate::{Cluster, Clusters, RankChoice};
pub use local::LocalAlgebra;
#[allow(unused_imports)]
pub(crate) use primes::minimal_primes;
pub(crate) use radical::radical;

/// A minimal primary decomposition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// A system with no equation, which has the variables, the field and the order.
    pub ring: System,
    /// Their primary ideals intersect in the ideal. They come by decreasing dimension, and then by increasing degree.
    pub components: Vec<Component>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// One component of a [`Decomposition`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The primary ideal.
    pub primary: Basis,
    /// Its radical.
    pub prime: Basis,
    /// The degree of the primary ideal over that of the prime. For a finite set, the multiplicity of each point.
    pub multiplicity: rug::Integer,
    /// Whether it lies inside another component. Then the primary ideal is one of many that would do.
    pub is_embedded: bool,
    /// If [`Options::local`] asks for it.
    pub local: Option<LocalAlgebra>,
}

/// The primary decomposition of a system's ideal, in any dimension.
pub(crate) fn decompose(equations: Equations<'_>, options: &Options, progress: &dyn Progress) -> Result<Decomposition> {
    equations.require_algebraic()?;
    let by_kronecker = options.decomposition_method == DecompositionMethod::Kronecker || !equations.can_expand();
    let (prepared, context) = Prepared::new(equations, by_kronecker, options, progress)?;
    let ring = equations.ring().with_polynomials(Vec::new());
    let mut parts = Vec::new();
    let certainty = prepared.certainty(context);
    let finite = match &prepared {
        Prepared::Program(circuit) => Some(kronecker_parts(&prepared, circuit, context)?),
        Prepared::Ideal(_, ideal) if ideal.likely_dimension(context)? <= 0 => finite_parts(ideal, context)?,
        Prepared::Ideal(..) => None,
    };
    match (finite, &prepared) {
        (None, _) if options.local => {
            return Err(Error::not_applicable(
                "`Options::local` describes isolated points, and there are infinitely many solutions; leave it out",
            ));
        }
        (None, Prepared::Ideal(_, ideal)) => parts = primary::decompose_any(ideal, options.minimal, context)?,
        (found, _) => parts.extend(found.into_iter().flatten().map(|part| (part, false))),
    }
    context.end_shard()?;
    context.phase("components");
    let component = |(Part { primary, prime }, is_embedded): (Part, bool)| {
        let primary = if options.minimal { &prime } else { &primary };
        let context = context.nested();
        let local = options.local.then(|| local::describe(&ring, primary, context)).transpose()?;
        let basis = |ideal: &Ideal| Basis::of(&ring, ideal, context).map(|basis| Basis { certainty, ..basis });
        let is_prime = primary.generators == prime.generators;
        let prime = basis(&prime)?;
        let primary = if is_prime { prime.clone() } else { basis(primary)? };
        Ok(Component { multiplicity: primary.degree.clone() / &prime.degree, primary, prime, is_embedded, local })
    };
    let mut components: Vec<Component> = parts.into_iter().map(component).collect::<Result<_>>()?;
    components.sort_by_cached_key(|Component { prime, is_embedded, .. }| {
        let terms =
            |f: &crate::poly::Polynomial| f.terms().map(|(c, monomial)| (monomial.to_vec(), c)).collect::<Vec<_>>();
        (
            -prime.dimension,
            *is_embedded,
            prime.degree.clone(),
            prime.system.polynomials.iter().map(terms).collect::<Vec<_>>(),
        )
    });
    Ok(Decomposition { ring, components, certainty })
}

/// The components, unless there are infinitely many solutions.
fn finite_parts(ideal: &Ideal, context: Context<'_>) -> Result<Option<Vec<Part>>> {
    /// A candidate fails its proof only after unlucky primes, so a few are plenty.
    const PROOF_ATTEMPTS: u8 = 4;
    if ideal.variables == 0 {
        let prime = ideal.reduced(context)?;
        return Ok(Some((prime.size().0 == 0).then(|| Part { primary: prime.clone(), prime }).into_iter().collect()));
    }
    if ideal.field.is_finite() {
        let ((dimension, _), found) = ideal.derive(&ideal.cheapest_term_order(), &FiniteComponents, context)?;
        let ideals: Vec<Ideal> = found.bases().into_iter().map(|basis| ideal.with_basis(basis)).collect();
        return Ok((dimension <= 0).then(|| {
            ideals.chunks(2).map(|pair| Part { primary: pair[0].clone(), prime: pair[1].clone() }).collect()
        }));
    }
    let proved = context.certifies().then(|| ideal.reduced(context)).transpose()?;
    if proved.as_ref().is_some_and(|proved| proved.size().0 > 0) {
        return Ok(None);
    }
    for context in (0..PROOF_ATTEMPTS).map(|attempt| context.salted(attempt)) {
        let found = match RationalParametrization::new(ideal, true, context.certifying(false))? {
            Ok(found) => found,
            Err(_) if proved.is_none() => return Ok(None),
            Err(_) => continue,
        };
        let orbits = Orbits::new(&found, context)?;
        match &proved {
            None => return orbits.parts(ideal, orbits.multiple_parts(ideal, context)?, context).map(Some),
            Some(proved) => {
                if let parts @ Some(_) = verify::proved_parts(ideal, proved, &orbits, context)? {
                    return Ok(parts);
                }
            }
        }
    }
    Err(failed_check())
}

fn kronecker_parts(prepared: &Prepared<'_>, circuit: &Circuit, context: Context<'_>) -> Result<Vec<Part>> {
    let ring = Ideal::new(&circuit.ring.field, circuit.ring.width(), []);
    if ring.field.is_finite() {
        return kronecker::finite_parts(circuit, &ring, context);
    }
    let found = prepared
        .parametrization(true, context)?
        .map_err(|dimension| infinitely_many(dimension, prepared.certainty(context)))?;
    let orbits = Orbits::new(&found, context)?;
    let parts = orbits.parts(&ring, kronecker::multiple_parts(circuit, &orbits, &ring, context)?, context)?;
    if context.certifies() {
        let ideal = Ideal::of(&circuit.clone().expand()?, false, context)?;
        verify::has_parts(&ideal, &ideal.reduced(context)?, &orbits, &parts, context)?
            .then_some(())
            .ok_or_else(failed_check)?;
    }
    Ok(parts)
}
