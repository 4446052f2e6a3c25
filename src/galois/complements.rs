//! The complements of a chief factor N/M in a group K/M, by a search among lifts of generators.

use rug::Integer;
use rustc_hash::FxHashSet;

use crate::context::Context;
use crate::error::Result;
use crate::group::{Chain, Permutation};

/// A group K with normal subgroups N and M. Each list generates with the later ones.
pub struct Section<'a> {
    pub degree: usize,
    pub tops: &'a [Permutation],
    pub layer: &'a [Permutation],
    pub lower: &'a [Permutation],
}

/// One generator of K modulo N, and what its lift must satisfy.
struct Step<'a> {
    top: &'a Permutation,
    /// The order modulo N of its product with each earlier generator, and then its own.
    periods: Vec<Integer>,
    /// The order of the complement so far, with M.
    order: Integer,
}

struct Search<'a> {
    steps: Vec<Step<'a>>,
    lower: &'a Chain,
    /// One element of each coset of M in N.
    elements: &'a [Permutation],
    found: Vec<Vec<Permutation>>,
    context: Context<'a>,
}

fn words<'a>(earlier: &'a [Permutation], g: &'a Permutation) -> impl DoubleEndedIterator<Item = Permutation> {
    earlier.iter().map(|other| other.then(g)).chain([g.clone()])
}

impl Section<'_> {
    pub fn generators(&self) -> Vec<Permutation> {
        [self.tops, self.layer, self.lower].concat()
    }

    /// For each class of complements under conjugation, its generators modulo M.
    pub fn complements(&self, context: Context<'_>) -> Result<Vec<Vec<Permutation>>> {
        let lower = Chain::new(self.degree, self.lower);
        let upper = Chain::new(self.degree, self.lower.iter().chain(self.layer));
        let elements = lower.cosets(self.layer);
        let mut whole = upper.clone();
        let mut steps = Vec::new();
        let mut earlier = Vec::new();
        for top in self.tops {
            if whole.add(top) {
                let periods = words(&earlier, top).map(|word| upper.period(&word)).collect();
                steps.push(Step { top, periods, order: whole.order() / elements.len() });
                earlier.push(top.clone());
            }
        }
        let mut search = Search { steps, lower: &lower, elements: &elements, found: Vec::new(), context };
        search.extend(&[], &lower, &elements.iter().collect::<Vec<_>>())?;
        Ok(search.found)
    }
}

impl Search<'_> {
    /// `chain` is the group of M and `chosen`, and `centraliser` has the elements that fix those modulo M.
    fn extend(&mut self, chosen: &[Permutation], chain: &Chain, centraliser: &[&Permutation]) -> Result<()> {
        if chosen.len() == self.steps.len() {
            self.found.push(chosen.to_vec());
            return Ok(());
        }
        let mut seen = FxHashSet::default();
        for element in self.elements {
            self.context.check_cancelled()?;
            let step = &self.steps[chosen.len()];
            let lift = self.lower.canonical(step.top.then(element));
            let keeps_period = |(word, period): (Permutation, &Integer)| self.lower.contains(&word.power(period));
            if seen.contains(&lift) || !words(chosen, &lift).rev().zip(step.periods.iter().rev()).all(keeps_period) {
                continue;
            }
            let mut fixing = Vec::new();
            for &by in centraliser {
                let conjugate = self.lower.canonical(lift.renamed(by));
                fixing.extend((conjugate == lift).then_some(by));
                seen.insert(conjugate);
            }
            let mut larger = chain.clone();
            larger.add(&lift);
            if larger.order() == step.order {
                self.extend(&[chosen, &[lift]].concat(), &larger, &fixing)?;
            }
        }
        Ok(())
    }
}
