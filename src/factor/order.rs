//! Polynomials over a number field Q(a), computed in the ring `Z[b]` of a multiple b of a with a monic
//! integer polynomial M.
//!
//! M'(b) times any algebraic integer c lies in `Z[b]`: it is the sum of c M(X) / (X - b) over the conjugates,
//! at X = b (Euler). That also bounds its coordinates.

use rug::{Integer, Rational};

use crate::field::{Arithmetic, Rationals};
use crate::numeric::ball::log_of;
use crate::univariate::integer::{derivative, multiply};
use crate::univariate::{Extension, padded, trimmed};

/// As many coordinates as the degree of the field.
pub type Coordinates = Vec<Integer>;

/// A polynomial over the field, from its constant up.
pub struct Scaled {
    pub numerators: Vec<Coordinates>,
    pub denominator: Integer,
}

pub struct Order {
    /// M.
    pub modulus: Vec<Integer>,
    /// The powers of b / a.
    scales: Vec<Integer>,
}

fn over_one_denominator(values: &[Rational]) -> (Vec<Integer>, Integer) {
    let denominator = values.iter().fold(Integer::from(1), |common, value| common.lcm(value.denom()));
    let numerator = |value: &Rational| Integer::from(denominator.div_exact_ref(value.denom())) * value.numer();
    (values.iter().map(numerator).collect(), denominator)
}

impl Order {
    pub fn new(field: &Extension<Rationals>) -> Self {
        let (numerators, scale) = over_one_denominator(&field.modulus);
        let powers = std::iter::successors(Some(Integer::from(1)), |power| Some(Integer::from(power * &scale)));
        let scales: Vec<Integer> = powers.take(field.degree()).collect();
        let lower = numerators.into_iter().zip(scales.iter().rev()).map(|(c, power)| c * power);
        Self { modulus: lower.chain([1.into()]).collect(), scales }
    }

    pub fn degree(&self) -> usize {
        self.scales.len()
    }

    pub fn scaled(&self, f: &[Vec<Rational>]) -> Scaled {
        let in_b =
            |c: &Vec<Rational>| padded(c.clone(), self.degree()).into_iter().zip(&self.scales).map(|(c, s)| c / s);
        let (numerators, denominator) = over_one_denominator(&f.iter().flat_map(in_b).collect::<Vec<_>>());
        Scaled { numerators: numerators.chunks(self.degree()).map(<[_]>::to_vec).collect(), denominator }
    }

    pub fn in_field(&self, f: &Scaled) -> Vec<Vec<Rational>> {
        let coordinate = |(c, scale): (&Integer, &Integer)| Rational::from((Integer::from(c * scale), &f.denominator));
        f.numerators.iter().map(|c| trimmed(c.iter().zip(&self.scales).map(coordinate).collect())).collect()
    }

    pub fn product(&self, a: &[Integer], b: &[Integer]) -> Coordinates {
        let mut product = vec![Integer::new(); 2 * self.degree() - 1];
        for (shift, x) in a.iter().enumerate().filter(|term| *term.1 != 0) {
            product[shift..].iter_mut().zip(b).for_each(|(sum, y)| *sum += x * y);
        }
        for shift in (0..self.degree() - 1).rev() {
            if let Some(lead) = product.pop().filter(|lead| *lead != 0) {
                product[shift..].iter_mut().zip(&self.modulus).for_each(|(sum, y)| *sum -= &lead * y);
            }
        }
        product
    }

    /// The constant polynomial 1 / M'(b).
    pub fn inverse_of_derivative(&self) -> Scaled {
        let rationals = |f: &[Integer]| f.iter().map(Rational::from).collect::<Vec<_>>();
        let field = Extension { base: Rationals, modulus: rationals(&self.modulus) };
        let inverse = field.reciprocal(&rationals(&derivative(&self.modulus)));
        let (numerator, denominator) = over_one_denominator(&padded(inverse, self.degree()));
        Scaled { numerators: vec![numerator], denominator }
    }

    /// The product of `f` and a constant polynomial, in lowest terms.
    pub fn times_constant(&self, f: &[Coordinates], constant: &Scaled) -> Scaled {
        let mut numerators: Vec<Coordinates> = f.iter().map(|c| self.product(c, &constant.numerators[0])).collect();
        let common = numerators.iter().flatten().fold(constant.denominator.clone(), |common, c| common.gcd(c));
        numerators.iter_mut().flatten().for_each(|c| c.div_exact_mut(&common));
        Scaled { numerators, denominator: constant.denominator.clone().div_exact(&common) }
    }

    /// The quotient by a monic `g`, if there is one. `f` is M'(b) times a polynomial over the algebraic
    /// integers. By Gauss's lemma so is each term of the quotient times each term of `g`.
    pub fn exact_quotient(&self, mut f: Vec<Coordinates>, g: &Scaled) -> Option<Vec<Coordinates>> {
        let tail = &g.numerators[..g.numerators.len() - 1];
        for top in (tail.len()..f.len()).rev() {
            let (lower, digit) = f.split_at_mut(top);
            for (target, c) in lower[top - tail.len()..].iter_mut().zip(tail) {
                for (x, y) in target.iter_mut().zip(self.product(c, &digit[0])) {
                    *x -= y.is_divisible(&g.denominator).then(|| y.div_exact(&g.denominator))?;
                }
            }
        }
        let quotient = f.split_off(tail.len());
        f.iter().flatten().all(Integer::is_zero).then_some(quotient)
    }

    /// For each element, a bound on the sizes of its conjugates.
    pub fn conjugate_bounds(&self, elements: &[Coordinates]) -> Vec<Integer> {
        /// Fujiwara's bound is within twice the degree of the largest root. Each squaring of the roots
        /// (Graeffe) takes a square root of that loss.
        const SQUARINGS: u32 = 3;
        let mut squared = self.modulus.clone();
        for _ in 0..SQUARINGS {
            let mirrored = squared.iter().enumerate().map(|(k, c)| if k % 2 == 1 { -c.clone() } else { c.clone() });
            squared = multiply(&squared, &mirrored.collect::<Vec<_>>()).into_iter().step_by(2).collect();
        }
        let ratios = squared.iter().rev().zip(0..).skip(1).map(|(c, k)| f64::from(c.significant_bits()) / f64::from(k));
        let root_bits = (1.0 + ratios.fold(0.0, f64::max)) / f64::from(1 << SQUARINGS);
        // One further bit covers the rounding.
        let term = |(c, k): (&Integer, u32)| c.clone().abs() << ((root_bits * f64::from(k)) as u32 + 1 + k.min(1));
        elements.iter().map(|c| c.iter().zip(0..).map(term).sum()).collect()
    }

    /// The coordinates of M'(b) c have at most this many bits more than the conjugates of c. A coefficient
    /// of M / (X - b) is a sum over the higher terms of M, and also over the lower ones.
    pub fn coordinate_bits(&self) -> f64 {
        log_of(&(self.modulus.iter().map(|c| c.clone().abs()).sum::<Integer>() * self.degree() as u64))
    }
}
