//! A field extended by a root of a monic polynomial. If that is reducible, the result is only a ring.

use rug::{Integer, Rational};

use super::{CoefficientField, Poly, trimmed};
use crate::context::Random;
use crate::field::{Arithmetic, Element, Field};
use crate::linalg::Vectors;

/// An element is a polynomial in the root, of degree below the modulus's.
#[derive(Clone)]
pub struct Extension<F: CoefficientField> {
    pub base: F,
    pub modulus: Poly<F>,
}

impl<F: CoefficientField> Extension<F> {
    /// `base` is the arithmetic of the prime field of `field`, which has a generator.
    pub fn of(base: F, field: &Field) -> Self {
        let modulus = field
            .generator()
            .iter()
            .flat_map(|generator| &generator.minimal_polynomial)
            .map(|c| base.embed(c))
            .collect();
        Self { base, modulus }
    }

    pub fn reduce(&self, mut a: Poly<F>) -> Poly<F> {
        let degree = self.modulus.len() - 1;
        // Modulo a power of the root, the elements are power series.
        if self.modulus[..degree].iter().all(Element::vanishes) {
            a.truncate(degree);
        }
        while a.len() > degree {
            let shift = a.len() - 1 - degree;
            let lead = a.pop().unwrap_or_default();
            self.base.subtract_multiple(&mut a[shift..], &lead, &self.modulus);
        }
        trimmed(a)
    }
}

impl<F: CoefficientField> Arithmetic for Extension<F> {
    type Element = Poly<F>;

    fn characteristic(&self) -> Integer {
        self.base.characteristic()
    }
    fn degree(&self) -> usize {
        self.base.degree() * (self.modulus.len() - 1)
    }
    fn generator(&self) -> Poly<F> {
        self.reduce(super::monomial(&self.base, 1))
    }
    fn embed(&self, number: &Rational) -> Poly<F> {
        trimmed(vec![self.base.embed(number)])
    }
    fn constant(&self, value: i64) -> Poly<F> {
        trimmed(vec![self.base.constant(value)])
    }
    fn coordinates(&self, a: &Poly<F>) -> Vec<Rational> {
        let padded = |c| {
            self.base.coordinates(c).into_iter().chain(std::iter::repeat_with(Rational::new)).take(self.base.degree())
        };
        trimmed(a.iter().flat_map(padded).collect())
    }
    fn sum(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        super::sum(&self.base, a.clone(), b)
    }
    fn product(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        self.reduce(super::multiply(&self.base, a, b))
    }
    fn negative(&self, a: &Poly<F>) -> Poly<F> {
        a.iter().map(|c| self.base.negative(c)).collect()
    }
    /// Where the modulus is reducible, the caller must know that `a` is a unit.
    fn reciprocal(&self, a: &Poly<F>) -> Poly<F> {
        super::inverse(&self.base, a, &self.modulus).expect("only units are inverted")
    }
    fn draw(&self, random: &mut Random) -> Poly<F> {
        let length = if self.characteristic() == 0 { 1 } else { self.modulus.len() - 1 };
        trimmed((0..length).map(|_| self.base.draw(random)).collect())
    }
    fn add_product(&self, sum: &mut Poly<F>, a: &Poly<F>, b: &Poly<F>) {
        *sum = super::sum(&self.base, self.product(a, b), sum);
    }
}

impl<F: CoefficientField> Vectors for Extension<F> {
    fn dot(&self, x: &[Poly<F>], y: &[Poly<F>]) -> Poly<F> {
        self.reduce(
            x.iter()
                .zip(y)
                .fold(Vec::new(), |sum, (a, b)| super::sum(&self.base, sum, &super::multiply(&self.base, a, b))),
        )
    }
}

impl<F: CoefficientField> CoefficientField for Extension<F> {
    const FAST_DIVISION: usize = if F::FAST_DIVISION < usize::MAX { 8 } else { usize::MAX };

    /// Kronecker's substitution makes it one product over the base.
    fn convolution(&self, f: &[Poly<F>], g: &[Poly<F>]) -> Vec<Poly<F>> {
        let slot = 2 * self.modulus.len() - 3;
        let length = f.len() + g.len() - 1;
        if F::FAST_DIVISION == usize::MAX {
            return super::products::schoolbook(self, f, g, 0..length);
        }
        let pack = |f: &[Poly<F>]| {
            f.iter()
                .flat_map(|c| c.iter().cloned().chain(std::iter::repeat_with(F::Element::default)).take(slot))
                .collect::<Poly<F>>()
        };
        self.base.convolution(&pack(f), &pack(g)).chunks(slot).take(length).map(|c| self.reduce(c.to_vec())).collect()
    }
}

/// Evaluates `$body` with `$arithmetic` bound to the arithmetic of Q or the prime field of a [`Field`].
macro_rules! with_base_field {
    ($field:expr, |$arithmetic:ident| $body:expr) => {
        match $field.small_prime() {
            Some($arithmetic) => $body,
            None if $field.is_finite() => {
                let $arithmetic = $crate::field::BigModulus($field.characteristic().clone());
                $body
            }
            None => {
                let $arithmetic = $crate::field::Rationals;
                $body
            }
        }
    };
}

/// Evaluates `$body` with `$arithmetic` bound to the arithmetic of a [`Field`].
macro_rules! with_field {
    ($field:expr, |$arithmetic:ident| $body:expr) => {
        $crate::univariate::with_base_field!($field, |$arithmetic| {
            if $field.generator().is_some() {
                let $arithmetic = $crate::univariate::Extension::of($arithmetic, $field);
                $body
            } else {
                $body
            }
        })
    };
}

pub(crate) use {with_base_field, with_field};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::{BigModulus, Logarithms, Rationals, WordPrime, Zp};

    fn check_axioms<F: CoefficientField>(field: &F) {
        let mut random = Context::for_tests(13).random();
        for _ in 0..200 {
            let [a, b, c] = std::array::from_fn(|_| field.sum(&field.draw(&mut random), &field.generator()));
            assert_eq!(
                field.product(&a, &field.sum(&b, &c)),
                field.dot(&[a.clone(), c.clone()], &[b.clone(), a.clone()])
            );
            assert_eq!(field.product(&field.product(&a, &b), &c), field.product(&a, &field.product(&b, &c)));
            assert_eq!(field.difference(&field.sum(&a, &b), &b), a);
            assert!(a.vanishes() || field.product(&a, &field.reciprocal(&a)) == field.one());
            assert!(field.size() == 0 || field.power(&a, &field.size()) == a);
            let mut rest = [field.product(&a, &b)];
            field.subtract_multiple(&mut rest, &a, std::slice::from_ref(&b));
            assert!(
                rest[0].vanishes()
                    && field.embed(&Rational::from((-6, 7)))
                        == field.product(&field.constant(-6), &field.reciprocal(&field.constant(7)))
            );
        }
    }

    #[test]
    fn every_field_obeys_the_axioms() {
        let four = Extension { base: Zp::new(2), modulus: vec![1, 1, 1] };
        let twenty_seven = Extension { base: Zp::new(3), modulus: vec![1, 2, 0, 1] };
        let sixteen = Extension { base: four, modulus: vec![vec![0, 1], vec![1], vec![1]] };
        let mut random = Context::for_tests(14).random();
        check_axioms(&Logarithms::new(&sixteen, &mut random).0);
        check_axioms(&Logarithms::new(&twenty_seven, &mut random).0);
        check_axioms(&sixteen);
        check_axioms(&twenty_seven);
        check_axioms(&Extension { base: Rationals, modulus: [-2, 0, 0, 1].map(Rational::from).to_vec() });
        check_axioms(&WordPrime((1 << 63) - 25));
        check_axioms(&BigModulus((Integer::from(1) << 127) - 1));
    }
}
