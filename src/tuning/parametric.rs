//! Constants of `parametric`.
