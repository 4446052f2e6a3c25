//! The sparse matrix of one F4 step.

use std::cmp::Reverse;

use crate::tuning;

/// A multiple of a stored polynomial. Its values are the polynomial's coefficients, never a copy.
///
/// Its columns are the end of a list in [`Pages`], which other rows may share.
#[derive(Clone, Copy)]
pub struct Row {
    /// Where the values begin in the store's coefficients.
    pub start: usize,
    pub length: u32,
    pub list: List,
    /// The column of the coefficient before `start`, or [`Row::NO_LEAD`]. Only a target may have one.
    pub lead: u32,
}

/// Where a list of columns ends.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct List {
    pub page: u32,
    pub end: u32,
}

impl Row {
    pub const NO_LEAD: u32 = u32::MAX;

    pub fn values<E>(self, coefficients: &[E]) -> &[E] {
        &coefficients[self.start..][..self.length as usize]
    }

    /// The column and the value of the leading term, which is in no list.
    pub fn lead<E>(self, coefficients: &[E]) -> Option<(u32, &E)> {
        (self.lead != Self::NO_LEAD).then(|| (self.lead, &coefficients[self.start - 1]))
    }

    pub fn rename_lead(&mut self, rename: impl Fn(u32) -> u32) {
        if self.lead != Self::NO_LEAD {
            self.lead = rename(self.lead);
        }
    }
}

pub fn entries(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.length as usize).sum()
}

/// The indices of the rows, with those that share a list together, and the longest of them first.
pub fn by_list(rows: &[Row]) -> Vec<u32> {
    let key = |(index, row): (u32, &Row)| {
        [row.list.page, row.list.end, !row.length, index].iter().fold(0, |key, &part| key << 32 | u128::from(part))
    };
    let mut keys: Vec<u128> = (0..).zip(rows).map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| key as u32).collect()
}

/// The column lists of rows, many to an allocation.
#[derive(Clone, Default)]
pub struct Pages(pub Vec<Vec<u32>>);

impl Pages {
    #[inline]
    pub fn columns(&self, row: Row) -> &[u32] {
        &self.0[row.list.page as usize][(row.list.end - row.length) as usize..row.list.end as usize]
    }

    /// The columns and values of a row, with its lead.
    pub fn terms<'a, E>(&'a self, row: Row, coefficients: &'a [E]) -> impl Iterator<Item = (u32, &'a E)> {
        row.lead(coefficients).into_iter().chain(self.columns(row).iter().copied().zip(row.values(coefficients)))
    }

    /// The length of all lists together.
    pub fn listed(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    /// Adds a page for one row, whose values begin at `start`.
    pub fn push(&mut self, columns: Vec<u32>, start: usize) -> Row {
        let length = columns.len() as u32;
        let list = List { page: self.0.len() as u32, end: length };
        self.0.push(columns);
        Row { start, length, list, lead: Row::NO_LEAD }
    }

    /// The indices of the rows, those whose first column is last coming first.
    pub fn latest_first(&self, rows: &[Row]) -> Vec<usize> {
        // The lead is the largest monomial, so it comes first if it is a pivot.
        let first = |row: Row| self.columns(row).iter().fold(row.lead, |first, &column| first.min(column));
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_cached_key(|&i| Reverse(first(rows[i])));
        order
    }

    /// Copies of rows of `source`, with their columns renamed. Shared lists stay shared.
    pub fn copy(&mut self, source: &Self, rows: &[Row], rename: impl Fn(u32) -> u32) -> Vec<Row> {
        let mut copies = rows.to_vec();
        let order = by_list(rows);
        let bundles: Vec<&[u32]> = order.chunk_by(|&a, &b| rows[a as usize].list == rows[b as usize].list).collect();
        let longest = |bundle: &[u32]| source.columns(rows[bundle[0] as usize]);
        for bundles in bundles.chunks(tuning::PAGE_ROWS) {
            let mut page = Vec::with_capacity(bundles.iter().map(|bundle| longest(bundle).len()).sum());
            for bundle in bundles {
                page.extend(longest(bundle).iter().map(|&column| rename(column)));
                let list = List { page: self.0.len() as u32, end: page.len() as u32 };
                bundle.iter().for_each(|&index| copies[index as usize].list = list);
            }
            self.0.push(page);
        }
        copies.iter_mut().for_each(|row| row.rename_lead(&rename));
        copies
    }
}

/// The columns are the pivots and then the free ones, each kind by decreasing monomial.
pub struct Matrix {
    pub pages: Pages,
    /// Reducer i is 1 in column i, which it does not list. Its other columns are larger than i.
    pub reducers: Vec<Row>,
    /// The rows to be reduced.
    pub targets: Vec<Row>,
    pub free: usize,
}

impl Matrix {
    pub fn width(&self) -> usize {
        self.reducers.len() + self.free
    }

    pub fn reducer_entries(&self) -> usize {
        entries(&self.reducers)
    }

    /// The matrix of the chosen targets and the reducers that they can reach.
    /// The free columns stay as they are.
    pub fn pruned(self, chosen: &[usize]) -> Self {
        let targets: Vec<Row> = chosen.iter().map(|&i| self.targets[i]).collect();
        let mut is_reached = vec![false; self.width()];
        for row in &targets {
            let lead = Some(&row.lead).filter(|&&lead| lead != Row::NO_LEAD);
            self.pages.columns(*row).iter().chain(lead).for_each(|&column| is_reached[column as usize] = true);
        }
        let mut renamed = Vec::with_capacity(self.width());
        let mut reducers = Vec::new();
        for (pivot, &row) in self.reducers.iter().enumerate() {
            renamed.push(reducers.len() as u32);
            if is_reached[pivot] {
                self.pages.columns(row).iter().for_each(|&column| is_reached[column as usize] = true);
                reducers.push(row);
            }
        }
        renamed.extend((reducers.len() as u32..).take(self.free));
        let mut pages = Pages::default();
        let [reducers, targets] =
            [reducers, targets].map(|rows| pages.copy(&self.pages, &rows, |column| renamed[column as usize]));
        Self { pages, reducers, targets, free: self.free }
    }

    /// Frees the columns of the reducers, when panels have taken their place.
    pub fn forget_reducers(&mut self) {
        let old = std::mem::take(&mut self.pages);
        self.targets = self.pages.copy(&old, &self.targets, |column| column);
        self.reducers.iter_mut().for_each(|row| row.length = 0);
    }
}
