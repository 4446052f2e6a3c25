//! Sets in one variable, which get exactly one point in each component.

use std::cmp::Ordering;

use super::exact::{Number, Point, RootList, sign_at};
use super::polynomials::{dense, factors};
use super::set::Set;
use crate::context::Context;
use crate::error::Result;

/// A root, or the gap that has so many roots below it.
#[derive(Clone, Copy)]
enum Cell {
    Gap(usize),
    Root(usize),
}

/// The shortest point of each component.
pub fn sample(set: &Set, context: Context<'_>) -> Result<Vec<Point>> {
    let mut irreducible = Vec::new();
    // For each constraint, the indices of its factors.
    let mut divisors = Vec::new();
    for constraint in &set.constraints {
        let place = |(factor, _)| {
            let factor = dense(&factor, 0);
            irreducible.iter().position(|known| *known == factor).unwrap_or_else(|| {
                irreducible.push(factor);
                irreducible.len() - 1
            })
        };
        divisors.push(factors(&constraint.f, context)?.into_iter().map(place).collect::<Vec<usize>>());
    }
    let mut roots = RootList::new(&irreducible, context)?;
    let mut gaps = Vec::new();
    let mut components: Vec<Vec<Cell>> = vec![Vec::new()];
    for gap in 0..=roots.count() {
        gaps.push(Number::Rational(roots.simplest_in_gap(gap, context)?));
        let signs = set.constraints.iter().map(|constraint| sign_at(&constraint.f, &gaps[gap..], context));
        let signs = signs.collect::<Result<Vec<_>>>()?;
        for cell in [Cell::Gap(gap)].into_iter().chain((gap < roots.count()).then_some(Cell::Root(gap))) {
            // At a root, a polynomial that does not vanish has the sign that it had before.
            let sign = |i: usize| match cell {
                Cell::Root(root) if divisors[i].contains(&roots.owner(root)) => Ordering::Equal,
                _ => signs[i],
            };
            match components.last_mut() {
                Some(last) if (0..signs.len()).all(|i| set.constraints[i].relation.admits(sign(i))) => last.push(cell),
                _ => components.push(Vec::new()),
            }
        }
    }
    let mut points = Vec::new();
    for cells in components {
        let is_irrational = |cell: &Cell| matches!(*cell, Cell::Root(root) if irreducible[roots.owner(root)].len() > 2);
        let number = |cell: &Cell| match *cell {
            Cell::Gap(gap) => Ok(gaps[gap].clone()),
            Cell::Root(root) => roots.number(root, context),
        };
        let useful = cells.iter().filter(|cell| cells.len() == 1 || !is_irrational(cell));
        let numbers = useful.map(number).collect::<Result<Vec<_>>>()?;
        points.extend(numbers.into_iter().min_by_key(Number::length).map(|number| vec![number]));
    }
    Ok(points)
}
