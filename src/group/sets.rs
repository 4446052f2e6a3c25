//! Orbits on the sets of k points. They find a conjugate of a maximal subgroup of a symmetric or
//! alternating group without a look at its cosets, of which there may be millions.

use rustc_hash::FxHashMap;

use super::table::Entry;
use super::{Permutation, blocks};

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
    pub fn align(&self, finer: &Self) -> Option<Permutation> {
        let mut by_last_point = vec![Vec::new(); self.degree];
        subsets(self.degree, self.size)
            .into_iter()
            .for_each(|set| by_last_point[set.ilog2() as usize].push((set, self.colours[&set])));
        let mut search = Alignment { by_last_point, finer, images: Vec::new() };
        search.extend(&vec![None; finer.counts.len()], &self.counts).then(|| Permutation::from_images(search.images))
    }
}

struct Alignment<'a> {
    by_last_point: Vec<Vec<(u64, usize)>>,
    finer: &'a Colouring,
    images: Vec<usize>,
}

impl Alignment<'_> {
    /// `hosts` has the coarse class of each fine one so far, and `room` what each coarse class has left.
    fn extend(&mut self, hosts: &[Option<usize>], room: &[usize]) -> bool {
        let (point, degree) = (self.images.len(), self.finer.degree);
        for image in 0..degree {
            if self.images.contains(&image) {
                continue;
            }
            self.images.push(image);
            let (mut hosts, mut room) = (hosts.to_vec(), room.to_vec());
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
        point == degree
    }
}
