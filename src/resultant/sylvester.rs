//! The resultant of two polynomials in one variable, and the discriminant.
//!
//! Lists run from the constant up, and their lengths give the degrees even where the last values
//! vanish at a point.

use rug::Rational;

use super::Formula;
use crate::field::{Arithmetic, Rationals, Zp};
use crate::poly::Sparse;
use crate::poly::univariate::{derivative, resultant};

/// The degrees of the two polynomials in the variable, and their total degrees.
pub struct Sylvester {
    pub degrees: [u64; 2],
    pub total_degrees: [u64; 2],
}

impl Formula for Sylvester {
    fn degrees(&self) -> Vec<u64> {
        vec![self.degrees[1], self.degrees[0]]
    }

    /// Bézout's bound, less what the degrees in the variable fall short of the total ones.
    fn total_degree(&self) -> u64 {
        let ([m, n], [d, e]) = (self.degrees, self.total_degrees);
        d * e - (d - m) * (e - n)
    }

    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32 {
        resultant(zp, lists[0], lists[1])
    }
}

/// The degree, which is positive, and the total degree.
pub struct Discriminant {
    pub degree: u64,
    pub total_degree: u64,
}

impl Formula for Discriminant {
    fn degrees(&self) -> Vec<u64> {
        vec![2 * self.degree - 2]
    }

    fn log_factor(&self) -> f64 {
        (self.degree + 1) as f64 * (self.degree as f64 + 1.0).log2()
    }

    fn total_degree(&self) -> u64 {
        (self.degree - 1) * (2 * self.total_degree - self.degree)
    }

    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32 {
        match lists[0] {
            [_, _] => 1,
            [.., 0, 0] | [] | [_] => 0,
            // One root has gone to infinity.
            f @ [.., next, 0] => zp.mul(zp.mul(*next, *next), self.evaluate(zp, &[&f[..f.len() - 1]])),
            f @ [.., lead] => {
                let (degree, mut slope) = (f.len() - 1, derivative(zp, f));
                slope.resize(degree, 0);
                zp.mul(
                    resultant(zp, f, &slope),
                    zp.mul(zp.inverse(*lead), zp.constant(if degree % 4 < 2 { 1 } else { -1 })),
                )
            }
        }
    }
}

type Entry = Sparse<Rational>;

fn entry(f: &[Entry], index: Option<usize>) -> Entry {
    index.and_then(|index| f.get(index)).cloned().unwrap_or_else(|| Sparse::new(f[0].variables, []))
}

/// The rows of `f` are on top, and the highest power is on the left.
pub fn sylvester_matrix(f: &[Entry], g: &[Entry]) -> Vec<Vec<Entry>> {
    let size = f.len() + g.len() - 2;
    let rows = |f: &[Entry]| {
        (0..size + 1 - f.len())
            .map(|shift| (0..size).map(|column| entry(f, (f.len() - 1 + shift).checked_sub(column))).collect())
            .collect::<Vec<_>>()
    };
    [rows(f), rows(g)].concat()
}

/// The coefficients of x^i y^j in (f(x) g(y) - f(y) g(x)) / (x - y).
pub fn bezout_matrix(f: &[Entry], g: &[Entry]) -> Vec<Vec<Entry>> {
    let (size, mut rows) = (f.len().max(g.len()) - 1, Vec::<Vec<Entry>>::new());
    for i in 0..size {
        let cell = |j: usize| {
            let mut sum = rows.last().and_then(|above| above.get(j + 1)).cloned().unwrap_or_else(|| entry(f, None));
            for (sign, a, b) in [(1, j + 1, i), (-1, i, j + 1)] {
                sum.add_multiple(
                    &Rationals,
                    &sign.into(),
                    &vec![0; sum.variables],
                    &entry(f, Some(a)).times(&Rationals, &entry(g, Some(b))),
                );
            }
            sum
        };
        rows.push((0..size).map(cell).collect());
    }
    rows
}
