//! Multiplication by a linear form, as a matrix that is mostly a permutation.
//!
//! Most standard monomials times a variable are standard again. Only the others need a normal form, and
//! they make the dense part (Faugère and Mou, 2017).

use std::sync::OnceLock;

use super::staircase::{Place, Staircase};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Zp;
use crate::groebner::f4::NormalForms;
use crate::groebner::{Generators, Supports};
use crate::linalg::DenseMatrix;
use crate::poly::Exponent;
use crate::univariate::LinearMap;

/// How to get the map from any basis with the same supports.
pub struct MapPlan {
    /// The form times standard monomial i is the standard monomial `images[i]` or, past their
    /// number, a dense row.
    images: Vec<u32>,
    /// The first dense rows are read from these polynomials of the basis.
    leads: Vec<u32>,
    /// The others are computed; the indices are those of their columns.
    computed: Option<(NormalForms, Vec<u32>)>,
}

impl MapPlan {
    /// They take 16 GiB.
    const MOST_DENSE_ENTRIES: u64 = 1 << 32;

    /// `form` holds a coefficient for each variable, not all zero.
    pub fn new(basis: &Generators, staircase: &Staircase, form: &[u32], zp: &Zp, context: Context<'_>) -> Result<Self> {
        let terms: Vec<(Vec<Exponent>, u32)> =
            (0..form.len()).filter(|&i| form[i] != 0).map(|i| (super::variable(form.len(), i), form[i])).collect();
        let place = |index: usize| match &terms[..] {
            [(variable, 1)] => {
                let product: Vec<Exponent> =
                    staircase.monomial(index).iter().zip(variable).map(|(a, b)| a + b).collect();
                staircase.place(&basis.supports, &product)
            }
            _ => Place::Beyond,
        };
        let places: Vec<Place> = (0..staircase.len()).map(place).collect();
        let read = places.iter().filter(|place| matches!(place, Place::Lead(_))).count();
        let mut images = Vec::new();
        let mut leads = Vec::new();
        let mut multipliers = Vec::new();
        for (index, place) in places.into_iter().enumerate() {
            images.push(match place {
                Place::Standard(image) => image,
                Place::Lead(polynomial) => {
                    leads.push(polynomial);
                    (staircase.len() + leads.len() - 1) as u32
                }
                Place::Beyond => {
                    multipliers.push(staircase.monomial(index).to_vec());
                    (staircase.len() + read + multipliers.len() - 1) as u32
                }
            });
        }
        if (read + multipliers.len()) as u64 * staircase.len() as u64 > Self::MOST_DENSE_ENTRIES {
            return Err(Error::limit(format!(
                "the multiplication matrix for {} solutions has more than 2^32 entries",
                staircase.len()
            )));
        }
        if multipliers.is_empty() {
            return Ok(Self { images, leads, computed: None });
        }
        let forms = NormalForms::new(basis, &terms, multipliers, zp, context)?;
        let columns = forms
            .columns
            .iter()
            .map(|monomial| staircase.index(monomial).expect("free columns are standard"))
            .collect();
        Ok(Self { images, leads, computed: Some((forms, columns)) })
    }

    pub fn map(
        &self,
        basis: &Supports,
        coefficients: &[u32],
        staircase: &Staircase,
        zp: &Zp,
        context: Context<'_>,
    ) -> MultiplicationMap {
        let threads = if context.is_nested() { 1 } else { rayon::current_num_threads() };
        let mut rows = DenseMatrix::new(staircase.len());
        self.leads.iter().for_each(|&i| rows.push_row(staircase.lead_normal_form(basis, coefficients, i, zp)));
        if let Some((forms, columns)) = &self.computed {
            for row in forms.compute(coefficients, zp, threads) {
                rows.push_row(row.columns.iter().map(|&c| columns[c as usize] as usize).zip(row.values));
            }
        }
        let in_parallel = threads > 1 && rows.height() * staircase.len() >= crate::tuning::PARALLEL_MATRIX_ENTRIES;
        MultiplicationMap { zp: *zp, images: self.images.clone(), rows, columns: OnceLock::new(), in_parallel }
    }
}

pub struct MultiplicationMap {
    pub zp: Zp,
    images: Vec<u32>,
    rows: DenseMatrix,
    /// The transpose of `rows`.
    columns: OnceLock<DenseMatrix>,
    pub in_parallel: bool,
}

impl MultiplicationMap {
    pub fn dense_rows(&self) -> usize {
        self.rows.height()
    }

    /// For each functional a -> l(a), the functional a -> l(t a), where t is the form.
    pub fn step_functionals(&self, functionals: &[impl AsRef<[u32]>]) -> Vec<Vec<u32>> {
        let functionals: Vec<&[u32]> = functionals.iter().map(AsRef::as_ref).collect();
        let step = |(functional, dense): (&&[u32], Vec<u32>)| {
            let values = [functional, &dense[..]].concat();
            self.images.iter().map(|&image| values[image as usize]).collect()
        };
        functionals.iter().zip(self.rows.apply_to_each(&self.zp, &functionals, self.in_parallel)).map(step).collect()
    }
}

impl LinearMap<Zp> for MultiplicationMap {
    fn field(&self) -> &Zp {
        &self.zp
    }

    fn dimension(&self) -> usize {
        self.images.len()
    }

    fn image(&self, index: usize) -> Vec<u32> {
        let image = self.images[index] as usize;
        image
            .checked_sub(self.dimension())
            .map_or_else(|| super::variable(self.dimension(), image), |row| self.rows.row(row).collect())
    }

    fn transposed_times(&self, functional: &[u32]) -> Vec<u32> {
        self.step_functionals(&[functional]).remove(0)
    }

    fn times(&self, element: &[u32]) -> Vec<u32> {
        let columns = self.columns.get_or_init(|| {
            let mut columns = DenseMatrix::new(0);
            (0..self.dense_rows()).for_each(|row| columns.push_column(&self.rows.row(row).collect::<Vec<_>>()));
            columns
        });
        let mut moved = vec![0; self.dimension() + self.dense_rows()];
        self.images.iter().zip(element).for_each(|(&image, &value)| moved[image as usize] = value);
        let mut product = columns.apply_to_each(&self.zp, &[&moved[self.dimension()..]], self.in_parallel).remove(0);
        product.iter_mut().zip(moved).for_each(|(sum, value)| *sum = self.zp.add(*sum, value));
        product
    }
}
