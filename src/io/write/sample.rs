//! Sample points.

use std::io::{self, Write};

use super::json::Object;
use crate::api::Sample;

pub fn put(_object: &mut Object<'_>, _found: &Sample) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn write_text(_out: &mut dyn Write, _found: &Sample) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub fn write_csv(_out: &mut dyn Write, _found: &Sample, _label: Option<&str>) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
