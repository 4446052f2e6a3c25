//! Rational reconstruction by the first large quotient of Euclid's algorithm (Monagan 2004).

use rug::{Assign, Integer};

use crate::tuning::RECONSTRUCTION_MARGIN_BITS;

/// A d > 0 for which `d * value` has a residue n with |n| d far below the modulus.
///
/// Numerator and denominator may be of any sizes. If the value is wrong modulo a few of the
/// primes, their product divides both n and d, so n / d is still right.
pub fn denominator(value: &Integer, modulus: &Integer) -> Option<Integer> {
    let mut r = [modulus.clone(), value.clone().abs()];
    let mut t = [Integer::new(), Integer::from(1)];
    let mut scratch = Integer::new();
    while r[0].significant_bits() > RECONSTRUCTION_MARGIN_BITS {
        if r[0].significant_bits() - r[1].significant_bits() > RECONSTRUCTION_MARGIN_BITS {
            let [_, denominator] = t;
            return Some(denominator.abs());
        }
        let shift = r[0].significant_bits().saturating_sub(62);
        let leading = [0, 1].map(|i| Integer::from(&r[i] >> shift).to_i64_wrapping());
        match lehmer_steps(leading) {
            Some([a, b, c, d]) => {
                for [x, y] in [&mut r, &mut t] {
                    scratch.assign(&*x * a);
                    scratch += &*y * b;
                    *y *= d;
                    *y += &*x * c;
                    std::mem::swap(x, &mut scratch);
                }
            }
            None => {
                scratch.assign(&r[0] / &r[1]);
                for [x, y] in [&mut r, &mut t] {
                    *x -= &scratch * &*y;
                    std::mem::swap(x, y);
                }
            }
        }
    }
    None
}

/// The product of the steps of Euclid's algorithm that the leading words decide (Knuth 4.5.2 L).
/// Their quotients are below 2^32, so none of them is the large one.
fn lehmer_steps([mut x, mut y]: [i64; 2]) -> Option<[i64; 4]> {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> 32 != 0 {
            break;
        }
        [a, b, c, d, x, y] = [c, d, a - quotient * c, b - quotient * d, y, x - quotient * y];
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn recovers_fractions_of_any_balance_and_nothing_else() {
        let modulus = Integer::from(1_000_003).pow(100);
        for (top, bottom, fits) in [(0, 0, true), (1200, 1, true), (1, 650, true), (600, 340, true), (700, 400, false)]
        {
            let numerator = Integer::from(-3).pow(top);
            let expected = Integer::from(7).pow(bottom);
            let value = numerator * expected.clone().invert(&modulus).unwrap() % &modulus;
            assert_eq!(denominator(&value, &modulus), fits.then_some(expected));
        }
    }
}
