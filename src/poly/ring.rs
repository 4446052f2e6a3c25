//! The ring that a polynomial belongs to: its variables, its field and its order.
//!
//! A ring is a [`System`] with no equation. The engines are told the ring and need none in their
//! polynomials. Each polynomial that leaves the library gets a shared pointer to one, which costs
//! the same however many terms it has.

use std::sync::Arc;

use rug::Rational;

use super::{Polynomial, Sparse, System, check_degree};
use crate::error::{Error, Result};
use crate::field::{Field, Rationals};

fn two_fields(first: &System, second: &System) -> Error {
    Error::input(format!("polynomials over {} and {} do not mix", first.field, second.field))
}

impl System {
    /// Tells polynomials that they are in the ring of this system.
    pub(crate) fn attach<'a>(&self, polynomials: impl IntoIterator<Item = &'a mut Polynomial>) {
        let ring = Arc::new(self.with_polynomials(Vec::new()));
        for f in polynomials {
            debug_assert!(f.exponents().take(1).all(|monomial| monomial.len() == ring.width()));
            f.ring = Some(ring.clone());
        }
    }

    /// Tells the equations and inequations of this system their ring. Helpers are variables there.
    pub(crate) fn attach_own(&mut self) {
        let helpers = (1..=self.conditions.helpers.len()).map(|number| self.unused_name(&format!("helper_{number}")));
        let ring = self.with_variables(self.variables.iter().cloned().chain(helpers).collect());
        ring.attach(self.polynomials.iter_mut().chain(&mut self.nonzero));
    }

    /// The system whose equations say that these polynomials vanish.
    ///
    /// It has the order and the variables of the first, followed by any that only later ones have.
    ///
    /// ```
    /// use eigenroot::{Field, Polynomial, System};
    ///
    /// let [x, y] = Polynomial::variables(["x", "y"], &Field::rationals())?;
    /// let system = System::new([&x * &x + &y * &y - 5, &x * &y - 2])?;
    /// assert_eq!(system, "x^2 + y^2 = 5, x*y = 2".parse()?);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no polynomial, if they differ in their field, or if the order does not fit all the variables.
    pub fn new(polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let polynomials: Vec<Polynomial> = polynomials.into_iter().collect();
        let no_ring = || Error::input("there is no polynomial to take the variables from; use `System::ring()`");
        let ring = polynomials.first().ok_or_else(no_ring)?.ring()?.clone();
        ring.with_equations(polynomials)
    }

    /// This system with more equations. Variables that only they have come last.
    ///
    /// # Errors
    /// If a polynomial is over another field, if the order does not fit all the variables, or if
    /// this system has a meaning only over the real numbers.
    pub fn with_equations(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let (mut system, added) = self.widened_for(polynomials.into_iter().collect())?;
        system.polynomials.extend(added);
        system.attach_own();
        Ok(system)
    }

    /// This system without the solutions at which one of these polynomials vanishes.
    ///
    /// ```
    /// use eigenroot::{Field, Polynomial, System};
    ///
    /// let [x] = Polynomial::variables(["x"], &Field::rationals())?;
    /// let system = System::new([&x * &x - 1])?.with_nonzero([x - 1])?;
    /// assert_eq!(system, "x^2 = 1, x != 1".parse()?);
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::with_equations`].
    pub fn with_nonzero(&self, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let (mut system, added) = self.widened_for(polynomials.into_iter().collect())?;
        system.nonzero.extend(added);
        system.attach_own();
        Ok(system)
    }

    /// An operand from a user, in the ring of this system. Variables are matched by name, or by
    /// their place if the two rings share no name.
    pub(crate) fn adopted(&self, f: &Polynomial) -> Result<Polynomial> {
        let is_own = |name: &String| self.variables.contains(name);
        let adopted = match f.ring() {
            Ok(other) if other.field != self.field => return Err(two_fields(self, other)),
            Ok(other) if other.variables.iter().all(is_own) => {
                self.with_polynomials(Vec::new()).widened_for(vec![f.clone()])?.1.remove(0)
            }
            Ok(other) if other.variables.iter().any(is_own) => {
                return Err(Error::input(format!(
                    "a polynomial is in the variables {}, and the system has only {}",
                    other.variables.join(", "),
                    self.variables.join(", ")
                )));
            }
            _ => f.clone(),
        };
        self.check_members(std::slice::from_ref(&adopted))?;
        Ok(adopted)
    }

    /// Each of them as [`Self::adopted`] gives it.
    pub(crate) fn all_adopted(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        polynomials.iter().map(|f| self.adopted(f)).collect()
    }

    /// This system and these polynomials, in a ring that has the variables of all.
    pub(super) fn widened_for(&self, polynomials: Vec<Polynomial>) -> Result<(Self, Vec<Polynomial>)> {
        self.conditions.require_none()?;
        let mut system = self.clone();
        for f in &polynomials {
            let other = f.ring()?;
            if other.field != system.field {
                return Err(two_fields(&system, other));
            }
            if other.variables != system.variables || other.parameter_count != system.parameter_count {
                [system, _] = system.joined(other)?;
            }
        }
        let ring = system.with_polynomials(Vec::new());
        let moved = |f: Polynomial| {
            let other = f.ring()?;
            if *other == ring {
                return Ok(f);
            }
            let [_, mut alone] = ring.joined(&other.with_polynomials(vec![f.clone()]))?;
            Ok(alone.polynomials.remove(0))
        };
        Ok((system, polynomials.into_iter().map(moved).collect::<Result<_>>()?))
    }

    /// The polynomial in the ring of this system with these terms: a coefficient, and the exponent
    /// of each variable. The exponent of the field's generator may follow, as in [`Polynomial::terms`].
    ///
    /// The terms may come in any order, and monomials may repeat.
    ///
    /// ```
    /// use eigenroot::{Field, System};
    ///
    /// let ring = System::ring(&["x", "y"], &Field::prime(7)?)?;
    /// let f = ring.polynomial([(-1, [0, 0]), (3, [2, 1]), (5, [2, 1])])?;
    /// assert_eq!(f.to_string(), "x^2*y + 6");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a term has the wrong number of exponents, a degree above 65535, or a denominator that is zero in the field.
    pub fn polynomial<C, M>(&self, terms: impl IntoIterator<Item = (C, M)>) -> Result<Polynomial>
    where
        C: Into<Rational>,
        M: AsRef<[u32]>,
    {
        let variables = self.variables.len();
        let mut sum = Sparse::new(self.width(), []);
        for (number, (coefficient, exponents)) in (1_usize..).zip(terms) {
            let mut monomial = exponents.as_ref().to_vec();
            if !(variables..=self.width()).contains(&monomial.len()) {
                let count = monomial.len();
                return Err(Error::input(format!("term {number} has {count} exponents for {variables} variables")));
            }
            check_degree(monomial[..variables].iter().map(|&e| u64::from(e)).sum())?;
            monomial.resize(self.width(), 0);
            monomial[variables..].iter().try_for_each(|&power| check_degree(power.into()))?;
            let coefficient = coefficient.into();
            self.check_number(&coefficient)?;
            sum.add_product(&Rationals, monomial, &coefficient, Rational::ONE);
        }
        Ok(self.member(sum))
    }

    /// The variable of this name, or the generator of the field, as a polynomial.
    ///
    /// ```
    /// let system: eigenroot::System = "field: Q[a]/(a^2 - 2) \n x^2 = a".parse()?;
    /// let product = system.variable("a")?.pow(3)? * system.variable("x")?;
    /// assert_eq!(product.to_string(), "2*x*a");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is none.
    pub fn variable(&self, name: &str) -> Result<Polynomial> {
        let is_generator = self.field.generator_name() == Some(name);
        let index = if is_generator { self.variables.len() } else { self.indices_of(&[name])?[0] };
        let mut monomial = vec![0; self.width()];
        monomial[index] = 1;
        self.polynomial([(1, monomial)])
    }

    /// A number as a polynomial in the ring of this system.
    ///
    /// # Errors
    /// If its denominator is zero in the field.
    pub fn constant(&self, value: impl Into<Rational>) -> Result<Polynomial> {
        self.polynomial([(value, vec![0; self.width()])])
    }

    /// Refuses a fraction that has no value in the field.
    pub(super) fn check_number(&self, number: &Rational) -> Result<()> {
        if number.denom().is_divisible(self.field.characteristic()) {
            return Err(Error::input(format!("the denominator of {number} is zero in {}", self.field)));
        }
        Ok(())
    }

    /// The image in this ring of a polynomial over Q in the variables and the generator.
    pub(super) fn member(&self, lifted: Sparse<Rational>) -> Polynomial {
        let terms = lifted.terms.into_iter().map(|(monomial, coefficient)| (coefficient, monomial));
        let mut f = self.reduced(&Polynomial::from_terms(self.width(), &Field::rationals(), terms));
        self.attach([&mut f]);
        f
    }
}

impl Polynomial {
    /// A system with no equation, which has the variables, the field and the order of this polynomial.
    pub(crate) fn ring(&self) -> Result<&System> {
        self.ring.as_deref().ok_or_else(|| Error::input("this polynomial does not know its variables and its field"))
    }
}
