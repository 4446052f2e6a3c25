//! Permutation groups: stabilizer chains, blocks, chief series, complements, and the table of transitive groups.
//!
//! Permutations act on the right, so a product applies its left factor first. Points are numbered
//! from 0 inside the crate, and from 1 in the public API.

pub(crate) mod blocks;
mod bound;
pub(crate) mod census;
mod chain;
pub(crate) mod cohomology;
pub(crate) mod giant;
pub(crate) mod hypergraph;
mod identify;
mod modules;
pub(crate) mod names;
mod permutation;
mod public;
pub(crate) mod random;
pub(crate) mod series;
pub(crate) mod sets;
pub(crate) mod table;

pub(crate) use chain::Chain;
pub(crate) use identify::identify;
pub use permutation::Permutation;
pub(crate) use permutation::{is_odd, order_of};
pub use public::PermutationGroup;
pub use table::TransitiveLabel;
