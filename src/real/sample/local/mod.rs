//! Work near a point or in a box, in double precision. Floating point guesses, and intervals decide.

mod atlas;
mod boxes;
mod curvature;
mod functions;
mod matrices;
mod range;
mod search;
mod shape;

pub use atlas::Atlas;
pub use boxes::{Verdict, exclude};
pub use curvature::Landscape;
pub use range::{Range, region_of};
pub use search::Search;
pub use shape::Shape;
