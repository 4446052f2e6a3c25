//! The resultant of n forms in n variables, as a quotient of two determinants (Macaulay, 1902).
//!
//! With degrees d_i, each monomial of the critical degree 1 + sum (d_i - 1) is divisible by some x_i^d_i,
//! which picks a multiple of form i as its row. The determinant of that matrix is the resultant times an
//! extraneous minor.

use rug::Rational;
use rustc_hash::FxHashMap;

use super::Formula;
use crate::context::{Context, Silent};
use crate::error::{Error, Result};
use crate::field::{Element, Zp};
use crate::linalg::determinant;
use crate::poly::Sparse;
use crate::univariate::{LinearMap, SquareMatrix, quotient};

pub struct Macaulay {
    form_degrees: Vec<u32>,
    /// For each monomial of the critical degree, in decreasing lex order: the form whose multiple
    /// is its row, and the column of each of that form's terms.
    rows: Vec<(usize, Vec<usize>)>,
    /// The rows and columns of the extraneous minor.
    minor: Vec<usize>,
}

/// The monomials of one degree, in decreasing lex order, or more than `most` of them.
pub fn monomials(variables: usize, degree: u32, most: usize) -> Vec<Vec<u32>> {
    let next = |monomial: &Vec<u32>| {
        let last = monomial[..variables - 1].iter().rposition(|&e| e > 0)?;
        let mut next = monomial.clone();
        next[last] -= 1;
        next[last + 1] = std::mem::take(&mut next[variables - 1]) + 1;
        Some(next)
    };
    std::iter::successors(Some((0..variables).map(|i| if i == 0 { degree } else { 0 }).collect()), next)
        .take(most + 1)
        .collect()
}

impl Macaulay {
    /// A dense determinant of this size is needed at every point of the interpolation.
    const LARGEST_MATRIX: usize = 5000;

    /// `supports` holds the monomials of each form, in the order of its list of values, and no
    /// degree is zero.
    pub fn new(supports: &[Vec<Vec<u32>>], form_degrees: Vec<u32>) -> Result<Self> {
        let columns = monomials(
            supports.len(),
            form_degrees.iter().map(|degree| degree - 1).sum::<u32>() + 1,
            Self::LARGEST_MATRIX,
        );
        if columns.len() > Self::LARGEST_MATRIX {
            return Err(Error::limit(format!(
                "Macaulay's matrix would have more than the limit of {} rows",
                Self::LARGEST_MATRIX
            )));
        }
        let index: FxHashMap<&Vec<u32>, usize> = columns.iter().zip(0..).collect();
        let divisors =
            |monomial: &Vec<u32>| (0..supports.len()).filter(|&i| monomial[i] >= form_degrees[i]).collect::<Vec<_>>();
        let row = |monomial: &Vec<u32>| {
            let form = divisors(monomial)[0];
            let mut shift = monomial.clone();
            shift[form] -= form_degrees[form];
            (
                form,
                supports[form]
                    .iter()
                    .map(|term| index[&term.iter().zip(&shift).map(|(a, b)| a + b).collect::<Vec<u32>>()])
                    .collect(),
            )
        };
        let rows = columns.iter().map(row).collect();
        let minor = (0..columns.len()).filter(|&i| divisors(&columns[i]).len() > 1).collect();
        Ok(Self { form_degrees, rows, minor })
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    fn filled<T: Clone>(&self, lists: &[&[T]], zero: &T) -> Vec<Vec<T>> {
        let fill = |(form, columns): &(usize, Vec<usize>)| {
            let mut row = vec![zero.clone(); self.rows.len()];
            columns.iter().zip(lists[*form]).for_each(|(&column, value)| row[column] = value.clone());
            row
        };
        self.rows.iter().map(fill).collect()
    }

    pub fn matrix(&self, lists: &[Vec<Sparse<Rational>>], variables: usize) -> Vec<Vec<Sparse<Rational>>> {
        self.filled(&lists.iter().map(Vec::as_slice).collect::<Vec<_>>(), &Sparse::new(variables, []))
    }
}

impl Formula for Macaulay {
    /// The product of the other forms' degrees. That the lists' norms bound the result is a
    /// theorem of Sombra.
    fn degrees(&self) -> Vec<u64> {
        let all: u64 = self.form_degrees.iter().map(|&degree| u64::from(degree)).product();
        self.form_degrees.iter().map(|&degree| all / u64::from(degree)).collect()
    }

    fn evaluate(&self, zp: &Zp, lists: &[&[u32]]) -> u32 {
        let matrix = self.filled(lists, &0);
        let minor: Vec<Vec<u32>> =
            self.minor.iter().map(|&i| self.minor.iter().map(|&j| matrix[i][j]).collect()).collect();
        let extraneous = determinant(zp, &minor);
        if !extraneous.vanishes() {
            return zp.mul(determinant(zp, &matrix), zp.inverse(extraneous));
        }
        // Canny: for the forms f_i - t x_i^d_i both determinants are characteristic polynomials.
        let characteristic = |images| {
            SquareMatrix { field: zp, images }
                .characteristic_polynomial(Context::new(0, &Silent))
                .expect("nothing cancels it")
        };
        let perturbed = quotient(zp, characteristic(matrix), &characteristic(minor));
        if perturbed.len() % 2 == 1 { perturbed[0] } else { zp.neg(perturbed[0]) }
    }
}
