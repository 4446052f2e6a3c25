//! Aberth's iteration on a secular equation, in double precision (Bini and Robol).
//!
//! For nodes b_j and weights a_j = f(b_j) / Π(b_j - b_k), a monic f is Π(z - b_j) times
//! 1 + Σ a_j / (z - b_j). The nearer the nodes are to the roots, the better conditioned this form
//! is, so only the weights need many digits.

use rayon::prelude::*;

use crate::linalg::dispatch;
use crate::numeric::ball::Point;
use crate::numeric::wide::{Wide, power_of_two};
use crate::tuning;

/// Two nodes that share more bits than this are subtracted in full precision.
pub const CLOSE_BITS: f64 = 30.0;
/// Nodes with exponents within this range are handled as plain doubles.
const PLAIN_EXPONENT: i64 = 150;
const WIDTH: usize = 8;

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
            |k: usize| part(k).chain(std::iter::repeat(0.0)).take(values.len().next_multiple_of(WIDTH)).collect();
        Self { re: padded(0), im: padded(1) }
    }

    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = (&[f64; WIDTH], &[f64; WIDTH])> {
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
    /// Π(b_i - b_j), with a relative error under 2^-20 for each factor.
    pub product: Wide,
    pub log_nearest: f64,
    /// How many leading bits it shares with the nearest node.
    pub shared_bits: f64,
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

fn plain_product(nodes: &Plain, count: usize, i: usize) -> (Wide, f64) {
    let mut product = Wide::ONE;
    let mut nearest = f64::INFINITY;
    // Four factors stay within the range of a double.
    for start in (0..count).step_by(4) {
        let mut re = 1.0;
        let mut im = 0.0;
        for j in (start..count.min(start + 4)).filter(|&j| j != i) {
            let x = nodes.re[i] - nodes.re[j];
            let y = nodes.im[i] - nodes.im[j];
            (re, im, nearest) = (re * x - im * y, re * y + im * x, nearest.min(x * x + y * y));
        }
        product = product * Wide::new(re, im, 0);
    }
    (product, 0.5 * nearest.log2())
}

dispatch! {
    /// The weights are scaled by 2^-`shift`. Every kernel adds in the same order.
    fn plain_sums[_simd](nodes: &Plain, weights: &Plain, moves: &Plain, count: usize, i: usize, shift: i64) -> Sums {
        let mut sums = [[0.0; WIDTH]; 7];
        let (own, own_move) = ([nodes.re[i], nodes.im[i]], [moves.re[i], moves.im[i]]);
        let mut indices: [f64; WIDTH] = std::array::from_fn(|k| k as f64);
        for ((node, weight), other_move) in nodes.vectors().zip(weights.vectors()).zip(moves.vectors()) {
            for k in 0..WIDTH {
                let is_term = (indices[k] != i as f64) & (indices[k] < count as f64);
                indices[k] += WIDTH as f64;
                let (x, y) = (own[0] - node.0[k] + own_move[0], own[1] - node.1[k] + own_move[1]);
                let (u, v) = (x - other_move.0[k], y - other_move.1[k]);
                let (to_node, to_root) = (x * x + y * y, u * u + v * v);
                let both = 1.0 / (to_node * to_root);
                let both = if is_term { both } else { 0.0 };
                let (re, im) = (x * (to_root * both), -y * (to_root * both));
                let term = [weight.0[k] * re - weight.1[k] * im, weight.0[k] * im + weight.1[k] * re];
                sums[0][k] += term[0];
                sums[1][k] += term[1];
                sums[2][k] -= term[0] * re - term[1] * im;
                sums[3][k] -= term[0] * im + term[1] * re;
                sums[4][k] += re - u * (to_node * both);
                sums[5][k] += im + v * (to_node * both);
                sums[6][k] += term[0].abs() + term[1].abs();
            }
        }
        let (total, one) = (sums.map(|lanes| lanes.iter().sum::<f64>()), power_of_two(-shift));
        Sums {
            value: Wide::new(one + total[0], total[1], shift),
            slope: Wide::new(total[2], total[3], shift),
            poles: Wide::new(total[4], total[5], 0),
            size: Wide::new(one + total[6], 0.0, shift),
        }
    }
}
