//! The sparse matrix of one F4 step.

/// A multiple of a stored polynomial. Its values are the polynomial's coefficients, never a copy.
#[derive(Clone, Default)]
pub struct Row {
    /// Where the values begin in the store's coefficients.
    pub start: usize,
    pub columns: Vec<u32>,
}

impl Row {
    pub fn values<'a>(&self, coefficients: &'a [u32]) -> &'a [u32] {
        &coefficients[self.start..][..self.columns.len()]
    }

    pub fn first_column(&self) -> u32 {
        self.columns.iter().copied().min().unwrap_or(u32::MAX)
    }
}

/// The columns are the pivots and then the free ones, each kind by decreasing monomial.
#[derive(Clone)]
pub struct Matrix {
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
        self.reducers.iter().map(|row| row.columns.len()).sum()
    }

    /// The matrix of the chosen targets and the reducers that they can reach.
    /// The free columns stay as they are.
    pub fn pruned(mut self, chosen: &[usize]) -> Self {
        let mut targets: Vec<Row> = chosen.iter().map(|&i| std::mem::take(&mut self.targets[i])).collect();
        let mut is_reached = vec![false; self.width()];
        targets.iter().flat_map(|row| &row.columns).for_each(|&column| is_reached[column as usize] = true);
        let (mut renamed, mut reducers) = (Vec::with_capacity(self.width()), Vec::new());
        for (pivot, row) in self.reducers.into_iter().enumerate() {
            renamed.push(reducers.len() as u32);
            if is_reached[pivot] {
                row.columns.iter().for_each(|&column| is_reached[column as usize] = true);
                reducers.push(row);
            }
        }
        renamed.extend((reducers.len() as u32..).take(self.free));
        reducers.iter_mut().chain(&mut targets).flat_map(|row| &mut row.columns).for_each(|column| *column = renamed[*column as usize]);
        Self { reducers, targets, free: self.free }
    }
}
