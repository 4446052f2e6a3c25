//! The gcd of polynomials that fill most of their degrees, from its images on a grid (Brown 1971).

use std::sync::Mutex;

use super::domain::Domain;
use super::nest::Nest;
use super::support::{Bounds, Support};
use super::{Fault, Outcome};
use crate::context::Context;
use crate::error::Result;
use crate::poly::interpolate::{BlackBox, Evaluation, distinct_nodes, grid_size, through};
use crate::poly::{Family, Sparse};
use crate::univariate::{self, CoefficientField, evaluate, quotient, scaled};

/// The multiple of the gcd of the first two polynomials whose leading coefficient in `main` is the third,
/// which is the gcd of theirs. The caller confirms it, and after a failure asks again without `may_guess`.
pub fn scaled_gcd<F: Domain>(
    field: &F,
    inputs: [&Sparse<F::Element>; 3],
    [first, second]: [&Support; 2],
    main: usize,
    bounds: &Bounds,
    may_guess: bool,
    context: Context<'_>,
) -> Outcome<Option<Sparse<F::Element>>> {
    let lead = Support::of(inputs[2]);
    let supports = [first, second, &lead];
    let occurs = |&i: &usize| i != main && first.degrees[i].max(second.degrees[i]) > 0;
    // From the last variable back, the terms are often in order as they are.
    let variables: Vec<usize> = (0..first.degrees.len()).rev().filter(occurs).chain([main]).collect();
    let size = |bounds: &Bounds| grid_size(&bounds.degrees, bounds.total_degree);
    let finds_cofactor = lead.total_degree == 0 && 2.0 * size(&of_cofactor(first, bounds)) < size(bounds);
    let problem =
        Problem { supports, nests: supports.map(|support| Nest::new(support, &variables)), variables, finds_cofactor };
    let solve = |image: &F::Image, context: Context<'_>| {
        let [Some(f), Some(g), Some(lead)] = inputs.map(|f| field.coefficient_images(image, f)) else {
            return Ok(None);
        };
        Ok(problem.solve(image, [&f, &g, &lead], context)?.map(|found| vec![found]))
    };
    let multiples = &inputs[..if finds_cofactor { 1 } else { 2 }];
    let guess = if may_guess { field.guess_divisor(&solve, multiples, context)? } else { None };
    let found = match guess {
        Some(found) => found,
        None => field.lift(&solve, context)?.pop().filter(|found| !found.is_zero()).ok_or(Fault::Unlucky)?,
    };
    Ok(if finds_cofactor { field.cofactor(inputs[0], &found) } else { Some(found) })
}

/// The degrees of a polynomial over a gcd that reaches its bounds in each variable.
fn of_cofactor(f: &Support, bounds: &Bounds) -> Bounds {
    Bounds {
        degrees: f.degrees.iter().zip(&bounds.degrees).map(|(whole, part)| whole - part).collect(),
        total_degree: f.total_degree - bounds.degrees.iter().max().unwrap_or(&0),
    }
}

/// What the images in all fields share.
struct Problem<'a> {
    supports: [&'a Support; 3],
    nests: [Nest; 3],
    /// In the order of substitution, and then the main one.
    variables: Vec<usize>,
    /// Whether the first polynomial over the gcd is interpolated instead, because it is smaller.
    finds_cofactor: bool,
}

impl Problem<'_> {
    /// `None` after bad luck. Each image has bounds of its own, so a bad point spoils no other.
    fn solve<F: CoefficientField>(
        &self,
        field: &F,
        coefficients: [&[F::Element]; 3],
        context: Context<'_>,
    ) -> Result<Option<Sparse<F::Element>>> {
        let [f, g, lead] = self.supports;
        let mut random = context.random();
        let Some(bounds) = Bounds::new(field, [f, g], [coefficients[0], coefficients[1]], &mut random) else {
            return Ok(None);
        };
        let length = bounds.degrees[self.variables[self.variables.len() - 1]] as usize + 1;
        // Each thread walks through its own part of the grid.
        let cursors: Vec<_> = (0..rayon::current_num_threads()).map(|_| Mutex::new(None)).collect();
        let image = |point: &[F::Element]| {
            let [f, g, mut lead] = {
                let mut own = cursors[rayon::current_thread_index().unwrap_or(0) % cursors.len()].lock().ok()?;
                let own =
                    own.get_or_insert_with(|| [0, 1, 2].map(|i| self.nests[i].with_coefficients(coefficients[i])));
                own.each_mut().map(|cursor| cursor.at(field, point))
            };
            let common = Some(univariate::gcd(field, f.clone(), g)).filter(|common| common.len() == length)?;
            if self.finds_cofactor {
                let full = self.supports[0].degrees[self.variables[point.len()]] as usize + 1;
                return Some(univariate::padded(quotient(field, f, &common), (full + 1).checked_sub(length)?));
            }
            Some(scaled(field, common, lead.pop()?))
        };
        if self.finds_cofactor {
            return self.interpolate(field, &image, &of_cofactor(f, &bounds), context);
        }
        // The gcd of the leading coefficients is usually the leading coefficient of the gcd.
        let found = self.interpolate(field, &image, &bounds, context)?;
        if found.is_some() || lead.total_degree == 0 {
            return Ok(found);
        }
        let degrees = bounds.degrees.iter().zip(&lead.degrees).map(|(a, b)| a + b).collect();
        self.interpolate(
            field,
            &image,
            &Bounds { degrees, total_degree: bounds.total_degree + lead.total_degree },
            context,
        )
    }

    /// The polynomial within the bounds that has these images, if a further one agrees.
    fn interpolate<F: CoefficientField>(
        &self,
        field: &F,
        image: Evaluation<'_, F::Element>,
        bounds: &Bounds,
        context: Context<'_>,
    ) -> Result<Option<Sparse<F::Element>>> {
        let others = &self.variables[..self.variables.len() - 1];
        let degrees: Vec<u32> = others.iter().map(|&i| bounds.degrees[i]).collect();
        let last = others.len() - 1;
        // A large grid in a small field has a few bad points. Their values follow from others on their line.
        let repaired = |point: &[F::Element]| {
            let needed = degrees[last] as usize + 1;
            let nodes = distinct_nodes(field, needed + needed / 4 + 3, &mut context.salted(point).random())?;
            let on_line = |node: F::Element| Some((node.clone(), image(&[&point[..last], &[node]].concat())?));
            let (nodes, rows): (Vec<_>, Vec<_>) = nodes.into_iter().filter_map(on_line).take(needed).unzip();
            let lines = (nodes.len() == needed).then(|| through(field, &nodes, &rows))?;
            Some(lines.iter().map(|line| evaluate(field, line, point[last].clone())).collect())
        };
        let values = |point: &[F::Element]| image(point).or_else(|| repaired(point));
        let mut random = context.salted("grid").random();
        let check: Vec<F::Element> = others.iter().map(|_| field.draw(&mut random)).collect();
        let Some(expected) = values(&check) else { return Ok(None) };
        let black_box =
            BlackBox { field, degrees: degrees.clone(), total_degree: bounds.total_degree, values: &values, context };
        let Some(found) = black_box.dense(&mut random)? else { return Ok(None) };
        if Family::new(&found, &(0..others.len()).collect::<Vec<_>>()).at(field, &check) != expected {
            return Ok(None);
        }
        let count = bounds.degrees.len();
        let place = |power: u32, monomial: &[u32]| {
            let mut placed = vec![0; count];
            self.variables.iter().zip(monomial.iter().chain([&power])).for_each(|(&i, &e)| placed[i] = e);
            placed
        };
        let terms = (0..)
            .zip(found)
            .flat_map(|(power, c)| c.terms.into_iter().map(move |(m, value)| (place(power, &m), value)));
        Ok(Some(Sparse::new(count, terms)))
    }
}
