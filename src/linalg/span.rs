//! The span of vectors that arrive one at a time, with the relations among them.
//!
//! Each vector is reduced by Gaussian elimination against those that were kept. If nothing is left, the
//! multipliers give its relation.

use super::Vectors;
use crate::field::Element;

/// One row of an LU decomposition.
struct Step<E> {
    pivot: usize,
    /// The echelon vector from its pivot on, where it is 1.
    tail: Vec<E>,
    /// The multiples of the earlier echelon vectors that were taken off.
    multipliers: Vec<E>,
    /// The factor that then made the pivot 1.
    scale: E,
}

pub struct Span<'a, F: Vectors> {
    field: &'a F,
    steps: Vec<Step<F::Element>>,
}

impl<'a, F: Vectors> Span<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, steps: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.steps.len()
    }

    pub fn pivots(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().map(|step| step.pivot)
    }

    /// Clears the vector at the pivots, and returns the multiples of the echelon vectors that this took.
    pub fn reduce(&self, residual: &mut [F::Element]) -> Vec<F::Element> {
        let eliminate = |step: &Step<F::Element>| {
            let multiplier = residual[step.pivot].clone();
            if !multiplier.vanishes() {
                self.field.subtract_multiple(&mut residual[step.pivot..], &multiplier, &step.tail);
            }
            multiplier
        };
        self.steps.iter().map(eliminate).collect()
    }

    /// Adds an independent vector. For a dependent one, returns instead its coordinates in the
    /// vectors added so far.
    pub fn insert(&mut self, vector: &[F::Element]) -> Option<Vec<F::Element>> {
        let field = self.field;
        let mut residual = vector.to_vec();
        let mut multipliers = self.reduce(&mut residual);
        if let Some(pivot) = residual.iter().position(|x| !x.vanishes()) {
            let scale = field.reciprocal(&residual[pivot]);
            let tail = residual[pivot..].iter().map(|x| field.product(x, &scale)).collect();
            self.steps.push(Step { pivot, tail, multipliers, scale });
            return None;
        }
        for (i, step) in self.steps.iter().enumerate().rev() {
            let coordinate = field.product(&multipliers[i], &step.scale);
            if !coordinate.vanishes() {
                field.subtract_multiple(&mut multipliers, &coordinate, &step.multipliers);
            }
            multipliers[i] = coordinate;
        }
        Some(multipliers)
    }
}

/// A basis of the linear relations among vectors of one length.
pub fn relations<F: Vectors>(field: &F, vectors: &[Vec<F::Element>]) -> Vec<Vec<F::Element>> {
    let mut span = Span::new(field);
    let mut independent = Vec::new();
    let mut basis = Vec::new();
    for (index, vector) in vectors.iter().enumerate() {
        let Some(coordinates) = span.insert(vector) else {
            independent.push(index);
            continue;
        };
        let mut relation = vec![F::Element::default(); vectors.len()];
        independent.iter().zip(coordinates).chain([(&index, field.constant(-1))]).for_each(|(&i, c)| relation[i] = c);
        basis.push(relation);
    }
    basis
}

pub fn determinant<F: Vectors>(field: &F, rows: &[Vec<F::Element>]) -> F::Element {
    let mut span = Span::new(field);
    if rows.iter().any(|row| span.insert(row).is_some()) {
        return F::Element::default();
    }
    let inversions = span
        .steps
        .iter()
        .enumerate()
        .flat_map(|(i, step)| span.steps[..i].iter().filter(|earlier| earlier.pivot > step.pivot))
        .count();
    let sign = field.constant(if inversions % 2 == 0 { 1 } else { -1 });
    field.reciprocal(&span.steps.iter().fold(sign, |product, step| field.product(&product, &step.scale)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::Zp;

    #[test]
    fn relations_hold_and_fill_the_kernel() {
        let mut random = Context::for_tests(3).random();
        for zp in &Zp::samples() {
            let vectors: Vec<Vec<u32>> = (0..60).map(|_| zp.random_vector(37, &mut random)).collect();
            let basis = relations(zp, &vectors);
            assert_eq!(basis.len(), 60 - 37);
            for relation in basis {
                let mut sum = vec![0; 37];
                relation.iter().zip(&vectors).for_each(|(c, vector)| zp.subtract_multiple(&mut sum, c, vector));
                assert_eq!(sum, [0; 37]);
            }
        }
    }

    #[test]
    fn a_determinant_with_a_zero_corner() {
        assert_eq!(determinant(&Zp::new(101), &[vec![0, 2, 1], vec![3, 0, 0], vec![1, 1, 4]]), 101 - 21);
    }
}
