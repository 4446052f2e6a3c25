//! Points in every connected component of a real solution set.

use crate::poly::System;

/// Points of a real solution set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The variables and the field.
    pub ring: System,
}
