//! Exact operations on ideals whose bases are known, for the thousands of small ones in a decomposition.
//!
//! F4 starts each basis afresh, and over Q it runs for several primes. Here only the pairs with the new
//! generators are reduced, once, in the field itself. No choice is random, so each result is proved,
//! unless fractions swell and [`lifting`] takes over. It does not where a proof is asked for.
//!
//! Intersections and quotients are kernels, found in a module with the unit vectors e > f (Caboara and
//! Traverso 1998). The multiples of f in the span of A (e + f) and B e are (A ∩ B) f. Those in the span of
//! g e + f, I e and I f are (I : g) f. An ideal that multiplies both vectors is listed once, with neither.

mod buchberger;
mod lifting;
mod monomial;
mod scalars;

use buchberger::{Buchberger, Row, Trace, too_high};
use monomial::{Layout, Monomial, bytes_for};
use scalars::{Fractions, Scalars};

use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::ideal::Ideal;
use crate::poly::Polynomial;

pub use scalars::gcd;

/// What to do with an ideal. Unless it says otherwise, the ideal's generators are a monic basis for
/// grevlex, and the result is a reduced one.
#[derive(Clone, Copy)]
pub enum Operation<'a> {
    Sum(&'a [Polynomial]),
    Saturation(&'a Polynomial),
    Colon(&'a Polynomial),
    /// Of two larger ideals. The second list is a basis.
    Intersection(&'a [Polynomial], &'a [Polynomial]),
    /// From any generators, the basis for grevlex on so many first variables and then on the rest.
    BlockBasis(usize),
    /// The remainder of each polynomial times the factor, if there is one.
    Remainders(&'a [Polynomial], Option<&'a Polynomial>),
}

impl<'a> Operation<'a> {
    /// The number of variables that it puts before those of the ideal.
    fn helpers(self) -> usize {
        match self {
            Self::Saturation(_) => 1,
            Self::Colon(_) | Self::Intersection(..) => 2,
            _ => 0,
        }
    }

    /// The polynomials that it takes besides the ideal.
    fn operands(self) -> impl Iterator<Item = &'a Polynomial> {
        let (list, more): (&[Polynomial], &[Polynomial]) = match self {
            Self::Sum(more) => (more, &[]),
            Self::Saturation(g) | Self::Colon(g) => (std::slice::from_ref(g), &[]),
            Self::Intersection(first, second) => (first, second),
            Self::BlockBasis(_) => (&[], &[]),
            Self::Remainders(list, factor) => (list, factor.map_or(&[], std::slice::from_ref)),
        };
        list.iter().chain(more)
    }

    /// `None` if the field, the number of variables or a degree is too large.
    pub fn apply(self, ideal: &Ideal, context: Context<'_>) -> Result<Option<Vec<Polynomial>>> {
        let trace = &mut Trace::default();
        let outcome = match ideal.field.small_prime() {
            Some(zp) => self.in_field(&zp, ideal, trace, context),
            None if ideal.field.is_finite() => return Ok(None),
            None => {
                let fractions = Fractions::new(!context.certifies() && !matches!(self, Self::Remainders(..)));
                match self.in_field(&fractions, ideal, trace, context) {
                    Err(error) if error.kind() == ErrorKind::Limit && fractions.has_swollen() => {
                        lifting::lifted(self, ideal, context)
                    }
                    outcome => outcome,
                }
            }
        };
        match outcome {
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    fn in_field<S: Scalars>(
        self,
        scalars: &S,
        ideal: &Ideal,
        trace: &mut Trace,
        context: Context<'_>,
    ) -> Result<Vec<Polynomial>> {
        match bytes_for(ideal.variables + self.helpers()).div_ceil(8) {
            ..=2 => Ring::<S, 2>::new(scalars, ideal, self, context).apply(self, trace),
            3..=4 => Ring::<S, 4>::new(scalars, ideal, self, context).apply(self, trace),
            5..=8 => Ring::<S, 8>::new(scalars, ideal, self, context).apply(self, trace),
            _ => Err(Error::limit("a monomial does not fit in eight words")),
        }
    }
}

/// The ring of an ideal, with the helper variables of an operation.
struct Ring<'a, S, const WORDS: usize> {
    scalars: &'a S,
    ideal: &'a Ideal,
    helpers: usize,
    layout: Layout<WORDS>,
    context: Context<'a>,
}

impl<'a, S: Scalars, const WORDS: usize> Ring<'a, S, WORDS> {
    fn new(scalars: &'a S, ideal: &'a Ideal, operation: Operation<'_>, context: Context<'a>) -> Self {
        let helpers = operation.helpers();
        let split = if let Operation::BlockBasis(split) = operation { split } else { helpers };
        Self { scalars, ideal, helpers, layout: Layout::new(helpers + ideal.variables, split), context }
    }

    fn helper(&self, index: usize) -> Result<Monomial<WORDS>> {
        self.layout.pack(index, &[1]).ok_or_else(too_high)
    }

    /// `f` times a monomial in the helpers.
    fn row(&self, f: &Polynomial, factor: Monomial<WORDS>) -> Result<Row<S, WORDS>> {
        let term = |(exponents, value)| {
            Ok((self.layout.pack(self.helpers, exponents).ok_or_else(too_high)?.times(&factor), value))
        };
        f.exponents().zip(self.scalars.read(&f.coefficients)).map(term).collect()
    }

    fn rows(&self, list: &[Polynomial], factor: Monomial<WORDS>) -> Result<Vec<Row<S, WORDS>>> {
        list.iter().map(|f| self.row(f, factor)).collect()
    }

    fn polynomial(&self, row: Row<S, WORDS>) -> Polynomial {
        let mut exponents = Vec::with_capacity(row.len() * self.ideal.variables);
        row.iter().for_each(|term| exponents.extend(self.layout.unpack(self.helpers, term.0)));
        let values = row.into_iter().map(|term| term.1).collect();
        Polynomial::from_exponents(self.ideal.variables, exponents, self.scalars.write(values))
    }

    fn start(&self, basis: Vec<Row<S, WORDS>>) -> Buchberger<'_, S, WORDS> {
        Buchberger::new(self.scalars, &self.layout, basis, self.helpers == 2, self.context)
    }

    fn apply(&self, operation: Operation<'_>, trace: &mut Trace) -> Result<Vec<Polynomial>> {
        let one = Monomial::ONE;
        let mut own = self.rows(&self.ideal.generators, one)?;
        let basis = match operation {
            Operation::Remainders(list, factor) => return self.remainders(own, list, factor),
            Operation::Sum(more) => self.start(own).complete(&self.rows(more, one)?, trace)?,
            Operation::BlockBasis(_) => self.start(Vec::new()).complete(&own, trace)?,
            Operation::Saturation(g) => {
                // The helper is the inverse of g (Rabinowitsch 1930).
                let mut inverse = self.row(g, self.helper(0)?)?;
                inverse.push((one, self.scalars.integer(-1)));
                let mut basis = self.start(own).complete(&[inverse], trace)?;
                basis.retain(|row| self.layout.first_degree(&row[0].0) == 0);
                basis
            }
            Operation::Colon(g) => {
                let mut graph = self.row(g, self.helper(0)?)?;
                graph.push((self.helper(1)?, self.scalars.integer(1)));
                self.kernel(own, &[graph], trace)?
            }
            Operation::Intersection(first, second) => {
                let mut targets = self.rows(second, self.helper(0)?)?;
                targets.retain(|target| !own.iter().any(|row| row[0].0.divides(&target[0].0)));
                own.extend(targets);
                let doubled = |f| Ok([self.row(f, self.helper(0)?)?, self.row(f, self.helper(1)?)?].concat());
                self.kernel(own, &first.iter().map(doubled).collect::<Result<Vec<_>>>()?, trace)?
            }
        };
        let reduced = Buchberger::reduced(self.scalars, &self.layout, basis, self.context)?;
        Ok(reduced.into_iter().map(|row| self.polynomial(row)).collect())
    }

    fn remainders(
        &self,
        basis: Vec<Row<S, WORDS>>,
        list: &[Polynomial],
        factor: Option<&Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let factor = match factor {
            Some(factor) => self.row(factor, Monomial::ONE)?,
            None => vec![(Monomial::ONE, self.scalars.integer(1))],
        };
        let mut divider = self.start(basis);
        let remainder = |f| Ok(self.polynomial(divider.remainder_of_product(&factor, &self.row(f, Monomial::ONE)?)?));
        list.iter().map(remainder).collect()
    }

    /// A basis of the polynomials whose product with the second unit vector is in the module.
    fn kernel(
        &self,
        basis: Vec<Row<S, WORDS>>,
        more: &[Row<S, WORDS>],
        trace: &mut Trace,
    ) -> Result<Vec<Row<S, WORDS>>> {
        let first = self.helper(0)?;
        let second = self.helper(1)?;
        let mut basis = self.start(basis).complete(more, trace)?;
        basis.retain(|row| !first.divides(&row[0].0));
        for term in basis.iter_mut().flatten().filter(|term| second.divides(&term.0)) {
            term.0 = term.0.over(&second);
        }
        Ok(basis)
    }
}
