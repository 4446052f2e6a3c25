//! The program as linear combinations and products, with its derivatives, to be run in any ring.

use rug::Rational;
use rustc_hash::FxHashMap;

use crate::program::{Base, Power, Program};
use crate::univariate::{CoefficientField, Poly, QuotientRing, trimmed};

/// The index of a step.
pub type Node = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Step {
    Input(usize),
    /// A constant, and multiples of earlier steps.
    Linear(Rational, Vec<(Node, Rational)>),
    Product(Node, Node),
}

/// No step is there twice.
#[derive(Clone, Default)]
pub struct Scheme {
    steps: Vec<Step>,
    /// Upper bounds, which saturate.
    degrees: Vec<u64>,
    known: FxHashMap<Step, Node>,
}

type Product<'a, E> = &'a dyn Fn(&[E], &[E]) -> Vec<E>;

/// A commutative algebra over a ring, whose elements are lists of the ring's.
pub struct Domain<'a, R: CoefficientField> {
    pub ring: &'a R,
    pub one: Poly<R>,
    pub multiply: Product<'a, R::Element>,
}

impl Scheme {
    fn push(&mut self, step: Step) -> Node {
        *self.known.entry(step).or_insert_with_key(|step| {
            self.degrees.push(match step {
                Step::Input(_) => 1,
                Step::Linear(_, terms) => terms.iter().map(|term| self.degrees[term.0]).max().unwrap_or(0),
                Step::Product(a, b) => self.degrees[*a].saturating_add(self.degrees[*b]),
            });
            self.steps.push(step.clone());
            self.steps.len() - 1
        })
    }

    pub fn degree(&self, node: Node) -> u64 {
        self.degrees[node]
    }

    pub fn input(&mut self, index: usize) -> Node {
        self.push(Step::Input(index))
    }

    fn constant_of(&self, node: Node) -> Option<Rational> {
        if let Step::Linear(constant, terms) = &self.steps[node] {
            terms.is_empty().then(|| constant.clone())
        } else {
            None
        }
    }

    pub fn linear(&mut self, mut constant: Rational, terms: impl IntoIterator<Item = (Node, Rational)>) -> Node {
        let mut sums = std::collections::BTreeMap::<Node, Rational>::new();
        for (node, factor) in terms {
            match self.constant_of(node) {
                Some(value) => constant += value * factor,
                None => *sums.entry(node).or_default() += factor,
            }
        }
        let terms: Vec<_> = sums.into_iter().filter(|term| !term.1.is_zero()).collect();
        match &terms[..] {
            [(node, factor)] if constant.is_zero() && *factor == 1 => *node,
            _ => self.push(Step::Linear(constant, terms)),
        }
    }

    fn product(&mut self, a: Node, b: Node) -> Node {
        // Constants of the input are never multiplied together here, for their size could explode.
        match [(a, b), (b, a)]
            .into_iter()
            .find_map(|(a, b)| Some((b, self.constant_of(a).filter(|_| self.degrees[b] > 0)?)))
        {
            Some(term) => self.linear(Rational::new(), [term]),
            None => self.push(Step::Product(a.min(b), a.max(b))),
        }
    }

    /// The exponent is positive.
    fn power(&mut self, base: Node, exponent: u32) -> Node {
        (0..exponent.ilog2()).rev().fold(base, |power, bit| {
            let square = self.product(power, power);
            if exponent >> bit & 1 == 1 { self.product(square, base) } else { square }
        })
    }

    /// The node of each sum of the program, given those of its variables.
    pub fn add_program(&mut self, program: &Program, variables: &[Node]) -> Vec<Node> {
        let mut sums = Vec::new();
        let one = self.linear(1.into(), []);
        for sum in &program.sums {
            let mut terms = Vec::new();
            for term in &sum.terms {
                let base = |&Power { base, exponent }: &Power| match base {
                    Base::Variable(index) => (variables[index as usize], exponent),
                    Base::Sum(index) => (sums[index as usize], exponent),
                };
                let mut powers: Vec<(Node, u32)> =
                    program.powers(term).iter().map(base).filter(|power| power.1 > 0).collect();
                powers.sort_unstable();
                let factors: Vec<Node> =
                    powers.into_iter().map(|(base, exponent)| self.power(base, exponent)).collect();
                terms.push((
                    factors.into_iter().reduce(|a, b| self.product(a, b)).unwrap_or(one),
                    term.coefficient.clone().into_rational(),
                ));
            }
            sums.push(self.linear(Rational::new(), terms));
        }
        sums
    }

    /// The partial derivatives by the first `inputs`, at a few times the cost of the node (Baur and Strassen 1983).
    pub fn gradient(&mut self, node: Node, inputs: usize) -> Vec<Node> {
        let mut adjoints = vec![Vec::new(); node + 1];
        let mut gradient = vec![self.linear(Rational::new(), []); inputs];
        adjoints[node].push((self.linear(1.into(), []), Rational::from(1)));
        while let Some(terms) = adjoints.pop() {
            if terms.is_empty() || self.degrees[adjoints.len()] == 0 {
                continue;
            }
            let adjoint = self.linear(Rational::new(), terms);
            match self.steps[adjoints.len()].clone() {
                Step::Input(index) => gradient[index] = adjoint,
                Step::Linear(_, terms) => {
                    terms.into_iter().for_each(|(child, factor)| adjoints[child].push((adjoint, factor)))
                }
                Step::Product(a, b) => [(a, b), (b, a)]
                    .into_iter()
                    .for_each(|(child, other)| adjoints[child].push((self.product(adjoint, other), 1.into()))),
            }
        }
        gradient
    }

    /// Whether no denominator is a multiple of p.
    pub fn is_defined_modulo(&self, p: &rug::Integer) -> bool {
        let is_defined = |c: &Rational| !c.denom().is_divisible(p);
        self.steps.iter().all(|step| !matches!(step, Step::Linear(constant, terms) if !is_defined(constant) || !terms.iter().all(|term| is_defined(&term.1))))
    }

    /// The values of the `wanted` nodes. Inputs that are not given are zero.
    pub fn evaluate<R: CoefficientField>(
        &self,
        domain: &Domain<'_, R>,
        inputs: &[Poly<R>],
        wanted: &[Node],
    ) -> Vec<Poly<R>> {
        let end = wanted.iter().max().map_or(0, |last| last + 1);
        let operands = |node: Node| match &self.steps[node] {
            Step::Input(_) => Vec::new(),
            Step::Linear(_, terms) => terms.iter().map(|term| term.0).collect(),
            Step::Product(a, b) => vec![*a, *b],
        };
        // Each value is dropped after the last step that needs it.
        let mut last_use: Vec<Option<Node>> = vec![None; end];
        wanted.iter().for_each(|&node| last_use[node] = Some(end));
        for node in (0..end).rev() {
            if last_use[node].is_some() {
                operands(node).into_iter().for_each(|operand| _ = last_use[operand].get_or_insert(node));
            }
        }
        let ring = domain.ring;
        let mut values = vec![Vec::new(); end];
        for node in (0..end).filter(|&node| last_use[node].is_some()) {
            values[node] = match &self.steps[node] {
                Step::Input(index) => inputs.get(*index).cloned().unwrap_or_default(),
                Step::Product(a, b) => (domain.multiply)(&values[*a], &values[*b]),
                Step::Linear(constant, terms) => {
                    let mut sum = Vec::new();
                    for (value, factor) in
                        terms.iter().map(|(node, factor)| (&values[*node], factor)).chain([(&domain.one, constant)])
                    {
                        sum.resize(sum.len().max(value.len()), R::Element::default());
                        ring.subtract_multiple(&mut sum, &ring.negative(&ring.embed(factor)), value);
                    }
                    trimmed(sum)
                }
            };
            operands(node)
                .into_iter()
                .filter(|&operand| last_use[operand] == Some(node))
                .for_each(|operand| values[operand] = Vec::new());
        }
        wanted.iter().map(|&node| values[node].clone()).collect()
    }

    /// The values at the roots of a monic polynomial, where the inputs are polynomials in them.
    pub fn modulo<R: CoefficientField>(
        &self,
        quotient: &QuotientRing<'_, R>,
        inputs: &[Poly<R>],
        wanted: &[Node],
    ) -> Vec<Poly<R>> {
        let domain = Domain {
            ring: quotient.field,
            one: vec![quotient.field.one()],
            multiply: &|f, g| trimmed(quotient.multiply(f, g)),
        };
        self.evaluate(&domain, inputs, wanted)
    }
}
