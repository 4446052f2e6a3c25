//! Expressions and second inputs, which take the names, the field and the values of a first system.

use super::parameters::assignments;
use super::{ReadOptions, read_expressions};
use crate::error::{Error, Result};
use crate::poly::{Polynomial, System};

impl ReadOptions {
    /// The options for a second input that belongs to `first`, which was read with these.
    /// It has the field of the first unless it names one, and its parameters and their values.
    ///
    /// # Errors
    /// If [`at`](field@Self::at) is malformed.
    pub fn beside(&self, first: &System) -> Result<Self> {
        let assigned = assignments(self.at.as_deref())?.into_iter().map(|(name, _)| name);
        Ok(Self {
            format: None,
            order: None,
            parameters: None,
            default_field: Some(first.field.clone()),
            further_parameters: first.parameters().iter().cloned().chain(assigned).collect(),
            ..self.clone()
        })
    }

    /// As [`read_polynomials`](crate::read_polynomials), for a system that was read with these options, whose values the expressions take too.
    ///
    /// # Errors
    /// As for [`read_polynomials`](crate::read_polynomials).
    pub fn polynomials<S: AsRef<str>>(&self, expressions: &[S], system: &System) -> Result<Vec<Polynomial>> {
        let read = self.read_beside(expressions, system)?;
        if !read.nonzero.is_empty() || !read.conditions.is_empty() {
            Err(Error::input(
                "expected a polynomial or an equation, with no inequation, inequality, function or denominator in the variables",
            ))
        } else if read.field != system.field {
            Err(Error::input(format!(
                "this is not over {}; give the field {} with `ReadOptions::field`",
                system.field, read.field
            )))
        } else {
            Ok(read.polynomials)
        }
    }

    /// As [`Self::polynomials`], but parameters may stand in denominators. Each expression gives a numerator,
    /// and a denominator in the parameters alone. The system gets the denominators as inequations.
    ///
    /// ```
    /// let family: eigenroot::System = "parameters: a \n x^2 = a".parse()?;
    /// let (family, fractions) = eigenroot::ReadOptions::default().fractions(&["x/a + 1"], &family)?;
    /// assert_eq!(fractions[0].each_ref().map(ToString::to_string), ["x + a", "a"]);
    /// assert_eq!(family.nonzero()[0].to_string(), "a");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::polynomials`].
    pub fn fractions<S: AsRef<str>>(
        &self,
        expressions: &[S],
        system: &System,
    ) -> Result<(System, Vec<[Polynomial; 2]>)> {
        let read = self.read_beside(expressions, system)?;
        let coefficients = system.parameter_ring();
        let has_fractions = system.parameter_count > 0
            && !read.nonzero.is_empty()
            && read.conditions.is_empty()
            && read.field == system.field
            && read.nonzero.iter().all(|f| read.is_coefficient(f));
        if !has_fractions {
            let one = coefficients.constant(1)?;
            return Ok((
                system.clone(),
                self.polynomials(expressions, system)?.into_iter().map(|f| [f, one.clone()]).collect(),
            ));
        }
        // With a new first variable u, the numerator of u + N/D is D u + N.
        let marker = system.unused_name("marker");
        let marked = System {
            parameter_count: system.parameter_count,
            ..System::over(&system.field, [std::slice::from_ref(&marker), &system.variables[..]].concat())
        };
        let fraction = |expression: &S| {
            let [sum] = &self.read_beside(&[format!("{marker} + {}", expression.as_ref())], &marked)?.polynomials[..]
            else {
                return Err(Error::input("expected one polynomial in each expression"));
            };
            let part = |power: u32, ring: &System| {
                let terms = sum.terms().filter(|term| term.1[0] == power);
                ring.polynomial(terms.map(|(number, monomial)| (number, &monomial[marked.width() - ring.width()..])))
            };
            Ok([part(0, system)?, part(1, &coefficients)?])
        };
        let fractions = expressions.iter().map(fraction).collect::<Result<_>>()?;
        Ok((system.with_nonzero(read.nonzero)?, fractions))
    }

    /// As [`widen_field`](crate::widen_field), for a system that was read with these options.
    ///
    /// # Errors
    /// As for [`read_system`](crate::read_system).
    pub fn widen_field<S: AsRef<str>>(&self, expressions: &[S], system: System) -> Result<System> {
        let field = self.read_beside(expressions, &system)?.field;
        let Some(mut wider) = (field != system.field).then(|| system.over_extension(&field)).flatten() else {
            return Ok(system);
        };
        wider.attach_own();
        Ok(wider)
    }

    fn read_beside<S: AsRef<str>>(&self, expressions: &[S], system: &System) -> Result<System> {
        let options = self.beside(system)?.variables(system.variables().join(","));
        read_expressions(expressions, &options.field(system.field.clone()).order(system.order.clone()))
    }
}
