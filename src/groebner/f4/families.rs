//! Gives the new polynomials of one step common monomials, where a few zero coefficients suffice for that.
//!
//! In a family, the tail of each polynomial is the end of one list of monomials. Its multiples by one
//! monomial then share their columns, which are looked up and stored once.

use crate::linalg::SparseRow;
use crate::tuning;

/// Rows that will be padded to the same columns.
pub struct Family {
    /// The columns of all tails, in increasing order.
    columns: Vec<u32>,
    /// The indices of the rows.
    pub members: Vec<usize>,
    /// The entries of the tails, and the zeros that are added to them.
    entries: usize,
    zeros: usize,
}

impl Family {
    /// The columns of the tail of a member with this pivot.
    pub fn columns_after(&self, pivot: u32) -> &[u32] {
        &self.columns[self.columns.partition_point(|&column| column <= pivot)..]
    }

    /// Gives a member an entry in each column after its pivot.
    pub fn pad<E: Copy + Default>(&self, row: &mut SparseRow<E>) {
        let tail = self.columns_after(row.columns[0]);
        if tail.len() >= row.columns.len() {
            let columns = [&row.columns[..1], tail].concat();
            let values = spread(row, &columns).collect();
            *row = SparseRow { columns, values };
        }
    }
}

/// The value of the row in each of `columns`, which include its own.
fn spread<E: Copy + Default>(row: &SparseRow<E>, columns: &[u32]) -> impl Iterator<Item = E> {
    let mut next = 0;
    columns.iter().map(move |column| {
        let is_own = row.columns.get(next) == Some(column);
        let value = if is_own { row.values[next] } else { E::default() };
        next += usize::from(is_own);
        value
    })
}

/// A bit for each family that a row may still join.
type Membership = u16;

/// The families of rows in reduced echelon form, which come by increasing pivot. Most sparse rows are in none.
pub fn of<E>(rows: &[SparseRow<E>], width: usize) -> Vec<Family> {
    let mut closed = Vec::new();
    let mut open: Vec<Family> = Vec::new();
    let mut has_column: Vec<Membership> = vec![0; width];
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| row.columns.len() > tuning::SHORTEST_SHARED_TAIL) {
        let tail = &row.columns[1..];
        let is_tolerable = |zeros: usize, entries: usize| zeros * 100 <= entries * tuning::PADDING_PERCENT;
        let zeros_in = |(bit, family): (usize, &Family)| {
            let listed = family.columns_after(row.columns[0]).len();
            if !is_tolerable(listed.abs_diff(tail.len()), 2 * tail.len()) {
                return None;
            }
            let shared: usize = tail.iter().map(|&column| usize::from(has_column[column as usize] >> bit & 1)).sum();
            // The earlier members have earlier pivots, so each of them gets a zero in a new column.
            let zeros = listed - shared + (tail.len() - shared) * family.members.len();
            let is_close = is_tolerable(listed + tail.len() - 2 * shared, 2 * tail.len());
            (is_close && is_tolerable(family.zeros + zeros, family.entries + tail.len())).then_some((zeros, bit))
        };
        let (zeros, bit) = open.iter().enumerate().filter_map(zeros_in).min().unwrap_or_else(|| {
            let founded = Family { columns: Vec::new(), members: Vec::new(), entries: 0, zeros: 0 };
            if open.len() < Membership::BITS as usize {
                open.push(founded);
                return (0, open.len() - 1);
            }
            let idlest = (0..open.len()).min_by_key(|&bit| open[bit].members.last()).unwrap_or(0);
            open[idlest].columns.iter().for_each(|&column| has_column[column as usize] &= !(1 << idlest));
            closed.extend(Some(std::mem::replace(&mut open[idlest], founded)).filter(|old| old.members.len() > 1));
            (0, idlest)
        });
        let family = &mut open[bit];
        family.members.push(index);
        family.entries += tail.len();
        family.zeros += zeros;
        let known = family.columns.len();
        family.columns.extend(tail.iter().filter(|&&column| has_column[column as usize] >> bit & 1 == 0));
        if family.columns.len() > known {
            family.columns[known..].iter().for_each(|&column| has_column[column as usize] |= 1 << bit);
            family.columns.sort();
        }
    }
    closed.extend(open.into_iter().filter(|family| family.members.len() > 1));
    closed
}
