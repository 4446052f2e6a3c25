//! Dense polynomials in one variable modulo p.
//!
//! A polynomial is its coefficients from the constant up, with no zero at the end.

use std::ops::Range;

use crate::context::Random;
use crate::field::Zp;
use crate::linalg::kernels::{convolve, dot, subtract_multiple};
use crate::tuning;

pub fn trimmed(mut f: Vec<u32>) -> Vec<u32> {
    f.truncate(f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    f
}

pub fn scaled(zp: &Zp, mut f: Vec<u32>, factor: u32) -> Vec<u32> {
    let by = zp.multiplier(factor);
    f.iter_mut().for_each(|c| *c = zp.mul_by(*c, by));
    f
}

pub fn monic(zp: &Zp, f: Vec<u32>) -> Vec<u32> {
    match f.last() {
        Some(&lead) if lead != 1 => scaled(zp, f, zp.inverse(lead)),
        _ => f,
    }
}

/// `f - factor * g`.
pub fn minus(zp: &Zp, mut f: Vec<u32>, factor: u32, g: &[u32]) -> Vec<u32> {
    f.resize(f.len().max(g.len()), 0);
    subtract_multiple(zp, &mut f, factor, g);
    trimmed(f)
}

pub fn derivative(zp: &Zp, f: &[u32]) -> Vec<u32> {
    trimmed((1..f.len()).map(|k| zp.mul(f[k], zp.reduce(k as u64))).collect())
}

pub fn evaluate(zp: &Zp, f: &[u32], at: u32) -> u32 {
    let by = zp.multiplier(at);
    f.iter().rev().fold(0, |value, &c| zp.add(zp.mul_by(value, by), c))
}

/// The product, by Karatsuba's method. Zeros at the end of a factor are kept.
pub fn multiply(zp: &Zp, f: &[u32], g: &[u32]) -> Vec<u32> {
    if f.is_empty() || g.is_empty() {
        return Vec::new();
    }
    let half = f.len().max(g.len()).div_ceil(2);
    if f.len().min(g.len()) <= half.max(tuning::KARATSUBA_LENGTH) {
        return convolve(zp, f, g, 0..f.len() + g.len() - 1);
    }
    let halves_added = |f: &[u32]| {
        let mut sum = f[..half].to_vec();
        sum.iter_mut().zip(&f[half..]).for_each(|(low, &high)| *low = zp.add(*low, high));
        sum
    };
    let (low, high) = (multiply(zp, &f[..half], &g[..half]), multiply(zp, &f[half..], &g[half..]));
    let mut middle = multiply(zp, &halves_added(f), &halves_added(g));
    for outer in [&low, &high] {
        middle.iter_mut().zip(outer).for_each(|(m, &c)| *m = zp.sub(*m, c));
    }
    let mut product = [&low[..], &[0], &high].concat();
    product[half..].iter_mut().zip(middle).for_each(|(c, m)| *c = zp.add(*c, m));
    product
}

/// The coefficients `wanted` of the product, which has them all.
pub fn multiply_part(zp: &Zp, f: &[u32], g: &[u32], wanted: Range<usize>) -> Vec<u32> {
    if f.len().min(g.len()) <= tuning::PARTIAL_PRODUCT_LENGTH {
        convolve(zp, f, g, wanted)
    } else {
        multiply(zp, f, g)[wanted].to_vec()
    }
}

/// Replaces `f` by its remainder modulo `g`, which is not zero, and returns the quotient.
pub fn divide_in_place(zp: &Zp, f: &mut Vec<u32>, g: &[u32]) -> Vec<u32> {
    let degree = g.len() - 1;
    let inverse = zp.inverse(g[degree]);
    let mut quotient = vec![0; f.len().saturating_sub(degree)];
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        *digit = zp.mul(f[shift + degree], inverse);
        subtract_multiple(zp, &mut f[shift..], *digit, &g[..degree]);
    }
    f.truncate(degree);
    *f = trimmed(std::mem::take(f));
    quotient
}

pub fn quotient(zp: &Zp, mut f: Vec<u32>, g: &[u32]) -> Vec<u32> {
    divide_in_place(zp, &mut f, g)
}

pub fn remainder(zp: &Zp, mut f: Vec<u32>, g: &[u32]) -> Vec<u32> {
    divide_in_place(zp, &mut f, g);
    f
}

/// The monic greatest common divisor.
pub fn gcd(zp: &Zp, mut f: Vec<u32>, mut g: Vec<u32>) -> Vec<u32> {
    while !g.is_empty() {
        divide_in_place(zp, &mut f, &g);
        std::mem::swap(&mut f, &mut g);
    }
    monic(zp, f)
}

pub fn is_square_free(zp: &Zp, f: &[u32]) -> bool {
    gcd(zp, f.to_vec(), derivative(zp, f)).len() == 1
}

/// Monic, square-free and coprime factors with their multiplicities, which increase.
/// Their powers multiply to the monic polynomial `f`.
pub fn square_free_factors(zp: &Zp, f: &[u32]) -> Vec<(Vec<u32>, usize)> {
    let mut repeated = gcd(zp, f.to_vec(), derivative(zp, f));
    let mut distinct = quotient(zp, f.to_vec(), &repeated);
    let (mut factors, mut multiplicity) = (Vec::new(), 1);
    while distinct.len() > 1 {
        let higher = gcd(zp, distinct.clone(), repeated.clone());
        if higher.len() < distinct.len() {
            factors.push((quotient(zp, distinct, &higher), multiplicity));
        }
        (repeated, distinct, multiplicity) = (quotient(zp, repeated, &higher), higher, multiplicity + 1);
    }
    if repeated.len() > 1 {
        // What is left has derivative zero, so it is g(x^p) = g(x)^p.
        let root: Vec<u32> = repeated.into_iter().step_by(zp.p as usize).collect();
        factors.extend(square_free_factors(zp, &root).into_iter().map(|(g, m)| (g, m * zp.p as usize)));
        factors.sort_by_key(|factor| factor.1);
    }
    factors
}

/// The product of the factors, without their multiplicities.
pub fn product_of(zp: &Zp, factors: &[(Vec<u32>, usize)]) -> Vec<u32> {
    factors.iter().fold(vec![1], |product, (factor, _)| multiply(zp, &product, factor))
}

/// The ring of polynomials modulo a monic polynomial of positive degree.
pub struct QuotientRing<'a> {
    zp: &'a Zp,
    modulus: &'a [u32],
    /// The quotient of x^(2d - 1) by the modulus of degree d, for Barrett's reduction.
    reciprocal: Vec<u32>,
}

impl<'a> QuotientRing<'a> {
    pub fn new(zp: &'a Zp, modulus: &'a [u32]) -> Self {
        let degree = modulus.len() - 1;
        let mut reciprocal = vec![1; degree];
        let reversed: Vec<u32> = modulus.iter().rev().copied().collect();
        for k in (0..degree - 1).rev() {
            reciprocal[k] = zp.neg(dot(zp, &reciprocal[k + 1..], &reversed[1..]));
        }
        Self { zp, modulus, reciprocal }
    }

    /// `f` and `g` must be reduced.
    pub fn multiply(&self, f: &[u32], g: &[u32]) -> Vec<u32> {
        let (zp, degree) = (self.zp, self.modulus.len() - 1);
        let mut product = multiply(zp, f, g);
        if product.len() > degree {
            let quotient = multiply_part(zp, &product[degree..], &self.reciprocal, degree - 1..product.len() - 1);
            let multiple = multiply_part(zp, &quotient, &self.modulus[..degree], 0..degree);
            product.truncate(degree);
            subtract_multiple(zp, &mut product, 1, &multiple);
        }
        trimmed(product)
    }

    pub fn power(&self, f: &[u32], exponent: u32) -> Vec<u32> {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.multiply(&power, &power);
            if exponent >> bit & 1 == 1 { self.multiply(&square, f) } else { square }
        })
    }

    /// `None` if `f` shares a factor with the modulus.
    pub fn inverse(&self, f: &[u32]) -> Option<Vec<u32>> {
        let zp = self.zp;
        let (mut r0, mut r1, mut t0, mut t1) = (self.modulus.to_vec(), f.to_vec(), Vec::new(), vec![1]);
        while r1.len() > 1 {
            let quotient = divide_in_place(zp, &mut r0, &r1);
            t0.resize(quotient.len() + t1.len() - 1, 0);
            for (shift, &digit) in quotient.iter().enumerate() {
                subtract_multiple(zp, &mut t0[shift..], digit, &t1);
            }
            (r0, r1, t0, t1) = (r1, r0, t1, t0);
        }
        Some(scaled(zp, t1, zp.inverse(*r1.first()?)))
    }
}

/// The values in the prime field that `g` takes at the roots of the monic polynomial `f`, each
/// with the number of those roots if `f` is square-free. With `g = x` they are the roots of `f`.
pub fn prime_field_values(zp: &Zp, f: &[u32], g: &[u32], random: &mut Random) -> Vec<(u32, usize)> {
    let g = remainder(zp, g.to_vec(), f);
    let frobenius = QuotientRing::new(zp, f).power(&g, zp.p);
    let mut pending = vec![(gcd(zp, f.to_vec(), minus(zp, frobenius, 1, &g)), g)];
    let mut values = Vec::new();
    while let Some((f, g)) = pending.pop() {
        if f.len() == 1 {
            continue;
        }
        let g = remainder(zp, g, &f);
        if g.len() <= 1 {
            values.push((g.first().copied().unwrap_or(0), f.len() - 1));
            continue;
        }
        // Cantor-Zassenhaus: split by whether a shifted value is a square. Modulo 2, by the value.
        let shifted = minus(zp, g.clone(), zp.random(random), &[1]);
        let character = QuotientRing::new(zp, &f).power(&shifted, zp.p / 2);
        let factor = gcd(zp, f.clone(), minus(zp, character, 1, &[1]));
        pending.extend([(quotient(zp, f, &factor), g.clone()), (factor, g)]);
    }
    values.sort_unstable();
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;

    fn random_monic(zp: &Zp, degree: usize, random: &mut Random) -> Vec<u32> {
        [zp.random_vector(degree, random), vec![1]].concat()
    }

    #[test]
    fn products_and_inverses_agree_with_long_division() {
        let mut random = Context::for_tests(6).random();
        for zp in &Zp::samples() {
            for degree in [1, 2, 17, 901] {
                let modulus = random_monic(zp, degree, &mut random);
                let (f, g) = (random_monic(zp, degree - 1, &mut random), random_monic(zp, degree * 3 / 4, &mut random));
                let product = convolve(zp, &f, &g, 0..f.len() + g.len() - 1);
                assert_eq!(multiply(zp, &f, &g), product);
                let ring = QuotientRing::new(zp, &modulus);
                assert_eq!(ring.multiply(&f, &g), remainder(zp, product, &modulus));
                match ring.inverse(&f) {
                    Some(inverse) => assert_eq!(ring.multiply(&f, &inverse), [1]),
                    None => assert!(gcd(zp, f, modulus).len() > 1),
                }
            }
        }
    }

    #[test]
    fn square_free_factors_multiply_back() {
        let mut random = Context::for_tests(7).random();
        for zp in &Zp::samples() {
            let expand = |factors: &[(Vec<u32>, usize)]| {
                factors.iter().flat_map(|(g, m)| vec![g; *m]).fold(vec![1], |f, g| multiply(zp, &f, g))
            };
            let f = expand(&[1, 2, 3, 4, 6, 9].map(|m| (random_monic(zp, 3, &mut random), m)));
            let factors = square_free_factors(zp, &f);
            assert_eq!(expand(&factors), f);
            assert!(is_square_free(zp, &product_of(zp, &factors)));
        }
    }

    #[test]
    fn finds_exactly_the_roots_in_the_field() {
        let mut random = Context::for_tests(8).random();
        for zp in &[2, 3, 101].map(Zp::new) {
            for _ in 0..20 {
                let f = product_of(zp, &square_free_factors(zp, &random_monic(zp, 12, &mut random)));
                let roots: Vec<_> = (0..zp.p).filter(|&a| evaluate(zp, &f, a) == 0).map(|a| (a, 1)).collect();
                assert_eq!(prime_field_values(zp, &f, &[0, 1], &mut random), roots);
            }
        }
    }
}
