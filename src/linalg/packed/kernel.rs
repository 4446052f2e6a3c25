//! The few operations that each kind of packed field supplies, and the loops that they share.

use std::array::from_fn;

use super::registers::{MOST_LANES, Register};
use crate::context::Random;
use crate::linalg::kernels::Entry;
use crate::linalg::{Column, LANES};

/// One word of the element in each lane.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Plane(pub [u64; LANES]);

impl<const N: usize> Column for [Plane; N] {
    type Element = [u64; N];
    type Square = [Self; LANES];
    const LANES: usize = LANES;
    const ZERO: Self = [Plane([0; LANES]); N];

    #[inline(always)]
    fn lane(&self, lane: usize) -> [u64; N] {
        from_fn(|word| self[word].0[lane])
    }
    #[inline(always)]
    fn set_lane(&mut self, lane: usize, value: [u64; N]) {
        self.iter_mut().zip(value).for_each(|(plane, word)| plane.0[lane] = word);
    }
    #[inline]
    fn is_zero(&self) -> bool {
        self.iter().all(|plane| plane.0.iter().fold(0, |any, word| any | word) == 0)
    }
    #[inline]
    fn union(self, other: &Self) -> Self {
        from_fn(|word| Plane(from_fn(|lane| self[word].0[lane] | other[word].0[lane])))
    }
    fn square(column: impl FnMut(usize) -> Self) -> Self::Square {
        from_fn(column)
    }
}

/// The operations that need no product.
///
/// An element a is stored as the coordinates of c a, where the kernel chooses the constant c so that
/// its products reduce without a division. Zero is all zeros, and each element has one form.
pub trait Additive<const N: usize>: Send + Sync {
    /// The coordinates of c^2.
    fn scale_squared(&self) -> [u64; N];
    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N];
    /// A uniform element.
    fn draw(&self, random: &mut Random) -> [u64; N];
}

/// All of a field's arithmetic. It is called through a pointer, so that the algorithms are compiled
/// once for each size of element, and not for each field and processor.
pub trait WordKernel<const N: usize>: Additive<N> {
    /// `target - Σ x[i] * y[i]`, for lists of one length.
    fn subtract_dot(&self, target: &[u64; N], x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N];
    /// `target -= Σ values[entry.value] * sources[entry.source]`.
    fn subtract_sum(&self, target: &mut [Plane; N], sources: &[[Plane; N]], values: &[[u64; N]], entries: &[Entry]);
}

/// Sums of products in registers, with one reduction at the end.
pub trait Delayed<R: Register, const N: usize>: Additive<N> {
    type Sums;
    /// The products that one reduction can take.
    const MOST_TERMS: usize;

    fn zero(register: R) -> Self::Sums;
    fn add_product(register: R, sums: &mut Self::Sums, x: &[R::Vector; N], y: &[R::Vector; N]);
    fn subtract_from(&self, register: R, target: &[R::Vector; N], sums: &Self::Sums) -> [R::Vector; N];
}

/// A field's arithmetic with the registers for long loops, and those for single elements.
pub struct Vectorised<K, Wide, Narrow> {
    pub arithmetic: K,
    pub wide: Wide,
    pub narrow: Narrow,
}

impl<K: Additive<N>, Wide: Register, Narrow: Register, const N: usize> Additive<N> for Vectorised<K, Wide, Narrow> {
    fn scale_squared(&self) -> [u64; N] {
        self.arithmetic.scale_squared()
    }
    fn difference(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.arithmetic.difference(a, b)
    }
    fn draw(&self, random: &mut Random) -> [u64; N] {
        self.arithmetic.draw(random)
    }
}

impl<K, Wide: Register, Narrow: Register, const N: usize> WordKernel<N> for Vectorised<K, Wide, Narrow>
where
    K: Delayed<Wide, N> + Delayed<Narrow, N>,
{
    fn subtract_dot(&self, target: &[u64; N], x: &[[u64; N]], y: &[[u64; N]]) -> [u64; N] {
        // A wide register has to add up its lanes at the end, which a short sum would not repay.
        if x.len() < 2 * MOST_LANES {
            subtract_dot(self.narrow, &self.arithmetic, target, x, y)
        } else {
            subtract_dot(self.wide, &self.arithmetic, target, x, y)
        }
    }

    fn subtract_sum(&self, target: &mut [Plane; N], sources: &[[Plane; N]], values: &[[u64; N]], entries: &[Entry]) {
        subtract_sum(self.wide, &self.arithmetic, target, sources, values, entries);
    }
}

#[inline(always)]
pub fn splat<R: Register, const N: usize>(register: R, element: &[u64; N]) -> [R::Vector; N] {
    let mut vectors = [register.splat(0); N];
    for word in 0..N {
        vectors[word] = register.splat(element[word]);
    }
    vectors
}

#[inline(always)]
fn load<R: Register, const N: usize>(register: R, planes: &[Plane; N], first_lane: usize) -> [R::Vector; N] {
    let mut vectors = [register.splat(0); N];
    for word in 0..N {
        vectors[word] = register.load(&planes[word].0[first_lane..]);
    }
    vectors
}

/// The first elements, one in each lane. Lanes past their end are zero.
#[inline(always)]
fn gather<R: Register, const N: usize>(register: R, elements: &[[u64; N]]) -> [R::Vector; N] {
    let mut padded = [[0; N]; MOST_LANES];
    let elements = elements.get(..R::LANES).unwrap_or_else(|| {
        padded[..elements.len()].copy_from_slice(elements);
        &padded[..R::LANES]
    });
    let mut vectors = [register.splat(0); N];
    for word in 0..N {
        let mut lanes = [0; MOST_LANES];
        for lane in 0..R::LANES {
            lanes[lane] = elements[lane][word];
        }
        vectors[word] = register.load(&lanes);
    }
    vectors
}

#[inline(always)]
fn subtract_sum<R: Register, K: Delayed<R, N>, const N: usize>(
    register: R,
    arithmetic: &K,
    target: &mut [Plane; N],
    sources: &[[Plane; N]],
    values: &[[u64; N]],
    entries: &[Entry],
) {
    register.enter(
        #[inline(always)]
        || {
            for entries in entries.chunks(K::MOST_TERMS) {
                for part in 0..LANES / R::LANES {
                    let first_lane = part * R::LANES;
                    let mut sums = K::zero(register);
                    for entry in entries {
                        let source = load(register, &sources[usize::from(entry.source)], first_lane);
                        K::add_product(register, &mut sums, &source, &splat(register, &values[entry.value as usize]));
                    }
                    let result = arithmetic.subtract_from(register, &load(register, target, first_lane), &sums);
                    for word in 0..N {
                        register.store(result[word], &mut target[word].0[first_lane..]);
                    }
                }
            }
        },
    );
}

#[inline(never)]
fn subtract_dot<R: Register, K: Delayed<R, N>, const N: usize>(
    register: R,
    arithmetic: &K,
    target: &[u64; N],
    x: &[[u64; N]],
    y: &[[u64; N]],
) -> [u64; N] {
    let mut planes = [[0; MOST_LANES]; N];
    register.enter(
        #[inline(always)]
        || {
            let mut partial = gather(register, std::slice::from_ref(target));
            let mut start = 0;
            while start < x.len() {
                let end = x.len().min(start + K::MOST_TERMS * R::LANES);
                let mut sums = K::zero(register);
                while start < end {
                    K::add_product(register, &mut sums, &gather(register, &x[start..]), &gather(register, &y[start..]));
                    start += R::LANES;
                }
                partial = arithmetic.subtract_from(register, &partial, &sums);
            }
            for word in 0..N {
                register.store(partial[word], &mut planes[word]);
            }
        },
    );
    let lane = |lane: usize| from_fn(|word| planes[word][lane]);
    let add = |sum, index| arithmetic.difference(&sum, &arithmetic.difference(&[0; N], &lane(index)));
    (1..R::LANES.min(x.len())).fold(lane(0), add)
}
