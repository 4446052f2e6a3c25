//! Aberth's iteration on a secular equation, in double precision (Bini and Robol 2014).
//!
//! For nodes b_j and weights a_j = f(b_j) / Π(b_j - b_k), a monic f is Π(z - b_j) times
//! 1 + Σ a_j / (z - b_j). The nearer the nodes are to the roots, the better conditioned this form
//! is, so only the weights need many digits.

use rayon::prelude::*;

use crate::linalg::dispatch;
use crate::numeric::ball::Point;
use crate::numeric::lanes::per_lane;
use crate::numeric::real::{MOST_LANES, Mask, PerLane};
use crate::numeric::wide::{Wide, power_of_two};
use crate::tuning;

/// Two nodes that share more bits than this are subtracted in full precision.
pub const CLOSE_BITS: f64 = 30.0;
/// Nodes with exponents within this range are handled as plain doubles.
const PLAIN_EXPONENT: i64 = 150;

/// Complex numbers as plain doubles, padded to whole vectors.
struct Plain {
    re: Vec<f64>,
    im: Vec<f64>,
}

impl Plain {
    fn new(values: &[Wide], shift: i64) -> Self {
        // Subnormal products are slow, and terms that small do not matter.
        let part =
            |k: usize| values.iter().map(move |z| if z.exponent - shift < -600 { 0.0 } else { z.parts(shift)[k] });
        let padded =
            |k: usize| part(k).chain(std::iter::repeat(0.0)).take(values.len().next_multiple_of(MOST_LANES)).collect();
        Self { re: padded(0), im: padded(1) }
    }

    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = (&PerLane, &PerLane)> {
        self.re.as_chunks().0.iter().zip(self.im.as_chunks().0)
    }
}

pub struct Nodes<'a> {
    points: &'a [Point],
    wide: Vec<Wide>,
    plain: Option<Plain>,
}

/// A node among the others.
#[derive(Clone, Copy)]
pub struct Surroundings {
    /// Π(b_i - b_j), within [`Self::log_factor_error`] for each factor.
    pub product: Wide,
    pub log_nearest: f64,
    /// How many leading bits it shares with the nearest node.
    pub shared_bits: f64,
}

impl Surroundings {
    /// A bound on the relative error of each factor of the product, with that of multiplying by it.
    pub fn log_factor_error(&self) -> f64 {
        // Two nodes are rounded to doubles, and their difference loses the bits that they share.
        self.shared_bits.clamp(0.0, CLOSE_BITS) + 4.0 - f64::from(f64::MANTISSA_DIGITS)
    }
}

impl<'a> Nodes<'a> {
    pub fn new(points: &'a [Point]) -> Self {
        let wide: Vec<Wide> = points.iter().map(Point::to_wide).collect();
        let plain = wide.iter().all(|z| z.exponent.abs() < PLAIN_EXPONENT).then(|| Plain::new(&wide, 0));
        Self { points, wide, plain }
    }

    /// Each b_i - b_j with its j.
    fn differences(&self, i: usize) -> impl Iterator<Item = (usize, Wide)> {
        (0..self.wide.len()).filter(move |&j| j != i).map(move |j| {
            let rough = self.wide[i] - self.wide[j];
            (
                j,
                if rough.exponent + 16 > self.wide[i].exponent {
                    rough
                } else {
                    self.points[i].minus(&self.points[j], 53).to_wide()
                },
            )
        })
    }

    pub fn surroundings(&self, i: usize) -> Surroundings {
        let with = |(product, log_nearest): (Wide, f64)| Surroundings {
            product,
            log_nearest,
            shared_bits: self.wide[i].log() - log_nearest,
        };
        let quick = self.plain.as_ref().map(|plain| with(plain_product(plain, self.wide.len(), i)));
        let careful = || {
            with(
                self.differences(i)
                    .fold((Wide::ONE, f64::INFINITY), |(product, nearest), (_, d)| (product * d, nearest.min(d.log()))),
            )
        };
        quick.filter(|found| found.shared_bits < CLOSE_BITS).unwrap_or_else(careful)
    }

    /// How far to move each node towards a root. Only the `active` ones move.
    pub fn iterate(&self, weights: &[Wide], surroundings: &[Surroundings], mut active: Vec<usize>) -> Vec<Wide> {
        let shift = weights.iter().map(|a| a.exponent - 300).fold(0, i64::max);
        let mut moves = vec![Wide::ZERO; weights.len()];
        let plain_weights = Plain::new(weights, shift);
        let mut plain_moves = Plain::new(&moves, 0);
        for _ in 0..tuning::ABERTH_SWEEPS {
            let mut unsettled = Vec::new();
            // Batches of a fixed size see each other's moves, whatever the number of threads.
            for batch in active.chunks(tuning::ABERTH_BATCH) {
                let step = |&i: &usize| {
                    let sums = match &self.plain {
                        Some(plain) if surroundings[i].shared_bits < CLOSE_BITS => {
                            plain_sums(plain, &plain_weights, &plain_moves, weights.len(), i, shift)
                        }
                        _ => self.wide_sums(weights, &moves, i),
                    };
                    sums.step(weights[i], moves[i])
                };
                let steps: Vec<Wide> =
                    batch.par_iter().with_min_len(tuning::TASK_PAIRS.div_ceil(2 * weights.len())).map(step).collect();
                for (&i, step) in batch.iter().zip(steps).filter(|(_, step)| !step.is_zero()) {
                    moves[i] = moves[i] - step;
                    [plain_moves.re[i], plain_moves.im[i]] = moves[i].parts(0);
                    if step.exponent + 40 > moves[i].exponent {
                        unsettled.push(i);
                    }
                }
            }
            active = unsettled;
        }
        moves
    }

    fn wide_sums(&self, weights: &[Wide], moves: &[Wide], i: usize) -> Sums {
        let mut sums = Sums { value: Wide::ONE, slope: Wide::ZERO, poles: Wide::ZERO, size: Wide::ONE };
        for (j, difference) in self.differences(i) {
            let to_node = difference + moves[i];
            let inverse = to_node.recip();
            let term = weights[j] * inverse;
            let poles = sums.poles + (inverse - (to_node - moves[j]).recip());
            sums = Sums {
                value: sums.value + term,
                slope: sums.slope - term * inverse,
                poles,
                size: sums.size + term.size(),
            };
        }
        sums
    }
}

/// At z_i = b_i + move_i, with the sums over j other than i.
struct Sums {
    /// R = 1 + Σ a_j / (z_i - b_j).
    value: Wide,
    /// The derivative of R.
    slope: Wide,
    /// Σ 1 / (z_i - b_j) - 1 / (z_i - z_j).
    poles: Wide,
    /// The sum of the sizes of the terms of R.
    size: Wide,
}

impl Sums {
    /// Aberth's correction, or zero if the residual is lost in rounding errors.
    fn step(&self, weight: Wide, moved: Wide) -> Wide {
        let residual = weight + moved * self.value;
        if residual.exponent + 47 < (weight.size() + moved.size() * self.size).exponent {
            return Wide::ZERO;
        }
        residual * (self.poles * residual + self.value + moved * self.slope).recip()
    }
}

/// Complex numbers in lanes: the real parts, and the imaginary ones.
type ComplexLanes = [PerLane; 2];

#[inline(always)]
fn product([a, b]: &ComplexLanes, [c, d]: &ComplexLanes) -> ComplexLanes {
    [per_lane!(|k| a[k] * c[k] - b[k] * d[k]), per_lane!(|k| a[k] * d[k] + b[k] * c[k])]
}

#[inline(always)]
fn squared_size([re, im]: &ComplexLanes) -> PerLane {
    per_lane!(|k| re[k] * re[k] + im[k] * im[k])
}

#[inline(always)]
fn add(sum: &mut PerLane, term: &PerLane) {
    *sum = per_lane!(|k| sum[k] + term[k]);
}

/// For the vector at `place`, all ones in the lanes of the nodes other than i, and zeros in that and the padding.
#[inline(always)]
fn others(place: usize, i: usize, count: usize) -> Mask {
    let first = place * MOST_LANES;
    if first + MOST_LANES <= count && !(first..first + MOST_LANES).contains(&i) {
        return [u64::MAX; MOST_LANES];
    }
    per_lane!(|k| if first + k != i && first + k < count { u64::MAX } else { 0 })
}

/// `values` in the lanes of the mask, and `filler` in the rest.
#[inline(always)]
fn masked(values: &PerLane, mask: &Mask, filler: f64) -> PerLane {
    per_lane!(|k| f64::from_bits(values[k].to_bits() & mask[k] | filler.to_bits() & !mask[k]))
}

dispatch! {
    /// The product of the differences from node i, and the logarithm of the least of them.
    fn plain_product[_simd](nodes: &Plain, count: usize, i: usize) -> (Wide, f64) {
        /// This many factors stay within the range of a double.
        const FACTORS: usize = 4;
        const EXPONENT_SHIFT: u32 = f64::MANTISSA_DIGITS - 1;
        let own = [nodes.re[i], nodes.im[i]];
        let mut partial = [[1.0; MOST_LANES], [0.0; MOST_LANES]];
        let mut exponents = [0_i64; MOST_LANES];
        let mut nearest = [f64::INFINITY; MOST_LANES];
        for (place, (re, im)) in nodes.vectors().enumerate() {
            let mask = others(place, i, count);
            let factor = [masked(&per_lane!(|k| own[0] - re[k]), &mask, 1.0), masked(&per_lane!(|k| own[1] - im[k]), &mask, 0.0)];
            let distance = masked(&squared_size(&factor), &mask, f64::INFINITY);
            nearest = per_lane!(|k| if distance[k] < nearest[k] { distance[k] } else { nearest[k] });
            partial = product(&partial, &factor);
            if place % FACTORS == FACTORS - 1 {
                let [re, im] = partial;
                let shifts: [i64; MOST_LANES] = per_lane!(|k| ((re[k].abs() + im[k].abs()).to_bits() >> EXPONENT_SHIFT) as i64 - 1023);
                let scales: PerLane = per_lane!(|k| f64::from_bits(((1023 - shifts[k]) as u64) << EXPONENT_SHIFT));
                partial = [per_lane!(|k| re[k] * scales[k]), per_lane!(|k| im[k] * scales[k])];
                exponents = per_lane!(|k| exponents[k] + shifts[k]);
            }
        }
        let total = (0..MOST_LANES).fold(Wide::ONE, |total, k| total * Wide::new(partial[0][k], partial[1][k], exponents[k]));
        (total, 0.5 * nearest.into_iter().fold(f64::INFINITY, f64::min).log2())
    }
}

dispatch! {
    /// The weights are scaled by 2^-`shift`. Every kernel adds in the same order.
    fn plain_sums[_simd](nodes: &Plain, weights: &Plain, moves: &Plain, count: usize, i: usize, shift: i64) -> Sums {
        let own = [nodes.re[i], nodes.im[i]];
        let own_move = [moves.re[i], moves.im[i]];
        let [mut value, mut slope, mut poles] = [[[0.0; MOST_LANES]; 2]; 3];
        let mut size = [0.0; MOST_LANES];
        for (place, ((node, weight), other_move)) in nodes.vectors().zip(weights.vectors()).zip(moves.vectors()).enumerate() {
            let x: PerLane = per_lane!(|k| own[0] - node.0[k] + own_move[0]);
            let y: PerLane = per_lane!(|k| own[1] - node.1[k] + own_move[1]);
            let u: PerLane = per_lane!(|k| x[k] - other_move.0[k]);
            let v: PerLane = per_lane!(|k| y[k] - other_move.1[k]);
            let to_node = squared_size(&[x, y]);
            let to_root = squared_size(&[u, v]);
            // One division serves both reciprocals.
            let both = masked(&per_lane!(|k| 1.0 / (to_node[k] * to_root[k])), &others(place, i, count), 0.0);
            let node_scale: PerLane = per_lane!(|k| to_root[k] * both[k]);
            let root_scale: PerLane = per_lane!(|k| to_node[k] * both[k]);
            let inverse = [per_lane!(|k| x[k] * node_scale[k]), per_lane!(|k| -y[k] * node_scale[k])];
            let term = product(&[*weight.0, *weight.1], &inverse);
            let term_slope = product(&term, &inverse);
            for part in 0..2 {
                add(&mut value[part], &term[part]);
                add(&mut slope[part], &term_slope[part]);
            }
            add(&mut poles[0], &per_lane!(|k| inverse[0][k] - u[k] * root_scale[k]));
            add(&mut poles[1], &per_lane!(|k| inverse[1][k] + v[k] * root_scale[k]));
            add(&mut size, &per_lane!(|k| term[0][k].abs() + term[1][k].abs()));
        }
        // Seen whole, the sums lead the compiler to pair real with imaginary parts instead of filling registers.
        let total = |lanes: PerLane| std::hint::black_box(lanes).iter().sum::<f64>();
        let one = power_of_two(-shift);
        Sums {
            value: Wide::new(one + total(value[0]), total(value[1]), shift),
            slope: -Wide::new(total(slope[0]), total(slope[1]), shift),
            poles: Wide::new(total(poles[0]), total(poles[1]), 0),
            size: Wide::new(one + total(size), 0.0, shift),
        }
    }
}
