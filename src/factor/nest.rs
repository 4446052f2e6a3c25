//! Substitutes the points of a grid for all variables but a main one.
//!
//! Neighbouring points share their first coordinates. So the variables are substituted one at a time, and
//! a point costs little more than its last substitution, into a polynomial in two variables.

use super::support::Support;
use crate::field::Element;
use crate::univariate::{CoefficientField, powers, trimmed};

/// An array that holds a dense polynomial in one variable for each monomial in those that remain.
struct Level {
    degree: usize,
    /// Where each coefficient that the level before gives belongs.
    places: Vec<usize>,
    /// Where each polynomial begins, and the last one ends.
    limits: Vec<usize>,
}

/// A level for each variable in turn, with the main one last.
pub struct Nest(Vec<Level>);

impl Nest {
    /// No further variable occurs.
    pub fn new(support: &Support, variables: &[usize]) -> Self {
        let project =
            |term: usize, from: usize| variables[from..].iter().rev().map(move |&i| support.monomial(term)[i]);
        // One term stands for each monomial in the remaining variables.
        let mut terms: Vec<usize> = (0..support.terms).collect();
        terms.sort_by(|&a, &b| project(a, 0).cmp(project(b, 0)));
        let mut levels = Vec::new();
        for (depth, &variable) in variables.iter().enumerate() {
            let mut places = vec![0; terms.len()];
            let mut limits = vec![0];
            let mut firsts = Vec::new();
            let mut rank = 0;
            for run in terms.chunk_by(|&a, &b| project(a, depth + 1).eq(project(b, depth + 1))) {
                let place = |term: usize| limits[firsts.len()] + support.monomial(term)[variable] as usize;
                for &term in run {
                    // The first coefficients come in the order of the support, and later ones sorted.
                    places[if depth == 0 { term } else { rank }] = place(term);
                    rank += 1;
                }
                limits.push(place(run[run.len() - 1]) + 1);
                firsts.push(run[0]);
            }
            levels.push(Level { degree: support.degrees[variable] as usize, places, limits });
            terms = firsts;
        }
        Self(levels)
    }

    pub fn with_coefficients<E: Element>(&self, coefficients: &[E]) -> Cursor<'_, E> {
        let zeros = |level: &Level| vec![E::default(); level.limits[level.limits.len() - 1]];
        let mut arrays: Vec<Vec<E>> = self.0.iter().map(zeros).collect();
        self.0[0].places.iter().zip(coefficients).for_each(|(&place, c)| arrays[0][place] = c.clone());
        Cursor { levels: &self.0, arrays, point: Vec::new() }
    }
}

/// A polynomial with the substitutions of the last point.
pub struct Cursor<'a, E> {
    levels: &'a [Level],
    arrays: Vec<Vec<E>>,
    point: Vec<E>,
}

impl<E: Element> Cursor<'_, E> {
    /// The polynomial in the main variable.
    pub fn at<F: CoefficientField<Element = E>>(&mut self, field: &F, point: &[E]) -> Vec<E> {
        let shared = self.point.iter().zip(point).take_while(|(old, new)| old == new).count();
        for (depth, coordinate) in point.iter().enumerate().skip(shared) {
            let level = &self.levels[depth];
            let powers = powers(field, coordinate, level.degree + 1);
            let (done, later) = self.arrays.split_at_mut(depth + 1);
            for (limits, &place) in level.limits.windows(2).zip(&self.levels[depth + 1].places) {
                later[0][place] = field.dot(&done[depth][limits[0]..limits[1]], &powers);
            }
        }
        point.clone_into(&mut self.point);
        trimmed(self.arrays[point.len()].clone())
    }
}
