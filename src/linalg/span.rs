//! The span of vectors that arrive one at a time, with the relations among them.

use super::DenseMatrix;
use super::kernels::{dot, subtract_multiple};
use crate::field::Zp;

/// How a vector of the span was brought to echelon form: one row of an LU decomposition.
struct Elimination {
    pivot: usize,
    /// The entries of the earlier echelon vectors at the pivot.
    above: Vec<u32>,
    /// The multiples of the earlier echelon vectors that were taken off.
    multipliers: Vec<u32>,
    /// The factor that then made the pivot 1.
    scale: u32,
}

pub struct Span {
    zp: Zp,
    /// The echelon vectors, as columns.
    echelon: DenseMatrix,
    steps: Vec<Elimination>,
}

impl Span {
    pub fn new(zp: Zp) -> Self {
        Self { zp, echelon: DenseMatrix::new(0), steps: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.steps.len()
    }

    /// Adds an independent vector. For a dependent one, returns instead its coordinates in the
    /// vectors added so far.
    pub fn insert(&mut self, vector: &[u32]) -> Option<Vec<u32>> {
        let zp = &self.zp;
        let mut multipliers = Vec::with_capacity(self.rank());
        for step in &self.steps {
            multipliers.push(zp.sub(vector[step.pivot], dot(zp, &multipliers, &step.above)));
        }
        let (mut residual, mut combination) = (vector.to_vec(), Vec::new());
        self.echelon.apply(zp, &multipliers, &mut combination, false);
        subtract_multiple(zp, &mut residual, 1, &combination);
        let Some(pivot) = residual.iter().position(|&x| x != 0) else {
            return Some(self.in_original_vectors(multipliers));
        };
        let scale = zp.inverse(residual[pivot]);
        residual.iter_mut().for_each(|x| *x = zp.mul(*x, scale));
        self.echelon.push_column(&residual);
        let above = self.echelon.row(pivot).take(self.rank()).collect();
        self.steps.push(Elimination { pivot, above, multipliers, scale });
        None
    }

    fn in_original_vectors(&self, mut coordinates: Vec<u32>) -> Vec<u32> {
        for (i, step) in self.steps.iter().enumerate().rev() {
            let coordinate = self.zp.mul(coordinates[i], step.scale);
            coordinates[i] = coordinate;
            if coordinate != 0 {
                subtract_multiple(&self.zp, &mut coordinates, coordinate, &step.multipliers);
            }
        }
        coordinates
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    #[test]
    fn relations_rebuild_the_dependent_vector() {
        let mut random = Context::for_tests(3).random();
        for zp in Zp::samples() {
            let (mut span, mut kept) = (Span::new(zp), Vec::<Vec<u32>>::new());
            for _ in 0..60 {
                let mut vector = zp.random_vector(37, &mut random);
                match span.insert(&vector) {
                    None => kept.push(vector),
                    Some(relation) => {
                        relation.iter().zip(&kept).for_each(|(&c, row)| subtract_multiple(&zp, &mut vector, c, row));
                        assert!(vector.iter().all(|&x| x == 0));
                    }
                }
            }
            assert_eq!(span.rank(), 37);
        }
    }
}
