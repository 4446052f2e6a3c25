//! The real points at which each of some polynomials has a given sign.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::exact::{Number, sign_at};
use super::polynomials::{Poly, degree, negated, primitive};
use crate::context::Context;
use crate::error::Result;

/// What is asked of the value of a polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Relation {
    Zero,
    NonNegative,
    Positive,
    NonZero,
}

impl Relation {
    pub fn admits(self, sign: Ordering) -> bool {
        match self {
            Self::Zero => sign.is_eq(),
            Self::NonNegative => sign.is_ge(),
            Self::Positive => sign.is_gt(),
            Self::NonZero => sign.is_ne(),
        }
    }

    pub fn is_strict(self) -> bool {
        !self.admits(Ordering::Equal)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub f: Poly,
    pub relation: Relation,
}

impl Constraint {
    pub fn new(f: Poly, relation: Relation) -> Self {
        Self { f, relation }
    }

    /// The constraint that holds exactly where this one fails.
    pub fn opposite(&self) -> Self {
        match self.relation {
            Relation::Zero => Self::new(self.f.clone(), Relation::NonZero),
            Relation::NonZero => Self::new(self.f.clone(), Relation::Zero),
            Relation::NonNegative => Self::new(negated(&self.f), Relation::Positive),
            Relation::Positive => Self::new(negated(&self.f), Relation::NonNegative),
        }
    }

    pub fn holds_at(&self, point: &[Number], context: Context<'_>) -> Result<bool> {
        Ok(self.relation.admits(sign_at(&self.f, point, context)?))
    }
}

/// No polynomial is constant, or a multiple of another. They have integer coefficients, and the equations come first.
#[derive(Clone, Debug)]
pub struct Set {
    pub variables: usize,
    pub constraints: Vec<Constraint>,
}

impl Set {
    /// `None` if a constant has the wrong sign, or if two constraints on one polynomial contradict each other.
    pub fn new(variables: usize, constraints: impl IntoIterator<Item = Constraint>) -> Option<Self> {
        const SIGNS: [Ordering; 3] = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        let mut admitted = BTreeMap::<Poly, [bool; 3]>::new();
        for Constraint { f, relation } in constraints {
            let leading = f.lead().cmp0();
            if f.is_constant() {
                relation.admits(leading).then_some(())?;
                continue;
            }
            for (is_admitted, sign) in admitted.entry(primitive(&f)).or_insert([true; 3]).iter_mut().zip(SIGNS) {
                *is_admitted &= relation.admits(if leading.is_lt() { sign.reverse() } else { sign });
            }
        }
        let merged = |(f, signs): (Poly, [bool; 3])| match signs {
            [false, false, false] => None,
            [false, true, false] => Some(Constraint::new(f, Relation::Zero)),
            [true, _, true] => Some(Constraint::new(f, Relation::NonZero)),
            [is_negative, may_vanish, _] => {
                let relation = if may_vanish { Relation::NonNegative } else { Relation::Positive };
                Some(Constraint::new(if is_negative { negated(&f) } else { f }, relation))
            }
        };
        let mut constraints: Vec<Constraint> = admitted.into_iter().map(merged).collect::<Option<_>>()?;
        constraints.sort_by_key(|constraint| (constraint.relation != Relation::Zero, degree(&constraint.f)));
        Some(Self { variables, constraints })
    }

    pub fn with(&self, more: impl IntoIterator<Item = Constraint>) -> Option<Self> {
        Self::new(self.variables, self.constraints.iter().cloned().chain(more))
    }

    /// The set with other constraints in the place of one.
    pub fn replacing(&self, index: usize, others: impl IntoIterator<Item = Constraint>) -> Option<Self> {
        let kept = self.constraints.iter().enumerate().filter(|&(i, _)| i != index);
        Self::new(self.variables, kept.map(|(_, constraint)| constraint.clone()).chain(others))
    }

    pub fn equation_count(&self) -> usize {
        self.constraints.iter().take_while(|constraint| constraint.relation == Relation::Zero).count()
    }

    pub fn equations(&self) -> Vec<Poly> {
        self.constraints[..self.equation_count()].iter().map(|constraint| constraint.f.clone()).collect()
    }

    /// Whether the axis of one of the first `count` variables lies in the set, since every term has another variable.
    pub fn has_axis(&self, count: usize) -> bool {
        let vanishes_on = |axis: usize, f: &Poly| f.terms.keys().all(|term| term.iter().sum::<u32>() > term[axis]);
        (0..count).any(|axis| self.constraints.iter().all(|own| !own.relation.is_strict() && vanishes_on(axis, &own.f)))
    }

    pub fn is_linear(&self) -> bool {
        self.constraints.iter().all(|constraint| degree(&constraint.f) == 1)
    }

    /// Whether a point that is known to satisfy the equations lies in the set.
    pub fn inequalities_hold_at(&self, point: &[Number], context: Context<'_>) -> Result<bool> {
        all_hold(&self.constraints[self.equation_count()..], point, context)
    }

    pub fn contains(&self, point: &[Number], context: Context<'_>) -> Result<bool> {
        all_hold(&self.constraints, point, context)
    }

    /// The variables in groups that no constraint links, each with its own set. The set is their product.
    pub fn blocks(&self) -> Vec<(Vec<usize>, Self)> {
        let supports: Vec<Vec<usize>> = self.constraints.iter().map(|constraint| constraint.f.support()).collect();
        let mut labels: Vec<usize> = (0..self.variables).collect();
        for support in &supports {
            let linked: Vec<usize> = support.iter().map(|&i| labels[i]).collect();
            labels.iter_mut().filter(|label| linked.contains(label)).for_each(|label| *label = linked[0]);
        }
        let mut groups = BTreeMap::<usize, Vec<&Constraint>>::new();
        for (constraint, support) in self.constraints.iter().zip(&supports) {
            groups.entry(labels[support[0]]).or_default().push(constraint);
        }
        let block = |(label, members): (usize, Vec<&Constraint>)| {
            let own: Vec<usize> = (0..self.variables).filter(|&i| labels[i] == label).collect();
            let narrowed = |Constraint { f, relation }: &Constraint| {
                let f = f.with_monomials(own.len(), |monomial| own.iter().map(|&i| monomial[i]).collect());
                Constraint::new(f, *relation)
            };
            let set = Self { variables: own.len(), constraints: members.into_iter().map(narrowed).collect() };
            (own, set)
        };
        groups.into_iter().map(block).collect()
    }
}

fn all_hold(constraints: &[Constraint], point: &[Number], context: Context<'_>) -> Result<bool> {
    for constraint in constraints {
        if !constraint.holds_at(point, context)? {
            return Ok(false);
        }
    }
    Ok(true)
}
