//! `+`, `-` and `*` for polynomials and numbers, owned or borrowed.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rug::Rational;

use super::Polynomial;
use crate::error::Result;

/// An operator has no way to return an error. Like those of integers, each has a `checked_` twin that has.
#[track_caller]
fn defined(result: Result<Polynomial>) -> Polynomial {
    match result {
        Ok(polynomial) => polynomial,
        Err(error) => panic!("{error}"),
    }
}

/// The number in the ring of `f`.
#[track_caller]
fn beside(f: &Polynomial, number: impl Into<Rational>) -> Polynomial {
    defined(f.ring().and_then(|ring| ring.constant(number)))
}

/// One operator for one pair of types. `$operands` makes two polynomials of them.
macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, |$a:ident: $left:ty, $b:ident: $right:ty| $operands:expr) => {
        impl $trait<$right> for $left {
            type Output = Polynomial;

            #[track_caller]
            fn $method(self, $b: $right) -> Polynomial {
                let $a = self;
                let (f, g): (&Polynomial, &Polynomial) = $operands;
                defined(f.$checked(g))
            }
        }
    };
}

/// One operator for all pairs of types, and its assigning form.
macro_rules! operators {
    ($trait:ident, $method:ident, $checked:ident, $assigning:ident, $assign:ident) => {
        operators!(@with Polynomial, $trait, $method, $checked);
        operators!(@with &Polynomial, $trait, $method, $checked);

        impl<T> $assigning<T> for Polynomial
        where
            for<'a> &'a Polynomial: $trait<T, Output = Polynomial>,
        {
            #[track_caller]
            fn $assign(&mut self, other: T) {
                *self = <&Polynomial as $trait<T>>::$method(self, other);
            }
        }
    };
    (@with $own:ty, $trait:ident, $method:ident, $checked:ident) => {
        operator!($trait, $method, $checked, |f: $own, g: Polynomial| (&f, &g));
        operator!($trait, $method, $checked, |f: $own, g: &Polynomial| (&f, g));
        operator!($trait, $method, $checked, |f: $own, number: i64| (&f, &beside(&f, number)));
        operator!($trait, $method, $checked, |number: i64, f: $own| (&beside(&f, number), &f));
        operator!($trait, $method, $checked, |f: $own, number: Rational| (&f, &beside(&f, number)));
        operator!($trait, $method, $checked, |number: Rational, f: $own| (&beside(&f, number), &f));
    };
}

operators!(Add, add, checked_add, AddAssign, add_assign);
operators!(Sub, sub, checked_sub, SubAssign, sub_assign);
operators!(Mul, mul, checked_mul, MulAssign, mul_assign);

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        0 - self
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
