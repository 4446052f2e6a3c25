//! An ideal over the field K(u) of a largest set of independent variables, where it has finitely
//! many solutions, and the test of whether it is prime there (Gianni, Trager and Zacharias 1988).
//!
//! It is prime if one element has an irreducible polynomial of their number as degree. An
//! inseparable algebra may have no such element; [`frobenius`](super::frobenius) reduces that case
//! to the separable one.

use std::collections::BTreeSet;

use rand::Rng;
use rug::{Integer, Rational};

use super::factors::Factors;
use super::operations::{block_basis, eliminated};
use super::{finite_parts, frobenius};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::hilbert::dimension_and_degree;
use crate::ideal::{Ideal, failed_check};
use crate::poly::{Exponent, Polynomial, Sparse, TermOrder, check_degree};
use crate::tuning::{IDLE_FIBRES, IDLE_FIBRES_MODULO_P};

/// What is known of the solutions of an ideal. The polynomials lie outside it.
pub(super) enum Splitting {
    /// There is nothing to split.
    Irreducible,
    /// All of these vanish at each solution.
    Implied(Vec<Polynomial>),
    /// One of these does.
    Split(Vec<Polynomial>),
}

/// What the minimal polynomial of an element is like.
enum MinimalPolynomial {
    Irreducible {
        degree: u64,
        is_separable: bool,
    },
    /// Its factors, with the element put in.
    Reducible(Vec<Polynomial>),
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
    /// The same ideal as it was given, which is the better start for other orders.
    source: Ideal,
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
        let source = ideal.permuted(&sources);
        let basis = block_basis(&source, unknowns, context)?;
        Ok(Self { ideal: ideal.sibling(ideal.variables, basis), source, unknowns, places })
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
            let mut new = Factors::of(&self.ideal, &self.restored(&self.leading_coefficient(f)), context)?.distinct;
            new.retain(|g| !found.contains(g));
            found.extend(new);
        }
        found.sort_by_key(|g| (g.degree(), g.support.len()));
        Ok(found)
    }

    fn restored(&self, f: &Polynomial) -> Polynomial {
        f.permuted(&self.places).sorted(&TermOrder::Grevlex)
    }

    /// Whether the solutions at random values of the parameters prove a prime.
    ///
    /// Where no leading coefficient vanishes and all solutions are simple, a component over the parameters
    /// leaves a union of orbits with as many points as its degree. So a degree that the orbits of one fibre
    /// cannot add up to is ruled out (after Musser 1978).
    fn is_prime_by_fibres(&self, random: &mut Random, context: Context<'_>) -> Result<bool> {
        // Over Q the first good fibre is nearly always as irreducible as the ideal.
        let patience = if self.ideal.field.is_finite() { IDLE_FIBRES_MODULO_P } else { IDLE_FIBRES };
        let degree = self.degree();
        let mut possible: Option<BTreeSet<u64>> = None;
        let mut idle = 0;
        while idle < patience {
            idle += 1;
            let Some(orbits) = self.orbits(random, context)? else { continue };
            let with_orbit = |sums: BTreeSet<u64>, size: &u64| sums.iter().flat_map(|&sum| [sum, sum + size]).collect();
            let mut sums = orbits.iter().fold(BTreeSet::from([0]), with_orbit);
            sums.retain(|sum| (1..degree).contains(sum) && possible.as_ref().is_none_or(|old| old.contains(sum)));
            if sums.is_empty() {
                return Ok(true);
            }
            if possible.as_ref().is_some_and(|old| sums.len() < old.len()) {
                idle = 0;
            }
            possible = Some(sums);
        }
        Ok(false)
    }

    /// The sizes of the orbits at random values of the parameters, unless a solution is lost or multiple.
    fn orbits(&self, random: &mut Random, context: Context<'_>) -> Result<Option<Vec<u64>>> {
        /// Small values keep the fibre's coefficients short, and most are good by Hilbert's theorem.
        const LARGEST_VALUE: i32 = 60;
        let ideal = &self.ideal;
        let fibre = self.ideal.sibling(self.unknowns, []);
        let values: Vec<Rational> = (self.unknowns..ideal.variables)
            .map(|_| random.random_range(-LARGEST_VALUE..=LARGEST_VALUE).into())
            .collect();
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
            return Ok(None);
        }
        let parts =
            finite_parts(&fibre.plus(self.minimal().into_iter().map(specialised)), context)?.unwrap_or_default();
        let sizes: Vec<u64> = parts.iter().filter_map(|part| part.prime.size().1.to_u64()).collect();
        Ok((sizes.iter().sum::<u64>() == self.degree()).then_some(sizes))
    }

    /// The relations among an element, which is the first variable, and the parameters.
    fn graph(&self, element: &Polynomial, context: Context<'_>) -> Result<Ideal> {
        let unknowns = self.unknowns;
        let parameters = unknowns..self.ideal.variables;
        if let Some(own) = (0..unknowns).find(|&i| *element == self.ideal.variable(i)) {
            let sources: Vec<usize> = (0..unknowns).filter(|&i| i != own).chain([own]).chain(parameters).collect();
            let permuted = self.source.permuted(&sources);
            return if unknowns == 1 { Ok(permuted) } else { eliminated(&permuted, unknowns - 1, context) };
        }
        let sources: Vec<usize> = (0..unknowns).chain([usize::MAX]).chain(parameters).collect();
        let wide = self.source.permuted(&sources);
        let definition = wide.combination(&element.permuted(&sources), &(-1).into(), &wide.variable(unknowns));
        eliminated(&wide.plus([definition]), unknowns, context)
    }

    fn minimal_polynomial(&self, element: &Polynomial, context: Context<'_>) -> Result<MinimalPolynomial> {
        let variables = self.ideal.variables;
        let unknowns = self.unknowns;
        let graph = self.graph(element, context)?;
        // The parameters are independent, so the gcd of the relations is a multiple of the minimal polynomial.
        let relations = block_basis(&graph, 1, context)?;
        let relation = relations.first().ok_or_else(failed_check)?;
        let Factors { distinct: found, is_trivial } = Factors::of(&graph, relation, context)?;
        if is_trivial {
            let survives =
                |monomial: &[u32]| !Integer::from(monomial[0]).is_divisible(self.ideal.field.characteristic());
            let is_separable = relation.exponents().any(survives);
            return Ok(MinimalPolynomial::Irreducible { degree: relation.lead()[0].into(), is_separable });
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
        found.iter().map(substituted).collect::<Result<_>>().map(MinimalPolynomial::Reducible)
    }

    /// [`Splitting::Irreducible`] means that the ideal is prime over the parameters.
    pub fn splitting(&self, context: Context<'_>) -> Result<Splitting> {
        let ideal = &self.ideal;
        let mut random = context.salted(&self.ideal.generators).random();
        let full_degree = self.degree();
        if full_degree == 1 || self.is_prime_by_fibres(&mut random, context)? {
            return Ok(Splitting::Irreducible);
        }
        for f in self.minimal() {
            if let Factors { distinct, is_trivial: false } = Factors::of(ideal, f, context)? {
                return Ok(Splitting::Split(distinct.iter().map(|g| self.restored(g)).collect()));
            }
        }
        // The other unknowns are polynomials in these.
        let is_linear = |&i: &usize| {
            self.minimal().iter().any(|f| f.lead()[i] == 1 && f.lead()[..self.unknowns].iter().sum::<u32>() == 1)
        };
        let generators: Vec<usize> = (0..self.unknowns).rev().filter(|i| !is_linear(i)).collect();
        let mut separable = Vec::new();
        for &i in &generators {
            match self.minimal_polynomial(&ideal.variable(i), context)? {
                MinimalPolynomial::Reducible(found) => return Ok(Splitting::Split(found)),
                MinimalPolynomial::Irreducible { degree, .. } if degree == full_degree => {
                    return Ok(Splitting::Irreducible);
                }
                MinimalPolynomial::Irreducible { is_separable, .. } => separable.extend(is_separable.then_some(i)),
            }
        }
        if separable.len() < generators.len() {
            return self.inseparable_splitting(&separable, context);
        }
        // The algebra is a product of separable fields, so some form generates it.
        for form in self.forms(&generators, random) {
            match self.minimal_polynomial(&form?, context)? {
                MinimalPolynomial::Reducible(found) => return Ok(Splitting::Split(found)),
                MinimalPolynomial::Irreducible { degree, .. } if degree == full_degree => {
                    return Ok(Splitting::Irreducible);
                }
                MinimalPolynomial::Irreducible { .. } => {}
            }
        }
        Err(failed_check())
    }

    /// Linear forms in some unknowns, the cheapest first. The last kind is Σ t^i x_i for ever higher
    /// powers t of a parameter, and only finitely many t fail to separate the solutions.
    fn forms(&self, unknowns: &[usize], mut random: Random) -> impl Iterator<Item = Result<Polynomial>> {
        /// Forms with constant coefficients have shorter polynomials, but a small field has few of them.
        const MOST_CONSTANT_FORMS: u32 = 24;
        let ideal = &self.ideal;
        let term = move |unknown: usize, exponent: u32, coefficient: i64| {
            let mut monomial = vec![0; ideal.variables];
            monomial[unknown] = 1;
            monomial[ideal.variables - 1] = exponent;
            (monomial, Rational::from(coefficient))
        };
        let form = |terms: Vec<_>| Ok(ideal.polynomial(&Sparse::new(ideal.variables, terms)));
        let differences = unknowns.windows(2).map(move |pair| form(vec![term(pair[1], 0, 1), term(pair[0], 0, -1)]));
        let count = ideal.field.small_prime().map_or(MOST_CONSTANT_FORMS, |zp| MOST_CONSTANT_FORMS.min(zp.p - 1));
        let constant = (1..=i64::from(count)).map(move |round| {
            form(unknowns.iter().map(|&i| term(i, 0, random.random_range(-2 * round..=2 * round))).collect())
        });
        let geometric = (1..u32::MAX).map(move |step| {
            check_degree(u64::from(step) * unknowns.len() as u64)?;
            form((0..).zip(unknowns).map(|(k, &i)| term(i, k * step, 1)).collect())
        });
        differences.chain(constant).chain(geometric)
    }

    /// The p-th powers of the unknowns that are not `separable` generate an algebra with the same
    /// components, which is nearer to being separable. If that is a field, this one is local, and so
    /// a field too unless it has nilpotents.
    fn inseparable_splitting(&self, separable: &[usize], context: Context<'_>) -> Result<Splitting> {
        let variables = self.ideal.variables;
        let is_parameter: Vec<bool> = (0..variables).map(|i| i >= self.unknowns).collect();
        let is_raised: Vec<bool> = (0..variables).map(|i| !is_parameter[i] && !separable.contains(&i)).collect();
        let relations = frobenius::relations_of_powers(&self.ideal, &is_raised, context)?;
        let pulled_back = |list: Vec<Polynomial>| {
            let pull_back = |g| Ok(self.restored(&frobenius::at_powers(&self.ideal, g, &is_raised)?));
            list.iter().map(pull_back).collect::<Result<Vec<_>>>()
        };
        Ok(match Self::new(&relations, &is_parameter, context)?.splitting(context)? {
            Splitting::Split(found) => Splitting::Split(pulled_back(found)?),
            Splitting::Implied(found) => Splitting::Implied(pulled_back(found)?),
            Splitting::Irreducible => match &frobenius::nilpotents(&self.ideal, context)?[..] {
                [] => Splitting::Irreducible,
                found => Splitting::Implied(found.iter().map(|g| self.restored(g)).collect()),
            },
        })
    }
}
