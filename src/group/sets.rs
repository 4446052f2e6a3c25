//! Orbits on the sets of k points. They find a conjugate of a maximal subgroup of a symmetric or
//! alternating group without a look at its cosets, of which there may be millions.

use rustc_hash::FxHashMap;

use super::table::Entry;
use super::{Chain, Permutation, blocks};

/// The sets of `size` points as masks, in increasing order.
pub fn subsets(degree: usize, size: usize) -> Vec<u64> {
    // Gosper's step to the next number with as many ones.
    let next = |&set: &u64| {
        let carried = set + (1 << set.trailing_zeros());
        Some(carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    std::iter::successors(Some((1 << size) - 1), next).take_while(|set| set >> degree == 0).collect()
}

pub fn members(set: u64) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// The orbits on `sets`, which are all of one size, as lists of indices.
pub fn orbits(sets: &[u64], generators: &[Permutation]) -> Vec<Vec<usize>> {
    let index = |set: u64, g: &Permutation| {
        let image: u64 = members(set).map(|point| 1 << g.at(point)).sum();
        sets.partition_point(|&other| other < image)
    };
    let on_sets = |g| Permutation::from_images(sets.iter().map(|&set| index(set, g)));
    blocks::orbits(sets.len(), &generators.iter().map(on_sets).collect::<Vec<_>>())
}

/// A partition of the sets of one size.
pub struct Colouring {
    degree: usize,
    pub size: usize,
    colours: FxHashMap<u64, usize>,
    counts: Vec<usize>,
}

impl Colouring {
    /// The classes hold indices into [`subsets`].
    pub fn new(degree: usize, size: usize, classes: &[Vec<usize>]) -> Self {
        let sets = &subsets(degree, size);
        let colours =
            classes.iter().enumerate().flat_map(|(colour, class)| class.iter().map(move |&i| (sets[i], colour)));
        Self { degree, size, colours: colours.collect(), counts: classes.iter().map(Vec::len).collect() }
    }

    pub fn by_orbits(degree: usize, size: usize, generators: &[Permutation]) -> Self {
        Self::new(degree, size, &orbits(&subsets(degree, size), generators))
    }

    /// The number of sets.
    pub fn count(&self) -> usize {
        self.colours.len()
    }

    /// The orbits on the smallest sets where a group has several. A maximal subgroup of a giant is
    /// their stabilizer in it.
    pub fn defining(entry: &Entry) -> Option<Self> {
        let degree = entry.label.degree;
        (2..=degree / 2)
            .map(|size| Self::by_orbits(degree, size, &entry.generators))
            .find(|found| found.counts.len() > 1)
    }

    /// A renaming of the points that makes each of these classes a union of classes of `finer`.
    /// The `symmetries` keep these classes.
    pub fn align(&self, symmetries: &[Permutation], finer: &Self) -> Option<Permutation> {
        let mut by_last_point = vec![Vec::new(); self.degree];
        subsets(self.degree, self.size)
            .into_iter()
            .for_each(|set| by_last_point[set.ilog2() as usize].push((set, self.colours[&set])));
        let base: Vec<usize> = (0..self.degree).collect();
        let basic_orbits = Chain::with_base(self.degree, &base, symmetries).basic_orbits();
        let mut search = Alignment { by_last_point, basic_orbits, finer, images: Vec::new() };
        search.extend(&vec![None; finer.counts.len()], &self.counts).then(|| Permutation::from_images(search.images))
    }
}

/// Of the renamings that differ by a symmetry, only the least is tried. It gives each point a smaller
/// image than the rest of its basic orbit.
struct Alignment<'a> {
    by_last_point: Vec<Vec<(u64, usize)>>,
    basic_orbits: Vec<Vec<usize>>,
    finer: &'a Colouring,
    images: Vec<usize>,
}

impl Alignment<'_> {
    /// `hosts` has the coarse class of each fine one so far, and `room` what each coarse class has left.
    fn extend(&mut self, hosts: &[Option<usize>], room: &[usize]) -> bool {
        let point = self.images.len();
        let degree = self.finer.degree;
        if point == degree {
            return true;
        }
        let bounds = self.images.iter().zip(&self.basic_orbits).filter(|(_, orbit)| orbit.contains(&point));
        let least = bounds.map(|(&image, _)| image + 1).max().unwrap_or(0);
        let free: Vec<usize> = (least..degree).filter(|image| !self.images.contains(image)).collect();
        for &image in &free[..(free.len() + 1).saturating_sub(self.basic_orbits[point].len())] {
            self.images.push(image);
            let mut hosts = hosts.to_vec();
            let mut room = room.to_vec();
            let fits = self.by_last_point[point].iter().all(|&(set, coarse)| {
                let fine = self.finer.colours[&members(set).map(|member| 1 << self.images[member]).sum::<u64>()];
                match hosts[fine].replace(coarse) {
                    Some(host) => host == coarse,
                    None => room[coarse].checked_sub(self.finer.counts[fine]).map(|left| room[coarse] = left).is_some(),
                }
            });
            if fits && self.extend(&hosts, &room) {
                return true;
            }
            self.images.pop();
        }
        false
    }
}
