//! A quick proof that a polynomial is no zero divisor, so that a saturation or a quotient changes nothing.
//!
//! Made homogeneous, I and g of degree e give the exact sequence 0 → K(-e) → R/I(-e) → R/I → R/(I + g) → 0,
//! where K is the kernel of g. So the Hilbert series of I + g is at least (1 - t^e) times that of I, and
//! equal exactly if K is zero. F4 is led by that bound, and stops where it cannot reach it.
//!
//! Over Q one prime is a proof: the basis of I is monic, and the rank of g on R/I can only fall modulo p.

use super::Ideal;
use super::passage::homogenise;
use crate::context::Context;
use crate::error::Result;
use crate::groebner::f4::{self, Known};
use crate::groebner::{Generators, hilbert};
use crate::modular::Primes;
use crate::poly::{Polynomial, TermOrder};

impl Ideal {
    /// `true` proves that `g` is no zero divisor. The ideal is reduced, and the terms of `g` are in grevlex order.
    pub fn is_regular(&self, g: &Polynomial, context: Context<'_>) -> Result<bool> {
        let stand_in = || Primes::new(context.random()).next().filter(|_| !self.field.is_finite());
        let Some(zp) = self.field.small_prime().or_else(stand_in).filter(|_| g.degree() > 0) else { return Ok(false) };
        let all = [&self.generators[..], std::slice::from_ref(g)].concat();
        let Some(images) = Generators::from_polynomials(&all, self.variables, &TermOrder::Grevlex, &zp)? else {
            return Ok(false);
        };
        context.spend(crate::tuning::REWRITING_WORK * images.coefficients.len())?;
        let input = images.rewritten(self.variables + 1, TermOrder::Grevlex, homogenise);
        let basis = self.generators.len();
        let bound = hilbert::with_regular(hilbert::numerator(&input.supports.leads()[..basis]), g.degree() as usize);
        let found = f4::run(input, Known::Extension { basis, bound: &bound }, None, &zp, context)?;
        Ok(hilbert::numerator(&found.supports.leads()) == bound)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::poly::System;

    #[test]
    fn exactly_the_polynomials_that_leave_the_quotient_alone_are_regular() {
        const FACTORS: [&str; 7] = ["x", "y", "(z - 1)", "(x*y - z)", "(x + 2*y)", "(y^2 - 3*z)", "(x*z + y + 1)"];
        let mut answers = [0, 0];
        for seed in 0..40 {
            let context = Context::for_tests(seed);
            let mut random = context.random();
            let mut factor = || FACTORS[random.random_range(0..FACTORS.len())];
            let products: Vec<String> = (0..2 + seed % 2).map(|_| format!("{}*{}", factor(), factor())).collect();
            let field = ["Q", "5", "32003"][seed as usize % 3];
            let text = format!("variables: x, y, z\nfield: {field}\n{}, {}", factor(), products.join(", "));
            let system: System = text.parse().unwrap();
            let g = system.polynomials[0].sorted(&TermOrder::Grevlex);
            let ideal = Ideal::new(&system.field, 3, system.polynomials[1..].to_vec()).reduced(context).unwrap();
            let is_unchanged = ideal.contains(&ideal.colon(&g, context).unwrap().generators, context).unwrap();
            assert_eq!(ideal.is_regular(&g, context).unwrap(), is_unchanged, "{text}");
            answers[usize::from(is_unchanged)] += 1;
        }
        assert!(answers.iter().all(|&count| count >= 3), "{answers:?}");
    }
}
