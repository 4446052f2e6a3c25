//! The real roots of several polynomials in one order, and short fractions between them.

use rug::{Integer, Rational};

use super::brackets::{Bracket, isolate, simplest_between};
use super::number::Number;
use crate::context::Context;
use crate::error::Result;

pub struct RootList<'a> {
    polynomials: &'a [Vec<Integer>],
    /// Disjoint and increasing, each with the index of its polynomial.
    roots: Vec<(Bracket, usize)>,
}

impl<'a> RootList<'a> {
    /// The polynomials are square-free, and no two share a root.
    pub fn new(polynomials: &'a [Vec<Integer>], context: Context<'_>) -> Result<Self> {
        let mut roots = Vec::new();
        for (index, f) in polynomials.iter().enumerate() {
            roots.extend(isolate(f, context)?.into_iter().map(|bracket| (bracket, index)));
        }
        loop {
            roots.sort_by(|(a, _), (b, _)| (&a.low, &a.high).cmp(&(&b.low, &b.high)));
            let overlaps: Vec<usize> = (1..roots.len()).filter(|&i| roots[i - 1].0.high > roots[i].0.low).collect();
            if overlaps.is_empty() {
                return Ok(Self { polynomials, roots });
            }
            for i in overlaps.into_iter().flat_map(|i| [i - 1, i]) {
                let (bracket, index) = &mut roots[i];
                context.spend(polynomials[*index].len().pow(2) + 64)?;
                bracket.halve(&polynomials[*index]);
            }
        }
    }

    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// The index of the polynomial that a root belongs to.
    pub fn owner(&self, root: usize) -> usize {
        self.roots[root].1
    }

    /// A root as a number. Its polynomial must be irreducible.
    pub fn number(&self, root: usize, context: Context<'_>) -> Result<Number> {
        let f = &self.polynomials[self.owner(root)];
        let rank = self.roots[..root].iter().filter(|earlier| earlier.1 == self.owner(root)).count();
        Ok(Number::roots_of_irreducible(f, context)?.swap_remove(rank))
    }

    /// The simplest fraction in the gap that has this many roots below it.
    pub fn simplest_in_gap(&mut self, gap: usize, context: Context<'_>) -> Result<Rational> {
        let neighbours = [gap.checked_sub(1), Some(gap).filter(|&gap| gap < self.roots.len())];
        loop {
            let [left, right] = neighbours.map(|root| Some(&self.roots[root?].0));
            let candidate = simplest_between(left.map(|root| &root.low), right.map(|root| &root.high));
            let is_in_doubt =
                |root: &usize| self.roots[*root].0.low < candidate && candidate < self.roots[*root].0.high;
            let Some(root) = neighbours.into_iter().flatten().find(is_in_doubt) else { return Ok(candidate) };
            let (bracket, index) = &mut self.roots[root];
            context.spend(self.polynomials[*index].len().pow(2) + 256)?;
            bracket.cut(&self.polynomials[*index], candidate);
            bracket.halve(&self.polynomials[*index]);
        }
    }
}
