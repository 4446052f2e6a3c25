//! The group of an irreducible polynomial of any degree, with no table.
//!
//! A group that holds it is found first: from the shape of a [binomial](super::binomial), or as the
//! [closure](super::closure) of its orbits on small sets of roots. That group has no nonabelian chief factor
//! to spare. The descent through the abelian [layers](super::layers) then ends at the Galois group.

use rug::Integer;

use super::conjugates::Pool;
use super::frobenius::Frobenius;
use super::irreducible::Layer;
use super::orbitals::Orbitals;
use super::{Group, binomial, closure, layers};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::group::series::{Series, Subgroup};
use crate::group::{Permutation, is_odd, order_of};
use crate::results::Certainty;

/// A group that is proved to hold the Galois group, and to have the same nonabelian chief factors.
pub struct Bound {
    pub generators: Vec<Permutation>,
    pub order: Integer,
    /// The orders of those factors.
    pub nonabelian: Vec<Integer>,
    /// The lengths of the orbits of the Galois group on pairs, if they are known. This group has the same.
    pub pair_orbits: Option<Vec<usize>>,
}

/// A Galois group, with the orders of its nonabelian chief factors.
pub struct General {
    pub group: Group,
    pub nonabelian: Vec<Integer>,
}

impl General {
    /// A chief series, from the top.
    pub fn layers(&self, context: Context<'_>) -> Result<Vec<Layer>> {
        let random = &mut context.random();
        let generators = &self.group.generators;
        let floor = Subgroup::trivial(generators[0].degree());
        let mut series = Series::new(generators, floor, &self.nonabelian, random, context)?;
        let mut layers = Vec::new();
        while let Some(factor) = series.next(generators, random, context)? {
            layers.push(Layer { generators: factor.generators, order: factor.order });
        }
        Ok(layers)
    }
}

/// Where the first group comes from.
pub enum Start {
    /// The polynomial divides a binomial of this degree.
    Binomial(usize),
    /// The orbits on pairs, which may be known already.
    Pairs(Option<Orbitals>),
}

/// The cycle types have been sampled already, since they decide the start.
pub fn group(frobenius: &mut Frobenius, pool: &mut Pool<'_>, start: Start) -> Result<General> {
    let context = pool.context;
    let bound = match start {
        Start::Binomial(exponent) => binomial::bound(exponent, pool)?,
        Start::Pairs(orbitals) => closure::bound(frobenius, orbitals, pool)?,
    };
    context.note(format_args!("the group lies in one of order {}", bound.order));
    let (generators, order) = layers::descend(&bound, frobenius, pool)?;
    let certainty = if pool.has_trusted { Certainty::Probable } else { Certainty::Proved };
    let group = Group::generated(pool.degree(), &generators, certainty, context);
    debug_assert_eq!(group.order, order);
    Ok(General { group, nonabelian: bound.nonabelian })
}

/// A divisor of the order of the group, from the orders of its elements and the lengths of its orbits.
pub fn known_divisor(frobenius: &Frobenius, orbits: &[usize]) -> Integer {
    let start = order_of(orbits).lcm_u(frobenius.degree() as u32);
    frobenius.types.iter().fold(start, |divisor, lengths| divisor.lcm(&order_of(lengths)))
}

/// The refusal, with all that is proved. `multiple` is the order of a group that holds the Galois group.
pub fn unsettled(frobenius: &Frobenius, orbits: &[usize], multiple: Option<&Integer>, reason: &str) -> Error {
    /// More cycle types would not help the reader of a message.
    const MOST_LISTED: usize = 12;
    let text = |lengths: &Vec<usize>| {
        let power =
            |run: &[usize]| if run.len() > 1 { format!("{}^{}", run[0], run.len()) } else { run[0].to_string() };
        lengths.chunk_by(|a, b| a == b).map(power).collect::<Vec<_>>().join(" ")
    };
    let mut listed: Vec<String> = frobenius.types.iter().rev().take(MOST_LISTED).map(text).collect();
    listed.extend(
        (frobenius.types.len() > MOST_LISTED).then(|| format!("and {} more", frobenius.types.len() - MOST_LISTED)),
    );
    let has_odd = frobenius.types.iter().any(|lengths| is_odd(lengths));
    Error::not_applicable(format!(
        "the group of an irreducible factor of degree {} is not settled: {reason}. Its order is a multiple of {} and \
         divides {}. From {} primes: {}, and the cycle types include {}",
        frobenius.degree(),
        known_divisor(frobenius, orbits),
        multiple.map_or_else(|| format!("{}!", frobenius.degree()), Integer::to_string),
        frobenius.count,
        if has_odd { "the group has odd permutations" } else { "no odd permutation was seen" },
        listed.join(", ")
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::galois::conjugates::Conjugates;
    use crate::galois::descent::descend;
    use crate::group::PermutationGroup;
    use crate::group::table::Table;

    #[test]
    fn the_method_with_no_table_finds_the_permutations_that_the_table_does() {
        let context = Context::for_tests(24);
        for coefficients in [
            &[12, -5, 0, 0, 0, 1][..],
            &[16, 20, 0, 0, 0, 1],
            &[-2, 0, 0, 0, 0, 0, 1],
            &[-1, -2, -5, 0, 0, -2, 1],
            &[3, -7, 0, 0, 0, 0, 0, 1],
            &[2, 0, 0, 0, 0, 0, 0, 0, 1],
            &[28, -16, 0, 0, 0, 0, 0, 0, 1],
            &[-1, 0, 0, -1, 0, 0, 0, 0, 0, 1],
            &[-3, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1],
            &[1, 0, -1, 0, 0, 0, 0, 0, 0, 0, 1],
            &[3, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1],
        ] {
            let f: Vec<Integer> = coefficients.iter().map(|&c: &i32| c.into()).collect();
            let factors = &mut [Conjugates::new(&f, context).unwrap()];
            let frobenius = &mut Frobenius::new(f, context);
            frobenius.sample_until(crate::tuning::GALOIS_GENERAL_PRIMES, context).unwrap();
            let found = group(frobenius, &mut Pool::new(factors, false, context), Start::Pairs(None)).unwrap().group;
            let pool = &mut Pool::new(factors, false, context);
            let entry = descend(Table::of_degree(pool.degree()).unwrap(), frobenius, pool).unwrap();
            let whole = PermutationGroup::on_points(pool.degree(), &found.generators);
            assert_eq!(found.order, entry.order, "{coefficients:?}");
            assert!(entry.generators.iter().all(|g| whole.contains(&g.renamed(&pool.labels))), "{coefficients:?}");
        }
    }
}
