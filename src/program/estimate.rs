//! Bounds the size and cost of an expansion beforehand, so that a refusal is immediate.
//!
//! The bounds see no cancellation, and in a determinant that makes them far too large. So a refused
//! program gets a trial, with little work, in which each sum is bounded by the true sizes of those before.

use super::{Base, Power, Program, Sum, Term};
use crate::error::Error;
use crate::poly::Exponent;

/// For one sum. With its hash table, a larger one would not fit in a few gigabytes.
const MOST_TERMS: f64 = 5e7;
/// For the exponents and coefficients of all the sums together.
const MOST_BYTES: f64 = 4e9;
/// Products of two terms, each weighed by the size of its coefficients.
const MOST_WORK: f64 = 5e8;
/// The same for a trial, which delays a refusal.
const MOST_TRIAL_WORK: f64 = 1e7;

/// Coefficients of this many bits make a product cost twice what it does for small ones.
const BITS_PER_UNIT_OF_WORK: f64 = 1024.0;

/// Upper bounds for one polynomial.
#[derive(Clone, Copy)]
struct Bounds {
    terms: f64,
    degree: f64,
    /// Of a coefficient.
    bits: f64,
    /// A bit for each variable that occurs, by its index modulo 128.
    variables: u128,
}

pub struct Estimator {
    variables: usize,
    /// Whether coefficients grow, as they do over Q.
    grows: bool,
    sums: Vec<Bounds>,
    work: f64,
    most_work: f64,
    bytes: f64,
}

/// The number of multisets of `size` things of `kinds` kinds.
fn multisets(kinds: f64, size: f64) -> f64 {
    let small = (kinds - 1.0).min(size);
    let large = (kinds - 1.0).max(size);
    // Sixty-four factors are past every limit already.
    (1..=small.min(64.0) as u32).map(f64::from).fold(1.0, |count, k| count * (large + k) / k)
}

impl Estimator {
    fn capped(&self, bounds: Bounds) -> Bounds {
        let variables =
            if self.variables <= 128 { bounds.variables.count_ones().into() } else { self.variables as f64 };
        Bounds { terms: bounds.terms.min(multisets(variables + 1.0, bounds.degree)), ..bounds }
    }

    fn charge(&mut self, products: f64, bits: f64) {
        self.work += products * (1.0 + if self.grows { bits / BITS_PER_UNIT_OF_WORK } else { 0.0 });
    }

    fn power(&mut self, base: Bounds, exponent: f64) -> Bounds {
        let bits = exponent * (base.bits + base.terms.log2());
        let power = self.capped(Bounds {
            terms: multisets(base.terms, exponent),
            degree: base.degree * exponent,
            bits,
            ..base
        });
        // The powers below it grow at least linearly, so they average half its size at most.
        self.charge(power.terms * base.terms * (exponent - 1.0).max(0.0) / 2.0, bits);
        power
    }

    fn term(&mut self, term: &Term, powers: &[Power]) -> Bounds {
        let [top, bottom] = term.coefficient.bits();
        let mut product = Bounds {
            terms: 1.0,
            degree: 0.0,
            bits: f64::from(top.saturating_sub(1)) + f64::from(bottom),
            variables: 0,
        };
        for &Power { base, exponent } in powers {
            match base {
                Base::Variable(index) => {
                    product.degree += f64::from(exponent);
                    product.variables |= 1 << (index % 128);
                }
                Base::Sum(index) => {
                    let factor = self.power(self.sums[index as usize], exponent.into());
                    let terms = product.terms * factor.terms;
                    let bits = product.bits + factor.bits + product.terms.min(factor.terms).log2();
                    self.charge(terms, bits);
                    product = self.capped(Bounds {
                        terms,
                        degree: product.degree + factor.degree,
                        bits,
                        variables: product.variables | factor.variables,
                    });
                }
            }
        }
        product
    }

    pub fn for_trial(variables: usize, grows: bool) -> Self {
        Self { variables, grows, sums: Vec::new(), work: 0.0, most_work: MOST_TRIAL_WORK, bytes: 0.0 }
    }

    /// Takes the next sum of a program. The error says which limit it may pass.
    pub fn admit(&mut self, sum: &Sum, powers: &[Power]) -> Result<(), String> {
        let mut total = Bounds { terms: 0.0, degree: 0.0, bits: 0.0, variables: 0 };
        for term in &sum.terms {
            let part = self.term(term, &powers[term.powers.start as usize..term.powers.end as usize]);
            self.bytes += part.terms * (4.0 * self.variables as f64 + if self.grows { part.bits / 8.0 } else { 0.0 });
            total = Bounds {
                terms: total.terms + part.terms,
                degree: total.degree.max(part.degree),
                bits: total.bits.max(part.bits),
                variables: total.variables | part.variables,
            };
        }
        let Self { bytes, work, most_work, .. } = *self;
        Err(if total.degree > f64::from(Exponent::MAX) {
            format!("this expression has degree {}; the limit is {}", total.degree, Exponent::MAX)
        } else if total.terms > MOST_TERMS {
            format!("this expression may expand to {:.1e} terms; the limit is {MOST_TERMS:e}", total.terms)
        } else if bytes > MOST_BYTES {
            format!("the input up to this expression may expand to {bytes:.1e} bytes; the limit is {MOST_BYTES:e}")
        } else if work > most_work {
            format!(
                "expanding the input up to this expression may take {work:.1e} products; the limit is {most_work:e}"
            )
        } else {
            self.sums.push(self.capped(Bounds { terms: total.terms.max(1.0), ..total }));
            return Ok(());
        })
    }

    /// Learns how many terms the last sum has.
    pub fn correct(&mut self, terms: usize) {
        if let Some(last) = self.sums.last_mut() {
            last.terms = terms.max(1) as f64;
        }
    }
}

/// An error, with its offset in the input, if expanding the program may pass a limit.
pub fn check(program: &Program, variables: usize, grows: bool) -> Result<(), (Error, usize)> {
    let mut estimator = Estimator { most_work: MOST_WORK, ..Estimator::for_trial(variables, grows) };
    let remedy = "`roots()` and `primary_decomposition()` can work without expanding, by `RootsMethod::Kronecker`";
    program.sums.iter().try_for_each(|sum| {
        let refused = |refusal| (Error::limit(format!("{refusal}; {remedy}")), sum.offset);
        estimator.admit(sum, &program.powers).map_err(refused)
    })
}
