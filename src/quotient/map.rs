//! Multiplication by a linear form, as a matrix that is mostly a permutation.
//!
//! Most standard monomials times a variable are standard again. Only the others need a normal form, and
//! they make the dense part (Faugère and Mou, 2017).

use std::sync::OnceLock;

use super::staircase::{Place, Staircase};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::{Element, Zp};
use crate::groebner::f4::NormalForms;
use crate::groebner::{FiniteField, Generators, Supports};
use crate::linalg::DenseMatrix;
use crate::poly::Exponent;
use crate::univariate::{LinearMap, unit_vector};

/// How to get the map from any basis with the same supports.
pub struct MapPlan<F: FiniteField = Zp> {
    /// The form times standard monomial i is the standard monomial `images[i]` or, past their
    /// number, a dense row.
    images: Vec<u32>,
    /// The first dense rows are read from these polynomials of the basis.
    leads: Vec<u32>,
    /// The others are computed; the indices are those of their columns.
    computed: Option<(NormalForms<F>, Vec<u32>)>,
}

impl<F: FiniteField> MapPlan<F> {
    /// They take 16 GiB modulo a small prime.
    const MOST_DENSE_ENTRIES: u64 = 1 << 32;

    /// `form` holds a coefficient for each variable, not all zero.
    pub fn new(
        basis: &Generators<F::Element>,
        staircase: &Staircase,
        form: &[F::Element],
        field: &F,
        context: Context<'_>,
    ) -> Result<Self> {
        let terms: Vec<(Vec<Exponent>, F::Element)> = (0..form.len())
            .filter(|&i| !form[i].vanishes())
            .map(|i| (super::variable(form.len(), i), form[i]))
            .collect();
        let one = field.one();
        let place = |index: usize| match &terms[..] {
            [(variable, coefficient)] if *coefficient == one => {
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
        let forms = NormalForms::new(basis, &terms, multipliers, field, context)?;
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
        coefficients: &[F::Element],
        staircase: &Staircase,
        field: &F,
        context: Context<'_>,
    ) -> MultiplicationMap<F> {
        let threads = if context.is_nested() { 1 } else { rayon::current_num_threads() };
        let mut rows = DenseMatrix::new(staircase.len());
        self.leads.iter().for_each(|&i| rows.push_row(staircase.lead_normal_form(basis, coefficients, i, field)));
        if let Some((forms, columns)) = &self.computed {
            for row in forms.compute(coefficients, field, threads) {
                rows.push_row(row.columns.iter().map(|&c| columns[c as usize] as usize).zip(row.values));
            }
        }
        let work = rows.height() * staircase.len() * F::PRODUCT_COST;
        let in_parallel = threads > 1 && work >= crate::tuning::PARALLEL_MATRIX_ENTRIES;
        MultiplicationMap {
            field: field.clone(),
            images: self.images.clone(),
            rows,
            columns: OnceLock::new(),
            in_parallel,
        }
    }
}

pub struct MultiplicationMap<F: FiniteField> {
    pub field: F,
    images: Vec<u32>,
    rows: DenseMatrix<F>,
    /// The transpose of `rows`.
    columns: OnceLock<DenseMatrix<F>>,
    pub in_parallel: bool,
}

impl<F: FiniteField> MultiplicationMap<F> {
    pub fn dense_rows(&self) -> usize {
        self.rows.height()
    }

    /// For each functional a -> l(a), the functional a -> l(t a), where t is the form.
    pub fn step_functionals(&self, functionals: &[impl AsRef<[F::Element]>]) -> Vec<Vec<F::Element>> {
        let functionals: Vec<&[F::Element]> = functionals.iter().map(AsRef::as_ref).collect();
        let step = |(functional, dense): (&&[F::Element], Vec<F::Element>)| {
            let values = [functional, &dense[..]].concat();
            self.images.iter().map(|&image| values[image as usize]).collect()
        };
        functionals.iter().zip(self.rows.apply_to_each(&self.field, &functionals, self.in_parallel)).map(step).collect()
    }
}

impl<F: FiniteField> LinearMap<F> for MultiplicationMap<F> {
    fn field(&self) -> &F {
        &self.field
    }

    fn dimension(&self) -> usize {
        self.images.len()
    }

    fn image(&self, index: usize) -> Vec<F::Element> {
        let image = self.images[index] as usize;
        image
            .checked_sub(self.dimension())
            .map_or_else(|| unit_vector(&self.field, self.dimension(), image), |row| self.rows.row(row).collect())
    }

    fn transposed_times(&self, functional: &[F::Element]) -> Vec<F::Element> {
        self.step_functionals(&[functional]).remove(0)
    }

    fn times(&self, element: &[F::Element]) -> Vec<F::Element> {
        let columns = self.columns.get_or_init(|| {
            let mut columns = DenseMatrix::new(0);
            (0..self.dense_rows()).for_each(|row| columns.push_column(&self.rows.row(row).collect::<Vec<_>>()));
            columns
        });
        let mut moved = vec![F::Element::default(); self.dimension() + self.dense_rows()];
        self.images.iter().zip(element).for_each(|(&image, &value)| moved[image as usize] = value);
        let mut product = columns.apply_to_each(&self.field, &[&moved[self.dimension()..]], self.in_parallel).remove(0);
        product.iter_mut().zip(moved).for_each(|(sum, value)| *sum = self.field.sum(sum, &value));
        product
    }
}
