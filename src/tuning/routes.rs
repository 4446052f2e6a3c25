//! The choice of a route. Work is counted in entries of F4's matrices, of a few nanoseconds each.

/// Rivals get their first turn when the favourite has done this much work: about a millisecond.
pub const FIRST_TURN: u64 = 1 << 17;
/// A round of turns is held whenever the favourite's work has grown by one part in so many.
pub const ROUNDS_PER_GROWTH: u64 = 8;
/// A rival that starts afresh waits until its share has grown by this factor.
pub const TURN_GROWTH: u64 = 4;
/// For a longer turn a rival gets threads of its own, and from then on resumes. They take 0.1 ms each.
pub const LONGEST_FRESH_TURN: u64 = 1 << 17;
/// As for the threads of the command line: a waiting thread takes on other jobs above its own.
pub const RIVAL_STACK_BYTES: usize = 16 << 20;
/// A rival gets one part of work for this many of the favourite's: if the input suggests that it wins,
/// if it often wins on such input, and if it seldom does. A rival that loses adds its share to the time.
pub const EVEN_ODDS: u64 = 1;
pub const FAIR_ODDS: u64 = 2;
pub const LONG_ODDS: u64 = 32;
/// A computation within this much work is not worth a search for a better one.
pub const QUICK_WORK: u64 = 1 << 24;
/// To sort and hash one term in a new ring.
pub const REWRITING_WORK: usize = 32;
/// For each coefficient of a product of long polynomials in one variable.
pub const UNIVARIATE_PRODUCT_WORK: usize = 16;
/// The products of Euclid's algorithm run in vectors, so many to a unit of work.
pub const GCD_PRODUCTS_PER_STEP: usize = 8;
/// Slices in a row must agree until a wrong degree has a chance below 2^-this. So many counts get
/// that chance, which makes 2^-40 in all.
pub const SLICE_ERROR_BITS: u32 = 42;
pub const MOST_SLICE_COUNTS: usize = 4;
/// A basis with the separating form as a further variable may cost this many times the basis without it,
/// together with the dense matrix of the form that it saves.
pub const EXTENDED_BASIS_FACTOR: u64 = 3;
/// For one product and sum of small fractions.
pub const RATIONAL_WORK: usize = 8;
/// Products of words within long integers that count as one unit.
pub const WORD_PRODUCTS_PER_WORK: usize = 8;
/// The search for positive weights ends after so many steps. Longer ones lead to weights too large to be of use.
pub const MOST_WEIGHT_CORRECTIONS: usize = 256;
/// Where the Hilbert series is known, the first matrix of a degree has so many pairs for each lead that is
/// missing, and each further one has this many times the pairs of the one before.
pub const PAIRS_PER_MISSING_LEAD: usize = 2;
pub const BATCH_GROWTH_IN_A_DEGREE: usize = 4;
