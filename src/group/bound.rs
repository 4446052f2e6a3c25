//! Stabilizer chains of large wreath products, without the cost of Schreier generators.
//!
//! A group lies in the direct product of its actions on its orbits, and each of those in the wreath product
//! of its actions within a block and on the blocks. A chain of random elements that reaches the order of
//! that product, or of its even half if the generators are even, is complete.

use rug::Integer;
use rug::ops::Pow;

use super::giant::Giant;
use super::{Chain, Permutation, blocks, is_odd, random};
use crate::context::Random;

pub fn chain(degree: usize, generators: &[Permutation], random: &mut Random) -> Chain {
    /// Below this degree the deterministic algorithm is quick.
    const LEAST_DEGREE: usize = 40;
    /// Past it, a search for blocks from every point is not.
    const MOST_DEGREE: usize = 2000;
    let bounded = ((LEAST_DEGREE..=MOST_DEGREE).contains(&degree) && !generators.is_empty()).then(|| {
        let mut whole = Product { order: 1.into(), has_odd: false };
        for orbit in blocks::orbits(degree, generators) {
            let points: Vec<Vec<usize>> = orbit.iter().map(|&point| vec![point]).collect();
            let part = wreath(orbit.len(), &blocks::action(generators, &points), degree, random)?;
            whole = Product { order: whole.order * part.order, has_odd: whole.has_odd || part.has_odd };
        }
        let order = whole.order >> u32::from(whole.has_odd && !has_odd(generators));
        Chain::of_order(degree, &order, random::elements(degree, generators, random))
    });
    bounded.flatten().unwrap_or_else(|| Chain::new(degree, generators))
}

/// A group that holds another.
struct Product {
    order: Integer,
    has_odd: bool,
}

fn has_odd(generators: &[Permutation]) -> bool {
    generators.iter().any(|g| is_odd(&g.cycle_lengths()))
}

/// An iterated wreath product that holds a transitive group. `None` if it is primitive of degree `whole`,
/// since nothing smaller then bounds it.
fn wreath(degree: usize, generators: &[Permutation], whole: usize, random: &mut Random) -> Option<Product> {
    if let Some((giant, _)) = Giant::recognise(degree, generators, random) {
        return Some(Product { order: giant.order(), has_odd: !giant.is_alternating });
    }
    let system = blocks::smallest(degree, generators);
    if system.len() == 1 {
        return (degree < whole)
            .then(|| Product { order: Chain::new(degree, generators).order(), has_odd: has_odd(generators) });
    }
    let size = system[0].len();
    let inner = wreath(size, &blocks::local_action(generators, &system), whole, random)?;
    let outer = wreath(system.len(), &blocks::action(generators, &system), whole, random)?;
    let has_odd = inner.has_odd || (outer.has_odd && size % 2 == 1);
    Some(Product { order: inner.order.pow(system.len() as u32) * outer.order, has_odd })
}
