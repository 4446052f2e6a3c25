//! Buchberger's algorithm (1965) over any field: one pair at a time, with no randomness.
//!
//! The S-polynomial of a pair cancels their leading terms, and a remainder of it that is not zero joins the
//! list. When every pair leaves zero, the list is a Gröbner basis.

use super::pairs::Pairs;
use crate::context::Context;
use crate::error::Result;
use crate::field::{Arithmetic, Element};
use crate::poly::{Exponent, TermOrder, Terms, check_degree, degree, divides};

pub struct Ring<'a, F> {
    pub field: &'a F,
    pub term_order: &'a TermOrder,
    pub context: Context<'a>,
}

impl<F: Arithmetic> Ring<'_, F> {
    /// The reduced basis, by increasing leading monomial.
    pub fn basis(&self, generators: Vec<Terms<F::Element>>) -> Result<Vec<Terms<F::Element>>> {
        let mut all = Vec::<Terms<F::Element>>::new();
        let mut pairs = Pairs::default();
        let mut generators = generators.into_iter();
        loop {
            let smallest =
                pairs.pending().iter().enumerate().min_by(|a, b| self.term_order.compare(&a.1.lcm, &b.1.lcm));
            let candidate = match (generators.next(), smallest.map(|pair| pair.0)) {
                (Some(generator), _) => generator,
                (None, Some(index)) => {
                    let pair = pairs.take(index);
                    let [f, g] = pairs.polynomials(&pair).map(|i| &all[i as usize]);
                    self.s_polynomial(f, g, &pair.lcm)?
                }
                (None, None) => break,
            };
            let mut divisors: Vec<_> = pairs.active().map(|i| &all[i as usize]).collect();
            divisors.sort_by(|f, g| self.term_order.compare(&f[0].0, &g[0].0));
            let mut remainder = self.remainder(candidate, &divisors)?;
            let Some(scale) = remainder.first().map(|lead| self.field.reciprocal(&lead.1)) else { continue };
            remainder.iter_mut().for_each(|term| term.1 = self.field.product(&term.1, &scale));
            pairs.add(&[(all.len() as u32, &remainder[0].0)]);
            all.push(remainder);
            self.context.status(format_args!("{} polynomials, {} pairs left", all.len(), pairs.pending().len()));
        }
        let mut minimal: Vec<_> = pairs.active().map(|i| &all[i as usize]).collect();
        minimal.sort_by(|f, g| self.term_order.compare(&f[0].0, &g[0].0));
        (0..minimal.len()).map(|i| self.remainder(minimal[i].clone(), &minimal[..i])).collect()
    }

    /// `f` and `g` are monic, and `lcm` is that of their leading monomials.
    pub fn s_polynomial(
        &self,
        f: &Terms<F::Element>,
        g: &Terms<F::Element>,
        lcm: &[Exponent],
    ) -> Result<Terms<F::Element>> {
        let one = &f[0].1;
        let multiple = self.add_tail_multiple(Vec::new(), f, lcm, one)?;
        self.add_tail_multiple(multiple, g, lcm, &self.field.negative(one))
    }

    /// The full remainder of `f` on division by monic polynomials.
    pub fn remainder(&self, f: Terms<F::Element>, divisors: &[&Terms<F::Element>]) -> Result<Terms<F::Element>> {
        self.divide(f, divisors, |_, _, _| {})
    }

    /// The remainder on division by monic polynomials, each time by the first that fits. `record`
    /// gets the divisor's index, and the monomial and coefficient that it takes away.
    pub fn divide(
        &self,
        mut f: Terms<F::Element>,
        divisors: &[&Terms<F::Element>],
        mut record: impl FnMut(usize, Vec<Exponent>, F::Element),
    ) -> Result<Terms<F::Element>> {
        let mut done = 0;
        while let Some((monomial, _)) = f.get(done) {
            let Some(index) = divisors.iter().position(|g| divides(&g[0].0, monomial)) else {
                done += 1;
                continue;
            };
            let rest = f.split_off(done + 1);
            self.context.spend(crate::tuning::TERM_WORK * (rest.len() + divisors[index].len()))?;
            let (monomial, coefficient) = f.remove(done);
            f.extend(self.add_tail_multiple(rest, divisors[index], &monomial, &self.field.negative(&coefficient))?);
            record(index, monomial, coefficient);
        }
        Ok(f)
    }

    /// `f + factor * m * (g - lead(g))`, where `m * lead(g) = target`.
    fn add_tail_multiple(
        &self,
        f: Terms<F::Element>,
        g: &Terms<F::Element>,
        target: &[Exponent],
        factor: &F::Element,
    ) -> Result<Terms<F::Element>> {
        let shift: Vec<Exponent> = target.iter().zip(&g[0].0).map(|(a, b)| a - b).collect();
        let mut sum = Vec::with_capacity(f.len() + g.len());
        let mut f = f.into_iter().peekable();
        for (monomial, coefficient) in &g[1..] {
            check_degree(u64::from(degree(monomial)) + u64::from(degree(&shift)))?;
            let monomial: Vec<Exponent> = monomial.iter().zip(&shift).map(|(a, b)| a + b).collect();
            sum.extend(std::iter::from_fn(|| f.next_if(|term| self.term_order.compare(&term.0, &monomial).is_gt())));
            let mut coefficient = self.field.product(coefficient, factor);
            if let Some(term) = f.next_if(|term| term.0 == monomial) {
                coefficient = self.field.sum(&coefficient, &term.1);
            }
            if !coefficient.vanishes() {
                sum.push((monomial, coefficient));
            }
        }
        sum.extend(f);
        Ok(sum)
    }
}
