//! The complements of an abelian chief factor V = N/M in a group K/M, by linear algebra.
//!
//! A complement is the kernel of a cocycle from K to V that is the projection on N. The values of the cocycle
//! at the generators are unknowns, and each relation of K gives linear equations in them. The relations come
//! from sifting random elements. If some are missed there are more solutions, so no complement is ever lost.

use rug::Integer;
use rug::ops::Pow;

use super::Permutation;
use super::modules::{self, Matrix, Vector};
use super::random::Replacement;
use super::series::Factor;
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::{Span, relations};
use crate::univariate::unit_vector;

/// An element of K with its matrix on V and the value of the cocycle.
#[derive(Clone)]
struct Tracked {
    element: Permutation,
    action: Matrix,
    /// A row for each unknown, and a last one for the constant term.
    value: Matrix,
}

impl Tracked {
    fn then(&self, other: &Self, zp: &Zp) -> Self {
        let mut value = modules::product(zp, &self.value, &other.action);
        modules::add_multiple(zp, &mut value, 1, &other.value);
        let action = modules::product(zp, &self.action, &other.action);
        Self { element: self.element.then(&other.element), action, value }
    }
}

/// A level of a stabilizer chain, with an element that takes each point of the orbit back to the base point.
struct Level {
    point: usize,
    generators: Vec<Tracked>,
    returns: Vec<Option<Tracked>>,
}

impl Level {
    fn add(&mut self, generator: &Tracked, zp: &Zp) {
        self.generators.push(generator.clone());
        let mut orbit: Vec<usize> = (0..self.returns.len()).filter(|&point| self.returns[point].is_some()).collect();
        let inverses: Vec<Permutation> = self.generators.iter().map(|g| g.element.inverse()).collect();
        while let Some(point) = orbit.pop() {
            for (g, inverse) in self.generators.iter().zip(&inverses) {
                let source = inverse.at(point);
                if self.returns[source].is_none() {
                    self.returns[source] = self.returns[point].as_ref().map(|rest| g.then(rest, zp));
                    orbit.push(source);
                }
            }
        }
    }
}

/// The value of the cocycle on a relation that `g` gives, unless it enlarges the chain.
fn sift(levels: &mut Vec<Level>, mut g: Tracked, one: &Tracked, zp: &Zp) -> Option<Matrix> {
    let mut depth = 0;
    while let Some(back) = levels.get(depth).and_then(|level| level.returns[g.element.at(level.point)].as_ref()) {
        g = g.then(back, zp);
        depth += 1;
    }
    let Some(point) = g.element.first_moved() else { return Some(g.value) };
    if depth == levels.len() {
        let returns = (0..g.element.degree()).map(|other| (other == point).then(|| one.clone())).collect();
        levels.push(Level { point, generators: Vec::new(), returns });
    }
    levels[..=depth].iter_mut().for_each(|level| level.add(&g, zp));
    None
}

/// Lifts of generators of K/N, among which each class of complements is found.
pub struct Complements<'a> {
    factor: &'a Factor,
    tops: &'a [Permutation],
    zp: Zp,
    /// One solution, and then a basis of the differences of solutions modulo conjugation.
    solutions: Vec<Vector>,
}

impl<'a> Complements<'a> {
    /// `None` if it is proved that there is none. `tops` generate K with N.
    pub fn new(
        factor: &'a Factor,
        zp: Zp,
        tops: &'a [Permutation],
        random: &mut Random,
        context: Context<'_>,
    ) -> Result<Option<Self>> {
        /// A random relation refutes a false solution about every second time, or more often.
        const IDLE_RELATIONS: usize = 16;
        let dimension = factor.generators.len();
        let unknowns = tops.len() * dimension;
        let matrices = factor.matrices(tops);
        let unit = modules::identity(&zp, dimension);
        let one = Tracked {
            element: Permutation::identity(factor.generators[0].degree()),
            action: unit.clone(),
            value: vec![vec![0; dimension]; unknowns + 1],
        };
        let with_element = |g: &Permutation| Tracked { element: g.clone(), ..one.clone() };
        let mut generators: Vec<Tracked> =
            tops.iter().chain(&factor.generators).chain(&factor.lower.generators).map(with_element).collect();
        for (i, matrix) in matrices.iter().enumerate() {
            generators[i].action.clone_from(matrix);
            generators[i].value[i * dimension..(i + 1) * dimension].clone_from_slice(&unit);
        }
        for (generator, row) in generators[tops.len()..].iter_mut().zip(&unit) {
            generator.value[unknowns].clone_from(row);
        }

        let product = |a: &Tracked, b: &Tracked| a.then(b, &zp);
        let mut replacement = Replacement::new(&generators, &product, random);
        let mut levels = Vec::new();
        let mut span = Span::new(&zp);
        // The zero equation keeps the list from being empty.
        let mut equations = vec![vec![0; unknowns + 1]];
        let mut idle = 0;
        while idle < IDLE_RELATIONS {
            context.check_cancelled()?;
            let rank = span.rank();
            let relation = sift(&mut levels, replacement.next(&product, random).clone(), &one, &zp);
            let rows = relation.iter().flat_map(|value| modules::transposed(value));
            equations.extend(rows.filter(|equation| span.insert(equation).is_none()));
            if span.pivots().any(|pivot| pivot == unknowns) {
                return Ok(None);
            }
            idle = if relation.is_some() && span.rank() == rank { idle + 1 } else { 0 };
        }

        // The last relation among the columns is the only one that has the constant term, with the factor -1.
        let mut solutions = relations(&zp, &modules::transposed(&equations));
        solutions.iter_mut().for_each(|solution| solution.truncate(unknowns));
        let particular = solutions.pop();
        let mut classes = Span::new(&zp);
        for i in 0..dimension {
            let moved = |matrix: &Matrix| -> Vector {
                matrix[i].iter().zip(unit_vector(&zp, dimension, i)).map(|(&a, b)| zp.sub(a, b)).collect()
            };
            classes.insert(&matrices.iter().flat_map(moved).collect::<Vector>());
        }
        solutions.retain(|solution| classes.insert(solution).is_none());
        Ok(Some(Self { factor, tops, zp, solutions: particular.into_iter().chain(solutions).collect() }))
    }

    pub fn count(&self) -> Integer {
        Integer::from(self.zp.p).pow(self.solutions.len() as u32 - 1)
    }

    /// The lifts with a number below the count. With M they generate a complement or else the whole of K.
    pub fn lifts(&self, mut number: usize) -> Vec<Permutation> {
        let mut digit = || {
            let digit = number % self.zp.p as usize;
            number /= self.zp.p as usize;
            digit as u32
        };
        let weights: Vector = [1].into_iter().chain(self.solutions[1..].iter().map(|_| digit())).collect();
        let negated_values = modules::image(&self.zp, &weights, &self.solutions);
        let corrections = negated_values.chunks(self.factor.generators.len()).map(|value| self.factor.element(value));
        self.tops.iter().zip(corrections).map(|(top, correction)| top.then(&correction)).collect()
    }
}
