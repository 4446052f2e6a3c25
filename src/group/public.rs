//! The questions that the library answers about a group.

use rand::SeedableRng;
use rug::Integer;

use super::giant::Giant;
use super::series::perfect_core;
use super::table::Entry;
use super::{Chain, Permutation, TransitiveLabel, blocks, bound, identify};
use crate::context::Random;
use crate::error::{Error, Result};

/// A group of permutations of the points 1 to [`degree`](Self::degree). Every answer is proved.
///
/// ```
/// let group: eigenroot::PermutationGroup = "(1,2,3,4)(5,6,7,8), (2,5)(3,8)".parse()?;
/// assert_eq!(group.order(), 48);
/// assert_eq!(group.stabilizer(&[1])?.order(), 6);
/// # Ok::<(), eigenroot::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PermutationGroup {
    degree: usize,
    generators: Vec<Permutation>,
    chain: Chain,
    /// The group on the points that it moves, if it was recognised, and those points.
    giant: Option<(Giant, Vec<usize>)>,
}

fn counted_from_one(mut points: Vec<usize>) -> Vec<usize> {
    points.iter_mut().for_each(|point| *point += 1);
    points
}

impl PermutationGroup {
    /// The group that `generators` generate, on as many points as the largest of them has.
    ///
    /// ```
    /// let group = eigenroot::PermutationGroup::new(&["(1,2,3)".parse()?, "(4,5)".parse()?]);
    /// assert_eq!(group.degree(), 5);
    /// assert_eq!(group.generators().len(), 2);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn new(generators: &[Permutation]) -> Self {
        Self::on_points(generators.iter().map(Permutation::degree).max().unwrap_or(0), generators)
    }

    /// No generator moves a point past `degree`.
    pub(crate) fn on_points(degree: usize, generators: &[Permutation]) -> Self {
        let generators: Vec<Permutation> =
            generators.iter().filter(|g| !g.is_identity()).filter_map(|g| g.resized(degree)).collect();
        let random = &mut Random::seed_from_u64(0);
        let giant = Giant::recognise(degree, &generators, random);
        let chain = match &giant {
            Some((giant, points)) => Chain::giant(degree, points, giant.is_alternating),
            None => bound::chain(degree, &generators, random),
        };
        Self { degree, generators, chain, giant }
    }

    /// The number of points, fixed ones included.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The generators, without the identity.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The number of elements.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.order(), 8);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn order(&self) -> Integer {
        self.chain.order()
    }

    /// Points that only the identity fixes all of.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.stabilizer(&square.base())?.order(), 1);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn base(&self) -> Vec<usize> {
        counted_from_one(self.chain.base())
    }

    /// Those that fix the first points of the [base](Self::base) generate the stabilizer of these.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(eigenroot::PermutationGroup::new(&square.strong_generators()).order(), 8);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn strong_generators(&self) -> Vec<Permutation> {
        self.chain.strong_generators()
    }

    /// The orbits, each increasing, in the order of their least points.
    ///
    /// ```
    /// let group: eigenroot::PermutationGroup = "(1,3), (2,4,5)".parse()?;
    /// assert_eq!(group.orbits(), [vec![1, 3], vec![2, 4, 5]]);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        blocks::orbits(self.degree, &self.generators).into_iter().map(counted_from_one).collect()
    }

    /// The orbit of a point, in increasing order.
    ///
    /// ```
    /// let group: eigenroot::PermutationGroup = "(1,3), (2,4,5)".parse()?;
    /// assert_eq!(group.orbit(5)?, [2, 4, 5]);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the number is not a point.
    pub fn orbit(&self, point: usize) -> Result<Vec<usize>> {
        self.index_of(point)?;
        Ok(self.orbits().into_iter().find(|orbit| orbit.contains(&point)).unwrap_or_default())
    }

    fn index_of(&self, point: usize) -> Result<usize> {
        point.checked_sub(1).filter(|&index| index < self.degree).ok_or_else(|| {
            Error::input(format!(
                "{point} is not a point: the group acts on 1 to {}; a `degree:` line adds fixed points",
                self.degree
            ))
        })
    }

    /// The subgroup that fixes each of `points`.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.stabilizer(&[1])?.generators()[0].to_string(), "(2,4)");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a number is not a point.
    pub fn stabilizer(&self, points: &[usize]) -> Result<Self> {
        let mut fixed = points.iter().map(|&point| self.index_of(point)).collect::<Result<Vec<_>>>()?;
        fixed.sort_unstable();
        fixed.dedup();
        if let Some((giant, moved)) = &self.giant {
            let left: Vec<usize> = moved.iter().copied().filter(|point| fixed.binary_search(point).is_err()).collect();
            let on_left = |g: &Permutation| {
                Permutation::cycle(self.degree, &g.cycles()[0].iter().map(|&i| left[i]).collect::<Vec<_>>())
            };
            if left.len() >= Giant::LEAST_DEGREE {
                let generators = Giant { degree: left.len(), ..*giant }.generators();
                return Ok(Self::on_points(self.degree, &generators.iter().map(on_left).collect::<Vec<_>>()));
            }
        }
        let chain = Chain::with_base(self.degree, &fixed, &self.generators).stabilizer(fixed.len());
        Ok(Self { degree: self.degree, generators: chain.generators(), chain, giant: None })
    }

    /// Whether the permutation is an element. Points past either degree are fixed.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert!(square.contains(&"(2,4)".parse()?));
    /// assert!(!square.contains(&"(1,2)".parse()?));
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn contains(&self, permutation: &Permutation) -> bool {
        permutation.resized(self.degree).is_some_and(|g| self.chain.contains(&g))
    }

    /// Whether every element is in `other`.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert!(square.is_subgroup_of(&"(1,2,3,4), (1,2)".parse()?));
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn is_subgroup_of(&self, other: &Self) -> bool {
        self.generators.iter().all(|g| other.contains(g))
    }

    /// Whether it is a normal subgroup of `other`.
    ///
    /// ```
    /// let group: eigenroot::PermutationGroup = "(1,2)(3,4), (1,3)(2,4)".parse()?;
    /// assert!(group.is_normal_in(&"(1,2,3,4), (1,2)".parse()?));
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn is_normal_in(&self, other: &Self) -> bool {
        let mut own = self.generators.iter().filter_map(|g| g.resized(other.degree));
        self.is_subgroup_of(other) && own.all(|g| other.generators.iter().all(|by| self.contains(&g.renamed(by))))
    }

    /// Whether there is exactly one orbit.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert!(square.is_transitive());
    /// assert!(!square.stabilizer(&[1])?.is_transitive());
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn is_transitive(&self) -> bool {
        self.orbits().len() == 1
    }

    /// The finest systems of blocks with more than one point and fewer than all. A transitive
    /// group is primitive if it has none. `None` if the group is not transitive.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.minimal_blocks().unwrap(), [[[1, 3], [2, 4]]]);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn minimal_blocks(&self) -> Option<Vec<Vec<Vec<usize>>>> {
        if !self.is_transitive() {
            return None;
        }
        // Points that an element fixing the first one exchanges give the same blocks.
        let all: Vec<usize> = (0..self.degree).collect();
        let mut around = self.strong_generators();
        around.retain(|g| g.at(0) == 0);
        let candidates = blocks::orbits(self.degree, &around).into_iter().map(|orbit| orbit[0]);
        let systems = blocks::covers(self.degree, &self.generators, &all, &[0], candidates);
        let proper = systems.into_iter().filter(|system| system.len() > 1);
        Some(proper.map(|system| system.into_iter().map(counted_from_one).collect()).collect())
    }

    /// Whether the derived series ends in the trivial group.
    ///
    /// ```
    /// let group: eigenroot::PermutationGroup = "(1,2,3,4,5), (1,2,3)".parse()?;
    /// assert!(!group.is_solvable());
    /// assert!(group.stabilizer(&[5])?.is_solvable());
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn is_solvable(&self) -> bool {
        // Dixon (1967): a solvable group of degree n has order at most 24^((n - 1) / 3), which is below 2^(1.53 n).
        f64::from(self.order().significant_bits() - 1) <= 1.53 * self.degree as f64
            && perfect_core(self.degree, &self.generators).generators.is_empty()
    }

    fn entry(&self) -> Option<&'static Entry> {
        identify(self.degree, &self.generators, &self.order())
    }

    /// The label of a transitive group whose degree is in the table, which goes up to 15.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.label().unwrap().to_string(), "4T3");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn label(&self) -> Option<TransitiveLabel> {
        self.entry().map(|entry| entry.label)
    }

    /// A common name, for a group with a label and for a large symmetric or alternating group.
    ///
    /// ```
    /// let square: eigenroot::PermutationGroup = "(1,2,3,4), (1,3)".parse()?;
    /// assert_eq!(square.name().unwrap(), "D4");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    pub fn name(&self) -> Option<String> {
        self.entry().map(|entry| entry.name.to_owned()).or_else(|| self.giant.as_ref().map(|(giant, _)| giant.name()))
    }
}
