//! Field operations behind one trait, for algorithms that run over any exact field.

use rug::Rational;

use super::Zp;

pub trait Arithmetic {
    type Element: Clone;

    fn is_zero(&self, a: &Self::Element) -> bool;
    fn sum(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    fn negative(&self, a: &Self::Element) -> Self::Element;
    /// `a` must not be zero.
    fn reciprocal(&self, a: &Self::Element) -> Self::Element;

    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.sum(sum, &self.product(a, b));
    }
}

pub struct Rationals;

impl Arithmetic for Rationals {
    type Element = Rational;

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }
    fn sum(&self, a: &Rational, b: &Rational) -> Rational {
        (a + b).into()
    }
    fn product(&self, a: &Rational, b: &Rational) -> Rational {
        (a * b).into()
    }
    fn negative(&self, a: &Rational) -> Rational {
        (-a).into()
    }
    fn reciprocal(&self, a: &Rational) -> Rational {
        a.recip_ref().into()
    }
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if sum.is_integer() && a.is_integer() && b.is_integer() {
            sum.mutate_numer_denom(|numerator, _| *numerator += a.numer() * b.numer());
        } else {
            *sum += self.product(a, b);
        }
    }
}

impl Arithmetic for Zp {
    type Element = u32;

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    fn sum(&self, a: &u32, b: &u32) -> u32 {
        self.add(*a, *b)
    }
    fn product(&self, a: &u32, b: &u32) -> u32 {
        self.mul(*a, *b)
    }
    fn negative(&self, a: &u32) -> u32 {
        self.neg(*a)
    }
    fn reciprocal(&self, a: &u32) -> u32 {
        self.inverse(*a)
    }
}
