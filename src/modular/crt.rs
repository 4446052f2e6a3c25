//! Chinese remaindering of many values modulo the same primes, on a product tree.
//!
//! A value is a sum of its residues times fixed weights, and the tree adds it up in nearly linear time
//! (Borodin and Moenck 1974).

use rug::{Assign, Integer};

use crate::field::{Multiplier, Zp};
use crate::tuning::CRT_LEAF_PRIMES;

/// Computes Σ y_i M / p_i over a range of primes with product M.
struct Node {
    product: Integer,
    count: usize,
    kind: Kind,
}

enum Kind {
    /// M over the product of each two consecutive primes, which fill one limb together.
    Leaf(Vec<Integer>),
    Branch(Box<[Node; 2]>),
}

impl Node {
    fn new(primes: &[Zp]) -> Self {
        let (product, kind) = if primes.len() <= CRT_LEAF_PRIMES {
            let pairs: Vec<u64> =
                primes.chunks(2).map(|pair| pair.iter().map(|zp| u64::from(zp.p)).product()).collect();
            let product: Integer = pairs.iter().product();
            let cofactors = pairs.iter().map(|&pair| Integer::from(&product / pair)).collect();
            (product, Kind::Leaf(cofactors))
        } else {
            let (left, right) = primes.split_at(primes.len() / 2);
            let children = [Self::new(left), Self::new(right)];
            (Integer::from(&children[0].product * &children[1].product), Kind::Branch(Box::new(children)))
        };
        Self { product, count: primes.len(), kind }
    }

    fn combine(&self, primes: &[Zp], y: &[u32], sum: &mut Integer, scratch: &mut [Integer]) {
        match &self.kind {
            Kind::Leaf(cofactors) => {
                sum.assign(0);
                for ((cofactor, primes), y) in cofactors.iter().zip(primes.chunks(2)).zip(y.chunks(2)) {
                    let pair = match (primes, y) {
                        ([p, q], &[a, b]) => u64::from(a) * u64::from(q.p) + u64::from(b) * u64::from(p.p),
                        _ => y[0].into(),
                    };
                    *sum += cofactor * pair;
                }
            }
            Kind::Branch(children) => {
                let [left, right] = &**children;
                let (part, scratch) = scratch.split_first_mut().expect("one for each level");
                left.combine(&primes[..left.count], &y[..left.count], part, scratch);
                sum.assign(&*part * &right.product);
                right.combine(&primes[left.count..], &y[left.count..], part, scratch);
                *sum += &*part * &left.product;
            }
        }
    }

    /// Appends the residue of `value` modulo each prime below.
    fn residues(&self, primes: &[Zp], value: &Integer, result: &mut Vec<u32>) {
        let value = Integer::from(value % &self.product);
        match &self.kind {
            Kind::Leaf(_) => result.extend(primes.iter().map(|zp| zp.integer(&value))),
            Kind::Branch(children) => {
                let (left, right) = primes.split_at(children[0].count);
                children[0].residues(left, &value, result);
                children[1].residues(right, &value, result);
            }
        }
    }

    /// Appends, for each prime p below, `outer * M / p` modulo p.
    fn cofactors(&self, primes: &[Zp], outer: &Integer, result: &mut Vec<u32>) {
        match &self.kind {
            Kind::Leaf(_) => {
                result.extend(primes.iter().map(|zp| {
                    zp.mul(zp.integer(outer), zp.integer(&Integer::from(self.product.div_exact_u_ref(zp.p))))
                }))
            }
            Kind::Branch(children) => {
                let [left, right] = &**children;
                left.cofactors(&primes[..left.count], &(Integer::from(outer * &right.product) % &left.product), result);
                right.cofactors(
                    &primes[left.count..],
                    &(Integer::from(outer * &left.product) % &right.product),
                    result,
                );
            }
        }
    }
}

pub struct Crt<'a> {
    primes: &'a [Zp],
    root: Node,
    half: Integer,
    /// The inverse of M / p modulo each p.
    inverses: Vec<u32>,
}

impl<'a> Crt<'a> {
    pub fn new(primes: &'a [Zp]) -> Self {
        let root = Node::new(primes);
        let mut inverses = Vec::new();
        root.cofactors(primes, &Integer::from(1), &mut inverses);
        inverses.iter_mut().zip(primes).for_each(|(cofactor, zp)| *cofactor = zp.inverse(*cofactor));
        Self { primes, half: Integer::from(&root.product >> 1), root, inverses }
    }

    pub fn modulus(&self) -> &Integer {
        &self.root.product
    }

    /// The weights that make [`Self::combine`] multiply its results by `factor`.
    pub fn weights(&self, factor: &Integer) -> Vec<Multiplier> {
        let mut residues = Vec::new();
        self.root.residues(self.primes, factor, &mut residues);
        let weight = |((zp, &inverse), residue): ((&Zp, &u32), u32)| zp.multiplier(zp.mul(inverse, residue));
        self.primes.iter().zip(&self.inverses).zip(residues).map(weight).collect()
    }

    /// For `count` values, the integers of least size with the residues that `residues` gives for each prime.
    pub fn combine<'r>(
        &self,
        weights: &[Multiplier],
        count: usize,
        residues: impl Fn(usize) -> &'r [u32],
    ) -> Vec<Integer> {
        let mut table = vec![0; count * self.primes.len()];
        for (i, (zp, &weight)) in self.primes.iter().zip(weights).enumerate() {
            table
                .iter_mut()
                .skip(i)
                .step_by(self.primes.len())
                .zip(residues(i))
                .for_each(|(y, &residue)| *y = zp.mul_by(residue, weight));
        }
        let mut sum = Integer::new();
        let mut scratch = vec![Integer::new(); self.primes.len().ilog2() as usize + 1];
        let value = |y: &[u32]| {
            self.root.combine(self.primes, y, &mut sum, &mut scratch);
            sum %= self.modulus();
            if sum > self.half {
                sum -= self.modulus();
            }
            sum.clone()
        };
        table.chunks(self.primes.len()).map(value).collect()
    }
}
