//! The number of real solutions as a function of one parameter.
