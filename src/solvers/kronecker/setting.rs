//! The system in random coordinates, with random combinations of its equations.

use rand::Rng;
use rug::Rational;

use super::scheme::{Domain, Node, Scheme};
use crate::context::{Context, Random};
use crate::linalg::relations;
use crate::program::Circuit;
use crate::univariate::{CoefficientField, multiply, trimmed, with_base_field};

/// The inputs of the scheme are coordinates on the affine space that the linear equations leave.
#[derive(Clone)]
pub struct Setting {
    pub scheme: Scheme,
    pub inputs: Vec<Node>,
    /// The variables of the system.
    pub variables: Vec<Node>,
    /// At least one for each unknown, by decreasing degree. Each of those has random multiples of all
    /// later ones added, which by Bertini's theorem makes the first few cut out a reduced set.
    pub equations: Vec<Node>,
    /// The derivatives of the first of them by each unknown.
    pub jacobian: Vec<Vec<Node>>,
    pub nonzero: Vec<Node>,
}

/// The solutions of the equations of degree at most 1: a point, and directions.
pub struct Space {
    point: Vec<Rational>,
    directions: Vec<Vec<Rational>>,
    /// The other equations, by decreasing degree.
    equations: Vec<u32>,
}

impl Space {
    /// `None` if there is no solution.
    pub fn new(circuit: &Circuit) -> Option<Self> {
        let mut scheme = Scheme::default();
        let variables = circuit.ring.variables.len();
        let inputs: Vec<Node> = (0..variables).map(|i| scheme.input(i)).collect();
        let sums = scheme.add_program(&circuit.program, &inputs);
        let (linear, mut equations): (Vec<u32>, Vec<u32>) =
            circuit.equations.iter().partition(|&&i| scheme.degree(sums[i as usize]) <= 1);
        equations.sort_by_key(|&i| std::cmp::Reverse(scheme.degree(sums[i as usize])));
        let linear: Vec<Node> = linear.iter().map(|&i| sums[i as usize]).collect();
        let mut directions = with_base_field!(&circuit.ring.field, |field| kernel(&field, &scheme, &linear, variables));
        // Each vector ends with -1 in its own place, and the constants have the last place.
        let point = directions.pop().filter(|last| !last[variables].is_zero())?.into_iter().map(|c| -c).collect();
        Some(Self { point, directions, equations })
    }
}

/// The relations among the columns of linear equations, the column of their constants last.
fn kernel<F: CoefficientField>(field: &F, scheme: &Scheme, equations: &[Node], variables: usize) -> Vec<Vec<Rational>> {
    // With T^(i + 1) for variable i, an equation's value lists its coefficients.
    let inputs: Vec<_> = (1..=variables).map(|k| crate::univariate::monomial(field, k)).collect();
    let rows = scheme.evaluate(
        &Domain { ring: field, one: vec![field.one()], multiply: &|f, g| trimmed(multiply(field, f, g)) },
        &inputs,
        equations,
    );
    let columns: Vec<Vec<_>> = (1..=variables)
        .chain([0])
        .map(|k| rows.iter().map(|row| row.get(k).cloned().unwrap_or_default()).collect())
        .collect();
    relations(field, &columns)
        .iter()
        .map(|relation| relation.iter().map(|c| field.coordinates(c).pop().unwrap_or_default()).collect())
        .collect()
}

fn draw(random: &mut Random) -> Rational {
    (random.random::<u64>() >> 2).into()
}

impl Setting {
    pub fn new(circuit: &Circuit, space: &Space, context: Context<'_>) -> Self {
        let mut scheme = Scheme::default();
        let mut random = context.random();
        let unknowns = space.directions.len();
        let inputs: Vec<Node> = (0..unknowns).map(|i| scheme.input(i)).collect();
        let mixed: Vec<Node> = (0..unknowns)
            .map(|_| {
                scheme.linear(draw(&mut random), inputs.iter().map(|&y| (y, draw(&mut random))).collect::<Vec<_>>())
            })
            .collect();
        let variable = |i: usize| {
            scheme.linear(
                space.point[i].clone(),
                mixed.iter().zip(&space.directions).map(|(&y, direction)| (y, direction[i].clone())),
            )
        };
        let variables: Vec<Node> = (0..circuit.ring.variables.len()).map(variable).collect();
        let sums = scheme.add_program(&circuit.program, &variables);
        let mut given: Vec<Node> = space.equations.iter().map(|&i| sums[i as usize]).collect();
        given.resize(given.len().max(unknowns), scheme.linear(Rational::new(), []));
        let gradients: Vec<Vec<Node>> = given.iter().map(|&f| scheme.gradient(f, unknowns)).collect();
        let mut equations = given.clone();
        let mut jacobian = Vec::new();
        for (i, equation) in equations.iter_mut().enumerate().take(unknowns) {
            let weights: Vec<Rational> = std::iter::once(1.into())
                .chain(std::iter::repeat_with(|| draw(&mut random)))
                .take(given.len() - i)
                .collect();
            let mut combined = |part: &dyn Fn(usize) -> Node| {
                scheme.linear(Rational::new(), (i..given.len()).map(part).zip(weights.iter().cloned()))
            };
            *equation = combined(&|k| given[k]);
            jacobian.push((0..unknowns).map(|j| combined(&|k| gradients[k][j])).collect());
        }
        Self {
            scheme,
            inputs,
            variables,
            equations,
            jacobian,
            nonzero: circuit.nonzero.iter().map(|&i| sums[i as usize]).collect(),
        }
    }
}
