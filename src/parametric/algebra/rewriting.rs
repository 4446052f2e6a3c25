//! Division of polynomials in the unknowns, with a record of the steps.

use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Scalars, Value};
use crate::error::Result;
use crate::poly::{Exponent, Monomials, TermOrder, Terms, check_degree, degree, divides};

/// A polynomial as monomial ids, in decreasing order, with their coefficients.
pub type Row = Vec<(u32, Value)>;

/// A polynomial with the leading coefficient -1, so that its tail can take the place of its lead.
pub struct Rule {
    pub row: Row,
    /// The row is this times the sum of the steps, or times a given polynomial if there is no step.
    pub scale: Value,
    pub steps: Vec<Step>,
}

/// A term times a rule.
#[derive(Clone, Copy)]
pub struct Step {
    pub factor: Value,
    pub shift: u32,
    pub rule: usize,
}

/// A monomial times a rule.
pub struct Multiple {
    shift: u32,
    rule: usize,
    row: Row,
}

impl Multiple {
    fn times(&self, factor: Value) -> Step {
        Step { factor, shift: self.shift, rule: self.rule }
    }
}

pub struct Rewriter {
    pub monomials: Monomials,
    pub term_order: TermOrder,
    pub rules: Vec<Rule>,
    /// The number of rules that each step of F4 has found.
    pub ranks: Vec<usize>,
    /// The rules to divide by, each time by the first that fits.
    active: Vec<usize>,
    /// What was found to reduce each monomial.
    reducers: FxHashMap<u32, Option<Rc<Multiple>>>,
    /// For each monomial, numbers that sort as it does.
    keys: Vec<Rc<[u64]>>,
    /// For each monomial, the products that a division has still to add up.
    pending: Vec<Vec<[Value; 2]>>,
}

impl Rewriter {
    pub fn new(unknowns: usize, term_order: TermOrder) -> Self {
        Self {
            monomials: Monomials::new(unknowns),
            term_order,
            rules: Vec::new(),
            ranks: Vec::new(),
            active: Vec::new(),
            reducers: FxHashMap::default(),
            keys: Vec::new(),
            pending: Vec::new(),
        }
    }

    /// With the reduced basis as its active rules, from any Gröbner basis.
    pub fn of_basis(
        unknowns: usize,
        term_order: &TermOrder,
        mut basis: Vec<Terms<Value>>,
        scalars: &mut dyn Scalars,
    ) -> Result<Self> {
        let mut rewriter = Self::new(unknowns, term_order.clone());
        basis.iter_mut().for_each(|f| f.sort_by(|a, b| term_order.compare(&b.0, &a.0)));
        basis.sort_by(|f, g| term_order.compare(&f[0].0, &g[0].0));
        let mut minimal = Vec::new();
        for f in basis {
            if !minimal.iter().any(|&rule| divides(rewriter.lead(rule), &f[0].0)) {
                minimal.push(rewriter.add_given(&f, scalars)?);
            }
        }
        rewriter.interreduce(minimal, scalars)?;
        Ok(rewriter)
    }

    pub fn unknowns(&self) -> usize {
        self.monomials.variables()
    }

    pub fn active(&self) -> &[usize] {
        &self.active
    }

    pub fn lead(&self, rule: usize) -> &[Exponent] {
        self.monomials.get(self.rules[rule].row[0].0)
    }

    pub fn leads(&self) -> Vec<&[Exponent]> {
        self.active.iter().map(|&rule| self.lead(rule)).collect()
    }

    pub fn id(&mut self, monomial: &[Exponent]) -> u32 {
        let id = self.monomials.insert(monomial);
        if id as usize == self.keys.len() {
            self.keys.push(self.term_order.key(monomial).into());
            self.pending.push(Vec::new());
        }
        id
    }

    /// The monomials are distinct, and in any order.
    pub fn row(&mut self, f: &Terms<Value>) -> Row {
        let mut row: Row = f.iter().filter(|term| !term.1.is_zero()).map(|term| (self.id(&term.0), term.1)).collect();
        row.sort_by(|a, b| self.keys[b.0 as usize].cmp(&self.keys[a.0 as usize]));
        row
    }

    pub fn terms(&self, row: &Row) -> Terms<Value> {
        row.iter().map(|&(id, value)| (self.monomials.get(id).to_vec(), value)).collect()
    }

    /// The active rules, each with the leading coefficient -1.
    pub fn basis(&self) -> Vec<Terms<Value>> {
        self.active.iter().map(|&rule| self.terms(&self.rules[rule].row)).collect()
    }

    /// Makes a rule, not yet active, of a polynomial that is not zero.
    pub fn add_given(&mut self, f: &Terms<Value>, scalars: &mut dyn Scalars) -> Result<usize> {
        let row = self.row(f);
        self.add(row, Vec::new(), scalars)
    }

    /// The same for a sum of steps.
    pub fn add(&mut self, mut row: Row, steps: Vec<Step>, scalars: &mut dyn Scalars) -> Result<usize> {
        let scale = scalars.negated_inverse(std::mem::replace(&mut row[0].1, Value::MINUS_ONE))?;
        for term in &mut row[1..] {
            term.1 = scalars.product(term.1, scale)?;
        }
        self.rules.push(Rule { row, scale, steps });
        Ok(self.rules.len() - 1)
    }

    pub fn activate(&mut self, rules: Vec<usize>) {
        self.active = rules;
        self.reducers.clear();
    }

    /// Lets a rule reduce its own lead, but no multiple of it, as a row of a matrix does.
    pub fn use_as_pivot(&mut self, rule: usize) -> Result<()> {
        let lead = self.rules[rule].row[0].0;
        let itself = self.multiple(rule, lead)?;
        self.reducers.insert(lead, Some(Rc::new(itself)));
        Ok(())
    }

    /// The multiple of a rule that has this lead.
    pub fn multiple(&mut self, rule: usize, lead: u32) -> Result<Multiple> {
        let shift: Vec<Exponent> = self.monomials.get(lead).iter().zip(self.lead(rule)).map(|(a, b)| a - b).collect();
        let mut row = self.rules[rule].row.clone();
        let mut product = Vec::new();
        for term in &mut row {
            let monomial = self.monomials.get(term.0);
            check_degree(u64::from(degree(monomial) + degree(&shift)))?;
            product.clear();
            product.extend(monomial.iter().zip(&shift).map(|(a, b)| a + b));
            term.0 = self.id(&product);
        }
        Ok(Multiple { shift: self.id(&shift), rule, row })
    }

    fn reducer(&mut self, monomial: u32) -> Result<Option<Rc<Multiple>>> {
        if let Some(known) = self.reducers.get(&monomial) {
            return Ok(known.clone());
        }
        let rule = self.active.iter().copied().find(|&rule| divides(self.lead(rule), self.monomials.get(monomial)));
        let found = rule.map(|rule| self.multiple(rule, monomial)).transpose()?.map(Rc::new);
        self.reducers.insert(monomial, found.clone());
        Ok(found)
    }

    /// The remainder of a combination of rows, and the steps that were added to reach it.
    pub fn reduce(
        &mut self,
        combination: &[(Value, &[(u32, Value)])],
        scalars: &mut dyn Scalars,
    ) -> Result<(Row, Vec<Step>)> {
        let mut queue = BinaryHeap::new();
        combination.iter().for_each(|(factor, row)| self.schedule(*factor, row, &mut queue));
        let mut remainder = Row::new();
        let mut steps = Vec::new();
        while let Some((_, monomial)) = queue.pop() {
            let value = scalars.sum(std::mem::take(&mut self.pending[monomial as usize]))?;
            if value.is_zero() {
                continue;
            }
            if let Some(reducer) = self.reducer(monomial)? {
                self.schedule(value, &reducer.row[1..], &mut queue);
                steps.push(reducer.times(value));
            } else {
                remainder.push((monomial, value));
            }
        }
        Ok((remainder, steps))
    }

    fn schedule(&mut self, factor: Value, row: &[(u32, Value)], queue: &mut BinaryHeap<(Rc<[u64]>, u32)>) {
        for &(monomial, value) in row {
            let products = &mut self.pending[monomial as usize];
            if products.is_empty() {
                queue.push((self.keys[monomial as usize].clone(), monomial));
            }
            products.push([factor, value]);
        }
    }

    /// The remainder of a combination of multiples, and all the steps that it is the sum of.
    pub fn reduce_multiples(
        &mut self,
        combination: &[(Value, &Multiple)],
        scalars: &mut dyn Scalars,
    ) -> Result<(Row, Vec<Step>)> {
        let rows: Vec<_> = combination.iter().map(|(factor, multiple)| (*factor, &multiple.row[..])).collect();
        let (remainder, mut steps) = self.reduce(&rows, scalars)?;
        steps.extend(combination.iter().map(|(factor, multiple)| multiple.times(*factor)));
        Ok((remainder, steps))
    }

    /// Replaces each of these rules by one with a reduced tail, and sorts them by increasing lead.
    pub fn reduce_tails(&mut self, rules: &mut [usize], scalars: &mut dyn Scalars) -> Result<()> {
        rules.sort_by(|&a, &b| self.term_order.compare(self.lead(a), self.lead(b)));
        for rule in rules {
            let itself = self.multiple(*rule, self.rules[*rule].row[0].0)?;
            let (tail, mut steps) = self.reduce(&[(Value::ONE, &itself.row[1..])], scalars)?;
            if !steps.is_empty() {
                steps.push(itself.times(Value::ONE));
                *rule = self.add([&itself.row[..1], &tail].concat(), steps, scalars)?;
                self.use_as_pivot(*rule)?;
            }
        }
        Ok(())
    }

    /// Makes the reduced basis active, from a minimal one.
    pub fn interreduce(&mut self, mut minimal: Vec<usize>, scalars: &mut dyn Scalars) -> Result<()> {
        self.activate(minimal.clone());
        self.reduce_tails(&mut minimal, scalars)?;
        self.activate(minimal);
        Ok(())
    }
}
