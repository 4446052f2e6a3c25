//! The start system x_i^(d_i) = const, with the degrees d_i of the equations (Garcia and Zangwill 1979).
//!
//! For all but finitely many directions of a factor γ of that system, no two of its paths meet
//! before t = 0, and they reach every isolated solution (Morgan and Sommese 1987).

use num_complex::Complex64;
use rand::Rng;
use rug::Float;

use super::stepper::Homotopy;
use crate::context::Random;

/// A random number of size 1, from operations that every processor rounds alike.
pub fn random_direction(random: &mut Random) -> Complex64 {
    loop {
        let z = Complex64::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0));
        if (0.01..1.0).contains(&z.norm_sqr()) {
            return z / z.norm_sqr().sqrt();
        }
    }
}

pub struct TotalDegree {
    pub homotopy: Homotopy,
    /// For each variable, its values.
    values: Vec<Vec<Complex64>>,
}

fn root_of_unity(numerator: u32, order: u32) -> Complex64 {
    let turn = Float::with_val(f64::MANTISSA_DIGITS, numerator);
    Complex64::new(turn.clone().cos_u(order).to_f64(), turn.sin_u(order).to_f64())
}

impl TotalDegree {
    /// Each degree is from 1 to 65535.
    pub fn new(degrees: &[u64], random: &mut Random) -> Self {
        let gamma = random_direction(random);
        let mut drifts = Vec::new();
        let mut values = Vec::new();
        for degree in degrees.iter().map(|&degree| degree as u32) {
            let first = random_direction(random);
            drifts.push(-gamma * first.powu(degree));
            values.push((0..degree).map(|k| first * root_of_unity(k, degree)).collect());
        }
        let offsets = vec![Complex64::ZERO; degrees.len()];
        Self { homotopy: Homotopy { slope: -Complex64::ONE, start_weight: gamma, offsets, drifts }, values }
    }

    /// The start of a path, whose index is below the product of the degrees.
    pub fn start(&self, mut index: usize) -> Vec<Complex64> {
        let digit = |values: &Vec<Complex64>| {
            let value = values[index % values.len()];
            index /= values.len();
            value
        };
        self.values.iter().map(digit).collect()
    }
}
