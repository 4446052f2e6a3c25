//! Generic answers and cases for systems with parameters.
