//! Tests of the public library and of the real binary. `EIGENROOT_TEST_SCALE` multiplies the
//! number of random cases.

mod algebra;
mod basis;
mod checkpoints;
mod clusters;
mod decomposition;
mod documentation;
mod factors;
#[path = "../../benches/common/families.rs"]
mod families;
mod fields;
mod formats;
mod fuzz;
mod galois;
mod groups;
mod ideals;
mod known;
mod layers;
mod manners;
mod points;
mod proofs;
mod reading;
mod resultants;
mod roots;
mod solvers;
mod support;
