//! Buchberger's algorithm (1965), started from a list that is a basis already.
//!
//! Pairs are thinned by the criteria of Gebauer and Möller (1988), and taken by their sugar: the degree
//! that they would have if the input were homogeneous (Giovini, Mora, Niesi, Robbiano and Traverso 1991).
//! The polynomial under division is a hash table of its terms, with a heap of their monomials.

use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::monomial::{Layout, Monomial};
use super::scalars::Scalars;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::tuning::{MOST_REMEMBERED_MONOMIALS, PACKED_TERM_WORK, WORK_BETWEEN_REPORTS};

pub type Row<S, const WORDS: usize> = Vec<(Monomial<WORDS>, <S as Scalars>::Value)>;

pub fn too_high() -> Error {
    Error::limit("a degree does not fit in a byte")
}

/// Whether each pair or input, in the order of their turns, gave a new member.
/// A run that starts with a record skips those that did not.
#[derive(Clone, Default)]
pub struct Trace(Vec<bool>);

struct Member<S: Scalars, const WORDS: usize> {
    /// Monic, with decreasing terms.
    row: Row<S, WORDS>,
    /// The sugar, less the degree of the lead.
    excess: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Input(usize),
    Pair(usize, usize),
}

/// The order is that in which they are taken.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pending<const WORDS: usize> {
    sugar: u32,
    key: Monomial<WORDS>,
    source: Source,
}

/// What is known of a monomial that has come up.
struct Slot<V> {
    /// In the polynomial under division.
    coefficient: V,
    is_in_heap: bool,
    /// The shortest divisor among the first `searched` members.
    divisor: Option<u32>,
    searched: u32,
}

/// The polynomial under division.
struct Dividend<S: Scalars, const WORDS: usize> {
    places: FxHashMap<Monomial<WORDS>, u32>,
    slots: Vec<Slot<S::Value>>,
    heap: BinaryHeap<(Monomial<WORDS>, u32)>,
    /// Not yet reported to the context.
    work: usize,
}

impl<S: Scalars, const WORDS: usize> Dividend<S, WORDS> {
    fn add(
        &mut self,
        (scalars, layout): (&S, &Layout<WORDS>),
        factor: &S::Value,
        shift: &Monomial<WORDS>,
        terms: &[(Monomial<WORDS>, S::Value)],
    ) -> Result<()> {
        for (monomial, value) in terms {
            let product = monomial.times(shift);
            if !product.fits() {
                return Err(too_high());
            }
            let place = *self.places.entry(product).or_insert_with(|| {
                self.slots.push(Slot {
                    coefficient: Default::default(),
                    is_in_heap: false,
                    divisor: None,
                    searched: 0,
                });
                self.slots.len() as u32 - 1
            });
            let slot = &mut self.slots[place as usize];
            self.work += scalars.add_product(&mut slot.coefficient, factor, value);
            if !std::mem::replace(&mut slot.is_in_heap, true) {
                self.heap.push((layout.key(&product), place));
                self.work += PACKED_TERM_WORK;
            }
        }
        Ok(())
    }
}

pub struct Buchberger<'a, S: Scalars, const WORDS: usize> {
    scalars: &'a S,
    layout: &'a Layout<WORDS>,
    context: Context<'a>,
    /// Whether the variables of the first block are the unit vectors of a module, and so are never multiplied.
    is_module: bool,
    members: Vec<Member<S, WORDS>>,
    leads: Vec<Monomial<WORDS>>,
    /// The members whose lead no later one divides, in increasing order.
    active: Vec<usize>,
    pending: BinaryHeap<std::cmp::Reverse<Pending<WORDS>>>,
    dividend: Dividend<S, WORDS>,
}

impl<'a, S: Scalars, const WORDS: usize> Buchberger<'a, S, WORDS> {
    /// The rows of the Gröbner basis are monic, with decreasing terms.
    pub fn new(
        scalars: &'a S,
        layout: &'a Layout<WORDS>,
        basis: Vec<Row<S, WORDS>>,
        is_module: bool,
        context: Context<'a>,
    ) -> Self {
        Self {
            scalars,
            layout,
            context,
            is_module,
            leads: basis.iter().map(|row| row[0].0).collect(),
            active: (0..basis.len()).collect(),
            members: basis.into_iter().map(|row| Member { row, excess: 0 }).collect(),
            pending: BinaryHeap::new(),
            dividend: Dividend { places: FxHashMap::default(), slots: Vec::new(), heap: BinaryHeap::new(), work: 0 },
        }
    }

    /// The remainder of a product. The terms of the factors may be in any order.
    pub fn remainder_of_product(&mut self, f: &Row<S, WORDS>, g: &Row<S, WORDS>) -> Result<Row<S, WORDS>> {
        for (shift, factor) in f {
            self.dividend.add((self.scalars, self.layout), factor, shift, g)?;
        }
        self.divide(&mut 0)
    }

    pub fn remainder(&mut self, terms: &[(Monomial<WORDS>, S::Value)]) -> Result<Row<S, WORDS>> {
        self.load(terms)?;
        self.divide(&mut 0)
    }

    fn load(&mut self, terms: &[(Monomial<WORDS>, S::Value)]) -> Result<()> {
        self.dividend.add((self.scalars, self.layout), &self.scalars.integer(1), &Monomial::ONE, terms)
    }

    /// Adds the multiple of a member whose lead is `factor * target`, without that lead.
    fn add_tail(&mut self, member: usize, factor: &S::Value, target: &Monomial<WORDS>) -> Result<()> {
        let shift = target.over(&self.leads[member]);
        self.dividend.add((self.scalars, self.layout), factor, &shift, &self.members[member].row[1..])
    }

    fn divisor(&mut self, monomial: &Monomial<WORDS>, place: usize) -> Option<usize> {
        let slot = &mut self.dividend.slots[place];
        let searched = std::mem::replace(&mut slot.searched, self.members.len() as u32) as usize;
        if searched < self.members.len() {
            let unseen = &self.active[self.active.partition_point(|&i| i < searched)..];
            self.dividend.work += unseen.len() / 2;
            let divisors = unseen.iter().filter(|&&i| self.leads[i].divides(monomial)).map(|&i| i as u32);
            let cost = |&i: &u32| (self.members[i as usize].excess, self.members[i as usize].row.len());
            slot.divisor = slot.divisor.into_iter().chain(divisors).min_by_key(cost);
        }
        slot.divisor.map(|i| i as usize)
    }

    /// Empties the dividend into its remainder, and raises `sugar` to that of the multiples taken away.
    fn divide(&mut self, sugar: &mut u32) -> Result<Row<S, WORDS>> {
        let mut remainder = Vec::new();
        while let Some((key, place)) = self.dividend.heap.pop() {
            let slot = &mut self.dividend.slots[place as usize];
            slot.is_in_heap = false;
            let coefficient = std::mem::take(&mut slot.coefficient);
            if coefficient == S::Value::default() {
                continue;
            }
            // Taking the key twice gives the monomial back.
            let monomial = self.layout.key(&key);
            match self.divisor(&monomial, place as usize) {
                Some(member) => {
                    *sugar = (*sugar).max(self.layout.degree(&monomial) + self.members[member].excess);
                    self.add_tail(member, &self.scalars.negative(&coefficient), &monomial)?;
                }
                None => remainder.push((monomial, coefficient)),
            }
            if self.dividend.work > WORK_BETWEEN_REPORTS {
                self.context.spend(std::mem::take(&mut self.dividend.work))?;
                if self.scalars.has_swollen() {
                    return Err(Error::limit("the fractions swell"));
                }
            }
        }
        if self.dividend.slots.len() > MOST_REMEMBERED_MONOMIALS {
            self.dividend.places.clear();
            self.dividend.slots.clear();
        }
        Ok(remainder)
    }

    /// A basis of the ideal with more generators, whose terms may be in any order. It is not reduced.
    pub fn complete(mut self, inputs: &[Row<S, WORDS>], trace: &mut Trace) -> Result<Vec<Row<S, WORDS>>> {
        for (index, row) in inputs.iter().enumerate() {
            let Some(key) = row.iter().map(|term| self.layout.key(&term.0)).max() else { continue };
            let sugar = row.iter().map(|term| self.layout.degree(&term.0)).max().unwrap_or(0);
            self.pending.push(std::cmp::Reverse(Pending { sugar, key, source: Source::Input(index) }));
        }
        let mut record = std::mem::take(&mut trace.0).into_iter();
        while let Some(std::cmp::Reverse(Pending { mut sugar, key, source })) = self.pending.pop() {
            if record.next() == Some(false) {
                continue;
            }
            match source {
                Source::Input(index) => self.load(&inputs[index])?,
                Source::Pair(first, second) => {
                    let lcm = self.layout.key(&key);
                    self.add_tail(first, &self.scalars.integer(1), &lcm)?;
                    self.add_tail(second, &self.scalars.integer(-1), &lcm)?;
                }
            }
            let mut row = self.divide(&mut sugar)?;
            trace.0.push(!row.is_empty());
            let Some((lead, scale)) = row.first().map(|term| (term.0, self.scalars.reciprocal(&term.1))) else {
                continue;
            };
            for term in &mut row {
                let value = std::mem::take(&mut term.1);
                self.dividend.work += self.scalars.add_product(&mut term.1, &value, &scale);
            }
            if lead == Monomial::ONE {
                return Ok(vec![row]);
            }
            self.insert(Member { row, excess: sugar.saturating_sub(self.layout.degree(&lead)) })?;
        }
        Ok(self.active.iter().map(|&i| std::mem::take(&mut self.members[i].row)).collect())
    }

    fn insert(&mut self, member: Member<S, WORDS>) -> Result<()> {
        let layout = self.layout;
        let lead = member.row[0].0;
        let new = self.members.len();
        self.dividend.work += self.pending.len() + 2 * PACKED_TERM_WORK * self.active.len();
        // The chain criterion: the new lead divides an lcm, and has smaller lcms with both ends.
        self.pending.retain(|std::cmp::Reverse(pending)| {
            let Source::Pair(first, second) = pending.source else { return true };
            let lcm = layout.key(&pending.key);
            !lead.divides(&lcm) || [first, second].iter().any(|&end| layout.lcm(&self.leads[end], &lead) == lcm)
        });
        let mut candidates = Vec::with_capacity(self.active.len());
        for &old in &self.active {
            let lcm = layout.lcm(&self.leads[old], &lead);
            if !lcm.fits() {
                return Err(too_high());
            }
            if !self.is_module || layout.first_degree(&lcm) <= 1 {
                let is_needed = lcm != lead.times(&self.leads[old]);
                candidates.push(((layout.degree(&lcm), is_needed, self.members[old].excess, old), lcm));
            }
        }
        // One pair is kept for each minimal lcm, and none for an lcm that coprime leads have.
        candidates.sort_unstable_by_key(|candidate| candidate.0);
        let mut minimal: Vec<Monomial<WORDS>> = Vec::new();
        for ((degree, is_needed, excess, old), lcm) in candidates {
            if minimal.iter().any(|kept| kept.divides(&lcm)) {
                continue;
            }
            minimal.push(lcm);
            if is_needed && member.row.len() + self.members[old].row.len() > 2 {
                let sugar = degree + excess.max(member.excess);
                let pair = Pending { sugar, key: layout.key(&lcm), source: Source::Pair(old, new) };
                self.pending.push(std::cmp::Reverse(pair));
            }
        }
        self.active.retain(|&old| !lead.divides(&self.leads[old]));
        self.active.push(new);
        self.leads.push(lead);
        self.members.push(member);
        Ok(())
    }

    /// The reduced basis, by increasing lead, from any monic basis.
    pub fn reduced(
        scalars: &'a S,
        layout: &'a Layout<WORDS>,
        mut basis: Vec<Row<S, WORDS>>,
        context: Context<'a>,
    ) -> Result<Vec<Row<S, WORDS>>> {
        basis.sort_by_key(|row| (layout.key(&row[0].0), row.len()));
        // Only smaller leads can divide the terms of a row.
        let mut this = Self::new(scalars, layout, Vec::new(), false, context);
        for mut row in basis {
            if this.leads.iter().any(|lead| lead.divides(&row[0].0)) {
                continue;
            }
            let tail = this.remainder(&row[1..])?;
            row.splice(1.., tail);
            this.active.push(this.members.len());
            this.leads.push(row[0].0);
            this.members.push(Member { row, excess: 0 });
        }
        Ok(this.members.into_iter().map(|member| member.row).collect())
    }
}
