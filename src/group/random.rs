//! Random elements of a group, by product replacement (Celler, Leedham-Green, Murray, Niemeyer and
//! O'Brien, 1995). They are close to uniform in practice, and no proof relies on that.

use rand::Rng;
use rug::Integer;

use super::{Chain, Permutation};
use crate::context::Random;

/// Elements that generate the group, and that are mixed at each draw.
pub struct Replacement<T> {
    pool: Vec<T>,
    walk: T,
}

impl<T: Clone> Replacement<T> {
    /// There is at least one generator.
    pub fn new(generators: &[T], product: &dyn Fn(&T, &T) -> T, random: &mut Random) -> Self {
        /// A smaller pool mixes badly.
        const SMALLEST_POOL: usize = 8;
        /// A larger pool takes longer to mix.
        const STEPS_PER_ELEMENT: usize = 8;
        let pool: Vec<T> = generators.iter().cycle().take(SMALLEST_POOL.max(generators.len() + 2)).cloned().collect();
        let mut new = Self { pool, walk: generators[0].clone() };
        for _ in 0..STEPS_PER_ELEMENT * new.pool.len() {
            new.next(product, random);
        }
        new
    }

    pub fn next(&mut self, product: &dyn Fn(&T, &T) -> T, random: &mut Random) -> &T {
        let size = self.pool.len();
        let i = random.random_range(0..size);
        let offset = random.random_range(1..size);
        self.pool[i] = product(&self.pool[i], &self.pool[(i + offset) % size]);
        self.walk = product(&self.walk, &self.pool[i]);
        &self.walk
    }
}

/// An endless stream of elements.
pub fn elements<'a>(
    degree: usize,
    generators: &[Permutation],
    random: &'a mut Random,
) -> impl Iterator<Item = Permutation> + use<'a> {
    let generators = [generators, &[Permutation::identity(degree)]].concat();
    let mut replacement = Replacement::new(&generators, &Permutation::then, random);
    std::iter::repeat_with(move || replacement.next(&Permutation::then, random).clone())
}

/// Generators of the group of this order, fewer than those given if random elements allow it.
pub fn few_generators(generators: Vec<Permutation>, order: &Integer, random: &mut Random) -> Vec<Permutation> {
    let Some(degree) = generators.first().map(Permutation::degree) else { return generators };
    for count in (1..generators.len()).flat_map(|count| [count; 2]) {
        let drawn: Vec<Permutation> = elements(degree, &generators, random).take(count).collect();
        if Chain::of_order(degree, order, elements(degree, &drawn, random)).is_some() {
            return drawn;
        }
    }
    generators
}
