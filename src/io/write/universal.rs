//! What a universal basis has beside its polynomials.

use std::io;

use super::json::Object;
use crate::api::UniversalBasis;

pub fn put(_object: &mut Object<'_>, _found: &UniversalBasis) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn remark(_found: &UniversalBasis) -> String {
    "universal basis".to_owned()
}
