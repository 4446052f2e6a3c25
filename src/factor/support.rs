//! The monomials of a polynomial in one array, and the degrees that a gcd can have.

use crate::context::Random;
use crate::field::Element;
use crate::poly::Sparse;
use crate::poly::interpolate::grid_size;
use crate::tuning::{FEWEST_DENSE_TERMS, MONOMIALS_PER_DENSE_TERM};
use crate::univariate::{self, CoefficientField, Poly, powers, trimmed};

/// In increasing lex order, as the terms of a [`Sparse`] are.
pub struct Support {
    pub terms: usize,
    exponents: Vec<u32>,
    pub degrees: Vec<u32>,
    pub total_degree: u32,
}

impl Support {
    pub fn of<E>(f: &Sparse<E>) -> Self {
        let mut exponents = Vec::with_capacity(f.terms.len() * f.variables);
        let mut degrees = vec![0; f.variables];
        let mut total_degree = 0;
        for monomial in f.terms.keys() {
            exponents.extend_from_slice(monomial);
            degrees.iter_mut().zip(monomial).for_each(|(degree, &e)| *degree = e.max(*degree));
            total_degree = total_degree.max(monomial.iter().sum());
        }
        Self { terms: f.terms.len(), exponents, degrees, total_degree }
    }

    pub fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.degrees.len()..][..self.degrees.len()]
    }

    pub fn monomials(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.terms).map(|term| self.monomial(term))
    }

    pub fn is_multivariate(&self) -> bool {
        self.degrees.iter().filter(|&&degree| degree > 0).count() > 1
    }

    /// Whether it has enough of the monomials that its degrees allow for arrays to beat searching.
    pub fn is_dense(&self) -> bool {
        self.terms >= FEWEST_DENSE_TERMS
            && grid_size(&self.degrees, self.total_degree) <= MONOMIALS_PER_DENSE_TERM * self.terms as f64
    }

    /// The polynomials in t from multiplying each coordinate of a point by t, and then all of them.
    /// None is trimmed.
    fn on_lines<F: CoefficientField>(
        &self,
        field: &F,
        coefficients: &[F::Element],
        point: &[F::Element],
    ) -> Vec<Poly<F>> {
        let powers: Vec<_> = point.iter().zip(&self.degrees).map(|(x, &d)| powers(field, x, d as usize + 1)).collect();
        let zeros = |&degree: &u32| vec![F::Element::default(); degree as usize + 1];
        let mut lines: Vec<Poly<F>> = self.degrees.iter().chain([&self.total_degree]).map(zeros).collect();
        for (monomial, coefficient) in self.monomials().zip(coefficients) {
            let factors = monomial.iter().zip(&powers).filter(|factor| *factor.0 > 0);
            let value =
                factors.fold(coefficient.clone(), |value, (&e, powers)| field.product(&value, &powers[e as usize]));
            for (line, &e) in lines.iter_mut().zip(monomial.iter().chain([&monomial.iter().sum()])) {
                line[e as usize] = field.sum(&line[e as usize], &value);
            }
        }
        lines
    }
}

/// The gcd of two polynomials has at most these degrees, and most likely reaches those in the variables.
pub struct Bounds {
    pub degrees: Vec<u32>,
    pub total_degree: u32,
}

impl Bounds {
    /// From gcds on lines, along which one of the two keeps its degree, and so their gcd does.
    /// `None` if the field seems to be too small to have such lines.
    pub fn new<F: CoefficientField>(
        field: &F,
        supports: [&Support; 2],
        coefficients: [&[F::Element]; 2],
        random: &mut Random,
    ) -> Option<Self> {
        const MOST_POINTS: usize = 10;
        let [f, g] = supports;
        let variables = f.degrees.len();
        let mut found: Vec<Option<u32>> =
            f.degrees.iter().zip(&g.degrees).map(|(a, b)| (a.min(b) == &0).then_some(0)).collect();
        // Only dense interpolation has a use for a close bound on the total degree.
        let is_wanted = f.is_multivariate() && f.is_dense();
        found.push((!is_wanted).then_some(f.total_degree.min(g.total_degree)));
        for _ in 0..MOST_POINTS {
            let point: Vec<F::Element> = (0..variables).map(|_| field.draw(random)).collect();
            let [first, second] = [0, 1].map(|i| supports[i].on_lines(field, coefficients[i], &point));
            for (bound, (f, g)) in found.iter_mut().zip(first.into_iter().zip(second)) {
                let most = f.len().min(g.len());
                if bound.is_none() && !(f[f.len() - 1].vanishes() && g[g.len() - 1].vanishes()) {
                    *bound = Some(univariate::gcd(field, trimmed(f), trimmed(g)).len().min(most) as u32 - 1);
                }
            }
            if let Some(mut degrees) = found.iter().copied().collect::<Option<Vec<u32>>>() {
                return degrees.pop().map(|total_degree| Self { degrees, total_degree });
            }
        }
        None
    }
}
