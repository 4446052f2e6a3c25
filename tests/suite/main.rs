//! Tests of the public library and of the real binary. `EIGENROOT_TEST_SCALE` multiplies the
//! number of random cases.

mod basis;
mod documentation;
#[path = "../../benches/common/families.rs"]
mod families;
mod formats;
mod fuzz;
mod manners;
mod reading;
mod roots;
mod support;
