//! Lifts a fibre to a curve, and intersects that with the next equation.
//!
//! Newton's method gives the points as power series in one freed variable. The norm of the next equation
//! along them is a polynomial, whose roots are the new points (Giusti, Lecerf and Salvy 2001).

use super::lifting::{Lifting, Series};
use super::scheme::Node;
use super::setting::Setting;
use crate::context::Context;
use crate::error::Result;
use crate::field::Element;
use crate::parallel;
use crate::poly::interpolate::{distinct_nodes, through};
use crate::univariate::{
    CoefficientField, Poly, QuotientRing, derivative, difference, monic, padded, product_of, quotient, remainder,
    resultant, square_free_factors, sum, trimmed,
};

/// A polynomial in T whose coefficients are polynomials in s.
pub type Bivariate<F> = Vec<Poly<F>>;

/// The points at which the first few equations vanish and all later unknowns are zero.
pub struct Fibre<F: CoefficientField> {
    /// Square-free and coprime, each with its multiplicity. Their roots are the values of the last of the unknowns.
    pub factors: Vec<(Poly<F>, usize)>,
    /// One for each equation.
    pub unknowns: Vec<Poly<F>>,
}

/// The same with one more unknown s free. The others are `numerators / (d modulus / dT)`.
pub struct Curve<F: CoefficientField> {
    pub modulus: Bivariate<F>,
    pub numerators: Vec<Bivariate<F>>,
}

impl<F: CoefficientField> Fibre<F> {
    pub fn count(&self) -> usize {
        self.factors.iter().map(|factor| factor.0.len() - 1).sum()
    }

    /// The values of some nodes at the points.
    pub fn values(&self, field: &F, setting: &Setting, wanted: &[Node]) -> Vec<Poly<F>> {
        if self.factors.is_empty() {
            return vec![Vec::new(); wanted.len()];
        }
        setting.scheme.modulo(&QuotientRing::new(field, &product_of(field, &self.factors)), &self.unknowns, wanted)
    }

    /// Replaces each factor by a divisor.
    pub fn keep(&mut self, field: &F, divisor: impl Fn(&Poly<F>) -> Poly<F>) {
        self.factors.iter_mut().for_each(|factor| factor.0 = divisor(&factor.0));
        self.factors.retain(|factor| factor.0.len() > 1);
        let modulus = product_of(field, &self.factors);
        self.unknowns.iter_mut().for_each(|f| *f = remainder(field, std::mem::take(f), &modulus));
    }
}

impl<F: CoefficientField> Curve<F> {
    /// `None` after an unlucky choice of coordinates.
    pub fn through(field: &F, setting: &Setting, fibre: &Fibre<F>, context: Context<'_>) -> Result<Option<Self>> {
        let constant = |f: &Poly<F>| f.iter().map(|c| trimmed(vec![c.clone()])).collect::<Bivariate<F>>();
        let count = fibre.unknowns.len();
        let modulus = constant(&product_of(field, &fibre.factors));
        let Some(&primitive) = setting.inputs[..count].last() else {
            return Ok(Some(Self { modulus, numerators: Vec::new() }));
        };
        let unknowns = fibre.unknowns.iter().map(constant).collect();
        let parameter = Some(vec![F::Element::default(), field.one()]);
        let mut lifting = Lifting {
            adic: &Series(field),
            setting,
            primitive,
            precision: 1,
            modulus,
            unknowns,
            parameter,
            inverses: Vec::new(),
        };
        // The total degrees are at most the number of points, so that many terms and one more are all.
        let precisions: Vec<usize> =
            std::iter::successors(Some(fibre.count() + 1), |&k| (k > 2).then(|| k.div_ceil(2))).collect();
        for &precision in precisions.iter().rev() {
            context.check_cancelled()?;
            if lifting.step(precision).is_none() {
                return Ok(None);
            }
        }
        let curve = Self { numerators: lifting.numerators(&setting.inputs[..count]), modulus: lifting.modulus };
        let is_short = |f: &Bivariate<F>| f.iter().enumerate().all(|(k, c)| k + c.len() <= precisions[0]);
        let fits = curve.numerators.iter().chain([&curve.modulus]).all(is_short);
        Ok(fits.then_some(curve))
    }

    /// The intersection with the next equation h, in terms of s.
    ///
    /// The norm A of h has a root for each point, with its multiplicity. The trace of y dh / h has
    /// the residue y times that multiplicity there, and so has dA / A without the y.
    pub fn intersect(&self, field: &F, setting: &Setting, context: Context<'_>) -> Result<Option<Fibre<F>>> {
        let needed =
            (self.modulus.len() - 1) * setting.scheme.degree(setting.equations[self.numerators.len()]) as usize + 1;
        let Some(mut candidates) = distinct_nodes(field, 2 * needed + 8, &mut context.random()) else {
            return Ok(None);
        };
        let mut nodes = Vec::new();
        let mut rows = Vec::new();
        while nodes.len() < needed {
            let Some(start) = candidates.len().checked_sub(needed - nodes.len()) else { return Ok(None) };
            let batch = candidates.split_off(start);
            let at = |i: usize| context.check_cancelled().map(|()| self.norm_and_traces(field, setting, &batch[i]));
            let found = parallel::map(batch.len(), 1, &at).into_iter().collect::<Result<Vec<_>>>()?;
            for (node, row) in batch.into_iter().zip(found).filter_map(|(node, row)| Some((node, row?))) {
                nodes.push(node);
                rows.push(row);
            }
        }
        let mut traces = through(field, &nodes, &rows);
        let norm = traces.remove(0);
        let factors = square_free_factors(field, &monic(field, norm.clone()));
        let distinct = product_of(field, &factors);
        if factors.is_empty() {
            return Ok(Some(Fibre { factors, unknowns: vec![Vec::new(); traces.len() + 1] }));
        }
        let ring = QuotientRing::new(field, &distinct);
        let repeated = quotient(field, monic(field, norm.clone()), &distinct);
        let cancelled = |f: Poly<F>| ring.reduce(quotient(field, f, &repeated));
        Ok(ring.inverse(&cancelled(derivative(field, &norm))).map(|scale| {
            let unknowns = traces.into_iter().map(|trace| ring.multiply(&cancelled(trace), &scale));
            Fibre {
                unknowns: unknowns.chain([ring.reduce(vec![F::Element::default(), field.one()])]).collect(),
                factors,
            }
        }))
    }

    /// At one value of s: the norm of h, and its product with the trace of y h' / h for each unknown y.
    /// `None` if points of the curve meet there, or h vanishes at one.
    fn norm_and_traces(&self, field: &F, setting: &Setting, s: &F::Element) -> Option<Vec<F::Element>> {
        let count = self.numerators.len();
        let degree = self.modulus.len() - 1;
        let powers: Poly<F> =
            std::iter::successors(Some(field.one()), |power| Some(field.product(power, s))).take(degree + 1).collect();
        let slopes: Poly<F> =
            (0..=degree).map(|k| field.product(&powers[k.max(1) - 1], &field.constant(k as i64))).collect();
        let at =
            |f: &Bivariate<F>, weights: &Poly<F>| trimmed(f.iter().map(|c| field.dot(c, weights)).collect::<Poly<F>>());
        let modulus = at(&self.modulus, &powers);
        let ring = QuotientRing::new(field, &modulus);
        let denominator = derivative(field, &modulus);
        let scale = ring.inverse(&denominator)?;
        let times = |f: &[F::Element], g: &[F::Element]| ring.multiply(f, g);
        let numerators: Vec<Poly<F>> = self.numerators.iter().map(|f| at(f, &powers)).collect();
        let inputs: Vec<Poly<F>> =
            numerators.iter().map(|f| times(f, &scale)).chain([trimmed(vec![s.clone()])]).collect();
        let mut values = setting.scheme.modulo(
            &ring,
            &inputs,
            &[&setting.jacobian[count][..=count], &[setting.equations[count]]].concat(),
        );
        let value = values.pop()?;
        let by_parameter = values.pop()?;

        // The derivative along the curve is d/ds - (Q_s / Q_T) d/dT, for the modulus Q.
        let modulus_slope = at(&self.modulus, &slopes);
        let mut slope = Vec::new();
        let drift = times(&modulus_slope, &scale);
        let along = |by_s: Poly<F>, f: &Poly<F>| difference(field, by_s, &times(&derivative(field, f), &drift));
        let of_denominator = along(derivative(field, &modulus_slope), &denominator);
        for j in 0..count {
            let of_unknown = difference(
                field,
                along(at(&self.numerators[j], &slopes), &numerators[j]),
                &times(&inputs[j], &of_denominator),
            );
            slope = sum(field, slope, &times(&values[j], &of_unknown));
        }
        let ratio = times(&sum(field, times(&slope, &scale), &by_parameter), &ring.inverse(&value)?);
        let norm = resultant(field, &modulus, &value);
        // The trace of f / Q_T is the last coefficient of f (Euler).
        let trace = |numerator: &Poly<F>| field.product(&norm, &padded(times(numerator, &ratio), degree)[degree - 1]);
        (!norm.vanishes()).then(|| std::iter::once(norm.clone()).chain(numerators.iter().map(trace)).collect())
    }
}
