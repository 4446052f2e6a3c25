//! Normal series of a permutation group, refined to a chief series one factor at a time.
//!
//! Derived subgroups and powers give the elementary abelian factors, which are modules. A perfect factor is
//! split by normal closures of random elements, until it has the order of a chief factor that is known.

use std::rc::Rc;

use rug::Integer;
use rug::ops::Pow;

use super::modules::{self, Matrix, Vector};
use super::{Chain, Permutation, random};
use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::field::{Zp, is_prime};
use crate::linalg::Span;

/// A subgroup with generators that are few, unlike those of its chain.
#[derive(Clone)]
pub struct Subgroup {
    pub generators: Vec<Permutation>,
    pub chain: Chain,
}

impl Subgroup {
    pub fn trivial(degree: usize) -> Self {
        Self { generators: Vec::new(), chain: Chain::new(degree, []) }
    }

    /// This group with the conjugates of `seeds` under a group that normalises it.
    pub fn closure(&self, seeds: impl IntoIterator<Item = Permutation>, under: &[Permutation]) -> Self {
        let mut larger = self.clone();
        larger.generators.extend(larger.chain.add_conjugates(seeds, under));
        larger
    }

    /// The generators that it has beyond the subgroup that it is a [closure](Self::closure) of.
    pub fn beyond(&self, smaller: &Self) -> &[Permutation] {
        &self.generators[smaller.generators.len()..]
    }

    /// This group with the commutators of `elements`, and their conjugates.
    pub fn with_commutators(&self, elements: &[Permutation], under: &[Permutation]) -> Self {
        let pairs = (0..elements.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        self.closure(pairs.map(|(i, j)| elements[i].commutator(&elements[j])), under)
    }
}

/// The last term of the derived series.
pub fn perfect_core(degree: usize, generators: &[Permutation]) -> Subgroup {
    let trivial = Subgroup::trivial(degree);
    let mut group = trivial.closure(generators.iter().cloned(), &[]);
    loop {
        let derived = trivial.with_commutators(&group.generators, generators);
        if derived.chain.order() == group.chain.order() {
            return derived;
        }
        group = derived;
    }
}

/// The primes up to `most` that divide a number, in increasing order.
pub fn prime_divisors(number: &Integer, most: usize) -> impl DoubleEndedIterator<Item = u32> {
    (2..=most as u32).filter(|&p| is_prime(p) && number.is_divisible_u(p))
}

/// A quotient N/M of normal subgroups.
#[derive(Clone)]
pub struct Factor {
    /// They generate N with M. In an abelian factor they are a basis.
    pub generators: Vec<Permutation>,
    pub order: Integer,
    /// The field of an elementary abelian factor. Any other is a chief factor.
    pub field: Option<Zp>,
    /// M.
    pub lower: Rc<Subgroup>,
}

impl Factor {
    fn abelian(zp: Zp, generators: Vec<Permutation>, lower: Rc<Subgroup>) -> Self {
        Self { order: Integer::from(zp.p).pow(generators.len() as u32), generators, field: Some(zp), lower }
    }

    /// The element of an abelian factor with these coordinates.
    pub fn element(&self, vector: &[u32]) -> Permutation {
        let powers = self.generators.iter().zip(vector).map(|(g, &exponent)| g.power(&exponent.into()));
        powers.fold(Permutation::identity(self.generators[0].degree()), |product, power| product.then(&power))
    }

    /// How each of `elements` acts on an abelian factor by conjugation.
    pub fn matrices(&self, elements: &[Permutation]) -> Vec<Matrix> {
        let mut flag = vec![self.lower.chain.clone()];
        for g in &self.generators[..self.generators.len() - 1] {
            let mut larger = flag[flag.len() - 1].clone();
            larger.add(g);
            flag.push(larger);
        }
        let inverses: Vec<Permutation> = self.generators.iter().map(Permutation::inverse).collect();
        let coordinates = |mut g: Permutation| {
            let mut vector: Vector = vec![0; flag.len()];
            for i in (0..flag.len()).rev() {
                while !flag[i].contains(&g) {
                    g.append(&inverses[i]);
                    vector[i] += 1;
                }
            }
            vector
        };
        elements.iter().map(|by| self.generators.iter().map(|g| coordinates(g.renamed(by))).collect()).collect()
    }

    /// The submodule with this basis, and the quotient by it.
    fn split(&self, zp: Zp, basis: &[Vector]) -> [Self; 2] {
        let mut span = Span::new(&zp);
        basis.iter().for_each(|vector| drop(span.insert(vector)));
        let pivots: Vec<usize> = span.pivots().collect();
        let others = (0..self.generators.len()).filter(|i| !pivots.contains(i)).map(|i| self.generators[i].clone());
        let inner: Vec<Permutation> = basis.iter().map(|vector| self.element(vector)).collect();
        let middle = Rc::new(self.lower.closure(inner.iter().cloned(), &[]));
        [Self::abelian(zp, inner, self.lower.clone()), Self::abelian(zp, others.collect(), middle)]
    }
}

/// The factors that are left of a normal series, from the bottom.
pub struct Series(Vec<Factor>);

/// The state of [`Series::new`].
struct Refinement<'a> {
    group: &'a [Permutation],
    is_chief: &'a mut dyn FnMut(&Integer) -> bool,
    /// From the top.
    factors: Vec<Factor>,
    random: &'a mut Random,
    context: Context<'a>,
}

impl Series {
    /// A series from a group down to its normal subgroup `floor`, between which the nonabelian chief factors
    /// have the orders `nonabelian`. If all of these are met, no perfect factor hides another chief factor.
    pub fn new(
        group: &[Permutation],
        floor: Subgroup,
        nonabelian: &[Integer],
        random: &mut Random,
        context: Context<'_>,
    ) -> Result<Self> {
        let mut unmet = nonabelian.to_vec();
        let is_chief =
            &mut |order: &Integer| unmet.iter().position(|known| known == order).map(|i| unmet.remove(i)).is_some();
        let series = Self::by_orders(group, floor, is_chief, random, context)?;
        if unmet.is_empty() { Ok(series) } else { Err(no_series()) }
    }

    /// The same, where a perfect factor is taken for a chief factor if its order passes a test.
    pub fn by_orders(
        group: &[Permutation],
        floor: Subgroup,
        is_chief: &mut dyn FnMut(&Integer) -> bool,
        random: &mut Random,
        context: Context<'_>,
    ) -> Result<Self> {
        let mut refinement = Refinement { group, is_chief, factors: Vec::new(), random, context };
        refinement.refine(group, &Rc::new(floor))?;
        Ok(Self(refinement.factors.into_iter().rev().collect()))
    }

    pub fn factors(&self) -> &[Factor] {
        &self.0
    }

    /// The top chief factor of the group that `tops` generate with what is left.
    pub fn next(&mut self, tops: &[Permutation], random: &mut Random, context: Context<'_>) -> Result<Option<Factor>> {
        while let Some(factor) = self.0.pop() {
            let Some(zp) = factor.field.filter(|_| factor.generators.len() > 1) else { return Ok(Some(factor)) };
            match modules::proper_submodule(&zp, factor.generators.len(), &factor.matrices(tops), random, context)? {
                Some(basis) => self.0.extend(factor.split(zp, &basis)),
                None => return Ok(Some(factor)),
            }
        }
        Ok(None)
    }
}

fn no_series() -> Error {
    Error::limit("no chief series of a group was found; try another `Options::seed`")
}

impl Refinement<'_> {
    /// Lists the factors of the normal subgroup that `generators` generate with `lower`, down to that.
    fn refine(&mut self, generators: &[Permutation], lower: &Rc<Subgroup>) -> Result<()> {
        let mut upper = lower.closure(generators.iter().cloned(), &[]);
        loop {
            self.context.check_cancelled()?;
            let own = upper.beyond(lower).to_vec();
            let order = upper.chain.order() / lower.chain.order();
            if order == 1 {
                return Ok(());
            }
            let derived = lower.with_commutators(&own, self.group);
            let index = upper.chain.order() / derived.chain.order();
            upper = match prime_divisors(&index, own[0].degree()).next() {
                Some(p) => {
                    let middle = derived.closure(own.iter().map(|g| g.power(&p.into())), &[]);
                    let basis = middle.closure(own, &[]).beyond(&middle).to_vec();
                    self.factors.push(Factor::abelian(Zp::new(p), basis, Rc::new(middle.clone())));
                    middle
                }
                None => {
                    if (self.is_chief)(&order) {
                        self.factors.push(Factor { generators: own, order, field: None, lower: lower.clone() });
                        return Ok(());
                    }
                    let middle = self.between(&upper, lower)?;
                    self.refine(&own, &Rc::new(middle.clone()))?;
                    middle
                }
            };
        }
    }

    /// A normal subgroup strictly between two. An element that moves few points is likeliest to generate one.
    fn between(&mut self, upper: &Subgroup, lower: &Subgroup) -> Result<Subgroup> {
        const ROUNDS: usize = 200;
        const DRAWS_PER_ROUND: usize = 4;
        let degree = upper.generators[0].degree();
        let mut elements = random::elements(degree, &upper.generators, self.random);
        for _ in 0..ROUNDS {
            let mut powers = Vec::new();
            for g in elements.by_ref().take(DRAWS_PER_ROUND) {
                let period = lower.chain.period(&g);
                powers.extend(prime_divisors(&period, degree).map(|p| g.power(&(period.clone() / p))));
            }
            powers.sort_by_cached_key(|g| g.cycle_lengths().iter().sum::<usize>());
            for power in powers {
                self.context.check_cancelled()?;
                let middle = lower.closure([power], self.group);
                if middle.chain.order() < upper.chain.order() {
                    return Ok(middle);
                }
            }
        }
        Err(no_series())
    }
}
