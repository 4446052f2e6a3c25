//! Linear recurrences of several sequences, of numbers or of short vectors.
//!
//! A sequence of vectors of some `width` lists their entries in turn. So does a recurrence, which
//! holds where its dot product with the sequence from some vector on is zero.
//!
//! A recurrence that fails at a new term is corrected by one that failed earlier. This is the algorithm of
//! Berlekamp (1968) and Massey (1969), extended to several sequences by Feng and Tzeng (1991).

use crate::field::Element;
use crate::groebner::FiniteField;
use crate::univariate::{scaled, unit_vector};

/// A monic polynomial of least degree that is a recurrence of all the sequences of numbers.
pub fn shortest_recurrence<F: FiniteField>(field: &F, sequences: &[Vec<F::Element>]) -> Vec<F::Element> {
    shortest_recurrences(field, sequences, 1).remove(0)
}

/// A recurrence as it was when it last had to grow for a sequence.
#[derive(Clone, Default)]
struct Failure<E> {
    recurrence: Vec<E>,
    /// How many windows of the sequence it had been tried on, the failing one included.
    windows: usize,
    inverse_discrepancy: E,
}

/// `width` independent recurrences of all the sequences, which have one length. This is
/// Berlekamp-Massey for several sequences (Feng and Tzeng) and for vectors (Coppersmith).
pub fn shortest_recurrences<F: FiniteField>(
    field: &F,
    sequences: &[Vec<F::Element>],
    width: usize,
) -> Vec<Vec<F::Element>> {
    let mut recurrences: Vec<Vec<F::Element>> = (0..width).map(|i| unit_vector(field, width, i)).collect();
    let mut failures = vec![Failure::default(); sequences.len()];
    let mut failing = Vec::new();
    for seen in (width..=sequences.first().map_or(0, Vec::len)).step_by(width) {
        for (terms, failure) in sequences.iter().zip(&mut failures) {
            failing.extend(recurrences.iter().enumerate().filter_map(|(index, recurrence)| {
                let start = seen.checked_sub(recurrence.len())?;
                let discrepancy = field.dot(recurrence, &terms[start..]);
                (!discrepancy.vanishes()).then_some((start / width + 1, index, discrepancy))
            }));
            // The one that has held on the most windows can correct the others without making them longer.
            failing.sort_unstable();
            if let Some((windows, index, discrepancy)) = failing.pop_if(|best| best.0 > failure.windows) {
                let mut longer =
                    [&vec![F::Element::default(); (windows - failure.windows) * width][..], &recurrences[index]]
                        .concat();
                let factor = field.product(&discrepancy, &failure.inverse_discrepancy);
                field.subtract_multiple(&mut longer, &factor, &failure.recurrence);
                let recurrence = std::mem::replace(&mut recurrences[index], longer);
                *failure = Failure { recurrence, windows, inverse_discrepancy: field.reciprocal(&discrepancy) };
            }
            for (windows, index, discrepancy) in failing.drain(..) {
                let aligned = &mut recurrences[index][(failure.windows - windows) * width..];
                field.subtract_multiple(
                    aligned,
                    &field.product(&discrepancy, &failure.inverse_discrepancy),
                    &failure.recurrence,
                );
            }
        }
    }
    recurrences
}

/// Recurrences that give each entry of a vector from the vectors before it.
pub struct Continuation<F: FiniteField> {
    field: F,
    /// Of one length. Row i ends in unit vector i.
    rows: Vec<Vec<F::Element>>,
}

impl<F: FiniteField> Continuation<F> {
    /// `None` if the last vectors of the recurrences are dependent.
    pub fn new(field: &F, recurrences: &[Vec<F::Element>]) -> Option<Self> {
        let width = recurrences.len();
        let length = recurrences.iter().map(Vec::len).max()?;
        let mut rows: Vec<Vec<F::Element>> = recurrences
            .iter()
            .map(|row| [&vec![F::Element::default(); length - row.len()], &row[..]].concat())
            .collect();
        for (i, column) in (length - width..length).enumerate() {
            let chosen = (i..width).find(|&row| !rows[row][column].vanishes())?;
            rows.swap(i, chosen);
            let pivot = scaled(field, rows[i].clone(), field.reciprocal(&rows[i][column]));
            for row in &mut rows {
                let factor = row[column];
                field.subtract_multiple(row, &factor, &pivot);
            }
            rows[i] = pivot;
        }
        Some(Self { field: field.clone(), rows })
    }

    /// The first entries of the first `count` vectors of a sequence that is no shorter than the recurrences.
    pub fn first_entries(&self, mut terms: Vec<F::Element>, count: usize) -> Vec<F::Element> {
        let width = self.rows.len();
        let span = self.rows[0].len() - self.rows.len();
        while terms.len() < count * width {
            let start = terms.len() - span;
            for row in &self.rows {
                terms.push(self.field.negative(&self.field.dot(&row[..span], &terms[start..])));
            }
        }
        terms.into_iter().step_by(width).take(count).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::field::Zp;
    use crate::linalg::kernels::dot;

    const DEGREE: usize = 61;

    /// A random monic polynomial, and a maker of sequences of some length that follow it.
    fn planted(zp: Zp) -> (Vec<u32>, impl FnMut(usize) -> Vec<u32>) {
        let mut random = Context::for_tests(11).random();
        let polynomial = [zp.random_vector(DEGREE, &mut random), vec![1]].concat();
        (polynomial.clone(), move |length| {
            let mut terms = zp.random_vector(DEGREE, &mut random);
            (0..length - DEGREE).for_each(|start| terms.push(zp.neg(dot(&zp, &polynomial, &terms[start..]))));
            terms
        })
    }

    #[test]
    fn several_sequences_need_fewer_terms() {
        let zp = Zp::new(536_870_909);
        let (expected, mut sequence) = planted(zp);
        for count in 1..6 {
            let sequences: Vec<_> = (0..count).map(|_| sequence(DEGREE + DEGREE.div_ceil(count))).collect();
            assert_eq!(shortest_recurrence(&zp, &sequences), expected);
        }
    }

    #[test]
    fn short_sequences_of_vectors_are_continued() {
        let zp = Zp::new(32_003);
        let mut random = Context::for_tests(12).random();
        let (_, mut sequence) = planted(zp);
        for (width, count) in [(1, 1), (2, 2), (4, 9), (7, 3)] {
            let filters: Vec<_> = (0..width).map(|_| zp.random_vector(DEGREE, &mut random)).collect();
            let mut vectors = || {
                let terms = sequence(4 * DEGREE);
                terms.windows(DEGREE).flat_map(|window| filters.iter().map(|f| dot(&zp, f, window))).collect::<Vec<_>>()
            };
            let seen = width * (DEGREE.div_ceil(width) + DEGREE.div_ceil(count) + 2);
            let sequences: Vec<_> = (0..count).map(|_| vectors()[..seen].to_vec()).collect();
            let continuation = Continuation::new(&zp, &shortest_recurrences(&zp, &sequences, width)).unwrap();
            let other = vectors();
            let expected: Vec<u32> = other.iter().copied().step_by(width).collect();
            assert_eq!(continuation.first_entries(other[..seen].to_vec(), expected.len()), expected);
        }
    }
}
