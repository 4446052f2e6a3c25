//! The real zero set of a polynomial in two variables, as segments, by marching squares.

use crate::numeric::ball::log_of;
use crate::poly::Polynomial;

/// Along each side, so that a cell is under two pixels wide.
const CELLS: usize = 320;
/// Enough to find where a slope changes sign so exactly that only rounding errors are left in the value.
const BISECTIONS: usize = 40;
/// A value this small beside the sum of its terms' sizes is rounding error: some fifty units in the last place.
const ROUNDING_ERROR: f64 = 1e-14;
/// An extremum this small beside the values at the ends of its cell cannot be told from a zero.
const NEGLIGIBLE_SHARE: f64 = 1e-9;

pub type Segment = [[f64; 2]; 2];

/// The polynomial along one grid line.
struct Restriction {
    coefficients: Vec<f64>,
    /// The same sums with every term made positive: the scale of the rounding errors.
    sizes: Vec<f64>,
}

fn horner(coefficients: &[f64], at: f64) -> [f64; 2] {
    coefficients.iter().rev().fold([0.0; 2], |[value, slope], c| [value * at + c, slope * at + value])
}

impl Restriction {
    /// A zero between two grid points. A repeated factor does not change sign, but its slope does.
    fn zero_between(&self, low: f64, high: f64) -> Option<f64> {
        let sign = |at: f64, order: usize| horner(&self.coefficients, at)[order] > 0.0;
        let order = (0..2).find(|&order| sign(low, order) != sign(high, order))?;
        let halve = |(low, high): (f64, f64), _| {
            let middle = low.midpoint(high);
            if sign(middle, order) == sign(low, order) { (middle, high) } else { (low, middle) }
        };
        let zero = (0..BISECTIONS).fold((low, high), halve).0;
        let reach = horner(&self.coefficients, low)[0].abs().max(horner(&self.coefficients, high)[0].abs());
        (order == 0
            || horner(&self.coefficients, zero)[0].abs()
                <= ROUNDING_ERROR * horner(&self.sizes, zero.abs())[0] + NEGLIGIBLE_SHARE * reach)
            .then_some(zero)
    }
}

/// `axes` are the indices of the two variables, and `window` holds the range of each.
pub fn segments(polynomial: &Polynomial, axes: [usize; 2], window: [[f64; 2]; 2]) -> Vec<Segment> {
    let log = |c: &rug::Rational| log_of(c.numer()) - log_of(c.denom());
    let largest = polynomial.terms().map(|(c, _)| log(&c)).fold(f64::MIN, f64::max) as i32;
    let terms: Vec<(f64, [u32; 2])> =
        polynomial.terms().map(|(c, monomial)| ((c >> largest).to_f64(), axes.map(|axis| monomial[axis]))).collect();
    // The offsets keep grid lines off the round numbers where curves like to lie.
    let grid = |axis: usize, i: usize| {
        window[axis][0] + (window[axis][1] - window[axis][0]) * (i as f64 - [0.371, 0.613][axis]) / (CELLS - 1) as f64
    };
    let crossings = [0, 1].map(|along: usize| {
        let on_line = |line: usize| {
            let fixed = grid(1 - along, line);
            let length = terms.iter().map(|term| term.1[along] as usize + 1).max().unwrap_or(0);
            let mut restriction = Restriction { coefficients: vec![0.0; length], sizes: vec![0.0; length] };
            for (c, exponents) in &terms {
                let value = c * fixed.powi(exponents[1 - along] as i32);
                restriction.coefficients[exponents[along] as usize] += value;
                restriction.sizes[exponents[along] as usize] += value.abs();
            }
            let point = |zero: f64| if along == 0 { [zero, fixed] } else { [fixed, zero] };
            (0..CELLS)
                .map(|i| restriction.zero_between(grid(along, i), grid(along, i + 1)).map(point))
                .collect::<Vec<_>>()
        };
        (0..=CELLS).map(on_line).collect::<Vec<_>>()
    });
    let mut segments = Vec::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let points: Vec<[f64; 2]> =
            [crossings[0][j][i], crossings[0][j + 1][i], crossings[1][i][j], crossings[1][i + 1][j]]
                .into_iter()
                .flatten()
                .collect();
        segments.extend(points.as_chunks().0);
    }
    segments
}
