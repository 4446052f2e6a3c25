//! Every kernel against the plain arithmetic of big integers, on each side of each boundary of size.

use rug::Integer;

use super::*;
use crate::context::Context;
use crate::field::Element;
use crate::linalg::echelon::tests::check_echelon;
use crate::linalg::{Column, Kernel, Kernels, Vectors};
use crate::univariate::{CoefficientField, Extension};

impl AnyPacked {
    /// Fields that reach each kernel, and the ends of its range.
    pub fn sample_fields() -> Vec<Field> {
        let primes = [32_u32, 52, 64, 128, 256, 384, 546, 768].into_iter().flat_map(|bits| {
            let power = Integer::from(1) << bits;
            [Integer::prev_prime(power.clone()), power.next_prime()]
        });
        let primes = primes.take(15).chain([Integer::from(1_u32 << 31).next_prime()]);
        let extensions = [
            "GF(2)[a]/(a^2+a+1)",
            "GF(2)[a]/(a^8+a^4+a^3+a+1)",
            "GF(2)[a]/(a^64+a^4+a^3+a+1)",
            "GF(2)[a]/(a^65+a^18+1)",
            "GF(2)[a]/(a^128+a^7+a^2+a+1)",
            "GF(2)[a]/(a^129+a^5+1)",
            "GF(2)[a]/(a^257+a^12+1)",
            "GF(3)[a]/(a^5+2*a+1)",
            "GF(2147483647)[a]/(a^2+1)",
            "GF(2147483647^3)",
            "GF(18446744069414584321)[a]/(a^2-7)",
            "GF(18446744069414584321^5)",
            "GF(170141183460469231731687303715884105727)[a]/(a^2+1)",
        ];
        let wide_square = format!("GF({}^2)", (Integer::from(1) << 300_u32).next_prime());
        let extensions = extensions.into_iter().chain([wide_square.as_str()]).map(|text| text.parse().unwrap());
        primes.map(|p| Field::prime(p).unwrap()).chain(extensions).collect()
    }
}

/// Runs a test function on each sample field, with each instruction set.
macro_rules! for_each_kernel {
    (|$packed:ident, $field:ident| $test:expr) => {
        for $field in &AnyPacked::sample_fields() {
            Kernel::with_each(|| with_packed!(&AnyPacked::of($field).unwrap(), |$packed| $test));
        }
    };
}

fn check_axioms<F: Vectors>(packed: &F, field: &Field) {
    let base = BigModulus(field.characteristic().clone());
    // A prime field is the extension by a root of x.
    let mut plain = Extension::of(base, field);
    if plain.modulus.is_empty() {
        plain.modulus = vec![0.into(), 1.into()];
    }
    let image = |a: &F::Element| packed.coordinates(a).iter().map(|c| c.numer().clone()).collect::<Vec<_>>();
    let mut random = Context::for_tests(1).random();
    let special = [packed.constant(0), packed.one(), packed.constant(-1), packed.generator()];
    let elements: Vec<F::Element> = special.into_iter().chain((0..4).map(|_| packed.draw(&mut random))).collect();
    assert_eq!(image(&packed.one()), [1]);
    for (a, b) in elements.iter().zip(elements.iter().cycle().skip(3)).chain(elements.iter().zip(&elements)) {
        assert_eq!(image(&packed.product(a, b)), plain.product(&image(a), &image(b)), "{field}");
        assert_eq!(image(&packed.sum(a, b)), plain.sum(&image(a), &image(b)), "{field}");
        assert_eq!(packed.difference(&packed.sum(a, b), b), *a);
    }
    let a = elements.iter().rfind(|a| !a.vanishes()).unwrap();
    assert_eq!(packed.product(a, &packed.reciprocal(a)), packed.one());
}

#[test]
fn every_kernel_is_its_field() {
    for_each_kernel!(|packed, field| check_axioms(packed, field));
}

fn check_sums<const N: usize>(packed: &Packed<N>)
where
    [u64; N]: Element,
{
    let mut random = Context::for_tests(2).random();
    let x: Vec<[u64; N]> = (0..21).map(|_| packed.draw(&mut random)).collect();
    let y: Vec<[u64; N]> = (0..21).map(|_| packed.draw(&mut random)).collect();
    let products: Vec<[u64; N]> = x.iter().zip(&y).map(|(x, y)| packed.product(x, y)).collect();
    assert_eq!(packed.dot(&x, &y), products.iter().fold([0; N], |sum, product| packed.sum(&sum, product)));
    let mut difference = x.clone();
    packed.subtract_multiple(&mut difference, &y[20], &y);
    assert!((0..21).all(|i| packed.sum(&difference[i], &packed.product(&y[20], &y[i])) == x[i]));

    // Stored words of p - 1 make the largest sums. There are more of them than one reduction takes.
    if packed.degree() == 1 {
        let largest = words_of(&(packed.characteristic() - 1));
        let count = 4096 / (2 * packed.characteristic().significant_bits().div_ceil(52) as usize) + 3;
        let expected = packed.product(&packed.product(&largest, &largest), &packed.constant(count as i64));
        let sum = packed.dense_sum(&vec![Column::from_lanes(|_| largest); count], &vec![largest; count]);
        assert!((0..LANES).all(|lane| sum.lane(lane) == expected));
        assert_eq!(packed.dot(&vec![largest; count], &vec![largest; count]), expected);
    }
}

#[test]
fn long_sums_agree_with_single_products() {
    for_each_kernel!(|packed, _field| check_sums(packed));
}

#[test]
fn echelon_forms_and_products_of_polynomials_are_right() {
    for text in ["GF(18446744069414584321)", "GF(2)[a]/(a^2+a+1)"] {
        let Some(AnyPacked::One(field)) = AnyPacked::of(&text.parse().unwrap()) else {
            panic!("{text} takes one word")
        };
        check_echelon(&field);
        let mut random = Context::for_tests(3).random();
        for lengths in [[1, 1], [40, 17], [129, 257], [301, 270], [130, 600]] {
            let [f, g] = lengths.map(|length| (0..length).map(|_| field.draw(&mut random)).collect::<Vec<_>>());
            let reversed: Vec<_> = g.iter().rev().copied().collect();
            let coefficient =
                |k: usize| field.dot(&f[(k + 1).saturating_sub(g.len())..], &reversed[g.len().saturating_sub(k + 1)..]);
            let product: Vec<_> = (0..f.len() + g.len() - 1).map(coefficient).collect();
            assert_eq!(field.convolution(&f, &g), product);
            assert_eq!(field.convolution_part(&g, &f, f.len() - 1..product.len()), product[f.len() - 1..]);
        }
    }
}

#[test]
fn fields_that_do_not_fit_are_left_to_others() {
    let too_wide = Field::prime((Integer::from(1) << 768_u32).next_prime()).unwrap();
    for field in [too_wide, Field::rationals(), Field::prime(2_147_483_647).unwrap(), "Q(i)".parse().unwrap()] {
        assert!(AnyPacked::of(&field).is_none());
    }
}
