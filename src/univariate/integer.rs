//! Dense polynomials in one variable over the integers, with coefficients from the constant up.

use rug::{Integer, Rational};

use super::CoefficientField;
use crate::field::{BigModulus, Zp};
use crate::numeric::ball::log_of;

pub fn primitive(mut f: Vec<Integer>) -> Vec<Integer> {
    let content = f.iter().rev().fold(Integer::new(), |content, c| content.gcd(c));
    if content > 1 {
        f.iter_mut().for_each(|c| c.div_exact_mut(&content));
    }
    f
}

pub fn derivative(f: &[Integer]) -> Vec<Integer> {
    (1..f.len()).map(|k| Integer::from(&f[k] * k as u64)).collect()
}

pub fn multiply(f: &[Integer], g: &[Integer]) -> Vec<Integer> {
    if f.len().min(g.len()) > crate::tuning::KRONECKER_LENGTH {
        let bits = |f: &[Integer]| f.iter().map(Integer::significant_bits).max().unwrap_or(0) + f.len().ilog2() + 1;
        let ring = BigModulus(Integer::from(1) << (bits(f) + bits(g)));
        let [f, g] = [f, g].map(|f| f.iter().map(|c| ring.reduce(c.clone())).collect::<Vec<_>>());
        return ring.convolution(&f, &g).into_iter().map(|c| ring.symmetric(c)).collect();
    }
    let mut product = vec![Integer::new(); f.len() + g.len() - 1];
    for (shift, a) in f.iter().enumerate() {
        product[shift..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
    }
    product
}

/// `f / g`, if `g` divides `f` over the integers.
pub fn exact_quotient(f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
    let (lead, tail) = g.split_last()?;
    let mut f = f.to_vec();
    let mut quotient = Vec::new();
    while f.len() > tail.len() {
        let (digit, rest) = f.pop()?.div_rem(lead.clone());
        if rest != 0 {
            return None;
        }
        let shift = f.len() - tail.len();
        f[shift..].iter_mut().zip(tail).for_each(|(c, b)| *c -= &digit * b);
        quotient.push(digit);
    }
    quotient.reverse();
    f.iter().all(Integer::is_zero).then_some(quotient)
}

/// The value at `at`, times its denominator to the power `f.len() - 1`.
pub fn homogeneous_value(f: &[Integer], at: &Rational) -> Integer {
    let mut value = Integer::new();
    let mut power = Integer::from(1);
    for c in f.iter().rev() {
        value *= at.numer();
        value += c * &power;
        power *= at.denom();
    }
    value
}

pub fn residues(f: &[Integer], zp: &Zp) -> Vec<u32> {
    super::trimmed(f.iter().map(|c| zp.integer(c)).collect())
}

/// The vertices of the upper convex hull of the points (k, log |c_k|).
pub fn newton_polygon(f: &[Integer]) -> Vec<(usize, f64)> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, height) in f.iter().enumerate().filter(|(_, c)| **c != 0).map(|(k, c)| (k, log_of(c))) {
        while let [.., (i, a), (j, b)] = hull[..]
            && (b - a) * (k - i) as f64 <= (height - a) * (j - i) as f64
        {
            hull.pop();
        }
        hull.push((k, height));
    }
    hull
}
