//! Powers of two for the variables that bring the terms of each equation to like sizes
//! (Meintjes and Morgan 1987).
//!
//! With x_j = 2^(s_j) y_j, the logarithm of a coefficient grows by the product of s and the term's
//! exponents. The s that leaves the least variance within the equations solves a linear system.

use super::tape::{bits_of, needed_sums};
use crate::program::{Base, Circuit, Sum};

/// Holds s near zero in the directions that the equations do not decide.
const DAMPING: f64 = 0.01;
/// Scales that differ from 1 by no more bits than this come from the noise of the coefficients.
const NEGLIGIBLE_BITS: i64 = 1;

/// The exponents and the logarithm of the coefficient of each term, unless the sum has inner sums.
fn logarithms(circuit: &Circuit, sum: &Sum) -> Option<Vec<Vec<f64>>> {
    let size = circuit.ring.variables.len();
    let mut rows = Vec::new();
    for term in &sum.terms {
        let mut row = vec![0.0; size + 1];
        for power in circuit.program.powers(term) {
            let Base::Variable(index) = power.base else { return None };
            row[index as usize] += f64::from(power.exponent);
        }
        let coefficient = term.coefficient.clone().into_rational();
        if !coefficient.is_zero() {
            row[size] = bits_of(&coefficient) as f64;
            rows.push(row);
        }
    }
    Some(rows)
}

pub fn variable_scales(circuit: &Circuit) -> Vec<i64> {
    let size = circuit.ring.variables.len();
    // The normal equations, with their right-hand sides in a last column.
    let mut normal = vec![vec![0.0; size + 1]; size];
    let needed = needed_sums(&circuit.program, &circuit.equations);
    let sums = circuit.program.sums.iter().zip(needed).filter(|pair| pair.1);
    for rows in sums.filter_map(|(sum, _)| logarithms(circuit, sum)) {
        let mean = |column: usize| rows.iter().map(|row| row[column]).sum::<f64>() / rows.len() as f64;
        let means: Vec<f64> = (0..=size).map(mean).collect();
        for row in &rows {
            for (equation, &exponent) in normal.iter_mut().zip(row).filter(|pair| *pair.1 != 0.0) {
                for ((entry, value), mean) in equation.iter_mut().zip(row).zip(&means) {
                    *entry += exponent * (value - mean);
                }
            }
        }
    }
    (0..size).for_each(|index| normal[index][index] += DAMPING);
    // The matrix is positive definite, so elimination needs no pivoting.
    for index in 0..size {
        let pivot_row = normal[index].clone();
        for (_, row) in normal.iter_mut().enumerate().filter(|(other, _)| *other != index) {
            let factor = row[index] / pivot_row[index];
            row.iter_mut().zip(&pivot_row).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    let scale = |index: usize| i64::from((-normal[index][size] / normal[index][index]).round() as i32);
    (0..size).map(scale).map(|scale| if scale.abs() <= NEGLIGIBLE_BITS { 0 } else { scale }).collect()
}
