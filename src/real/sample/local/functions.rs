//! Polynomials with their gradients, at points and on boxes.

use super::range::Range;
use crate::real::sample::polynomials::Poly;

pub struct Term {
    pub coefficient: Range,
    /// Variables with their exponents, none of which is zero.
    pub powers: Vec<(usize, u32)>,
}

impl Term {
    pub fn on(&self, region: &[Range]) -> Range {
        self.powers.iter().fold(self.coefficient, |product, &(i, exponent)| product * region[i].power(exponent))
    }
}

pub struct Function {
    pub terms: Vec<Term>,
}

impl Function {
    pub fn at(&self, point: &[f64]) -> f64 {
        let value = |term: &Term| {
            let powers = term.powers.iter().map(|&(i, exponent)| point[i].powi(exponent as i32));
            powers.fold(term.coefficient.low, |product, power| product * power)
        };
        self.terms.iter().map(value).sum()
    }

    pub fn on(&self, region: &[Range]) -> Range {
        self.terms.iter().map(|term| term.on(region)).sum()
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let lowered = |term: &Term| {
            let &(_, exponent) = term.powers.iter().find(|power| power.0 == variable)?;
            let powers = term.powers.iter().map(|&(i, e)| (i, e - u32::from(i == variable)));
            let coefficient = term.coefficient * Range::at(exponent.into());
            Some(Term { coefficient, powers: powers.filter(|power| power.1 > 0).collect() })
        };
        Self { terms: self.terms.iter().filter_map(lowered).collect() }
    }
}

/// A positive multiple of a polynomial, whose largest coefficient is near 1.
pub struct Smooth {
    pub value: Function,
    pub gradient: Vec<Function>,
}

impl Smooth {
    pub fn new(f: &Poly) -> Self {
        let shift = crate::real::sample::polynomials::height(f);
        let term = |(monomial, c): (&Vec<u32>, &rug::Rational)| Term {
            coefficient: Range::around(&(c.clone() >> shift)),
            powers: monomial.iter().copied().enumerate().filter(|power| power.1 > 0).collect(),
        };
        let value = Function { terms: f.terms.iter().map(term).collect() };
        Self { gradient: (0..f.variables).map(|i| value.derivative(i)).collect(), value }
    }

    /// The products in one evaluation of the value and the gradient.
    pub fn size(&self) -> usize {
        let terms = self.gradient.iter().chain([&self.value]).flat_map(|part| &part.terms);
        terms.map(|term| term.powers.len() + 1).sum::<usize>() + self.gradient.len()
    }

    pub fn gradient_at(&self, point: &[f64]) -> Vec<f64> {
        self.gradient.iter().map(|part| part.at(point)).collect()
    }

    pub fn gradient_on(&self, region: &[Range]) -> Vec<Range> {
        self.gradient.iter().map(|part| part.on(region)).collect()
    }

    /// The values on a box. The mean value theorem narrows them where the terms alone show no sign.
    pub fn on(&self, region: &[Range]) -> Range {
        let direct = self.value.on(region);
        if direct.sign().is_some() || !region.iter().all(|side| side.width().is_finite()) {
            return direct;
        }
        let centre: Vec<Range> = region.iter().map(|side| Range::at(side.middle())).collect();
        let change = (0..region.len()).map(|i| self.gradient[i].on(region) * (region[i] - centre[i]));
        direct.meet(self.value.on(&centre) + change.sum()).unwrap_or(direct)
    }
}

pub fn norm(vector: &[f64]) -> f64 {
    vector.iter().fold(0.0, |length, x| x.hypot(length))
}

pub fn middles(region: &[Range]) -> Vec<f64> {
    region.iter().map(|side| side.middle()).collect()
}
