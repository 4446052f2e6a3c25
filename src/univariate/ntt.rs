//! Products of integer polynomials by number-theoretic transforms modulo a few 30-bit primes (Pollard 1971).
//!
//! The transform stops at blocks of sixteen coefficients, so every butterfly is one operation on
//! whole lanes, and the blocks are multiplied by the schoolbook method.

use std::sync::OnceLock;

use crate::field::{Arithmetic, Multiplier, Zp};
use crate::linalg::kernels::subtract_multiple;
use crate::linalg::{LANES, dispatch};

const LOG_BLOCKS: u32 = 14;
/// The most coefficients of a product.
pub const LONGEST: usize = LANES << LOG_BLOCKS;
/// Each is 1 modulo 2^20, and just below 2^30.
pub const PRIMES: [u32; 5] = [1_053_818_881, 1_051_721_729, 1_045_430_273, 1_012_924_417, 1_007_681_537];

struct Tables {
    zp: Zp,
    /// Node i of the tree of factors of x^n - 1 splits x^2m - w^2 into x^m - w and x^m + w, for w = `roots[i]`.
    roots: Vec<Multiplier>,
    inverses: Vec<Multiplier>,
}

fn tables(index: usize) -> &'static Tables {
    static TABLES: [OnceLock<Tables>; PRIMES.len()] = [const { OnceLock::new() }; PRIMES.len()];
    TABLES[index].get_or_init(|| {
        let zp = Zp::new(PRIMES[index]);
        let non_square =
            (2..).find(|a| zp.power(a, &(zp.p / 2).into()) != 1).expect("half of all residues are no squares");
        let [roots, inverses] = [non_square, zp.inverse(non_square)].map(|base| {
            let mut table = vec![zp.multiplier(1)];
            for level in 2..=LOG_BLOCKS {
                let root = zp.power(&base, &((zp.p - 1) >> level).into());
                table.extend(table.clone().iter().map(|earlier| zp.multiplier(zp.mul(earlier.value, root))));
            }
            table
        });
        Tables { zp, roots, inverses }
    })
}

dispatch! {
    fn forward[simd](tables: &Tables, x: &mut [[u32; LANES]]) {
        let zp = &tables.zp;
        for half in (0..x.len().ilog2()).rev().map(|level| 1 << level) {
            for (node, &root) in x.chunks_exact_mut(2 * half).zip(&tables.roots) {
                let (low, high) = node.split_at_mut(half);
                for (u, v) in low.iter_mut().zip(high) {
                    let twisted = simd.scale(v, root, zp);
                    (*u, *v) = (simd.add(u, &twisted, zp), simd.subtract(u, &twisted, zp));
                }
            }
        }
    }
}

dispatch! {
    /// Multiplies the transforms, and transforms back. The result is too large by the number of blocks.
    fn multiply_and_invert[simd](tables: &Tables, x: &mut [[u32; LANES]], y: &[[u32; LANES]]) {
        let zp = &tables.zp;
        // Block j is a residue modulo x^16 - c, so what leaves at the top returns times c.
        let mut wrapped = Vec::with_capacity(y.len());
        for (j, block) in y.iter().enumerate() {
            let twisted = simd.scale(block, tables.roots[j / 2], zp);
            wrapped.push([if j % 2 == 0 { twisted } else { simd.subtract(&[0; LANES], &twisted, zp) }, *block]);
        }
        for (block, other) in x.iter_mut().zip(&wrapped) {
            // Sixteen products of residues below 2^30 fit in 64 bits with no folding.
            let mut sums = simd.zero();
            for (shift, &factor) in block.iter().enumerate() {
                sums = simd.add_scaled(sums, other.as_flattened()[LANES - shift..].first_chunk().expect("two blocks hold the window"), factor);
            }
            *block = simd.reduce(sums, zp);
        }
        for half in (0..x.len().ilog2()).map(|level| 1 << level) {
            for (node, &inverse) in x.chunks_exact_mut(2 * half).zip(&tables.inverses) {
                let (low, high) = node.split_at_mut(half);
                for (u, v) in low.iter_mut().zip(high) {
                    (*u, *v) = (simd.add(u, v, zp), simd.scale(&simd.subtract(u, v, zp), inverse, zp));
                }
            }
        }
    }
}

/// How many primes a product needs, if the shorter factor has `length` coefficients of `bits` bits.
pub fn primes_needed(bits: u32, length: usize) -> usize {
    ((f64::from(2 * bits) + (length as f64).log2()) / 29.9).ceil() as usize
}

/// The product over the integers, in the mixed radix of the first `count` of [`PRIMES`]: one list
/// of digits for each. A factor is given as the lists of its coefficients' 32-bit digits.
pub fn product_digits(f: &[&[u32]], g: &[&[u32]], count: usize) -> Vec<Vec<u32>> {
    let length = f[0].len() + g[0].len() - 1;
    let size = length.next_power_of_two().max(LANES);
    let mut digits = Vec::<Vec<u32>>::new();
    for tables in (0..count).map(tables) {
        let zp = &tables.zp;
        let transform = |planes: &[&[u32]]| {
            let mut x = vec![0; size];
            planes
                .iter()
                .zip(zp.halves)
                .for_each(|(plane, weight)| subtract_multiple(zp, &mut x, zp.neg(weight.value), plane));
            forward(tables, x.as_chunks_mut().0);
            x
        };
        let mut product = transform(f);
        let other = if std::ptr::eq(f[0], g[0]) { product.clone() } else { transform(g) };
        multiply_and_invert(tables, product.as_chunks_mut().0, other.as_chunks().0);
        // Garner: take off the lower digits, and divide by the primes below.
        let mut weight = zp.inverse(PRIMES[..digits.len()].iter().fold(1, |product, &p| zp.mul(product, p)));
        let mut digit = vec![0; length];
        subtract_multiple(zp, &mut digit, zp.neg(zp.mul(weight, zp.inverse((size / LANES) as u32))), &product);
        for (lower, p) in digits.iter().zip(PRIMES) {
            subtract_multiple(zp, &mut digit, weight, lower);
            weight = zp.mul(weight, p);
        }
        digits.push(digit);
    }
    digits
}
