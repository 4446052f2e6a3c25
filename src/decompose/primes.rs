//! The minimal primes of any ideal (Gianni, Trager and Zacharias), splitting on factors early.
//!
//! With a largest set of independent variables u as parameters, an ideal has finitely many solutions
//! over K(u). It is prime there if one element has an irreducible polynomial of their number as degree.

use rand::Rng;
use rug::Rational;

use super::finite_parts;
use crate::context::{Context, Random};
use crate::error::{Error, Result};
use crate::factor::{Factoring, Job};
use crate::field::Rationals;
use crate::groebner::hilbert::dimension_and_degree;
use crate::ideal::Ideal;
use crate::poly::{Exponent, Polynomial, Sparse, System, TermOrder};
use crate::univariate::with_base_field;

/// The distinct irreducible factors, and whether that is the polynomial itself.
fn factors(ideal: &Ideal, f: &Polynomial, context: Context<'_>) -> Result<(Vec<Polynomial>, bool)> {
    if f.degree() <= 1 {
        return Ok((Some(f.clone()).filter(|f| f.degree() == 1).into_iter().collect(), true));
    }
    let ring = System::over(&ideal.field, vec![String::new(); ideal.variables]);
    with_base_field!(&ideal.field, |field| {
        let found = field
            .factors(&Sparse::from_polynomial(&field, f, ideal.variables), Job { context, by_berlekamp: false })?;
        Ok((found.iter().map(|factor| factor.0.to_polynomial(&field, &ring)).collect(), matches!(found[..], [(_, 1)])))
    })
}

/// Whether each variable is in a largest set in which no lead of the reduced ideal lies. Later ones are preferred.
pub(super) fn independent_set(ideal: &Ideal) -> Vec<bool> {
    let mut leads: Vec<Vec<Exponent>> =
        ideal.generators.iter().map(|f| f.lead().iter().map(|&e| e.min(1) as Exponent).collect()).collect();
    let dimension = ideal.size().0;
    let mut is_chosen = vec![false; ideal.variables];
    for variable in (0..ideal.variables).rev() {
        // A parameter is a unit. It then counts as a free variable, so a largest set keeps the dimension.
        let inverted: Vec<Vec<Exponent>> =
            leads.iter().map(|lead| [&lead[..variable], &[0], &lead[variable + 1..]].concat()).collect();
        if dimension_and_degree(ideal.variables, &inverted.iter().map(Vec::as_slice).collect::<Vec<_>>()).0 == dimension
        {
            leads = inverted;
            is_chosen[variable] = true;
        }
    }
    is_chosen
}

/// An ideal over the field of fractions of some of its variables, the parameters, which come last here.
pub(super) struct Generic {
    /// The generators are a basis for an order that eliminates the unknowns.
    ideal: Ideal,
    unknowns: usize,
    /// The place here of each variable.
    places: Vec<usize>,
}

impl Generic {
    pub fn new(ideal: &Ideal, is_parameter: &[bool], context: Context<'_>) -> Result<Self> {
        let mut sources: Vec<usize> = (0..ideal.variables).collect();
        let mut places: Vec<usize> = (0..ideal.variables).collect();
        sources.sort_by_key(|&i| is_parameter[i]);
        places.sort_by_key(|&place| sources[place]);
        let unknowns = is_parameter.iter().filter(|&&is_parameter| !is_parameter).count();
        let (basis, _) = ideal
            .permuted(&sources)
            .basis(&TermOrder::Grevlex.after_eliminating(unknowns, ideal.variables - unknowns), context)?;
        Ok(Self { ideal: ideal.sibling(ideal.variables, basis), unknowns, places })
    }

    /// The elements that form a minimal basis over the parameters.
    fn minimal(&self) -> Vec<&Polynomial> {
        let divides =
            |f: &Polynomial, g: &Polynomial| f.lead().iter().zip(g.lead()).take(self.unknowns).all(|(a, b)| a <= b);
        self.ideal.generators.iter().fold(Vec::new(), |mut kept: Vec<&Polynomial>, g| {
            kept.extend((!kept.iter().any(|f| divides(f, g))).then_some(g));
            kept
        })
    }

    /// The number of solutions.
    fn degree(&self) -> u64 {
        let leads: Vec<Vec<Exponent>> =
            self.minimal().iter().map(|f| f.lead()[..self.unknowns].iter().map(|&e| e as Exponent).collect()).collect();
        dimension_and_degree(self.unknowns, &leads.iter().map(Vec::as_slice).collect::<Vec<_>>())
            .1
            .to_u64()
            .unwrap_or(u64::MAX)
    }

    fn leading_coefficient(&self, f: &Polynomial) -> Polynomial {
        let terms = f.terms().take_while(|term| term.1[..self.unknowns] == f.lead()[..self.unknowns]);
        Polynomial::from_terms(
            self.ideal.variables,
            &self.ideal.field,
            terms.map(|(c, m)| (c, [&vec![0; self.unknowns], &m[self.unknowns..]].concat())),
        )
    }

    /// The irreducible factors of the leading coefficients, in the variables of the ideal. Saturating
    /// by them drops all components on which the parameters are not free.
    pub fn denominators(&self, context: Context<'_>) -> Result<Vec<Polynomial>> {
        let mut found = Vec::new();
        for f in self.minimal() {
            let new =
                factors(&self.ideal, &self.leading_coefficient(f), context)?.0.into_iter().map(|g| self.restored(&g));
            found.extend(new.filter(|g| !found.contains(g)).collect::<Vec<_>>());
        }
        found.sort_by_key(|g| (g.degree(), g.support.len()));
        Ok(found)
    }

    fn restored(&self, f: &Polynomial) -> Polynomial {
        f.permuted(&self.places).sorted(&TermOrder::Grevlex)
    }

    /// Whether the solutions at random values of the parameters are one orbit, with none lost.
    /// A factorization over the parameters would survive there, so that proves a prime.
    fn has_irreducible_fibre(&self, random: &mut Random, context: Context<'_>) -> Result<bool> {
        let ideal = &self.ideal;
        let fibre = self.ideal.sibling(self.unknowns, []);
        let values: Vec<Rational> =
            (self.unknowns..ideal.variables).map(|_| random.random_range(-60..=60).into()).collect();
        let specialised = |f: &Polynomial| {
            let mut sum = Sparse::new(self.unknowns, []);
            for (c, monomial) in f.terms() {
                let value = values
                    .iter()
                    .zip(&monomial[self.unknowns..])
                    .map(|(x, &e)| rug::ops::Pow::pow(x.clone(), e))
                    .product();
                sum.add_product(&Rationals, monomial[..self.unknowns].to_vec(), &c, &value);
            }
            fibre.polynomial(&sum)
        };
        if self.minimal().into_iter().any(|f| specialised(&self.leading_coefficient(f)).is_zero()) {
            return Ok(false);
        }
        let parts =
            finite_parts(&fibre.plus(self.minimal().into_iter().map(specialised)), context)?.unwrap_or_default();
        Ok(matches!(&parts[..], [only] if only.prime.size().1 == self.degree()))
    }

    /// The factors of the minimal polynomial of `element`, with the element put in, if they split the
    /// ideal. Otherwise its degree.
    fn split_by(&self, element: &Polynomial, context: Context<'_>) -> Result<Result<Vec<Polynomial>, u64>> {
        let variables = self.ideal.variables;
        let unknowns = self.unknowns;
        let sources: Vec<usize> = (0..unknowns).chain([usize::MAX]).chain(unknowns..variables).collect();
        let wide = self.ideal.permuted(&sources);
        let graph = wide
            .plus([wide.combination(&element.permuted(&sources), &(-1).into(), &wide.variable(unknowns))])
            .eliminated(unknowns, context)?;
        // The parameters are independent, so the gcd of the relations is a multiple of the minimal polynomial.
        let (relations, _) = graph.basis(&TermOrder::Grevlex.after_eliminating(1, variables - unknowns), context)?;
        let relation = relations.first().ok_or_else(crate::ideal::failed_check)?;
        let (found, is_irreducible) = factors(&graph, relation, context)?;
        if is_irreducible {
            return Ok(Err(relation.lead()[0].into()));
        }
        let parameters: Vec<usize> = std::iter::repeat_n(usize::MAX, unknowns).chain(1..graph.variables).collect();
        let substituted = |g: &Polynomial| {
            let horner = |value: Polynomial, c: &Sparse<Rational>| {
                Ok(self.ideal.combination(
                    &self.ideal.product(&value, element)?,
                    &1.into(),
                    &graph.polynomial(c).permuted(&parameters),
                ))
            };
            Ok(self.restored(
                &graph
                    .sparse(g)
                    .coefficients(0)
                    .iter()
                    .rev()
                    .try_fold(self.ideal.polynomial(&Sparse::new(variables, [])), horner)?,
            ))
        };
        found.iter().map(substituted).collect::<Result<_>>().map(Ok)
    }

    /// Polynomials outside the ideal, one of which vanishes at each solution. None if it is prime over the parameters.
    fn splitters(&self, context: Context<'_>) -> Result<Vec<Polynomial>> {
        const FIBRES: usize = 3;
        const RANDOM_ELEMENTS: i64 = 24;
        let ideal = &self.ideal;
        let mut random = context.salted(&self.ideal.generators).random();
        let degree = self.degree();
        for _ in 0..FIBRES {
            if degree == 1 || self.has_irreducible_fibre(&mut random, context)? {
                return Ok(Vec::new());
            }
        }
        for f in self.minimal() {
            if let (found, false) = factors(ideal, f, context)? {
                return Ok(found.iter().map(|g| self.restored(g)).collect());
            }
        }
        // A small field has few forms, so later elements have powers of the parameters as coefficients.
        let mut drawn = |round: i64| {
            let term = |i: usize| {
                let mut monomial = vec![0; ideal.variables];
                monomial[i] = 1;
                monomial[random.random_range(self.unknowns..ideal.variables)] =
                    random.random_range(0..=round as u32 / 6);
                (monomial, Rational::from(random.random_range(-2 * round..=2 * round)))
            };
            ideal.polynomial(&Sparse::new(ideal.variables, (0..self.unknowns).map(term)))
        };
        let is_linear = |&i: &usize| {
            self.minimal().iter().any(|f| f.lead()[i] == 1 && f.lead()[..self.unknowns].iter().sum::<u32>() == 1)
        };
        // Elements in few variables have short polynomials, and often split the ideal already.
        let variables: Vec<Polynomial> =
            (0..self.unknowns).rev().filter(|i| !is_linear(i)).map(|i| ideal.variable(i)).collect();
        let pairs = variables.windows(2).map(|pair| ideal.combination(&pair[1], &(-1).into(), &pair[0]));
        for element in variables.iter().cloned().chain(pairs).chain((1..=RANDOM_ELEMENTS).map(&mut drawn)) {
            match self.split_by(&element, context)? {
                Ok(found) => return Ok(found),
                Err(reached) if reached == degree => return Ok(Vec::new()),
                Err(_) => {}
            }
        }
        Err(Error::not_applicable(
            "no element generates a component over its parameters, so it may be inseparable; that case is not handled",
        ))
    }
}

/// The ideal without the components on which the parameters are not free, and the ideals that have those.
pub(super) fn contract(ideal: &Ideal, generic: &Generic, context: Context<'_>) -> Result<(Ideal, Vec<Ideal>)> {
    let mut contracted = ideal.clone();
    let mut dropped = Vec::new();
    for g in generic.denominators(context)? {
        let saturated = contracted.saturation(&g, context)?;
        if saturated.generators != contracted.generators {
            dropped.push(std::mem::replace(&mut contracted, saturated).plus([g]));
        }
    }
    Ok((contracted, dropped))
}

/// What the factors of a basis say of the solutions at which the excluded polynomials do not vanish.
enum Simplified {
    Irreducible,
    /// All of these proper divisors vanish there.
    Implied(Vec<Polynomial>),
    /// One of these does.
    Split(Vec<Polynomial>),
}

fn simplify(ideal: &Ideal, excluded: &[Polynomial], context: Context<'_>) -> Result<Simplified> {
    let mut implied = Vec::new();
    for f in &ideal.generators {
        let (mut found, false) = factors(ideal, f, context)? else { continue };
        found.retain(|g| !excluded.contains(g));
        found.sort_by_key(|g| (g.degree(), g.support.len()));
        match found.len() {
            1 => implied.extend(found),
            0 => return Ok(Simplified::Split(found)),
            _ if implied.is_empty() => return Ok(Simplified::Split(found)),
            _ => break,
        }
    }
    Ok(if implied.is_empty() { Simplified::Irreducible } else { Simplified::Implied(implied) })
}

/// The primes, as reduced ideals, by decreasing dimension.
pub(super) fn minimal_primes(ideal: &Ideal, outer: Context<'_>) -> Result<Vec<Ideal>> {
    // Each ideal comes with polynomials whose zeros other branches take care of.
    let mut pending = vec![(ideal.clone(), Vec::new())];
    let mut primes = Vec::<Ideal>::new();
    let context = outer.nested();
    outer.phase("minimal primes");
    while let Some((ideal, excluded)) = pending.pop() {
        outer.status(format_args!("{} primes, {} branches left", primes.len(), pending.len()));
        let ideal = ideal.reduced(context)?;
        let dimension = ideal.size().0;
        if dimension < 0
            || ideal.divide(&excluded, &TermOrder::Grevlex, context)?.iter().any(Polynomial::is_zero)
            || is_above_one(&ideal, &primes, context)?
        {
            continue;
        }
        let mut branch = |splitters: Vec<Polynomial>| {
            let branches = (0..splitters.len())
                .rev()
                .map(|i| (ideal.plus([splitters[i].clone()]), [&excluded[..], &splitters[..i]].concat()));
            pending.extend(branches);
        };
        match simplify(&ideal, &excluded, context)? {
            Simplified::Irreducible => {}
            Simplified::Implied(divisors) => {
                pending.push((ideal.plus(divisors), excluded));
                continue;
            }
            Simplified::Split(found) => {
                branch(found);
                continue;
            }
        }
        if ideal.generators.iter().filter(|f| f.degree() > 1).count() <= 1 {
            primes.push(ideal);
        } else if dimension == 0 {
            primes.extend(finite_parts(&ideal, context)?.into_iter().flatten().map(|part| part.prime));
        } else {
            let generic = Generic::new(&ideal, &independent_set(&ideal), context)?;
            let splitters = generic.splitters(context)?;
            if splitters.is_empty() {
                let (prime, dropped) = contract(&ideal, &generic, context)?;
                primes.push(prime);
                pending.extend(dropped.into_iter().rev().map(|ideal| (ideal, excluded.clone())));
            } else {
                branch(splitters);
            }
        }
    }
    primes.sort_by_cached_key(|prime| -prime.size().0);
    primes.into_iter().try_fold(Vec::new(), |mut minimal, prime| {
        if !is_above_one(&prime, &minimal, context)? {
            minimal.push(prime);
        }
        Ok(minimal)
    })
}

/// Whether a reduced ideal contains one of the primes.
fn is_above_one(ideal: &Ideal, primes: &[Ideal], context: Context<'_>) -> Result<bool> {
    let all: Vec<Polynomial> = primes.iter().flat_map(|prime| prime.generators.iter().cloned()).collect();
    let remainders = ideal.divide(&all, &TermOrder::Grevlex, context)?;
    let mut rest = &remainders[..];
    Ok(primes
        .iter()
        .any(|prime| rest.split_off(..prime.generators.len()).is_some_and(|own| own.iter().all(Polynomial::is_zero))))
}
