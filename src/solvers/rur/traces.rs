//! The parametrization of an algebra that no form generates, from traces (Rouillier, 1999).
//!
//! The trace of a t^s is the sum of m a t^s over the solutions, where m is the multiplicity. So these
//! sequences see each solution once, whatever its local algebra is, and no radical has to be computed.
//! The prime must be larger than every multiplicity.

use crate::context::Context;
use crate::error::Result;
use crate::field::Zp;
use crate::linalg::kernels::dot;
use crate::quotient::{
    FieldParametrization, FiniteAlgebra, ModularAlgebra, Multiplications, Presentation, Side, shortest_recurrence,
};
use crate::univariate::{
    LinearMap, Poly, QuotientRing, combination, derivative, gcd, minus, multiply, quotient, trimmed,
};

pub struct Traces<'a> {
    algebra: &'a ModularAlgebra,
    trace: Vec<u32>,
    /// 1, a random form y, its square, and then the variables.
    elements: Vec<Vec<u32>>,
}

/// The distinct solutions in terms of a form.
pub struct Separated {
    pub presentation: Presentation<Zp>,
    /// Over the derivative of the modulus, it gives the multiplicity at each root.
    weights: Poly<Zp>,
}

impl<'a> Traces<'a> {
    pub fn new(algebra: &'a ModularAlgebra, context: Context<'_>) -> Result<Self> {
        let zp = algebra.field();
        let maps = Multiplications::of(algebra, context)?;
        let variables = algebra.variable_elements();
        let mut random = context.salted(("traces", zp.p)).random();
        let form: Vec<u32> = variables.iter().map(|_| zp.random(&mut random)).collect();
        let y = combination(zp, algebra.degree(), &form, &variables);
        let products: Vec<_> = (0..form.len()).map(|i| maps.times(Side::Elements, i, &y)).collect();
        let square = combination(zp, algebra.degree(), &form, &products);
        Ok(Self {
            algebra,
            trace: maps.trace(),
            elements: [maps.one(), y, square].into_iter().chain(variables).collect(),
        })
    }

    /// There are at most `most` distinct solutions. `None` if the form does not separate them.
    pub fn separate(&self, form: &Vec<u32>, most: usize, context: Context<'_>) -> Result<Option<Separated>> {
        let zp = self.algebra.field();
        let map = self.algebra.map(form, context)?;
        let mut sequences = vec![Vec::new(); self.elements.len()];
        let mut functional = self.trace.clone();
        for step in 0..2 * most {
            context.check_cancelled()?;
            // Only the recurrence needs twice as many terms as it has roots.
            let wanted = if step < most { self.elements.len() } else { 1 };
            for (sequence, element) in sequences.iter_mut().zip(&self.elements).take(wanted) {
                sequence.push(dot(zp, &functional, element));
            }
            functional = map.transposed_times(&functional);
        }
        let modulus = shortest_recurrence(zp, &sequences[..1]);
        let count = modulus.len() - 1;
        if !(1..=most).contains(&count) {
            return Ok(None);
        }
        // The polynomial part of the modulus times the series of a sequence.
        let numerator = |terms: &Vec<u32>| {
            let reversed = trimmed(terms[..count].iter().rev().copied().collect());
            multiply(zp, &modulus, &reversed).into_iter().skip(count).collect::<Poly<Zp>>()
        };
        let mut numerators: Vec<Poly<Zp>> = sequences.iter().map(numerator).collect();
        let coordinates = numerators.split_off(3);
        let [weights, y, square] = [0, 1, 2].map(|i| std::mem::take(&mut numerators[i]));
        let ring = QuotientRing::new(zp, &modulus);
        // Where two solutions share a value of the form, y has a variance, unless they share y too.
        if ring.multiply(&square, &weights) != ring.multiply(&y, &y) {
            return Ok(None);
        }
        let Some(scale) = ring.inverse(&weights) else { return Ok(None) };
        Ok(Some(Separated { presentation: Presentation { modulus, numerators: coordinates, scale }, weights }))
    }
}

impl Separated {
    /// `None` unless the multiplicities add up to `degree`.
    pub fn parametrization(&self, degree: usize, zp: &Zp) -> Option<FieldParametrization<Zp>> {
        let mut rest = self.presentation.modulus.clone();
        let slope = derivative(zp, &rest);
        let mut factors = Vec::new();
        let mut total = 0;
        for multiplicity in 1..=degree {
            let factor = gcd(zp, minus(zp, self.weights.clone(), multiplicity as u32, &slope), rest.clone());
            if factor.len() > 1 {
                total += multiplicity * (factor.len() - 1);
                rest = quotient(zp, rest, &factor);
                factors.push((factor, multiplicity));
            }
            if rest.len() == 1 {
                return (total == degree).then(|| self.presentation.parametrization(zp, factors));
            }
        }
        None
    }
}
