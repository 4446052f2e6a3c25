//! Proofs of primality by Jacobi sums, known as APR-CL (Adleman, Pomerance and Rumely 1983; Cohen
//! and Lenstra 1984). The steps are those of Cohen 1993, Algorithm 9.1.28.
//!
//! Take s > √n such that every unit modulo s has an order that divides a small t. For each prime q
//! in s and each prime p in q - 1, a prime n satisfies an analogue of Fermat's theorem for the
//! character modulo q whose order is the power of p in q - 1. If n satisfies them all, and the
//! condition L_p for each prime p in t, then every divisor of n is a power of n modulo s. That
//! leaves only t candidates.

use rug::Integer;

use super::cyclotomic::{Cyclotomic, CyclotomicRing};
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, Zp, is_prime};
use crate::parallel;

/// Values of t with many divisors q - 1, each for larger n than the one before.
const EXPONENTS: [u32; 12] =
    [60, 180, 720, 2520, 5040, 15120, 55440, 166_320, 720_720, 4_324_320, 24_504_480, 73_513_440];
/// Each q needs a table of this many logarithms at most.
const LARGEST_CONDUCTOR: u32 = 1 << 24;
/// For a prime n, about every second further q establishes L_p.
const FURTHER_CONDUCTORS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primality {
    Prime,
    Composite,
    /// The number is too large for the table of exponents, or a condition L_p was not met.
    Undecided,
}

fn prime_divisors(mut number: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    for p in 2.. {
        if p * p > number {
            break;
        }
        if number.is_multiple_of(p) {
            primes.push(p);
            number /= power_in(number, p);
        }
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// The largest power of `p` that divides `number`.
fn power_in(number: u32, p: u32) -> u32 {
    if number.is_multiple_of(p) { p * power_in(number / p, p) } else { 1 }
}

/// The numbers t and s.
struct Plan {
    exponent: u32,
    modulus: Integer,
    /// The odd primes q in s.
    conductors: Vec<u32>,
}

impl Plan {
    /// With the cheapest conductors that make s large enough, if there are enough of them.
    fn new(n: &Integer, exponent: u32) -> Option<Self> {
        let small_divisors = (1..=exponent.isqrt()).filter(|&d| exponent.is_multiple_of(d));
        let mut candidates: Vec<u32> = small_divisors.flat_map(|d| [d + 1, exponent / d + 1]).collect();
        candidates.retain(|&q| (3..=LARGEST_CONDUCTOR).contains(&q) && is_prime(q));
        // A product in Z[ζ] costs about the square of the order, and q gives log q bits.
        let cost = |q: u32| prime_divisors(q - 1).into_iter().map(|p| power_in(q - 1, p).pow(2)).sum::<u32>();
        candidates.sort_by_cached_key(|&q| (cost(q) / q.ilog2(), q));
        candidates.dedup();
        let mut plan = Self { exponent, modulus: (4 * power_in(exponent, 2)).into(), conductors: Vec::new() };
        for q in candidates {
            plan.modulus *= q * power_in(exponent, q);
            plan.conductors.push(q);
            if Integer::from(plan.modulus.square_ref()) > *n {
                return Some(plan);
            }
        }
        None
    }

    /// Whether one of the powers of n modulo s is a proper divisor of n.
    fn finds_divisor(&self, n: &Integer, context: Context<'_>) -> Result<bool> {
        let base = Integer::from(n % &self.modulus);
        let mut power = Integer::from(1);
        for _ in 1..self.exponent {
            context.check_cancelled()?;
            power *= &base;
            power %= &self.modulus;
            if power != 1 && power != *n && n.is_divisible(&power) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The characters modulo a prime q, through logarithms to a primitive root.
struct Characters {
    q: u32,
    logarithms: Vec<u32>,
}

impl Characters {
    fn new(q: u32) -> Self {
        let zq = Zp::new(q);
        let primes = prime_divisors(q - 1);
        let is_primitive = |g: &u32| primes.iter().all(|p| zq.power(g, &((q - 1) / p).into()) != 1);
        let root = (2..q).find(is_primitive).expect("the units modulo a prime are cyclic");
        let mut logarithms = vec![0; q as usize];
        let mut power = 1;
        for exponent in 0..q - 1 {
            logarithms[power as usize] = exponent;
            power = zq.mul(power, root);
        }
        Self { q, logarithms }
    }

    /// The sum of χ(x)^a χ(1 - x)^b, where χ sends the primitive root to ζ.
    fn jacobi_sum(&self, ring: &CyclotomicRing<'_>, a: usize, b: usize) -> Cyclotomic {
        let q = self.q as usize;
        let mut counts = vec![0_u32; ring.order];
        for x in 2..q {
            counts[(a * self.logarithms[x] as usize + b * self.logarithms[q + 1 - x] as usize) % ring.order] += 1;
        }
        ring.element(counts.into_iter().map(Integer::from).collect())
    }

    /// The test for the prime p in q - 1. `None` shows that n is composite; otherwise, whether it establishes L_p.
    fn test(&self, n: &Integer, p: u32) -> Option<bool> {
        let order = power_in(self.q - 1, p) as usize;
        let ring = CyclotomicRing::new(n, p as usize, order);
        let euler_symbol = |base: Integer| base.pow_mod(&Integer::from(n >> 1), n).ok();
        let minus_one = Integer::from(n - 1);
        let sum = || self.jacobi_sum(&ring, 1, 1);
        let value = match order {
            2 => {
                let symbol = euler_symbol(Integer::from(n - self.q))?;
                return (symbol == 1 || symbol == minus_one).then(|| symbol == minus_one && n.mod_u(4) == 1);
            }
            4 => {
                let square = ring.square(&sum());
                let power = ring.power(&ring.product(&square, &ring.term(self.q, 0)), &Integer::from(n >> 2));
                if n.mod_u(4) == 1 { power } else { ring.product(&power, &square) }
            }
            _ if p == 2 => {
                let triple = ring.product(&sum(), &self.jacobi_sum(&ring, 2, 1));
                let power = stickelberger_power(&ring, &triple, n, |x| matches!(x % 8, 1 | 3));
                if matches!(n.mod_u(8), 1 | 3) {
                    power
                } else {
                    ring.product(&power, &ring.square(&self.jacobi_sum(&ring, 3 * order / 8, order / 8)))
                }
            }
            _ => stickelberger_power(&ring, &sum(), n, |x| !x.is_multiple_of(p as usize)),
        };
        let is_primitive = !ring.logarithm(&value)?.is_multiple_of(p as usize);
        Some(is_primitive && (p != 2 || euler_symbol(self.q.into())? == minus_one))
    }
}

/// The product, over the chosen x below the order m, of the conjugate by x to the power ⌊n x / m⌋.
/// Splitting n by m leaves one large exponent.
fn stickelberger_power(
    ring: &CyclotomicRing<'_>,
    sum: &Cyclotomic,
    n: &Integer,
    is_chosen: impl Fn(usize) -> bool,
) -> Cyclotomic {
    let order = ring.order;
    let remainder = n.mod_u(order as u32) as usize;
    // Both exponents, x and ⌊remainder x / m⌋, rise in steps of at most 1. Each step takes the
    // product of the conjugates from x on.
    let mut tail = ring.term(1, 0);
    let mut base = tail.clone();
    let mut correction = tail.clone();
    for x in (1..order).rev() {
        if is_chosen(x) {
            tail = ring.product(&tail, &ring.conjugate(sum, x));
        }
        base = ring.product(&base, &tail);
        if remainder * x / order > remainder * (x - 1) / order {
            correction = ring.product(&correction, &tail);
        }
    }
    ring.product(&ring.power(&base, &Integer::from(n / order as u32)), &correction)
}

/// Seeks L_p with conductors outside the plan. `None` shows that n is composite.
fn establish_condition(n: &Integer, p: u32, plan: &Plan) -> Option<bool> {
    let is_suitable = |&q: &u32| is_prime(q) && power_in(q - 1, p) <= p.max(8) && !plan.conductors.contains(&q);
    for q in (1..).map(|k| k * p + 1).filter(is_suitable).take(FURTHER_CONDUCTORS) {
        if n.is_divisible_u(q) {
            return None;
        }
        if Characters::new(q).test(n, p)? {
            return Some(true);
        }
    }
    Some(false)
}

/// Decides a number of more than 32 bits, which exceeds every conductor.
pub fn decide(n: &Integer, context: Context<'_>) -> Result<Primality> {
    let Some(plan) = EXPONENTS.into_iter().find_map(|exponent| Plan::new(n, exponent)) else {
        return Ok(Primality::Undecided);
    };
    if Integer::from(&plan.modulus * plan.exponent).gcd(n) != 1 {
        return Ok(Primality::Composite);
    }
    // For each conductor, the primes p for which it establishes L_p.
    let test_conductor = |index: usize| -> Result<Option<Vec<u32>>> {
        let characters = Characters::new(plan.conductors[index]);
        let mut established = Vec::new();
        for p in prime_divisors(characters.q - 1) {
            context.check_cancelled()?;
            let Some(is_established) = characters.test(n, p) else { return Ok(None) };
            established.extend(is_established.then_some(p));
        }
        Ok(Some(established))
    };
    let outcomes = parallel::map(plan.conductors.len(), 1, &test_conductor);
    let Some(established) = outcomes.into_iter().collect::<Result<Option<Vec<_>>>>()? else {
        return Ok(Primality::Composite);
    };
    for p in prime_divisors(plan.exponent) {
        // For odd p, L_p also holds unless n^(p - 1) is 1 modulo p².
        let fermat_power = (1..p).fold(1, |power, _| power * n.mod_u(p * p) % (p * p));
        if (p != 2 && fermat_power != 1) || established.iter().any(|primes| primes.contains(&p)) {
            continue;
        }
        match establish_condition(n, p, &plan) {
            Some(true) => {}
            Some(false) => return Ok(Primality::Undecided),
            None => return Ok(Primality::Composite),
        }
    }
    Ok(if plan.finds_divisor(n, context)? { Primality::Composite } else { Primality::Prime })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decided(n: &Integer) -> Primality {
        decide(n, Context::for_tests(0)).unwrap()
    }

    #[test]
    fn agrees_with_gmp_where_that_is_a_proof() {
        for n in (0..600_u64).flat_map(|k| [(1 << 33) + k, u64::MAX - k]).map(Integer::from) {
            let is_prime = n.is_probably_prime(30) != rug::integer::IsPrime::No;
            assert_eq!(decided(&n), if is_prime { Primality::Prime } else { Primality::Composite }, "{n}");
        }
    }

    #[test]
    fn every_kind_of_character_passes_a_prime_and_fails_a_product() {
        let mut prime = Integer::from(1) << 70_u32;
        for _ in 0..12 {
            let product = Integer::from(prime.next_prime_ref()) * 1_000_003;
            prime.next_prime_mut();
            for (q, p) in [(7, 2), (13, 2), (41, 2), (17, 2), (97, 2), (7, 3), (19, 3), (109, 3), (101, 5), (53, 13)] {
                assert!(Characters::new(q).test(&prime, p).is_some(), "{prime}, {q}, {p}");
                assert!(Characters::new(q).test(&product, p).is_none(), "{product}, {q}, {p}");
            }
        }
    }

    #[test]
    fn pseudoprimes_and_powers_are_composite() {
        // These pass the Miller-Rabin test to the first 12 and 13 primes as bases.
        let pseudoprimes = ["318665857834031151167461", "3317044064679887385961981"].map(|n| n.parse().unwrap());
        let square = Integer::from(u64::MAX).next_prime().square();
        for n in pseudoprimes.into_iter().chain([square]) {
            assert_eq!(decided(&n), Primality::Composite, "{n}");
        }
    }

    #[test]
    fn primes_that_need_further_conductors_are_proved() {
        // These are 1 modulo p² for each p in t, and modulo each small conductor, so no test of the plan gives L_p.
        let step = Integer::from(Integer::factorial(7)) * Integer::from(Integer::primorial(61));
        let candidates = (1_u32..).map(|k| Integer::from(&step * k) + 1_u32);
        for n in candidates.filter(|n| n.is_probably_prime(30) != rug::integer::IsPrime::No).take(5) {
            assert_eq!(decided(&n), Primality::Prime, "{n}");
        }
    }
}
