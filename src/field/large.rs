//! Residues modulo numbers of more than 31 bits.

use rand::Rng;
use rug::integer::Order;
use rug::{Integer, Rational};

use super::exact::{Arithmetic, single_coordinate};
use crate::context::Random;

/// The integers modulo a prime or a prime power of any size.
#[derive(Clone)]
pub struct BigModulus(pub Integer);

impl BigModulus {
    pub fn reduce(&self, a: Integer) -> Integer {
        a.modulo(&self.0)
    }

    /// The representative of least size.
    pub fn symmetric(&self, a: Integer) -> Integer {
        a.div_rem_round(self.0.clone()).1
    }
}

impl Arithmetic for BigModulus {
    type Element = Integer;

    fn characteristic(&self) -> Integer {
        self.0.clone()
    }
    fn embed(&self, number: &Rational) -> Integer {
        self.product(number.numer(), &self.reciprocal(number.denom()))
    }
    fn coordinates(&self, a: &Integer) -> Vec<Rational> {
        single_coordinate(a)
    }
    fn sum(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = Integer::from(a + b);
        if sum >= self.0 { sum - &self.0 } else { sum }
    }
    fn product(&self, a: &Integer, b: &Integer) -> Integer {
        self.reduce((a * b).into())
    }
    fn negative(&self, a: &Integer) -> Integer {
        if a.is_zero() { Integer::new() } else { (&self.0 - a).into() }
    }
    fn reciprocal(&self, a: &Integer) -> Integer {
        if *a == 1 { a.clone() } else { a.clone().invert(&self.0).expect("only units are inverted") }
    }
    fn draw(&self, random: &mut Random) -> Integer {
        let limbs: Vec<u64> = (0..=self.0.significant_digits::<u64>()).map(|_| random.random()).collect();
        self.reduce(Integer::from_digits(&limbs, Order::Lsf))
    }
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        *sum += a * b;
        sum.modulo_mut(&self.0);
    }
}

/// The integers modulo a prime below 2^63.
#[derive(Clone, Copy)]
pub struct WordPrime(pub u64);

impl WordPrime {
    #[inline]
    pub fn reduce(self, a: u128) -> u64 {
        (a % u128::from(self.0)) as u64
    }
}

impl Arithmetic for WordPrime {
    type Element = u64;

    fn characteristic(&self) -> Integer {
        self.0.into()
    }
    fn embed(&self, number: &Rational) -> u64 {
        BigModulus(self.0.into()).embed(number).to_u64_wrapping()
    }
    fn coordinates(&self, a: &u64) -> Vec<Rational> {
        single_coordinate(*a)
    }
    #[inline]
    fn sum(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }
    #[inline]
    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }
    #[inline]
    fn negative(&self, a: &u64) -> u64 {
        self.sum(&(self.0 - a), &0)
    }
    fn reciprocal(&self, a: &u64) -> u64 {
        BigModulus(self.0.into()).reciprocal(&(*a).into()).to_u64_wrapping()
    }
    fn draw(&self, random: &mut Random) -> u64 {
        random.random_range(0..self.0)
    }
    fn constant(&self, value: i64) -> u64 {
        value.rem_euclid(self.0 as i64) as u64
    }
}
