//! Finds the common denominator of several fractions from their residues, prime by prime.
//!
//! Alone, a fraction of two h-bit numbers needs a modulus of 2h bits. The vector (d, n_1, ..., n_r)
//! of r fractions with one denominator is the shortest in the lattice of all vectors with
//! n_j = d v_j modulo the primes once the modulus has (1 + 1/r) h bits. Each prime passes to a
//! sublattice, which is reduced in floating point. The answer is only a guess for the caller to check.

use rug::Integer;

use crate::field::Zp;

/// A basis vector, as small integer coordinates in the basis before the current prime.
#[derive(Clone)]
struct Combination {
    coordinates: Vec<i64>,
    approximation: Vec<f64>,
}

type Matrix = Vec<Vec<Integer>>;

pub struct DenominatorLattice {
    /// Reduced, the shortest first.
    basis: Matrix,
    /// For how many primes in a row the shortest vector has stayed.
    survived: usize,
}

impl DenominatorLattice {
    pub fn new(witnesses: usize) -> Self {
        Self { basis: identity(witnesses + 1), survived: 0 }
    }

    pub fn denominator(&self) -> Option<Integer> {
        self.basis
            .first()
            .filter(|shortest| self.survived > 0 && shortest[0] != 0)
            .map(|shortest| shortest[0].clone().abs())
    }

    /// Passes to the sublattice for a few more primes, each with the residues of the witnesses.
    ///
    /// The entries of the basis are long, so they are read once and rewritten once. In between, each
    /// prime only updates the short matrix that changes the basis.
    pub fn add_primes(&mut self, primes: &[(Zp, Vec<u32>)]) {
        let modulus: Integer = primes.iter().map(|prime| prime.0.p).product();
        let shorten = |vector: &Vec<Integer>| vector.iter().map(|x| Integer::from(x % &modulus)).collect();
        let residues: Matrix = self.basis.iter().map(shorten).collect();
        let directions = scaled_down(&self.basis);
        let mut change = identity(self.basis.len());
        for (zp, witnesses) in primes {
            let defects = |vector: &Vec<Integer>| {
                let denominator = zp.integer(&vector[0]);
                vector[1..].iter().zip(witnesses).map(|(n, &v)| zp.sub(zp.integer(n), zp.mul(denominator, v))).collect()
            };
            let old: Vec<Vec<u32>> = residues.iter().map(defects).collect();
            let changed = |row: &Vec<Integer>| {
                let weights: Vec<u32> = row.iter().map(|c| zp.integer(c)).collect();
                let defect = |j: usize| weights.iter().zip(&old).fold(0, |sum, (&c, v)| zp.add(sum, zp.mul(c, v[j])));
                (0..witnesses.len()).map(defect).collect()
            };
            let defects: Vec<Vec<u32>> = change.iter().map(changed).collect();
            if defects.first().is_none_or(|shortest| shortest.iter().all(|&defect| defect == 0)) {
                self.survived += 1;
                continue;
            }
            self.survived = 0;
            let approximate = |row: &Vec<f64>| {
                (0..=witnesses.len()).map(|j| row.iter().zip(&directions).map(|(c, v)| c * v[j]).sum()).collect()
            };
            let approximations = scaled_down(&change).iter().map(approximate).collect();
            let combinations = Self::sublattice(zp, &defects, approximations).unwrap_or_default();
            let steps: Matrix =
                combinations.iter().map(|found| found.coordinates.iter().map(|&c| c.into()).collect()).collect();
            change = product(&steps, &change);
        }
        self.basis = product(&change, &self.basis);
    }

    /// A reduced basis of the vectors without defect. `None` if floating point does not suffice.
    fn sublattice(zp: &Zp, defects: &[Vec<u32>], approximations: Vec<Vec<f64>>) -> Option<Vec<Combination>> {
        let start = |(i, approximation): (usize, Vec<f64>)| Combination {
            coordinates: (0..defects.len()).map(|j| i64::from(i == j)).collect(),
            approximation,
        };
        let mut vectors: Vec<Combination> = approximations.into_iter().enumerate().map(start).collect();
        for witness in 0..defects[0].len() {
            let defect = |v: &Combination| {
                v.coordinates.iter().zip(defects).fold(0, |sum, (&c, d)| zp.add(sum, zp.mul(zp.signed(c), d[witness])))
            };
            let current: Vec<u32> = vectors.iter().map(defect).collect();
            let Some(pivot) = current.iter().position(|&defect| defect != 0) else { continue };
            let inverse = zp.inverse(current[pivot]);
            let chosen = vectors[pivot].clone();
            for (i, vector) in vectors.iter_mut().enumerate() {
                vector.subtract(
                    if i == pivot { 1 - i64::from(zp.p) } else { zp.mul(current[i], inverse).into() },
                    &chosen,
                )?;
            }
            reduce(&mut vectors)?;
        }
        // Small relations among the witnesses leave some vectors far behind. The answer obeys
        // the relations, so it is in the span of the others.
        let shortest = dot(&vectors[0].approximation, &vectors[0].approximation);
        vectors.retain(|v| dot(&v.approximation, &v.approximation) < shortest * 1e18);
        Some(vectors)
    }
}

impl Combination {
    fn subtract(&mut self, factor: i64, other: &Self) -> Option<()> {
        for (mine, &theirs) in self.coordinates.iter_mut().zip(&other.coordinates) {
            *mine = mine.checked_sub(factor.checked_mul(theirs)?)?;
        }
        self.approximation
            .iter_mut()
            .zip(&other.approximation)
            .for_each(|(mine, theirs)| *mine -= factor as f64 * theirs);
        Some(())
    }
}

fn identity(size: usize) -> Matrix {
    (0..size).map(|i| (0..size).map(|j| Integer::from(i == j)).collect()).collect()
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let entry = |row: &[Integer], j: usize| row.iter().zip(right).fold(Integer::new(), |sum, (c, v)| sum + c * &v[j]);
    left.iter().map(|row| (0..right[0].len()).map(|j| entry(row, j)).collect()).collect()
}

/// The entries over a power of two that leaves the largest near 1.
fn scaled_down(matrix: &Matrix) -> Vec<Vec<f64>> {
    let shift = matrix.iter().flatten().map(Integer::significant_bits).max().unwrap_or(0);
    let approximate = |x: &Integer| {
        let (mantissa, exponent) = x.to_f64_exp();
        mantissa * (f64::from(exponent) - f64::from(shift)).exp2()
    };
    matrix.iter().map(|row| row.iter().map(approximate).collect()).collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The algorithm of Lenstra, Lenstra and Lovász.
fn reduce(vectors: &mut [Combination]) -> Option<()> {
    const MOST_STEPS: usize = 10_000;
    let mut orthogonal: Vec<Vec<f64>> = vectors.iter().map(|v| v.approximation.clone()).collect();
    let mut norms = vec![0.0; vectors.len()];
    let mut k = 0;
    for _ in 0..MOST_STEPS {
        let (done, rest) = vectors.split_at_mut(k);
        let Some(vector) = rest.first_mut() else { return Some(()) };
        for j in (0..k).rev() {
            let ratio = dot(&vector.approximation, &orthogonal[j]) / norms[j];
            if ratio.abs() > 0.51 {
                vector.subtract((ratio + 0.5_f64.copysign(ratio)) as i64, &done[j])?;
            }
        }
        let (earlier, own) = orthogonal.split_at_mut(k);
        own[0].copy_from_slice(&vector.approximation);
        let mut last_ratio = 0.0;
        for (direction, norm) in earlier.iter().zip(&norms) {
            last_ratio = dot(&own[0], direction) / norm;
            own[0].iter_mut().zip(direction).for_each(|(x, d)| *x -= last_ratio * d);
        }
        norms[k] = dot(&own[0], &own[0]);
        if k > 0 && norms[k] < (0.75 - last_ratio * last_ratio) * norms[k - 1] {
            vectors.swap(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}
