//! The sparse matrix of one F4 step.

/// A multiple of a stored polynomial. Its values are the polynomial's coefficients, never a copy.
#[derive(Clone, Copy)]
pub struct Row {
    /// Where the values begin in the store's coefficients.
    pub start: usize,
    pub length: u32,
    /// Where the columns begin in [`Pages`].
    page: u32,
    offset: u32,
}

impl Row {
    pub fn values<E>(self, coefficients: &[E]) -> &[E] {
        &coefficients[self.start..][..self.length as usize]
    }
}

/// The column lists of rows, many to an allocation.
#[derive(Clone, Default)]
pub struct Pages(pub Vec<Vec<u32>>);

impl Pages {
    pub fn columns(&self, row: Row) -> &[u32] {
        &self.0[row.page as usize][row.offset as usize..][..row.length as usize]
    }

    /// Adds a page, and returns its rows from the start and length of each.
    pub fn push<I: IntoIterator<Item = (usize, u32)>>(
        &mut self,
        columns: Vec<u32>,
        rows: I,
    ) -> impl Iterator<Item = Row> + use<I> {
        let page = self.0.len() as u32;
        self.0.push(columns);
        rows.into_iter().scan(0, move |end: &mut u32, (start, length)| {
            Some(Row { start, length, page, offset: std::mem::replace(end, *end + length) })
        })
    }

    /// The indices of the rows, those whose first column is last coming first.
    pub fn latest_first(&self, rows: &[Row]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_cached_key(|&i| std::cmp::Reverse(self.columns(rows[i]).iter().min()));
        order
    }

    /// Copies of rows of `source`, with their columns renamed.
    pub fn copy(&mut self, source: &Self, rows: &[Row], rename: impl Fn(u32) -> u32) -> Vec<Row> {
        let copy = |rows: &[Row]| {
            let mut columns = Vec::with_capacity(rows.iter().map(|row| row.length as usize).sum());
            rows.iter().for_each(|&row| columns.extend(source.columns(row).iter().map(|&column| rename(column))));
            self.push(columns, rows.iter().map(|row| (row.start, row.length)).collect::<Vec<_>>())
        };
        rows.chunks(crate::tuning::PAGE_ROWS).flat_map(copy).collect()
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
        self.reducers.iter().map(|row| row.length as usize).sum()
    }

    /// The matrix of the chosen targets and the reducers that they can reach.
    /// The free columns stay as they are.
    pub fn pruned(self, chosen: &[usize]) -> Self {
        let targets: Vec<Row> = chosen.iter().map(|&i| self.targets[i]).collect();
        let mut is_reached = vec![false; self.width()];
        targets.iter().flat_map(|&row| self.pages.columns(row)).for_each(|&column| is_reached[column as usize] = true);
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
}
