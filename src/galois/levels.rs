//! The proof that the Galois group G has each nonabelian chief factor of a transitive group K that holds it.
//!
//! A chain of systems of blocks has levels. At each, the stabilizer of a block in K acts primitively on the next
//! smaller blocks in it, its units. If that action has a simple group T, then the kernel of the action on the
//! blocks has a chief factor T^k, in which the blocks fall into k classes that are linked (Scott's lemma).
//! G has this factor if its own action on a block has T, and one of its elements acts on a single class.
//! Frobenius elements show both.

use std::collections::BTreeSet;

use rug::Integer;

use super::conjugates::Pool;
use super::fixed::{Fixed, monic_with_roots};
use super::frobenius::{cycle_type, primes, single_cycles};
use super::resolvent;
use crate::context::Context;
use crate::error::Result;
use crate::factor::finite::roots;
use crate::field::Zp;
use crate::group::blocks::{self, Partition};
use crate::group::census::{Census, CycleType};
use crate::group::giant::Giant;
use crate::group::series::{Subgroup, perfect_core, prime_divisors};
use crate::group::{Permutation, PermutationGroup, order_of, random};
use crate::tuning;
use crate::univariate::evaluate;
use crate::univariate::integer::residues;

pub struct Level {
    /// The roots in each unit.
    units: Partition,
    /// The units in each block.
    blocks: Partition,
    /// K on the units.
    generators: Vec<Permutation>,
}

pub enum Verdict {
    /// G has the nonabelian chief factors of this level, which have these orders.
    Covered(Vec<Integer>),
    /// That is not proved. Sets of these units may show that it is false.
    Open(Partition),
}

impl Level {
    /// The levels of a transitive group, from the roots up.
    pub fn chain(degree: usize, generators: &[Permutation]) -> Vec<Self> {
        let mut levels = Vec::new();
        let mut units = blocks::singletons(degree);
        while units.len() > 1 {
            let generators = blocks::action(generators, &units);
            let level = Self { blocks: blocks::smallest(units.len(), &generators), units, generators };
            units = level.blocks.iter().map(|block| level.units_of(block).concat()).collect();
            levels.push(level);
        }
        levels
    }

    fn units_of(&self, block: &[usize]) -> Partition {
        block.iter().map(|&unit| self.units[unit].clone()).collect()
    }

    /// What `primes` primes prove.
    pub fn judge(&self, primes: usize, pool: &mut Pool<'_>) -> Result<Verdict> {
        let size = self.blocks[0].len();
        let local = PermutationGroup::on_points(size, &blocks::local_action(&self.generators, &self.blocks));
        if local.is_solvable() {
            return Ok(Verdict::Covered(Vec::new()));
        }
        let context = pool.context;
        let within_block = Verdict::Open(self.units_of(&self.blocks[0]));
        let Some(local) = Local::new(&local, context)? else { return Ok(within_block) };
        let mut link = None;
        let mut order = local.simple_order.clone();
        if self.blocks.len() > 1 {
            let Some((prime, support)) = local.telling_prime(pool) else { return Ok(within_block) };
            let whole = PermutationGroup::on_points(self.units.len(), &self.generators).order();
            let top = PermutationGroup::on_points(self.blocks.len(), &blocks::action(&self.generators, &self.blocks));
            let classes = (whole / top.order()).remove_factor(&prime.into()).1;
            if classes == 0 {
                return Ok(Verdict::Covered(Vec::new()));
            }
            order = rug::ops::Pow::pow(order, classes);
            link = Some((prime as usize, support * self.blocks.len() / classes as usize));
        }

        let tower = self.tower(pool)?;
        let mut types = BTreeSet::new();
        // Jordan: a group with a long cycle of prime length is primitive, and with a short one it is a giant.
        let shows_giant = |types: &BTreeSet<CycleType>| {
            let cycles = || types.iter().flat_map(|lengths| single_cycles(lengths));
            cycles().any(|p| 2 * p > size) && cycles().any(|p| p <= 3 || p + 3 <= size)
        };
        for zp in self::primes(context).take(primes) {
            let Some(element) = tower.frobenius(&zp, context)? else { continue };
            link = link.filter(|&(prime, support)| element.support_in_kernel(prime) != support);
            types.extend(element.on_fixed_blocks);
            if link.is_none() && local.core.is_none() && shows_giant(&types) {
                break;
            }
        }
        let has_core = match &local.core {
            None => shows_giant(&types),
            Some(core) => {
                let census = Census::new(size, &local.generators, context)?;
                census.forces(&with_powers(&types), &core.generators, tuning::GALOIS_CENSUS_SUBGROUPS)?
            }
        };
        Ok(match (has_core, link) {
            (false, _) => within_block,
            (true, Some(_)) => Verdict::Open(self.units.clone()),
            // Only T x T, acting on T, has two minimal normal subgroups, and then the order is this.
            (true, None) if order == size * size => Verdict::Covered(vec![size.into(); 2]),
            (true, None) => Verdict::Covered(vec![order]),
        })
    }

    fn tower(&self, pool: &mut Pool<'_>) -> Result<Tower> {
        let sums = |classes: &Partition, values: &[Fixed]| -> Vec<Fixed> {
            classes.iter().map(|class| Fixed::sum(class.iter().map(|&i| &values[i]), values[0].bits)).collect()
        };
        let of_units = |roots: &[Fixed]| sums(&self.units, roots);
        let of_blocks = |roots: &[Fixed]| sums(&self.blocks, &of_units(roots));
        let [rough_units, rough_blocks] = resolvent::separated([&of_units, &of_blocks], pool)?;
        let monic = |lower: Vec<Fixed>, bits| [lower, vec![Fixed::integer(1, bits)]].concat();
        let relative = pool.integers(&|roots| {
            let [units, blocks] = [of_units(roots), of_blocks(roots)];
            let bits = roots[0].bits;
            let term = |(i, block): (usize, &Vec<usize>)| -> Vec<Fixed> {
                let in_x = monic(monic_with_roots(block.iter().map(|&unit| &units[unit])), bits);
                let in_y = monic(monic_with_roots(blocks[..i].iter().chain(&blocks[i + 1..])), bits);
                in_x.iter().flat_map(|a| in_y.iter().map(|b| a.times(b))).collect()
            };
            let terms: Vec<Vec<Fixed>> = self.blocks.iter().enumerate().map(term).collect();
            (0..terms[0].len()).map(|k| Fixed::sum(terms.iter().map(|term| &term[k]), bits)).collect()
        })?;
        let units = resolvent::polynomial(&of_units, &rough_units, pool)?;
        let blocks = resolvent::polynomial(&of_blocks, &rough_blocks, pool)?;
        pool.reset();
        Ok(Tower { units, blocks, relative })
    }
}

/// The action of K within a block, which is primitive and not solvable.
struct Local {
    generators: Vec<Permutation>,
    order: Integer,
    /// The last term of the derived series, unless that is the alternating group.
    core: Option<Subgroup>,
    /// The order of that term modulo its radical.
    simple_order: Integer,
}

impl Local {
    /// `None` if the group is too large for a census.
    fn new(group: &PermutationGroup, context: Context<'_>) -> Result<Option<Self>> {
        let size = group.degree();
        let order = group.order();
        let alternating = Giant { degree: size, is_alternating: true }.order();
        if order >= alternating {
            return Ok(Some(Self { generators: Vec::new(), order, core: None, simple_order: alternating }));
        }
        if order > tuning::GALOIS_LARGEST_CENSUS {
            return Ok(None);
        }
        let generators = random::few_generators(group.generators().to_vec(), &order, &mut context.random());
        let core = perfect_core(size, &generators);
        let mut simple_order = core.chain.order();
        // Only an affine group has a radical, and its degree is a power of a prime.
        if Integer::from(size).is_perfect_power() && prime_divisors(&size.into(), size).count() == 1 {
            simple_order /= Census::new(size, &core.generators, context)?.radical()?.chain.order();
        }
        Ok(Some(Self { generators, order, core: Some(core), simple_order }))
    }

    /// A prime that divides the order once, in T, and the number of units that an element of that order moves.
    fn telling_prime(&self, pool: &mut Pool<'_>) -> Option<(u32, usize)> {
        let mut primes = prime_divisors(&self.simple_order, pool.degree());
        let prime = primes.rfind(|&p| !self.order.is_divisible_u(p * p))?;
        let Some(first) = self.generators.first() else { return Some((prime, prime as usize)) };
        let support = |g: Permutation| g.cycle_lengths().iter().filter(|length| *length % prime as usize == 0).sum();
        let mut supports = random::elements(first.degree(), &self.generators, &mut pool.random).map(support);
        supports.find(|&support: &usize| support > 0).map(|support| (prime, support))
    }
}

/// The cycle types of all powers.
fn with_powers(types: &BTreeSet<CycleType>) -> Vec<CycleType> {
    let mut all = BTreeSet::new();
    for lengths in types {
        let order = order_of(lengths).to_usize_wrapping();
        for exponent in (1..order).filter(|exponent| order.is_multiple_of(*exponent)) {
            let mut power: CycleType =
                lengths.iter().flat_map(|&length| power_of_cycle(length, &exponent.into())).collect();
            power.sort_unstable_by(|a, b| b.cmp(a));
            all.insert(power);
        }
    }
    all.into_iter().collect()
}

fn power_of_cycle(length: usize, exponent: &Integer) -> impl Iterator<Item = usize> + use<> {
    let count = exponent.clone().gcd_u(length as u32).to_usize_wrapping();
    std::iter::repeat_n(length / count, count)
}

/// The polynomials whose roots are the sums over the units and over the blocks.
struct Tower {
    units: Vec<Integer>,
    blocks: Vec<Integer>,
    /// A polynomial in y for each power of x. Where y is the sum over a block, the roots in x are its units.
    relative: Vec<Integer>,
}

/// The cycle types of one Frobenius element.
struct Element {
    on_units: CycleType,
    on_blocks: CycleType,
    on_fixed_blocks: Vec<CycleType>,
}

impl Element {
    /// The units that are moved by the part of this prime order in the first power that fixes every block.
    fn support_in_kernel(&self, prime: usize) -> usize {
        let exponent = order_of(&self.on_blocks);
        let lengths = self.on_units.iter().flat_map(|&length| power_of_cycle(length, &exponent));
        lengths.filter(|length| length.is_multiple_of(prime)).sum()
    }
}

impl Tower {
    fn frobenius(&self, zp: &Zp, context: Context<'_>) -> Result<Option<Element>> {
        let Some(on_blocks) = cycle_type(&self.blocks, zp, context)? else { return Ok(None) };
        let Some(on_units) = cycle_type(&self.units, zp, context)? else { return Ok(None) };
        let mut on_fixed_blocks = Vec::new();
        if on_blocks.len() == 1 && on_blocks[0] == 1 {
            on_fixed_blocks.push(on_units.clone());
        } else if on_blocks.contains(&1) {
            for y in roots(zp, &residues(&self.blocks, zp), context.nested())? {
                let in_y = self.relative.chunks(self.blocks.len() - 1);
                let in_x: Vec<Integer> = in_y.map(|c| evaluate(zp, &residues(c, zp), y).into()).collect();
                on_fixed_blocks.extend(cycle_type(&in_x, zp, context)?);
            }
        }
        Ok(Some(Element { on_units, on_blocks, on_fixed_blocks }))
    }
}
