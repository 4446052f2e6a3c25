//! Generic answers by evaluation and interpolation.
//!
//! The whole computation is recorded once as a straight-line program, at a random point of the parameters.
//! The program then runs at many points, and the rational functions that it computes are interpolated.
//! Over Q the driver lifts them from their images modulo primes.

mod lifting;
mod lines;
mod program;
mod recorder;
mod route;
mod zippel;

pub use route::{Sampler, solve};
