//! Critical pairs, thinned by the criteria of Gebauer and Möller (1988).
//!
//! A pair is not needed if its leading monomials are coprime, or if its S-polynomial is a combination of
//! those of other pairs with no larger lcm. These are Buchberger's product and chain criteria.

use rayon::prelude::*;

use super::Divisors;
use crate::poly::{Exponent, degree, divides, lcm};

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
}

type Group = [Exponent; 8];

impl PackedLeads {
    fn new<'a>(variables: usize, leads: impl Iterator<Item = &'a [Exponent]>) -> Self {
        let width = variables.div_ceil(8).max(1);
        let pack = |lead: &'a [Exponent]| {
            (0..width)
                .map(|group| std::array::from_fn(|i| lead.get(8 * group + i).copied().unwrap_or(0)))
                .collect::<Vec<Group>>()
        };
        Self { width, groups: leads.flat_map(pack).collect() }
    }

    fn get(&self, index: usize) -> &[Group] {
        &self.groups[index * self.width..][..self.width]
    }

    /// The earlier leads whose pair with lead `new` is needed: one for each minimal lcm, and none
    /// for an lcm that a coprime pair has.
    fn minimal_partners(&self, new: usize, is_active: impl Fn(usize) -> bool) -> Vec<usize> {
        let lead = self.get(new);
        // lcm / lead is compared in place of the lcm. A quotient that is a single variable
        // disposes of most others: `ceiling` holds the lead's exponent for each such variable.
        let mut ceiling = vec![[Exponent::MAX; 8]; self.width];
        let exceeds = |a: &[Group], b: &[Group]| {
            a.iter().zip(b).any(|(a, b)| (0..8).fold(0, |any, i| any | a[i].saturating_sub(b[i])) != 0)
        };
        let mut candidates: Vec<(u32, usize, Vec<Exponent>)> = Vec::new();
        for earlier in (0..new).rev() {
            let other = self.get(earlier);
            if exceeds(other, &ceiling) || !is_active(earlier) {
                continue;
            }
            let quotient: Vec<Exponent> =
                other.as_flattened().iter().zip(lead.as_flattened()).map(|(a, b)| a.saturating_sub(*b)).collect();
            let size = degree(&quotient);
            if size == 1 {
                let variable = quotient.iter().position(|&e| e == 1).expect("the quotient is a variable");
                ceiling.as_flattened_mut()[variable] = lead.as_flattened()[variable];
            }
            candidates.push((size, earlier, quotient));
        }
        let is_coprime = |earlier: usize, quotient: &[Exponent]| self.get(earlier).as_flattened() == quotient;
        candidates.sort_by_key(|(size, earlier, quotient)| (*size, !is_coprime(*earlier, quotient)));
        let mut minimal: Vec<(usize, Vec<Exponent>)> = Vec::new();
        for (_, earlier, quotient) in candidates {
            if !minimal.iter().any(|(_, kept)| divides(kept, &quotient)) {
                minimal.push((earlier, quotient));
            }
        }
        minimal.into_iter().filter(|(earlier, quotient)| !is_coprime(*earlier, quotient)).map(|kept| kept.0).collect()
    }
}
