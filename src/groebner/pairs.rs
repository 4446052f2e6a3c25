//! Critical pairs, thinned by the criteria of Gebauer and Möller (1988).
//!
//! A pair is not needed if its leading monomials are coprime, or if its S-polynomial is a combination of
//! those of other pairs with no larger lcm. These are Buchberger's product and chain criteria.

use rayon::prelude::*;

use super::Divisors;
use crate::poly::{Exponent, degree, lcm};

/// Two polynomials whose S-polynomial is still to be reduced.
pub struct Pair {
    members: [u32; 2],
    pub lcm: Vec<Exponent>,
    pub degree: u32,
}

struct Member {
    polynomial: u32,
    lead: Vec<Exponent>,
}

#[derive(Default)]
pub struct Pairs {
    members: Vec<Member>,
    /// The members whose leading monomial no later one divides.
    active: Vec<u32>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// The minimal basis so far.
    pub fn active(&self) -> impl Iterator<Item = u32> {
        self.active.iter().map(|&member| self.members[member as usize].polynomial)
    }

    pub fn polynomials(&self, pair: &Pair) -> [u32; 2] {
        pair.members.map(|member| self.members[member as usize].polynomial)
    }

    pub fn pending(&self) -> &[Pair] {
        &self.pending
    }

    pub fn take_degree(&mut self, degree: u32) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.degree == degree).collect()
    }

    pub fn take(&mut self, index: usize) -> Pair {
        self.pending.swap_remove(index)
    }

    fn lead(&self, member: u32) -> &[Exponent] {
        &self.members[member as usize].lead
    }

    /// Adds polynomials as if one after the other. No leading monomial may be a multiple of an
    /// earlier one, so a batch comes in decreasing order.
    pub fn add(&mut self, batch: &[(u32, &[Exponent])]) {
        let Some(variables) = batch.first().map(|(_, lead)| lead.len()) else { return };
        let first = self.members.len() as u32;
        let old = self.active.len();
        self.members.extend(batch.iter().map(|&(polynomial, lead)| Member { polynomial, lead: lead.to_vec() }));
        self.active.extend(first..self.members.len() as u32);
        let newcomers = Divisors::new(variables, &batch.iter().map(|new| new.1).collect::<Vec<_>>());
        let after = |member: u32| (member + 1).saturating_sub(first) as usize;
        let retirement =
            |&member: &u32| newcomers.find_from(self.lead(member), after(member), |_| true).unwrap_or(usize::MAX);
        let retired_by: Vec<usize> = self.active.iter().map(retirement).collect();

        let leads = PackedLeads::new(variables, self.active.iter().map(|&member| self.lead(member)));
        let pairs_of = |new: usize| {
            let partners = leads.minimal_partners(old + new, |earlier| retired_by[earlier] >= new);
            let this = &*self;
            let active = &self.active;
            partners.into_iter().map(move |earlier| {
                let members = [active[earlier], active[old + new]];
                let lcm = lcm(this.lead(members[0]), this.lead(members[1]));
                Pair { members, degree: degree(&lcm), lcm }
            })
        };
        let share = crate::tuning::TASK_PAIRS.div_ceil(self.active.len());
        let created: Vec<Pair> = (0..batch.len()).into_par_iter().with_min_len(share).flat_map_iter(pairs_of).collect();
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend(created);

        // The chain criterion: a later member divides the lcm and has smaller lcms with both ends.
        let survives = |pair: &Pair| {
            let lcm_degree = |end: u32, new: usize| {
                self.lead(end).iter().zip(batch[new].1).map(|(a, b)| u32::from(*a.max(b))).sum::<u32>()
            };
            let breaks_chain = |new: usize| pair.members.iter().all(|&end| lcm_degree(end, new) < pair.degree);
            newcomers.find_from(&pair.lcm, after(pair.members[1]), breaks_chain).is_none()
        };
        self.pending =
            pending.into_par_iter().with_min_len(crate::tuning::TASK_TESTED_PAIRS).filter(survives).collect();
        let mut retirements = retired_by.into_iter();
        self.active.retain(|_| retirements.next() == Some(usize::MAX));
    }
}

/// Leading monomials in whole 128-bit groups, so that the quadratic loop over them vectorises.
struct PackedLeads {
    width: usize,
    groups: Vec<Group>,
    /// For each lead its degree, and the [`occurring`] variables.
    summaries: Vec<(u32, u64)>,
}

type Group = [Exponent; 8];

/// A bit for each variable that occurs. Variables past the 64th share the bits.
fn occurring(monomial: &[Exponent]) -> u64 {
    monomial.iter().enumerate().fold(0, |bits, (i, &e)| bits | u64::from(e > 0) << (i % 64))
}

#[inline]
fn exceeds(a: &[Group], b: &[Group]) -> bool {
    a.iter().zip(b).any(|(a, b)| (0..8).fold(0, |any, i| any | a[i].saturating_sub(b[i])) != 0)
}

impl PackedLeads {
    fn new<'a>(variables: usize, leads: impl Iterator<Item = &'a [Exponent]>) -> Self {
        let width = variables.div_ceil(8).max(1);
        let mut packed = Self { width, groups: Vec::new(), summaries: Vec::new() };
        for lead in leads {
            let start = packed.groups.len();
            packed.groups.resize(start + width, [0; 8]);
            packed.groups[start..].as_flattened_mut()[..variables].copy_from_slice(lead);
            packed.summaries.push((degree(lead), occurring(lead)));
        }
        packed
    }

    fn get(&self, index: usize) -> &[Group] {
        &self.groups[index * self.width..][..self.width]
    }

    /// The earlier leads that may have a minimal lcm with lead `new`, by increasing degree of that lcm. Of those
    /// with one degree, the coprime ones come first. Each comes with whether it shares a variable with `new`.
    fn candidates(&self, new: usize, is_active: impl Fn(usize) -> bool) -> Vec<(u32, bool, u32)> {
        let lead = self.get(new).as_flattened();
        // An lcm that is the lead times one variable disposes of most others: `ceiling` holds the lead's
        // exponent for each such variable, and `barred` has its bit if that is zero.
        let mut ceiling = vec![[Exponent::MAX; 8]; self.width];
        let mut barred = 0;
        let mut candidates = Vec::new();
        for (earlier, &(other_degree, variables)) in self.summaries[..new].iter().enumerate().rev() {
            if variables & barred != 0 || exceeds(self.get(earlier), &ceiling) || !is_active(earlier) {
                continue;
            }
            let other = self.get(earlier).as_flattened();
            // The degree of a lead fits in an exponent.
            let excess = other.iter().zip(lead).fold(0, |sum, (a, b)| a.saturating_sub(*b).wrapping_add(sum));
            if excess == 1 {
                let variable = other.iter().zip(lead).position(|(a, b)| a > b).expect("one exponent is larger");
                ceiling.as_flattened_mut()[variable] = lead[variable];
                if lead[variable] == 0 && lead.len() <= u64::BITS as usize {
                    barred |= 1 << variable;
                }
            }
            candidates.push((u32::from(excess), u32::from(excess) < other_degree, earlier as u32));
        }
        // The ceiling came too late for the first candidates.
        candidates.retain(|&(excess, _, earlier)| excess == 1 || !exceeds(self.get(earlier as usize), &ceiling));
        candidates.sort_by_key(|candidate| 2 * candidate.0 + u32::from(candidate.1));
        candidates
    }

    /// The earlier leads whose pair with lead `new` is needed: one for each minimal lcm, and none
    /// for an lcm that a coprime pair has.
    fn minimal_partners(&self, new: usize, is_active: impl Fn(usize) -> bool) -> Vec<usize> {
        let lead = self.get(new);
        // Of each minimal lcm, the powers that exceed the lead. It divides the lcm of any lead that these divide.
        let mut powers: Vec<Group> = Vec::new();
        let mut variables: Vec<u64> = Vec::new();
        let mut partners = Vec::new();
        for (_, shares_variable, earlier) in self.candidates(new, is_active) {
            let other = self.get(earlier as usize);
            let absent = !self.summaries[earlier as usize].1;
            let divides = |(kept, &variables): (usize, &u64)| {
                variables & absent == 0 && !exceeds(&powers[kept * self.width..][..self.width], other)
            };
            if !variables.iter().enumerate().any(divides) {
                let exceeding = |(a, b): (&Group, &Group)| std::array::from_fn(|i| if a[i] > b[i] { a[i] } else { 0 });
                powers.extend(other.iter().zip(lead).map(exceeding));
                variables.push(occurring(powers[powers.len() - self.width..].as_flattened()));
                partners.extend(shares_variable.then_some(earlier as usize));
            }
        }
        partners
    }
}
