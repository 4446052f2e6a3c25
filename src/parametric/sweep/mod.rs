//! Many members of one family.
