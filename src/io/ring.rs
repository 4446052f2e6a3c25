//! Rings from the names of their variables. The reader judges the names, so that whatever is printed reads back.

use super::{ReadOptions, read_expressions};
use crate::error::{Error, Result};
use crate::field::Field;
use crate::poly::{Polynomial, System};

impl System {
    /// The system with these variables and no equation, in the order grevlex.
    ///
    /// ```
    /// use eigenroot::{Field, Order, System};
    ///
    /// let ring = System::ring(&["x", "y"], &Field::rationals())?.with_order(Order::Lex)?;
    /// let f = ring.variable("y")?.pow(2)? + ring.variable("x")?;
    /// assert_eq!(f.to_string(), "x + y^2");
    /// # Ok::<(), eigenroot::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a name is repeated, is that of the field's generator, or is none that the reader accepts.
    pub fn ring<S: AsRef<str>>(variables: &[S], field: &Field) -> Result<Self> {
        let names: Vec<&str> = variables.iter().map(AsRef::as_ref).collect();
        let options = ReadOptions::default().variables(names.join(",")).field(field.clone());
        let read = read_expressions(&["0"], &options)?;
        if read.variables != names {
            return Err(Error::input(format!("the names {names:?} would be read back as {:?}", read.variables)));
        }
        Ok(Self::over(field, read.variables))
    }
}

impl Polynomial {
    /// The variables of a new ring, as [`System::ring`] makes it.
    ///
    /// # Errors
    /// As for [`System::ring`].
    pub fn variables<const N: usize>(names: [&str; N], field: &Field) -> Result<[Self; N]> {
        let ring = System::ring(&names, field)?;
        let variables = names.iter().map(|name| ring.variable(name)).collect::<Result<Vec<_>>>()?;
        Ok(std::array::from_fn(|i| variables[i].clone()))
    }
}
