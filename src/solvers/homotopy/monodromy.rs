//! All solutions of F(x) = c for a random c, by following the known ones around loops
//! (Duff, Hill, Jensen, Lee, Leykin and Sommars 2019).
//!
//! Any point x solves the system for c = F(x). The graph of F is irreducible, so loops in c reach
//! the whole fibre, and from there paths to c = 0 reach every isolated solution. The loops here are
//! made of circular arcs between two values of c, and each arc is followed once from each point.

use num_complex::Complex64;
use rand::Rng;

use super::evaluate::Rounded;
use super::krawczyk::Root;
use super::stepper::Homotopy;
use super::tape::Tape;
use super::total_degree::random_direction;
use super::tracker::{Outcome, Path};
use crate::context::Random;
use crate::numeric::ball::Ball;
use crate::numeric::wide::power_of_two;
use crate::solvers::proximity::{Index, Key};

/// Ends that agree to this relative distance are one point. The tracker gives about three more digits.
const SAME_POINT: f64 = 1e-6;
/// The first three arcs cut the plane of c into like parts, so that each has its share of the branch points.
const FIRST_ARCS: [Complex64; 3] = [Complex64::ONE, Complex64::new(-0.28, 0.96), Complex64::new(-0.28, -0.96)];
/// Large solutions move only when c is large. So each further arc goes this many times as far out as the last,
const ARC_GROWTH: f64 = 4.0;
/// until after this many they begin again.
const FAR_ARCS: usize = 14;

/// The known solutions for one value of c.
struct Fibre {
    value: Vec<Complex64>,
    points: Vec<Vec<Complex64>>,
    index: Index,
}

struct Arc {
    /// From the first fibre to the second, and back.
    homotopies: [Homotopy; 2],
    /// For each fibre, the points whose path along this arc is known.
    is_done: [Vec<bool>; 2],
}

pub struct Monodromy {
    fibres: [Fibre; 2],
    arcs: Vec<Arc>,
    /// The fibre that the next paths leave from. The two take turns, so that no path is followed both ways.
    side: usize,
}

/// An arc, and a point of the fibre that it is to be followed from.
pub type Task = (usize, usize);

/// (1 - t)(F - `to`) + γ t (F - `from`).
fn between(from: &[Complex64], to: &[Complex64], gamma: Complex64) -> Homotopy {
    Homotopy {
        slope: gamma - 1.0,
        start_weight: Complex64::ZERO,
        offsets: to.iter().map(|c| -c).collect(),
        drifts: from.iter().zip(to).map(|(from, to)| to - gamma * from).collect(),
    }
}

fn tolerance(z: &Complex64) -> f64 {
    SAME_POINT * (1.0 + z.l1_norm())
}

/// Sizes for the coordinates that monodromy starts from, in a round counted from 0.
///
/// Loops mix the solutions whose sizes suit the fibre. Those still missing tend to have very large or very
/// small coordinates, so the sizes lie between 1 and those of one of the most extreme that are known.
pub fn start_sizes(known: &[Root], variables: usize, round: i32, random: &mut Random) -> Vec<f64> {
    /// A coordinate that is zero, or nearly, says nothing of the others.
    const LEAST_EXPONENT: i64 = -20;
    /// The model is one of this many.
    const EXTREME_ROOTS: usize = 12;
    if round == 0 || known.is_empty() || random.random_ratio(1, 4) {
        return vec![2_f64.powi(random.random_range(-round..=round)); variables];
    }
    let exponent = |disc: &Ball| Some(disc.centre.to_wide().exponent).filter(|&e| e > LEAST_EXPONENT).unwrap_or(0);
    let mut exponents: Vec<Vec<i64>> = known.iter().map(|root| root.zone.iter().map(exponent).collect()).collect();
    exponents.sort_by_key(|own| std::cmp::Reverse(own.iter().map(|e| e.abs()).max()));
    let model = &exponents[random.random_range(0..known.len().min(EXTREME_ROOTS))];
    let share = random.random_range(0.25..1.25_f64).min(1.0);
    model.iter().map(|&e| power_of_two((e as f64 * share).round() as i64)).collect()
}

impl Fibre {
    /// The fibre of a random point whose coordinates have these sizes.
    fn new(equations: &Rounded<'_, f64>, sizes: &[f64], random: &mut Random) -> Self {
        let tape = equations.tape;
        let point: Vec<Complex64> = sizes.iter().map(|size| random_direction(random) * size).collect();
        let mut slots = equations.slots(tape.value_steps);
        slots[1..=point.len()].copy_from_slice(&point);
        equations.run(&mut slots);
        let value = tape.outputs.iter().map(|&slot| slots[slot as usize]).collect();
        let mut fibre = Self { value, points: Vec::new(), index: Index::default() };
        fibre.identify(point);
        fibre
    }

    /// The number of a point, which is added if it is new.
    fn identify(&mut self, point: Vec<Complex64>) -> usize {
        let key = Key::of(point.iter().map(|z| [z.re, z.im, tolerance(z)]));
        let is_same =
            |known: &usize| self.points[*known].iter().zip(&point).all(|(a, b)| (a - b).l1_norm() <= tolerance(b));
        let known = self.index.candidates(key).find(is_same);
        known.unwrap_or_else(|| {
            self.index.insert(key, self.points.len());
            self.points.push(point);
            self.points.len() - 1
        })
    }
}

impl Monodromy {
    /// It starts from points whose coordinates have these sizes.
    pub fn new(equations: &Tape, sizes: &[f64], random: &mut Random) -> Self {
        let equations = Rounded::new(equations, f64::MANTISSA_DIGITS);
        let fibres = std::array::from_fn(|_| Fibre::new(&equations, sizes, random));
        let mut monodromy = Self { fibres, arcs: Vec::new(), side: 0 };
        FIRST_ARCS.into_iter().for_each(|gamma| monodromy.push_arc(gamma));
        monodromy
    }

    fn push_arc(&mut self, gamma: Complex64) {
        let [first, second] = &self.fibres;
        let homotopies =
            [between(&first.value, &second.value, gamma), between(&second.value, &first.value, gamma.inv())];
        self.arcs.push(Arc { homotopies, is_done: Default::default() });
    }

    pub fn add_arc(&mut self, random: &mut Random) {
        // The nearer γ is to -1, the larger the circle. The arcs go round on alternate sides.
        let further = self.arcs.len() - FIRST_ARCS.len();
        let radius = (-ARC_GROWTH).powi(1 + (further % FAR_ARCS) as i32) * random.random_range(0.5..1.5);
        self.push_arc(Complex64::new(-radius, 1.0) / Complex64::new(radius, 1.0));
    }

    /// The known points of the first fibre.
    pub fn points(&self) -> &[Vec<Complex64>] {
        &self.fibres[0].points
    }

    /// From the first fibre to the solutions of F = 0.
    pub fn to_target(&self, random: &mut Random) -> Homotopy {
        let value = &self.fibres[0].value;
        let direction = random_direction(random);
        between(value, &vec![Complex64::ZERO; value.len()], Complex64::new(direction.re.abs(), direction.im))
    }

    /// Up to `most` paths that are still unknown. There is none once the points are closed under the arcs.
    pub fn tasks(&mut self, most: usize) -> Vec<Task> {
        for _ in 0..2 {
            self.side = 1 - self.side;
            let count = self.fibres[self.side].points.len();
            self.arcs.iter_mut().for_each(|arc| arc.is_done[self.side].resize(count, false));
            let all = (0..count).flat_map(|point| (0..self.arcs.len()).map(move |arc| (arc, point)));
            let open: Vec<Task> =
                all.filter(|&(arc, point)| !self.arcs[arc].is_done[self.side][point]).take(most).collect();
            if !open.is_empty() {
                return open;
            }
        }
        Vec::new()
    }

    pub fn path(&self, &(arc, point): &Task) -> Path<'_> {
        Path { homotopy: &self.arcs[arc].homotopies[self.side], start: self.fibres[self.side].points[point].clone() }
    }

    /// Takes in the outcomes of the last tasks. A lost path is left, since other arcs will reach its end.
    pub fn record(&mut self, tasks: &[Task], outcomes: Vec<Outcome>) {
        let other = 1 - self.side;
        for (&(arc, point), outcome) in tasks.iter().zip(outcomes) {
            let is_done = &mut self.arcs[arc].is_done;
            is_done[self.side][point] = true;
            if let Some(end) = outcome.end.into_doubles() {
                let reached = self.fibres[other].identify(end);
                is_done[other].resize(self.fibres[other].points.len(), false);
                is_done[other][reached] = true;
            }
        }
    }
}
