//! Modules of a group over a prime field. Vectors are rows, and a matrix acts on their right.
//!
//! A submodule is found, or shown not to exist, by the MeatAxe (Parker, 1984; Holt and Rees, 1994).

use rand::Rng;

use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::factor::finite::DistinctDegrees;
use crate::field::Zp;
use crate::linalg::{Span, relations};
use crate::univariate::{square_free_factors, unit_vector};

pub type Vector = Vec<u32>;
pub type Matrix = Vec<Vector>;

pub fn identity(zp: &Zp, size: usize) -> Matrix {
    (0..size).map(|i| unit_vector(zp, size, i)).collect()
}

/// The prime is at most the degree of a permutation group, so the sums fit in a word.
pub fn image(zp: &Zp, vector: &[u32], matrix: &[Vector]) -> Vector {
    let mut sums = vec![0_u64; matrix[0].len()];
    for (&c, row) in vector.iter().zip(matrix).filter(|term| *term.0 != 0) {
        sums.iter_mut().zip(row).for_each(|(sum, &entry)| *sum += u64::from(c) * u64::from(entry));
    }
    sums.into_iter().map(|sum| zp.reduce(sum)).collect()
}

pub fn product(zp: &Zp, a: &[Vector], b: &[Vector]) -> Matrix {
    a.iter().map(|row| image(zp, row, b)).collect()
}

pub fn add_multiple(zp: &Zp, sum: &mut [Vector], factor: u32, term: &[Vector]) {
    for (sum, &entry) in sum.iter_mut().flatten().zip(term.iter().flatten()) {
        *sum = zp.add(*sum, zp.mul(factor, entry));
    }
}

pub fn transposed(matrix: &[Vector]) -> Matrix {
    (0..matrix[0].len()).map(|column| matrix.iter().map(|row| row[column]).collect()).collect()
}

/// A basis of the submodule that a nonzero vector generates.
fn spin(zp: &Zp, seed: &Vector, matrices: &[Matrix]) -> Vec<Vector> {
    let mut span = Span::new(zp);
    span.insert(seed);
    let mut basis = vec![seed.clone()];
    let mut next = 0;
    while let Some(vector) = basis.get(next).cloned() {
        basis.extend(matrices.iter().map(|matrix| image(zp, &vector, matrix)).filter(|new| span.insert(new).is_none()));
        next += 1;
    }
    basis
}

/// Some irreducible factors of the characteristic polynomial: those that the orbit of one vector shows.
fn factors_of(zp: &Zp, matrix: &Matrix, random: &mut Random, context: Context<'_>) -> Result<Vec<Vec<u32>>> {
    let mut span = Span::new(zp);
    let mut vector: Vector = matrix.iter().map(|_| zp.random(random)).collect();
    let lower = loop {
        match span.insert(&vector) {
            Some(coordinates) => break coordinates,
            None => vector = image(zp, &vector, matrix),
        }
    };
    let minimal: Vec<u32> = lower.into_iter().map(|c| zp.neg(c)).chain([1]).collect();
    let mut factors = Vec::new();
    for (part, _) in square_free_factors(zp, &minimal) {
        factors.extend(DistinctDegrees::new(zp, &part, context)?.factors(zp, context)?);
    }
    factors.sort_by_key(Vec::len);
    Ok(factors)
}

fn value_at(zp: &Zp, f: &[u32], matrix: &Matrix) -> Matrix {
    let one = identity(zp, matrix.len());
    f.iter().rev().skip(1).fold(one.clone(), |value, &c| {
        let mut value = product(zp, &value, matrix);
        add_multiple(zp, &mut value, c, &one);
        value
    })
}

/// A basis of a submodule other than zero and the whole, or `None` if the module is proved irreducible.
pub fn proper_submodule(
    zp: &Zp,
    dimension: usize,
    matrices: &[Matrix],
    random: &mut Random,
    context: Context<'_>,
) -> Result<Option<Vec<Vector>>> {
    /// A few tries nearly always decide.
    const TRIES: usize = 500;
    if dimension == 1 {
        return Ok(None);
    }
    let duals: Vec<Matrix> = matrices.iter().map(|matrix| transposed(matrix)).collect();
    let mut words = [matrices, &[identity(zp, dimension)]].concat();
    for _ in 0..TRIES {
        context.check_cancelled()?;
        let [a, b] = [(); 2].map(|()| random.random_range(0..words.len()));
        words.push(product(zp, &words[a], &words[b]));
        let mut element = vec![vec![0; dimension]; dimension];
        words.iter().for_each(|word| add_multiple(zp, &mut element, zp.random(random), word));
        for factor in factors_of(zp, &element, random, context.nested())? {
            let singular = value_at(zp, &factor, &element);
            let kernel = relations(zp, &singular);
            let generated = spin(zp, &kernel[0], matrices);
            if generated.len() < dimension {
                return Ok(Some(generated));
            }
            let dual = spin(zp, &relations(zp, &transposed(&singular))[0], &duals);
            if dual.len() < dimension {
                return Ok(Some(relations(zp, &transposed(&dual))));
            }
            // Norton: a kernel this small lies in every submodule, or its dual in every annihilator of one.
            if kernel.len() == factor.len() - 1 {
                return Ok(None);
            }
        }
    }
    Err(Error::limit("a module of the group was neither split nor shown irreducible; try another `Options::seed`"))
}
