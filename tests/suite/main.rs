//! Tests of the public library and of the real binary. `EIGENROOT_TEST_SCALE` multiplies the
//! number of random cases.

mod basis;
mod documentation;
mod factors;
#[path = "../../benches/common/families.rs"]
mod families;
mod fields;
mod formats;
mod fuzz;
mod manners;
mod reading;
mod resultants;
mod roots;
mod support;
