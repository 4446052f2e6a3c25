//! Recovers polynomials over a finite field from their values.
//!
//! Dense interpolation uses Newton's divided differences. Sparse interpolation adds one variable at a time,
//! and takes a monomial that is absent at a random point, the anchor, to be absent everywhere (Zippel,
//! 1979). The value at a further random point checks that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Family, Sparse};
use crate::context::{Context, Random};
use crate::error::Result;
use crate::field::{Arithmetic, Element};
use crate::parallel;
use crate::univariate::{CoefficientField, Poly, Vandermonde, trimmed};

/// Distinct random elements, unless the field is too small for that.
pub fn distinct_nodes<F: CoefficientField>(field: &F, count: usize, random: &mut Random) -> Option<Vec<F::Element>> {
    let mut seen = FxHashSet::default();
    (field.size() >= 2 * count - 1).then(|| {
        std::iter::repeat_with(|| field.draw(random)).filter(|node| seen.insert(node.clone())).take(count).collect()
    })
}

/// Replaces each list of values at the first nodes by its coordinates in Newton's basis.
fn divided_differences<F: CoefficientField>(field: &F, nodes: &[F::Element], lines: &mut [Vec<F::Element>]) {
    let mut basis = Vec::new();
    for (j, node) in nodes.iter().enumerate().take(lines.iter().map(Vec::len).max().unwrap_or(0)).skip(1) {
        basis.clear();
        basis.push(field.one());
        (0..j).for_each(|k| basis.push(field.product(&basis[k], &field.difference(node, &nodes[k]))));
        let inverse = field.reciprocal(&basis[j]);
        for line in lines.iter_mut().filter(|line| line.len() > j) {
            line[j] = field.product(&field.difference(&line[j], &field.dot(&line[..j], &basis)), &inverse);
        }
    }
}

/// From coordinates in Newton's basis to coefficients.
fn expand<F: CoefficientField>(field: &F, nodes: &[F::Element], lines: &mut [Vec<F::Element>]) {
    let mut higher = Vec::new();
    for line in lines {
        for k in (0..line.len().saturating_sub(1)).rev() {
            line[k + 1..].clone_into(&mut higher);
            field.subtract_multiple(&mut line[k..], &nodes[k], &higher);
        }
    }
}

/// The polynomials with the values `rows[j]` at node j.
pub fn through<F: CoefficientField>(field: &F, nodes: &[F::Element], rows: &[Vec<F::Element>]) -> Vec<Poly<F>> {
    let mut lines: Vec<Poly<F>> = (0..rows[0].len()).map(|i| rows.iter().map(|row| row[i].clone()).collect()).collect();
    divided_differences(field, nodes, &mut lines);
    expand(field, nodes, &mut lines);
    lines.into_iter().map(trimmed).collect()
}

type Values<F> = Vec<<F as Arithmetic>::Element>;
type Found<F> = Option<Vec<Sparse<<F as Arithmetic>::Element>>>;

/// The values at a point, or `None` if it is a bad one.
pub type Evaluation<'a, E> = &'a (dyn Fn(&[E]) -> Option<Vec<E>> + Sync);

/// Polynomials that are known by their values. Results are `None` after an unlucky choice of points.
pub struct BlackBox<'a, F: CoefficientField> {
    pub field: &'a F,
    /// Bounds on the degree in each variable, and on the total degree.
    pub degrees: Vec<u32>,
    pub total_degree: u32,
    pub values: Evaluation<'a, F::Element>,
    pub context: Context<'a>,
}

/// How many monomials the bounds allow.
pub fn grid_size(degrees: &[u32], total_degree: u32) -> f64 {
    let with_variable = |by_total: Vec<f64>, &degree: &u32| {
        let partial: Vec<f64> =
            by_total.iter().scan(0.0, |sum, count| Some(std::mem::replace(sum, *sum + count))).collect();
        (0..by_total.len())
            .map(|total| partial[total] + by_total[total] - partial[total.saturating_sub(degree as usize)])
            .collect()
    };
    degrees.iter().fold((0..=total_degree).map(|total| f64::from(total == 0)).collect(), with_variable).iter().sum()
}

impl<F: CoefficientField> BlackBox<'_, F> {
    fn at_each(&self, count: usize, point: impl Fn(usize) -> Values<F> + Sync) -> Result<Option<Vec<Values<F>>>> {
        self.context.check_cancelled()?;
        let rows: Option<Vec<Values<F>>> = parallel::map(count, 8, &|i| (self.values)(&point(i))).into_iter().collect();
        Ok(rows.filter(|rows| rows.iter().all(|row| row.len() == rows[0].len())))
    }

    /// From one value for each monomial within the bounds, with no chance of error. Divided
    /// differences work one axis at a time on any grid that is closed under division.
    pub fn dense(&self, random: &mut Random) -> Result<Found<F>> {
        let field = self.field;
        let variables = self.degrees.len();
        let Some(nodes) = self
            .degrees
            .iter()
            .map(|&degree| distinct_nodes(field, degree as usize + 1, random))
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let longer = |grid: Vec<Vec<u32>>, &degree: &u32| {
            grid.iter()
                .flat_map(|prefix| {
                    (0..=degree.min(self.total_degree - prefix.iter().sum::<u32>()))
                        .map(|e| [&prefix[..], &[e]].concat())
                })
                .collect()
        };
        let grid = self.degrees.iter().fold(vec![Vec::new()], longer);
        let Some(mut rows) = self.at_each(grid.len(), |i| {
            grid[i].iter().zip(&nodes).map(|(&e, nodes)| nodes[e as usize].clone()).collect()
        })?
        else {
            return Ok(None);
        };
        let lines_along = |axis: usize| {
            let mut lines: FxHashMap<_, Vec<usize>> = FxHashMap::default();
            grid.iter()
                .enumerate()
                .for_each(|(i, monomial)| lines.entry((&monomial[..axis], &monomial[axis + 1..])).or_default().push(i));
            lines.into_values().collect::<Vec<_>>()
        };
        let axes: Vec<_> = (0..variables).map(lines_along).collect();
        let outputs = rows[0].len();
        for transform in [divided_differences, expand] {
            for (lines, nodes) in axes.iter().zip(&nodes) {
                let places = || lines.iter().flat_map(|line| (0..outputs).map(move |output| (line, output)));
                let mut values: Vec<Values<F>> = places()
                    .map(|(line, output)| line.iter().map(|&i| std::mem::take(&mut rows[i][output])).collect())
                    .collect();
                transform(field, nodes, &mut values);
                places().zip(values).for_each(|((line, output), values)| {
                    line.iter().zip(values).for_each(|(&i, value)| rows[i][output] = value)
                });
            }
        }
        let polynomial = |output: usize| {
            Sparse::new(
                variables,
                grid.iter()
                    .zip(&rows)
                    .filter(|(_, row)| !row[output].vanishes())
                    .map(|(m, row)| (m.clone(), row[output].clone())),
            )
        };
        Ok(Some((0..outputs).map(polynomial).collect()))
    }

    /// Zippel's method: one variable at a time, on the monomials that the earlier ones showed.
    /// The result is checked at a further random point.
    pub fn sparse(&self, random: &mut Random) -> Result<Found<F>> {
        let field = self.field;
        let variables = self.degrees.len();
        let mut draw_point = || (0..variables).map(|_| field.draw(random)).collect::<Values<F>>();
        let anchor = draw_point();
        let check = draw_point();
        let Some(first) = (self.values)(&anchor) else { return Ok(None) };
        let mut known = vec![(Vec::new(), first)];
        for variable in 0..variables {
            let Some(next) = self.add_variable(&known, &anchor, variable, random)? else { return Ok(None) };
            known = next;
        }
        let outputs = known.first().map_or(0, |term| term.1.len());
        let found: Vec<_> = (0..outputs)
            .map(|output| {
                Sparse::new(
                    variables,
                    known.iter().map(|(monomial, values)| (monomial.clone(), values[output].clone())),
                )
            })
            .collect();
        let expected = Family::new(&found, &(0..variables).collect::<Vec<_>>()).at(field, &check);
        Ok(((self.values)(&check) == Some(expected)).then_some(found))
    }

    /// As many nodes as the degree in one variable needs, which a line through the anchor shows.
    fn nodes_for(&self, anchor: &[F::Element], variable: usize, random: &mut Random) -> Option<Values<F>> {
        let field = self.field;
        let most = self.degrees[variable] as usize + 1;
        let mut nodes = distinct_nodes(field, most, random)?;
        let mut rows = Vec::new();
        loop {
            for node in &nodes[rows.len()..most.min(2 * rows.len() + 3)] {
                rows.push((self.values)(
                    &[&anchor[..variable], std::slice::from_ref(node), &anchor[variable + 1..]].concat(),
                )?);
            }
            let lines = rows.iter().all(|row| row.len() == rows[0].len()).then(|| through(field, &nodes, &rows))?;
            let length = lines.iter().map(Vec::len).fold(1, usize::max);
            if length < rows.len() || rows.len() == most {
                nodes.truncate(length);
                return Some(nodes);
            }
        }
    }

    /// From the monomials in the variables before `variable`, with their coefficients at the
    /// anchor, to the same with one variable more.
    #[expect(clippy::type_complexity, reason = "the type of `known`")]
    fn add_variable(
        &self,
        known: &[(Vec<u32>, Values<F>)],
        anchor: &[F::Element],
        variable: usize,
        random: &mut Random,
    ) -> Result<Option<Vec<(Vec<u32>, Values<F>)>>> {
        /// Draws of a point at which the known monomials have distinct values. A small field may have none.
        const MOST_DRAWS: usize = 30;
        let field = self.field;
        let count = known.len();
        let outputs = known[0].1.len();
        let Some(nodes) = self.nodes_for(anchor, variable, random) else { return Ok(None) };
        let monomials: Vec<_> =
            known.iter().map(|term| Sparse::new(variable, [(term.0.clone(), field.one())])).collect();
        let monomials = Family::new(&monomials, &(0..variable).collect::<Vec<_>>());
        let draws = std::iter::repeat_with(|| (0..variable).map(|_| field.draw(random)).collect::<Values<F>>());
        let usable = |point: Values<F>| Some((Vandermonde::new(field, monomials.at(field, &point))?, point));
        let Some((system, point)) = draws.take(MOST_DRAWS).find_map(usable) else { return Ok(None) };
        let next_power = |power: &Values<F>| Some(power.iter().zip(&point).map(|(a, b)| field.product(a, b)).collect());
        let powers: Vec<Values<F>> = std::iter::successors(Some(point.clone()), next_power).take(count).collect();
        let at =
            |i: usize| [&powers[i % count], std::slice::from_ref(&nodes[i / count]), &anchor[variable + 1..]].concat();
        let Some(rows) = self.at_each(count * nodes.len(), at)?.filter(|rows| rows[0].len() == outputs) else {
            return Ok(None);
        };
        let sequences: Vec<Values<F>> = rows
            .chunks(count)
            .flat_map(|rows| (0..outputs).map(|output| rows.iter().map(|row| row[output].clone()).collect()))
            .collect();
        let coefficients = system.solve(&sequences);
        let terms_of = |index: usize| {
            let monomial = &known[index].0;
            let rows = coefficients[index].chunks(outputs);
            let lines = through(field, &nodes, &rows.map(<[_]>::to_vec).collect::<Vec<_>>());
            let term = |e: usize| {
                (
                    [&monomial[..], &[e as u32]].concat(),
                    lines.iter().map(|line| line.get(e).cloned().unwrap_or_default()).collect::<Values<F>>(),
                )
            };
            // The constant monomial stays in any case, so that the list is never empty.
            (0..nodes.len())
                .map(term)
                .filter(|(monomial, values)| !values.iter().all(Element::vanishes) || monomial.iter().all(|&e| e == 0))
                .collect::<Vec<_>>()
        };
        Ok(Some(parallel::map(count, 16, &terms_of).concat()))
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::field::Zp;

    #[test]
    fn both_methods_recover_random_polynomials() {
        let field = &Zp::new(536_870_909);
        let context = Context::for_tests(15);
        let mut random = context.random();
        for variables in 0..5 {
            let all: Vec<usize> = (0..variables).collect();
            let mut term = |_| (all.iter().map(|_| random.random_range(0..4)).collect(), field.draw(&mut random));
            let expected = [0, 1, 20].map(|count| Sparse::new(variables, (0..count).map(&mut term)));
            let family = Family::new(&expected, &all);
            let total_degree = expected.iter().map(|f| f.degree_in(&all)).max().unwrap();
            let black_box = BlackBox {
                field,
                degrees: vec![5; variables],
                total_degree,
                values: &|point| Some(family.at(field, point)),
                context,
            };
            assert_eq!(black_box.dense(&mut random).unwrap().unwrap(), expected);
            assert_eq!(black_box.sparse(&mut random).unwrap().unwrap(), expected);
        }
        assert_eq!(grid_size(&[2, 9], 3), 9.0);
    }
}
