//! Galois groups and splitting fields.

use crate::context::Progress;
use crate::error::Result;
pub use crate::galois::{GaloisFactor, GaloisGroup, GaloisGroups, NumberedRoot, SplittingField};
use crate::options::Options;
use crate::poly::System;

/// The Galois group of each polynomial of a system, over Q, a number field, a finite field, or the rational
/// functions of its parameters over Q.
///
/// ```
/// use eigenroot::{Options, Silent, galois};
///
/// let found = galois(&"x^5 - 5x + 12".parse()?, &Options::default(), &Silent)?;
/// assert_eq!((found.results[0].name.as_str(), found.results[0].solvable), ("D5", true));
/// # Ok::<(), eigenroot::Error>(())
/// ```
///
/// # Errors
/// If a polynomial is zero or has several variables, if its group cannot be settled (the message then has the
/// bounds that are proved), if a limit is reached, or if `progress` cancels.
pub fn galois(system: &System, options: &Options, progress: &dyn Progress) -> Result<GaloisGroups> {
    let mut found = crate::galois::galois(system, options, progress)?;
    system.parameter_ring().attach(&mut found.conditions);
    for group in &mut found.results {
        system.attach(group.factors.iter_mut().map(|factor| &mut factor.polynomial).chain([&mut group.polynomial]));
        if let Some(field) = &mut group.splitting_field {
            field.relations.attach_own();
            field.relations.attach([&mut field.primitive_element]);
            let in_t = field.relations.with_variables(vec![field.relations.unused_name("t")]);
            in_t.attach(field.roots.iter_mut().chain([&mut field.minimal_polynomial]));
        }
    }
    Ok(found)
}
