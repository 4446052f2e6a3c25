//! Cycle types of the Galois group. By Dedekind's theorem, the degrees of the factors modulo a
//! prime that keeps the polynomial square-free are the cycle lengths of an element.

use std::collections::BTreeSet;

use rand::Rng;
use rug::Integer;

use crate::context::Context;
use crate::error::Result;
use crate::factor::finite::DistinctDegrees;
use crate::field::{Zp, is_prime};
use crate::group::table::{Entry, Table};
use crate::univariate::integer::residues;
use crate::univariate::{is_square_free, monic};

/// Consecutive primes from a random small start, since the cost grows with their length.
pub fn primes(context: Context<'_>) -> impl Iterator<Item = Zp> + use<> {
    (context.random().random_range(1 << 7..1 << 11)..1 << 31).filter(|&p| is_prime(p)).map(Zp::new)
}

/// The lengths in decreasing order, unless the prime is bad.
pub fn cycle_type(f: &[Integer], zp: &Zp, context: Context<'_>) -> Result<Option<Vec<usize>>> {
    context.check_cancelled()?;
    let image = monic(zp, residues(f, zp));
    if image.len() < f.len() || !is_square_free(zp, &image) {
        return Ok(None);
    }
    if f.len() <= SMALL && (SMALL as u32..1 << 28).contains(&zp.p) {
        return Ok(Some(by_traces(&image, zp)));
    }
    let mut lengths: Vec<usize> = DistinctDegrees::new(zp, &image, context.nested())?.degrees().collect();
    lengths.sort_unstable_by(|a, b| b.cmp(a));
    Ok(Some(lengths))
}

/// The primes p for which a power of an element with these cycles is a single cycle of length p.
pub fn single_cycles(lengths: &[usize]) -> impl Iterator<Item = usize> {
    let is_alone = |p: usize| lengths.iter().filter(|length| length.is_multiple_of(p)).count() == 1;
    lengths.iter().copied().filter(move |&length| is_prime(length as u32) && is_alone(length))
}

/// Twice this many products of 28-bit residues fit in a word.
const SMALL: usize = 16;

type Row = [u32; SMALL];

/// The cycle type of a monic square-free polynomial of small degree, with no gcd: the trace of the
/// k-th power of the matrix of Frobenius is the number of roots that this power fixes.
fn by_traces(f: &[u32], zp: &Zp) -> Vec<usize> {
    let degree = f.len() - 1;
    let add_multiple = |sums: &mut [u64], c: u32, row: &Row| {
        sums.iter_mut().zip(row).for_each(|(sum, &a)| *sum += u64::from(c) * u64::from(a))
    };
    let reduced = |sums: &[u64]| -> Row { std::array::from_fn(|i| if i < degree { zp.reduce(sums[i]) } else { 0 }) };
    let tail: Row = std::array::from_fn(|i| if i < degree { zp.neg(f[i]) } else { 0 });
    // The product times x^`shift`, modulo f.
    let multiply = |a: &Row, b: &Row, shift: usize| {
        let mut sums = [0; 2 * SMALL];
        (0..degree).for_each(|i| add_multiple(&mut sums[i + shift..i + shift + SMALL], a[i], b));
        for i in (0..degree).rev() {
            let top = zp.reduce(sums[i + degree]);
            add_multiple(&mut sums[i..i + SMALL], top, &tail);
        }
        reduced(&sums)
    };
    let one: Row = std::array::from_fn(|i| u32::from(i == 0));
    let image = (0..=zp.p.ilog2()).rev().fold(one, |power, bit| multiply(&power, &power, (zp.p >> bit & 1) as usize));
    let matrix: Vec<Row> =
        std::iter::successors(Some(one), |row| Some(multiply(row, &image, 0))).take(degree).collect();
    let mut power = matrix.clone();
    let mut lengths = Vec::new();
    let mut left = degree;
    for k in 1..=degree {
        let fixed = (0..degree).fold(0, |trace, i| zp.add(trace, power[i][i])) as usize;
        let new = fixed - lengths.iter().filter(|&&length| k.is_multiple_of(length)).sum::<usize>();
        lengths.resize(lengths.len() + new / k, k);
        left -= new;
        if left < 2 * (k + 1) {
            break;
        }
        for row in &mut power {
            let mut sums = [0; SMALL];
            row.iter().zip(&matrix).for_each(|(&c, other)| add_multiple(&mut sums, c, other));
            *row = reduced(&sums);
        }
    }
    (left > 0).then_some(left).into_iter().chain(lengths.into_iter().rev()).collect()
}

/// A polynomial of positive degree, with the cycle types that have been seen.
pub struct Frobenius {
    pub polynomial: Vec<Integer>,
    primes: Box<dyn Iterator<Item = Zp>>,
    /// The number of good primes so far.
    pub count: usize,
    pub types: BTreeSet<Vec<usize>>,
    /// The same as a mask of the table, if the degree is in it.
    mask: Integer,
    /// A mask of the sizes that a union of orbits can have.
    sizes: Integer,
}

impl Frobenius {
    pub fn new(polynomial: Vec<Integer>, context: Context<'_>) -> Self {
        let sizes = (Integer::from(1) << polynomial.len()) - 1;
        Self {
            polynomial,
            primes: Box::new(primes(context)),
            count: 0,
            types: BTreeSet::new(),
            mask: Integer::new(),
            sizes,
        }
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// Tries one more prime.
    pub fn sample(&mut self, context: Context<'_>) -> Result<()> {
        let zp = self.primes.next().expect("no search gets through a hundred million primes");
        let Some(lengths) = cycle_type(&self.polynomial, &zp, context)? else { return Ok(()) };
        self.count += 1;
        if !self.types.contains(&lengths) {
            self.sizes &= lengths.iter().fold(Integer::from(1), |sums, &length| Integer::from(&sums << length) | sums);
            if let Some(table) = Table::of_degree(self.degree()) {
                self.mask.set_bit(table.bit_of(&lengths), true);
            }
            self.types.insert(lengths);
        }
        Ok(())
    }

    pub fn sample_until(&mut self, count: usize, context: Context<'_>) -> Result<()> {
        while self.count < count {
            self.sample(context)?;
        }
        Ok(())
    }

    pub fn proves_irreducible(&self) -> bool {
        self.sizes.count_ones() == Some(2)
    }

    /// Whether the group may lie in a conjugate of `entry`, after up to `count` good primes in all.
    pub fn allows(&mut self, entry: &Entry, count: usize, context: Context<'_>) -> Result<bool> {
        while Integer::from(&self.mask & &entry.cycle_types) == self.mask {
            if self.count >= count {
                return Ok(true);
            }
            self.sample(context)?;
        }
        Ok(false)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn traces_give_the_degrees_of_the_factors() {
        let context = Context::for_tests(23);
        let mut random = context.random();
        for (zp, degree) in [17, 1009, (1 << 28) - 57]
            .map(Zp::new)
            .into_iter()
            .flat_map(|zp| (1..SMALL).map(move |degree| (zp, degree)))
        {
            for f in (0..20)
                .map(|_| [zp.random_vector(degree, &mut random), vec![1]].concat())
                .filter(|f| is_square_free(&zp, f))
            {
                let mut degrees: Vec<usize> = DistinctDegrees::new(&zp, &f, context).unwrap().degrees().collect();
                degrees.sort_by(|a, b| b.cmp(a));
                assert_eq!(by_traces(&f, &zp), degrees, "{f:?} modulo {}", zp.p);
            }
        }
    }
}
