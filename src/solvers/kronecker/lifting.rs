//! Newton's method on all points of a fibre at once, over power series or p-adic numbers
//! (Giusti, Lecerf and Salvy 2001).

use rug::Integer;
use rug::ops::Pow;

use super::scheme::{Domain, Node};
use super::setting::Setting;
use crate::field::{Arithmetic, BigModulus, Zp};
use crate::parallel;
use crate::univariate::{
    self, CoefficientField, Extension, Poly, QuotientRing, derivative, difference, monomial, trimmed,
};

type Number<A> = <<A as Adic>::Ring as Arithmetic>::Element;

/// A complete ring, through its quotients by the powers of one element.
pub trait Adic: Sync {
    type Ring: CoefficientField;

    fn ring(&self, precision: usize) -> Self::Ring;
    /// The digits from `first` on, in `ring`.
    fn digits(&self, ring: &Self::Ring, c: &Number<Self>, first: usize) -> Number<Self>;
    fn shifted(&self, c: &Number<Self>, places: usize) -> Number<Self>;
}

pub struct Series<'a, F>(pub &'a F);

impl<F: CoefficientField> Adic for Series<'_, F> {
    type Ring = Extension<F>;

    fn ring(&self, precision: usize) -> Extension<F> {
        Extension { base: self.0.clone(), modulus: monomial(self.0, precision) }
    }

    fn digits(&self, ring: &Extension<F>, c: &Poly<F>, first: usize) -> Poly<F> {
        ring.reduce(c.get(first..).unwrap_or_default().to_vec())
    }

    fn shifted(&self, c: &Poly<F>, places: usize) -> Poly<F> {
        trimmed([&vec![F::Element::default(); places][..], c].concat())
    }
}

impl Adic for Zp {
    type Ring = BigModulus;

    fn ring(&self, precision: usize) -> BigModulus {
        BigModulus(Integer::from(self.p).pow(precision as u32))
    }

    fn digits(&self, ring: &BigModulus, c: &Integer, first: usize) -> Integer {
        ring.reduce(c / self.ring(first).0)
    }

    fn shifted(&self, c: &Integer, places: usize) -> Integer {
        c * self.ring(places).0
    }
}

/// Points at which the first equations vanish, as polynomials at the roots T of the modulus.
pub struct Lifting<'a, A: Adic> {
    pub adic: &'a A,
    pub setting: &'a Setting,
    /// The node of degree 1 that equals T.
    pub primitive: Node,
    pub precision: usize,
    pub modulus: Poly<A::Ring>,
    /// One for each equation.
    pub unknowns: Vec<Poly<A::Ring>>,
    /// The further input that varies along a curve.
    pub parameter: Option<Number<A>>,
    /// The inverses of the pivots of the Jacobian matrix, to half the precision.
    pub inverses: Vec<Poly<A::Ring>>,
}

impl<A: Adic> Lifting<'_, A> {
    /// Raises the precision to `target`, at most twice itself. `None` if a pivot is no unit.
    pub fn step(&mut self, target: usize) -> Option<()> {
        let adic = self.adic;
        let count = self.unknowns.len();
        let known = self.precision;
        let Setting { scheme, equations, jacobian, .. } = self.setting;
        let fine = adic.ring(target);
        let coarse = adic.ring(known);
        let evaluate = |quotient: &QuotientRing<'_, A::Ring>, wanted: &[Node]| {
            let parameter = self.parameter.iter().map(|s| trimmed(vec![adic.digits(quotient.field, s, 0)]));
            scheme.modulo(quotient, &self.unknowns.iter().cloned().chain(parameter).collect::<Vec<_>>(), wanted)
        };
        let quotient = QuotientRing::new(&coarse, &self.modulus);
        let entries = jacobian[..count].iter().flat_map(|row| &row[..count]).copied();
        let precise = QuotientRing::new(&fine, &self.modulus);
        let wanted = [&equations[..count], &[self.primitive]].concat();
        let (mut residuals, entries) =
            rayon::join(|| evaluate(&precise, &wanted), || evaluate(&quotient, &entries.collect::<Vec<_>>()));
        residuals[count] =
            difference(&fine, std::mem::take(&mut residuals[count]), &precise.reduce(monomial(&fine, 1)));
        let new_digits =
            |f: &Poly<A::Ring>| trimmed(f.iter().map(|c| adic.digits(&coarse, c, known)).collect::<Vec<_>>());
        let row = |(entries, residual): (&[Poly<A::Ring>], &Poly<A::Ring>)| [entries, &[new_digits(residual)]].concat();
        let steps = solve(&quotient, entries.chunks(count).zip(&residuals).map(row).collect(), &mut self.inverses)?;

        // The step moves T too, so every polynomial is shifted back along it.
        let linear_part = Domain { ring: &coarse, one: Vec::new(), multiply: &|_, _| Vec::new() };
        let drift = difference(
            &coarse,
            scheme.evaluate(&linear_part, &steps, &[self.primitive]).remove(0),
            &new_digits(&residuals[count]),
        );
        let corrected = |f: &Poly<A::Ring>, step: &[Number<A>]| {
            let change = difference(&coarse, step.to_vec(), &quotient.multiply(&derivative(&coarse, f), &drift));
            difference(
                &fine,
                f.clone(),
                &change.iter().map(|c| adic.digits(&fine, &adic.shifted(c, known), 0)).collect::<Vec<_>>(),
            )
        };
        self.unknowns = parallel::map(count, 1, &|j| corrected(&self.unknowns[j], &steps[j]));
        self.modulus = corrected(&self.modulus, &[]);
        self.precision = target;
        Some(())
    }

    /// The values times the derivative of the modulus, which makes them short (Kronecker).
    pub fn numerators(&self, wanted: &[Node]) -> Vec<Poly<A::Ring>> {
        let ring = self.adic.ring(self.precision);
        let quotient = QuotientRing::new(&ring, &self.modulus);
        let slope = derivative(&ring, &self.modulus);
        let values = self.setting.scheme.modulo(&quotient, &self.unknowns, wanted);
        parallel::map(values.len(), 1, &|j| trimmed(quotient.multiply(&values[j], &slope)))
    }
}

/// Gaussian elimination on the rows of an augmented matrix. Random coordinates make the pivots
/// units. Their `inverses` are found at precision 1, and later improved by Newton's iteration.
fn solve<R: CoefficientField>(
    quotient: &QuotientRing<'_, R>,
    mut rows: Vec<Vec<Poly<R>>>,
    inverses: &mut Vec<Poly<R>>,
) -> Option<Vec<Poly<R>>> {
    let ring = quotient.field;
    let size = rows.len();
    let times = |f: &[R::Element], g: &[R::Element]| trimmed(quotient.multiply(f, g));
    for k in 0..size {
        match inverses.get_mut(k) {
            Some(inverse) => {
                *inverse = times(inverse, &difference(ring, vec![ring.constant(2)], &times(inverse, &rows[k][k])))
            }
            None => inverses.push(univariate::inverse(ring, &rows[k][k], &quotient.modulus)?),
        }
        let scaled = parallel::map(size - k, 1, &|j| times(&rows[k][k + 1 + j], &inverses[k]));
        for row in &mut rows[k + 1..] {
            let cleared =
                parallel::map(size - k, 1, &|j| difference(ring, row[k + 1 + j].clone(), &times(&row[k], &scaled[j])));
            row.splice(k + 1.., cleared);
        }
        rows[k].splice(k + 1.., scaled);
    }
    let mut solution: Vec<Poly<R>> = Vec::new();
    for row in rows.iter().rev() {
        let known = row[size - solution.len()..size].iter().zip(&solution);
        solution.insert(0, known.fold(row[size].clone(), |rest, (entry, x)| difference(ring, rest, &times(entry, x))));
    }
    Some(solution)
}
