//! F4.

/// Linear probing at a load under a third finds most monomials in the first slot.
pub const SLOTS_PER_MONOMIAL: usize = 3;
/// Rows drafted between two rounds of insertion. More rows repeat more of the new monomials.
pub const SYMBOLIC_BATCH_ROWS: usize = 2048;
/// Rows in one allocation. With one for each row, noon-9 modulo p takes 3.9 s instead of 2.6 s.
pub const PAGE_ROWS: usize = 256;
/// Polynomials with shorter tails form no families: finding their common list would cost as much as making it.
pub const SHORTEST_SHARED_TAIL: usize = 8;
/// The zeros that may pad a family, for a hundred terms. With 5, katsura-12 takes a quarter longer, and 35 or 50
/// gain nothing: zeros reach further columns, which need reducers too.
pub const PADDING_PERCENT: usize = 20;
/// Where the lists of columns have this share of the entries, so few rows share one that each goes alone.
pub const UNSCHEDULED_PERCENT: usize = 65;
/// While the rank grows freely, combinations take this many targets for each row that is to be found.
pub const TARGETS_PER_RANK: usize = 3;
/// Cycles for one block with AVX-512, for an entry and for a column of a bundle, as measured on katsura-12.
pub const BUNDLE_ENTRY_COST: usize = 3;
pub const BUNDLE_COLUMN_COST: usize = 10;
/// What an entry of a panel takes beyond that of a bundle.
pub const SCATTERED_READ_COST: usize = 4;
/// Without vector instructions, products take this many times as long.
pub const PORTABLE_PRODUCT_COST: usize = 5;
/// Cycles to file an entry in a panel.
pub const TRANSPOSITION_COST: usize = 14;
/// Each column of a panel costs one reduction modulo p. From 8 to 64, the systems of `param-p`
/// are equally fast within the noise.
pub const PANEL_ENTRIES_PER_COLUMN: usize = 16;
/// The least size of a panel: 384 KiB, within the second-level cache.
pub const PANEL_ENTRIES: usize = 1 << 16;
/// Larger matrices keep no panels. That takes reimer-8 modulo p from 840 MiB to 430 MiB.
pub const STREAMED_ENTRIES: usize = 1 << 21;
/// On katsura-13, the rank's share of the rows falls to 0.7 of itself from one degree to the next.
pub const RANK_SHARE_DECAY: f64 = 0.8;
/// Blocks of sixteen rows that share one reading of a panel.
pub const BLOCKS_PER_PANEL_READ: usize = 8;
/// Blocks of a dense echelon form that are subtracted together: their multipliers take 16 KiB.
pub const BLOCKS_PER_PASS: usize = 16;
/// The reduction of a column modulo p has as many instructions as this many entries.
pub const BLOCK_ENTRIES_PER_COLUMN: usize = 6;
/// The rows that are reduced alone to decide between single rows and blocks.
pub const SAMPLED_ROWS: usize = 6;
/// A block of combinations stands for this many single rows. On noon-9, single rows are 4 times as
/// fast at degree 12 and level at degree 15, and blocks are twice as fast at degree 16.
pub const TARGETS_PER_BLOCK: usize = 40;
/// A sparse product with its scattered store costs about one product of sixteen lanes.
pub const DENSE_PRODUCTS_PER_SPARSE: usize = 16;
/// Counted work, in units of one entry of a matrix that is built: for each row, for each new monomial
/// with few variables, for each matrix, and for each term that Buchberger's algorithm moves.
pub const ROW_WORK: usize = 16;
pub const MONOMIAL_WORK: usize = 4;
pub const MATRIX_WORK: usize = 2000;
pub const TERM_WORK: usize = 8;
/// The products of dense linear algebra that count as one such unit.
pub const DENSE_PRODUCTS_PER_WORK: usize = 64;
/// The entries of single sparse rows, and the products of a whole column of a block, that count as one.
pub const SPARSE_ENTRIES_PER_WORK: usize = 2;
pub const LANE_PRODUCTS_PER_WORK: usize = 8;
/// Over a prime from 2^31, a result is proved unasked if that takes no more counted work than this.
/// A larger result has spent this much in vain, which is why it is small.
pub const UNASKED_PROOF_WORK: u64 = 1 << 20;
