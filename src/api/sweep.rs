//! The solutions for many values of the parameters.
