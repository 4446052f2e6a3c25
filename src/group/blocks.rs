//! Orbits and blocks, both by merging classes of points.
//!
//! An orbit joins each point with its images. For blocks, whenever two points are joined, so are their
//! images under each generator (Atkinson, 1975).

use rustc_hash::FxHashSet;

use super::Permutation;

/// Classes of points, each increasing, in the order of their least points.
pub type Partition = Vec<Vec<usize>>;

/// Union and find. The least point of a class stands for it.
struct Classes(Vec<usize>);

impl Classes {
    fn find(&mut self, mut point: usize) -> usize {
        while self.0[point] != point {
            self.0[point] = self.0[self.0[point]];
            point = self.0[point];
        }
        point
    }

    /// Whether the points were apart.
    fn join(&mut self, a: usize, b: usize) -> bool {
        let a = self.find(a);
        let b = self.find(b);
        self.0[a.max(b)] = a.min(b);
        a != b
    }

    fn partition(mut self, points: impl Iterator<Item = usize>) -> Partition {
        let mut classes = vec![Vec::new(); self.0.len()];
        points.for_each(|point| classes[self.find(point)].push(point));
        classes.retain(|class| !class.is_empty());
        classes
    }
}

pub fn orbits(degree: usize, generators: &[Permutation]) -> Partition {
    let mut classes = Classes((0..degree).collect());
    for (point, image) in generators.iter().flat_map(|g| g.images().enumerate()) {
        classes.join(point, image);
    }
    classes.partition(0..degree)
}

/// The finest blocks of an orbit that have the points of `seed` together (Atkinson).
pub fn finest(degree: usize, generators: &[Permutation], orbit: &[usize], seed: &[usize]) -> Partition {
    let mut classes = Classes((0..degree).collect());
    let mut pending: Vec<(usize, usize)> = seed.iter().map(|&point| (seed[0], point)).collect();
    while let Some((a, b)) = pending.pop() {
        if classes.join(a, b) {
            pending.extend(generators.iter().map(|g| (g.at(a), g.at(b))));
        }
    }
    classes.partition(orbit.iter().copied())
}

/// The finest systems of blocks of an orbit whose first block has `block` and one of `candidates`.
/// `block` is a block with the orbit's first point.
pub fn covers(
    degree: usize,
    generators: &[Permutation],
    orbit: &[usize],
    block: &[usize],
    candidates: impl Iterator<Item = usize>,
) -> Vec<Partition> {
    let is_within = |a: &Partition, b: &Partition| a[0].iter().all(|point| b[0].binary_search(point).is_ok());
    let mut systems: Vec<Partition> = Vec::new();
    for point in candidates.filter(|point| !block.contains(point)) {
        let system = finest(degree, generators, orbit, &[block, &[point]].concat());
        if !systems.iter().any(|finer| is_within(finer, &system)) {
            systems.retain(|coarser| !is_within(&system, coarser));
            systems.push(system);
        }
    }
    systems
}

pub fn singletons(degree: usize) -> Partition {
    (0..degree).map(|point| vec![point]).collect()
}

/// The action on the blocks of a system, or on some of them that the generators permute.
pub fn action(generators: &[Permutation], system: &[Vec<usize>]) -> Vec<Permutation> {
    let Some(first) = generators.first() else { return Vec::new() };
    let mut block_of = vec![0; first.degree()];
    for (index, block) in system.iter().enumerate() {
        block.iter().for_each(|&point| block_of[point] = index);
    }
    generators.iter().map(|g| Permutation::from_images(system.iter().map(|block| block_of[g.at(block[0])]))).collect()
}

/// Generators of the action of the stabilizer of the first block on its points, by Schreier's lemma.
/// The group is transitive on the blocks.
pub fn local_action(generators: &[Permutation], system: &[Vec<usize>]) -> Vec<Permutation> {
    let degree = generators.first().map_or(0, Permutation::degree);
    let on_blocks = action(generators, system);
    // For each block that has been reached, its points in the order that they arrive in from the first.
    let mut arrivals = vec![Vec::new(); system.len()];
    arrivals[0].clone_from(&system[0]);
    let mut places = vec![0; degree];
    system[0].iter().enumerate().for_each(|(place, &point)| places[point] = place);
    let mut pending = vec![0];
    let mut seen = FxHashSet::default();
    let mut found = Vec::new();
    while let Some(block) = pending.pop() {
        for (g, on_blocks) in generators.iter().zip(&on_blocks) {
            let images: Vec<usize> = arrivals[block].iter().map(|&point| g.at(point)).collect();
            let target = on_blocks.at(block);
            if arrivals[target].is_empty() {
                images.iter().enumerate().for_each(|(place, &point)| places[point] = place);
                arrivals[target] = images;
                pending.push(target);
            } else {
                let local = Permutation::from_images(images.iter().map(|&point| places[point]));
                found.extend(Some(local).filter(|g| !g.is_identity() && seen.insert(g.clone())));
            }
        }
    }
    found
}

/// A system of the smallest blocks of a transitive group. It is one block if the group is primitive.
pub fn smallest(degree: usize, generators: &[Permutation]) -> Partition {
    let all: Vec<usize> = (0..degree).collect();
    let systems = (1..degree).map(|point| finest(degree, generators, &all, &[0, point]));
    systems.min_by_key(|system| system[0].len()).unwrap_or(vec![all.clone()])
}
