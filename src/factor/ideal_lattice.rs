//! Recovers an element of `Z[b]` with short coordinates from its value at a p-adic root of b's polynomial
//! (Lenstra 1983).
//!
//! The coordinates of the elements with value 0 modulo p^k form a lattice. In a reduced basis of it, rounding
//! finds the short vector of each class (Babai 1986). The basis is reduced one power of p at a time, on its
//! leading bits. Floating point only chooses the steps: a poor basis needs a higher power, and misleads nobody.

use rug::Integer;

use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, BigModulus, Zp};
use crate::linalg::lll;
use crate::tuning::LEADING_LATTICE_BITS;

pub struct IdealLattice {
    zp: Zp,
    exponent: u32,
    basis: Vec<Vec<Integer>>,
    /// The coordinates of p^k in the basis.
    dual: Vec<Integer>,
}

fn dot<'a>(x: &[Integer], y: impl IntoIterator<Item = &'a Integer>) -> Integer {
    x.iter().zip(y).fold(Integer::new(), |sum, (a, b)| sum + a * b)
}

impl IdealLattice {
    /// The lattice for p^0.
    pub fn new(zp: Zp, degree: usize) -> Self {
        let basis = (0..degree).map(|i| (0..degree).map(|j| Integer::from(i == j)).collect()).collect();
        Self { zp, exponent: 0, basis, dual: Vec::new() }
    }

    /// Passes to `ring`, whose modulus is p^`exponent`, and in which the root has these `powers`. Returns
    /// whether double precision sufficed.
    pub fn reach(
        &mut self,
        exponent: u32,
        ring: &BigModulus,
        powers: &[Integer],
        context: Context<'_>,
    ) -> Result<bool> {
        let p = self.zp.p;
        let known = Integer::from(Integer::u_pow_u(p, self.exponent));
        // Each vector carries its value over the power of p that is known to divide it.
        for vector in &mut self.basis {
            vector.push(ring.reduce(dot(vector, powers)).div_exact(&known));
        }
        for _ in self.exponent..exponent {
            context.check_cancelled()?;
            let Some(change) = self.next_change() else { return Ok(false) };
            let combined = |row: &Vec<i64>| {
                let mut sum = vec![Integer::new(); powers.len() + 1];
                for (&factor, vector) in row.iter().zip(&self.basis).filter(|pair| *pair.0 != 0) {
                    sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += x * factor);
                }
                sum[powers.len()].div_exact_u_mut(p);
                sum
            };
            self.basis = change.iter().map(combined).collect();
        }
        self.basis.iter_mut().for_each(|vector| vector.truncate(powers.len()));
        self.exponent = exponent;
        self.dual = coordinates_of_determinant(&self.basis);
        // The basis spans the whole lattice if its determinant is the index, which is the modulus.
        Ok(dot(&self.dual, self.basis.iter().map(|vector| &vector[0])) == ring.0)
    }

    /// The combinations of the basis that are a reduced basis for the next power of p.
    fn next_change(&self) -> Option<Vec<Vec<i64>>> {
        let zp = &self.zp;
        let degree = self.basis.len();
        let bits = self.basis.iter().flat_map(|vector| &vector[..degree]).map(Integer::significant_bits).max()?;
        let leading = |x: &Integer| {
            let (mantissa, exponent) = x.to_f64_exp();
            (mantissa * (f64::from(exponent + LEADING_LATTICE_BITS) - f64::from(bits)).exp2()).round()
        };
        // A unit vector after the leading bits records the combination.
        let row = |i: usize| {
            self.basis[i][..degree].iter().map(leading).chain((0..degree).map(|j| f64::from(i == j))).collect()
        };
        let mut rows: Vec<Vec<f64>> = (0..degree).map(row).collect();
        let mut defects: Vec<u32> = self.basis.iter().map(|vector| zp.integer(&vector[degree])).collect();
        let pivot = defects.iter().position(|&defect| defect != 0)?;
        let inverse = zp.inverse(defects.remove(pivot));
        let chosen = rows.remove(pivot);
        for (row, defect) in rows.iter_mut().zip(defects) {
            let factor = f64::from(zp.mul(defect, inverse));
            row.iter_mut().zip(&chosen).for_each(|(x, y)| *x -= factor * y);
        }
        rows.insert(0, chosen.iter().map(|x| x * f64::from(zp.p)).collect());
        lll::reduce(&mut rows, f64::INFINITY, false)?;
        let change: Vec<Vec<i64>> = rows.iter().map(|row| row[degree..].iter().map(|&c| c as i64).collect()).collect();
        let is_divisible = |row: &Vec<i64>| {
            let terms =
                row.iter().zip(&self.basis).map(|(&c, vector)| zp.mul(zp.signed(c), zp.integer(&vector[degree])));
            terms.fold(0, |sum, term| zp.add(sum, term)) == 0
        };
        (change.len() == degree && change.iter().all(is_divisible)).then_some(change)
    }

    /// Multipliers that take the powers of the root, and so all short elements, to residues far below the modulus.
    pub fn multipliers(&self) -> &[Integer] {
        &self.dual
    }

    /// The coordinates of an element with this value, if some are clearly shorter than the basis.
    pub fn short_element(&self, value: &Integer, ring: &BigModulus) -> Option<Vec<Integer>> {
        /// A random value passes with a chance of 2^-this for each coordinate.
        const MARGIN_BITS: u32 = 4;
        let rounded = |multiplier: &Integer| {
            let (quotient, rest) = Integer::from(value * multiplier).div_rem_round(ring.characteristic());
            (rest.significant_bits() + MARGIN_BITS < ring.0.significant_bits()).then_some(quotient)
        };
        let nearest: Vec<Integer> = self.dual.iter().map(rounded).collect::<Option<_>>()?;
        let mut coordinates: Vec<Integer> =
            (0..nearest.len()).map(|j| -dot(&nearest, self.basis.iter().map(|vector| &vector[j]))).collect();
        coordinates[0] += value;
        Some(coordinates)
    }
}

/// The combination of the vectors that is the size of their determinant times the first unit
/// vector, by elimination without fractions (Bareiss 1968). It is empty if they are dependent.
fn coordinates_of_determinant(basis: &[Vec<Integer>]) -> Vec<Integer> {
    let size = basis.len();
    // The equation for the first coordinate comes last, so that the right side stays zero above it.
    let equation = |j: usize| basis.iter().map(|vector| vector[j].clone()).chain([Integer::from(j == 0)]).collect();
    let mut rows: Vec<Vec<Integer>> = (0..size).rev().map(equation).collect();
    let mut previous = Integer::from(1);
    for k in 0..size {
        let pivot = (k..size).find(|&i| rows[i][k] != 0).unwrap_or(k);
        rows.swap(k, pivot);
        let (done, below) = rows.split_at_mut(k + 1);
        for row in below {
            let factor = std::mem::take(&mut row[k]);
            for (x, y) in row.iter_mut().zip(&done[k]).skip(k + 1) {
                *x *= &done[k][k];
                *x -= &factor * y;
                x.div_exact_mut(&previous);
            }
        }
        previous = done[k][k].clone();
        if previous == 0 {
            return Vec::new();
        }
    }
    let determinant = previous.abs();
    let mut solution = vec![Integer::new(); size];
    for (k, row) in rows.iter().enumerate().rev() {
        solution[k] = (&row[size] * determinant.clone() - dot(&solution[k + 1..], &row[k + 1..])).div_exact(&row[k]);
    }
    solution
}
