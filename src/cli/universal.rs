//! `eigenroot gb --universal`.

use eigenroot::System;

use super::Job;
use super::failure::Failure;

pub fn run(_system: &System, _job: &mut Job<'_>) -> Result<(), Failure> {
    Err(Failure::usage("--universal is not available yet"))
}
