//! Refines and encloses all eigenvectors together, in multiple precision.
//!
//! In the basis of approximate eigenvectors the matrix is diagonal plus a small E. Once E is below
//! the gaps, Gerschgorin's discs are disjoint, and each eigenvector is within |E| / gap of its own.

use rayon::prelude::*;
use rug::{Float, Integer};

use super::{Doubles, Enclosing, Spectrum};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Fractions;
use crate::numeric::ball::{Ball, Point, log_sum, precision};
use crate::numeric::precise::{self, Rows, dot, log_size};
use crate::numeric::wide::Wide;

pub(super) struct Pairs<'a> {
    spectrum: &'a Spectrum<'a>,
    values: Vec<Point>,
    vectors: Rows,
    bits: u32,
    context: Context<'a>,
}

/// How good the pairs are.
struct Assessment {
    /// Row k has the residual of pair k, in the basis of the vectors.
    errors: Rows,
    /// How many bits the residuals are below the matrix.
    residual_bits: f64,
    boxes: Option<Vec<Vec<Ball>>>,
}

fn rows(values: &Fractions, width: usize, bits: u32) -> Rows {
    let entry = |numerator: &Integer| Point::real(Float::with_val(bits, numerator) / &values.denominator);
    values.numerators.par_chunks(width).map(|row| row.iter().map(entry).collect()).collect()
}

impl<'a> Pairs<'a> {
    pub fn new(spectrum: &'a Spectrum<'a>, doubles: Option<Doubles>, context: Context<'a>) -> Self {
        let point = |z: &ndarray_linalg::c64| Point::from_wide(Wide::new(z.re, z.im, 0));
        let converted = |(values, vectors): Doubles| {
            (
                values.iter().map(point).collect(),
                vectors.columns().into_iter().map(|v| v.iter().map(point).collect()).collect(),
            )
        };
        let (values, vectors) = doubles.map(converted).unwrap_or_default();
        Self { spectrum, values, vectors, bits: 128, context }
    }

    /// `None` if the pairs are too poor to be refined.
    fn assess(&self, matrix: &Rows) -> Option<Assessment> {
        let size = matrix.len();
        let bits = self.bits;
        let inverse = precise::inverse(&self.vectors, bits).filter(|inverse| inverse.len() == size)?;
        let log_count = (size as f64).log2();
        let of_vectors = log_size(self.vectors.iter().flatten());
        let of_inverse = log_size(inverse.iter().flatten());
        let of_matrix = log_size(matrix.iter().flatten().chain(&self.values)).max(0.0);
        let rounding = 2.0 * log_count + 6.0 - f64::from(bits);
        let residual = |(v, value): (&Vec<Point>, &Point)| {
            matrix
                .iter()
                .zip(v)
                .map(|(row, z)| dot(row, v, bits).minus(&dot(std::slice::from_ref(value), [z], bits), bits))
                .collect()
        };
        let residuals: Rows = self.vectors.par_iter().zip(&self.values).map(residual).collect();
        let of_residuals = log_sum(log_size(residuals.iter().flatten()), of_matrix + of_vectors + rounding);
        let errors = precise::product(&residuals, &inverse, bits);
        let gap = (0..size)
            .flat_map(|k| (0..k).map(move |i| self.values[k].minus(&self.values[i], 64).log()))
            .fold(f64::INFINITY, f64::min);
        if log_size(errors.iter().flatten()) + log_count + 2.0 > gap || gap == f64::NEG_INFINITY {
            return None;
        }

        // If V W is within a half of 1, the inverse of V is at most twice W.
        let mut defect = precise::product(&self.vectors, &inverse, bits);
        let one = Point::real(Float::with_val(2, 1));
        (0..size).for_each(|k| defect[k][k] = defect[k][k].minus(&one, bits));
        let is_inverse =
            log_sum(log_size(defect.iter().flatten()), of_vectors + of_inverse + rounding) + log_count < -1.1;
        let drift = of_residuals + of_inverse + 2.0 * log_count + 2.1 - gap;
        let boxes = (is_inverse && drift < -2.0)
            .then(|| self.enclosures(of_vectors + log_sum(drift + log_count, rounding)))
            .flatten();
        Some(Assessment { errors, residual_bits: of_matrix + of_vectors - of_residuals, boxes })
    }

    /// The solutions, if each entry of each vector is within 2^`log_error` of a true one.
    fn enclosures(&self, log_error: f64) -> Option<Vec<Vec<Ball>>> {
        let size = self.values.len();
        let one = Integer::from(1);
        let variables = rows(&self.spectrum.variables, size, self.bits);
        let coordinate = |v: &[Point], element: &[Point]| {
            let value = Ball {
                centre: dot(element, v, self.bits),
                log_radius: log_size(element).max(0.0) + (size as f64).log2() + log_error + 1.0,
            };
            value.scaled_quotient(&Ball { centre: v[0].clone(), log_radius: log_error }, &one, &one)
        };
        self.vectors.par_iter().map(|v| variables.iter().map(|element| coordinate(v, element)).collect()).collect()
    }

    /// First-order perturbation, which converges quadratically.
    fn refine(&mut self, mut errors: Rows) {
        let bits = self.bits;
        for (k, row) in errors.iter_mut().enumerate() {
            let value = self.values[k].minus(&row[k].negated(), bits);
            for (i, error) in row.iter_mut().enumerate() {
                *error =
                    if i == k { value.clone() } else { error.over(&self.values[k].minus(&self.values[i], bits), bits) };
            }
        }
        self.values = (0..errors.len())
            .map(|k| std::mem::replace(&mut errors[k][k], Point::real(Float::with_val(2, 1))))
            .collect();
        self.vectors = precise::product(&errors, &self.vectors, bits);
    }
}

impl Enclosing for Pairs<'_> {
    fn boxes(&mut self, wanted: &[f64]) -> Result<Option<Vec<Vec<Ball>>>> {
        const MOST_BITS: u32 = 1 << 26;
        while self.bits <= MOST_BITS {
            self.context.check_cancelled()?;
            self.context.status(format_args!("{} bits", self.bits));
            let matrix = |bits: u32| rows(&self.spectrum.matrix, wanted.len(), bits);
            let Some(Assessment { errors, residual_bits, boxes }) = self.assess(&matrix(self.bits)) else {
                self.bits *= 2;
                (self.values, self.vectors) = precise::eigen(matrix(self.bits), self.bits, self.context)?;
                continue;
            };
            let lack = |(discs, bits): (&Vec<Ball>, &f64)| {
                discs.iter().map(|disc| disc.log_radius - disc.centre.log().max(0.0) + bits).fold(0.0, f64::max)
            };
            let lacking = boxes
                .as_ref()
                .map_or(residual_bits.max(64.0), |boxes| boxes.iter().zip(wanted).map(lack).fold(0.0, f64::max));
            if lacking == 0.0 {
                return Ok(boxes);
            }
            self.refine(errors);
            self.bits = self.bits.max(precision((residual_bits + lacking).min(4.0 * residual_bits) + 48.0));
        }
        Err(Error::limit(format!(
            "the eigenvectors need more than the limit of {MOST_BITS} bits; try `RootsMethod::Rur`"
        )))
    }
}
