//! Gcds and factors of inputs that are fitted to the primes that they will meet. A user cannot do
//! this, because the input joins the seed; here the context is fixed first.

use rug::{Integer, Rational};

use super::domain::Domain;
use super::{Factoring, Job};
use crate::context::Context;
use crate::field::{Arithmetic, Rationals, Zp};
use crate::modular::Primes;
use crate::poly::{Sparse, System};
use crate::univariate::Extension;

/// The first primes of each stream that a gcd or a factorization draws from in its first attempts.
fn first_primes(context: Context<'_>) -> Vec<Zp> {
    (0..3_u64).flat_map(|attempt| Primes::new(context.salted(attempt).random()).take(12)).collect()
}

fn gaussian_numbers() -> Extension<Rationals> {
    Extension { base: Rationals, modulus: [1, 0, 1].map(Rational::from).to_vec() }
}

/// Elements of Q(i) that vanish modulo each of the primes, or in one of two residue fields above it.
fn planted_constants(context: Context<'_>) -> Vec<Vec<Rational>> {
    let field = gaussian_numbers();
    let primes = first_primes(context);
    let multiple = Rational::from(primes.iter().map(|zp| zp.p).product::<Integer>());
    let zero_divisor = |side: usize| {
        let moduli = primes.iter().map(|zp| field.residue_fields(zp, context).unwrap());
        moduli.filter(|fields| fields.len() == 2).fold(field.one(), |product, fields| {
            field.product(&product, &fields[side].modulus.iter().map(|&c| Rational::from(c)).collect())
        })
    };
    vec![field.embed(&multiple), field.embed(&multiple.recip()), zero_divisor(0), zero_divisor(1)]
}

/// The polynomial in x and y, with `constant` for c.
fn polynomial(text: &str, constant: &Vec<Rational>) -> Sparse<Vec<Rational>> {
    let field = gaussian_numbers();
    let system: System = format!("variables: x, y, c\n{text}").parse().unwrap();
    Sparse::from_polynomial(&field, &system.polynomials[0], 3).substituted(&field, 2, constant)
}

#[test]
fn a_gcd_survives_planted_coefficients() {
    let field = gaussian_numbers();
    for context in (0..2).map(Context::for_tests) {
        for c in &planted_constants(context) {
            for (f, g, common) in [
                ("x^2 - 1", "c*(x + 1)", "x + 1"),
                ("(c*x + 1)*(x + 2)", "(c*x + 1)*(x + 3)", "c*x + 1"),
                ("(x + y)*(x + 1)", "(x + y)*(x + 1 + c)", "x + y"),
                ("x + 1", "x + 1 + c", "1"),
            ] {
                let found = field.gcd(vec![polynomial(f, c), polynomial(g, c)], context).unwrap();
                assert_eq!(found, polynomial(common, c).monic(&field), "{f}, {g}");
            }
        }
    }
}

#[test]
fn factors_survive_planted_coefficients() {
    let field = gaussian_numbers();
    let context = Context::for_tests(2);
    for c in &planted_constants(context) {
        for expected in [
            &[("c*(x - y)", 1), ("x + y", 1)][..],
            &[("c*(x + 1)", 2)],
            &[("c*x + y + 1", 1), ("x - y", 2)],
            &[("x^2 - y^2 + c", 1)],
        ] {
            let powers: Vec<String> =
                expected.iter().map(|(g, multiplicity)| format!("({g})^{multiplicity}")).collect();
            let product = polynomial(&powers.join("*"), c);
            let mut found = field.factors(&product, Job { context, by_berlekamp: false }).unwrap();
            let mut expected: Vec<_> = expected.iter().map(|&(g, m)| (polynomial(g, c).monic(&field), m)).collect();
            found.sort();
            expected.sort();
            assert_eq!(found, expected, "{powers:?}");
        }
    }
}
