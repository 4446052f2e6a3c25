//! Constants of `sample`.
