//! Tests of the public library and of the real binary. `EIGENROOT_TEST_SCALE` multiplies the
//! number of random cases.

mod algebra;
mod basis;
mod checkpoints;
mod clusters;
mod decomposition;
mod documentation;
mod documents;
mod exports;
mod factors;
#[path = "../../benches/common/families.rs"]
mod families;
mod fields;
mod formats;
mod fuzz;
mod galois;
mod generic;
mod groups;
mod homotopy;
mod ideals;
mod known;
mod large_groups;
mod layers;
mod library;
mod manners;
mod parameters;
mod pasted;
mod points;
mod posed;
mod proofs;
mod reading;
mod release;
mod release_api;
mod resultants;
mod roots;
mod routes;
mod sample;
mod signals;
mod solvers;
mod soundness;
mod support;
mod tables;
mod universal;
mod wide;
