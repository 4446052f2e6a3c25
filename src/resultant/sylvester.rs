//! The resultant of two polynomials in one variable, and the discriminant.
//!
//! Lists run from the constant up, and their lengths give the degrees even where the last values
//! vanish at a point.

use rug::Rational;

use super::{Formula, minors};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, Rationals, Zp};
use crate::poly::Sparse;
use crate::univariate::{derivative, resultant};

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
        let [m, n] = self.degrees;
        let [d, e] = self.total_degrees;
        d * e - (d - m) * (e - n)
    }

    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32 {
        resultant(zp, lists[0], lists[1])
    }

    fn expand(&self, lists: &[Vec<Entry>], budget: usize, context: Context<'_>) -> Result<Option<Entry>> {
        // For m ≥ n, Bézout's determinant is the resultant times (-1)^(m(m-1)/2) lead^(m-n).
        let is_swapped = lists[0].len() < lists[1].len();
        let (f, g) = if is_swapped { (&lists[1], &lists[0]) } else { (&lists[0], &lists[1]) };
        let m = f.len() - 1;
        let n = g.len() - 1;
        let sign = if (m / 2 + usize::from(is_swapped) * m * n).is_multiple_of(2) { 1 } else { -1 };
        let found = bezout_determinant(f, g, m - n, budget, context)?;
        Ok(found.map(|found| found.scaled(&Rationals, &sign.into())))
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
                let degree = f.len() - 1;
                let mut slope = derivative(zp, f);
                slope.resize(degree, 0);
                zp.mul(
                    resultant(zp, f, &slope),
                    zp.mul(zp.inverse(*lead), zp.constant(if degree % 4 < 2 { 1 } else { -1 })),
                )
            }
        }
    }

    fn expand(&self, lists: &[Vec<Entry>], budget: usize, context: Context<'_>) -> Result<Option<Entry>> {
        let slope: Vec<Entry> = (1..).zip(&lists[0][1..]).map(|(k, c)| c.scaled(&Rationals, &k.into())).collect();
        bezout_determinant(&lists[0], &slope, 2, budget, context)
    }
}

type Entry = Sparse<Rational>;

/// The determinant of Bézout's matrix over a power of the last coefficient of `f`, which is the longer.
fn bezout_determinant(
    f: &[Entry],
    g: &[Entry],
    power: usize,
    budget: usize,
    context: Context<'_>,
) -> Result<Option<Entry>> {
    /// The expansion keeps a minor for each set of columns, and there are 2^this.
    const MOST_ROWS: usize = 14;
    let terms = |f: &[Entry]| f.iter().map(|c| c.terms.len()).sum::<usize>();
    if !(1..=MOST_ROWS).contains(&(f.len() - 1)) || terms(f) * terms(g) * f.len() > budget {
        return Ok(None);
    }
    let determinant = minors::determinant(&bezout_matrix(f, g), budget, context)?;
    Ok(determinant.and_then(|whole| (0..power).try_fold(whole, |rest, _| rest.over(&Rationals, &f[f.len() - 1]))))
}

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
    let size = f.len().max(g.len()) - 1;
    let mut rows = Vec::<Vec<Entry>>::new();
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
