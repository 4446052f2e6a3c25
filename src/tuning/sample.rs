//! Constants of `sample`. They are estimates from sizes, and have not been swept.

/// A system on the way is proved unasked up to this Bézout number, and that number times the bits of its coefficients.
pub const SAMPLE_PROVED_BEZOUT: u64 = 144;
pub const SAMPLE_PROVED_BEZOUT_BITS: u64 = 4000;
/// What the smallest finite system costs beside its counted work.
pub const SAMPLE_SYSTEM_WORK: usize = 1 << 15;
/// The boxes and the random starts that are tried before any algebra.
pub const SAMPLE_QUICK_BOXES: usize = 48;
pub const SAMPLE_QUICK_STARTS: usize = 16;
/// The steps from one start. The last aims some 1e-7 of the scale inside the set.
pub const SAMPLE_SEARCH_STEPS: usize = 40;
/// Steps and tolerances shrink fourfold this many times, which reaches the precision of doubles.
pub const SAMPLE_SCALES: i32 = 24;
/// The charts that are tried on one path.
pub const SAMPLE_WALK_STEPS: usize = 96;
/// A substitution may raise a degree to this, and turn one power into so many terms.
pub const SAMPLE_SUBSTITUTED_DEGREE: u32 = 6;
pub const SAMPLE_SUBSTITUTED_TERMS: f64 = 2000.0;
/// Paths are sought from each point to so many neighbours, with this much work in all.
pub const SAMPLE_NEIGHBOURS: usize = 10;
pub const SAMPLE_THINNING_WORK: u64 = 1 << 27;
/// The work that `roots` spends on the question whether the real solutions are finitely many.
pub const SAMPLE_CENSUS_WORK: u64 = 1 << 28;
/// It is halved for each of up to four variables past these, as ever fewer sets are sampled in any short time.
pub const SAMPLE_CENSUS_VARIABLES: usize = 6;
/// Where no point has been seen, it gets one part in this many.
pub const SAMPLE_UNSEEN_SHARE: u64 = 8;
/// The same where they seem to be infinitely many, so that only the wording of the refusal is at stake.
pub const SAMPLE_BRIEF_CENSUS_WORK: u64 = 1 << 22;
