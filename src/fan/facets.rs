//! The facets of a cone of positive weights, by exact linear programming.
//!
//! By Farkas's lemma, w·v ≥ 0 follows from other such inequalities and from w ≥ 0 exactly if v is a
//! nonnegative combination of their normals and the unit vectors. The dual simplex method decides that,
//! with no fractions (Edmonds 1967), and with the rule of least indices, which cannot cycle (Bland 1977).

use rug::Integer;

use crate::context::Context;
use crate::error::Result;

/// The v of an inequality w·v ≥ 0, with coprime entries. It is a difference of exponents over their gcd.
pub type Normal = Box<[i32]>;

/// The vector, which is not zero, over the gcd of its entries.
pub fn primitive(mut vector: Normal) -> Normal {
    let gcd = |mut a: i32, &(mut b): &i32| {
        while b != 0 && a != 1 {
            (a, b) = (b, a % b);
        }
        a.abs()
    };
    let common = vector.iter().fold(0, gcd);
    if common > 1 {
        vector.iter_mut().for_each(|entry| *entry /= common);
    }
    vector
}

/// The wanted normals that are facets. Some positive weight satisfies all the inequalities strictly.
pub fn essential<'a>(
    mut normals: Vec<&'a Normal>,
    is_wanted: &dyn Fn(&[i32]) -> bool,
    context: Context<'_>,
) -> Result<Vec<&'a Normal>> {
    normals.retain(|normal| normal.iter().any(|&entry| entry < 0));
    // Facets tend to have a small sum. With those first, few others are kept for the second pass.
    normals.sort_by_cached_key(|&normal| (normal.iter().map(|&entry| i64::from(entry)).sum::<i64>(), normal));
    normals.dedup();
    if normals.len() <= 1 {
        normals.retain(|normal| is_wanted(normal));
        return Ok(normals);
    }
    let found = match sieve::<i64>(&normals, is_wanted, context) {
        Some(found) => found,
        None => sieve::<Integer>(&normals, is_wanted, context).unwrap_or_default(),
    };
    context.check_cancelled()?;
    Ok(found)
}

/// `None` if a number overflows, or the computation is cancelled.
fn sieve<'a, N: Number>(
    normals: &[&'a Normal],
    is_wanted: &dyn Fn(&[i32]) -> bool,
    context: Context<'_>,
) -> Option<Vec<&'a Normal>> {
    let mut simplex = Simplex::<N>::new(normals[0].len());
    let mut kept = Vec::new();
    for &normal in normals {
        context.check_cancelled().ok()?;
        if !simplex.generates(&kept, None, normal)? {
            kept.push(normal);
        }
    }
    let mut facets = Vec::new();
    for (index, &normal) in kept.iter().enumerate().filter(|entry| is_wanted(entry.1)) {
        context.check_cancelled().ok()?;
        // The last has been tested against all the others.
        if index + 1 == kept.len() || !simplex.generates(&kept, Some(index), normal)? {
            facets.push(normal);
        }
    }
    Some(facets)
}

/// An integer. Its operations give `None` on overflow.
trait Number: Clone + Default + PartialOrd + From<i32> {
    fn plus_product(self, a: &Self, b: &Self) -> Option<Self>;
    fn negated(&self) -> Option<Self>;
    /// The divisor is positive, and leaves no remainder.
    fn over(self, divisor: &Self) -> Self;

    fn is_below_zero(&self) -> bool {
        *self < Self::default()
    }
}

impl Number for i64 {
    fn plus_product(self, a: &Self, b: &Self) -> Option<Self> {
        self.checked_add(a.checked_mul(*b)?)
    }

    fn negated(&self) -> Option<Self> {
        self.checked_neg()
    }

    fn over(self, divisor: &Self) -> Self {
        if *divisor == 1 || self == 0 { self } else { self / divisor }
    }
}

impl Number for Integer {
    fn plus_product(self, a: &Self, b: &Self) -> Option<Self> {
        Some(self + a * b)
    }

    fn negated(&self) -> Option<Self> {
        Some((-self).into())
    }

    fn over(self, divisor: &Self) -> Self {
        self.div_exact(divisor)
    }
}

/// A basis among the columns, which are the unit vectors and then the generators. Each question
/// starts from the basis that the last one left.
struct Simplex<N> {
    /// The column for each row.
    basic: Vec<usize>,
    /// The rows of the basis's inverse, times `determinant`.
    inverse: Vec<Vec<N>>,
    /// Positive.
    determinant: N,
}

fn dot<N: Number>(row: &[N], column: &[i32]) -> Option<N> {
    row.iter().zip(column).try_fold(N::default(), |sum, (a, &b)| sum.plus_product(a, &b.into()))
}

impl<N: Number> Simplex<N> {
    fn new(size: usize) -> Self {
        let unit = |i: usize| (0..size).map(|j| i32::from(i == j).into()).collect();
        Self { basic: (0..size).collect(), inverse: (0..size).map(unit).collect(), determinant: 1.into() }
    }

    /// Whether `target` is a nonnegative combination of the unit vectors and the generators but one.
    fn generates(&mut self, generators: &[&Normal], excluded: Option<usize>, target: &[i32]) -> Option<bool> {
        let size = self.basic.len();
        if excluded.is_some_and(|index| self.basic.contains(&(size + index))) {
            *self = Self::new(size);
        }
        loop {
            let mut leaving: Option<usize> = None;
            for (i, row) in self.inverse.iter().enumerate() {
                if leaving.is_none_or(|best| self.basic[i] < self.basic[best]) && dot(row, target)?.is_below_zero() {
                    leaving = Some(i);
                }
            }
            let Some(leaving) = leaving else { return Some(true) };
            let row = &self.inverse[leaving];
            let mut entering = row.iter().position(N::is_below_zero);
            let mut allowed = (0..generators.len()).filter(|&index| Some(index) != excluded);
            while let (None, Some(index)) = (entering, allowed.next()) {
                entering = dot(row, generators[index])?.is_below_zero().then_some(size + index);
            }
            // Without one, this row is a weight that satisfies every inequality but the target's.
            let Some(entering) = entering else { return Some(false) };
            let coordinate = |row: &Vec<N>| match entering.checked_sub(size) {
                Some(index) => dot(row, generators[index]),
                None => Some(row[entering].clone()),
            };
            let column: Vec<N> = self.inverse.iter().map(coordinate).collect::<Option<_>>()?;
            self.pivot(leaving, &column)?;
            self.basic[leaving] = entering;
        }
    }

    /// Takes in the column with these coordinates. That in the row `leaving` is negative.
    fn pivot(&mut self, leaving: usize, column: &[N]) -> Option<()> {
        let determinant = column[leaving].negated()?;
        let mut pivot_row = std::mem::take(&mut self.inverse[leaving]);
        for (row, factor) in self.inverse.iter_mut().zip(column) {
            if *factor == N::default() && determinant == self.determinant {
                continue;
            }
            for (x, y) in row.iter_mut().zip(&pivot_row) {
                *x = N::default().plus_product(x, &determinant)?.plus_product(factor, y)?.over(&self.determinant);
            }
        }
        for x in &mut pivot_row {
            *x = x.negated()?;
        }
        self.inverse[leaving] = pivot_row;
        self.determinant = determinant;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    fn facets(normals: &[Normal]) -> Vec<Normal> {
        let found = essential(normals.iter().collect(), &|_| true, Context::for_tests(1)).unwrap();
        let mut found: Vec<Normal> = found.into_iter().cloned().collect();
        found.sort();
        found
    }

    #[test]
    fn inequalities_that_follow_from_others_are_dropped() {
        let normals = [[1, 0, -1], [1, -1, 0], [2, -1, 0], [0, 1, -1], [1, 1, 0], [1, -1, 0]].map(Normal::from);
        assert_eq!(facets(&normals), [[0, 1, -1], [1, -1, 0]].map(Normal::from));
    }

    #[test]
    fn planted_facets_are_found_past_the_range_of_a_word() {
        const SIZE: usize = 7;
        let context = Context::for_tests(2);
        let mut random = context.random();
        // Each is the only one that is negative at its place, so it is a facet. Their sums are not.
        let mut row = |i: usize| {
            primitive((0..SIZE).map(|j| random.random_range(9000..20000) * if i == j { -1 } else { 1 }).collect())
        };
        let mut planted: Vec<Normal> = (0..SIZE).map(&mut row).collect();
        planted.sort();
        assert_eq!(facets(&planted), planted);
        // A chain w0 > a w1, w1 > b w2, ... with coprime factors has huge determinants.
        let link = |i: usize| -> Normal {
            (0..SIZE).map(|j| i32::from(j == i) * 50021 - i32::from(j == i + 1) * (50023 + i as i32)).collect()
        };
        let mut chain: Vec<Normal> = (0..SIZE - 1).map(link).collect();
        chain.sort();
        let mut all = chain.clone();
        all.push([1, 0, 0, 0, 0, 0, -1].into());
        assert!(sieve::<i64>(&all.iter().collect::<Vec<_>>(), &|_| true, context).is_none());
        assert_eq!(facets(&all), chain);
    }
}
