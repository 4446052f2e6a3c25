//! Proves that a box holds exactly one solution of a square system, and narrows it (Krawczyk 1969).
//!
//! With Y near the inverse of the Jacobian matrix J, the solutions are the fixed points of
//! x - Y f(x). That map contracts a box if 1 - Y J is small all over it, and then maps it into
//! itself if Y f is small at the centre. A box is a disc in each coordinate, and lengths are measured
//! in units of its radii. Only f needs many digits: Y stays as short as the condition allows.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex;
use rug::Float;

use super::evaluate::Rounded;
use super::tape::Tape;
use super::tracker::End;
use crate::numeric::ball::{Ball, Point, SLACK, log_sum, precision};
use crate::numeric::lu::Lu;
use crate::numeric::real::{ComplexArithmetic, MOST_LANES, Real, SIZE_BITS, Scalar, size_of};

const DOUBLE: u32 = f64::MANTISSA_DIGITS;

/// The map must contract by this factor, and move the centre by at most half of that. The solution
/// is then within 1/6 of the radii, and within [`LOG_ENCLOSURE`] despite the rounding of the bounds.
const CONTRACTION: f64 = 0.25;
pub const LOG_ENCLOSURE: f64 = -2.0;
/// Each guess at the radii is this many times what the last one showed to be needed (Rump 1983).
const INFLATION: f64 = 16.0;
const MOST_INFLATIONS: usize = 4;
/// Near a simple solution, Newton's method needs a few steps. Near a cluster it first gains a bit with each.
const MOST_NEWTON_STEPS: u32 = 60;
/// A step with Y of q bits gains nearly q. Past this many such steps, a longer Y costs less.
const MOST_CHEAP_STEPS: f64 = 40.0;

/// A simple solution, and with it its conjugate.
#[derive(Clone)]
pub struct Root {
    /// The box. Every matrix whose entries are values of those of J in it is regular.
    pub zone: Vec<Ball>,
    pub is_real: bool,
    /// The precision in which the box was proved.
    pub precision: u32,
}

impl Root {
    /// Discs that hold the solution, well inside its zone.
    pub fn enclosure(&self) -> Vec<Ball> {
        self.zone.iter().map(|disc| Ball { log_radius: disc.log_radius + LOG_ENCLOSURE, ..disc.clone() }).collect()
    }
}

/// A tape in every precision that is asked for.
pub struct AnyPrecision<'a> {
    pub doubles: Rounded<'a, f64>,
    floats: Mutex<BTreeMap<u32, Arc<Rounded<'a, Float>>>>,
}

/// A box on which the map contracts.
struct Contraction<R> {
    centre: Vec<Complex<R>>,
    radii: Vec<R>,
    /// Y, row by row.
    inverse: Vec<Complex<R>>,
    /// The bounds of [`Rounded::radii`] for f on the box.
    value_errors: Vec<R>,
    log_factor: f64,
    precision: u32,
}

fn number<R: Scalar>(value: f64) -> R {
    R::splat(value, SIZE_BITS)
}

fn converted<R: Scalar>(re: &Float, im: &Float, precision: u32) -> Complex<R> {
    Complex::new(R::from_float(re, precision), R::from_float(im, precision))
}

fn centre_of<R: Scalar>(discs: &[Ball], precision: u32) -> Vec<Complex<R>> {
    discs.iter().map(|disc| converted(&disc.centre.re, &disc.centre.im, precision)).collect()
}

/// The sizes of the entries of a matrix, times a vector of sizes.
fn absolute_product<R: Scalar>(matrix: &[Complex<R>], vector: &[R]) -> Vec<R> {
    let row_sum = |row: &[Complex<R>]| {
        let mut sum = number::<R>(R::UNDERFLOW);
        row.iter().zip(vector).for_each(|(entry, factor)| sum.add_product(&size_of(entry), factor));
        sum
    };
    matrix.chunks_exact(vector.len()).map(row_sum).collect()
}

/// An upper bound on the logarithm of the largest of `lengths`, in units of `radii`.
fn log_in_units<R: Scalar>(lengths: &[R], radii: &[R]) -> f64 {
    let ratios = lengths.iter().zip(radii).map(|(length, radius)| length.log() - radius.log());
    ratios.fold(f64::NEG_INFINITY, |most, ratio| if ratio.is_nan() { f64::INFINITY } else { most.max(ratio) }) + SLACK
}

/// The equations at one point.
struct Local<'a, R: Scalar> {
    rounded: &'a Rounded<'a, R>,
    slots: Vec<Complex<R>>,
}

impl<'a, R: Scalar> Local<'a, R> {
    fn new(rounded: &'a Rounded<'a, R>, point: &[Complex<R>], steps: usize) -> Self {
        let mut slots = rounded.slots(steps);
        slots[1..=point.len()].clone_from_slice(point);
        rounded.run(&mut slots);
        Self { rounded, slots }
    }

    fn with_jacobian(rounded: &'a Rounded<'a, R>, point: &[Complex<R>]) -> Self {
        Self::new(rounded, point, rounded.tape.steps.len())
    }

    fn outputs<T: Clone>(&self, slots: &[T]) -> Vec<T> {
        self.rounded.tape.outputs.iter().map(|&slot| slots[slot as usize].clone()).collect()
    }

    /// Its coordinates are measured against their size, or `least_weight`.
    fn factored(&self, least_weight: f64) -> Lu<R> {
        let tape = self.rounded.tape;
        let size = tape.variables;
        let mut lu = Lu::new(size, self.rounded.precision);
        for derivative in &tape.jacobian {
            lu.entries[derivative.output * size + derivative.variable]
                .clone_from(&self.slots[derivative.slot as usize]);
        }
        let weight = |z: &Complex<R>| [z.sizes()[0] + least_weight; MOST_LANES];
        lu.factor(&self.slots[1..=size].iter().map(weight).collect::<Vec<_>>());
        lu
    }
}

/// Newton's method, until the precision is used up or the steps stop shrinking.
fn polished<R: Scalar>(rounded: &Rounded<'_, R>, mut point: Vec<Complex<R>>) -> (Vec<Complex<R>>, Lu<R>) {
    let log_noise = -f64::from(rounded.precision);
    let least_weight = R::power_of_two(-(rounded.precision as i32) / 2);
    let mut last_length = f64::INFINITY;
    for count in 1.. {
        let local = Local::with_jacobian(rounded, &point);
        let lu = local.factored(least_weight.to_doubles()[0].max(f64::MIN_POSITIVE.sqrt()));
        let mut step = local.outputs(&local.slots);
        lu.solve(&mut step);
        let mut weights: Vec<R> = point.iter().map(size_of).collect();
        weights.iter_mut().for_each(|weight| weight.add_to(&least_weight));
        let length = log_in_units(&step.iter().map(size_of).collect::<Vec<_>>(), &weights);
        point.iter_mut().zip(&step).for_each(|(z, step)| z.add_to(&step.negated()));
        // The factors belong to the point before the step, so that must have been nearly right.
        if length < 0.8 * log_noise || length >= last_length || count == MOST_NEWTON_STEPS {
            return (point, lu);
        }
        last_length = length;
    }
    unreachable!("the steps are counted")
}

impl<R: Scalar> Contraction<R> {
    /// A box around the solution that Newton's method finds from `point`. It is real if the solution may be.
    fn near(rounded: &Rounded<'_, R>, point: Vec<Complex<R>>) -> Option<Self> {
        let (mut centre, lu) = polished(rounded, point);
        let inverse = lu.inverse(rounded.precision);
        let found = Self::around(rounded, centre.clone(), inverse.clone())?;
        let is_off_axis = |(z, radius): (&Complex<R>, &R)| z.im.size() > *radius;
        if centre.iter().zip(&found.radii).any(is_off_axis) || found.is_real() {
            return Some(found);
        }
        centre.iter_mut().for_each(|z| z.im = R::splat(0.0, rounded.precision));
        Self::around(rounded, centre, inverse)
    }

    /// The equations are real, so the one solution in a box that is its own mirror image is real.
    fn is_real(&self) -> bool {
        self.centre.iter().all(|z| z.im.log() == f64::NEG_INFINITY)
    }

    fn around(rounded: &Rounded<'_, R>, centre: Vec<Complex<R>>, inverse: Vec<Complex<R>>) -> Option<Self> {
        let tape = rounded.tape;
        let size = centre.len();
        let precision = rounded.precision;
        let roundoff = R::power_of_two(-(precision as i32));
        let local = Local::with_jacobian(rounded, &centre);

        // A bound on Y f at the centre.
        let value_slots = &local.slots[..tape.first_result() + tape.value_steps];
        let mut values = local.outputs(&rounded.radii(value_slots, &vec![number(0.0); size]));
        values.iter_mut().zip(local.outputs(&local.slots)).for_each(|(bound, value)| bound.add_to(&size_of(&value)));
        let shift = absolute_product(&inverse, &values);

        // Y J - 1 at the centre, as it is computed.
        let mut defect = vec![Complex::<R>::zeroed(precision); size * size];
        for (index, (row, inverse_row)) in defect.chunks_exact_mut(size).zip(inverse.chunks_exact(size)).enumerate() {
            for entry in &tape.jacobian {
                row[entry.variable].add_product(&inverse_row[entry.output], &local.slots[entry.slot as usize]);
            }
            row[index].re.add_to(&number(-1.0));
        }
        let product_roundoff = roundoff.times(&number(4.0 * (size + 2) as f64));

        // No radius is below the last bits of its coordinate, nor zero.
        let least_radius = |z: &Complex<R>| {
            let mut radius = R::power_of_two(-4 * precision as i32);
            radius.add_product(&size_of(z), &roundoff.times(&number(INFLATION)));
            radius
        };
        let mut radii: Vec<R> = centre.iter().map(least_radius).collect();
        let mut needed = shift.clone();
        for _ in 0..MOST_INFLATIONS {
            radii.iter_mut().zip(&needed).for_each(|(radius, needed)| radius.add_product(needed, &number(INFLATION)));
            let bounds = rounded.radii(&local.slots, &radii);
            // What J can differ by from its computed value, with the rounding of Y J, times the radii.
            let mut variation = vec![number::<R>(R::UNDERFLOW); size];
            for entry in &tape.jacobian {
                let mut error = bounds[entry.slot as usize].clone();
                error.add_product(&size_of(&local.slots[entry.slot as usize]), &product_roundoff);
                variation[entry.output].add_product(&error, &radii[entry.variable]);
            }
            needed = absolute_product(&inverse, &variation);
            needed.iter_mut().zip(absolute_product(&defect, &radii)).for_each(|(sum, term)| sum.add_to(&term));
            // Underflow in Y J moves each entry by less than this.
            let mut lost = number::<R>(0.0);
            radii.iter().for_each(|radius| lost.add_product(radius, &number(R::UNDERFLOW)));
            needed.iter_mut().for_each(|sum| sum.add_to(&lost));
            let log_factor = log_in_units(&needed, &radii);
            if log_factor <= CONTRACTION.log2() && log_in_units(&shift, &radii) <= (CONTRACTION / 2.0).log2() {
                let value_errors = local.outputs(&bounds);
                return Some(Self { centre, radii, inverse, value_errors, log_factor, precision });
            }
        }
        None
    }

    /// The radii are rounded down. The solution is so far inside that this loses nothing.
    fn root(&self) -> Root {
        let disc = |(z, radius): (&Complex<R>, &R)| Ball {
            centre: Point { re: z.re.to_float(0), im: z.im.to_float(0) },
            log_radius: radius.log() - SLACK,
        };
        let zone = self.centre.iter().zip(&self.radii).map(disc).collect();
        Root { zone, is_real: self.is_real(), precision: self.precision }
    }

    /// Discs around the solution, each of radius at most 2^`targets[j]`. `None` if the steps gain too little.
    fn narrowed(&self, system: &AnyPrecision<'_>, targets: &[f64]) -> Option<Vec<Ball>> {
        let size = self.centre.len();
        let log_radii: Vec<f64> = self.radii.iter().map(|radius| radius.log() + SLACK).collect();
        let goal = targets.iter().zip(&log_radii).map(|(target, radius)| target - radius).fold(0.0, f64::min);
        let own_bits = f64::from(self.precision);
        // In units, what rounding adds to a step in the precision of the box.
        let log_rounding =
            log_in_units(&absolute_product(&self.inverse, &self.value_errors), &self.radii).max(0.0) + 1.0;
        let step_roundoff = R::power_of_two(-(self.precision as i32)).times(&number(4.0 * (size + 2) as f64));
        let mut point: Vec<Complex<Float>> =
            self.centre.iter().map(|z| Complex::new(z.re.to_float(0), z.im.to_float(0))).collect();
        let mut error = LOG_ENCLOSURE;
        while error > goal {
            // The point is nearer than its bound by up to the bits of Y, and the step gains as many again.
            let bits = precision(own_bits + log_rounding + 8.0 - goal.max(error - 3.0 * own_bits));
            point
                .iter_mut()
                .for_each(|z| [&mut z.re, &mut z.im].into_iter().for_each(|part| part.set_prec(bits.max(part.prec()))));
            let rounded = system.floats(bits);
            let local = Local::new(&rounded, &point, rounded.tape.value_steps);
            // The values are scaled up by the error, to keep doubles in range.
            let shift = -error as i32;
            let scaled = |z: Complex<Float>| converted::<R>(&(z.re << shift), &(z.im << shift), self.precision);
            let values: Vec<Complex<R>> = local.outputs(&local.slots).into_iter().map(scaled).collect();
            let mut lengths = Vec::with_capacity(size);
            for (z, row) in point.iter_mut().zip(self.inverse.chunks_exact(size)) {
                let mut step = Complex::<R>::zeroed(self.precision);
                row.iter().zip(&values).for_each(|(entry, value)| step.add_product(entry, value));
                z.re -= step.re.to_float(0) >> shift;
                z.im -= step.im.to_float(0) >> shift;
                lengths.push(size_of(&step));
            }
            let value_error = |value: &Complex<R>| {
                let mut error = number::<R>(R::UNDERFLOW);
                error.add_product(&size_of(value), &step_roundoff);
                error
            };
            let step_errors = absolute_product(&self.inverse, &values.iter().map(value_error).collect::<Vec<_>>());
            let noise = log_sum(
                log_in_units(&step_errors, &self.radii) - f64::from(shift),
                log_rounding + own_bits - f64::from(bits),
            );
            // A contraction by 1/4 moves a point by at least 3/4 of its distance from the fixed point.
            let before = error.min(log_sum(log_in_units(&lengths, &self.radii) - f64::from(shift), noise) + 0.5);
            let after = log_sum(before + self.log_factor, noise);
            if after.is_nan() || after > error - 1.0 {
                return None;
            }
            error = after;
        }
        let disc = |(z, radius): (Complex<Float>, f64)| Ball {
            centre: Point { re: z.re, im: z.im },
            log_radius: radius + error,
        };
        let mut discs: Vec<Ball> = point.into_iter().zip(log_radii).map(disc).collect();
        if self.is_real() {
            discs.iter_mut().for_each(|disc| disc.centre.im = Float::new(SIZE_BITS));
        }
        Some(discs)
    }
}

impl<'a> AnyPrecision<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        Self { doubles: Rounded::new(tape, DOUBLE), floats: Mutex::default() }
    }

    fn floats(&self, precision: u32) -> Arc<Rounded<'a, Float>> {
        let mut known = self.floats.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(precision).or_insert_with(|| Arc::new(Rounded::new(self.doubles.tape, precision))).clone()
    }

    /// The solution at the end of a path, if it can be proved in this precision.
    pub fn certify(&self, end: &End, precision: u32) -> Option<Root> {
        let point: Vec<Complex<Float>> = match end {
            End::Lost | End::Stopped(..) => return None,
            End::Double(point) if precision <= DOUBLE => {
                return Contraction::near(&self.doubles, point.clone()).map(|found| found.root());
            }
            End::Double(point) => {
                point.iter().map(|z| converted(&z.re.to_float(0), &z.im.to_float(0), precision)).collect()
            }
            End::Precise(point) => point.iter().map(|z| converted(&z.re, &z.im, precision)).collect(),
        };
        Contraction::near(&self.floats(precision), point).map(|found| found.root())
    }

    /// Discs around a root, each of radius at most 2^`targets[j]`. `None` if a rigorous step fails.
    pub fn refine(&self, root: &Root, targets: &[f64]) -> Option<Vec<Ball>> {
        /// A longer Y that fails too is tried in twice the precision, this often.
        const MOST_DOUBLINGS: usize = 4;
        /// The discs must be well inside the zone.
        const LEAST_GAIN: f64 = 8.0;
        let targets: &[f64] = &root
            .zone
            .iter()
            .zip(targets)
            .map(|(disc, target)| target.min(disc.log_radius - LEAST_GAIN))
            .collect::<Vec<_>>();
        let gain = root.zone.iter().zip(targets).map(|(disc, target)| disc.log_radius - target).fold(0.0, f64::max);
        let is_cheap = gain <= MOST_CHEAP_STEPS * f64::from(root.precision);
        let quick = match root.precision {
            _ if !is_cheap => None,
            DOUBLE => self.refine_by(&self.doubles, root, &root.zone, targets),
            own => self.refine_by(&self.floats(own), root, &root.zone, targets),
        };
        quick.or_else(|| {
            // A third of the bits give a Y with which a few steps give the rest.
            let third: Vec<f64> = root.zone.iter().map(|disc| disc.log_radius - gain / 3.0).collect();
            let start = if is_cheap { root.zone.clone() } else { self.refine(root, &third)? };
            let first = precision(2.0 * f64::from(root.precision) + gain / 3.0);
            let mut precisions = std::iter::successors(Some(first), |bits| bits.checked_mul(2)).take(MOST_DOUBLINGS);
            precisions.find_map(|bits| self.refine_by(&self.floats(bits), root, &start, targets))
        })
    }

    fn refine_by<R: Scalar>(
        &self,
        rounded: &Rounded<'_, R>,
        root: &Root,
        start: &[Ball],
        targets: &[f64],
    ) -> Option<Vec<Ball>> {
        let (mut centre, lu) = polished(rounded, centre_of(start, rounded.precision));
        if root.is_real {
            centre.iter_mut().for_each(|z| z.im = R::splat(0.0, rounded.precision));
        }
        let discs = Contraction::around(rounded, centre, lu.inverse(rounded.precision))?.narrowed(self, targets)?;
        // The zone has only one solution, so this is the same one.
        discs.iter().zip(&root.zone).all(|(disc, zone)| zone.contains(disc)).then_some(discs)
    }

    /// For each output, whether it is shown to be nowhere zero on the discs, by arithmetic in this precision.
    pub fn are_nonzero(&self, discs: &[Ball], precision: u32) -> Vec<bool> {
        fn decide<R: Scalar>(rounded: &Rounded<'_, R>, discs: &[Ball]) -> Vec<bool> {
            let local = Local::new(rounded, &centre_of(discs, rounded.precision), rounded.tape.value_steps);
            // The radius also covers the rounding of the centre.
            let radius = |disc: &Ball| {
                let log_radius = log_sum(disc.log_radius, disc.centre.log() + 2.0 - f64::from(rounded.precision));
                let mut radius = R::power_of_two(log_radius.ceil() as i32);
                radius.add_to(&number(R::UNDERFLOW));
                radius
            };
            let bounds = local.outputs(&rounded.radii(&local.slots, &discs.iter().map(radius).collect::<Vec<_>>()));
            // A size is at most √2 times the absolute value.
            let is_nonzero = |(value, bound): (&Complex<R>, &R)| {
                let size = size_of(value).log();
                size.is_finite() && size > bound.log() + 1.0
            };
            local.outputs(&local.slots).iter().zip(&bounds).map(is_nonzero).collect()
        }
        if precision <= DOUBLE { decide(&self.doubles, discs) } else { decide(&self.floats(precision), discs) }
    }
}

/// The solutions that these roots stand for.
pub fn solutions_of<'a>(roots: impl IntoIterator<Item = &'a Root>) -> usize {
    roots.into_iter().map(|root| if root.is_real { 1 } else { 2 }).sum()
}
