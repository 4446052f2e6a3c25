//! Expands a straight-line program into polynomials.

use rayon::prelude::*;

use super::estimate::Estimator;
use super::{Base, Number, Power, Program, Sum, Term};
use crate::field::{Arithmetic, BigModulus, Element, Field, Rationals};
use crate::poly::{Coefficients, Exponent, Monomials, Polynomial, TermOrder, degree};

/// The polynomials of the sums `wanted`, which no other sum uses. The program has passed the estimate,
/// or else this is a trial, and gives `None` where a sum may be too large.
pub fn expand(
    program: Program,
    wanted: &[u32],
    variables: usize,
    field: &Field,
    term_order: &TermOrder,
    is_trial: bool,
) -> Option<Vec<Polynomial>> {
    let trial = is_trial.then(|| Estimator::for_trial(variables, !field.is_finite()));
    match field.small_prime() {
        None if field.is_finite() => {
            let big = BigModulus(field.characteristic().clone());
            let element = |number: Number| big.embed(&number.into_rational());
            let wrap =
                |values: Vec<rug::Integer>| Coefficients::Rationals(values.into_iter().map(Into::into).collect());
            Expander { field: &big, element, variables, term_order }.run(program, wanted, trial, wrap)
        }
        None => {
            let expander = Expander { field: &Rationals, element: Number::into_rational, variables, term_order };
            expander.run(program, wanted, trial, Coefficients::Rationals)
        }
        Some(zp) => {
            let element = |number: Number| match number {
                Number::Small(value) => zp.signed(value),
                Number::Large(value) => zp.rational(&value).expect("the parser checks denominators"),
            };
            Expander { field: &zp, element, variables, term_order }.run(program, wanted, trial, Coefficients::Residues)
        }
    }
}

/// Terms in any order.
#[derive(Clone)]
struct Terms<E> {
    exponents: Vec<Exponent>,
    coefficients: Vec<E>,
}

impl<E> Default for Terms<E> {
    fn default() -> Self {
        Self { exponents: Vec::new(), coefficients: Vec::new() }
    }
}

struct Expander<'a, F, C> {
    field: &'a F,
    element: C,
    variables: usize,
    term_order: &'a TermOrder,
}

impl<F: Arithmetic, C: Fn(Number) -> F::Element + Sync> Expander<'_, F, C> {
    fn run(
        &self,
        Program { sums, powers }: Program,
        wanted: &[u32],
        mut trial: Option<Estimator>,
        wrap: fn(Vec<F::Element>) -> Coefficients,
    ) -> Option<Vec<Polynomial>> {
        let mut pending: Vec<Option<Sum>> = sums.into_iter().map(Some).collect();
        let mut done = Vec::new();
        let mut is_wanted = vec![false; pending.len()];
        wanted.iter().for_each(|&index| is_wanted[index as usize] = true);
        for (slot, is_wanted) in pending.iter_mut().zip(is_wanted) {
            if let Some(estimator) = &mut trial {
                estimator.admit(slot.as_ref()?, &powers).ok()?;
            }
            let terms = slot.take_if(|_| !is_wanted).map_or_else(Terms::default, |sum| self.sum(sum, &powers, &done));
            trial.iter_mut().for_each(|estimator| estimator.correct(terms.coefficients.len()));
            done.push(terms);
        }
        let outputs: Vec<Sum> = wanted.iter().filter_map(|&index| pending[index as usize].take()).collect();
        let polynomial = |sum: Sum| {
            let Terms { exponents, coefficients } = self.sum(sum, &powers, &done);
            Polynomial::from_exponents(
                self.variables,
                exponents.into_iter().map(u32::from).collect(),
                wrap(coefficients),
            )
        };
        Some(outputs.into_par_iter().map(polynomial).collect())
    }

    fn sum(&self, sum: Sum, powers: &[Power], earlier: &[Terms<F::Element>]) -> Terms<F::Element> {
        let count = sum.terms.len();
        let mut terms =
            Terms { exponents: Vec::with_capacity(count * self.variables), coefficients: Vec::with_capacity(count) };
        for Term { coefficient, powers: range } in sum.terms {
            self.append(
                &mut terms,
                (self.element)(coefficient),
                &powers[range.start as usize..range.end as usize],
                earlier,
            );
        }
        self.collected(terms)
    }

    fn monomial<'t>(&self, exponents: &'t [Exponent], index: usize) -> &'t [Exponent] {
        &exponents[index * self.variables..][..self.variables]
    }

    /// The estimate has shown that no exponent overflows.
    fn append(
        &self,
        terms: &mut Terms<F::Element>,
        coefficient: F::Element,
        powers: &[Power],
        sums: &[Terms<F::Element>],
    ) {
        let start = terms.exponents.len();
        let mut factors = Vec::new();
        terms.exponents.resize(start + self.variables, 0);
        for &Power { base, exponent } in powers {
            match base {
                Base::Variable(index) => terms.exponents[start + index as usize] += exponent as Exponent,
                Base::Sum(index) => factors.push((&sums[index as usize], exponent)),
            }
        }
        if factors.is_empty() {
            return terms.coefficients.push(coefficient);
        }
        let mut product = Terms { exponents: terms.exponents.split_off(start), coefficients: vec![coefficient] };
        for (base, exponent) in factors.into_iter().filter(|factor| factor.1 > 0) {
            product = self.product(&product, &(1..exponent).fold(base.clone(), |power, _| self.product(&power, base)));
        }
        terms.exponents.extend(product.exponents);
        terms.coefficients.extend(product.coefficients);
    }

    fn product(&self, f: &Terms<F::Element>, g: &Terms<F::Element>) -> Terms<F::Element> {
        let mut table = Monomials::new(self.variables);
        let mut coefficients = Vec::<F::Element>::new();
        let keyed = |terms| Self::keyed(self, &table, terms);
        let left = keyed(f);
        let right = keyed(g);
        for (&(a, a_degree), x) in left.iter().zip(&f.coefficients) {
            for (&(b, b_degree), y) in right.iter().zip(&g.coefficients) {
                match coefficients.get_mut(table.insert_product(a, b, a_degree + b_degree) as usize) {
                    Some(sum) => self.field.add_product(sum, x, y),
                    None => coefficients.push(self.field.product(x, y)),
                }
            }
        }
        Terms { exponents: table.into_exponents(), coefficients }
    }

    fn keyed<'t>(&self, table: &Monomials, terms: &'t Terms<F::Element>) -> Vec<(crate::poly::Operand<'t>, u32)> {
        (0..terms.coefficients.len())
            .map(|i| self.monomial(&terms.exponents, i))
            .map(|m| (table.keyed(m), degree(m)))
            .collect()
    }

    /// The terms in decreasing order, with like terms added and zeros dropped.
    fn collected(&self, Terms { exponents, coefficients }: Terms<F::Element>) -> Terms<F::Element> {
        let variables: usize = self.variables;
        let mut order: Vec<u32> = (0..coefficients.len() as u32).collect();
        let monomial = |i: u32| &exponents[i as usize * variables..][..variables];
        let highest = order.iter().map(|&i| degree(monomial(i))).max().unwrap_or(0);
        self.term_order.sort_decreasing(&mut order, highest.into(), &monomial);
        let mut sorted =
            Terms { exponents: Vec::with_capacity(exponents.len()), coefficients: Vec::with_capacity(order.len()) };
        let mut coefficients: Vec<Option<F::Element>> = coefficients.into_iter().map(Some).collect();
        for like in order.chunk_by(|&a, &b| monomial(a) == monomial(b)) {
            let sum =
                like.iter().filter_map(|&i| coefficients[i as usize].take()).reduce(|a, b| self.field.sum(&a, &b));
            if let Some(sum) = sum.filter(|sum| !sum.vanishes()) {
                sorted.exponents.extend_from_slice(monomial(like[0]));
                sorted.coefficients.push(sum);
            }
        }
        sorted
    }
}
