//! Real algebraic numbers and points, with exact signs.

mod brackets;
mod finite;
mod number;
mod roots;
mod values;

pub use brackets::{may_vanish_in_unit_interval, simplest_between};
pub use finite::{Finite, Trust, is_small};
pub use number::{Number, Point};
pub use roots::RootList;
pub use values::{quotient_at, sign_at, value_on};
