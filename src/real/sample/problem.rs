//! From systems as people pose them to sets. Each root, absolute value and sine is one more unknown,
//! and so is the generator of a number field. They are continuous functions of the variables, so the
//! components stay the same.

use super::polynomials::{Poly, combination, composed, constant, negated, product, variable};
use super::set::{Constraint, Relation, Set};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::poly::conditions::{Branch, Helper};
use crate::poly::{Polynomial, Sparse, System};
use crate::solvers::generator_value;

/// Some systems in common unknowns: the variables, then any generator, then the helpers of each system.
pub struct Problem {
    pub names: Vec<String>,
    /// For each variable that is an angle, the unknown that is its sine. Its own unknown is the cosine.
    pub sines: Vec<Option<usize>>,
    unknowns: usize,
    /// What the generator and the angles satisfy.
    background: Vec<Constraint>,
    pub statements: Vec<Statement>,
}

/// What one system says.
pub struct Statement {
    definitions: Vec<Definition>,
    constraints: Vec<Constraint>,
}

/// A root or an absolute value.
struct Definition {
    /// Where it has a value.
    domain: Vec<Constraint>,
    /// What singles out that value there.
    value: Vec<Constraint>,
    /// For the absolute value of a polynomial: its unknown, and that polynomial.
    absolute: Option<(usize, Poly)>,
}

impl Definition {
    fn new(function: Branch, unknown: usize, [numerator, denominator]: [Poly; 2]) -> Self {
        let own = variable(numerator.variables, unknown);
        let absolute = (function == Branch::Absolute && denominator.is_constant())
            .then(|| (unknown, numerator.scaled(&Rationals, &denominator.lead().recip())));
        let power = |f: &Poly, exponent: u32| product(f.variables, std::iter::repeat_n(f, exponent as usize));
        let difference = match function {
            Branch::Root(index) | Branch::OddRoot(index) => {
                combination(&power(&own, index).times(&Rationals, &denominator), -1, &numerator)
            }
            Branch::Absolute => combination(&power(&own.times(&Rationals, &denominator), 2), -1, &power(&numerator, 2)),
        };
        let argument = Constraint::new(numerator.times(&Rationals, &denominator), Relation::NonNegative);
        let mut domain = vec![Constraint::new(denominator, Relation::NonZero)];
        domain.extend(matches!(function, Branch::Root(_)).then_some(argument));
        let mut value = vec![Constraint::new(difference, Relation::Zero), domain[0].clone()];
        value.extend((!matches!(function, Branch::OddRoot(_))).then(|| Constraint::new(own, Relation::NonNegative)));
        Self { domain, value, absolute }
    }

    /// The same constraints without this absolute value, if each that has it only bounds it from above.
    /// Such a one holds for |f| exactly if it holds for f and for -f, and that needs no cases.
    fn eliminated(&self, constraints: &[Constraint]) -> Option<Vec<Constraint>> {
        /// Each elimination doubles the bounds.
        const MOST_BOUNDS: usize = 64;
        let (unknown, f) = self.absolute.as_ref()?;
        let others = constraints.iter().filter(|own| !self.value.contains(own) || own.f.degree(*unknown) == 0);
        let (bounds, mut kept): (Vec<_>, Vec<_>) = others.cloned().partition(|own| own.f.degree(*unknown) > 0);
        let is_upper = |own: &Constraint| {
            matches!(own.relation, Relation::NonNegative | Relation::Positive)
                && matches!(&own.f.coefficients(*unknown)[..], [_, slope] if slope.is_constant() && slope.lead() < 0)
        };
        if bounds.len() > MOST_BOUNDS || !bounds.iter().all(is_upper) {
            return None;
        }
        for value in [f, &negated(f)] {
            kept.extend(bounds.iter().map(|own| Constraint::new(composed(&own.f, *unknown, value), own.relation)));
        }
        Some(kept)
    }
}

impl Statement {
    pub fn all(&self) -> Vec<Constraint> {
        self.definitions.iter().flat_map(|definition| &definition.value).chain(&self.constraints).cloned().collect()
    }

    /// The ways in which it can fail: a part of it has no value, or one of its constraints is broken.
    pub fn failures(&self) -> Vec<Vec<Constraint>> {
        let mut defined = Vec::new();
        let mut undefined = Vec::new();
        for Definition { domain, value, .. } in &self.definitions {
            undefined.extend(domain.iter().map(|own| [&defined[..], &[own.opposite()]].concat()));
            defined.extend_from_slice(value);
        }
        // A reader learns most from a point where all has a value, so those come first.
        let (inequations, others): (Vec<_>, Vec<_>) =
            self.constraints.iter().cloned().partition(|own| own.relation == Relation::NonZero);
        let broken = others.iter().map(|own| [&defined[..], &inequations, &[own.opposite()]].concat());
        let vanishing = inequations.iter().map(|own| [&defined[..], &[own.opposite()]].concat());
        broken.chain(vanishing).chain(undefined).collect()
    }
}

impl Problem {
    /// The systems have the same field.
    pub fn new(systems: &[&System], context: Context<'_>) -> Result<Self> {
        let mut names: Vec<String> = Vec::new();
        for system in systems {
            system.require_no_parameters()?;
            names.extend(system.variables.iter().filter(|name| !names.contains(name)).cloned().collect::<Vec<_>>());
        }
        let mut next = names.len() + 1;
        let unknowns = next + systems.iter().map(|system| system.conditions.helpers.len()).sum::<usize>();
        let mut problem =
            Self { sines: vec![None; names.len()], names, unknowns, background: Vec::new(), statements: Vec::new() };
        problem.fix_generator(systems[0], context)?;
        for system in systems {
            problem.add(system, next);
            next += system.conditions.helpers.len();
        }
        systems.iter().try_for_each(|system| problem.check_angles(system)).map(|()| problem)
    }

    fn fix_generator(&mut self, ring: &System, context: Context<'_>) -> Result<()> {
        let field = &ring.field;
        let refusal =
            || Error::not_applicable(format!("real solutions need real coefficients, and these are in {field}"));
        if field.is_finite() {
            return Err(refusal());
        }
        let Some(generator) = field.generator() else { return Ok(()) };
        let (disc, true) = generator_value(generator, 2, context.nested())? else { return Err(refusal()) };
        let (index, one) = (self.names.len(), constant(self.unknowns, 1));
        let offset = combination(&variable(self.unknowns, index), -disc.re.to_rational(), &one);
        let within =
            |side: Poly| Constraint::new(combination(&side, disc.radius.to_rational(), &one), Relation::NonNegative);
        let minimal = Sparse::univariate(self.unknowns, index, generator.minimal_polynomial.clone());
        self.background.extend([Constraint::new(minimal, Relation::Zero), within(negated(&offset)), within(offset)]);
        Ok(())
    }

    fn place_of(&self, name: &String) -> usize {
        self.names.iter().position(|own| own == name).unwrap_or_default()
    }

    fn add(&mut self, system: &System, first_helper: usize) {
        let unknowns = self.unknowns;
        let mut places: Vec<usize> = system.variables.iter().map(|name| self.place_of(name)).collect();
        for (fresh, helper) in (first_helper..).zip(&system.conditions.helpers) {
            let Helper::Sine(angle) = *helper else {
                places.push(fresh);
                continue;
            };
            let sine = *self.sines[places[angle]].get_or_insert(fresh);
            let square = |i: usize| variable(unknowns, i).times(&Rationals, &variable(unknowns, i));
            let circle =
                combination(&combination(&square(places[angle]), 1, &square(sine)), -1, &constant(unknowns, 1));
            self.background.push(Constraint::new(circle, Relation::Zero));
            places.push(sine);
        }
        places.push(self.names.len());
        let moved = |f: &Polynomial| {
            let term = |(c, monomial): (_, &[u32])| {
                let mut exponents = vec![0; unknowns];
                places.iter().zip(monomial).for_each(|(&place, &exponent)| exponents[place] = exponent);
                (exponents, c)
            };
            Poly::new(unknowns, f.terms().map(term))
        };
        let definition = |(helper, &place): (&Helper<Polynomial>, &usize)| match helper {
            Helper::Branch { function, numerator, denominator } => {
                Some(Definition::new(*function, place, [numerator, denominator].map(moved)))
            }
            Helper::Sine(_) => None,
        };
        let equations = system.polynomials.iter().map(|f| (f, Relation::Zero));
        let inequations = system.nonzero.iter().map(|f| (f, Relation::NonZero));
        let inequalities = (system.conditions.inequalities.iter())
            .map(|own| (&own.positive, if own.is_strict { Relation::Positive } else { Relation::NonNegative }));
        let stated = equations.chain(inequalities).chain(inequations);
        self.statements.push(Statement {
            definitions: system
                .conditions
                .helpers
                .iter()
                .zip(&places[system.variables.len()..])
                .filter_map(definition)
                .collect(),
            constraints: stated.map(|(f, relation)| Constraint::new(moved(f), relation)).collect(),
        });
    }

    /// What is an angle in one system must not be a number in another.
    fn check_angles(&self, system: &System) -> Result<()> {
        let parts = system.conditions.parts();
        for (index, name) in system.variables.iter().enumerate() {
            let mut all = system.polynomials.iter().chain(&system.nonzero).chain(&parts);
            if self.sines[self.place_of(name)].is_some()
                && system.conditions.sine_of(index).is_none()
                && all.any(|f| f.exponents().any(|monomial| monomial[index] > 0))
            {
                return Err(Error::input(format!(
                    "the angle `{name}` also stands outside sin, cos and tan, so this cannot be made polynomial; to bound an angle, bound its sine or cosine"
                )));
            }
        }
        Ok(())
    }

    /// The set where the first system holds, and some more constraints. `None` if that is evidently empty.
    pub fn set_with(&self, more: Vec<Constraint>) -> Option<Set> {
        let all = [self.background.clone(), self.statements[0].all(), more].concat();
        // An outer absolute value is defined after those within it.
        let definitions = self.statements.iter().flat_map(|statement| &statement.definitions).rev();
        Set::new(self.unknowns, definitions.fold(all, |all, definition| definition.eliminated(&all).unwrap_or(all)))
    }
}
