//! Dense row echelon form, built a block of rows at a time.
//!
//! This is Gaussian elimination with the lanes of a register running over a block of rows. So one pass over
//! the earlier rows serves the whole block.

use super::blocks::Multiple;
use super::kernels::BlockMultiple;
use super::{Blocks, Column};
use crate::field::Element;
use crate::parallel;
use crate::tuning;

/// The entries of a row that are not zero, by increasing column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SparseRow<E = u32> {
    pub columns: Vec<u32>,
    pub values: Vec<E>,
}

/// The first `count` rows of a block whose columns are numbered from `first`.
pub fn unpack_lanes<C: Column<Element: Element>>(
    columns: &[C],
    first: usize,
    count: usize,
) -> Vec<SparseRow<C::Element>> {
    let occupied: Vec<u32> = (0..).zip(columns).filter(|(_, column)| !column.is_zero()).map(|(i, _)| i).collect();
    let unpack = |lane: usize| {
        let mut row =
            SparseRow { columns: vec![0; occupied.len()], values: vec![C::Element::default(); occupied.len()] };
        let mut length = 0;
        for &i in &occupied {
            let value = columns[i as usize].lane(lane);
            let is_kept = !value.vanishes();
            row.columns[length] = first as u32 + i;
            row.values[length] = value;
            length += usize::from(is_kept);
        }
        row.columns.truncate(length);
        row.columns.shrink_to_fit();
        row.values.truncate(length);
        row.values.shrink_to_fit();
        row
    };
    (0..count).map(unpack).collect()
}

/// Rows in reduced echelon form, stored by columns. Lane i has its pivot in `pivots[i]`, and the
/// other lanes are zero. The rows vanish at the pivots of earlier blocks.
struct Block<F: Blocks> {
    first: usize,
    columns: Vec<F::Column>,
    pivots: Vec<usize>,
}

impl<F: Blocks> Block<F> {
    fn column(&self, column: usize) -> F::Column {
        self.columns.get(column.wrapping_sub(self.first)).copied().unwrap_or(F::Column::ZERO)
    }

    fn multiple(&self, entry_at: impl Fn(usize) -> F::Column) -> Multiple<'_, F::Column> {
        let multipliers =
            F::Column::square(|lane| self.pivots.get(lane).map_or(F::Column::ZERO, |&pivot| entry_at(pivot)));
        BlockMultiple { first: self.first, columns: &self.columns, multipliers }
    }

    /// Clears this block at the pivots of `others`, which vanish at each other's pivots.
    fn reduce_by(&mut self, field: &F, others: &[Self]) {
        let multiples: Vec<_> = others.iter().map(|other| other.multiple(|pivot| self.column(pivot))).collect();
        subtract_in_parallel(field, &mut self.columns, self.first, multiples);
    }

    /// Moves the rows of `other`, which vanish at this block's pivots, into the free lanes.
    fn absorb(&mut self, field: &F, other: Self) {
        self.reduce_by(field, std::slice::from_ref(&other));
        let first = self.first.min(other.first);
        self.columns.splice(..0, std::iter::repeat_n(F::Column::ZERO, self.first - first));
        self.first = first;
        let used = self.pivots.len();
        let added = other.pivots.len();
        for (mine, theirs) in self.columns[other.first - first..].iter_mut().zip(&other.columns) {
            (0..added).for_each(|lane| mine.set_lane(used + lane, theirs.lane(lane)));
        }
        self.pivots.extend(other.pivots);
    }
}

fn subtract_in_parallel<F: Blocks>(
    field: &F,
    x: &mut [F::Column],
    first: usize,
    mut multiples: Vec<Multiple<'_, F::Column>>,
) {
    multiples.retain(|multiple| !multiple.multipliers.as_ref().iter().all(Column::is_zero));
    if multiples.is_empty() {
        return;
    }
    let share =
        (tuning::TASK_LANE_PRODUCTS / (multiples.len() * F::PRODUCT_COST * super::LANES)).max(tuning::TASK_COLUMNS);
    parallel::each(x.chunks_mut(share).enumerate(), &|(i, x)| {
        for group in multiples.chunks(tuning::BLOCKS_PER_PASS) {
            field.subtract_blocks(x, first + i * share, group);
        }
    });
}

pub struct Echelon<'a, F: Blocks> {
    field: &'a F,
    blocks: Vec<Block<F>>,
}

impl<'a, F: Blocks> Echelon<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, blocks: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// Adds a block of rows, which it overwrites. Returns the lanes of those that raised the rank.
    pub fn insert(&mut self, x: &mut [F::Column]) -> Vec<usize> {
        self.clear_pivots(x);
        let Some((block, lanes)) = eliminate(self.field, x) else { return Vec::new() };
        match self.blocks.last_mut() {
            Some(last) if last.pivots.len() + lanes.len() <= F::Column::LANES => last.absorb(self.field, block),
            _ => self.blocks.push(block),
        }
        lanes
    }

    fn clear_pivots(&self, x: &mut [F::Column]) {
        let mut multiples = Vec::with_capacity(self.blocks.len());
        for block in &self.blocks {
            let multiple = block.multiple(|pivot| {
                let mut entry = [x[pivot]];
                self.field.subtract_blocks(&mut entry, pivot, &multiples);
                entry[0]
            });
            multiples.push(multiple);
        }
        subtract_in_parallel(self.field, x, 0, multiples);
    }

    /// The reduced echelon form, by increasing pivot.
    pub fn into_rows(mut self) -> Vec<SparseRow<F::Element>> {
        for done in (1..self.blocks.len()).rev() {
            let (head, later) = self.blocks.split_at_mut(done);
            head[done - 1].reduce_by(self.field, later);
        }
        let unpack = |block: Block<F>| unpack_lanes(&block.columns, block.first, block.pivots.len());
        let mut rows: Vec<_> = parallel::each(self.blocks, &unpack).into_iter().flatten().collect();
        rows.sort_unstable_by_key(|row| row.columns[0]);
        rows
    }
}

/// The reduced echelon form of a block, and the lanes of independent rows in it.
/// The row operations are found on a square matrix and then applied in one product.
fn eliminate<F: Blocks>(field: &F, x: &[F::Column]) -> Option<(Block<F>, Vec<usize>)> {
    let present = x.iter().fold(F::Column::ZERO, Column::union);
    let mut free: Vec<usize> = (0..F::Column::LANES).filter(|&lane| !present.lane(lane).vanishes()).collect();
    if free.is_empty() {
        return None;
    }
    let one = field.one();
    let zero = F::Element::default();
    let mut operations = F::Column::square(|i| F::Column::from_lanes(|j| if i == j { one } else { zero }));
    let operations = operations.as_mut();
    let mut pivots = Vec::new();
    let mut lanes = Vec::new();
    for (index, column) in x.iter().enumerate().filter(|(_, column)| !column.is_zero()) {
        if free.is_empty() {
            break;
        }
        let mut entries = field.transform(operations, column);
        let Some(position) = free.iter().position(|&lane| !entries.lane(lane).vanishes()) else { continue };
        let lane = free.remove(position);
        let inverse = field.reciprocal(&entries.lane(lane));
        entries.set_lane(lane, field.difference(&entries.lane(lane), &one));
        for operation in operations.iter_mut().filter(|operation| !operation.lane(lane).vanishes()) {
            field.subtract_column(operation, field.product(&operation.lane(lane), &inverse), &entries);
        }
        pivots.push(index);
        lanes.push(lane);
    }
    let first = *pivots.first()?;
    let multiplier =
        |row: usize, i: usize| lanes.get(i).map_or(zero, |&lane| field.negative(&operations[row].lane(lane)));
    let multipliers = F::Column::square(|row| F::Column::from_lanes(|i| multiplier(row, i)));
    let mut columns = vec![F::Column::ZERO; x.len() - first];
    subtract_in_parallel(field, &mut columns, first, vec![BlockMultiple { first: 0, columns: x, multipliers }]);
    Some((Block { first, columns, pivots }, lanes))
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::Zp;
    use crate::linalg::{Bits, Kernel, Span};

    pub fn check_echelon<F: Blocks>(field: &F) {
        let mut random = Context::for_tests(4).random();
        let zero = F::Element::default();
        // Sizes are in sixteenths of a block.
        let unit = F::Column::LANES / 16;
        let width = 45 * unit;
        let mut echelon = Echelon::new(field);
        let mut span = Span::new(field);
        for (count, zeros) in [(3, 25), (16, 10), (5, 15), (4, 0), (16, 30), (16, 40)] {
            let mut entry = |column: usize| if column < zeros * unit { zero } else { field.draw(&mut random) };
            let rows: Vec<Vec<_>> = (0..count * unit).map(|_| (0..width).map(&mut entry).collect()).collect();
            let independent = rows.iter().filter(|row| span.insert(row).is_none()).count();
            let column = |c: usize| F::Column::from_lanes(|lane| rows.get(lane).map_or(zero, |row| row[c]));
            assert_eq!(echelon.insert(&mut (0..width).map(column).collect::<Vec<_>>()).len(), independent);
        }
        let rows = echelon.into_rows();
        for row in rows.iter().step_by(unit) {
            assert_eq!(row.values[0], field.one());
            assert_eq!(rows.iter().filter(|other| other.columns.contains(&row.columns[0])).count(), 1);
            let mut dense = vec![zero; width];
            row.columns.iter().zip(&row.values).for_each(|(&c, &value)| dense[c as usize] = value);
            assert!(span.insert(&dense).is_some());
        }
    }

    #[test]
    fn rows_are_reduced_and_span_the_input() {
        Kernel::with_each(|| Zp::samples().iter().for_each(check_echelon));
        check_echelon(&Bits);
    }
}
