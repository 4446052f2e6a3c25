//! Horner's rule in fixed point, at a node of double precision.
//!
//! Such a node is one machine word, so a step is a single pass over the digits, several times as fast
//! as floating point. The partial value before the last k steps is counted in a unit of about ε / |z|^k.
//! Each step then cuts off under three units, and adds under 3ε to the error of the result.

use rug::integer::Order;
use rug::{Float, Integer};

use crate::numeric::ball::{Ball, Point, SLACK};

/// Three products of a digit and a word of 60 bits, and a carry, fit 128 bits.
const DIGIT_BITS: i64 = 58;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;
/// log |z| is rounded to this many bits after the point, which costs at most 2^-8 bits at degree 65535.
const FRACTION_BITS: u32 = 24;
/// Its product with the degree must not overflow.
const LARGEST_LOG: f64 = 1e6;

struct Coefficient {
    /// From the least up, each with the sign of the whole.
    digits: Vec<i64>,
    bits: i64,
}

pub struct FixedPoint {
    /// From the constant up.
    coefficients: Vec<Coefficient>,
}

impl Coefficient {
    fn new(c: &Integer) -> Self {
        let limbs: Vec<u64> = c.to_digits(Order::Lsf);
        let bits = i64::from(c.significant_bits());
        let digit = |start: usize| {
            let limb = |index: usize| u128::from(limbs.get(index).copied().unwrap_or(0));
            let window = limb(start / 64) | limb(start / 64 + 1) << 64;
            ((window >> (start % 64)) as i64 & DIGIT_MASK) * c.cmp0() as i64
        };
        Self { digits: (0..bits as usize).step_by(DIGIT_BITS as usize).map(digit).collect(), bits }
    }

    /// The digit at `place` of the coefficient times 2^`shift`, which may have twice the bits of a digit.
    #[inline(always)]
    fn shifted(&self, shift: i64) -> impl Fn(usize) -> i128 {
        let places = shift.div_euclid(DIGIT_BITS);
        // A product is faster than the shift of 128 bits that the compiler would make of it.
        let factor = std::hint::black_box(1_i64 << shift.rem_euclid(DIGIT_BITS));
        move |place| wide(self.digits.get((place as i64 - places) as usize).copied().unwrap_or(0), factor)
    }
}

#[inline(always)]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// `value` becomes `value * node + addend`, without the last digit. It has a spare digit on top.
fn real_step(value: &mut [i64], node: i64, addend: impl Fn(usize) -> i128) {
    let top = value.len() - 1;
    let mut sum = wide(value[0], node) + addend(0);
    for place in 1..=top {
        sum = (sum >> DIGIT_BITS) + wide(value[place], node) + addend(place);
        value[place - 1] = sum as i64 & DIGIT_MASK;
    }
    value[top - 1] = sum as i64;
}

/// The same for a complex node.
fn complex_step(re: &mut [i64], im: &mut [i64], [x, y]: [i64; 2], addend: impl Fn(usize) -> i128) {
    let top = re.len() - 1;
    let im = &mut im[..=top];
    let mut re_sum = wide(re[0], x) - wide(im[0], y) + addend(0);
    let mut im_sum = wide(re[0], y) + wide(im[0], x);
    for place in 1..=top {
        re_sum = (re_sum >> DIGIT_BITS) + wide(re[place], x) - wide(im[place], y) + addend(place);
        im_sum = (im_sum >> DIGIT_BITS) + wide(re[place], y) + wide(im[place], x);
        re[place - 1] = re_sum as i64 & DIGIT_MASK;
        im[place - 1] = im_sum as i64 & DIGIT_MASK;
    }
    re[top - 1] = re_sum as i64;
    im[top - 1] = im_sum as i64;
}

fn to_float(digits: &[i64], unit: i32) -> Float {
    let value = digits.iter().rev().fold(Integer::new(), |value, &digit| (value << DIGIT_BITS as u32) + digit);
    Float::with_val(value.significant_bits().max(1), value) << unit
}

impl FixedPoint {
    pub fn new(f: impl Iterator<Item = Integer>) -> Self {
        Self { coefficients: f.map(|c| Coefficient::new(&c)).collect() }
    }

    /// The value in a ball of radius at most 2^`log_error`. `None` unless both parts of `z` fit one word together.
    pub fn at(&self, z: &Point, log_error: f64) -> Option<Ball> {
        let log_size =
            Some(z.log()).filter(|log| log.abs() < LARGEST_LOG && log_error.abs() < f64::from(i32::MAX / 2))?;
        let slope = (log_size * f64::from(1 << FRACTION_BITS)).ceil() as i64;
        // At least the logarithm of |z|^k. From one k to the next it grows by `least_growth`, or by 1 more.
        let log_power = |k: usize| -((-slope * k as i64) >> FRACTION_BITS);
        let least_growth = slope >> FRACTION_BITS;
        let word = |part: &Float| {
            let scaled = part.clone() << (DIGIT_BITS - least_growth - 1) as i32;
            scaled.to_integer().filter(|_| scaled.is_integer())?.to_i64()
        };
        let node = [word(&z.re)?, word(&z.im)?];
        let log_steps = (3.0 * self.coefficients.len() as f64).log2() + SLACK;
        let unit = (log_error - log_steps).floor() as i64;
        let mut re = vec![0; 2];
        let mut im = vec![0; 2];
        for (k, c) in self.coefficients.iter().enumerate().rev() {
            let own_unit = unit - log_power(k);
            // The partial value is at most the number of terms times the largest, and its unit may be half the ideal one.
            let bits = if c.bits == 0 { 0 } else { c.bits - own_unit + log_steps as i64 + 2 };
            let length = (bits.max(0) / DIGIT_BITS) as usize + 2;
            if length > re.len() {
                re.resize(length, 0);
                im.resize(length, 0);
            }
            let node = node.map(|part| part << (least_growth + 1 + log_power(k) - log_power(k + 1)));
            let addend = c.shifted(DIGIT_BITS - own_unit);
            if node[1] == 0 {
                real_step(&mut re, node[0], addend);
            } else {
                complex_step(&mut re, &mut im, node, addend);
            }
        }
        let centre = Point { re: to_float(&re, unit as i32), im: to_float(&im, unit as i32) };
        Some(Ball { centre, log_radius: unit as f64 + log_steps })
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::context::Context;
    use crate::univariate::evaluator::Evaluator;

    #[test]
    fn the_ball_holds_the_value() {
        let mut random = Context::for_tests(1).random();
        for _ in 0..300 {
            let coefficient = |_| {
                Integer::from(random.random::<i64>() * i64::from(random.random_bool(0.7)))
                    << random.random_range(0..300_u32)
            };
            let f: Vec<Integer> = (0..30).map(coefficient).chain([Integer::from(-3)]).collect();
            let exponent: i32 = random.random_range(-90..0);
            let mut part = |most: i64| Float::with_val(53, random.random_range(-most..=most)) << exponent;
            let re: Float = part(1 << 52);
            let z = Point { im: part(if re.is_sign_negative() { 0 } else { 1 << 52 }), re };
            let log_error = random.random_range(-600.0..400.0);
            let ball = FixedPoint::new(f.iter().cloned()).at(&z, log_error).unwrap();
            let truth = Evaluator::new(&f).at(&z, log_error - 100.0);
            assert!(ball.log_radius <= log_error && ball.contains(&truth));
        }
    }
}
