//! Lifts a factorization modulo p to powers of p (Hensel 1908; Zassenhaus 1969).
//!
//! The factors are the leaves of a tree of products. Each step corrects the two halves of every node
//! by Newton's method, which doubles the number of correct digits.

use rayon::prelude::*;
use rug::Integer;
use rug::ops::Pow;

use crate::field::{Arithmetic, BigModulus, Zp};
use crate::univariate::{
    self, QuotientRing, derivative, difference, inverse, multiply, padded, quotient, sum, trimmed,
};

type Poly = Vec<Integer>;

/// A monic product of factors.
struct Node {
    value: Poly,
    /// The two halves, each with the inverse of the other modulo it. The inverses lag one step.
    halves: Option<Box<[(Node, Poly); 2]>>,
}

fn widened(f: &[u32]) -> Poly {
    f.iter().map(|&c| c.into()).collect()
}

fn reduced(ring: &BigModulus, f: &[Integer]) -> Poly {
    trimmed(f.iter().map(|c| Integer::from(c.modulo_ref(&ring.0))).collect())
}

/// The moduli of one step: the factors are right modulo `old`, and will be modulo `old * gain`.
struct Step {
    old: Integer,
    gain: BigModulus,
    new: BigModulus,
    refines_inverses: bool,
}

impl Node {
    fn new(zp: &Zp, factors: &[Vec<u32>]) -> Self {
        if let [only] = factors {
            return Self { value: widened(only), halves: None };
        }
        let total: usize = factors.iter().map(|f| f.len() - 1).sum();
        let sizes =
            factors.iter().scan(0, |size, f| Some(std::mem::replace(size, *size + f.len() - 1) * 2 + f.len() - 1));
        let parts = factors.split_at(sizes.take_while(|&middle| middle < total).count().clamp(1, factors.len() - 1));
        let [g, h] = [parts.0, parts.1].map(|factors| univariate::product(zp, factors));
        let half = |factors, own: &[u32], other: &[u32]| {
            (Self::new(zp, factors), widened(&inverse(zp, other, own).expect("the factors are coprime")))
        };
        Self {
            value: widened(&multiply(zp, &g, &h)),
            halves: Some(Box::new([half(parts.0, &g, &h), half(parts.1, &h, &g)])),
        }
    }

    fn lift(&mut self, target: Poly, step: &Step) {
        self.value = target;
        let Some([left, right]) = self.halves.as_deref_mut() else { return };
        let excess = difference(&step.new, self.value.clone(), &multiply(&step.new, &left.0.value, &right.0.value));
        let error: Poly = excess.into_iter().map(|c| c.div_exact(&step.old)).collect();
        let old = BigModulus(step.old.clone());
        let values = [left.0.value.clone(), right.0.value.clone()];
        let lift_half = |(node, inverse): &mut (Node, Poly), other: &Poly| {
            let ring = QuotientRing::new(&old, &node.value);
            if step.refines_inverses {
                let defect = difference(&old, ring.multiply(inverse, &ring.reduce(other.clone())), &[Integer::from(1)]);
                *inverse = difference(&old, inverse.clone(), &ring.multiply(inverse, &defect));
            }
            let correction = reduced(&step.gain, &ring.multiply(inverse, &ring.reduce(error.clone())));
            let target = sum(&step.new, correction.into_iter().map(|c| c * &step.old).collect(), &node.value);
            node.lift(target, step);
        };
        rayon::join(|| lift_half(left, &values[1]), || lift_half(right, &values[0]));
    }

    fn leaves<'a>(&'a self, leaves: &mut Vec<&'a Poly>) {
        match &self.halves {
            Some(halves) => halves.iter().for_each(|half| half.0.leaves(leaves)),
            None => leaves.push(&self.value),
        }
    }
}

pub struct Lifting<'a> {
    f: &'a [Integer],
    p: u32,
    exponent: u32,
    root: Node,
}

impl<'a> Lifting<'a> {
    /// `factors` are monic and coprime, and their product is `f` over its leading coefficient modulo p.
    pub fn new(f: &'a [Integer], zp: &Zp, factors: &[Vec<u32>]) -> Self {
        Self { f, p: zp.p, exponent: 1, root: Node::new(zp, factors) }
    }

    fn power(&self, exponent: u32) -> Integer {
        Integer::from(self.p).pow(exponent)
    }

    pub fn ring(&self) -> BigModulus {
        BigModulus(self.power(self.exponent))
    }

    pub fn bits(&self) -> f64 {
        f64::from(self.exponent) * f64::from(self.p).log2()
    }

    /// Lifts until the modulus has at least `bits` bits.
    pub fn reach(&mut self, bits: f64) {
        self.reach_exponent((bits / f64::from(self.p).log2()).ceil() as u32);
    }

    pub fn reach_exponent(&mut self, exponent: u32) {
        if exponent <= self.exponent {
            return;
        }
        self.reach_exponent(exponent.div_ceil(2));
        let [gain, new] = [exponent - self.exponent, exponent].map(|exponent| BigModulus(self.power(exponent)));
        let f = reduced(&new, self.f);
        let target = univariate::scaled(&new, f.clone(), new.reciprocal(&f[f.len() - 1]));
        self.root
            .lift(target, &Step { old: self.power(self.exponent), gain, new, refines_inverses: self.exponent > 1 });
        self.exponent = exponent;
    }

    /// The lifted factors, in their first order.
    pub fn factors(&self) -> Vec<&Poly> {
        let mut leaves = Vec::new();
        self.root.leaves(&mut leaves);
        leaves
    }

    pub fn lead(&self) -> &Integer {
        &self.f[self.f.len() - 1]
    }

    /// f g'/g for each lifted factor g, with as many coefficients as f' has.
    pub fn logarithmic_derivatives(&self) -> Vec<Poly> {
        let ring = self.ring();
        let image = reduced(&ring, self.f);
        let logarithmic = |g: &&Poly| {
            padded(multiply(&ring, &quotient(&ring, image.clone(), g), &derivative(&ring, g)), self.f.len() - 1)
        };
        self.factors().par_iter().map(logarithmic).collect()
    }

    /// The primitive integer polynomial that a product of lifted factors stands for.
    pub fn candidate(&self, factors: &[&Poly]) -> Poly {
        let ring = self.ring();
        let lead = self.lead();
        crate::univariate::integer::primitive(
            univariate::product(&ring, factors).into_iter().map(|c| ring.symmetric(c * lead)).collect(),
        )
    }
}
