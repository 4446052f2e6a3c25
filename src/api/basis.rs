//! The entry points for Gröbner bases, changes of order, and operations on ideals.

use crate::context::{Context, Progress};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::linalg::AnyPacked;
use crate::options::{BasisMethod, Options};
use crate::poly::{Order, Polynomial, System};
use crate::results::Basis;

/// What [`transform`] does to an ideal, in the order of the fields. Each has a builder method.
#[derive(Clone, Debug, Default, Hash)]
#[non_exhaustive]
pub struct Operations {
    /// Drop the components on which one of these vanishes. They are in the ring of the system.
    pub saturate: Vec<Polynomial>,
    /// Take the quotient by this ideal. Variables that only it has come last.
    pub quotient: Option<System>,
    /// Intersect with this ideal. Variables that only it has come last.
    pub intersect: Option<System>,
    /// Keep the polynomials without these variables.
    pub eliminate: Vec<String>,
}

impl Operations {
    /// Sets [`saturate`](field@Self::saturate).
    #[must_use]
    pub fn saturate(self, saturate: impl IntoIterator<Item = Polynomial>) -> Self {
        Self { saturate: saturate.into_iter().collect(), ..self }
    }

    /// Sets [`quotient`](field@Self::quotient).
    #[must_use]
    pub fn quotient(self, quotient: System) -> Self {
        Self { quotient: Some(quotient), ..self }
    }

    /// Sets [`intersect`](field@Self::intersect).
    #[must_use]
    pub fn intersect(self, intersect: System) -> Self {
        Self { intersect: Some(intersect), ..self }
    }

    /// Sets [`eliminate`](field@Self::eliminate).
    #[must_use]
    pub fn eliminate(self, eliminate: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { eliminate: eliminate.into_iter().map(Into::into).collect(), ..self }
    }
}

impl Basis {
    /// The basis as users get it, with polynomials that know their ring.
    pub(super) fn attached(mut self) -> Self {
        self.system.attach_own();
        self
    }
}

/// The reduced Gröbner basis of a system, in the system's order, saturated by its inequations.
///
/// ```
/// use eigenroot::{Options, Silent, groebner_basis};
///
/// let basis = groebner_basis(&"x^2 + y^2 = 5, x*y = 2".parse()?, &Options::default(), &Silent)?;
/// assert_eq!(basis.dimension, 0);
/// assert_eq!(basis.degree, 4);
/// assert_eq!(basis.system.polynomials()[2].to_string(), "y^3 + 2*x - 5*y");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If a degree passes 65535, F4 is asked for in a characteristic of more than 768 bits, or `progress` cancels.
pub fn groebner_basis(system: &System, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    system.require_no_parameters()?;
    options.proving_if_short(&[system], &[], options.context(system, progress)?, |context| {
        Basis::quickest(system, &Ideal::by(system, method(options, system)?, context)?, context).map(Basis::attached)
    })
}

/// The reduced basis of the ideal that the operations make of a system's.
///
/// ```
/// use eigenroot::{Operations, Options, Silent, transform};
///
/// let curve = "x = t^2, y = t^3".parse()?;
/// let cusp = transform(&curve, &Operations::default().eliminate(["t"]), &Options::default(), &Silent)?;
/// assert_eq!(cusp.system.polynomials()[0].to_string(), "x^3 - y^2");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// As for [`groebner_basis`], and if the systems differ in their field or a name is no variable.
pub fn transform(
    system: &System,
    operations: &Operations,
    options: &Options,
    progress: &dyn Progress,
) -> Result<Basis> {
    let systems: Vec<&System> = [system].into_iter().chain(&operations.quotient).chain(&operations.intersect).collect();
    systems.iter().try_for_each(|system| system.require_no_parameters())?;
    let context = options.context(&(system, operations), progress)?;
    let method = method(options, system)?;
    options.proving_if_short(&systems, &operations.saturate, context, |context| {
        transformed(system, operations, method, context)
    })
}

fn transformed(system: &System, operations: &Operations, method: BasisMethod, context: Context<'_>) -> Result<Basis> {
    let saturate = system.all_adopted(&operations.saturate)?;
    let saturated = System { nonzero: [&system.nonzero[..], &saturate].concat(), ..system.clone() };
    let others = [&operations.quotient, &operations.intersect];
    let system =
        others.into_iter().flatten().try_fold(saturated, |system, other| system.joined(other).map(|[wide, _]| wide))?;
    let mut eliminated = system.indices_of(&operations.eliminate)?;
    let mut ideal = Ideal::by(&system, method, context)?;
    let ideal_of = |other: &System| Ideal::by(&system.joined(other)?[1], method, context);
    if let Some(other) = &operations.quotient {
        ideal = ideal.quotient(&ideal_of(other)?, context)?;
    }
    if let Some(other) = &operations.intersect {
        ideal = ideal.intersection(&ideal_of(other)?, context)?;
    }
    if eliminated.is_empty() {
        return Basis::of(&system, &ideal, context).map(Basis::attached);
    }
    eliminated.sort_unstable();
    let is_kept: Vec<bool> = (0..system.width()).map(|i| !eliminated.contains(&i)).collect();
    let sources: Vec<usize> = eliminated.iter().copied().chain((0..system.width()).filter(|&i| is_kept[i])).collect();
    let names = system.variables.iter().zip(&is_kept).filter(|name| *name.1).map(|name| name.0.clone()).collect();
    let ring = System {
        order: system.order.restricted(&is_kept[..system.variables.len()]),
        ..System::over(&system.field, names)
    };
    Basis::of(&ring, &ideal.permuted(&sources).eliminated(eliminated.len(), context)?, context).map(Basis::attached)
}

/// The reduced basis in another order, of a system or a basis with finitely many solutions.
///
/// ```
/// use eigenroot::{Options, Order, Silent, change_order};
///
/// let basis = change_order(&"x^2 + y^2 = 5, x*y = 2".parse()?, Order::Lex, &Options::default(), &Silent)?;
/// assert_eq!(basis.system.polynomials()[0].to_string(), "y^4 - 5*y^2 + 4");
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If there are infinitely many, if `order` does not fit the variables, if a limit is reached, or if `progress` cancels.
pub fn change_order(system: &System, order: Order, options: &Options, progress: &dyn Progress) -> Result<Basis> {
    system.require_no_parameters()?;
    let options = &*options.proving_if_small(&[system], &[])?;
    let context = options.context(&(system, &order), progress)?;
    let ring = system.with_polynomials(Vec::new()).with_order(order)?;
    let mut ideal = Ideal::of(system, false, context)?;
    if system.field.is_finite() && system.order == Order::Grevlex {
        // The basis that shows the dimension is then not computed again.
        ideal = ideal.reduced(context)?;
    }
    match ideal.likely_dimension(context)? {
        ..=0 => Basis::of(&ring, &ideal, context).map(Basis::attached),
        dimension => Err(Error::not_applicable(format!(
            "FGLM needs finitely many solutions, and the dimension is {dimension} (probable); `groebner_basis()` takes any dimension"
        ))),
    }
}

fn method(options: &Options, system: &System) -> Result<BasisMethod> {
    if options.basis_method == BasisMethod::F4
        && system.field.characteristic().significant_bits() > AnyPacked::MOST_BITS
    {
        return Err(Error::not_applicable(
            "F4 works modulo primes of up to 768 bits; leave out `Options::basis_method`, and Buchberger's algorithm is used",
        ));
    }
    Ok(options.basis_method)
}
