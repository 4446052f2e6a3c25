//! One step along a path in every lane: a Taylor predictor, and two corrections by Newton's method.
//!
//! The path is x(t) with H(x, t) = 0, from t = 1 to t = 0. Near t it is expanded in u, at t (1 - u),
//! so that the coefficients stay of moderate size however small t becomes. They come from running
//! the tape on power series, with the factors of the last Jacobian matrix (Telen, Van Barel and
//! Verschelde 2020).

use num_complex::{Complex, Complex64};

use super::evaluate::Rounded;
use super::tape::Step;
use crate::linalg::dispatch;
use crate::numeric::lanes::{DoubleDoubles, Doubles, per_lane};
use crate::numeric::lu::Lu;
use crate::numeric::real::{ComplexArithmetic, MOST_LANES, Mask, PerLane, Real};

/// The degree of the predictor.
pub const ORDER: usize = 4;

/// H_i(x, t) = (1 + `slope` t) F_i(x) + `start_weight` t G_i(x) + `offsets[i]` + t `drifts[i]`,
/// where the outputs of the tape are the equations F and then the start system G.
#[derive(Clone)]
pub struct Homotopy<C = Complex64> {
    pub slope: C,
    pub start_weight: C,
    pub offsets: Vec<C>,
    pub drifts: Vec<C>,
}

impl Homotopy {
    /// The part from `t` to 0, as a homotopy from 1 to 0.
    pub fn rest_from(&self, t: f64) -> Self {
        Self {
            slope: self.slope * t,
            start_weight: self.start_weight * t,
            offsets: self.offsets.clone(),
            drifts: self.drifts.iter().map(|drift| drift * t).collect(),
        }
    }
}

/// What a step found out. Lengths are relative to the sizes of the coordinates.
#[derive(Default)]
pub struct Report {
    /// The lengths of the two corrections.
    pub corrections: [PerLane; 2],
    /// The lengths of the last two coefficients of the new series.
    pub tail: [PerLane; 2],
    /// The sum of the sizes of the coordinates.
    pub size: PerLane,
}

/// A point of a path, and the series there.
struct Position<R> {
    t: R,
    /// By power of u, then by variable.
    series: [Vec<Complex<R>>; ORDER + 1],
}

pub struct Stepper<'a, R: Real> {
    tape: &'a Rounded<'a, R>,
    /// The steps whose results are factors of a product, or lead to one.
    inner_steps: Vec<usize>,
    /// A coordinate below this size is measured as if it had this size.
    least_weight: f64,
    homotopy: Homotopy<Complex<R>>,
    accepted: Position<R>,
    trial: Position<R>,
    /// For each power of u, its coefficient in each slot.
    slots: [Vec<Complex<R>>; ORDER + 1],
    /// For each output, the whole coefficient of the power before the one being found.
    previous: Vec<Complex<R>>,
    weights: Vec<PerLane>,
    lu: Lu<R>,
    vector: Vec<Complex<R>>,
}

fn mask_of(lane: usize) -> Mask {
    per_lane!(|k| if k == lane { u64::MAX } else { 0 })
}

impl<'a, R: Real> Stepper<'a, R> {
    pub fn new(rounded: &'a Rounded<'a, R>, least_weight: f64) -> Self {
        let tape = rounded.tape;
        let size = tape.variables;
        let zero = Complex::<R>::zeroed(rounded.precision);
        let zeros = |count: usize| vec![zero.clone(); count];
        let position = || Position { t: zero.re.clone(), series: std::array::from_fn(|_| zeros(size)) };
        let mut is_inner = vec![false; tape.slots()];
        for (index, step) in tape.steps[..tape.value_steps].iter().enumerate().rev() {
            match step {
                Step::Product(a, b) => [a, b].into_iter().for_each(|&factor| is_inner[factor as usize] = true),
                Step::Linear(range) if is_inner[tape.first_result() + index] => {
                    tape.terms(range, &tape.coefficients).for_each(|(&operand, _)| is_inner[operand as usize] = true);
                }
                Step::Linear(_) => {}
            }
        }
        Self {
            tape: rounded,
            inner_steps: (0..tape.value_steps).filter(|index| is_inner[tape.first_result() + index]).collect(),
            least_weight,
            homotopy: Homotopy {
                slope: zero.clone(),
                start_weight: zero.clone(),
                offsets: zeros(size),
                drifts: zeros(size),
            },
            accepted: position(),
            trial: position(),
            slots: std::array::from_fn(|power| match power {
                0 => rounded.slots(tape.steps.len()),
                _ => zeros(tape.first_result() + tape.value_steps),
            }),
            previous: zeros(2 * size),
            weights: vec![[0.0; MOST_LANES]; size],
            lu: Lu::new(size, rounded.precision),
            vector: zeros(size),
        }
    }

    /// Puts a lane at the start of a path. Its first step must have length zero.
    pub fn begin(&mut self, lane: usize, homotopy: &Homotopy, start: &[Complex64]) {
        let precision = self.tape.precision;
        let mask = mask_of(lane);
        let set = |place: &mut Complex<R>, z: &Complex64| {
            place.swap_where(&mut Complex::new(R::splat(z.re, precision), R::splat(z.im, precision)), &mask);
        };
        set(&mut self.homotopy.slope, &homotopy.slope);
        set(&mut self.homotopy.start_weight, &homotopy.start_weight);
        self.homotopy.offsets.iter_mut().zip(&homotopy.offsets).for_each(|(place, z)| set(place, z));
        self.homotopy.drifts.iter_mut().zip(&homotopy.drifts).for_each(|(place, z)| set(place, z));
        self.accepted.t.swap_where(&mut R::splat(1.0, precision), &mask);
        self.accepted.series[0].iter_mut().zip(start).for_each(|(place, z)| set(place, z));
        self.accepted.series[1..].iter_mut().flatten().for_each(|place| set(place, &Complex64::ZERO));
    }

    /// The point of the last step, accepted or not.
    pub fn point(&self) -> &[Complex<R>] {
        &self.trial.series[0]
    }

    /// The t and the point from which the last step was tried.
    pub fn last_accepted(&self) -> (&R, &[Complex<R>]) {
        (&self.accepted.t, &self.accepted.series[0])
    }

    /// Keeps the last step in the lanes of `accepted`, and tries the next, to t (1 - `lengths`).
    #[inline(always)]
    fn step_inline(&mut self, accepted: &Mask, lengths: &PerLane) -> Report {
        self.accepted.t.swap_where(&mut self.trial.t, accepted);
        for (kept, tried) in self.accepted.series.iter_mut().zip(&mut self.trial.series) {
            for (kept, tried) in kept.iter_mut().zip(tried) {
                kept.swap_where(tried, accepted);
            }
        }
        let mut report = Report::default();
        self.predict(lengths, &mut report);
        let precision = self.tape.precision;
        let t = &self.trial.t;
        let mut factors =
            [Complex::new(R::splat(1.0, precision), R::splat(0.0, precision)), Complex::zeroed(precision)];
        factors[0].add_scaled(t, &self.homotopy.slope);
        factors[1].add_scaled(t, &self.homotopy.start_weight);
        for correction in &mut report.corrections {
            *correction = self.correct(&factors);
        }
        for power in 1..=ORDER {
            self.expand(power, &factors);
        }
        for (length, coefficients) in report.tail.iter_mut().zip(&self.trial.series[ORDER - 1..]) {
            *length = relative_length(coefficients, &self.weights);
        }
        report
    }

    #[inline(always)]
    fn predict(&mut self, lengths: &PerLane, report: &mut Report) {
        let u = R::from_doubles(lengths, self.tape.precision);
        self.trial.t.clone_from(&self.accepted.t);
        self.trial.t.subtract_product(&u, &self.accepted.t);
        for (variable, weight) in self.weights.iter_mut().enumerate() {
            let mut value = self.accepted.series[ORDER][variable].clone();
            for coefficients in self.accepted.series[..ORDER].iter().rev() {
                let mut next = coefficients[variable].clone();
                next.add_scaled(&u, &value);
                value = next;
            }
            let sizes = value.sizes();
            *weight = per_lane!(|k| sizes[k] + self.least_weight);
            report.size = per_lane!(|k| report.size[k] + sizes[k]);
            self.trial.series[0][variable] = value;
        }
    }

    /// One step of Newton's method, and its length. `factors` are those of F and of G in H.
    #[inline(always)]
    fn correct(&mut self, factors: &[Complex<R>; 2]) -> PerLane {
        let tape = self.tape.tape;
        let size = tape.variables;
        let slots = &mut self.slots[0];
        slots[1..=size].clone_from_slice(&self.trial.series[0]);
        self.tape.run(slots);
        self.lu.entries.fill(Complex::zeroed(self.tape.precision));
        for derivative in &tape.jacobian {
            let system = usize::from(derivative.output >= size);
            let entry = &mut self.lu.entries[(derivative.output - system * size) * size + derivative.variable];
            entry.add_product(&factors[system], &slots[derivative.slot as usize]);
        }
        self.lu.factor(&self.weights);
        for (previous, &slot) in self.previous.iter_mut().zip(&tape.outputs) {
            previous.clone_from(&slots[slot as usize]);
        }
        for (row, value) in self.vector.iter_mut().enumerate() {
            value.clone_from(&self.homotopy.offsets[row]);
            value.add_scaled(&self.trial.t, &self.homotopy.drifts[row]);
            value.add_product(&factors[0], &self.previous[row]);
            value.add_product(&factors[1], &self.previous[size + row]);
        }
        self.lu.solve(&mut self.vector);
        for (coordinate, correction) in self.trial.series[0].iter_mut().zip(&self.vector) {
            coordinate.add_to(&correction.negated());
        }
        relative_length(&self.vector, &self.weights)
    }

    /// Finds the coefficient of u^`power` in the path. That of H is linear in it, with the Jacobian matrix.
    #[inline(always)]
    fn expand(&mut self, power: usize, factors: &[Complex<R>; 2]) {
        let tape = self.tape.tape;
        let size = tape.variables;
        let precision = self.tape.precision;
        // First the outputs as if the coefficient were zero. For the first power they are zero too.
        if power > 1 {
            self.slots[power][1..=size].fill(Complex::zeroed(precision));
            for step in 0..tape.value_steps {
                run_on_series(self.tape, &mut self.slots, step, power);
            }
        }
        for (row, value) in self.vector.iter_mut().enumerate() {
            let mut rate = if power == 1 { self.homotopy.drifts[row].clone() } else { Complex::zeroed(precision) };
            rate.add_product(&self.homotopy.slope, &self.previous[row]);
            rate.add_product(&self.homotopy.start_weight, &self.previous[size + row]);
            *value = Complex::new(rate.re.times(&self.trial.t), rate.im.times(&self.trial.t));
            for (system, factor) in factors.iter().enumerate() {
                let output = system * size + row;
                self.previous[output] = match power {
                    1 => Complex::zeroed(precision),
                    _ => self.slots[power][tape.outputs[output] as usize].clone(),
                };
                value.subtract_product(factor, &self.previous[output]);
            }
        }
        self.lu.solve(&mut self.vector);
        self.trial.series[power].clone_from_slice(&self.vector);
        if power < ORDER {
            // Then the coefficient enters whatever the higher powers need.
            self.slots[power][1..=size].clone_from_slice(&self.vector);
            for &step in &self.inner_steps {
                run_on_series(self.tape, &mut self.slots, step, power);
            }
            for derivative in &tape.jacobian {
                let slope = &self.slots[0][derivative.slot as usize];
                self.previous[derivative.output].add_product(slope, &self.vector[derivative.variable]);
            }
        }
    }
}

#[inline(always)]
fn run_on_series<R: Real>(rounded: &Rounded<'_, R>, slots: &mut [Vec<Complex<R>>], step: usize, power: usize) {
    slots[power][rounded.tape.first_result() + step] = match &rounded.tape.steps[step] {
        Step::Linear(range) => rounded.combination(range, &slots[power]),
        Step::Product(a, b) => {
            let [a, b] = [*a as usize, *b as usize];
            let mut sum = slots[0][a].times(&slots[power][b]);
            for lower in 1..=power {
                sum.add_product(&slots[lower][a], &slots[power - lower][b]);
            }
            sum
        }
    };
}

/// The largest entry, each over its weight. What is not a number counts as infinite.
#[inline(always)]
fn relative_length<R: Real>(vector: &[Complex<R>], weights: &[PerLane]) -> PerLane {
    let mut longest = [0.0; MOST_LANES];
    let mut poison = [0.0; MOST_LANES];
    for (entry, weight) in vector.iter().zip(weights) {
        let sizes = entry.sizes();
        let relative: PerLane = per_lane!(|k| sizes[k] / weight[k]);
        longest = per_lane!(|k| if relative[k] > longest[k] { relative[k] } else { longest[k] });
        poison = per_lane!(|k| poison[k] + relative[k]);
    }
    per_lane!(|k| if poison[k].is_nan() { f64::INFINITY } else { longest[k] })
}

/// A kind of number that paths can be followed in, on the best instruction set for it.
pub trait Steps: Real {
    fn step(stepper: &mut Stepper<'_, Self>, accepted: &Mask, lengths: &PerLane) -> Report;
}

dispatch! {
    fn step_doubles[_simd](stepper: &mut Stepper<'_, Doubles>, accepted: &Mask, lengths: &PerLane) -> Report {
        stepper.step_inline(accepted, lengths)
    }
}

dispatch! {
    fn step_double_doubles[_simd](stepper: &mut Stepper<'_, DoubleDoubles>, accepted: &Mask, lengths: &PerLane) -> Report {
        stepper.step_inline(accepted, lengths)
    }
}

impl Steps for Doubles {
    fn step(stepper: &mut Stepper<'_, Self>, accepted: &Mask, lengths: &PerLane) -> Report {
        step_doubles(stepper, accepted, lengths)
    }
}

impl Steps for DoubleDoubles {
    fn step(stepper: &mut Stepper<'_, Self>, accepted: &Mask, lengths: &PerLane) -> Report {
        step_double_doubles(stepper, accepted, lengths)
    }
}

impl Steps for rug::Float {
    fn step(stepper: &mut Stepper<'_, Self>, accepted: &Mask, lengths: &PerLane) -> Report {
        stepper.step_inline(accepted, lengths)
    }
}
