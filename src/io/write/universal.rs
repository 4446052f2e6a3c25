//! What a universal basis has beside its polynomials.

use std::io;

use super::json::{Object, count};
use crate::api::UniversalBasis;

pub fn put(object: &mut Object<'_>, found: &UniversalBasis) -> io::Result<()> {
    object.put("certainty", found.certainty.to_string())?;
    object.put("dimension", found.dimension)?;
    object.put("degree", count(&found.degree))?;
    object.put("cones", found.cones)
}

pub fn remark(UniversalBasis { cones, dimension, degree, certainty, .. }: &UniversalBasis) -> String {
    let plural = if *cones == 1 { "" } else { "s" };
    format!("universal basis: {cones} cone{plural}, dimension {dimension}, degree {degree} ({certainty})")
}
