//! A point in every connected component of a set that is given by equations and inequalities.
//!
//! [`routes`] simplifies the set, and then chooses between [`critical`] points, which are complete for every set,
//! [`cylinders`], and the quick tests of [`local`]. Points are [`exact`] real algebraic numbers.

mod answer;
mod cases;
mod critical;
mod cylinders;
mod exact;
mod line;
mod local;
mod polynomials;
mod problem;
mod projection;
mod questions;
mod routes;
mod segments;
mod set;
mod simplex;
mod strata;
mod substitution;
mod thinning;

pub use questions::{Census, Trial, census, counterexample, points};

use crate::results::Certainty;
use exact::Point;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    EveryComponent,
    OnePoint,
}

impl Goal {
    /// Whether the search may stop early.
    fn is_met(self, found: &Found) -> bool {
        self == Self::OnePoint && !found.points.is_empty()
    }
}

struct Found {
    /// Each is proved to lie in the set.
    points: Vec<Point>,
    /// How sure it is that no further point is needed.
    certainty: Certainty,
}

impl Found {
    fn proved(points: Vec<Point>) -> Self {
        Self { points, certainty: Certainty::Proved }
    }

    fn none() -> Self {
        Self::proved(Vec::new())
    }

    fn absorb(&mut self, other: Self) {
        self.points.extend(other.points);
        self.certainty = self.certainty.and(other.certainty);
    }
}
