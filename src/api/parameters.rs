//! Families of systems: the answer in terms of the parameters, and where it holds.

use rug::Integer;

use super::{Division, Operations, Reduction};
use crate::context::Progress;
use crate::error::{Error, Result};
use crate::options::{Options, RootsMethod};
use crate::parametric::cases::{Segment, comprehensive};
use crate::parametric::divisors::Divisors;
use crate::parametric::ideals::{Chain, Steps};
use crate::poly::{Order, Polynomial, System};
use crate::results::{Basis, Certainty, Counts, Derived, Factorizations, Parametrization};

/// An answer whose coefficients are rational functions of the parameters, with denominators cleared.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generic<T> {
    /// The answer. Its certainty is also that of the conditions.
    pub answer: T,
    /// Distinct irreducible polynomials in the parameters alone, the simplest first. The answer holds at every
    /// point, over the algebraic closure, where none of them vanishes. It may hold at others too.
    pub conditions: Vec<Polynomial>,
}

/// Remainders whose coefficients are rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GenericReduction {
    /// The numerators of the remainders and of any quotients.
    pub reduction: Reduction,
    /// For each remainder, the polynomial in the parameters that it and its quotients are to be divided by.
    pub denominators: Vec<Polynomial>,
}

/// The solution of a family whose general member has at most one, as a linear system does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// The numbers of solutions: 1, or 0.
    pub counts: Counts,
    /// A numerator and a denominator for each variable, in lowest terms. It is empty if there is no solution.
    pub values: Vec<[Polynomial; 2]>,
}

/// A comprehensive Gröbner system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cases {
    /// A system with no equation, which has the variables, the parameters, the field and the order.
    pub ring: System,
    /// Every point of the parameters, over the algebraic closure, lies in exactly one. The general one is first.
    pub cases: Vec<Case>,
    /// How far the result can be trusted.
    pub certainty: Certainty,
}

/// A set of values of the parameters, which is not empty, and the basis that holds on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// Polynomials in the parameters alone, which all vanish.
    pub zero: Vec<Polynomial>,
    /// Polynomials in the parameters alone, none of which vanishes.
    pub nonzero: Vec<Polynomial>,
    /// At each point of the case these become the reduced basis, up to constant factors.
    pub system: System,
    /// The dimension of the set of solutions, or -1 if it is empty.
    pub dimension: i64,
    /// The degree of the ideal.
    pub degree: Integer,
}

impl<T> Generic<T> {
    fn of(answer: T, chain: Chain<'_>) -> Self {
        Self { answer, conditions: chain.conditions.into_list() }
    }
}

/// The system in a ring that has the variables of all operands, and what is to be done to its ideal there.
fn steps(system: &System, operations: &Operations) -> Result<(System, Steps)> {
    let mut wide = system.clone();
    wide.nonzero.extend(system.all_adopted(&operations.saturate)?);
    for other in operations.quotient.iter().chain(&operations.intersect) {
        [wide, _] = wide.joined(other)?;
    }
    let moved =
        |other: &Option<System>| other.as_ref().map(|other| wide.joined(other).map(|[_, moved]| moved)).transpose();
    let mut eliminated = wide.indices_of(&operations.eliminate)?;
    eliminated.sort_unstable();
    if let Some(&index) = eliminated.last().filter(|&&index| index >= wide.unknown_count()) {
        return Err(Error::input(format!(
            "`{}` is a parameter, and only a variable can be eliminated",
            wide.variables[index]
        )));
    }
    let steps = Steps { quotient: moved(&operations.quotient)?, intersect: moved(&operations.intersect)?, eliminated };
    Ok((wide, steps))
}

/// Refuses what has a meaning only for one member of a family.
fn require_all_solutions(options: &Options) -> Result<()> {
    let asked = [
        (options.real_only, "real_only"),
        (options.positive, "positive"),
        (options.isolated, "isolated"),
        (options.in_field, "in_field"),
        (!matches!(options.roots_method, RootsMethod::Auto | RootsMethod::Rur), "roots_method"),
    ];
    asked.iter().find(|option| option.0).map_or(Ok(()), |(_, name)| {
        Err(Error::not_applicable(format!(
            "`Options::{name}` does not apply to a generic answer; leave it out, or give values with `ReadOptions::at`"
        )))
    })
}

/// The generic form of [`transform`](crate::transform). Each polynomial is primitive instead of monic.
///
/// ```
/// use eigenroot::{Operations, Options, Silent, generic_basis};
///
/// let found = generic_basis(&"parameters: a \n a*x = 0".parse()?, &Operations::default(), &Options::default(), &Silent)?;
/// assert_eq!(found.answer.system.polynomials()[0].to_string(), "x");
/// assert_eq!(found.conditions[0].to_string(), "a");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`transform`](crate::transform), and if the answer is too large.
pub fn generic_basis(
    system: &System,
    operations: &Operations,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Generic<Basis>> {
    let context = options.context(&(system, operations), progress)?;
    let (system, steps) = steps(system, operations)?;
    let mut chain = Chain::new(&system, options.basis_method, context);
    Ok(Generic::of(chain.basis(&system, &steps, false)?.attached(), chain))
}

/// The generic form of [`change_order`](crate::change_order).
///
/// ```
/// use eigenroot::{Options, Order, Silent, generic_change_order};
///
/// let family = "parameters: a \n x^2 + y^2 = a, x*y = 1".parse()?;
/// let found = generic_change_order(&family, Order::Lex, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.system.polynomials()[0].to_string(), "y^4 - y^2*a + 1");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`generic_basis`], and if the general member has infinitely many solutions.
pub fn generic_change_order(
    system: &System,
    order: Order,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Generic<Basis>> {
    let system = &system.with_order(order)?;
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    Ok(Generic::of(chain.basis(system, &Steps::default(), true)?.attached(), chain))
}

/// The generic form of [`reduce`](crate::reduce).
///
/// ```
/// use eigenroot::{Division, Options, Silent, System, generic_reduce};
///
/// let family: System = "parameters: a \n a*x^2 = 1".parse()?;
/// let cube = family.variable("x")?.pow(3)?;
/// let found = generic_reduce(&family, &[cube], Division::NormalForm, &Options::default(), &Silent)?.answer;
/// assert_eq!(found.reduction.system.polynomials()[0].to_string(), "x");
/// assert_eq!(found.denominators[0].to_string(), "a");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`reduce`](crate::reduce), and for [`Division::Cofactors`].
pub fn generic_reduce(
    system: &System,
    polynomials: &[Polynomial],
    division: Division,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Generic<GenericReduction>> {
    let mut chain = Chain::new(system, options.basis_method, options.context(&(system, polynomials), progress)?);
    let polynomials = &system.all_adopted(polynomials)?;
    let has_inequation = system.nonzero.iter().any(|g| g.is_zero() || !system.is_coefficient(g));
    let found = match division {
        Division::NormalForm => chain.normal_forms(system, polynomials),
        Division::AsGiven if !has_inequation => chain.divided_as_given(system, polynomials),
        _ => Err(Error::not_applicable(
            "with parameters there are quotients only by equations as they stand; divide the result of `groebner_basis()` with `Division::AsGiven`",
        )),
    }?;
    let (mut quotients, mut denominators): (Vec<_>, Vec<_>) =
        found.into_iter().map(|f| (f.numerators, f.denominator)).unzip();
    system.attach(quotients.iter_mut().flatten());
    system.parameter_ring().attach(&mut denominators);
    let remainders = system.with_polynomials(quotients.iter_mut().map(|all| all.remove(0)).collect());
    quotients.retain(|_| division != Division::NormalForm);
    let reduction = Reduction { system: remainders, division, quotients, certainty: chain.certainty };
    Ok(Generic::of(GenericReduction { reduction, denominators }, chain))
}

/// The generic form of [`factor`](crate::factor()). A unit is a polynomial in the parameters.
///
/// Under the conditions the factors keep their leading monomials, and stay coprime and square-free. They need not
/// stay irreducible, which no polynomial could ensure: x² - a splits at every square.
///
/// ```
/// use eigenroot::{Options, Silent, generic_factor};
///
/// let found = generic_factor(&"parameters: a \n x^2 - a^2".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.results[0].factors.len(), 2);
/// assert_eq!(found.conditions[0].to_string(), "a");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`factor`](crate::factor()).
pub fn generic_factor(system: &System, options: &Options, progress: &dyn Progress) -> Result<Generic<Factorizations>> {
    let options = &*options.proving_if_small(&[system], &[])?;
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    let mut found = Divisors::new(&mut chain, system, options, progress)?.factorizations()?;
    for result in &mut found.results {
        system.attach(std::iter::once(&mut result.unit).chain(result.factors.iter_mut().map(|factor| &mut factor.0)));
    }
    Ok(Generic::of(found, chain))
}

/// The generic form of [`gcd`](crate::gcd).
///
/// ```
/// use eigenroot::{Options, Silent, generic_gcd};
///
/// let found = generic_gcd(&"parameters: a \n x^2 - 1, (x - 1)*(x - a)".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.system.polynomials()[0].to_string(), "x - 1");
/// assert_eq!(found.conditions[0].to_string(), "a + 1");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`gcd`](crate::gcd), and if cofactors are asked for.
pub fn generic_gcd(system: &System, options: &Options, progress: &dyn Progress) -> Result<Generic<Derived>> {
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    let mut found = Divisors::new(&mut chain, system, options, progress)?.common_divisor()?;
    found.system.attach_own();
    Ok(Generic::of(found, chain))
}

/// The generic form of [`count_roots`](crate::count_roots). There is no number of real solutions.
///
/// ```
/// use eigenroot::{Options, Silent, generic_count};
///
/// let found = generic_count(&"parameters: p, q \n x^2 + p*x + q".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.count, 2);
/// assert_eq!(found.conditions[0].to_string(), "p^2 - 4*q");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If the general member has infinitely many solutions, if an option picks some of the solutions, if a limit is
/// reached, or if `progress` cancels.
pub fn generic_count(system: &System, options: &Options, progress: &dyn Progress) -> Result<Generic<Counts>> {
    require_all_solutions(options)?;
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    Ok(Generic::of(chain.count(system)?, chain))
}

/// The generic form of [`parametrize`](crate::parametrize). Its polynomials are in t and the parameters. The
/// eliminant and its factors are primitive instead of monic, and the denominator is a multiple of its derivative.
///
/// ```
/// use eigenroot::{Options, Silent, generic_parametrization};
///
/// let found = generic_parametrization(&"parameters: a \n x = y^2, y^3 = a".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.polynomial.to_string(), "t^3 - a");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`generic_count`], and if the characteristic is too small for a separating form or the multiplicities.
pub fn generic_parametrization(
    system: &System,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Generic<Parametrization>> {
    require_all_solutions(options)?;
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    let (mut found, ring) = chain.parametrization(system)?;
    ring.attach([&mut found.polynomial, &mut found.denominator].into_iter().chain(&mut found.numerators));
    ring.attach(found.factors.iter_mut().map(|factor| &mut factor.0));
    Ok(Generic::of(found, chain))
}

/// The solution in terms of the parameters, if the general member has at most one.
///
/// ```
/// use eigenroot::{Options, Silent, formulas};
///
/// let found = formulas(&"parameters: a, b \n a*x = b".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(found.answer.values[0].each_ref().map(ToString::to_string), ["b", "a"]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`generic_count`], and if there are more solutions.
pub fn formulas(system: &System, options: &Options, progress: &dyn Progress) -> Result<Generic<Formulas>> {
    require_all_solutions(options)?;
    let mut chain = Chain::new(system, options.basis_method, options.context(system, progress)?);
    let (counts, mut values) = chain.formulas(system)?;
    system.parameter_ring().attach(values.iter_mut().flatten());
    Ok(Generic::of(Formulas { counts, values }, chain))
}

/// The basis at every point of the parameters. Where an inequation in them alone fails, there is no solution.
///
/// ```
/// use eigenroot::{Operations, Options, Silent, cases};
///
/// let found = cases(&"parameters: a, b \n a*x = b".parse()?, &Operations::default(), &Options::default(), &Silent)?;
/// assert_eq!(found.cases.iter().map(|case| case.dimension).collect::<Vec<_>>(), [0, -1, 1]);
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`generic_basis`], and for a quotient.
pub fn cases(system: &System, operations: &Operations, options: &Options, progress: &dyn Progress) -> Result<Cases> {
    let context = options.context(&(system, operations), progress)?;
    let (system, steps) = steps(system, operations)?;
    let (segments, ring, certainty) = comprehensive(&system, &steps, options.basis_method, context)?;
    let case = |Segment { mut cell, basis, size: (dimension, degree) }| {
        let mut system = ring.with_polynomials(basis);
        system.attach_own();
        ring.parameter_ring().attach(&mut cell.zero);
        Case { zero: cell.zero, nonzero: cell.nonzero.into_list(), system, dimension, degree }
    };
    Ok(Cases { cases: segments.into_iter().map(case).collect(), ring, certainty })
}
