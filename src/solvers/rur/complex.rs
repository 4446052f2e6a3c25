//! From a parametrization over Q to the list of complex solutions.

use rayon::prelude::*;
use rug::{Integer, Rational};

use super::RationalParametrization;
use super::enclose::{Approximation, CoordinateMap};
use super::rational_values::Recogniser;
use crate::context::Context;
use crate::error::Result;
use crate::field::Rationals;
use crate::isolate::refine::{Factor, Root};
use crate::isolate::{isolate, rational_roots};
use crate::modular::Primes;
use crate::options::Options;
use crate::poly::{Polynomial, Sparse};
use crate::results::{Counts, Solution};
use crate::solvers::listing::exact_coordinate;
use crate::solvers::listing::{in_order, overlapping, with_conjugate};
use crate::univariate::integer;
use crate::univariate::is_square_free;

/// The roots of the eliminant, each with the multiplicity of its solution.
pub struct ComplexRoots<'a> {
    parametrization: &'a RationalParametrization,
    rational: Vec<(Rational, usize)>,
    /// The real ones and one of each conjugate pair, with the index of their factor.
    irrational: Vec<(Root, usize)>,
    /// The factors without their rational roots.
    factors: Vec<(Factor, usize)>,
    /// The product of those.
    irrational_part: Vec<Integer>,
}

impl<'a> ComplexRoots<'a> {
    pub fn new(parametrization: &'a RationalParametrization, context: Context<'_>) -> Result<Self> {
        context.phase("root isolation");
        let mut all = Self {
            parametrization,
            rational: Vec::new(),
            irrational: Vec::new(),
            factors: Vec::new(),
            irrational_part: vec![1.into()],
        };
        for (factor, multiplicity) in &parametrization.factors {
            let (rational, rest) = rational_roots::split_off(factor, context)?;
            all.rational.extend(rational.into_iter().map(|root| (root, *multiplicity)));
            if let [_, .., lead] = &rest[..] {
                let factor = Factor::new(&rest);
                let index = all.factors.len();
                all.irrational.extend(isolate(&factor.value, lead, context)?.into_iter().map(|root| (root, index)));
                all.factors.push((factor, *multiplicity));
                all.irrational_part = integer::multiply(&all.irrational_part, &rest);
            }
        }
        Ok(all)
    }

    /// The form has rational coefficients and separates, so real roots give the real solutions.
    pub fn counts(&self) -> Counts {
        let real = self.rational.len() + self.irrational.iter().filter(|(root, _)| root.is_real).count();
        Counts { real_count: Some(real), ..self.parametrization.counts() }
    }

    pub fn solutions(mut self, options: &Options, context: Context<'_>) -> Result<Vec<Solution>> {
        context.phase("coordinates");
        let map = CoordinateMap::new(self.parametrization);
        self.irrational.retain(|(root, _)| root.is_real || !options.real_only);
        let multiplicities: Vec<usize> = self.irrational.iter().map(|(_, factor)| self.factors[*factor].1).collect();
        let approximate = |(root, factor): (Root, usize)| {
            context.check_cancelled()?;
            Approximation::new(&self.factors[factor].0, root, &map, options.digits)
        };
        let mut approximations: Vec<Approximation<'_>> =
            self.irrational.into_par_iter().with_max_len(1).map(approximate).collect::<Result<_>>()?;
        context.phase("rational coordinates");
        Recogniser { map: &map, eliminant: &self.irrational_part, context }.run(&mut approximations)?;

        context.phase("decimals");
        let exact =
            self.rational.par_iter().map(|(root, multiplicity)| (Source::Exact(map.at_rational(root)), *multiplicity));
        let approximate = approximations
            .into_par_iter()
            .map(|approximation| Source::Approximate(Box::new(approximation)))
            .zip(multiplicities);
        let mut entries: Vec<Entry<'_>> = exact
            .chain(approximate)
            .map(|(source, multiplicity)| Entry { source, multiplicity, digits: options.digits, printed: Vec::new() })
            .collect();
        loop {
            context.check_cancelled()?;
            entries.par_iter_mut().filter(|entry| entry.printed.is_empty()).try_for_each(|entry| entry.print(&map))?;
            let crowded = overlapping(entries.iter().map(|entry| &entry.printed[..]));
            if crowded.is_empty() {
                break;
            }
            for i in crowded {
                entries[i].digits += entries[i].digits / 2 + 1;
                entries[i].printed.clear();
            }
        }
        Ok(in_order(entries.into_iter().flat_map(|entry| entry.printed).collect()))
    }
}

enum Source<'a> {
    Exact(Vec<Rational>),
    Approximate(Box<Approximation<'a>>),
}

/// A real solution or a conjugate pair, with the digits that it is printed to.
struct Entry<'a> {
    source: Source<'a>,
    multiplicity: usize,
    digits: u32,
    printed: Vec<Solution>,
}

impl Entry<'_> {
    fn print(&mut self, map: &CoordinateMap<'_>) -> Result<()> {
        let (is_real, coordinates) = match &mut self.source {
            Source::Exact(values) => (true, values.iter().map(|x| exact_coordinate(x, self.digits)).collect()),
            Source::Approximate(approximation) => {
                (approximation.root.is_real, approximation.coordinates(map, self.digits)?)
            }
        };
        self.printed = with_conjugate(self.multiplicity, is_real, coordinates);
        Ok(())
    }
}

impl RationalParametrization {
    /// That of the roots of a polynomial in one variable over Q, if a prime shows that they are simple.
    pub fn if_square_free(f: &Polynomial, context: Context<'_>) -> Option<Self> {
        let dense = Sparse::from_polynomial(&Rationals, f, 1).primitive().0.to_dense(0);
        let zp = Primes::new(context.random()).next()?;
        let image = integer::residues(&dense, &zp);
        (image.len() == dense.len() && is_square_free(&zp, &image)).then(|| Self::of_roots(dense))
    }
}
